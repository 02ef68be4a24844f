"""Many campaigns side by side: plan a pass, draw the cloud, keep what was clear, and go on with the rest."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..common.monitor import Monitor
from ..ground.samples import Samples
from ..orbits.passes import Pass
from ..problem.problem import Problem
from .fixed import Awaited, Fixed
from .lanes import PassLanes, lay_lanes
from .outlook import Image, Outlook
from .quick import plan_pass
from .record import ROUNDING, Record
from .sky import SimulatedSky
from .timetable import Timetable

Pairs = tuple[np.ndarray, np.ndarray, np.ndarray]  # points, their runs, and the chance of cloud at each

_BETTER = 1.05  # the quick planner's strips replace those of the first plan only if they gain this much more


class Campaigns:
    def __init__(
        self, problem: Problem, samples: Samples, sky: SimulatedSky, record: Record, feedback_s: float, monitor: Monitor
    ) -> None:
        self._problem, self._samples, self._sky, self._record = problem, samples, sky, record
        self._feedback_s, self._monitor = feedback_s, monitor
        self._every = np.arange(record.runs)
        self._outlook, self._timetable = Outlook(record.shares, record.runs), Timetable(record.runs)
        self._seen = np.zeros(self._outlook.missing.size, bool)  # clear of cloud, by point and run
        self._ahead: dict[Fixed, np.ndarray] = {}  # what is left of the first plan, with its chances of cloud

    def run(self, locked: Sequence[Fixed], planned: Sequence[Fixed], awaited: Sequence[Awaited] = ()) -> None:
        for strip in awaited:
            self._take_awaited(strip)
        passes = sorted(self._problem.passes, key=lambda overpass: overpass.seen_s)
        locks = {fixed.box.pass_number: fixed for fixed in locked if fixed.box.end_s <= self._record.length_s}
        for fixed in locked:
            self._book(fixed, self._every)
            pairs = self._pairs(fixed, self._every)
            if fixed.box.pass_number in locks:
                self._order(self._pass(fixed), self._every, fixed.area_km2, pairs)
            else:  # it is paid for, and comes too late to count
                self._record.spend(self._pass(fixed).craft.satellite, self._every, fixed.area_km2, pairs[:2])
        self._ahead = {fixed: self._cloud(self._pass(fixed), fixed.points) for fixed in planned}

        for done, overpass in enumerate(passes):
            self._monitor.step(done / len(passes))
            self._outlook.learn(overpass.seen_s[0])
            if self._record.all_finished and not self._outlook.waiting:
                break
            if overpass.number in locks:
                self._take_fixed(locks[overpass.number], self._every)
            elif overpass.number < self._problem.choices:
                self._fly(overpass)

    def _fly(self, overpass: Pass) -> None:
        """Each run takes the first plan's strips in this pass, or better ones for what it now lacks."""
        planned = [fixed for fixed in self._ahead if fixed.box.pass_number == overpass.number]
        for fixed in planned:
            del self._ahead[fixed]
        self._timetable.forget(overpass)
        later = self._left_by_later_strips()
        runs = self._wanting(later)
        lanes = lay_lanes(overpass, self._samples, self._problem.settings.strip_azimuth_deg)
        if lanes:
            self._record.reached[lanes.points] = True
        most = (self._problem.settings.max_strips or np.inf) - self._record.strips - len(self._ahead)
        if planned and len(runs):
            keeping = runs[self._keeps(overpass, lanes, planned, runs, later, most)]
            for fixed in planned if len(keeping) else ():
                self._book(fixed, keeping)
                self._order(overpass, keeping, fixed.area_km2, self._pairs(fixed, keeping))
                self._take_fixed(fixed, keeping)
            runs = np.setdiff1d(runs, keeping)
        if not lanes or not len(runs):
            return
        cloud = self._cloud(overpass, lanes.points)
        self._advance(overpass, lanes.points)
        for step in plan_pass(lanes, self._worth(lanes.points, cloud, runs, later), runs, self._timetable, most[runs]):
            self._monitor.check()
            pairs = lanes.points[step.positions], step.runs[step.strip], cloud[step.positions]
            self._order(overpass, step.runs, step.area_km2, pairs)
            self._take(*pairs, step.runs, step.end_s)

    def _order(self, overpass: Pass, runs: np.ndarray, area_km2: np.ndarray | float, pairs: Pairs) -> None:
        """Pay for a strip in each of these runs. Ground that a run is sure of is not ordered again."""
        satellite, (points, of_runs, _) = overpass.craft.satellite, pairs
        wanted = self._outlook.missing[points, of_runs] > 0 if satellite.bills_orders else slice(0)
        self._record.spend(satellite, runs, area_km2, (points[wanted], of_runs[wanted]))
        self._outlook.expect(*pairs)

    def _left_by_later_strips(self) -> np.ndarray:
        """By point: the chance that the rest of the first plan will not show it."""
        left = np.ones(len(self._samples.weights), np.float32)
        for fixed, cloud in self._ahead.items():
            left[fixed.points] *= cloud
        return left

    def _wanting(self, later: np.ndarray) -> np.ndarray:
        """The runs that cannot expect to meet the target with what they have ordered and planned."""
        missed, shares = self._outlook.missed, self._record.shares
        if self._ahead:
            missed = np.einsum("kp,pr->kr", shares * later, self._outlook.missing)
        return np.flatnonzero((missed > self._record.allowed + ROUNDING).any(axis=0))

    def _worth(self, points: np.ndarray, cloud: np.ndarray, runs: np.ndarray, later: np.ndarray) -> np.ndarray:
        """By point and run: what an image of it is expected to add."""
        worth = self._outlook.missing[points]
        worth = worth if len(runs) == self._record.runs else worth.take(runs, axis=1)
        worth *= (self._record.shares[1, points] * (1 - cloud) * later[points]).astype(np.float32)[:, None]
        return np.asarray(worth)

    def _keeps(
        self,
        overpass: Pass,
        lanes: PassLanes | None,
        planned: list[Fixed],
        runs: np.ndarray,
        later: np.ndarray,
        most: np.ndarray,
    ) -> np.ndarray:
        """By run: whether the planned strips can still be flown, and are as good as the quick planner's."""
        points = np.unique(np.concatenate([fixed.points for fixed in planned]))
        gains = self._worth(points, self._cloud(overpass, points), runs, later).sum(axis=0)
        others = np.zeros(self._record.runs)
        if lanes:
            worth = self._worth(lanes.points, self._cloud(overpass, lanes.points), runs, later)
            for step in plan_pass(lanes, worth, runs, self._timetable.draft(), most[runs]):
                others[step.runs] += step.gains
        needed_s = sum(fixed.box.end_s - fixed.box.start_s for fixed in planned)
        fits = (self._timetable.imaging_left_s(overpass) >= needed_s - 0.01) & (most >= len(planned))
        fits &= self._timetable.strips_left(overpass) >= len(planned)
        return np.asarray(fits[runs] & (gains > 0) & (_BETTER * gains >= others[runs]))

    def _book(self, fixed: Fixed, runs: np.ndarray) -> None:
        overpass, box = self._pass(fixed), fixed.box
        duration_s = box.end_s - box.start_s
        self._timetable.book(overpass, runs, box.start_s, box.end_s, box.roll_deg, duration_s, duration_s)

    def _pairs(self, fixed: Fixed, runs: np.ndarray) -> Pairs:
        """Each of a strip's points in each run, with its chance of cloud."""
        cloud = self._cloud(self._pass(fixed), fixed.points)
        return fixed.points.repeat(len(runs)), np.tile(runs, len(cloud)), cloud.repeat(len(runs))

    def _take_awaited(self, strip: Awaited) -> None:
        """It is known, at the earliest, at the start. It was paid for before, so nothing is spent."""
        runs = self._every
        cloud = strip.cloud if self._problem.weather else np.zeros_like(strip.cloud)
        pairs = strip.points.repeat(len(runs)), np.tile(runs, len(cloud)), cloud.repeat(len(runs))
        self._record.reached[strip.points] = True
        self._sky.advance(strip.time_s, strip.points)
        self._outlook.expect(*pairs)
        self._take(*pairs, runs, np.zeros(len(runs)))

    def _take_fixed(self, fixed: Fixed, runs: np.ndarray) -> None:
        self._record.reached[fixed.points] = True
        self._advance(self._pass(fixed), fixed.points)
        self._take(*self._pairs(fixed, runs), runs, np.full(len(runs), fixed.box.end_s))

    def _take(
        self, points: np.ndarray, runs: np.ndarray, cloud: np.ndarray, imaging: np.ndarray, end_s: np.ndarray
    ) -> None:
        """Draw the cloud over pairs of a point and a run. The strips of the `imaging` runs end at `end_s`."""
        hidden = self._sky.hidden(points, runs, cloud) if cloud.any() else np.zeros(len(points), bool)
        self._outlook.post(Image(points, runs, cloud, hidden), end_s.max() + self._feedback_s)
        places = points * self._record.runs + runs
        new = ~(hidden | self._seen.take(places))
        self._seen[places[new]] = True
        self._record.gain(points[new], runs[new], imaging, end_s)

    def _pass(self, fixed: Fixed) -> Pass:
        return self._problem.passes[fixed.box.pass_number]

    def _advance(self, overpass: Pass, points: np.ndarray) -> None:
        if overpass.craft.optical:
            self._sky.advance(sum(overpass.seen_s) / 2, points)

    def _cloud(self, overpass: Pass, points: np.ndarray) -> np.ndarray:
        weather = self._problem.weather
        if weather is None or not overpass.craft.optical:
            return np.zeros(len(points), np.float32)
        cloud = weather.cloud(self._samples.xyz[:, points], np.full(len(points), sum(overpass.seen_s) / 2))
        return cloud.astype(np.float32)
