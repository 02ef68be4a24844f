"""Keeps the layers that regions and scenes came from out of sight while results are shown.

A plan draws its own region and scenes. The user's layer would show through the strips and change their colours.
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsVectorLayer

from ..layers.unnoticed import unnoticed
from ..sources.region_layers import is_backdrop, is_of_plan

# Properties of a layer's node, which are saved with the project.
_PLANNED, _HIDDEN = "strip_planner/planned", "strip_planner/hidden"


def note_region(layer: QgsVectorLayer | None) -> None:
    """A plan has been made from it."""
    if layer is not None and not is_backdrop(layer) and not is_of_plan(layer):
        project = QgsProject.instance()
        if (node := project.layerTreeRoot().findLayer(layer)) is not None:
            with unnoticed(project):
                node.setCustomProperty(_PLANNED, 1)


def hide_regions(iface: Any, hide: bool) -> None:
    """Only layers that were hidden here are shown again."""
    project = QgsProject.instance()
    with unnoticed(project):
        for node in project.layerTreeRoot().findLayers():
            if hide and node.customProperty(_PLANNED) and node.itemVisibilityChecked():
                node.setCustomProperty(_HIDDEN, 1)
                node.setItemVisibilityChecked(False)
            elif not hide and node.customProperty(_HIDDEN):
                node.removeCustomProperty(_HIDDEN)
                node.setItemVisibilityChecked(True)
        if bridge := iface.layerTreeCanvasBridge():
            bridge.setCanvasLayers()  # QGIS would do so a moment later, and then ask to save the project
