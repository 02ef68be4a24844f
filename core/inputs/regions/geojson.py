"""GeoJSON: a collection, a feature, a geometry, or several; alone, or inside an order or a catalogue's answer."""

from __future__ import annotations

from itertools import repeat
from typing import Any

from shapely.geometry import GeometryCollection
from shapely.geometry.base import BaseGeometry

from ...common.i18n import tr
from ...errors import InputError
from ..parsing.text import listed, parse_json
from .layer import Feature, at_feature
from .shapes import collection, line_of, points_of, polygon_of
from .systems import LON_LAT

_BUILDERS = {
    "point": lambda point: points_of([point]),
    "multipoint": points_of,
    "linestring": line_of,
    "multilinestring": lambda lines: collection(map(line_of, lines)),
    "polygon": polygon_of,
    "multipolygon": lambda polygons: collection(map(polygon_of, polygons)),
}


def parse_geojson(
    text: str, source: str, warnings: list[str], with_ids: bool = False
) -> tuple[list[Feature], str] | None:
    """The features and the CRS that is stated. JSON with no GeoJSON in it, such as Esri's or TopoJSON, gives None.

    `with_ids` adds a feature's own id and collection to its fields, since STAC keeps them outside the properties.
    """
    found: dict[str, list[Any]] = {}  # by the keys that lead to them
    values = parse_json(text, source)
    try:
        _search(values, "", {}, found)
    except RecursionError:
        raise InputError(tr("{source} is not a text file, or is damaged.").format(source=source)) from None
    found = {
        keys: items for keys, items in found.items() if any(item.get("type") or item["geometry"] for item in items)
    }
    if not found:
        return None
    if len(found) > 1:
        message = tr("{source} holds shapes in several places: {names}. Save those that you want by themselves.")
        raise InputError(message.format(source=source, names=listed([keys or "/" for keys in found])))
    if isinstance(values[-1], dict) and _has_next_page(values[-1]):
        warnings.append(
            tr("{source} is one page of a longer answer. The other pages were not read.").format(source=source)
        )
    items = list[tuple[Any, str]]()  # each with its collection's CRS
    for item in next(iter(found.values())):
        members = item["features"] if _kind(item) == "featurecollection" else [item]
        items += zip(members, repeat(_stated_crs(item)))
    features, systems = [], set[str]()
    for number, (item, outer_crs) in enumerate(items, 1):
        try:
            geometry = item.get("geometry", item)
            systems.add(_stated_crs(geometry) or _stated_crs(item) or outer_crs)
            own = {key: item[key] for key in ("id", "collection") if with_ids and item.get(key) is not None}
            features.append(Feature({**own, **(item.get("properties") or {})}, _geometry(geometry)))
        except (TypeError, ValueError, LookupError, AttributeError, OverflowError, RecursionError):
            message = tr(
                "{place}: the geometry is not valid GeoJSON. A ring is a list of [longitude, latitude] points."
            )
            raise InputError(message.format(place=at_feature(source, number))) from None
    stated = sorted(systems - {""})
    if len(stated) > 1 and not all(map(LON_LAT.fullmatch, stated)):
        raise InputError(tr("{source} mixes several coordinate systems.").format(source=source))
    return features, stated[0] if stated else ""


def _search(value: Any, keys: str, record: dict[str, Any], found: dict[str, list[Any]]) -> None:
    """A bare geometry takes its attributes from the record that holds it. A null may be a record's missing shape."""
    kind = _kind(value)
    if isinstance(value, list):
        for item in value:
            _search(item, keys, record, found)
    elif kind == "feature" or (kind == "featurecollection" and isinstance(value.get("features"), list)):
        found.setdefault(keys, []).append(value)
    elif (
        value is None
        or kind in ("geometrycollection", *_BUILDERS)
        or (isinstance(value, dict) and {"type", "coordinates"} <= set(value))
    ):
        found.setdefault(keys, []).append(
            {"geometry": value, "properties": _attributes(record), "crs": record.get("crs")}
        )
    elif isinstance(value, dict) and kind != "topology":
        for key, member in value.items():
            _search(member, f"{keys}/{key}", value, found)


def _attributes(record: dict[str, Any]) -> dict[str, Any]:
    """Its plain members, its properties, and OData's list of names and values."""
    fields = {key: value for key, value in record.items() if not isinstance(value, (dict, list))}
    if isinstance(properties := record.get("properties"), dict):
        fields |= properties
    if isinstance(pairs := record.get("Attributes"), list):
        fields |= {str(pair.get("Name")): pair.get("Value") for pair in pairs if isinstance(pair, dict)}
    return fields


def _has_next_page(answer: dict[str, Any]) -> bool:
    links = answer["links"] if isinstance(answer.get("links"), list) else []
    return "@odata.nextLink" in answer or any(isinstance(link, dict) and link.get("rel") == "next" for link in links)


def _kind(item: Any) -> str:
    return str(item.get("type")).lower() if isinstance(item, dict) else ""


def _stated_crs(item: Any) -> str:
    crs = item.get("crs") if item else None
    details = crs.get("properties") if isinstance(crs, dict) else None
    if isinstance(details, dict):
        return f"EPSG:{details['code']}" if "code" in details else str(details.get("name", crs))
    return str(crs or "")


def _geometry(item: Any) -> BaseGeometry:
    if item is None:
        return GeometryCollection()
    if _kind(item) == "geometrycollection":
        return collection(map(_geometry, item["geometries"]))
    return _BUILDERS[_kind(item)](item["coordinates"])
