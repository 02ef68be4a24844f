"""The sample points as one pass sees them, in its own frame of time and roll."""

from __future__ import annotations

import math

import numpy as np

from ..ground.samples import Samples
from ..orbits.footprints import drawing_error_km
from ..orbits.passes import Box, Pass
from ..problem.problem import Problem

LEAST_CLOUD = 1e-6  # keeps a strip's effect reversible by division
_DRAWING_ERRORS = 1.5  # or a point on the edge may lie outside the strip as drawn
_BINS_PER_SPACING, _MOST_BINS = 3, 4_000
_STRICT_TARGET_PCT = 99.99  # above this no crack may open between two points ...
_INSET_SPACINGS = 0.05  # ... so a point must lie this far inside a strip


class View:
    """The sample points in one pass's reach, in order of roll. Times are in bins from `origin_s`."""

    def __init__(self, overpass: Pass, samples: Samples, problem: Problem) -> None:
        self.overpass, self._samples, self._weather = overpass, samples, problem.weather
        slack_s = overpass.min_s + overpass.pad_s + samples.spacing_km / overpass.speed_km_s
        self.origin_s = max(float(overpass.step_down(overpass.seen_s[0] - slack_s)), overpass.start_s)
        span_s = min(float(overpass.step_up(overpass.seen_s[1] + slack_s)), overpass.end_s) - self.origin_s
        longest_s, detail_km = min(overpass.max_s, span_s), min(samples.spacing_km, overpass.craft.swath_km)
        wanted_s = detail_km / _BINS_PER_SPACING / overpass.speed_km_s
        self.bin_s = _dividing(longest_s, max(wanted_s, longest_s / _MOST_BINS), overpass.step_s)
        self.bins = self.floor(self.origin_s + span_s)
        self.strict = problem.settings.target_pct > _STRICT_TARGET_PCT
        inset_km = max(self.strict * _INSET_SPACINGS * detail_km, _DRAWING_ERRORS * drawing_error_km(overpass))
        self.inset_deg = inset_km / overpass.km_per_deg
        self.pad = overpass.pad_s / self.bin_s

        self.points, self.rolls_deg, self.times = np.empty(0, np.intp), np.empty(0), np.empty(0, np.float32)
        self.cloud = np.empty(0)  # at each point, if there is weather
        self.seen = samples.xyz.shape[1]  # how many of the samples it has looked at
        self._insert(*overpass.locate(samples.index))

    def catch_up(self, samples: Samples) -> None:
        """Take in the points that were added to the samples."""
        overpass, self._samples = self.overpass, samples
        points = self.seen + overpass.frame.near(samples.xyz[:, self.seen :], np.array(overpass.reach_km)).nonzero()[0]
        times_s, rolls_deg = overpass.frame.locate(samples.xyz.take(points, axis=1))
        kept, self.seen = overpass.in_reach(times_s, rolls_deg), samples.xyz.shape[1]
        self._insert(points[kept], times_s[kept], rolls_deg[kept])

    def _insert(self, points: np.ndarray, times_s: np.ndarray, rolls_deg: np.ndarray) -> None:
        rolls_deg = np.append(self.rolls_deg, rolls_deg)
        order = rolls_deg.argsort(kind="stable" if len(self.points) else None)  # the first suits sorted runs
        times = np.maximum((times_s - self.origin_s) / self.bin_s, -1).astype(np.float32)
        self.rolls_deg, self.times = rolls_deg.take(order), np.append(self.times, times).take(order)
        self.points = np.append(self.points, points).take(order)
        if self._weather:
            cloud = np.zeros(len(points))
            if self.overpass.craft.optical:
                cloud = self._weather.cloud(self._samples.xyz[:, points], times_s)
            self.cloud = np.append(self.cloud, np.maximum(cloud, LEAST_CLOUD)).take(order)

    def floor(self, time_s: float) -> int:
        """The last edge of a bin at or before a time."""
        return math.floor((time_s - self.origin_s) / self.bin_s + 1e-6)

    def ceil(self, time_s: float) -> int:
        """The first edge of a bin at or after a time."""
        return math.ceil((time_s - self.origin_s) / self.bin_s - 1e-6)

    def inside(self, box: Box) -> np.ndarray:
        """Positions of the points in a strip's core."""
        half_deg = self.overpass.core_half_deg(box.roll_deg, self.inset_deg)
        first, stop = (
            self.rolls_deg.searchsorted(box.roll_deg - half_deg),
            self.rolls_deg.searchsorted(box.roll_deg + half_deg),
        )
        times = self.times[first:stop]
        start, end = (box.start_s - self.origin_s) / self.bin_s, (box.end_s - self.origin_s) / self.bin_s
        return ((times >= start + self.pad) & (times < end - self.pad)).nonzero()[0] + first


def _dividing(longest_s: float, wanted_s: float, step_s: float) -> float:
    """A bin near the wanted size that divides the longest strip and is a multiple of the time step."""
    if not step_s:
        return longest_s / math.ceil(longest_s / wanted_s)
    steps = round(longest_s / step_s)
    return step_s * next(k for k in range(max(int(wanted_s / step_s), 1), 0, -1) if steps % k == 0)
