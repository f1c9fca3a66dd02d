"""The fire-resistance rating that a column needs."""

import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from calcreport.codes.contracts.fire import LONGEST_RATING, Aggregate
from calcreport.model.fields import Model, written_as
from calcreport.model.numerals import NUMERAL, parse_number, plain, quoted

_DURATION = re.compile(rf"(?:({NUMERAL})|(\d)[ -]1/2) ?-?(?:(h|hrs?|hours?)|mins?|minutes)\.?", re.IGNORECASE)


def _hours(value: object) -> float:
    if not (match := _DURATION.fullmatch(plain(str(value)))):
        raise ValueError(f"expected a rating such as 2 h or 90 min, not {quoted(value)}")
    hours = (parse_number(match[1]) if match[1] else int(match[2]) + 0.5) / (1 if match[3] else 60)
    if not 0.5 <= hours <= LONGEST_RATING:
        raise ValueError(f"expected a rating from 30 min to {LONGEST_RATING} h, not {quoted(value)}")
    return hours


def _aggregate(value: object) -> object:
    """`Type N` is N, and `sand-lightweight` is lightweight."""
    word = re.sub(r"^(type|sand)[ -]", "", str(value).strip().lower())
    return word if len(word) > 4 else word.upper()


class Fire(Model):
    rating: Annotated[float, BeforeValidator(_hours), written_as("2 h", "90 min")] = Field(
        description="The fire-resistance rating that is required"
    )
    aggregate: Annotated[Aggregate, BeforeValidator(_aggregate)] | None = Field(
        None, description="The coarse aggregate, or the NBCC's type of concrete; default: siliceous"
    )
