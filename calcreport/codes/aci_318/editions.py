"""The 2002 edition in full; later ones state only how they differ."""

from collections.abc import Mapping
from typing import ClassVar

from calcreport.calc.units import MPa, ft, kg, ksi, lb, m, psi
from calcreport.codes.aci_318 import (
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
from calcreport.codes.bars import BarSet
from calcreport.codes.contracts.edition import Edition
from calcreport.codes.contracts.rules import Rules


class ACI02(Edition):
    folder = "aci_318"
    year = "02"
    title = "Building code requirements for structural concrete. American Concrete Institute"
    notation: ClassVar[dict[str, str]] = {
        "P_f": "P_u",
        "P_f_min": "P_u_min",
        "P_f_max": "P_u_max",
        "M_r_min": "phi_M_n_min",
        "B_r": "phi_B_n",
        "B_r_c": "phi_B_n_c",
        "B_r_d": "phi_B_n_d",
        "B_r_f": "phi_B_n_f",
        "M_f": "M_u",
        "M_f_x": "M_u_x",
        "M_f_y": "M_u_y",
        "T_f": "T_u",
        "V_f": "V_u",
        "V_f_x": "V_u_x",
        "V_f_y": "V_u_y",
        "V_r": "phi_V_n",
        "V_r_x": "phi_V_n_x",
        "V_r_y": "phi_V_n_y",
        "V_r_max": "phi_V_n_max",
        "Sigma_P_f": "Sigma_P_u",
        "P_r": "phi_P_n",
        "P_r_0": "phi_P_0",
        "P_r_max": "phi_P_n_max",
        "P_r_t": "phi_P_nt",
        "P_r_x": "phi_P_n_x",
        "P_r_y": "phi_P_n_y",
        "P_r_xy": "phi_P_n_xy",
        "M_r": "phi_M_n",
        "M_r_x": "phi_M_n_x",
        "M_r_y": "phi_M_n_y",
        "M_r_x0": "phi_M_n_x0",
        "M_r_y0": "phi_M_n_y0",
        "I_st": "I_se",
        "phi_m": "phi_K",
        "gamma_c": "w_c",
        "v_0": "lamb*sqrt(f_prime_c)",
        "v_N": "P_f/(6*A_g)",
        "k_c": "",
        "k_d": "",
        "k_tr": "(c_b+K_tr)/d_b",
        "psi_d": "psi_e",
    }
    readings = (
        "The strength reduction factor follows the strain of the farthest bar, at right angles to the "
        "neutral axis.",
    )
    loading = "ASCE 7-02"
    procedures: ClassVar[tuple[type[Rules], ...]] = (
        strength.Strength02,
        slenderness.Slenderness02,
        detailing.Detailing02,
        laps.Laps02,
        torsion.Torsion,
        shear.Shear02,
        floor.Floor02,
        foundation.Foundation02,
        composite.Composite,
        fire.Fire,
    )

    @property
    def name(self) -> str:
        return f"ACI {self.pick('318', '318M')}-{self.year}"

    @property
    def bar_set(self) -> BarSet:
        return "ASTM A615" if self.units == "US" else "ASTM A615M"

    @property
    def concrete_strengths(self) -> tuple[float, float]:
        """19.2.1.1 (-02: 5.1.1): the range of f′c."""
        return self.pick(2500 * psi, 17 * MPa), float("inf")

    @property
    def densities(self) -> tuple[float, float]:
        """19.2.2.1 (-02: 8.5.1): the range of density in the formula for Ec."""
        return self.pick((90 * lb / ft**3, 160 * lb / ft**3), (1440 * kg / m**3, 2560 * kg / m**3))

    @property
    def greatest_yield_strength(self) -> float:
        """20.2.2 (-02: 9.4): the maximum fy."""
        return self.pick(80 * ksi, 550 * MPa)

    @property
    def steel_modulus(self) -> float:
        """20.2.2 (-02: 8.5): Es."""
        return self.pick(29_000 * ksi, 200_000 * MPa)

    def concrete_modulus(self, f_prime_c: float, density: float | None) -> float:
        """19.2.2.1 (-02: 8.5.1): Ec, from the density where that is given."""
        if density is None:
            return self.pick(materials.short_modulus_us, materials.short_modulus_si)(f_prime_c)
        return self.pick(materials.modulus_us, materials.modulus_si)(f_prime_c, density)


class ACI14(ACI02):
    year = "14"
    procedures: ClassVar[tuple[type[Rules], ...]] = (
        seismic.Seismic14,
        strength.Strength14,
        slenderness.Slenderness14,
        detailing.Detailing14,
        laps.Laps14,
        shear.Shear14,
        floor.Floor14,
    )
    notation: ClassVar[dict[str, str]] = ACI02.notation | {"beta_d": "beta_dns", "epsilon_y": "epsilon_ty"}
    loading = "ASCE 7-10"


class ACI19(ACI14):
    year = "19"
    notation: ClassVar[dict[str, str]] = ACI14.notation | {"psi_d": "psi_e*psi_g"}
    loading = "ASCE 7-16"
    procedures: ClassVar[tuple[type[Rules], ...]] = (
        seismic.Seismic19,
        strength.Strength19,
        laps.Laps19,
        shear.Shear19,
        floor.Floor19,
        foundation.Foundation19,
    )
    refuses: ClassVar[Mapping[tuple[str, ...], str]] = {
        ("composite",): "leaves composite columns to AISC 360"
    }

    @property
    def greatest_yield_strength(self) -> float:
        """20.2.2.4: the maximum fy."""
        return self.pick(100 * ksi, 690 * MPa)
