"""What a forecast must say about its own limits."""

from __future__ import annotations

import hashlib

import numpy as np

from ..campaign.brief import Brief
from ..campaign.progress import Progress
from ..common.i18n import mark, tr
from ..common.monitor import Monitor
from ..common.names import id_list, money, some_names
from ..ground.samples import Samples
from ..model import CLEAR, ORDERED, PLANNED, take_of
from ..orbits.flight import window_s
from ..problem.booked import kept_clear_warnings
from ..problem.problem import Problem
from ..results.locks import lock_faults
from ..results.strips import describe_strip
from ..satellite import DesignOrbit
from ..settings import Settings
from ..solver.evaluator import Evaluator

NO_COMPETITION = mark(
    "Other customers' orders are not modelled: every pass is taken to be yours, so real delivery may be later."
)
_PROBES = 300


def constraints_digest(brief: Brief) -> str:
    """Tells whether a forecast was made with a plan's present locks, orders, ruled-out passes and results."""
    strips = brief.campaign.strips
    held = [*brief.locked, *(take_of(strip) for strip in strips if strip.held and strip.status in (PLANNED, ORDERED))]
    lines = [
        sorted(
            {f"{take.satellite} {take.start_utc:%F %T.%f} {take.end_utc:%T.%f} {take.roll_deg:.3f}" for take in takes}
        )
        for takes in (held, [*brief.excluded, *brief.campaign.excluded])
    ]
    if results := [strip for strip in strips if strip.status not in (PLANNED, ORDERED)]:
        progress = Progress(brief.region, tuple(results), None, brief.campaign.orders)
        areas = [(progress.clear_part(one) if one.status == CLEAR else one.geometry).area for one in results]
        lines.append(sorted(f"{strip.id} {strip.status} {area:.9g}" for strip, area in zip(results, areas)))
    return hashlib.sha256(repr(lines).encode()).hexdigest()[:16]


def budget_warnings(budget: float | None, costs: np.ndarray | None) -> list[str]:
    """`costs` are those of the runs, where every satellite has a price."""
    if budget is None:
        return []
    if costs is None:
        return [tr("The budget is not used, since some satellites have no price.")]
    message = tr("A forecast does not stop at the budget: {share:.0%} of its campaigns spend more than {budget}.")
    return [message.format(share=(costs > budget).mean(), budget=money(budget))] if costs.max() > budget else []


def input_warnings(problem: Problem, asked: Settings, samples: Samples) -> list[str]:
    """`asked` has the settings as they were given."""
    warnings = [*problem.warnings, *problem.scene_warnings, *_lock_warnings(problem), *_cloud_gaps(problem, samples)]
    warnings += kept_clear_warnings(problem.booked.values())
    if awaited := problem.progress.awaited_strips:
        message = tr(
            "The awaited strips ({ids}) are taken to have been flown, and may come back cloudy like any other."
        )
        warnings.append(message.format(ids=id_list(strip.id for strip in awaited)))
    if problem.scenes:
        message = tr("The plan's scenes ({count:,}) count as acquired. What they cost, {cost}, is not in the forecast.")
        warnings.append(message.format(count=len(problem.scenes), cost=money(problem.scenes_cost)))
    if late := sum(box.end_s > window_s(asked)[1] for box in problem.locked):
        message = tr("Locked strips after the end ({count}) are paid for, but do not count towards the target.")
        warnings.append(message.format(count=late))
    if asked.method != problem.settings.method or asked.goal not in ("strips", "soonest"):
        warnings.append(
            tr("The method and the goal are not used: a forecast takes every useful pass, to finish as soon as it can.")
        )
    if asked.max_strips:
        message = tr(
            "The limit of {count} strips holds for the whole campaign. The forecast does not save them for the "
            "best passes, so it is pessimistic."
        )
        warnings.append(message.format(count=asked.max_strips))
    flown = {overpass.craft.satellite.name: overpass.craft.satellite for overpass in problem.passes}
    if designed := [name for name, satellite in flown.items() if isinstance(satellite.orbit, DesignOrbit)]:
        message = tr(
            "Design orbits give about the right number of passes, but not the real ones: read the forecast in days, "
            "not dates. This applies to {names}."
        )
        warnings.append(message.format(names=some_names(sorted(designed))))
    return warnings


def outcome_warnings(problem: Problem, reachable: float, met: float, at_limit: float) -> list[str]:
    """Why runs miss the target. The shares are of the region, of the runs, and of the runs that used all strips."""
    target_pct = problem.settings.target_pct
    if met >= 0.9:
        return []
    if not problem.passes:
        return [tr("No pass can see the region within the dates and the satellites' limits.")]
    if not met and reachable < target_pct / 100:
        message = tr("Within these dates and limits, at most {share:.1f} % of the region can be had.")
        return [message.format(share=np.floor(1000 * reachable) / 10)]
    if at_limit:
        message = tr("{share:.0f} % of the runs reach the limit on strips before the target.")
        return [message.format(share=100 * at_limit)]
    message = tr("{share:.0f} % of the runs miss the {target:g} % target by the end. Look further ahead, or lower it.")
    return [message.format(share=100 * (1 - met), target=target_pct)]


def _lock_warnings(problem: Problem) -> list[str]:
    """Those that a plan would give, each lock being judged by itself."""
    evaluator, strips = Evaluator(problem, Monitor()), []
    for box in problem.locked:
        strips.append(describe_strip(evaluator, box, 1, 1, problem.ground.area_within_km2(evaluator.footprint(box)), 0))
    return [fault.message for fault in lock_faults(problem, problem.locked, strips)]


def _cloud_gaps(problem: Problem, samples: Samples) -> list[str]:
    weather, xyz = problem.weather, samples.xyz[:, :: 1 + len(samples.weights) // _PROBES]
    times_s = [sum(overpass.seen_s) / 2 for overpass in problem.passes if overpass.craft.optical]
    if weather is None or not times_s:
        return []
    unknown = np.mean([np.isnan(weather.known(xyz, np.full(xyz.shape[1], time_s))).mean() for time_s in times_s])
    message = tr(
        "There is no cloud data for {share:.3g} % of the ground and dates. It is taken as {assumed:.0f} % cloudy."
    )
    return [message.format(share=100 * unknown, assumed=100 * weather.assumed)] if unknown else []
