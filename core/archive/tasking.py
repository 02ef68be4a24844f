"""What new images would cost, roughly, so that scenes can be weighed against them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry import JOIN_STYLE
from shapely.geometry.base import BaseGeometry

from ..common.earth import KM_PER_DEG
from ..common.geometry import union, valid
from ..common.monitor import Monitor
from ..ground.exact import Shapes
from ..problem.problem import Problem
from ..problem.reach import by_reach
from ..solver.money.ladder import rough_cost
from .demand import Demand, patches, size_of

_CRACK = 0.5  # of the narrowest swath: a strip for thinner ground is mostly wasted


def with_tasking(demand: Demand, problem: Problem, monitor: Monitor) -> Demand:
    """The ground that passes can see becomes taskable, at the price of the cheapest satellite that sees it."""
    km2, by_price = problem.ground.area_km2, defaultdict(list)
    for overpass in problem.open_passes:
        by_price[float(f"{rough_cost([overpass.craft], km2) / km2:.3g}")].append(overpass)
    rest, taskable = demand.gaps([]), []
    for price, passes in sorted(by_price.items(), key=lambda item: item[0]):
        seen, rest = by_reach(problem.ground, rest, passes, monitor=monitor) if rest else ([], [])
        taskable += [(patch, price) for patch in seen]
    return Demand(rest, demand.spare, taskable)


def least_price(problem: Problem) -> float:
    """No km² of new imagery costs less."""
    return min(overpass.craft.satellite.price_per_km2 or 0.0 for overpass in problem.open_passes)


def without_cracks(demand: Demand, footprints: Sequence[BaseGeometry], problem: Problem) -> Demand | None:
    """Only the broad ground that these scenes leave stays taskable. None if they leave no more cracks than may stay."""
    if not footprints or not demand.taskable:
        return None
    radius_deg = _CRACK / 2 * min(overpass.craft.swath_km for overpass in problem.open_passes) / KM_PER_DEG
    left = Shapes(footprints).subtract_from(union(patch.geometry for patch, _ in demand.taskable))
    core = left.simplify(radius_deg / 20).buffer(-radius_deg, join_style=JOIN_STYLE.mitre)
    broad = valid(core.buffer(1.5 * radius_deg, join_style=JOIN_STYLE.mitre).intersection(left))
    if size_of(patches(left.difference(broad), 1.0))[0] <= demand.spare[0] / 2:
        return None
    needed = [
        part for patch, _ in demand.taskable for part in patches(patch.geometry.difference(broad), patch.priority)
    ]
    taskable = [
        (part, price)
        for patch, price in demand.taskable
        for part in patches(patch.geometry.intersection(broad), patch.priority)
    ]
    return replace(demand, needed=[*demand.needed, *needed], taskable=taskable)
