"""The column's length, its end restraint and its storey."""

from math import inf
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calcreport.model.fields import (
    Count,
    Force,
    Inertia,
    Length,
    Model,
    Name,
    Positive,
    Stress,
    Subgrade,
    either,
)

Axis = Literal["x", "y"]
AXES: tuple[Axis, Axis] = ("x", "y")
End = Literal["top", "bottom"]
ENDS: tuple[End, End] = ("top", "bottom")


class Flange(Model):
    b: Positive[Length] = Field(description="Effective width")
    h: Positive[Length] = Field(description="Thickness")


class FramingMember(Model):
    b: Positive[Length] | None = Field(None, description="Width; of the web, in a T-beam")
    h: Positive[Length] | None = Field(None, description="Overall depth, in the plane of bending")
    flange: Flange | None = Field(None, description="Makes a T-beam")
    diameter: Positive[Length] | None = Field(None, description="Instead of b and h")
    I: Positive[Inertia] | None = Field(None, description="Gross moment of inertia, instead of dimensions")
    length: Positive[Length] = Field(description="Centre to centre")
    count: Count = Field(1, description="How many such members meet here")
    fc: Positive[Stress] | None = Field(None, description="Default: the column's concrete")
    kind: Literal["beam", "slab", "column", "wall", "cracked_wall"] | None = Field(
        None, description="Sets the cracking factor; default: beam or column, as listed"
    )

    @model_validator(mode="after")
    def _one_section(self) -> Self:
        if self.I is None and (self.diameter is None) == (self.b is None or self.h is None):
            raise ValueError("expected b and h, or diameter, or I")
        if self.flange and not (self.b and self.h and self.flange.b >= self.b and self.flange.h <= self.h):
            raise ValueError("expected a flange at least as wide as the web b and no deeper than h")
        return self


class Footing(Model):
    b: Positive[Length] = Field(description="Plan width")
    h: Positive[Length] = Field(description="Plan length, in the plane of bending")
    subgrade: Positive[Subgrade] | None = Field(None, description="Modulus of subgrade reaction")
    bearing: Positive[Stress] | None = Field(None, description="Allowable bearing pressure, instead of it")

    @model_validator(mode="after")
    def _one_soil(self) -> Self:
        if (self.subgrade is None) == (self.bearing is None):
            raise ValueError("expected exactly one of subgrade and bearing")
        return self


def _infinity(value: object) -> object:
    return "inf" if str(value).lower() in (".inf", "∞") else value


class Joint(Model):
    psi: Annotated[float, Field(ge=0, allow_inf_nan=True), BeforeValidator(_infinity)] | None = Field(
        None, description="The stiffness ratio, where it is known"
    )
    columns: tuple[FramingMember, ...] = Field((), description="The other columns at this joint")
    beams: tuple[FramingMember, ...] = Field((), description="The beams or slabs in the plane of bending")
    footing: Footing | None = Field(None, description="A footing on soil")

    @model_validator(mode="after")
    def _one_restraint(self) -> Self:
        if (self.psi is not None) + bool(self.beams) + bool(self.footing) != 1:
            raise ValueError(
                "expected exactly one of psi, beams and footing; or write `fixed`, `hinged` or `free`"
            )
        if self.columns and not self.beams:
            raise ValueError("columns count only together with beams")
        return self


class StoreyColumn(Model):
    like: Name | None = Field(None, description="The id of a column in this file")
    lean_on: bool = Field(False, description="Pin-ended: adds load to the storey but no stiffness")
    count: Count = Field(1, description="How many such columns")

    @model_validator(mode="after")
    def _like_or_leaning(self) -> Self:
        if self.like is None and not self.lean_on:
            raise ValueError("expected `like: ID` or `lean_on: true`")
        return self


class Storey(Model):
    P: dict[Name, Force] = Field(
        {}, description="Vertical load on the whole storey, by load case or by a factored load's name"
    )
    Pc: Positive[Force] | None = Field(None, description="ΣPc of the storey under short-term load")
    columns: tuple[StoreyColumn, ...] = Field((), description="The storey's columns, instead of Pc")
    V: dict[Name, Force] = Field({}, description="Storey shear, by load case or by a factored load's name")
    drift: dict[Name, Length] = Field({}, description="First-order storey drift under each V")
    drift_includes_creep: bool = Field(
        False, description="Otherwise the drift grows by 1 + βds under sustained lateral load"
    )
    height: Positive[Length] | None = Field(None, description="Centre to centre; default: lc")
    delta_s: Annotated[float, Field(ge=1)] | None = Field(
        None, description="The sway magnifier, if known; the storey's other data can only raise it"
    )
    method: Literal["Pc", "Q"] = Field("Pc", description="What gives δs, where both ΣPc and Q are known")
    source: str | None = Field(
        None, description="Where these figures came from; with it, V and drift may have any name"
    )

    @property
    def has_critical_load(self) -> bool:
        return self.Pc is not None or bool(self.columns)


Restraint = Annotated[Joint | Literal["fixed", "hinged", "free"], either(Joint, "fixed", "hinged", "free")]
BracedK = Annotated[
    float | Literal["exact", "approximate"], either(Annotated[float, Field(ge=0.5)], "exact", "approximate")
]
SwayK = Annotated[
    float | Literal["exact", "approximate"], either(Annotated[float, Field(ge=1)], "exact", "approximate")
]


def copy_same(data: Any, source: str, target: str) -> Any:
    if isinstance(data, dict) and str(data.get(target)).lower() == "same":
        if data.get(source) is None:
            raise ValueError(f"`{target}: same` copies {source}, which is not given")
        return {**data, target: data[source]}
    return data


def also_same(schema: dict[str, Any]) -> None:
    choices = schema.get("anyOf") or [{"$ref": schema.pop("$ref")}]
    schema["anyOf"] = [*choices, {"const": "same"}]


class Framing(Model):
    lu: Positive[Length] = Field(description="Unsupported length")
    lc: Positive[Length] | None = Field(None, description="Centre-to-centre length, for ψ; default: lu")
    k: BracedK = Field("exact", description="Braced effective length factor; exact is 1.0 without ends")
    top: Restraint | None = Field(
        None, description="What holds the top; `free` makes a cantilever, which sways"
    )
    bottom: Restraint | None = Field(
        None, description="What holds the bottom; `same` copies top", json_schema_extra=also_same
    )
    transverse_load: bool = Field(False, description="Load acts between the ends, so Cm = 1")
    sway: Annotated[bool | Literal["auto"], either(bool, "auto")] = Field(
        False, description="Whether the storey sways; auto decides from Q in each combination"
    )
    k_sway: SwayK = Field("exact", description="Sway effective length factor")
    storey: Storey | None = Field(None, description="The storey's loads and stiffness")

    @model_validator(mode="before")
    @classmethod
    def _same_ends(cls, data: Any) -> Any:
        data = copy_same(data, "top", "bottom")
        if isinstance(data, dict) and any(str(data.get(end)).strip().lower() == "free" for end in ENDS):
            return {**data, "sway": True}
        return data

    def turns_freely(self, end: End) -> bool:
        joint = self.top if end == "top" else self.bottom
        return joint.psi == inf if isinstance(joint, Joint) else joint in ("hinged", "free")

    @property
    def is_pin_ended(self) -> bool:
        return all(map(self.turns_freely, ENDS))

    @property
    def is_only_assumed_braced(self) -> bool:
        return not (self.sway or self.storey or "sway" in self.model_fields_set)

    @property
    def is_cantilever(self) -> bool:
        return "free" in (self.top, self.bottom)

    @property
    def centre_length(self) -> float:
        return self.lc or self.lu

    @property
    def has_sway_k(self) -> bool:
        return bool(self.sway) and (self.top is not None or not isinstance(self.k_sway, str))


class Slenderness(Model):
    x: Framing | None = Field(None, description="Bending about x; not checked if omitted")
    y: Framing | None = Field(
        None, description="Bending about y; `same` copies x", json_schema_extra=also_same
    )

    @model_validator(mode="before")
    @classmethod
    def _same_axes(cls, data: Any) -> Any:
        return copy_same(data, "x", "y")

    def about(self, axis: Axis) -> Framing | None:
        return self.x if axis == "x" else self.y
