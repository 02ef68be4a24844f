"""The forecast's front door: inputs → passes → many campaigns → figures."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Callable

import numpy as np

from ..campaign.brief import Brief, brief_of
from ..campaign.campaign import Campaign
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import Clouds, Region, Take, Terrain
from ..orbits.propagation import DAY_S
from ..planner import make_plan
from ..problem.preparation import set_up
from ..problem.problem import Problem
from ..satellite import Satellite, Track, fleet_of
from ..settings import Settings
from . import estimates
from .caveats import budget_warnings, constraints_digest, input_warnings, outcome_warnings
from .late import LateGround, late_step
from .model import Forecast, Percentiles
from .record import STEPS
from .settings import ForecastSettings
from .simulator import Simulator


def forecast(
    region: Region,
    satellites: Sequence[Satellite] | Sequence[Track],
    settings: Settings,
    simulation: ForecastSettings | None = None,
    *,
    clouds: Clouds | None = None,
    locked: Sequence[Take] = (),
    excluded: Sequence[Take] = (),
    terrain: Terrain | None = None,
    progress: Callable[[float, str], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
    campaign: Campaign | None = None,
    others: Mapping[str, Campaign] | None = None,
) -> Forecast:
    """Simulate campaigns that re-plan as their images come back. The arguments are those of `planner.plan`.

    Optical satellites need `clouds` or `settings.cloud_pct`. The same input always gives the same forecast.
    """
    brief = Brief(region, satellites, settings, clouds, terrain, locked, excluded).within(campaign, others)
    return make_forecast(brief, simulation or ForecastSettings(), Monitor(progress, cancelled))


def make_forecast(brief: Brief, simulation: ForecastSettings, monitor: Monitor) -> Forecast:
    """It starts from what the brief's campaign has acquired, awaits and has ordered."""
    began_s, settings = time.perf_counter(), brief.settings
    start_utc, end_utc = settings.start_utc, settings.end_utc
    fleet = fleet_of(brief.satellites)
    if not brief.satellites and brief.archive:
        raise InputError(tr("A forecast needs satellites. Scenes are to hand at once."), "satellites")
    if len(fleet) < len(brief.satellites) or start_utc is None or end_utc is None:
        raise InputError(tr("A forecast needs satellites, a start and an end. Flat tracks have no dates."), "start_utc")
    if brief.clouds is None and settings.cloud_pct is None and any(item.sensor == "optical" for item in fleet):
        raise InputError(tr("A forecast needs a chance of cloud or a source of clouds."), "cloud_pct")
    if (brief.archive or brief.campaign.archive) and not brief.scenes:  # only a plan can choose them
        brief = brief_of(make_plan(brief, monitor.stage(0, 0.05)))
    unbounded = replace(settings, method="tg-gha-plus", goal="soonest", angle_margin_deg=0.0, budget=None)
    soonest = replace(brief, settings=unbounded)
    problem = set_up(soonest, monitor.stage(0, 0.05, tr("Finding passes")), awaited_open=True)
    simulator = Simulator(problem, simulation)
    simulator.make_first_plan(monitor.stage(0.05, 0.3, tr("Making the first plan")))
    samples = simulator.samples
    late = LateGround(problem.ground, samples)
    record = simulator.run(late.cells, monitor.stage(0.3, 0.98, tr("Simulating campaigns")))

    days, gained = np.linspace(0, record.length_s / DAY_S, STEPS + 1), record.gained.cumsum(axis=0)
    step, met = late_step(gained[:, 0]), np.isfinite(record.finish_s)
    reachable = float(_coverage(problem, record.shares @ record.reached))
    at_limit = float((~met & (record.strips >= (settings.max_strips or np.inf))).mean())
    priced = all(item.has_price for item in fleet)
    return Forecast(
        start_utc=start_utc,
        end_utc=end_utc,
        target_pct=settings.target_pct,
        seed=settings.seed,
        simulation=simulation,
        cloud_pct=settings.cloud_pct,
        cloud_source=problem.weather.source if problem.weather else "",
        chance_by_end=estimates.chance(float(met.mean()), record.runs),
        days=estimates.percentiles(record.finish_s / DAY_S),
        fan=_fan(days, _coverage(problem, gained.swapaxes(0, 1))),
        strips=estimates.spending(record.strips),
        imagery_km2=estimates.spending(record.imagery_km2),
        cost=estimates.spending(record.cost) if priced else None,
        late_day=float(days[step]),
        late=() if problem.ground.finished else tuple(late.describe(record.cleared, days, step, record.runs, monitor)),
        constraints=constraints_digest(brief),
        warnings=(
            *outcome_warnings(problem, reachable, float(met.mean()), at_limit),
            *budget_warnings(settings.budget, record.cost if priced else None),
            *input_warnings(problem, settings, samples),
        ),
        seconds=time.perf_counter() - began_s,
    )


def _coverage(problem: Problem, gained: np.ndarray) -> np.ndarray:
    """Of the whole region, from shares of the ground to cover by area and by priority: the lower of the two."""
    return np.asarray(np.clip(1 - np.maximum(*problem.ground.total_missed(list(1 - gained))), 0, 1))


def _fan(days: np.ndarray, coverage: np.ndarray) -> tuple[tuple[float, Percentiles], ...]:
    """The start, and each step at which a run gained something."""
    steps = np.flatnonzero(np.diff(coverage, axis=0, prepend=-1).any(axis=1))
    return tuple((float(days[step]), estimates.percentiles(coverage[step])) for step in steps)
