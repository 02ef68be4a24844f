"""Map tools that borrow the map, and give it back to the tool that had it."""

from __future__ import annotations

from typing import Any, Callable

from qgis.gui import QgsMapCanvas, QgsMapTool
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractButton

from ..widgets.drawing import PolygonTool
from .overlay import place_of


class _Borrower:
    """What these tools share. It is mixed into a QgsMapTool."""

    canvas: Callable[[], QgsMapCanvas]
    _previous: QgsMapTool | None = None

    def is_on(self) -> bool:
        return self.canvas().mapTool() is self

    def switch(self, on: bool) -> None:
        canvas = self.canvas()
        if on and not self.is_on():
            current = canvas.mapTool()
            self._previous = current._previous if isinstance(current, _Borrower) else current
            canvas.setMapTool(self)
            canvas.setFocus()
        elif not on and self.is_on():
            canvas.unsetMapTool(self)
            if self._previous is not None and not sip.isdeleted(self._previous):
                canvas.setMapTool(self._previous)


class ButtonTool(_Borrower, QgsMapTool):
    """Its button shows whether it is on, and Esc ends it."""

    def __init__(self, canvas: QgsMapCanvas, button: QAbstractButton) -> None:
        QgsMapTool.__init__(self, canvas)
        self.setParent(button)  # or the canvas would keep it after the plugin has gone
        button.setCheckable(True)
        button.clicked.connect(self.switch)
        self.setButton(button)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.switch(False)


class SpotTool(ButtonTool):
    picked = pyqtSignal(object)  # longitude and latitude

    def __init__(self, canvas: QgsMapCanvas, button: QAbstractButton) -> None:
        super().__init__(canvas, button)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def canvasReleaseEvent(self, event: Any) -> None:
        place = place_of(self.canvas(), event.pos())
        if event.button() == Qt.MouseButton.RightButton:
            self.switch(False)
        elif place is not None:
            self.picked.emit(place)


class MaskTool(_Borrower, PolygonTool):
    """It draws one polygon."""

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        PolygonTool.__init__(self, canvas)
        self.setParent(parent)
        self.drawn.connect(self._end)
        self.abandoned.connect(self._end)

    def _end(self) -> None:
        self.switch(False)
