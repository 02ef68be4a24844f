"""The values of an algorithm's parameters, as a request to plan."""

from __future__ import annotations

import os
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.common.i18n import tr
from ...core.common.specs import Spec, specs
from ...core.errors import InputError
from ...core.inputs.catalogues import stac
from ...core.inputs.catalogues.fields import of_places
from ...core.inputs.coordinates import parse_coordinates
from ...core.inputs.masks import ID_FIELD
from ...core.inputs.orbits import read_orbits
from ...core.inputs.parsing.column_map import parse_column_map
from ...core.inputs.parsing.sheets import TABLE_SUFFIXES
from ...core.inputs.parsing.table import TableSource
from ...core.inputs.parsing.text import parse_time, split_choice
from ...core.inputs.presets import PRESETS, preset_rows
from ...core.inputs.regions.layer import Reading
from ...core.inputs.satellites import Row, build_satellites, orbit_warnings, read_rows
from ...core.inputs.specs import BUFFER_KM, CLOSED_LINES, TERRAIN_UNIT
from ...core.inputs.statuses import read_statuses, with_statuses
from ...core.inputs.takes import read_takes
from ...core.model import Take
from ...core.problem.mosaic import seamless
from ...core.satellite import Satellite
from ...core.settings import Settings
from ..request import Request
from ..results import saved
from ..sources.archive import ArchiveSource, Catalogue, saved_catalogues
from ..sources.clouds import CloudFile, CloudForecast, CloudRaster
from ..sources.files import chosen_sublayer, is_own_file, read_shapes
from ..sources.masks import MaskSource, id_field
from ..sources.region import Features, RegionSource
from ..sources.region_layers import EXTENT, TYPED, lon_lat_layer, view_layer
from ..sources.table import cell_text, exact_sheet, exact_text, satellite_sheet
from ..sources.terrain import TerrainSource
from .campaign import CampaignSources, Results
from .parameters import parameter_name


class Values:
    def __init__(
        self, algorithm: QgsProcessingAlgorithm, values: dict[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm, self._values, self._context = algorithm, values, context
        self.warnings: list[str] = []
        self.notes: list[str] = []  # for the log
        self.said = parse_column_map(self._text("COLUMNS").splitlines() if self._given("COLUMNS") else ())

    def request(self) -> Request:
        settings = Settings(**self.specified(Settings))
        archive = self._archive()
        alone = archive and not any(map(self._given, ("SATELLITES", "PRESETS", "ORBITS")))
        satellites = [] if alone else self._satellites(settings)
        if self._ticked("SEAMLESS"):
            settings = seamless(settings, satellites)
        names = [satellite.name for satellite in satellites]
        source, origin = self._region()
        region = RegionSource(
            source,
            priority_field=self._text("PRIORITY_FIELD") or None,
            acquired=self._acquired(),
            transform_context=self._context.transformContext(),
            origin=origin,
            buffer_km=self._setting(BUFFER_KM),
            corridors=self._setting(CLOSED_LINES) == "corridor",
        )
        locked, excluded = self._takes("LOCK", names, need_roll=True), self._takes("EXCLUDE", names, need_roll=False)
        return Request(
            region,
            satellites,
            settings,
            self._clouds(),
            locked,
            excluded,
            self._terrain(),
            said=self.said,
            archive=archive,
        )

    def campaign(self) -> CampaignSources:
        results: list[Results] = []
        if self._given("STATUS"):
            statuses = read_statuses(self._exact_table("STATUS"), self.said)
            results.append(lambda campaign, _: with_statuses(campaign, statuses))
        if self._given("CLOUD_MASK"):
            masks, origin = self._shapes("CLOUD_MASK", self._values["CLOUD_MASK"], ID_FIELD)
            results.append(MaskSource(masks, id_field(masks), origin=origin).applied)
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
                value = exact_text(self._algorithm.parameterAsDateTime(self._values, name, self._context))
            return parse_time(value)
        if spec.choices:
            return self._text(name)
        number = self._algorithm.parameterAsDouble(self._values, name, self._context)
        return int(number) if spec.kind is int and number.is_integer() else number

    def _region(self) -> tuple[QgsProcessingFeatureSource | QgsVectorLayer, QgsVectorLayer | None]:
        if sum(map(self._given, ("REGION", "EXTENT", "COORDINATES"))) != 1:
            raise InputError(tr("Give the region in one way: as a layer, an extent or coordinates."))
        if self._given("REGION"):
            return self._shapes("REGION", self._values["REGION"], self._text("PRIORITY_FIELD"))
        if self._given("COORDINATES"):
            order, shape = (self._text(name) or None for name in ("COORDINATE_ORDER", "COORDINATE_SHAPE"))
            typed = parse_coordinates(self._text("COORDINATES"), order, shape)
            self.notes.append(typed.description)
            return lon_lat_layer(tr(TYPED), [(tr(TYPED), typed.geometry, 1)]), None
        crs = self._algorithm.parameterAsExtentCrs(self._values, "EXTENT", self._context)
        if not crs.isValid():
            raise InputError(tr("Give the extent's coordinate reference system, as in 5,7,49,51 [EPSG:4326]."))
        rectangle = self._algorithm.parameterAsExtent(self._values, "EXTENT", self._context)
        return view_layer(tr(EXTENT), crs, QgsGeometry.fromRect(rectangle)), None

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
        value = self._values["SATELLITES"]
        table = table_file(value) or satellite_sheet(self._source("SATELLITES", value))
        rows, warnings = read_rows(table, self.said)
        self.warnings += warnings
        return rows, table if isinstance(table, str) else table.source

    def _clouds(self) -> CloudFile | CloudRaster | CloudForecast | None:
        forecast = self._ticked("CLOUD_FORECAST")
        if forecast + sum(map(self._given, ("CLOUDS", "CLOUD_RASTER", "CLOUD_PCT"))) > 1:
            raise InputError(tr("Choose one source of clouds: a table, a raster, the forecast or one percentage."))
        if self._given("CLOUDS"):
            return CloudFile(self._file("CLOUDS"), self.said)
        if self._given("CLOUD_RASTER"):
            return CloudRaster(self._raster("CLOUD_RASTER", self._values["CLOUD_RASTER"]))
        return CloudForecast() if forecast else None

    def _terrain(self) -> TerrainSource | None:
        values = self._each("TERRAIN") + self._each("MORE_TERRAIN")
        if not values:
            return None
        if self._given("GROUND_HEIGHT"):
            raise InputError(tr("Choose one source of heights: a raster or one mean height."))
        tiles = [self._raster("TERRAIN", value) for value in values]  # QGIS's own list drops what it cannot open
        band = self._algorithm.parameterAsInt(self._values, "TERRAIN_BAND", self._context)
        return TerrainSource(
            tiles, band if band > 0 else None, self._setting(TERRAIN_UNIT), self._context.transformContext()
        )

    def _takes(self, name: str, satellites: list[str], *, need_roll: bool) -> tuple[Take, ...]:
        if not self._given(name):
            return ()
        return tuple(read_takes(self._exact_table(name), satellites, self.warnings, self.said, need_roll=need_roll))

    def _exact_table(self, name: str) -> TableSource:
        value = self._values[name]
        return table_file(value) or exact_sheet(self._source(name, value), self._layer(name, value))

    def _acquired(self) -> list[Features]:
        values = self._each("ACQUIRED") + self._each("MORE_ACQUIRED")
        return [Features(*self._shapes("ACQUIRED", value), self._context.transformContext()) for value in values]

    def _archive(self) -> ArchiveSource | None:
        values, context = self._each("ARCHIVE") + self._each("MORE_ARCHIVES"), self._context.transformContext()
        layers = [Features(*self._shapes("ARCHIVE", value), context) for value in values]
        locked, excluded = (self._items(name, "\n") for name in ("LOCK_SCENES", "EXCLUDE_SCENES"))
        collections, catalogue = self._items("COLLECTIONS", ","), None
        if self._given("STAC_URL"):
            url, usual = stac.named_server(self._text("STAC_URL"))
            catalogue = saved_catalogues().get(self._text("STAC_URL")) or Catalogue(url)
            catalogue = replace(catalogue, login=self._text("STAC_LOGIN") or catalogue.login)
            collections = collections or ((usual,) if usual else ())
        elif collections or self._given("STAC_LOGIN"):
            raise InputError(tr("Collections and a login are for a STAC API. Give its address too."))
        if not (layers or catalogue or locked or excluded):
            return None
        return ArchiveSource(layers, self.said, catalogue, collections, locked, excluded)

    def _items(self, name: str, between: str) -> tuple[str, ...]:
        return tuple(filter(None, map(str.strip, self._text(name).split(between)))) if self._given(name) else ()

    def _shapes(
        self, name: str, value: Any, attribute: str = ""
    ) -> tuple[QgsProcessingFeatureSource, QgsVectorLayer | None]:
        """A source of shapes and the layer behind it. A file is read as the command would read it."""
        project = self._context.project()
        loaded = project.mapLayers().values() if project else ()
        if is_file(value) and not any(layer.source() == value and layer.isSpatial() for layer in loaded):
            if is_own_file(value):
                crs = self._algorithm.parameterAsCrs(self._values, "CRS", self._context)
                reading = Reading(scenes=name == "ACQUIRED", attribute=attribute, said=self.said)
                reading = Reading(said=of_places(self.said), archive=True) if name == "ARCHIVE" else reading
                layer = read_shapes([value], reading).layer(crs)
                if not layer.crs().isValid():
                    message = tr("{source} does not state a known coordinate system. Give it in the parameter CRS.")
                    raise InputError(message.format(source=layer.name()))
            else:
                layer = chosen_sublayer(value, name == "REGION" and self._given("BUFFER_KM"), self.warnings)
            if layer is not None:
                value = self._context.temporaryLayerStore().addMapLayer(layer)  # a source does not own its layer
        return self._source(name, value), self._layer(name, value)

    def _source(self, name: str, value: Any) -> QgsProcessingFeatureSource:
        source = self._algorithm.parameterAsSource({name: value}, name, self._context)
        if source is None:
            raise InputError(self._algorithm.invalidSourceError({name: value}, name))
        source.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)  # we repair them
        return source

    def _layer(self, name: str, value: Any) -> QgsVectorLayer | None:
        """The whole layer behind a source."""
        whole = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        return self._algorithm.parameterAsVectorLayer({name: whole}, name, self._context)

    def _raster(self, name: str, value: Any) -> QgsRasterLayer:
        layer = self._algorithm.parameterAsRasterLayer({name: value}, name, self._context)
        if layer is None:
            raise InputError(self._algorithm.invalidRasterError({name: value}, name))
        return layer

    def _each(self, name: str) -> list[Any]:
        """The values of a parameter that may hold none, one or a list."""
        value = self._values[name] if self._given(name) else []
        return value if isinstance(value, list) else [value]

    def _ticked(self, name: str) -> bool:
        return self._given(name) and bool(self._algorithm.parameterAsBoolean(self._values, name, self._context))

    def _given(self, name: str) -> bool:
        return self._algorithm.parameterDefinition(name) is not None and cell_text(self._values.get(name)) != ""

    def _text(self, name: str) -> str:
        return str(self._algorithm.parameterAsString(self._values, name, self._context))

    def _file(self, name: str) -> str:
        return str(self._algorithm.parameterAsFile(self._values, name, self._context))


def is_file(value: Any) -> bool:
    """Whether a parameter is given as the path of a file, perhaps with a layer in it."""
    return isinstance(value, str) and os.path.isfile(split_choice(value)[0])


def table_file(value: Any) -> str | None:
    """Our own reader knows more encodings and layouts than the one that makes a layer of such a file."""
    return value if is_file(value) and split_choice(value)[0].lower().endswith(TABLE_SUFFIXES) else None
