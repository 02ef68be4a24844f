"""Strips and passes in the user's terms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..common.earth import GEOD, norm
from ..common.monitor import Monitor
from ..ground.surface import PLANE
from ..model import PLANNED, Overflight, Strip
from ..orbits.footprints import ground_track, length_km
from ..orbits.passes import Box, Pass
from ..orbits.pointing import pointing
from ..orbits.steered import frame_of, half_fov_deg
from ..orbits.sun import sun_elevation_deg
from ..problem.problem import Problem
from ..solver.evaluator import Evaluator
from .clouds import cloud_pct

_ACROSS = np.linspace(-1, 1, 17)[:, None]
_PLACES = 6  # decimals of a degree


def describe_strip(
    evaluator: Evaluator, box: Box, number: int, order_in_pass: int, gained_km2: float, gained_cells: int
) -> Strip:
    problem, shape, take = evaluator.problem, evaluator.footprint(box), evaluator.written(box)
    overpass, known = problem.passes[box.pass_number], problem.known.get(box)
    strip = Strip(
        number=number,
        satellite=overpass.craft.name,
        start_utc=problem.utc(take.start_s),
        end_utc=problem.utc(take.end_s),
        roll_deg=float(take.roll_deg),
        side=_side(take.roll_deg),
        direction=_direction(overpass, take.start_s, take.end_s),
        length_km=length_km(overpass, take),
        width_km=_width_km(overpass, take),
        sun_elevation_deg=None,
        resolution_m=None,
        area_km2=problem.ground.surface.area_km2(shape),
        gained_km2=gained_km2,
        gained_cells=gained_cells,
        cloud_pct=cloud_pct(evaluator, box),
        locked=known.locked if known else box in problem.locked,
        geometry=shape,
        id=known.id if known else number,
        status=known.status if known else PLANNED,
    )
    if overpass.craft.sensor is None or problem.origin_s is None:
        return strip

    seen, middle_s = pointing(overpass, take), problem.origin_s + (take.start_s + take.end_s) / 2
    (from_lon, centre_lon, to_lon), (from_lat, centre_lat, to_lat) = (
        degrees[[0, len(degrees) // 2, -1]].round(_PLACES).tolist() for degrees in (seen.lon_deg, seen.lat_deg)
    )
    start_lon, start_lat, end_lon, end_lat = map(float, take.aim) if take.aim else (None,) * 4
    roll_deg = round(seen.roll_deg, _PLACES) + 0.0 if take.aim else strip.roll_deg
    return replace(
        strip,
        roll_deg=roll_deg,
        side=_side(roll_deg),
        sun_elevation_deg=float(sun_elevation_deg(seen.xyz, problem.origin_s + seen.times_s).min()),
        resolution_m=seen.resolution_m,
        off_nadir_deg=seen.off_nadir_deg,
        incidence_deg=seen.incidence_deg,
        local_solar_h=(middle_s / 3600 + centre_lon / 15) % 24,
        pitch_deg=seen.pitch_deg,
        azimuth_deg=seen.azimuth_deg,
        order_in_pass=order_in_pass,
        start_lon=start_lon,
        start_lat=start_lat,
        end_lon=end_lon,
        end_lat=end_lat,
        centre_lon=centre_lon,
        centre_lat=centre_lat,
        from_lon=from_lon,
        from_lat=from_lat,
        to_lon=to_lon,
        to_lat=to_lat,
    )


def by_pass(problem: Problem, boxes: Sequence[Box]) -> dict[int, list[Box]]:
    """In time order. A locked strip goes with the ordinary pass that it lies in, or else with its fellow locks."""
    taken: dict[int, list[Box]] = {}
    for box in sorted(boxes, key=lambda box: box.start_s):
        taken.setdefault(problem.hosts.get(box.pass_number, box.pass_number), []).append(box)
    return taken


def describe_passes(problem: Problem, taken: dict[int, list[Box]], monitor: Monitor) -> tuple[Overflight, ...]:
    found: list[Overflight] = []
    for overpass in sorted(problem.passes, key=lambda one: 0 if problem.origin_s is None else one.seen_s[0]):
        monitor.step(len(found) / len(problem.passes))
        if overpass.number < problem.choices or overpass.number in taken:
            found.append(describe_pass(problem, overpass, taken.get(overpass.number, [])))
    return tuple(found)


def describe_pass(problem: Problem, overpass: Pass, boxes: list[Box]) -> Overflight:
    start_s, end_s = overpass.seen_s
    track, direction = ground_track(overpass, problem.ground.surface), _direction(overpass, start_s, end_s)
    start_s, end_s = min([start_s] + [box.start_s for box in boxes]), max([end_s] + [box.end_s for box in boxes])
    return Overflight(overpass.craft.name, problem.utc(start_s), problem.utc(end_s), direction, len(boxes), track)


def _side(roll_deg: float) -> str:
    return "left" if roll_deg > 0 else "right" if roll_deg < 0 else "nadir"


def _direction(overpass: Pass, start_s: float, end_s: float) -> str:
    return "ascending" if overpass.frame.ascends(start_s, end_s) else "descending"


def _width_km(overpass: Pass, box: Box) -> float:
    """Along the sensor line at its middle, as on a map."""
    (frame, centre_deg), middle_s = frame_of(overpass, box), np.array([box.start_s + box.end_s]) / 2
    across = frame.ground(middle_s, centre_deg + half_fov_deg(overpass, box, middle_s) * _ACROSS)[..., 0]
    if frame.surface is PLANE:
        return float(norm(across[:, -1] - across[:, 0]))
    if overpass.swaths is not None:  # the limit holds from end to end, however the line winds over hills
        across = across[:, [0, -1]]
    return float(GEOD.line_length(*frame.surface.to_xy(across))) / 1000
