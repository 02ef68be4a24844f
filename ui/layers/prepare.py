"""All the heavy work between a plan and the map. It is safe in a task."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass, replace

from qgis.core import QgsFeature

from ...core.common.monitor import Monitor
from ...core.forecast.model import Forecast
from ...core.forecast.tables import late_table
from ...core.model import Plan
from ...core.outputs.frame import Frame, frame_of, plan_frame
from ...core.outputs.stored import dump_plan
from ...core.outputs.tables import GRID_KEYS, LATE_KEY, TABLE_KEYS, Table, plan_tables
from ...core.results.curves import Curve, against_strips, against_time
from ...core.results.overlap import find_overlaps
from ...core.results.spending import against_cost
from .memory import table_features


@dataclass(frozen=True, eq=False)
class PreparedPlan:
    plan: Plan
    stored: str  # Base64, for the project
    frame: Frame  # of the region
    view: Frame  # to zoom to
    curves: tuple[Curve, Curve]  # coverage against time; and against cost, or strips where there is none
    tables: list[Table]
    features: dict[str, list[QgsFeature]]  # by table, but for those of many cells
    name: str = ""  # if the user has given it one
    forecast: Forecast | None = None

    def with_forecast(self, forecast: Forecast | None) -> PreparedPlan:
        tables = [table for table in self.tables if table.key != LATE_KEY]
        tables += [late_table(forecast)] if forecast else []
        return replace(self, forecast=forecast, tables=sorted(tables, key=lambda table: TABLE_KEYS.index(table.key)))

    def each_feature(self, table: Table) -> Iterator[QgsFeature]:
        """Cells are made as they are asked for, so that the rest can be shown at once."""
        return iter(self.features[table.key]) if table.key in self.features else table_features(table, Monitor())


def prepare(plan: Plan, monitor: Monitor | None = None, *, stored: str = "") -> PreparedPlan:
    """`stored` saves writing again a plan that has just been read from the project."""
    monitor = monitor or Monitor()
    overlaps = find_overlaps(plan, monitor.stage(0, 0.35))
    curves = (
        against_time(plan, overlaps, monitor.stage(0.35, 0.45)),
        against_cost(plan, monitor.stage(0.45, 0.55)) or against_strips(plan),
    )
    stored = stored or b64encode(dump_plan(plan, monitor)).decode()
    tables = plan_tables(plan, overlaps)
    share = 0.4 / len(tables)
    features = {
        table.key: list(table_features(table, monitor.stage(0.6 + share * index, 0.6 + share * (index + 1))))
        for index, table in enumerate(tables)
        if table.key not in GRID_KEYS
    }
    frame = frame_of(area.geometry for area in plan.region.areas)
    return PreparedPlan(plan, stored, frame, plan_frame(plan), curves, tables, features)
