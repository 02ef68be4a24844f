"""What a plan made from the form takes over from earlier ones, and the notice that says so beforehand."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QMessageBox

from ...core.campaign.campaign import campaign_of
from ...core.campaign.progress import is_under_way
from ...core.common.i18n import tr
from ...core.model import ORDERED, Archive, Plan
from ...core.outputs.texts import time_text
from ..request import Request
from ..results.old_locks import OldLocks
from ..results.runs import Run, Runs
from ..widgets.notices import INFO, WARNING, Message
from .form import Form


@dataclass(frozen=True)
class Origin:
    """How the form and the project stood when a run began. Its plans may arrive, or be taken, much later."""

    region: dict[str, Any]  # the state of that part of the form
    parent: Run | None  # the plan that it continues
    next_ids: tuple[int, int]  # the first that its new strips and orders get
    old_locks: OldLocks | None  # if it uses them

    def is_outdated(self, runs: Runs) -> bool:
        """Whether a plan from then would lack what has since been marked, or give out ids that are now in use."""
        if self.parent is None:
            return False
        now = runs.find(self.parent.id)
        return now is None or now.plan is not self.parent.plan or _next_ids(runs, now) != self.next_ids


class Inheritance(QObject):
    """The form continues the plan that it belongs to, if that plan has locks, ruled-out passes, orders or results."""

    changed = pyqtSignal()

    def __init__(self, form: Form, runs: Runs) -> None:
        super().__init__(form)
        self._form, self._runs = form, runs
        self._accepted = OldLocks()  # for the next plan
        form.changed.connect(self.changed)
        runs.changed.connect(self.changed)

    def completed(self, request: Request) -> Request:
        """With what it takes over, and clear of the project's orders."""
        request, run = replace(request, others=self._runs.campaigns()), self._parent()
        if self._uses_old_locks():
            request = replace(request, locked=self._accepted.locked, excluded=self._accepted.excluded)
        if run is None:
            return request
        # Ground that was given as acquired is in the form, where the user may have changed it.
        campaign = replace(campaign_of(self._runs.with_unused_ids(run.plan), run.label), acquired=None)
        return replace(request, campaign=replace(campaign, archive=_held(run.plan)))

    def origin(self) -> Origin:
        """For a run that begins now."""
        parent, old_locks = self._parent(), self._accepted if self._uses_old_locks() else None
        next_ids = _next_ids(self._runs, parent) if parent else (1, 1)
        return Origin(self._form.region.state(), parent, next_ids, old_locks)

    def passed_to(self, origin: Origin, run: Run) -> None:
        """The form has made this plan. It belongs to it, unless the user has gone on to another region meanwhile."""
        if origin.old_locks is self._runs.old_locks:
            self._runs.drop_old_locks()
        self._form.belong_to(run.id if self._form.region.state() == origin.region else "")

    def messages(self) -> Iterator[Message]:
        if self._runs.old_locks:
            text = tr("Locks and ruled-out passes from an earlier release belong to none of this project's plans.")
            if self._uses_old_locks():
                text = tr("The next plan uses the locks and ruled-out passes from an earlier release.")
            yield Message(text, INFO if self._uses_old_locks() else WARNING, tr("Review") + "…", self._review)
        if run := self._parent():
            text = tr("Plan coverage keeps the locks, ruled-out passes, orders and results of {plan}.")
            yield Message(text.format(plan=run.label), INFO, tr("Start afresh"), lambda: self._form.belong_to(""))

    def _parent(self) -> Run | None:
        run = self._runs.find(self._form.run_id)
        marked = run and (
            run.plan.excluded or is_under_way(run.plan) or any(s.locked for s in run.plan.strips) or _held(run.plan)
        )
        return run if marked else None

    def _uses_old_locks(self) -> bool:
        return bool(self._accepted) and self._accepted is self._runs.old_locks

    def _review(self) -> None:
        locks, roles = self._runs.old_locks, QMessageBox.ButtonRole
        lines = [
            text.format(satellite=take.satellite, time=time_text(take.start_utc))
            for text, takes in (
                (tr("Locked: {satellite}, {time} UTC"), locks.locked),
                (tr("Ruled out: {satellite}, {time} UTC"), locks.excluded),
            )
            for take in takes
        ]
        box = QMessageBox(
            QMessageBox.Icon.Question, tr("Locks without a plan"), "\n".join(lines[:20]), parent=self._form
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDetailedText("\n".join(lines) if lines[20:] else "")
        box.addButton(tr("Use in the next plan"), roles.AcceptRole).clicked.connect(lambda: self._accept(locks))
        box.addButton(tr("Discard them"), roles.DestructiveRole).clicked.connect(self._runs.drop_old_locks)
        box.addButton(tr("Leave them unused"), roles.RejectRole).clicked.connect(lambda: self._accept(OldLocks()))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _accept(self, locks: OldLocks) -> None:
        self._accepted = locks
        self.changed.emit()


def _held(plan: Plan) -> Archive | None:
    """Its locked, ordered and ruled-out scenes. The others come from the form, where the user may have changed them."""
    if plan.archive is None:
        return None
    ids = {*plan.archive.locked, *(order.scene for order in plan.orders if order.status == ORDERED)}
    scenes = tuple(chosen.scene for chosen in plan.scenes if chosen.scene.id in ids)
    return replace(plan.archive, scenes=scenes, warnings=()) if scenes or plan.archive.excluded else None


def _next_ids(runs: Runs, run: Run) -> tuple[int, int]:
    lineage = runs.with_unused_ids(run.plan).lineage
    return lineage.next_id, lineage.next_order
