"""The planner's steps for a brief with an archive."""

from __future__ import annotations

import time
from dataclasses import replace
from functools import partial

from .archive.mixing import Mix, Mixer
from .campaign.brief import Brief
from .campaign.deliveries import with_deliveries
from .common.i18n import tr
from .common.monitor import Monitor
from .errors import Cancelled
from .model import Plan
from .problem.booked import with_room_for
from .problem.preparation import set_up
from .results.measure import measure
from .results.scenes import span_warning, unproved_warnings
from .solver.evaluator import Evaluator
from .solver.tg_gha.triple_grid import Layout, lay_out


def plan_with_scenes(brief: Brief, monitor: Monitor, began_s: float) -> Plan:
    """With a limit on the days between scenes, it plans without that first, to tell what the limit costs."""
    brief, days = _with_deliveries(replace(brief, scenes=())), brief.settings.max_scene_span_days
    if days is None:
        return _mixed(brief, monitor, began_s)
    any_dates = replace(brief, settings=replace(brief.settings, max_scene_span_days=None))
    try:
        free = _mixed(any_dates, monitor.stage(0, 0.4), began_s)
    except Cancelled as stop:
        stop.best = None  # it would break the limit
        raise
    if (free.scene_span_days or 0.0) <= days:
        return replace(free, settings=brief.settings)
    close = _mixed(brief, monitor.stage(0.4, 1), began_s)
    return replace(close, warnings=(span_warning(close, free), *close.warnings))


def _with_deliveries(brief: Brief) -> Brief:
    """A scene that is the result of an ordered strip is not on offer."""
    if brief.archive is None:
        return brief
    campaign, used = with_deliveries(brief.campaign, brief.archive.scenes, brief.settings.max_scene_cloud_pct)
    scenes = tuple(scene for scene in brief.archive.scenes if scene.id not in used)
    return replace(brief, campaign=campaign, archive=replace(brief.archive, scenes=scenes))


def _mixed(brief: Brief, monitor: Monitor, began_s: float) -> Plan:
    first_stage = tr("Finding passes") if brief.satellites else tr("Choosing scenes")
    while True:
        problem = set_up(brief, monitor.stage(0, 0.1, first_stage))
        layout, mixer = lay_out(problem, monitor), Mixer(problem, monitor)
        try:
            mix = mixer.mix(monitor.stage(0.1, 0.93))
            if not (bookings := with_room_for(mix.evaluator.problem, mix.boxes)):
                result = measure(mix.evaluator, layout, mix.boxes, began_s, monitor.stage(0.93, 1, tr("Measuring")))
                break
        except Cancelled as stop:
            stop.best = mixer.best and partial(_salvaged_mix, mixer.best, layout, time.perf_counter() - began_s)
            raise
        brief = replace(brief, bookings=bookings)
    result = replace(result, cost_lower_bound=mix.least_cost, scenes_lower_bound=mix.fewest_scenes)
    return replace(
        result, strips_lower_bound=mix.fewest_strips, warnings=(*result.warnings, *unproved_warnings(result))
    )


def _salvaged_mix(mix: Mix, layout: Layout, spent_s: float) -> Plan:
    evaluator = Evaluator(replace(mix.evaluator.problem, stopped=True), Monitor())
    return measure(evaluator, layout, mix.boxes, time.perf_counter() - spent_s, Monitor())
