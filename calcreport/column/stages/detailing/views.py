"""What the detailer's figures show, as data in mm. report/figures draws them."""

from dataclasses import dataclass

from calcreport.calc import figure
from calcreport.codes.contracts.detailing import Crank
from calcreport.column.results.bar_list import BarList
from calcreport.column.results.tie_runs import TieRun
from calcreport.column.section.heights import caged_height
from calcreport.mechanics.regions import Array


@dataclass(frozen=True)
class CageElevation:
    """One storey, from floor to floor."""

    height: float | None
    clear: float | None  # up to the soffit
    bars: str
    tie: str  # the size
    spiral: bool
    spacing: float
    first: float
    runs: tuple[TieRun, ...]  # none where the height is not known
    splice: tuple[float, float]  # where its own bars begin, and where those from below end
    projection: float | None  # None at the roof
    crank: Crank | None
    stops: bool  # its bars end at the floor above
    dowels: float | None  # how far below that floor they reach
    footing: str | None  # its dowels


@dataclass(frozen=True)
class TieShapes:
    """Each kind of tie by itself: its mark, and its centre line."""

    marks: tuple[str, ...]
    paths: tuple[Array, ...]
    diameter: float


def write_figures(bars: BarList) -> None:
    """The storey in elevation, and the shape of each tie."""
    detailing, footing = bars.detailing, bars.footing
    cage, lap, (crank, stops, dowels) = detailing.member.cage, detailing.lap, detailing.transition
    elevation = CageElevation(
        detailing.height,
        caged_height(detailing.member.column),
        cage.bar_text,
        cage.transverse.name,
        cage.spiral,
        detailing.spacing,
        detailing.first,
        tuple(bars.runs),
        (detailing.splice_start, detailing.starter),
        None if bars.ends_at_roof else bars.projection,
        crank,
        stops,
        dowels.embedment if dowels else lap.length if stops and lap else None,
        footing and f"{footing.number}-{footing.bar.name}",
    )
    splice = detailing.member.column.detailing.splice
    is_staggered = lap and (cage.largest.count > 1 or (splice and splice.share < 1))
    figure(
        "Reinforcement in elevation; width not to scale"
        + ". The stagger of the laps is not drawn" * bool(is_staggered),
        elevation,
    )
    if bent := {item.mark: item.path for item in bars.items if item.path is not None}:
        shapes = TieShapes(tuple(bent), tuple(bent.values()), cage.transverse.diameter)
        figure(f"Shape of the {'spiral' if cage.spiral else 'ties'}, with outside dimensions", shapes)
