"""The candidate strips of one pass (section 3.1.1 of the paper), and the best of them.

A left node fixes the roll and a top node the start. The candidates that cover a cell form a
rectangle in the table of rolls by starts, so two running sums give the gain of every candidate.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...common.i18n import tr
from ...common.limits import MAX_CANDIDATES_PER_PASS
from ...common.monitor import Monitor
from ...errors import InputError
from ...ground.index import PointIndex
from ...orbits.passes import Box, Pass
from ...problem.schedule import Schedule
from .triple_grid import TOLERANCE, CellState

_BLOCK = 1_000_000  # candidates in memory at once


class BestCandidate(NamedTuple):
    """The candidate of a pass that gains most."""

    gain: float
    box: Box  # trimmed to the cells that it gains
    top_s: float  # where the candidate began


class Candidates:
    """Every pair of a roll and a start that the generated grid gives for one pass."""

    def __init__(self, overpass: Pass, nodes: PointIndex, around: tuple[BestCandidate, float] | None = None) -> None:
        """With `around`, only those whose left and top edges are within so many km of a choice's."""
        self._pass = overpass
        _, times_s, edges_deg = overpass.locate(nodes)
        rolls_deg = edges_deg + overpass.core_half_from_edge_deg(edges_deg, -1)
        allowed = np.zeros(len(rolls_deg), dtype=bool)
        limits_deg: list[float] = []
        for low, high in overpass.roll_ranges_deg:
            within = (rolls_deg >= low) & (rolls_deg <= high)
            allowed |= within
            if not within.any():  # a sensor that hardly rolls would have no candidate at all
                limits_deg += {low, high}
        rolls_deg = np.concatenate([rolls_deg[allowed], limits_deg])
        lefts_s = np.concatenate([times_s[allowed], np.full(len(limits_deg), np.inf)])
        tops_s = np.append(times_s, overpass.start_s) if limits_deg else times_s
        if around:
            choice, distance_km = around
            near = np.abs(rolls_deg - choice.box.roll_deg) <= distance_km / overpass.km_per_deg
            rolls_deg, lefts_s = np.append(rolls_deg[near], choice.box.roll_deg), np.append(lefts_s[near], np.inf)
            tops_s = np.append(tops_s[np.abs(tops_s - choice.top_s) <= distance_km / overpass.speed_km_s], choice.top_s)
        if len(rolls_deg) * len(tops_s) > MAX_CANDIDATES_PER_PASS:
            message = tr("This grid gives over {most:,} candidate strips in one pass. Choose a coarser generated grid.")
            raise InputError(message.format(most=MAX_CANDIDATES_PER_PASS), "generated_km")
        order = np.argsort(rolls_deg, kind="stable")
        self.rolls_deg, self.lefts_s, self.tops_s = rolls_deg[order], lefts_s[order], np.sort(tops_s)
        self._cells: np.ndarray | None = None
        self.rated = 0  # by the last call of `best`

    def best(self, state: CellState, weights: np.ndarray, schedule: Schedule, monitor: Monitor) -> BestCandidate | None:
        """Ties go to the lowest roll, then to the earliest start."""
        cells, self.rated = self._open(state), 0
        longest_s = schedule.longest_s(self._pass)
        if not len(cells) or longest_s < self._pass.min_s or schedule.full(self._pass):
            return None
        best = None
        for starts_s, ends_s in schedule.free_s(self._pass, self.rolls_deg):
            changes = np.flatnonzero((np.diff(starts_s) != 0) | (np.diff(ends_s) != 0)) + 1
            cuts = sorted({*changes.tolist(), *range(0, len(starts_s), max(1, _BLOCK // len(self.tops_s)))})
            for first, stop in zip(cuts, [*cuts[1:], len(starts_s)]):
                monitor.check()
                if ends_s[first] - starts_s[first] >= self._pass.min_s:
                    found = self._best_of(first, stop, starts_s[first], ends_s[first], longest_s, weights[cells])
                    if found and (best is None or found.gain > best.gain):
                        best = found
        return best

    def _open(self, state: CellState) -> np.ndarray:
        """Keep, for each uncovered cell, the times that it needs and the rolls that cover it."""
        if self._cells is None:
            self._cells, times_s, rolls_deg = state.open_cells(self._pass)
            half_deg, pad_s = self._pass.core_half_from_edge_deg, self._pass.pad_s
            self._times_s = np.array([times_s.min(axis=0) - pad_s, times_s.max(axis=0) + pad_s])
            high_deg, low_deg = rolls_deg.max(axis=0), rolls_deg.min(axis=0)
            first = self.rolls_deg.searchsorted(high_deg - (half_deg(high_deg, 1) + TOLERANCE))
            stop = self.rolls_deg.searchsorted(low_deg + (half_deg(low_deg, -1) + TOLERANCE), "right")
            self._rows = np.array([first, stop])
            kept = np.flatnonzero(self._rows[0] < self._rows[1])
        else:
            kept = np.flatnonzero(~state.covered[self._cells])
        self._cells = self._cells[kept]
        self._times_s, self._rows = self._times_s.take(kept, axis=1), self._rows.take(kept, axis=1)
        return self._cells

    def _best_of(
        self, first: int, stop: int, from_s: float, to_s: float, longest_s: float, weights: np.ndarray
    ) -> BestCandidate | None:
        """Among the rolls first:stop, which are free over the same times."""
        overpass = self._pass
        begin_s, finish_s = self._times_s
        starts_s = np.maximum(overpass.step_down(self.tops_s - overpass.pad_s), from_s)
        left = (starts_s + longest_s).searchsorted(finish_s - TOLERANCE)
        right = starts_s.searchsorted(begin_s + TOLERANCE, "right")
        low, high = np.clip(self._rows, first, stop) - first
        live = np.flatnonzero((left < right) & (low < high) & (finish_s <= to_s + TOLERANCE))
        if not len(live):
            return None
        # A gain rises only where some cell's rectangle begins, so only those starts need a column.
        columns = np.unique(left[live])
        left, right = columns.searchsorted(left[live]), columns.searchsorted(right[live])
        width, low, high, weight = len(columns) + 1, low[live], high[live], weights[live]
        corners = np.concatenate([low * width + left, high * width + right, low * width + right, high * width + left])
        table = np.bincount(corners, np.concatenate([weight, weight, -weight, -weight]), (stop - first + 1) * width)
        gains = table.reshape(-1, width).cumsum(axis=0).cumsum(axis=1)[:-1, :-1]
        gains *= self.tops_s[columns] <= self.lefts_s[first:stop, None] + TOLERANCE  # the top is above the left
        self.rated += gains.size
        row, column = divmod(int(gains.argmax()), width - 1)
        gained = live[(low <= row) & (row < high) & (left <= column) & (column < right)]
        if gains[row, column] <= 0 or not len(gained):
            return None
        start_s = max(float(overpass.step_down(begin_s[gained].min())), from_s)
        end_s = min(max(float(overpass.step_up(finish_s[gained].max())), start_s + overpass.min_s), to_s)
        start_s = max(min(start_s, end_s - overpass.min_s), end_s - longest_s)
        box = Box(overpass.number, float(start_s), float(end_s), float(self.rolls_deg[first + row]))
        return BestCandidate(float(weights[gained].sum()), box, float(self.tops_s[columns[column]]))
