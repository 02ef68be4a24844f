"""Opens tables of sites and other files of shapes, and makes a layer of them."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ...core.inputs.regions.layer import Reading
from .files import OWN_SUFFIXES, Shapes, read_shapes
from .table import table_filter
from .table_reading import TableReading


class ShapeFiles(QObject):
    """The layer is a copy, which the project keeps."""

    made = pyqtSignal(object)  # a memory layer

    def __init__(self, parent: QWidget, choices: Reading | None = None) -> None:
        super().__init__(parent)
        self._widget, self._choices = parent, choices or Reading()
        self.reading = TableReading(parent)
        self.reading.succeeded.connect(self._make)

    def ask(self, title: str) -> None:
        """Let the user choose one file or several."""
        folder = QgsProject.instance().homePath()
        paths, _ = QFileDialog.getOpenFileNames(self._widget, title, folder, table_filter(*OWN_SUFFIXES))
        if paths:
            self.reading.start(
                lambda said, monitor: read_shapes(paths, replace(self._choices, said=said, monitor=monitor))
            )

    def _make(self, shapes: Shapes) -> None:
        self.made.emit(shapes.layer())
