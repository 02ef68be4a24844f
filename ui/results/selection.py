"""Keeps a table's selection and that of its layers on the map the same."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..layers.group import run_layers
from .runs import Run
from .table import ItemTable


class Link(QObject):
    """The table's items are the features of one layer after those of the other, each in the order of the plan."""

    changed = pyqtSignal()

    def __init__(self, table: ItemTable, *keys: str) -> None:
        super().__init__(table)
        self._table, self._keys = table, keys
        self._places: dict[str, range] = {}  # in the table, by layer id
        self._writing = False
        table.picked.connect(self._to_map)

    def follow(self, run: Run | None) -> None:
        for layer, _ in self._layers():
            layer.selectionChanged.disconnect(self._from_map)
        self._places, start = {}, 0
        if run is None:
            return
        for table in (table for table in run.prepared.tables if table.key in self._keys):
            for layer in run_layers(run.id, table.key)[:1]:
                self._places[layer.id()] = range(start, start + table.count)
                layer.selectionChanged.connect(self._from_map)
            start += table.count
        if self._places:
            self._from_map()

    def select(self, places: Iterable[int]) -> None:
        self._table.select(places)
        self._to_map()

    def _layers(self) -> list[tuple[QgsVectorLayer, range]]:
        layers = ((QgsProject.instance().mapLayer(layer_id), places) for layer_id, places in self._places.items())
        return [(layer, places) for layer, places in layers if layer is not None]

    def _to_map(self) -> None:
        chosen, self._writing = self._table.selected(), True
        for layer, places in self._layers():
            shift = _first_id(layer) - places.start
            layer.selectByIds([place + shift for place in chosen if place in places])
        self._writing = False
        self.changed.emit()

    def _from_map(self) -> None:
        if not self._writing:
            self._table.select(
                feature_id - _first_id(layer) + places.start
                for layer, places in self._layers()
                for feature_id in layer.selectedFeatureIds()
            )
            self.changed.emit()


def _first_id(layer: QgsVectorLayer) -> int:
    """The user may have made the layer permanent, in a format that counts from 0."""
    return int(layer.providerType() == "memory" or layer.storageType() in ("GPKG", "SQLite", "CSV"))
