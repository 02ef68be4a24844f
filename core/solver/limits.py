"""What a plan may use while the search works on it. Each goal is reached by tightening one of these limits."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..common.earth import MEAN_RADIUS_KM, norm
from ..orbits.passes import Pass
from ..orbits.sensor import Ranges
from .goal import COARSENESS_STEP, FINISH_STEP_S, Goal

COUNTS = "strips", "passes"  # the criteria that count something
_JUST_BEFORE_S = 0.002  # times are written to the millisecond
_ANGLES_DEG = np.linspace(0, 60, 121)
_MODEL_ERROR = 1.001  # of a resolution that is worked out on a sphere


class Limits(NamedTuple):
    """The highest value that each of a goal's criteria may have. The names are those of `Totals`."""

    strips: float = math.inf
    passes: float = math.inf
    minute: float = math.inf
    grade: float = math.inf

    def holding(self, criterion: str, value: float) -> Limits:
        """The same, with this limit on one criterion."""
        return self._replace(**{criterion: value})

    @property
    def deadline_s(self) -> float:
        """The time by which every strip must end."""
        return (self.minute + 1) * FINISH_STEP_S - _JUST_BEFORE_S


@dataclass(frozen=True)
class Allowance:
    """What the limits leave of one pass."""

    end_s: float
    off_nadir_deg: float

    def rolls_deg(self, overpass: Pass) -> Ranges:
        """The ranges of roll that remain."""
        most_deg = self.off_nadir_deg
        clipped = ((max(low, -most_deg), min(high, most_deg)) for low, high in overpass.roll_ranges_deg)
        return tuple((low, high) for low, high in clipped if low <= high)


def coarseness_by_angle(overpass: Pass, goal: Goal) -> tuple[np.ndarray, np.ndarray]:
    """Ascending angles off nadir, and the coarseness of a strip of this pass at each, from its greatest height."""
    sensor = overpass.craft.sensor
    if sensor is None or not goal.by_resolution:
        return _ANGLES_DEG * 1.5, np.array([goal.coarseness(angle_deg, None) for angle_deg in _ANGLES_DEG * 1.5])
    times_s = np.linspace(*overpass.seen_s, 3)
    position = overpass.orbit_frame.states(times_s)[0]
    ratio = 1 + norm(position - overpass.frame.ground(times_s, np.array(0.0))).max() / MEAN_RADIUS_KM
    angles = np.radians(_ANGLES_DEG)
    incidences = np.arcsin(np.minimum(ratio * np.sin(angles), 0.999))
    slants_km = MEAN_RADIUS_KM * (ratio * np.cos(angles) - np.cos(incidences))
    resolutions_m = np.asarray(sensor.resolution_m(slants_km, np.degrees(incidences)))
    return _ANGLES_DEG, np.maximum.accumulate(resolutions_m) * _MODEL_ERROR


def allowance(
    overpass: Pass, limits: Limits, coarseness: Callable[[Pass], tuple[np.ndarray, np.ndarray]]
) -> Allowance | None:
    """None if the limits close the pass."""
    if overpass.seen_s[0] >= limits.deadline_s:
        return None
    off_nadir_deg = math.inf
    if limits.grade < math.inf:
        angles_deg, figures = coarseness(overpass)
        off_nadir_deg = float(np.interp(COARSENESS_STEP**limits.grade, figures, angles_deg, -1.0, math.inf))
    left = Allowance(min(overpass.end_s, limits.deadline_s), off_nadir_deg)
    return left if left.rolls_deg(overpass) else None
