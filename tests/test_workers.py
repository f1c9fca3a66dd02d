import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import psutil
import pytest

import calcreport
from calcreport import workers
from calcreport.errors import InputError
from tests.columns import PLAIN, SAMPLES, load

# Deliberately without a __main__ guard. Each task leaves its process id in the folder, then waits.
SCRIPT = """
import os, pathlib, sys, time
from calcreport.errors import EnvironmentFault
from calcreport.files import write_whole
from calcreport import workers

def task(seconds=float(sys.argv[1])):
    pathlib.Path(f"{os.getpid()}.pid").touch()
    time.sleep(seconds)
    return b"page "

print("started", flush=True)
try:
    write_whole("out.pdf", b"".join(workers.run([task] * 6, eval(sys.argv[2]), None, lambda index: None)))
except KeyboardInterrupt:
    sys.exit(130)
except EnvironmentFault as fault:
    sys.exit(str(fault))
"""

posix = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


def start(folder, seconds, jobs):
    (folder / "script.py").write_text(SCRIPT)
    return subprocess.Popen(
        [sys.executable, "script.py", str(seconds), str(jobs)],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(Path(workers.__file__).parents[1])},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


def alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.fixture
def busy(tmp_path):
    """A build whose two workers are both in the middle of a task, and all its processes."""
    build = start(tmp_path, 120, 2)
    assert eventually(lambda: len(list(tmp_path.glob("*.pid"))) == 2)
    family = psutil.Process(build.pid).children(recursive=True)
    yield build, family
    build.kill()
    for process in filter(alive, family):
        process.kill()
    build.communicate()


def assert_nothing_left(folder, family):
    assert eventually(lambda: not any(map(alive, family)))
    assert {path.suffix for path in folder.iterdir()} == {".py", ".pid"}


@posix
def test_ctrl_c_leaves_no_file_and_no_process(busy, tmp_path):
    build, family = busy
    os.killpg(build.pid, signal.SIGINT)  # a terminal signals the whole group
    _, errors = build.communicate(timeout=30)
    assert (build.returncode, errors) == (130, "")
    assert_nothing_left(tmp_path, family)


@posix
def test_a_killed_worker_is_reported_and_leaves_nothing(busy, tmp_path):
    build, family = busy
    os.kill(int(next(tmp_path.glob("*.pid")).stem), signal.SIGKILL)
    _, errors = build.communicate(timeout=30)
    assert "a worker process stopped" in errors
    assert "Traceback" not in errors
    assert_nothing_left(tmp_path, family)


@posix
def test_workers_follow_a_parent_that_is_killed_outright(busy, tmp_path):
    build, family = busy
    build.kill()
    assert_nothing_left(tmp_path, family)


def test_a_script_needs_no_main_guard(tmp_path):
    output, errors = start(tmp_path, 0, None).communicate(timeout=60)
    assert (output, errors) == ("started\n", "")
    assert (tmp_path / "out.pdf").read_bytes() == b"page " * 6


def test_any_executor_gives_results_in_order_and_is_left_running():
    def slower_first(index):
        time.sleep(0.02 * (3 - index))
        return index

    done = []
    with ThreadPoolExecutor(3) as executor:
        assert workers.run([partial(slower_first, i) for i in range(3)], None, executor, done.append) == [
            0,
            1,
            2,
        ]
        assert executor.submit(abs, -1).result() == 1
    assert sorted(done) == [0, 1, 2]


def test_an_input_error_in_a_worker_reaches_the_caller_whole():
    def refuse():
        raise InputError("no such bar")

    with pytest.raises(InputError, match=r"^no such bar$"):
        workers.run([refuse, refuse], 2, None, lambda index: None)


def test_a_check_does_not_depend_on_jobs():
    sway = {"lu": "4 m", "sway": True, "k_sway": 1.3}
    sway["storey"] = {"P": {"U": "9000 kN"}, "columns": [{"like": "C0", "count": 9}]}
    columns = [
        PLAIN | {"id": f"C{n}", "slenderness": {"x": sway}, "factored": [load(500 + 40 * n, Mx=90, My=n)]}
        for n in range(60)
    ]
    project, counts = calcreport.load({"code": "CSA A23.3-19", "columns": columns}), []
    shared = calcreport.check(project, jobs=2, progress=lambda *count: counts.append(count))
    assert shared.to_dict() == calcreport.check(project, jobs=1).to_dict()
    assert counts[-1] == (60, 60)


def test_a_check_leaves_nothing_in_an_open_calculation():
    with calcreport.Calculation() as calculation:
        calcreport.check(SAMPLES / "model.yaml")
    assert calculation.steps() == []


@pytest.mark.parametrize(("jobs", "is_elsewhere"), [(1, False), (2, True)])
def test_a_task_put_aside_is_the_assistants_if_there_is_a_job_for_one(jobs, is_elsewhere):
    with workers.assistant(jobs, int):
        where = workers.aside(os.getpid)()
    assert (where != os.getpid()) == is_elsewhere
    assert workers.aside(os.getpid)() == os.getpid()
    assert not is_elsewhere or not psutil.pid_exists(where)


def test_a_task_put_aside_is_done_here_if_no_process_can_be_started(monkeypatch):
    def refuse(*arguments, **options):
        raise OSError("no semaphores")

    monkeypatch.setattr("loky.ProcessPoolExecutor", refuse)
    with workers.assistant(2, int):
        assert workers.aside(os.getpid)() == os.getpid()


def test_a_lost_assistant_is_the_machines_fault():
    with (
        workers.assistant(2, int),
        pytest.raises(calcreport.EnvironmentFault, match="worker process stopped"),
    ):
        workers.aside(partial(os._exit, 1))()


def test_a_package_that_the_assistant_prints_has_the_same_bytes(tmp_path):
    for jobs in ("1", "2"):
        words = ["build", SAMPLES / "aci.yaml", "--detail", "summary", "--jobs", jobs, "-o", f"{jobs}.pdf"]
        environment = {**os.environ, "PYTHONPATH": str(Path(workers.__file__).parents[1])}
        subprocess.run(
            [sys.executable, "-m", "calcreport", *words], cwd=tmp_path, env=environment, check=True
        )
    assert (tmp_path / "1.pdf").read_bytes() == (tmp_path / "2.pdf").read_bytes()
