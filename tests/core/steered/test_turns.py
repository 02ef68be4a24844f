"""Turns and slews, on arrays and on plain floats."""

import numpy as np
import pytest

from strip_planner.core.orbits.pointing import turn_deg
from strip_planner.core.orbits.sensor import slew_s


@pytest.mark.parametrize(
    ("rate", "accel", "expected_s"),
    [(None, None, [3, 3, 3]), (2, None, [3, 4, 19]), (None, 0.5, [3, 7, 19]), (2, 0.5, [3, 7, 23])],
)
def test_a_slew_is_a_triangle_or_a_trapezoid(satellite, rate, accel, expected_s):
    craft = satellite(roll_rate_deg_s=rate, roll_accel_deg_s2=accel, settle_s=3)
    turns_deg = [0.0, 2.0, 32.0]
    assert slew_s(craft, np.array(turns_deg)) == pytest.approx(expected_s)
    plain_s = [slew_s(craft, turn) for turn in turns_deg]
    assert plain_s == pytest.approx(expected_s)
    assert {type(each) for each in plain_s} == {float}


@pytest.mark.parametrize("scan", ["forward", "both"])
def test_a_turn_is_the_angle_of_the_rotation_between_two_attitudes(satellite, scan):
    pairs = np.linalg.qr(np.random.default_rng(0).normal(size=(2, 50, 3, 3)))[0][:, :, :2]
    last, first = (np.concatenate([axes, np.cross(axes[:, :1], axes[:, 1:])], axis=1) for axes in pairs)
    ways = [first, first * np.array([1, -1, -1])[:, None]] if scan == "both" else [first]
    traces = np.max([np.trace(way.transpose(0, 2, 1) @ last, axis1=1, axis2=2) for way in ways], axis=0)
    expected_deg = np.degrees(np.arccos((traces - 1) / 2))
    craft = satellite(scan=scan)
    assert turn_deg(craft, *pairs.transpose(0, 2, 3, 1)) == pytest.approx(expected_deg)
    plain_deg = [turn_deg(craft, a, b) for a, b in zip(*pairs.tolist())]
    assert plain_deg == pytest.approx(expected_deg)
    assert {type(each) for each in plain_deg} == {float}
