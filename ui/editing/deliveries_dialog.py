"""The dialog in which a layer of scenes is chosen, as the results of the strips that were ordered."""

from __future__ import annotations

from qgis.core import QgsMapLayerProxyModel, QgsProject
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from ...core.common.i18n import tr
from ...core.errors import InputError
from ..sources.layer_choice import LayerChoice
from ..sources.region import Features
from ..widgets.notice import Notice
from ..widgets.parts import plain_label


class DeliveriesDialog(QDialog):
    """Any polygon layer will do, such as the answer of a catalogue."""

    chosen = pyqtSignal(object)  # the layer's Features

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="deliveriesDialog", windowTitle=tr("Results from scenes"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        hint = tr(
            "A scene that was taken with an ordered strip, and lies in it, is that strip's result: "
            "clear if it is within the limit on cloud, and otherwise cloudy."
        )
        self._layer = LayerChoice(
            "deliveriesLayer", QgsMapLayerProxyModel.Filter.PolygonLayer, tr("Choose a layer"), hint
        )
        self._notice, lead = Notice("deliveriesNotice"), plain_label()
        lead.setText(hint)
        buttons = QDialogButtonBox(accepted=self.accept, rejected=self.reject)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.addButton(tr("Use the scenes"), QDialogButtonBox.ButtonRole.AcceptRole).setObjectName("useDeliveries")
        rows = QFormLayout(self)
        rows.addRow(lead)
        rows.addRow(tr("Layer"), self._layer)
        rows.addRow(self._notice)
        rows.addRow(buttons)
        self.setMinimumWidth(24 * self.fontMetrics().height())

    def accept(self) -> None:
        try:
            layer = self._layer.required(tr("Choose the layer of scenes."))
            features = Features(layer, context=QgsProject.instance().transformContext())
        except InputError as error:
            self._notice.say(str(error))
        else:
            self.chosen.emit(features)
            super().accept()
