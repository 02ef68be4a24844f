"""Cutting a plan back step by step, always where that loses the least ground for the money saved.

The order of the steps does not depend on the budget. Each plan on the way holds all the later ones, so stopping
sooner never covers less.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...common.monitor import Monitor
from ...ground.samples import labels_of
from ...orbits.passes import Box
from ...orbits.steered import SteeredFrame, frame_of
from ...orders.billing import Piece, free_km2, ground_price_per_km2
from ...problem.flyable import all_clashes, strip_faults
from ...problem.problem import Problem
from ...problem.replanning import written
from ..cover import Cover
from ..view import LEAST_CLOUD

_SLICES = 32  # of a strip's length
_FULL = 0.97  # of a slice, whose area is known only roughly
_SHORTEST_S = 0.15  # about 1 km: a shorter strip would make a sliver of an order
_LUMP = 3.0  # minimum charges: a smaller order is given up whole or not at all
_TIE_BREAK = 0.01  # of a strip's cost: of equal steps, that which does away with a whole strip comes first
_PRECISION = 1e-4  # of the cost, to which the last step is divided
_MOST_HALVINGS = 30
_MOST_PUT_BACK = 12  # strips that are tried in what is left of the budget

Span = tuple[float, float]  # what is left of a strip, as shares of its duration


class _Step(NamedTuple):
    box: Box
    before: Span
    after: Span  # of no length, where the strip goes
    saving: float


@dataclass(eq=False)
class _Strip:
    box: Box
    points: np.ndarray
    slices: np.ndarray  # in which each point lies
    cloud: np.ndarray  # the chance that it misses each
    costs: np.ndarray  # of each, where the ground is billed
    by_slice: np.ndarray  # the cost of each, where whole strips are billed
    fee: float
    level: int  # the rank of its price for ground
    fewest: int  # slices
    first: int = 0
    stop: int = _SLICES


class Peeling:
    """The steps from a plan to its locked and free strips, as sample points judge them."""

    def __init__(self, cover: Cover, boxes: Sequence[Box], pieces: Sequence[Piece], monitor: Monitor) -> None:
        """`pieces` are the plan's orders."""
        self._problem, self._cover, self._boxes = cover.problem, cover, boxes
        # An order near its minimum charge saves little until the last of its ground goes.
        lumps = [piece for piece in pieces if piece.area_km2 < _LUMP * free_km2(piece.satellite)]
        xy = self._problem.ground.surface.to_xy(cover.samples.xyz)
        self._lumps = labels_of([piece.outline for piece in lumps], *xy)
        lump_km2 = np.bincount(self._lumps + 1, cover.samples.areas_km2, len(lumps) + 1)[1:].clip(1e-12)
        billed_km2 = [max(piece.area_km2, free_km2(piece.satellite)) for piece in lumps]
        self._billed_km2 = cover.samples.areas_km2 * np.append(billed_km2 / lump_km2, 1.0)[self._lumps]  # by point
        prices = sorted({self._ground_price(box) for box in boxes})
        strips = [self._strip(box, prices.index(self._ground_price(box))) for box in boxes]
        # For each price: the chance that each point is missed by all the strips that cost no more. They own it first.
        self._missed = np.ones((len(prices), len(cover.weights)))
        for strip in strips:
            self._missed[strip.level :, strip.points] *= strip.cloud
        self._steps = self._peel([one for one in strips if one.box.pass_number < self._problem.choices], monitor)
        self._saved = np.cumsum([0.0, *(step.saving for step in self._steps)])

    def cut_back(self, fits: Callable[[list[Box]], bool]) -> list[Box]:
        """The fullest plan that fits, found by bisection; or else the emptiest."""
        too_little, enough = 0.0, float(self._saved[-1])
        if fits(whole := list(self._boxes)):
            return whole
        for _ in range(_MOST_HALVINGS):
            if enough - too_little <= _PRECISION * (self._saved[-1] - too_little):
                break
            middle = (too_little + enough) / 2
            too_little, enough = (too_little, middle) if fits(self._plan(self._spans(middle))) else (middle, enough)
        spans = self._spans(enough)
        # What a whole strip could not have may still buy a cheaper one.
        gone = [step for step in self._steps[::-1] if step.after[0] == step.after[1] and spans[step.box] == step.after]
        for step in sorted(gone, key=lambda step: step.saving)[:_MOST_PUT_BACK][::-1]:
            if fits(self._plan({**spans, step.box: step.before})):
                spans[step.box] = step.before
        return self._plan(spans)

    def _spans(self, saving: float) -> dict[Box, Span]:
        spans = dict.fromkeys(self._boxes, (0.0, 1.0))
        for step, before, after in zip(self._steps, self._saved, self._saved[1:]):
            if after > saving:
                first, last = np.add(
                    step.before, np.subtract(step.after, step.before) * (saving - before) / step.saving
                )
                spans[step.box] = float(first), float(last)
                break
            spans[step.box] = step.after
        return spans

    def _plan(self, spans: dict[Box, Span]) -> list[Box]:
        shortened = (box if span == (0, 1) else _shortened(self._problem, box, span) for box, span in spans.items())
        return flyable(self._problem, [box for box in shortened if box])

    def _ground_price(self, box: Box) -> float:
        """Under cloud all strips are alike in this: each is billed for its ground, whatever else holds it."""
        satellite = self._problem.passes[box.pass_number].craft.satellite
        return 0.0 if self._problem.weather else ground_price_per_km2(satellite)

    def _strip(self, box: Box, level: int) -> _Strip:
        overpass, samples = self._problem.passes[box.pass_number], self._cover.samples
        satellite, (_, points, cloud, area_km2) = overpass.craft.satellite, self._cover.placement(box)
        xyz, duration_s = samples.xyz[:, points], box.end_s - box.start_s
        times_s = frame_of(overpass, box)[0].locate(xyz)[0] if len(points) else np.empty(0)
        slices = ((times_s - box.start_s) / duration_s * _SLICES).astype(int).clip(0, _SLICES - 1)
        costs = self._billed_km2[points] * ground_price_per_km2(satellite)
        whole = 0.0 if satellite.bills_orders else (satellite.price_per_km2 or 0.0) * area_km2
        # Where the points seem to fill a slice, they measure it too. Or their noise would pass for gain.
        held_km2, slice_km2 = np.bincount(slices, samples.areas_km2[points], _SLICES), area_km2 / _SLICES
        is_full = held_km2 + samples.spacing_km * np.sqrt(slice_km2) >= _FULL * slice_km2
        by_slice = whole / area_km2 * np.where(is_full & (held_km2 > 0), held_km2, slice_km2)
        fee = (satellite.price_per_strip or 0.0) + _TIE_BREAK * (whole + costs.sum())
        fewest = min(max(math.ceil(_SLICES * overpass.min_s / duration_s), 1), _SLICES)
        cloud = cloud if len(cloud) else np.full(len(points), LEAST_CLOUD)
        return _Strip(box, points, slices, cloud, costs, by_slice, fee, level, fewest)

    def _peel(self, strips: list[_Strip], monitor: Monitor) -> list[_Step]:
        """A cut only gets dearer as neighbours go, so it is worked out again only when it comes to the top."""
        queue, steps = [(0.0, at) for at in range(len(strips))], []
        while queue:
            monitor.check()
            at = heapq.heappop(queue)[1]
            strip = strips[at]
            loss_rate, saving, first, stop = self._best_cut(strip)
            if loss_rate == math.inf:
                continue
            if not queue or loss_rate <= queue[0][0]:
                before = strip.first / _SLICES, strip.stop / _SLICES
                steps.append(_Step(strip.box, before, (first / _SLICES, stop / _SLICES), saving))
                self._cut(strip, first, stop)
            if strip.first < strip.stop:
                heapq.heappush(queue, (loss_rate, at))
        return steps

    def _best_cut(self, strip: _Strip) -> tuple[float, float, int, int]:
        """The weight lost for each unit of money, the money saved, and the slices that stay."""
        first, stop = strip.first, strip.stop
        otherwise = self._missed[strip.level, strip.points] / strip.cloud
        lost = self._cover.samples.weights[strip.points] * otherwise * (1 - strip.cloud)
        billed = strip.costs * (1 if self._problem.weather else otherwise)
        losses = np.bincount(strip.slices, lost, _SLICES)[first:stop]
        heads, tails = (
            (np.bincount(self._saved_at(strip, furthest), billed, _SLICES) + strip.by_slice)[first:stop]
            for furthest in (np.maximum, np.minimum)
        )
        cuts = [(losses.sum(), heads.sum() + strip.fee, (first + stop) // 2, (first + stop) // 2)]
        for count in range(1, stop - first - strip.fewest + 1):
            cuts.append((losses[:count].sum(), heads[:count].sum(), first + count, stop))
            cuts.append((losses[-count:].sum(), tails[-count:].sum(), first, stop - count))
        return min((loss / saving if saving else math.inf, saving, low, high) for loss, saving, low, high in cuts)

    def _saved_at(self, strip: _Strip, furthest: np.ufunc) -> np.ndarray:
        """The slice with which each point's cost goes: its own, or its lump's furthest from the end that is cut."""
        lumps = self._lumps[strip.points]
        if not (inside := lumps >= 0).any():
            return strip.slices
        ends = np.zeros(lumps.max() + 1, int)
        ends[lumps[inside]] = strip.slices[inside]
        furthest.at(ends, lumps[inside], strip.slices[inside])
        return np.where(inside, ends[lumps], strip.slices)

    def _cut(self, strip: _Strip, first: int, stop: int) -> None:
        stays = (strip.slices >= first) & (strip.slices < stop)
        self._missed[strip.level :, strip.points[~stays]] /= strip.cloud[~stays]
        for name in ("points", "slices", "cloud", "costs"):
            setattr(strip, name, getattr(strip, name)[stays])
        strip.first, strip.stop = first, stop


def flyable(problem: Problem, boxes: Sequence[Box]) -> list[Box]:
    """A scan may turn a satellite faster than a slew can, so with one strip gone another may have to go."""
    kept = list(dict.fromkeys([*problem.locked, *boxes]))
    while any(box.aim for box in kept) and (found := next(all_clashes(problem.passes, kept), None)):
        later, clash = found
        if not (free := [box for box in (later, clash.other) if box not in problem.locked]):
            break
        kept.remove(free[0])
    return [box for box in boxes if box in kept]


def _shortened(problem: Problem, box: Box, span: Span) -> Box | None:
    """None if so little of it cannot be flown."""
    overpass = problem.passes[box.pass_number]
    start_s, end_s = box.start_s + np.multiply(span, box.end_s - box.start_s)
    times_s = np.array([overpass.step_up(start_s), overpass.step_down(end_s)]).round(3)
    if times_s[1] - times_s[0] <= 2 * overpass.pad_s + _SHORTEST_S:
        return None
    aim = np.column_stack(SteeredFrame(overpass, box).aim(times_s)[:2]).ravel().tolist() if box.aim else ()
    shorter = written(Box(box.pass_number, times_s[0], times_s[1], box.roll_deg, tuple(aim)))
    faults = strip_faults(overpass, shorter, problem.settings, problem.origin_s or 0.0)
    return None if faults.satellite or faults.settings else shorter
