"""The ground at which a pass can still aim, beside the strips that its satellite already has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from shapely.geometry import box as rectangle
from shapely.geometry.base import BaseGeometry

from ..common.earth import dot, norm
from ..common.geometry import polygonal, union
from ..orbits.footprints import draw, reach, reach_in_frame
from ..orbits.passes import Box, Pass
from ..orbits.pointing import off_nadir_deg, pointing
from ..orbits.sensor import Sensor, slew_s
from .schedule import Schedule

# A pass is tried at this many rolls, times abeam and, if agile, moments in each pause.
_ROLLS = 65
_TIMES = 96
_MOMENTS = 24


def opening(passes: Sequence[Pass], schedule: Schedule, overpass: Pass) -> BaseGeometry:
    """For a pass that may take another strip and has imaging time left."""
    rivals, sensor, surface = schedule.rivals(overpass), overpass.craft.sensor, overpass.frame.surface
    if not rivals or sensor is None:
        return reach(overpass, surface)
    parts = []
    for low_deg, high_deg in overpass.roll_ranges_deg:
        rolls_deg = np.linspace(low_deg, high_deg, _ROLLS if high_deg > low_deg else 1)
        least_deg = 1.001 * (high_deg - low_deg) / (_ROLLS - 1) / 2  # so that neighbours meet
        if overpass.craft.agile:
            free = _steered(passes, overpass, sensor, rivals, rolls_deg)
        else:
            free = _rolled(schedule, overpass, rolls_deg)
        for roll_deg, first_s, last_s in free:
            half_deg = max(overpass.widest_half_deg(roll_deg), least_deg)
            parts.append(rectangle(first_s, roll_deg - half_deg, last_s, roll_deg + half_deg))
    return draw(overpass, polygonal(union(parts).intersection(reach_in_frame(overpass))), surface)


def _rolled(schedule: Schedule, overpass: Pass, rolls_deg: np.ndarray) -> Iterator[tuple[float, float, float]]:
    for starts_s, ends_s in schedule.free_s(overpass, rolls_deg):
        fits = ends_s - starts_s >= overpass.min_s
        yield from zip(rolls_deg[fits], starts_s[fits], ends_s[fits])


def _steered(
    passes: Sequence[Pass], overpass: Pass, sensor: Sensor, rivals: list[Box], rolls_deg: np.ndarray
) -> Iterator[tuple[float, float, float]]:
    """Rolls and times abeam of the ground to which it can turn in some pause, take its shortest strip, and turn on."""
    satellite, frame = sensor.satellite, overpass.orbit_frame
    shortest_s = max(overpass.min_s, (satellite.min_length_km or 0) / satellite.scan_speed_km_s)
    edges_s = np.linspace(overpass.seen_s[0] - overpass.lead_s, overpass.seen_s[1] + overpass.lead_s, _TIMES + 1)
    points = frame.ground((edges_s[:-1] + edges_s[1:]) / 2, rolls_deg[:, None])
    free = np.zeros(points.shape[1:], dtype=bool)
    strips = [pointing(passes[box.pass_number], box) for box in sorted(rivals, key=lambda box: box.start_s)]
    for before, after in zip([None, *strips], [*strips, None]):
        first_s = max(overpass.seen_s[0], before.times_s[-1] + satellite.settle_s if before else -np.inf)
        last_s = min(overpass.seen_s[1], after.times_s[0] - satellite.settle_s if after else np.inf) - shortest_s
        moments_s = np.linspace(first_s, last_s, _MOMENTS if last_s > first_s else 0)
        positions, all_axes = frame.states(moments_s)
        for moment_s, position, axes in zip(moments_s, positions.T, all_axes.transpose(2, 0, 1)):
            sights = np.tensordot(axes, points - position[:, None, None], 1)
            sights /= norm(sights)
            fits = off_nadir_deg(sights) <= overpass.max_off_nadir_deg
            if satellite.max_pitch_deg is not None:
                fits &= np.abs(sights[0]) <= np.sin(np.radians(satellite.max_pitch_deg + overpass.craft.fov_deg / 2))
            if before:
                fits &= slew_s(satellite, _apart_deg(sights, before.last[0])) <= moment_s - before.times_s[-1]
            if after:
                fits &= (
                    slew_s(satellite, _apart_deg(sights, after.first[0])) <= after.times_s[0] - moment_s - shortest_s
                )
            free |= fits
    rows, columns = np.nonzero(np.diff(free, axis=1, prepend=False, append=False))
    yield from zip(rolls_deg[rows[::2]], edges_s[columns[::2]], edges_s[columns[1::2]])


def _apart_deg(sights: np.ndarray, sight: np.ndarray) -> np.ndarray:
    return np.asarray(np.degrees(np.arccos(np.minimum(dot(sights, sight), 1))))
