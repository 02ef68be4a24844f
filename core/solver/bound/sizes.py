"""How wide and how long a strip can be. The planner's own limits err on the small side; these err on the large."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...common.earth import MEAN_RADIUS_KM, cross, dot, hit, norm
from ...orbits.angles import leads_s
from ...orbits.flight import Flight
from ...orbits.frames import rolled
from ...orbits.passes import Pass
from ...orbits.rules import PASS_SHARE_OF_ORBIT
from ...orbits.sensor import ground_offset_km
from ...satellite import Satellite

_SPEED_ERROR = 1.002  # a pass's least speed is taken from a few lines only
_WRITING_S = 0.005  # times are written to the millisecond
_SHAPE_ERROR = 1.02  # a strip is not quite a rectangle, nor the Earth a sphere
_SPHERE_ERROR = 1.006  # the Earth's radius of curvature differs from the sphere's by at most this factor
_TILT_DEG = 0.2  # the vertical is never farther from the geocentric nadir
_DRAWING_KM = 0.03  # by which a drawn edge, or a written aim point, may stray
_TIMES = np.linspace(0, 1, 17)  # the fractions of a pass at which its height and its bend are measured
_BETWEEN_TIMES = 1.2  # a bend may be this much sharper between them
_GEODESIC_BEND = 6e-7  # per km: how fast a geodesic can leave a plane through the Earth's centre
_ANGLES = 400  # tried against the limits on incidence and resolution


def strips_in(overpass: Pass) -> int:
    """How many strips a pass may take. The limit is for a third of an orbit, and a pass may last longer."""
    if overpass.craft.sensor is None:
        return 1
    lasts_longer = overpass.end_s - overpass.start_s > overpass.craft.period_s * PASS_SHARE_OF_ORBIT
    return overpass.craft.satellite.max_strips_per_pass * (1 + lasts_longer)


def longest_s(overpass: Pass) -> float:
    """No roll-only strip of the pass takes longer."""
    if overpass.craft.sensor is None:
        return overpass.max_s
    satellite = overpass.craft.satellite
    by_length_s = (satellite.max_length_km or math.inf) / overpass.speed_km_s * _SPEED_ERROR
    return min(by_length_s + _WRITING_S, overpass.end_s - overpass.start_s + _WRITING_S, _allowed_s(satellite))


def largest_km2(flight: Flight, passes: Sequence[Pass]) -> list[float]:
    """For each pass of a roll-only satellite, an area that none of its strips exceeds."""
    satellite, surface, half_deg = flight.satellite, flight.surface, flight.craft.fov_deg / 2
    # It is widest from the greatest height, with one edge in the deepest valley and the other on the highest peak.
    inner_deg, height_km = satellite.max_roll_deg - half_deg, flight.highest_km - surface.lowest_km
    relief_km = surface.highest_km - surface.lowest_km if inner_deg > 0 else 0.0
    width_km = _offset_km(satellite.max_roll_deg + half_deg, height_km) - _offset_km(inner_deg, height_km - relief_km)
    width_km = min(width_km, flight.craft.max_swath_km)
    speed_km_s, longest_km = float(norm(flight.velocities).max()), _or_inf(satellite.max_length_km)
    return [_SHAPE_ERROR * width_km * min(longest_s(overpass) * speed_km_s, longest_km) for overpass in passes]


def widened(flight: Flight, overpass: Pass) -> Pass:
    """The pass with every angle that keeps the limits on incidence and resolution at some time and place.

    The planner uses only those that keep them throughout, but a strip that the user has moved need not.
    """
    if flight.settings.max_incidence_deg is None and flight.settings.max_resolution_m is None:
        return overpass
    lowest_km, highest_km = _heights_km(flight, _states([overpass])[0])
    angle_deg = _largest_off_nadir_deg(flight, lowest_km)
    ranges_deg = ((max(low, -angle_deg), min(high, angle_deg)) for low, high in flight.craft.roll_ranges_deg)
    half_deg = flight.craft.fov_deg / 2
    leads = overpass.leads and leads_s(flight.craft, angle_deg, half_deg, highest_km, overpass.speed_km_s)
    return replace(overpass, roll_ranges_deg=tuple((low, high) for low, high in ranges_deg if low <= high), leads=leads)


class Band(NamedTuple):
    """A rectangle along a geodesic that can be laid over any strip of an agile satellite, steered or roll-only."""

    width_km: float
    centre_km: float  # the length of the strip's centre line
    overhang_km: float  # beyond each end of that line, since the sensor line is not square to it

    @property
    def length_km(self) -> float:
        return self.centre_km + 2 * self.overhang_km


def band_of(flight: Flight, passes: Sequence[Pass], extent_km: float, sidelap_km: float) -> Band:
    """The band that holds what any strip of these passes covers of ground that is `extent_km` across.

    With no passes it holds for the whole orbit. Half of `sidelap_km` is left off each side.
    """
    satellite, surface, half_deg = flight.satellite, flight.surface, flight.craft.fov_deg / 2
    position, axes = _states(passes or [flight.cut(0, flight.orbit.period_s / 2, constrained=False)])
    lowest_km, highest_km = _heights_km(flight, position)
    if not passes:
        lowest_km, highest_km = flight.lowest_km, flight.highest_km - surface.lowest_km
    angle_deg, height_km = _largest_off_nadir_deg(flight, lowest_km) + _TILT_DEG, highest_km * _SPHERE_ERROR
    inner_km, aim_km, outer_km = (_offset_km(angle_deg + side * half_deg, height_km) for side in (-1, 0, 1))
    incidence = math.radians(angle_deg + half_deg) + outer_km / MEAN_RADIUS_KM
    # A ray that ends higher or lower than the aim point lands this far from where it would on level ground.
    stray_km = (surface.highest_km - surface.lowest_km) * math.tan(incidence) + _DRAWING_KM

    centre_km = min(_or_inf(satellite.max_length_km), _allowed_s(satellite) * top_speed_km_s(flight))
    centre_km *= _SPEED_ERROR
    span_km = min(centre_km, extent_km + 2 * (outer_km - aim_km + stray_km))  # the part that matters to the ground
    bend = _bend_per_km(position, axes, satellite.max_roll_deg + half_deg)
    narrowed = min((flight.craft.max_swath_km + stray_km) / (outer_km - inner_km), 1)
    # The outer half of a swath is the wider, and a steered strip can have it first on one side and then on the other.
    steered_km = 2 * (outer_km - aim_km) * narrowed + _GEODESIC_BEND * span_km**2 / 8
    rolled_km = (outer_km - inner_km) * narrowed + bend * span_km**2 / 8
    # The sensor line is most askew when pitch and roll are equal.
    overhang_km = (outer_km - aim_km) * (1 - math.cos(incidence) + bend * span_km) + stray_km
    return Band(max(steered_km, rolled_km) + 2 * stray_km - sidelap_km, centre_km, overhang_km)


def top_speed_km_s(flight: Flight) -> float:
    """No aim point of an agile satellite moves faster over the ground, whether it is steered or not."""
    track_km_s = float((norm(flight.velocities) / norm(flight.positions)).max()) * MEAN_RADIUS_KM
    return max(flight.satellite.scan_speed_km_s * _SPEED_ERROR, track_km_s * _SHAPE_ERROR)


def _largest_off_nadir_deg(flight: Flight, lowest_km: float) -> float:
    """From this height or above, no larger angle keeps the limits on angles and resolution."""
    settings, satellite, sensor = flight.settings, flight.satellite, flight.craft.sensor
    largest_deg = min(satellite.max_roll_deg, _or_inf(settings.max_off_nadir_deg))
    if sensor is None or (settings.max_incidence_deg is None and settings.max_resolution_m is None):
        return largest_deg
    angles_deg, height_km = np.linspace(0, largest_deg, _ANGLES), lowest_km / _SPHERE_ERROR
    angles, radius_km = np.radians(np.maximum(angles_deg - _TILT_DEG, 0)), MEAN_RADIUS_KM + height_km
    incidences = np.arcsin(np.minimum(radius_km / MEAN_RADIUS_KM * np.sin(angles), 1))
    slants_km = radius_km * np.cos(angles) - MEAN_RADIUS_KM * np.cos(incidences)
    beyond = np.degrees(incidences) > _or_inf(settings.max_incidence_deg)
    if (pixels_m := sensor.resolution_m(slants_km, np.degrees(incidences))) is not None:
        beyond |= pixels_m > _or_inf(settings.max_resolution_m)
    return float(angles_deg[beyond].min(initial=largest_deg))


def _states(passes: Sequence[Pass]) -> tuple[np.ndarray, np.ndarray]:
    """The satellite's position and axes, ending in an axis of passes and one of times."""
    states = (one.orbit_frame.states(one.start_s + (one.end_s - one.start_s) * _TIMES) for one in passes)
    position, axes = (np.stack(part, -2) for part in zip(*states))
    return position, axes


def _heights_km(flight: Flight, position: np.ndarray) -> tuple[float, float]:
    """The least and the greatest above any ground."""
    heights_km = norm(position - hit(position, -position))
    return float(heights_km.min()) - flight.surface.highest_km, float(heights_km.max()) - flight.surface.lowest_km


def _bend_per_km(position: np.ndarray, axes: np.ndarray, edge_deg: float) -> float:
    """The sharpest curvature of a roll-only strip's edge. Unlike a steered strip, it follows no geodesic."""
    lines = hit(position[:, None], rolled(axes[:, :, None], np.array([-edge_deg, edge_deg])[:, None, None]))
    before, at, after = lines[..., :-2], lines[..., 1:-1], lines[..., 2:]
    normal = cross(before, after - before)
    aside_km = np.abs(dot(at - before, normal)) / norm(normal)
    return _BETWEEN_TIMES * float((2 * aside_km / norm(at - before) / norm(after - at)).max())


def _offset_km(angle_deg: float, height_km: float) -> float:
    return math.copysign(ground_offset_km(angle_deg, height_km), angle_deg)


def _allowed_s(satellite: Satellite) -> float:
    limits_s = satellite.max_duration_s, satellite.max_imaging_s_per_orbit, satellite.max_imaging_s_per_day
    return min(map(_or_inf, limits_s)) + _WRITING_S


def _or_inf(limit: float | None) -> float:
    return math.inf if limit is None else limit
