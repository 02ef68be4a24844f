"""Covering a hole with parallel steered strips, edge to edge, from one side to the other."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...common.earth import left_of, norm, unit
from ...orbits.passes import Box, Pass
from ...orbits.steered import heading
from ..cover import Cover
from ..offer import Offer
from ..params import SweepParams
from ..steering.offers import FAR_S, Front, some_hop_km
from .costs import CostEvaluator
from .neighbours import Neighbours
from .sources import Sources
from .spots import Spot

_HULL_POINTS = 600
_SMALL_SITE = 0.3  # of a square one swath wide


class _Style(NamedTuple):
    """What one sweep draws by chance."""

    across: np.ndarray  # the direction in which it advances
    swath_km: float  # of the satellites that it prefers
    hop_km: float  # the longest stretch without wanted ground that a strip crosses
    switching: float  # the chance that the next strip is taken at the other end of the pass, where it is wide again


class Sweeper:
    """Single moves cannot turn many strips at once, or fit a whole block of them into one pass. A sweep can."""

    def __init__(
        self,
        cover: Cover,
        costs: CostEvaluator,
        sources: Sources,
        near: Neighbours,
        rng: np.random.Generator,
        params: SweepParams,
        should_stop: Callable[[], bool],
    ) -> None:
        self._cover, self._costs, self._sources, self._near, self._rng = cover, costs, sources, near, rng
        self._passes, self._params, self._should_stop = cover.problem.passes, params, should_stop
        self._refusals: Counter[int] = Counter()  # in a row and for lack of time, by pass

    def hole(self, near: list[Box]) -> list[Box]:
        """The strips to remove: the nearest, or all those of the nearest passes. Few are as likely as many."""
        rng, costs, boxes = self._rng, self._costs, self._cover.schedule.boxes
        limits = costs.binding()
        if limits.passes < limits.strips or rng.random() < (0.2 if costs.thrifty else 0.6):
            numbers = list(dict.fromkeys(box.pass_number for box in near))
            removed = [box for number in numbers[: int((len(numbers) + 1) ** rng.random())] for box in boxes[number]]
        else:
            removed = near[: 1 + int((len(near) + 1) ** rng.random())]
        if costs.thrifty or min(limits.strips, limits.passes) < math.inf:
            return removed
        return [box for box in removed if self._sources.steers(box.pass_number)]  # the others are in nobody's way

    def sweep(self, spot: Spot, removed: Sequence[Box]) -> list[Box]:
        """Remove strips, and sweep their ground and the gaps about it. Returns the new strips."""
        cover, rng = self._cover, self._rng
        freed = [cover.remove(box).points for box in removed]
        if removed:
            self._refusals.clear()
        points = cover.gaps()[0]
        if freed and cover.unlocked():
            hole = np.column_stack([spot.xyz, cover.samples.xyz.take(np.concatenate(freed), axis=1)])
            middle = hole.mean(axis=1, keepdims=True)
            points = points[norm(cover.samples.xyz.take(points, axis=1) - middle) <= 1.1 * norm(hole - middle).max()]
        if not len(points):
            return []
        swaths_km = np.array([one.craft.swath_km for one in self._passes if self._sources.steers(one.number)])
        odds = swaths_km ** (-2.0 if self._costs.by_area else 2.0)
        swath_km = float(swaths_km[(odds / rng.exponential(size=len(odds))).argmax()])
        across = self._direction(spot, removed, cover.samples.xyz.take(points, axis=1), swath_km)
        hop_km = some_hop_km(swath_km, cover, self._costs.by_area, rng)
        if self._counts_strips() and (self._costs.limits.grade < math.inf or rng.random() > 2 * self._sources.scarcity):
            hop_km = math.inf
        switching = max(rng.uniform(-1, 1), 0) if self._costs.binding().strips < math.inf else 0.0
        return self._fill(points, _Style(across, swath_km, hop_km, switching))

    def _fill(self, points: np.ndarray, style: _Style) -> list[Box]:
        cover, costs, rng, added = self._cover, self._costs, self._rng, list[Box]()
        failures, xyz = 0, cover.samples.xyz.take(points, axis=1)
        order_km = depths_km = style.across @ xyz
        lead_s = 0.0 if self._costs.by_area else rng.choice((-FAR_S, FAR_S))
        while len(points) and costs.spare_strips() > 0 and failures < self._params.most_failures:
            if self._should_stop():
                break
            anchor = int(order_km.argmin())
            spot = self._near.spot(points[anchor])
            if offer := self._next_strip(spot, Front(points, style.across, style.hop_km, lead_s), style, added):
                checkpoint, before = cover.checkpoint(), costs.cost()
                cover.take(offer)
                # Cracks that the strip leaves behind it are for other moves to close.
                done, beyond_km = cover.outline(offer.box).passed(xyz, style.across)
                done[anchor], failures = True, 0
                if costs.cost() < before:
                    added.append(offer.box)
                    order_km = depths_km + beyond_km * (not self._costs.by_area)  # a short turn leads to the next one
                    lead_s *= -1 if rng.random() < style.switching else 1
                else:
                    cover.restore(checkpoint)
                    done = norm(xyz - spot.xyz[:, None]) <= style.swath_km / 2
            elif self._sources.worthless:
                done = norm(xyz - spot.xyz[:, None]) <= min(style.hop_km, style.swath_km / 4)
            else:
                done = norm(xyz - spot.xyz[:, None]) <= style.swath_km * 2**failures / 4
                failures += 1
            kept = (~done).nonzero()[0]
            points, xyz, depths_km, order_km = (row.take(kept, axis=-1) for row in (points, xyz, depths_km, order_km))
        return added

    def _next_strip(self, spot: Spot, front: Front, style: _Style, added: list[Box]) -> Offer | None:
        """Where time counts, a pass is filled before the next is begun. Where strips count, the best one is taken."""
        self._sources.worthless = False
        filling, offers = not self._costs.by_area and not self._counts_strips(), []
        for number in self._candidates(spot, style, added[-1].pass_number if added and filling else -1):
            if offer := self._sources.over(number, spot, self._costs.charges(number), front):
                offers.append(offer)
                self._refusals[number] = 0
                will_do = filling or (self._costs.by_area and not self._sources.cramped)
                if will_do or len(offers) == self._params.offers_compared:
                    break
            elif self._sources.cramped:
                self._refusals[number] += 1
            elif self._sources.worthless:
                break
        return max(offers, default=None)

    def _candidates(self, spot: Spot, style: _Style, first: int) -> list[int]:
        """The passes to ask in turn, starting with `first`."""
        schedule, costs, ranks = self._cover.schedule, self._costs, []
        may_add_pass = costs.spare_passes() > 0
        for number, roll_deg in zip(spot.passes[spot.in_reach].tolist(), spot.rolls_deg[spot.in_reach].tolist()):
            overpass = self._passes[number]
            if self._sources.steers(number) and not schedule.full(overpass) and (may_add_pass or costs.in_use(number)):
                ranks.append((number != first, self._rank(overpass, roll_deg, style), number))
        return [number for *_, number in sorted(ranks)[: self._params.passes_asked]]

    def _rank(self, overpass: Pass, roll_deg: float, style: _Style) -> float:
        """Lower for a pass that has the preferred swath, has time, and sees the ground at the preferred angle."""
        params, costs, number = self._params, self._costs, overpass.number
        rank = self._rng.exponential() + params.other_swath * abs(math.log(overpass.craft.swath_km / style.swath_km))
        busy_s = sum(box.end_s - box.start_s + params.busy_s / 4 for box in self._cover.schedule.boxes[number])
        rank += busy_s / params.busy_s + self._refusals[number] / 2
        if costs.by_area or costs.limits.grade < math.inf:  # near nadir a strip keeps its width
            rank += (roll_deg / params.off_angle_deg) ** 2 + 3 * math.log(costs.charges(number).per_km2)
        elif self._counts_strips():  # far from it a strip is wide, until the rim cuts it short
            rank += ((abs(roll_deg) - params.wide_share * overpass.max_off_nadir_deg) / params.off_angle_deg * 2) ** 2
        return float(rank)

    def _direction(self, spot: Spot, removed: Sequence[Box], xyz: np.ndarray, swath_km: float) -> np.ndarray:
        """The way in which the sweep advances, which is square to its strips."""
        rng, problem, middle = self._rng, self._cover.problem, xyz.mean(axis=1)
        if (azimuth_deg := problem.settings.strip_azimuth_deg) is not None:
            along = heading(*problem.ground.surface.to_xy(spot.xyz[:, None]), np.array([azimuth_deg]))[:, 0]
            return np.asarray(left_of(along, spot.xyz) * rng.choice((-1, 1)))
        steered, draw = [box for box in removed if box.aim], rng.random()
        site = xyz[:, norm(xyz - spot.xyz[:, None]) < swath_km / 2]
        is_small = 0 < site.shape[1] * self._cover.samples.spacing_km**2 < _SMALL_SITE * swath_km**2
        at = int(rng.integers(len(spot.passes))) if len(spot.passes) else None
        # Only along the ground track can a strip be longer than the satellite's reach.
        tracking = 0.0 if at is None else norm(np.ptp(xyz, axis=1)) / self._passes[spot.passes[at]].reach_km / 2
        if at is not None and self._costs.limits.grade < math.inf:
            tracking *= 2  # the reach is then less
        if self._costs.by_area and is_small and rng.random() < 0.7:
            along = self._narrow_way(site, 180)  # one short strip holds all of it
        elif at is not None and rng.random() < min(max(tracking, 0.2), 0.85):
            along = self._passes[spot.passes[at]].orbit_frame.states(spot.times_s[at : at + 1])[1][0, :, 0]
        elif steered and draw < 0.3:
            along = self._cover.outline(steered[int(rng.integers(len(steered)))]).along
        else:
            along = self._narrow_way(xyz, 180 if draw < 0.7 else 40)
            along = along if self._costs.by_area and rng.random() < 0.3 else left_of(along, middle)
        along = along + rng.normal(size=3) * 0.15 * max(rng.uniform(-1, 1), 0) ** 2
        return np.asarray(left_of(along, middle) * rng.choice((-1, 1)))

    def _narrow_way(self, xyz: np.ndarray, degrees: int) -> np.ndarray:
        """The direction in which some points extend least, among so many degrees from a random one."""
        middle, angles = xyz.mean(axis=1), np.radians(np.arange(degrees))
        first = left_of(unit(self._rng.normal(size=3)), middle)
        ways = np.outer(np.cos(angles), first) + np.outer(np.sin(angles), left_of(first, middle))
        return np.asarray(ways[np.ptp(ways @ xyz[:, :: xyz.shape[1] // _HULL_POINTS + 1], axis=1).argmin()])

    def _counts_strips(self) -> bool:
        """Whether each strip must count: their number is limited, or the angles are, so that a pass takes few."""
        limits = self._costs.binding()
        return not self._costs.by_area and (limits.strips < limits.passes or limits.grade < math.inf)
