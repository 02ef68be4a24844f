"""The fan chart of clear coverage against date."""

from __future__ import annotations

from qgis.PyQt.QtCore import QEvent, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ...core.common.i18n import tr
from ...core.forecast.fan import Fan, Point
from ...core.forecast.model import Forecast
from ...core.forecast.wording import date_text
from ...core.outputs.texts import coverage_text
from ..widgets.axes import paint_axes, plot_area
from ..widgets.fields import tooltip
from ..widgets.parts import ink

_LINE, _BAND = QColor(58, 134, 222), QColor(58, 134, 222, 70)


class FanChart(QWidget):
    def __init__(self) -> None:
        super().__init__(objectName="fanChart", accessibleName=tr("Forecast"), mouseTracking=True)
        self.setMinimumHeight(6 * self.fontMetrics().height())
        key = tr("Clear coverage against date (UTC). The line is the median run; the band holds 80% of the runs.")
        self.setToolTip(tooltip(key))
        self._forecast: Forecast | None = None
        self._hover: float | None = None  # along the dates, from 0 to 1

    def show_forecast(self, forecast: Forecast | None) -> None:
        self._forecast, self._hover = forecast, None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._forecast is None:
            return
        painter, fan = QPainter(self), Fan(self._forecast)
        self._paint_axes(painter, fan)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_BAND)
        painter.drawPolygon(self._polygon(fan.band()))
        painter.setPen(QPen(_LINE, 1.8))
        painter.drawPolyline(self._polygon(fan.line(1)))
        self._paint_finishes(painter, fan)

        painter.setPen(ink())
        text = tr("Clear coverage") + "\n" + tr("Median and 10–90% of runs")
        if self._hover is not None:
            painter.drawPolyline(self._polygon([(self._hover, 0), (self._hover, 1)]))
            low, middle, high = (coverage_text(share.value) for share in fan.at(self._hover))
            text = f"{date_text(self._forecast, self._hover * fan.days)}\n{middle} ({low} – {high})"
        # In the corner that the fan leaves free.
        side = Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight
        if fan.at(1).p50.value < 0.5:
            side = Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft
        painter.drawText(self._plot().adjusted(4, 2, -4, -2), side, text)
        painter.end()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        plot = self._plot()
        self._hover = min(max((event.pos().x() - plot.left()) / plot.width(), 0.0), 1.0)
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hover = None
        self.update()

    def _paint_axes(self, painter: QPainter, fan: Fan) -> None:
        plot, metrics = self._plot(), self.fontMetrics()
        ticks = fan.ticks(max(2, int(plot.width() / metrics.horizontalAdvance("00-00   "))))
        paint_axes(painter, plot, (0, 0.5, 1), ((self._place((along, 0)).x(), text) for along, text in ticks))

    def _paint_finishes(self, painter: QPainter, fan: Fan) -> None:
        """The target, and where the runs meet it. Labels that would collide are left to the later date."""
        metrics, free_x = self.fontMetrics(), float("inf")
        painter.setPen(QPen(ink(150), 1, Qt.PenStyle.DashLine))
        painter.drawPolyline(self._polygon([(0, fan.target), (1, fan.target)]))
        for along, label in reversed(fan.finishes()):
            point = self._place((along, fan.target))
            painter.setPen(ink())
            painter.setBrush(_LINE)
            painter.drawEllipse(point, 3, 3)
            if point.x() < free_x:
                self._write(painter, label, point - QPointF(0, 3 + metrics.height() / 2))
                free_x = point.x() - metrics.horizontalAdvance(label) - 2

    def _write(self, painter: QPainter, text: str, middle: QPointF) -> None:
        painter.drawText(QRectF(middle.x() - 50, middle.y() - 20, 100, 40), Qt.AlignmentFlag.AlignCenter, text)

    def _plot(self) -> QRectF:
        return plot_area(self, self.fontMetrics().height() + 3)

    def _place(self, point: Point) -> QPointF:
        plot = self._plot()
        return QPointF(plot.left() + point[0] * plot.width(), plot.bottom() - point[1] * plot.height())

    def _polygon(self, points: list[Point]) -> QPolygonF:
        return QPolygonF([self._place(point) for point in points])
