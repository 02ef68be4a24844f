"""Map tools that draw a region or a cloud mask."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

_DRAG_PIXELS = 4


class PolygonTool(QgsMapTool):
    """Click corners; a right click, a double click or Enter finishes, Backspace undoes and Esc gives up."""

    drawn = pyqtSignal(QgsGeometry)  # in the map's CRS
    abandoned = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._corners: list[QgsPointXY] = []
        self._band: Any = None

    def activate(self) -> None:
        super().activate()
        if self._band is None:
            self._band = QgsRubberBand(self.canvas())
            self._band.setStrokeColor(QColor(217, 123, 0))
            self._band.setFillColor(QColor(240, 154, 38, 60))
            self._band.setWidth(2)

    def deactivate(self) -> None:
        self._corners = []
        if self._band is not None:
            self.canvas().scene().removeItem(self._band)
            self._band = None
        super().deactivate()

    def canvasMoveEvent(self, event: Any) -> None:
        if self._corners:
            self._preview([*self._corners, event.mapPoint()])

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._add(event.mapPoint())
        elif event.button() == Qt.MouseButton.RightButton and not self._finish():
            self.abandoned.emit()

    def canvasDoubleClickEvent(self, event: Any) -> None:
        self._finish()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.abandoned.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish()
        elif event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            self._corners = self._corners[:-1]
            self._preview(self._corners)
            event.ignore()  # QGIS's sign that the key is used up; otherwise it deletes selected features

    def _add(self, corner: QgsPointXY) -> None:
        if self.canvas().mapSettings().destinationCrs().isGeographic():
            corner = QgsPointXY(corner.x(), min(max(corner.y(), -90), 90))  # the map goes on past the poles
        self._corners.append(QgsPointXY(corner))
        self._preview(self._corners)

    def _shape(self, corners: list[QgsPointXY]) -> QgsGeometry:
        return QgsGeometry.fromPolygonXY([corners])

    def _preview(self, corners: list[QgsPointXY]) -> None:
        self._band.setToGeometry(self._shape(corners) if corners else QgsGeometry(), None)

    def _finish(self) -> bool:
        """Whether the corners enclose any ground."""
        if len(self._corners) < 2 or self._shape(self._corners).convexHull().area() <= 0:
            return False
        self.drawn.emit(self._shape(self._corners))
        return True


class RectangleTool(PolygonTool):
    """Drag from corner to corner, or click the two."""

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton and not self._corners:
            self._add(event.mapPoint())

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.abandoned.emit()
        elif (
            self._corners
            and (event.pixelPoint() - self.toCanvasCoordinates(self._corners[0])).manhattanLength() > _DRAG_PIXELS
        ):
            del self._corners[1:]
            self._add(event.mapPoint())
            self._finish()

    def _shape(self, corners: list[QgsPointXY]) -> QgsGeometry:
        return QgsGeometry.fromRect(QgsRectangle(corners[0], corners[-1]))
