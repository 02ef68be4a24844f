"""The background work that turns a plan's inputs into a forecast."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...core.campaign.brief import brief_of
from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.forecast.forecaster import make_forecast
from ...core.forecast.model import Forecast
from ...core.forecast.settings import ForecastSettings
from ...core.model import Plan
from ...core.settings import Settings
from ..sources.clouds import CloudFile, CloudForecast, CloudRaster


@dataclass(frozen=True)
class ForecastRequest:
    plan: Plan
    settings: Settings  # the plan's, with the forecast's own end, target and chance of cloud
    simulation: ForecastSettings
    source: CloudFile | CloudRaster | CloudForecast | None  # without one or a chance of cloud, the plan's clouds

    def run(self, monitor: Monitor) -> Forecast:
        brief = replace(brief_of(self.plan), settings=self.settings)
        if self.source:
            reading = monitor.stage(0, 0, tr("Reading the clouds"))
            brief = brief.under(self.source.read(brief.region, self.settings, reading))
        elif self.settings.cloud_pct is not None:
            brief = replace(brief, clouds=None)
        return make_forecast(brief.after_results(), self.simulation, monitor)
