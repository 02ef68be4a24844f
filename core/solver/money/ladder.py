"""The lowest bill where vendors bill the ground ordered: each price in turn, from the lowest, covers all that it can.

Such a bill depends on which satellite holds each piece of ground, and not on the size of the strips. So the search for
the least imagery does not lower it.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ...common.monitor import Monitor
from ...ground.exact import Shapes
from ...orbits.passes import Box, Craft
from ...orders.billing import free_km2, ground_cost
from ...problem.problem import Problem
from ...settings import Settings
from ..evaluator import Evaluator
from .peeling import flyable
from .subfleet import Subfleet

Rung = list[Craft]  # satellites on the same terms, or all those that bill whole strips

_USUAL_IMAGERY = 1.25  # for each km² of ground, in the cheapest plans of whole strips
_TIME_SHARE = 0.7  # of a time limit; the rest is for all the satellites together


def has_ladder(problem: Problem) -> bool:
    """Under cloud the ground is bought again from every pass, so the bill grows with the imagery after all."""
    if problem.settings.goal != "cheapest" or problem.weather or problem.origin_s is None:
        return False
    satellites = (overpass.craft.satellite for overpass in problem.open_passes)
    return any(satellite.bills_orders and satellite.has_price for satellite in satellites)


def climb(evaluator: Evaluator, limit_s: float | None, monitor: Monitor) -> Iterator[list[Box]]:
    """Plans, with their locked strips. The last has come through every rung, and may still miss the target."""
    problem, ground = evaluator.problem, evaluator.problem.ground
    rungs, boxes = _rungs(problem), list(problem.locked)
    crafts = [craft for rung in rungs for craft in rung]
    least_km2 = max(free_km2(craft.satellite) for craft in crafts)
    # Near sites share a minimum charge only within one pass, so the fewest strips of all may cost least.
    has_sites = len(rungs) > 1 and sum(part.area_km2 < least_km2 for part in ground.parts) > len(ground.parts) / 2 > 1
    turns = len(rungs) + has_sites

    def new_strips(some: Rung, settings: Settings, done: list[BaseGeometry], turn: int) -> list[Box]:
        alone = Subfleet(problem, some, settings, monitor, done)
        alone.solver.limit_s = limit_s and _TIME_SHARE * limit_s / turns
        alone.solver.solve(monitor.stage(turn / turns, (turn + 1) / turns))
        return alone.new_strips()

    if has_sites:
        yield boxes + new_strips(crafts, replace(problem.settings, goal="strips"), [], 0)
    for at, rung in enumerate(rungs):
        cores, dearer = [evaluator.footprint(box, core=True) for box in boxes], rungs[at + 1 :]
        gaps = ground.gaps(cores, monitor)
        if evaluator.goal.safe(max(ground.missed(gaps))) or len(boxes) >= evaluator.goal.most_strips:
            break
        # A minimum charge can make a dearer satellite the cheaper one for a small site.
        for_others = [
            gap.geometry for gap in gaps if _least_cost(dearer, gap.area_km2) < rough_cost(rung, gap.area_km2)
        ]
        if len(for_others) < len(gaps):
            taken = cores[len(problem.locked) :]
            new = new_strips(rung, _settings(problem, rung, len(taken)), [*taken, *for_others], at + has_sites)
            if len(worth := _worth_having(evaluator, boxes, new, dearer)) < len(new):
                yield boxes + new
            boxes = boxes + worth
    yield boxes


def _rungs(problem: Problem) -> list[Rung]:
    """Cheapest first, for this ground."""
    by_terms, ground = defaultdict(list), problem.ground
    for craft in dict.fromkeys(overpass.craft for overpass in problem.open_passes):
        one = craft.satellite
        terms = one.price_per_km2 or 0, one.price_per_strip or 0, one.min_order_km2 or 0
        by_terms[terms if one.bills_orders else None].append(craft)
    return sorted(by_terms.values(), key=lambda rung: sum(rough_cost(rung, part.area_km2) for part in ground.parts))


def rough_cost(rung: Rung, km2: float) -> float:
    """Of one compact piece of ground."""
    costs = []
    for craft in rung:
        satellite, side_km = craft.satellite, math.sqrt(km2)
        length_km = min(max(side_km, satellite.min_length_km or 0), satellite.max_length_km or math.inf)
        strips = max(km2 / (craft.swath_km * length_km), 1)
        imagery_km2 = max(_USUAL_IMAGERY * km2, craft.swath_km * length_km)
        costs.append(strips_cost(craft, strips, imagery_km2, km2))
    return min(costs)


def _least_cost(rungs: Sequence[Rung], km2: float) -> float:
    return min((rough_cost(rung, km2) for rung in rungs), default=math.inf)


def strips_cost(craft: Craft, strips: float, imagery_km2: float, ground_km2: float) -> float:
    """The bill for strips of so much imagery, which make one order of so much ground."""
    satellite = craft.satellite
    whole = (satellite.price_per_km2 or 0) * max(imagery_km2, satellite.min_order_km2 or 0)
    by_area = ground_cost(satellite, ground_km2) if satellite.bills_orders else whole
    return strips * (satellite.price_per_strip or 0) + by_area


def _settings(problem: Problem, rung: Rung, taken: int) -> Settings:
    """For one rung, in a plan that has `taken` new strips already. Few strips mean few fees and minimum charges."""
    most = problem.settings.max_strips
    goal = "strips" if rung[0].satellite.bills_orders else "cheapest"
    return replace(problem.settings, goal=goal, max_strips=most and most - taken)


def _worth_having(evaluator: Evaluator, before: list[Box], new: list[Box], dearer: Sequence[Rung]) -> list[Box]:
    """Without the strips that gain so little that a dearer satellite would bill less for it."""
    problem, kept = evaluator.problem, list(new)
    for box in reversed(new) if dearer else ():
        evaluator.monitor.check()
        others = Shapes([evaluator.footprint(other) for other in before + kept if other != box])
        gain_km2 = max(problem.ground.area_within_km2(others.subtract_from(evaluator.footprint(box))), 1e-9)
        craft = problem.passes[box.pass_number].craft
        if strips_cost(craft, 1, evaluator.area_km2(box), gain_km2) > _least_cost(dearer, gain_km2):
            kept.remove(box)
    return flyable(problem, kept)
