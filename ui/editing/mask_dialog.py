"""The dialog in which a layer of cloud masks is chosen."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayerProxyModel
from qgis.gui import QgsFieldComboBox
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from ...core.common.i18n import tr
from ...core.errors import InputError
from ..sources.layer_choice import LayerChoice
from ..sources.masks import MaskSource, id_field
from ..widgets.notice import Notice
from ..widgets.parts import plain_label


class MaskDialog(QDialog):
    """It shows the field that will be read as strips' ids, since many layers have an `id` that means something else."""

    chosen = pyqtSignal(object)  # a MaskSource

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="maskDialog", windowTitle=tr("Cloud masks from a layer"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        hint = tr("Ground under these polygons is wanted again. Without a strip's id, a mask cuts every clear strip.")
        self._layer = LayerChoice("maskLayer", QgsMapLayerProxyModel.Filter.PolygonLayer, tr("Choose a layer"), hint)
        self._selected_only = QCheckBox(tr("Selected features only"), objectName="maskSelectedOnly")
        self._field = QgsFieldComboBox(objectName="maskIdField")
        self._field.setAllowEmptyFieldName(True)
        self._notice, lead = Notice("maskNotice"), plain_label()
        lead.setText(hint)
        buttons = QDialogButtonBox(accepted=self.accept, rejected=self.reject)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.addButton(tr("Use the masks"), QDialogButtonBox.ButtonRole.AcceptRole).setObjectName("useMasks")
        rows = QFormLayout(self)
        rows.addRow(lead)
        rows.addRow(tr("Layer"), self._layer)
        rows.addRow("", self._selected_only)
        rows.addRow(tr("Field with the strip's id"), self._field)
        rows.addRow(self._notice)
        rows.addRow(buttons)
        self.setMinimumWidth(24 * self.fontMetrics().height())
        self._layer.layerChanged.connect(self._follow_layer)

    def accept(self) -> None:
        try:
            layer = self._layer.required(tr("Choose the layer of cloud masks."))
            feature_ids = layer.selectedFeatureIds() if self._selected_only.isChecked() else None
            source = MaskSource(layer, self._field.currentField(), feature_ids=feature_ids)
        except InputError as error:
            self._notice.say(str(error))
        else:
            self.chosen.emit(source)
            super().accept()

    def _follow_layer(self, layer: Any) -> None:
        self._notice.clear()
        self._field.setLayer(layer)
        self._field.setField("" if layer is None else id_field(layer))
        self._selected_only.setChecked(layer is not None and layer.selectedFeatureCount() > 0)
