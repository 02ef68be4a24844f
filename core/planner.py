"""The one front door: brief → passes → grids → strips → plan."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Callable

from .campaign.brief import Brief, brief_of
from .campaign.campaign import Campaign, CloudMask, campaign_of
from .common.i18n import tr
from .common.invariants import holds
from .common.monitor import Monitor
from .common.times import as_utc
from .errors import Cancelled, InputError
from .model import Archive, Clouds, GoalComparison, Plan, Region, Take, Terrain
from .orbits.passes import Box
from .problem.booked import with_room_for
from .problem.goals import applicable_goals, check_budget, goal_refusal
from .problem.preparation import set_up
from .results.measure import measure
from .satellite import Satellite, Track
from .scene_planner import plan_with_scenes
from .settings import GOALS, Settings
from .solver.evaluator import Evaluator
from .solver.goal import figure_of
from .solver.money.budget import Budget
from .solver.money.buying import buy
from .solver.solve import Solver
from .solver.tg_gha.triple_grid import lay_out


def plan(
    region: Region,
    satellites: Sequence[Satellite] | Sequence[Track],
    settings: Settings,
    *,
    clouds: Clouds | None = None,
    locked: Sequence[Take] = (),
    excluded: Sequence[Take] = (),
    progress: Callable[[float, str], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
    terrain: Terrain | None = None,
    campaign: Campaign | None = None,
    others: Mapping[str, Campaign] | None = None,
    archive: Archive | None = None,
) -> Plan:
    """Plan strips over a region, and choose scenes from `archive`. With an archive, `satellites` may be empty.

    `locked` strips stay as they are, and the passes in which `excluded` ones lie are not used. The plan continues
    `campaign`, and keeps clear of what `others`, by name and oldest first, have ordered.
    `progress` gets the fraction done and a label. Once `cancelled` returns true, Cancelled is
    raised. Bad input raises InputError; a goal that cannot be met gives a plan with warnings.
    """
    brief = Brief(region, satellites, settings, clouds, terrain, locked, excluded, archive=archive)
    return make_plan(brief.within(campaign, others), Monitor(progress, cancelled))


def compare(
    region: Region,
    satellites: Sequence[Satellite] | Sequence[Track],
    settings: Settings,
    *,
    clouds: Clouds | None = None,
    locked: Sequence[Take] = (),
    excluded: Sequence[Take] = (),
    progress: Callable[[float, str], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
    terrain: Terrain | None = None,
    campaign: Campaign | None = None,
    others: Mapping[str, Campaign] | None = None,
    archive: Archive | None = None,
) -> GoalComparison:
    """The best plan for every goal that applies, and why any other is left out.

    It takes the arguments of `plan`, and does not use the goal in `settings`.
    """
    brief = Brief(region, satellites, settings, clouds, terrain, locked, excluded, archive=archive)
    return make_comparison(brief.within(campaign, others), Monitor(progress, cancelled))


def carry_forward(
    earlier: Plan,
    start_utc: datetime,
    end_utc: datetime | None = None,
    *,
    satellites: Sequence[Satellite] | None = None,
    statuses: Mapping[int, str] | None = None,
    cloud_masks: Sequence[CloudMask] = (),
    clouds: Clouds | None = None,
    others: Mapping[str, Campaign] | None = None,
    progress: Callable[[float, str], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
    archive: Archive | None = None,
) -> Plan:
    """The next plan of a campaign. Orders are re-timed to hold their ground, and what is missing is planned.

    What is not given stays as in `earlier`; without `end_utc`, the dates span as long as its own.
    `satellites` bring newer orbits, and `statuses` are by id. Scenes of `archive` that ordered strips took become
    their results. `lineage.changes` of the result says what changed.
    """
    campaign = campaign_of(earlier).with_statuses(statuses or {}).with_masks(cloud_masks)
    brief, settings = brief_of(earlier), earlier.settings
    if any(isinstance(item, Track) for item in earlier.satellites):
        raise InputError(tr("Flat tracks have no dates, so their plans cannot be carried forward."))
    if end_utc is None and settings.start_utc and settings.end_utc:
        end_utc = as_utc(start_utc) + (settings.end_utc - settings.start_utc)
    brief = replace(
        brief.within(campaign.noting(warnings=brief.campaign.warnings), others),
        satellites=satellites or brief.satellites,
        settings=replace(settings, start_utc=start_utc, end_utc=end_utc),
        archive=archive or brief.archive,
    )
    return make_plan(brief.under(clouds) if clouds else brief, Monitor(progress, cancelled))


def make_plan(brief: Brief, monitor: Monitor) -> Plan:
    """Every plan is made here: a first one, a re-plan, or one that is carried forward."""
    if refusal := goal_refusal(brief, brief.settings.goal):
        raise refusal
    check_budget(brief)
    began_s = time.perf_counter()
    if brief.archive is not None or brief.campaign.archive is not None:
        return plan_with_scenes(brief, monitor, began_s)
    while True:
        solver, cut_back = _solved(brief, monitor, began_s)
        boxes = solver.boxes if cut_back is None else cut_back
        if not (bookings := with_room_for(solver.problem, boxes)):
            break
        brief = replace(brief, bookings=bookings)
    with _salvaging(solver, began_s):
        result = measure(solver.evaluator, solver.layout, boxes, began_s, monitor.stage(0.93, 1, tr("Measuring")))
    if cut_back is not None:
        return result
    return replace(result, strips_lower_bound=solver.fewest_strips, coverage_upper_bound=solver.most_coverage)


def make_comparison(brief: Brief, monitor: Monitor) -> GoalComparison:
    """The plans of `compare_goals`, with a reason for each goal that has none."""
    return _comparison(brief, compare_goals(brief, monitor))


def compare_goals(brief: Brief, monitor: Monitor) -> dict[str, Plan]:
    """The best plan for each goal that applies, in the order of the settings' choices. The brief's goal is not used."""
    goals, plans = applicable_goals(brief), {}
    for done, goal in enumerate(goals):
        stage = monitor.stage(done / len(goals), (done + 1) / len(goals))
        try:
            plans[goal] = make_plan(replace(brief, settings=replace(brief.settings, goal=goal)), stage)
        except Cancelled as stop:
            if plans or stop.best:
                stop.comparison = partial(_stopped_comparison, brief, plans, {goal: stop.best} if stop.best else {})
            stop.best = None  # it would be for one goal only
            raise
    return {goal: _best_for(goal, plans) for goal in plans}


def _best_for(goal: str, plans: dict[str, Plan]) -> Plan:
    """The goal's own plan, unless the search for another goal came upon a better one."""
    own = plans[goal]
    best = min([own, *plans.values()], key=lambda other: (not other.target_met, figure_of(other, goal)))
    if best is own or not best.target_met:
        return own
    bound = own.strips_lower_bound
    if bound and not holds(bound <= len(best.strips), f"A plan of {len(best.strips)} strips beats its bound, {bound}."):
        bound = None
    best = replace(best, cost_lower_bound=own.cost_lower_bound, scenes_lower_bound=own.scenes_lower_bound)
    return replace(best, settings=own.settings, strips_lower_bound=bound)


def _stopped_comparison(
    brief: Brief, plans: dict[str, Plan], unmeasured: dict[str, Callable[[], Plan]]
) -> GoalComparison:
    return _comparison(brief, {**plans, **{goal: best() for goal, best in unmeasured.items()}}, stopped=True)


def _comparison(brief: Brief, plans: dict[str, Plan], *, stopped: bool = False) -> GoalComparison:
    unreached = tr("Comparing was stopped before it had a plan for this.")
    left_out = {goal: str(goal_refusal(brief, goal) or unreached) for goal in GOALS if goal not in plans}
    return GoalComparison(plans, left_out, stopped)


def _solved(brief: Brief, monitor: Monitor, began_s: float) -> tuple[Solver, list[Box] | None]:
    """With the strips that the budget buys, if the solver's own cost more."""
    problem = set_up(brief, monitor.stage(0, 0.15, tr("Finding passes")))
    solver = Solver(problem, lay_out(problem, monitor), Evaluator(problem, monitor))
    with _salvaging(solver, began_s):
        return solver, buy(solver, monitor.stage(0.15, 0.93))


@contextmanager
def _salvaging(solver: Solver, began_s: float) -> Iterator[None]:
    """Let a run that is cancelled offer its best strips so far."""
    try:
        yield
    except Cancelled as stop:
        if solver.boxes:
            solver.problem.stopped = True
            stop.best = partial(_salvaged, solver, time.perf_counter() - began_s)
        raise


def _salvaged(solver: Solver, spent_s: float) -> Plan:
    evaluator, boxes = Evaluator(solver.problem, Monitor()), solver.boxes
    if solver.problem.settings.budget is not None:
        boxes = Budget(evaluator).best(evaluator.judge(boxes), Monitor(), None)
    return measure(evaluator, solver.layout, boxes, time.perf_counter() - spent_s, Monitor())
