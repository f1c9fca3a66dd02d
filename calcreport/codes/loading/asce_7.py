"""ASCE 7: the strength combinations, the earthquake load effect and live load reduction."""

from collections.abc import Collection, Iterator
from typing import ClassVar

from calcreport.calc import stated, step, unrecorded
from calcreport.calc.functions import sqrt
from calcreport.calc.units import RATIO, Count, FloorArea, Ratio, ft, m, psf
from calcreport.codes.combinations import Earthquake, Factors, Rule
from calcreport.codes.loading.standard import SeismicLoading, Standard, Tributary

REDUNDANCY = 1.3  # ρ, unless the structure is shown to be redundant
OVERSTRENGTH = 3.0  # Ω0 of concrete moment frames


@step("Factors on dead load with the vertical earthquake effect")
def dead_with_vertical_effect(S_DS: Ratio) -> tuple[Ratio, Ratio]:
    alpha_D_max = 1.2 + 0.2 * S_DS  # Factor on dead load, with the vertical effect downward
    alpha_D_min = 0.9 - 0.2 * S_DS  # Factor on dead load, with the vertical effect upward
    return alpha_D_max, alpha_D_min


@step("Minimum reduction factor")
def minimum_reduction(n_f: Count) -> Ratio:
    R_min = 0.4 if n_f >= 2 else 0.5
    return R_min


@step("Live load reduction factor")
def reduction_us(K_LL: Ratio, A_T: FloorArea, R_min: Ratio) -> Ratio:
    R_L = max(0.25 + 15 * ft / sqrt(K_LL * A_T), R_min) if 400 * ft**2 <= K_LL * A_T else 1
    return R_L


@step("Live load reduction factor")
def reduction_si(K_LL: Ratio, A_T: FloorArea, R_min: Ratio) -> Ratio:
    R_L = max(0.25 + 4.57 * m / sqrt(K_LL * A_T), R_min) if 37.16 * m**2 <= K_LL * A_T else 1
    return R_L


class ASCE02(Standard):
    name = "ASCE 7-02"
    title = "Minimum design loads for buildings and other structures. American Society of Civil Engineers"
    family = "ASCE 7"
    clauses: ClassVar[dict[str, tuple[str, bool]]] = {
        "combinations": ("2.3.2", False),
        "vertical_effect": ("9.5.2.7", False),
        "redundancy": ("9.5.2.4", False),
        "overstrength": ("9.5.2.7.1", False),
        "orthogonal": ("9.5.2.5.2", False),
        "live_load": ("4.8.1", False),
    }
    reading = "Any wind load is taken as given at service level."
    earth_pressure = 1.6
    keys = frozenset({"SDS", "rho", "Omega0", "K_LL"})
    reduction_scope = (
        "Garages, assembly floors, roofs and loads above 100 lb/ft² (4.79 kPa) are not reduced. The smaller "
        "reduction that some of them are allowed over several floors is not taken."
    )

    wind: ClassVar[float] = 1.6
    snow_principal: ClassVar[float] = 1.6
    snow_companion: ClassVar[float] = 0.5
    snow_with_earthquake: ClassVar[float] = 0.2

    def rules(self, earthquake: Earthquake) -> tuple[Rule, ...]:
        with unrecorded():
            down, up = (round(float(each), 10) for each in dead_with_vertical_effect(earthquake.S_DS))
        live: tuple[Factors, ...] = ({"L": 1.0},)
        roofs: tuple[Factors, ...] = ({"Lr": 1.6}, {"S": self.snow_principal}, {"R": 1.6})
        lesser_roofs: tuple[Factors, ...] = ({"Lr": 0.5}, {"S": self.snow_companion}, {"R": 0.5})
        return (
            Rule((1.4,), {}),
            Rule((1.2,), {"L": 1.6}, (lesser_roofs,)),
            *(Rule((1.2,), roof, ((*live, {"W": self.wind / 2}),)) for roof in roofs),
            Rule((1.2,), {"W": self.wind}, (live, lesser_roofs)),
            Rule((down,), {"E": earthquake.factor}, (live, ({"S": self.snow_with_earthquake},))),
            Rule((0.9,), {"W": self.wind}),
            Rule((up,), {"E": earthquake.factor}),
        )

    def earthquake(self, seismic: SeismicLoading) -> Earthquake:
        """E = ρ·QE ± 0.2·SDS·D."""
        return Earthquake(seismic.SDS or 0.0, seismic.rho, seismic.orthogonal)

    def overstrength(self, seismic: SeismicLoading) -> float:
        """Ω0, which takes the place of ρ."""
        return seismic.Omega0 or OVERSTRENGTH

    def under_wall(self, seismic: SeismicLoading) -> Earthquake | None:
        """A column under a discontinued wall must resist the combinations with Ω0 too."""
        return self.amplified(seismic) if seismic.supports_wall else None

    def state_earthquake(self, seismic: SeismicLoading, given: Collection[str]) -> None:
        assumed = "" if "rho" in given else " (assumed)"
        title = f"Redundancy factor on the horizontal earthquake effect{assumed}"
        stated(title, RATIO(seismic.rho, "rho_E"), clause=self.cite("redundancy"))
        stated("Design spectral acceleration at short periods", RATIO(seismic.SDS, "S_DS"))
        dead_with_vertical_effect.using(clause=self.cite("vertical_effect"))(seismic.SDS)
        if seismic.supports_wall:
            title = "Under a discontinued wall, the combinations are repeated with the overstrength factor"
            stated(title, RATIO(self.overstrength(seismic), "Omega_0"), clause=self.cite("overstrength"))

    def earthquake_basis(self, seismic: SeismicLoading, given: Collection[str]) -> Iterator[str]:
        rho = f"{seismic.rho:g}" + ", which is assumed" * ("rho" not in given)
        yield f"The earthquake combinations take SDS = {seismic.SDS:g} and a redundancy factor of {rho}."
        yield from super().earthquake_basis(seismic, given)

    def load_class(self, use: str, pressure: float) -> str | None:
        excluded = use in ("garage", "assembly", "roof") or pressure > 100 * psf * (1 + 1e-9)
        return None if excluded else "reducible floors"

    def reduction(self, load_class: str, tributary: Tributary) -> float:
        clause = self.cite("live_load")
        R_min = minimum_reduction.using(clause=clause)(tributary.floors)
        formula = reduction_us if tributary.units == "US" else reduction_si
        return formula.using(clause=clause)(tributary.K_LL, tributary.area, R_min)


class ASCE10(ASCE02):
    name = "ASCE 7-10"
    clauses: ClassVar[dict[str, tuple[str, bool]]] = {
        "combinations": ("2.3.2", False),
        "vertical_effect": ("12.4.2.2", False),
        "redundancy": ("12.3.4", False),
        "overstrength": ("12.4.3.1", False),
        "orthogonal": ("12.5.3", False),
        "live_load": ("4.7.2", True),  # in published calculation sheets
    }
    reading = "Any wind load is taken as given at strength level."
    wind = 1.0


class ASCE16(ASCE10):
    name = "ASCE 7-16"
    title = (
        "Minimum design loads and associated criteria for buildings and other structures. "
        "American Society of Civil Engineers"
    )
    clauses: ClassVar[dict[str, tuple[str, bool]]] = ASCE10.clauses | {
        "combinations": ("2.3", True),  # this and the next two are in ideCAD's help
        "redundancy": ("12.3.4", True),
        "overstrength": ("12.4.3.1", True),
        "live_load": ("4.7.2", False),
    }


class ASCE22(ASCE16):
    name = "ASCE 7-22"
    clauses: ClassVar[dict[str, tuple[str, bool]]] = {
        topic: (number, False) for topic, (number, _) in ASCE16.clauses.items()
    }
    reading = (
        "Wind and snow are taken as given at strength level. A snow load from an earlier edition is at "
        "service level, and is unsafe with these factors."
    )
    snow_principal = 1.0
    snow_companion = 0.3
    snow_with_earthquake = 0.15
