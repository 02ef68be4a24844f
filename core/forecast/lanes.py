"""The strips on offer in one pass: overlapping lanes, each a swath wide, cut into bins along their length."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..common.earth import MEAN_RADIUS_KM, cross, dot, norm
from ..ground.samples import Samples
from ..ground.scan import spans
from ..orbits.passes import Pass
from ..orbits.sensor import ground_offset_km

_BINS = 40  # along the ground in reach
_LANES_PER_SWATH, _FEWEST_LANES = 5, 48  # wide swaths get more, or they would overlap by many km
_PITCH_WIDENS = 1.1  # a steered strip is seldom taken abeam, where it would be narrowest
_OUT_OF_STEP = 0.7  # favour for steered lanes that would leave slivers beside those laid edge to edge
_ELONGATED = 3.0  # ground this many times as long as wide is scanned along its own axis


@dataclass(frozen=True, eq=False)
class PassLanes:
    """The strips that a forecast may choose in one pass. Each is a stretch of neighbouring bins in one lane."""

    overpass: Pass
    points: np.ndarray  # of the samples: those in reach, by bin and then across the lanes
    first: np.ndarray  # (lanes, bins): where each cell's points begin among them
    stop: np.ndarray
    abeam_s: np.ndarray  # (lanes, bins + 1): when the satellite is abeam of each edge between two bins
    rolls_deg: np.ndarray  # likewise
    widths_km: np.ndarray  # by lane
    favour: np.ndarray  # by lane: a factor on its gain when lanes are compared
    speed_km_s: float
    bin_s: float  # of imaging
    min_s: float  # of one strip, margins for sidelap included
    max_s: float

    @property
    def pad_s(self) -> float:
        return self.overpass.sidelap_km / 2 / self.speed_km_s

    def durations_s(self) -> np.ndarray:
        """Of strips of one bin, two bins, and so on up to the longest."""
        most = min(max(int((self.max_s - 2 * self.pad_s) / self.bin_s + 1e-6), 1), self.first.shape[1])
        durations_s = self.overpass.step_up(np.arange(1, most + 1) * self.bin_s + 2 * self.pad_s)
        return np.asarray(np.clip(durations_s, self.min_s, self.max_s))

    def sums(self, values: np.ndarray) -> np.ndarray:
        """From values by point and run to their sums by lane, bin and run."""
        running = np.zeros((len(values) + 1, values.shape[1]))
        np.cumsum(values, axis=0, dtype=float, out=running[1:])
        return np.asarray(running[self.stop] - running[self.first], np.float32)

    def inside(self, lane: np.ndarray, start: np.ndarray, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The points in some strips, as (which strip, position among `points`)."""
        strip, bins = spans(start, stop)
        cell, positions = spans(self.first[lane[strip], bins], self.stop[lane[strip], bins])
        return strip[cell], positions


def lay_lanes(overpass: Pass, samples: Samples, azimuth_deg: float | None) -> PassLanes | None:
    """None if the pass reaches none of the points."""
    points, times_s, rolls_deg = overpass.locate(samples.index)
    from_s, to_s = overpass.abeam_s(rolls_deg)
    spare_s = -overpass.lead_s if overpass.craft.agile and overpass.lit is None else overpass.pad_s
    kept = (times_s >= from_s + spare_s) & (times_s <= to_s - spare_s)
    if not kept.any():
        return None
    located = points[kept], times_s[kept], rolls_deg[kept]
    lanes = _steered(overpass, *located, azimuth_deg) if overpass.craft.agile else _rolled(overpass, *located)
    return lanes if len(lanes.first) else None


def _rolled(overpass: Pass, points: np.ndarray, times_s: np.ndarray, rolls_deg: np.ndarray) -> PassLanes:
    centres_deg = np.concatenate([_centres(overpass, rolls_deg, *limits) for limits in overpass.roll_ranges_deg])
    half_deg = overpass.core_half_deg(centres_deg)
    bins, edges_s = _binned(times_s, overpass.max_s - 2 * overpass.pad_s)
    order, first, stop = _cells(bins, rolls_deg, centres_deg, half_deg)
    middle_s, sides_deg = float(times_s.mean()), np.array([[-0.5], [0.5]]) * overpass.craft.fov_deg
    sides = overpass.frame.ground(np.full(len(centres_deg), middle_s), centres_deg + sides_deg)
    widths_km = np.minimum(norm(sides[:, 0] - sides[:, 1]), overpass.craft.max_swath_km)
    abeam_s, lane_rolls_deg = np.meshgrid(edges_s, centres_deg)
    return PassLanes(
        *(overpass, points[order], first, stop, abeam_s, lane_rolls_deg, widths_km),
        np.ones(len(centres_deg)),
        *(overpass.speed_km_s, float(edges_s[1] - edges_s[0]), overpass.min_s, overpass.max_s),
    )


def _steered(
    overpass: Pass, points: np.ndarray, times_s: np.ndarray, rolls_deg: np.ndarray, azimuth_deg: float | None
) -> PassLanes:
    """Parallel lanes along one axis, on a plane of km ahead and km to the left."""
    satellite, altitude_km = overpass.craft.satellite, math.degrees(overpass.km_per_deg)
    table_deg = np.linspace(rolls_deg.min() - 0.1, rolls_deg.max() + 0.1, 33)
    table_km = np.array([math.copysign(ground_offset_km(roll, altitude_km), roll) for roll in table_deg])
    plane_km = np.array([times_s * overpass.speed_km_s, np.interp(rolls_deg, table_deg, table_km)])
    turn = _axis(plane_km) if azimuth_deg is None else _heading(overpass, times_s, rolls_deg) - np.radians(azimuth_deg)
    rotation = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
    along_km, across_km = rotation @ plane_km

    # Swaths widen off nadir, so the lanes are laid on a scale of swaths.
    slant_km = np.hypot(altitude_km, plane_km[1] * math.sqrt(1 + altitude_km / MEAN_RADIUS_KM))
    aside_km = np.interp(rolls_deg, table_deg, np.gradient(table_km, np.radians(table_deg)))
    swaths_km = np.hypot(aside_km * rotation[0, 0], slant_km * rotation[0, 1]) * math.radians(overpass.craft.fov_deg)
    swaths_km = np.minimum(swaths_km * _PITCH_WIDENS, overpass.craft.max_swath_km)
    rank = across_km.argsort()
    scale = np.cumsum(np.diff(across_km[rank], prepend=across_km.min()) / (swaths_km[rank] - overpass.sidelap_km))
    centres, favour = _mown(scale)

    speed_km_s = satellite.scan_speed_km_s
    min_s = max(overpass.min_s, (satellite.min_length_km or 0) / speed_km_s)
    max_s = max(min(overpass.max_s, (satellite.max_length_km or math.inf) / speed_km_s), min_s)
    bins, edges_s = _binned(along_km / speed_km_s, max(max_s - overpass.sidelap_km / speed_km_s, max_s / 10))
    order, first, stop = _cells(bins[rank], scale, centres, 0.5)
    corners_km = np.array(np.meshgrid(edges_s * speed_km_s, np.interp(centres, scale, across_km[rank])))
    ahead_km, left_km = np.tensordot(rotation.T, corners_km, 1)
    return PassLanes(
        *(overpass, points[rank[order]], first, stop, ahead_km / overpass.speed_km_s),
        *(np.interp(left_km, table_km, table_deg), np.interp(centres, scale, swaths_km[rank]), favour),
        *(speed_km_s, float(edges_s[1] - edges_s[0]), min_s, max_s),
    )


def _axis(plane_km: np.ndarray) -> float:
    """The angle to the left of the track, in radians, at which to scan."""
    spreads, axes = np.linalg.eigh(np.cov(plane_km, bias=True))
    return math.atan2(axes[1, 1], axes[0, 1]) if spreads[1] > _ELONGATED**2 * spreads[0] else 0.0


def _heading(overpass: Pass, times_s: np.ndarray, rolls_deg: np.ndarray) -> float:
    """The azimuth of the track's direction, in radians, in the middle of the ground."""
    here, there = overpass.frame.ground(times_s.mean() + np.arange(2), np.array(rolls_deg.mean())).T
    east = cross(np.array([0, 0, 1]), here)
    return math.atan2(dot(there - here, east), dot(there - here, cross(here / norm(here), east)))


def _mown(scale: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Lanes over points that ascend from 0 on a scale of swaths, and the favour of each."""
    steps = np.arange(math.floor(scale[-1]) * _LANES_PER_SWATH + 1)
    centres = steps / _LANES_PER_SWATH + (scale[-1] % 1) / 2
    used = scale.searchsorted(centres - 0.5) < scale.searchsorted(centres + 0.5)
    return centres[used], np.where(steps[used] % _LANES_PER_SWATH, _OUT_OF_STEP, 1)


def _centres(overpass: Pass, rolls_deg: np.ndarray, low_deg: float, high_deg: float) -> np.ndarray:
    """The rolls of lanes between two limits, from one side of the points to the other."""
    ordered = np.sort(rolls_deg)
    least, most = (
        edge - side * overpass.core_half_from_edge_deg(edge, side) * (1 - 1e-6)
        for edge, side in ((float(ordered[0]), -1), (float(ordered[-1]), 1))
    )
    if least > most:
        least = most = (least + most) / 2
    least, most = np.clip([least, most], low_deg, high_deg).tolist()
    # A core that the sidelap all but uses up must not call for endless lanes.
    narrowest_deg = max(min(map(overpass.core_half_deg, (least, most))), overpass.core_deg / _LANES_PER_SWATH)
    needed = math.ceil((most - least) / (2 * narrowest_deg) * _LANES_PER_SWATH)
    centres = np.linspace(least, most, max(needed, _FEWEST_LANES) + 1 if needed else 1)
    half_deg = overpass.core_half_deg(centres)
    return np.asarray(centres[ordered.searchsorted(centres - half_deg) < ordered.searchsorted(centres + half_deg)])


def _binned(along_s: np.ndarray, longest_s: float) -> tuple[np.ndarray, np.ndarray]:
    """Each point's bin, and the edges of the bins, which divide the longest strip."""
    span_s = float(np.ptp(along_s)) + 1e-3
    longest_s = min(longest_s, span_s)
    bin_s = longest_s / math.ceil(longest_s / span_s * _BINS)
    bins = ((along_s - along_s.min()) / bin_s).astype(int)
    return bins, along_s.min() + bin_s * np.arange(bins.max() + 2)


def _cells(
    bins: np.ndarray, across: np.ndarray, centres: np.ndarray, half: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """An order in which the points of each cell lie together, and where they begin and end."""
    stride = (
        2 * (float(np.abs(across).max()) + float(np.abs(centres).max(initial=0)) + float(np.max(half, initial=0))) + 1
    )
    keys = bins * stride + across
    order = keys.argsort()
    middles = centres[:, None] + stride * np.arange(bins.max() + 1)
    halves = np.reshape(half, (-1, 1))
    return order, keys[order].searchsorted(middles - halves), keys[order].searchsorted(middles + halves)
