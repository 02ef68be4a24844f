"""The region: a layer or some of its features, and its area."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import Qgis, QgsMapLayerProxyModel, QgsProject, QgsUnitTypes, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from ...core.common.geometry import area_km2, union
from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.errors import Cancelled, InputError, PlannerError
from ...core.inputs.regions.lines import WALL
from ...core.inputs.specs import BUFFER_KM, CLOSED_LINES
from ...core.outputs.texts import area_text
from ..sources.layer_choice import LayerChoice
from ..sources.region import Features, RegionSource
from ..sources.region_layers import RegionLayers, add_backdrop, holds_polygons, is_backdrop, is_own
from ..widgets.fields import make_field, tooltip
from ..widgets.notice import Notice
from ..widgets.runner import Runner
from .region_tools import RegionTools

_SETTLE_MS = 150
_ROUND_A_POINT_M = 50_000  # what the map shows


class RegionBox(QWidget):
    """The features last planned stay the region while nothing is selected, so a plan need not lie on yellow."""

    changed = pyqtSignal()

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._canvas = iface.mapCanvas()
        self.layers = RegionLayers(self)
        self.choice = LayerChoice(
            "regionLayer",
            QgsMapLayerProxyModel.Filter.VectorLayer,
            tr("Choose a layer, or draw"),
            tr("The polygons to cover, or points and lines with a buffer. Edits that are not saved yet count too."),
        )
        self.choice.setAccessibleName(tr("Region"))
        self.selected_only = QCheckBox(objectName="selectedOnly")
        hint = tr("Planning clears the selection, which would tint the strips. It holds until you select others.")
        self.selected_only.setToolTip(tooltip(hint))
        self.buffer = make_field("buffer_km", BUFFER_KM, tr("None"))
        self._corridors = QCheckBox(tr("Closed lines are corridors"), objectName="corridors")
        self._corridors.setToolTip(tooltip(tr(CLOSED_LINES.help)))
        self.area = QLabel(objectName="regionArea")
        self.notice = Notice("regionNotice")
        self._tools = RegionTools(self._canvas)
        self._buffer_row = QWidget()
        self._watched: Any = None
        self._planned: list[int] = []
        self._ids: list[int] | None = None
        self._seen = self._has_walls = False
        self._lay_out()

        self._measuring = Runner(self)
        self._measuring.succeeded.connect(self._show_area)
        self._measuring.failed.connect(self._show_failure)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS, timeout=self._measure)
        # Late, since QGIS zooms to the whole of a project's first layers a moment after they are added.
        self._zoom = QTimer(self, singleShot=True, interval=10, timeout=self._zoom_to_region)
        self.choice.layerChanged.connect(self._layer_changed)
        for signal in (self.selected_only.toggled, self.buffer.edited, self._corridors.toggled):
            signal.connect(self._refresh)
            signal.connect(self.changed)
        self._tools.made.connect(self.use)
        self._tools.began.connect(self._show_hint)
        self._tools.ended.connect(self._refresh)
        self._tools.failed.connect(self.notice.say)
        QgsProject.instance().legendLayersAdded.connect(self._offer)
        self._refresh()

    def is_empty(self) -> bool:
        return self.choice.currentLayer() is None or self._feature_ids() == []

    def source(self, priority_field: str | None = None, acquired: Sequence[Features] = ()) -> RegionSource:
        layer, ids = self.choice.currentLayer(), self._feature_ids()
        if layer is None:
            raise InputError(tr("Choose a layer, or make the region with one of the buttons beside the list."))
        if ids == []:
            raise InputError(tr("No features are selected in “{layer}”.").format(layer=layer.name()))
        return RegionSource(
            layer,
            feature_ids=ids,
            priority_field=priority_field,
            acquired=acquired,
            transform_context=QgsProject.instance().transformContext(),
            buffer_km=self.buffer.get() if self._takes_buffer() else None,
            corridors=self._corridors.isChecked() and self._takes_lines(),
        )

    def keep_selection(self) -> None:
        self._planned = self._feature_ids() or []

    def hide_selection(self) -> None:
        """Unless the user has gone on to select other features."""
        if self._planned and self._feature_ids() == self._planned:
            self.choice.currentLayer().removeSelection()

    def use(self, memory_layer: QgsVectorLayer, zoom: bool = True) -> None:
        """Add a layer of our own to the project and make it the region."""
        add_backdrop()
        layer = self.layers.add(memory_layer)
        self.choice.setLayer(layer)
        self.selected_only.setChecked(False)
        if not holds_polygons(layer):
            self.buffer.setFocus()
        if zoom:
            self._zoom.start()

    def state(self) -> dict[str, Any]:
        """QGIS does not save a selection, so we do; but a memory layer numbers its features anew."""
        layer = self.choice.currentLayer()
        lasting = layer is not None and layer.providerType() != "memory"
        return {
            "layer": self.choice.state(),
            "selected_only": self.selected_only.isChecked(),
            "selection": (lasting and self._feature_ids()) or [],
            "buffer_km": self.buffer.get(),
            "corridors": self._corridors.isChecked(),
        }

    def restore(self, state: dict[str, Any]) -> None:
        self.choice.restore(state.get("layer"))
        self.selected_only.setChecked(bool(state.get("selected_only")))
        self.buffer.put(state.get("buffer_km"))
        self._corridors.setChecked(bool(state.get("corridors")))
        if state.get("selection") and self.choice.currentLayer() is not None:
            self.choice.currentLayer().selectByIds(state["selection"])
            self.keep_selection()

    def shutdown(self) -> None:
        self._tools.shutdown()
        self._settle.stop()
        self._measuring.shutdown()

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        if not self._seen:
            self._seen = True
            self._offer(list(QgsProject.instance().mapLayers().values()))
        if not self.area.text():
            self._settle.start()

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.addWidget(self.choice, 1)
        top.addWidget(self._tools)
        below = QHBoxLayout()
        below.addWidget(self.selected_only, 1)
        below.addWidget(self.area)
        buffer = QFormLayout(self._buffer_row)
        buffer.setContentsMargins(0, 0, 0, 0)
        buffer.addRow(tr(BUFFER_KM.label), self.buffer)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addLayout(top)
        layout.addLayout(below)
        layout.addWidget(self._buffer_row)
        layout.addWidget(self._corridors)
        layout.addWidget(self.notice)

    def _feature_ids(self) -> list[int] | None:
        """None for the whole layer."""
        layer = self.choice.currentLayer()
        if layer is None or not self.selected_only.isChecked():
            return None
        return sorted(layer.selectedFeatureIds()) or self._planned

    def _takes_buffer(self) -> bool:
        """QGIS takes a KML file's kind from its first shape, and a polygon may turn out to be a wall."""
        layer = self.choice.currentLayer()
        return layer is not None and (not holds_polygons(layer) or "KML" in layer.storageType() or self._has_walls)

    def _takes_lines(self) -> bool:
        layer = self.choice.currentLayer()
        points = layer is not None and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        return self._takes_buffer() and (not points or "KML" in layer.storageType())

    def _offer_buffer(self) -> None:
        if not self._takes_buffer():
            self._has_walls = True
            self._refresh()

    def _show_hint(self, text: str) -> None:
        self._settle.stop()
        self.notice.say(text, Qgis.MessageLevel.Info)

    def _zoom_to_region(self) -> None:
        layer = self.choice.currentLayer()
        if layer is not None:
            settings = self._canvas.mapSettings()
            extent = settings.layerExtentToOutputExtent(layer, layer.extent())
            metre = QgsUnitTypes.fromUnitToUnitFactor(QgsUnitTypes.DistanceUnit.DistanceMeters, settings.mapUnits())
            margin = max(extent.width(), extent.height()) / 10 or _ROUND_A_POINT_M * metre
            self._canvas.setExtent(extent.buffered(margin))
            self._canvas.refresh()

    def _offer(self, layers: list[Any]) -> None:
        """With no region yet, the user's only polygon layer among these is the likely one."""
        if self.isVisible() and self.choice.currentLayer() is None:
            listed = [self.choice.layer(row) for row in range(1, self.choice.count())]
            likely = [layer for layer in layers if layer in listed and holds_polygons(layer) and not is_own(layer)]
            if len(likely) == 1:
                self.choice.setLayer(likely[0])

    def _layer_changed(self, layer: Any) -> None:
        if self._watched is not None and not sip.isdeleted(self._watched):
            for signal in _edits(self._watched):
                signal.disconnect(self._edited)
        self._watched, self._planned, self._has_walls = layer, [], False
        for signal in () if layer is None else _edits(layer):
            signal.connect(self._edited)
        self.selected_only.setChecked(layer is not None and (layer.selectedFeatureCount() > 0 or is_backdrop(layer)))
        self._refresh()
        self.changed.emit()

    def _edited(self) -> None:
        ids = self._ids
        self._refresh()
        if self._ids != ids:
            self.changed.emit()

    def _refresh(self) -> None:
        layer, self._ids = self.choice.currentLayer(), self._feature_ids()
        self._measuring.abandon()
        unseen = self._ids and not layer.selectedFeatureCount()
        last = tr("Features last selected ({count})").format(count=len(self._planned))
        self.selected_only.setText(last if unseen else tr("Selected features only"))
        self.selected_only.setEnabled(layer is not None)
        self._buffer_row.setVisible(self._takes_buffer())
        self._corridors.setVisible(self._takes_lines())
        self.area.clear()
        self.notice.clear()
        self._settle.start()

    def _measure(self) -> None:
        if not self.isVisible() or self.choice.currentLayer() is None:
            return
        try:
            source = self.source()
        except InputError as error:
            self._show_failure(error)
            return

        def measure(monitor: Monitor) -> tuple[float, tuple[str, ...]]:
            region = source.read(monitor)
            return area_km2(union(area.geometry for area in region.areas)), region.warnings

        self.area.setText(tr("Measuring…"))
        self._measuring.start(tr("Measuring the region"), measure)

    def _show_area(self, measured: tuple[float, tuple[str, ...]]) -> None:
        km2, warnings = measured
        self.area.setText(area_text(km2))
        if warnings:
            self.notice.say(" ".join(warnings), Qgis.MessageLevel.Warning)
        if any(warning.endswith(tr(WALL).format(place="")) for warning in warnings):
            self._offer_buffer()

    def _show_failure(self, error: PlannerError) -> None:
        self.area.clear()
        if self.choice.lacks_crs():
            text = tr("This layer has no coordinate reference system.")
            self.notice.say(text, Qgis.MessageLevel.Warning, tr("Choose…"), self.choice.ask_for_crs)
        elif not isinstance(error, Cancelled):
            self.notice.say(str(error), Qgis.MessageLevel.Warning)
        if isinstance(error, InputError) and error.field == "buffer_km":
            self._offer_buffer()


def _edits(layer: QgsVectorLayer) -> tuple[Any, ...]:
    """The signals after which the area may differ."""
    return (layer.selectionChanged, layer.layerModified, layer.afterRollBack, layer.crsChanged, layer.dataChanged)
