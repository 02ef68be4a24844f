"""The plans of the current project.

Their layers are memory layers, which are filled again when the project opens.
"""

from __future__ import annotations

import uuid
from collections.abc import Collection
from dataclasses import dataclass, replace

from qgis.core import QgsLayerTreeNode, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.campaign.campaign import Campaign, campaign_of
from ...core.common.i18n import tr
from ...core.errors import Cancelled, InputError, PlannerError
from ...core.forecast.model import Forecast
from ...core.model import Plan
from ...core.outputs.figures import plan_title
from ...core.outputs.tables import GRID_KEYS, LATE_KEY, STRIP_KEYS, TABLE_KEYS
from ..layers import group
from ..layers.annotate import label_by_id
from ..layers.carry import carry_style
from ..layers.filler import Filler
from ..layers.legends import tidy_legends
from ..layers.prepare import PreparedPlan
from ..layers.styles import reword_gaps, theme_of
from ..layers.unnoticed import unnoticed
from ..widgets.runner import Runner
from . import saved
from .old_locks import SCOPE as SCOPE
from .old_locks import OldLocks, read_old_locks

_LONGEST_LABEL = 32


@dataclass(frozen=True, eq=False)
class Run:
    id: str
    number: int
    prepared: PreparedPlan

    @property
    def plan(self) -> Plan:
        return self.prepared.plan

    @property
    def forecast(self) -> Forecast | None:
        return self.prepared.forecast

    @property
    def given_name(self) -> str:
        """What the user has renamed its group to, if anything."""
        node = group.run_group(self.id)
        name = self.prepared.name if node is None else str(node.name()).strip()
        # Whatever the language in which the group was named.
        return "" if name.endswith(f"{self.number}: {plan_title(self.plan)}") else name

    @property
    def label(self) -> str:
        """Short, for headings and layer names."""
        name = self.given_name or self._numbered
        return name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…"

    @property
    def name(self) -> str:
        return self.given_name or f"{self._numbered}: {plan_title(self.plan)}"

    @property
    def _numbered(self) -> str:
        return tr("Plan {number}").format(number=self.number)


class Runs(QObject):
    changed = pyqtSignal()  # the list, a plan or its name, or which one is current
    restored = pyqtSignal()
    failed = pyqtSignal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.all: list[Run] = []  # oldest first
        self.current: Run | None = None
        self.old_locks = OldLocks()  # those that belong to no plan
        self._unsorted = OldLocks()  # while the plans are being read
        self._project = QgsProject.instance()
        self._filler = Filler(self)
        self._restorer = Runner(self)
        self._restorer.succeeded.connect(self._adopt)
        self._restorer.failed.connect(self._not_restored)
        self._tidying = QTimer(self)  # once, however many layers are shown or hidden together
        self._tidying.setSingleShot(True)
        self._tidying.timeout.connect(self._tidy)
        root = self._project.layerTreeRoot()
        self._outside = [
            (self._project.cleared, self._forget),
            (self._project.readProject, self.restore),
            (root.nameChanged, self._renamed),
            (root.visibilityChanged, self._tidy_soon),
        ]
        for signal, slot in self._outside:
            signal.connect(slot)

    def busy(self) -> bool:
        return self._restorer.busy or self._filler.busy()

    def find(self, run_id: str) -> Run | None:
        return next((run for run in self.all if run.id == run_id), None)

    def with_unused_ids(self, plan: Plan) -> Plan:
        """So that its next strips and orders get ids that no plan of its campaign has had, nor any undone edit."""
        lineage = saved.unused_lineage(self._project, plan)
        return plan if lineage == plan.lineage else replace(plan, lineage=lineage)

    def campaigns(self) -> dict[str, Campaign]:
        """Of every plan, oldest first, by a name that tells it from the others."""
        labels = [run.label for run in self.all]
        names = (f"{run.label} ({run.number})" if labels.count(run.label) > 1 else run.label for run in self.all)
        return {name: campaign_of(run.plan) for name, run in zip(names, self.all)}

    def drop_old_locks(self) -> None:
        self.old_locks = OldLocks()
        self.old_locks.write(self._project)
        self.changed.emit()

    def add(self, prepared: PreparedPlan, theme: str, styles: dict[str, str]) -> None:
        number = 1 + max(saved.numbers(self._project).values(), default=0)
        run = Run(f"run{number}_{uuid.uuid4().hex}", number, prepared)
        saved.write_plan(self._project, run.id, prepared)
        saved.write_forecast(self._project, run.id, prepared.forecast)
        self.all.append(run)
        self.add_layers(run, theme, styles)
        if self.current is not None and not styles:
            for layer in group.run_layers(run.id):
                for earlier in group.run_layers(self.current.id, group.table_key(layer))[:1]:
                    if group.table_key(layer) != "strips" or theme_of(earlier) in (theme, None):
                        carry_style(earlier, self.current.prepared, layer, prepared, theme)
        self.show(run)

    def replace(self, run: Run, prepared: PreparedPlan) -> Run:
        """Put another plan in its place. Its group, its layers, their styles and its forecast stay."""
        old = next(other for other in self.all if other.id == run.id)
        saved.write_plan(self._project, run.id, prepared)
        return self._swap(old, prepared.with_forecast(old.forecast), set(TABLE_KEYS) - {LATE_KEY})

    def set_forecast(self, run_id: str, forecast: Forecast | None) -> None:
        """Nothing happens if the plan has been removed meanwhile."""
        for run in [run for run in self.all if run.id == run_id]:
            saved.write_forecast(self._project, run_id, forecast)
            self._swap(run, run.prepared.with_forecast(forecast), {LATE_KEY})

    def add_layers(self, run: Run, theme: str, styles: dict[str, str], skipped: Collection[str] = ()) -> None:
        self._add_layers(run, theme, styles, skipped)
        self._fill(run)
        self._filler.work()

    def show(self, run: Run) -> None:
        for other in saved.numbers(self._project):
            group.show_group(other, other == run.id)
        tidy_legends()
        self.current = run
        self._project.writeEntry(SCOPE, "current", run.id)
        self.changed.emit()

    def remove(self, run: Run) -> None:
        self.all.remove(run)
        saved.remove(self._project, run.id)
        if self.current is run:
            self.current = None
        group.remove_layers(run.id)
        if self.all:
            self.show(self.current or self.all[-1])
        else:
            self.changed.emit()

    def restore(self) -> None:
        """Read the project's plans in the background. One that cannot be read stays in the project as it is."""
        known = {run.id for run in self.all}
        found = [
            saved.read(self._project, *item) for item in saved.numbers(self._project).items() if item[0] not in known
        ]
        try:
            locks = read_old_locks(self._project)
        except InputError as error:
            locks = OldLocks()
            self.failed.emit(str(error))
        self._unsorted, self.old_locks = locks, OldLocks() if found else locks
        if found:
            self._restorer.start(tr("Opening the project's plans"), lambda monitor: saved.load(found, locks, monitor))
        self.changed.emit()

    def shutdown(self) -> None:
        for signal, slot in self._outside:
            signal.disconnect(slot)
        self._tidying.stop()
        self._restorer.shutdown()
        self._filler.clear()

    def _swap(self, old: Run, prepared: PreparedPlan, keys: set[str]) -> Run:
        """`keys` are the tables that change. Of those, a plan's layers that the user has deleted stay away."""
        new = self.all[self.all.index(old)] = Run(old.id, old.number, replace(prepared, name=old.given_name))
        if self.current is old:
            self.current = new
        present = set(map(group.table_key, group.run_layers(old.id)))
        deleted = {table.key for table in old.prepared.tables} - present - (keys & {LATE_KEY})
        theme = next(map(theme_of, group.run_layers(old.id, "strips")), None) or "satellite"
        for layer in [layer for layer in group.run_layers(old.id) if group.table_key(layer) in keys]:
            if layer.providerType() != "memory":  # the user has made it a file, which is not ours to change
                group.disown(layer)
            elif any(table.key == group.table_key(layer) for table in prepared.tables):
                carry_style(layer, old.prepared, layer, prepared, theme)
            else:
                self._project.removeMapLayer(layer.id())
        if group.run_group(old.id) is not None:
            self._add_layers(new, theme, {}, deleted)
        self._fill(new, anew=keys)
        for key in STRIP_KEYS:
            self._filler.finish(key)
        self.changed.emit()
        return new

    def _add_layers(self, run: Run, theme: str, styles: dict[str, str], skipped: Collection[str] = ()) -> None:
        group.add_missing_layers(run.id, run.name, run.prepared, theme, styles, skipped)
        group.name_layers(run.id, run.label)
        tidy_legends()

    def _fill(self, run: Run, *, anew: Collection[str] = ()) -> None:
        """Small layers first."""
        for table in sorted(run.prepared.tables, key=lambda table: (table.key in GRID_KEYS, table.count)):
            for layer in group.run_layers(run.id, table.key):
                self._filler.fill(layer, table, run.prepared.each_feature(table), anew=table.key in anew)

    def _renamed(self, node: QgsLayerTreeNode) -> None:
        for run in self.all:
            if run.id == group.run_id_of(node):
                group.name_layers(run.id, run.label)
                self.changed.emit()

    def _tidy_soon(self) -> None:
        self._tidying.start(0)

    def _tidy(self) -> None:
        with unnoticed(self._project):
            tidy_legends()

    def _adopt(self, outcome: tuple[list[tuple[saved.Saved, PreparedPlan]], list[str]]) -> None:
        loaded, errors = outcome
        runs = [Run(item.id, item.number, prepared) for item, prepared in loaded]
        self.all = sorted(self.all + runs, key=lambda run: run.number)
        if runs:
            current_id = self._project.readEntry(SCOPE, "current")[0]
            self.current = next((run for run in self.all if run.id == current_id), self.all[-1])
            with unnoticed(self._project):
                for run in sorted(runs, key=lambda run: run is not self.current):
                    self._fill(run)
                    for layer in group.run_layers(run.id, "gaps"):
                        reword_gaps(layer, run.plan)
                    for layer in group.run_layers(run.id, "strips"):
                        label_by_id(layer)
                tidy_legends()
        if self._unsorted:
            self._keep_old_locks(runs)
        self.changed.emit()
        if runs:
            self.restored.emit()
        if errors:
            self.failed.emit(" ".join(errors))

    def _keep_old_locks(self, runs: list[Run]) -> None:
        """The plans have taken theirs. The file on disk changes only if the user saves."""
        self.old_locks = self._unsorted.beyond([run.plan for run in runs])
        with unnoticed(self._project):
            for run in runs:
                saved.write_plan(self._project, run.id, run.prepared)
            self.old_locks.write(self._project)

    def _not_restored(self, error: PlannerError) -> None:
        stopped = tr("The project's plans were not opened. They are still in it: open the project again to see them.")
        self.changed.emit()
        self.failed.emit(stopped if isinstance(error, Cancelled) else str(error))

    def _forget(self) -> None:
        self._restorer.abandon()
        self._filler.clear()
        self.all, self.current, self.old_locks = [], None, OldLocks()
        self.changed.emit()
