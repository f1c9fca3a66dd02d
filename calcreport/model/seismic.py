"""The column's part in resisting earthquakes, and the beams and drifts that its seismic rules need."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calcreport.codes.loading.asce_7 import REDUNDANCY
from calcreport.codes.loading.nbcc import FORCE_MODIFIERS
from calcreport.model.fields import (
    BarSize,
    Count,
    Fraction,
    Length,
    Model,
    Moment,
    Name,
    Positive,
    Stress,
    either,
)
from calcreport.model.framing import Axis, End, also_same, copy_same

Strength = Annotated[Moment, Field(ge=0)]
Factor = Annotated[float, Field(ge=1, le=5)]


def _system_name(value: object) -> object:
    return re.sub(r"[\s-]+", "_", value.strip().lower()) if isinstance(value, str) else value


def _listed(value: object) -> object:
    return (value,) if isinstance(value, str | int) else value


SystemName = Annotated[
    Literal[
        "special", "intermediate", "ordinary", "ductile", "moderately_ductile", "conventional", "gravity"
    ],
    BeforeValidator(_system_name),
]


class BeamBars(Model):
    size: BarSize = Field(description="Bar size")
    count: Count = Field(description="How many")


class Beam(Model):
    b: Positive[Length] = Field(description="Width of the web")
    d: Positive[Length] = Field(description="Effective depth, in both senses")
    top: BeamBars = Field(description="Top bars at the column's face")
    bottom: BeamBars = Field(description="Bottom bars at the column's face")
    slab: BeamBars | None = Field(None, description="Slab bars within the effective flange width")
    flange: Positive[Length] | None = Field(None, description="Effective flange width; default: b")
    fc: Positive[Stress] | None = Field(None, description="Default: the column's concrete")
    fy: Positive[Stress] | None = Field(None, description="Default: the column's steel")

    @model_validator(mode="after")
    def _flange_is_wider(self) -> Self:
        if self.flange and self.flange < self.b:
            raise ValueError("expected a flange at least as wide as the web b")
        return self


class BeamJoint(Model):
    Mn: Strength | None = Field(None, description="Sum of the beams' nominal moments, with slab bars")
    Mpr: Strength | None = Field(None, description="Sum of their probable moments; default: 1.25 Mn")
    Mr: Strength | None = Field(None, description="CSA: sum of their factored resistances; default: Mn")
    left: Beam | None = Field(None, description="A beam's section and bars, instead of the sums")
    right: Beam | None = Field(
        None, description="The beam on the other side; `same` copies left", json_schema_extra=also_same
    )
    other_column: Annotated[float | Literal["none"], either(Positive[Moment], "none")] | None = Field(
        None, description="Minimum flexural strength of the column beyond the joint; default: from the line"
    )
    share: Annotated[Fraction, Field(gt=0)] | None = Field(
        None, description="This column's share of the beams' moments; default: by stiffness"
    )

    @model_validator(mode="before")
    @classmethod
    def _same_sides(cls, data: Any) -> Any:
        return copy_same(data, "left", "right")

    @model_validator(mode="after")
    def _sums_or_sections(self) -> Self:
        sums = [each for each in (self.Mr, self.Mn, self.Mpr) if each is not None]
        if self.sections and sums:
            raise ValueError("expected the sums Mn and Mpr, or the beams as left and right, not both")
        if not self.sections and self.Mn is None and self.Mpr is None:
            raise ValueError("expected the sums Mn and Mpr, or the beams as left and right; or write `none`")
        if sums != sorted(sums):
            raise ValueError("expected Mr ≤ Mn ≤ Mpr: the probable moment is the largest")
        if self.other_column == "none" and self.share not in (None, 1):
            raise ValueError("with no other column this one takes the whole moment: expected no share")
        return self

    @property
    def sections(self) -> tuple[Beam, ...]:
        return tuple(beam for beam in (self.left, self.right) if beam)


JointOrNone = Annotated[BeamJoint | Literal["none"], either(BeamJoint, "none")] | None


class BeamPlane(Model):
    top: JointOrNone = Field(None, description="The beams at the top; `none` if no frame beam meets it")
    bottom: JointOrNone = Field(
        None,
        description="`same` copies top; default: the top of the column below",
        json_schema_extra=also_same,
    )

    @model_validator(mode="before")
    @classmethod
    def _same_ends(cls, data: Any) -> Any:
        if isinstance(data, str) and data.strip().lower() == "none":
            return {"top": "none", "bottom": "none"}
        return copy_same(data, "top", "bottom")


def _also_none(schema: dict[str, Any]) -> None:
    schema["anyOf"] = [*(schema.get("anyOf") or [{"$ref": schema.pop("$ref")}]), {"const": "none"}]


def _also_none_or_same(schema: dict[str, Any]) -> None:
    _also_none(schema)
    also_same(schema)


class Beams(Model):
    x: BeamPlane | None = Field(
        None, description="The beams that bend the column about x, or `none`", json_schema_extra=_also_none
    )
    y: BeamPlane | None = Field(
        None, description="Those that bend it about y; `same` copies x", json_schema_extra=_also_none_or_same
    )

    @model_validator(mode="before")
    @classmethod
    def _same_axes(cls, data: Any) -> Any:
        return copy_same(data, "x", "y")


class Drift(Model):
    Mx: Moment | None = Field(None, description="Largest moment about x at the design displacement")
    My: Moment | None = Field(None, description="Largest moment about y at the design displacement")
    ratio: Fraction | None = Field(None, description="CSA: the largest drift ratio of any storey")
    wall_hinge: bool = Field(False, description="CSA: the column stands beside a wall's plastic hinge")

    @model_validator(mode="after")
    def _both_moments(self) -> Self:
        if (self.Mx is None) != (self.My is None):
            raise ValueError("expected both Mx and My")
        return self


class Seismic(Model):
    system: SystemName = Field(
        description="ACI: special, intermediate, ordinary or gravity. "
        "CSA: ductile, moderately_ductile, conventional or gravity"
    )
    SDS: Annotated[float, Field(ge=0, le=4)] | None = Field(
        None, description="ASCE 7: gives Ev, where the combinations are generated"
    )
    rho: Annotated[float, Field(ge=1, le=1.5)] = Field(
        REDUNDANCY, description="ASCE 7: the redundancy factor"
    )
    Omega0: Factor | None = Field(None, description="ASCE 7: the overstrength factor; default: 3")
    Rd: Factor | None = Field(None, description="NBCC: the ductility factor; default: the system's")
    Ro: Factor | None = Field(None, description="NBCC: the overstrength factor; default: the system's")
    hazard: Annotated[float, Field(ge=0, le=6)] | None = Field(
        None, description="NBCC: IE·Fa·Sa(0.2), which may exempt conventional and gravity columns"
    )
    orthogonal: bool = Field(False, description="Combine 100 % of one direction with 30 % of the other")
    combinations: Annotated[tuple[Name, ...], BeforeValidator(_listed)] = Field(
        (),
        description="Names or patterns of the seismic combinations; default: those with an E case, else all",
    )
    beams: Beams | None = Field(None, description="For strong column and weak beam, and to limit the shear")
    drift: Drift | None = Field(None, description="What the design displacement does to a gravity column")
    supports_wall: bool = Field(False, description="It stands under a discontinued wall")
    base: bool | None = Field(None, description="It stands at the base of the frame; default: from the line")

    @model_validator(mode="after")
    def _factors_suit_the_system(self) -> Self:
        modifiers = FORCE_MODIFIERS.get(self.system, (None, None))
        for key, given, most in zip(("Rd", "Ro"), (self.Rd, self.Ro), modifiers, strict=True):
            if given and most and given > most:
                raise ValueError(
                    f"a {self.system} frame has {key} = {most:g}: expected no more, not {given:g}"
                )
        return self

    def joint(self, axis: Axis, end: End) -> BeamJoint | Literal["none"] | None:
        """The beams that bend the column about this axis; None where they are not given."""
        plane = getattr(self.beams, axis, None)
        return getattr(plane, end, None)
