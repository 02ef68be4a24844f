"""Compare goals, and taking one of its plans."""

import threading
from dataclasses import replace

import pytest
from qgis.PyQt.QtWidgets import QLabel

from strip_planner.core.errors import Cancelled
from strip_planner.core.model import GoalComparison, take_of
from strip_planner.core.planner import make_plan
from strip_planner.core.settings import GOALS
from strip_planner.ui import request


@pytest.fixture
def quick(monkeypatch):
    """Made-up comparisons, from one greedy plan. The soonest plan has its own strips, and the cheapest is left out."""

    def make_comparison(brief, monitor):
        plans = {}
        for goal in ("strips", "soonest", "passes", "sharpest"):
            target_pct = 60 if goal == "soonest" else brief.settings.target_pct
            plan = make_plan(replace(brief, settings=replace(brief.settings, target_pct=target_pct)), monitor)
            settings = replace(brief.settings, goal=goal, method="tg-gha-plus")
            plans[goal] = replace(plan, settings=settings, target_met=plan.target_met and goal != "soonest")
        return GoalComparison(plans, {"cheapest": "No prices."})

    monkeypatch.setattr(request, "make_comparison", make_comparison)


def tabs(dock):
    return [dock.tabs.tabText(index) for index in range(dock.tabs.count())]


def figures(dock, goal):
    return dock.findChildren(QLabel, f"{goal}Figure")


def told(dock):
    return " ".join(message.text for message in dock.goals.page.notices.messages())


def test_one_click_takes_a_plan_which_is_then_like_any_other(user, find, project, tmp_path):
    dock = user.dock
    find("method").put("tg-gha-plus")
    find("time_limit_s").put(0.5)
    assert tabs(dock) == ["Set up", "Results"]
    assert user.press("compareGoals") is None
    assert tabs(dock) == ["Set up", "Results", "Goals"] and dock.tabs.currentWidget() is dock.goals.page
    assert [find(f"{goal}Goal").text() for goal in GOALS] == list(GOALS.values())

    shown = [cell.text() for cell in figures(dock, "strips")]
    plan = user.press("stripsTake")
    assert shown[:3] == [str(len(plan.strips)), str(plan.passes_used), f"{plan.finish_utc:%m-%d %H:%M}"]
    assert shown[-1] == f"{plan.worst_off_nadir_deg:.1f}°" and shown[-1] in find("viewFigures").text()

    plan = user.press("sharpestTake")
    assert plan.settings.goal == "sharpest" and plan.settings == dock.form.settings.settings()
    assert dock.tabs.currentWidget() is dock.results and dock.form.run_id == dock.results.runs.current.id
    assert user.layers("strips")[0].featureCount() == len(plan.strips)
    user.select([1])
    assert [strip.id for strip in user.press("lockStrips").strips if strip.locked] == [1]
    again = user.press("replan")
    assert again.settings.goal == "sharpest" and take_of(plan.strips[0]) in map(take_of, again.strips)

    path = str(tmp_path / "goals.qgz")
    assert project.write(path)
    project.clear()
    assert tabs(dock) == ["Set up", "Results"]
    assert project.read(path)
    user.settle()
    assert [one.settings.goal for one in user.plans()] == ["strips", "sharpest", "sharpest"]


def test_the_page_marks_the_best_and_says_what_is_shared_missed_or_left_out(user, find, quick):
    user.press("compareGoals")
    assert all(cell.accessibleDescription() == "The best" for cell in figures(user.dock, "strips"))
    assert [cell.accessibleDescription() for cell in figures(user.dock, "soonest")] == [""] * 5
    assert "target is met" in find("stripsOutcome").text() and "target is not met" in find("soonestOutcome").text()
    assert find("passesOutcome").text() == "The same plan as “Fewest strips”." and not figures(user.dock, "passes")
    assert find("goalsLeftOut").text() == "Left out: Lowest cost. No prices." and find("cheapestTake") is None
    assert "not real passes" in find("goalsCaveat").text()


def test_a_method_with_one_goal_says_so_once(user, find):
    find("goal").put("soonest")
    user.press("compareGoals")
    (line,) = user.dock.findChildren(QLabel, "goalsLeftOut")
    assert line.text().startswith("Left out: Soonest finish, Lowest cost, Fewest passes, Sharpest images. TG-GHA and")
    assert user.press("stripsTake").settings.goal == "strips"


def test_a_plan_that_was_taken_is_shown_and_not_added_again(user, find, quick, yes):
    user.press("compareGoals")
    first = user.press("soonestTake")
    user.press("passesTake")
    assert (find("soonestTake").text(), find("stripsTake").text()) == ("Show", "Take")
    assert user.press("soonestTake") is first and len(user.plans()) == 2
    user.press("removePlan")
    assert find("soonestTake").text() == "Take"


def test_a_form_that_has_gone_on_to_another_region_is_left_alone(user, find, add_layer, quick):
    user.press("compareGoals")
    find("regionLayer").setLayer(add_layer(110, name="other"))
    assert user.press("passesTake").settings.goal == "passes"
    assert (user.dock.form.run_id, find("goal").get()) == ("", "strips")


def test_the_plans_keep_the_orders_of_the_plan_that_the_form_belongs_to(user, find, quick):
    user.press("planCoverage")
    user.mark([1], "ordered")
    user.press("compareGoals")
    assert not told(user.dock)
    plan = user.press("passesTake")
    assert [strip.id for strip in plan.strips if strip.status == "ordered"] == [1]
    assert plan.lineage.key == user.plans()[0].lineage.key


def test_two_plans_of_a_campaign_never_give_one_id_to_different_strips(user, find, quick):
    user.press("planCoverage")
    user.mark([1], "cloudy")
    user.press("compareGoals")
    assert user.press("stripsTake").lineage.next_id > user.plans()[0].lineage.next_id
    assert not find("soonestTake").isEnabled() and find("stripsTake").isEnabled()
    assert "go on from Plan 1" in told(user.dock)
    user.dock.goals.page.chosen.emit("soonest")
    user.settle()
    assert len(user.plans()) == 2


def test_plans_that_do_not_know_of_a_later_order_cannot_be_taken(user, find, quick):
    user.press("planCoverage")
    user.mark([1], "ordered")
    user.press("compareGoals")
    user.mark([2], "ordered")
    assert not find("stripsTake").isEnabled() and "compare goals again" in told(user.dock)
    assert user.press("compareGoals") and not told(user.dock)
    assert sorted(strip.id for strip in user.press("stripsTake").strips if strip.status == "ordered") == [1, 2]


def test_a_fault_of_the_form_is_shown_next_to_its_cause(user, find):
    user.dock.form.satellites.set_rows([])
    user.press("compareGoals")
    assert find("satelliteNotice").text() and tabs(user.dock) == ["Set up", "Results"]


def test_after_cancel_the_best_plans_so_far_can_be_shown(user, find, wait, quick, monkeypatch):
    whole, begun = request.make_comparison, threading.Event()

    def until_cancelled(brief, monitor):
        comparison = replace(whole(brief, monitor), stopped=True)
        begun.set()
        try:
            while True:
                monitor.step(0.5)
        except Cancelled as stop:
            stop.comparison = lambda: comparison
            raise

    monkeypatch.setattr(request, "make_comparison", until_cancelled)
    find("compareGoals").click()
    wait(begun.is_set)
    assert find("planProgress").isVisible() and not find("compareGoals").isVisible()
    user.press("cancelPlanning")
    assert find("runNotice").text() == "Comparing was stopped." and tabs(user.dock) == ["Set up", "Results"]
    user.press("runNoticeButton")
    assert "stopped early" in told(user.dock)
    assert user.press("stripsTake").strips
