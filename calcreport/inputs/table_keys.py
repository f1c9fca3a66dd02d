"""The keys of a project file that bring in tables: `forces`, `types` and `schedule`."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal, Self, TypeVar, get_args

from pydantic import (
    BeforeValidator,
    Field,
    GetPydanticSchema,
    PlainValidator,
    SkipValidation,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import core_schema

from calcreport.codes.combinations import Case
from calcreport.model import Column
from calcreport.model.fields import Fraction, Model, Name
from calcreport.model.quantities import parse_fraction, parse_number

DecimalMark = Literal["point", "comma"]

T = TypeVar("T")
Direction = Literal["+x", "+y", "-x", "-y"]


def _listed(source: Any, handler: Callable[[Any], Any]) -> Any:
    return core_schema.no_info_before_validator_function(
        lambda value: value if isinstance(value, list | tuple) else [value], handler(get_args(source)[0])
    )


def _one_or_listed(schema: Any, handler: Callable[[Any], Any]) -> Any:
    listed = handler(schema)
    return {"anyOf": [listed["items"], listed]}


OneOrMore = Annotated[tuple[T, ...] | T, GetPydanticSchema(_listed, _one_or_listed)]


def each(values: tuple[T, ...] | T) -> tuple[T, ...]:
    """A validated OneOrMore is always a tuple, which its annotation cannot say."""
    return values if isinstance(values, tuple) else (values,)


def _short_for(key: str) -> BeforeValidator:
    return BeforeValidator(lambda value: value if isinstance(value, dict) else {key: value})


def _or_text(schema: dict[str, Any]) -> None:
    schema["type"] = ["object", "string", "number"]


def _part(value: Any) -> float | dict[str, float]:
    if isinstance(value, dict):
        return {name: parse_number(factor) for name, factor in value.items()}
    if not isinstance(value, str):
        raise ValueError(
            "expected a share such as 60 %, a case's name, or a sum such as {Dead: 1.25, SDL: 1.25}"
        )
    if value.lower() in ("false", "none"):
        return {}
    if re.fullmatch(r"[-\d., ]+%?", value):
        if not 0 <= (share := parse_fraction(value)) <= 1:
            raise ValueError("expected a share from 0 to 100 %")
        return share
    return {value: 1.0}


def _sum(value: Any) -> dict[str, float]:
    if not isinstance(part := _part(value), dict):
        raise ValueError("expected `none`, a case's name, or a sum such as {Wind X: 1.4}")
    return part


_WRITTEN = WithJsonSchema(
    {"type": ["string", "number", "object"], "additionalProperties": {"type": "number"}}
)
Part = Annotated[Any, PlainValidator(_part), _WRITTEN]  # a share, or factors by case
Sum = Annotated[Any, PlainValidator(_sum), _WRITTEN]
Axis2 = Annotated[Direction, BeforeValidator(lambda value: f"+{value}" if value in ("x", "y") else value)]


class Members(Model, json_schema_extra=_or_text):
    label: OneOrMore[Name] = Field((), description="Column or Frame: names, patterns (C*) or ranges (C1..C8)")
    storey: OneOrMore[Name] = Field((), description="Story, likewise")
    name: OneOrMore[Name] = Field((), description="Unique Name, likewise")

    section: OneOrMore[Name] = Field((), description="The model's section, where the workbook assigns them")

    @model_validator(mode="after")
    def _picks_something(self) -> Self:
        if not (self.label or self.storey or self.name or self.section):
            raise ValueError("expected label, storey, name or section")
        return self


Selection = OneOrMore[Annotated[Members, _short_for("label")]]


class Strength(Model, json_schema_extra=_or_text):
    name: Name = Field(description="A combination's name, or a pattern such as ULS*")
    sustained: Part = Field(None, description="Default: that of the table")
    sway: Sum = Field(
        None, description="The cases that sway the storey, with their factors, or none; default: all"
    )
    only: Literal["shear"] | None = Field(None, description="Checked for shear and torsion, and nothing else")


class CaseSource(Model, json_schema_extra=_or_text):
    name: OneOrMore[Name] = Field(
        description="The table's cases: added up, but under W and E taken one at a time"
    )
    sustained: Fraction | None = Field(
        None, description="Sustained share; default: all of D and H, else none"
    )
    sway: bool | None = Field(None, description="Whether it sways the storey; default: W, E and H do")


class TableUnits(Model):
    force: Name | None = None
    moment: Name | None = None
    length: Name | None = Field(None, description="Of the stations")


class TableFile(Model):
    file: Name = Field(description="Relative to the project file")
    sheet: Name | None = Field(None, description="Of a workbook; default: found by its title and headers")
    decimal: DecimalMark | None = Field(
        None, description="Needed where a number such as 1,250 could be either"
    )


class Forces(TableFile):
    combinations: OneOrMore[Annotated[Strength, _short_for("name")]] = Field(
        (), description="The table's strength combinations"
    )
    cases: dict[Case, Annotated[CaseSource, _short_for("name")]] = Field(
        {}, description="The table's service cases, for calcreport to combine"
    )
    sustained: Part = Field(
        None, description="Of P in `combinations`: a share, a case or a sum; βd = 1 if omitted"
    )
    units: TableUnits = Field(default_factory=TableUnits, description="Where the table gives none")
    axis_2: Axis2 = Field(
        "+y", description="Where local axis 2 points in our section; +y makes Depth h and M3 Mx"
    )
    ignore: Selection = Field(
        (), description="Members that are not to be checked; `rest` is all without a type"
    )
    model: bool = Field(
        False,
        description="Take lines, lengths, framing beams and storey drifts from the workbook's other tables",
    )
    magnified: bool | None = Field(
        None, description="Design Forces only: false takes its moments as first-order"
    )

    @model_validator(mode="after")
    def _chooses_loads(self) -> Self:
        if self.sustained is not None and not self.combinations:
            raise ValueError("`sustained` goes with `combinations`; under `cases`, give it for each case")
        return self


class Schedule(TableFile, json_schema_extra=_or_text):
    ignore: OneOrMore[Name] = Field((), description="Headers that are not to be read")


class TypeKeys(Model):
    members: Selection = Field(
        (), description="Which members of the force table; `rest` is all that are left"
    )
    axis_2: Axis2 | None = Field(None, description="Default: that of the table")
    angle: float | None = Field(
        None,
        description="With `model`: degrees from global X to local axis 2, where the workbook does not say",
    )


class ColumnType(TypeKeys, Column):
    """Any keys of a column, for many members. Here `lu: stations` takes each one's own length."""


ForceTables = OneOrMore[Forces]
Schedules = OneOrMore[Annotated[Schedule, _short_for("file")]]
Types = dict[Name, Annotated[ColumnType, SkipValidation]]
