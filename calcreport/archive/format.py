"""Format 1 of what a package embeds. docs/archive.md describes it; every later version must read it."""

import hashlib
import json
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from calcreport.errors import InputError, Problem

FORMAT = 1
MANIFEST = "calcreport.json"

Role = Literal["input", "template", "own_steps", "revision", "results", "working", "pages"]
SOURCES: tuple[Role, ...] = ("input", "template", "own_steps", "revision")  # what `build` is given
Status = Literal["pass", "fail"]


class Record(BaseModel):
    """Keys that this version does not know are passed over, so that a later one may add some."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class Attachment(Record):
    name: str
    role: Role
    path: str | None = None  # of an input, as the project names it; of a template, in its folder
    size: int
    sha256: str


class BuildOptions(Record):
    detail: Literal["summary", "brief", "governing", "full"]
    only: list[str] | None


class Manifest(Record):
    format: int
    program: str
    version: str
    options: BuildOptions
    attachments: list[Attachment]  # the project file is the first input


class Statement(Record):
    """Numbers and verdicts that stand together on a page: one line, one row of a table, one sentence."""

    of: str  # what they are, in words that hold none of them
    operands: list[str] = Field(default_factory=list)
    results: list[str]


class KeyedLine(Record):
    symbol: str
    formula: str | None = None
    keyed: str | None
    result: str


class KeyedComparison(Record):
    left_formula: str | None = None
    left: str
    relation: Literal["<", "≤", "=", "≥", ">", "≠"]
    right_formula: str | None = None
    right: str


class KeyedStep(Record):
    title: str
    combination: str | None = None
    lines: list[KeyedLine]
    comparisons: list[KeyedComparison]


class Working(Record):
    steps: list[KeyedStep]
    statements: list[Statement]


class ChapterRecord(Record):
    anchor: str
    title: str
    page: Annotated[int, Field(ge=1)]
    computed: Working
    appended: Working  # the engineer's own steps, which no input gives
    blocks: list[str]  # a digest of each step, table, figure and note, for the next revision's change bars


class Transcript(Record):
    """One page, as it was before its fingerprint was printed."""

    box: tuple[float, float, float, float]
    text: list[tuple[Annotated[str, Field(min_length=1)], float, float, float, int]]  # x, y, size, shade
    shapes: list[tuple[float, float, float, float, int]]  # left, bottom, right, top, shade
    attached: list[str] = Field(default_factory=list)  # the digest of an attached page that it holds


class Display(Record):
    """How to show a column's results to its engineer."""

    units: Literal["SI", "US"] = "SI"
    # By a check's id: its unit, and the size of that in N and mm.
    checks: dict[str, tuple[str, Annotated[float, Field(gt=0)]]] = Field(default_factory=dict)


class ColumnResults(Record):
    """A column of the JSON result, of which only these keys are certain to be there."""

    model_config = ConfigDict(extra="allow")

    id: str
    status: Status
    ratio: float | None
    governing: str
    display: Display = Field(default_factory=Display)


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def parsed(content: bytes, kind: Any, what: str, file: str | None = None) -> Any:
    try:
        return _adapter(kind).validate_json(content)
    except ValidationError as error:
        fault = error.errors(include_input=False)[0]
        reason = ": ".join(filter(None, (".".join(map(str, fault["loc"]))[:80], fault["msg"])))
        raise InputError(Problem(f"{what} is damaged: {reason}", file=file)) from None


def compact(item: object) -> bytes:
    """As JSON on one line, the way that a series holds its items."""
    text = json.dumps(item, separators=(",", ":"), ensure_ascii=False, allow_nan=False)
    return text.encode(errors="replace")


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint(manifest: bytes) -> str:
    digits = digest(manifest)
    return "-".join(digits[start : start + 4] for start in range(0, 24, 4))
