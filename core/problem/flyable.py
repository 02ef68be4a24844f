"""Whether a strip can be flown: by its satellite, within the settings, and beside other strips.

Faults are whole sentences for the user. `slack` loosens the limits that depend on the orbit by that
share, for strips that were planned before the orbit was updated.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Union

import numpy as np

from ..common.earth import GEOD
from ..common.i18n import mark, tr
from ..orbits import rules
from ..orbits.flight import window_s
from ..orbits.passes import Box, Craft, Pass
from ..orbits.pointing import Pointing, off_nadir_deg, pointing, slew_between_s
from ..orbits.steered import folds
from ..orbits.sun import sun_elevation_deg
from ..settings import Settings

AZIMUTH_TOLERANCE_DEG = 2.0
# What rounding to the millisecond and to a millionth of a degree may add.
_ROUNDING_S = 0.005
_ROUNDING_DEG = 1e-4
_ROUNDING_KM = 0.02
_SAMPLING_DEG = 0.03  # angles that the planner tests at fewer places along a strip
_SHORTEST_KM = 0.001  # below this a steered strip has no direction
_LEVEL = 1e-3  # of the forward axis, northward: flying due east or west

_TOO_OBLIQUE = mark("It looks {value:.1f}° off nadir, and the satellite can look {limit:g}° at most.")
_TOO_STEEP = mark("It looks {value:.1f}° off nadir, and the satellite must look at least {limit:g}°.")
_TOO_LONG = mark("It is {value:.1f} km long, and the satellite's longest strip is {limit:g} km.")
_TOO_SHORT = mark("It is {value:.1f} km long, and the satellite's shortest strip is {limit:g} km.")
_TOO_SLOW = mark("It takes {value:.1f} s, and the satellite's longest strip takes {limit:g} s.")
_TOO_BRIEF = mark("It takes {value:.1f} s, and the satellite's shortest strip takes {limit:g} s.")
_OVER = {
    "orbit": mark("It takes {value:.1f} s, and the satellite can image for {limit:g} s in one orbit."),
    "day": mark("It takes {value:.1f} s, and the satellite can image for {limit:g} s in one day."),
}
_TOO_PITCHED = mark("It looks {value:.1f}° ahead or behind, and the satellite can pitch {limit:g}° at most.")
_TOO_FAST = mark("It scans at {value:.1f} km/s, and the satellite's top speed is {limit:g} km/s.")
_PAST_OFF_NADIR = mark("It looks {value:.1f}° off nadir, and the settings allow {limit:g}°.")
_PAST_INCIDENCE = mark("Its incidence angle is {value:.1f}°, and the settings allow {limit:g}°.")
_TOO_COARSE = mark("Its resolution is {value:.2f} m, and the settings allow {limit:g} m.")
_USED = {
    "orbit": mark("{name} would image for {value:.1f} s in one orbit, and can for {limit:g} s."),
    "day": mark("{name} would image for {value:.1f} s in one day, and can for {limit:g} s."),
}

Passes = Union[Sequence[Pass], Mapping[int, Pass]]  # by number


class Clash(NamedTuple):
    """A rule of `orbits/rules.py` that a strip breaks together with another."""

    other: Box
    reason: str  # slew, strips_per_pass, imaging_per_orbit or imaging_per_day
    message: str


class StripFaults(NamedTuple):
    """The limits that a strip breaks by itself."""

    satellite: list[str]
    settings: list[str]
    seen: Pointing | None = None  # if it has one, to spare `all_clashes` the work


def strip_faults(overpass: Pass, box: Box, settings: Settings, origin_s: float) -> StripFaults:
    """`satellite_faults` and `settings_faults` for the price of one. It also takes the strips of flat tracks."""
    if overpass.craft.sensor is None:
        return StripFaults(_track_faults(overpass, box), [])
    seen = _seen(overpass, box)
    if isinstance(seen, str):
        return StripFaults([seen], [])
    return StripFaults(
        _satellite_faults(overpass, box, seen, 0), _settings_faults(overpass, box, seen, settings, origin_s), seen
    )


def satellite_faults(overpass: Pass, box: Box, slack: float = 0.0) -> list[str]:
    """The limits of the satellite's table that a strip breaks."""
    seen = _seen(overpass, box)
    return [seen] if isinstance(seen, str) else _satellite_faults(overpass, box, seen, slack)


def settings_faults(overpass: Pass, box: Box, settings: Settings, origin_s: float) -> list[str]:
    """The settings that a strip breaks. `origin_s` is the Unix time from which its times are counted."""
    seen = _seen(overpass, box)
    return [] if isinstance(seen, str) else _settings_faults(overpass, box, seen, settings, origin_s)


def clashes(passes: Passes, box: Box, others: Iterable[Box]) -> list[Clash]:
    """The other strips, of any satellites, that keep a satellite from taking this one."""
    craft = passes[box.pass_number].craft
    own = [other for other in others if other != box and passes[other.pass_number].craft.name == craft.name]
    if not own:
        return []
    own.sort(key=lambda other: other.start_s)
    before = [other for other in own if other.end_s <= box.start_s + _ROUNDING_S]
    rest = [other for other in own if other.end_s > box.start_s + _ROUNDING_S]
    at_once = [other for other in rest if other.start_s < box.end_s - _ROUNDING_S]
    # Its slews are from the last strip before it and to the first after it.
    slews = [(other, _slew_fault(passes, other, box)) for other in at_once + before[-1:]]
    slews += [(other, _slew_fault(passes, box, other)) for other in rest[len(at_once) :][:1]]
    found = [Clash(other, "slew", fault) for other, fault in slews if fault]

    nearest = min(own, key=lambda other: abs(other.start_s - box.start_s))
    spans = sorted((strip.start_s, strip.end_s) for strip in (*own, box))
    starts_s, most = [start_s for start_s, _ in spans], rules.most_strips(craft)
    runs = rules.runs_in_one_pass(starts_s, most + 1, craft.period_s)
    if any(starts_s[at] <= box.start_s <= starts_s[at + most] for at in runs):
        found.append(_too_many(craft, nearest))
    for limit in rules.imaging_limits(craft):
        used_s = rules.busiest_s(spans, (box.start_s, box.end_s), limit.window_s)
        found += _overdrawn(craft, nearest, limit, used_s)
    return found


def all_clashes(
    passes: Passes, boxes: Iterable[Box], seen: Mapping[Box, Pointing | None] | None = None
) -> Iterator[tuple[Box, Clash]]:
    """Every clash in a plan, each once, with the later strip of the two. It sweeps each satellite's strips in order.

    `seen` has the pointings that are known already.
    """
    flown: dict[str, list[Box]] = defaultdict(list)
    for box in sorted(boxes, key=lambda box: box.start_s):
        flown[passes[box.pass_number].craft.name].append(box)
    for own in flown.values():
        craft, spans = passes[own[0].pass_number].craft, [(box.start_s, box.end_s) for box in own]
        starts_s, most = [box.start_s for box in own], rules.most_strips(craft)
        for earlier, later in zip(own, own[1:]) if craft.sensor else ():
            if fault := _slew_fault(passes, earlier, later, seen):
                yield later, Clash(earlier, "slew", fault)
        for at in rules.runs_in_one_pass(starts_s, most + 1, craft.period_s):
            yield own[at + most], _too_many(craft, own[at])
        for limit in rules.imaging_limits(craft):
            for at, used_s in enumerate(rules.imaging_s(spans, starts_s, limit.window_s)):
                last = bisect_left(starts_s, starts_s[at] + limit.window_s) - 1
                # One strip that is too long by itself has no clash, but a fault of its own.
                for clash in _overdrawn(craft, own[at], limit, used_s) if last > at else ():
                    yield own[last], clash


def _satellite_faults(overpass: Pass, box: Box, seen: Pointing, slack: float) -> list[str]:
    satellite, duration_s = overpass.craft.satellite, box.end_s - box.start_s
    loose = 1 + slack if box.aim else 1  # a roll is commanded, so no orbit changes it
    angles_deg, aside = off_nadir_deg(seen.sights), seen.sights[1]
    pitch_deg = math.degrees(math.asin(np.abs(seen.sights[0]).max()))
    rows = [
        (seen.off_nadir_deg, satellite.max_roll_deg, loose, _ROUNDING_DEG, _TOO_OBLIQUE),
        (-angles_deg.min(), -satellite.min_roll_deg, 1 / loose, _ROUNDING_DEG, _TOO_STEEP),
        (seen.length_km, satellite.max_length_km, 1 + slack, _ROUNDING_KM, _TOO_LONG),
        (-seen.length_km, -(satellite.min_length_km or 0), 1 - slack, _ROUNDING_KM, _TOO_SHORT),
        (duration_s, satellite.max_duration_s, 1, _ROUNDING_S, _TOO_SLOW),
        (-duration_s, -(satellite.min_duration_s or 0), 1, _ROUNDING_S, _TOO_BRIEF),
    ]
    rows += [
        (duration_s, one.allowed_s, 1, _ROUNDING_S, _OVER[one.per]) for one in rules.imaging_limits(overpass.craft)
    ]
    if box.aim:
        rows += [
            (pitch_deg, satellite.max_pitch_deg, loose, _SAMPLING_DEG, _TOO_PITCHED),
            (seen.length_km / duration_s, satellite.scan_speed_km_s, 1.001, 0, _TOO_FAST),
        ]
    faults = list(_exceeded(rows))
    if box.aim and folds(overpass, box, 1 - slack):
        faults.append(tr("It scans so slowly that its footprint folds over. Make it longer, or scan it in less time."))
    if satellite.look_side == "left" and aside.min() < -1e-9:
        faults.append(tr("It looks to the right, and the satellite can only look left."))
    if satellite.look_side == "right" and aside.max() > 1e-9:
        faults.append(tr("It looks to the left, and the satellite can only look right."))
    return faults


def _settings_faults(overpass: Pass, box: Box, seen: Pointing, settings: Settings, origin_s: float) -> list[str]:
    faults = []
    if box.start_s < -_ROUNDING_S / 10 or box.end_s > window_s(settings)[1] + _ROUNDING_S / 10:
        faults.append(tr("It lies outside the dates."))
    step_s = settings.time_step_s
    if step_s and any(abs(math.remainder(time_s, step_s)) > 1e-4 for time_s in (box.start_s, box.end_s)):
        faults.append(tr("Its times are not on the time step of {step:g} s.").format(step=step_s))
    faults += _exceeded(
        [
            (seen.off_nadir_deg, settings.max_off_nadir_deg, 1, _ROUNDING_DEG, _PAST_OFF_NADIR),
            (seen.incidence_deg, settings.max_incidence_deg, 1, _SAMPLING_DEG, _PAST_INCIDENCE),
            (seen.resolution_m or 0, settings.max_resolution_m, 1.001, 0, _TOO_COARSE),
        ]
    )
    sun_deg = float(sun_elevation_deg(seen.xyz, origin_s + seen.times_s).min())
    if overpass.craft.optical and sun_deg < settings.min_sun_deg - _SAMPLING_DEG:
        message = tr("The sun is at {value:.1f}°, and the settings ask for at least {limit:g}°.")
        faults.append(message.format(value=sun_deg, limit=settings.min_sun_deg))
    return faults + list(_wrong_way(overpass, box, seen, settings))


def _track_faults(overpass: Pass, box: Box) -> list[str]:
    """A flat track is flown at 1 km a second."""
    length_km = box.end_s - box.start_s
    rows = [
        (abs(box.roll_deg), overpass.craft.roll_ranges_deg[-1][1], 1, _ROUNDING_DEG, _TOO_OBLIQUE),
        (length_km, overpass.max_s, 1, _ROUNDING_KM, _TOO_LONG),
        (-length_km, -overpass.min_s, 1, _ROUNDING_KM, _TOO_SHORT),
    ]
    return list(_exceeded(rows))


def _seen(overpass: Pass, box: Box) -> Pointing | str:
    """How a strip is pointed, or why it has no geometry to test."""
    if not box.end_s > box.start_s:
        return tr("It does not end after it starts.")
    if box.aim and overpass.craft.satellite.steering != "agile":
        return tr("It is steered, and the satellite can only roll.")
    if box.aim and not GEOD.inv(*box.aim)[2] >= 1000 * _SHORTEST_KM:
        return tr("Its aim points are not two different places on the Earth.")
    seen = pointing(overpass, box)
    if box.aim and seen.incidence_deg >= 90:
        return tr("Its ground is below the satellite's horizon at that time.")
    return seen


def _exceeded(rows: Iterable[tuple[float, float | None, float, float, str]]) -> Iterator[str]:
    """Rows hold a value, its upper limit, a factor and a margin that loosen the limit, and the sentence.

    A lower limit is given with both signs turned.
    """
    for value, limit, factor, margin, message in rows:
        if limit is not None and value > limit * factor + margin:
            yield tr(message).format(value=abs(value), limit=abs(limit))


def _wrong_way(overpass: Pass, box: Box, seen: Pointing, settings: Settings) -> Iterator[str]:
    if settings.direction != "both":
        northward = overpass.orbit_frame.states(seen.times_s)[1][0, 2]
        if settings.direction == "ascending" and northward.min() < -_LEVEL:
            yield tr("The satellite is flying south, and the settings ask for ascending passes.")
        if settings.direction == "descending" and northward.max() > _LEVEL:
            yield tr("The satellite is flying north, and the settings ask for descending passes.")
    if box.aim and settings.strip_azimuth_deg is not None:
        stray_deg = abs(math.remainder(GEOD.inv(*box.aim)[0] - settings.strip_azimuth_deg, 180))
        if stray_deg > AZIMUTH_TOLERANCE_DEG:
            message = tr("It runs {value:.1f}° off the strip azimuth of {limit:g}°.")
            yield message.format(value=stray_deg, limit=settings.strip_azimuth_deg)


def _slew_fault(passes: Passes, earlier: Box, later: Box, seen: Mapping[Box, Pointing | None] | None = None) -> str:
    """Why one strip of a satellite cannot follow another; empty if it can."""
    satellite, free_s = passes[earlier.pass_number].craft.satellite, later.start_s - earlier.end_s
    if free_s < -_ROUNDING_S:
        return tr("{name} is taking another strip at that time.").format(name=satellite.name)
    if free_s >= rules.longest_slew_s(satellite):
        return ""
    if earlier.aim or later.aim:
        first, second = ((seen or {}).get(one) or pointing(passes[one.pass_number], one) for one in (earlier, later))
        needed_s = slew_between_s(satellite, first.last, second.first)
    else:
        needed_s = rules.roll_slew_s(satellite, earlier.roll_deg, later.roll_deg)
    if free_s >= needed_s - 2 * _ROUNDING_S:
        return ""
    message = tr("{name} needs {needed:.1f} s to turn between the two strips, and has {free:.1f} s.")
    return message.format(name=satellite.name, needed=needed_s, free=max(free_s, 0))


def _too_many(craft: Craft, other: Box) -> Clash:
    message = tr("{name} can take at most {most} strips in one pass.")
    return Clash(other, "strips_per_pass", message.format(name=craft.name, most=rules.most_strips(craft)))


def _overdrawn(craft: Craft, other: Box, limit: rules.ImagingLimit, used_s: float) -> Iterator[Clash]:
    if used_s > limit.allowed_s + _ROUNDING_S:
        message = tr(_USED[limit.per]).format(name=craft.name, value=used_s, limit=limit.allowed_s)
        yield Clash(other, f"imaging_per_{limit.per}", message)
