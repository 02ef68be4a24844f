"""TG-GHA (the paper's Algorithm 1) and its approximation algorithm (section 3.3)."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...common.monitor import Monitor
from ...ground.grid import Grid
from ...ground.index import PointIndex
from ...orbits.passes import Pass
from ...problem.problem import Problem
from ...problem.schedule import Schedule
from .candidates import BestCandidate, Candidates
from .triple_grid import CellState, Layout

_RATED_PER_EFFORT = 100_000  # candidates, which take about as long as visiting a pass


def greedy(
    problem: Problem,
    layout: Layout,
    monitor: Monitor,
    around: Mapping[int, tuple[BestCandidate, float]] | None = None,
    effort: float = math.inf,
) -> Iterator[BestCandidate]:
    """Strips in the order chosen, one a pass. Gains only fall, so a pass is rated again only when it leads.

    It stops early once it has spent `effort`, which counts ratings of passes.
    """
    state, schedule = CellState(layout), Schedule(problem.passes, problem.locked)
    for box in problem.locked:
        monitor.check()
        state.cover(problem.passes[box.pass_number], box)
    nodes, weights = PointIndex(layout.generated.nodes_xyz()), layout.calculation.priorities
    passes = [problem.rolling[number] for number in (problem.rolling if around is None else around)]
    # The turns to and from a steered strip are beyond the paper's method.
    passes = [overpass for overpass in passes if not any(box.aim for box in schedule.rivals(overpass))]
    queue = [(-_most_cells(overpass, layout) * weights.max(), overpass.number, -1) for overpass in passes]
    heapq.heapify(queue)
    monitor.step(0)
    candidates: dict[int, Candidates] = {}
    choices: dict[int, BestCandidate] = {}
    taken, most = len(problem.locked), problem.settings.max_strips or math.inf
    while queue and queue[0][0] < 0 and taken < most and effort > 0:
        _, number, rated_at = heapq.heappop(queue)
        overpass = problem.rolling[number]
        if rated_at == taken:
            state.cover(overpass, choices[number].box)
            schedule.add(choices[number].box)
            taken += 1
            del candidates[number]
            # Late strips gain little but take as long, so progress follows the logarithm of what is left.
            monitor.step(-math.log10(1.0001 - state.covered.mean()) / 3)
            yield choices[number]
            continue
        if number not in candidates:
            candidates[number] = Candidates(overpass, nodes, around[number] if around else None)
        choice = candidates[number].best(state, weights, schedule, monitor)
        effort -= 1 + candidates[number].rated / _RATED_PER_EFFORT
        if choice:
            choices[number] = choice
            heapq.heappush(queue, (-choice.gain, number, taken))


def refine(
    problem: Problem, layout: Layout, choices: list[BestCandidate], monitor: Monitor
) -> tuple[Layout, list[BestCandidate]]:
    """Halve the generated grid and choose again among the strips adjacent to those chosen."""
    adjacent_km = layout.generated.size_km
    layout = replace(layout, generated=Grid(problem.ground, adjacent_km / 2, "refinements"))
    around = {choice.box.pass_number: (choice, adjacent_km) for choice in choices}
    return layout, list(greedy(problem, layout, monitor, around))


def _most_cells(overpass: Pass, layout: Layout) -> float:
    """An upper bound, which spares narrow passes from being rated until the wide ones are spent."""
    reach_deg = max(abs(roll) for limits in overpass.craft.roll_ranges_deg for roll in limits) + overpass.core_deg
    # A degree of roll spans the most ground at the far edge; nadir's km per degree bounds the rest from below.
    width_km = overpass.reach_km - overpass.km_per_deg * (reach_deg - 2 * overpass.core_deg)
    size_km = layout.calculation.size_km
    length_km = min(overpass.max_s, overpass.seen_s[1] - overpass.seen_s[0]) * overpass.speed_km_s + 3 * size_km
    return 1.3 * width_km * length_km / size_km**2 + 1
