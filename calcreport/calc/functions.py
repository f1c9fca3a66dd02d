"""The functions that a step may call, beside the builtin min, max and abs."""

from math import acos, asin, cos, log, pi, sin, sqrt, tan
from typing import Any

__all__ = ["acos", "asin", "cos", "log", "pi", "sin", "sqrt", "tan", "total"]


def total(term: Any) -> float:
    """Σ: the sum of `term` over the arguments that the step was given as tuples or lists."""
    raise TypeError("total() has a meaning only inside a step")
