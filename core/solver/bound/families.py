"""Families of strips, laid over a sample. Each can find its most valuable strip without trying them one by one."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator
from typing import Callable, Protocol

import numpy as np

from ...common.earth import POLE_KM, cross, norm, to_xyz
from ...orbits.footprints import drawing_error_km
from ...orbits.passes import Pass
from .params import BoundParams
from .sampling import RandomSample
from .sizes import Band, longest_s, strips_in
from .tables import Projection, Resolution, ValueTable, projection

_LEAST_OFFSETS = 4
_MOST_AZIMUTHS = 100
_MOST_SPLITS = 300
_KNOTS, _BETWEEN_KNOTS = 513, 0.003  # of a scale of rolls, and the share by which a strip between two may be wider


class Family(Protocol):
    """Strips of which a plan can take any `count`."""

    count: int
    resolution: Resolution  # at which multipliers are optimised

    def projections(self) -> Iterator[Projection]:
        """Each of its strips is about a unit square in one of these."""

    def best_value(self, multipliers: np.ndarray, finely: bool) -> float:
        """None of its strips is worth more. Done `finely`, it is slower and nearer to the truth."""


class RolledStrips:
    """The strips of a roll-only pass. Each is a rectangle in time and roll."""

    def __init__(self, overpass: Pass, seen: Projection, spacing_km: float, params: BoundParams) -> None:
        offsets = math.ceil(params.offsets * overpass.craft.swath_km / spacing_km)
        self.count, self.resolution = strips_in(overpass), Resolution(params.starts, max(offsets, _LEAST_OFFSETS))
        self._seen, self._finer = seen, params.finer

    @classmethod
    def over(cls, sample: RandomSample, overpass: Pass, whole: bool, params: BoundParams) -> RolledStrips | None:
        """None if the pass reaches no point. Unless strips count `whole`, their sidelap margins cover nothing."""
        slack_km = drawing_error_km(overpass) + whole * overpass.sidelap_km / 2
        points, times_s, rolls_deg = overpass.locate(sample.index, slack_km)
        if not len(points):
            return None
        across, width = _across(overpass, rolls_deg, (slack_km - overpass.sidelap_km / 2) / overpass.km_per_deg)
        seen = projection(points, times_s, longest_s(overpass), across, width)
        return cls(overpass, seen, sample.spacing_km, params)

    def projections(self) -> Iterator[Projection]:
        yield self._seen

    def best_value(self, multipliers: np.ndarray, finely: bool) -> float:
        table = ValueTable([self._seen], self.resolution.finer(self._finer if finely else 1), outward=True)
        return float(table.values(multipliers).max())


class Bands:
    """A band at every place and azimuth over some points. It stands for the strips of agile satellites.

    The points are put on a gnomonic map, where great circles are straight. That map stretches the ground away from
    its centre, so the band is stretched by as much as any of the points are.
    """

    def __init__(
        self,
        band: Band,
        count: int,
        sample: RandomSample,
        points: np.ndarray,
        params: BoundParams,
        check: Callable[[], None],
    ) -> None:
        self.count, self.resolution = count, Resolution(params.starts, params.starts)
        self._points, self._finer, self._check = points, params.finer, check
        xyz = to_xyz(sample.x[points], sample.y[points])
        centre, radius = enclosing_cap(xyz)
        first = cross(np.eye(3)[np.abs(centre).argmin()], centre)
        self._xy_km = np.array([first, cross(centre, first)]) / norm(first) @ xyz / (centre @ xyz) * POLE_KM
        stretch = 1 / math.cos(radius + band.width_km / POLE_KM) ** 2
        self._width_km = band.width_km * stretch
        length_km = band.length_km * stretch + self._width_km * (stretch - 1)  # its corners are no longer square
        self._length_km = min(length_km, 2 * POLE_KM * math.tan(radius) + self._width_km / params.starts)
        self._azimuths = azimuth_count(self._length_km, self._width_km)

    def projections(self) -> Iterator[Projection]:
        return (self._turned(azimuth, 0.0) for azimuth in self._middles())

    def best_value(self, multipliers: np.ndarray, finely: bool) -> float:
        """By branch and bound: the sector of azimuths that may hold most is halved until it is narrow."""

        def sector(azimuth: float, turn: float) -> tuple[float, float, float]:
            self._check()
            offsets = max(math.ceil(2 * self._width_km / (self._length_km * turn)), 2 * _LEAST_OFFSETS)
            table = ValueTable([self._turned(azimuth, turn)], Resolution(offsets // 2, offsets, 4.0), outward=True)
            return -float(table.values(multipliers).max()), azimuth, turn

        sectors = sorted(sector(azimuth, math.pi / self._azimuths / 2) for azimuth in self._middles())
        for _ in range(_MOST_SPLITS if finely else 0):
            _, azimuth, turn = sectors[0]
            if self._length_km * turn < self._width_km / self.resolution.offsets / self._finer:
                break
            heapq.heapreplace(sectors, sector(azimuth - turn / 2, turn / 2))
            heapq.heappush(sectors, sector(azimuth + turn / 2, turn / 2))
        return -sectors[0][0]

    def _middles(self) -> list[float]:
        return [(at + 0.5) * math.pi / self._azimuths for at in range(self._azimuths)]

    def _turned(self, azimuth: float, turn: float) -> Projection:
        """For a band at an azimuth, made large enough to hold those within `turn` of it. Angles are in radians."""
        cos, sin = math.cos(azimuth), math.sin(azimuth)
        along_km, across_km = np.array([[cos, sin], [-sin, cos]]) @ self._xy_km
        length_km, width_km = self._length_km + self._width_km * turn, self._width_km + self._length_km * turn
        return projection(self._points, along_km, length_km, across_km, width_km)


def _across(overpass: Pass, rolls_deg: np.ndarray, extra_deg: float) -> tuple[np.ndarray, float]:
    """The rolls on a scale on which all strips are about equally wide, and the widest with an extra angle each side."""
    swaths = overpass.swaths
    if swaths is None:
        return rolls_deg, overpass.craft.fov_deg + 2 * extra_deg
    # A field of view that narrows spans fewer degrees at larger rolls, so those degrees count for more.
    edge_deg = swaths.rolls_deg[-1] + swaths.full_deg + abs(extra_deg)
    knots_deg = np.linspace(-edge_deg, edge_deg, _KNOTS)
    halves_deg = np.minimum(np.interp(knots_deg, swaths.rolls_deg, swaths.most_deg), swaths.full_deg)
    scale = np.cumsum(1 / halves_deg)
    cores_deg = np.maximum(halves_deg + extra_deg, _BETWEEN_KNOTS * halves_deg)
    widths = np.interp(knots_deg + cores_deg, knots_deg, scale) - np.interp(knots_deg - cores_deg, knots_deg, scale)
    return np.interp(rolls_deg, knots_deg, scale), float(widths.max()) * (1 + _BETWEEN_KNOTS)


def azimuth_count(length_km: float, width_km: float) -> int:
    """So many that from one to the next a band's ends move by a quarter of its width."""
    return min(math.ceil(2 * math.pi * length_km / width_km), _MOST_AZIMUTHS)


def enclosing_cap(xyz: np.ndarray) -> tuple[np.ndarray, float]:
    """A unit vector amid points in space, and the largest angle between it and any of them, in radians."""
    up = xyz / norm(xyz)
    centre = up.min(axis=1) + up.max(axis=1) + 1e-9
    centre /= norm(centre)
    return centre, 2 * math.asin(min(float(norm(up - centre[:, None]).max()) / 2, 1))
