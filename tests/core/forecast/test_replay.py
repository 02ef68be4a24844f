"""The forecast's band against campaigns flown under a year of real hourly cloud."""

import csv

import numpy as np
import pytest
from shapely.geometry import box

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.forecast.settings import ForecastSettings
from strip_planner.core.forecast.simulator import Simulator
from strip_planner.core.problem.preparation import set_up

YEAR_DAYS = 365


class ObservedSky:
    """Each run starts on another day of the year. The site is hidden with the chance that the sky's cover gives."""

    def __init__(self, hidden_by_hour, first_days):
        self._hidden, self._first_h, self._now_h = hidden_by_hour, 24 * first_days, 0

    def advance(self, time_s, points):
        self._now_h = round(time_s / 3600)

    def hidden(self, points, runs, cloud):
        return self._hidden.take(self._first_h[runs] + self._now_h, mode="wrap")


@pytest.mark.parametrize(("station", "zone_h"), [("GREENSBORO PIEDMONT TRIAD INT", -5), ("SAND POINT", -9)])
def test_the_band_holds_four_campaigns_in_five(shared, campaign, quick_alone, station, zone_h):
    with open(shared / "data/cloud/tmy3_hourly.csv", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["station"] == station]
    cover = np.roll([float(row["total_cloud_tenths"]) / 10 for row in rows], 1 - zone_h)  # from 00:00 UTC
    lon, lat = float(rows[0]["lon"]), float(rows[0]["lat"])
    # A site so small that one station speaks for it, and a swath so narrow that it takes several clear passes.
    site = box(lon, lat, lon + 0.005, lat + 0.001)
    case = campaign(site, count=6, days=30, satellite={"swath_km": 0.06}, cloud_pct=100 * cover.mean(), target_pct=95)
    low, _, high = (days.value for days in case.forecast(400).days)

    simulator = Simulator(set_up(Brief(*case.inputs), Monitor()), ForecastSettings(YEAR_DAYS))
    hidden = np.random.default_rng(0).random(len(cover)) < cover
    cells = np.zeros(len(simulator.samples.weights), int)
    days = simulator.run(cells, Monitor(), lambda runs: ObservedSky(hidden, runs)).finish_s / 86_400
    # Campaigns end at passes, so some end on an edge of the band. Half of those count.
    held = np.mean([((days > low - edge) & (days < high + edge)).mean() for edge in (-0.002, 0.002)])
    print(f"{station}: {low:.2f} to {high:.2f} days holds {held:.1%}")
    assert high > 2 * low and 0.72 < held < 0.88
