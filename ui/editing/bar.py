"""The buttons that edit the selected strips."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHBoxLayout, QWidget

from ...core.common.i18n import tr
from ...core.editing.draft import PlanDraft
from ...core.model import Strip, take_of
from ..widgets.parts import tool_button
from .numbers import NumbersDialog
from .session import Session
from .strip_tool import StripTool


class EditBar(QWidget):
    def __init__(self, canvas: QgsMapCanvas, session: Session) -> None:
        super().__init__()
        self._session = session
        self._strips: list[Strip] = []  # selected, and still to fly
        on_map = tool_button("editOnMap", tr("Drag strips on the map. Edited strips are locked."), tr("Edit on map"))
        self.tool = StripTool(canvas, on_map, session)
        self._type = tool_button("typeNumbers", tr("Type the selected strip's times and angles."), tr("Numbers") + "…")
        self._delete = tool_button("deleteStrips", tr("Delete the selected strips from this plan."), tr("Delete"))
        self.backups = tool_button("showBackups", tr("Other passes for the selected strip's ground."), tr("Backups"))
        self.backups.setCheckable(True)
        self._undo = tool_button("undoEdit", tr("Undo the last edit"), icon="/mActionUndo.svg")
        self._redo = tool_button("redoEdit", tr("Redo the edit"), icon="/mActionRedo.svg")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for button in (on_map, self._type, self._delete, self.backups):
            layout.addWidget(button)
        layout.addStretch()
        layout.addWidget(self._undo)
        layout.addWidget(self._redo)
        self.tool.activated.connect(self.follow_plan)
        self._type.clicked.connect(self._ask_numbers)
        self._delete.clicked.connect(self.delete)
        self._undo.clicked.connect(session.undo)
        self._redo.clicked.connect(session.redo)
        session.changed.connect(self._enable)
        self._enable()

    def select(self, strips: list[Strip]) -> None:
        self._strips = strips
        self.tool.select([strip.id for strip in strips])
        self._enable()

    def follow_plan(self) -> None:
        if self._session.plan is None:
            self.tool.switch(False)
        elif self.tool.is_on():
            self._session.make_ready()

    def delete(self) -> None:
        self._session.delete([strip.id for strip in self._strips])

    def _enable(self) -> None:
        history = self._session.history
        self._type.setEnabled(len(self._strips) == 1)
        self._delete.setEnabled(bool(self._strips))
        self._undo.setEnabled(history.to_undo is not None)
        self._redo.setEnabled(history.to_redo is not None)

    def _ask_numbers(self) -> None:
        session, plan = self._session, self._session.plan
        if plan is None:
            return
        strip = self._strips[0]

        def open_dialog(draft: PlanDraft) -> None:
            dialog = NumbersDialog(draft, strip, self)

            def accept() -> None:
                if dialog.take and dialog.take != take_of(strip) and plan is session.plan:
                    session.place(dialog.take, strip.id)

            dialog.accepted.connect(accept)
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.open()

        session.ask(tr("Numbers"), lambda editor, plan, _: editor.draft(plan), open_dialog)
