"""The values of an algorithm's parameters, as a request to plan."""

from __future__ import annotations

from datetime import datetime
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from ...core.common.i18n import tr
from ...core.common.specs import Spec, specs
from ...core.errors import InputError
from ...core.inputs.coordinates import parse_coordinates
from ...core.inputs.orbits import read_orbits
from ...core.inputs.parsing.text import parse_time
from ...core.inputs.presets import PRESETS, preset_rows
from ...core.inputs.satellites import Row, build_satellites, orbit_warnings
from ...core.inputs.specs import BUFFER_KM, TERRAIN_UNIT
from ...core.inputs.statuses import read_statuses, statuses_from_cells
from ...core.inputs.takes import read_takes, takes_from_cells
from ...core.model import Take
from ...core.problem.mosaic import seamless
from ...core.satellite import Satellite
from ...core.settings import Settings
from ..request import Request
from ..results import saved
from ..sources.clouds import CloudFile, CloudForecast, CloudRaster
from ..sources.masks import MaskSource, id_field
from ..sources.region import RegionSource, layer_in_archive
from ..sources.region_layers import EXTENT, TYPED, lon_lat_layer, view_layer
from ..sources.table import cell_text, rows_from_file, rows_from_layer
from ..sources.terrain import TerrainSource
from .campaign import CampaignSources, Results
from .parameters import parameter_name

_TABLE_FILES = (".csv", ".tsv", ".txt", ".xlsx", ".ods")


class Values:
    def __init__(
        self, algorithm: QgsProcessingAlgorithm, values: dict[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm, self._values, self._context = algorithm, values, context
        self.warnings: list[str] = []
        self.notes: list[str] = []  # for the log

    def request(self) -> Request:
        settings = Settings(**self.specified(Settings))
        satellites = self._satellites(settings)
        if self._ticked("SEAMLESS"):
            settings = seamless(settings, satellites)
        names = [satellite.name for satellite in satellites]
        region = RegionSource(
            self._region(),
            priority_field=self._text("PRIORITY_FIELD") or None,
            acquired=self._source("ACQUIRED") if self._given("ACQUIRED") else None,
            transform_context=self._context.transformContext(),
            origin=self._layer("REGION"),
            acquired_origin=self._layer("ACQUIRED"),
            buffer_km=self._setting(BUFFER_KM),
        )
        locked, excluded = self._takes("LOCK", names, need_roll=True), self._takes("EXCLUDE", names, need_roll=False)
        return Request(region, satellites, settings, self._clouds(), locked, excluded, self._terrain())

    def campaign(self) -> CampaignSources:
        results: list[Results] = []
        if self._given("STATUS"):
            results.append(self._statuses())
        if self._given("CLOUD_MASK"):
            masks = self._source("CLOUD_MASK")
            results.append(MaskSource(masks, id_field(masks), origin=self._layer("CLOUD_MASK")).applied)
        if results and not self._given("CONTINUE"):
            raise InputError(tr("Statuses and cloud masks are for an earlier plan. Give the plan to continue."))
        project, plans = self._context.project(), []
        if project is not None and self._algorithm.parameterAsBoolean(self._values, "KEEP_CLEAR", self._context):
            numbered = sorted(saved.numbers(project).items(), key=lambda item: item[1])
            plans = [saved.read(project, *item) for item in numbered]
        return CampaignSources(Path(self._file("CONTINUE")) if self._given("CONTINUE") else None, results, plans)

    def specified(self, cls: type) -> dict[str, Any]:
        """The arguments of a dataclass whose fields were offered through `spec_parameter`."""
        return {name: self._setting(spec) for name, spec in specs(cls).items()}

    def _setting(self, spec: Spec) -> Any:
        name = parameter_name(spec)
        if not self._given(name):
            return spec.default
        if spec.kind is datetime:
            value = self._values[name]
            if not isinstance(value, str):
                value = _cell(self._algorithm.parameterAsDateTime(self._values, name, self._context))
            return parse_time(value)
        if spec.choices:
            return self._text(name)
        number = self._algorithm.parameterAsDouble(self._values, name, self._context)
        return int(number) if spec.kind is int and number.is_integer() else number

    def _region(self) -> QgsProcessingFeatureSource | QgsVectorLayer:
        if sum(map(self._given, ("REGION", "EXTENT", "COORDINATES"))) != 1:
            raise InputError(tr("Give the region in one way: as a layer, an extent or coordinates."))
        if self._given("REGION"):
            return self._source("REGION")
        if self._given("COORDINATES"):
            order, shape = (self._text(name) or None for name in ("COORDINATE_ORDER", "COORDINATE_SHAPE"))
            typed = parse_coordinates(self._text("COORDINATES"), order, shape)
            self.notes.append(typed.description)
            return lon_lat_layer(tr(TYPED), [(tr(TYPED), typed.geometry, 1)])
        crs = self._algorithm.parameterAsExtentCrs(self._values, "EXTENT", self._context)
        if not crs.isValid():
            raise InputError(tr("Give the extent's coordinate reference system, as in 5,7,49,51 [EPSG:4326]."))
        rectangle = self._algorithm.parameterAsExtent(self._values, "EXTENT", self._context)
        return view_layer(tr(EXTENT), crs, QgsGeometry.fromRect(rectangle))

    def _satellites(self, settings: Settings) -> list[Satellite]:
        rows, source = self._table() if self._given("SATELLITES") else ([], tr("Preset satellites"))
        if names := self._preset_names():
            more, warnings = preset_rows(names)
            rows += more
            self.warnings += warnings
        elif not self._given("SATELLITES"):
            raise InputError(tr("Give a satellite table, or choose preset satellites."))
        catalogue = read_orbits(self._file("ORBITS")) if self._given("ORBITS") else None
        start, end = settings.start_utc, settings.end_utc
        middle = start + (end - start) / 2 if start and end else None
        try:
            satellites = build_satellites(rows, source, catalogue, middle)
        except InputError as error:  # an unknown column is often the cause
            raise InputError(" ".join([str(error), *self.warnings]), error.field) from None
        self.warnings += orbit_warnings(rows, satellites, catalogue)
        return satellites

    def _preset_names(self) -> list[str]:
        """A script may give names in place of the dialog's numbers."""
        if not self._given("PRESETS"):
            return []
        value = self._values["PRESETS"]
        if isinstance(value, QgsProperty):
            value = self._text("PRESETS")
        words = (
            word.strip() for item in (value if isinstance(value, list) else [value]) for word in str(item).split(",")
        )
        titles = {str(place): preset.title for place, preset in enumerate(PRESETS)}
        return [titles.get(word, word) for word in words if word]

    def _table(self) -> tuple[list[Row], str]:
        path = table_file(self._values.get("SATELLITES"))
        source = None if path else self._source("SATELLITES")
        rows, warnings = rows_from_file(path) if path else rows_from_layer(source)
        self.warnings += warnings
        return rows, str(path) if source is None else source.sourceName()

    def _clouds(self) -> CloudFile | CloudRaster | CloudForecast | None:
        forecast = self._ticked("CLOUD_FORECAST")
        if forecast + sum(map(self._given, ("CLOUDS", "CLOUD_RASTER", "CLOUD_PCT"))) > 1:
            raise InputError(tr("Choose one source of clouds: a table, a raster, the forecast or one percentage."))
        if self._given("CLOUDS"):
            return CloudFile(self._file("CLOUDS"))
        if self._given("CLOUD_RASTER"):
            return CloudRaster(self._raster("CLOUD_RASTER"))
        return CloudForecast() if forecast else None

    def _terrain(self) -> TerrainSource | None:
        if not self._given("TERRAIN"):
            return None
        if self._given("GROUND_HEIGHT"):
            raise InputError(tr("Choose one source of heights: a raster or one mean height."))
        band = self._algorithm.parameterAsInt(self._values, "TERRAIN_BAND", self._context)
        layer, unit = self._raster("TERRAIN"), self._setting(TERRAIN_UNIT)
        return TerrainSource(layer, max(band, 1), unit, self._context.transformContext())

    def _takes(self, name: str, satellites: list[str], *, need_roll: bool) -> tuple[Take, ...]:
        if not self._given(name):
            return ()
        path = table_file(self._values.get(name))
        if path:
            return tuple(read_takes(path, satellites, need_roll=need_roll))
        source = self._source(name)
        rows = _exact_rows(source, self._layer(name))
        cells = [source.fields().names(), *rows]
        return tuple(takes_from_cells(cells, source.sourceName(), satellites, need_roll=need_roll)) if rows else ()

    def _statuses(self) -> Results:
        if path := table_file(self._values["STATUS"]):
            return lambda campaign, _: read_statuses(path, campaign)
        source = self._source("STATUS")
        cells, name = [source.fields().names(), *_exact_rows(source, self._layer("STATUS"))], source.sourceName()
        return lambda campaign, _: statuses_from_cells(cells, name, campaign)

    def _source(self, name: str) -> QgsProcessingFeatureSource:
        zipped = zipped_layer(self._values.get(name))
        values = self._values
        if zipped is not None:
            values = {name: self._context.temporaryLayerStore().addMapLayer(zipped)}  # a source does not own its layer
        source = self._algorithm.parameterAsSource(values, name, self._context)
        if source is None:
            raise InputError(self._algorithm.invalidSourceError(self._values, name))
        source.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)  # we repair them
        return source

    def _layer(self, name: str) -> QgsVectorLayer | None:
        """The whole layer behind a source."""
        if not self._given(name):
            return None
        value = self._values[name]
        whole = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        return self._algorithm.parameterAsVectorLayer({name: whole}, name, self._context)

    def _raster(self, name: str) -> QgsRasterLayer:
        layer = self._algorithm.parameterAsRasterLayer(self._values, name, self._context)
        if layer is None:
            raise InputError(self._algorithm.invalidRasterError(self._values, name))
        return layer

    def _ticked(self, name: str) -> bool:
        return self._given(name) and bool(self._algorithm.parameterAsBoolean(self._values, name, self._context))

    def _given(self, name: str) -> bool:
        return self._algorithm.parameterDefinition(name) is not None and cell_text(self._values.get(name)) != ""

    def _text(self, name: str) -> str:
        return str(self._algorithm.parameterAsString(self._values, name, self._context))

    def _file(self, name: str) -> str:
        return str(self._algorithm.parameterAsFile(self._values, name, self._context))


def table_file(value: Any) -> Path | None:
    """Our own readers know more encodings and layouts than the one that makes a layer of such a file."""
    is_file = isinstance(value, str) and value.lower().endswith(_TABLE_FILES) and Path(value).is_file()
    return Path(value) if is_file else None


def zipped_layer(value: Any) -> QgsVectorLayer | None:
    return layer_in_archive(value) if isinstance(value, str) else None


def _exact_rows(source: QgsProcessingFeatureSource, layer: QgsVectorLayer | None) -> list[list[str]]:
    """QGIS 3.22 reads times from files in whole seconds, which would move a locked strip by kilometres."""
    stored = None
    if layer is not None and layer.providerType() == "ogr" and not layer.isModified():
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
        dataset = ogr.Open(parts["path"])
        stored = dataset and dataset.GetLayer(parts.get("layerName") or parts.get("layerId") or 0)
    rows = []
    for feature in source.getFeatures():
        row = [_cell(value) for value in feature.attributes()]
        original = None if stored is None else stored.GetFeature(feature.id())
        for index, field in enumerate(source.fields()):
            at = -1 if original is None else original.GetFieldIndex(field.name())
            if original is not None and at >= 0 and original.GetFieldType(at) == ogr.OFTDateTime:
                row[index] = original.GetFieldAsString(at)
        rows.append(row)
    return rows


def _cell(value: Any) -> str:
    """A time keeps its milliseconds, and its offset if it has one. Without one it is UTC, never local time."""
    if isinstance(value, QDateTime):
        return str(value.toString(Qt.DateFormat.ISODateWithMs))
    return repr(value) if isinstance(value, float) else cell_text(value)
