"""The National Building Code of Canada: the strength combinations and live load reduction."""

from collections.abc import Collection
from typing import ClassVar

from calcreport.calc import stated, step
from calcreport.calc.functions import sqrt
from calcreport.calc.units import RATIO, FloorArea, Ratio, kPa, m
from calcreport.codes.combinations import Earthquake, Factors, Rule
from calcreport.codes.loading.standard import SeismicLoading, Standard, Tributary

DEAD = (1.25, 0.9)
ORDINARY, HEAVY = "residential and office floors", "retail, storage, garage and like floors"
# Rd and Ro of concrete moment frames.
FORCE_MODIFIERS = {"ductile": (4.0, 1.7), "moderately_ductile": (2.5, 1.4), "conventional": (1.5, 1.3)}


@step("Factor that gives the forces at RdRo = 1.3, which need not be exceeded")
def nominally_elastic(R_d: Ratio, R_o: Ratio) -> Ratio:
    k_E = max(R_d * R_o / 1.3, 1)
    return k_E


@step("Live load reduction factor")
def ordinary_reduction(A_T: FloorArea) -> Ratio:
    R_L = 0.3 + sqrt(9.8 * m**2 / A_T) if 20 * m**2 < A_T else 1
    return R_L


@step("Live load reduction factor")
def heavy_reduction(A_T: FloorArea) -> Ratio:
    R_L = 0.5 + sqrt(20 * m**2 / A_T) if 80 * m**2 < A_T else 1
    return R_L


# The code has no cases Lr and R: they go with L and S.
def _live(factor: float) -> Factors:
    return {"L": factor, "Lr": factor}


def _snow(factor: float) -> Factors:
    return {"S": factor, "R": factor}


class NBCC05(Standard):
    name = "NBCC 2005"
    title = "National Building Code of Canada. National Research Council of Canada"
    family = "NBCC"
    clauses: ClassVar[dict[str, tuple[str, bool]]] = {
        "combinations": ("4.1.3.2", False),
        "orthogonal": ("4.1.8.8", False),
        "live_load": ("4.1.5.9", False),
    }
    reading = (
        "Roof live load goes with live load, and rain with snow. As a companion, the live load of storage, "
        "equipment and service areas takes 0.5 more, but only where the input marks it as storage."
    )
    earth_pressure = 1.5
    added_for_storage = 0.5
    reduction_scope = (
        "Retail, storage, manufacturing and garage floors, and assembly floors with 4.8 kPa or more, form one "
        "class; residential and office floors form another. Lighter assembly loads and roofs are not reduced."
    )
    keys = frozenset({"Rd", "Ro"})

    companion: ClassVar[float] = 0.5  # on snow beside live load, and on live load beside snow

    def rules(self, earthquake: Earthquake) -> tuple[Rule, ...]:
        return (
            Rule((1.4,), {}),
            Rule(DEAD, _live(1.5), ((_snow(self.companion), {"W": 0.4}),)),
            Rule(DEAD, _snow(1.5), ((_live(self.companion), {"W": 0.4}),)),
            Rule(DEAD, {"W": 1.4}, ((_live(0.5), _snow(0.5)),)),
            Rule((1.0,), {"E": earthquake.factor}, ((_live(0.5),), (_snow(0.25),))),
            Rule(DEAD, {"H": self.earth_pressure}),
        )

    def earthquake(self, seismic: SeismicLoading) -> Earthquake:
        """E is used as it is given, with no vertical effect."""
        return Earthquake(orthogonal=seismic.orthogonal)

    def overstrength(self, seismic: SeismicLoading) -> float | None:
        """RdRo/1.3; None where Rd and Ro are not given and the system has none of its own."""
        R_d, R_o = FORCE_MODIFIERS.get(seismic.system, (None, None))
        R_d, R_o = seismic.Rd or R_d, seismic.Ro or R_o
        if not (R_d and R_o):
            return None
        stated("Force modification factors", RATIO(R_d, "R_d"), RATIO(R_o, "R_o"))
        return round(float(nominally_elastic(R_d, R_o)), 10)

    def state_earthquake(self, seismic: SeismicLoading, given: Collection[str]) -> None:
        """It has no factor of its own to print."""

    def load_class(self, use: str, pressure: float) -> str | None:
        if use == "roof" or (use == "assembly" and pressure < 4.8 * kPa * (1 - 1e-9)):
            return None
        return ORDINARY if use in ("residential", "office") else HEAVY

    def reduction(self, load_class: str, tributary: Tributary) -> float:
        formula = ordinary_reduction if load_class == ORDINARY else heavy_reduction
        return formula.using(clause=self.cite("live_load"))(tributary.area)


class NBCC10(NBCC05):
    name = "NBCC 2010"
    clauses: ClassVar[dict[str, tuple[str, bool]]] = NBCC05.clauses | {"live_load": ("4.1.5.8", False)}


class NBCC15(NBCC10):
    name = "NBCC 2015"
    companion = 1.0


class NBCC20(NBCC15):
    name = "NBCC 2020"
