"""The area that the search for a section starts from."""

import numpy as np

from calcreport.calc import combination, derived, note, stated, unrecorded
from calcreport.calc.units import PERCENT
from calcreport.codes.contracts.detailing import TrialLoad
from calcreport.column.section.member import build_member
from calcreport.column.stages.loads.factoring import factor_loads
from calcreport.column.stages.strength.checking import build_capacity
from calcreport.formulas.sizing import TRIAL_STEEL_RATIO
from calcreport.model import Column


def trial_area(column: Column) -> float:
    """Zero where no load compresses the column."""
    with unrecorded():
        loads = factor_loads(column)
        phi = build_capacity(build_member(column)).section.materials.strength_factor.compression
    lane = int(loads.P.argmax())
    if (P_f := float(loads.P[lane])) <= 0:
        note("No combination compresses the column, so the search starts from the smallest section.")
        return 0.0
    largest = (float(np.abs([M.top[lane], M.bottom[lane]]).max()) for M in loads.moments.values())
    M_x, M_y = (derived(M, row=loads.names[lane]) for M in largest)
    words = "A rule of thumb gives a first size, from the maximum axial load, that of {name}."
    note(words, name=loads.names[lane])
    with combination(loads.names[lane]):
        stated("Trial steel ratio", PERCENT(TRIAL_STEEL_RATIO, "rho_t"))
        load = TrialLoad(P_f, M_x, M_y, column.concrete.fc, column.steel.fy, phi, column.spiral is not None)
        return column.edition.detailing.trial_area(load)
