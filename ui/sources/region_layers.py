"""The layers that the dock makes: drawn, typed and example regions, and a backdrop to draw on."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import shapely.geometry
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsFeature,
    QgsField,
    QgsFillSymbol,
    QgsGeometry,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QObject
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ...core.common.i18n import mark, tr
from ...core.errors import InputError
from ...core.inputs.example import EXAMPLES
from ...core.inputs.regions.layer import Feature
from ...core.inputs.regions.shapes import parts
from ...core.outputs.themes import SCENE_COLOUR
from .table import cell_text

DRAWN, TYPED, EXTENT = mark("Drawn region"), mark("Typed region"), mark("Map extent")

_LONGEST_EDGE_DEG = 90  # a longer edge could be read as the short way round the Earth
_EXAMPLE_PROVINCES = {"sichuan": mark("Sichuan")}
_ORANGE = "217,123,0"
_FEATURES = "strip_planner/features"
_BACKDROP = "strip_planner/backdrop"
_WARNINGS = "strip_planner/reading_warnings"
_VERSION = 1


class RegionLayers(QObject):
    """Memory layers come back empty from a saved project, so each carries its features in a property."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        QgsProject.instance().layersAdded.connect(self._adopt)
        self._adopt(QgsProject.instance().mapLayers().values())

    def add(self, layer: QgsVectorLayer, of_scenes: bool = False) -> QgsVectorLayer:
        """Put a memory layer on top of the map, unless the same one is there already."""
        project, text = QgsProject.instance(), _dump(layer)
        for twin in project.mapLayers().values():
            if twin.customProperty(_FEATURES) == text and twin.crs() == layer.crs() and not twin.isModified():
                return twin
        name, number = layer.name(), 1
        while project.mapLayersByName(layer.name()):
            number += 1
            layer.setName(f"{name} {number}")
        if layer.renderer() is not None:  # QGIS does not draw a collection of mixed shapes
            layer.renderer().setSymbol(_symbol(layer, of_scenes))
        layer.setCustomProperty(_FEATURES, text)
        layer.setCustomProperty("skipMemoryLayersCheck", 1)
        project.addMapLayer(layer, False)
        project.layerTreeRoot().insertLayer(0, layer)
        return layer

    def _adopt(self, layers: Iterable[Any]) -> None:
        for layer in layers:
            if layer.providerType() == "memory" and layer.customProperty(_FEATURES) and _refill(layer):
                layer.afterCommitChanges.connect(self._keep)

    def _keep(self) -> None:
        layer = self.sender()
        layer.setCustomProperty(_FEATURES, _dump(layer))
        QgsProject.instance().setDirty(True)


def shape_layer(
    name: str, crs: QgsCoordinateReferenceSystem, areas: Iterable[tuple[str, QgsGeometry, float]]
) -> QgsVectorLayer:
    """A memory layer of names, priorities and shapes of one kind."""
    rows: list[tuple[QgsGeometry, list[Any]]] = [(shape, [label, float(priority)]) for label, shape, priority in areas]
    kind = QgsWkbTypes.displayString(QgsWkbTypes.multiType(QgsWkbTypes.flatType(rows[0][0].wkbType())))
    layer = QgsVectorLayer(f"{kind}?crs=EPSG:4326&field=name:string(0)&field=priority:double", name, "memory")
    layer.setCrs(crs)
    _fill(layer, rows)
    return layer


def attribute_layer(
    name: str, crs: QgsCoordinateReferenceSystem, features: Sequence[Feature], warnings: list[str]
) -> QgsVectorLayer:
    """A memory layer of features with their attributes as text. It keeps the warnings from reading them."""
    members = [parts(feature.geometry) for feature in features]
    kinds = {part.geom_type for shape in members for part in shape} or {"Polygon"}
    kind = f"Multi{kinds.pop()}" if len(kinds) == 1 else "GeometryCollection"
    names = list(dict.fromkeys(field for feature in features for field in feature.fields if field))
    layer = QgsVectorLayer(f"{kind}?crs=EPSG:4326", name, "memory")
    layer.setCrs(crs)
    model = QgsVectorLayer("None?field=text:string(0)", "", "memory").fields()[0]  # made alike in every QGIS
    fields = [QgsField(model) for _ in names]
    for field, field_name in zip(fields, names):
        field.setName(field_name)
    layer.dataProvider().addAttributes(fields)
    layer.updateFields()
    rows: list[tuple[QgsGeometry, list[Any]]] = []
    for feature, shapes in zip(features, members):
        geometry = QgsGeometry()
        if shapes:
            geometry.fromWkb(getattr(shapely.geometry, kind)(shapes).wkb)
        rows.append((geometry, [cell_text(feature.fields.get(field)) or None for field in names]))
    _fill(layer, rows)
    layer.setCustomProperty(_WARNINGS, json.dumps(warnings))
    return layer


def reading_warnings(layer: QgsVectorLayer) -> list[str]:
    """Those that an `attribute_layer` keeps."""
    return list(json.loads(layer.customProperty(_WARNINGS) or "[]"))


def lon_lat_layer(name: str, areas: Iterable[tuple[str, BaseGeometry, float]]) -> QgsVectorLayer:
    shapes = [(label, QgsGeometry.fromWkt(shape.wkt), priority) for label, shape, priority in areas]
    return shape_layer(name, QgsCoordinateReferenceSystem("EPSG:4326"), shapes)


def view_layer(name: str, crs: QgsCoordinateReferenceSystem, shape: QgsGeometry) -> QgsVectorLayer:
    """The ground that a shape encloses on a map, which may go on past the poles and round the Earth."""
    if crs.isGeographic():
        middle = shape.boundingBox().center().x()
        earth = QgsRectangle(middle - 180, -90, middle + 180, 90)
        if not earth.contains(shape.boundingBox()):
            shape = shape.makeValid().intersection(QgsGeometry.fromRect(earth))
        shape = shape.densifyByDistance(_LONGEST_EDGE_DEG)
    if not (crs.isValid() and shape.convexHull().area() > 0):
        raise InputError(tr("{name} holds no ground.").format(name=name))
    return shape_layer(name, crs, [(name, shape, 1)])


def example_layer(key: str) -> QgsVectorLayer:
    """With its real outline where it is a province of QGIS's world map."""
    if key in _EXAMPLE_PROVINCES and (provinces := _provinces()).isValid():
        name = _EXAMPLE_PROVINCES[key]
        for province in provinces.getFeatures(QgsExpression.createFieldEqualityExpression("name", name)):
            return shape_layer(tr(name), provinces.crs(), [(tr(name), province.geometry(), 1)])
    name = tr(EXAMPLES[key].place)
    return lon_lat_layer(name, [(name, Polygon(EXAMPLES[key].outline), 1)])


def layer_title(layer: QgsVectorLayer) -> str:
    """The layer's name, if it is one of ours whose only feature has no real name."""
    if layer.customProperty(_FEATURES) and layer.featureCount() == 1 and layer.fields().lookupField("name") >= 0:
        stock = {text for name in (DRAWN, TYPED, EXTENT) for text in (name, tr(name))}
        if cell_text(next(layer.getFeatures())["name"]) in stock:
            return str(layer.name())
    return ""


def add_backdrop() -> QgsVectorLayer | None:
    """Give a project with no map the provinces of QGIS's own world map, to draw on or to pick from."""
    project = QgsProject.instance()
    if any(layer.isSpatial() for layer in project.mapLayers().values()):
        return None
    layer = _provinces()
    if not layer.isValid():
        return None
    style = {"color": "243,241,234", "outline_color": "190,188,180", "outline_width": "0.15"}
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(style))
    layer.setCustomProperty(_BACKDROP, 1)
    layer.setReadOnly(True)
    if not project.crs().isValid():
        project.setCrs(layer.crs())
    project.addMapLayer(layer)
    return layer


def is_backdrop(layer: Any) -> bool:
    return bool(layer.customProperty(_BACKDROP))


def is_own(layer: Any) -> bool:
    """Whether Strip Planner made this layer."""
    return any(key.startswith("strip_planner/") for key in layer.customPropertyKeys())


def is_of_plan(layer: Any) -> bool:
    return is_own(layer) and not is_backdrop(layer) and not layer.customProperty(_FEATURES)


def holds_polygons(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry)


def _provinces() -> QgsVectorLayer:
    path = Path(QgsApplication.pkgDataPath(), "resources", "data", "world_map.gpkg")
    return QgsVectorLayer(f"{path}|layername=states_provinces", tr("World map"), "ogr")


def _symbol(layer: QgsVectorLayer, of_scenes: bool) -> Any:
    if of_scenes:  # hundreds may lie on top of each other
        return QgsFillSymbol.createSimple({"style": "no", "outline_color": SCENE_COLOUR, "outline_width": "0"})
    if holds_polygons(layer):
        return QgsFillSymbol.createSimple({"color": "240,154,38,25", "outline_color": _ORANGE, "outline_width": "0.6"})
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        return QgsLineSymbol.createSimple({"color": _ORANGE, "width": "0.6"})
    return QgsMarkerSymbol.createSimple({"color": _ORANGE})


def _dump(layer: QgsVectorLayer) -> str:
    features = [
        [feature.geometry().asWkt(), [cell_text(value) or None for value in feature.attributes()]]
        for feature in layer.getFeatures()
    ]
    return json.dumps({"version": _VERSION, "features": features})


def _refill(layer: QgsVectorLayer) -> bool:
    """False if the stored features are damaged or from a newer release; they are then left as they are."""
    try:
        stored = json.loads(layer.customProperty(_FEATURES))
        if stored["version"] != _VERSION:
            return False
        if not layer.dataProvider().featureCount():
            _fill(layer, [(QgsGeometry.fromWkt(shape), values) for shape, values in stored["features"]])
    except (ValueError, TypeError, KeyError):
        return False
    return True


def _fill(layer: QgsVectorLayer, rows: list[tuple[QgsGeometry, list[Any]]]) -> None:
    features = []
    for shape, values in rows:
        feature = QgsFeature(layer.fields())
        shape.convertToMultiType()
        feature.setGeometry(shape)
        feature.setAttributes(values)
        features.append(feature)
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    layer.triggerRepaint()
