"""Shows whether the tests notice a wrong coefficient or comparison in the rules."""

import argparse
import contextlib
import hashlib
import json
import os
import random
import shutil
import sys
import tempfile
from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import Any

import pytest

from benchmarks.mutation.mutants import Mutant, mutants

ROOT = Path(__file__).resolve().parents[2]
RECORD = ROOT / ".mutation.json"
RULES = ("calcreport/codes", "calcreport/formulas")
# None of these compares with a stored copy of our own output, which would catch any change at all.
TESTS = (
    "tests/codes",
    "tests/detailing",
    "tests/column/test_composite.py",
    "tests/column/test_fire.py",
    "tests/column/test_slenderness.py",
    "tests/column/test_sway.py",
    "tests/building/test_floor.py",
    "tests/building/test_foundation.py",
    "tests/building/test_load_cases.py",
)
TARGET = 0.95


def _files(paths: Any) -> list[Path]:
    found = (file for path in map(Path, paths) for file in (sorted(path.rglob("*.py")) or [path]))
    return list(dict.fromkeys(found))


class Run:
    """A pytest plugin that tries the mutants in place of running the tests once."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments, self.files = arguments, _files([*RULES, *arguments.paths])
        self.record = json.loads(RECORD.read_text()) if RECORD.exists() else {"tests": {}, "mutants": {}}
        every = [mutant for file in _files(arguments.paths) for mutant in mutants(file)]
        self.excused = Counter(filter(None, (mutant.excuse for mutant in every)))
        self.mutants = [mutant for mutant in every if not mutant.excuse]
        self.total, self.caught, self.tried = len(self.mutants), 0, 0
        if arguments.sample:
            chosen = random.Random(arguments.seed).sample(
                range(self.total), min(arguments.sample, self.total)
            )
            self.mutants = [self.mutants[i] for i in sorted(chosen)]

    @pytest.hookimpl(wrapper=True)
    def pytest_collection(self) -> Any:
        from benchmarks.mutation.reach import reached  # it imports calcreport, which must be the scratch copy

        with reached(self.files) as self.at_import:
            return (yield)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        from benchmarks.mutation.trial import Trial

        if session.testsfailed:
            raise session.Failed("the tests could not be collected")
        trial = Trial(session.items, self.at_import, self.arguments.limit)
        trial.survey(self.files, self.record["tests"])
        for file, group in groupby(self.mutants, lambda mutant: mutant.file):
            every = list(group)
            left = [mutant for mutant in every if not self._is_caught(mutant, trial)]
            self.tried, self.caught = self.tried + len(every), self.caught + len(every) - len(left)
            RECORD.write_text(json.dumps(self.record))
            print(f"{file}: {len(every) - len(left)} of {len(every)}", *left, sep="\n  ", flush=True)
        return True

    def _is_caught(self, mutant: Mutant, trial: Any) -> bool:
        """A verdict is kept only for the very same source. For any other, its test is the first to try."""
        digest = hashlib.sha256(mutant.source).hexdigest()[:16]
        verdicts = self.record["mutants"].setdefault(mutant.name, {})
        kept = digest in verdicts and (
            self.arguments.resume or (self.arguments.survivors and verdicts[digest])
        )
        if not kept:
            verdicts[digest] = trial.catcher(mutant, next(filter(None, reversed(verdicts.values())), None))
        return verdicts[digest] is not None


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutation", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="*", default=RULES, help="files or folders (default: all of the rules)")
    add("--tests", nargs="+", default=TESTS, help="the tests that may catch a mutant")
    add("--limit", type=float, default=1.0, help="seconds of CPU time after which a mutant has survived")
    add("--sample", type=int, help="try only so many mutants, chosen at random")
    add("--seed", type=int, default=0, help="of the sample")
    add("--resume", action="store_true", help=f"keep the verdicts in {RECORD.name} for unchanged files")
    add("--survivors", action="store_true", help="the same, but try the survivors again")
    arguments = parser.parse_args()
    arguments.paths = [(ROOT / path).resolve().relative_to(ROOT) for path in arguments.paths]
    return arguments


def main() -> int:
    arguments = _arguments()
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        for folder in ("calcreport", "docs", "samples", "templates", "tests"):
            shutil.copytree(ROOT / folder, folder)
        shutil.copy(ROOT / "pyproject.toml", scratch)
        sys.path.insert(0, os.getcwd())
        sys.dont_write_bytecode = True  # or a mutant's bytecode could outlive it
        os.environ |= {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONPATH": os.getcwd()}
        run = Run(arguments)
        options = ["-qq", "--assert=plain", "--tb=line", "--capture=no", "-p", "no:cacheprovider"]
        if pytest.main([*options, "-p", "no:unraisableexception", *arguments.tests], [run]):
            return 2
    for excuse, count in run.excused.items():
        print(f"Left out {count} that {excuse}")
    share = run.caught / run.tried if run.tried else 1.0
    sample = f" (a sample of {run.total})" if run.tried < run.total else ""
    print(
        f"Caught {run.caught} of {run.tried} mutants{sample}: {share:.1%}, against a target of {TARGET:.0%}"
    )
    return int(share < TARGET)


if __name__ == "__main__":
    sys.exit(main())
