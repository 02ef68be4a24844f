"""Multipliers that make the bound tight.

Whatever the multipliers, from 0 to each point's weight, K strips miss at least their total less the K highest values
that strips can have. Here that difference is smoothed, so that it has a gradient, and climbed: a multiplier rises
where the most valuable strips leave its point uncovered, and falls where they pile up.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Callable

import numpy as np

from .families import Family
from .params import BoundParams
from .tables import Projection, Resolution, ValueTable

LEAST_MULTIPLIER = 1e-3  # of a point's weight: from lower still, it would take too many steps to rise again
_MOMENTUM = 0.9
_NEWTON_STEPS = 5
_SURE = 20.0  # in the logarithm of odds
_NEGLIGIBLE = 0.003  # of a strip
_TABLE_PAIRS = 25_000  # smaller projections share a table, which spares NumPy's overhead on each
_IDLE_BELOW, _IDLE_STEPS = 0.85, 8  # strips worth less than this share of the K-th best are looked at less often


def losses(total: float, values: np.ndarray, most: int) -> np.ndarray:
    """What 0, 1, ... `most` strips must miss of a total, if no strips that go together are worth more than these."""
    ordered = np.sort(values)[::-1][:most]
    return np.asarray(total - np.cumsum(np.pad(ordered, (1, most - len(ordered)))))


class Ascent:
    """Gradient ascent on the multipliers of one sample. Call `estimate` and `climb` in turn.

    Strips are tried at even steps only, so its figures are estimates and prove nothing.
    """

    def __init__(
        self,
        families: Sequence[Family],
        other_values: np.ndarray,
        weights: np.ndarray,
        first: np.ndarray,
        most: int,
        check: Callable[[], None],
    ) -> None:
        """`other_values` are of strips outside the families. `first` are multipliers as shares of the `weights`."""
        self._other_values, self._weights, self._most, self._check = other_values, weights, most, check
        self._counts = np.minimum([family.count for family in families] + [1] * len(other_values), most)
        self._tables: list[tuple[ValueTable, slice]] = []  # each with the numbers of its layers
        owners: list[int] = []
        for numbers, layers, resolution in _batches(families):
            check()
            self._tables.append((ValueTable(layers, resolution), slice(len(owners), len(owners) + len(layers))))
            owners += numbers
        self._owners = np.array(owners)  # each layer's family
        self._first_layers = np.flatnonzero(np.diff(owners, prepend=-1))
        self._layer_best, self._steps = np.zeros(len(owners)), 0
        self._marginal = 0.0  # the value of the last of the strips that it climbs for
        # From the last estimate: each family's best value, the losses, and the values in the tables that it looked at.
        self._best = self._missed = np.zeros(0)
        self._values: list[tuple[ValueTable, slice, np.ndarray]] = []
        self._logs = np.log(np.maximum(first, LEAST_MULTIPLIER), dtype=np.float32)
        self._mean, self._square = np.zeros((2, len(first)), np.float32)  # of the gradient
        self.multipliers = np.minimum(np.exp(self._logs), 1) * weights

    def estimate(self) -> np.ndarray:
        """What 0, 1, ... `most` strips seem to miss under the present multipliers."""
        self._values = []
        for table, layers in self._tables:
            if self._steps % _IDLE_STEPS == 0 or self._layer_best[layers].max() >= _IDLE_BELOW * self._marginal:
                self._check()
                values = table.values(self.multipliers)
                self._layer_best[layers] = values.max(axis=(1, 2))
                self._values.append((table, layers, values))
        self._best = np.concatenate([np.maximum.reduceat(self._layer_best, self._first_layers), self._other_values])
        self._missed = losses(self.multipliers.sum(), np.repeat(self._best, self._counts), self._most)
        return self._missed

    def climb(self, strips: int, most_total: float, progress: float, params: BoundParams) -> None:
        """Take a step towards a greater loss for so many strips. Steps shrink as `progress` goes from 0 to 1."""
        rate, softness = (first * (last / first) ** progress for first, last in (params.rates, params.softness))
        strips = max(min(strips, self._most, int(self._counts.sum())), 1)
        self._marginal = max(self._missed[strips - 1] - self._missed[strips], 1e-12)
        gradient = 1 - self._cover(strips, softness * self._marginal)
        # Kingma and Ba's Adam: each multiplier moves at its own pace.
        self._steps += 1
        novelty = (1 - _MOMENTUM) / (1 - _MOMENTUM**self._steps)
        self._mean += novelty * (gradient - self._mean)
        self._square += novelty * (gradient * gradient - self._square)
        self._logs += rate * self._mean / (np.sqrt(self._square) + 1e-4)
        # Their total would else run away while they are poor. It must leave the other strips worth less than these.
        most_total = max(most_total, strips * self._other_values.max(initial=0) / _IDLE_BELOW)
        self._logs -= math.log(max(self.multipliers.sum() / most_total, 1))
        np.clip(self._logs, math.log(LEAST_MULTIPLIER), 0, out=self._logs)
        self.multipliers = np.exp(self._logs) * self._weights

    def _cover(self, strips: int, softness: float) -> np.ndarray:
        """How often each point is covered by a blend of the most valuable strips that adds up to so many."""
        owners, best, softness = self._owners, self._best[self._owners].astype(np.float32), float(softness)
        taken = _taken((self._best - self._marginal) / softness, self._counts, strips)[owners]
        matters = taken * np.exp((self._layer_best - best) / softness) > _NEGLIGIBLE
        sums, blends = np.zeros(len(owners)), []
        for table, layers, values in self._values:
            if matters[layers].any():
                odds = np.exp(np.maximum((values - best[layers, None, None]) / softness, -_SURE), dtype=np.float32)
                sums[layers] = odds.sum(axis=(1, 2))
                blends.append((table, layers, odds))
        scales = (taken / np.maximum(np.add.reduceat(sums, self._first_layers)[owners], 1e-9)).astype(np.float32)
        cover = np.zeros(len(self._weights), np.float32)
        for table, layers, odds in blends:
            self._check()
            table.add_cover(odds * scales[layers, None, None], cover)
        return cover


def _batches(families: Sequence[Family]) -> Iterator[tuple[list[int], list[Projection], Resolution]]:
    """The families' projections in runs that can share a table, each with its family's number."""
    numbers: list[int] = []
    layers: list[Projection] = []
    pairs, resolution = 0, families[0].resolution
    for number, family in enumerate(families):
        for layer in family.projections():
            if layers and (pairs + len(layer.points) > _TABLE_PAIRS or family.resolution != resolution):
                yield numbers, layers, resolution
                numbers, layers, pairs = [], [], 0
            numbers.append(number)
            layers.append(layer)
            pairs, resolution = pairs + len(layer.points), family.resolution
    yield numbers, layers, resolution


def _taken(log_odds: np.ndarray, counts: np.ndarray, strips: int) -> np.ndarray:
    """How many strips are taken from each family, as fractions that add up to `strips`."""
    log_odds = np.clip(log_odds, -_SURE, _SURE)
    for _ in range(_NEWTON_STEPS):
        chances = 1 / (1 + np.exp(-log_odds))
        log_odds += min(max((strips - counts @ chances) / (counts @ (chances * (1 - chances)) + 1e-9), -2), 2)
    return np.asarray(counts * chances)
