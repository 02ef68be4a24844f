"""One GeoPackage with every layer, its style, the inputs and the stored plan."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import Any

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.common.specs import specs
from ...core.errors import InputError
from ...core.forecast.stored import dump_forecast, load_forecast
from ...core.forecast.tables import late_table
from ...core.inputs.parsing.text import format_time
from ...core.inputs.satellites import COLUMNS, satellite_row
from ...core.model import Plan
from ...core.outputs.stored import dump_plan, load_plan
from ...core.outputs.tables import TABLE_KEYS, Table, plan_tables
from ...core.results.overlap import find_overlaps
from ...core.satellite import fleet_of
from ..layers.memory import empty_layer
from ..layers.qml import style_qml
from ..layers.styles import style_layer
from .extras import Extras
from .ogr import Dataset, gdal_errors

_OWN_TABLES = {*TABLE_KEYS, "layer_styles", "satellites", "settings", "strip_planner"}
_LOCK_WAIT_S = 0.5
# The table in which QGIS looks for a layer's default style.
_STYLE_COLUMNS: dict[str, type] = {
    **dict.fromkeys(("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column"), str),
    **dict.fromkeys(("styleName", "styleQML", "styleSLD"), str),
    "useAsDefault": bool,
    **dict.fromkeys(("description", "owner", "ui"), str),
    "update_time": datetime,
}


def write_geopackage(plan: Plan, path: Path, extras: Extras, monitor: Monitor) -> None:
    tables = plan_tables(plan, find_overlaps(plan, monitor.stage(0, 0.2)))
    tables += [late_table(extras.forecast)] if extras.forecast else []
    qml = {table.key: extras.styles.get(table.key) or _default_qml(table, plan, extras) for table in tables}
    with gdal_errors(), closing(Dataset("GPKG", path)) as dataset:
        share = 0.75 / len(tables)
        for index, table in enumerate(tables):
            rows = table.each_row(monitor.stage(0.2 + share * index, 0.2 + share * (index + 1)))
            dataset.write(table.key, table.columns, rows, table.shape, [f"DESCRIPTION={table.title}"])
        dataset.write("layer_styles", _STYLE_COLUMNS, [(None, _style_row(key, text)) for key, text in qml.items()])
        _write_inputs(dataset, plan)
        forecast = dump_forecast(extras.forecast) if extras.forecast else None
        stored = {"plan": dump_plan(plan, monitor), "name": extras.name, "forecast": forecast}
        dataset.write("strip_planner", {"plan": bytes, "name": str, "forecast": bytes}, [(None, stored)])
        monitor.step(1)


def read_geopackage(path: Path) -> tuple[Plan, Extras]:
    if not path.is_file():
        raise InputError(tr("There is no file {path}.").format(path=path))
    styles = {}
    try:
        with closing(sqlite3.connect(path)) as database:
            database.execute("PRAGMA query_only = ON")
            names = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
            stored = _first_row(database, "SELECT * FROM strip_planner") if "strip_planner" in names else {}
            if stored and "layer_styles" in names:
                styles = dict(
                    database.execute(
                        "SELECT f_table_name, styleQML FROM layer_styles WHERE useAsDefault AND styleQML > ''"
                    )
                )
    except sqlite3.Error as error:
        raise InputError(
            tr("{path} cannot be read as a GeoPackage ({error}).").format(path=path, error=error)
        ) from error
    if not stored.get("plan"):
        raise InputError(tr("{path} holds no plan. Open a GeoPackage that Strip Planner exported.").format(path=path))
    plan = load_plan(stored["plan"], str(path))
    forecast = load_forecast(stored["forecast"], str(path)) if stored.get("forecast") else None
    return plan, Extras(styles=styles, name=str(stored.get("name") or ""), forecast=forecast)


def _first_row(database: sqlite3.Connection, query: str) -> dict[str, Any]:
    """By column, since earlier releases wrote fewer."""
    cursor = database.execute(query)
    return dict(zip((column[0] for column in cursor.description), cursor.fetchone() or ()))


def check_replaceable(path: Path) -> None:
    """Raise InputError unless the file is known to hold nothing but an earlier export.

    Elsewhere in QGIS, saving to a GeoPackage adds a layer. Nobody who expects that may lose their data.
    """
    in_use = tr("{path} is open in QGIS or another program. Close it there, or choose another name.").format(path=path)
    # SQLite would apply either log to the new file and ruin it.
    if any(Path(f"{path}-{log}").exists() for log in ("wal", "journal")):
        raise InputError(in_use)
    if not path.is_file() or not path.stat().st_size:
        return
    try:
        names = _table_names(path)
    except sqlite3.Error as error:
        if "locked" in str(error):
            raise InputError(in_use) from error
        message = tr("{path} was not replaced, since what it holds cannot be read ({error}). Choose another name.")
        raise InputError(message.format(path=path, error=error)) from error
    others = sorted(names - _OWN_TABLES if "strip_planner" in names else names)
    if others:
        message = tr("{path} holds other data, such as “{name}”, which would be lost. Choose another name.")
        raise InputError(message.format(path=path, name=others[0]))


def _table_names(path: Path) -> set[str]:
    """Those that hold a user's data, whether or not the GeoPackage lists them as layers."""
    with closing(sqlite3.connect(path, timeout=_LOCK_WAIT_S, isolation_level=None)) as database:
        database.execute("BEGIN EXCLUSIVE")  # fails while any other program reads or writes
        names = {name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")}
        if "gpkg_contents" in names:
            names |= {name for (name,) in database.execute("SELECT table_name FROM gpkg_contents")}
    return {name for name in names if not name.startswith(("gpkg_", "rtree_", "sqlite_"))}


def _write_inputs(dataset: Dataset, plan: Plan) -> None:
    """For people and other programs. The plugin reads them from the stored plan."""
    rows = [satellite_row(item) for item in fleet_of(plan.satellites)]
    used = [column for column in COLUMNS if any(row.get(column) for row in rows)]
    dataset.write("satellites", dict.fromkeys(used, str), [(None, row) for row in rows])
    values = {name: getattr(plan.settings, name) for name in specs(plan.settings)}
    texts = {name: format_time(value) if isinstance(value, datetime) else value for name, value in values.items()}
    settings = [(None, {"name": name, "value": text}) for name, text in texts.items()]
    dataset.write("settings", {"name": str, "value": str}, settings)


def _default_qml(table: Table, plan: Plan, extras: Extras) -> str:
    layer = empty_layer(table)
    style_layer(layer, table, plan, extras.theme, extras.forecast)
    return style_qml(layer)


def _style_row(key: str, qml: str) -> dict[str, object]:
    place = {"f_table_catalog": "", "f_table_schema": "", "f_table_name": key, "f_geometry_column": "geom"}
    return {**place, "styleName": key, "styleQML": qml, "useAsDefault": True}
