"""The table of a comparison, and the figures that it shares with the headline. Its plans are made up from one."""

import csv
from dataclasses import replace
from datetime import timedelta

import pytest

from strip_planner.core.common.monitor import Monitor
from strip_planner.core.model import GoalComparison
from strip_planner.core.outputs.comparison import best_note, goal_rows, goals_csv, shared_warnings
from strip_planner.core.outputs.figures import headline
from strip_planner.core.outputs.files import summary
from strip_planner.core.outputs.report import report_html
from strip_planner.core.planner import make_plan


@pytest.fixture(scope="module")
def plan(brief):
    made = make_plan(replace(brief, settings=replace(brief.settings, method="tg-gha")), Monitor())
    assert made.target_met and len(made.strips) > 1
    return made


def varied(plan, hours=0, **figures):
    """With every strip that much later, and with these figures."""
    later = timedelta(hours=hours)
    strips = (replace(s, start_utc=s.start_utc + later, end_utc=s.end_utc + later, **figures) for s in plan.strips)
    return replace(plan, strips=tuple(strips))


def rows_of(**plans):
    return goal_rows(GoalComparison(plans, {}))


def best(rows, label):
    return [row.goal for row in rows for score in row.scores if score.measure.label == label and score.best]


def labels(rows):
    return [score.measure.label for score in rows[0].scores]


def test_the_best_of_each_column_is_marked_and_figures_that_read_alike_tie(plan):
    fuller = replace(plan, rates=replace(plan.rates, area_coverage=1.0))
    thinner = replace(plan, rates=replace(plan.rates, area_coverage=0.995))
    rows = rows_of(
        strips=replace(thinner, strips=varied(plan, 1, resolution_m=2, off_nadir_deg=30).strips[:1]),
        soonest=varied(thinner, -200, resolution_m=0.7001, off_nadir_deg=9),
        sharpest=varied(fuller, 2, resolution_m=0.7, off_nadir_deg=10),
    )
    assert best(rows, "Strips") == best(rows, "Imagery") == ["strips"]
    assert best(rows, "Finish (UTC)") == best(rows, "Off nadir") == ["soonest"]
    assert best(rows, "Worst resolution") == ["soonest", "sharpest"]
    assert best(rows, "Covered") == ["sharpest"]
    assert best_note(rows) == "The best figure of each kind is marked."


def test_a_plan_that_misses_the_target_is_best_only_if_all_do(plan):
    short = replace(plan, strips=plan.strips[:1], target_met=False)
    rows = rows_of(strips=plan, soonest=short)
    assert not any(score.best for score in rows[1].scores) and best(rows, "Strips") == ["strips"]
    assert "that meet the target" in best_note(rows)
    assert best(rows_of(strips=replace(plan, target_met=False), soonest=short), "Strips") == ["soonest"]


def test_goals_share_a_plan_only_if_it_has_the_very_same_strips(plan):
    reordered = replace(plan, strips=plan.strips[::-1])
    shifted = replace(plan, strips=(replace(plan.strips[0], geometry=plan.strips[1].geometry), *plan.strips[1:]))
    rows = rows_of(strips=plan, soonest=varied(plan, 1), cheapest=shifted, passes=reordered, sharpest=varied(plan, 1))
    assert [row.same_as for row in rows] == ["", "", "", "strips", "soonest"]
    alike = rows_of(strips=plan, passes=reordered)
    assert not any(score.best for row in alike for score in row.scores) and not best_note(alike)


def test_cost_and_resolution_are_compared_only_where_every_plan_has_them(plan):
    priced, empty = varied(plan, cost=5.0), replace(plan, strips=(), target_met=False)
    rows = rows_of(strips=priced, soonest=empty)
    assert labels(rows) == ["Strips", "Passes", "Finish (UTC)", "Cost", "Worst resolution", "Off nadir", "Covered"]
    assert [score.text for score in rows[1].scores[2:6]] == ["–"] * 4
    mixed = rows_of(strips=priced, soonest=varied(plan, 1, resolution_m=None))
    assert labels(mixed) == ["Strips", "Passes", "Finish (UTC)", "Imagery", "Off nadir", "Covered"]
    assert labels(rows_of(strips=empty, soonest=empty)) == ["Strips", "Passes", "Imagery", "Covered"]


def test_the_share_that_the_target_applies_to_is_shown_too(plan):
    cloudy = replace(plan, rates=replace(plan.rates, expected_clear_coverage=0.5))
    assert labels(rows_of(strips=cloudy))[-2:] == ["Covered", "Expected clear"]


def test_only_warnings_of_every_plan_are_shared(plan):
    plans = {"strips": replace(plan, warnings=("A", "B")), "soonest": replace(plan, warnings=("B",))}
    assert shared_warnings(GoalComparison(plans, {})) == ["B"]


def test_the_file_has_a_row_for_every_goal(plan):
    left_out = dict.fromkeys(("soonest", "cheapest", "sharpest"), "Because, well.")
    rows = list(csv.DictReader(goals_csv(GoalComparison({"strips": plan, "passes": plan}, left_out)).splitlines()))
    assert [(row["goal"], row["target_met"], row["same_plan_as"], row["left_out"]) for row in rows] == [
        ("strips", "true", "", ""),
        ("soonest", "", "", "Because, well."),
        ("cheapest", "", "", "Because, well."),
        ("passes", "true", "strips", ""),
        ("sharpest", "", "", "Because, well."),
    ]


def test_the_headline_the_report_and_the_summary_state_the_worst_view(plan):
    first, *rest = varied(plan, resolution_m=1.0, off_nadir_deg=3.0).strips
    oblique = replace(plan, strips=(*rest, replace(first, resolution_m=1200.0, off_nadir_deg=41.26)))
    texts = {figure.label: figure.text for figure in headline(oblique)}
    assert (texts["Worst off-nadir angle"], texts["Worst resolution"]) == ("41.3°", "1,200 m")
    assert "<b>41.3°</b>" in report_html(oblique).partition('class="tiles"')[2].partition("<svg")[0]
    assert (summary(oblique)["worst_off_nadir_deg"], summary(oblique)["worst_resolution_m"]) == (41.26, 1200)
    unknown = replace(plan, strips=(*rest, replace(first, resolution_m=None, off_nadir_deg=None)))
    assert not {"Worst off-nadir angle", "Worst resolution"} & {figure.label for figure in headline(unknown)}
    assert summary(unknown)["worst_resolution_m"] is None
