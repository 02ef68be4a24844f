"""The attribute tables of QGIS layers, as sheets of text."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

from osgeo import ogr
from qgis.core import QgsFeatureRequest, QgsFeatureSource, QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from ...core.common.i18n import tr
from ...core.common.limits import MAX_SATELLITES
from ...core.errors import InputError
from ...core.inputs.parsing.sheets import TABLE_SUFFIXES, Sheet
from ...core.inputs.satellites import COLUMNS

_CUT_IMAGING = "max_imagin"  # per orbit or per day; older layers can only mean the first
_ROW_NUMBERS = ("fid", "ogc_fid", "objectid")


def table_filter(*more_suffixes: str) -> str:
    """For a dialog that opens a table."""
    patterns = " ".join(f"*{suffix}" for suffix in dict.fromkeys((*TABLE_SUFFIXES, *more_suffixes)))
    return f"{tr('Tables and shapes') if more_suffixes else tr('Tables')} ({patterns});;{tr('All files')} (*)"


def satellite_sheet(source: QgsVectorLayer | QgsFeatureSource) -> Sheet:
    """Any attribute table, unsaved edits included, with the names of its fields in full."""
    names = source.fields().names()
    if source.featureCount() > 2 * MAX_SATELLITES:
        message = tr("{source} has {count} rows, too many for a satellite table.")
        raise InputError(message.format(source=source.sourceName(), count=source.featureCount()))
    request = QgsFeatureRequest().setLimit(2 * MAX_SATELLITES)  # some providers cannot count
    kept = [index for index, name in enumerate(names) if name.lower() not in _ROW_NUMBERS]
    cells = [[cell_text(feature[index]) for index in kept] for feature in source.getFeatures(request)]
    header = [_in_full(names[index]) for index in kept]
    sheet = Sheet(source.sourceName(), [header, *cells])
    if _CUT_IMAGING in map(str.lower, names):
        message = tr("{source}: the field {field} is cut short, and was read as max_imaging_s_per_orbit.")
        return replace(sheet, warnings=[message.format(source=sheet.source, field=_CUT_IMAGING)])
    return sheet


def _in_full(name: str) -> str:
    """Shapefiles cut the names of fields to ten characters."""
    columns = [column for column in COLUMNS if len(name) == 10 and column.startswith(name.lower())]
    return columns[0] if len(columns) == 1 or name.lower() == _CUT_IMAGING else name


def exact_sheet(source: QgsFeatureSource, layer: QgsVectorLayer | None) -> Sheet:
    """`layer` is the one behind the source. QGIS 3.22 reads times from files in whole seconds, which moves strips."""
    stored = None
    if layer is not None and layer.providerType() == "ogr" and not layer.isModified():
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
        dataset = ogr.Open(parts["path"])
        stored = dataset and dataset.GetLayer(parts.get("layerName") or parts.get("layerId") or 0)
    rows = [source.fields().names()]
    for feature in source.getFeatures():
        row = [exact_text(value) for value in feature.attributes()]
        original = None if stored is None else stored.GetFeature(feature.id())
        for index, field in enumerate(source.fields()):
            at = -1 if original is None else original.GetFieldIndex(field.name())
            if original is not None and at >= 0 and original.GetFieldType(at) == ogr.OFTDateTime:
                row[index] = original.GetFieldAsString(at)
        rows.append(row)
    return Sheet(source.sourceName(), rows)


def exact_text(value: Any) -> str:
    """A time keeps its milliseconds, and its offset if it has one. Without one it is UTC, never local time."""
    if isinstance(value, QDateTime):
        return str(value.toString(Qt.DateFormat.ISODateWithMs))
    return repr(value) if isinstance(value, float) else cell_text(value)


def plain_value(value: Any) -> Any:
    """An attribute as JSON would hold it. NULL is None."""
    return value if isinstance(value, (bool, int, float, list, dict)) else exact_text(value) or None


def cell_text(value: Any) -> str:
    """An attribute as text, whatever the locale. NULL is empty."""
    if value is None or (isinstance(value, QVariant) and value.isNull()):
        return ""
    if isinstance(value, (list, dict)):
        return json.dumps(value, ensure_ascii=False, default=str) if value else ""
    if isinstance(value, (QDate, QTime, QDateTime)):
        return str(value.toString(Qt.DateFormat.ISODate))
    return f"{value:.15g}" if isinstance(value, float) else str(value)
