"""Sets campaigns going: their points, their first plan, and their skies."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ..common.monitor import Monitor
from ..common.times import HOUR_S
from ..ground.samples import sample
from ..model import PLANNED
from ..planner import make_plan
from ..problem.problem import Problem
from .campaign import Campaigns
from .fixed import Fixed, agreeing, awaited_strips, locked_strips, planned_strips
from .record import Record
from .settings import ForecastSettings
from .sky import RandomSky, SimulatedSky

_POINTS_PER_SWATH = 4
_FEWEST_POINTS, _MOST_POINTS = 8_000, 150_000
_MOST_RUNS_AT_ONCE, _MOST_PAIRS_AT_ONCE = 250, 8_000_000  # of a point and a run: this bounds the memory
_SPARE_S = 3_600  # after the quick planner's finish, so that the last pass is whole


class Simulator:
    def __init__(self, problem: Problem, simulation: ForecastSettings) -> None:
        self._problem, self._simulation = problem, simulation
        narrowest_km = min((overpass.craft.swath_km for overpass in problem.passes), default=np.inf)
        count = problem.ground.area_km2 / (narrowest_km / _POINTS_PER_SWATH) ** 2
        self.samples = sample(problem.ground, int(np.clip(count, _FEWEST_POINTS, _MOST_POINTS)))
        self._locked = locked_strips(problem, self.samples)
        self._awaited = awaited_strips(problem, self.samples)
        self._planned: list[Fixed] = []

    def make_first_plan(self, monitor: Monitor) -> None:
        """Every run starts from the full planner's soonest plan for a clear sky."""
        problem = self._problem
        if not problem.choices:
            return
        # The full planner need look no further than the quick one takes.
        record = Record(problem, self.samples, np.zeros(len(self.samples.weights), int), 1)
        clear, sky = replace(problem, weather=None), self._random_sky(1, np.random.default_rng(0))
        Campaigns(clear, self.samples, sky, record, 0, monitor.stage(0, 0.1)).run(self._locked, (), self._awaited)
        if np.isfinite(record.finish_s[0]) and record.strips[0] <= 1:
            return  # no plan does better
        end_utc = problem.utc(min(record.finish_s[0] + _SPARE_S, record.length_s))
        settings = replace(problem.settings, end_utc=end_utc, cloud_pct=None)
        campaign = problem.brief.campaign
        # Strips that are only planned are no part of a forecast, which takes every useful pass.
        fixed = tuple(strip for strip in campaign.strips if strip.held or strip.status != PLANNED)
        brief = replace(problem.brief, settings=settings, clouds=None, campaign=replace(campaign, strips=fixed))
        planning = monitor.stage(0.1, 1)
        first = make_plan(brief, Monitor(lambda fraction, _: planning.step(fraction), monitor.cancelled))
        self._planned = planned_strips(problem, self.samples, first)
        if first.target_met:
            allowed = problem.ground.allowed_shares(problem.settings.target_pct)
            self.samples = agreeing(self.samples, [*self._locked, *self._planned, *self._awaited], allowed)

    def run(
        self, cells: np.ndarray, monitor: Monitor, skies: Callable[[np.ndarray], SimulatedSky] | None = None
    ) -> Record:
        """`cells` is as for a Record. `skies` gives the sky of some runs, in place of a random one."""
        runs, rng = self._simulation.runs, np.random.default_rng(self._problem.settings.seed)
        at_once = max(min(_MOST_RUNS_AT_ONCE, _MOST_PAIRS_AT_ONCE // len(cells)), 1)
        record, batches = Record(self._problem, self.samples, cells, runs), -(-runs // at_once)
        for done, batch in enumerate(np.array_split(np.arange(runs), batches)):
            sky = skies(batch) if skies else self._random_sky(len(batch), rng)
            stage, feedback_s = (
                monitor.stage(done / batches, (done + 1) / batches),
                self._simulation.feedback_h * HOUR_S,
            )
            campaigns = Campaigns(self._problem, self.samples, sky, record.batch(batch), feedback_s, stage)
            campaigns.run(self._locked, self._planned, self._awaited)
        return record

    def _random_sky(self, runs: int, rng: np.random.Generator) -> SimulatedSky:
        return RandomSky(self.samples, runs, self._simulation, rng)
