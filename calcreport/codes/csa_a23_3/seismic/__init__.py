"""Clause 21 for columns. In clause order: confinement, ductile, moderate, conventional and gravity.

These rules are recalled, not read from the standard. Where two recollections differ, the safer is taken.
"""

from collections.abc import Mapping
from typing import ClassVar

from calcreport.codes.contracts.seismic import SeismicRules, SeismicSystem
from calcreport.codes.csa_a23_3.seismic.conventional import Conventional
from calcreport.codes.csa_a23_3.seismic.ductile import Ductile
from calcreport.codes.csa_a23_3.seismic.gravity import Gravity
from calcreport.codes.csa_a23_3.seismic.moderate import Moderate


class Seismic(SeismicRules):
    systems: ClassVar[Mapping[str, type[SeismicSystem]]] = {
        "ductile": Ductile,
        "moderately_ductile": Moderate,
        "conventional": Conventional,
        "gravity": Gravity,
    }
    readings = (
        "The rules of Clause 21 in this package, their formulas as well as their numbers, are recalled: they were "
        "not read from the standard, and no published example confirms them. The 2019 edition, which revised "
        "Clause 21, is taken to be the same as that of 2014. Check them against the standard before relying on them.",
        "Capacity shear takes the maximum flexural resistance over the whole range of seismic axial load, with "
        "β ≤ 0.10 and θ ≥ 45° over the full height. The beams' moments at a joint are shared between its columns "
        "by stiffness, unless the share is given. The bars of a ductile column are taken to be of a weldable grade.",
    )
