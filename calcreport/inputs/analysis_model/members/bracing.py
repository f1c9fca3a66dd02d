"""Whether each storey is shown to be braced, from the model's storey forces and drifts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from calcreport.calc import unrecorded
from calcreport.codes.north_american.sway import NON_SWAY_INDEX, stability_index
from calcreport.inputs.analysis_model.reader import catalogue
from calcreport.inputs.analysis_model.reader.model import AnalysisModel
from calcreport.inputs.analysis_model.reader.storey_results import DIRECTIONS, Drift
from calcreport.inputs.tables.patterns import listed

Terms = Mapping[str, float]  # a combination, as factors on the table's results


class Bracing:
    def __init__(self, model: AnalysisModel) -> None:
        self._model = model
        self._indexes: dict[str, dict[str, float | None]] = defaultdict(
            dict
        )  # the largest Q, or None if unknown

    def loads(self, storey: str, combinations: Iterable[Terms]) -> list[float] | None:
        """The storey's vertical load in each; None if the workbook lacks any."""
        results = self._model.storey_results.get(storey)
        try:
            return (
                [sum(factor * results.P[name] for name, factor in terms.items()) for terms in combinations]
                if results
                else None
            )
        except KeyError:
            return None

    def drift(self, storey: str, heading: complex, loads: list[float] | None) -> Drift | None:
        """In the direction of `heading`; for a column at a skew, in the more flexible of X and Y."""
        results = self._model.storey_results.get(storey)
        parts = zip(DIRECTIONS, (heading.real, heading.imag), strict=True)
        drifts = {
            direction: results.drifts.get(direction) if results and loads else None
            for direction, part in parts
            if abs(part) > 0.1
        }
        for direction, drift in drifts.items():
            earlier = self._indexes[storey].get(direction, 0.0)
            Q = max(_index(max(loads), drift), earlier) if drift and loads and earlier is not None else None
            self._indexes[storey][direction] = Q
        found = [drift for drift in drifts.values() if drift]
        return max(found, key=lambda drift: drift.flexibility) if len(found) == len(drifts) else None

    def verdict(self, storey: str) -> str:
        indexes = self._indexes.get(storey, {})
        if not indexes or None in indexes.values():
            return "assumed braced"
        return (
            "shown braced" if all((Q or 0.0) <= NON_SWAY_INDEX for Q in indexes.values()) else "shown to sway"
        )

    def remarks(self) -> Iterator[str]:
        if any(Q is not None for indexes in self._indexes.values() for Q in indexes.values()):
            yield "Q is from the model's storey drifts, which are assumed to be first-order and of cracked sections."
        for storey, indexes in self._indexes.items():
            if any(Q is not None for Q in indexes.values()):
                found = (f"along {direction} {_finding(Q)}" for direction, Q in sorted(indexes.items()))
                yield f"{storey} {', and '.join(found)}."

    def doubts(self) -> Iterator[str]:
        unknown = defaultdict(list)
        for storey, indexes in self._indexes.items():
            if directions := sorted(direction for direction, Q in indexes.items() if Q is None):
                unknown[" and ".join(directions)].append(storey)
        for along, storeys in unknown.items():
            verb = "are" if len(storeys) > 1 else "is"
            yield f"{listed(storeys)} {verb} only assumed to be braced along {along}. {self._remedy}"

    @property
    def _remedy(self) -> str:
        model = self._model
        if model.tables.program == "SAP2000":
            return "Type each `storey` under `slenderness`, since SAP2000 gives no storey drifts"
        tables = " and ".join(map(model.title, (catalogue.STOREY_FORCES, catalogue.STOREY_DRIFTS)))
        return f"Export {tables}, for the strength combinations and a lateral load case each way"


def _index(P: float, drift: Drift) -> float:
    with unrecorded():
        return float(stability_index(P, drift.ratio, drift.shear, 1.0))


def _finding(Q: float | None) -> str:
    if Q is None:
        return "is only assumed to be braced"
    if Q <= NON_SWAY_INDEX:
        return f"is shown to be braced (Q is at most {Q:.3f})"
    return f"sways (Q reaches {Q:.3f}), so its moments are magnified"
