"""Layers and STAC APIs as the archive to choose scenes from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from qgis.core import QgsCoordinateReferenceSystem, QgsSettings, QgsVectorLayer

from ...core.common.i18n import tr
from ...core.common.limits import check_scene_count
from ...core.common.monitor import Monitor
from ...core.errors import InputError
from ...core.inputs.archive import archive_found, build_archive, joined
from ...core.inputs.catalogues import stac
from ...core.inputs.catalogues.connection import Connection, Server
from ...core.inputs.catalogues.fields import COLUMNS
from ...core.inputs.parsing.column_map import ColumnMap
from ...core.inputs.parsing.text import format_time
from ...core.inputs.regions.layer import Feature
from ...core.model import Archive, Region
from ...core.settings import Settings
from .network import send
from .region import Features
from .region_layers import attribute_layer

_SAVED = "connections/stac/items"  # where QGIS keeps its STAC connections, from 3.40


@dataclass(frozen=True)
class Catalogue:
    """A STAC API, and how to log in to it."""

    url: str = field(repr=False)
    login: str = ""  # the id of a configuration in QGIS's authentication database
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)
    user: tuple[str, str] | None = field(default=None, repr=False)  # with the password

    def connection(self) -> Connection:
        """Its requests go through QGIS's proxy."""
        return Connection(Server(self.url, self.headers, bool(self.login), self.user), partial(send, login=self.login))


def saved_catalogues() -> dict[str, Catalogue]:
    """By name. They are read from the settings, since Python can reach QGIS's own class only from 3.44."""
    settings, saved = QgsSettings(), {}
    settings.beginGroup(_SAVED)
    for name in settings.childGroups():
        url, login, user, password = (
            str(settings.value(f"{name}/{key}") or "") for key in ("url", "authcfg", "username", "password")
        )
        headers = {key: str(value) for key, value in (settings.value(f"{name}/http-header") or {}).items() if value}
        saved[name] = Catalogue(url, login, headers, (user, password) if user else None)
    settings.endGroup()
    return saved


@dataclass(frozen=True)
class ArchiveSource:
    """A snapshot of layers, and a catalogue to search. Make it on the main thread and read it on any."""

    layers: Sequence[Features]
    said: ColumnMap
    catalogue: Catalogue | None = None
    collections: Sequence[str] = ()
    locked: tuple[str, ...] = ()
    excluded: tuple[str, ...] = ()

    def read(self, region: Region, settings: Settings, monitor: Monitor) -> Archive:
        """Raises InputError, or a ColumnError where the user must say what a field is."""
        archives = [
            read_layer(layer, self.said, monitor.stage(0, 0.3 if self.catalogue else 1)) for layer in self.layers
        ]
        if self.catalogue:
            found = stac.search(
                self.catalogue.connection(), self.collections, region, settings, monitor.stage(0.3, 0.9)
            )
            archives.append(archive_found(found, self.said, monitor.stage(0.9, 1)))
        archive = joined(archives)
        if unknown := set(self.excluded) - {scene.id for scene in archive.scenes}:
            raise InputError(tr("No scene has the id “{id}”.").format(id=min(unknown)))
        return replace(archive, locked=self.locked, excluded=self.excluded)


def read_layer(layer: Features, said: ColumnMap, monitor: Monitor) -> Archive:
    """The scenes of one layer."""
    check_scene_count(layer.count, layer.name)
    warnings: list[str] = []
    features = layer.read(monitor.stage(0, 0.5), warnings, all_fields=True)
    return build_archive(features, layer.name, said, monitor.stage(0.5, 1), warnings)


def scene_layer(name: str, features: Sequence[Feature], warnings: Sequence[str] = ()) -> QgsVectorLayer:
    """A memory layer of footprints in longitude and latitude."""
    return attribute_layer(name, QgsCoordinateReferenceSystem("EPSG:4326"), features, list(warnings))


def archive_layer(name: str, archive: Archive) -> QgsVectorLayer:
    """A plan's own archive, with its fields as they were understood."""
    features = []
    for scene in archive.scenes:
        fields = {column: getattr(scene, column) for column in COLUMNS}
        features.append(
            Feature({**fields, "taken_utc": scene.taken_utc and format_time(scene.taken_utc)}, scene.geometry)
        )
    return scene_layer(name, features)
