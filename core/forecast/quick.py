"""The quick planner: the best strips of one pass, for many runs at once. It never sees the cloud that is drawn."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..orbits.sensor import slew_s
from .lanes import PassLanes
from .timetable import RunStrips, Timetable, blocked, steered_turn_s, windows_s

_TIE = 1e-4  # of the gain, for each bin: of strips that gain the same, the shortest wins
_SPARSE = 0.15  # of a lane's best bin
_STEERED_USE = 0.9  # of the time in sight, which no real order of strips fills
_EARLY = 0.15  # of the gain: an early strip leaves the rest of the pass in one piece
_USUAL_TURN_DEG = 10.0


class Step(NamedTuple):
    """One strip in each of some runs."""

    runs: np.ndarray
    gains: np.ndarray
    end_s: np.ndarray
    area_km2: np.ndarray
    strip: np.ndarray  # for each point in any of them: which strip, and its position among the lanes' points
    positions: np.ndarray


class _Options(NamedTuple):
    """By first bin, number of bins less one, and run; or fit to be broadcast to that."""

    fits: np.ndarray
    from_s: np.ndarray
    to_s: np.ndarray
    busy_s: np.ndarray
    repeats: np.ndarray  # how many such strips the pass has time for


def plan_pass(
    lanes: PassLanes, worth: np.ndarray, runs: np.ndarray, timetable: Timetable, most: np.ndarray
) -> Iterator[Step]:
    """Strip after strip, until no run has a use or the time for another.

    `worth` is by point and run, and is used up. `most` limits each run's strips.
    """
    overpass, durations_s = lanes.overpass, lanes.durations_s()
    left = np.minimum(most, timetable.strips_left(overpass)[runs])
    columns = np.flatnonzero(left > 0)
    while len(columns):
        active, earlier = runs[columns], timetable.in_pass(overpass)
        imaging_s = timetable.imaging_left_s(overpass)[active]
        cells = lanes.sums(worth if len(columns) == len(runs) else worth[:, columns])
        closed = None if overpass.craft.agile or not earlier else blocked(lanes, earlier, active)
        if closed is not None:
            cells[closed] = 0
        lane, each = (
            (_best_gains(cells, len(durations_s)) * lanes.favour[:, None]).argmax(axis=0),
            np.arange(len(columns)),
        )
        gains = _stretches(cells[lane, :, each].T, len(durations_s))
        if overpass.craft.agile:
            options = _steered(lanes, lane, durations_s, earlier, active)
        else:
            options = _rolled(lanes, durations_s, None if closed is None else closed[lane, :, each].T)

        # A strip is valued as if the pass's other strips could all be like it, which favours short, dense ones.
        repeats = np.minimum(np.minimum(options.repeats, imaging_s / durations_s[:, None]), left[columns])
        in_reach = np.inf if left.max() == 1 else worth.sum(axis=0)[columns]
        # While other strips can follow, a stretch that is nearly empty is not worth imaging to save one.
        price = _SPARSE * gains[:, 0].max(axis=0) * (left[columns] > 1) * overpass.craft.agile
        net = np.maximum(gains - price * np.arange(len(durations_s))[:, None], 0)
        values = np.minimum(net * np.maximum(repeats, 1), in_reach) + net
        values *= options.fits & (durations_s[:, None] <= imaging_s + 1e-6)
        values *= 1 - _TIE * np.arange(len(durations_s))[:, None]
        if not overpass.craft.agile and left.max() > 1:
            values *= 1 - _EARLY * np.linspace(0, 1, len(values))[:, None, None] * (left[columns] > 1)
        start, more = np.divmod(values.reshape(-1, len(columns)).argmax(axis=0), len(durations_s))
        taken = values[start, more, each] > 0
        if not taken.any():
            return

        lane, start, more, each, columns = (array[taken] for array in (lane, start, more, each, columns))
        from_s, to_s, busy_s = (np.broadcast_to(array, values.shape)[start, more, each] for array in options[1:4])
        rolls_deg = lanes.rolls_deg[lane, start]
        timetable.book(overpass, runs[columns], from_s, to_s, rolls_deg, durations_s[more], busy_s)
        strip, positions = lanes.inside(lane, start, start + more + 1)
        wanted = worth[positions, columns[strip]] > 0
        strip, positions = strip[wanted], positions[wanted]
        worth[positions, columns[strip]] = 0  # the same pass would find the same cloud
        area_km2 = durations_s[more] * lanes.speed_km_s * lanes.widths_km[lane]
        end_s = np.clip(lanes.abeam_s[lane, start + more + 1], overpass.start_s, overpass.end_s)
        yield Step(runs[columns], gains[start, more, each], end_s, area_km2, strip, positions)
        left[columns] -= 1
        columns = columns[left[columns] > 0]


def _best_gains(cells: np.ndarray, longest: int) -> np.ndarray:
    """By lane and run: the gain of the best strip of full length."""
    if longest >= cells.shape[1]:
        return np.asarray(cells.sum(axis=1))
    running = cells.cumsum(axis=1)
    later = (running[:, longest:] - running[:, :-longest]).max(axis=1)
    return np.asarray(np.maximum(running[:, longest - 1], later))


def _stretches(values: np.ndarray, longest: int) -> np.ndarray:
    """From values by bin and run to their sums by first bin, number of bins less one, and run; 0 past the end."""
    running = np.vstack([np.zeros((1, values.shape[1])), values.cumsum(axis=0, dtype=float)])
    stops = _stops(len(values), longest)
    return np.asarray(running[stops] - running[:-1, None], np.float32)


def _stops(bins: int, longest: int) -> np.ndarray:
    """The edge at which each strip ends. One that would run past the last bin is empty."""
    starts = np.arange(bins)[:, None]
    stops = starts + np.arange(1, longest + 1)
    return np.where(stops <= bins, stops, starts)


def _rolled(lanes: PassLanes, durations_s: np.ndarray, closed: np.ndarray | None) -> _Options:
    """Each place is imaged as the satellite passes it. `closed` is by bin and run."""
    edges_s, longest = lanes.abeam_s[0], len(durations_s)
    # A strip that is lengthened to the satellite's least takes that time at both ends.
    spare_s = (durations_s - lanes.bin_s * np.arange(1, longest + 1))[:, None] / 2
    from_s = edges_s[:-1, None, None] - spare_s
    fits = np.array(True)
    if closed is not None:
        margins = np.floor((spare_s[:, 0] - lanes.pad_s) / lanes.bin_s + 0.5).astype(int).clip(0)
        running = np.vstack([np.zeros((1, closed.shape[1]), int), closed.cumsum(axis=0)])
        starts, stops = np.arange(len(closed))[:, None] - margins, _stops(len(closed), longest) + margins
        fits = running[stops.clip(0, len(closed))] == running[starts.clip(0)]
    turn_s = slew_s(lanes.overpass.craft.satellite, np.array(_USUAL_TURN_DEG))
    repeats = np.floor((edges_s[-1] - edges_s[0] + turn_s) / (durations_s + turn_s))
    return _Options(fits, from_s, from_s + durations_s[:, None], durations_s[:, None], repeats[:, None])


def _steered(
    lanes: PassLanes, lane: np.ndarray, durations_s: np.ndarray, earlier: list[RunStrips], runs: np.ndarray
) -> _Options:
    """The strips and the turns between them must together fit the time in which any of them is in sight."""
    earliest_s, latest_s = windows_s(lanes, lane)
    stops = _stops(len(earliest_s) - 1, len(durations_s))
    from_s, to_s = (
        np.minimum(earliest_s[:-1, None], earliest_s[stops]),
        np.maximum(latest_s[:-1, None], latest_s[stops]),
    )
    used_s, first_s, last_s, aside_deg = np.zeros(len(runs)), *np.full((3, len(runs)), np.nan)
    for strips in earlier:
        used_s += np.nan_to_num(strips.busy_s[runs])
        first_s, last_s = np.fmin(first_s, strips.from_s[runs]), np.fmax(last_s, strips.to_s[runs])
        aside_deg = np.fmin(aside_deg, np.abs(strips.roll_deg[runs] - lanes.rolls_deg[lane].mean(axis=1)))
    turn_s = steered_turn_s(lanes, durations_s[:, None], np.nan_to_num(aside_deg))
    busy_s = durations_s[:, None] + turn_s * (used_s > 0)
    room_s = _STEERED_USE * (np.fmax(last_s, to_s) - np.fmin(first_s, from_s)) - used_s
    fits = (busy_s <= room_s) & (durations_s[:, None] <= to_s - from_s + 1e-6)
    return _Options(fits, from_s, to_s, busy_s, 1 + (room_s - busy_s) / (durations_s[:, None] + turn_s))
