import numpy as np
import pytest
from shapely.geometry import MultiPolygon, box

from strip_planner.core.common.earth import GEOD
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.choosing import best_take
from strip_planner.core.editing.dragging import BODY, END, START
from strip_planner.core.model import take_of

FIJI = MultiPolygon([box(178.5, -18, 180, -16), box(-180, -18, -179, -16)])


def nearest_nadir(at):
    return min(at.plan.strips, key=lambda strip: abs(strip.roll_deg))


def test_the_body_follows_the_mouse_sideways_and_the_preview_is_the_strip(bench):
    at = bench()
    strip = nearest_nadir(at)
    preview = at.drag(strip.number, BODY, 0.3, 0)
    moved = at.place(preview.take, strip.number)
    assert not preview.limit and moved.start_utc == strip.start_utc
    assert moved.centre_lon - strip.centre_lon == pytest.approx(0.3, abs=0.03)
    assert moved.geometry.symmetric_difference(preview.geometry).area < 1e-4 * moved.geometry.area


@pytest.mark.parametrize(
    ("options", "roll_deg", "reason"),
    [({}, 25, "satellite can look 25°"), ({"max_off_nadir_deg": 20}, 20, "settings allow 20°")],
)
def test_it_stops_at_the_limit_of_roll_and_says_so(bench, options, roll_deg, reason):
    at = bench(**options)
    strip = nearest_nadir(at)
    east_deg = (3.8 if options else 8) - strip.roll_deg / 6.2
    preview = at.drag(strip.number, BODY, east_deg, 0)
    assert preview.take.roll_deg == pytest.approx(roll_deg, abs=0.05) and reason in preview.limit


def test_an_end_stretches_the_strip_and_at_the_limit_takes_it_along(bench):
    at = bench()
    strip = at.plan.strips[0]
    shorter = at.drag(1, END, 0.1, 0.5)
    assert shorter.take.start_utc == strip.start_utc and not shorter.limit
    assert strip.length_km - shorter.seen.length_km == pytest.approx(56, abs=3)
    longest = at.drag(1, START, 0.9, 4)
    assert longest.seen.length_km == pytest.approx(400, abs=0.05) and "longest strip is 400 km" in longest.limit
    assert longest.take.end_utc < strip.end_utc
    assert at.drag(1, END, 0.9, 4).seen.length_km == pytest.approx(50, abs=0.05)


def test_a_clash_stops_it_and_names_the_other_strip(bench):
    limits = {"max_strips_per_pass": 2, "max_length_km": 150, "roll_rate_deg_s": 2, "settle_s": 3}
    at = bench(box(10, 40, 12, 47), limits)
    at.delete(*range(1, 999))
    host = max(at.passes(), key=lambda item: item.reachable_coverage)
    first, second = sorted(
        (at.place(best_take(at.draft, host.take, Monitor())) for _ in "ab"), key=lambda s: s.start_utc
    )
    towards = second.centre_lon - first.to_lon, second.centre_lat - first.to_lat
    preview = at.drag(first.number, END, *towards)
    assert f"clashes with strip {second.number}" in preview.limit
    slew_s = 3 + abs(first.roll_deg - second.roll_deg) / 2
    assert (second.start_utc - preview.take.end_utc).total_seconds() == pytest.approx(slew_s, abs=0.5)


@pytest.mark.parametrize("seed", range(6))
def test_no_drag_leaves_what_can_be_flown(bench, seed):
    rng = np.random.default_rng(seed)
    limits, options = [
        ({"max_length_km": 120, "min_length_km": 120}, {}),
        ({"sensor": "sar", "min_roll_deg": 15, "max_roll_deg": 40, "min_duration_s": 10}, {"time_step_s": 2}),
        ({"max_strips_per_pass": 3, "roll_rate_deg_s": 1, "max_imaging_s_per_orbit": 70}, {"max_incidence_deg": 22}),
    ][seed % 3]
    at = bench(FIJI if seed > 2 else None, limits, **options)
    moved = 0
    for _ in range(8):
        strip, grip = at.plan.strips[rng.integers(len(at.plan.strips))], rng.choice([BODY, START, END])
        take = at.drag(strip.number, grip, *rng.normal(0, 1.5, 2)).take
        moved += take != take_of(strip)
        placed = at.place(take, strip.number)  # which would refuse it
        assert GEOD.inv(placed.centre_lon, placed.centre_lat, take.centre_lon, take.centre_lat)[2] < 5
        assert {fault.reason for fault in at.plan.lock_faults} <= {"no_gain"}
    assert moved >= 6
