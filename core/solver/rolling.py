"""The best roll-only strip of a pass, given all the other strips: first its roll, then its times."""

from __future__ import annotations

import math

import numpy as np

from ..orbits.passes import Box, Pass
from ..orbits.sensor import Ranges
from .cover import Cover
from .limits import Allowance
from .offer import Charges, Offer
from .params import SampleParams
from .view import View

_INSET_DEG = 1e-7
_LEAST_OVERRUN_S = 0.003  # times are written to the millisecond, and a sample point may lie that near a tip
_SAME_GAIN = 0.98


class RollOffers:
    """The roll-only offers of one pass."""

    def __init__(self, cover: Cover, overpass: Pass, allowance: Allowance, params: SampleParams) -> None:
        self._cover, self._pass, self._overrun_points = cover, overpass, params.overrun_points
        self._rolls_deg, self._end_s = allowance.rolls_deg(self._pass), allowance.end_s

    def over(self, time_s: float, charges: Charges) -> Offer | None:
        """A new strip, at the roll that suits the ground about this time."""
        return self.best((time_s - self._pass.max_s, time_s + self._pass.max_s), charges)

    def instead_of(self, box: Box, charges: Charges) -> Offer | None:
        """A better place for a strip that has just been removed."""
        slack_s = max(self._pass.max_s - (box.end_s - box.start_s), 0)
        return self.best((box.start_s - slack_s, box.end_s + slack_s), charges)

    def best(self, around_s: tuple[float, float], charges: Charges) -> Offer | None:
        """The strip that is worth most, at the roll that suits the ground between two times."""
        overpass, schedule = self._pass, self._cover.schedule
        view = self._cover.view(overpass.number)
        positions, weights = self._cover.gains_in(view)
        if not len(weights) or np.add.reduce(weights) <= charges.least:
            return None
        rolls_deg, times = view.rolls_deg.take(positions), view.times.take(positions)
        crowded = overpass.lit is not None or bool(schedule.rivals(overpass))
        longest = int(schedule.longest_s(overpass) / view.bin_s + 1e-6)
        shortest = max(math.ceil(overpass.min_s / view.bin_s - 1e-6), 1)
        if longest < shortest:
            return None

        last_bin = min(view.floor(self._end_s), view.bins)
        first, last = view.floor(around_s[0]), min(view.ceil(around_s[1]), last_bin)
        wanted = weights * ((times >= first) & (times < last)) if first > 0 or last < view.bins else weights
        if crowded:
            times_s = view.origin_s + times * view.bin_s
            free_s = schedule.free_s(overpass, rolls_deg)
            wanted = wanted * np.any([(times_s >= start_s) & (times_s <= end_s) for start_s, end_s in free_s], axis=0)

        best = None
        for _ in range(2):
            gain, roll_deg = _best_roll(view, self._rolls_deg, rolls_deg, wanted)
            if gain <= 0 or (best and roll_deg == best.box.roll_deg):
                break
            half_deg = overpass.core_half_deg(roll_deg, view.inset_deg)
            low, high = rolls_deg.searchsorted(roll_deg - half_deg), rolls_deg.searchsorted(roll_deg + half_deg)
            stretches = [(0, last_bin)]
            if crowded:
                free_s = schedule.free_s(overpass, np.array([roll_deg]))
                stretches = [(max(view.ceil(start[0]), 0), min(view.floor(end[0]), last_bin)) for start, end in free_s]
            charge = charges.per_km2 * overpass.km2_per_s(roll_deg) * view.bin_s
            worth, start, end = _best_times(
                view, times[low:high], weights[low:high], charge, stretches, (shortest, longest), self._overrun(view)
            )
            if worth <= (best.worth if best else charges.least):
                break
            start_s, end_s = view.origin_s + start * view.bin_s, view.origin_s + end * view.bin_s
            best = Offer(worth, Box(overpass.number, start_s, end_s, roll_deg))
            # If the strip is much shorter than the ground that chose its roll, another roll may suit it better.
            if worth + charge * (end - start) >= _SAME_GAIN * gain:
                break
            wanted = weights * ((times >= start) & (times < end))
        return best

    def _overrun(self, view: View) -> int:
        """In bins. Ground goes on past the last sample point, so the strip does too."""
        spacing_km = self._cover.samples.spacing_km
        spacings = 1.0 if view.strict else min(self._overrun_points * spacing_km / self._pass.craft.swath_km, 1.0)
        least = int(_LEAST_OVERRUN_S / view.bin_s + 0.9) if view.bin_s < 10 * _LEAST_OVERRUN_S else 0
        return max(round(spacings * spacing_km / self._pass.speed_km_s / view.bin_s), least)


def _best_roll(view: View, ranges_deg: Ranges, rolls_deg: np.ndarray, weights: np.ndarray) -> tuple[float, float]:
    """The most weight that a swath can hold, and the roll in the middle of those that do.

    Only the rolls that put a point on the lower edge, and the highest roll, need to be compared.
    """
    overpass, inset_deg = view.overpass, view.inset_deg + _INSET_DEG
    below = np.empty(len(weights) + 1)
    below[0] = 0
    np.add.accumulate(weights, out=below[1:])
    best = 0.0, 0.0
    for low_deg, high_deg in ranges_deg:
        first = rolls_deg.searchsorted(low_deg - overpass.core_half_deg(low_deg, inset_deg))
        stop = rolls_deg.searchsorted(last_deg := high_deg - overpass.core_half_deg(high_deg, inset_deg))
        edges_deg = rolls_deg[first : stop + 1].copy()
        if not len(edges_deg):
            continue
        edges_deg[-1] = min(edges_deg[-1], last_deg)
        ends = rolls_deg.searchsorted(
            edges_deg + 2 * overpass.core_half_from_edge_deg(edges_deg, -1, inset_deg), "right"
        )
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
    charge: float,
    stretches: list[tuple[int, int]],
    lengths: tuple[int, int],
    overrun: int,
) -> tuple[float, int, int]:
    """The worth, start and end of a maximum subarray of bounded length, in bins, within one of the stretches."""
    # A strip from bin a to bin b is worth ended[b] - begun[a].
    begun = ended = _running(np.maximum(times - view.pad, -1) if view.pad else times, weights, charge, view.bins)
    if view.pad:
        ended = _running(times + view.pad, weights, charge, view.bins)
    best, (shortest, longest) = (-np.inf, 0, 0), lengths
    for first, last in stretches:
        if last - first < shortest:
            continue
        found = _subarray(begun, ended, first, last, shortest)
        if found[2] - found[1] > longest:
            # Too long: take the best stretch of full length, and trim that.
            worths = ended[first + longest : last + 1] - begun[first : last + 1 - longest]
            first += int(worths.argmax())
            found = _subarray(begun, ended, first, first + longest, shortest)
        worth, start, end = found
        spare = longest - (end - start)
        before = min(overrun, start - first, spare // 2)
        after = min(overrun, last - end, spare - before)
        best = max(best, (worth - charge * (before + after), start - before, end + after))
    return best


def _running(times: np.ndarray, weights: np.ndarray, charge: float, bins: int) -> np.ndarray:
    per_bin = np.bincount((times + 1).astype(np.intp), weights, bins + 1)
    return np.add.accumulate(per_bin - charge)


def _subarray(begun: np.ndarray, ended: np.ndarray, first: int, last: int, shortest: int) -> tuple[float, int, int]:
    starts = begun[first : last + 1 - shortest]
    worths = ended[first + shortest : last + 1] - np.minimum.accumulate(starts)
    at = int(worths.argmax())
    return float(worths[at]), first + int(starts[: at + 1].argmin()), first + shortest + at
