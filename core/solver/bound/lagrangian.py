"""The Lagrangian bound, stage by stage: draw points, optimise their multipliers, and evaluate every strip."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...ground.grid import Grid
from .families import Family
from .multipliers import LEAST_MULTIPLIER, Ascent, losses
from .params import BoundParams, Stage
from .sampling import RandomSample, needed_on_points, surely_missed
from .supply import Selection, Supply

_MOST_STAGES = 3  # which share the risk
_MOST_GRIDS = 2.5  # a single stage has at most this many times the usual cells
_FEW_STRIPS = 12
_LEAST_LOSS = 5e-4  # of the ground: however little is allowed, the points must show about this much


class Lagrangian:
    """Proves how much of the ground outside `covered` some number of strips must miss."""

    def __init__(
        self,
        supply: Supply,
        covered: BaseGeometry,
        allowed: float | None,
        params: BoundParams,
        check: Callable[[], None],
    ) -> None:
        """With `allowed`, the share that a plan may miss, it does no more than it takes to show a greater loss.

        `check` may raise to abandon a stage.
        """
        self._supply, self._covered, self._allowed = supply, covered, allowed
        self._params, self._check = params, check
        self._single = supply.is_loose
        self._risk = params.risk / (1 if self._single else _MOST_STAGES)
        self._done: list[Stage] = []
        self._cell_multipliers: np.ndarray | None = None  # of the last stage, as shares of each cell's area
        self._estimate = np.zeros(0)  # of the last stage's losses

    def next_stage(self, most: int) -> Stage | None:
        """The next that is worth its time, if any, to rule out `most` strips."""
        params, done = self._params, self._done
        if self._single:
            return None if done else Stage(1, params.single_steps)
        if len(done) < 2:
            return params.fine if done else params.rough
        estimate = self._estimate[min(most, len(self._estimate) - 1)]
        close = self._allowed is not None and estimate > params.close_call * self._allowed
        return params.finest if close and len(done) < _MOST_STAGES else None

    def run(self, stage: Stage, most: int, only_most: bool) -> np.ndarray:
        """What 0, 1, ... `most` + 1 strips surely miss, as shares of the ground.

        The multipliers are made for `most` strips if `only_most`, and else for the fewest that are not yet ruled out.
        """
        self._check()
        selection = self._supply.select(most + 1)
        sample, represented = self._draw(stage, selection, most)
        families = self._supply.families(selection, sample, self._check) if len(sample) else []
        families.sort(key=lambda family: family.resolution)  # so that more of them can share tables
        heaviest = float(sample.weights.max(initial=1e-12))
        needed = math.inf if self._allowed is None else needed_on_points(self._allowed, heaviest, self._risk)

        multipliers, estimate = sample.weights, np.full(most + 1, sample.weights.sum())
        if families:
            first = np.full(len(represented), self._params.first_multiplier)
            if self._cell_multipliers is not None:
                first = np.minimum(self._cell_multipliers / represented, 1)
            ascent = Ascent(families, selection.other_shares, sample.weights, first[sample.cells], most, self._check)
            estimate, multipliers = self._optimise(ascent, stage, most if only_most else None, needed)
            del ascent  # its tables are large

        missed = np.zeros(most + 2)
        # The rough stage is evaluated only if that may settle the question.
        if estimate[-1] > needed or self._done or self._single:
            on_points = losses(multipliers.sum(), self._evaluate(families, multipliers, most), most + 1)
            missed = surely_missed(on_points, heaviest, self._risk)
            # The other strips were not laid over the points, so their areas come off the ground itself.
            missed = losses(missed[0], np.concatenate([-np.diff(missed), selection.other_shares]), most + 1)

        points = np.bincount(sample.cells, minlength=len(represented))
        means = np.bincount(sample.cells, multipliers / sample.weights, len(points)) / np.maximum(points, 1)
        # A cell that got no point may hold a sliver that is hard to cover.
        self._cell_multipliers = np.where(points > 0, np.maximum(means * represented, LEAST_MULTIPLIER), 1.0)
        self._estimate = estimate
        self._done.append(stage)
        return missed

    def _draw(self, stage: Stage, selection: Selection, most: int) -> tuple[RandomSample, np.ndarray]:
        """New points, densest where multipliers were high, and the share of each cell that they stand for."""
        params, ground, grid = self._params, self._supply.ground, self._supply.grid
        pairs_per_point = self._supply.pairs_per_point(selection)
        if self._single:
            # A plan of few strips needs few points.
            cells = params.cells * min(most / 2, _MOST_GRIDS)
            grid = Grid(ground, ground.cell_km(math.ceil(min(cells, params.single_pairs / pairs_per_point))))
        wanted = np.ones(len(grid)) if self._cell_multipliers is None else params.headroom * self._cell_multipliers
        for divisions in range(stage.divisions, 0, -1):  # as many as fit in memory
            sides = np.ceil(divisions * np.sqrt(np.minimum(wanted, 1))).astype(int)
            if pairs_per_point * (sides @ sides) <= params.most_pairs:
                break
        sample = RandomSample(ground, self._covered, grid, sides, divisions, len(self._done), self._check)
        return sample, (sides / divisions) ** 2

    def _optimise(
        self, ascent: Ascent, stage: Stage, strips: int | None, needed: float
    ) -> tuple[np.ndarray, np.ndarray]:
        """The estimated losses, and their multipliers. `needed` is the loss on the points that rules a plan out."""
        params, allowed = self._params, self._allowed or 0.0
        # The rough stage prepares for finer ones, whose points need to show little more than is allowed.
        loss = 2 * needed if self._single else max(allowed, _LEAST_LOSS)
        # With the fewer points of an even sample, an estimate is further above what can be proved.
        spare = params.spare * (1 if self._done else 2)
        for step in range(stage.steps):
            missed, total = ascent.estimate(), ascent.multipliers.sum()
            if missed[-1] > needed + spare * total:
                return missed, ascent.multipliers
            aim = strips or int((missed > allowed).sum())
            # Among more strips each is worth less, so it takes a larger total for one of them to tell.
            most_total = math.inf if strips else params.most_total * math.sqrt(loss) * max(aim, _FEW_STRIPS) ** 0.25
            ascent.climb(aim, most_total, step / stage.steps, params)
        return ascent.estimate(), ascent.multipliers

    def _evaluate(self, families: Sequence[Family], multipliers: np.ndarray, most: int) -> np.ndarray:
        """For each strip that a plan can take, a value that it does not exceed. Only the highest are found finely."""
        values, counts = np.zeros(len(families)), np.array([min(family.count, most + 1) for family in families], int)
        for at, family in enumerate(families):
            self._check()
            values[at] = family.best_value(multipliers, finely=False)
        fine = np.zeros(len(families), bool)
        for at in np.argsort(-values).tolist():
            if counts[fine & (values >= values[at])].sum() >= most:
                break
            self._check()
            values[at], fine[at] = min(values[at], families[at].best_value(multipliers, finely=True)), True
        return np.repeat(values, counts)
