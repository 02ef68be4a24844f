"""Every file that a plan can be exported as."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Callable

from ...core.common.i18n import mark, tr
from ...core.common.monitor import Monitor
from ...core.common.replacing import replacing_all
from ...core.errors import InputError
from ...core.forecast.report import forecast_html
from ...core.model import Plan
from ...core.outputs.files import schedule_csv, strips_geojson, write_csv
from ...core.outputs.kml import plan_kml
from ...core.outputs.markup import section
from ...core.outputs.report import report_html
from ...core.outputs.scenes import scenes_geojson
from ...core.outputs.stac import strips_stac
from .extras import Extras
from .geopackage import check_replaceable, write_geopackage
from .shapefile import check_companions, index_files, write_shapefile

SCENES_FORMAT = ".scenes.geojson"
FORMATS = {
    ".gpkg": mark("Whole plan as GeoPackage"),
    ".html": mark("Report as HTML"),
    ".csv": mark("Schedule as CSV"),
    ".geojson": mark("Strips as GeoJSON"),
    ".json": mark("Strips as STAC items"),
    ".kml": mark("Strips as KML"),
    ".shp": mark("Strips as Shapefile"),
    SCENES_FORMAT: mark("Scenes as GeoJSON"),
}
STRIP_FORMATS = (".csv", ".geojson", ".json", ".kml", ".shp")  # those that can hold some strips without the rest


def export_plan(plan: Plan, path: Path, monitor: Monitor, extras: Extras | None = None) -> None:
    export_files(plan, [path], monitor, extras)


def export_files(plan: Plan, paths: Sequence[Path], monitor: Monitor, extras: Extras | None = None) -> None:
    """Each suffix chooses a format. Safe in a task. Unless all are written, every file stays as it was."""
    if not paths:
        return
    stale: list[Path] = []
    for path in paths:
        suffix = format_of(path)
        if suffix not in FORMATS:
            message = tr("The name {path} must end in one of {endings}.")
            raise InputError(message.format(path=path, endings=" ".join(FORMATS)))
        if suffix == ".gpkg":
            check_replaceable(path)
        elif suffix == ".shp":
            check_companions(path)
            stale += index_files(path)
    with replacing_all(paths, stale) as temporaries:
        for index, (path, temporary) in enumerate(zip(paths, temporaries)):
            try:
                _write(
                    plan,
                    temporary,
                    format_of(path),
                    monitor.stage(index / len(paths), (index + 1) / len(paths)),
                    extras or Extras(),
                )
            except OSError as error:  # only here is it known which file failed
                message = tr("{path} cannot be written: {reason}.")
                raise InputError(message.format(path=path, reason=error.strerror or error)) from error
            monitor.check()


def format_of(path: Path) -> str:
    """Its key among the FORMATS, if it has one."""
    return SCENES_FORMAT if path.name.lower().endswith(SCENES_FORMAT) else path.suffix.lower()


def _write(plan: Plan, path: Path, suffix: str, monitor: Monitor, extras: Extras) -> None:
    texts: dict[str, Callable[[], str]] = {
        ".html": lambda: report_html(plan, extras.theme, monitor, name=extras.name, extra_html=_forecast(extras)),
        ".geojson": lambda: strips_geojson(plan),
        ".json": lambda: strips_stac(plan),
        ".kml": lambda: plan_kml(plan, extras.theme, extras.name),
        SCENES_FORMAT: lambda: scenes_geojson(plan),
    }
    if suffix == ".gpkg":
        write_geopackage(plan, path, extras, monitor)
    elif suffix == ".shp":
        write_shapefile(plan, path, monitor)
    elif suffix == ".csv":
        write_csv(path, schedule_csv(plan))
    else:
        path.write_bytes(texts[suffix]().encode())


def _forecast(extras: Extras) -> str:
    return section(tr("Forecast"), forecast_html(extras.forecast)) if extras.forecast else ""
