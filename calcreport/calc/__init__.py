"""The step engine. Knows nothing of concrete."""

from calcreport.calc.blocks import Clause
from calcreport.calc.context import combination, only, recording, scope, symbols, unrecorded
from calcreport.calc.faults import StepError
from calcreport.calc.sheet import Sheet
from calcreport.calc.sourcing import as_said, derived, named, sourced
from calcreport.calc.statements import compare, figure, given, heading, note, root, stated, stated_if_new
from calcreport.calc.steps import Step, step
from calcreport.calc.tables import table
from calcreport.calc.text import prose

__all__ = [
    "Clause",
    "Sheet",
    "Step",
    "StepError",
    "as_said",
    "combination",
    "compare",
    "derived",
    "figure",
    "given",
    "heading",
    "named",
    "note",
    "only",
    "prose",
    "recording",
    "root",
    "scope",
    "sourced",
    "stated",
    "stated_if_new",
    "step",
    "symbols",
    "table",
    "unrecorded",
]
