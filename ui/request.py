"""A snapshot of the form, and the background work that turns it into a plan."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta, timezone
from typing import Callable

from ..core.campaign.brief import Brief
from ..core.campaign.campaign import Campaign
from ..core.common.i18n import tr
from ..core.common.monitor import Monitor
from ..core.errors import Cancelled, InputError
from ..core.inputs.parsing.column_map import ColumnMap
from ..core.model import GoalComparison, Plan, Take
from ..core.planner import make_comparison, make_plan
from ..core.satellite import Satellite
from ..core.settings import Settings
from .layers.prepare import PreparedPlan, prepare
from .sources.archive import ArchiveSource
from .sources.clouds import CloudFile, CloudForecast, CloudRaster
from .sources.region import RegionSource
from .sources.terrain import TerrainSource

DEFAULT_WINDOW = timedelta(days=7)


@dataclass(frozen=True)
class Request:
    """What the form or an algorithm asks for. Its sources are read in the background, into a Brief."""

    region: RegionSource
    satellites: list[Satellite]
    settings: Settings
    clouds: CloudFile | CloudRaster | CloudForecast | None
    locked: tuple[Take, ...] = ()
    excluded: tuple[Take, ...] = ()
    terrain: TerrainSource | None = None
    title: str = ""  # in place of the name of the region's one feature
    campaign: Campaign | None = None  # that the plan continues
    others: Mapping[str, Campaign] | None = None  # whose orders it keeps clear of
    said: ColumnMap | None = None  # of all its tables, to check once the last has been read
    archive: ArchiveSource | None = None

    def run(self, monitor: Monitor) -> PreparedPlan:
        return plan_for_map(self.read(monitor.stage(0, self.reading)).after_results(), monitor.stage(self.reading, 1))

    def compare(self, monitor: Monitor) -> GoalComparison:
        """Plan for every goal. Layers are made only for a plan that is taken."""
        brief = self.read(monitor.stage(0, self.reading)).after_results()
        return make_comparison(brief, monitor.stage(self.reading, 1))

    @property
    def reading(self) -> float:
        """The share of the work that goes on reading."""
        return 0.1 if self.clouds or self.terrain or self.archive else 0.02

    def read(self, monitor: Monitor) -> Brief:
        """Read the sources, off the main thread. An error's `field` names its part of the form."""
        with blame("region"):
            region = self.region.read(
                _begin(monitor, 0, 0.2, tr("Reading the region")), self.settings.max_scene_cloud_pct
            )
        if self.title and len(region.areas) == 1:
            region = replace(region, areas=(replace(region.areas[0], name=self.title),))
        clouds = terrain = archive = None
        if self.archive:
            with blame("archive"):
                archive = self.archive.read(region, self.settings, _begin(monitor, 0.2, 0.4, tr("Reading the scenes")))
        if not self.satellites and (self.terrain or self.clouds):
            unused = tr("The terrain and the clouds are for strips, and were not read: no satellite is chosen.")
            region = replace(region, warnings=(*region.warnings, unused))
        if self.terrain and self.satellites:
            with blame("terrain"):
                stage = _begin(monitor, 0.4, 0.6, tr("Reading the terrain"))
                terrain = self.terrain.read(region, self.satellites, stage)
        if self.clouds and self.satellites:
            with blame("clouds"):
                clouds = self.clouds.read(region, self.settings, _begin(monitor, 0.6, 1, tr("Reading the clouds")))
        if self.said:
            self.said.check_used()
        brief = Brief(
            region, self.satellites, self.settings, clouds, terrain, self.locked, self.excluded, archive=archive
        )
        return brief.within(self.campaign, self.others)


def plan_for_map(brief: Brief, monitor: Monitor) -> PreparedPlan:
    """Plan, and make the layers."""
    return prepare_for_map(make_plan(brief, monitor.stage(0, 0.92)), monitor.stage(0.92, 1))


def prepare_for_map(result: Plan, monitor: Monitor) -> PreparedPlan:
    """Make the layers. If that is stopped, the plan can still be kept."""
    try:
        return prepare(result, _begin(monitor, 0, 1, tr("Making the layers")))
    except Cancelled as stop:
        stop.best = lambda: result
        raise


def coming_week() -> tuple[datetime, datetime]:
    """The dates that a new form starts with."""
    tomorrow = datetime.combine(datetime.now(timezone.utc).date(), time(), timezone.utc) + timedelta(days=1)
    return tomorrow, tomorrow + DEFAULT_WINDOW


def salvage(best: Callable[[], Plan], monitor: Monitor) -> PreparedPlan:
    """Finish the best plan of a run that was stopped."""
    _begin(monitor, 0, 0.7, tr("Measuring the best plan so far"))
    return prepare_for_map(best(), monitor.stage(0.7, 1))


def salvage_comparison(best: Callable[[], GoalComparison], monitor: Monitor) -> GoalComparison:
    """Finish the best plans of a comparison that was stopped."""
    _begin(monitor, 0, 1, tr("Measuring the best plan so far"))
    return best()


@contextmanager
def blame(part: str) -> Iterator[None]:
    """Name the part of the form next to which an error belongs."""
    try:
        yield
    except InputError as error:
        if error.field != "priority_field":
            error.field = part
        raise


def _begin(monitor: Monitor, low: float, high: float, label: str) -> Monitor:
    stage = monitor.stage(low, high, label)
    stage.step(0)
    return stage
