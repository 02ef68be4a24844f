"""Strips placed over the sample points, and the weight that they leave uncovered."""

from __future__ import annotations

import heapq
import math
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from ..common.monitor import Monitor
from ..ground.samples import Samples
from ..orbits.passes import Box, Pass
from ..problem.problem import Problem
from ..problem.schedule import Schedule
from .offer import Offer
from .outline import Outline
from .view import LEAST_CLOUD, View

MOST_VIEWED = 36_000_000  # points in all the views that are kept, at 20 bytes each
_MOST_OUTLINES = 1_000
_MOST_REPEATED = 0.25  # of a strip: neighbours overlap by less


class Placement(NamedTuple):
    """What one strip does to the sample points."""

    box: Box
    points: np.ndarray  # that it holds
    cloud: np.ndarray  # the chance of cloud at each, if there is weather
    area_km2: float


class Checkpoint(NamedTuple):
    """A state of a cover to which it can go back, until its weights change."""

    state: np.ndarray
    loss: float
    changes: int


class Cover:
    """The plan that the search works on. Its `loss` is the weight of the points that no strip covers."""

    def __init__(self, problem: Problem, samples: Samples) -> None:
        self.problem, self.samples = problem, samples
        self.weights = samples.weights  # until `reweigh`
        self.schedule = Schedule(problem.passes)
        self.strips: dict[Box, Placement] = {}
        self.loss = float(self.weights.sum())
        self._state = self._blank()
        self._changes: list[Placement] = []
        self._views: OrderedDict[int, View] = OrderedDict()
        self._viewed = 0
        self._outlines: dict[Box, Outline] = {}

    def unlocked(self) -> list[Box]:
        """The strips that the search may change, with the latest to be placed last."""
        return [box for box in self.strips if box.pass_number < self.problem.choices]

    def reweigh(self, weights: np.ndarray) -> None:
        """Count the loss by these weights from now on."""
        self.weights, self.loss = weights, self.loss_by(weights)
        self._changes.clear()

    def loss_by(self, weights: np.ndarray) -> float:
        """What the loss would be by other weights."""
        points, chances = self.gaps()
        return float((weights.take(points) * chances).sum())

    @contextmanager
    def weighed_as(self, weights: np.ndarray) -> Iterator[None]:
        """For offers only: the strips must not change meanwhile."""
        usual, self.weights = self.weights, weights
        try:
            yield
        finally:
            self.weights = usual

    def add_points(self, xyz: np.ndarray, weights: np.ndarray) -> None:
        """They carry weight but stand for no area. All weights go back to the samples' own."""
        boxes = list(self.strips)
        self.set_to(())
        self.samples = self.samples.extended(xyz, weights)
        self._state = self._blank()
        self.reweigh(self.samples.weights)
        self.set_to(boxes)

    def view(self, number: int, catch_up: bool = True) -> View:
        """The points as the roll-only strips of a pass see them. Without `catch_up` the latest may be missing."""
        if view := self._views.get(number):
            self._views.move_to_end(number)
            if catch_up and view.seen < len(self.weights):
                self._viewed -= len(view.points)
                view.catch_up(self.samples)
                self._viewed += len(view.points)
            return view
        overpass = self.problem.rolling.get(number) or self.problem.passes[number]
        view = self._views[number] = View(overpass, self.samples, self.problem)
        self._viewed += len(view.points)
        while self._viewed > MOST_VIEWED:
            self._viewed -= len(self._views.popitem(last=False)[1].points)
        return view

    def outline(self, box: Box) -> Outline:
        """Of a steered strip."""
        if box not in self._outlines:
            if len(self._outlines) > _MOST_OUTLINES:
                self._outlines = {kept: self._outlines[kept] for kept in self.strips if kept in self._outlines}
            self._outlines[box] = Outline(self.problem.passes[box.pass_number], box, self.samples.spacing_km)
        return self._outlines[box]

    def placement(self, box: Box) -> Placement:
        """What a strip would do, without adding it."""
        if box.aim:
            outline = self.outline(box)
            points = outline.inside(self.samples.xyz)
            cloud = self._cloud(self.problem.passes[box.pass_number], points, (box.start_s + box.end_s) / 2)
            return Placement(box, points, cloud, outline.area_km2)
        view = self.view(box.pass_number)
        inside = view.inside(box)
        area_km2 = (box.end_s - box.start_s) * view.overpass.km2_per_s(box.roll_deg)
        cloud = view.cloud.take(inside) if len(view.cloud) else view.cloud
        return Placement(box, view.points.take(inside), cloud, area_km2)

    def add(self, placement: Placement) -> None:
        """Put a strip into the plan."""
        self.loss -= self._cover(placement)
        self._toggle(placement)
        self._changes.append(placement)

    def remove(self, box: Box) -> Placement:
        """Take a strip out of the plan."""
        placement = self.strips[box]
        self.loss += self._uncover(placement)
        self._toggle(placement)
        self._changes.append(placement)
        return placement

    def take(self, offer: Offer) -> None:
        """Add an offer's strip, and move the others that it needs moved."""
        for old, new in offer.retimed:
            self.remove(old)
            self.add(self.placement(new))
        self.add(self.placement(offer.box))

    def set_to(self, boxes: Iterable[Box]) -> None:
        """Make these the plan's strips."""
        wanted = dict.fromkeys(boxes)
        for box in [box for box in self.strips if box not in wanted]:
            self.remove(box)
        for box in wanted:
            if box not in self.strips:
                self.add(self.placement(box))

    def checkpoint(self) -> Checkpoint:
        """The strips as they are, for one `restore`."""
        return Checkpoint(self._state.copy(), self.loss, len(self._changes))

    def restore(self, checkpoint: Checkpoint) -> None:
        """Undo all changes since then."""
        self._state, self.loss = checkpoint.state, checkpoint.loss
        while len(self._changes) > checkpoint.changes:
            self._toggle(self._changes.pop())

    def worth(self, box: Box) -> float:
        """What would be lost without a strip."""
        points = self.strips[box].points
        return float(self.weights.take(points) @ (self._state.take(points) == 1))

    def by_gain(self) -> list[Box]:
        """Locked strips, then always the one that adds the most."""
        queue = [(-math.inf, box, self.remove(box)) for box in sorted(self.unlocked())]
        while queue:
            _, box, placement = heapq.heappop(queue)
            before = self.loss
            self.add(placement)
            change = self.loss - before
            if queue and change > queue[0][0] + 1e-9 * abs(before):
                heapq.heappush(queue, (change, box, self.remove(box)))
        return self.problem.locked + self.unlocked()

    def gaps(self) -> tuple[np.ndarray, np.ndarray | float]:
        """The points that may be missed, and the chance that they are."""
        return (self._state == 0).nonzero()[0], 1.0

    def missed_of(self, points: np.ndarray) -> np.ndarray:
        """Those of these points that may be missed."""
        return points[self._state.take(points) == 0]

    def loss_of_each(self, gaps: np.ndarray) -> np.ndarray:
        """What each of these uncovered points adds to the loss."""
        return self.weights.take(gaps)

    def loss_at(self, points: np.ndarray) -> float:
        """The part of the loss that lies at these points."""
        return float(self.weights.take(points) @ (self._state.take(points) == 0))

    def gains_in(self, view: View) -> tuple[np.ndarray, np.ndarray]:
        """The positions in a view that are worth imaging, and what each would gain."""
        positions = (self._state.take(view.points) == 0).nonzero()[0]
        return positions, self.weights.take(view.points.take(positions))

    def gains(self, overpass: Pass, among: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The points that are worth imaging in a pass, whether in its reach or not, and what each would gain."""
        points = self.gaps()[0] if among is None else self.missed_of(among)
        return points, self.weights.take(points)

    def repeats(self, box: Box) -> bool:
        """Whether a new steered strip would seem to gain by imaging again what its own pass has imaged."""
        return False

    def _cloud(self, overpass: Pass, points: np.ndarray, time_s: float) -> np.ndarray:
        return np.empty(0)

    def _toggle(self, placement: Placement) -> None:
        if self.strips.pop(placement.box, None) is None:
            self.strips[placement.box] = placement
            self.schedule.add(placement.box)
        else:
            self.schedule.remove(placement.box)

    def _blank(self) -> np.ndarray:
        return np.zeros(self.samples.xyz.shape[1], dtype=np.int16)  # the number of strips over each point

    def _cover(self, placement: Placement) -> float:
        depth = self._state.take(placement.points)
        self._state[placement.points] = depth + 1
        return float(self.weights.take(placement.points) @ (depth == 0))

    def _uncover(self, placement: Placement) -> float:
        depth = self._state.take(placement.points) - 1
        self._state[placement.points] = depth
        return float(self.weights.take(placement.points) @ (depth == 0))


class CloudyCover(Cover):
    """A point is missed if every strip over it is clouded, each independently of the others."""

    def gaps(self) -> tuple[np.ndarray, np.ndarray | float]:
        points = (self._state > 10 * LEAST_CLOUD).nonzero()[0]
        return points, self._state.take(points)

    def missed_of(self, points: np.ndarray) -> np.ndarray:
        return points[self._state.take(points) > 10 * LEAST_CLOUD]

    def loss_of_each(self, gaps: np.ndarray) -> np.ndarray:
        return np.asarray(self.weights.take(gaps) * self._state.take(gaps))

    def loss_at(self, points: np.ndarray) -> float:
        return float(self.weights.take(points) @ self._state.take(points))

    def worth(self, box: Box) -> float:
        _, points, cloud, _ = self.strips[box]
        return float(self.weights.take(points) @ (self._state.take(points) * (1 / cloud - 1)))

    def gains_in(self, view: View) -> tuple[np.ndarray, np.ndarray]:
        clear = self._state.take(view.points) * (1 - view.cloud)
        positions = (clear > 10 * LEAST_CLOUD).nonzero()[0]
        return positions, self.weights.take(view.points.take(positions)) * clear.take(positions)

    def gains(self, overpass: Pass, among: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """One pass meets the same cloud each time, so what it has imaged is left out."""
        chances = self._state.copy()
        for box in self.schedule.boxes[overpass.number]:
            chances[self.strips[box].points if box in self.strips else []] = 0
        points = np.arange(len(chances)) if among is None else among
        points = points[chances.take(points) > 10 * LEAST_CLOUD]
        clear = 1 - self._cloud(overpass, points, sum(overpass.seen_s) / 2)
        return points, self.weights.take(points) * chances.take(points) * clear

    def repeats(self, box: Box) -> bool:
        own = [self.strips[other].points for other in self.schedule.boxes[box.pass_number] if other in self.strips]
        points = self.outline(box).inside(self.samples.xyz) if own else np.empty(0)
        return bool(own) and bool(np.isin(points, np.concatenate(own)).sum() > _MOST_REPEATED * len(points))

    def _cloud(self, overpass: Pass, points: np.ndarray, time_s: float) -> np.ndarray:
        weather, least = self.problem.weather, np.full(len(points), LEAST_CLOUD)
        if weather is None or not overpass.craft.optical:
            return least
        return np.asarray(np.maximum(weather.cloud(self.samples.xyz[:, points], np.full(len(points), time_s)), least))

    def _blank(self) -> np.ndarray:
        return np.ones(self.samples.xyz.shape[1])  # the chance that each point is missed

    def _cover(self, placement: Placement) -> float:
        return -self._scale(placement.points, placement.cloud)

    def _uncover(self, placement: Placement) -> float:
        return self._scale(placement.points, 1 / placement.cloud)

    def _scale(self, points: np.ndarray, factors: np.ndarray) -> float:
        before = self._state.take(points)
        after = self._state[points] = before * factors
        return float((self.weights.take(points) * (after - before)).sum())


def cover_of(problem: Problem, samples: Samples, boxes: Iterable[Box], monitor: Monitor) -> Cover:
    """A cover with these strips, of the kind that suits the problem's weather."""
    cover = (CloudyCover if problem.weather else Cover)(problem, samples)
    for box in boxes:
        monitor.check()
        cover.add(cover.placement(box))
    return cover
