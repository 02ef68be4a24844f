"""Vector layers as the region to plan."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsFields,
    QgsGeometry,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from shapely.geometry import GeometryCollection
from shapely.geometry.base import BaseGeometry

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.errors import InputError
from ...core.inputs.parsing.text import listed, located
from ...core.inputs.region import Part, build_region, with_acquired
from ...core.inputs.regions.features import ONE_LAYER
from ...core.inputs.regions.kml import OVERLAY
from ...core.inputs.regions.layer import at_feature, check_site_count
from ...core.inputs.regions.names import name_fields
from ...core.inputs.regions.scenes import scene_fields
from ...core.inputs.regions.well_known import parse_wkb
from ...core.model import Region
from ...core.settings import MAX_SCENE_CLOUD_PCT
from .kml import Placemarks
from .projection import Projection
from .region_layers import reading_warnings
from .table import cell_text, plain_value

_CURVE_STEP_RAD = math.radians(0.25)  # loses 3 parts in a million of a circle
_KML_FIELDS = ("icon", "tessellate", "drawOrder")  # of these, only an image overlay has an icon
MANY_LAYERS = (".kml", ".kmz", ".gpkg", ".gml", ".zip", ".sqlite", ".gdb")


class RegionSource:
    """A snapshot of layers, unsaved edits included. Make it on the main thread and read it on any.

    `origin` is the layer behind Processing's source, which does not tell its file.
    """

    def __init__(
        self,
        source: QgsVectorLayer | QgsFeatureSource,
        *,
        selected_only: bool = False,
        priority_field: str | None = None,
        acquired: Sequence[Features] = (),
        transform_context: QgsCoordinateTransformContext | None = None,
        buffer_km: float | None = None,
        corridors: bool = False,
        feature_ids: Collection[int] | None = None,
        origin: QgsVectorLayer | None = None,
    ) -> None:
        if selected_only and feature_ids is None and isinstance(source, QgsVectorLayer):
            feature_ids = source.selectedFeatureIds()
        self._wanted = Features(source, origin, transform_context, feature_ids, priority_field)
        self._acquired, self._buffer_km, self._corridors = acquired, buffer_km, corridors

    def read(self, monitor: Monitor = Monitor(), max_scene_cloud_pct: float = MAX_SCENE_CLOUD_PCT) -> Region:  # noqa: B008
        warnings: list[str] = []
        check_site_count(self._wanted.count, self._buffer_km is not None, self._wanted.name)
        wanted = monitor.stage(0.2, 0.8).each(self._wanted.read(monitor.stage(0, 0.2), warnings, self._corridors))
        region = build_region(wanted, (), self._wanted.name, "", self._buffer_km, self._corridors)
        for layer in self._acquired:
            scenes = layer.read(monitor.stage(0.8, 0.8), warnings)
            region = with_acquired(region, scenes, layer.name, max_scene_cloud_pct, monitor.stage(0.8, 0.8))
        monitor.step(1)
        return replace(region, warnings=(*warnings, *region.warnings))


class Features:
    """One layer's shapes in longitude and latitude. Without a `name_field`, the likeliest field names them."""

    def __init__(
        self,
        source: QgsVectorLayer | QgsFeatureSource,
        origin: QgsVectorLayer | None = None,
        context: QgsCoordinateTransformContext | None = None,
        ids: Collection[int] | None = None,
        priority_field: str | None = None,
        name_field: str | None = None,
    ) -> None:
        is_layer = isinstance(source, QgsVectorLayer)
        origin = source if is_layer else origin
        self.name: str = source.sourceName() or tr("The region")
        if is_layer and not source.isValid():
            raise InputError(tr("The layer “{layer}” cannot be read. Repair its data source.").format(layer=self.name))
        if QgsWkbTypes.displayString(source.wkbType()) == "NoGeometry":
            raise InputError(tr("The layer “{layer}” has no geometry.").format(layer=self.name))
        if ids is not None and not ids:
            raise InputError(tr("No features are selected in “{layer}”.").format(layer=self.name))
        self._warnings = [] if origin is None else reading_warnings(origin)
        self._file, whole_file = _file(origin)
        self._many_layers = whole_file and self._file.suffix.lower() in MANY_LAYERS
        self._is_kml = self._file.suffix.lower() in (".kml", ".kmz") and self._file.is_file()
        edits = origin.editBuffer() if origin is not None and self._is_kml else None
        self._reshaped = set(edits.changedGeometries()) if edits else set()
        crs = source.sourceCrs()
        if self._is_kml and not crs.isValid():
            crs = QgsCoordinateReferenceSystem("EPSG:4326")
        self._projection = Projection(crs, self.name, context)
        self._features = QgsVectorLayerFeatureSource(source) if is_layer else source
        self._ids = None if ids is None else set(ids)
        self.count = source.featureCount() if self._ids is None else len(self._ids)
        self._fields = source.fields()
        self._name_indexes = _name_indexes(self._fields, source.displayField() if is_layer else "")
        if name_field is not None:
            self._name_indexes = [self._fields.lookupField(name_field)] if name_field else []
        self._priority_index = self._fields.lookupField(priority_field) if priority_field else None
        if self._priority_index == -1:
            message = tr("The layer “{layer}” has no field “{field}”.")
            raise InputError(message.format(layer=self.name, field=priority_field), "priority_field")

    def read(
        self, monitor: Monitor, warnings: list[str], corridors: bool = False, *, all_fields: bool = False
    ) -> list[Part]:
        """Without `all_fields`, a part has only those that tell whether it is acquired ground."""
        warnings += self._warnings
        of_scenes = self._fields.names() if all_fields else scene_fields(self._fields.names())
        request = QgsFeatureRequest() if self._ids is None else QgsFeatureRequest().setFilterFids(list(self._ids))
        placemarks = Placemarks(self._file) if self._is_kml else None
        from_kml = all(self._fields.lookupField(name) >= 0 for name in _KML_FIELDS)
        found: list[Part] = []
        overlays = []
        for feature in self._features.getFeatures(request):
            monitor.step(len(found) / max(self.count, len(found) + 1))
            name = next(filter(None, (cell_text(feature[index]) for index in self._name_indexes)), "")
            # An overlay that was picked by itself is meant as the region.
            if from_kml and cell_text(feature["icon"]) and not (self._ids and self.count == 1):
                overlays.append(name)
                continue
            notes: set[str] = set()
            try:
                geometry = _to_shapely(feature.geometry())
                if placemarks and feature.id() not in self._reshaped:
                    geometry = placemarks.whole(cell_text(feature["Name"]), geometry, notes)
                geometry = self._projection.unproject(geometry, notes, monitor, corridors)
            except InputError as error:
                raise located(error, at_feature(self.name, len(found) + 1)) from None
            priority = "" if self._priority_index is None else cell_text(feature[self._priority_index])
            fields = {field: plain_value(feature[field]) for field in of_scenes}
            found.append(Part(name, geometry, priority, frozenset(notes), fields))
        if self._ids and len(found) + len(overlays) < self.count:
            message = tr("Some of the chosen features are no longer in “{layer}”. Select the region again.")
            raise InputError(message.format(layer=self.name))
        if overlays:
            warnings.append(tr(OVERLAY).format(source=self.name, names=listed(overlays)))
        # Given a file and no layer, QGIS opens the first.
        if self._many_layers and len(names := list(sublayers(str(self._file)))) > 1:
            first, others = listed(names[:1]), listed(names[1:])
            warnings.append(tr(ONE_LAYER).format(source=self._file.name, name=first, others=others))
        return found


def _file(layer: QgsVectorLayer | None) -> tuple[Path, bool]:
    """The layer's file, and whether it was opened without naming a layer in it."""
    if layer is None or layer.providerType() != "ogr":
        return Path(), False
    uri = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    return Path(uri.get("path") or ""), not (
        uri.get("layerName") or "|layerid" in layer.source() or uri.get("vsiSuffix")
    )


def _name_indexes(fields: QgsFields, display_field: str) -> list[int]:
    """The fields that name a feature, best first. QGIS picks any field to display if none looks like a name."""
    texts = {
        field.name(): index for index, field in enumerate(fields) if not field.isNumeric() and not field.isDateOrTime()
    }
    users_choice = "name" not in display_field.lower() and display_field != next(iter(texts), "")
    ranked = [display_field] * users_choice + name_fields(texts) + [display_field]
    return [texts[name] for name in ranked if name in texts]


def _to_shapely(geometry: QgsGeometry) -> BaseGeometry:
    if geometry.isEmpty():
        return GeometryCollection()
    flat = geometry.constGet().segmentize(_CURVE_STEP_RAD)
    flat.dropZValue()
    flat.dropMValue()
    try:
        return parse_wkb(bytes(flat.asWkb()))
    except ValueError as error:
        raise InputError(tr("The polygon is broken. Run QGIS's Fix Geometries on the layer.")) from error


def sublayers(path: str) -> dict[str, Any]:
    """QGIS's details of each layer of a file that has geometry, by name."""
    details = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path)
    spatial = (layer for layer in details if QgsWkbTypes.displayString(layer.wkbType()) != "NoGeometry")
    return {layer.name(): layer for layer in spatial if "__MACOSX" not in layer.uri()}
