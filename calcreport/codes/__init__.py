"""Design codes: one small step for each provision. A new code is a new folder, listed here."""

import re
from functools import cache

from calcreport.calc.units import UnitSystem
from calcreport.codes import aci_318, csa_a23_3
from calcreport.codes.citations import Confirmation
from calcreport.codes.contracts.edition import Edition

EDITIONS: dict[str, type[Edition]] = {**csa_a23_3.EDITIONS, **aci_318.EDITIONS}
CODE_NAMES = tuple(EDITIONS)


def _letters(name: str) -> str:
    """The name without its case, punctuation or century: `csa a23.3:2019` is CSA A23.3-19."""
    return re.sub(r"20(\d\d)$", r"\1", re.sub(r"[^a-z0-9]", "", name.lower())).removeprefix("can")


_BY_LETTERS = {_letters(name): name for name in EDITIONS}


def code_name(text: object) -> str:
    """The listed name of the edition that is meant. Raises ValueError."""
    try:
        return _BY_LETTERS[_letters(str(text))]
    except KeyError:
        raise ValueError(f"expected one of {', '.join(CODE_NAMES)}, not {text!r}") from None


@cache
def find_edition(
    name: str, units: UnitSystem, confirmations: frozenset[Confirmation] = frozenset()
) -> Edition:
    """The edition of a listed name, printing in these units."""
    return EDITIONS[name](units, confirmations)
