"""The member with cracking, creep and yielding, loaded until it fails."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import isnan

import numpy as np

from calcreport.calc import note, recording, root, stated, symbols, table, unrecorded
from calcreport.calc.units import CURVATURE, FORCE, LENGTH, MOMENT, RATIO, STRESS
from calcreport.column.results.column import ColumnResult
from calcreport.column.studies.second_order.strut import Strut
from calcreport.formulas import second_order as steps
from calcreport.mechanics.beam_column import BentShape, LoadPath, load_path, nonlinear_member
from calcreport.mechanics.materials import StrengthFactor
from calcreport.mechanics.moment_curvature import ConcreteCurve, Strips
from calcreport.mechanics.regions import Array
from calcreport.mechanics.resistance import resistance
from calcreport.mechanics.section import Section
from calcreport.model.framing import Axis

_ENDINGS = {
    "material": "The worst section has reached its strength: a material failure.",
    "stability": "No greater load is in equilibrium, though no section has reached its strength: a stability failure.",
}


@dataclass(frozen=True)
class Laws:
    """The materials with their own resistance factors. A factor on the whole section comes afterwards."""

    section: Section
    concrete: ConcreteCurve
    axis: Axis

    @cached_property
    def strips(self) -> Strips:
        return Strips(self.section, self.concrete, self.axis)

    def farthest_strain(self, P: Array | float) -> Array:
        """Of the section that fails under this axial load, by the code's stress block. It sets ACI's φ."""
        section, about_x = self.section, self.axis == "x"
        materials = replace(section.materials, strength_factor=StrengthFactor())
        nominal = Section(section.shape, section.bar_xy, section.bar_areas, materials, section.steel)
        return np.nan_to_num(resistance(nominal, P, float(about_x), float(not about_x)).epsilon_t)

    def phi(self, P: Array) -> Array:
        """The strength reduction factor under this axial load."""
        return self.section.materials.strength_factor.at(self.farthest_strain(P))


@dataclass(frozen=True)
class Peak:
    laws: Laws
    path: LoadPath  # before phi
    phi: float
    Pr: float
    ratio: float

    def to_dict(self) -> dict[str, float | str | None]:
        return {
            "creep": self.laws.concrete.creep,
            "P_peak": float(self.path.P[-1]),
            "phi": self.phi,
            "Pr": self.Pr,
            "ratio": self.ratio,
            "failure": self.path.failure,
        }


def laws_of(result: ColumnResult, strut: Strut, creep: float) -> Laws:
    """The stress-strain laws of the concrete and the steel, with creep."""
    member, section = result.member, result.capacity.section
    materials, E_c = section.materials, member.E_c
    note(
        "Concrete takes no tension. Its stress follows a parabola up to that of the code's block, and stays "
        "there until it crushes; creep stretches every strain. The bars are elastic-plastic. Resistance "
        "factors apply as in the check. Shrinkage and tension stiffening are left out. No code prescribes "
        "these laws."
    )
    with unrecorded():
        phi_c = (
            materials.block_stress
            / member.edition.strength.design_materials(result.capacity.data, False).block_stress
        )
    E_cd = steps.factored_modulus(phi_c, E_c) if phi_c != 1 else E_c
    stated("Final creep coefficient", RATIO(creep, "C_u"))
    C_ef = steps.effective_creep(strut.beta_d.item(), creep)
    stated("Peak stress of the concrete", STRESS(materials.block_stress, "f_cd"))
    with symbols(**({"E_cd": "E_c"} if phi_c == 1 else {})):
        steps.crept_strains(materials.block_stress, E_cd, materials.epsilon_cu, C_ef)
    return Laws(section, ConcreteCurve(materials.block_stress, E_cd, materials.epsilon_cu, C_ef), strut.axis)


def find_peak(result: ColumnResult, strut: Strut, laws: Laws) -> Peak:
    """The maximum load that the member carries at these eccentricities."""
    P_f, materials = strut.P.item(), laws.section.materials
    steps.end_eccentricities(strut.M_A, strut.M_B, strut.P)
    e_bottom, e_top = np.divide(strut.ends(), P_f)
    path = load_path(laws.section, laws.concrete, strut.length, e_bottom, e_top, laws.axis)
    P_peak = float(path.P[-1])
    if recording():
        _prove(result, strut, laws, path)
    epsilon_t = float(laws.farthest_strain(P_peak))
    if materials.strength_factor.varies:
        title = "Strain of the farthest bar, when the stress block fails under that axial load"
        root(title, RATIO(epsilon_t, "epsilon_t"), clause="strain_compatibility")
    phi = float(result.member.edition.strength.strength_factor(materials, epsilon_t))
    loads = P_peak, result.capacity.limits.P_max
    P_r = steps.member_resistance(*loads) if phi == 1 else steps.reduced_resistance(phi, *loads)
    return Peak(laws, path, phi, P_r, steps.member_ratio(P_f, P_r))


def under_load(strut: Strut, peak: Peak) -> BentShape | None:
    """At the factored load, with every stress times φ; None if the member fails first."""
    laws, phi = peak.laws, peak.phi
    P, M_bottom, M_top = np.divide([strut.P.item(), *strut.ends()], phi)
    path = nonlinear_member(laws.section, laws.concrete, strut.length, P, M_bottom, M_top, laws.axis)
    if path.failure:
        note("The member fails before it reaches the factored load.", tone="warning")
        return None
    shape = path.shape._replace(M_first=phi * path.shape.M_first, M=phi * path.shape.M)
    if recording():
        note("Under the factored load itself" + ", with every stress multiplied by $phi$" * (phi != 1) + ":")
        with symbols(P="P_f", M="M_nl"):
            _worst_moment(strut, strut.P.item(), shape)
        rows = np.array([_from_A(strut, shape), shape.curvature, shape.deflection, shape.M_first, shape.M]).T
        headers = zip(
            ("$z$", "$kappa$", "$Delta$", "First order", "$M_nl$"),
            (LENGTH, CURVATURE, LENGTH, MOMENT, MOMENT),
            strict=True,
        )
        table("The member under the factored load, from end A", list(headers), sorted(rows[::4].tolist()))
    return shape


def _from_A(strut: Strut, shape: BentShape) -> Array:
    return shape.height if strut.B_on_top else strut.length - shape.height


def _worst_moment(strut: Strut, P: float, shape: BentShape) -> int:
    """Works the maximum moment, and returns its station."""
    station = int(np.abs(shape.M).argmax())
    z, Delta = _from_A(strut, shape)[station], shape.deflection[station]
    root(
        "Distance of the maximum moment from end A, and the deflection there",
        LENGTH(z, "z"),
        LENGTH(Delta, "Delta"),
    )
    steps.member_moment(P, strut.M_A / strut.P, strut.M_B / strut.P, z, strut.length, Delta)
    return station


def _prove(result: ColumnResult, strut: Strut, laws: Laws, path: LoadPath) -> None:
    P, about = float(path.P[-1]), result.member.axes[strut.axis]
    root("Maximum load that the member carries at those eccentricities", FORCE(P, "P_peak"))
    with symbols(P="P_peak", M="M_peak"):
        station = _worst_moment(strut, P, path.shape)
    strain, curvature = float(path.strain[station]), float(path.shape.curvature[station])
    root(
        "Strain at the centroid there, and the curvature",
        RATIO(strain, "epsilon_0"),
        CURVATURE(curvature, "kappa"),
    )
    with symbols(**about.symbols):
        steps.fibre_strain(strain, curvature, about.depth)
    (C_c, M_con), *steel = laws.strips.forces(strain, curvature)
    F_s, M_s = np.sum(steel, axis=0)
    forces = FORCE(C_c, "C_c"), MOMENT(M_con, "M_con"), FORCE(F_s, "Sigma_F_s"), MOMENT(M_s, "Sigma_M_st")
    stated("Forces and moments at those strains, summed over thin strips and over the bars", *forces)
    steps.section_forces.using(Sigma_M_s="Sigma_M_st")(C_c, F_s, M_con, M_s)
    if not isnan(M_sec := laws.strips.crushing(P)[1]):
        stated("Moment at which this section crushes under that load", MOMENT(M_sec, "M_sec"))
    note(_ENDINGS[path.failure or "material"])
