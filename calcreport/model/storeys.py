"""The building's storeys, and what a column knows of its place among them."""

from collections.abc import Mapping
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, Field

from calcreport import limits
from calcreport.model.fields import BarSize, Count, Length, Model, Name, Positive, Stress
from calcreport.model.section import Outline

Position = Literal["interior", "edge", "corner"]
C = TypeVar("C")


class FloorSlab(Model):
    fc: Positive[Stress] | None = Field(None, description="Strength of the floor's concrete")
    slab: Positive[Length] | None = Field(None, description="Thickness of the slab")
    puddled: bool = Field(False, description="The column's concrete is placed in the floor around it")


class Level(Model):
    name: Name = Field(description="What its columns give as `storey`; they stand below its floor")
    height: Positive[Length] = Field(description="Floor to floor")
    floor: FloorSlab | None = Field(None, description="The floor at its top")


def _named_once(levels: tuple[Level, ...]) -> tuple[Level, ...]:
    names = [level.name for level in levels]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise ValueError(f"two storeys are named {twice}: each needs its own name")
    return levels


Levels = Annotated[tuple[Level, ...], Field(max_length=limits.FLOORS), AfterValidator(_named_once)]


class Plan(Model):
    x: Length = Field(description="Plan coordinate of the column line")
    y: Length = Field(description="Plan coordinate of the column line")


class Adjoining(Model):
    id: Name | None = Field(None, description="That column, if it is in this project")
    section: Outline | None = Field(None, description="Its outline; default: that column's")
    size: BarSize | None = Field(None, description="Its largest bar; default: that column's")
    count: Count | None = Field(None, description="The number of its bars; default: that column's")


class Above(Adjoining):
    lap: Annotated[Length, Field(ge=0)] | None = Field(
        None, description="How far above the floor it needs this column's bars; default: from its check"
    )
    projection: Annotated[Length, Field(ge=0)] | None = Field(
        None, description="How far this column's bars stand above the floor; default: lap"
    )


def named_by(adjoining: Adjoining | Literal["none"] | None, by_id: Mapping[str, C]) -> C | None:
    """The column that `above` or `below` names, if it is in the project."""
    return by_id.get(adjoining.id or "") if isinstance(adjoining, Adjoining) else None


class JointTies(Model):
    spacing: Positive[Length] = Field(description="Of the ties within the depth of the floor")


class DowelBars(Model):
    size: BarSize | None = Field(None, description="Dowel size; chosen if omitted")
    count: Annotated[int, Field(ge=3, le=limits.BARS)] | None = Field(
        None, description="Number of dowels; chosen if omitted"
    )


class Foundation(Model):
    fc: Positive[Stress] = Field(description="Strength of its concrete, which is of normal density")
    b: Positive[Length] = Field(description="Plan size along x, centred on the column")
    h: Positive[Length] = Field(description="Plan size along y")
    thickness: Positive[Length] = Field(description="Overall thickness")
    cover: Positive[Length] | None = Field(
        None, description="From its underside to the dowels, which stand on its bars; default: 125 mm or 5 in"
    )
    dowels: DowelBars = Field(default_factory=DowelBars)
