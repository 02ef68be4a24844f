"""A pass with its limits, and a strip as a rectangle in its frame.

Times are seconds after the start of the planning window.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.arithmetic import Numbers, interpolated
from ..ground.index import PointIndex
from ..satellite import Satellite
from .frames import OrbitFrame, PassFrame
from .sensor import Ranges, Sensor
from .swath import SwathTable

_FEW_POINTS = 3_000  # quicker to test one by one than through their buckets


class Box(NamedTuple):
    pass_number: int
    start_s: float
    end_s: float
    roll_deg: float
    aim: tuple[float, ...] = ()  # of a steered strip: the longitude and latitude of its start, then of its end


@dataclass(frozen=True, eq=False)
class Craft:
    """What all passes of one satellite share."""

    name: str
    fov_deg: float
    swath_km: float
    roll_ranges_deg: Ranges  # its own; the settings may narrow them in a pass
    sensor: Sensor | None = None  # None on a flat track
    period_s: float = math.inf
    agile: bool = False  # takes steered strips: the paper's methods plan every satellite by roll

    @property
    def satellite(self) -> Satellite:
        if self.sensor is None:
            raise TypeError("a flat track has no satellite")
        return self.sensor.satellite

    @property
    def max_swath_km(self) -> float:
        """The width to which its field of view narrows; infinite if it never does."""
        return self.sensor.max_swath_km if self.sensor else math.inf

    @property
    def optical(self) -> bool:
        return self.sensor is not None and self.sensor.satellite.sensor == "optical"


@dataclass(eq=False)
class Pass:
    craft: Craft
    frame: PassFrame
    start_s: float  # when it may image
    end_s: float
    min_s: float  # of one strip
    max_s: float
    speed_km_s: float  # the least, on the ground
    km_per_deg: float  # of roll; the least, which is at nadir
    reach_km: float  # the most, from the ground track
    roll_ranges_deg: Ranges  # within the limits on angles and resolution
    step_s: float = 0.0
    sidelap_km: float = 0.0
    # Where the sun narrows the times abeam: band edges in roll, and each band's start and end.
    lit: tuple[np.ndarray, np.ndarray, np.ndarray] | None = None
    # For an agile craft: how far off nadir it may look in every direction, and how long before or after
    # the moment abeam it can see ground at each of some ascending rolls.
    max_off_nadir_deg: float = 0.0
    leads: tuple[np.ndarray, np.ndarray] | None = None
    # From when to when it has the region in reach.
    seen_s: tuple[float, float] = (0.0, 0.0)
    number: int = -1
    drawn_reach: BaseGeometry | None = None  # kept, because it is slow to draw
    swaths: SwathTable | None = None  # if the satellite has a max_swath_km
    # A strip's core is what counts as covered: its footprint less half the sidelap all round.
    core_deg: float = field(init=False)  # half the core's width in the full field of view: see `core_half_deg`
    pad_s: float = field(init=False)
    lead_s: float = field(init=False)  # the longest of the leads

    def __post_init__(self) -> None:
        self.core_deg = (self.craft.fov_deg - self.sidelap_km / self.km_per_deg) / 2
        self.lead_s = 0.0 if self.leads is None else float(self.leads[1].max())
        self.pad_s = self.sidelap_km / 2 / self.speed_km_s
        if self.step_s:
            self.start_s, self.end_s = float(self.step_up(self.start_s)), float(self.step_down(self.end_s))
            self.min_s, self.max_s = float(self.step_up(self.min_s)), float(self.step_down(self.max_s))

    @property
    def orbit_frame(self) -> OrbitFrame:
        """Of a satellite's pass."""
        if not isinstance(self.frame, OrbitFrame):
            raise TypeError("a flat track has no orbit")
        return self.frame

    @property
    def usable(self) -> bool:
        longest_s = min(self.max_s, self.end_s - self.start_s)
        fits = longest_s >= self.min_s and longest_s > 2 * self.pad_s
        return fits and self.core_deg > 0 and bool(self.roll_ranges_deg)

    def km2_per_s(self, roll_deg: float) -> float:
        """Roughly: enough to compare strips."""
        km2 = self.speed_km_s * self.craft.fov_deg * self.km_per_deg / math.cos(math.radians(roll_deg)) ** 2
        return km2 if self.swaths is None else min(km2, self.speed_km_s * self.craft.max_swath_km)

    def core_half_deg(self, roll_deg: Numbers, inset_deg: float = 0.0) -> Numbers | float:
        """Half the angle of the core of a roll-only strip at a roll, less an inset: the least at any time of the pass.

        Without a `max_swath_km` it is one float, even for an array of rolls. With one, it is negative at rolls at
        which the sidelap leaves no core.
        """
        if self.swaths is None:
            return self.core_deg - inset_deg
        return interpolated(roll_deg, self.swaths.rolls_deg, self._cores_deg(self.swaths, inset_deg))

    def core_half_from_edge_deg(self, edge_deg: Numbers, side: int, inset_deg: float = 0.0) -> Numbers | float:
        """As `core_half_deg`, for the strip whose core ends at an angle on its left (`side` 1) or its right (-1)."""
        if self.swaths is None:
            return self.core_deg - inset_deg
        cores_deg = self._cores_deg(self.swaths, inset_deg)
        return interpolated(edge_deg, self.swaths.rolls_deg + side * cores_deg, cores_deg)

    def widest_half_deg(self, roll_deg: float) -> float:
        """Half the angle of the whole of a roll-only strip at a roll: the most at any time of the pass."""
        return self.craft.fov_deg / 2 if self.swaths is None else self.swaths.widest_half_deg(roll_deg)

    def _cores_deg(self, swaths: SwathTable, inset_deg: float) -> np.ndarray:
        return swaths.least_deg - (self.sidelap_km / self.km_per_deg / 2 + inset_deg)

    def step_down(self, time_s: np.ndarray | float) -> np.ndarray:
        return np.floor(time_s / self.step_s + 1e-7) * self.step_s if self.step_s else np.asarray(time_s)

    def step_up(self, time_s: np.ndarray | float) -> np.ndarray:
        return 0 - self.step_down(-time_s)

    def times_s(self, rolls_deg: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From when to when it may image at each roll."""
        if self.lit is None or self.leads is not None:
            return np.full(len(rolls_deg), self.start_s), np.full(len(rolls_deg), self.end_s)
        edges_deg, starts_s, ends_s = self.lit
        band = edges_deg[1:-1].searchsorted(rolls_deg)
        return np.maximum(starts_s[band], self.start_s), np.minimum(ends_s[band], self.end_s)

    def abeam_s(self, rolls_deg: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From when to when it is abeam of ground that it may image, at each roll."""
        if self.leads is None or self.lit is None:
            return self.times_s(rolls_deg)
        (edges_deg, starts_s, ends_s), leads_s = self.lit, np.interp(rolls_deg, *self.leads)
        band = edges_deg[1:-1].searchsorted(rolls_deg)
        return np.maximum(starts_s[band], self.start_s - leads_s), np.minimum(ends_s[band], self.end_s + leads_s)

    def across(self, roll_deg: np.ndarray, slack_km: np.ndarray | float = 0.0) -> np.ndarray:
        """Whether it can roll to ground at these angles."""
        slack_deg = (slack_km - self.sidelap_km / 2) / self.km_per_deg
        edges_deg = [
            (low - self.widest_half_deg(low), high + self.widest_half_deg(high)) for low, high in self.roll_ranges_deg
        ]
        within = [np.abs(roll_deg - (low + high) / 2) <= (high - low) / 2 + slack_deg for low, high in edges_deg]
        return np.asarray(within[0] if len(within) == 1 else np.any([np.zeros(len(roll_deg), bool), *within], axis=0))

    def in_reach(self, time_s: np.ndarray, roll_deg: np.ndarray, slack_km: np.ndarray | float = 0.0) -> np.ndarray:
        slack_s = self.lead_s + slack_km / self.speed_km_s
        during = (time_s >= self.start_s - slack_s) & (time_s <= self.end_s + slack_s)
        return np.asarray(self.across(roll_deg, slack_km) & during)

    def may_reach(self, centres: np.ndarray, radii_km: np.ndarray) -> np.ndarray:
        """True for at least the circles that it reaches."""
        near = self.frame.near(centres, self.reach_km + radii_km)
        near[near] = self.in_reach(*self.frame.locate(centres[:, near]), radii_km[near])
        return near

    def nearby(self, index: PointIndex, slack_km: float = 0.0) -> np.ndarray:
        """At least the points that it can reach."""
        if index.xyz.shape[1] <= _FEW_POINTS:
            return self.frame.near(index.xyz, np.array(self.reach_km + slack_km)).nonzero()[0]
        return index.points(self.may_reach(index.centres, index.radii_km * 1.05 + slack_km).nonzero()[0])

    def locate(self, index: PointIndex, slack_km: float = 0.0) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The points in reach, with their times and rolls."""
        points = self.nearby(index, slack_km)
        time_s, roll_deg = self.frame.locate(index.xyz.take(points, axis=1))
        kept = self.in_reach(time_s, roll_deg, slack_km).nonzero()[0]
        return points[kept], time_s[kept], roll_deg[kept]


def nearest_roll_deg(overpass: Pass, roll_deg: float) -> float:
    """The roll nearest to this one that the pass allows."""
    allowed = (min(max(roll_deg, low), high) for low, high in overpass.roll_ranges_deg)
    return min(allowed, key=lambda roll: abs(roll - roll_deg))
