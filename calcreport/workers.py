"""Runs tasks in worker processes, and leaves none behind."""

import gc
import os
import shutil
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from importlib import import_module
from typing import TypeVar

from calcreport.errors import EnvironmentFault

T = TypeVar("T")

TASKS_FOR_A_WORKER = 2  # with fewer, starting it costs more than it saves
TASKS_IN_HAND = 3  # of a worker, so that it never waits for a parent that is busy with its own
GARBAGE_THRESHOLD = 20_000  # searching for garbage at the usual 700 objects takes a tenth of the time
MOST_WORKERS = 8  # unless more are asked for: each takes some 200 MB
MOST_ON_WINDOWS = 60  # it cannot wait for more processes at once
TURN = 0.0002  # seconds for which a thread may keep the interpreter from another
NUMPY_THREADS = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}  # numpy's own would only take a worker's core
GLANCE = 0.2  # seconds: Windows does not deliver Ctrl-C during a wait

_STANDING_BY: ContextVar[tuple[Executor, int] | None] = ContextVar("calcreport.workers", default=None)
_ASSISTANT: ContextVar[Executor | None] = ContextVar("calcreport.assistant", default=None)


@contextmanager
def _reporting_lost_workers() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor as error:
        raise EnvironmentFault(
            "a worker process stopped before it had finished, perhaps for lack of memory. "
            "Nothing was written. Try again with fewer jobs."
        ) from error


@_reporting_lost_workers()
def run(
    tasks: Sequence[Callable[[], T]],
    jobs: int | None,
    executor: Executor | None,
    done: Callable[[int], None],
    joining: bool = False,
) -> list[T]:
    """The tasks' results, in order. `done` is told the index of each as it finishes.

    If `joining`, this process is one of the jobs. That suits short tasks whose results are costly to send.
    """
    futures: list[Future[T]] = []
    if executor is not None:
        try:
            return _gather(tasks, executor, futures, done)
        finally:  # the executor is the caller's, so only our own work is withdrawn
            for future in futures:
                future.cancel()
    if joining and (ready := _STANDING_BY.get()):
        return _beside(tasks, *ready, done)
    count = _worker_count(len(tasks), jobs)
    if count > 1:
        with _pool(count - joining) as pool:
            return _beside(tasks, pool, count - 1, done) if joining else _gather(tasks, pool, futures, done)
    results = []
    for index, task in enumerate(tasks):
        results.append(task())
        done(index)
    return results


@contextmanager
def standing_by(tasks: int, jobs: int | None, module: str) -> Iterator[None]:
    """Starts the workers for a `joining` run of about this many tasks, so that they import `module` in the meantime."""
    if (count := _worker_count(tasks, jobs) - 1) < 1:
        yield
        return
    with _pool(count) as pool:
        for _ in range(count):
            pool.submit(_import, module)
        token = _STANDING_BY.set((pool, count))
        try:
            yield
        finally:
            _STANDING_BY.reset(token)


def _import(module: str) -> None:
    import_module(module)


@contextmanager
def assistant(jobs: int | None, prepare: Callable[[], object]) -> Iterator[None]:
    """Starts a worker for the tasks that are put `aside`, if there is a core for it to `prepare` on in the meantime."""
    with ExitStack() as stack:
        with suppress(OSError, NotImplementedError):  # no process can be started here, and none is needed
            if _worker_count(2 * TASKS_FOR_A_WORKER, jobs) > 1:
                pool = stack.enter_context(_pool(1))
                pool.submit(prepare)
                stack.callback(_ASSISTANT.reset, _ASSISTANT.set(pool))
        yield


@_reporting_lost_workers()
def aside(task: Callable[[], T]) -> Callable[[], T]:
    """Gives the task to the `assistant`, or does it now if there is none. Call what it returns for the result."""
    if (pool := _ASSISTANT.get()) is None:
        result = task()
        return lambda: result
    return partial(_awaited, pool.submit(task))


@_reporting_lost_workers()
def _awaited(future: Future[T]) -> T:
    while not _finished([future], GLANCE):
        pass
    return future.result()


def batches(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def counting(total: int, size: int, progress: Callable[[int, int], None] | None) -> Callable[[int], None]:
    """A `done` for batches of this size, which tells `progress` how many items are finished."""
    finished = 0

    def done(index: int) -> None:
        nonlocal finished
        finished += min(size, total - index * size)
        if progress:
            progress(finished, total)

    return done


def _worker_count(tasks: int, jobs: int | None) -> int:
    if jobs is not None or tasks < 2 * TASKS_FOR_A_WORKER:
        return min(jobs or 1, tasks, MOST_ON_WINDOWS if os.name == "nt" else tasks)
    import multiprocessing

    import loky

    if multiprocessing.current_process().daemon:  # such a process may have no children
        return 1
    return min(loky.cpu_count(), MOST_WORKERS, tasks // TASKS_FOR_A_WORKER)


def _gather(
    tasks: Sequence[Callable[[], T]],
    executor: Executor,
    futures: list[Future[T]],
    done: Callable[[int], None],
) -> list[T]:
    futures.extend(executor.submit(task) for task in tasks)
    indices = {future: index for index, future in enumerate(futures)}
    while indices:
        for future in _finished(indices, GLANCE):
            future.result()
            done(indices.pop(future))
    return [future.result() for future in futures]


def _finished(futures: Collection[Future[T]], timeout: float) -> set[Future[T]]:
    return wait(futures, timeout, FIRST_COMPLETED).done


@contextmanager
def _short_turns() -> Iterator[None]:
    """A worker waits while a thread here takes its result, and that thread waits its turn for every 64 kB."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(TURN)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)


@_short_turns()
def _beside(
    tasks: Sequence[Callable[[], T]], pool: Executor, workers: int, done: Callable[[int], None]
) -> list[T]:
    """Between its own tasks, this process hands each worker its next, so that all finish together."""
    waiting, results = deque(range(len(tasks))), {}
    sent: dict[Future[T], int] = {}
    while waiting or sent:
        while len(waiting) > 1 and len(sent) < min(TASKS_IN_HAND * workers, len(waiting)):
            index = waiting.popleft()
            sent[pool.submit(tasks[index])] = index
        if waiting:
            index = waiting.popleft()
            results[index] = tasks[index]()
            done(index)
        for future in _finished(sent, 0 if waiting else GLANCE):
            index = sent.pop(future)
            results[index] = future.result()
            done(index)
    return [results[index] for index in range(len(tasks))]


@contextmanager
def _pool(count: int) -> Iterator[Executor]:
    # Unlike the standard pool, loky never runs the user's script again, and can kill busy workers.
    import loky

    pool = loky.ProcessPoolExecutor(count, initializer=_serve, initargs=(os.getpid(),), env=NUMPY_THREADS)
    try:
        yield pool
    finally:
        pool.shutdown(kill_workers=_can_kill())


def _can_kill() -> bool:
    """Without psutil or a program that lists processes, loky would wait for ever on those that it failed to kill."""
    from loky.backend import utils

    return utils.psutil is not None or os.name == "nt" or shutil.which("pgrep") is not None


def _serve(parent: int) -> None:
    """Ctrl-C is the parent's to handle; if the parent is killed outright, follow it."""

    def follow() -> None:
        if os.name == "nt":  # where an orphan keeps its parent's id
            import psutil

            with suppress(psutil.NoSuchProcess):
                psutil.Process(parent).wait()
        else:
            while os.getppid() == parent:
                time.sleep(0.5)
        os._exit(1)

    gc.set_threshold(GARBAGE_THRESHOLD)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()
