"""Locked strips that the user may want to release."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..common.earth import GEOD
from ..common.geometry import rings
from ..common.i18n import tr
from ..ground.relief import box_of_terrain, outside
from ..model import ORDERED, LockFault, Strip, Take, take_of
from ..orbits.passes import Box
from ..problem.flyable import strip_faults
from ..problem.problem import Problem
from ..problem.replanning import lock_name

_MOVED_KM = 0.5  # footprints are drawn no better than this
_NOTHING = 1e-7  # of a strip's area


def lock_faults(problem: Problem, boxes: Sequence[Box], strips: Sequence[Strip]) -> tuple[LockFault, ...]:
    faults = []
    for box, strip in zip(boxes, strips):
        if strip.held:
            take = problem.takes.get(box) or take_of(strip)
            faults += [LockFault(take, reason, message) for reason, message in _faults(problem, box, strip, take)]
    return tuple(faults)


def terrain_warnings(problem: Problem, strips: Sequence[Strip]) -> list[str]:
    """Terrain is read only round the region, and a lock can lie anywhere."""
    kept = problem.terrain and box_of_terrain(problem.terrain)
    if not kept:
        return []
    numbers = [str(s.id) for s in strips if s.held and outside(kept, *np.vstack(rings(s.geometry)).T).any()]
    message = tr(
        "These strips reach beyond the terrain that the plan keeps, and are drawn there with the heights of its "
        "edge: {numbers}."
    )
    return [message.format(numbers=", ".join(numbers))] if numbers else []


def _faults(problem: Problem, box: Box, strip: Strip, take: Take) -> Iterator[tuple[str, str]]:
    name, overpass = lock_name(take, strip), problem.passes[box.pass_number]
    advice = tr("Check it with the operator.") if strip.status == ORDERED else tr("Release it unless you need it.")
    if take.centre_lon is not None and take.centre_lat is not None:
        moved_km = GEOD.inv(take.centre_lon, take.centre_lat, strip.centre_lon, strip.centre_lat)[2] / 1000
        if moved_km > _MOVED_KM:
            message = tr(
                "{strip} lies {distance:,.1f} km from where it was locked: it keeps its times, and the orbit or "
                "the ground's height has changed. Release it to plan that ground again."
            )
            yield "moved", message.format(strip=name, distance=moved_km)
    if strip.gained_km2 <= _NOTHING * strip.area_km2:
        if problem.ground.finished or not problem.ground.intersects(strip.geometry):
            message = tr("{strip} covers none of the ground that is wanted. {advice}")
            yield "no_gain", message.format(strip=name, advice=advice)
        elif not problem.weather and not problem.settings.sidelap_km:  # or a second image may be of use
            yield "no_gain", tr("{strip} adds nothing to the other strips. {advice}").format(strip=name, advice=advice)
    limits = strip_faults(overpass, box, problem.settings, problem.origin_s or 0.0)
    if broken := limits.satellite:  # by no more than the slack that a lock is given
        message = tr("{strip} is beyond its satellite's limits. {faults} {advice}")
        yield "breaks_limits", message.format(strip=name, faults=" ".join(broken), advice=advice)
    if broken := limits.settings:
        message = tr("{strip} breaks the settings. {faults} {advice}")
        yield "breaks_settings", message.format(strip=name, faults=" ".join(broken), advice=advice)
