"""The 2004 edition in full; later ones state only how they differ."""

from collections.abc import Mapping
from typing import ClassVar

from calcreport.calc import note
from calcreport.calc.units import DENSITY, MPa, kg, m
from calcreport.codes.contracts.edition import Edition
from calcreport.codes.contracts.rules import Rules
from calcreport.codes.csa_a23_3 import (
    composite,
    detailing,
    fire,
    floor,
    foundation,
    laps,
    materials,
    seismic,
    shear,
    slenderness,
    strength,
    torsion,
)


class CSA04(Edition):
    folder = "csa_a23_3"
    year = "04"
    title = "Design of concrete structures. CSA Group"
    readings = ("The steel's resistance factor multiplies a bar's stress after that is capped at yield.",)
    refuses: ClassVar[Mapping[tuple[str, ...], str]] = {
        ("options", "reduced_area"): "has its own rule for steel below 1 %"
    }
    loading = "NBCC 2005"

    procedures: ClassVar[tuple[type[Rules], ...]] = (
        strength.Strength04,
        slenderness.Slenderness04,
        detailing.Detailing04,
        laps.Laps,
        shear.Shear,
        shear.ShearTension,
        torsion.Torsion,
        floor.Floor,
        foundation.Foundation,
        composite.Composite,
        fire.Fire,
    )

    concrete_strengths = (20 * MPa, 80 * MPa)
    densities = (1500 * kg / m**3, 2500 * kg / m**3)
    greatest_yield_strength = 500 * MPa
    steel_modulus = 200_000 * MPa
    bar_set = "CSA G30.18"

    @property
    def name(self) -> str:
        return f"CSA A23.3-{self.year}"

    def concrete_modulus(self, f_prime_c: float, density: float | None) -> float:
        """8.6.2: Ec, by the short formula where that holds."""
        if density is None and f_prime_c <= materials.SHORT_MODULUS_UP_TO:
            return materials.short_modulus(f_prime_c)
        if density is None:
            density = materials.NORMAL_DENSITY
            note(
                "The short formula for $E_c$ stops at 40 MPa, so {density} is taken.",
                density=DENSITY(density, "gamma_c"),
            )
        return materials.modulus(f_prime_c, density)


class CSA14(CSA04):
    year = "14"
    procedures: ClassVar[tuple[type[Rules], ...]] = (
        seismic.Seismic,
        strength.Strength14,
        slenderness.Slenderness14,
        detailing.Detailing14,
    )
    loading = "NBCC 2015"


class CSA19(CSA14):
    year = "19"
    loading = "NBCC 2020"
    procedures: ClassVar[tuple[type[Rules], ...]] = (slenderness.Slenderness19,)
