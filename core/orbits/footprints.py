"""Rectangles of a pass frame, drawn on the ground."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable

import numpy as np
from shapely.geometry import LineString, MultiLineString, Polygon
from shapely.geometry import box as rectangle
from shapely.geometry.base import BaseGeometry

from ..common.geometry import polygonal, polygons, rings, union
from ..ground.surface import PLANE, Surface
from .passes import Box, Pass
from .pointing import pointing
from .steered import SteeredFrame, frame_of, half_fov_deg, margins_of
from .swath import THINNEST_DEG

_FIRST_STEP_KM = 100.0
_FIRST_STEERED_STEP_KM = 25.0  # their edges may bend both ways
_MOST_HALVINGS = 14  # only edges that graze a pole need this many


def drawing_error_km(overpass: Pass) -> float:
    """No drawn edge is farther than this from the true one."""
    return min(0.015, overpass.craft.swath_km / 1000)


def footprint(overpass: Pass, box: Box, surface: Surface) -> BaseGeometry:
    return _draw_strip(overpass, box, 0.0, 0.0, surface)


def core_footprint(overpass: Pass, box: Box, surface: Surface) -> BaseGeometry:
    return _draw_strip(overpass, box, *margins_of(overpass, box), surface)


def reach(overpass: Pass, surface: Surface) -> BaseGeometry:
    """All that the pass could image near the region."""
    if overpass.drawn_reach is None:
        overpass.drawn_reach = draw(overpass, reach_in_frame(overpass), surface)
    return overpass.drawn_reach


def reach_in_frame(overpass: Pass) -> BaseGeometry:
    return union(_bands(overpass))


def draw(overpass: Pass, shape: BaseGeometry, surface: Surface, error_km: float = 0.0) -> BaseGeometry:
    """Polygons in a pass's times and rolls, on the ground. `error_km` may allow more than the usual error."""
    drawn = []
    for part in polygons(shape):
        outline, *holes = (
            _draw_ring(overpass, overpass.frame.ground, ring.T, overpass.speed_km_s, surface, error_km=error_km)
            for ring in rings(part)
        )
        drawn.append(polygonal(outline.difference(union(holes))) if holes else outline)
    return union(drawn)


def _bands(overpass: Pass) -> Iterator[BaseGeometry]:
    """A rectangle for each band of roll, since the sun may allow each one different times."""
    half_deg = overpass.widest_half_deg
    for low_deg, high_deg in overpass.roll_ranges_deg:
        inner = [] if overpass.lit is None else [edge for edge in overpass.lit[0] if low_deg < edge < high_deg]
        edges_deg = np.array([low_deg, *inner, high_deg])
        starts_s, ends_s = overpass.times_s((edges_deg[:-1] + edges_deg[1:]) / 2)
        if overpass.lit is not None and overpass.leads is not None:
            bands = overpass.lit[0][1:-1].searchsorted((edges_deg[:-1] + edges_deg[1:]) / 2)
            starts_s, ends_s = overpass.lit[1][bands], overpass.lit[2][bands]
        for low, high, start_s, end_s in zip(edges_deg, edges_deg[1:], starts_s, ends_s):
            first_s = max(start_s, overpass.seen_s[0] - overpass.lead_s)
            last_s = min(end_s, overpass.seen_s[1] + overpass.lead_s)
            if end_s - start_s + 2 * overpass.lead_s >= overpass.min_s and first_s < last_s:
                band = rectangle(first_s, low - half_deg(low), last_s, high + half_deg(high))
                if overpass.leads is not None:
                    band = polygonal(band.intersection(_swept(overpass, *overpass.leads)))
                yield band


def _swept(overpass: Pass, rolls_deg: np.ndarray, leads_s: np.ndarray) -> BaseGeometry:
    """What an agile satellite's cone passes over while it has the region in reach."""
    behind, ahead = (overpass.seen_s[0] - leads_s, rolls_deg), (overpass.seen_s[1] + leads_s, rolls_deg)
    return Polygon(np.vstack([np.column_stack(behind), np.column_stack(ahead)[::-1]]))


def length_km(overpass: Pass, box: Box) -> float:
    """Of the centre line, as on a map."""
    return box.end_s - box.start_s if overpass.craft.sensor is None else pointing(overpass, box).length_km


def ground_track(overpass: Pass, surface: Surface) -> BaseGeometry:
    first_s, last_s = overpass.seen_s
    steps = 1 + int((last_s - first_s) * overpass.speed_km_s / _FIRST_STEP_KM)
    points = np.array(overpass.frame.track(first_s + (last_s - first_s) / steps * np.arange(steps + 1))).T
    jumps = (np.abs(points[1:, 0] - points[:-1, 0]) > 180).nonzero()[0]
    if surface is PLANE or not len(jumps):
        return LineString(points)
    parts = [list(part) for part in np.split(points, np.add(jumps, 1))]
    for before, after in zip(parts, parts[1:]):
        (lon, lat), (next_lon, next_lat) = before[-1], after[0]
        edge = np.copysign(180, lon)
        crossing = lat + (next_lat - lat) * (edge - lon) / (next_lon + 2 * edge - lon)
        before.append((edge, crossing))
        after.insert(0, (-edge, crossing))
    return MultiLineString([np.array(part) for part in parts])


def _draw_strip(overpass: Pass, box: Box, margin_deg: float, pad_s: float, surface: Surface) -> BaseGeometry:
    """Less an angle off each side and a time off each end."""
    (frame, centre_deg), half_deg = frame_of(overpass, box), overpass.craft.fov_deg / 2 - margin_deg
    start_s, end_s, low, high = box.start_s + pad_s, box.end_s - pad_s, centre_deg - half_deg, centre_deg + half_deg
    ring = np.array([[start_s, end_s, end_s, start_s, start_s], [low, low, high, high, low]])

    def narrowed(times_s: np.ndarray, angles_deg: np.ndarray) -> np.ndarray:
        """The ring is that of the full field of view. Each of its sensor lines shrinks about the boresight."""
        share = np.maximum(half_fov_deg(overpass, box, times_s) - margin_deg, THINNEST_DEG) / half_deg
        return frame.ground(times_s, centre_deg + (angles_deg - centre_deg) * share)

    ground = frame.ground if overpass.swaths is None else narrowed
    if isinstance(frame, SteeredFrame):
        return _draw_ring(overpass, ground, ring, frame.speed_km_s, surface, _FIRST_STEERED_STEP_KM)
    return _draw_ring(overpass, ground, ring, overpass.speed_km_s, surface)


def _draw_ring(
    overpass: Pass,
    ground: Callable[[np.ndarray, np.ndarray], np.ndarray],
    ring: np.ndarray,
    speed_km_s: float,
    surface: Surface,
    step_km: float = _FIRST_STEP_KM,
    error_km: float = 0.0,
) -> BaseGeometry:
    """A closed ring of times and angles, with edges halved until they are straight enough on the map."""
    along_s, across_deg = np.abs(np.diff(ring))
    # On terrain no bump may hide between two points.
    across_km = across_deg * overpass.km_per_deg / np.cos(np.radians(np.abs(ring[1]).max())) ** 2
    counts = np.maximum(
        along_s * speed_km_s // min(step_km, surface.detail_km / 2), across_km // (surface.detail_km / 2)
    )
    steps = np.cumsum([0, *(1 + counts)])
    # Each edge is tested at its middle, so those are found together with its ends.
    places = np.arange(2 * steps[-1] + 1) / 2
    points = ground(*(np.interp(places, steps, values) for values in ring))
    kept_places, kept = [places[:-1:2]], [points[:, :-1:2]]
    firsts, middles, lasts, places, half = points[:, :-1:2], points[:, 1::2], points[:, 2::2], places[1::2], 0.5
    for _ in range(_MOST_HALVINGS):
        at = (surface.stray_km(firsts, middles, lasts) > max(drawing_error_km(overpass), error_km)).nonzero()[0]
        if not len(at):
            break
        kept_places.append(places[at])
        kept.append(middles[:, at])
        firsts, lasts = np.hstack([firsts[:, at], kept[-1]]), np.hstack([kept[-1], lasts[:, at]])
        half /= 2
        places = np.concatenate([places[at] - half, places[at] + half])
        middles = ground(*(np.interp(places, steps, values) for values in ring))
    return surface.polygon(*surface.to_xy(np.hstack(kept)[:, np.concatenate(kept_places).argsort()]))
