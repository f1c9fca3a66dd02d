"""Sets a step as one row of a table: its title, its lines, its verdict and its clause."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcreport.calc.blocks import Clause
from calcreport.report.look import TEXT_WIDTH
from calcreport.report.metrics import advance
from calcreport.report.rows import broken
from calcreport.report.tables import measure

# In points, as in dense.css.
TITLE_WIDTH, TITLE_SIZE, TITLE_LINE = 126.0, 7.0, 7.6
CLAUSE_SIZE, TEXT_SIZE, WORDS_SIZE, LINE = 7.0, 7.5, 7.2, 9.6
TABLE_SIZE, FIGURE_SCALE = 7.5, 0.85
WIDTH = TEXT_WIDTH - TITLE_WIDTH - 4
LONGEST_RUN = 70.0  # of a title, past its column
VERDICT_END = 46.0  # from the right margin, unless a long clause needs more
OVERLAP = 0.8  # of the margins of two lines of working
GAP = 8.0
LONGEST_VERDICT = 6  # letters; a longer outcome is a sentence, which follows its line


@dataclass
class Piece:
    """A line of working, or the words that follow one."""

    width: float  # all that there is, if it has several lines
    end: float  # the width of its last line
    last: float  # and its height
    svg: str = ""
    name: str = ""  # of that drawing
    outcome: str = ""
    where: str = ""
    stated: Sequence[dict[str, Any]] = ()  # what `where` is made of
    lead: str = ""
    status: str | None = None
    verdict: str = ""
    indent: float = 0.0  # if it goes on from the piece before, on the same line
    rise: float = 0.0


@dataclass(frozen=True)
class DenseRow:
    title: str
    clause: Clause | None

    @property
    def clause_width(self) -> float:
        return advance(self.clause.printed, "upright") * CLAUSE_SIZE + 6 if self.clause else 0.0

    @property
    def title_lines(self) -> list[str]:
        return list(broken(self.title, TITLE_WIDTH / TITLE_SIZE))

    @property
    def verdict_end(self) -> float:
        return max(self.clause_width, VERDICT_END)

    def room(self, outcome: str = "", status: str | None = None) -> float:
        """For a line with this outcome."""
        if _is_verdict(outcome, status):
            return WIDTH - self.verdict_end - (advance(outcome, "bold") + 1) * TEXT_SIZE
        return WIDTH - self.clause_width

    def laid_out(self, lines: Sequence[dict[str, Any]]) -> dict[str, Any]:
        """A title that would wrap beside a single short line runs on instead, and pushes that line along.

        The title has no height of its own, which is quick to lay out, so the step is given that which it needs.
        """
        pieces = list(self._packed(lines))
        wrapped = len(self.title_lines)
        run = advance(self.title, "upright") * TITLE_SIZE - TITLE_WIDTH + 2
        if pieces and wrapped > 1 and run <= LONGEST_RUN and all(piece.indent for piece in pieces[1:]):
            moved = [replace(piece, indent=round(piece.indent + run, 1)) for piece in pieces]
            if all(piece.indent + piece.width <= self.room(piece.verdict, piece.status) for piece in moved):
                return {"pieces": moved, "runs_on": True, "height": None}
        height = round((wrapped - 1) * TITLE_LINE + LINE, 1) if wrapped > 1 else None
        return {"pieces": pieces, "runs_on": False, "height": height}

    def _packed(self, lines: Sequence[dict[str, Any]]) -> Iterator[Piece]:
        """Each piece goes on from the one before, if it fits."""
        end, rise = WIDTH, 0.0
        for piece in _pieces(lines):
            if end + GAP + piece.width <= self.room(piece.verdict, piece.status):
                piece.indent, piece.rise = round(end + GAP, 1), round(rise, 2)
            end, rise = WIDTH if piece.verdict else piece.indent + piece.end, piece.last
            yield piece


def _is_verdict(outcome: str, status: str | None) -> bool:
    return bool(status) and 0 < len(outcome) <= LONGEST_VERDICT


def _pieces(lines: Iterable[dict[str, Any]]) -> Iterator[Piece]:
    for line in lines:
        flow, outcome, status = line["flow"], line["outcome"], line["status"]
        verdict = outcome if _is_verdict(outcome, status) else ""
        width = flow.end if flow.is_one_line else WIDTH
        yield Piece(
            width, flow.end, flow.last - OVERLAP, flow.svg, line["name"], verdict=verdict, status=status
        )
        if outcome and not verdict:
            width = (advance(outcome, "bold") + 1.5) * WORDS_SIZE
            yield Piece(width, width, LINE, outcome=outcome, status=status)
        if line["where"]:
            width = measure(line["words"])[1] * WORDS_SIZE  # an estimate, so nothing goes on from it
            yield Piece(width, WIDTH, LINE, where=line["words"], stated=line["where"], lead=line["lead"])
