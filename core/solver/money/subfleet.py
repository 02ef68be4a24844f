"""Planning with only some of the satellites."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ...common.geometry import union
from ...common.monitor import Monitor
from ...ground.exact import Ground
from ...orbits.passes import Box, Craft
from ...problem.problem import Problem
from ...settings import Settings
from ..evaluator import Evaluator
from ..solve import Solver
from ..tg_gha.triple_grid import lay_out


class Subfleet:
    """A solver for these satellites' passes, numbered anew, and the ground that is not `done`. Locked strips stay."""

    def __init__(
        self,
        whole: Problem,
        crafts: Collection[Craft],
        settings: Settings,
        monitor: Monitor,
        done: Sequence[BaseGeometry] = (),
    ) -> None:
        region, ground = whole.region, whole.ground
        if done:
            region = replace(region, acquired=union([*done, *([] if region.acquired is None else [region.acquired])]))
            ground = Ground(region, ground.surface, monitor)
        self._open = [overpass for overpass in whole.open_passes if overpass.craft in crafts]
        kept = [*self._open, *whole.passes[whole.choices :]]
        numbers = {overpass.number: number for number, overpass in enumerate(kept)}
        problem = replace(
            whole,
            region=region,
            ground=ground,
            satellites=tuple(craft.satellite for craft in crafts),
            settings=settings,
            passes=[replace(overpass, number=number) for number, overpass in enumerate(kept)],
            choices=len(self._open),
            locked=[box._replace(pass_number=numbers[box.pass_number]) for box in whole.locked],
            flights={craft.name: whole.flights[craft.name] for craft in crafts},
            known={},
            orders=(),
            warnings=[],
        )
        self.solver = Solver(problem, lay_out(problem, monitor), Evaluator(problem, monitor))

    def new_strips(self) -> list[Box]:
        """Those that the solver has chosen, in the passes of the whole problem."""
        new = (box for box in self.solver.boxes if box.pass_number < len(self._open))
        return [box._replace(pass_number=self._open[box.pass_number].number) for box in new]
