"""Fire resistance by size and cover: the National Building Code of Canada, Appendix D-2.8."""

from calcreport.calc import note, stated, step
from calcreport.calc.units import LENGTH, RATIO, Length, Ratio, m, mm
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.fire import FireRules, RatedColumn

TYPES = {"siliceous": "S", "carbonate": "N", "lightweight": "L"}
SHORT_UP_TO, METHOD_UP_TO = 3.7 * m, 7.3 * m  # of the effective length
SLENDER_THICKNESS, SLENDER_STEEL_RATIO = 300 * mm, 0.03
STOCKY_FACTOR, SLENDER_FACTOR = 1.0, 1.2  # f, for a column that is not overdesigned
ROUND = 1.2
MESH_COVER = 63 * mm


@step("Minimum dimension in lightweight concrete", clause="fire_size")
def lightweight_side(f: Ratio, R: Ratio) -> Length:
    t_min = 75 * f * (R + 1) * mm  # Minimum dimension for fire resistance
    return t_min


@step("Minimum dimension in type S concrete", clause="fire_size")
def type_s_side(f: Ratio, R: Ratio) -> Length:
    t_min = 80 * f * (R + 1) * mm  # Minimum dimension for fire resistance
    return t_min


@step("Minimum dimension in type N concrete", clause="fire_size")
def type_n_side(f: Ratio, R: Ratio) -> Length:
    t_min = 80 * f * (R + 0.75) * mm  # Minimum dimension for fire resistance
    return t_min


@step("Minimum dimension of a slender column in type S or N concrete", clause="fire_size")
def slender_side(f: Ratio, R: Ratio) -> Length:
    t_min = 100 * f * (R + 1) * mm  # Minimum dimension for fire resistance
    return t_min


@step("Minimum diameter", clause="fire_size")
def minimum_diameter(k_D: Ratio, t_min: Length) -> Length:
    D_min = k_D * t_min  # Minimum diameter for fire resistance
    return D_min


@step("Minimum cover to the longitudinal bars", clause="fire_cover")
def minimum_cover(R: Ratio) -> Length:
    c_cl_min = 25 * R * mm if R <= 2 else (50 + 12.5 * (R - 2)) * mm
    return c_cl_min


class Fire(FireRules):
    method = (
        "Fire resistance follows Appendix D of the National Building Code of Canada. It is assumed that no column "
        "is overdesigned, which gives the largest dimensions."
    )

    def check(self, column: RatedColumn, findings: Findings) -> None:
        """NBCC D-2.8.2 and D-2.8.3: the minimum size, and the minimum cover."""
        stated("Rating, in hours", RATIO(column.rating, "R"))
        self._check_size(column, findings)
        self._check_cover(column, findings)

    def _check_size(self, column: RatedColumn, findings: Findings) -> None:
        """D-2.8.2."""
        kind, slender = TYPES.get(column.aggregate, column.aggregate), self._is_slender(column, findings)
        f = SLENDER_FACTOR if slender else STOCKY_FACTOR
        stated("Factor for length and overdesign", RATIO(f, "f"), clause="fire_size")
        ordinary = {"S": type_s_side, "N": type_n_side}
        t_min = (slender_side if slender and kind in ordinary else ordinary.get(kind, lightweight_side))(
            f, column.rating
        )
        side, limit = LENGTH(column.thickness, "h_min"), LENGTH(t_min, "t_min")
        if column.is_round:
            stated("Factor for a round column", RATIO(ROUND, "k_D"), clause="fire_size")
            side, limit = LENGTH(column.thickness, "D"), LENGTH(minimum_diameter(ROUND, t_min), "D_min")
        title = "Minimum size for fire resistance"
        findings.require("fire_size", title, side, ">=", limit, "fire_size", joins=True, remedy="section")

    def _is_slender(self, column: RatedColumn, findings: Findings) -> bool:
        """The case of Table D-2.8.2 for a long, thin column with little steel."""
        thin = column.thickness <= SLENDER_THICKNESS * (ROUND if column.is_round else 1) * (1 + 1e-9)
        thin = thin and column.rho <= SLENDER_STEEL_RATIO * (1 + 1e-9)
        if column.effective_length is None:
            findings.not_checked.append("The range of the rule for fire resistance: no length is given.")
            note(
                "No length is given, so the effective length is assumed to be the longest that the rule covers."
            )
            return thin
        length, title = LENGTH(column.effective_length, "k*l_u"), "Range of the rule for fire resistance"
        findings.require("fire_length", title, length, "<=", LENGTH(METHOD_UP_TO), "fire_size")
        return thin and column.effective_length > SHORT_UP_TO * (1 + 1e-9)

    def _check_cover(self, column: RatedColumn, findings: Findings) -> None:
        """D-2.8.3."""
        cover, limit = LENGTH(column.cover, "c_cl"), LENGTH(minimum_cover(column.rating), "c_cl_min")
        title = "Minimum cover for fire resistance"
        findings.require("fire_cover", title, cover, ">=", limit, "fire_cover", joins=True, remedy="cover")
        if column.cover > MESH_COVER * (1 + 1e-9):
            findings.not_checked.append("The wire mesh that holds a deep cover in a fire.")
            note(
                "A cover of more than {deep} needs wire mesh in it.",
                deep=LENGTH(MESH_COVER),
                clause="fire_cover",
            )
