"""Symbols and legends of a plan's layers."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRenderer,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsRenderContext,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSimpleMarkerSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.campaign.campaign import STATUS_NAMES
from ...core.common.i18n import tr
from ...core.forecast.model import Forecast
from ...core.model import CLOUDY, MISSED, ORDERED, STATUSES, Plan
from ...core.outputs.figures import gap_legend
from ...core.outputs.tables import LATE_KEY, Table
from ...core.outputs.themes import (
    ACQUIRED_COLOUR,
    AWAITED_COLOUR,
    GAP_COLOUR,
    REGION_COLOUR,
    SCENE_COLOUR,
    STATUS_COLOURS,
    THEME_COLUMNS,
    legend,
)
from .annotate import annotate
from .late import late_renderer

_GAP_COLOURS = {
    "unreachable": "#7a0c18",
    "beyond_limits": "#b5411a",
    "target_met": "#f2545b",
    "scenes_enough": "#f2545b",
    "no_scene": "#7a0c18",
    "not_chosen": "#d6247f",
    "no_time": "#a3123f",
    "imaging_limit": "#f0502a",
    "passes_closed": "#9c2a5e",
}


def style_layer(layer: QgsVectorLayer, table: Table, plan: Plan, theme: str, forecast: Forecast | None = None) -> None:
    layer.setRenderer(default_renderer(table.key, plan, theme, forecast))
    annotate(layer, table)


def colour_strips(layer: QgsVectorLayer, plan: Plan, theme: str) -> None:
    layer.setRenderer(_strips(plan, theme))
    layer.triggerRepaint()


def _strips(plan: Plan, theme: str) -> QgsFeatureRenderer:
    key = legend(plan, theme)
    categories, ranges, rules = [], [], []
    for entry in key.entries:
        symbol = _fill(entry.colour, 105, QColor(entry.colour).darker(125).name(), 0.25)
        label = f"{entry.label} ({len(entry.strips)})"
        if isinstance(entry.value, str):
            categories.append(QgsRendererCategory(entry.value, symbol, label))
        elif entry.value is None:
            rules.append((f'"{key.column}" IS NULL', symbol, label))
        else:
            low, high = entry.value
            ranges.append(QgsRendererRange(low, high, symbol, label))
            rules.append((f'"{key.column}" > {low} AND "{key.column}" <= {high}', symbol, label))
    if len(rules) > len(ranges):  # a graduated legend would leave out strips with no value
        return _rules(rules)
    if ranges:
        return QgsGraduatedSymbolRenderer(key.column, ranges)
    return QgsCategorizedSymbolRenderer(key.column, categories)


def reword_gaps(layer: QgsVectorLayer, plan: Plan) -> None:
    """Release 1.0 called the cracks "Target met"."""
    renderer = layer.renderer()
    if isinstance(renderer, QgsCategorizedSymbolRenderer):
        for index, category in enumerate(renderer.categories()):
            if category.value() == "target_met" and category.label() in ("Target met", tr("Target met")):
                renderer.updateCategoryLabel(index, gap_legend(plan, "target_met"))
                layer.legendChanged.emit()


def theme_of(layer: QgsVectorLayer) -> str | None:
    """None if the user has styled the strips in some other way."""
    used = set(layer.renderer().usedAttributes(QgsRenderContext()))
    return next((theme for theme, column in THEME_COLUMNS.items() if used == {column}), None)


def default_renderer(key: str, plan: Plan, theme: str, forecast: Forecast | None) -> QgsFeatureRenderer:
    if key == LATE_KEY and forecast:
        return late_renderer(forecast)
    if key == "strips":
        return _strips(plan, theme)
    if key == "directions":
        return _directions(plan)
    if key == "region":
        # A pale casing keeps the border clear on imagery and on dark maps.
        symbol = QgsFillSymbol()
        symbol.changeSymbolLayer(0, QgsSimpleLineSymbolLayer(QColor(255, 255, 255, 190), 1))
        symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor(REGION_COLOUR), 0.45))
        return QgsSingleSymbolRenderer(symbol)
    if key == "orders":
        return _orders(plan)
    if key == "scenes":
        return QgsSingleSymbolRenderer(_fill(SCENE_COLOUR, 60, QColor(SCENE_COLOUR).darker(140).name(), 0.3))
    if key == "history":
        return _history(plan)
    if key in ("acquired", "awaited"):
        colour = ACQUIRED_COLOUR if key == "acquired" else AWAITED_COLOUR
        return QgsSingleSymbolRenderer(_fill(colour, 110, colour, 0.2))
    if key == "gaps":
        reasons = dict.fromkeys(gap.reason for gap in plan.gaps)
        return _categories("reason", [(reason, _gap_fill(reason), gap_legend(plan, reason)) for reason in reasons])
    if key == "overlap":
        return _rules(
            [
                ('"depth" = 2', _fill(REGION_COLOUR, 45), tr("Imaged twice")),
                ('"depth" = 3', _fill(REGION_COLOUR, 100), tr("3 times")),
                ('"depth" > 3', _fill(REGION_COLOUR, 160), tr("4 times or more")),
            ]
        )
    if key == "ground_tracks":
        used = QgsLineSymbol.createSimple({"color": "#2b3f5c", "width": "0.35"})
        free = QgsLineSymbol.createSimple({"color": "#8792a2", "width": "0.2", "line_style": "dash"})
        return _rules([('"strips" > 0', used, tr("Pass used")), ('"strips" = 0', free, tr("Pass not used"))])
    # Hairlines, which Qt draws many times faster. Covered cells are faint, so that the others stand out.
    filled = key != "generated_grid"
    states = (
        ("covered", _fill("#1f8a4c", 30 * filled, "20,90,50,70" if filled else REGION_COLOUR), tr("Covered")),
        ("partial", _fill("#f2b200", 110 * filled, "#c98200"), tr("Partly covered")),
        ("uncovered", _fill(GAP_COLOUR, 130 * filled, GAP_COLOUR), tr("Not covered")),
    )
    return _categories("state", list(states))


def _history(plan: Plan) -> QgsFeatureRenderer:
    """Outlines alone: the acquired, awaited and open ground beneath shows what these strips came to."""
    classes = []
    for status in STATUSES:
        if count := sum(strip.status == status for strip in plan.history):
            colour = AWAITED_COLOUR if status == ORDERED else STATUS_COLOURS[status]
            outline = {"style": "no", "outline_color": colour, "outline_width": "0.3", "outline_style": "dash"}
            classes.append((status, QgsFillSymbol.createSimple(outline), f"{tr(STATUS_NAMES[status])} ({count})"))
    return _categories("status", classes)


def _orders(plan: Plan) -> QgsFeatureRenderer:
    """Firm outlines, by status. Orders that brought nothing are only dotted."""
    classes = []
    for status in STATUSES:
        if count := sum(order.status == status for order in plan.all_orders):
            colour = STATUS_COLOURS[status]
            symbol = _fill(colour, 120, QColor(colour).darker(190).name(), 0.45)
            if status in (CLOUDY, MISSED):
                symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": colour, "outline_style": "dot"})
            classes.append((status, symbol, f"{tr(STATUS_NAMES[status])} ({count})"))
    return _categories("status", classes)


def _directions(plan: Plan) -> QgsFeatureRenderer:
    """Arrows alone, since a line along every strip would hide the edges."""
    stroke = {"outline_color": REGION_COLOUR, "outline_width": "0.35"}
    marker = QgsMarkerSymbol.createSimple({"name": "arrowhead", "size": "2.6", **stroke})
    shaft = {"name": "line", "angle": "90", "size": "4.4", "offset": "0,2.3", **stroke}
    marker.appendSymbolLayer(QgsSimpleMarkerSymbolLayer.create(shaft))
    placements = ({"placement": "interval", "interval": "90", "offset_along_line": "45"}, {"placement": "lastvertex"})
    scan = QgsLineSymbol()  # given a list of layers, QGIS 3.22 would free them twice
    scan.deleteSymbolLayer(0)
    for placement in placements:
        arrow = QgsMarkerLineSymbolLayer.create({"rotate": "1", **placement})
        arrow.setSubSymbol(marker.clone())
        scan.appendSymbolLayer(arrow)
    classes = [("scan", scan, tr("Scan direction"))]
    if any((strip.order_in_pass or 1) > 1 for strip in plan.strips):
        turn = QgsLineSymbol.createSimple({"color": REGION_COLOUR, "width": "0.25", "line_style": "dot"})
        classes.append(("turn", turn, tr("Turn within a pass")))
    return _categories("kind", classes)


def _fill(colour: str, alpha: int, outline: str = "", width_mm: float = 0) -> QgsFillSymbol:
    properties = {"outline_color": outline, "outline_width": str(width_mm)} if outline else {"outline_style": "no"}
    symbol = QgsFillSymbol.createSimple({**properties, "joinstyle": "round"})
    fill = QColor(colour)
    fill.setAlpha(alpha)
    symbol.setColor(fill)
    return symbol


def _gap_fill(reason: str) -> QgsFillSymbol:
    """The outline keeps slivers visible at any scale."""
    colour = _GAP_COLOURS.get(reason, GAP_COLOUR)
    if reason in ("unreachable", "beyond_limits", "no_scene"):
        return QgsFillSymbol.createSimple({"color": colour, "style": "b_diagonal", "outline_color": colour})
    return _fill(colour, 130, colour, 0.26)


def _categories(column: str, classes: list[tuple[str, QgsSymbol, str]]) -> QgsFeatureRenderer:
    return QgsCategorizedSymbolRenderer(column, [QgsRendererCategory(*item) for item in classes])


def _rules(rules: list[tuple[str, QgsSymbol, str]]) -> QgsFeatureRenderer:
    root = QgsRuleBasedRenderer.Rule(None)
    for expression, symbol, label in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol.clone(), 0, 0, expression, label))
    return QgsRuleBasedRenderer(root)
