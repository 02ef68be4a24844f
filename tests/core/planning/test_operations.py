"""Priorities, clouds, sidelap, agile satellites and re-planning."""

from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from shapely.geometry import MultiPolygon, box

from strip_planner.core.common.geometry import area_km2, union
from strip_planner.core.errors import InputError
from strip_planner.core.model import Area, Clouds, Region, Take

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
GROUND = box(10, -1, 12.5, 1)  # on the equator a degree is 111 km both ways


def clouds(by_day, lons=(9, 14)):
    times_s = START.timestamp() + 86400 * (np.arange(len(by_day)) + 0.5)
    values = np.broadcast_to(np.reshape(by_day, (-1, 1, 1)), (len(by_day), 2, len(lons))).astype(float)
    return Clouds(times_s, np.array([-2.0, 2]), np.array(lons, dtype=float), values)


def take(strip):
    return Take(strip.satellite, strip.start_utc, strip.end_utc, strip.roll_deg)


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_a_small_urgent_area_comes_before_a_large_ordinary_one(plan, fleet, method):
    urgent = box(20, 5, 20.2, 5.2)
    ordinary, ranked = (
        plan(Region((Area("Large", GROUND), Area("Urgent", urgent, priority))), fleet(), max_strips=2, method=method)
        for priority in (1, 100)
    )
    assert ordinary.areas[1].area_coverage == 0 and ordinary.rates.priority_coverage is None
    assert ranked.areas[1].area_coverage > 0.99 and ranked.strips[0].geometry.intersects(urgent)
    assert ranked.rates.priority_coverage > ranked.rates.area_coverage


def test_ordinary_ground_still_counts_towards_the_target(plan, fleet):
    region = Region((Area("Large", GROUND), Area("Urgent", box(11, 0, 11.5, 0.5), 1e4)))
    result = plan(region, fleet(4), days=7)
    assert result.target_met and result.rates.area_coverage >= 0.999


def test_strips_go_to_clear_days(plan, fleet):
    result = plan(GROUND, fleet(6), days=8, clouds=clouds([100, 0] * 4))
    assert result.rates.expected_clear_coverage >= 0.999 and result.clouds.cloud_pct.shape == (8, 2, 2)
    assert all(strip.start_utc.day % 2 == 0 and strip.cloud_pct < 0.01 for strip in result.strips)


def test_a_clear_sky_allows_a_full_target(plan, fleet):
    assert plan(box(11, 0, 11.2, 0.2), fleet(), clouds=clouds([0] * 5), target_pct=100).target_met


def test_doubtful_ground_is_imaged_again(plan, fleet):
    result = plan(box(11, 0, 11.2, 0.2), fleet(6), days=8, clouds=clouds([50] * 8), target_pct=90)
    assert len(result.strips) == 4  # three leave one chance in eight
    assert 0.9 <= result.rates.expected_clear_coverage <= 1 - 0.5**4 + 1e-9


def test_missing_cloud_data_is_reported_and_not_taken_as_clear(plan, fleet):
    result = plan(box(11, 0, 11.2, 0.2), fleet(), max_strips=1, clouds=clouds([0] * 5, lons=(100, 101)))
    assert "no cloud data for 100 %" in result.warnings[0]
    assert result.rates.expected_clear_coverage == pytest.approx(0.33, abs=0.001)


def test_radar_ignores_cloud_and_night(plan, fleet):
    radars = fleet(4, sensor="sar", min_roll_deg=20, max_roll_deg=40, look_side="right")
    result = plan(GROUND, radars, days=7, clouds=clouds([100] * 7), direction="ascending")
    assert result.rates.expected_clear_coverage >= 0.999
    assert all(
        strip.sun_elevation_deg < 0 and strip.roll_deg <= -20 and strip.cloud_pct is None for strip in result.strips
    )


def test_the_greedy_methods_refuse_clouds(plan, fleet):
    with pytest.raises(InputError, match="Only the TG-GHA\\+ method"):
        plan(GROUND, fleet(), clouds=clouds([0]), method="tg-gha")


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_the_ground_stays_covered_when_strips_shrink_by_half_the_sidelap(plan, fleet, method):
    result = plan(GROUND, fleet(6), days=7, sidelap_km=6, method=method)
    shrunk = union(strip.geometry.buffer(-2.99 / 111.4) for strip in result.strips)
    assert result.target_met and area_km2(shrunk.intersection(GROUND)) / area_km2(GROUND) >= 0.999


def test_an_agile_satellite_needs_fewer_passes(plan, fleet):
    islands = MultiPolygon([box(10 + 0.9 * (n % 2), 3 * n, 10.1 + 0.9 * (n % 2), 3 * n + 0.1) for n in range(3)])
    limits = {"swath_km": 25, "max_roll_deg": 40, "max_length_km": 200, "roll_rate_deg_s": 2}
    slow, agile = (plan(islands, fleet(max_strips_per_pass=most, **limits)) for most in (1, 3))
    assert slow.target_met and agile.target_met
    assert [sum(overflight.strips > 0 for overflight in result.passes) for result in (slow, agile)] == [3, 1]


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_locked_strips_stay_and_ruled_out_passes_go(plan, fleet, method):
    first = plan(GROUND, fleet(6), days=7, method="tg-gha")
    locked, dropped = first.strips[:2], first.strips[2]
    result = plan(GROUND, fleet(6), 7, method=method, locked=[take(s) for s in locked], excluded=[take(dropped)])
    assert [take(strip) for strip in result.strips if strip.locked] == [take(strip) for strip in locked]
    assert len(result.passes) == len(first.passes) - 1 and max(overflight.strips for overflight in result.passes) == 1
    hour = timedelta(hours=1)
    assert not any(
        s.satellite == dropped.satellite and abs(s.start_utc - dropped.start_utc) < hour for s in result.strips
    )
    assert result.rates.area_coverage > 0.99


def test_a_strip_from_before_the_dates_can_be_locked(plan, fleet):
    flown = plan(GROUND, fleet(), max_strips=1).strips[0]
    result = plan(GROUND, fleet(), start=START + timedelta(days=10), locked=[take(flown)], max_strips=2)
    assert take(result.strips[0]) == take(flown) and result.strips[1].start_utc.day > 10


def test_impossible_locks_are_refused(plan, fleet):
    good = take(plan(GROUND, fleet(), max_strips=1, method="tg-gha").strips[0])
    twin = replace(good, start_utc=good.start_utc + timedelta(seconds=1))
    for locked, cause in (
        ([replace(good, satellite="Gone")], "needs that satellite"),
        ([replace(good, roll_deg=50)], "cannot fly"),
        ([replace(good, end_utc=good.start_utc + timedelta(seconds=200))], "cannot fly"),
        ([good, twin], "cannot fly"),
    ):
        with pytest.raises(InputError, match=cause):
            plan(GROUND, fleet(), locked=locked)


def test_acquired_ground_is_left_out(plan, fleet):
    result = plan(Region((Area("Ground", GROUND),), acquired=box(9, -2, 12, 2)), fleet())
    assert result.region_km2 == pytest.approx(area_km2(GROUND) / 5) and result.target_met and len(result.strips) <= 2


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_a_plan_given_back_as_acquired_ground_orders_nothing_more(plan, fleet, method):
    first = plan(GROUND, fleet(4), days=7, method=method, target_pct=95)
    assert first.target_met and first.gaps
    for acquired in (union(strip.geometry for strip in first.strips), GROUND):
        again = plan(Region((Area("Ground", GROUND),), acquired), fleet(4), days=7, method=method, target_pct=95)
        assert again.target_met and not again.strips and again.rates.total_coverage >= 0.95


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_strips_keep_the_limits_on_angles_resolution_and_imaging_time(plan, fleet, method):
    for limit, most in (("off_nadir_deg", 10), ("incidence_deg", 10), ("resolution_m", 1.05)):
        strips = plan(GROUND, fleet(4), method=method, max_strips=3, **{f"max_{limit}": most}).strips
        assert strips and max(getattr(strip, limit) for strip in strips) <= most
    radar = fleet(1, sensor="sar", max_roll_deg=50, max_imaging_s_per_day=20)
    strips = plan(GROUND, radar, method=method).strips
    for first in strips:
        day = [strip for strip in strips if timedelta(0) <= strip.start_utc - first.start_utc < timedelta(hours=23.9)]
        assert sum((strip.end_utc - strip.start_utc).total_seconds() for strip in day) <= 20.002
    assert len(strips) > 2


def test_one_chance_of_cloud_holds_everywhere(plan, fleet):
    result = plan(box(11, 0, 11.2, 0.2), fleet(6), days=8, cloud_pct=50, target_pct=90)
    assert [strip.cloud_pct for strip in result.strips] == [50] * 4 and result.clouds is None
