"""An archive of scenes, from files, layers or a STAC API."""

from __future__ import annotations

import hashlib
import json
import math
import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, Callable

from shapely.geometry.base import BaseGeometry

from ..common.geometry import polygons
from ..common.i18n import tr
from ..common.limits import check_scene_count
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import Archive, Region, Scene
from ..settings import Settings
from .catalogues import stac
from .catalogues.connection import Connection, Server
from .catalogues.fields import COLUMNS, Fields, of_places
from .catalogues.http import send
from .parsing.column_map import ColumnMap
from .parsing.text import PathLike, file_name, one_line, split_choice
from .region import Part, ground_of
from .regions.features import read_features
from .regions.layer import Feature, Reading, at_feature, at_features

_POLAR_DEG = 80.0  # a footprint that reaches this latitude may truly go round the Earth
_USUAL_LIFT = 1.1  # the sine of the incidence angle over that of the angle off nadir, from about 650 km


def read_archive(path: PathLike | Sequence[PathLike], crs: str | None = None) -> Archive:
    """From STAC items or any vector file, or several. `crs` is for files that state no coordinate system."""
    paths = [path] if isinstance(path, (str, os.PathLike)) else path
    return joined(read_scenes(one, Reading(crs)) for one in paths)


def search_stac(
    url: str,
    collections: Sequence[str],
    region: Region,
    settings: Settings,
    *,
    token: str | None = None,
    progress: Callable[[float, str], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Archive:
    """Ask a STAC API for the scenes over a region, within the settings' dates. `token` goes to that host alone."""
    monitor = Monitor(progress, cancelled)
    server = Server(url, {"Authorization": f"Bearer {token}"} if token else {})
    return archive_found(
        stac.search(Connection(server, send), collections, region, settings, monitor), ColumnMap(), monitor
    )


def read_scenes(path: PathLike, reading: Reading) -> Archive:
    """From one file."""
    warnings, said = list[str](), reading.said or ColumnMap()
    features = read_features(path, replace(reading, archive=True, said=of_places(said)), warnings)
    return build_archive(parts_of(features), file_name(split_choice(path)[0]), said, reading.monitor, warnings)


def archive_found(found: stac.Found, said: ColumnMap, monitor: Monitor) -> Archive:
    """From the answer to a search."""
    return build_archive(parts_of(found.features), found.source, said, monitor, found.warnings)


def build_archive(
    features: Sequence[Part], source: str, said: ColumnMap, monitor: Monitor, warnings: Iterable[str] = ()
) -> Archive:
    """From footprints in longitude and latitude, with their fields. Raises InputError, naming the feature at fault."""
    check_scene_count(len(features), source)
    fields = Fields([feature.fields for feature in features], source, said)
    columns = {name: fields.column(name) for name in COLUMNS}
    footprints, remarks = ground_of(monitor.each(features), source)
    remarks += [*fields.warnings, *_upright(columns, source), *_price_remarks(columns, source)]
    scenes, global_ones = [], []
    for at, (feature, footprint) in enumerate(zip(features, footprints)):
        if footprint is not None and _circles_the_earth(footprint):
            global_ones.append(at + 1)
        elif footprint is not None:
            values = {name: column[at] for name, column in columns.items()}
            scenes.append(_scene(values, footprint, feature.fields, source, at + 1))
    if global_ones:
        message = tr(
            "{place}: a footprint that spans half the Earth or more was left out. Catalogues misdraw some at 180°."
        )
        remarks.append(message.format(place=at_features(source, global_ones)))
    if not features:
        remarks.append(tr("{source} has no scenes.").format(source=source))
    return joined([Archive(tuple(scenes), (*warnings, *remarks))])


def joined(archives: Iterable[Archive]) -> Archive:
    """A scene that is listed twice is kept once. Different scenes with one id are told apart by a code after it."""
    archives = list(archives)
    listed = [scene for archive in archives for scene in archive.scenes]
    check_scene_count(len(listed), tr("The archive"))
    distinct = list({(scene.id, _code(scene)): scene for scene in listed}.values())
    uses = Counter(scene.id for scene in distinct)
    scenes = [replace(scene, id=f"{scene.id}-{_code(scene)}") if uses[scene.id] > 1 else scene for scene in distinct]
    warnings = [warning for archive in archives for warning in archive.warnings]
    if repeats := len(listed) - len(distinct):
        warnings.append(tr("Scenes that are listed twice were counted once: {count:,}.").format(count=repeats))
    if shared := sum(count for count in uses.values() if count > 1):
        warnings.append(tr("Scenes that share an id have got a code after it: {count:,}.").format(count=shared))
    return Archive(tuple(scenes), tuple(warnings))


def parts_of(features: Iterable[Feature]) -> list[Part]:
    """As `build_archive` takes them."""
    return [Part("", geometry, notes=notes, fields=fields) for fields, geometry, notes in features]


def _scene(values: dict[str, Any], footprint: BaseGeometry, fields: Any, source: str, number: int) -> Scene:
    if (values["min_order_km2"] or 0) > (values["max_order_km2"] or math.inf):
        message = tr("{place}: the smallest order is larger than the largest.")
        raise InputError(message.format(place=at_feature(source, number)), "archive")
    if values["cloud_pct"] is None and (fields.get("sar:instrument_mode") or fields.get("sar:frequency_band")):
        values["cloud_pct"] = 0.0  # radar sees through it
    names = {name: one_line(values[name] or "") for name in ("id", "satellite")}
    properties = json.dumps(json.loads(json.dumps(dict(fields), default=str), parse_constant=lambda _: None))
    scene = Scene(**{**values, **names}, geometry=footprint, source=source, properties=properties)
    return scene if scene.id else replace(scene, id=f"scene-{_code(scene)}")


def _code(scene: Scene) -> str:
    """The same for a scene wherever it is listed, so that a lock still finds it in a longer list."""
    shape = [round(value, 6) for value in (*scene.geometry.bounds, scene.geometry.area)]
    figures = (scene.cloud_pct, scene.resolution_m, scene.incidence_deg, scene.cost, scene.price_per_km2)
    told = shape, scene.taken_utc and int(scene.taken_utc.timestamp()), [one and round(one, 4) for one in figures]
    return hashlib.sha256(repr(told).encode()).hexdigest()[:10]


def _circles_the_earth(footprint: BaseGeometry) -> bool:
    bounds = (part.bounds for part in polygons(footprint))
    return any(east - west >= 180 and max(-south, north) < _POLAR_DEG for west, south, east, north in bounds)


def _upright(columns: dict[str, list[Any]], source: str) -> list[str]:
    """Some catalogues measure the incidence angle from the horizon. The angle off nadir gives that away."""
    off_nadirs, incidences, votes = columns["off_nadir_deg"], columns["incidence_deg"], []
    for off_nadir_deg, incidence_deg in zip(off_nadirs, incidences):
        if off_nadir_deg is not None and incidence_deg is not None:
            expected_deg = math.degrees(math.asin(min(_USUAL_LIFT * math.sin(math.radians(off_nadir_deg)), 1)))
            votes.append(abs(90 - incidence_deg - expected_deg) < min(abs(incidence_deg - expected_deg) - 1, 3))
    if 2 * sum(votes) <= len(votes):
        return []
    columns["incidence_deg"] = [None if angle is None else round(90 - angle, 9) for angle in incidences]
    message = tr(
        "{source}: its incidence angles are measured from the horizon, and were turned to be from the vertical."
    )
    return [message.format(source=source)]


def _price_remarks(columns: dict[str, list[Any]], source: str) -> list[str]:
    stated = Counter(
        (cost is not None, price is not None) for cost, price in zip(columns["cost"], columns["price_per_km2"])
    )
    remarks = (
        (stated[False, False], tr("{source}: scenes that state no price count as free: {count:,} of {total:,}.")),
        (
            stated[True, True],
            tr("{source}: scenes with a cost and a price per km² are bought whole: {count:,} of {total:,}."),
        ),
    )
    return [text.format(source=source, count=count, total=len(columns["cost"])) for count, text in remarks if count]
