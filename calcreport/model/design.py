"""What `design` aims for, and the values that it may choose from."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from calcreport import limits
from calcreport.calc.units import LENGTH
from calcreport.codes.bars import Bar
from calcreport.codes.north_american.bars import MAXIMUM_STEEL_RATIO
from calcreport.model.fields import Count, Fraction, Length, Model, Name, Positive, bar_size
from calcreport.model.numerals import parse_number, quoted
from calcreport.model.quantities import parse_quantity

_RANGE = re.compile(r"(?:from )?(.+?)(?: ?\.\. ?| to )(.+?)(?: (?:by|step) (.+))?", re.IGNORECASE)
_ENDS = {"from": "least", "min": "least", "to": "greatest", "max": "greatest", "step": "step"}


@dataclass(frozen=True)
class Range:
    """Both ends are included. What is None is left to the search, so `auto` is a Range of nothing."""

    least: Any = None
    greatest: Any = None
    step: Any = None


AUTO = Range()
Options = Range | tuple[Any, ...]


def _options(value: object, read: Callable[[Any], Any]) -> Options:
    if isinstance(value, str):
        if value.strip().lower() == "auto":
            return AUTO
        if match := _RANGE.fullmatch(" ".join(value.split())):
            value = _written_range(match[1], match[2], match[3], with_unit=read is _length)
    if isinstance(value, dict):
        return _range(value, read)
    listed = value if isinstance(value, list) else [value]
    if not 0 < len(listed) <= limits.MEMBERS:
        raise ValueError(f"expected a list of 1 to {limits.MEMBERS:,} values to choose from")
    return tuple(dict.fromkeys(map(read, listed)))


def _written_range(least: str, greatest: str, step: str | None, with_unit: bool) -> dict[str, str]:
    """In `300 to 600 mm by 25`, the one unit serves all three."""
    parts = {"from": least, "to": greatest} | ({"step": step} if step else {})
    unit = re.fullmatch(r"[\d.]+ ?([A-Za-z]+)", greatest) if with_unit else None
    return {
        key: f"{text} {unit[1]}" if unit and re.fullmatch(r"[\d.]+", text) else text
        for key, text in parts.items()
    }


def _range(given: dict[str, Any], read: Callable[[Any], Any]) -> Range:
    if not given.keys() <= _ENDS.keys() or len({_ENDS[key] for key in given}) < len(given):
        raise ValueError("expected a range with the keys from, to and step")
    if read is bar_size and "step" in given:
        raise ValueError("a range of bar sizes takes no step: list the sizes instead")
    step = partial(_whole, least=1) if isinstance(read, partial) else read
    found = Range(**{_ENDS[key]: (step if key == "step" else read)(value) for key, value in given.items()})
    if found.least and found.greatest and _order(found.least) > _order(found.greatest):
        raise ValueError("expected a range from the smaller value to the larger")
    return found


def _order(value: float | str | Bar) -> float:
    if isinstance(value, str):
        return float(value.strip("#M"))
    return value.diameter if isinstance(value, Bar) else value


def _length(value: object) -> float:
    if (length := parse_quantity(value, LENGTH)) <= 0:
        raise ValueError(f"expected a length greater than 0, not {quoted(value)}")
    return length


def _whole(value: object, least: int) -> int:
    number = parse_number(value) if isinstance(value, str) else 0.0
    if not least <= number <= limits.BARS or number % 1:
        raise ValueError(f"expected a whole number from {least} to {limits.BARS:,}, not {quoted(value)}")
    return int(number)


def _open(read: Callable[[Any], Any]) -> PlainValidator:
    return PlainValidator(partial(_options, read=read))


_WRITTEN = WithJsonSchema({"title": "`auto`, a list or a range", "type": ["string", "array", "object"]})
Lengths = Annotated[Any, _open(_length), _WRITTEN]
Sizes = Annotated[Any, _open(bar_size), _WRITTEN]
Counts = Annotated[Any, _open(partial(_whole, least=3)), _WRITTEN]
FaceCounts = Annotated[Any, _open(partial(_whole, least=2)), _WRITTEN]


class SectionChoices(Model):
    b: Lengths = None
    h: Lengths = None
    diameter: Lengths = None


class BarChoices(Model):
    size: Sizes = None
    count: Counts = None
    nx: FaceCounts = None
    ny: FaceCounts = None


class TieChoices(Model):
    size: Sizes = None
    spacing: Lengths = None


class SpiralChoices(Model):
    size: Sizes = None
    pitch: Lengths = None


class Choices(Model):
    """The column's keys that were left open, as they were typed."""

    section: SectionChoices = Field(default_factory=SectionChoices)
    bars: BarChoices = Field(default_factory=BarChoices)
    ties: TieChoices = Field(default_factory=TieChoices)
    spiral: SpiralChoices = Field(default_factory=SpiralChoices)


class Design(Model):
    objective: Literal["least_steel", "fewest_bars"] = Field(
        "least_steel", description="What is made least, after the concrete area if a dimension is open"
    )
    greatest_steel_ratio: Annotated[Fraction, Field(gt=0)] = Field(0.04, description="At most 8 %")
    least_steel_ratio: Fraction | None = Field(None, description="Default: the code's; 1 % in a column line")
    target_ratio: Annotated[Fraction, Field(gt=0)] = Field(1.0, description="Of load to strength")
    increment: Positive[Length] | None = Field(None, description="Of dimensions; default: 50 mm or 2 in")
    greatest_aspect: Annotated[float, Field(ge=1)] | None = Field(
        None, description="Longer side over shorter; default: 2 where both are `auto`"
    )
    together: Name | None = Field(None, description="Columns with the same name here get one design")
    maximum_types: Count | None = Field(
        None, description="How many different sections with their bars the whole project may have"
    )
    choices: Choices | None = Field(None, description="Written by `design`: what it chose from")

    @model_validator(mode="after")
    def _steel_ratios(self) -> Self:
        if self.greatest_steel_ratio > MAXIMUM_STEEL_RATIO:
            raise ValueError("expected a greatest_steel_ratio of at most 8 %, which is the codes' own limit")
        if (self.least_steel_ratio or 0.0) > self.greatest_steel_ratio:
            raise ValueError("expected a least_steel_ratio no greater than greatest_steel_ratio")
        return self
