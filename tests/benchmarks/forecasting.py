"""The forecast's time and memory, and what its quick planner loses against the full one."""

import json
import os
import subprocess
import sys
import time
from dataclasses import replace
from datetime import timedelta
from unittest import mock

import numpy as np
import shapely
from harness import _COMMAND, ROOT, WORK, case, publish

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.earth import to_lon_lat, to_xyz
from strip_planner.core.common.geometry import area_km2, polygonal
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.forecast.forecaster import forecast
from strip_planner.core.forecast.settings import ForecastSettings
from strip_planner.core.forecast.simulator import Simulator
from strip_planner.core.forecast.sky import RandomSky
from strip_planner.core.ground.samples import Samples
from strip_planner.core.inputs.orbits import read_orbits
from strip_planner.core.inputs.parsing.text import parse_time
from strip_planner.core.inputs.region import read_region
from strip_planner.core.inputs.satellites import build_satellites, read_rows
from strip_planner.core.passes.survey import find_passes
from strip_planner.core.planner import plan
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.settings import Settings

DAY = timedelta(days=1)
CLEAR_CASES = "luxembourg", "yunnan", "sichuan", "sichuan_fortnight", "haiti", "square_100km", "corridor", "sites"
CELL_DEG = 0.05


def forecast_speed():
    """The whole command: 200 runs of yunnan for 60 days."""
    given, rows = case("yunnan"), []
    for cloud_pct in (30, 60, 90):
        words = [given["region"], "--satellites", given["satellites"], "--orbits", given["orbits"], "--quiet"]
        words += ["--start", given["start"], "--end", (parse_time(given["start"]) + 60 * DAY).isoformat()]
        began = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-c", _COMMAND, "forecast", *words, "--cloud-pct", str(cloud_pct), "--out", WORK / "fan"],
            env={**os.environ, "PYTHONPATH": str(ROOT / "build" / "import")},
            capture_output=True,
            text=True,
            check=True,
        )
        seconds, found = time.perf_counter() - began, json.loads((WORK / "fan" / "forecast.json").read_text())
        days = " / ".join("–" if day is None else f"{day:.0f}" for day in (found[f"days_p{n}"] for n in (10, 50, 90)))
        figures = f"{seconds:.1f}", f"{int(done.stdout) / 1024:.0f}", f"{found['chance_by_end']:.0%}", days
        rows.append([f"{cloud_pct} %", *figures])
    publish("forecast", ["Cloud", "Seconds", "MB", "Chance by day 60", "Days in 10 / 50 / 90 % of runs"], rows)


def forecast_clear():
    """Without cloud: the soonest plan, the forecast, and the quick planner with no first plan to start from."""
    rows = []
    for name in CLEAR_CASES:
        region, fleet, settings = _inputs(name)
        settings = settings if name == "haiti" else replace(settings, end_utc=settings.start_utc + 14 * DAY)
        soonest = plan(region, fleet, replace(settings, goal="soonest"))
        arguments = region, fleet, replace(settings, cloud_pct=0), ForecastSettings(10)
        with mock.patch.object(Simulator, "make_first_plan"):
            alone = forecast(*arguments)
        results = [((soonest.finish_utc - settings.start_utc) / DAY, soonest.imagery_km2)]
        results += [(item.days.p50.value, item.imagery_km2.mean.value) for item in (forecast(*arguments), alone)]
        rows.append([name, *(f"{days:.2f} / {km2:,.0f}" for days, km2 in results)])
    publish("forecast-clear", ["Case", "Soonest plan", "Forecast", "Quick planner alone"], rows)


def forecast_agile():
    """What one agile pass takes: the steered planner, and the forecast's model of it."""
    rows = []
    for name, fleet_of in (("sichuan", "sites"), ("sites", "sites"), ("square_100km", "square_100km")):
        region, (_, fleet, settings) = _inputs(name)[0], _inputs(fleet_of)
        for found in find_passes(region, fleet, settings).passes[:2]:
            dates = {"start_utc": found.start_utc - DAY / 180, "end_utc": found.end_utc + DAY / 180}
            alone = [satellite for satellite in fleet if satellite.name == found.satellite]
            full = plan(region, alone, replace(settings, goal="soonest", **dates))
            with mock.patch.object(Simulator, "make_first_plan"):
                quick = forecast(region, alone, replace(settings, cloud_pct=0, **dates), ForecastSettings(10))
            shares = full.rates.area_coverage, quick.fan[-1][1].p50.value
            rows.append([f"{name}, {found.start_utc:%m-%d %H:%M}", *(f"{share:.1%}" for share in shares)])
    publish("forecast-agile", ["Pass", "Covered by the full planner", "Covered by the quick planner"], rows)


def forecast_cloudy(runs=4):
    """The same skies for the forecast's planner, and for the full planner run again each day on what is left."""
    sooner_days, more_pct = [], []
    for name, cloud_pct, target_pct in (("yunnan", 20, 99), ("yunnan", 50, 95), ("square_100km", 50, 99)):
        region, fleet, settings = _inputs(name)
        settings = replace(settings, end_utc=settings.start_utc + 60 * DAY, cloud_pct=cloud_pct, target_pct=target_pct)
        problem = set_up(Brief(region, fleet, replace(settings, goal="soonest")), Monitor())
        simulation = ForecastSettings(max(runs, 10))
        skies, simulator = RecordedSkies(problem, simulation), Simulator(problem, simulation)
        simulator.make_first_plan(Monitor())
        record = simulator.run(np.zeros(len(simulator.samples.weights), int), Monitor(), skies.over(simulator.samples))
        quick = np.array([record.finish_s / 86_400, record.imagery_km2])[:, :runs]
        full = np.array([_replanned(region, fleet, settings, skies, run) for run in range(runs)]).T
        sooner = full[0] - quick[0]
        sooner_days.append(sooner.mean())
        more_pct.append(100 * (quick[1].mean() / full[1].mean() - 1))
        error = sooner.std(ddof=1) / runs**0.5
        print(f"{name}, {cloud_pct} % cloud: {sooner.mean():.1f} ± {error:.1f} days sooner", full, quick, flush=True)
    days, imagery = f"{min(sooner_days):.1f} to {max(sooner_days):.1f}", f"{min(more_pct):.0f} to {max(more_pct):.0f} %"
    header = ["Cases", "Skies per case", "Days sooner", "Extra imagery"]
    publish("forecast-cloudy", header, [[len(sooner_days), runs, days, imagery]])


class RecordedSkies:
    """Cloud on cells at the time of every pass, for planners that work on points and on polygons alike."""

    def __init__(self, problem, simulation):
        west, south, east, north = problem.ground.bounds
        self._corner, self._runs, self._now = np.array([[west], [south]]), simulation.runs, None
        lons, lats = np.meshgrid(np.arange(west, east, CELL_DEG), np.arange(south, north, CELL_DEG))
        self._columns, self._cells = lons.shape[1], shapely.box(lons, lats, lons + CELL_DEG, lats + CELL_DEG).ravel()
        ones, every = np.ones(lons.size), np.arange(lons.size)
        centres = Samples(to_xyz(lons.ravel() + CELL_DEG / 2, lats.ravel() + CELL_DEG / 2), ones, ones, 1.0)
        sky = RandomSky(centres, self._runs, simulation, np.random.default_rng(1))
        cells, runs = np.divmod(np.arange(lons.size * self._runs), self._runs)
        self._times_s, self._hidden = np.sort([sum(item.seen_s) / 2 for item in problem.passes]), []
        for time_s in self._times_s:
            sky.advance(time_s, every)
            cloud = np.full(len(cells), problem.settings.cloud_pct / 100)
            self._hidden.append(sky.hidden(cells, runs, cloud).reshape(-1, self._runs))

    def over(self, samples):
        column, row = ((np.array(to_lon_lat(samples.xyz)) - self._corner) / CELL_DEG).astype(int)
        self._cell_of = row * self._columns + column
        return lambda runs: self

    def advance(self, time_s, points=None):
        self._now = self._hidden[np.abs(self._times_s - time_s).argmin()]

    def hidden(self, points, runs, cloud):
        return self._now[self._cell_of[points], runs]

    def clear_part(self, shape, time_s, run):
        self.advance(time_s)
        cells = self._cells[~self._now[:, run]]
        return polygonal(shape.intersection(shapely.union_all(cells[shapely.intersects(cells, shape)], grid_size=1e-9)))


def _replanned(region, fleet, settings, skies, run):
    """Days and imagery, if each day's strips are those of the soonest plan for what was not yet seen clear."""
    whole = shapely.union_all([area.geometry for area in region.areas])
    acquired, imagery_km2 = shapely.Polygon(), 0.0
    for day in range(60):
        today = settings.start_utc + day * DAY
        ahead = replace(settings, start_utc=today, end_utc=today + 14 * DAY, goal="soonest", cloud_pct=None)
        strips = plan(replace(region, acquired=None if acquired.is_empty else acquired), fleet, ahead).strips
        strips = sorted((strip for strip in strips if strip.start_utc < today + DAY), key=lambda strip: strip.end_utc)
        imagery_km2 += sum(strip.area_km2 for strip in strips)
        for strip in strips:
            time_s = (strip.end_utc - settings.start_utc).total_seconds()
            acquired = polygonal(acquired.union(skies.clear_part(strip.geometry, time_s, run)))
            if area_km2(whole.difference(acquired)) <= (1 - settings.target_pct / 100) * area_km2(whole):
                return time_s / 86_400, imagery_km2
    return np.inf, imagery_km2


def _inputs(name):
    given = case(name)
    start, end = parse_time(given["start"]), parse_time(given["end"])
    fleet = build_satellites(read_rows(given["satellites"])[0], name, read_orbits(given["orbits"]), start)
    limits = {key: given[key] for key in ("strip_azimuth_deg", "max_off_nadir_deg") if key in given}
    return read_region(given["region"]), fleet, Settings(start, end, **limits)
