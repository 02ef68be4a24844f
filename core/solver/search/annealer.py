"""Moves in rounds, on the sample points alone: towards the least uncovered weight, or the least imagery."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...orbits.passes import Box
from ..cover import Cover
from ..goal import Goal
from ..limits import Limits
from ..params import SearchParams
from .costs import CostEvaluator
from .moves import Moves
from .neighbours import Neighbours
from .penalties import PenaltyManager
from .sources import Sources
from .spots import Spot, Spots

_STRIPS_PER_MOVE = 40  # a round has one move for so many strips
_WORTH_POLISHING = 10.0  # times the allowed loss
_MOST_SWEEPS, _WORTH_A_SWEEP = 6, 0.01  # for one new plan, while it misses more than this share of the ground
_MOST_CHARGE = 0.8


class Attempt(NamedTuple):
    """Strips, and the weight of the sample points that they leave uncovered."""

    loss: float
    boxes: tuple[Box, ...]


class Annealer:
    """Runs the moves under changing penalties, with less and less tolerance for a change for the worse."""

    def __init__(
        self,
        cover: Cover,
        spots: Spots,
        goal: Goal,
        params: SearchParams,
        least_gain: float,
        should_stop: Callable[[], bool],
    ) -> None:
        """A strip that gains less weight than `least_gain` is not worth having."""
        self._cover, self._goal, self._params = cover, goal, params
        self._least_gain, self._should_stop = least_gain, should_stop
        self._rng = rng = np.random.default_rng(cover.problem.settings.seed)
        self.sources = Sources(cover, goal, rng, params)
        self.costs = CostEvaluator(cover, goal, self.sources)
        self.near = Neighbours(cover, spots, self.sources, rng, params.moves.screened)
        self.moves = Moves(cover, self.costs, self.sources, self.near, rng, params, should_stop)
        self._penalties = PenaltyManager(cover, params)
        self._cooled = 0.0  # from 0 to 1 during an attempt

    def start(self, boxes: Iterable[Box], limits: Limits, steering: bool, thrifty: bool) -> None:
        """From these strips, less the weakest ones beyond the limits on strips and passes."""
        self.costs.restrict(limits, thrifty)
        self.costs.imagery_charge = self._params.penalties.least_charge
        self.sources.restrict(limits, steering)
        self.near.evenly = self.costs.by_area
        self._cover.set_to(boxes)
        while not self.costs.within_limits() and self._cover.unlocked():
            self.costs.drop_weakest(self._cover.unlocked())

    def attempt(self) -> Attempt:
        """The plan as it is now, at the ground's own weights."""
        return Attempt(self._cover.loss_by(self._cover.samples.weights), tuple(self._cover.strips))

    def least_loss(self, allowed: float, steps: float, heat: float = 1.0, hopeless: float = math.inf) -> Attempt:
        """The best plan on the way to a loss of `allowed`. With less `heat` it shakes the plan up less.

        It gives up early if it stays above a loss that is `hopeless`.
        """
        sources = self.sources
        best = recent = Attempt(math.inf, tuple(self._cover.strips))
        first_step = polish_step = sources.steps
        for loss in self._rounds(allowed, self._params.annealing.temperature):
            done = min((sources.steps - first_step) / steps, 1.0)
            self._cooled = 1 - heat * (1 - done)
            if loss < recent.loss:
                recent = Attempt(loss, tuple(self._cover.strips))
            spent = done == 1 or self._should_stop()
            if spent or loss <= allowed or sources.steps >= polish_step:
                best = min(best, recent)
                if spent or recent.loss <= _WORTH_POLISHING * max(allowed, self._cover.samples.spacing_km**2):
                    best = min(best, self._polished(recent.boxes))
                recent, polish_step = Attempt(math.inf, ()), sources.steps + self._patience(best.boxes)
            if spent or best.loss <= allowed or (done > self._params.attempts.give_up_at and best.loss > hopeless):
                break
        return best

    def least_spend(self, allowed: float, steps: float, first_charge: float, cooling: bool) -> tuple[Box, ...]:
        """The cheapest plan with a loss within `allowed`, or else the last.

        The charge for imagery rises while the loss is within that, and falls while it is not. With `cooling` it
        falls only slowly, so that wasteful strips give way before the gaps are filled again.
        """
        cover, costs, sources, params = self._cover, self.costs, self.sources, self._params
        least, best = math.inf, tuple[Box, ...]()
        costs.imagery_charge, self._cooled = first_charge, 0.0
        first_step = met_step = sources.steps
        annealing, hot = params.annealing, costs.by_area and not sources.steering
        for loss in self._rounds(allowed, annealing.cheapest_temperature if hot else annealing.temperature):
            done = (sources.steps - first_step) / steps
            self._cooled = min(done, 1.0)
            charge = costs.imagery_charge * params.penalties.charge_change ** (1 if loss <= allowed else -1)
            if cooling and done < annealing.cooled_at:
                charge = max(charge, first_charge * annealing.cooled_charge ** (done / annealing.cooled_at))
            costs.imagery_charge = min(max(charge, params.penalties.least_charge), _MOST_CHARGE)
            if loss <= allowed and not (cooling and done < annealing.cooled_at / 2):
                met_step = sources.steps
                if (spend := costs.spend()) < least:
                    least, best = spend, tuple(cover.strips)
            elif best and self._goal.name != "cheapest" and sources.steps - met_step > self._patience(best):
                met_step = sources.steps  # with so few strips, the way back to the target is easily lost
                cover.set_to(best)
            if done >= 1 or self._should_stop():
                break
        return best or tuple(cover.strips)

    def least_cost(self, imagery_charge: float, steps: float) -> tuple[Box, ...]:
        """The plan with the least sum of its loss and of this charge on its price. It need not meet any target."""
        cover, sources, first_step = self._cover, self.sources, self.sources.steps
        self.costs.imagery_charge, best = imagery_charge, Attempt(math.inf, ())
        for loss in self._rounds(math.inf, self._params.annealing.temperature):
            best = min(best, Attempt(loss + imagery_charge * self.costs.spend(), tuple(cover.strips)))
            self._cooled = min((sources.steps - first_step) / steps, 1.0)
            if self._cooled == 1 or self._should_stop():
                break
        return best.boxes

    def layouts(self, steps: float, imagery_charge: float, kept: Container[Box] = ()) -> Iterator[Attempt]:
        """Whole new plans, until the steps are spent. Each is a sweep, and more over ground that it has passed by."""
        cover, last_step = self._cover, self.sources.steps + steps
        while self.sources.steering and self.sources.steps < last_step and not self._should_stop():
            self.cost_at(imagery_charge)
            self.sources.steps += 1
            removed = [box for box in cover.unlocked() if box not in kept]
            for _ in range(_MOST_SWEEPS):
                added, removed = self.moves.sweeper.sweep(self._any_spot(), removed), []
                if not added or cover.loss < _WORTH_A_SWEEP * cover.samples.total:
                    break
            yield self.attempt()

    def cost_at(self, imagery_charge: float) -> float:
        """The cost of the plan as it is now, at the ground's own weights and this charge."""
        self._cover.reweigh(self._cover.samples.weights)
        self.costs.imagery_charge, self.costs.least_gain = imagery_charge, self._least_gain
        return self.costs.cost()

    def _rounds(self, allowed: float, temperature: float) -> Iterator[float]:
        """Yield the loss before each round, for ever."""
        cover, costs, weights, least_loss = self._cover, self.costs, self._cover.samples.weights, math.inf
        while True:
            gaps, chances = cover.gaps()
            yield (loss := float((weights.take(gaps) * chances).sum()))
            least_loss, met = min(least_loss, loss), loss <= allowed
            missed = max(least_loss, allowed) / cover.samples.total
            lowest = self._penalties.update(gaps[:0] if met else gaps, missed, costs.imagery_charge, self._cooled)
            costs.least_gain = self._least_gain * lowest
            self.moves.temperature = temperature * self._params.annealing.last_temperature**self._cooled
            for _ in range(math.ceil((len(cover.strips) + 1) / _STRIPS_PER_MOVE)):
                self.moves.move(self.near.gap(gaps) or self._any_spot())

    def _polished(self, boxes: tuple[Box, ...]) -> Attempt:
        """These strips, each refitted at the ground's own weights. A roll-only search stays where it was."""
        cover, here = self._cover, tuple(self._cover.strips)
        cover.reweigh(cover.samples.weights)
        cover.set_to(boxes)
        for box in cover.unlocked():
            if not (box.aim and self._should_stop()):
                self.moves.refit(box)
        polished = self.attempt()
        if not self.sources.steering:  # steered strips are too slow to refit for nothing
            cover.set_to(here)
        return polished

    def _any_spot(self) -> Spot:
        return self.near.spot(int(self._rng.integers(len(self._cover.weights))))

    def _patience(self, boxes: tuple[Box, ...]) -> float:
        """The steps in which each of these strips is likely to have been moved several times."""
        per_request = self._params.effort.steered_steps if self.sources.steering else 1
        return self._params.annealing.polish_every * (len(boxes) + 1) * per_request
