"""The last comparison of goals: its tab, which of its plans have been taken, and whether more may be."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QTabWidget

from ...core.common.i18n import tr
from ...core.model import GoalComparison, Plan
from ...core.outputs.comparison import shared_warnings
from ..results.runs import Run, Runs
from ..widgets.notices import Message
from .goals_page import GoalsPage
from .inheritance import Origin


class GoalChoice(QObject):
    """The tab is there only while there is a comparison. The project keeps the plans that are taken, and no others."""

    def __init__(self, tabs: QTabWidget, runs: Runs) -> None:
        super().__init__(tabs)
        self.page = GoalsPage(tabs)
        self._tabs, self._runs = tabs, runs
        self._offered: tuple[GoalComparison, Origin] | None = None
        self._run_ids: dict[str, str] = {}  # by goal
        runs.changed.connect(self._refresh)

    def show(self, comparison: GoalComparison, origin: Origin) -> None:
        """In place of the one before."""
        self._offered, self._run_ids = (comparison, origin), {}
        self.page.show_comparison(comparison)
        self._refresh()
        if self._tabs.indexOf(self.page) < 0:
            self._tabs.addTab(self.page, tr("Goals"))
        self._tabs.setCurrentWidget(self.page)

    def forget(self) -> None:
        """Drop the comparison, and its tab."""
        self._offered, self._run_ids = None, {}
        self._tabs.removeTab(self._tabs.indexOf(self.page))

    def on_offer(self, goal: str) -> tuple[Plan, Origin] | None:
        """The goal's plan and what it was made from, if it may still be taken."""
        if self._offered is None or self._offered[1].is_outdated(self._runs):
            return None
        return self._offered[0].plans[goal], self._offered[1]

    def taken(self, goal: str) -> Run | None:
        """The project's plan that was taken for this goal, unless it has been removed."""
        return self._runs.find(self._run_ids.get(goal, ""))

    def note_taken(self, goal: str, run: Run) -> None:
        """From now on the goal's button shows this plan."""
        self._run_ids[goal] = run.id
        self._refresh()

    def _refresh(self) -> None:
        if self._offered:
            comparison, origin = self._offered
            names = {goal: run.label for goal in comparison.plans if (run := self.taken(goal))}
            self.page.offer(names, may_take=not origin.is_outdated(self._runs))
            self.page.notices.stand(self._messages(comparison, origin))

    def _messages(self, comparison: GoalComparison, origin: Origin) -> Iterator[Message]:
        if origin.parent and origin.is_outdated(self._runs):
            text = tr(
                "These plans go on from {plan}, which has since been changed, continued or removed. "
                "To take one, compare goals again."
            )
            yield Message(text.format(plan=origin.parent.label))
        if comparison.stopped:
            yield Message(tr("Comparing was stopped early: these are the best plans found by then."))
        yield from map(Message, shared_warnings(comparison))
