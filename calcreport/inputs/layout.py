"""The top level of a project file."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, SkipValidation

from calcreport.calc.units import UnitSystem
from calcreport.inputs.table_keys import ForceTables, Schedules, Types
from calcreport.model import Column, ProjectInfo
from calcreport.model.column import Code, MomentSigns
from calcreport.model.fields import Model, Name
from calcreport.model.loading import Loading
from calcreport.model.storeys import Levels

FORMAT = 1
INHERITED = ("code", "loading", "units", "moment_signs")

# Some of a column's keys. They are validated once they have been merged with the rest.
PartialColumn = Annotated[Column, SkipValidation]


def _whole(value: Any) -> Any:
    return FORMAT if value in (f"{FORMAT}", f"{FORMAT}.0") else value


class ProjectFile(Model):
    format: Annotated[Literal[1], BeforeValidator(_whole)] = Field(
        1, description="The version of this layout"
    )
    editor_schema: str | None = Field(None, alias="$schema", description="For editors; not read")
    project: ProjectInfo = Field(default_factory=ProjectInfo, description="The cover and the title block")
    code: Code | None = Field(None, description="The design code of every column that names none")
    loading: Loading | None = Field(
        None, description="The standard for combinations and live load reduction; default: the code's own"
    )
    units: UnitSystem | None = Field(None, description="What is printed; default: US if fc is in psi or ksi")
    moment_signs: MomentSigns = Field("diagram", description="end: the same sign is double curvature")
    storeys: Levels = Field((), description="From the top down; the columns of one label then form a line")
    defaults: PartialColumn | None = Field(None, description="Any keys of a column; its own keys win")
    columns: list[PartialColumn] = Field([], description="The columns to check")
    forces: ForceTables = Field((), description="Tables of member forces from ETABS or SAP2000")
    types: Types = Field({}, description="Column types by name, for `forces` and for a schedule")
    schedule: Schedules = Field((), description="CSV or xlsx tables of columns and their loads")
    designed: dict[str, PartialColumn] = Field(
        {}, description="Written by `design`: what it chose for the columns of tables, by id"
    )


class Outline(ProjectFile):
    """The same without the shape of its columns, which would take a twentieth of a second to prepare."""

    defaults: Any = None
    columns: list[Any] = Field([])
    types: dict[Name, Any] = Field({})
    designed: dict[str, Any] = Field({})
