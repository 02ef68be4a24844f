"""Each satellite's passes and strips along the planning window."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.PyQt.QtCore import QEvent, QLineF, QPoint, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from qgis.PyQt.QtWidgets import QAbstractScrollArea, QToolTip

from ...core.common.i18n import tr
from ...core.model import Plan, Strip, Take, take_of
from ...core.outputs.texts import strip_text, time_text
from ...core.passes.opportunity import Opportunity
from ...core.results.curves import time_ticks
from ...core.results.takes import in_time_order, window
from ..widgets.fields import tooltip
from ..widgets.parts import ink

_MARK_PX = 7
_MOST_TIPS = 8
_PASS_COLOUR = QColor(140, 88, 201, 110)


@dataclass
class _Row:
    name: str
    free_s: list[float] = field(default_factory=list)  # passes with no strip
    free: list[Take] = field(default_factory=list)  # the same
    strips: list[tuple[float, Strip]] = field(default_factory=list)


class Timeline(QAbstractScrollArea):
    picked = pyqtSignal(int)  # a strip's id
    passPicked = pyqtSignal(object)  # a Take that stands for a free pass

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("timeline")
        self.setAccessibleName(tr("Timeline"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._rows: list[_Row] = []
        self._order: list[int] = []
        self._span_s = (0.0, 1.0)
        self._name_px = 0
        self._colours: dict[int, str] = {}
        self._selected: set[int] = set()
        self._passes: list[Opportunity] = []  # selected

    def show_plan(self, plan: Plan) -> None:
        rows = {item.name: _Row(item.name) for item in plan.satellites}
        for item in plan.passes:
            if not item.strips and item.start_utc and item.end_utc:
                rows[item.satellite].free_s.append(item.start_utc.timestamp())
                rows[item.satellite].free.append(Take(item.satellite, item.start_utc, item.end_utc, 0.0))
        for strip in in_time_order(plan):
            rows[strip.satellite].strips.append((take_of(strip).start_utc.timestamp(), strip))
        self._rows = sorted(rows.values(), key=lambda row: not row.strips)
        self._order = [strip.id for strip in in_time_order(plan)]
        start, end = window(plan)
        self._span_s = (start.timestamp(), end.timestamp())
        self._name_px = max(map(self.fontMetrics().horizontalAdvance, sorted(rows, key=len)[-5:]), default=0)
        self._fit()

    def set_colours(self, colours: dict[int, str]) -> None:
        self._colours = colours
        self.viewport().update()

    def set_selected(self, ids: set[int]) -> None:
        self._selected = ids
        self.viewport().update()

    def set_passes(self, passes: list[Opportunity]) -> None:
        self._passes = passes
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self.viewport())
        width, height, row_px = self.viewport().width(), self.viewport().height(), self._row_px()
        first = self.verticalScrollBar().value()
        rows = self._rows[first : first + height // row_px]
        left = self._x(self._span_s[0])
        most = max(2, int((width - left) / self.fontMetrics().horizontalAdvance("00-00 ")))
        for tick_s, text in time_ticks(*self._span_s, most):
            x = round(self._x(tick_s))
            painter.setPen(ink(40))
            painter.drawLine(x, row_px - 3, x, row_px * (len(rows) + 1))
            half = self.fontMetrics().horizontalAdvance(text) / 2
            if x + half <= width:
                painter.setPen(ink(180))
                painter.drawText(QRectF(x - half, 0, 2 * half + 1, row_px - 2), Qt.AlignmentFlag.AlignCenter, text)
        for index, row in enumerate(rows, 1):
            if index % 2:
                painter.fillRect(0, index * row_px, width, row_px, ink(12))
            self._paint_row(painter, row, QRectF(4, index * row_px, left - 10, row_px))
        painter.end()

    def _paint_row(self, painter: QPainter, row: _Row, name_box: QRectF) -> None:
        name = self.fontMetrics().elidedText(row.name, Qt.TextElideMode.ElideMiddle, int(name_box.width()))
        painter.setPen(ink(255 if row.strips else 140))
        painter.drawText(name_box, Qt.AlignmentFlag.AlignVCenter, name)
        middle, half = name_box.center().y(), name_box.height() * 0.32
        for item in self._passes:
            if item.satellite == row.name:
                x = round(self._x(item.start_utc.timestamp()))
                painter.fillRect(QRectF(x - _MARK_PX, name_box.top(), 2 * _MARK_PX, name_box.height()), _PASS_COLOUR)
        if row.free_s:
            painter.setPen(QPen(ink(130), 2))
            xs = np.unique(np.round([self._x(time_s) for time_s in row.free_s])).tolist()
            painter.drawLines([QLineF(x, middle - 3, x, middle + 3) for x in xs])
        for time_s, strip in sorted(row.strips, key=lambda pair: pair[1].id in self._selected):
            mark = QRectF(round(self._x(time_s) - _MARK_PX / 2), round(middle - half), _MARK_PX, round(2 * half))
            if strip.id in self._selected:
                painter.fillRect(mark.adjusted(-2, -2, 2, 2), ink())
            painter.fillRect(mark, QColor(self._colours.get(strip.id, "gray")))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """The strips of one pass share a bar, and each click goes on to the next."""
        strips, free = self._at(event.pos())
        ids = [strip.id for strip in strips]
        if ids:
            now = next((index for index, strip_id in enumerate(ids) if strip_id in self._selected), -1)
            self.picked.emit(ids[(now + 1) % len(ids)])
        elif free:
            self.passPicked.emit(free)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(event.key())
        if step and self._order:
            now = next(
                (index for index, strip_id in enumerate(self._order) if strip_id in self._selected), min(-step, 0)
            )
            self.picked.emit(self._order[(now + step) % len(self._order)])
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip:
            return bool(super().viewportEvent(event))
        strips, free = self._at(event.pos())
        texts = [strip_text(strip) for strip in strips[:_MOST_TIPS]]
        if free:
            texts = [
                tr("Free pass: {satellite}, {time} UTC").format(
                    satellite=free.satellite, time=time_text(free.start_utc)
                )
            ]
        QToolTip.showText(event.globalPos(), "".join(map(tooltip, texts)), self)
        return True

    def _at(self, point: QPoint) -> tuple[list[Strip], Take | None]:
        """The strips of the nearest bar, or else the nearest free pass."""
        line = point.y() // self._row_px() - 1
        index = line + self.verticalScrollBar().value()
        if line < 0 or index >= len(self._rows):
            return [], None
        row = self._rows[index]

        def away_px(time_s: float) -> float:
            return abs(self._x(time_s) - point.x())

        nearest_s = min([time_s for time_s, _ in row.strips] + row.free_s, key=away_px, default=None)
        if nearest_s is None or away_px(nearest_s) > _MARK_PX:
            return [], None
        if nearest_s in row.free_s:
            return [], row.free[row.free_s.index(nearest_s)]
        return [strip for time_s, strip in row.strips if abs(self._x(time_s) - self._x(nearest_s)) < _MARK_PX / 2], None

    def _x(self, time_s: float) -> float:
        width = self.viewport().width()
        left = min(self._name_px, width * 0.36) + 12
        start_s, end_s = self._span_s
        return float(left + (time_s - start_s) / (end_s - start_s) * (width - left - 6))

    def _row_px(self) -> int:
        line = self.fontMetrics().height()
        return int(min(max(self.viewport().height() // (len(self._rows) + 1), line + 2), 2 * line))

    def _fit(self) -> None:
        visible = max(1, self.viewport().height() // self._row_px() - 1)
        self.verticalScrollBar().setPageStep(visible)
        self.verticalScrollBar().setRange(0, max(0, len(self._rows) - visible))
        self.viewport().update()
