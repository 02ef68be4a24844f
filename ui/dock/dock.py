"""The dock: it plans in the background, from the form or from the plan that is shown, and shows the result."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import Qgis, QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget, QShortcut, QTabWidget, QVBoxLayout, QWidget

from ...core.campaign.brief import Brief, brief_of
from ...core.campaign.campaign import campaign_of
from ...core.common.i18n import tr
from ...core.errors import Cancelled, InputError, PlannerError
from ...core.inputs.parsing.column_map import ColumnError
from ...core.model import GoalComparison
from ...core.satellite import fleet_of
from ..layers.prepare import PreparedPlan
from ..request import Request, plan_for_map, prepare_for_map, salvage, salvage_comparison
from ..results.panel import ResultsPanel
from ..results.runs import Run
from ..satellites.updating import newer
from ..widgets.notices import CRITICAL, INFO, Message
from ..widgets.runner import Runner, Work
from .carry_dialog import CarryDialog, Carrying
from .footer import PLAN_KEYS, Footer
from .form import Form
from .goal_choice import GoalChoice
from .inheritance import Inheritance
from .region_veil import hide_regions, note_region
from .store import FormStore


class Dock(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Strip Planner", iface.mainWindow())
        self.setObjectName("StripPlannerDock")
        self._iface = iface
        self.runner = Runner(self)
        self.form = Form(iface)
        self.results = ResultsPanel(iface)
        self.footer = Footer(self.runner)
        self._inheritance = Inheritance(self.form, self.results.runs)
        self._deliver: Callable[[Any], None] = self.results.add_run  # gets the outcome of the work in hand
        self._from_form = True
        self._again: Callable[[], None] = self._plan  # what the form was last asked to do
        self.tabs = QTabWidget(objectName="dockTabs", documentMode=True)
        self.tabs.addTab(self.form, tr("Set up"))
        self.tabs.addTab(self.results, tr("Results"))
        self.goals = GoalChoice(self.tabs, self.results.runs)
        self.setWidget(QWidget())
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 52))  # room for the tables
        layout = QVBoxLayout(self.widget())
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self.tabs, 1)
        layout.addWidget(self.footer)

        self.footer.exampleChosen.connect(self._load_example)
        self.footer.plan.clicked.connect(lambda: self.results.session.after_edits(self._plan))
        self.footer.compare.clicked.connect(lambda: self.results.session.after_edits(self._compare))
        self.goals.page.chosen.connect(lambda goal: self.results.session.after_edits(partial(self._take, goal)))
        self.footer.cancel.clicked.connect(self.runner.cancel)
        QShortcut(PLAN_KEYS, self, self.footer.plan.click, context=Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.runner.succeeded.connect(self._show_outcome)
        self.runner.failed.connect(self._show_failure)
        self.footer.replan.clicked.connect(lambda: self.results.session.after_edits(self._replan))
        self.footer.carry.clicked.connect(lambda: self.results.session.after_edits(self._ask_to_carry))
        self.results.inputsRequested.connect(self._load_inputs)
        self.results.runShown.connect(self._show_results)
        self.results.failed.connect(self.footer.notices.tell)
        self.results.runs.changed.connect(self._follow_plan)
        self.tabs.currentChanged.connect(self._follow_tab)
        self._inheritance.changed.connect(self._show_inheritance)
        QgsProject.instance().cleared.connect(self._forget_run)
        self._store = FormStore(self.form)
        self._store.refused.connect(self._show_refusal)
        self._store.load()
        self._show_inheritance()

    def open(self) -> None:
        """As a tab beside any panel in the same place: half of a laptop's height is too little."""
        window = self.parentWidget()
        if self.isHidden() and not self.isFloating() and not window.tabifiedDockWidgets(self):
            for other in window.findChildren(QDockWidget):
                docked = other.isVisible() and not other.isFloating()
                if docked and window.dockWidgetArea(other) == window.dockWidgetArea(self):
                    window.tabifyDockWidget(other, self)
                    break
        self.setUserVisible(True)

    def shutdown(self) -> None:
        self.runner.shutdown()
        self._store.save()  # for a reload of the plugin
        self.form.shutdown()
        self.results.shutdown()

    def _load_example(self, key: str) -> None:
        self.tabs.setCurrentWidget(self.form)
        if self.form.load_example(key):
            self.footer.notices.drop_news()
            self.footer.plan.setFocus()

    def _load_inputs(self, run: Run) -> None:
        self.tabs.setCurrentWidget(self.form)
        if self.form.load_inputs(run.plan):
            self.form.belong_to(run.id)
        else:
            self.tabs.setCurrentWidget(self.results)

    def _request(self) -> Request | None:
        """None while other work runs, or if the form has a fault, which is then shown."""
        if self.runner.busy:
            return None
        self.footer.notices.drop_news()
        self._from_form = True
        try:
            return self._inheritance.completed(self.form.request())
        except PlannerError as error:
            self._show_failure(error)
            return None

    def _plan(self) -> None:
        self._again = self._plan
        if request := self._request():
            made = partial(self._inheritance.passed_to, self._inheritance.origin())
            self._start_plan(request.run, made, continuing=request.campaign is not None)

    def _compare(self) -> None:
        self._again = self._compare
        if request := self._request():
            show = partial(self.goals.show, origin=self._inheritance.origin())
            self._start(request.compare, show, continuing=request.campaign is not None)

    def _take(self, goal: str) -> None:
        if run := self.goals.taken(goal):
            self.results.show_run(run)
            self.tabs.setCurrentWidget(self.results)
        elif not self.runner.busy and (offer := self.goals.on_offer(goal)):
            (plan, origin), self._from_form = offer, False

            def made(new: Run) -> None:
                self.goals.note_taken(goal, new)
                self._inheritance.passed_to(origin, new)
                if self.form.run_id == new.id:  # so that Plan coverage goes on with the goal that was chosen
                    self.form.settings.fields["goal"].put(goal)

            self._start_plan(partial(prepare_for_map, plan), made, continuing=origin.parent is not None)

    def _replan(self) -> None:
        if (run := self.results.runs.current) and not self.runner.busy:
            brief, self._from_form = self._brief(run), False

            def made(new: Run) -> None:
                if self.form.run_id == run.id:
                    self.form.belong_to(new.id)

            self._start_plan(lambda monitor: plan_for_map(brief.after_results(), monitor), made)

    def _ask_to_carry(self) -> None:
        if (run := self.results.runs.current) and not run.plan.satellites:
            text = tr("Scenes alone have no dates to carry forward. To add new images, tick satellites in Set up.")
            self.results.notices.tell(Message(text, INFO))
        elif run and not self.runner.busy:
            earliest_utc = campaign_of(run.plan).after_results_utc
            dialog = CarryDialog(run.plan, earliest_utc, self.form.ticked_satellites(), self)
            dialog.answered.connect(partial(self._carry, run))
            dialog.open()

    def _carry(self, run: Run, carrying: Carrying) -> None:
        def made(_: Run) -> None:
            if self.form.run_id == run.id:  # its dates and orbits are now out of date
                self.form.belong_to("")

        self._from_form = False
        self._start_plan(partial(carrying.run, self._brief(run)), made)

    def _brief(self, run: Run) -> Brief:
        """All that the next plan is made from. Nothing in it comes from the form."""
        brief = brief_of(self.results.runs.with_unused_ids(run.plan), run.label)
        return brief.within(brief.campaign, self.results.runs.campaigns())

    def _start_plan(self, work: Work, made: Callable[[Run], None], continuing: bool = True) -> None:
        """`made` is told of the plan, once that is in the project."""

        def add(prepared: PreparedPlan) -> None:
            self.results.add_run(prepared)
            made(self.results.runs.all[-1])

        self._start(work, add, continuing)

    def _start(self, work: Work, deliver: Callable[[Any], None], continuing: bool) -> None:
        self._deliver = deliver
        for notices in (self.footer.notices, self.results.notices):
            notices.drop_news()
        self.runner.start(tr("Planning coverage"), work)
        self.results.session.frozen = continuing
        self.goals.page.setEnabled(False)
        self.footer.refresh()

    def _end_run(self) -> None:
        self.results.session.frozen = False
        self.goals.page.setEnabled(True)
        self.footer.refresh()

    def _show_outcome(self, outcome: PreparedPlan | GoalComparison) -> None:
        self._end_run()
        self._deliver(outcome)

    def _show_results(self) -> None:
        self.form.region.hide_selection()
        for choice in (self.form.region.choice, self.form.archive.choice):
            note_region(choice.currentLayer())
        self.tabs.setCurrentWidget(self.results)
        self._follow_tab()

    def _shows_plan(self) -> bool:
        return self.tabs.currentWidget() is self.results and self.results.runs.current is not None

    def _follow_tab(self) -> None:
        hide_regions(self._iface, self._shows_plan())
        self._follow_plan()

    def _follow_plan(self) -> None:
        """A user who has just updated the orbits may expect Re-plan to use them."""
        self.footer.serve_results(self._shows_plan())
        plan, advice = self.results.current_plan(), []
        if plan is None and not self.results.runs.busy():
            hide_regions(self._iface, False)
        elif plan and self._shows_plan() and newer(fleet_of(plan.satellites), self.form.ticked_satellites()).orbits:
            text = tr("Set up has newer orbits than this plan. Re-plan keeps the plan's own.")
            advice.append(Message(text, INFO, tr("Carry forward") + "…", self.footer.carry.click))
        self.results.advise(advice)

    def _show_inheritance(self) -> None:
        self.footer.notices.stand(self._inheritance.messages())

    def _show_failure(self, error: PlannerError) -> None:
        """An error of the form goes next to its cause, and any other to the tab that is open."""
        from_form, continuing = self._from_form, self.results.session.frozen
        self._end_run()
        notices = self.results.notices if self._shows_plan() else self.footer.notices
        if isinstance(error, Cancelled) and error.comparison:
            keep = partial(self._start, partial(salvage_comparison, error.comparison), self._deliver, continuing)
            notices.tell(Message(tr("Comparing was stopped."), INFO, tr("Show the best plans so far"), keep))
        elif isinstance(error, Cancelled) and error.best:
            keep = partial(self._start, partial(salvage, error.best), self._deliver, continuing)
            notices.tell(Message(tr("Planning was stopped."), INFO, tr("Keep the best plan so far"), keep))
        elif isinstance(error, Cancelled):
            notices.tell(Message(tr("Planning was stopped before it had a plan."), INFO))
        elif isinstance(error, InputError) and error.field and from_form:
            self.setUserVisible(True)
            self.tabs.setCurrentWidget(self.form)
            self.form.show_error(error)
            if isinstance(error, ColumnError) and error.field == "archive":
                self.form.archive.ask_fields(then=self._again)
        else:
            self.setUserVisible(True)
            notices.tell(Message(str(error), CRITICAL))

    def _show_refusal(self, text: str) -> None:
        def discard() -> None:
            self._store.discard()
            self.form.notice.clear()

        self.form.notice.say(text, Qgis.MessageLevel.Warning, tr("Discard them"), discard)

    def _forget_run(self) -> None:
        """A plan for one project must not land in the next."""
        self.runner.abandon()
        self._end_run()
        self.footer.notices.drop_news()
        self.form.notice.clear()
        self.tabs.setCurrentWidget(self.form)
        self.goals.forget()
