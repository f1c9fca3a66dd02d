"""Fire resistance by size and cover: ACI 216.1-14, 4.5."""

from bisect import bisect_left

from calcreport.calc import note, stated, step
from calcreport.calc.units import LENGTH, RATIO, Length, MPa, Ratio, inch, mm, psi
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.fire import FireRules, RatedColumn

RATINGS = (1, 1.5, 2, 3, 4)  # hours
SIDES = {  # inches, for each of the ratings
    "siliceous": (8, 9, 10, 12, 14),
    "carbonate": (8, 9, 10, 11, 12),
    "sand-lightweight": (8, 8.5, 9, 10.5, 12),
}
SIDES_OF_A_LONG_SECTION = (8, 8, 8, 8, 10)
# The NBCC's type N need not be a carbonate, so it takes the row that asks for more.
ROWS = {"carbonate": "carbonate", **dict.fromkeys(("lightweight", "L", "L40S"), "sand-lightweight")}


@step("Minimum cover to the longitudinal bars", clause="fire_cover")
def minimum_cover_us(R: Ratio) -> Length:
    c_cl_min = min(R * 1 * inch, 2 * inch)
    return c_cl_min


@step("Minimum cover to the longitudinal bars", clause="fire_cover")
def minimum_cover_si(R: Ratio) -> Length:
    c_cl_min = min(R * 25 * mm, 51 * mm)
    return c_cl_min


class Fire(FireRules):
    method = (
        "Fire resistance follows the tables of ACI 216.1-14 for a column exposed on all sides. "
        "A rating between two rows takes the higher row."
    )

    def check(self, column: RatedColumn, findings: Findings) -> None:
        """ACI 216.1, 4.5.1 and 4.5.3: the minimum size, and the minimum cover."""
        row = bisect_left(RATINGS, column.rating)
        stated("Rating, in hours, of the row that applies", RATIO(RATINGS[row], "R"), clause="fire_size")
        self._check_size(column, row, findings)
        cover, limit = (
            LENGTH(column.cover, "c_cl"),
            self.pick(minimum_cover_us, minimum_cover_si)(RATINGS[row]),
        )
        title = "Minimum cover for fire resistance"
        findings.require(
            "fire_cover",
            title,
            cover,
            ">=",
            LENGTH(limit, "c_cl_min"),
            "fire_cover",
            joins=True,
            remedy="cover",
        )

    def _check_size(self, column: RatedColumn, row: int, findings: Findings) -> None:
        """Tables 4.5.1a and 4.5.1b, and the rule for concrete above 12,000 psi."""
        aggregate = ROWS.get(column.aggregate, "siliceous")
        if column.f_prime_c > self.pick(12_000 * psi, 83 * MPa) * (1 + 1e-9):
            inches, case = 24.0, "high-strength concrete, at any rating"
            note(
                "High-strength concrete needs ties with 135° hooks and tails of six diameters.",
                clause="fire_size",
            )
        elif (column.long_side or 0.0) >= self._length(36) * (1 - 1e-9):
            inches, case = SIDES_OF_A_LONG_SECTION[row], "a section with two long parallel sides"
        else:
            inches, case = SIDES[aggregate][row], f"{aggregate} concrete"
        side, limit = LENGTH(column.thickness, "h_min"), LENGTH(self._length(inches), "t_min")
        stated(f"Tabulated minimum dimension for {case}", limit, clause="fire_size")
        title = "Minimum size for fire resistance"
        findings.require("fire_size", title, side, ">=", limit, "fire_size", joins=True, remedy="section")

    def _length(self, inches: float) -> float:
        return self.pick(inches * inch, round(inches * inch) * mm)
