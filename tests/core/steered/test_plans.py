"""What the steered search makes of blocks, corridors and sites, and of each goal."""

import math
from datetime import timedelta

import numpy as np
import pytest

from strip_planner.core.errors import Cancelled
from strip_planner.core.model import Area, Clouds, Region, take_of
from strip_planner.core.solver.params import DEFAULTS


def passes_used(result):
    return sum(overpass.strips > 0 for overpass in result.passes)


def axis_deg(strip):
    return abs(math.remainder(strip.azimuth_deg, 180))


@pytest.mark.parametrize(("lon", "lat"), [(10, 45), (180, -17), (25, 83)])
def test_a_block_is_mown_in_one_pass_without_a_hairline(plan, satellite, block, lon, lat):
    result = plan(
        block(70, 90, lon, lat, turn_deg=25), [satellite(), satellite("B", 180)], target_pct=100, goal="passes"
    )
    assert result.gaps == () and passes_used(result) == 1 and len(result.strips) <= 4


def test_large_ground_is_mown_at_one_azimuth_through_several_passes(plan, satellite, block, monkeypatch):
    monkeypatch.setitem(vars(DEFAULTS.effort), "steps", 3_000)
    result = plan(block(260, 300), [satellite(), satellite("B", 180)], days=8, goal="passes")
    assert result.target_met and 1 < passes_used(result) <= 6 and result.rates.overlap_rate < 0.1


def test_ground_round_the_pole(plan, satellite, block):
    result = plan(block(50, 50, 0, 90), [satellite(tilt_deg=88)], days=0.3)
    assert result.target_met and len(result.strips) <= 3


@pytest.mark.parametrize("azimuth_deg", [0, 90, -40])
def test_strips_run_along_the_azimuth_asked_for(plan, satellite, block, azimuth_deg):
    result = plan(block(60, 60, turn_deg=10), [satellite()], strip_azimuth_deg=azimuth_deg)
    assert result.target_met
    assert [axis_deg(strip) for strip in result.strips] == pytest.approx(
        [abs(azimuth_deg)] * len(result.strips), abs=2.5
    )


def test_a_corridor_is_followed(plan, satellite, shape, monkeypatch):
    monkeypatch.setitem(vars(DEFAULTS.effort), "steps", 4_000)
    result = plan(
        shape(10, 45, [(-120, 0), (0, 70), (120, 0), (120, 4), (0, 74), (-120, 4)]), [satellite()], goal="passes"
    )
    assert result.target_met and passes_used(result) == 1
    assert [axis_deg(strip) for strip in result.strips] == pytest.approx([60, 60], abs=15)


def test_sites_get_short_strips_when_imagery_counts_and_share_strips_when_strips_do(plan, satellite, block):
    sites = [block(3, 3, east_km=60 * k - 90, north_km=45 * k) for k in range(4)]
    cheapest, fewest = (plan(sites, [satellite()], goal=goal) for goal in ("cheapest", "strips"))
    assert cheapest.target_met and [strip.length_km for strip in cheapest.strips] == pytest.approx([3.5] * 4, abs=0.6)
    assert fewest.target_met and len(fewest.strips) == 1


def test_a_town_is_taken_from_the_pass_nearest_overhead(plan, satellite, block):
    town, fleet = block(8, 8), [satellite(), satellite("B", 180)]
    (best,) = plan(town, fleet, days=6, goal="cheapest").strips
    rolled = [satellite(one.name, one.orbit.mean_anomaly_deg, steering="roll") for one in fleet]
    (nearest,) = plan(town, rolled, days=6, goal="cheapest", max_strips=1).strips
    assert best.off_nadir_deg < nearest.off_nadir_deg + 2 and abs(best.pitch_deg) < 5


def test_a_site_just_beyond_the_limit_is_taken_at_the_strips_edge(plan, satellite, block):
    site, fleet = block(1, 1), [satellite()]
    (nearest,) = plan(site, fleet, days=1, goal="cheapest").strips
    result = plan(site, fleet, days=1, max_off_nadir_deg=nearest.off_nadir_deg - 0.4)
    assert result.target_met


@pytest.mark.parametrize("limits", [{"min_duration_s": 8}, {"min_duration_s": 8, "swath_km": 70}])
def test_a_slow_scan_of_a_speck_does_not_fold(plan, satellite, block, limits):
    (strip,) = plan(block(0.1, 0.1), [satellite(**limits)], goal="cheapest").strips
    assert strip.geometry.geom_type == "Polygon"
    assert strip.area_km2 == pytest.approx(strip.length_km * strip.width_km, rel=0.1)


def test_soonest_ends_first_and_looks_ahead_to_do_so(plan, satellite, block):
    ground, fleet = block(30, 30), [satellite(), satellite("B", 180)]
    soonest = plan(ground, fleet, goal="soonest")
    assert soonest.target_met and soonest.finish_utc <= plan(ground, fleet).finish_utc + timedelta(minutes=1)
    assert soonest.finish_utc <= soonest.passes[0].end_utc


def test_the_cheaper_satellite_is_used(plan, satellite, block):
    fleet = [satellite(price_per_km2=20), satellite("B", 180, price_per_km2=5, price_per_strip=100)]
    result = plan(block(40, 40), fleet, days=4, goal="cheapest")
    assert result.target_met and {strip.satellite for strip in result.strips} == {"B"}


def test_ends_are_trimmed_to_a_lower_target(plan, satellite, block):
    result = plan(block(15, 200), [satellite()], target_pct=70)
    assert len(result.strips) == 1 and result.rates.area_coverage == pytest.approx(0.705, abs=0.005)


def test_few_strips_go_where_the_priority_is(plan, satellite, block):
    region = Region((Area("Plain", block(18, 60)), Area("Town", block(15, 15, east_km=150), 50)))
    result = plan(region, [satellite()], max_strips=1, strip_azimuth_deg=0)
    assert [area.area_coverage for area in result.areas] == pytest.approx([0, 1], abs=0.002)


def test_neighbours_overlap_by_the_sidelap(plan, satellite, block):
    result = plan(block(50, 80), [satellite()], sidelap_km=3, strip_azimuth_deg=0, target_pct=100)
    strips = sorted(result.strips, key=lambda strip: strip.centre_lon)
    assert result.target_met and len(strips) > 1
    for west, east in zip(strips, strips[1:]):
        assert west.geometry.intersection(east.geometry).area / block(3, 80).area >= 1


def test_locks_of_either_kind_stay_and_acquired_ground_is_not_taken_again(plan, satellite, block):
    ground, fleet = block(60, 60), [satellite(max_roll_deg=45)]
    rolled = take_of(plan(ground, [satellite(steering="roll")], max_strips=1).strips[0])
    first = plan(ground, fleet, locked=[rolled])
    locked = [rolled, take_of(first.strips[1])]
    second = plan(Region((Area("Ground", ground),), block(70, 30, north_km=-20)), fleet, locked=locked, seed=1)
    assert first.target_met and second.target_met and [take_of(strip) for strip in second.strips[:2]] == locked
    assert all(strip.gained_km2 > 0 for strip in second.strips[2:])


def test_clouded_ground_is_imaged_again_in_other_passes(plan, satellite, block):
    result = plan(block(15, 40), [satellite(), satellite("B", 180)], days=6, cloud_pct=40, target_pct=90)
    assert result.target_met and passes_used(result) == len(result.strips) == 3


def test_a_clear_day_is_chosen(plan, satellite, block, settings):
    times_s = settings.start_utc.timestamp() + 86_400 * (np.arange(4) + 0.5)
    clouds = Clouds(times_s, np.array([45.0]), np.array([10.0]), np.array([80.0, 80, 0, 80]).reshape(4, 1, 1))
    result = plan(block(45, 45), [satellite(max_roll_deg=45), satellite("B", 180, max_roll_deg=45)], 4, clouds=clouds)
    assert result.target_met and {strip.cloud_pct for strip in result.strips} == {0}


def test_an_agile_satellite_finishes_what_a_rolling_one_cannot(plan, satellite, block):
    wide = satellite("Wide", 180, steering="roll", swath_km=70, max_strips_per_pass=1, max_roll_deg=45)
    ground = [block(50, 300, turn_deg=-12), *(block(4, 4, east_km=east_km) for east_km in (-150, 110, 200))]
    result = plan(ground, [satellite(max_strips_per_pass=3, max_length_km=20, max_roll_deg=45), wide], days=1)
    assert result.target_met
    assert {(strip.satellite, strip.start_lon is None) for strip in result.strips} == {("A", False), ("Wide", True)}


def test_one_input_gives_one_plan(plan, satellite, block):
    first, second = (plan(block(50, 40), [satellite()]) for _ in range(2))
    assert [take_of(strip) for strip in first.strips] == [take_of(strip) for strip in second.strips] != []


def test_a_cancelled_search_offers_its_plan(plan, satellite, block):
    done = [0.0]
    with pytest.raises(Cancelled) as stop:
        plan(
            block(50, 40),
            [satellite()],
            progress=lambda share, _: done.append(share),
            cancelled=lambda: done[-1] > 0.45,
        )
    assert stop.value.best().target_met
