"""The strips as a Shapefile."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from typing import Any

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.errors import InputError
from ...core.model import Plan
from ...core.outputs.tables import strips_table
from .ogr import Dataset, gdal_errors

# dBase allows ten characters.
_SHORT_NAMES = (
    ("sun_elevation_deg", "sun_deg"),
    ("resolution_m", "res_m"),
    ("gained_cells", "gain_cells"),
    ("off_nadir_deg", "off_nadir"),
    ("incidence_deg", "incidence"),
    ("local_solar_h", "solar_h"),
    ("azimuth_deg", "azimuth"),
    ("order_in_pass", "pass_order"),
    ("design_orbit", "design_orb"),
)


def write_shapefile(plan: Plan, path: Path, monitor: Monitor) -> None:
    table = strips_table(plan, str)
    rows = ((wkb, _short(values)) for wkb, values in table.each_row(monitor))
    with gdal_errors(), closing(Dataset("ESRI Shapefile", path)) as dataset:
        dataset.write(path.stem, _short(table.columns), rows, table.shape, ["ENCODING=UTF-8", "RESIZE=YES"])


def check_companions(path: Path) -> None:
    """The file dialog asks only about the .shp. Without one, files of the same name are somebody else's."""
    for other in () if path.exists() else map(path.with_suffix, (".dbf", ".prj", ".shx", ".cpg")):
        if other.exists():
            message = tr(
                "A Shapefile of that name would replace {path}, which is not part of one. Choose another name."
            )
            raise InputError(message.format(path=other))


def index_files(path: Path) -> list[Path]:
    """Other programs add them, and they would not match a new file."""
    return [path.with_suffix(suffix) for suffix in (".qix", ".sbn", ".sbx")]


def _short(by_column: dict[str, Any]) -> dict[str, Any]:
    short = dict(_SHORT_NAMES)
    return {short.get(name, name): value for name, value in by_column.items()}
