"""Clause-referenced calculation packages for reinforced-concrete columns.

The names here, and those of `calcreport.calc`, are the public interface. Other modules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from calcreport.errors import EnvironmentFault, InputError, StepError
from calcreport.version import __version__

if TYPE_CHECKING:
    from calcreport.api.archive import diff, extract, verify
    from calcreport.api.calculation import Calculation
    from calcreport.api.checking import Result, check
    from calcreport.api.designing import design
    from calcreport.api.importing import import_model
    from calcreport.calc import Clause, step
    from calcreport.inputs import load
    from calcreport.model import Project

# Imported on first use, so that each command and each worker process loads only what it needs.
_HOMES = {
    "Calculation": "api.calculation",
    "Clause": "calc",
    "Project": "model",
    "Result": "api.checking",
    "check": "api.checking",
    "design": "api.designing",
    "diff": "api.archive",
    "extract": "api.archive",
    "import_model": "api.importing",
    "verify": "api.archive",
    "load": "inputs",
    "step": "calc",
}

__all__ = [
    "Calculation",
    "Clause",
    "EnvironmentFault",
    "InputError",
    "Project",
    "Result",
    "StepError",
    "__version__",
    "check",
    "design",
    "diff",
    "extract",
    "import_model",
    "load",
    "step",
    "verify",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'calcreport' has no attribute {name!r}")
    return getattr(import_module(f"calcreport.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
