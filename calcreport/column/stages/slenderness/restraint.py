"""The effective length about one axis, from what holds the column's ends."""

from collections.abc import Hashable
from math import inf, isfinite

from calcreport.calc import derived, figure, note, root, scope, sourced, stated, symbols
from calcreport.calc.units import INERTIA, LENGTH, PRESSURE, RATIO, SUBGRADE, Value
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.north_american import composite, slenderness
from calcreport.column.figures import AlignmentChart
from calcreport.column.results.slenderness import Pair, Restraint
from calcreport.column.section.member import Member
from calcreport.formulas import properties, restraint
from calcreport.mechanics.effective_length import braced_k, sway_k
from calcreport.model.framing import ENDS, Axis, End, Footing, Framing, FramingMember, Joint


def find_restraint(member: Member, axis: Axis, framing: Framing, proves: bool = False) -> Restraint:
    """If it `proves` k, each root is put back into its chart's equation."""
    braced, swaying = Joints(member, axis, framing).ratios() if framing.top else (None, None)
    charts: list[AlignmentChart] = []  # drawn together, so that they stand side by side
    k = _braced_k(framing, braced, charts, proves)
    k_sway = (
        _sway_k(framing, swaying, charts, proves) if framing.has_sway_k and not framing.is_pin_ended else None
    )
    if framing.sway and framing.is_pin_ended:
        note("Both ends turn freely, so the column does not resist sway: it leans on the rest of its storey.")
    for chart in charts:
        figure(f"Alignment chart for a {'sway' if chart.sway else 'braced'} frame", chart)
    with symbols(**member.axes[axis].symbols):
        r = _radius(member, axis)
    ratio = slenderness.slenderness_ratio(k, framing.lu, r)
    sway_ratio = None
    if k_sway is not None:
        in_sway = slenderness.slenderness_ratio.using(
            title="Slenderness ratio in sway", k="k_s", lambda_u="lambda_u_s"
        )
        sway_ratio = in_sway(k_sway, framing.lu, r)
    return Restraint(
        axis, framing, swaying if framing.sway else braced, braced, k, k_sway, r, ratio, sway_ratio
    )


def check_given_k(found: Restraint, findings: Findings) -> None:
    """Warns of a k that was given as a number, and is below what the column's own ends give."""
    framing, axis = found.framing, found.axis
    for key, symbol, solve, psi in (
        ("k", "k", braced_k, found.psi_braced),
        ("k_sway", "k_s", sway_k, found.psi),
    ):
        given = getattr(found, key)
        if psi is None or given is None or isinstance(getattr(framing, key), str):
            continue
        k_e, frame = solve(*psi), "braced" if key == "k" else "sway"
        title = f"Effective length factor that the ends give, from the chart for a {frame} frame"
        root(title, RATIO(k_e, "k_e"), clause="effective_length")
        k_min = restraint.chart_reading(k_e)
        verdict = "is less than the column's ends give" if given < k_min else "suits the column's ends"
        findings.require(
            f"given_{key}_{axis}",
            f"The given {frame} k about {axis} {verdict}",
            RATIO(given, symbol),
            ">=",
            RATIO(k_min, "k_min"),
            None,
            failing="warning",
        )


def _radius(member: Member, axis: Axis) -> float:
    about = member.axes[axis]
    if steel := member.composite:
        concrete = member.E_c, steel.I_n[axis], steel.A_n
        return composite.radius_of_gyration(*concrete, member.E_s, steel.I_a[axis], steel.A_a)
    if member.column.options.r == "exact":
        return slenderness.radius_of_gyration(about.I_g, member.A_g)
    if member.cage.shape.kind == "circle":
        return slenderness.circle_radius(about.depth)
    return slenderness.rectangle_radius(about.depth)


class Joints:
    """Works out ψ at both ends, each member's stiffness once."""

    def __init__(self, member: Member, axis: Axis, framing: Framing) -> None:
        self.member, self.axis, self.framing = member, axis, framing
        self.stiffnesses: dict[tuple[FramingMember, str], float] = {}
        self.K_own: float | None = None

    def ratios(self) -> tuple[Pair, Pair]:
        """(top, bottom) when braced, and in sway."""
        top = self._ratio("top")
        if (
            self.framing.bottom == self.framing.top
            and isinstance(self.framing.top, Joint)
            and isfinite(top[0])
        ):
            same = RATIO(sourced(top[0], "psi_top"), "psi_bot")
            stated("Stiffness ratio at the bottom, the same as at the top", same)
            bottom = sourced(top[0], "psi_bot"), sourced(top[1], "psi_bot")
        else:
            bottom = self._ratio("bottom")
        return (top[0], bottom[0]), (top[1], bottom[1])

    def _ratio(self, end: End) -> Pair:
        joint, symbol = getattr(self.framing, end), f"psi_{end[:3]}"
        if joint == "fixed":
            braced, swaying = restraint.FIXED_PSI
            values = [RATIO(braced, symbol), *([RATIO(swaying, f"{symbol}_s")] if self.framing.sway else [])]
            stated(
                f"Stiffness ratio at the {end}: no real end is ideally fixed, so a practical value is assumed",
                *values,
            )
            return braced, swaying
        if self.framing.turns_freely(end):
            held = "free" if joint == "free" else "hinged"
            note("The {end} is {held}: its stiffness ratio is infinite.", end=end, held=held)
            psi = inf
        elif joint.psi is not None:
            stated(f"Stiffness ratio at the {end}, as given", RATIO(joint.psi, symbol))
            psi = joint.psi
        elif joint.footing:
            psi = self._footing(joint.footing, symbol)
        else:
            (columns, beams), (n_c, n_b) = self.members(end), self.numbers(end)
            step = restraint.stiffness_ratio.using(title=f"Stiffness ratio at the {end}", psi=symbol)
            psi = step(n_c, columns, n_b, beams)
        return psi, psi

    def members(self, end: End) -> tuple[list[float], list[float]]:
        """The stiffness of one of each kind of column, this one first, and of beam."""
        joint = getattr(self.framing, end)
        columns = [self._own(), *(self._stiffness(each, "column", end) for each in joint.columns)]
        return columns, [self._stiffness(each, "beam", end) for each in joint.beams]

    def numbers(self, end: End) -> tuple[list[float], list[float]]:
        """How many there are of each of those."""
        joint = getattr(self.framing, end)
        columns = [derived(each.count, row=(end, "column", each)) for each in joint.columns]
        return [1, *columns], [derived(each.count, row=(end, "beam", each)) for each in joint.beams]

    def _own(self) -> float:
        if self.K_own is None:
            member, axis, shape, eta = (
                self.member,
                self.axis,
                self.member.cage.shape,
                slenderness.CRACKED["column"],
            )
            I_g, name = shape.Ix if axis == "x" else shape.Iy, f"I_g_{axis}"
            if steel := member.composite:  # to leave the steel out would understate ψ, and so k
                with symbols(**member.axes[axis].symbols):
                    I_g = composite.transformed_inertia(
                        steel.I_n[axis], member.E_s, steel.I_a[axis], eta, member.E_c
                    )
                name = "I_tr"
            step = restraint.member_stiffness.using(
                title="Cracked stiffness of this column", K="K_c", l="l_c", I_g=name
            )
            self.K_own = step(eta, member.E_c, I_g, self.framing.centre_length)
        return self.K_own

    def _stiffness(self, other: FramingMember, listed_as: str, end: End) -> float:
        if (other, listed_as) not in self.stiffnesses:
            number = 1 + sum(role == listed_as for _, role in self.stiffnesses)
            mark, kind = f"{listed_as[0]}{number}", other.kind or listed_as
            name = f"{'adjoining ' * (listed_as == 'column')}{kind.replace('_', ' ')} {number}"
            own_concrete = other.fc is None or other.fc == self.member.f_prime_c
            names = {"I_g": f"I_{mark}", "K": f"K_{mark}"} | ({} if own_concrete else {"E_c": f"E_{mark}"})
            with scope(row := (end, listed_as, other)), symbols(**names):
                E_c = self.member.E_c
                if other.fc and not own_concrete:
                    E_c = self.member.edition.concrete_modulus(other.fc, self.member.column.concrete.density)
                I_g = _inertia(other, row, f"Gross moment of inertia of {name}")
                step = restraint.member_stiffness.using(title=f"Cracked stiffness of {name}")
                self.stiffnesses[other, listed_as] = step(slenderness.CRACKED[kind], E_c, I_g, other.length)
        return self.stiffnesses[other, listed_as]

    def _footing(self, footing: Footing, symbol: str) -> float:
        K_c = self._own()
        sizes = LENGTH(footing.b, "b_f"), LENGTH(footing.h, "h_f")
        stated("Base of the footing, as given", *sizes)
        I_f = properties.rectangle_inertia.using(
            title="Moment of inertia of the footing's base", I_g="I_f", b="b_f", h="h_f"
        )(footing.b, footing.h)
        bearing = footing.bearing or 0.0
        if footing.subgrade:
            stated("Modulus of subgrade reaction, as given", SUBGRADE(footing.subgrade, "k_soil"))
        else:
            stated("Allowable bearing pressure, as given", PRESSURE(bearing, "q_a"))
        interpolated = restraint.subgrade_modulus.using(k_1="k_soil_1", k_2="k_soil_2")
        k_soil = footing.subgrade or interpolated(bearing, *restraint.subgrade_rows(bearing))
        return restraint.footing_ratio.using(psi=symbol)(K_c, I_f, k_soil)


def _inertia(other: FramingMember, row: Hashable, title: str) -> float:
    if other.I:
        stated(f"{title}, as given", INERTIA(derived(other.I, row=row), "I_g"))
        return other.I
    if other.diameter:
        return properties.circle_inertia.using(title=title)(other.diameter)
    if other.flange:
        return properties.tee_inertia.using(title=f"{title}, a T-section")(
            derived(other.b, row=row), other.h, other.flange.b, other.flange.h
        )
    return properties.rectangle_inertia.using(title=title)(other.b, other.h)


def _held_ends(psi: Pair, suffixes: tuple[str, str] = ("", "")) -> tuple[list[float], dict[str, str]]:
    """The finite values of ψ, and their symbols."""
    held = [
        (value, f"psi_{end[:3]}{suffix}")
        for value, end, suffix in zip(psi, ENDS, suffixes, strict=True)
        if isfinite(value)
    ]
    return [value for value, _ in held], dict(
        zip(("psi_A", "psi_B"), (name for _, name in held), strict=False)
    )


def _at(held: list[float]) -> list[Value]:
    return [RATIO(psi, symbol) for psi, symbol in zip(held, ("psi_A", "psi_B"), strict=False)]


def _braced_k(framing: Framing, psi: Pair | None, charts: list[AlignmentChart], proves: bool) -> float:
    title = "Effective length factor, braced"
    if not isinstance(framing.k, str):
        stated(f"{title}, as given", RATIO(framing.k, "k"))
        return framing.k
    if psi is None or psi == (inf, inf):
        why = "both ends turn freely" if psi else "no ends are given, so the maximum is assumed"
        stated(f"{title}: {why}", RATIO(1.0, "k"), clause="effective_length")
        return 1.0
    held, names = _held_ends(psi)
    with symbols(**names):
        if framing.k == "approximate":
            return (
                restraint.approximate_braced_k if len(held) == 2 else restraint.approximate_braced_k_pinned
            )(*held)
        k = braced_k(*psi)
        root(
            f"{title}: the root of the alignment chart's equation",
            RATIO(k, "k"),
            clause="effective_length",
            at=_at(held),
        )
        if proves and 0.5 + 1e-6 < k < 1 - 1e-6:  # at either limit the equation holds only as a limit
            (restraint.braced_equation if len(held) == 2 else restraint.braced_equation_pinned)(*held, k)
    charts.append(AlignmentChart(*psi, k, sway=False))
    return k


def _sway_k(framing: Framing, psi: Pair | None, charts: list[AlignmentChart], proves: bool) -> float:
    title = "Effective length factor in sway"
    if not isinstance(framing.k_sway, str):
        stated(f"{title}, as given", RATIO(framing.k_sway, "k_s"))
        return framing.k_sway
    assert psi is not None
    ends = (framing.top, framing.bottom)
    suffixes = ("_s" * (ends[0] == "fixed"), "_s" * (ends[1] == "fixed"))
    held, names = _held_ends(psi, suffixes)
    with symbols(k="k_s", **names):
        if framing.k_sway == "approximate":
            return (restraint.approximate_sway_k if len(held) == 2 else restraint.approximate_sway_k_pinned)(
                *held
            )
        k = sway_k(*psi)
        root(
            f"{title}: the root of the alignment chart's equation",
            RATIO(k, "k"),
            clause="effective_length",
            at=_at(held),
        )
        if proves and max(held) > 1e-6:
            (restraint.sway_equation if len(held) == 2 else restraint.sway_equation_pinned)(*held, k)
    charts.append(AlignmentChart(*psi, k, sway=True))
    return k
