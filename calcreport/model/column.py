"""One column, as its file describes it."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, WithJsonSchema, model_validator

from calcreport.calc.units import UnitSystem
from calcreport.codes import CODE_NAMES, Edition, code_name, find_edition
from calcreport.codes.bars import Bar, BarSet, find_bar
from calcreport.codes.citations import Confirmation
from calcreport.codes.combinations import CASES, Case
from calcreport.codes.loading import Standard, confirmed_standard
from calcreport.model.composite import Composite
from calcreport.model.design import Design
from calcreport.model.detailing import Details
from calcreport.model.fields import Force, Length, Model, Moment, Name, Positive, Stiffness, Stress, either
from calcreport.model.fire import Fire
from calcreport.model.framing import Slenderness
from calcreport.model.loading import Combinations, FactoredLoad, Loading, ServiceLoad, ServiceLoads
from calcreport.model.section import NO_BARS, Bars, Concrete, Outline, Spiral, Steel, Ties
from calcreport.model.seismic import Seismic
from calcreport.model.storeys import Above, Adjoining, FloorSlab, Foundation, JointTies, Plan, Position
from calcreport.model.studies import Analysis, DesignChart, Elastic, Euler, SecondOrder, SlenderDiagram
from calcreport.model.takedown import Takedown, Unbalanced

Code = Annotated[str, BeforeValidator(code_name), WithJsonSchema({"enum": list(CODE_NAMES)})]
MomentSigns = Literal["diagram", "end"]
StiffnessRule = Literal["with_steel", "simple", "larger", "refined"]

NO_LOAD = "No load"  # the combination of a column that only asks about its section


class Options(Model):
    EI: Annotated[
        float | StiffnessRule, either(Positive[Stiffness], "with_steel", "simple", "larger", "refined")
    ] = Field(
        "with_steel",
        description="Which EI formula, where refined is that of ACI 318-14 and -19; or a value, used as it is",
    )
    r: Literal["exact", "approximate"] = Field("exact", description="√(Ig/Ag), or 0.30h and 0.25D")
    Cm_minimum: Literal["unity", "end_moments"] | None = Field(
        None, description="Cm where the minimum moment governs; default: the edition's rule"
    )
    reduced_area: bool = Field(False, description="ACI: allow 0.5 % to 1 % steel, on a reduced concrete area")
    contour_exponent: Annotated[float, Field(ge=1, le=2)] = Field(
        1.15, description="α of the load contour cross-check"
    )


class Reference(Model):
    """Another source's figures for the governing combination, printed beside ours."""

    combination: Name | None = Field(None, description="Default: the governing one")
    axis: Literal["x", "y"] | None = Field(None, description="Default: the one with the larger Mc")
    Ec: Stress | None = None
    psi_top: float | None = None
    psi_bottom: float | None = None
    k: float | None = None
    k_sway: float | None = None
    klu_r: float | None = None
    limit: float | None = None
    P: Force | None = None
    P0: Force | None = None
    P_max: Force | None = None
    beta_d: float | None = None
    EI: Stiffness | None = None
    Pc: Force | None = None
    Cm: float | None = None
    delta: float | None = None
    Q: float | None = None
    delta_s: float | None = None
    M2: Moment | None = None
    M2_min: Moment | None = None
    Mc: Moment | None = None
    M: Moment | None = None
    Mr: Moment | None = None
    c: Length | None = None
    ratio: float | None = None


def _no_bars(bars: Bars | str) -> Bars:
    return NO_BARS if isinstance(bars, str) else bars


class Column(Model):
    id: Name = Field(description="Unique in the project")
    label: Name | None = Field(None, description="The column line that it stands on; default: id")
    storey: Name | None = Field(None, description="The storey's name, for the schedule and the column line")
    position: Position | None = Field(None, description="In plan; default: corner, the safe one")
    plan: Plan | None = Field(None, description="Where it stands, for the plan view")
    group: Name | None = Field(
        None, description="Of a group, the governing column is worked and the rest tabulated"
    )
    notes: str | None = Field(None, description="The engineer's own words")
    narrative: str | None = Field(
        None, description="For the end of its chapter: Markdown, or a .md file of it"
    )
    code: Code = Field(description="Default: the project's")
    loading: Loading | None = Field(
        None, description="Default: the project's; else the one that goes with the code"
    )
    units: UnitSystem = Field("SI", description="Default: the project's; else US if fc is in psi or ksi")
    moment_signs: MomentSigns = Field("diagram", description="end: the same sign is double curvature")
    concrete: Concrete
    steel: Steel
    section: Outline
    composite: Composite | None = Field(None, description="An encased steel shape, or a filled pipe or tube")
    bars: Annotated[Bars, either(Bars, "none"), AfterValidator(_no_bars)] = Field(
        description="`none` in a filled pipe or tube that has none"
    )
    bar_set: BarSet | None = Field(None, description="Default: by code and units")
    ties: Ties | None = None
    spiral: Spiral | None = Field(None, description="Instead of ties")
    detailing: Details = Field(default_factory=Details)
    above: Annotated[Above | Literal["none"], either(Above, "none")] | None = Field(
        None, description="The column above, or `none` at the top of a line; default: from `storeys`"
    )
    below: Adjoining | None = Field(None, description="The column below; default: from `storeys`")
    floor: FloorSlab | None = Field(None, description="The floor at its top; default: from `storeys`")
    floor_below: FloorSlab | None = Field(None, description="The floor at its foot; default: from `storeys`")
    joint: JointTies | None = Field(
        None, description="The ties through the floor at its top; chosen if omitted"
    )
    foundation: Foundation | None = Field(None, description="What the lowest column of a line stands on")
    fire: Fire | None = Field(None, description="The fire-resistance rating to check its size and cover for")
    design: Design | None = Field(None, description="What `calcreport design` aims for")
    options: Options = Field(default_factory=Options)
    slenderness: Slenderness = Field(default_factory=Slenderness)
    loads: ServiceLoads = Field({}, description="Service loads by case, each under any name")
    combinations: Combinations | None = Field(None, description="Default: all of the code's")
    factored: tuple[FactoredLoad, ...] = Field((), description="Beside or instead of loads")
    seismic: Annotated[Seismic | Literal["none"], either(Seismic, "none")] | None = Field(
        None, description="Its seismic system and what that needs; `none` if no seismic rules apply"
    )
    compare: dict[Name, Reference] = Field({}, description="Other sources' figures, by source")
    takedown: Takedown | None = Field(None, description="Loads from the floors above, added to loads")
    unbalanced: Unbalanced = Field(
        (), description="Beam moments at a joint; this column's share adds to loads"
    )
    analysis: Analysis = Field((), description="States in which to find the section's resistance")
    design_chart: DesignChart | None = Field(
        None, description="The steel ratio that the loads need; `{}` will do"
    )
    slender_diagram: SlenderDiagram | None = Field(
        None, description="Axial resistance against first-order moment, by klu/r; `{}` will do"
    )
    second_order: SecondOrder | None = Field(
        None, description="Elastic and nonlinear analysis of the member, beside the magnifier; `{}` will do"
    )
    elastic: Elastic = Field((), description="Loads under which to find the gross section's elastic stresses")
    euler: Euler | None = Field(None, description="The buckling load with ideal ends")

    _given_loads: dict[str, ServiceLoad] | None = PrivateAttr(None)
    _doubted: bool = PrivateAttr(False)
    _typed: dict[str, Any] | None = PrivateAttr(None)  # the keys that its line has filled in, as they were
    # The firm's, of the clause numbers of its edition and of its loading standard.
    _confirmations: tuple[frozenset[Confirmation], frozenset[Confirmation]] = PrivateAttr(
        default_factory=lambda: (frozenset(), frozenset())
    )

    @model_validator(mode="before")
    @classmethod
    def _units_follow_strength(cls, data: Any) -> Any:
        if not isinstance(data, dict) or data.get("units") or not isinstance(data.get("concrete"), dict):
            return data
        metric_edition = re.search(r"318\W*M", str(data.get("code")), re.IGNORECASE)
        in_psi = re.search(r"[pk]si", str(data["concrete"].get("fc")), re.IGNORECASE)
        return {**data, "units": "US" if in_psi and not metric_edition else "SI"}

    @model_validator(mode="after")
    def _with_something_to_check(self) -> Self:
        only_studies = not (self.loads or self.factored or self.takedown or self.unbalanced) and (
            self.analysis or self.design_chart or self.elastic or self.euler
        )
        return self.model_copy(update={"factored": (FactoredLoad(name=NO_LOAD),)}) if only_studies else self

    def carrying(self, loads: dict[str, ServiceLoad]) -> Self:
        """With service loads that were worked out from those given."""
        column = self.model_copy(update={"loads": loads})
        column._given_loads = self.given_loads
        return column

    def doubted(self) -> Self:
        """Marked as having drawn a warning when it was read."""
        column = self.model_copy()
        column._doubted = True
        return column

    @property
    def is_doubted(self) -> bool:
        return self._doubted

    def linked_from(self, typed: Self) -> Self:
        """Remembers what was typed, so that the line can be derived again."""
        if self is typed:
            return self
        column = self.model_copy()
        column._typed = {key: value for key, value in typed if getattr(self, key) is not value}
        return column

    def unlinked(self) -> Self:
        """Without what its line has filled in."""
        if self._typed is None:
            return self
        column = self.model_copy(update=self._typed)
        column._typed = None
        return column

    @property
    def projection(self) -> float | None:
        """How far its bars stand above its floor; None where nothing is known of the storey above."""
        if not isinstance(self.above, Above):
            return 0.0 if self.above else None
        return self.above.lap if self.above.projection is None else self.above.projection

    @property
    def given_loads(self) -> dict[str, ServiceLoad]:
        """`loads` without the takedown and the shares of unbalanced moments."""
        return self.loads if self._given_loads is None else self._given_loads

    @property
    def cases(self) -> dict[str, Case]:
        """The type of each load case, by its name. A case that loads only the rest of its storey counts too."""
        storeys = [each.storey for each in (self.slenderness.x, self.slenderness.y) if each and each.storey]
        cases: dict[str, Case] = {case: case for case in CASES if any(case in each.P for each in storeys)}
        return {name: load.type for name, load in self.loads.items() if load.type} | cases

    @property
    def standard(self) -> Standard:
        """The loading standard."""
        return confirmed_standard(self.loading or self.edition.loading, self._confirmations[1])

    @property
    def is_loaded(self) -> bool:
        return bool(self.loads) or any(load.name != NO_LOAD or load.P for load in self.factored)

    @property
    def seismic_design(self) -> Seismic | None:
        """None unless seismic rules apply."""
        return self.seismic if isinstance(self.seismic, Seismic) else None

    @property
    def wall(self) -> float:
        """Of the pipe or tube that the concrete fills; zero if there is none."""
        return getattr(self.composite, "wall", 0.0)

    @property
    def is_filled(self) -> bool:
        return self.wall > 0

    @property
    def edition(self) -> Edition:
        private: Any = (
            self.__pydantic_private__
        )  # by attribute it is ten times slower, and a check asks dozens of times
        return find_edition(self.code, self.units, private["_confirmations"][0])

    @property
    def bar_set_used(self) -> BarSet:
        return self.bar_set or self.edition.bar_set

    @property
    def storey_columns(self) -> set[str]:
        """The ids of the columns that give its storey's critical load."""
        storeys = [
            framing.storey
            for framing in (self.slenderness.x, self.slenderness.y)
            if framing and framing.storey
        ]
        return {each.like for storey in storeys for each in storey.columns if each.like and not each.lean_on}

    @property
    def named_columns(self) -> set[str]:
        """The ids of the columns that its check looks at: those of its storey, and those above and below it."""
        adjoining = (each.id for each in (self.above, self.below) if isinstance(each, Adjoining))
        return self.storey_columns.union(id for id in adjoining if id)

    def bar(self, size: str | Bar) -> Bar:
        return size if isinstance(size, Bar) else find_bar(size, self.bar_set_used)
