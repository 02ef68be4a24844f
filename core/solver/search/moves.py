"""The changes that the search makes to a plan: shifts, pushes, rebuilds and sweeps."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...orbits.passes import Box
from ..cover import Cover
from ..offer import Offer
from ..params import SearchParams
from .costs import CostEvaluator
from .neighbours import Neighbours
from .sources import Sources
from .spots import Spot
from .sweep import Sweeper

_NEUTRAL = 1e-4  # of its worth, which a refitted strip may lose
_MOST_WEIGHED = 24  # strips among which the weakest is sought


class Moves:
    """Each move starts at a spot, usually a gap, and is undone unless it lowers the cost or nearly does."""

    def __init__(
        self,
        cover: Cover,
        costs: CostEvaluator,
        sources: Sources,
        near: Neighbours,
        rng: np.random.Generator,
        params: SearchParams,
        should_stop: Callable[[], bool],
    ) -> None:
        self._cover, self._costs, self._sources, self._near, self._rng = cover, costs, sources, near, rng
        self._passes, self._params = cover.problem.passes, params.moves
        self.sweeper = Sweeper(cover, costs, sources, near, rng, params.sweeps, should_stop)
        self.temperature = params.annealing.temperature
        self._kinds = self._shift, self._push, self._rebuild, self._sweep
        self._due = [1.0, 1.0, 1.0, 0.0]  # when each kind has its next turn

    def move(self, spot: Spot) -> None:
        """Make one move, of the kind that is farthest behind its share of the steps."""
        sources, first_step, near = self._sources, self._sources.steps, self._near.strips(spot)
        mix = self._params.steering_mix if sources.steering else self._params.mix
        kind = min((at for at, share in enumerate(mix) if share and (near or at > 1)), key=self._due.__getitem__)
        self._kinds[kind](spot, near)
        sources.steps += 1
        self._due = [max(due, self._due[kind]) for due in self._due]
        self._due[kind] += (sources.steps - first_step) / mix[kind]

    def refit(self, box: Box, vary: bool = False) -> None:
        """Move a strip to its best place nearby, or drop it if it does not pay.

        It moves even for no gain, to the middle of its slack, which its neighbours can then use.
        """
        cover, loss, charges = self._cover, self._cover.loss, self._costs.charges(box.pass_number)
        if box not in cover.strips:  # it has moved in time, for another's sake
            return
        if self._sources.steers(box.pass_number):
            self._refit_agile(box, vary)
            return
        placed = cover.remove(box)
        worth = cover.loss - loss - charges.per_km2 * placed.area_km2
        if offer := self._sources.instead_of(box, charges._replace(least=max(charges.least, worth * (1 - _NEUTRAL)))):
            cover.take(offer)
        elif worth > charges.least:
            cover.add(placed)

    def hand_over(self, box: Box, tries: int) -> None:
        """Give a strip's ground to the best of some other passes, if that costs less."""
        cover, costs = self._cover, self._costs
        if box not in cover.strips or not len(cover.strips[box].points):
            return
        least, points = costs.cost(), cover.remove(box).points
        spot, best = self._near.spot(points[len(points) // 2]), Offer(0.0, box)
        for offer in filter(None, [self._offer(number, spot) for number in self._near.free_passes(spot, (), tries)]):
            checkpoint = cover.checkpoint()
            cover.take(offer)
            if costs.within_limits() and costs.cost() < least:
                least, best = costs.cost(), offer
            cover.restore(checkpoint)
        cover.take(best)

    def _refit_agile(self, box: Box, vary: bool) -> None:
        """The offer may move other strips in time, so only the whole cost tells whether it is better."""
        cover, costs = self._cover, self._costs
        with_it, before = cover.checkpoint(), costs.cost()
        cover.remove(box)
        without_it, without = cover.checkpoint(), costs.cost()
        offer = self._sources.instead_of(box, costs.charges(box.pass_number), vary)
        if offer and offer.box != box:
            cover.take(offer)
            if costs.cost() <= min(before + _NEUTRAL * (without - before), without) and costs.within_limits():
                return
        cover.restore(with_it if before < without else without_it)

    def _shift(self, spot: Spot, near: list[Box]) -> None:
        """Refit the strips nearest to a spot. A steered one may also try another time or azimuth."""
        for box in near[: self._params.neighbours]:
            self.refit(box, vary=self._sources.steering and self._rng.random() < self._params.varied)

    def _push(self, spot: Spot, near: list[Box]) -> None:
        """Force a strip over a gap, its neighbour over the ground that it leaves, and so on until that pays."""
        cover, costs, weights = self._cover, self._costs, self._cover.weights
        before, checkpoint, forced, moved = costs.cost(), cover.checkpoint(), weights.copy(), set[Box]()
        forced[cover.gaps()[0]] *= self._params.force
        box: Box | None = near[0]
        while box and len(moved) < (self._params.most_pushed_steered if box.aim else self._params.most_pushed):
            left = cover.remove(box).points
            with cover.weighed_as(forced):
                if box.aim:
                    offers = [self._sources.instead_of(box, costs.charges(box.pass_number))]
                else:
                    numbers = [box.pass_number, *self._near.new_pass(spot, [box.pass_number])]
                    offers = [self._offer(number, spot) for number in numbers]
            if not (offer := max(filter(None, offers), default=None)):
                break
            cover.take(offer)
            moved.add(offer.box)
            if costs.cost() < before and costs.within_limits():
                return
            if not len(left := cover.missed_of(left)):
                break
            forced[left] = weights.take(left) * self._params.force
            spot = self._near.spot(left[int(self._rng.random() * len(left))])
            box = next((other for other in self._near.strips(spot) if other not in moved), None)
        cover.restore(checkpoint)

    def _rebuild(self, spot: Spot, near: list[Box]) -> None:
        """Take out a few strips near a spot, and fill the hole again from their passes and another."""
        cover, costs, rng = self._cover, self._costs, self._rng
        if rng.random() < self._params.evictions:
            blockers = self._near.blockers(spot)
            near = blockers + [box for box in near if box not in blockers]
        threshold, checkpoint = self._threshold(), cover.checkpoint()
        count = int(rng.integers(costs.is_full(), self._params.most_removed + 1))
        freed = [cover.remove(box).points for box in near[:count]]
        uncovered = cover.loss - checkpoint.loss
        added = self._refill(spot, [box.pass_number for box in near[:count]], freed)
        if set(added) != set(near[:count]):
            for box in near[count : count + self._params.neighbours] + added:
                if not box.aim or costs.cost() < threshold + self._params.refit_gain * uncovered:
                    self.refit(box)
        self._drop_excess()
        if costs.cost() > threshold:
            cover.restore(checkpoint)

    def _refill(self, spot: Spot, numbers: list[int], freed: list[np.ndarray]) -> list[Box]:
        """A strip from each of these passes and from a few others."""
        cover, rng, added = self._cover, self._rng, list[Box]()
        for number in self._passes_to_ask(spot, numbers):
            # A steered strip goes right over its spot, so that must still be a gap.
            if self._sources.steers(number) and (added or (freed and rng.random() < 0.5)):
                spot = self._near.gap(np.concatenate(freed) if freed else None) or spot
            if offer := self._offer(number, spot):
                cover.take(offer)
                added.append(offer.box)
        return added

    def _passes_to_ask(self, spot: Spot, numbers: list[int]) -> list[int]:
        """These passes, a free one and those in use, roughly the widest first."""
        rng, steering = self._rng, self._sources.steering
        if self._costs.spare_passes() > 0 or not steering:
            numbers = numbers + self._near.new_pass(spot, numbers)
        used = self._near.used_passes(spot, numbers)
        numbers = numbers + ([used[int(rng.integers(len(used)))]] if used and steering else used)
        noise = self._params.order_noise
        ranks = [rng.normal(-math.log(self._passes[number].craft.swath_km), noise) for number in numbers]
        return [number for _, number in sorted(zip(ranks, numbers))]

    def _sweep(self, spot: Spot, near: list[Box]) -> None:
        """Take out many strips, and cover their ground again with parallel ones."""
        cover, costs = self._cover, self._costs
        threshold, checkpoint = self._threshold(), cover.checkpoint()
        added = self.sweeper.sweep(spot, self.sweeper.hole(near))
        self._drop_excess()
        gained = sum(cover.worth(box) for box in added if box in cover.strips)
        if costs.cost() < threshold + self._params.refit_gain / 4 * gained:
            for box in added:
                self.refit(box)
        if costs.cost() > threshold:
            cover.restore(checkpoint)

    def _drop_excess(self) -> None:
        """Drop the weakest strips until the plan keeps the limits on strips and passes."""
        while not self._costs.within_limits() and (boxes := self._cover.unlocked()):
            if len(boxes) > _MOST_WEIGHED:  # the last were just moved
                half = _MOST_WEIGHED // 2
                boxes = boxes[-half:] + [boxes[at] for at in self._rng.integers(len(boxes) - half, size=half).tolist()]
            self._costs.drop_weakest(boxes)

    def _threshold(self) -> float:
        """The cost up to which a move is kept, drawn as in simulated annealing."""
        cover, costs, cost = self._cover, self._costs, self._costs.cost()
        scale = (cost - cover.loss) / (len(cover.strips) + 1) if costs.thrifty else costs.weakest
        return cost + self.temperature * scale * self._rng.exponential()

    def _offer(self, number: int, spot: Spot) -> Offer | None:
        return self._sources.over(number, spot, self._costs.charges(number))
