"""Attempts at the target within limits, and what they learn from exact polygons.

Moves work on sample points, which miss hairlines. So what they find is judged on exact polygons, points are added in
the gaps that those show, and the attempt goes on from there.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...common.monitor import Monitor
from ...orbits.passes import Box
from ...problem.reach import out_of_reach
from ..clock import Clock
from ..cover import cover_of
from ..evaluator import Evaluator, Solution, best_of
from ..goal import LEAST_GAIN
from ..limits import Limits
from ..params import SearchParams
from .annealer import Annealer, Attempt
from .points import first_points, pin_gaps, point_count, strips_needed
from .spots import Spots

_MOST_CHECKS = 8  # on exact polygons, in one attempt
_LEAST_GAP, _LEAST_STRIP = 0.002, 0.03  # of what may be missed: smaller gaps get no points, and no strip of their own
_REACH_POINTS = 3_000
_USUAL_UNITS = 2.0  # of effort in a whole search, for the progress bar


class LocalSearch:
    """Holds the sample points, and all that has been learnt about them, from one attempt to the next."""

    def __init__(
        self, evaluator: Evaluator, start: Solution, monitor: Monitor, clock: Clock, params: SearchParams
    ) -> None:
        problem, ground, self.evaluator, self.goal = (
            evaluator.problem,
            evaluator.problem.ground,
            evaluator,
            evaluator.goal,
        )
        self.monitor, self.clock, self.params = monitor, clock, params
        self.effort = 1.0  # scales every attempt
        self.steering = any(overpass.craft.agile for overpass in problem.open_passes)
        unseen = out_of_reach(ground, start.gaps, problem.open_passes, monitor)
        self._unseen = max(ground.missed(unseen))
        # The share of the ground that may be missed. Where the target is out of reach, all that is in reach will do.
        self.aim = self.goal.aim if self._unseen <= self.goal.aim else self._unseen + LEAST_GAIN
        self._spare = self.aim - self._unseen
        self._guess = strips_needed(problem, 1 - self.aim)
        count = point_count(problem, max(len(start.boxes), self._guess), params)
        self.cover = cover_of(problem, first_points(problem, count, unseen, monitor), start.boxes, monitor)
        spots = Spots(problem, {box.pass_number for box in start.boxes}, count, monitor)
        least_gain = min(LEAST_GAIN, _LEAST_STRIP * self._spare) * ground.area_km2
        self.annealer = Annealer(self.cover, spots, self.goal, params, least_gain, self.should_stop)
        self._weight = ground.weight / min(tile.priority for tile in ground.tiles)
        self.allowed = self._spare * self._weight * params.samples.caution  # the loss on the points that will do
        self._pinned: set[tuple[Box, ...]] = set()

    def enough(self, solution: Solution) -> bool:
        """Whether a plan meets the target, or covers all that is in reach."""
        return solution.safe or solution.missed <= self.aim

    def excess(self, solution: Solution) -> float:
        """What a plan misses, as a multiple of what it may miss, or at least of one sample point."""
        return (solution.missed - self._unseen) / max(self._spare, self.cover.samples.spacing_km**2 / self._weight)

    @contextmanager
    def held_to_roll(self) -> Iterator[None]:
        """Meanwhile, agile satellites only roll."""
        usual, self.steering = self.steering, False
        try:
            yield
        finally:
            self.steering = usual

    def start(self, boxes: Sequence[Box], limits: Limits, thrifty: bool = False) -> None:
        """Go on from those of these strips that keep the limits. A `thrifty` search works on cost, not on coverage."""
        self.annealer.start([box for box in boxes if self.evaluator.keeps(box, limits)], limits, self.steering, thrifty)

    def probe(self, boxes: Sequence[Box], limits: Limits, renewable: bool) -> Attempt:
        """A short attempt on the points alone. One that has much to rebuild may be renewed while it gains."""
        self.start(boxes, limits)
        annealer, steps = self.annealer, self.steps(self.params.effort.short)
        before = annealer.attempt()
        best = annealer.least_loss(
            self.allowed, steps, hopeless=math.inf if self.steering or renewable else self._hopeless()
        )
        for _ in range(self.params.attempts.most_renewals if renewable else 0):
            if self.allowed < best.loss < self.params.attempts.progress * before.loss:
                before, best = best, min(best, annealer.least_loss(self.allowed, steps))
        return best

    def meet(self, boxes: Sequence[Box], limits: Limits, units: float, give_up: bool = False) -> Solution:
        """Strips that meet the target, or the nearest that it finds. If it may `give_up`, it stops when far off."""
        self.start(boxes, limits)
        return self._settle(self.steps(units), 1.0, self._hopeless() if give_up else math.inf)

    def mend(self, near_miss: Solution, limits: Limits, imagery_charge: float = 0.0) -> Solution:
        """Meet the target from a plan that nearly does."""
        self.learn(near_miss)
        self.start(near_miss.boxes, limits, thrifty=imagery_charge > 0)
        self.annealer.costs.imagery_charge = max(imagery_charge, self.params.penalties.least_charge)
        steps = self.steps(self.params.effort.short * (1 if imagery_charge else 2))
        return self._settle(steps, self.params.annealing.mending_heat, math.inf)

    def judge(self, boxes: Sequence[Box]) -> Solution:
        """On exact polygons, and without any strip to which its satellite has no time to turn."""
        return self.evaluator.consider(self.annealer.sources.flyable(boxes))

    def learn(self, solution: Solution, every_gap: bool = False) -> None:
        """Add points in a plan's exact gaps, and find what loss on the points matches the target."""
        cover, caution = self.cover, self.params.samples.caution
        cover.set_to(solution.boxes)
        if every_gap or solution.boxes not in self._pinned:
            self._pinned.add(solution.boxes)
            least_km2 = 0.0 if every_gap else _LEAST_GAP * self._spare * cover.problem.ground.area_km2
            pin_gaps(cover, solution.gaps, least_km2, self.monitor)
        loss, missed = self.annealer.attempt().loss, solution.missed - self._unseen
        if missed <= self._spare:
            self.allowed = loss + (self._spare - missed) * self._weight * caution
        else:
            share = self._spare / missed
            self.allowed = loss * share * max(share, caution)

    def least_in_reach(self, criterion: str) -> int:
        """The lowest minute or grade at which the passes have nearly enough of the ground in reach."""
        samples = self.cover.samples
        some = slice(None, None, len(samples.weights) // _REACH_POINTS + 1)
        figures = self.annealer.sources.first_in_reach(samples.xyz[:, some], criterion, self.monitor)
        order = figures.argsort()[::-1]
        running = samples.weights[some].take(order).cumsum()
        at = running.searchsorted((2 * self._spare + 3 / _REACH_POINTS) * running[-1])  # with room for sampling error
        return int(min(figures[order[min(at, len(order) - 1)]], 1e9))

    def steps(self, units: float) -> float:
        """So many units of effort, for a plan of the present size.

        A few steered strips can be laid out in as many ways as many roll-only ones, and the lowest cost takes many.
        """
        effort, size = self.params.effort, max(len(self.cover.strips), self._guess) / self.params.effort.typical_strips
        least = 1.0 if self.steering or self.goal.name == "cheapest" else effort.least_size
        return float(units * self.effort * effort.steps * max(size, least) ** effort.growth)

    def _settle(self, steps: float, heat: float, hopeless: float) -> Solution:
        """Meet the target on the points, then on exact polygons, aiming higher after each miss."""
        annealer, solutions = self.annealer, []
        last_step = annealer.sources.steps + steps
        for check in range(_MOST_CHECKS):
            allowed = self.allowed * self.params.samples.caution**check
            loss, boxes = annealer.least_loss(allowed, steps, heat, hopeless)
            solutions.append(self.judge(boxes))
            if self.enough(solutions[-1]) or loss > self.allowed or self.should_stop():
                break
            self.learn(solutions[-1])
            steps = max(last_step - annealer.sources.steps, self.steps(self.params.effort.short / 2))
            heat, hopeless = self.params.annealing.mending_heat, math.inf
        return best_of(*solutions)

    def _hopeless(self) -> float:
        samples = self.cover.samples
        least = self.params.attempts.far_off * samples.total if self.steering else 0.0
        return max(self.params.attempts.hopeless * max(self.allowed, samples.spacing_km**2), least)

    def should_stop(self) -> bool:
        """Also reports progress. The first short attempt is always made, so that there is a plan."""
        steps = self.annealer.sources.steps
        # How far the goal can be pushed is not known beforehand, so progress only tends to its end.
        usual = _USUAL_UNITS * self.params.effort.steps * max(self._guess / self.params.effort.typical_strips, 1) ** 0.5
        self.monitor.step(1 - math.exp(-steps / usual) if self.clock.limit_s is None else self.clock.share())
        return self.clock.is_up() and steps > self.params.effort.short * self.params.effort.steps
