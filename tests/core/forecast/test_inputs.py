"""Each input of a plan is honoured, or refused with the reason."""

import math
from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest
from shapely.geometry import MultiPolygon, box

from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.forecast.forecaster import forecast
from strip_planner.core.forecast.settings import ForecastSettings
from strip_planner.core.model import Area, Clouds, Region, Terrain, take_of
from strip_planner.core.planner import plan
from strip_planner.core.satellite import Track

BLOCK = box(10, 45, 12, 46)


def final(result):
    return result.fan[-1][1].p50.value


def one_pass(campaign, satellite=(), **options):
    """Inputs whose dates hold one pass, straight over the block."""
    first = campaign(box(10.99, 45.49, 11, 45.5), satellite={"max_roll_deg": 10}).passes()[0]
    case = campaign(BLOCK, satellite=dict(satellite), cloud_pct=0, **options)
    dates = {"start_utc": first.start_utc - timedelta(minutes=20), "end_utc": first.end_utc + timedelta(minutes=20)}
    return case.region, case.fleet, replace(case.settings, **dates)


@pytest.mark.parametrize(
    ("satellite", "options"),
    [
        ({}, {}),
        ({"max_length_km": 40}, {}),
        ({"max_imaging_s_per_day": 5}, {}),
        ({}, {"sidelap_km": 10}),
        ({"max_strips_per_pass": 3, "max_length_km": 30, "roll_rate_deg_s": 5, "settle_s": 1}, {}),
        ({"max_strips_per_pass": 3, "max_length_km": 30, "settle_s": 30}, {}),
        ({"max_strips_per_pass": 3, "max_length_km": 30, "max_imaging_s_per_orbit": 6}, {}),
    ],
)
def test_the_quick_planner_gets_what_the_full_one_does_from_a_pass(campaign, quick_alone, satellite, options):
    inputs = one_pass(campaign, satellite, **options)
    full = plan(*inputs[:2], replace(inputs[2], cloud_pct=None))
    quick = forecast(*inputs, ForecastSettings(10))
    cores = 1 - options.get("sidelap_km", 0) / full.strips[0].width_km
    assert 0.85 < final(quick) / (full.rates.area_coverage * cores) < 1.08
    assert quick.imagery_km2.mean.value == pytest.approx(full.imagery_km2, rel=0.15)


def test_terrain_narrows_the_strips(campaign, quick_alone, monkeypatch):
    monkeypatch.setattr("strip_planner.core.forecast.simulator._FEWEST_POINTS", 20_000)
    inputs, heights = one_pass(campaign), Terrain(np.zeros(1), np.zeros(1), np.full((1, 1), 8_000.0))
    low, high = (forecast(*inputs, ForecastSettings(10), terrain=terrain) for terrain in (None, heights))
    assert final(high) / final(low) == pytest.approx(532 / 540, abs=0.008)


def test_limits_on_angles_cost_passes(campaign):
    free, steep = (campaign(cloud_pct=99.99, days=30, max_off_nadir_deg=angle) for angle in (None, 8))
    counts = [len(case.passes()) for case in (free, steep)]
    assert [case.forecast().strips.mean.value for case in (free, steep)] == counts and counts[0] > counts[1] > 0


def test_acquired_ground_counts_towards_the_target(campaign, quick_alone):
    region = Region((Area("Block", BLOCK),), acquired=box(9, 44, 11.5, 47))
    done, rest = (campaign(region, target_pct=target, cloud_pct=50).forecast() for target in (70, 90))
    assert (done.days.p90.value, done.strips.mean.value) == (0, 0)
    assert rest.fan[0][1].p50.value == pytest.approx(0.75, abs=0.001) and rest.days.p10.value > 0
    assert min(cell.geometry.bounds[0] for cell in rest.late) == 11.5
    whole = campaign(replace(region, acquired=BLOCK), cloud_pct=50).forecast()
    assert (whole.chance_by_end.value, whole.late, final(whole)) == (1, (), 1)


def test_ground_of_high_priority_comes_first(campaign, quick_alone):
    areas = Area("West", box(10, 45, 10.2, 45.2), 1), Area("East", box(11, 45, 11.2, 45.2), 20)
    for region, first in ((Region(areas), 11), (Region((replace(areas[0], priority=400), areas[1])), 10)):
        late = forecast(region, *one_pass(campaign)[1:], ForecastSettings(10)).late
        assert {round(cell.geometry.centroid.x) for cell in late if cell.chance.value < 0.5} == {first}


def test_the_cloudier_ground_is_the_late_ground(campaign, quick_alone):
    clouds = Clouds(np.zeros(1), np.zeros(1), np.array([10.0, 11.0]), np.array([[[10.0, 85.0]]]), "Two")
    region = MultiPolygon([box(10, 45, 10.1, 45.1), box(11, 45, 11.1, 45.1)])
    result = campaign(region, count=3, days=20).forecast(60, clouds=clouds)
    sides = [[cell for cell in result.late if round(cell.geometry.centroid.x) == lon] for lon in (10, 11)]
    assert max(cell.chance.value for cell in sides[0]) < 0.05 < 0.2 < min(cell.chance.value for cell in sides[1])
    assert sum(cell.geometry.area for cell in result.late) == pytest.approx(region.area, rel=0.05)
    assert result.cloud_source == "Two"


def test_missing_cloud_data_is_named(campaign):
    case = campaign(days=20)
    times_s = case.settings.start_utc.timestamp() + np.array([0, 3_600])
    result = case.forecast(clouds=Clouds(times_s, np.zeros(1), np.zeros(1), np.zeros((2, 1, 1))))
    assert any("no cloud data for 100 %" in warning and "67 %" in warning for warning in result.warnings)


def test_locks_and_excluded_passes(campaign):
    case = campaign(days=20, cloud_pct=0)
    passes = case.passes()
    days = [case.day_of(take) for take in passes]
    assert case.forecast(excluded=passes[:2]).days.p50.value == pytest.approx(days[2], abs=0.01)

    greedy = replace(case.settings, method="tg-gha", cloud_pct=None)
    lock = take_of(plan(case.region, case.fleet, greedy, excluded=passes[:1] + passes[2:]).strips[0])
    locked = case.forecast(locked=[lock])
    assert (locked.days.p50.value, locked.strips.mean.value) == (pytest.approx(days[1], abs=0.01), 1)
    short = campaign(days=(days[0] + days[1]) / 2, cloud_pct=0).forecast(locked=[lock])
    assert short.days.p50.value == pytest.approx(days[0], abs=0.01) and short.strips.mean.value == 2
    assert any("after the end" in warning for warning in short.warnings)


def test_the_limit_on_strips_holds_for_the_whole_campaign(campaign):
    result = campaign(days=30, satellite={"max_roll_deg": 15}, cloud_pct=70, max_strips=2).forecast(300)
    assert result.strips.percentiles.p90.high == 2
    assert result.chance_by_end.value == pytest.approx(1 - 0.7**2, abs=0.08)
    assert any("reach the limit on strips" in warning for warning in result.warnings)


def test_slow_feedback_costs_imagery(campaign):
    case = campaign(count=4, cloud_pct=30)
    quick, slow = (case.forecast(100, {"feedback_h": hours}).strips.mean.value for hours in (0, 300))
    assert quick < 3 and slow == math.ceil(math.log(0.001) / math.log(0.3))


def test_cost_follows_the_prices(campaign):
    result = campaign(satellite={"price_per_km2": 2, "price_per_strip": 50}, cloud_pct=50).forecast(30)
    assert result.cost.mean.value == pytest.approx(2 * result.imagery_km2.mean.value + 50 * result.strips.mean.value)
    assert campaign(cloud_pct=50).forecast().cost is None


def test_caveats(campaign, quick_alone):
    warnings = " ".join(campaign(box(5, 40, 20, 50), days=1.5, cloud_pct=20, method="gha").forecast().warnings)
    assert "Design orbits" in warnings and "method and the goal are not used" in warnings
    assert "can be had" in warnings
    assert "No pass can see" in campaign(days=0.01, cloud_pct=20).forecast().warnings[0]


def test_refusals(campaign):
    case = campaign()
    with pytest.raises(InputError, match="needs a chance of cloud"):
        case.forecast()
    with pytest.raises(InputError, match="Flat tracks"):
        forecast(case.region, [Track("T", 0, 0, 1, 1, 500, 10)], case.settings)
    with pytest.raises(InputError, match="Runs"):
        case.forecast(runs=3)


def test_the_same_input_gives_the_same_forecast(campaign):
    first, again, other = (campaign(cloud_pct=60, seed=seed).forecast(40) for seed in (1, 1, 2))
    assert replace(first, seconds=0) == replace(again, seconds=0) and first.strips != other.strips


def test_progress_and_cancel(campaign):
    fractions = []
    with pytest.raises(Cancelled):
        campaign(cloud_pct=90).forecast(
            progress=lambda fraction, _: fractions.append(fraction), cancelled=lambda: max(fractions, default=0) > 0.5
        )
    assert 0.5 < fractions[-1] < 0.9
