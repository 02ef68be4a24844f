"""A run's layers in the project.

They are found afresh by their tags each time, since users may move, copy or delete them at any moment.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable

from qgis.core import QgsLayerNotesUtils, QgsLayerTreeGroup, QgsLayerTreeNode, QgsProject, QgsVectorLayer

from ...core.common.i18n import tr
from ...core.outputs.tables import LATE_KEY
from .annotate import label_by_id
from .memory import empty_layer
from .prepare import PreparedPlan
from .qml import apply_style
from .styles import reword_gaps, style_layer

_RUN, _TABLE = "strip_planner/plan", "strip_planner/table"
_TITLE, _NAME = "strip_planner/title", "strip_planner/name"  # the table's, and the name last made from it
_SHOWN = {"directions", LATE_KEY, "gaps", "region", "overlap", "strips", "history", "scenes", "awaited", "acquired"}
_MOST_LEGEND_ROWS = 16


def run_layers(run_id: str, key: str | None = None) -> list[QgsVectorLayer]:
    return [
        layer
        for layer in QgsProject.instance().mapLayers().values()
        if layer.customProperty(_RUN) == run_id and key in (None, table_key(layer))
    ]


def table_key(layer: QgsVectorLayer) -> str:
    return str(layer.customProperty(_TABLE))


def run_group(run_id: str) -> QgsLayerTreeGroup | None:
    groups = QgsProject.instance().layerTreeRoot().findGroups(True)
    return next((group for group in groups if group.customProperty(_RUN) == run_id), None)


def run_id_of(item: QgsLayerTreeNode | QgsVectorLayer) -> str:
    return str(item.customProperty(_RUN) or "")


def add_missing_layers(
    run_id: str, name: str, prepared: PreparedPlan, theme: str, styles: dict[str, str], skipped: Collection[str] = ()
) -> list[QgsVectorLayer]:
    """Add them empty, with the default style or the QML in `styles`. `name` is for the group, if that is new."""
    project = QgsProject.instance()
    present = {table_key(layer) for layer in run_layers(run_id)} | set(skipped)
    layers = {}
    for index, table in enumerate(prepared.tables):
        if table.key not in present:
            layer = layers[index] = empty_layer(table)
            style_layer(layer, table, prepared.plan, theme, prepared.forecast)
            if table.key in styles:
                apply_style(layer, styles[table.key])
                reword_gaps(layer, prepared.plan)
                label_by_id(layer)
            layer.setCustomProperty(_RUN, run_id)
            layer.setCustomProperty(_TABLE, table.key)
            layer.setCustomProperty(_TITLE, table.title)
            layer.setCustomProperty(_NAME, table.title)
            # The project keeps the plan, so QGIS need not warn of losing it; edits would be lost, though.
            layer.setCustomProperty("skipMemoryLayersCheck", 1)
            layer.setReadOnly(True)
            if table.key in ("strips", "scenes"):
                note = tr("Strip Planner keeps this plan in the project. Without that plugin, its layers open empty.")
                QgsLayerNotesUtils.setLayerNotes(layer, note)
    project.addMapLayers(list(layers.values()), False)
    group = run_group(run_id)
    if group is None:
        group = project.layerTreeRoot().insertGroup(0, name)
        group.setCustomProperty(_RUN, run_id)
    for index, layer in layers.items():
        key = table_key(layer)
        node = group.insertLayer(min(index, len(group.children())), layer)
        node.setItemVisibilityChecked(key in _SHOWN)
        short = len(layer.renderer().legendSymbolItems()) <= _MOST_LEGEND_ROWS
        _expand(node, short and key in ("strips", "history", "gaps", LATE_KEY))
    return list(layers.values())


def name_layers(run_id: str, label: str) -> None:
    """So that lists of layers tell one plan's from another's. A name that the user gave stays."""
    for layer in run_layers(run_id):
        if layer.name() == layer.customProperty(_NAME):
            name = tr("{layer} ({plan})").format(layer=layer.customProperty(_TITLE), plan=label)
            if name != layer.name():
                layer.setCustomProperty(_NAME, name)
                layer.setName(name)


def disown(layer: QgsVectorLayer) -> None:
    """It is the user's from now on."""
    for tag in (_RUN, _TABLE, _TITLE, _NAME):
        layer.removeCustomProperty(tag)


def show_group(run_id: str, shown: bool) -> None:
    group = run_group(run_id)
    if group is not None:
        group.setItemVisibilityChecked(shown)
        _expand(group, shown)


def set_checked(layer_ids: Iterable[str], checked: bool) -> list[str]:
    """Tick or untick layers in the Layers panel. Returns those that this has changed."""
    nodes = map(QgsProject.instance().layerTreeRoot().findLayer, layer_ids)
    changed = [node for node in nodes if node is not None and node.itemVisibilityChecked() != checked]
    for node in changed:
        node.setItemVisibilityChecked(checked)
    return [node.layerId() for node in changed]


def remove_layers(run_id: str) -> None:
    """Layers of the user's that were moved into the group stay, and so then does the group."""
    QgsProject.instance().removeMapLayers([layer.id() for layer in run_layers(run_id)])
    group = run_group(run_id)
    if group is not None and not group.children():
        group.parent().removeChildNode(group)


def _expand(node: QgsLayerTreeNode, expanded: bool) -> None:
    """By way of the other state, since the Layers panel can be out of step with a new node and heeds only changes."""
    node.setExpanded(not expanded)
    node.setExpanded(expanded)
