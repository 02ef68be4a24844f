"""The strips that a problem offers: how large they can be, and the families in which they are evaluated."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Callable, NamedTuple

import numpy as np

from ...common.earth import EQUATOR_KM, to_xyz
from ...common.monitor import Monitor
from ...ground.grid import Grid
from ...orbits.flight import Flight
from ...orbits.passes import Pass
from ...problem.problem import Problem
from .families import Bands, Family, RolledStrips, azimuth_count, enclosing_cap
from .params import BoundParams
from .sampling import RandomSample
from .sizes import Band, band_of, largest_km2, strips_in, top_speed_km_s, widened

_ANY_NUMBER = 10**6  # of strips
_WIDEST_MAP_KM = 9_000.0  # a gnomonic map of more ground is stretched too far to be of use
_REACH_ERROR = 0.02  # an agile pass's reach is worked out for its mean height over a sphere
_PROBED_PASSES, _PROBES = 16, 400


class _Pool(NamedTuple):
    """The passes of agile satellites of one design, and a band that holds any of their strips."""

    band: Band
    speed_km_s: float
    # None if the satellites are planned by roll alone. The passes in which the user could steer them are then unknown.
    passes: list[Pass] | None

    @property
    def strips(self) -> int:
        return _ANY_NUMBER if self.passes is None else sum(map(strips_in, self.passes))


class Selection(NamedTuple):
    """Which strips are evaluated on points, and the largest areas of the rest, as shares of the ground."""

    passes: list[Pass]
    pools: list[_Pool]
    other_shares: np.ndarray


class Supply:
    """All strips of a problem's open passes. Unless they count `whole`, their sidelap margins cover nothing."""

    def __init__(self, problem: Problem, whole: bool, monitor: Monitor, params: BoundParams) -> None:
        self._problem, self._whole, self._params = problem, whole, params
        self.ground = problem.ground
        own: dict[str, list[Pass]] = defaultdict(list)
        for overpass in problem.open_passes:
            own[overpass.craft.name].append(overpass)
        self._rolled = [overpass for overpass in problem.open_passes if overpass.craft.sensor is None]
        areas_km2 = [math.inf] * len(self._rolled)
        designs: dict[object, list[Flight]] = defaultdict(list)
        for name, flight in problem.flights.items():
            monitor.check()
            satellite, craft = flight.satellite, flight.craft
            if satellite.steering != "agile":
                self._rolled += own[name]
                areas_km2 += largest_km2(flight, own[name])
            elif own[name] or not craft.agile:
                design = round(craft.swath_km), satellite.max_roll_deg, satellite.max_length_km, craft.agile
                designs[design].append(flight)
        self._shares = np.minimum(np.array(areas_km2) / problem.ground.area_km2, 1)
        self._pools = [self._pool(flights, own, monitor) for flights in designs.values()]
        self._counts = np.array([*map(strips_in, self._rolled)], int)
        self.is_loose = bool(self._pools) or len(self._rolled) > params.many_passes  # so more points gain little

    @cached_property
    def grid(self) -> Grid:
        """Cells over the ground, in which points are drawn."""
        return Grid(self.ground, self.ground.cell_km(self._params.cells))

    def largest_shares(self, most: int) -> np.ndarray:
        """For the `most` largest strips that can be taken together, a share of the ground that each stays within."""
        return self._largest_shares(np.arange(len(self._rolled)), self._pools, most)

    def select(self, most: int) -> Selection:
        """For plans of `most` strips. With many passes, those with small strips are not worth evaluating."""
        params, order = self._params, np.argsort(-self._shares, kind="stable")
        kept = len(order)
        if kept > params.many_passes:
            large = self._shares > params.small_strip * self.largest_shares(most).mean()
            kept = min(int(large.sum()), 2 * params.many_passes)
        mapped = not self._pools or self._extent_km + max(pool.band.width_km for pool in self._pools) < _WIDEST_MAP_KM
        others = self._largest_shares(order[kept:], [] if mapped else self._pools, most)
        return Selection([self._rolled[at] for at in order[:kept]], self._pools if mapped else [], others)

    def pairs_per_point(self, selection: Selection) -> float:
        """About how many passes, and azimuths of bands, a point lies in. Time and memory grow with that."""
        probes = self.ground.surface.to_xyz(*self.grid.centres())[:, :: 1 + len(self.grid) // _PROBES]
        probed = selection.passes[:: 1 + len(selection.passes) // _PROBED_PASSES]
        seen = sum(overpass.may_reach(probes, np.zeros(probes.shape[1])).mean() for overpass in probed)
        bands = (pool.band for pool in selection.pools)
        azimuths = sum(azimuth_count(min(band.length_km, self._extent_km), band.width_km) for band in bands)
        return max(seen * len(selection.passes) / max(len(probed), 1) + azimuths, 1.0)

    def families(self, selection: Selection, sample: RandomSample, check: Callable[[], None]) -> list[Family]:
        """Those of the selected strips that reach any point."""
        found: list[Family] = []
        for overpass in selection.passes:
            check()
            if strips := RolledStrips.over(sample, self._widened(overpass), self._whole, self._params):
                found.append(strips)
        for pool in selection.pools:
            if len(points := _in_reach(pool, sample, check)):
                found.append(Bands(pool.band, pool.strips, sample, points, self._params, check))
        return found

    @cached_property
    def _extent_km(self) -> float:
        """No two places of the ground are farther apart."""
        return 2 * (enclosing_cap(to_xyz(*self.grid.centres()))[1] * EQUATOR_KM + self.grid.radius_km)

    def _widened(self, overpass: Pass) -> Pass:
        return widened(self._problem.flights[overpass.craft.name], overpass) if overpass.craft.sensor else overpass

    def _pool(self, flights: Sequence[Flight], own: dict[str, list[Pass]], monitor: Monitor) -> _Pool:
        steered, sidelap_km = flights[0].craft.agile, 0.0 if self._whole else self._problem.settings.sidelap_km
        bands = []
        passes: list[Pass] = []
        for flight in flights:
            monitor.check()
            flown = own[flight.craft.name] if steered else []
            bands.append(band_of(flight, flown, self._extent_km, sidelap_km))
            passes += map(self._widened, flown)
        return _Pool(Band(*map(max, zip(*bands))), max(map(top_speed_km_s, flights)), passes if steered else None)

    def _largest_shares(self, rolled: np.ndarray, pools: Sequence[_Pool], most: int) -> np.ndarray:
        shares = [np.repeat(self._shares[rolled], np.minimum(self._counts[rolled], most))]
        for pool in pools:
            band, per_km = pool.band, pool.band.width_km / self.ground.area_km2
            longest_km = min(band.length_km, self._extent_km)
            if pool.passes is None:
                shares.append(np.full(most, longest_km * per_km))
            for overpass in pool.passes or ():
                # The strips of one pass share the time for which it has the ground in sight.
                sight_s = (self._extent_km / overpass.speed_km_s + 2 * overpass.lead_s) * (1 + _REACH_ERROR)
                scan_km = pool.speed_km_s * min(sight_s, overpass.end_s - overpass.start_s)
                counts = np.arange(min(strips_in(overpass), most) + 1)
                shares.append(
                    np.diff(np.minimum(counts * longest_km, scan_km + 2 * band.overhang_km * counts)) * per_km
                )
        return np.sort(np.concatenate(shares))[::-1][:most]


def _in_reach(pool: _Pool, sample: RandomSample, check: Callable[[], None]) -> np.ndarray:
    """At least the points that any pass of a pool can image."""
    unseen = np.arange(0 if pool.passes is None else len(sample))
    for overpass in pool.passes or ():
        if not len(unseen):
            break
        check()
        # A pass's reach allows for half a swath at nadir, and an oblique swath is wider.
        slack_km = (pool.band.width_km - overpass.craft.swath_km) / 2 + overpass.sidelap_km
        slack_km += _REACH_ERROR * overpass.reach_km
        unseen = unseen[~overpass.may_reach(sample.index.xyz[:, unseen], np.full(len(unseen), slack_km))]
    return np.delete(np.arange(len(sample)), unseen)
