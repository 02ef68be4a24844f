"""The lowest bill where ground has a price: scenes that bill the km² ordered, or new images in their place."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from shapely.geometry import box
from shapely.geometry.base import BaseGeometry

from ..common.geometry import area_km2, polygonal, union
from ..common.monitor import Monitor
from ..ground.exact import Patch, Shapes
from ..model import Scene
from ..orders.billing import free_km2, ground_price_per_km2
from .covering import FINE_POINTS, point_count, searched
from .demand import Demand, patches, size_of
from .points import Points
from .set_cover import SetCover

_MOST_LEVELS = 12  # of price that the search tells apart
_BOTHER = 1e-4  # of the price of all the ground: what one scene fewer is worth
_LEAST_TRIM = 2e-3  # of the ground: for less, no order is cut back
_HALVINGS = 20


def lowest_bill(demand: Demand, scenes: Sequence[Scene], monitor: Monitor) -> tuple[list[int], float]:
    """The scenes' places in the list, and about what they cost together with the new images that they leave to take."""
    footprints = [scene.geometry for scene in scenes]
    points = Points(demand, footprints, point_count(demand, footprints, FINE_POINTS), monitor)
    prices = np.array([ground_price_per_km2(scene) for scene in scenes])
    wholes, least_km2 = np.array([(scene.cost or 0.0, free_km2(scene)) for scene in scenes]).T
    held_km2 = np.bincount(points.columns, points.areas_km2[points.rows], len(scenes))
    usual_price = (
        np.median(prices[prices > 0]) if prices.any() else max((price for _, price in demand.taskable), default=0.0)
    )
    bother, levels = _BOTHER * (usual_price or 1.0) * points.areas_km2.sum() / math.sqrt(len(scenes)), _levels(prices)
    turns = np.lexsort((-held_km2, prices)).argsort()

    def shared_out(chosen: list[int]) -> tuple[np.ndarray, float]:
        """The km² that each scene is ordered for, and the price of the new images."""
        pairs = np.flatnonzero(np.isin(points.columns, chosen))
        pairs = pairs[prices[points.columns[pairs]] <= points.task_prices[points.rows[pairs]]]
        pairs = pairs[turns[points.columns[pairs]].argsort(kind="stable")]
        rows, firsts = np.unique(points.rows[pairs], return_index=True)
        ordered_km2 = np.bincount(points.columns[pairs[firsts]], points.areas_km2[rows], len(scenes))
        tasking = np.where(np.isinf(points.task_prices), 0.0, points.task_prices)
        return ordered_km2, float(np.delete(tasking * points.areas_km2, rows).sum())

    def cost_of(chosen: list[int]) -> float:
        ordered_km2, new_images = shared_out(chosen)
        return float((wholes + bother + prices * np.maximum(ordered_km2, least_km2))[chosen].sum()) + new_images

    def problem_for(chosen: list[int]) -> SetCover:
        """What a minimum charge wasted in the last choice counts as a cost of taking that scene at all."""
        held_km2[chosen] = np.minimum(held_km2[chosen], (held_km2[chosen] + shared_out(chosen)[0][chosen]) / 2)
        return points.set_cover(wholes + bother + prices * (least_km2 - held_km2).clip(0), levels, levels.max())

    chosen = searched(points, problem_for, [], monitor, cost_of)
    return chosen, cost_of(chosen)


def least_possible(demand: Demand, scenes: Sequence[Scene], monitor: Monitor) -> float:
    """No choice costs less than all the ground at its lowest price, without the dearest part that may stay open."""
    prices = _levels(np.array([scene.price_per_km2 if scene.bills_orders else _whole_price(scene) for scene in scenes]))
    left, cost = demand, 0.0
    for price in np.unique(prices):
        monitor.check()
        gaps = left.gaps([scene.geometry for scene, own in zip(scenes, prices) if own == price])
        cost += price * max(size_of(left.needed)[0] - max(size_of(gaps)[0], demand.spare[0]), 0.0)
        left = Demand(gaps, demand.spare)
    return float(cost)


def trimmed(demand: Demand, scenes: Sequence[Scene], monitor: Monitor) -> list[tuple[Scene, BaseGeometry]]:
    """Each scene with the ground to order from it. What the target can spare comes off the dearest."""
    grounds = {scene.id: scene.geometry for scene in scenes}
    least_km2 = _LEAST_TRIM * size_of(demand.needed)[0]
    for scene in sorted((scene for scene in scenes if scene.bills_orders), key=lambda one: -ground_price_per_km2(one)):
        monitor.check()
        spare = demand.spare - size_of(demand.gaps(list(grounds.values())))
        if spare[0] < least_km2:
            break
        own = Demand(demand.gaps([ground for key, ground in grounds.items() if key != scene.id]), demand.spare)
        held = _inside(own.needed, scene.geometry)
        if (size_of(held) <= spare).all():
            del grounds[scene.id]
        elif (most_km2 := min(spare[0], size_of(held)[0] - free_km2(scene))) >= least_km2:
            grounds[scene.id] = polygonal(scene.geometry.difference(_slice(held, np.array([most_km2, spare[1]]))))
    return [(scene, grounds[scene.id]) for scene in scenes if scene.id in grounds]


def _slice(ground: list[Patch], most: np.ndarray) -> BaseGeometry:
    """A box from one side that holds as many km² of the ground as the limits allow."""
    bounds, found = np.add(union(patch.geometry for patch in ground).bounds, (-1e-6, -1e-6, 1e-6, 1e-6)), []
    for moved in range(4):
        fits, too_far = bounds[(moved + 2) % 4], bounds[moved]
        side = bounds + (-9, -9, 9, 9)
        for _ in range(_HALVINGS):
            side[moved] = (fits + too_far) / 2
            holds = (size_of(_inside(ground, box(*side))) <= most).all()
            fits, too_far = (side[moved], too_far) if holds else (fits, side[moved])
        side[moved] = fits
        found.append((size_of(_inside(ground, box(*side))), box(*side)))
    return max(found, key=lambda pair: (round(pair[0][0] / most[0], 3), -pair[0][1]))[1]


def _inside(ground: Sequence[Patch], shape: BaseGeometry) -> list[Patch]:
    parts = Shapes([patch.geometry for patch in ground]).near(shape)
    return [piece for at, part in parts for piece in patches(part.intersection(shape), ground[at].priority)]


def _whole_price(scene: Scene) -> float:
    return (scene.cost or 0.0) / area_km2(scene.geometry)


def _levels(prices: np.ndarray) -> np.ndarray:
    """Each price rounded down to one of a few."""
    levels = np.unique(prices)
    if len(levels) > _MOST_LEVELS:
        levels = np.unique(np.sort(prices)[(np.linspace(0, 1, _MOST_LEVELS) ** 2 * (len(prices) - 1)).astype(int)])
    return np.asarray(levels[levels.searchsorted(prices, side="right") - 1])
