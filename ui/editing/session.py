"""Edits of the project's plans, with undo. Each is measured in the background and then replaces the plan.

Locks, statuses and ruled-out passes are edits like any other, so the table, the layers and the exports all show them.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.campaign.campaign import Campaign, campaign_of
from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.common.names import id_list, some_names
from ...core.editing import marking, scenes
from ...core.editing.choosing import best_take
from ...core.editing.editor import Editor
from ...core.editing.history import History
from ...core.errors import Cancelled, InputError, PlannerError
from ...core.model import Place, Plan, Take
from ...core.outputs.texts import area_text
from ..layers.prepare import PreparedPlan, prepare
from ..widgets.notices import INFO, WARNING, Message
from ..widgets.runner import Work
from .jobs import Job, Jobs

if TYPE_CHECKING:
    from ..results.runs import Runs


class _Edit(NamedTuple):
    """What an edit made of a plan."""

    plan: Plan
    selected: Collection[int] = ()  # ids
    remark: str = ""
    level: Any = INFO


class _Step(NamedTuple):
    plans: tuple[Plan, Plan]  # before and after
    selected: Collection[int]


@dataclass
class _Bench:
    run_id: str
    editor: Editor | None = None
    history: History[_Step] = field(default_factory=History)


class Session(QObject):
    """It acts on the plan that is shown. Strips are given by their ids, which hold while earlier edits finish."""

    changed = pyqtSignal()  # the plan, the history, or whether work is under way
    gaveUp = pyqtSignal()  # work failed or was cancelled, so an answer may never come
    edited = pyqtSignal(object)  # the ids of the strips to select
    said = pyqtSignal(object)  # a Message

    def __init__(self, runs: Runs, parent: QObject) -> None:
        super().__init__(parent)
        self.frozen = False  # while the next plan is being made, which an edit would not reach
        self._runs = runs
        self._benches: dict[str, _Bench] = {}
        self._jobs = Jobs(self)
        self._jobs.changed.connect(self.changed)
        self._jobs.failed.connect(self._fail)
        runs.changed.connect(self._follow_runs)

    @property
    def plan(self) -> Plan | None:
        return self._runs.current.plan if self._runs.current else None

    @property
    def editor(self) -> Editor | None:
        """None until `make_ready` has done its work, and while an edit is being measured."""
        return self._bench().editor if self.plan and not self._jobs.changing() else None

    @property
    def history(self) -> History[_Step]:
        return self._bench().history if self.plan else History()

    def busy(self) -> bool:
        return self._jobs.busy()

    def changing(self) -> bool:
        return self._jobs.changing()

    def shutdown(self) -> None:
        self._jobs.shutdown()

    def make_ready(self) -> None:
        """See that the plan has an editor once the edits under way are done."""
        bench = self._bench()

        def begin() -> Work | None:
            run = self._runs.find(bench.run_id)
            return None if bench.editor or run is None else lambda monitor: Editor(run.plan, monitor)

        if bench.editor is None or self._jobs.changing():
            self._jobs.add(Job(tr("Finding passes"), begin, lambda editor: setattr(bench, "editor", editor)))

    def after_edits(self, action: Callable[[], None]) -> None:
        """At once, unless edits are under way. Not at all if one of those fails."""
        if self._jobs.changing():
            self._jobs.add(Job("", lambda: QTimer.singleShot(0, action), lambda _: None))
        else:
            action()

    def ask(self, title: str, task: Callable[[Editor, Plan, Monitor], Any], answer: Callable[[Any], None]) -> None:
        """The answer comes only if it still holds for the plan that is shown."""
        plan, bench = self.plan, self._bench()

        def begin() -> Work | None:
            editor = bench.editor
            return (lambda monitor: task(editor, plan, monitor)) if editor and plan and plan is self.plan else None

        self.make_ready()
        self._jobs.add(Job(title, begin, lambda outcome: answer(outcome) if plan is self.plan else None, True))

    def place(self, take: Take, strip_id: int, remark: str = "") -> None:
        """In place of a strip. In another pass, it is a new strip."""

        def task(editor: Editor, plan: Plan, monitor: Monitor) -> _Edit:
            (number,) = _numbers(plan, [strip_id])
            after = editor.place(plan, take, number, monitor)
            new_id = after.strips[number - 1].id
            swapped = tr("Strip {old} is replaced by strip {new}: {satellite} at {time:%m-%d %H:%M} UTC, locked.")
            swapped = swapped.format(old=strip_id, new=new_id, satellite=take.satellite, time=take.start_utc)
            return _Edit(after, [new_id], remark if new_id == strip_id else swapped)

        self._edit_strips(task)

    def add_best(self, within: Take, spot: Place | None) -> None:
        """The best strip of the pass in which `within` lies."""

        def task(editor: Editor, plan: Plan, monitor: Monitor) -> _Edit:
            after = editor.place(plan, best_take(editor.draft(plan), within, monitor, spot), None, monitor)
            added = after.strips[-1]
            remark = tr("Strip {number} is added and locked. It gains {area}.")
            if added.gained_km2 < 0.001:
                remark = tr("Strip {number} is added and locked. It covers no new ground.")
            return _Edit(after, [added.id], remark.format(number=added.id, area=area_text(added.gained_km2)))

        self._edit_strips(task)

    def delete(self, ids: Collection[int]) -> None:
        def task(editor: Editor, plan: Plan, monitor: Monitor) -> _Edit:
            after = editor.delete(plan, _numbers(plan, ids), monitor)
            return _Edit(after, remark=tr("Strips deleted: {ids}.").format(ids=id_list(ids)))

        if ids:
            self._edit_strips(task)

    def lock(self, ids: Collection[int], locked: bool) -> None:
        self._edit(lambda plan, _: _Edit(marking.set_locks(plan, ids, locked), ids))

    def rule_out(self, takes: Sequence[Take]) -> None:
        """The passes in which they lie."""

        def task(plan: Plan, monitor: Monitor) -> _Edit:
            after = marking.rule_out(plan, takes, monitor)
            gone = {strip.id for strip in plan.strips} - {strip.id for strip in after.strips}
            remark = tr("Ruled out, with these strips: {ids}. Re-plan covers their ground from other passes.")
            return _Edit(after, remark=remark.format(ids=id_list(gone)) if gone else "")

        self._edit(task)

    def release(self, ids: Collection[int], takes: Sequence[Take]) -> None:
        """Unlock strips and allow passes again, in one step."""

        def task(plan: Plan, monitor: Monitor) -> _Edit:
            unlocked = marking.set_locks(plan, ids, False)
            return _Edit(marking.allow(unlocked, takes, monitor) if takes else unlocked)

        self._edit(task)

    def lock_scenes(self, ids: Collection[str], locked: bool) -> None:
        self._edit(lambda plan, _: _Edit(scenes.lock_scenes(plan, ids, locked)))

    def rule_out_scenes(self, ids: Sequence[str]) -> None:
        remark = tr("Ruled out: {ids}. Re-plan covers that ground in another way.").format(ids=some_names(ids))
        self._edit(lambda plan, monitor: _Edit(scenes.rule_out_scenes(plan, ids, monitor), remark=remark))

    def release_scenes(self, ids: Collection[str]) -> None:
        """Unlock them and allow them again, in one step."""
        self._edit(lambda plan, monitor: _Edit(scenes.allow_scenes(scenes.lock_scenes(plan, ids, False), ids, monitor)))

    def record(self, results: Callable[[Campaign, Monitor], Campaign]) -> None:
        """Statuses or cloud masks. `results` gives them to the plan's campaign, off the main thread."""

        def task(plan: Plan, monitor: Monitor) -> _Edit:
            campaign = results(campaign_of(plan), monitor.stage(0, 0.2))
            after = marking.record(plan, campaign, monitor.stage(0.2, 1))
            remark = " ".join([*campaign.warnings, *campaign.lineage.changes])
            if (after.all_strips, after.all_orders) == (plan.all_strips, plan.all_orders):
                after, remark = plan, remark or tr("That changes nothing.")
            return _Edit(after, (), remark, WARNING if campaign.warnings else INFO)

        self._edit(task)

    def set_statuses(self, statuses: Mapping[Any, str], *remarks: str) -> None:
        """By the ids of strips or of orders. The remarks go before what it says of that."""
        self.record(lambda campaign, _: campaign.noting(remarks).with_statuses(statuses))

    def undo(self) -> None:
        self._travel(forwards=False)

    def redo(self) -> None:
        self._travel(forwards=True)

    def _edit_strips(self, task: Callable[[Editor, Plan, Monitor], _Edit]) -> None:
        bench = self._bench()
        self.make_ready()
        self._edit(lambda plan, monitor: task(bench.editor or Editor(plan, monitor), plan, monitor))

    def _edit(self, task: Callable[[Plan, Monitor], _Edit]) -> None:
        bench = self._bench()

        def begin() -> Work | None:
            run = self._runs.find(bench.run_id)
            if run is None:
                return None
            before = self._runs.with_unused_ids(run.plan)

            def work(monitor: Monitor) -> tuple[Plan, _Edit, PreparedPlan | None]:
                edit = task(before, monitor.stage(0, 0.6))
                return before, edit, None if edit.plan is before else prepare(edit.plan, monitor.stage(0.6, 1))

            return work

        def done(outcome: tuple[Plan, _Edit, PreparedPlan | None]) -> None:
            before, edit, prepared = outcome
            if prepared and self._replace(bench, prepared, edit.selected):
                bench.history.did(_Step((before, edit.plan), edit.selected))
            if edit.remark and bench is self._bench():
                self.said.emit(Message(edit.remark, edit.level, tr("Undo"), self.undo if prepared else None))

        self._queue(begin, done)

    def _travel(self, forwards: bool) -> None:
        bench = self._bench()

        def step() -> _Step | None:
            return bench.history.to_redo if forwards else bench.history.to_undo

        def begin() -> Work | None:
            taken = step()
            if taken is None or self._runs.find(bench.run_id) is None:
                return None
            plan = self._runs.with_unused_ids(taken.plans[forwards])
            return lambda monitor: prepare(plan, monitor)

        def done(prepared: PreparedPlan) -> None:
            taken = step()
            if taken and self._replace(bench, prepared, taken.selected):
                (bench.history.redid if forwards else bench.history.undid)()

        self._queue(begin, done)

    def _queue(self, begin: Callable[[], Work | None], done: Callable[[Any], None]) -> None:
        if self.frozen:
            self.gaveUp.emit()
            self.said.emit(Message(tr("That edit was not made, since the next plan is being made from this one.")))
        else:
            self._jobs.add(Job(tr("Measuring the edit"), begin, done))

    def _replace(self, bench: _Bench, prepared: PreparedPlan, selected: Collection[int]) -> bool:
        """False if the plan has left the project meanwhile."""
        run = self._runs.find(bench.run_id)
        if run is None:
            return False
        if bench.editor and not bench.editor.serves(prepared.plan):
            bench.editor = None
        if self._runs.replace(run, prepared) is self._runs.current:
            self.edited.emit(selected)
        return True

    def _bench(self) -> _Bench:
        run_id = self._runs.current.id if self._runs.current else ""
        return self._benches.setdefault(run_id, _Bench(run_id))

    def _follow_runs(self) -> None:
        """Only the plan that is shown keeps its editor, which holds all its passes."""
        self._benches = {run.id: self._benches[run.id] for run in self._runs.all if run.id in self._benches}
        for bench in self._benches.values():
            if self._runs.find(bench.run_id) is not self._runs.current and not self._jobs.changing():
                bench.editor = None

    def _fail(self, error: PlannerError) -> None:
        self.gaveUp.emit()
        if not isinstance(error, Cancelled):
            self.said.emit(Message(str(error)))


def _numbers(plan: Plan, ids: Collection[int]) -> list[int]:
    numbers = {strip.id: strip.number for strip in plan.strips}
    if gone := set(ids) - set(numbers):
        raise InputError(
            tr("These strips are no longer to fly, and cannot be edited: {ids}.").format(ids=id_list(gone))
        )
    return [numbers[strip_id] for strip_id in ids]
