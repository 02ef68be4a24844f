"""Moving strips back from the limits on angles, where that costs nothing.

A newer orbit shifts a pass sideways by a few kilometres. A strip that is at a limit then cannot follow its ground.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..orbits.passes import Box, Pass, nearest_roll_deg
from ..orbits.pointing import pointing
from ..problem.flyable import clashes, satellite_faults, settings_faults
from ..problem.problem import Problem
from ..problem.replanning import written
from ..problem.retiming import Retimer
from .clock import Clock
from .evaluator import Evaluator, Solution
from .goal import Goal

_ROUNDING_DEG = 0.01
_SAME_PASS_S = 60.0
_SPARE_IMAGERY = 0.01  # less than two seeds' plans differ by
_ALL_GROUND = 1e-7  # a plan that misses less covers everything, and must go on doing so


def with_margin(evaluator: Evaluator, best: Solution, clock: Clock) -> Solution:
    """The plan with each strip inside the margin that can be, while the target and the goal's figure hold."""
    problem, first, margin_deg = evaluator.problem, best, evaluator.problem.settings.angle_margin_deg
    if not margin_deg or problem.origin_s is None:
        return best
    for box in first.boxes:
        if box.pass_number >= problem.choices or clock.is_overdue():
            continue
        passes, number = list(problem.passes), box.pass_number
        passes[number] = _inside(passes[number] if box.aim else problem.rolling[number], margin_deg)
        narrowed = replace(problem, passes=passes)
        if _is_tight(narrowed, box) and (moved := _moved_in(narrowed, box, best.boxes)):
            found = evaluator.judge([moved if other == box else other for other in best.boxes])
            best = found if _is_free(evaluator.goal, found, first) else best
    return best


def _is_free(goal: Goal, found: Solution, best: Solution) -> bool:
    """No worse for the goal, with no later pass and hardly any more imagery."""
    new, old = found.totals, best.totals
    return (
        goal.no_worse(new, old)
        and (old.missed > _ALL_GROUND or new.missed <= _ALL_GROUND)
        and new.finish_s <= old.finish_s + _SAME_PASS_S
        and new.imagery_km2 <= old.imagery_km2 * (1 + _SPARE_IMAGERY)
    )


def _moved_in(narrowed: Problem, box: Box, boxes: Sequence[Box]) -> Box | None:
    """A steered strip keeps its ground and is taken nearer abeam. Any other rolls inwards."""
    overpass, others = narrowed.passes[box.pass_number], [other for other in boxes if other != box]
    if not box.aim:
        moved = box._replace(roll_deg=nearest_roll_deg(overpass, box.roll_deg))
    elif retimed := Retimer(narrowed, box, others).nearest(box):
        moved = written(retimed)
    else:
        return None
    faults = satellite_faults(overpass, moved) + settings_faults(
        overpass, moved, narrowed.settings, narrowed.origin_s or 0
    )
    return None if faults or clashes(narrowed.passes, moved, others) else moved


def _inside(overpass: Pass, margin_deg: float) -> Pass:
    """A range of rolls that is too narrow for the margin stays as it is."""
    if overpass.leads is not None:
        cone_deg = overpass.max_off_nadir_deg - margin_deg
        roomy = cone_deg > overpass.craft.satellite.min_roll_deg + margin_deg
        return replace(overpass, max_off_nadir_deg=cone_deg) if roomy else overpass
    ranges_deg = tuple(
        (low + margin_deg, high - margin_deg) if high - low > 2 * margin_deg else (low, high)
        for low, high in overpass.roll_ranges_deg
    )
    return replace(overpass, roll_ranges_deg=ranges_deg, drawn_reach=None)


def _is_tight(narrowed: Problem, box: Box) -> bool:
    overpass = narrowed.passes[box.pass_number]
    if box.aim:
        return pointing(overpass, box).off_nadir_deg > overpass.max_off_nadir_deg + _ROUNDING_DEG
    return abs(nearest_roll_deg(overpass, box.roll_deg) - box.roll_deg) > _ROUNDING_DEG
