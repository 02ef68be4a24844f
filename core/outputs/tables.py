"""A plan as tables of features: the one description behind map layers, GeoPackages and Shapefiles."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Callable

from shapely.geometry import MultiLineString, MultiPolygon
from shapely.geometry.base import BaseGeometry

from ..campaign.progress import progress_of
from ..common.geometry import area_km2, polygons
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..model import Cells, Plan, Strip, take_of
from ..results.overlap import Overlap
from ..results.takes import day_of
from .caveats import design_satellites, row_caveat
from .coarsen import coarsen, refined_cells
from .columns import LAYER_COLUMNS, strip_properties
from .directions import scans
from .figures import GAP_REASONS, gap_name
from .orders import ORDER_COLUMNS, order_properties
from .scenes import SCENE_COLUMNS, scene_properties

MAX_GRID_FEATURES = 100_000
LATE_KEY = "late_ground"  # a forecast's
STRIP_KEYS = ("strips", "history")
GRID_KEYS = ("generated_grid", "refined_grid", "calculation_grid")
# From the top of the map down.
TABLE_KEYS = (
    "directions",
    "gaps",
    "region",
    "ground_tracks",
    LATE_KEY,
    *GRID_KEYS,
    "orders",
    "overlap",
    "strips",
    "history",
    "scenes",
    "awaited",
    "acquired",
)

Row = tuple[bytes, dict[str, Any]]  # WKB, and values by column


@dataclass(frozen=True)
class Table:
    key: str  # its name in a GeoPackage
    title: str
    shape: str  # MultiPolygon, Polygon or MultiLineString
    columns: dict[str, type]
    count: int
    rows: Callable[[], Iterable[Row]]  # made on demand, to keep large plans small

    def each_row(self, monitor: Monitor) -> Iterator[Row]:
        for index, row in enumerate(self.rows()):
            if index % 200 == 0:
                monitor.step(index / self.count)
            yield row


def plan_tables(plan: Plan, overlaps: list[Overlap]) -> list[Table]:
    """From the top of the map down."""
    grids, most = plan.grids, MAX_GRID_FEATURES
    refined_km = grids.calculation.size_km / grids.refined_divisions
    scenes = [] if plan.archive is None else [scenes_table(plan)]
    if not plan.satellites:
        return [gaps_table(plan), _region(plan), orders_table(plan), *scenes, *_grounds(plan)]
    return [
        *_directions(plan),
        gaps_table(plan),
        _region(plan),
        _tracks(plan),
        _grid("generated_grid", tr("Generated grid"), coarsen(grids.generated, most), grids.generated.size_km),
        _grid("refined_grid", tr("Refined grid"), refined_cells(grids, most), refined_km),
        _grid("calculation_grid", tr("Calculation grid"), coarsen(grids.calculation, most), grids.calculation.size_km),
        orders_table(plan),
        _overlap(plan, overlaps),
        strips_table(plan),
        *([history_table(plan)] if plan.history else []),
        *scenes,
        *_grounds(plan),
    ]


def strips_table(plan: Plan, time_type: type = datetime) -> Table:
    """With `str`, times are ISO 8601 text, for formats and writers that would drop their milliseconds."""

    return _strips("strips", tr("Strips"), plan, plan.strips, time_type)


def history_table(plan: Plan, time_type: type = datetime) -> Table:
    """The campaign's strips that are not to fly, with the same columns."""
    return _strips("history", tr("History"), plan, plan.history, time_type)


def orders_table(plan: Plan, time_type: type = datetime) -> Table:
    """Those still to fly, and then the campaign's past ones."""

    def rows() -> Iterator[Row]:
        for order in plan.all_orders:
            times = {"start_utc": order.start_utc, "end_utc": order.end_utc} if time_type is datetime else {}
            yield order.geometry.wkb, {**order_properties(order), **times}

    columns = {**ORDER_COLUMNS, "start_utc": time_type, "end_utc": time_type}
    return Table("orders", tr("Orders"), "Polygon", columns, len(plan.all_orders), rows)


def scenes_table(plan: Plan, time_type: type = datetime) -> Table:
    """Those that are chosen, with their whole footprints."""

    def rows() -> Iterator[Row]:
        for chosen in plan.scenes:
            times = {"taken_utc": chosen.scene.taken_utc} if time_type is datetime else {}
            yield polygon_wkb(chosen.scene.geometry), {**scene_properties(plan, chosen), **times}

    return Table(
        "scenes", tr("Scenes"), "MultiPolygon", {**SCENE_COLUMNS, "taken_utc": time_type}, len(plan.scenes), rows
    )


def _strips(key: str, title: str, plan: Plan, strips: tuple[Strip, ...], time_type: type) -> Table:
    def rows() -> Iterator[Row]:
        for strip in strips:
            times = {"start_utc": strip.start_utc, "end_utc": strip.end_utc} if time_type is datetime else {}
            yield polygon_wkb(strip.geometry), {**strip_properties(plan, strip), **times, "day": day_of(plan, strip)}

    columns = {**LAYER_COLUMNS, "start_utc": time_type, "end_utc": time_type}
    return Table(key, title, "MultiPolygon", columns, len(strips), rows)


def _directions(plan: Plan) -> list[Table]:
    columns = {"number": int, "kind": str, "order_in_pass": int, "start_utc": datetime, "id": int}
    rows: list[Row] = [
        (line.wkb, dict(zip(columns, (scan.strip.number, kind, order, scan.strip.start_utc, scan.strip.id))))
        for scan in scans(plan)
        for kind, line, order in (("turn", scan.turn, None), ("scan", scan.line, scan.order))
        if line is not None
    ]
    return [Table("directions", tr("Directions"), "MultiLineString", columns, len(rows), lambda: rows)] if rows else []


def _region(plan: Plan) -> Table:
    def rows() -> Iterator[Row]:
        for area, result in zip(plan.region.areas, plan.areas):
            figures = {"area_km2": _rounded(result.area_km2), "covered_pct": round(100 * result.area_coverage, 3)}
            yield polygon_wkb(area.geometry), {"name": area.name, "priority": float(area.priority), **figures}

    columns = {"name": str, "priority": float, "area_km2": float, "covered_pct": float}
    return Table("region", tr("Region"), "MultiPolygon", columns, len(plan.areas), rows)


def _grounds(plan: Plan) -> list[Table]:
    progress = progress_of(plan)
    grounds = (("awaited", tr("Awaited"), progress.awaited), ("acquired", tr("Acquired"), progress.acquired))
    return [_ground(key, title, ground) for key, title, ground in grounds if ground is not None and not ground.is_empty]


def _ground(key: str, title: str, ground: BaseGeometry) -> Table:
    row = (polygon_wkb(ground), {"area_km2": _rounded(area_km2(ground))})
    return Table(key, title, "MultiPolygon", {"area_km2": float}, 1, lambda: [row])


def gaps_table(plan: Plan) -> Table:
    def rows() -> Iterator[Row]:
        for gap in plan.gaps:
            why = f"{gap_name(gap.reason)}: {tr(GAP_REASONS[gap.reason])}"
            values = {"reason": gap.reason, "area_km2": _rounded(gap.area_km2), "explanation": why}
            yield polygon_wkb(gap.geometry), values

    columns = {"reason": str, "area_km2": float, "explanation": str}
    return Table("gaps", tr("Gaps"), "MultiPolygon", columns, len(plan.gaps), rows)


def _overlap(plan: Plan, overlaps: list[Overlap]) -> Table:
    def rows() -> Iterator[Row]:
        starts = {strip.number: take_of(strip).start_utc for strip in plan.strips}
        ids = {strip.number: strip.id for strip in plan.strips}
        for overlap in overlaps:
            values = {
                "depth": len(overlap.strips),
                "strips": ", ".join(str(ids[number]) for number in overlap.strips),
                "area_km2": _rounded(overlap.area_km2),
                "start_utc": sorted(starts[number] for number in overlap.strips)[1],  # when it first repeats
            }
            yield polygon_wkb(overlap.geometry), values

    columns = {"depth": int, "strips": str, "area_km2": float, "start_utc": datetime}
    return Table("overlap", tr("Overlap"), "MultiPolygon", columns, len(overlaps), rows)


def _tracks(plan: Plan) -> Table:
    columns = {"satellite": str, "start_utc": datetime, "end_utc": datetime, "direction": str, "strips": int}
    designed = design_satellites(plan)

    def rows() -> Iterator[Row]:
        for item in plan.passes:
            line = item.geometry
            lines = MultiLineString([line]) if line.geom_type == "LineString" else line
            values = {name: getattr(item, name) for name in columns}
            yield lines.wkb, {**values, "caveat": row_caveat(item.satellite in designed)}

    return Table(
        "ground_tracks", tr("Ground tracks"), "MultiLineString", {**columns, "caveat": str}, len(plan.passes), rows
    )


def _grid(key: str, name: str, cells: Cells, true_km: float) -> Table:
    def rows() -> Iterator[Row]:
        for bounds, share in zip(cells.bounds, cells.covered.astype(float).tolist()):
            west, south, east, north = bounds.tolist()
            ring = (west, south, east, south, east, north, west, north, west, south)
            state = "covered" if share >= 1 else "partial" if share > 0 else "uncovered"
            yield struct.pack("<BIII10d", 1, 3, 1, 5, *ring), {"state": state, "covered_pct": round(100 * share, 2)}

    title = tr("{grid}, {size:g} km")
    if cells.size_km > true_km * 1.001:
        title = tr("{grid} (coarser: {shown:g} km, for {size:g} km)")
    title = title.format(grid=name, size=_rounded(true_km, 3), shown=_rounded(cells.size_km, 3))
    return Table(key, title, "Polygon", {"state": str, "covered_pct": float}, len(cells.covered), rows)


def polygon_wkb(geometry: BaseGeometry) -> bytes:
    return (geometry if geometry.geom_type == "MultiPolygon" else MultiPolygon(polygons(geometry))).wkb


def _rounded(value: float, digits: int = 7) -> float:
    return float(f"{value:.{digits}g}")
