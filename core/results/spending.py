"""How coverage grows with the money spent, when the best buys come first."""

from __future__ import annotations

import heapq

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..campaign.progress import progress_of
from ..common.geometry import polygons
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..ground.exact import Ground, Shapes
from ..ground.surface import GLOBE
from ..model import Plan
from ..satellite import fleet_of
from .curves import Curve, Point


def against_cost(plan: Plan, monitor: Monitor) -> Curve | None:
    """Of the ground that is left, by priority. None for a plan without a cost."""
    if not plan.cost or not plan.region_km2:
        return None
    ground, buys, bought = Ground(progress_of(plan).region_to_plan, GLOBE, monitor), _buys(plan), Shapes([])
    queue, points, spent, share = [(-np.inf, at) for at in range(len(buys))], list[Point](), 0.0, 0.0
    while queue:
        monitor.step(len(points) / len(buys))
        at = heapq.heappop(queue)[1]
        geometry, cost, strip_id = buys[at]
        gain = sum(ground.weight_within(bought.subtract_from(part)) for part in polygons(geometry)) / ground.weight
        rank = -gain / cost if cost else -np.inf
        if queue and rank > queue[0][0] * (1 - 1e-6):  # another may be the better buy
            heapq.heappush(queue, (rank, at))
            continue
        bought.extend([geometry])
        spent, share = spent + cost, min(share + gain, 1.0)
        points.append((spent, share, strip_id))
    title = tr("Coverage by priority against cost") if ground.has_priorities else tr("Coverage against cost")
    return Curve(title, 0, spent, False, points, in_money=True)


def last_point_cost(curve: Curve) -> float:
    """What the last per cent of the ground costs, or all of it if the plan covers less."""
    costs, shares = (np.array([0.0, *(point[axis] for point in curve.points)]) for axis in (0, 1))
    return float(costs[-1] - np.interp(shares[-1] - 0.01, shares, costs))


def _buys(plan: Plan) -> list[tuple[BaseGeometry, float, int]]:
    """What can be bought by itself, with its cost and a strip's id or 0: orders, and what is billed whole."""
    whole = {satellite.name for satellite in fleet_of(plan.satellites) if not satellite.bills_orders}
    strips = [(strip.geometry, strip.cost or 0.0, strip.id) for strip in plan.strips if strip.satellite in whole]
    scenes = [(chosen.ground, chosen.cost, 0) for chosen in plan.scenes if not chosen.scene.bills_orders]
    orders = (order for order in plan.orders if order.billing == "ordered")
    return [*scenes, *strips, *((one.geometry, one.cost or 0.0, one.strips[0] if one.strips else 0) for one in orders)]
