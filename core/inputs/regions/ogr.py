"""GeoPackage, Shapefile and other vector formats, through pyogrio. The plugin has QGIS's layers instead."""

from __future__ import annotations

import os
import re
import sqlite3
import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import partial
from itertools import count, repeat
from pathlib import Path
from typing import Any

from shapely.geometry import GeometryCollection

from ...common.i18n import tr
from ...errors import InputError
from ..parsing.text import decode, one_line, unreadable
from .layer import Feature, Layer, at_feature
from .well_known import parse_wkb

# Formats that hold their own data. Others, such as VRT and WFS, can point at any file or server.
_DRIVERS = (
    *("GPKG", "ESRI Shapefile", "GML", "FlatGeobuf", "OpenFileGDB", "MapInfo File", "SQLite", "DXF", "GPX"),
    *("ESRIJSON", "TopoJSON", "JSONFG", "GeoJSON", "Parquet"),
)
_POINTER = re.compile(r"<(\w+:)?(OGR\w+DataSource|WFS_Capabilities|VRTDataset)|gdal_streamed_alg", re.IGNORECASE)
_OPEN_OPTIONS = {"WRITE_GFS": "NO", "DOWNLOAD_SCHEMA": "NO"}
_CONFIG = {"OGR_ARC_STEPSIZE": "1"}  # degrees
_GPX_REPEATS = ("route_points", "track_points")
_UNKNOWN_CRS = re.compile(r'LOCAL_CS|ENGCRS|\w+\["undefined', re.IGNORECASE)  # a GeoPackage has stand-ins for none
_HARMLESS = re.compile("does not support open option|Measured .M. geometry|Non closed ring|winding order")


def ogr_layers(path: str, source: str, head: str) -> list[Layer]:
    """The layers that have geometry. `head` is the start of the file."""
    path, layers = os.path.abspath(path), []
    if _POINTER.search(head):
        raise _unknown(source)
    if "!" in path:  # pyogrio takes it to part an archive from a member
        raise InputError(tr("{path} cannot be read while its path holds a “!”. Rename or move it.").format(path=path))
    with _pyogrio(source, []) as pyogrio:
        odd_names = _mixed_3d_layers(path) if head.startswith("SQLite format") else []
        for index in count():
            try:
                info = pyogrio.read_info(path, layer=index, **_OPEN_OPTIONS)
            except pyogrio.errors.GeometryError:  # a kind of DataLayerError, so it must come first
                layers.append(_mixed_3d_layer(pyogrio, path, odd_names.pop(0) if odd_names else (), source))
                continue
            except pyogrio.errors.DataLayerError:  # past the last; list_layers would take no open options
                break
            if info["driver"] not in _DRIVERS:
                raise _unknown(source)
            kind, name = info["geometry_type"], info["layer_name"]
            if kind and not (info["driver"] == "GPX" and (name in _GPX_REPEATS or not _any(pyogrio, path, index))):
                read = partial(_features, path, {"layer": index}, source)
                layers.append(Layer(name, read, _crs(info), may_hold_polygons=not re.search("Point|Line", kind)))
    return layers


def _crs(info: dict[str, Any]) -> str:
    return "" if _UNKNOWN_CRS.match(info["crs"] or "") else info["crs"] or ""


def _mixed_3d_layers(path: str) -> list[tuple[str, str]]:
    """The table and geometry column of each layer of a GeoPackage whose kind is any shape with heights."""
    query = "SELECT table_name, column_name FROM gpkg_geometry_columns WHERE geometry_type_name = 'GEOMETRY' AND z + m"
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"{Path(path).as_uri()}?mode=ro", uri=True)) as database:
        return database.execute(query).fetchall()
    return []


def _mixed_3d_layer(pyogrio: Any, path: str, names: Sequence[str], source: str) -> Layer:
    """pyogrio refuses such a layer by its declared kind, but reads the same shapes as the result of a query."""
    if not names:
        message = tr("{source} has a layer of mixed shapes with heights, which cannot be read. Save it as GeoPackage.")
        raise InputError(message.format(source=source))
    table, column = ('"' + name.replace('"', '""') + '"' for name in names)
    query = {"sql": f"SELECT coalesce({column}, NULL), * FROM {table}"}  # nosec B608
    info = pyogrio.raw.read(path, max_features=1, **query)[0]
    return Layer(names[0], partial(_features, path, query, source), _crs(info))


def _any(pyogrio: Any, path: str, index: int) -> bool:
    return bool(pyogrio.read_info(path, layer=index, force_feature_count=True)["features"])


def _features(path: str, choice: dict[str, Any], source: str, remarks: list[str]) -> list[Feature]:
    with _pyogrio(source, remarks) as pyogrio:
        meta, _, shapes, columns = pyogrio.raw.read(
            path, force_2d=True, datetime_as_string=True, **choice, **_OPEN_OPTIONS
        )
    rows = [meta["fields"].tolist(), *zip(*(column.tolist() for column in columns))]
    if path.lower().endswith(".shp") and not any(os.path.exists(path[:-3] + suffix) for suffix in ("cpg", "CPG")):
        rows = _recoded(rows, source, remarks)
    features = []
    for number, (shape, values) in enumerate(zip(shapes, rows[1:] or repeat(())), 1):
        fields = {name: value if value == value else None for name, value in zip(rows[0], values)}  # NaN
        try:
            features.append(Feature(fields, GeometryCollection() if shape is None else parse_wkb(shape)))
        except ValueError:
            raise InputError(tr("{place}: the geometry is broken.").format(place=at_feature(source, number))) from None
    return features


def _recoded(rows: list[Any], source: str, remarks: list[str]) -> list[Any]:
    """A Shapefile that states no encoding is read as Latin-1, though UTF-8 and GBK are as likely."""
    texts = list(dict.fromkeys(x for row in rows for x in row if isinstance(x, str) and not x.isascii()))
    try:
        recoded = dict(zip(texts, decode("\x1f".join(texts).encode("latin-1"), source, remarks).split("\x1f")))
    except (UnicodeEncodeError, InputError):  # its header named a code page after all
        return rows
    return [[recoded.get(x, x) if isinstance(x, str) else x for x in row] for row in rows]


@contextmanager
def _pyogrio(source: str, remarks: list[str]) -> Iterator[Any]:
    """Its failures become InputError, and GDAL's warnings go into `remarks`."""
    try:
        import pyogrio
        import pyogrio.raw
    except ImportError:
        message = tr("{source} is not GeoJSON, WKT, KML or CSV. For other formats, run: pip install pyogrio")
        raise InputError(message.format(source=source)) from None
    before = {name: pyogrio.get_gdal_config_option(name) for name in _CONFIG}
    pyogrio.set_gdal_config_options(_CONFIG)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            yield pyogrio
    except (RuntimeError, ValueError, LookupError, OSError) as error:
        if "not recognized as" in str(error):
            raise _unknown(source) from None
        reason = one_line(str(error))[:300].rstrip(".")
        raise unreadable(source, reason) from None
    finally:
        pyogrio.set_gdal_config_options(before)
    said = (one_line(str(item.message)) for item in caught if item.category is RuntimeWarning)
    remarks += [f"{source}: {text}" for text in dict.fromkeys(said) if not _HARMLESS.search(text)][:3]


def _unknown(source: str) -> InputError:
    reason = tr("it is not in a known vector format")
    return unreadable(source, reason)
