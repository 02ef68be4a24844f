"""What a plan says of its locks, gaps and strips is true of them."""

from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from shapely.geometry import Point, box

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.earth import GEOD
from strip_planner.core.common.geometry import area_km2, union, wrap
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.errors import InputError
from strip_planner.core.model import Area, Clouds, Region, Take, Terrain, take_of
from strip_planner.core.orbits.passes import Box
from strip_planner.core.orbits.pointing import pointing
from strip_planner.core.problem.flyable import clashes, satellite_faults, settings_faults
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.problem.schedule import Schedule
from strip_planner.core.results.measure import measure
from strip_planner.core.results.takes import on_design_orbits
from strip_planner.core.satellite import DesignOrbit, Elements, Satellite, Track
from strip_planner.core.settings import Settings
from strip_planner.core.solver.evaluator import Evaluator
from strip_planner.core.solver.tg_gha.triple_grid import lay_out

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
GROUND = box(10, -1, 12.5, 1)
AGILE = {"steering": "agile", "max_strips_per_pass": 9, "roll_rate_deg_s": 2, "swath_km": 20}


def problem_of(satellites, ground=GROUND, days=5, locked=(), acquired=None, clouds=None, terrain=None, **options):
    region, settings = Region((Area("Ground", ground),), acquired), Settings(START, START + timedelta(days), **options)
    return set_up(Brief(region, satellites, settings, clouds, terrain, locked), Monitor())


def measured(problem, boxes=()):
    """The plan of these strips and the locks, with no solver."""
    return measure(Evaluator(problem, Monitor()), lay_out(problem, Monitor()), [*problem.locked, *boxes], 0, Monitor())


def abeam(overpass, lon=11.25, lat=0.0):
    return [
        float(value[0]) for value in overpass.frame.locate(overpass.frame.surface.to_xyz(*np.array([[lon], [lat]])))
    ]


def alone(problem):
    """Keep only the pass that is most nearly overhead."""
    best = min(problem.passes, key=lambda overpass: abs(abeam(overpass)[1]))
    best.number, problem.passes, problem.choices = 0, [best], 1
    return best


def areas(result):
    return {reason: sum(gap.area_km2 for gap in result.gaps if gap.reason == reason) for reason in reasons(result)}


def reasons(result):
    return {gap.reason for gap in result.gaps}


@pytest.fixture
def strip(fleet):
    problem = problem_of(fleet())
    time_s, roll_deg = abeam(alone(problem))
    return measured(problem, [Box(0, time_s - 10, time_s + 10, roll_deg)]).strips[0]


def test_a_strip_tells_where_and_how_it_looks(strip):
    assert (strip.centre_lon, strip.centre_lat) == pytest.approx((11.25, 0), abs=1e-4)
    azimuth_deg, _, length_m = GEOD.inv(strip.from_lon, strip.from_lat, strip.to_lon, strip.to_lat)
    assert (strip.azimuth_deg, strip.length_km) == pytest.approx((azimuth_deg % 360, length_m / 1000), abs=0.05)
    assert strip.local_solar_h == pytest.approx(10.5, abs=0.1)
    assert (strip.off_nadir_deg, strip.pitch_deg, strip.order_in_pass) == (pytest.approx(abs(strip.roll_deg)), 0, 1)
    sine = (6378 + 540) / 6378 * np.sin(np.radians(strip.off_nadir_deg))
    assert strip.incidence_deg == pytest.approx(np.degrees(np.arcsin(sine)), abs=0.02)
    assert strip.cost is None and strip.start_lon is None


def test_a_strip_costs_its_whole_area(fleet, strip):
    result = measured(
        problem_of(fleet(price_per_km2=2, price_per_strip=50), box(11, 0, 11.5, 0.1), 5, [take_of(strip)])
    )
    assert result.cost == pytest.approx(2 * area_km2(strip.geometry) + 50)


def test_a_sound_lock_has_no_fault(fleet, strip):
    assert not measured(problem_of(fleet(), locked=[take_of(strip)])).lock_faults


@pytest.mark.parametrize(
    ("phase_deg", "faults"),
    [(0.1, ["moved"]), (8, ["moved", "no_gain"]), (170, ["moved", "no_gain", "breaks_settings"])],
)
def test_a_lock_on_a_changed_orbit_is_reported(fleet, strip, phase_deg, faults):
    shifted = [replace(one, orbit=DesignOrbit(540, 10.5, one.orbit.phase_deg + phase_deg)) for one in fleet()]
    result = measured(problem_of(shifted, locked=[take_of(strip)]))
    assert [fault.reason for fault in result.lock_faults] == faults
    assert all(fault.take == take_of(strip) and fault.message in result.warnings for fault in result.lock_faults)
    moved_km = GEOD.inv(11.25, 0, result.strips[0].centre_lon, result.strips[0].centre_lat)[2] / 1000
    assert f"{moved_km:,.0f}"[:-1] in result.lock_faults[0].message


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"min_sun_deg": 85}, "The sun is at"),
        ({"direction": "ascending"}, "flying south"),
        ({"max_off_nadir_deg": 0.01}, "off nadir"),
        ({"max_incidence_deg": 0.01}, "incidence"),
        ({"max_resolution_m": 0.9}, "resolution"),
        ({"days": 0.01}, "outside the dates"),
    ],
)
def test_a_lock_that_breaks_the_settings_is_reported(fleet, strip, options, words):
    (fault,) = measured(problem_of(fleet(), locked=[take_of(strip)], **options)).lock_faults
    assert fault.reason == "breaks_settings" and words in fault.message


@pytest.mark.parametrize(
    "change",
    [{"roll_deg": np.nan}, {"start_lon": 11.0}, dict.fromkeys(["start_lon", "start_lat", "end_lon", "end_lat"], 1.0)],
)
def test_a_malformed_lock_is_refused(fleet, strip, change):
    with pytest.raises(InputError, match="cannot fly"):
        problem_of(fleet(), locked=[replace(take_of(strip), **change)])


def steered_take(problem, overpass, aim=(11.0, 0.3, 11.5, -0.3), before_s=8):
    time_s = abeam(overpass)[0] - before_s
    return Take(overpass.craft.name, problem.utc(time_s), problem.utc(time_s + 16), 0, *aim)


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_a_steered_lock_is_drawn_along_its_aim(fleet, method):
    problem = problem_of(fleet(**AGILE))
    take = steered_take(problem, alone(problem))
    result = measured(
        problem_of(fleet(**AGILE), locked=[take], method=method, cloud_pct=30 if "plus" in method else None)
    )
    (strip,) = result.strips
    assert replace(take_of(strip), roll_deg=0) == take and not result.lock_faults
    assert strip.geometry.centroid.distance(Point(11.25, 0)) < 0.005 and strip.azimuth_deg == pytest.approx(
        140, abs=0.5
    )
    assert strip.area_km2 == pytest.approx(strip.length_km * strip.width_km, rel=0.02)
    assert strip.cloud_pct == (pytest.approx(30) if "plus" in method else None)
    assert any("only roll" in warning for warning in result.warnings) == (method == "tg-gha")


def test_ground_beside_a_strip_is_not_called_slivers(fleet):
    """The pass has strips to spare, but no time while it is over this ground."""
    problem = problem_of(fleet(max_strips_per_pass=3, roll_rate_deg_s=2))
    time_s, roll_deg = abeam(alone(problem))
    result = measured(problem, [Box(0, time_s - 25, time_s + 25, roll_deg)])
    assert reasons(result) == {"no_time"} and "imaging or turning" in result.warnings[0]

    result = measured(problem, [first := Box(0, round(time_s - 25, 3), round(time_s, 3), roll_deg)])
    assert reasons(result) == {"no_time", "not_chosen"} and "slivers" not in result.warnings[0]
    random = np.random.default_rng(0)
    for gap in result.gaps:
        inner = gap.geometry.buffer(-0.03)
        for lon, lat in random.uniform((10, -1), (12.5, 1), (40, 2)):
            if inner.contains(Point(lon, lat)):
                at_s, at_deg = abeam(problem.passes[0], lon, lat)
                tried = (Box(0, at_s, at_s + 0.02, at_deg + side) for side in (-3.1, 0, 3.1))
                fits = any(not clashes(problem.passes, one, [first]) for one in tried)
                assert fits == (gap.reason == "not_chosen")


def test_only_slivers_are_called_slivers_and_specks_go_unsaid(fleet):
    problem = problem_of(fleet(max_strips_per_pass=3, swath_km=200), box(11, -0.5, 11.5, 0.5), target_pct=100)
    time_s, roll_deg = abeam(alone(problem))
    for crack_s, said in ((0.1, True), (0.0004, False)):
        halves = Box(0, round(time_s - 20, 3), time_s, roll_deg), Box(0, time_s + crack_s, time_s + 20, roll_deg)
        result = measured(problem, halves)
        assert ("slivers" in result.warnings[0]) == said and "free pass" not in result.warnings[0]


def test_spent_imaging_time_is_named(fleet):
    problem = problem_of(fleet(1, max_strips_per_pass=3, max_imaging_s_per_day=10))
    time_s, roll_deg = abeam(alone(problem))
    result = measured(problem, [Box(0, time_s, time_s + 10, roll_deg)])
    assert "imaging_limit" in reasons(result) <= {"imaging_limit", "unreachable"}


def test_an_agile_pass_is_free_only_where_it_can_turn_to(fleet, broken_invariants):
    problem = problem_of(fleet(**{**AGILE, "max_roll_deg": 30, "scan_speed_km_s": 7}))
    time_s = abeam(alone(problem))[0]
    brief, slow = (Box(0, time_s - half_s, time_s + half_s, 0, (11.25, 0.2, 11.25, -0.2)) for half_s in (4, 70))
    assert reasons(measured(problem, [brief])) == {"not_chosen"}
    assert reasons(measured(problem, [slow])) == {"no_time"}
    assert "off nadir" in broken_invariants.pop()  # to fill the whole pass, the slow strip looks too far ahead


def test_an_agile_pass_sees_ground_that_it_never_comes_abeam_of(fleet):
    problem = problem_of(fleet(**AGILE))
    overpass = alone(problem)
    end, speck = problem.utc(abeam(overpass)[0] - 20), Region((Area("Speck", box(11.2, -0.05, 11.3, 0.05)),))
    for limits, count in (({}, 1), ({"max_pitch_deg": 20}, 1), ({"max_pitch_deg": 10}, 0), ({"steering": "roll"}, 0)):
        settings = Settings(end - timedelta(minutes=10), end)
        found = set_up(Brief(speck, fleet(**{**AGILE, **limits}), settings), Monitor())
        assert found.choices == count and measured(found).rates.reachable_coverage == count


@pytest.mark.parametrize("limit", ["max_off_nadir_deg", "max_incidence_deg"])
def test_angle_limits_narrow_each_pass_to_what_they_allow(fleet, limit):
    ground = box(0, 50, 30, 60)
    problem = problem_of(fleet(1), ground, days=1, **{limit: 12})
    for overpass in problem.passes:
        for roll_deg in overpass.roll_ranges_deg[0]:
            seen = pointing(overpass, Box(0, overpass.start_s, overpass.end_s, roll_deg))
            assert 11.99 < getattr(seen, limit[4:]) < 12.001
    result, free = measured(problem), measured(problem_of(fleet(1), ground, days=1))
    assert areas(result)["unreachable"] == pytest.approx(areas(free)["unreachable"])
    lost = free.rates.reachable_coverage - result.rates.reachable_coverage
    assert areas(result)["beyond_limits"] == pytest.approx(lost * result.region_km2) and lost > 0.1
    assert "beyond the limits" in result.warnings[0]


@pytest.mark.parametrize(("limits", "options"), [({"max_pitch_deg": 0}, {}), ({}, {"max_off_nadir_deg": 0.5})])
def test_an_agile_satellite_with_no_room_to_steer_rolls(fleet, limits, options):
    problem = problem_of(fleet(1, **AGILE, **limits), **options)
    assert not problem.flights["S0"].craft.agile and "no room to steer" in problem.warnings[0]


def test_a_radar_that_cannot_look_so_steeply_is_left_out(fleet):
    result = measured(problem_of(fleet(1, sensor="sar", min_roll_deg=20), max_incidence_deg=21))
    assert "S0 is left out" in result.warnings[0] and not result.passes


@pytest.mark.parametrize("seed", range(4))
def test_the_longest_strip_keeps_the_imaging_time_of_every_orbit_and_day(fleet, seed):
    limits = {"max_imaging_s_per_orbit": 50, "max_imaging_s_per_day": 120, "sensor": "sar", "max_roll_deg": 45}
    passes, random = problem_of(fleet(1, **limits), box(0, 78, 30, 80), days=3).passes, np.random.default_rng(seed)
    schedule, taken = Schedule(passes), []
    for number in random.permutation(len(passes)):
        if (longest_s := schedule.longest_s(passes[number])) > 1:
            new = Box(number, passes[number].start_s, passes[number].start_s + longest_s * random.choice([0.5, 1]), 0)
            assert not clashes(passes, new, taken)
            schedule.add(new)
            taken.append(new)
    assert sum(one.end_s - one.start_s for one in taken) > 240


def test_acquired_ground_counts_towards_the_target(fleet):
    result = measured(problem_of(fleet(), acquired=box(9, -2, 12, 2), target_pct=75))
    assert result.target_met and (result.rates.area_coverage, result.rates.total_coverage) == pytest.approx((0, 0.8))
    result = measured(problem_of(fleet(), acquired=box(9, -2, 12, 2), target_pct=90))
    assert "reaches 80 % of the 90 % target" in result.warnings[0] and "see 20 % of the region" in result.warnings[0]


def test_a_wholly_acquired_region_needs_nothing(fleet):
    result = measured(problem_of(fleet(), acquired=box(9, -2, 13, 2), target_pct=100))
    assert result.target_met and not result.gaps and result.region_km2 == 0
    assert result.rates.area_coverage == result.rates.total_coverage == result.areas[0].area_coverage == 1


def test_design_orbits_are_said_not_to_be_real(fleet):
    real = Satellite("Real", Elements(START, 15.1, 0.001, 97.5, 10, 20, 30, 1e-4), swath_km=900, sensor="sar")
    mixed, only_real = (measured(problem_of(satellites)) for satellites in ([real, *fleet(1)], [real]))
    assert on_design_orbits(mixed) == ["S0"] and sum("not real passes" in text for text in mixed.warnings) == 1
    assert only_real.passes and not any("not real" in text for text in only_real.warnings)


def test_settings_that_cannot_go_together_are_refused(fleet):
    one, tracks = np.zeros(1), [Track("T", 0, 0, 0, 1, 500, 20)]
    clouds, terrain = Clouds(one, one, one, np.zeros((1, 1, 1))), Terrain(one, one, np.zeros((1, 1)))
    for satellites, options, field in (
        (fleet(), {"clouds": clouds, "cloud_pct": 0}, "cloud_pct"),
        (fleet(), {"terrain": terrain, "ground_height_m": 0}, "ground_height_m"),
        (fleet(), {"cloud_pct": 10, "method": "gha"}, "method"),
        (fleet(), {"terrain": replace(terrain, heights_m=np.full((1, 1), np.nan))}, "terrain"),
        (fleet(), {"terrain": Terrain(np.array([1.0, 0]), one, np.zeros((2, 1)))}, "terrain"),
        (tracks, {"terrain": terrain}, "ground_height_m"),
        *((tracks, {name: 0}, name) for name in ("cloud_pct", "max_incidence_deg", "strip_azimuth_deg")),
    ):
        with pytest.raises(InputError) as raised:
            problem_of(satellites, **options)
        assert raised.value.field == field
    assert "strip azimuth is not used" in problem_of(fleet(), strip_azimuth_deg=0).warnings[0]


@pytest.mark.parametrize("seed", range(10))
def test_gaps_part_the_uncovered_ground_and_what_is_out_of_reach_is(seed):
    random = np.random.default_rng(seed)
    lon, lat = random.choice([0, 180]), random.choice([0, 50, -70, 84])
    ground, agile = wrap(box(lon - 6, lat - 3, lon + 6, lat + 3)), seed % 2
    orbit = Elements(START, random.uniform(13, 15), random.choice([0.001, 0.03]), 96, *random.uniform(0, 360, 3), 0.0)
    limits = {"min_roll_deg": random.choice([0, 10]), "look_side": random.choice(["both", "left"]), "max_roll_deg": 30}
    limits |= {"steering": "agile" if agile else "roll", "max_strips_per_pass": 2, "roll_rate_deg_s": 0.5}
    satellite = Satellite("S", orbit, swath_km=50, sensor=random.choice(["sar", "optical"]), **limits)
    problem = problem_of([satellite], ground, days=0.15 if lat == 84 else 1.5, max_incidence_deg=28, min_sun_deg=-20)
    boxes = []
    for overpass in problem.passes:
        time_s, roll_deg = sum(overpass.seen_s) / 2, overpass.roll_ranges_deg[-1][1] - 1
        ends = overpass.frame.surface.to_xy(overpass.frame.ground(time_s + np.array([-9, 9]), np.array(roll_deg)))
        boxes.append(Box(overpass.number, time_s - 10, time_s + 10, roll_deg, tuple(np.ravel(ends, "F")) * agile))
    result = measured(problem, boxes)
    assert sum(areas(result).values()) == pytest.approx((1 - result.rates.area_coverage) * result.region_km2, rel=1e-5)

    unseen = union(gap.geometry for gap in result.gaps if gap.reason in ("unreachable", "beyond_limits")).buffer(-0.02)
    for overpass in problem.passes:
        for _ in range(0 if unseen.is_empty else 30):
            time_s = random.uniform(overpass.start_s, overpass.end_s - 1)
            roll_deg = random.uniform(*overpass.roll_ranges_deg[-1])
            point = overpass.frame.ground(np.array([time_s + agile * random.uniform(-50, 50)]), np.array(roll_deg))
            (x,), (y,) = overpass.frame.surface.to_xy(point)
            tried = Box(0, time_s, time_s + 0.1, roll_deg, (x, y, x, y + 0.001) * agile)
            if not satellite_faults(overpass, tried) + settings_faults(
                overpass, tried, problem.settings, problem.origin_s
            ):
                assert not unseen.contains(Point(x, y))
