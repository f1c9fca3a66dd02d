"""The two ways a run can stop short: bad input (exit status 2) and a faulty environment (3)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

Faults = Iterator[tuple[tuple[str | int, ...], str]]  # each with the path of its field, not yet its line


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input, and where it is."""

    message: str
    field: str | None = None
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return ": ".join(part for part in (place, self.field, self.message) if part)


class InputError(ValueError):
    """The input cannot be used. `problems` holds every fault that was found."""

    def __init__(self, problems: str | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class StepError(ValueError):
    """A step cannot be printed faithfully, or has no value. The message begins with its title."""

    def __init__(self, step: str, reason: str) -> None:
        super().__init__(step, reason)
        self.step, self.reason = step, reason

    def __str__(self) -> str:
        return f'Step "{self.step}": {self.reason}'


class EnvironmentFault(RuntimeError):
    """The machine is at fault: a missing library, a full disk, a locked file."""
