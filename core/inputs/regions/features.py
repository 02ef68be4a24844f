"""The features of a vector file, a folder or a zip: which format, which layer and which coordinate system."""

from __future__ import annotations

import os
import re
from collections import Counter
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from ...common.i18n import mark, tr
from ...common.names import some_names
from ...errors import InputError
from ..parsing.archives import is_hidden, is_zip, on_disk, unzip
from ..parsing.column_map import ColumnError
from ..parsing.sheets import TABLE_SUFFIXES
from ..parsing.table import open_sheet
from ..parsing.text import (
    PathLike,
    decode,
    file_name,
    listed,
    located,
    prj_beside,
    quoted,
    read_bytes,
    split_choice,
    unreadable,
)
from ..parsing.workbooks import is_workbook
from .geojson import parse_geojson
from .kml import is_kml, parse_kml
from .layer import Feature, Layer, Reading, at_feature
from .ogr import ogr_layers
from .place_headers import HEADERS
from .places import read_places
from .systems import NamedProjection
from .well_known import WKT_START, parse_wkt

ONE_LAYER = mark("{source}: only the layer {name} was read, and not {others}.")

_HEAD_BYTES = 10_000
# What counts as a data set in a folder or a zip. Those of the second kind often just go with one of the first.
_DATA_SETS = (
    (".shp", ".gpkg", ".geojson", ".kml", ".kmz", ".gml", ".fgb", ".tab", ".mif", ".dxf", ".gpx", ".wkt", ".gdb"),
    (".json", ".topojson", ".sqlite", ".csv", ".tsv", ".xlsx", ".ods"),
)
_SIDE_FILES = (".shx", ".dbf", ".prj", ".cpg", ".xsd", ".gfs", ".dat", ".map", ".id", ".ind", ".mid")


def read_features(path: PathLike, reading: Reading, warnings: list[str]) -> list[Feature]:
    """In longitude and latitude, not yet checked. As in QGIS, `file.gpkg|layername=roads` picks a layer."""
    source = file_name(split_choice(path)[0])
    layer, features = read_layer(path, reading, warnings)
    projection = _projection(layer, features, reading.crs, reading.borrowed_crs, source, warnings)
    if projection is None:
        return features
    placed = []
    for number, feature in enumerate(features, 1):
        reading.monitor.check()
        notes: set[str] = set()
        try:
            geometry = projection.unproject(feature.geometry, notes, reading.monitor, reading.corridors)
        except InputError as error:
            raise located(error, at_feature(source, number)) from None
        placed.append(Feature(feature.fields, geometry, frozenset(notes)))
    return placed


def read_layer(path: PathLike, reading: Reading, warnings: list[str]) -> tuple[Layer, list[Feature]]:
    """The one layer of a file, and its features in their own coordinates."""
    file, name = split_choice(path)
    with ExitStack() as stack:
        layers = _layers(Path(file), file_name(file), name, reading, stack)
        layer = choose_layer(layers, name, file_name(file), reading.buffered, warnings)
        warnings += layer.remarks
        return layer, layer.read(warnings)


def _layers(path: Path, source: str, name: str, reading: Reading, stack: ExitStack) -> list[Layer]:
    if os.path.isdir(path):
        if path.suffix.lower() == ".gdb":
            return ogr_layers(str(path), source, "")
        return _folder_layers(path, source, name, reading, stack)
    data = read_bytes(path)
    head = data[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b'\xef\xbb\xbf\xff\xfe\x1e" \t\r\n').decode("latin-1")
    if not head:
        raise InputError(tr("{source} is empty.").format(source=source))
    # GDAL gives the features past the cut of a Shapefile as if they had no geometry.
    if path.suffix.lower() == ".shp" and 2 * int.from_bytes(data[24:28], "big") > len(data):
        raise unreadable(source, tr("it is cut short"))
    if is_kml(head) or (is_zip(data) and path.suffix.lower() == ".kmz"):
        return _kml_layers(data, path.stem, source, name)
    if is_workbook(str(path), data):
        return [_table_layer(path, data, name, reading)]
    if is_zip(data):
        return _folder_layers(_unpacked(data, source, path.stem, stack), source, name, reading, stack)

    remarks: list[str] = []
    parsed = None
    if head.startswith(("{", "[")):
        parsed = parse_geojson(decode(data, source, remarks), source, remarks, reading.archive)
    elif WKT_START.match(head):
        parsed = parse_wkt(decode(data, source), source)
    elif path.suffix.lower() in TABLE_SUFFIXES and not head.startswith("<"):
        return [_table_layer(path, data, "", reading)]
    if parsed is None:
        return ogr_layers(str(path), source, head)
    return [replace(_ready(path.stem, parsed[0], remarks), crs=parsed[1], lon_lat_by_default=True)]


def _table_layer(path: Path, data: bytes, sheet: str, reading: Reading) -> Layer:
    remarks: list[str] = []
    table = open_sheet(f"{path}|layername={sheet}" if sheet else path, HEADERS, reading.said, data)
    features, crs = read_places(table, reading, remarks)
    return replace(_ready(sheet or path.stem, features, remarks), crs=crs or prj_beside(path).strip())


def _ready(name: str, features: list[Feature], remarks: list[str]) -> Layer:
    return Layer(name, lambda _: features, "EPSG:4326", remarks=remarks)


def _kml_layers(data: bytes, stem: str, source: str, name: str) -> list[Layer]:
    """KML's layers are only folders, so all are read unless one is named."""
    kml = parse_kml(data, source)
    if not name or name == stem:
        return [_ready(stem, [feature for _, feature in kml.placemarks], kml.warnings)]
    names = dict.fromkeys(folders[-1] for folders, _ in kml.placemarks)
    return [_ready(each, [x for folders, x in kml.placemarks if folders[-1] == each], kml.warnings) for each in names]


def _unpacked(data: bytes, source: str, stem: str, stack: ExitStack) -> Path:
    known = (*_DATA_SETS[0], *_DATA_SETS[1], *_SIDE_FILES)
    members = unzip(data, source, lambda name: name.lower().endswith(known) or ".gdb" in name.lower())
    # A geodatabase may have been zipped without its folder.
    placed = {f"{stem}.gdb/{name}" if re.fullmatch(r"\w+\.gdb\w+", name) else name: x for name, x in members.items()}
    return on_disk(placed, source, stack)


def _folder_layers(folder: Path, source: str, name: str, reading: Reading, stack: ExitStack) -> list[Layer]:
    files = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*"))}
    files = {inner: path for inner, path in files.items() if not is_hidden(inner)}
    found = [
        (inner, layer)
        for inner, path in files.items()
        if path.suffix.lower() in _DATA_SETS[0]
        for layer in _layers(path, f"{source}/{inner}", "", reading, stack)
    ]
    others = [inner for inner, path in files.items() if path.suffix.lower() in _DATA_SETS[1] and path.is_file()]
    unread, faults = others if found else [], []
    for inner in () if found else others:
        try:
            found += [(inner, layer) for layer in _layers(files[inner], f"{source}/{inner}", "", reading, stack)]
        except InputError as error:
            faults.append(error)
    if not found:
        raise _nothing_read(source, faults)
    remarks = [tr("{source}: a file in it was left out. {error}").format(source=source, error=x) for x in faults]
    if unread:
        message = tr("{source}: only its vector files were read, and not {names}.")
        remarks.append(message.format(source=source, names=some_names(unread)))
    found = [(inner, replace(layer, remarks=[*remarks, *layer.remarks])) for inner, layer in found]
    uses = Counter(layer.name for _, layer in found)
    return [layer if uses[layer.name] == 1 else replace(layer, name=_full_name(inner, layer)) for inner, layer in found]


def _nothing_read(source: str, faults: list[InputError]) -> InputError:
    """A question about a table's columns stays one, since the user can answer it."""
    if question := next((fault for fault in faults if isinstance(fault, ColumnError)), None):
        return located(question, source)
    message = tr("{source} holds no vector data that can be read, such as a Shapefile, a GeoPackage or KML.")
    return InputError(" ".join([message.format(source=source), *map(str, faults[:1])]))


def _full_name(inner: str, layer: Layer) -> str:
    return inner if Path(inner).stem == layer.name else f"{inner}/{layer.name}"


def choose_layer(layers: list[Layer], name: str, source: str, buffered: bool, warnings: list[str]) -> Layer:
    """The one that is named, or else the only one that can be meant."""
    if not layers:
        raise InputError(tr("{source} has no polygons.").format(source=source))
    polygons = [layer for layer in layers if layer.may_hold_polygons]
    chosen = [layer for layer in layers if layer.name == name] if name else (not buffered and polygons) or layers
    if len(chosen) != 1:
        message = tr("Choose a layer of {source} by writing “{source}|layername=NAME”. It has {names}.")
        raise InputError(message.format(source=source, names=listed([layer.name for layer in layers], 20)))
    if not name and (others := [layer.name for layer in layers if layer is not chosen[0]]):
        warnings.append(tr(ONE_LAYER).format(source=source, name=quoted(chosen[0].name), others=listed(others)))
    return chosen[0]


def _projection(
    layer: Layer, features: list[Feature], crs: str | None, borrowed: bool, source: str, warnings: list[str]
) -> NamedProjection | None:
    """None for longitude and latitude."""
    if layer.crs:
        stated = NamedProjection.of(layer.crs, source)
        if crs and not borrowed and not NamedProjection.alike(stated, NamedProjection.of(crs, source)):
            message = tr("{source} states its own coordinate system, so {crs} was not used for it.")
            warnings.append(message.format(source=source, crs=quoted(crs)))
        return stated
    if not crs:
        if layer.lon_lat_by_default:
            return None
        message = tr("{source} does not state its coordinate system. Give it with --crs, or assign one.")
        raise InputError(message.format(source=source))
    given = NamedProjection.of(crs, source)
    bounds = [feature.geometry.bounds for feature in features if not feature.geometry.is_empty]
    in_degrees = all(max(-west, east) <= 360 and max(-south, north) <= 90 for west, south, east, north in bounds)
    if borrowed and in_degrees and layer.lon_lat_by_default:
        return None
    if given and not given.geographic and in_degrees and bounds:
        if borrowed:
            message = tr("{source}: its coordinates are too small for {crs}, and were read as longitude and latitude.")
        else:
            message = tr("{source} was read in {crs}, but its coordinates look like longitude and latitude.")
        warnings.append(message.format(source=source, crs=quoted(crs)))
        return None if borrowed else given
    return given
