"""What the detailer needs beside the bars: exposure, splices and offsets."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calcreport.codes.contracts.detailing import Exposure
from calcreport.codes.north_american.laps import STAGGERED_SHARE
from calcreport.model.fields import Count, Fraction, Length, Model, Positive


class Splice(Model):
    type: Literal["lap", "mechanical", "none"] = Field("lap", description="mechanical: couplers or welds")
    length: Positive[Length] | None = Field(None, description="Length of the lap; chosen if omitted")
    share: Annotated[Fraction, Field(gt=0)] = Field(1.0, description="Share of the bars lapped at one level")
    staggered: bool = Field(False, description="Alternate laps are a development length apart")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.type != "lap" and self.length:
            raise ValueError("a length suits `type: lap` only")
        if self.staggered and self.share > STAGGERED_SHARE:
            raise ValueError(
                "staggered laps join at most half of the bars at one level: expected `share: 50 %`"
            )
        return self


class Offset(Model):
    face: Annotated[Length, Field(ge=0)] = Field(
        0.0, description="How far the face steps in, in the column above"
    )
    shift: Positive[Length] | None = Field(
        None,
        description="How far a bar moves; default: face plus one diameter, or more at a corner that steps in both ways",
    )
    length: Positive[Length] | None = Field(None, description="Height of the sloping part; chosen if omitted")
    ties: Count | None = Field(None, description="Added sets of ties at the lower bend; chosen if omitted")
    dowels: bool = Field(False, description="The bars stop, and separate dowels lap with them")

    @model_validator(mode="after")
    def _bent_or_dowelled(self) -> Self:
        if self.dowels and (self.shift or self.length or self.ties):
            raise ValueError("with dowels no bar is bent: expected no shift, length or ties")
        if self.shift and self.shift < self.face:
            raise ValueError(
                "expected a shift of at least the step in the face, or the bars lose their cover"
            )
        return self


class ShearWeb(Model):
    bw: Positive[Length] = Field(description="Width that resists the shear")
    d: Positive[Length] = Field(description="Effective depth")
    legs: Count | None = Field(None, description="Tie legs that cross the shear; default: as drawn, or 2")


class Details(Model):
    exposure: Exposure = Field(
        "interior", description="Sets the cover. exposed: to weather, frost or sulphates"
    )
    aggregate: Positive[Length] | None = Field(
        None, description="Largest aggregate; default: 20 mm or 3/4 in"
    )
    epoxy: bool = Field(False, description="The bars are epoxy-coated")
    height: Positive[Length] | None = Field(None, description="Floor to floor, for the bar list; default: lc")
    clear_height: Positive[Length] | None = Field(None, description="For shear about an axis that has no lu")
    splice: Splice | None = Field(None, description="How the bars are joined; only advised on if omitted")
    offset: Offset | None = Field(None, description="Bars bent to enter the column above")
    web_x: ShearWeb | None = Field(None, description="What resists Vx; a polygon's shear needs it")
    web_y: ShearWeb | None = Field(None, description="What resists Vy")

    def web(self, along: str) -> ShearWeb | None:
        return self.web_x if along == "x" else self.web_y
