"""Cutting lengths, with the hooks and overlaps that the codes prescribe.

These are HOOK_BEND, RING_OVERLAP, ANCHORING_TURNS and DOWEL_FOOT.
"""

from math import hypot, pi

from pytest import approx

from calcreport.column.section.paths import length_of
from tests.columns import column, load

D_T, D_B = 11.3, 25.2  # 10M and 25M
BEND = (D_B + D_T) / 2  # the radius of a tie's centre line round a bar
TAIL = 6 * D_T


def circle(diameter, count, **keys):
    section = {"shape": "circle", "diameter": f"{diameter} mm"}
    bars = {"size": "25M", "count": count, "cover": "40 mm"}
    return column(section=section, bars=bars, factored=[load(100)], **keys)


def test_a_cross_tie_has_two_hooks_of_135_degrees():
    found = column(ties={"size": "10M", "cross_ties": "all"}, factored=[load(100)])
    between = 400 - 2 * (40 + D_T) - D_B
    hook = 0.75 * pi * BEND + TAIL
    assert length_of(found.detailing.tie_paths[1]) == approx(between + 2 * hook, abs=0.1)


def test_a_circular_tie_overlaps_to_the_first_bar_that_is_150_mm_on():
    def bars_overlapped(pitch):
        """Of ten bars, which lie this far apart along the tie."""
        radius = 10 * pitch / (2 * pi)
        ring = circle(2 * radius + D_T + 80, 10).detailing.tie_paths[0]
        return round((length_of(ring) - 2 * (0.75 * pi * BEND + TAIL)) / pitch) - 10

    assert (bars_overlapped(151), bars_overlapped(149)) == (1, 2)


def test_a_footing_dowel_has_a_tail_of_twelve_diameters():
    footing = {"fc": "25 MPa", "b": "2 m", "h": "2 m", "thickness": "800 mm"}
    found = column(foundation=footing, factored=[load(1000)], detailing={"height": "3 m"})
    (dowel,) = (item for item in found.bar_list.items if item.mark == "F1")
    assert 0 <= dowel.length - (12 * D_B + 800 - 125 + found.bar_list.footing.projection) < 10


def test_a_spiral_has_one_and_a_half_turns_more_at_each_end():
    spiral = {"size": "10M", "pitch": "50 mm"}
    found = circle(500, 8, ties=None, spiral=spiral, detailing={"height": "3 m"})
    turn = hypot(pi * (500 - 80 - D_T), 50)
    assert 0 <= found.bar_list.items[-1].length - (3000 / 50 + 3) * turn < 10
