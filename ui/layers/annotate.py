"""Field aliases, map tips, labels and time settings of a plan's layers."""

from __future__ import annotations

from datetime import datetime
from html import escape

from qgis.core import (
    Qgis,
    QgsEditorWidgetSetup,
    QgsPalLayerSettings,
    QgsProperty,
    QgsTextBackgroundSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor

from ...core.common.i18n import tr
from ...core.model import AIM_FIELDS, CLEAR, CLOUDY, MISSED, ORDERED
from ...core.outputs.columns import LABELS, LINE_COLUMNS, ORDER_LABELS, SCENE_LABELS
from ...core.outputs.tables import STRIP_KEYS, Table
from ...core.outputs.themes import ORDER_COLOUR, REGION_COLOUR, SCENE_COLOUR

_NOT_IN_TIPS = {"end_utc", "side", "gained_cells", "locked", "day", "reason", "state", "kind", "design_orbit"}
# QGIS cuts off a tip that is taller than half the map.
_NOT_IN_STRIP_TIPS = {"number", "duration_s", "direction", "area_km2", *AIM_FIELDS, *LINE_COLUMNS}
_STRIP_WIDTH_MM = '"width_km" * 1e6 / @map_scale'
_PAST_COLOUR = "#5c7566"
_TITLE = '"id" || \' \' || "satellite"'
_SCENE_DATE = "format_date(\"taken_utc\", 'yyyy-MM-dd')"
_WHOLE_LABEL = "\"id\" || '  ' || \"satellite\" || '\\n' || format_date(\"start_utc\", 'MM-dd HH:mm')"
_LABEL = f'if({_STRIP_WIDTH_MM} > 32, {_WHOLE_LABEL}, "id")'


def annotate(layer: QgsVectorLayer, table: Table) -> None:
    describe_fields(layer, table)
    left_out = _NOT_IN_TIPS | (_NOT_IN_STRIP_TIPS if table.key in STRIP_KEYS else set())
    columns = sorted(table.columns.items(), key=lambda column: column[0] not in ("id", "status"))
    rows = "".join(_tip_row(name, kind, _labels(table)[name]) for name, kind in columns if name not in left_out)
    layer.setMapTipTemplate(f'<table cellspacing="0" style="font: 12px sans-serif">{rows}</table>')
    if "start_utc" in table.columns:
        _accumulate(layer)
    if table.key in STRIP_KEYS:
        layer.setDisplayExpression(_TITLE)
        _label_strips(layer, past=table.key == "history")
    elif table.key == "orders":
        layer.setDisplayExpression(_TITLE)
        _label_orders(layer)
    elif table.key == "scenes":
        layer.setDisplayExpression('"id"')
        _label_areas(layer, _bold(7.5, QColor(SCENE_COLOUR).darker(170).name()), _SCENE_DATE, '"taken_utc" IS NOT NULL')
    elif table.key == "directions":
        _label_turns(layer)


def label_by_id(layer: QgsVectorLayer) -> None:
    """Before strips had ids, their layer showed their numbers. What the user has written in place of that stays."""
    if layer.fields().lookupField("id") < 0:
        return
    if layer.displayExpression() == _TITLE.replace('"id"', '"number"'):
        layer.setDisplayExpression(_TITLE)
    labelling = layer.labeling()
    if isinstance(labelling, QgsVectorLayerSimpleLabeling):
        labels = labelling.settings()
        if labels.fieldName == _LABEL.replace('"id"', '"number"'):
            labels.fieldName = _LABEL
            layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def describe_fields(layer: QgsVectorLayer, table: Table) -> None:
    """Those that have no alias yet."""
    columns = layer.attributeTableConfig()
    for name, kind in table.columns.items():
        index = layer.fields().indexOf(name)
        if index < 0 or layer.attributeAlias(index):
            continue
        layer.setFieldAlias(index, tr(_labels(table)[name]))
        if kind is datetime:  # one format everywhere, with the milliseconds that commands need
            shown = {"display_format": "yyyy-MM-dd HH:mm:ss.zzz", "field_format": "yyyy-MM-dd HH:mm:ss.zzz"}
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("DateTime", {**shown, "allow_null": True}))
            columns.setColumnWidth(index, 200)
    layer.setAttributeTableConfig(columns)


def _labels(table: Table) -> dict[str, str]:
    return {"orders": ORDER_LABELS, "scenes": SCENE_LABELS}.get(table.key, LABELS)


def _tip_row(name: str, kind: type, label: str) -> str:
    value = f'"{name}"'
    if kind is str:
        value = f"replace(replace({value}, '&', '&amp;'), '<', '&lt;')"
    elif kind is datetime:
        value = f"format_date({value}, 'yyyy-MM-dd HH:mm:ss')"
    elif kind is float:
        value = f"round({value}, if(abs({value}) < 1, 4, 2))"
    wrap = "width=200" if name == "explanation" else "nowrap"
    row = f"<tr><td nowrap>{escape(tr(label))}&nbsp;</td><td {wrap}><b>' || {value} || '</b></td></tr>"
    return f"[% if(\"{name}\" IS NULL, '', '{row}') %]"


def _accumulate(layer: QgsVectorLayer) -> None:
    """A strip lasts seconds and a frame hours, so it stays once it has been taken."""
    times = layer.temporalProperties()
    if layer.fields().field("start_utc").isDateOrTime():
        times.setMode(Qgis.VectorTemporalMode.FeatureDateTimeInstantFromField)
        times.setStartField("start_utc")
        times.setAccumulateFeatures(True)
    else:
        times.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
        times.setStartExpression('to_datetime("start_utc")')
    times.setIsActive(True)


def _label_strips(layer: QgsVectorLayer, past: bool) -> None:
    """The id, and the satellite and time too where the strip is drawn wide enough to hold them.

    Past strips lie under those that replace them. So their labels are faint, and only images that count have one.
    """
    text = _bold(7.5, _PAST_COLOUR) if past else _bold(8.5, REGION_COLOUR)
    counts = f""" AND "status" IN ('{CLEAR}', '{ORDERED}')""" if past else ""
    _label_areas(layer, text, _LABEL, f"{_STRIP_WIDTH_MM} > 1.5{counts}")


def _label_orders(layer: QgsVectorLayer) -> None:
    _label_areas(layer, _bold(8, ORDER_COLOUR), '"id"', f"status NOT IN ('{CLOUDY}', '{MISSED}')")


def _label_areas(layer: QgsVectorLayer, text: QgsTextFormat, expression: str, shown_if: str) -> None:
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(0.7)
    halo.setOpacity(0.85)
    text.setBuffer(halo)
    labels = QgsPalLayerSettings()
    labels.setFormat(text)
    labels.isExpression = True
    labels.fieldName = expression
    labels.placement = QgsPalLayerSettings.Placement.Horizontal
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.Show, QgsProperty.fromExpression(shown_if))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def _label_turns(layer: QgsVectorLayer) -> None:
    """White in a dark disc, so that it is not taken for a strip's id."""
    text = _bold(7, "#ffffff")
    disc = text.background()
    disc.setEnabled(True)
    disc.setType(QgsTextBackgroundSettings.ShapeType.ShapeCircle)
    disc.setSize(QSizeF(0.2, 0.2))
    disc.setFillColor(QColor(REGION_COLOUR))
    text.setBackground(disc)
    labels = QgsPalLayerSettings()
    labels.setFormat(text)
    labels.fieldName = "order_in_pass"
    labels.geometryGeneratorEnabled = True
    labels.geometryGenerator = "start_point($geometry)"
    labels.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    labels.placement = QgsPalLayerSettings.Placement.AroundPoint
    labels.obstacleSettings().setIsObstacle(False)  # or the lines would push the strips' labels aside
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def _bold(size_pt: float, colour: str) -> QgsTextFormat:
    text = QgsTextFormat()
    font = text.font()
    font.setBold(True)
    text.setFont(font)
    text.setSize(size_pt)
    text.setColor(QColor(colour))
    return text
