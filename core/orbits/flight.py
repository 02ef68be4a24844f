"""One satellite during the planning window, and the passes that can be cut from it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from ..common.earth import EQUATOR_KM, POLE_KM, hit, norm
from ..common.i18n import tr
from ..errors import InputError
from ..ground.surface import GLOBE, Globe
from ..satellite import Elements, Satellite
from ..settings import Settings
from .angles import ViewLimits, leads_s
from .frames import Arcs, rolled
from .passes import Craft, Pass
from .propagation import Orbit
from .rules import imaging_limits
from .sensor import Sensor, ground_offset_km
from .sun import sun_elevation_deg
from .swath import swath_tables

_LONGEST_PERIOD_S = 225 * 60  # where SGP4 turns to its deep-space model
_HIGHEST_ECCENTRICITY = 0.25
_LIMB_MARGIN_DEG = 1.0
_KNOTS_PER_ORBIT = 8  # cubic interpolation between them is good to 10 km
_LEAST_STEERING_DEG = 1.0
_SUN_BANDS = 16
_ALONG = np.linspace(-1, 1, 33)  # the fractions of a pass at which its limits are tested
_SPEED_MARGIN = 1.0005
_BAND_EDGES = np.linspace(0, 1, _SUN_BANDS + 1)


def window_s(settings: Settings) -> tuple[float, float]:
    """The window's start as Unix time, and its length, in whole milliseconds."""
    if settings.start_utc is None or settings.end_utc is None:
        raise InputError(tr("Give the start and the end of the dates to plan."), "start_utc")
    start_ms = math.ceil(round(settings.start_utc.timestamp() * 1000, 2))
    return start_ms / 1000, (math.floor(round(settings.end_utc.timestamp() * 1000, 2)) - start_ms) / 1000


def is_steered(satellite: Satellite, settings: Settings) -> bool:
    """Whether it takes steered strips. With no room to steer it only rolls: no geodesic follows a ground track."""
    limits = satellite.max_roll_deg, satellite.max_pitch_deg, settings.max_off_nadir_deg, settings.max_incidence_deg
    has_room = all(limit is None or limit >= _LEAST_STEERING_DEG for limit in limits)
    return satellite.steering == "agile" and settings.method == "tg-gha-plus" and has_room


class UnsuitableOrbit(InputError):
    """Too high or too eccentric to sweep strips."""


class Flight:
    """Raises InputError for what cannot be planned, and PropagationError for a decayed orbit."""

    def __init__(self, satellite: Satellite, settings: Settings, surface: Globe = GLOBE) -> None:
        self.satellite, self.settings, self.surface = satellite, settings, surface
        self.origin_s, self.length_s = window_s(settings)
        self.orbit = orbit = Orbit(satellite.orbit)
        if orbit.period_s >= _LONGEST_PERIOD_S or orbit.eccentricity > _HIGHEST_ECCENTRICITY:
            message = tr(
                "{name} is left out: its orbit has a period of {minutes:.0f} minutes and an eccentricity of "
                "{eccentricity:.2f}. Strips need a low orbit, of under 225 minutes and at most 0.25."
            )
            figures = {"minutes": orbit.period_s / 60, "eccentricity": orbit.eccentricity}
            raise UnsuitableOrbit(message.format(name=satellite.name, **figures), "satellites")
        if isinstance(satellite.orbit, Elements):
            orbit.states(np.linspace(orbit.epoch_s, self.origin_s, 32))  # it may have decayed on the way
        step_s = orbit.period_s / _KNOTS_PER_ORBIT * (1 - orbit.eccentricity) ** 2
        self.knots_s = np.linspace(0, self.length_s, 2 + int(self.length_s / step_s))
        self.positions, self.velocities = orbit.states(self.origin_s + self.knots_s)

        self.sensor = sensor = Sensor(satellite, satellite.altitude_km or orbit.mean_altitude_km)
        agile = is_steered(satellite, settings)
        rolls_deg = sensor.roll_ranges_deg(agile)
        self.limits = ViewLimits(sensor, settings, surface.lowest_km)
        self.craft = Craft(satellite.name, sensor.fov_deg, sensor.swath_km, rolls_deg, sensor, orbit.period_s, agile)
        apogee_km = (orbit.mean_altitude_km + EQUATOR_KM) * (1 + orbit.eccentricity)
        highest_km = max(float(norm(self.positions).max()), apogee_km) + 10
        # The least height above the ground, at perigee over the equator.
        self.lowest_km = (
            min(float(norm(self.positions).min()), apogee_km * (1 - orbit.eccentricity) / (1 + orbit.eccentricity))
            - EQUATOR_KM
            - surface.highest_km
        )
        self._widest_deg = satellite.max_roll_deg + sensor.fov_deg / 2
        self.highest_km = highest_km - POLE_KM  # above the ellipsoid
        limb_deg = math.degrees(math.asin(POLE_KM / highest_km)) - _LIMB_MARGIN_DEG
        if self._widest_deg > limb_deg:
            message = tr(
                "{name} would look past the Earth's limb: its roll plus half its field of view is {angle:.1f}°, "
                "and from its orbit may be {limb:.1f}° at most. Lower max_roll_deg or the swath."
            )
            raise InputError(message.format(name=satellite.name, angle=self._widest_deg, limb=limb_deg), "satellites")
        self.reach_km = ground_offset_km(self._widest_deg, highest_km - POLE_KM)
        self._speed_margin = _SPEED_MARGIN
        if satellite.max_length_km:
            sine = highest_km / POLE_KM * math.sin(math.radians(satellite.max_roll_deg))
            self._speed_margin *= surface.winding(satellite.max_length_km, math.degrees(math.asin(sine)))
        # No less than the longest that it can look ahead.
        self.lead_s = min(self.reach_km / (2 * math.pi * POLE_KM) * 1.1, 0.1) * orbit.period_s if agile else 0.0

    def cut(self, start_s: float, end_s: float, constrained: bool = True) -> Pass:
        """The pass between two times. If `constrained`, it keeps the settings."""
        return self.cut_all(np.array([[start_s, end_s]], dtype=float), constrained)[0]

    def cut_all(self, spans_s: np.ndarray, constrained: bool = True, limited: bool = True) -> list[Pass]:
        """A pass for each row's start and end.

        If `constrained`, they are narrowed to the window, the direction and daylight, and if also
        `limited`, to the limits on angles and resolution.
        """
        craft, settings, arcs = self.craft, self.settings, Arcs(self.orbit, self.origin_s, spans_s)
        times_s, (position, axes) = arcs.times_s(_ALONG), arcs.states(_ALONG)
        views = [(craft.roll_ranges_deg, self.satellite.max_roll_deg)] * len(spans_s)
        if constrained and limited and self.limits.any:
            views = self.limits.narrow(craft, position[..., ::4], axes[..., ::4])
        spanned = [ranges_deg or craft.roll_ranges_deg for ranges_deg, _ in views]
        low_deg, high_deg = np.array([(ranges_deg[0][0], ranges_deg[-1][1]) for ranges_deg in spanned]).T
        rolls_deg = low_deg + (high_deg - low_deg) * _BAND_EDGES[:, None]  # (edges, passes)

        lines = _level(position, axes, rolls_deg[:: _SUN_BANDS // 2])  # both limits and the middle
        speeds_km_s = norm(np.diff(lines)) / np.diff(times_s)
        slowest_km_s, fastest_km_s = speeds_km_s.min(axis=(0, 2)).tolist(), speeds_km_s.max(axis=(0, 2)).tolist()
        altitudes_km = norm(position - hit(position, -position))
        lowest_km = (altitudes_km.min(axis=1) - self.surface.highest_km).tolist()
        lits = self._daylight(times_s, position, axes, rolls_deg, lines) if constrained and craft.optical else {}
        open_s = self._open_s(times_s, axes) if constrained else spans_s
        tables = []
        if craft.sensor and self.satellite.max_swath_km:
            tables = swath_tables(craft.sensor, self.surface, position[..., ::2], axes[..., ::2])

        passes = []
        for at, (frame, (start_s, end_s)) in enumerate(zip(arcs.frames(self.surface), open_s.tolist())):
            (ranges_deg, cone_deg), lit, leads = views[at], lits.get(at), None
            swaths = tables[at] if tables else None
            if craft.agile:
                half_deg = max(map(swaths.widest_half_deg, (-cone_deg, cone_deg))) if swaths else craft.fov_deg / 2
                lit = lit or (rolls_deg[[0, -1], at], spans_s[at, :1], spans_s[at, 1:])
                leads = leads_s(craft, cone_deg, half_deg, altitudes_km[at].mean(), speeds_km_s[1, at].mean())
            if lit:
                first_s, last_s = float(lit[1].min()), float(lit[2].max())
                lead_s = float(leads[1].max()) if leads else 0.0
                start_s = max(start_s, first_s - lead_s)
                end_s = min(end_s, last_s + lead_s) if first_s < last_s else start_s
            overpass = Pass(
                craft,
                frame,
                start_s,
                end_s,
                *self._durations_s(slowest_km_s[at], fastest_km_s[at] * self._speed_margin),
                speed_km_s=slowest_km_s[at],
                km_per_deg=math.radians(lowest_km[at]),
                reach_km=self.reach_km,
                roll_ranges_deg=ranges_deg,
                step_s=(settings.time_step_s or 0.0) if constrained else 0.0,
                sidelap_km=settings.sidelap_km,
                lit=lit,
                max_off_nadir_deg=cone_deg,
                leads=leads,
                swaths=swaths,
            )
            passes.append(overpass)
        return passes

    def held_to_roll(self, passes: Sequence[Pass]) -> Iterator[Pass]:
        """Those of an agile satellite's passes that can take a roll-only strip, narrowed to what one can do."""
        rolling = copy(self)
        rolling.craft = replace(self.craft, agile=False, roll_ranges_deg=self.sensor.roll_ranges_deg())
        spans_s = np.array([(overpass.start_s, overpass.end_s) for overpass in passes])
        for overpass, cut in zip(passes, rolling.cut_all(spans_s) if passes else ()):
            seen_s = max(overpass.seen_s[0], cut.start_s), min(overpass.seen_s[1], cut.end_s)
            if cut.usable and seen_s[0] < seen_s[1]:
                yield replace(cut, craft=self.craft, frame=overpass.frame, seen_s=seen_s, number=overpass.number)

    def _open_s(self, times_s: np.ndarray, axes: np.ndarray) -> np.ndarray:
        """The part of each pass that is within the dates and in the right direction, as its start and end."""
        first_s, last_s = times_s[:, 0], times_s[:, -1]
        if self.settings.direction != "both":
            first_s, last_s = _longest(times_s, axes[0, 2] * (1 if self.settings.direction == "ascending" else -1))
        return np.column_stack([np.maximum(first_s, 0.0), np.minimum(last_s, self.length_s)])

    def _daylight(
        self, times_s: np.ndarray, position: np.ndarray, axes: np.ndarray, rolls_deg: np.ndarray, lines: np.ndarray
    ) -> dict[int, tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """For the passes that the sun narrows: their bands of roll, and from when to when each is lit."""
        unix_s, least_deg = self.origin_s + times_s, self.settings.min_sun_deg
        dim = np.flatnonzero(sun_elevation_deg(lines, unix_s).min(axis=(0, 2)) < least_deg + 1)
        if not len(dim):
            return {}
        lines = _level(position[:, dim], axes[:, :, dim], rolls_deg[:, dim])
        spare_deg = sun_elevation_deg(lines, unix_s[dim]) - least_deg
        first_s, last_s = _longest(times_s[dim], spare_deg)
        # Each steered strip is checked by itself, so either edge of a band is enough.
        later, sooner = (np.minimum, np.maximum) if self.craft.agile else (np.maximum, np.minimum)
        first_s, last_s = later(first_s[:-1], first_s[1:]), sooner(last_s[:-1], last_s[1:])
        narrowed = np.flatnonzero(spare_deg.min(axis=(0, 2)) < 0)
        return {int(dim[at]): (rolls_deg[:, dim[at]], first_s[:, at], last_s[:, at]) for at in narrowed}

    def _durations_s(self, slowest_km_s: float, fastest_km_s: float) -> tuple[float, float]:
        """The shortest and longest strip that keep the limits at any roll. A steered strip sets its own speed."""
        satellite = self.satellite
        short_s, long_s = 0.0, math.inf
        if not self.craft.agile:
            short_s = (satellite.min_length_km or 0) / slowest_km_s
            long_s = (satellite.max_length_km or math.inf) / fastest_km_s
        if not self.settings.time_step_s:
            # A scene of fixed length is planned at its longest, and cut to length once its roll is known.
            long_s = max(long_s, short_s)
        caps_s = (satellite.max_duration_s, *(limit.allowed_s for limit in imaging_limits(self.craft)))
        long_s = min(long_s, self.orbit.period_s / 2, *(cap for cap in caps_s if cap))
        return max(short_s, satellite.min_duration_s or 0, 0.01), long_s


def _level(position: np.ndarray, axes: np.ndarray, rolls_deg: np.ndarray) -> np.ndarray:
    """Lines of constant roll on the bare ellipsoid, shaped (3, rolls, passes, times)."""
    return hit(position[:, None], rolled(axes[:, :, None], rolls_deg[:, :, None]))


def _longest(times_s: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The longest stretch, on the last axis, in which smooth functions are not negative; backwards if there is none."""
    count, times_s = values.shape[-1], np.broadcast_to(times_s, values.shape)
    places = np.arange(count)
    lengths = places - np.maximum.accumulate(np.where(values < 0, places, -1), axis=-1)
    last = lengths.argmax(axis=-1)[..., None]
    length = np.take_along_axis(lengths, last, -1)

    def crossing_s(inner: np.ndarray, outer: np.ndarray) -> np.ndarray:
        pair = np.concatenate([inner, outer], axis=-1).clip(0, count - 1)
        (inner_s, outer_s), (above, below) = (
            np.moveaxis(np.take_along_axis(row, pair, -1), -1, 0) for row in (times_s, values)
        )
        return np.asarray(inner_s + (outer_s - inner_s) * above / np.where(above > below, above - below, np.inf))

    some = length[..., 0] > 0
    first_s, last_s = crossing_s(last - length + 1, last - length), crossing_s(last, last + 1)
    return np.where(some, first_s, times_s[..., -1]), np.where(some, last_s, times_s[..., 0])
