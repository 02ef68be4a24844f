"""Choosing among whole new plans that are made by sweeps. Local moves keep a plan's layout, so only these change it."""

from __future__ import annotations

from collections.abc import Sequence

from ...orbits.passes import Box
from ..limits import COUNTS, Limits
from .local_search import LocalSearch

_TAIL = 5.0  # the last of the ground takes this many times its share of strips
_RANKING_CHARGE = 0.3  # for imagery: a layout's gaps take about three times their area to close


def layout_within(search: LocalSearch, limits: Limits, criterion: str, boxes: Sequence[Box] = ()) -> tuple[Box, ...]:
    """The layout that seems to need the lowest count, or else misses least. Empty if none comes near the target.

    Unless the criterion is a count, those of `boxes` whose satellites only roll are in nobody's way, and stay.
    """
    problem, counting, plans = search.cover.problem, criterion in COUNTS, []
    kept = [box for box in boxes if not (counting or problem.passes[box.pass_number].craft.agile)]
    search.start([*problem.locked, *kept], limits)
    steps, charge = search.steps(search.params.effort.sweeps), search.params.penalties.least_charge
    for loss, layout in search.annealer.layouts(steps, charge, kept):
        if (missed := loss / search.cover.samples.total) < 1 / _TAIL:
            count = search.evaluator.figure(layout, criterion) if counting else 0
            plans.append((count * (1 + _TAIL * missed) + missed, layout))
    return min(plans)[1] if plans else ()


def cheapest_layout(search: LocalSearch, steps: float, imagery_charge: float) -> tuple[Box, ...]:
    """The layout that seems to cost least, or the search's own plan if that does."""
    annealer = search.annealer
    plans = [(annealer.cost_at(_RANKING_CHARGE), tuple(search.cover.strips))]
    plans += [(annealer.cost_at(_RANKING_CHARGE), layout.boxes) for layout in annealer.layouts(steps, imagery_charge)]
    return min(plans)[1]
