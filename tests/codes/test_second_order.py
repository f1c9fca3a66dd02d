"""The steps of second-order analysis, against closed forms."""

from math import pi

import numpy as np

from calcreport.formulas import second_order
from tests.codes.editions import near


def test_elastic_member():
    angle = second_order.wave_angle(400e3, 900e3)
    assert angle == near(2 * pi / 3)
    # Equal ends double by the secant formula; with one end free of moment the peak is M/sin.
    moments = second_order.elastic_moment(np.array([60e6, 0, -60e6]), 60e6, angle)
    assert moments == near([120e6, 69.282e6, 60e6])
    assert second_order.elastic_deflection(60e6, 20e6, 400e3, angle) == near(100)


def test_strains():
    assert second_order.crept_strains(20, 25_000, 0.003, 1.5) == near((0.004, 0.0075))
    assert second_order.fibre_strain(0.001, -5e-6, 400) == near(0.002)


def test_the_cap_limits_the_peak():
    peaks = np.array([1000e3, 2000e3])
    assert second_order.member_resistance(peaks, 1500e3) == near([1000e3, 1500e3])
    assert second_order.reduced_resistance(0.65, peaks, 1000e3) == near([650e3, 1000e3])
