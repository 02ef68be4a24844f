"""Orders as the files that go to a vendor: GeoJSON, KML or a zipped Shapefile, with a sheet that lists them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from ..campaign.campaign import order_list
from ..common.i18n import mark, tr
from ..common.replacing import write_all
from ..errors import InputError
from ..inputs.parsing.sheets import csv_bytes, csv_text
from ..inputs.parsing.text import PathLike, format_time
from ..model import PLANNED, Order
from ..results.takes import design_orbit_warning
from .caveats import row_caveat
from .geojson import feature_collection
from .kml import features_kml
from .zipped_shapefile import zipped_shapefile

# Programs rely on this order, so new columns go last.
ORDER_COLUMNS: dict[str, type] = {
    "id": str,
    "satellite": str,
    "start_utc": datetime,
    "end_utc": datetime,
    **dict.fromkeys(("max_incidence_deg", "max_cloud_pct", "area_km2", "billed_km2", "cost"), float),
    "status": str,
    "strips": str,
    "billing": str,
    "caveat": str,
    "scene": str,
}
ORDER_FORMATS = {".geojson": mark("GeoJSON"), ".kml": mark("KML"), ".zip": mark("Zipped Shapefile")}
_SHORT_NAMES = {"max_incidence_deg": "max_incid", "max_cloud_pct": "max_cloud"}  # dBase allows ten characters
_DECIMALS = 6


def order_properties(order: Order) -> dict[str, Any]:
    """The ORDER_COLUMNS as plain JSON values."""
    values = {name: getattr(order, name) for name in ORDER_COLUMNS if name != "caveat"}
    values |= {"strips": " ".join(map(str, order.strips)), "caveat": row_caveat(order.design_orbit)}
    values["scene"] = order.scene or None
    for name, kind in ORDER_COLUMNS.items():
        if kind is datetime and values[name] is not None:
            values[name] = format_time(values[name])
        elif kind is float and values[name] is not None:
            values[name] = round(float(values[name]), _DECIMALS)
    return values


def orders_geojson(orders: Sequence[Order]) -> str:
    """One Polygon for each."""
    return feature_collection((order_properties(order), order.geometry) for order in orders)


def orders_csv(orders: Sequence[Order], files: Sequence[str] = ()) -> str:
    """The sheet. `files` names the file that holds each order's outline."""
    rows = [list(ORDER_COLUMNS), *(list(order_properties(order).values()) for order in orders)]
    return csv_text([*row, name] for row, name in zip(rows, ["file", *files])) if files else csv_text(rows)


def order_files(orders: Sequence[Order], path: PathLike, file_each: bool = False) -> dict[Path, bytes]:
    """What `write_orders` writes, by path. The sheet is last."""
    path = Path(path)
    if (suffix := path.suffix.lower()) not in ORDER_FORMATS:
        message = tr("The name {path} must end in one of {endings}.")
        raise InputError(message.format(path=path, endings=" ".join(ORDER_FORMATS)))
    if not orders:
        raise InputError(tr("There are no orders to export."))
    paths = order_paths(orders, path, file_each)
    groups = {own: [order] for own, order in zip(paths, orders)} if file_each else {path: list(orders)}
    files = {own: _WRITERS[suffix](group, own.stem) for own, group in groups.items()}
    names = [own.name for own in groups] * (1 if file_each else len(orders))
    return {**files, paths[-1]: csv_bytes(orders_csv(orders, names))}


def order_paths(orders: Sequence[Order], path: Path, file_each: bool) -> list[Path]:
    """The files of an export, with the sheet last."""
    each = [path.with_name(f"{path.stem}_{order.id}{path.suffix}") for order in orders]
    return [*(each if file_each else [path]), path.with_name(f"{path.stem}_sheet.csv")]


def write_orders(orders: Sequence[Order], path: PathLike, *, file_each: bool = False) -> list[Path]:
    """Write orders in the format that the suffix names, and a sheet beside them. Returns the files, the sheet last.

    With `file_each`, every order gets a file with its id after the name. If any file fails, all stay as they were.
    """
    files = order_files(orders, path, file_each)
    write_all(files)
    return list(files)


def export_warnings(orders: Sequence[Order]) -> list[str]:
    """What to know before sending these orders."""
    warnings = []
    if designed := sorted({order.satellite for order in orders if order.design_orbit}):
        warnings.append(design_orbit_warning(designed))
    if sent := [order for order in orders if order.status != PLANNED]:
        warnings.append(tr("These were ordered before: {ids}. Do not send them twice.").format(ids=order_list(sent)))
    return warnings


def _kml(orders: Sequence[Order], name: str) -> bytes:
    return features_kml(name, [(order.id, order_properties(order), order.geometry) for order in orders]).encode()


def _shapefile(orders: Sequence[Order], name: str) -> bytes:
    columns = {_SHORT_NAMES.get(column, column): kind for column, kind in ORDER_COLUMNS.items()}
    rows = [(order.geometry, list(order_properties(order).values())) for order in orders]
    return zipped_shapefile(name, columns, rows)


_WRITERS: dict[str, Callable[[Sequence[Order], str], bytes]] = {
    ".geojson": lambda orders, _: orders_geojson(orders).encode(),
    ".kml": _kml,
    ".zip": _shapefile,
}
