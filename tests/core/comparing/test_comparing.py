"""One run for every goal."""

from dataclasses import replace

import pytest
from shapely.geometry import box

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.campaign.campaign import campaign_of
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.model import Area, Region, take_of
from strip_planner.core.outputs.stored import dump_plan, load_plan
from strip_planner.core.planner import compare, compare_goals, make_comparison, make_plan
from strip_planner.core.satellite import Track
from strip_planner.core.settings import GOALS, Settings


def with_settings(brief, **changes):
    return replace(brief, settings=replace(brief.settings, **changes))


@pytest.fixture(scope="module")
def compared(brief):
    """The plans, and the progress that was told."""
    fractions = []
    monitor = Monitor(lambda fraction, _: fractions.append(fraction))
    return compare_goals(with_settings(brief, goal="soonest"), monitor), fractions


def test_released_goals_keep_their_places():
    assert list(GOALS) == ["strips", "soonest", "cheapest", "passes", "sharpest"]


def test_every_goal_gets_an_ordinary_plan_with_that_goal_in_its_settings(brief, compared):
    plans, fractions = compared
    assert list(plans) == list(GOALS)
    for goal, plan in plans.items():
        assert plan.target_met and plan.settings == replace(brief.settings, goal=goal)
        assert load_plan(dump_plan(plan), "the plan").settings == plan.settings
    assert min(fractions) < 0.1 and 0.9 < max(fractions) <= 1


def test_every_plan_keeps_the_locks_and_orders_and_avoids_closed_passes(brief, compared):
    first = compared[0]["cheapest"]
    kept, lost = first.strips[:2]
    for given in (
        {"locked": [take_of(kept)], "excluded": [take_of(lost)]},
        {"campaign": campaign_of(first).with_statuses({kept.id: "ordered"}), "excluded": [take_of(lost)]},
    ):
        comparison = compare(brief.region, brief.satellites, replace(brief.settings, time_limit_s=0.3), **given)
        assert list(comparison.plans) == list(GOALS) and not comparison.left_out and not comparison.stopped
        for plan in comparison.plans.values():
            (held,) = (strip for strip in plan.strips if strip.held)
            assert held.geometry.symmetric_difference(kept.geometry).area < 0.01 * kept.geometry.area
            same_satellite = [strip for strip in plan.strips if strip.satellite == lost.satellite]
            assert all(abs((strip.start_utc - lost.start_utc).total_seconds()) > 600 for strip in same_satellite)


@pytest.fixture
def flat():
    tracks = [Track(f"T{n}", 20 + 10 * n, -100, 25 + 10 * n, 100, 500, 40, 15) for n in range(3)]
    return Brief(Region((Area("Field", box(0, 0, 60, 60)),)), tracks, Settings())


@pytest.mark.parametrize(
    ("case", "method", "left_out", "words"),
    [
        ("flat", "tg-gha-plus", ["soonest"], "Flat tracks have no times"),
        ("partly_priced", "tg-gha-plus", ["cheapest"], "Give S1 a price"),
        ("brief", "tg-gha", ["soonest", "cheapest", "passes", "sharpest"], "plan only for the fewest strips"),
        ("brief", "gha", ["soonest", "cheapest", "passes", "sharpest"], "plan only for the fewest strips"),
    ],
)
def test_a_goal_is_left_out_for_the_reason_that_planning_for_it_gives(request, case, method, left_out, words):
    brief = with_settings(request.getfixturevalue(case), method=method, goal=left_out[0])
    comparison = make_comparison(brief, Monitor())
    assert list(comparison.left_out) == left_out
    assert list(comparison.plans) == [goal for goal in GOALS if goal not in left_out]
    for goal, reason in comparison.left_out.items():
        with pytest.raises(InputError, match=words) as refusal:
            make_plan(with_settings(brief, goal=goal), Monitor())
        assert reason == str(refusal.value)


def test_on_flat_tracks_the_angle_off_nadir_is_the_roll(flat):
    plan = make_plan(flat, Monitor())
    assert plan.worst_off_nadir_deg == max(abs(strip.roll_deg) for strip in plan.strips) > 0
    assert plan.worst_resolution_m is None


def test_bad_input_is_an_error_and_no_reason_to_leave_a_goal_out(brief):
    with pytest.raises(InputError, match="at least one satellite"):
        compare(brief.region, [], brief.settings)


def test_a_comparison_that_is_stopped_offers_what_it_has_and_names_the_rest(partly_priced):
    fractions = [0.0]
    with pytest.raises(Cancelled) as stop:
        make_comparison(partly_priced, Monitor(lambda done, _: fractions.append(done), lambda: fractions[-1] > 0.4))
    comparison = stop.value.comparison()
    assert comparison.stopped and comparison.plans["strips"].strips
    assert sorted([*comparison.plans, *comparison.left_out]) == sorted(GOALS)
    assert all(plan.settings.goal == goal for goal, plan in comparison.plans.items())
    for goal, reason in comparison.left_out.items():
        assert ("only some satellites have prices" if goal == "cheapest" else "was stopped") in reason


def test_a_comparison_that_is_stopped_at_once_offers_nothing(brief):
    with pytest.raises(Cancelled) as stop:
        make_comparison(brief, Monitor(None, lambda: True))
    assert stop.value.comparison is None and stop.value.best is None
