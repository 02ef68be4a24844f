"""Runs of scenes that were taken close together in time, the most promising first."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..common.geometry import area_km2
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import Scene
from ..orbits.propagation import DAY_S
from .covering import point_count
from .demand import Demand, size_of
from .points import Points
from .selection import rough_cost

_LATTICE_ERROR = 0.01  # of the ground
_MOST_TRIED = 1_000


def periods(
    demand: Demand, scenes: Sequence[Scene], held: Sequence[Scene], days: float, cheapest: bool, monitor: Monitor
) -> tuple[list[list[Scene]], bool]:
    """Each holds all the scenes of so many days, which include the dates of the `held` ones, and all undated scenes.

    Those that plainly cover too little are left out. The second value says that no other can have been left out.
    """
    undated = [scene for scene in scenes if scene.taken_utc is None]
    dated = sorted((scene for scene in scenes if scene.taken_utc), key=_time_s)
    runs = _runs(np.array([_time_s(scene) for scene in dated]), [_time_s(one) for one in held if one.taken_utc], days)
    if len(runs) < 2 or not (demand.needed or demand.taskable):
        return [[*dated[first:stop], *undated] for first, stop in runs[:1]] or [undated], True
    tried = runs[:: 1 + len(runs) // _MOST_TRIED]
    open_km2, costs = _estimates(demand, dated, undated, tried, cheapest, monitor)
    error_km2 = _LATTICE_ERROR * size_of(demand.needed)[0]
    enough_km2, exact = max(demand.spare[0], open_km2.min()), not demand.spare.any() and not open_km2.min()
    hopeful = np.flatnonzero(open_km2 <= (0 if exact else enough_km2 + error_km2))
    hopeful = hopeful[np.lexsort((costs[hopeful], open_km2[hopeful].clip(enough_km2)))]
    found = [[*dated[slice(*tried[at])], *undated] for at in hopeful]
    return found, len(tried) == len(runs) and (exact or len(found) == len(runs))


def _runs(times_s: np.ndarray, held_s: list[float], days: float) -> list[tuple[int, int]]:
    """The first and the stop of each run that no other contains."""
    span_s, earliest_s, latest_s = days * DAY_S, -np.inf, np.inf
    if held_s:
        if max(held_s) - min(held_s) > span_s:
            message = tr(
                "The locked and ordered scenes span {span:.1f} days, not {days:g}. Allow more, or let some go."
            )
            raise InputError(message.format(span=(max(held_s) - min(held_s)) / DAY_S, days=days), "max_scene_span_days")
        earliest_s, latest_s = max(held_s) - span_s, min(held_s)
    starts_s = np.unique(times_s.clip(earliest_s, latest_s))
    stops, at = np.unique(times_s.searchsorted(starts_s + span_s, side="right"), return_index=True)
    return list(zip(times_s.searchsorted(starts_s[at]).tolist(), stops.tolist()))


def _estimates(
    demand: Demand,
    dated: list[Scene],
    undated: list[Scene],
    runs: list[tuple[int, int]],
    cheapest: bool,
    monitor: Monitor,
) -> tuple[np.ndarray, np.ndarray]:
    """For each run: the km² that it leaves open, and the cost if every point went to its best buy."""
    scenes = [*dated, *undated]
    footprints = [scene.geometry for scene in scenes]
    # With something to spare, every point keeps its area.
    loose = Demand(demand.needed, np.ones(2), demand.taskable)
    points = Points(loose, footprints, point_count(demand, footprints, 0), monitor)
    held_km2 = np.bincount(points.columns, points.areas_km2[points.rows], len(scenes)).clip(1e-9)
    prices = np.array([rough_cost(scene) if cheapest else 1.0 for scene in scenes])
    prices /= [area_km2(one.geometry) if cheapest and one.bills_orders else km2 for one, km2 in zip(scenes, held_km2)]
    order = points.columns.argsort(kind="stable")
    rows, columns = points.rows[order], points.columns[order]
    starts, always = columns.searchsorted(np.arange(len(scenes) + 1)), points.task_prices.copy()
    np.minimum.at(always, rows[starts[len(dated)] :], prices[columns[starts[len(dated)] :]])
    estimates = []
    for first, stop in runs:
        monitor.check()
        best, pairs = always.copy(), slice(starts[first], starts[stop])
        np.minimum.at(best, rows[pairs], prices[columns[pairs]])
        covered = np.isfinite(best)
        estimates.append((points.areas_km2[~covered].sum(), points.areas_km2[covered] @ best[covered]))
    open_km2, costs = np.array(estimates).T
    return open_km2, costs


def _time_s(scene: Scene) -> float:
    return scene.taken_utc.timestamp() if scene.taken_utc else 0.0
