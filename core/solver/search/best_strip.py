"""The best strip of one pass, given all the others: first its roll, then its times."""

from __future__ import annotations

import math

import numpy as np

from ...orbits.passes import Box
from ..cover import Cover
from ..params import MOVES
from ..view import View

_INSET_DEG = 1e-7


def best_strip(
    cover: Cover, number: int, around_s: tuple[float, float], price_km2: float, least: float
) -> tuple[float, Box] | None:
    """The gain less `price_km2` for each km² imaged, and the strip; None unless that beats `least`.

    The roll suits the ground between the times `around_s`.
    """
    view, schedule = cover.view(number), cover.schedule
    overpass = view.overpass
    positions, weights = cover.offer(view)
    if not len(weights) or np.add.reduce(weights) <= least:
        return None
    rolls_deg, times = view.rolls_deg.take(positions), view.times.take(positions)
    crowded = overpass.lit is not None or bool(schedule.rivals(overpass))
    longest = int(schedule.longest_s(overpass) / view.bin_s + 1e-6)
    shortest = max(math.ceil(overpass.min_s / view.bin_s - 1e-6), 1)
    if longest < shortest:
        return None

    first, last = view.floor(around_s[0]), view.ceil(around_s[1])
    wanted = weights * ((times >= first) & (times < last)) if first > 0 or last < view.bins else weights
    if crowded:
        times_s = view.origin_s + times * view.bin_s
        free = [(times_s >= start_s) & (times_s <= end_s) for start_s, end_s in schedule.free_s(overpass, rolls_deg)]
        wanted = wanted * np.any(free, axis=0)

    best = None
    for _ in range(2):
        gain, roll_deg = _best_roll(view, rolls_deg, wanted)
        if gain <= 0 or (best and roll_deg == best[1].roll_deg):
            break
        half_deg = overpass.core_half_deg(roll_deg, view.inset_deg)
        low, high = rolls_deg.searchsorted(roll_deg - half_deg), rolls_deg.searchsorted(roll_deg + half_deg)
        stretches = [(0, view.bins)]
        if crowded:
            free_s = schedule.free_s(overpass, np.array([roll_deg]))
            stretches = [(max(view.ceil(start[0]), 0), min(view.floor(end[0]), view.bins)) for start, end in free_s]
        price = price_km2 * overpass.km2_per_s(roll_deg) * view.bin_s
        net, start, end = _best_times(view, times[low:high], weights[low:high], price, stretches, shortest, longest)
        if net <= (best[0] if best else least):
            break
        best = net, Box(number, view.origin_s + start * view.bin_s, view.origin_s + end * view.bin_s, roll_deg)
        # If the strip is much shorter than the ground that chose its roll, another roll may suit it better.
        if net + price * (end - start) >= MOVES.refit_share * gain:
            break
        wanted = weights * ((times >= start) & (times < end))
    return best


def _best_roll(view: View, rolls_deg: np.ndarray, weights: np.ndarray) -> tuple[float, float]:
    """Only rolls that put a point on the lower edge, and the highest roll, can be best."""
    overpass, inset_deg = view.overpass, view.inset_deg + _INSET_DEG
    below = np.empty(len(weights) + 1)
    below[0] = 0
    np.add.accumulate(weights, out=below[1:])
    best = 0.0, 0.0
    for low_deg, high_deg in overpass.roll_ranges_deg:
        first = rolls_deg.searchsorted(low_deg - overpass.core_half_deg(low_deg, inset_deg))
        stop = rolls_deg.searchsorted(last_deg := high_deg - overpass.core_half_deg(high_deg, inset_deg))
        edges_deg = rolls_deg[first : stop + 1].copy()
        if not len(edges_deg):
            continue
        edges_deg[-1] = min(edges_deg[-1], last_deg)
        halves_deg = overpass.core_half_from_edge_deg(edges_deg, -1, inset_deg)
        ends = rolls_deg.searchsorted(edges_deg + 2 * halves_deg, "right")
        gains = below.take(ends) - below[first : first + len(ends)]
        at = int(gains.argmax())
        if gains[at] > best[0]:
            # Any roll between these two covers the same points.
            left_deg, right_deg = rolls_deg.item(ends[at] - 1), edges_deg.item(at)
            least_deg = max(left_deg - overpass.core_half_from_edge_deg(left_deg, 1, inset_deg), low_deg)
            most_deg = right_deg + overpass.core_half_from_edge_deg(right_deg, -1, inset_deg)
            best = float(gains[at]), float(min(max((least_deg + most_deg) / 2, low_deg), high_deg))
    return best


def _best_times(
    view: View,
    times: np.ndarray,
    weights: np.ndarray,
    price: float,
    stretches: list[tuple[int, int]],
    shortest: int,
    longest: int,
) -> tuple[float, int, int]:
    """A maximum subarray of bounded length, in bins, within one of the stretches."""
    # A strip from bin a to bin b is worth ended[b] - begun[a].
    begun = ended = _running(np.maximum(times - view.pad, -1) if view.pad else times, weights, price, view.bins)
    if view.pad:
        ended = _running(times + view.pad, weights, price, view.bins)
    best = -np.inf, 0, 0
    for first, last in stretches:
        if last - first < shortest:
            continue
        found = _subarray(begun, ended, first, last, shortest)
        if found[2] - found[1] > longest:
            # Too long: take the best stretch of full length, and trim that.
            worth = ended[first + longest : last + 1] - begun[first : last + 1 - longest]
            first += int(worth.argmax())
            found = _subarray(begun, ended, first, first + longest, shortest)
        worth, start, end = found
        # Ground goes on past the last point, so the strip does too, as far as it may.
        spare = longest - (end - start)
        before = min(view.overrun, start - first, spare // 2)
        after = min(view.overrun, last - end, spare - before)
        best = max(best, (worth - price * (before + after), start - before, end + after))
    return best


def _running(times: np.ndarray, weights: np.ndarray, price: float, bins: int) -> np.ndarray:
    per_bin = np.bincount((times + 1).astype(np.intp), weights, bins + 1)
    return np.add.accumulate(per_bin - price)


def _subarray(begun: np.ndarray, ended: np.ndarray, first: int, last: int, shortest: int) -> tuple[float, int, int]:
    starts = begun[first : last + 1 - shortest]
    worth = ended[first + shortest : last + 1] - np.minimum.accumulate(starts)
    at = int(worth.argmax())
    return float(worth[at]), first + int(starts[: at + 1].argmin()), first + shortest + at
