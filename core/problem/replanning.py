"""Passes that the user has ruled out, and strips that the user has locked."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime
from typing import cast

import numpy as np

from ..common.i18n import tr
from ..common.times import as_utc
from ..errors import InputError
from ..model import AIM_FIELDS, ORDERED, Strip, Take
from ..orbits.passes import Box
from ..orbits.pointing import pointing
from ..orbits.propagation import PropagationError
from ..orbits.steered import written_aim
from .flyable import clashes, satellite_faults
from .problem import Problem

_MARGIN_S = 30.0
_SLACK = 0.01  # of lengths and steered angles: the orbit may have been updated since the strip was planned


def _seconds(take: Take, origin_s: float) -> tuple[float, float]:
    start, end = as_utc(take.start_utc), as_utc(take.end_utc)
    return round(start.timestamp() - origin_s, 3), round(end.timestamp() - origin_s, 3)


def box_of(take: Take, pass_number: int, origin_s: float) -> Box:
    aim = tuple(value for value in (take.start_lon, take.start_lat, take.end_lon, take.end_lat) if value is not None)
    return Box(pass_number, *_seconds(take, origin_s), 0.0 if aim else take.roll_deg, aim)


def rule_out(problem: Problem, excluded: Sequence[Take], origin_s: float) -> None:
    hit = set()
    for take in excluded:
        start_s, end_s = _seconds(take, origin_s)
        found = {
            overpass
            for overpass in problem.passes + problem.loose_passes
            if overpass.craft.name == take.satellite and overpass.start_s <= end_s and start_s <= overpass.end_s
        }
        if not found and not problem.history:  # or the pass may only see ground that has come back since
            message = tr("{name} has no pass at {time:%Y-%m-%d %H:%M} to rule out.")
            problem.warnings.append(message.format(name=take.satellite, time=take.start_utc))
        hit |= found
    problem.ruled_out = [overpass for overpass in problem.passes if overpass in hit]
    problem.passes = [overpass for overpass in problem.passes if overpass not in hit]
    problem.loose_passes = [overpass for overpass in problem.loose_passes if overpass not in hit]


def lock_name(take: Take, strip: Strip | None = None) -> str:
    """To begin a sentence with."""
    if strip is not None and strip.status == ORDERED:
        return tr("Ordered strip {id}").format(id=strip.id)
    return tr("The locked strip of {name} at {time:%Y-%m-%d %H:%M:%S}").format(name=take.satellite, time=take.start_utc)


def take_from(problem: Problem, box: Box) -> Take:
    """The command for a box, with the place where its middle lies."""
    overpass = problem.passes[box.pass_number]
    seen = pointing(overpass, box)
    start, end = (cast(datetime, problem.utc(time_s)) for time_s in (box.start_s, box.end_s))
    middle = len(seen.times_s) // 2
    places = {"centre_lon": float(seen.lon_deg[middle]), "centre_lat": float(seen.lat_deg[middle])}
    return Take(overpass.craft.name, start, end, seen.roll_deg, **dict(zip(AIM_FIELDS, box.aim)), **places)


def written(box: Box) -> Box:
    """As it will be commanded, so that what is tested is what is stored."""
    times_s = round(float(box.start_s), 3), round(float(box.end_s), 3)
    return Box(box.pass_number, *times_s, round(float(box.roll_deg), 6) + 0.0, written_aim(box.aim))


def lock(problem: Problem, takes: Sequence[Take]) -> None:
    """Each locked strip gets a pass of its own, so it holds even outside the dates."""
    for take in dict.fromkeys(takes):
        try:
            flight = problem.flights[take.satellite]
            box = box_of(take, len(problem.passes), flight.origin_s)
            whole = len(box.aim) in (0, 4) and np.isfinite([box.roll_deg, *box.aim]).all()
            if not whole or not 0 < box.end_s - box.start_s <= flight.orbit.period_s / 2 + 1:
                raise _unflyable(take, [tr("Its times, roll or aim points are incomplete or impossible.")])
            overpass = flight.cut(box.start_s - _MARGIN_S, box.end_s + _MARGIN_S, constrained=False)
        except (KeyError, PropagationError):
            message = tr("{strip} needs that satellite and its orbit. Add the satellite or unlock the strip.")
            raise InputError(message.format(strip=lock_name(take)), "locked") from None
        overpass.seen_s, overpass.number = (box.start_s, box.end_s), box.pass_number
        faults = satellite_faults(overpass, box, _SLACK)
        if faults := faults or [clash.message for clash in clashes([*problem.passes, overpass], box, problem.locked)]:
            raise _unflyable(take, faults)
        problem.locked.append(box)
        problem.passes.append(overpass)
        problem.takes[box] = take
    most = problem.settings.max_strips
    if most and len(problem.locked) > most:
        message = tr("{locked} strips are locked or ordered, but the plan may have only {most}.")
        raise InputError(message.format(locked=len(problem.locked), most=most), "max_strips")


def _unflyable(take: Take, faults: list[str]) -> InputError:
    message = tr("{strip} is one that the satellite cannot fly. {faults} Unlock it.")
    return InputError(message.format(strip=lock_name(take), faults=" ".join(faults)), "locked")
