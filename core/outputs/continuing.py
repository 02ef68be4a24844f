"""`campaign.json`, and reading a campaign back from the folder that the command wrote.

The strips are in `strips.geojson` and `history.geojson`, and the orders still to fly in `orders.geojson`.
`campaign.json` holds the rest of what the next plan needs.
"""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import fields, replace
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from ..campaign.campaign import Campaign, campaign_key, unknown_status
from ..common.geometry import polygonal, valid
from ..common.i18n import tr
from ..common.replacing import replacing_all
from ..errors import InputError
from ..inputs.parsing.text import PathLike, format_time, parse_time, read_text
from ..model import AIM_FIELDS, ORDER_PREFIX, PLANNED, STATUSES, Archive, Lineage, Order, Plan, Scene, Strip, Take
from .columns import STRIP_COLUMNS
from .geojson import feature, geometry_json
from .orders import ORDER_COLUMNS, order_properties

VERSION = 3  # 1 has no orders, and 2 no scenes
SUMMARY, STRIPS, HISTORY, CAMPAIGN = "summary.json", "strips.geojson", "history.geojson", "campaign.json"
SCHEDULE, STAC, ORDERS, ORDER_SHEET = "schedule.csv", "strips.stac.json", "orders.geojson", "orders.csv"
SCENES = "scenes.geojson"
_Item = TypeVar("_Item")
_NEEDED = ("number", "satellite", "start_utc", "end_utc", "roll_deg", "length_km", "width_km", "area_km2", "gained_km2")
_DAMAGE = (ValueError, TypeError, LookupError, AttributeError, RecursionError, ShapelyError, InputError)


def campaign_json(campaign: Campaign, past_orders: Sequence[Order]) -> str:
    """A key to a line."""
    document = {
        "format_version": VERSION,
        "key": campaign.lineage.key,
        "next_id": campaign.next_id,
        "ids": sorted(strip.id for strip in campaign.strips),
        "ever_ordered": campaign.lineage.orders,
        "norad_ids": dict(campaign.norad_ids),
        "ruled_out": [[t.satellite, format_time(t.start_utc), format_time(t.end_utc)] for t in campaign.excluded],
        "acquired": None if campaign.acquired is None else geometry_json(campaign.acquired),
        "cloud_masks": {s.id: geometry_json(s.clouded) for s in campaign.strips if s.clouded is not None},
        "next_order": campaign.lineage.next_order,
        "order_ids": sorted(order.number for order in campaign.orders),
        "past_orders": [feature(order_properties(order), order.geometry) for order in past_orders],
        "archive": campaign.archive and _archive_json(campaign.archive),
    }
    return "{\n" + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in document.items()) + "\n}\n"


def _archive_json(archive: Archive) -> dict[str, Any]:
    """The chosen scenes as we read them, so that they need neither their source nor the meanings of its fields."""
    scenes = []
    for scene in archive.scenes:
        values = {**vars(scene), "taken_utc": scene.taken_utc and format_time(scene.taken_utc)}
        scenes.append(feature(values, values.pop("geometry")))
    return {"scenes": scenes, "locked": archive.locked, "ruled_out": archive.excluded}


def read_campaign(folder: PathLike) -> Campaign:
    """From a folder that `write_plan` of this or an earlier release wrote. Raises InputError, naming a damaged file."""
    folder = Path(folder)
    if not (folder / SUMMARY).is_file():
        message = tr("{folder} holds no earlier plan: it has no {name}. Give a folder that a plan was written to.")
        raise InputError(message.format(folder=folder, name=SUMMARY))
    with reading(folder / SUMMARY) as summary:
        stated, has_past = int(summary["strips"]), "awaited_coverage" in summary
        flat, had_acquired = summary["settings"]["start_utc"] is None, "total_coverage" in summary
    if flat and "archive_coverage" not in summary:
        raise InputError(tr("Flat tracks have no dates, so their plans cannot be carried forward."))
    with reading(folder / STRIPS) as collection:
        strips = _features(collection["features"], _strip)
        if len(strips) != stated:
            raise InputError(
                tr("it has {found} strips, and the summary says {count}").format(found=len(strips), count=stated)
            )
    name = folder.resolve().name
    if not has_past:
        warning = tr("{folder} does not hold the ground that its plan was given as acquired. Give that again.")
        lineage = Lineage(campaign_key(strips), parent=name)
        return Campaign(tuple(strips), lineage, warnings=(warning.format(folder=folder),) if had_acquired else ())
    with reading(folder / HISTORY) as collection:
        strips += _features(collection["features"], _strip)
    with reading(folder / CAMPAIGN) as document:
        newer = document["format_version"] > VERSION
        ids, campaign = ([], Campaign()) if newer else (sorted(map(int, document["ids"])), _campaign(document, strips))
    if newer:
        message = tr("The plan in {source} was saved by a newer Strip Planner. Update the plugin to open it.")
        raise InputError(message.format(source=folder))
    if (found := sorted(strip.id for strip in strips)) != ids:
        odd = min(set(found) ^ set(ids) or {strip_id for strip_id in found + ids if found.count(strip_id) != 1})
        message = tr("{strips} and {history} in {folder} do not hold strip {id} as {campaign} lists it.")
        raise InputError(message.format(strips=STRIPS, history=HISTORY, folder=folder, id=odd, campaign=CAMPAIGN))
    campaign = replace(campaign, lineage=replace(campaign.lineage, parent=name))
    return _with_orders(campaign, folder) if document["format_version"] > 1 else campaign


def read_orders(folder: Path) -> list[Order]:
    """Those that are still to fly. Raises InputError, naming a damaged file."""
    if not (folder / ORDERS).is_file():
        message = tr("{folder} has no {name}. If an earlier release wrote it, plan again with --continue.")
        raise InputError(message.format(folder=folder, name=ORDERS))
    with reading(folder / ORDERS) as collection:
        return _features(collection["features"], _order)


def _with_orders(campaign: Campaign, folder: Path) -> Campaign:
    orders = read_orders(folder)
    with reading(folder / CAMPAIGN) as document:
        orders += _features(document["past_orders"], _order)
        listed, next_order = sorted(map(int, document["order_ids"])), int(document["next_order"])
    if sorted(order.number for order in orders) != listed:
        message = tr("{orders} in {folder} does not hold the orders that {campaign} lists.")
        raise InputError(message.format(orders=ORDERS, folder=folder, campaign=CAMPAIGN))
    lineage = replace(campaign.lineage, next_order=max([next_order, *(number + 1 for number in listed)]))
    return replace(campaign, orders=tuple(orders), lineage=lineage)


def set_aside(folder: Path, plan: Plan) -> Path | None:
    """Before `plan` is written over orders or results that it does not know, copy them into a folder within."""
    if not (folder / CAMPAIGN).is_file():
        return None
    with suppress(InputError):  # what cannot be read is kept too
        there = read_campaign(folder)
        known = _recorded(plan.all_strips, plan.all_orders) | set(plan.lineage.orders)
        recorded = _recorded(there.strips, there.orders)
        if recorded <= (known if there.lineage.key == plan.lineage.key else set()):
            return None
    kept = next(path for number in count(1) if not (path := folder / f"replaced-{number}").exists())
    names = [name for name in (SUMMARY, STRIPS, HISTORY, CAMPAIGN, ORDERS) if (folder / name).is_file()]
    with replacing_all(kept / name for name in names) as copies:
        for name, copy in zip(names, copies):
            shutil.copyfile(folder / name, copy)
    return kept


def _recorded(strips: Sequence[Strip], orders: Sequence[Order]) -> set[int | str]:
    """The ids of the strips, and of the orders for scenes, that are more than planned."""
    items: list[Strip | Order] = [*strips, *(order for order in orders if order.scene)]
    return {item.id for item in items if item.status != PLANNED}


@contextmanager
def reading(path: Path) -> Iterator[Any]:
    """Yield a file's JSON. Whatever then goes wrong with it is that file's fault."""
    text = read_text(path)
    try:
        yield json.loads(text)
    except _DAMAGE as error:
        reason = tr("{name} is missing").format(name=error) if isinstance(error, KeyError) else str(error).rstrip(".")
        raise InputError(tr("{path} is damaged: {reason}.").format(path=path, reason=reason)) from error


def _campaign(document: dict[str, Any], strips: list[Strip]) -> Campaign:
    masks = {int(strip_id): _polygons(mask) for strip_id, mask in document["cloud_masks"].items()}
    return Campaign(
        tuple(replace(strip, clouded=masks.get(strip.id)) for strip in strips),
        Lineage(str(document["key"]), int(document["next_id"]), tuple(map(int, document["ever_ordered"]))),
        tuple(Take(str(name), parse_time(start), parse_time(end), 0.0) for name, start, end in document["ruled_out"]),
        None if document["acquired"] is None else _polygons(document["acquired"]),
        tuple((name, int(number)) for name, number in document["norad_ids"].items()),
        archive=_archive(document["archive"]) if document.get("archive") else None,
    )


def _archive(document: dict[str, Any]) -> Archive:
    def scene(values: dict[str, Any], geometry: BaseGeometry) -> Scene:
        return Scene(
            **{**values, "taken_utc": values["taken_utc"] and parse_time(values["taken_utc"])}, geometry=geometry
        )

    locked, excluded = (tuple(map(str, document[key])) for key in ("locked", "ruled_out"))
    return Archive(tuple(_features(document["scenes"], scene)), (), locked, excluded)


def _features(features: list[Any], build: Callable[[dict[str, Any], BaseGeometry], _Item]) -> list[_Item]:
    items = []
    for number, item in enumerate(features, 1):
        try:
            items.append(build(item["properties"], _polygons(item["geometry"])))
        except _DAMAGE as error:
            reason = tr("{name} is missing").format(name=error) if isinstance(error, KeyError) else error
            raise InputError(tr("feature {number}: {reason}").format(number=number, reason=reason)) from error
    return items


def _order(properties: dict[str, Any], geometry: BaseGeometry) -> Order:
    values: dict[str, Any] = {"design_orbit": bool(properties.get("caveat"))}
    values["scene"] = str(properties.get("scene") or "")
    optional = ("cost", "start_utc", "end_utc") if values["scene"] else ("cost",)
    for name, kind in ORDER_COLUMNS.items():
        if name in optional and properties[name] is None:
            values[name] = None
        elif name not in ("caveat", "scene"):
            values[name] = parse_time(properties[name]) if name.endswith("_utc") else kind(properties[name])
    values["strips"] = tuple(map(int, values["strips"].split()))
    order = Order(int(values.pop("id").removeprefix(ORDER_PREFIX)), **values, geometry=geometry)
    if order.status not in STATUSES:
        raise InputError(unknown_status(order.status))
    numbers = [value for value in values.values() if isinstance(value, float)]
    if geometry.geom_type != "Polygon" or not (order.strips or order.scene) or not np.isfinite(numbers).all():
        raise InputError(tr("its times, figures or footprint are impossible"))
    return order


def _strip(properties: dict[str, Any], geometry: BaseGeometry) -> Strip:
    """Earlier releases wrote fewer columns."""
    values: dict[str, Any] = dict.fromkeys(("sun_elevation_deg", "resolution_m", "cloud_pct"))
    for name in (field.name for field in fields(Strip) if field.name in STRIP_COLUMNS):
        if (value := properties.get(name)) is not None:
            values[name] = parse_time(value) if name.endswith("_utc") else STRIP_COLUMNS[name](value)
    steered = any(name in values for name in AIM_FIELDS)
    for name in (*_NEEDED, *((*AIM_FIELDS, "pitch_deg") if steered else ())):
        if name not in values:
            raise KeyError(name)
    strip = Strip(**values, geometry=geometry)
    if strip.status not in STATUSES:
        raise InputError(unknown_status(strip.status))
    numbers = [value for value in values.values() if isinstance(value, float)]
    if geometry.is_empty or not np.isfinite(numbers).all() or not values["start_utc"] < values["end_utc"]:
        raise InputError(tr("its times, figures or footprint are impossible"))
    return strip


def _polygons(geometry: dict[str, Any]) -> BaseGeometry:
    return polygonal(valid(shape(geometry)))
