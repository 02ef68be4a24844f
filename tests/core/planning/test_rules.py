"""The rules between a satellite's strips, and the check of every finished plan."""

from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from shapely.geometry import box

from strip_planner.core import planner
from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.editor import Editor
from strip_planner.core.model import Area, Region, Take
from strip_planner.core.orbits import rules
from strip_planner.core.orbits.passes import Box
from strip_planner.core.problem.flyable import all_clashes, clashes
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.problem.schedule import Schedule
from strip_planner.core.results.measure import measure
from strip_planner.core.satellite import Track
from strip_planner.core.settings import Settings
from strip_planner.core.solver.evaluator import Evaluator
from strip_planner.core.solver.tg_gha.triple_grid import lay_out

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
GROUND = box(0, 42, 25, 50)
TURNING = {"max_strips_per_pass": 3, "roll_rate_deg_s": 2, "settle_s": 3}


def problem_of(satellites, **options):
    dates = () if isinstance(satellites[0], Track) else (START, START + timedelta(days=3))
    return set_up(Brief(Region((Area("", GROUND),)), satellites, Settings(*dates, **options)), Monitor())


def measured(problem, boxes):
    """As if the planner had chosen these strips."""
    return measure(Evaluator(problem, Monitor()), lay_out(problem, Monitor()), boxes, 0, Monitor())


def in_first_pass(problem, strips):
    """From times after its middle, and rolls."""
    middle_s = round(sum(problem.passes[0].seen_s) / 2)
    return [Box(0, middle_s + start_s, middle_s + end_s, roll_deg) for start_s, end_s, roll_deg in strips]


def test_the_busiest_window_is_the_one_that_a_slow_search_finds():
    random = np.random.default_rng(0)
    for _ in range(50):
        strips = [tuple(pair) for pair in np.sort(random.choice(300, 12, replace=False)).reshape(-1, 2).tolist()]
        first, window = random.integers(20, 150, 2).tolist()
        used = [
            sum(max(min(end, opens + window) - max(start, opens), 0) for start, end in strips)
            for opens in range(first - window, first + 31)
        ]
        assert rules.busiest_s(strips, (first, first + 30), window) == max(used)


def test_takes_are_in_one_pass_unless_an_orbit_or_a_satellite_parts_them():
    def take(name, start_min, end_min):
        return Take(name, START + timedelta(minutes=start_min), START + timedelta(minutes=end_min), 0)

    whole = take("A", 0, 40)
    assert rules.same_pass(whole, take("A", 35, 36)) and rules.same_pass(take("A", 60, 61), whole)
    assert not rules.same_pass(whole, take("A", 90, 91)) and not rules.same_pass(whole, take("B", 35, 36))


def test_the_schedule_offers_the_times_that_have_no_clash(fleet):
    problem, random = problem_of(fleet(1, **TURNING)), np.random.default_rng(0)
    overpass, outcomes = problem.passes[0], set()
    for _ in range(20):
        schedule, boxes = Schedule(problem.passes), []
        for start_s, roll_deg in random.uniform((overpass.start_s, -25), (overpass.end_s - 10, 25), (8, 2)).tolist():
            strip = Box(0, start_s, start_s + 10, roll_deg)
            stretches = schedule.free_s(overpass, np.array([roll_deg]))
            free = any(first[0] <= strip.start_s and strip.end_s <= last[0] for first, last in stretches)
            reasons = {clash.reason for clash in clashes(problem.passes, strip, boxes)}
            assert free == (not reasons)
            assert reasons == {clash.reason for _, clash in all_clashes(problem.passes, [*boxes, strip])}
            outcomes |= reasons or {"free"}
            if free:
                schedule.add(strip)
                boxes.append(strip)
    assert outcomes == {"free", "slew", "strips_per_pass"}


@pytest.mark.parametrize(
    ("limits", "options", "strips", "sentence"),
    [
        ({}, {}, [(0, 10, 26)], "Strip 1 cannot be flown as planned. It looks 26.0° off nadir, and the satellite"),
        ({"max_length_km": 50}, {}, [(0, 10, 0)], "the satellite's longest strip is 50 km"),
        ({}, {"max_off_nadir_deg": 24}, [(0, 10, 24.5)], "the settings allow 24°"),
        ({}, {"time_step_s": 5}, [(0, 7, 0)], "not on the time step"),
        (TURNING, {}, [(0, 10, 0), (17, 20, 10)], "Strip 2 cannot be flown together with strip 1. S0 needs 8.0 s"),
        (TURNING, {}, [(0, 10, 0), (5, 20, 0)], "S0 is taking another strip at that time"),
        ({}, {}, [(0, 10, 0), (20, 30, 0)], "S0 can take at most 1 strips in one pass"),
        ({**TURNING, "max_imaging_s_per_orbit": 15}, {}, [(0, 10, 0), (20, 30, 0)], "20.0 s in one orbit"),
        ({**TURNING, "max_imaging_s_per_day": 15}, {}, [(0, 10, 0), (20, 30, 0)], "20.0 s in one day"),
        (TURNING, {"max_strips": 1}, [(0, 10, 0), (20, 30, 0)], "The plan has 2 strips, and the settings allow 1"),
    ],
)
def test_a_chosen_strip_that_cannot_be_flown_is_a_bug(fleet, broken_invariants, limits, options, strips, sentence):
    problem = problem_of(fleet(1, **limits), **options)
    first, second = measured(problem, in_first_pass(problem, strips)).warnings[:2]
    assert sentence in first and "report this as a bug" in second
    assert len(broken_invariants) == 1 and sentence in broken_invariants.pop()


def test_strips_that_just_keep_the_rules_are_no_fault(fleet):
    problem = problem_of(fleet(1, **TURNING, max_imaging_s_per_orbit=30))
    result = measured(problem, in_first_pass(problem, [(-20, -10, 25), (-2, 8, 15), (11, 21, 15)]))
    assert not any("flown" in warning for warning in result.warnings)


def test_many_faults_are_named_in_one_sentence(fleet, broken_invariants):
    problem = problem_of(fleet(1))
    result = measured(problem, in_first_pass(problem, [(3 * n, 3 * n + 2, 0) for n in range(10)]))
    assert result.warnings[5] == "These strips have further faults, and cannot be flown: 7–10."
    broken_invariants.clear()


def test_flat_tracks_are_checked_too(broken_invariants):
    problem = problem_of([Track("T", 10, 0, 10, 100, 500, 20, max_roll_deg=5, max_length_km=6)])
    result = measured(problem, [Box(0, 42, 50, 0), Box(0, 51, 52, 0)])
    assert "It is 8.0 km long" in result.warnings[0] and "at most 1 strips" in result.warnings[1]
    assert broken_invariants.pop()


def test_a_fault_of_an_edited_plan_is_named_but_is_no_bug(fleet):
    settings = Settings(START, START + timedelta(days=3), method="tg-gha")
    planned = planner.plan(Region((Area("", GROUND),)), fleet(1), settings)
    changed = replace(planned, strips=(replace(planned.strips[0], roll_deg=28.0), *planned.strips[1:]))
    warnings = Editor(changed, Monitor()).measure(changed, Monitor()).warnings
    assert warnings[0].startswith("Strip 1 cannot be flown as planned.") and "bug" not in " ".join(warnings)
