"""The fewest strips that can meet the target, and the most that some number of strips can cover.

Whatever is not modelled is relaxed: slews, imaging time, the sun on one side of a pass, clouds and priorities can only
make a plan cover less.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from typing import Callable, NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...common.geometry import union
from ...common.monitor import Monitor
from ...orbits.footprints import core_footprint, footprint
from ...problem.problem import Problem
from .lagrangian import Lagrangian
from .multipliers import losses
from .params import BoundParams
from .supply import Supply

_ROUNDING = 1e-9  # of the ground
_DEFAULTS = BoundParams()


class _OutOfTime(Exception):
    """Abandons a stage."""


class _Locked(NamedTuple):
    """The ground that the locked strips cover, and the share that they leave, by area and by priority."""

    covered: BaseGeometry
    missed: tuple[float, float]


class Bound:
    """What no plan for a problem can beat. Counts include the locked strips.

    Once `out_of_time` says so, each method returns what is proved by then, which is at least what areas show.
    """

    def __init__(
        self,
        problem: Problem,
        monitor: Monitor,
        params: BoundParams = _DEFAULTS,
        out_of_time: Callable[[], bool] = lambda: False,
    ) -> None:
        self._problem, self._monitor, self._params, self._out_of_time = problem, monitor, params, out_of_time
        self._allowed = problem.ground.allowed_shares(problem.settings.target_pct)
        self._locks, self._fewest = len(problem.locked), 0

    def fewest_strips(self, enough: int) -> int:
        """No plan meets the target with fewer. It works only until it has proved `enough`, and keeps what it proves.

        Give it the size of the best plan so far. A result above that would show a bug, and is not hidden.
        """
        self._fewest = max(self._fewest, self._locks + (not self._is_met))
        most = enough - 1 - self._locks  # the most new strips that it tries to rule out
        if self._fewest < enough and not self._is_met:
            self._rule_out(losses(self._cores.missed[0], self._supply.largest_shares(most + 1), most + 1))
            with suppress(_OutOfTime):
                while self._fewest < enough and (stage := self._lagrangian.next_stage(most)):
                    self._rule_out(self._lagrangian.run(stage, most, only_most=False))
        return self._fewest

    def most_coverage(self, strips: int) -> float:
        """No plan of so many strips covers a greater share of the ground, by area and with its sidelap margins."""
        most, locked = max(strips - self._locks, 0), self._locked(whole=True)
        supply = Supply(self._problem, True, self._monitor, self._params)
        missed = losses(locked.missed[0], supply.largest_shares(most), most)[most]
        lagrangian = Lagrangian(supply, locked.covered, None, self._params, self._check)
        with suppress(_OutOfTime):
            while most and (stage := lagrangian.next_stage(most)):
                missed = max(missed, lagrangian.run(stage, most, only_most=True)[most])
        return min(1 - float(missed) + _ROUNDING, 1.0)

    @cached_property
    def _cores(self) -> _Locked:
        return self._locked(whole=False)

    @cached_property
    def _is_met(self) -> bool:
        """Whether the locked strips may meet the target by themselves. Under clouds they may still not."""
        return all(missed <= allowed + _ROUNDING for missed, allowed in zip(self._cores.missed, self._allowed))

    @cached_property
    def _supply(self) -> Supply:
        return Supply(self._problem, False, self._monitor, self._params)

    @cached_property
    def _lagrangian(self) -> Lagrangian:
        return Lagrangian(self._supply, self._cores.covered, self._allowed[0], self._params, self._check)

    def _locked(self, whole: bool) -> _Locked:
        problem, draw, footprints = self._problem, footprint if whole else core_footprint, []
        for box in problem.locked:
            self._monitor.check()
            footprints.append(draw(problem.passes[box.pass_number], box, problem.ground.surface))
        missed = problem.ground.missed(problem.ground.gaps(footprints, self._monitor)) if footprints else (1.0, 1.0)
        return _Locked(union(footprints), missed)

    def _rule_out(self, missed: np.ndarray) -> None:
        """Given what 0, 1, ... new strips must miss."""
        self._fewest = max(self._fewest, self._locks + int((missed > self._allowed[0] + _ROUNDING).sum()))

    def _check(self) -> None:
        self._monitor.check()
        if self._out_of_time():
            raise _OutOfTime
