"""A rough centre line for a new steered strip: the straight band through a gap that is worth most for its time."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...common.earth import left_of, unit
from ...orbits.pointing import turn_deg
from ...orbits.sensor import slew_s
from .envelope import Envelope
from .fitting import Wanted, best_stretch
from .timetable import Opening

_MOST_POINTS = 500  # on which azimuths are compared
_ACROSS_BINS = 4  # in one width
_ALONG_WIDTHS = np.array([0.5, 1, 2, 3, 5, 8, 12, 20, 35])  # the lengths that are compared, on each side of the anchor
_ALONG_EDGES = np.concatenate([-_ALONG_WIDTHS[::-1], [0], _ALONG_WIDTHS])


class Proposal(NamedTuple):
    """A line, and the charge for each km of its length that decided where it ends."""

    ends: np.ndarray  # shaped (3, 2)
    charge_km: float
    cramped: bool  # whether it would be longer if there were more time


class StripRequest(NamedTuple):
    """What a new strip is asked to do."""

    anchor: np.ndarray  # it goes over this place ...
    time_s: float  # ... at about this time
    opening: Opening
    longest_km: float
    charge_km2: float
    thrift: float  # from 0 to 1: it passes over ground that fills less than this share of its band
    hop_km: float  # the longest stretch without wanted ground that it may cross
    azimuths: int  # to compare
    along: np.ndarray | None  # the one direction that it must have, if so
    side: np.ndarray | None  # its edge lies on the anchor, and the strip on this side of it


def propose(envelope: Envelope, wanted: Wanted, request: StripRequest, rng: np.random.Generator) -> Proposal | None:
    """None if there is no time for a strip, or no wanted ground."""
    overpass, anchor = envelope.overpass, request.anchor
    state = np.array(envelope.ephemeris.state(request.time_s))
    left = left_of(state[3:6], anchor)
    plane = np.array([left_of(-left, anchor), left, unit(anchor)])  # along the ground track, to its left, and up
    flat = plane @ wanted.xyz
    reach_km = min(request.longest_km + overpass.craft.swath_km, 4 * overpass.reach_km)
    near = (flat[2] > plane[2] @ anchor * math.cos(min(reach_km / (plane[2] @ anchor), 1)) - 10).nonzero()[0]
    if not len(near):
        return None
    flat, weights = flat[:2].take(near, axis=1), wanted.weights.take(near)
    angles = _angles(request, plane[:2], flat, weights, rng)
    cos, sin = np.cos(angles), np.sin(angles)

    # A band is wider by the range, and by the slant of the ground across it.
    ray = anchor - state[:3]
    ahead_km, aside_km, below_km = (plane @ ray).tolist()
    slants = np.hypot(1, (aside_km * cos - ahead_km * sin) / below_km)
    widths_km = 2 * math.radians(overpass.core_deg) * math.sqrt(ray @ ray) * slants
    widths_km = np.minimum(widths_km, overpass.craft.max_swath_km - overpass.sidelap_km)
    ways, turns_s = _turns_s(envelope, request, state, ray, plane[:2].T @ np.array([cos, sin]), rng)
    speed_km_s = overpass.craft.satellite.scan_speed_km_s
    longest_km = np.minimum((request.opening.free_s - turns_s) * speed_km_s, request.longest_km)
    if longest_km.max() < envelope.shortest_km:
        return None

    close = np.abs(flat).max(axis=0) < widths_km[0] / 2
    density = float(weights @ close) / widths_km[0]  # for each km, at the anchor
    charges_km = np.maximum(request.charge_km2 * widths_km, request.thrift * density)
    if request.side is not None:
        at, offset = 0, math.copysign(0.5, request.side @ (plane[1] * cos[0] - plane[0] * sin[0]))
    else:
        worths = _worths(flat, weights, cos, sin, widths_km, longest_km, charges_km)
        worths -= (turns_s * speed_km_s * request.thrift * density / 2)[:, None]
        worths[longest_km < envelope.shortest_km] = -np.inf
        at, first = divmod(int(worths.argmax()), _ACROSS_BINS)
        offset = (first + 0.5) / _ACROSS_BINS - 0.5
    axes, width_km = np.array([[cos[at], sin[at]], [-sin[at], cos[at]]]), float(widths_km[at])
    x_km, y_km = axes @ flat
    held = (np.abs(y_km - offset * width_km) <= 0.55 * width_km).nonzero()[0]
    if not len(held):
        return None
    held = held.take(x_km.take(held).argsort())
    x_km, weights = x_km.take(held), weights.take(held)
    pieces = np.add.accumulate(np.diff(x_km, prepend=x_km[0]) > request.hop_km)
    nearest = int(np.abs(x_km).argmin())
    weights[nearest] += weights.sum()  # so that the stretch holds the anchor
    piece = slice(*pieces.searchsorted((pieces[nearest], pieces[nearest] + 1)))
    x_km, weights = x_km[piece], weights[piece]
    first, last = best_stretch(x_km, weights, float(charges_km[at]), float(longest_km[at]))
    corners = np.array([[x_km[first] - 0.01, x_km[last] + 0.01], [offset * width_km] * 2])[:, :: ways[at]]
    ends = anchor[:, None] + (axes @ plane[:2]).T @ corners
    return Proposal(
        ends - np.outer(anchor, (corners**2).sum(axis=0) / (2 * anchor @ anchor)),
        float(charges_km[at]),
        bool(x_km[last] - x_km[first] > longest_km[at] - width_km and longest_km[at] < request.longest_km),
    )


def _angles(
    request: StripRequest, plane: np.ndarray, flat: np.ndarray, weights: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Directions to compare, from the ground track: evenly spread, towards other gaps, and along the next strips."""
    if request.along is not None:
        return np.array([math.atan2(plane[1] @ request.along, plane[0] @ request.along)])
    count, running = request.azimuths // 2 + 1, weights.cumsum()
    gaps = flat.take(running.searchsorted(rng.random(count - 1) * running[-1]), axis=1)
    known = [
        plane @ other.line.headings[0]
        for other in (request.opening.before, request.opening.after)
        if other and other.line
    ]
    even = (np.arange(count) + rng.random()) * (math.pi / count)
    return np.concatenate([even, np.arctan2(gaps[1], gaps[0]), [math.atan2(y, x) for x, y in known]])


def _turns_s(
    envelope: Envelope,
    request: StripRequest,
    state: np.ndarray,
    ray: np.ndarray,
    headings: np.ndarray,
    rng: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray]:
    """For each heading: which way to scan it, 1 or -1, and the time for the turns from and to the next strips."""
    before, after = request.opening.before, request.opening.after
    count, satellite = headings.shape[1], envelope.overpass.craft.satellite
    if not (before or after):
        return np.full(count, 1 if rng.random() < 0.5 else -1), np.zeros(count)
    axes = state[3:].reshape(3, 3)
    sight = axes @ unit(ray)
    x, y, z = sight.tolist()
    lines = np.array([[0, z, -y], [-z, 0, x], [y, -x, 0]]) @ axes @ headings  # each heading × the boresight
    lines /= np.sqrt((lines * lines).sum(axis=0))
    attitudes = np.array([np.repeat(sight[:, None], 2 * count, axis=1), np.hstack([lines, -lines])])
    turns_s = np.zeros(2 * count)
    for attitude in filter(None, (before and before.last, after and after.first)):
        turns_s += slew_s(satellite, turn_deg(satellite, np.array(attitude), attitudes))
    forward = turns_s[:count] + 1e-6 * rng.normal() < turns_s[count:]
    return np.where(forward, 1, -1), np.minimum(turns_s[:count], turns_s[count:])


def _worths(
    flat: np.ndarray,
    weights: np.ndarray,
    cos: np.ndarray,
    sin: np.ndarray,
    widths_km: np.ndarray,
    longest_km: np.ndarray,
    charges_km: np.ndarray,
) -> np.ndarray:
    """For each direction and each place of the anchor across the band: its weight less the charge for its length."""
    stride = len(weights) // _MOST_POINTS + 1
    flat, weights = flat[:, ::stride], weights[::stride] * stride
    across = np.array([-sin, cos]).T * (_ACROSS_BINS / widths_km)[:, None] @ flat + _ACROSS_BINS
    direction, point = (np.abs(across - _ACROSS_BINS) < _ACROSS_BINS - 0.5).nonzero()
    along = (cos.take(direction) * flat[0].take(point) + sin.take(direction) * flat[1].take(point)) / widths_km.take(
        direction
    )
    shape = len(cos), 2 * _ACROSS_BINS, len(_ALONG_EDGES) + 1
    cells = (direction * shape[1] + (across[direction, point] + 0.5).astype(np.intp)) * shape[
        2
    ] + _ALONG_EDGES.searchsorted(along)
    table = np.bincount(cells, weights.take(point), math.prod(shape)).reshape(shape).cumsum(axis=1)
    bands = (table[:, _ACROSS_BINS:] - table[:, :_ACROSS_BINS]).cumsum(axis=2)[:, :, :-1]  # up to each edge
    middle, lengths_km = len(_ALONG_WIDTHS), widths_km[:, None] * _ALONG_WIDTHS
    charges = np.where(
        lengths_km <= np.maximum(longest_km[:, None] * 0.7, lengths_km[:, :1]), lengths_km * charges_km[:, None], np.inf
    )[:, None]
    ahead = (bands[:, :, middle + 1 :] - charges).max(axis=2)
    behind = (bands[:, :, middle - 1 :: -1] + charges).min(axis=2)
    return np.asarray(ahead - behind)
