"""Column types: keys that many members of a table share."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

from pydantic import TypeAdapter, ValidationError

from calcreport.codes import find_edition
from calcreport.codes.combinations import Case, Combination
from calcreport.codes.loading import STANDARDS
from calcreport.column.stages.loads.combinations import generate
from calcreport.inputs.defaults import merge
from calcreport.inputs.layers import Layer
from calcreport.inputs.layout import INHERITED
from calcreport.inputs.reading import Reading
from calcreport.inputs.table_keys import TypeKeys
from calcreport.inputs.tables.patterns import listed
from calcreport.model.column import Code
from calcreport.model.loading import Combinations, Loading
from calcreport.model.seismic import Seismic


@dataclass(frozen=True, eq=False)
class Type:
    name: str
    keys: TypeKeys
    layer: Layer  # its column keys
    merged: dict[str, Any]  # the same, over the defaults

    def combinations(self, cases: Collection[Case]) -> tuple[Combination, ...]:
        """Of these cases: the type's own, or else its loading standard's. Raises ValueError."""
        if "combinations" not in self.merged:
            return self._generated(cases)
        stated = self._valid("combinations", Combinations)
        if lacking := sorted({case for each in stated for case, _ in each.factors}.difference(cases)):
            raise ValueError(
                f"the combinations of {self.name} hold {listed(lacking)}, which `cases` does not map"
            )
        return stated

    def _generated(self, cases: Collection[Case]) -> tuple[Combination, ...]:
        edition = find_edition(self._valid("code", Code), "SI")
        standard = STANDARDS[self._valid("loading", Loading) if "loading" in self.merged else edition.loading]
        seismic = self._seismic
        if seismic and "E" in cases and "SDS" in standard.keys and seismic.SDS is None:
            raise ValueError("seismic: the earthquake combinations need SDS, for Ev")
        return generate(standard, {case: case for case in cases}, seismic)

    @cached_property
    def is_orthogonal(self) -> bool:
        """Its generated combinations take 100 % of one earthquake case with 30 % of another. Raises ValueError."""
        return "combinations" not in self.merged and bool(self._seismic and self._seismic.orthogonal)

    @property
    def _seismic(self) -> Seismic | None:
        return self._valid("seismic", Seismic) if isinstance(self.merged.get("seismic"), dict) else None

    def _valid(self, key: str, kind: Any) -> Any:
        try:
            return TypeAdapter(kind).validate_python(self.merged.get(key))
        except ValidationError as error:
            first = error.errors()[0]
            raise ValueError(f"{key}: {first.get('ctx', {}).get('error', first['msg'])}") from None


def over_defaults(reading: Reading, data: dict[str, Any]) -> dict[str, Any]:
    root = reading.root.data
    layers = ({key: root[key] for key in INHERITED if key in root}, root.get("defaults"), data)
    return reduce(merge, (layer for layer in layers if isinstance(layer, dict)), {})


def read_types(reading: Reading) -> dict[str, Type] | None:
    """None if any is faulty, as its members would then all seem to lack a type."""
    given = reading.root.data.get("types", {})
    if not isinstance(given, dict):
        return None
    types = {}
    for name, data in given.items():
        layer = reading.root.at("types", name)
        if not isinstance(data, dict):
            reading.problems.append(layer.problem("expected a column's keys"))
            continue
        own = {key: value for key, value in data.items() if key in TypeKeys.model_fields}
        column = {key: value for key, value in data.items() if key not in own}
        if keys := reading.validate(TypeKeys, Layer(own, layer.locate)):
            column = {"group": name} | column
            types[name] = Type(name, keys, Layer(column, layer.locate), over_defaults(reading, column))
    return types if len(types) == len(given) else None
