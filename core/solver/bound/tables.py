"""The values of all strips at once: points are binned along and across a strip, so a strip is a window on a table."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

_FEW_CELLS = 4_000  # a table of this size costs no more than a smaller one
_MOST_CELLS = 300_000
_FEW_ROWS = 100


class Projection(NamedTuple):
    """Sample points in coordinates in which a strip is a unit square, such as a pass's scaled time and roll."""

    points: np.ndarray  # their numbers in the sample
    along: np.ndarray  # in strip lengths, from 0
    across: np.ndarray  # in strip widths, from 0


def projection(points: np.ndarray, along: np.ndarray, length: float, across: np.ndarray, width: float) -> Projection:
    """From coordinates in any units. Single precision is far finer than the margins in `length` and `width`."""
    scaled = (((place - place.min()) / size).astype(np.float32) for place, size in ((along, length), (across, width)))
    return Projection(points, *scaled)


class Resolution(NamedTuple):
    """How finely a table places strips."""

    starts: int  # places in one strip length
    offsets: int  # places in one strip width
    cells_per_point: float = 1.3  # both are reduced until the table is no larger than this

    def finer(self, times: int) -> Resolution:
        return Resolution(self.starts * times, self.offsets * times, self.cells_per_point * times**2)


class ValueTable:
    """Strips at even steps along and across, with one layer for each of some projections.

    If it is rounded `outward`, each window is a step longer and wider than a strip, so every strip lies within one.
    """

    def __init__(self, layers: Sequence[Projection], resolution: Resolution, outward: bool = False) -> None:
        joined = layers[0] if len(layers) == 1 else Projection(*map(np.concatenate, zip(*layers)))
        self.points, along, across = joined
        extents, steps = (float(along.max()), float(across.max())), [*map(float, resolution[:2])]
        most_cells = min(max(resolution.cells_per_point * len(along), _FEW_CELLS), _MOST_CELLS) / len(layers)
        while math.prod(map(_bins_needed, extents, steps)) > most_cells:
            steps = [step * 0.8 for step in steps]
        rows, self._length = _bins(along, steps[0], outward)
        columns, self._width = _bins(across, steps[1], outward)
        self._shape = len(layers), int(rows.max()) + 1, int(columns.max()) + 1
        if len(layers) > 1:
            rows += np.repeat(np.arange(len(layers)) * self._shape[1], [len(layer.points) for layer in layers])
        self._cells = rows * self._shape[2] + columns
        # Which rows each start holds. Over few rows, a product is much quicker than running sums, but less precise.
        self._rows_held = None
        if not outward and self._shape[1] <= _FEW_ROWS:
            after = np.arange(self._shape[1]) - np.arange(self._shape[1] - self._length + 1)[:, None]
            self._rows_held = ((after >= 0) & (after < self._length)).astype(np.float32)

    def values(self, multipliers: np.ndarray) -> np.ndarray:
        """The sum of the multipliers in each window, by layer, start and offset."""
        table: np.ndarray = np.bincount(self._cells, multipliers.take(self.points), math.prod(self._shape))
        table = table.reshape(self._shape)
        table = (
            _slide(table, self._length, 1) if self._rows_held is None else self._rows_held @ table.astype(np.float32)
        )
        return _slide(table, self._width, 2)

    def add_cover(self, shares: np.ndarray, cover: np.ndarray) -> None:
        """Add how often each point of the sample is covered, if each window is taken with the share given for it."""
        table = _spread(shares, self._width, 2)
        table = _spread(table, self._length, 1) if self._rows_held is None else self._rows_held.T @ table
        if self._shape[0] == 1:
            cover[self.points] += table.take(self._cells)
        else:  # a point may be in several layers
            cover += np.bincount(self.points, table.take(self._cells), len(cover))


def _bins_needed(extent: float, steps: float) -> float:
    """About as many as `_bins` makes."""
    return 1 + steps * min(extent, 2 * max(extent - 1, 0))


def _bins(places: np.ndarray, steps: float, outward: bool) -> tuple[np.ndarray, int]:
    """Each place's bin, and how many bins make a window. Bins that lie in every window are merged."""
    steps = math.floor(steps) or steps  # under one step, a bin is larger than a strip
    bins, window = (places * np.float32(steps)).astype(np.intp), math.ceil(steps) + outward
    windows = max(int(bins.max()) + 2 - window, 1)
    if windows >= window:
        return bins, window
    return np.minimum(bins, windows - 1) + np.maximum(bins - (window - 1), 0), windows


def _slide(table: np.ndarray, window: int, axis: int) -> np.ndarray:
    """Sums over a window that slides along an axis."""
    if window == 1:
        return table
    running = np.add.accumulate(table, axis).swapaxes(0, axis)
    running[window:] -= running[:-window]
    return running[window - 1 :].swapaxes(0, axis)


def _spread(shares: np.ndarray, window: int, axis: int) -> np.ndarray:
    """The reverse of `_slide`: for each bin, the sum over the windows that hold it."""
    if window == 1:
        return shares
    shape = list(shares.shape)
    shape[axis] += window - 1
    table = np.zeros(shape, shares.dtype)
    steps, shares = table.swapaxes(0, axis), shares.swapaxes(0, axis)
    steps[: len(shares)] = shares
    steps[window:] -= shares[:-1]
    return np.add.accumulate(table, axis, out=table)
