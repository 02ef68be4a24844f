"""What each satellite has been told to do in each run, and what more it has time for."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..orbits.passes import Craft, Pass
from ..orbits.propagation import DAY_S
from ..orbits.rules import imaging_limits, most_strips, pass_window_s, roll_slew_s
from ..orbits.sensor import slew_s
from .lanes import PassLanes

_SLANT = 1.25  # the usual distance from an agile satellite to its strips, in altitudes


@dataclass(frozen=True, eq=False)
class RunStrips:
    """One strip of a pass in each of some runs of a forecast. The arrays are by run, with NaN for no strip."""

    time_s: float  # of the pass
    from_s: np.ndarray  # an agile satellite may take it at any time between these two
    to_s: np.ndarray
    roll_deg: np.ndarray
    imaging_s: np.ndarray
    busy_s: np.ndarray  # with the turn to it


class Timetable:
    """The strips taken so far in all runs of a forecast, and the room that `orbits/rules.py` leaves for more."""

    def __init__(self, runs: int) -> None:
        self._runs = runs
        self._taken: dict[Craft, list[RunStrips]] = defaultdict(list)

    def book(self, overpass: Pass, runs: np.ndarray, *columns: np.ndarray | float) -> None:
        """The columns are those of `RunStrips`, for these runs only."""
        values = np.full((len(columns), self._runs), np.nan)
        for row, column in zip(values, columns):
            row[runs] = column
        own = self._taken[overpass.craft]
        own.append(RunStrips(sum(overpass.seen_s) / 2, *values))

    def draft(self) -> Timetable:
        """A copy in which to try strips out."""
        draft = Timetable(self._runs)
        draft._taken.update({craft: list(own) for craft, own in self._taken.items()})
        return draft

    def forget(self, overpass: Pass) -> None:
        """Drop what is too long before a pass to limit it or any later one."""
        own = self._taken[overpass.craft]
        own[:] = [strips for strips in own if strips.time_s > overpass.start_s - DAY_S]

    def in_pass(self, overpass: Pass) -> list[RunStrips]:
        return self._within(overpass, pass_window_s(overpass.craft.period_s))

    def strips_left(self, overpass: Pass) -> np.ndarray:
        taken = sum((~np.isnan(strips.imaging_s) for strips in self.in_pass(overpass)), np.zeros(self._runs, int))
        return np.asarray(most_strips(overpass.craft) - taken)

    def imaging_left_s(self, overpass: Pass) -> np.ndarray:
        """By run. To be quick, it counts the whole of every strip that could share a window with the pass."""
        left_s = np.full(self._runs, np.inf)
        for _, allowed_s, window_s in imaging_limits(overpass.craft):
            used_s = sum(np.nan_to_num(strips.imaging_s) for strips in self._within(overpass, window_s))
            left_s = np.minimum(left_s, allowed_s - used_s)
        return left_s

    def _within(self, overpass: Pass, reach_s: float) -> list[RunStrips]:
        first_s, last_s = overpass.seen_s[0] - reach_s, overpass.seen_s[1] + reach_s
        return [strips for strips in self._taken[overpass.craft] if first_s < strips.time_s < last_s]


def blocked(lanes: PassLanes, earlier: list[RunStrips], runs: np.ndarray) -> np.ndarray:
    """By lane, bin and run: whether a satellite that only rolls is then imaging or turning."""
    satellite, result = lanes.overpass.craft.satellite, np.zeros((*lanes.first.shape, len(runs)), bool)
    edges_s = lanes.abeam_s[0, :, None]
    for strips in earlier:
        turn_s = roll_slew_s(satellite, lanes.rolls_deg[:, :1, None], strips.roll_deg[runs]) + lanes.pad_s
        result |= (edges_s[1:] > strips.from_s[runs] - turn_s) & (edges_s[:-1] < strips.to_s[runs] + turn_s)
    return result


def windows_s(lanes: PassLanes, lane: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By edge and run: from when to when an agile satellite sees the edges of a lane."""
    overpass, abeam_s = lanes.overpass, lanes.abeam_s[lane].T
    leads_s = 0.0 if overpass.leads is None else np.interp(lanes.rolls_deg[lane].T, *overpass.leads)
    return np.maximum(abeam_s - leads_s, overpass.start_s), np.minimum(abeam_s + leads_s, overpass.end_s)


def steered_turn_s(lanes: PassLanes, durations_s: np.ndarray, aside_deg: np.ndarray) -> np.ndarray:
    """Roughly: over to the next lane, and back along it unless the sensor scans both ways."""
    overpass, satellite = lanes.overpass, lanes.overpass.craft.satellite
    deg_per_km = math.degrees(1 / (_SLANT * math.degrees(overpass.km_per_deg)))
    back_km = durations_s * lanes.speed_km_s * (satellite.scan == "forward")
    turn_s = slew_s(satellite, np.hypot(aside_deg, back_km * deg_per_km))
    # The satellite flies on while it turns.
    return slew_s(satellite, np.hypot(aside_deg, (back_km + turn_s * overpass.speed_km_s) * deg_per_km))
