"""Why ground stays uncovered, and what the user can change."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import cast

from ..common.geometry import union
from ..common.i18n import mark, tr
from ..common.monitor import Monitor
from ..common.names import money
from ..ground.exact import Patch, Shapes
from ..model import CLOUDY, MISSED, Archive, Gap
from ..orbits.passes import Box, Pass
from ..orbits.rules import most_strips
from ..problem.openings import opening
from ..problem.problem import Problem
from ..problem.reach import by_reach
from ..problem.schedule import Schedule

OUT_OF_REACH = ("unreachable", "beyond_limits", "passes_closed", "no_scene")
_NEGLIGIBLE = 5e-5  # of the region: not worth a sentence
_SLIVER = 0.05  # of the narrowest swath, in mean width
_SPENT = 0.02  # of a pass's longest strip: less imaging time than this is as good as none

_ADVICE = {
    "unreachable": mark("No pass can see {share} % of the region: add days or satellites, or allow more roll."),
    "beyond_limits": mark(
        "Passes see {share} % of the region only beyond the limits on angles or resolution: loosen them, or add days."
    ),
    "passes_closed": mark(
        "{share} % of the region is seen only by passes that are ruled out, spent, or ordered by another plan."
    ),
    "passes_busy": mark(
        "Too few passes: those that see {share} % of the region are used elsewhere. Add days or satellites."
    ),
    "no_time": mark(
        "Passes that see {share} % of the region may take more strips, but are imaging or turning while over it. "
        "Add days or satellites."
    ),
    "imaging_limit": mark(
        "The satellites that could take {share} % of the region have used their imaging time per orbit or per day. "
        "Add days or satellites."
    ),
    "no_scene": mark(
        "{share} % of the region is in no scene that may be used: allow older or cloudier ones, or add satellites."
    ),
    "scene_span": mark("Only scenes of other dates hold {share} % of the region: allow more days between scenes."),
    "slivers": mark("{share} % of the region lies in slivers that were not given strips of their own."),
    "not_chosen": mark("A free pass can see {share} % of the region, but the search chose no strip there."),
    "grids": mark("{share} % of the region is in pieces that this method's grids miss: use TG-GHA+ or finer grids."),
}


def explain_gaps(problem: Problem, boxes: Sequence[Box], gaps: list[Patch], met: bool, monitor: Monitor) -> list[Gap]:
    split, groups = partial(by_reach, problem.ground, monitor=monitor), {}
    rest, unseen = split(gaps, problem.open_passes)
    groups["passes_closed"], unseen = split(unseen, [*problem.ruled_out, *problem.booked])
    groups["beyond_limits"], groups["unreachable"] = split(unseen, problem.loose_passes)
    if problem.edited and not met:
        groups["given_back"], rest = _given_back(problem, rest)
    if met:
        groups["target_met"] = rest
    elif problem.target_cost is not None:
        groups["budget"] = rest
    elif _at_limit(problem, boxes):
        groups["strip_limit"] = rest
    else:
        schedule = Schedule(problem.passes, boxes)
        spare = [overpass for overpass in problem.open_passes if _may_take_more(schedule, overpass)]
        able = [overpass for overpass in spare if _has_imaging_time(schedule, overpass)]
        groups["not_chosen"], rest = split(rest, able, partial(opening, problem.passes, schedule))
        groups["no_time"], rest = split(rest, [overpass for overpass in able if schedule.rivals(overpass)])
        groups["imaging_limit"], groups["passes_busy"] = split(rest, [one for one in spare if one not in able])
    return _as_gaps(problem, groups, monitor)


def explain_scene_gaps(problem: Problem, _: Sequence[Box], gaps: list[Patch], met: bool, monitor: Monitor) -> list[Gap]:
    """Likewise for a plan without satellites."""
    archive, ground = problem.brief.archive or Archive(), problem.ground
    closed = {*archive.excluded, *(order.scene for order in problem.orders if order.status in (CLOUDY, MISSED))}
    offer = Shapes([scene.geometry for scene in archive.scenes if scene.id not in closed])
    reason = "scene_span" if problem.settings.max_scene_span_days else "scene_not_chosen"
    reason = (
        "scenes_enough"
        if met
        else "scene_not_chosen"
        if problem.edited
        else "budget"
        if problem.target_cost
        else reason
    )
    groups: dict[str, list[Patch]] = {"no_scene": [], reason: []}
    for gap in gaps:
        monitor.check()
        beyond = offer.subtract_from(gap.geometry)
        groups["no_scene"] += ground.patches(beyond, gap.priority)
        groups[reason] += ground.patches(gap.geometry.difference(beyond), gap.priority)
    return _as_gaps(problem, groups, monitor)


def _as_gaps(problem: Problem, groups: dict[str, list[Patch]], monitor: Monitor) -> list[Gap]:
    found = []
    for reason, patches in groups.items():
        monitor.check()
        found += [Gap(reason, patch.area_km2, patch.geometry) for patch in _joined(problem, patches)]
    return sorted(found, key=lambda gap: -gap.area_km2)


def goal_warnings(problem: Problem, boxes: Sequence[Box], gaps: Sequence[Gap], reached: float, met: bool) -> list[str]:
    """`reached` is the share of the whole region that counts towards the target."""
    if problem.stopped:
        return [tr("Planning was stopped early: this is the best plan found by then.")]
    if met:
        return []
    if not problem.choices and not boxes:
        return [no_pass_warning(problem)]
    first = tr("The plan reaches {reached} % of the {target:g} % target.")
    if problem.weather:
        first = tr("The plan's expected clear coverage is {reached} %, short of the {target:g} % target.")
    elif problem.edited:
        first = tr("The plan now reaches {reached} % of the {target:g} % target.")
    sentences = [first.format(reached=_floored(reached), target=problem.settings.target_pct), *_advice(problem, gaps)]
    if problem.edited:
        sentences.append(tr("Re-plan fills in round the locked and ordered strips."))
    elif problem.target_cost is not None:
        sentences.append(_budget_sentence(problem))
    elif _at_limit(problem, boxes):
        sentences.append(tr("It is limited to {count} strips.").format(count=len(boxes)))
    elif problem.weather:
        sentences.append(tr("More days or satellites give more chances of a clear sky."))
    elif problem.settings.sidelap_km:
        sentences.append(tr("Sidelap margins do not count towards the target."))
    return [" ".join(sentences)]


def scene_goal_warnings(problem: Problem, gaps: Sequence[Gap], reached: float, met: bool) -> list[str]:
    """Likewise for a plan without satellites."""
    if problem.stopped or met:
        return goal_warnings(problem, (), gaps, reached, met)
    first = tr("The plan reaches {reached} % of the {target:g} % target.")
    sentences = [first.format(reached=_floored(reached), target=problem.settings.target_pct), *_advice(problem, gaps)]
    if problem.edited:
        sentences.append(tr("Re-plan chooses scenes for the rest."))
    elif problem.target_cost is not None:
        sentences.append(_budget_sentence(problem))
    return [" ".join(sentences)]


def no_pass_warning(problem: Problem) -> str:
    if problem.booked:
        return tr("Every pass that can see the region is taken or ruled out. Add days or satellites.")
    if problem.ruled_out:
        return tr("Every pass that can see the region is ruled out. Allow some, or add days or satellites.")
    sentences = [tr("No pass can see the region between these dates. Add days or satellites, or allow more roll.")]
    if problem.loose_passes:
        sentences = [
            tr("Passes see the region only beyond the limits on angles or resolution: loosen them, or add days.")
        ]
    elif any(getattr(satellite, "sensor", "") == "optical" for satellite in problem.satellites):
        message = tr(
            "Optical satellites also need the sun at least {degrees:g}° high: try a lower sun or another season."
        )
        sentences.append(message.format(degrees=problem.settings.min_sun_deg))
    if problem.settings.direction != "both":
        sentences.append(tr("Only one pass direction is allowed: try both."))
    return " ".join(sentences)


def _budget_sentence(problem: Problem) -> str:
    cost, reached = cast(tuple[float, float], problem.target_cost)
    message = tr(
        "It is held to its budget of {budget}. The cheapest plan found without it costs {cost}, for {share} %."
    )
    return message.format(budget=money(problem.settings.budget or 0), cost=money(cost), share=_floored(reached))


def _floored(share: float) -> str:
    """In per cent, so that a plan never seems to reach a figure that it misses."""
    return f"{math.floor(share * 1e5 + 1e-6) / 1000:g}"


def _given_back(problem: Problem, gaps: list[Patch]) -> tuple[list[Patch], list[Patch]]:
    """The parts of the gaps that strips of the history were to have covered, and the rest."""
    if not problem.history:
        return [], gaps
    ground, tried = problem.ground, union(strip.geometry for strip in problem.history)
    inside = [part for gap in gaps for part in ground.patches(gap.geometry.intersection(tried), gap.priority)]
    return inside, [part for gap in gaps for part in ground.patches(gap.geometry.difference(tried), gap.priority)]


def _advice(problem: Problem, gaps: Sequence[Gap]) -> list[str]:
    shares: dict[str, float] = defaultdict(float)
    swath_km = min((overpass.craft.swath_km for overpass in problem.passes), default=0.0)
    for gap in gaps:
        key = gap.reason
        if problem.edited and key not in OUT_OF_REACH:
            continue
        if key == "not_chosen" and problem.settings.method != "tg-gha-plus":
            key = "grids"
        elif key == "not_chosen" and _is_sliver(problem, gap, swath_km):
            key = "slivers"
        shares[key] += problem.ground.total_missed((gap.area_km2 / problem.ground.area_km2, 0))[0]
    told = ((text, shares[key]) for key, text in _ADVICE.items() if shares[key] >= _NEGLIGIBLE)
    return [tr(text).format(share=_percent(share)) for text, share in told]


def _percent(share: float) -> str:
    """To three figures, and never 100 for less than all."""
    rounded = f"{100 * share:.3g}"
    return f"{math.floor(share * 1e4 + 1e-6) / 100:g}" if rounded == "100" else rounded


def _is_sliver(problem: Problem, gap: Gap, swath_km: float) -> bool:
    """Much narrower than any strip, and smaller than one square scene."""
    return (
        gap.area_km2 < swath_km**2 and 2 * gap.area_km2 / problem.ground.outline_km(gap.geometry) < _SLIVER * swath_km
    )


def _may_take_more(schedule: Schedule, overpass: Pass) -> bool:
    """Locked strips have passes of their own, so they are among its rivals."""
    return len(schedule.rivals(overpass)) < most_strips(overpass.craft)


def _has_imaging_time(schedule: Schedule, overpass: Pass) -> bool:
    longest_s = min(overpass.max_s, overpass.seen_s[1] - overpass.seen_s[0])
    return schedule.longest_s(overpass) >= max(overpass.min_s, _SPENT * longest_s)


def _at_limit(problem: Problem, boxes: Sequence[Box]) -> bool:
    return len(boxes) == problem.settings.max_strips


def _joined(problem: Problem, patches: list[Patch]) -> list[Patch]:
    """Without the cuts between tiles."""
    if len(problem.ground.tiles) == 1:
        return patches
    return problem.ground.patches(union(patch.geometry for patch in patches), 1.0)
