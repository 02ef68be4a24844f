"""Judging strips against the goal, on exact polygons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.monitor import Monitor
from ..ground.exact import Patch
from ..ground.samples import sample
from ..model import ORDERED
from ..orbits.footprints import core_footprint, footprint, length_km
from ..orbits.passes import Box
from ..orbits.pointing import pointing
from ..orders.billing import bills
from ..orders.cutting import Cut, Cutter
from ..orders.lots import Footprint
from ..problem.problem import Problem
from .cover import Cover, cover_of
from .goal import COARSENESS_STEP, Goal, Totals
from .limits import Limits
from .view import LEAST_CLOUD

_CLOUD_POINTS = 120_000  # on which expected clear coverage is judged


@dataclass(frozen=True)
class Solution:
    """Strips, and how they do on exact polygons."""

    boxes: tuple[Box, ...]
    gaps: list[Patch]
    totals: Totals
    met: bool
    safe: bool  # met with a margin for other tools' rounding
    rank: tuple[float, ...]  # lower is better
    missed_by_priority: float

    @property
    def missed(self) -> float:
        """The share of the ground that counts against the target."""
        return self.totals.missed


def best_of(*solutions: Solution) -> Solution:
    """The first, of equals."""
    return min(solutions, key=lambda solution: solution.rank)


class Evaluator:
    """Draws strips as they will be commanded, and measures what they leave uncovered. It keeps what it has drawn."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self.problem, self.monitor, self.goal = problem, monitor, Goal(problem)
        self._footprints: dict[tuple[Box, bool], BaseGeometry] = {}
        self._areas_km2: dict[Box, float] = {}
        self._bills: dict[frozenset[Box], float] = {}
        self._sharpnesses: dict[Box, tuple[float, float]] = {}
        self.best: Solution | None = None  # kept only so that a cancelled run has a plan to offer
        self.best_complete: Solution | None = None  # of those that leave no gap at all

    def written(self, box: Box) -> Box:
        """The strip as it will be commanded: to the millisecond and within its length."""
        overpass = self.problem.passes[box.pass_number]
        sensor = overpass.craft.sensor
        if sensor is None or box.aim or box in self.problem.locked:
            return box
        start_s, duration_s = round(box.start_s, 3), box.end_s - box.start_s
        if sensor.satellite.min_length_km and sensor.satellite.max_length_km and not overpass.step_s:
            duration_s *= min(1.0, sensor.satellite.max_length_km / length_km(overpass, box))
        return box._replace(
            start_s=start_s, end_s=round(start_s + duration_s, 3), roll_deg=round(box.roll_deg, 6) + 0.0
        )

    def footprint(self, box: Box, core: bool = False) -> BaseGeometry:
        """A strip's polygon. Its `core` leaves off the margins for the sidelap."""
        key = box, core and self.problem.settings.sidelap_km > 0
        if key not in self._footprints:
            self.monitor.check()
            draw = core_footprint if key[1] else footprint
            overpass = self.problem.passes[box.pass_number]
            self._footprints[key] = draw(overpass, self.written(box), self.problem.ground.surface)
        return self._footprints[key]

    def judge(self, boxes: Sequence[Box]) -> Solution:
        """The target must hold by area and by priority, without sidelap margins, and clear of cloud."""
        ground = self.problem.ground
        gaps = ground.gaps([self.footprint(box, core=True) for box in boxes], self.monitor)
        shares = np.array(ground.missed(gaps))
        if self.problem.weather:
            shares += (1 - shares) * self.clouded(boxes)
        missed, goal = float(shares.max()), self.goal
        totals = self._totals(boxes, missed, [self.area_km2(box) for box in boxes])
        if goal.needs_orders and goal.met(missed):  # it is slow, and coverage ranks any other plan
            totals = totals._replace(cost=self.bill(boxes, missed))
        return Solution(
            tuple(boxes), gaps, totals, goal.met(missed), goal.safe(missed), goal.rank(totals), float(shares[1])
        )

    def cut(self, boxes: Sequence[Box], missed: float, ids: Sequence[int] = ()) -> Cut:
        """The pieces to order from strips that miss this share of the ground. `ids` are theirs, if they have any."""
        problem, footprints = self.problem, []
        for at, box in enumerate(boxes):
            known, satellite = problem.known.get(box), problem.passes[box.pass_number].craft.satellite
            start_s = (problem.origin_s or 0.0) + self.written(box).start_s
            key = ids[at] if ids else known.id if known else -at
            ordered = bool(known and known.status == ORDERED)
            cloudy = bool(problem.weather and (self.cloud_cover.placement(box).cloud > LEAST_CLOUD).any())
            footprints.append(
                Footprint(key, satellite, start_s, self.footprint(box), self.area_km2(box), ordered, cloudy)
            )
        cutter = Cutter(problem.ground, problem.region, problem.settings.sidelap_km, problem.orders)
        return cutter.cut(footprints, self.goal.allowed - missed, Monitor(cancelled=self.monitor.cancelled))

    def bill(self, boxes: Sequence[Box], missed: float) -> float:
        """What the orders for these strips and the problem's scenes cost, exactly as the plan will state it."""
        if (key := frozenset(boxes)) not in self._bills:
            self._bills[key] = sum(bill.cost for bill in bills(self.cut(boxes, missed).pieces))
        return self._bills[key] + self.problem.scenes_cost

    def area_km2(self, box: Box) -> float:
        """Of a strip's whole footprint."""
        if box not in self._areas_km2:
            self._areas_km2[box] = self.problem.ground.surface.area_km2(self.footprint(box))
        return self._areas_km2[box]

    def figure(self, boxes: Sequence[Box], criterion: str) -> int:
        """One of the figures that `Limits` can hold, without the work of drawing the strips."""
        return int(getattr(self._totals(boxes, 1.0, [0.0] * len(boxes)), criterion))

    def keeps(self, box: Box, limits: Limits) -> bool:
        """Whether a strip is soon and sharp enough. A locked one always is."""
        if box.pass_number >= self.problem.choices:
            return True
        sharp = limits.grade == np.inf or self._sharpness(box)[1] <= COARSENESS_STEP**limits.grade
        return sharp and box.end_s <= limits.deadline_s + 0.001

    def _totals(self, boxes: Sequence[Box], missed: float, areas_km2: Sequence[float]) -> Totals:
        passes, choices = self.problem.passes, self.problem.choices
        prices = (self.goal.price(passes[box.pass_number].craft) for box in boxes)
        return Totals(
            missed,
            strips=len(boxes),
            passes=self.problem.passes_used(boxes),
            imagery_km2=sum(areas_km2),
            cost=sum(price.per_strip + price.per_km2 * area_km2 for price, area_km2 in zip(prices, areas_km2)),
            finish_s=max((box.end_s for box in boxes), default=0.0),
            coarseness=max((self._sharpness(box)[1] for box in boxes if box.pass_number < choices), default=0.0),
            off_nadir_deg=sum(self._sharpness(box)[0] for box in boxes) / max(len(boxes), 1),
        )

    def _sharpness(self, box: Box) -> tuple[float, float]:
        """A strip's largest angle off nadir, and its coarseness where the goal asks for that."""
        overpass = self.problem.passes[box.pass_number]
        if not box.aim and (self.goal.name != "sharpest" or overpass.craft.sensor is None):
            return abs(box.roll_deg), self.goal.coarseness(abs(box.roll_deg), None)
        if box not in self._sharpnesses:
            seen = pointing(overpass, box)
            self._sharpnesses[box] = seen.off_nadir_deg, self.goal.coarseness(seen.off_nadir_deg, seen.resolution_m)
        return self._sharpnesses[box]

    def consider(self, boxes: Sequence[Box]) -> Solution:
        """Judge strips, and keep them if they are the best so far."""
        solution = self.judge(boxes)
        self.best = best_of(self.best or solution, solution)
        if not solution.gaps:
            self.best_complete = best_of(self.best_complete or solution, solution)
        return solution

    def clouded(self, boxes: Sequence[Box]) -> np.ndarray:
        """The expected share of the imaged ground with no clear image: by area, and by priority."""
        samples = self.cloud_cover.samples
        missed, imaged = np.ones(len(samples.weights)), np.zeros(len(samples.weights), dtype=bool)
        for box in boxes:
            self.monitor.check()
            _, points, cloud, _ = self.cloud_cover.placement(box)
            missed[points] *= np.where(cloud == LEAST_CLOUD, 0, cloud)
            imaged[points] = True
        weights = np.array([samples.areas_km2, samples.weights]) * imaged
        return np.asarray((weights * missed).sum(axis=1) / np.maximum(weights.sum(axis=1), 1e-300))

    @cached_property
    def cloud_cover(self) -> Cover:
        """On other points than the search sees, so that it cannot flatter itself."""
        return cover_of(self.problem, sample(self.problem.ground, _CLOUD_POINTS, phase=0.37), (), self.monitor)
