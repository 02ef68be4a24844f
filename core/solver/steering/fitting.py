"""Moving a steered strip's centre line so that the strip gains most: sideways, by a small turn, and at its ends."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..outline import Outline

_STEEPEST_HUG = 0.07  # a strip that turned more to hug its neighbour would make the sweep fan out
_HAIR_KM = 0.005
_MOST_TILTS, _MOST_SORTED = 15, 2_000  # tilts compared, and points times tilts


class Wanted(NamedTuple):
    """Uncovered sample points, and what each would gain."""

    xyz: np.ndarray
    weights: np.ndarray


class Leeway(NamedTuple):
    """How a line may change."""

    aside_km: float
    tilts: tuple[float, float]  # the least and the greatest change of slope, to the left
    longest_km: float
    overrun_km: float  # ground goes on past its last sample point, so the strip does too
    charge_km: float  # for each km of its length
    side: int = 0  # 1 or -1: its right or its left edge must leave no wanted ground outside it
    overlap_km: float = 0.0  # by which that edge then clears the last point


class Refit(NamedTuple):
    """A better centre line."""

    ends: np.ndarray  # shaped (3, 2)
    later_km: float  # it starts so much farther along
    moved_km: float  # the most that an end has moved, where a move along the line counts a tenth


def refitted(outline: Outline, wanted: Wanted, leeway: Leeway) -> Refit | None:
    """First the stretch that is worth having, then the best shift and tilt for that stretch, then the ends again."""
    points, x_km, y_km = outline.near(wanted.xyz, leeway.aside_km, leeway.longest_km)
    along_km = outline.along_km(x_km, y_km)
    order = along_km.argsort()
    x_km, y_km, along_km = x_km.take(order), y_km.take(order), along_km.take(order)
    weights = wanted.weights.take(points.take(order))
    # The strip holds a point if it shifts to the left by between these two distances.
    right_km, left_km = outline.edges_km(x_km)
    least_km, most_km = y_km - left_km, y_km - right_km
    margin_km = leeway.overrun_km + outline.end_inset_km + outline.pad_km
    longest_km = max(leeway.longest_km - 2 * margin_km, leeway.longest_km / 2)

    reached = ((least_km < leeway.aside_km) & (most_km > -leeway.aside_km)).nonzero()[0]
    if not len(reached):
        return None
    first, last = best_stretch(along_km.take(reached), weights.take(reached), leeway.charge_km, longest_km)
    stretch = reached[first : last + 1]
    middle_km = (along_km[stretch[0]] + along_km[stretch[-1]]) / 2
    half_km = max(along_km[stretch[-1]] - middle_km, outline.width_km / 2)
    x_km -= middle_km
    move = _hugging if leeway.side else _best_shift
    shift_km, tilt = move(x_km[stretch], least_km[stretch], most_km[stretch], weights[stretch], half_km, leeway)

    shifts_km = shift_km + tilt * x_km
    held = ((least_km <= shifts_km) & (shifts_km <= most_km)).nonzero()[0]
    if not len(held):
        return None
    along_km = along_km.take(held) + tilt * (y_km - shifts_km).take(held)
    order = along_km.argsort(kind="stable")
    along_km = along_km.take(order)
    first, last = best_stretch(along_km, weights.take(held.take(order)), leeway.charge_km, longest_km)
    ends_km = float(along_km[first]) - margin_km, float(along_km[last]) + margin_km
    asides_km = [shift_km + tilt * (end_km - middle_km) for end_km in ends_km]
    old_km = outline.half_length_km + outline.pad_km
    moved_km = max(abs(ends_km[0] + old_km) / 10, abs(ends_km[1] - old_km) / 10, *map(abs, asides_km))
    return Refit(np.array(list(map(outline.place, ends_km, asides_km))).T, ends_km[0] + old_km, moved_km)


def best_stretch(along_km: np.ndarray, weights: np.ndarray, charge_km: float, longest_km: float) -> tuple[int, int]:
    """The first and last of the ascending points whose weight exceeds the charge for their length by most."""
    through = np.add.accumulate(weights) - charge_km * along_km
    before = through - weights
    last = int((through - np.minimum.accumulate(before)).argmax())
    first = int(before[: last + 1].argmin())
    if along_km[last] - along_km[first] <= longest_km:
        return first, last
    # Too long: take the best stretch of full length, and trim that.
    stops = along_km.searchsorted(along_km + longest_km, "right")
    start = int((through.take(stops - 1) - before).argmax())
    first, last = best_stretch(along_km[start : stops[start]], weights[start : stops[start]], charge_km, np.inf)
    return start + first, start + last


def _hugging(
    x_km: np.ndarray, least_km: np.ndarray, most_km: np.ndarray, weights: np.ndarray, half_km: float, leeway: Leeway
) -> tuple[float, float]:
    """The shift at x = 0 and the tilt that put one edge on the outermost point, and hold most weight."""
    near_km, far_km = (most_km, least_km) if leeway.side > 0 else (-least_km, -most_km)
    tilts = _tilts(min(leeway.aside_km / half_km, _STEEPEST_HUG), _MOST_TILTS, leeway)
    edge = (near_km < near_km.min() + 2 * leeway.aside_km).nonzero()[0]
    shifts_km = (near_km.take(edge) - leeway.side * tilts[:, None] * x_km.take(edge)).min(axis=1)
    # The ground that is gained lies about the middle of the far edge.
    middle_km = float(x_km @ weights / (weights.sum() + 1e-300))
    at = int((shifts_km + leeway.side * tilts * middle_km - 0.1 * half_km * np.abs(tilts)).argmax())
    spare_km = max(shifts_km[at] - float((far_km - leeway.side * tilts[at] * x_km).max()), 0)
    return leeway.side * float(shifts_km[at] - max(spare_km / 2, leeway.overlap_km + _HAIR_KM)), float(tilts[at])


def _tilts(steepest: float, count: int, leeway: Leeway) -> np.ndarray:
    """Changes of slope to compare, closer together near zero."""
    steps = np.arange(-(count // 2), count // 2 + 1) / (count // 2)
    return np.asarray(np.minimum(np.maximum(steps * np.abs(steps) * steepest, leeway.tilts[0]), leeway.tilts[1]))


def _best_shift(
    x_km: np.ndarray, least_km: np.ndarray, most_km: np.ndarray, weights: np.ndarray, half_km: float, leeway: Leeway
) -> tuple[float, float]:
    """The shift at x = 0 and the tilt that hold most weight, in the middle of the range that does equally well."""
    room_km = leeway.aside_km
    # Points that stay inside whatever it does have no say.
    edge = ((least_km > -2 * room_km) | (most_km < 2 * room_km)).nonzero()[0]
    if not len(edge):
        return 0.0, 0.0
    tilts = _tilts(room_km / half_km, min(max(_MOST_SORTED // len(edge), 3), _MOST_TILTS), leeway)
    rises_km, weights = tilts[:, None] * x_km.take(edge), weights.take(edge)
    # Sweep the shift upwards: each point comes in at its least shift, and goes out at its greatest.
    events_km = np.concatenate([least_km.take(edge) - rises_km, most_km.take(edge) - rises_km], axis=1)
    held = np.concatenate([weights, -weights]).take(events_km.argsort(axis=1)).cumsum(axis=1)[:, :-1]
    events_km.sort(axis=1)
    np.minimum(np.maximum(events_km, -room_km, out=events_km), room_km, out=events_km)
    slack_km = events_km[:, 1:] - events_km[:, :-1]
    small = 1e-6 * float(weights.sum()) / room_km
    scores = np.where(slack_km > 0, held + small * (slack_km - 0.5 * half_km * np.abs(tilts)[:, None]), -np.inf)
    row, at = divmod(int(scores.argmax()), scores.shape[1])
    return float(events_km[row, at] + events_km[row, at + 1]) / 2, float(tilts[row])
