"""The points that stand for the ground: a lattice at first, and more wherever exact polygons show gaps."""

from __future__ import annotations

import numpy as np

from ...common.geometry import contains_xy, union
from ...common.monitor import Monitor
from ...ground.exact import Patch
from ...ground.samples import Samples, gap_points, sample, with_outline
from ...problem.problem import Problem
from ..cover import Cover
from ..limits import COUNTS
from ..params import SearchParams
from .spots import largest_km2

_EDGE = 1e-7  # in degrees: takes in the points on an outline
_MOST_POINTS = 600_000
_MOST_FINER = 12  # times the points, for narrow strips
_PER_OUTLINE, _MOST_FOR_SITES = 5, 50_000  # points: some 70 for each round site
_MOST_GAPS = 1_000  # that get points at once, largest first
_GAP_WEIGHTS = 0.02, 0.3  # in points: a gap weighs no less than its area, held within these
_USUAL_IMAGERY = 1.5  # for each km² of ground


def strips_needed(problem: Problem, share: float) -> int:
    """Roughly, to cover a share of the ground with the largest strips."""
    running_km2 = np.sort([largest_km2(overpass) for overpass in problem.open_passes])[::-1].cumsum()
    needed = int(running_km2.searchsorted(_USUAL_IMAGERY * share * problem.ground.area_km2)) + 1
    return min(needed, problem.settings.max_strips or needed)


def point_count(problem: Problem, strips: int, params: SearchParams) -> int:
    """Enough for a plan of about so many strips, or of the narrow ones that may replace them."""
    samples, goal = params.samples, problem.settings.goal
    count = int(strips * samples.per_strip * max(strips / params.effort.typical_strips / 1.5, 1) ** 0.75)
    if swaths_km := [one.craft.swath_km for one in problem.open_passes if one.craft.agile or goal == "cheapest"]:
        swath_km = max(swaths_km) if goal in COUNTS else min(swaths_km)
        count = int(
            np.clip(samples.per_swath_square * problem.ground.area_km2 / swath_km**2, count, _MOST_FINER * count)
        )
    if goal == "cheapest":  # a strip that is cut to a small site needs points all along the site's rim
        count = max(
            count, min(int(_PER_OUTLINE * problem.ground.perimeter_km**2 / problem.ground.area_km2), _MOST_FOR_SITES)
        )
    return min(max(count, samples.fewest), _MOST_POINTS)


def first_points(problem: Problem, count: int, unseen: list[Patch], monitor: Monitor) -> Samples:
    """Without the ground that no pass sees, which would draw every move to itself."""
    ground, steered = problem.ground, any(overpass.craft.agile for overpass in problem.open_passes)
    samples = sample(ground, count, jittered=steered)
    monitor.check()
    samples = with_outline(samples, ground)
    if not unseen:
        return samples
    hidden = contains_xy(union(patch.geometry for patch in unseen).buffer(_EDGE), *ground.surface.to_xy(samples.xyz))
    return samples if hidden.all() else samples.without(hidden)


def pin_gaps(cover: Cover, gaps: list[Patch], least_km2: float, monitor: Monitor) -> None:
    """Add points in the exact gaps that the cover's strips leave."""
    samples, surface, missed = cover.samples, cover.problem.ground.surface, cover.gaps()[0]
    (x, y), seen = surface.to_xy(samples.xyz[:, missed]), samples.weights[missed]
    points, weights = [], []
    for gap in sorted(gaps, key=lambda gap: -gap.area_km2)[:_MOST_GAPS]:
        monitor.check()
        if gap.area_km2 >= least_km2:
            points.append(gap_points(gap, surface))
            # The points that lie in it already stand for part of it.
            west, south, east, north = gap.geometry.bounds
            near = np.flatnonzero((west <= x) & (x <= east) & (south <= y) & (y <= north))
            unseen = gap.area_km2 - seen[near] @ contains_xy(gap.geometry, x[near], y[near])
            weight = max(unseen, np.clip(gap.area_km2, *np.multiply(_GAP_WEIGHTS, samples.spacing_km**2)))
            weights.append(np.full(points[-1].shape[1], weight / points[-1].shape[1]))
    if points:
        cover.add_points(np.hstack(points), np.concatenate(weights))
