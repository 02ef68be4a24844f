import math

import numpy as np
import pytest
from shapely.geometry import MultiPolygon, Point, box

from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.choosing import backups, best_take
from strip_planner.core.editing.dragging import BODY, END, START, TURN
from strip_planner.core.model import take_of
from strip_planner.core.orbits.flight import Flight
from strip_planner.core.planner import plan
from strip_planner.core.solver.params import DEFAULTS

AGILE = {
    "swath_km": 20,
    "max_roll_deg": 35,
    "min_length_km": 10,
    "steering": "agile",
    "max_strips_per_pass": 20,
    "roll_rate_deg_s": 4,
    "roll_accel_deg_s2": 1.5,
    "scan": "both",
}
TOWN = box(10, 44, 10.6, 44.5)
ISLE = MultiPolygon([box(179.7, -17, 180, -16.5), box(-180, -17, -179.8, -16.5)])


@pytest.fixture
def mown(bench, monkeypatch):
    """Steered strips near nadir, where they have room to be dragged, from a short search."""
    monkeypatch.setattr(Flight, "held_to_roll", lambda *_: ())
    monkeypatch.setitem(vars(DEFAULTS.effort), "steps", 300)
    return lambda ground=TOWN, **options: bench(
        ground, AGILE, days=3, count=2, method="tg-gha-plus", goal="cheapest", **options
    )


def test_it_turns_about_its_middle_and_stretches_along_itself(mown):
    at = mown()
    at.delete(*range(2, 99))
    strip = at.plan.strips[0]
    east, north = strip.end_lon - strip.centre_lon, strip.end_lat - strip.centre_lat
    scale = math.cos(math.radians(strip.centre_lat))
    turned = at.place(at.drag(1, TURN, north / scale - east, -east * scale - north).take, 1)
    assert (turned.azimuth_deg - strip.azimuth_deg) % 360 == pytest.approx(90, abs=1)
    assert (turned.centre_lon, turned.centre_lat) == pytest.approx((strip.centre_lon, strip.centre_lat), abs=1e-5)
    assert turned.length_km == pytest.approx(strip.length_km, abs=0.001)
    longer = at.place(at.drag(1, END, turned.end_lon - turned.centre_lon, turned.end_lat - turned.centre_lat).take, 1)
    assert (longer.start_lon, longer.start_lat) == pytest.approx((turned.start_lon, turned.start_lat), abs=1e-5)
    assert longer.length_km == pytest.approx(1.5 * turned.length_km, rel=0.01)


def test_it_takes_another_time_where_its_own_will_not_do_and_stops_where_none_will(mown):
    at = mown()
    strip = at.plan.strips[0]
    south = at.drag(1, BODY, -1.2, -6)
    assert not south.limit and south.take.centre_lat == pytest.approx(strip.centre_lat - 6, abs=0.05)
    assert south.take.start_utc != strip.start_utc
    east = at.drag(1, BODY, 20, 0)
    assert "can look 35° at most" in east.limit and east.seen.off_nadir_deg == pytest.approx(35, abs=1)


def test_the_strip_azimuth_holds_it(mown):
    at = mown(strip_azimuth_deg=0)
    preview = at.drag(min(at.plan.strips, key=lambda strip: strip.off_nadir_deg).number, TURN, 0.2, 0)
    assert "off the strip azimuth" in preview.limit
    assert abs(math.remainder(preview.seen.azimuth_deg, 180)) == pytest.approx(2, abs=0.3)


def test_a_deleted_strip_is_made_good_by_its_pass_or_by_a_backup(mown):
    at = mown()
    strip, before = at.plan.strips[0], at.plan.rates.area_coverage
    best = backups(at.draft, 1, Monitor())[0]
    assert best.take.start_lon is not None and best.share > 0.7
    at.delete(1)
    lost = before - at.plan.rates.area_coverage
    assert at.place(best_take(at.draft, take_of(strip), Monitor())).start_lon is not None
    assert at.plan.rates.area_coverage > before - 0.3 * lost


def test_the_best_strip_goes_over_the_spot(mown):
    at, spot = mown(), (10.03, 44.47)
    at.delete(*range(1, 99))
    for item in at.editor.passes_over(at.plan, spot, Monitor())[:3]:
        strip = at.place(best_take(at.draft, item.take, Monitor(), spot))
        assert strip.geometry.contains(Point(spot)) and strip.gained_km2 > 100
        at.delete(1)


@pytest.mark.parametrize("seed", range(3))
def test_no_drag_leaves_what_can_be_flown_and_replanning_keeps_the_edits(mown, seed):
    rng = np.random.default_rng(seed)
    at = mown(*[(TOWN,), (ISLE,), (TOWN,)][seed], **[{}, {}, {"time_step_s": 1, "max_incidence_deg": 30}][seed])
    moved = 0
    for _ in range(8):
        strip, grip = at.plan.strips[rng.integers(len(at.plan.strips))], rng.choice([BODY, START, END, TURN])
        take = at.drag(strip.number, grip, *rng.normal(0, 0.4, 2)).take
        moved += take.end_lon != strip.end_lon or take.start_lon != strip.start_lon
        at.place(take, strip.number)  # which would refuse it
    locked = [take_of(strip) for strip in at.plan.strips if strip.locked]
    again = plan(at.plan.region, at.plan.satellites, at.plan.settings, locked=locked)
    assert moved >= 6 and [take_of(strip) for strip in again.strips if strip.locked] == locked
    assert {fault.reason for fault in again.lock_faults} <= {"no_gain"}
