"""The map tool that selects and drags strips."""

from __future__ import annotations

import math
from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QPoint, QPointF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeySequence
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QLabel
from shapely.geometry import Point

from ...core.common.i18n import tr
from ...core.editing.dragging import BODY, END, START, TURN, Drag, Preview, ends_of
from ...core.model import ORDERED, Place, Strip
from .overlay import BOX, CIRCLE, GHOST, Overlay, pixel_of, place_of
from .session import Session
from .tools import ButtonTool

_GRAB_PX = 9
_TURN_PX = 26  # from a steered strip's end to the handle that turns it
_CURSORS = {
    None: Qt.CursorShape.OpenHandCursor,
    BODY: Qt.CursorShape.SizeAllCursor,
    START: Qt.CursorShape.SizeVerCursor,
    END: Qt.CursorShape.SizeVerCursor,
    TURN: Qt.CursorShape.CrossCursor,
}


class StripTool(ButtonTool):
    """Away from the strips, a drag pans the map."""

    picked = pyqtSignal(int)  # a strip's id

    def __init__(self, canvas: QgsMapCanvas, button: QAbstractButton, session: Session) -> None:
        super().__init__(canvas, button)
        self._session = session
        self._ids: list[int] = []  # selected
        self._ends: tuple[Place, Place] | None = None  # of the one selected strip
        self._ends_of: Strip | None = None
        self._pressed: QPoint | None = None
        self._drag: Drag | None = None
        self._preview: Preview | None = None
        self._panning = False
        self.ghost = Overlay(canvas, GHOST, self)
        self._handles = Overlay(canvas, QColor(), self)
        self._caption: QLabel | None = None
        session.changed.connect(self._refresh)
        session.gaveUp.connect(self._check_ready)
        canvas.extentsChanged.connect(self._show_handles)
        canvas.keyPressed.connect(self._key_in_drag)

    def select(self, ids: list[int]) -> None:
        self._ids = ids
        self._refresh()

    def grips(self) -> dict[str, QPointF]:
        """Where the selected strip's handles are on the screen."""
        strip, pixels = self._strip(), [pixel_of(self.canvas(), end) for end in self._ends or ()]
        if strip is None or strip.status == ORDERED or not pixels or pixels[0] is None or pixels[1] is None:
            return {}
        grips, along = {START: pixels[0], END: pixels[1]}, pixels[1] - pixels[0]
        if strip.start_lon is not None and (length_px := math.hypot(along.x(), along.y())):
            grips[TURN] = pixels[1] + along * (_TURN_PX / length_px)
        return grips

    def activate(self) -> None:
        super().activate()
        self._caption = QLabel(self.canvas(), objectName="dragCaption", wordWrap=True, margin=5)
        self._caption.setTextFormat(Qt.TextFormat.PlainText)
        self._caption.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._caption.setStyleSheet("color: white; background: rgba(28, 39, 51, 85%); border-radius: 3px;")
        self._refresh()

    def deactivate(self) -> None:
        self._drop()
        self._ends = self._ends_of = None
        self._handles.clear()
        if self._caption is not None:
            self._caption.hide()
            self._caption.setParent(None)
            self._caption = None
        super().deactivate()

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self._pressed, place = QPoint(event.pos()), place_of(self.canvas(), event.pos())
        strip, grip = self._under(event.pos())
        if strip is None or grip is None or place is None:
            return
        self.picked.emit(strip.id)
        editor, plan = self._session.editor, self._session.plan
        if editor and plan and strip.status != ORDERED:
            self._drag = Drag(editor.draft(plan), strip, grip, place)
        else:
            self._pressed = None

    def canvasMoveEvent(self, event: Any) -> None:
        if self._pressed is None:
            self.setCursor(_CURSORS[self._under(event.pos())[1]])
        elif self._preview or self._panning or self._far(event.pos()):
            if self._drag is None:
                self._panning = True
                self.canvas().panAction(event)
            elif place := place_of(self.canvas(), event.pos()):
                self._show(self._drag.to(place))

    def canvasReleaseEvent(self, event: Any) -> None:
        drag, preview, strip = self._drag, self._preview, self._strip()
        if self._panning:
            self.canvas().panActionEnd(event.pos())
        if event.button() == Qt.MouseButton.RightButton:
            self._give_up()
        elif drag and preview and strip and drag.moved:
            # The ghost stays until the plan has caught up with it.
            self._pressed = self._drag = None
            self._session.place(preview.take, strip.id, _remark(strip, preview))
        else:
            self._drop()
            self._refresh()
            if preview and preview.limit:
                self._say(_limit_text(preview))

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._give_up()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            if self._drag is None:
                self._session.delete(self._ids)
            event.ignore()  # QGIS's sign that the key is used up; otherwise it deletes selected features
        elif self._drag is None and event.matches(QKeySequence.StandardKey.Undo):
            self._session.undo()
        elif self._drag is None and event.matches(QKeySequence.StandardKey.Redo):
            self._session.redo()

    def _check_ready(self) -> None:
        if self._session.editor is None:
            self.switch(False)

    def _key_in_drag(self, event: Any) -> None:
        """While a button is down, the canvas does not hand keys to its tool."""
        if self._drag is not None and event.key() == Qt.Key.Key_Escape:
            self._give_up()

    def _give_up(self) -> None:
        if self._drag is None:
            self.switch(False)
        self._drop()
        self._refresh()

    def _drop(self) -> None:
        self._pressed = self._drag = self._preview = None
        self._panning = False
        self.ghost.clear()

    def _far(self, pixel: QPoint) -> bool:
        return bool((pixel - self._pressed).manhattanLength() >= QApplication.startDragDistance() // 2)

    def _strip(self) -> Strip | None:
        plan = self._session.plan
        return next((strip for strip in plan.strips if [strip.id] == self._ids), None) if plan else None

    def _under(self, pixel: QPoint) -> tuple[Strip | None, str | None]:
        """A handle, else the selected strip, else the smallest strip there."""
        distances = {grip: math.hypot(at.x() - pixel.x(), at.y() - pixel.y()) for grip, at in self.grips().items()}
        if distances and min(distances.values()) <= _GRAB_PX:
            return self._strip(), min(distances, key=distances.__getitem__)
        plan, place = self._session.plan, place_of(self.canvas(), pixel)
        spot = Point(place) if place else None
        strips = [strip for strip in plan.strips if strip.geometry.intersects(spot)] if plan and spot else []
        strip = min(strips, key=lambda one: (one.id not in self._ids, one.area_km2), default=None)
        return strip, BODY if strip else None

    def _refresh(self) -> None:
        if not self.is_on() or self._drag is not None:
            return
        session, strip = self._session, self._strip()
        editor, plan = session.editor, session.plan
        if plan is None:
            self.switch(False)
        elif editor is None:
            self._say(tr("One moment") + "…")
        else:
            self._preview = None
            self.ghost.clear()
            if strip is None or strip is not self._ends_of:
                self._ends, self._ends_of = ends_of(editor.draft(plan), strip.number) if strip else None, strip
            self._show_handles()
            self._say(_hint(strip))

    def _show_handles(self) -> None:
        places = {grip: place_of(self.canvas(), pixel) for grip, pixel in self.grips().items()}
        self._handles.show(marks=[(place, CIRCLE if grip == TURN else BOX) for grip, place in places.items() if place])

    def _show(self, preview: Preview) -> None:
        self._preview, seen, self._ends_of = preview, preview.seen, None
        self._ends = (seen.lon_deg[0], seen.lat_deg[0]), (seen.lon_deg[-1], seen.lat_deg[-1])
        self.ghost.show([preview.geometry])
        self._show_handles()
        text = tr("{time:%H:%M:%S} UTC, roll {roll:+.1f}°, {length:,.0f} km")
        if preview.take.start_lon is not None:
            text = tr("{time:%H:%M:%S} UTC, {angle:.1f}° off nadir, azimuth {azimuth:.0f}°, {length:,.1f} km")
        figures = {"roll": seen.roll_deg, "angle": seen.off_nadir_deg, "azimuth": seen.azimuth_deg}
        self._say(
            f"{text.format(time=preview.take.start_utc, length=seen.length_km, **figures)}\n{_limit_text(preview)}"
        )

    def _say(self, text: str) -> None:
        if self._caption is not None:
            caption, lines = self._caption, text.strip().splitlines()
            caption.setText("\n".join(lines))
            width = min(max(map(caption.fontMetrics().horizontalAdvance, lines)) + 16, self.canvas().width() - 16)
            height = caption.heightForWidth(width)
            caption.setGeometry(8, self.canvas().height() - height - 8, width, height)  # QGIS's messages cover the top
            caption.show()


def _remark(strip: Strip, preview: Preview) -> str:
    """What became of a drag, where that is not just what the mouse asked for."""
    sentences = []
    if preview.limit:
        sentences.append(tr("Strip {number} stopped short of where it was dragged. There: {reason}"))
    if strip.start_lon is not None and preview.take.start_utc != strip.start_utc:
        sentences.append(tr("Strip {number} could not keep its time, and now starts at {time:%H:%M:%S} UTC."))
    return " ".join(sentences).format(number=strip.id, reason=preview.limit, time=preview.take.start_utc)


def _limit_text(preview: Preview) -> str:
    return preview.limit and tr("It stops short of the mouse. There: {reason}").format(reason=preview.limit)


def _hint(strip: Strip | None) -> str:
    if strip is None:
        return tr("Click a strip to select it, or drag it. Esc ends editing.")
    if strip.status == ORDERED:
        return tr("Strip {number} is ordered. Mark it planned to move it.").format(number=strip.id)
    if strip.start_lon is None:
        return tr("Drag strip {number} sideways, or its ends by the squares.").format(number=strip.id)
    return tr("Drag strip {number}, its ends by the squares, or turn it by the circle.").format(number=strip.id)
