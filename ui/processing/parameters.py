"""The inputs of a plan as parameters. Models and scripts rely on their names, which follow the command's options."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from datetime import datetime
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDateTime,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

from ...core.common.i18n import tr
from ...core.common.specs import Spec, specs
from ...core.inputs.coordinates import ORDERS, SHAPES
from ...core.inputs.presets import PRESETS
from ...core.inputs.sky.open_meteo import CREDIT, TERMS
from ...core.inputs.specs import BUFFER_KM, CLOSED_LINES, COLUMNS_HELP, TERRAIN_UNIT
from ...core.problem.mosaic import SEAMLESS, SEAMLESS_HELP
from ...core.settings import Settings
from ..request import coming_week

ARCHIVE = (
    *("ARCHIVE", "MORE_ARCHIVES", "STAC_URL", "COLLECTIONS", "STAC_LOGIN", "ARCHIVE_SINCE", "ARCHIVE_UNTIL"),
    *("MAX_SCENE_SPAN", "LOCK_SCENES", "EXCLUDE_SCENES"),
)
# What only the choice of strips needs, for an algorithm that chooses none.
SEARCH = (
    *("TARGET", "MAX_STRIPS", "GOAL", "METHOD", "TIME_LIMIT", "SEED", "GENERATED_KM", "CALCULATION_KM"),
    *(
        "REFINED_DIVISIONS",
        "REFINEMENTS",
        "SIDELAP_KM",
        "TIME_STEP",
        "STRIP_AZIMUTH",
        "SEAMLESS",
        "LOCK",
        "ANGLE_MARGIN",
        "BUDGET",
    ),
    *ARCHIVE,
)
# Batch files may count on the order of the released parameters, so these go after all of them.
NEWEST = (
    *("ANGLE_MARGIN", "CONTINUE", "STATUS", "CLOUD_MASK", "KEEP_CLEAR", "HISTORY"),
    *("MAX_SCENE_CLOUD", "MORE_ACQUIRED", "MORE_TERRAIN", "CLOSED_LINES", "CRS", "COLUMNS"),
    *("BUDGET", "ORDERS", "ORDER_FILE", "FILE_EACH", "NOT_ORDERED"),
    *(*ARCHIVE, "SCENES"),
)

_BASIC = {
    "REGION",
    "SATELLITES",
    "ORBITS",
    "START",
    "END",
    "TARGET",
    "MAX_STRIPS",
    "GOAL",
    "PRESETS",
    "EXTENT",
    "ARCHIVE",
}
_SHAPES = QgsProcessing.SourceType.TypeVectorAnyGeometry
_RASTERS = QgsProcessing.SourceType.TypeRaster
_POLYGONS, _TABLE = QgsProcessing.SourceType.TypeVectorPolygon, QgsProcessing.SourceType.TypeVector


def parameter_name(spec: Spec) -> str:
    return spec.flag.lstrip("-").replace("-", "_").upper()


def input_parameters(without: Collection[str] = ()) -> list[QgsProcessingParameterDefinition]:
    source, file = QgsProcessingParameterFeatureSource, QgsProcessingParameterFile
    titles = [tr(preset.title) for preset in PRESETS]
    explained = [
        (
            source("REGION", tr("Region"), [_SHAPES], optional=True),
            tr("The polygons to cover, or points and lines with a buffer, in any CRS."),
        ),
        (
            source("SATELLITES", tr("Satellite table"), [_TABLE], optional=True),
            tr("A layer, CSV file or workbook with one row for each satellite. The Strip Planner panel saves one."),
        ),
        (
            file("ORBITS", tr("Orbit file"), optional=True),
            tr("TLE or OMM, for satellites whose orbits are not in the table."),
        ),
        *((spec_parameter(spec), tr(spec.help)) for spec in specs(Settings).values()),
        (
            QgsProcessingParameterField("PRIORITY_FIELD", tr("Priority field"), None, "REGION", optional=True),
            tr("A number that weights each feature's ground. At 0 the ground is not wanted."),
        ),
        (
            source("ACQUIRED", tr("Already acquired"), [_POLYGONS], optional=True),
            tr("Polygons that are already imaged. They are left out of the region, and count towards the target."),
        ),
        (
            file("CLOUDS", tr("Cloud table"), optional=True),
            tr("A CSV file or workbook with time_utc, lon, lat and cloud_pct on a regular grid."),
        ),
        (
            QgsProcessingParameterRasterLayer("CLOUD_RASTER", tr("Cloud raster"), optional=True),
            tr("Cloud cover in per cent: one band for all dates, twelve for the months, or bands over time."),
        ),
        (
            QgsProcessingParameterBoolean("CLOUD_FORECAST", tr("Cloud forecast from Open-Meteo.com"), False),
            f"{tr(TERMS)} {CREDIT}",
        ),
        (
            source("LOCK", tr("Strips to lock"), [_TABLE], optional=True),
            tr("Strips of an earlier plan, or rows of its schedule, to keep as they are."),
        ),
        (
            source("EXCLUDE", tr("Passes to rule out"), [_TABLE], optional=True),
            tr("Strips or ground tracks of an earlier plan, or rows of its schedule, whose passes may not be used."),
        ),
        (
            # By place in the list: QGIS 3.22's dialog cannot give several choices by name.
            QgsProcessingParameterEnum("PRESETS", tr("Preset satellites"), titles, allowMultiple=True, optional=True),
            tr("In place of a table, or added to it. Without an orbit file they fly design orbits, not real passes."),
        ),
        (
            QgsProcessingParameterExtent("EXTENT", tr("Region as an extent"), optional=True),
            tr("A rectangle to cover, in place of a layer."),
        ),
        (
            QgsProcessingParameterString("COORDINATES", tr("Region as coordinates"), None, True, True),
            tr("Degrees on WGS 84, in place of a layer: a box, corners or points (one a line), WKT or GeoJSON."),
        ),
        (
            _choice("COORDINATE_ORDER", tr("Order of the coordinates"), ORDERS, None),
            tr("Needed only where the text does not show it."),
        ),
        (
            _choice("COORDINATE_SHAPE", tr("Shape of the coordinates"), SHAPES, None),
            tr("Needed only where the text does not show it."),
        ),
        (spec_parameter(BUFFER_KM), tr(BUFFER_KM.help)),
        (QgsProcessingParameterBoolean("SEAMLESS", tr(SEAMLESS), False), tr(SEAMLESS_HELP)),
        (
            QgsProcessingParameterRasterLayer("TERRAIN", tr("Terrain"), optional=True),
            tr("Heights of the ground, in any CRS. A fine model is thinned to what the plan needs."),
        ),
        (
            QgsProcessingParameterBand("TERRAIN_BAND", tr("Terrain band"), None, "TERRAIN", True),
            tr("By default, the first."),
        ),
        (spec_parameter(TERRAIN_UNIT), tr(TERRAIN_UNIT.help)),
        (
            file("CONTINUE", tr("Plan to continue"), optional=True),
            tr("A plan's GeoPackage, or the summary.json that the command wrote. Its campaign goes on from the start."),
        ),
        (
            source("STATUS", tr("Statuses"), [_TABLE], optional=True),
            tr("A table with id and status, such as an edited schedule or order sheet. The rest keep their statuses."),
        ),
        (
            source("CLOUD_MASK", tr("Cloud masks"), [_POLYGONS], optional=True),
            tr("Ground under these polygons is wanted again. Without a strip's id, a mask cuts every clear strip."),
        ),
        (
            QgsProcessingParameterBoolean("KEEP_CLEAR", tr("Keep clear of the project's orders"), True),
            tr("Passes that other plans in the project have ordered are not used."),
        ),
        (
            QgsProcessingParameterMultipleLayers("MORE_ACQUIRED", tr("More acquired ground"), _POLYGONS, None, True),
            tr("Further layers of polygons that are already imaged."),
        ),
        (
            QgsProcessingParameterMultipleLayers("MORE_TERRAIN", tr("More tiles"), _RASTERS, None, True),
            tr("Other tiles of the same model. Where tiles overlap, the first holds."),
        ),
        (spec_parameter(CLOSED_LINES), tr(CLOSED_LINES.help)),
        (
            QgsProcessingParameterCrs("CRS", tr("CRS of files that state none"), optional=True),
            tr("For a table or a text file of shapes whose coordinates are not plainly longitude and latitude."),
        ),
        (
            QgsProcessingParameterString("COLUMNS", tr("Meanings of columns, one a line"), None, True, True),
            tr(COLUMNS_HELP),
        ),
        (
            source("ARCHIVE", tr("Archive scenes"), [_POLYGONS], optional=True),
            tr("Footprints of images that exist already. Without satellites, the plan has scenes alone."),
        ),
        (
            QgsProcessingParameterMultipleLayers("MORE_ARCHIVES", tr("More archive scenes"), _POLYGONS, None, True),
            tr("Further layers of scenes to choose from."),
        ),
        (
            QgsProcessingParameterString("STAC_URL", tr("STAC API to search"), optional=True),
            tr("An address, a saved connection's name, Earth Search, Planetary Computer or Copernicus Data Space."),
        ),
        (
            QgsProcessingParameterString("COLLECTIONS", tr("Its collections"), optional=True),
            tr("One collection, or several between commas. Some servers need one."),
        ),
        (
            QgsProcessingParameterAuthConfig("STAC_LOGIN", tr("Its login"), optional=True),
            tr("Keep a key here, and not in the address: QGIS writes every parameter into its log."),
        ),
        (
            QgsProcessingParameterString("LOCK_SCENES", tr("Scenes to lock, one id a line"), None, True, True),
            tr("The plan must use these."),
        ),
        (
            QgsProcessingParameterString("EXCLUDE_SCENES", tr("Scenes to rule out, one id a line"), None, True, True),
            tr("The plan may not use these."),
        ),
    ]
    for parameter, help in explained:
        parameter.setHelp(help)
        if parameter.name() not in _BASIC:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return [parameter for parameter, _ in explained if parameter.name() not in without]


def spec_parameter(spec: Spec) -> QgsProcessingParameterDefinition:
    parameter = _typed(spec)
    parameter.setHelp(tr(spec.help))
    return parameter


def _typed(spec: Spec) -> Any:
    name, label = parameter_name(spec), tr(spec.label) + (f" ({tr(spec.unit)})" if spec.unit else "")
    if spec.kind is datetime:
        parameter = QgsProcessingParameterDateTime(name, label, optional=True)  # scenes alone need no dates
        # For the dialog alone: a script that forgets its dates must fail, not plan next week.
        if day := dict(zip(("START", "END"), coming_week())).get(name):
            parameter.setGuiDefaultValueOverride(QDateTime(QDate(day.year, day.month, day.day), QTime(0, 0)))
        return parameter
    if spec.choices:
        return _choice(name, label, spec.choices, spec.default)
    types = QgsProcessingParameterNumber.Type
    kind = types.Integer if spec.kind is int else types.Double
    return QgsProcessingParameterNumber(name, label, kind, spec.default, spec.default is None, spec.low, spec.high)


def _choice(name: str, label: str, values: Iterable[str], default: str | None) -> QgsProcessingParameterEnum:
    """By value, not by place in the list, which may grow."""
    return QgsProcessingParameterEnum(name, label, list(values), False, default, default is None, True)
