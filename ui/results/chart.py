"""A step chart of coverage."""

from __future__ import annotations

from bisect import bisect_left

from qgis.PyQt.QtCore import QEvent, QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ...core.common.i18n import tr
from ...core.outputs.texts import cost_text, coverage_text
from ...core.outputs.themes import ACQUIRED_COLOUR
from ...core.results.curves import Curve, Point
from ..widgets.axes import paint_axes, plot_area
from ..widgets.parts import ink

_LINE = QColor(58, 134, 222)


class Chart(QWidget):
    picked = pyqtSignal(int)  # a strip's id

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setMinimumHeight(5 * self.fontMetrics().height())
        self._curve = Curve("", 0, 1, False, [])
        self._selected: set[int] = set()
        self._hover: int | None = None  # an index into the points

    def show_curve(self, curve: Curve) -> None:
        self._curve, self._hover = curve, None
        self.setAccessibleName(curve.title)
        self.update()

    def set_selected(self, ids: set[int]) -> None:
        self._selected = ids
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, plot = QPainter(self), self._plot()
        self._paint_axes(painter, plot)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_steps(painter, plot, self._curve.points, _LINE)
        if self._curve.acquired is not None:
            self._paint_steps(painter, plot, self._curve.acquired, QColor(ACQUIRED_COLOUR))
        marked = [p for index, p in enumerate(self._curve.points) if p[2] in self._selected or index == self._hover]
        painter.setPen(ink())
        painter.setBrush(_LINE)
        for point in self._places(plot, marked[:: 1 + len(marked) // 100]):
            painter.drawEllipse(point, 3.5, 3.5)
        if len(marked) == 1 or self._hover is not None:
            x, share, number = marked[0] if self._hover is None else self._curve.points[self._hover]
            text = tr("{coverage} for {cost}") if self._curve.in_money else tr("{coverage} after strip {number}")
            text = text if number or self._curve.in_money else "{coverage}"  # of scenes, which have no numbers
            text = text.format(coverage=coverage_text(share), number=number, cost=cost_text(x))
            painter.drawText(
                plot.adjusted(0, 0, -4, -2), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom, text
            )
        painter.end()

    def _paint_steps(self, painter: QPainter, plot: QRectF, points: list[Point], colour: QColor) -> None:
        """One step a pixel at most, however many strips there are."""
        steps = {round(point.x()): point.y() for point in self._places(plot, points)}
        y = plot.bottom() - self._curve.first * plot.height()
        corners = [QPointF(plot.left(), y)]
        for x, next_y in steps.items():
            # Money buys part of a strip or an order too, so that curve has slopes and not steps.
            corners += [QPointF(x, next_y)] if self._curve.in_money else [QPointF(x, y), QPointF(x, next_y)]
            y = next_y
        corners.append(QPointF(plot.right(), y))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour.red(), colour.green(), colour.blue(), 45))
        painter.drawPolygon(QPolygonF([plot.bottomLeft(), *corners, plot.bottomRight()]))
        painter.setPen(QPen(colour, 1.8))
        painter.drawPolyline(QPolygonF(corners))

    def _paint_axes(self, painter: QPainter, plot: QRectF) -> None:
        metrics = self.fontMetrics()
        line = metrics.height()
        painter.setPen(ink())
        painter.drawText(QPointF(2, metrics.ascent()), self._curve.title)
        shares = (0, 0.25, 0.5, 0.75, 1) if plot.height() > 7 * line else (0, 0.5, 1)
        ticks = self._curve.ticks(max(2, int(plot.width() / metrics.horizontalAdvance("00-00  "))))
        paint_axes(painter, plot, shares, ((self._places(plot, [(at, 0, 0)])[0].x(), text) for at, text in ticks))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hover = self._nearest(event.pos().x())
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self._nearest(event.pos().x())
        if index is not None:
            self.picked.emit(self._curve.points[index][2])

    def leaveEvent(self, event: QEvent) -> None:
        self._hover = None
        self.update()

    def _nearest(self, x: float) -> int | None:
        curve, plot = self._curve, self._plot()
        value = curve.low + (x - plot.left()) / plot.width() * (curve.high - curve.low)
        after = bisect_left(curve.points, (value,))
        near = range(max(after - 1, 0), min(after + 1, len(curve.points)))
        return min(near, key=lambda index: abs(curve.points[index][0] - value), default=None)

    def _plot(self) -> QRectF:
        return plot_area(self, 1.6 * self.fontMetrics().height())

    def _places(self, plot: QRectF, points: list[Point]) -> list[QPointF]:
        low, left, bottom, height = self._curve.low, plot.left(), plot.bottom(), plot.height()
        scale = plot.width() / (self._curve.high - low)
        return [QPointF(left + (x - low) * scale, bottom - share * height) for x, share, _ in points]
