"""Prints what the input says of a column's frame."""

from calcreport.calc import note, stated
from calcreport.calc.units import COUNT, FORCE, INERTIA, LENGTH, STRESS, Value
from calcreport.column.tables import TableColumn, has_values, table_of
from calcreport.model.framing import ENDS, Axis, Framing, Joint


def frame_entries(framing: Framing) -> list[tuple[str, Value | str | None]]:
    """The lengths, the ends and the bracing, each with its label."""

    def held_by(joint: Joint | str | None) -> str | None:
        if not isinstance(joint, Joint):
            return joint
        return "on a footing" if joint.footing else "held by beams" if joint.beams else "ψ is given"

    braced = "braced, checked by Q" if framing.storey else "braced, assumed"
    return [
        ("Unsupported length", LENGTH(framing.lu, "l_u")),
        (
            "Length between centres" if framing.lc else "Assumed, between centres",
            LENGTH(framing.centre_length, "l_c") if framing.top else None,
        ),
        ("Storey", {False: braced, True: "sway", "auto": "classified by Q"}[framing.sway]),
        ("Top", held_by(framing.top)),
        ("Bottom", held_by(framing.bottom)),
        ("Load between the ends", "yes" if framing.transverse_load else None),
    ]


def write_members(axis: Axis, framing: Framing) -> None:
    """The members that frame in."""
    alike = framing.top == framing.bottom
    joints = {end: getattr(framing, end) for end in ENDS[: 1 if alike else 2]}
    members = [
        ("Both" if alike else end.title(), (each.kind or role).replace("_", " "), each, (end, role, each))
        for end, joint in joints.items()
        if isinstance(joint, Joint)
        for role, listed in (("column", joint.columns), ("beam", joint.beams))
        for each in listed
    ]
    if not members:
        return
    ends, kinds, each, keys = zip(*members, strict=True)
    sizes: list[TableColumn] = [
        ("$b$", LENGTH, [member.b for member in each]),
        ("$h$", LENGTH, [member.h for member in each]),
        ("$D$", LENGTH, [member.diameter for member in each]),
        ("$b_f$", LENGTH, [member.flange and member.flange.b for member in each]),
        ("$h_f$", LENGTH, [member.flange and member.flange.h for member in each]),
        ("$I_g$", INERTIA, [member.I for member in each]),
        ("$l$", LENGTH, [member.length for member in each]),
        ("$f_prime_c$", STRESS, [member.fc for member in each]),
    ]
    names: list[TableColumn] = [
        ("End", None, ends),
        ("Member", None, kinds),
        ("Number", COUNT, [member.count for member in each]),
    ]
    table_of(
        f"Members that frame in, for bending about {axis}",
        [*names, *(c for c in sizes if has_values(c[2]))],
        keys=keys,
    )


def write_storey(axis: Axis, framing: Framing) -> None:
    """Its loads and drifts, where they are given."""
    if not (storey := framing.storey):
        return
    if names := list(storey.P | storey.V):
        values = (
            ("Vertical load", FORCE, storey.P),
            ("Shear", FORCE, storey.V),
            ("Drift", LENGTH, storey.drift),
        )
        columns = [(header, kind, [of.get(name) for name in names]) for header, kind, of in values if of]
        table_of(
            f"The whole storey, for bending about {axis}",
            [("Load", None, names), *columns],
            keys=[("storey", name) for name in names],
        )
    if storey.source:
        note("The storey's figures are from {source}.", source=storey.source)
    if storey.drift_includes_creep:
        note("The input says that the drift includes the creep of sustained lateral load.")
    if storey.drift and not storey.height:
        note(
            "The storey's height is assumed to be the column's length, {l_c}.",
            l_c=LENGTH(framing.centre_length, "l_c"),
        )
    if storey.Pc:
        stated("Critical load of the storey under short-term load, as given", FORCE(storey.Pc, "Sigma_P_c0"))
