"""The Goals tab: the best plan for each goal, one under another, with their figures in columns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from html import escape

from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from ...core.common.i18n import tr
from ...core.model import GoalComparison
from ...core.outputs.comparison import (
    GoalRow,
    Score,
    best_note,
    goal_name,
    goal_rows,
    left_out_by_reason,
    plan_warnings,
    shared_caveat,
)
from ...core.outputs.figures import dates_text, plan_title
from ...core.outputs.verdict import verdict
from ..widgets.fields import tooltip
from ..widgets.notices import Notices
from ..widgets.parts import page_layout, plain_label

_BEST = "background: rgba(43, 158, 118, 25%); font-weight: bold;"  # translucent, so that it suits any theme
_RULE = "background: rgba(128, 128, 128, 35%);"


class GoalsPage(QWidget):
    """Shows one comparison. It only says which goal's button was pressed."""

    chosen = pyqtSignal(str)  # a goal

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="goalsPage")
        self.notices = Notices("goalsNotice")
        self._title = plain_label("goalsTitle")
        self._buttons: dict[str, QPushButton] = {}
        self._scroller = QgsScrollArea()
        self._scroller.setWidgetResizable(True)
        self._scroller.setFrameShape(QFrame.Shape.NoFrame)
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        layout = page_layout(self, 6)
        for widget in (self._title, self.notices, self._scroller):
            layout.addWidget(widget, widget is self._scroller)
        self.hide()

    def show_comparison(self, comparison: GoalComparison) -> None:
        """In place of the one before."""
        rows, self._buttons = goal_rows(comparison), {}
        self._title.setText(" · ".join(filter(None, [plan_title(rows[0].plan), dates_text(rows[0].plan)])))
        sheet = QWidget()
        layout = page_layout(sheet, 0)
        layout.addLayout(self._grid(rows))
        for reason, goals in left_out_by_reason(comparison).items():
            text = tr("Left out: {goals}. {reason}").format(goals=", ".join(map(goal_name, goals)), reason=reason)
            layout.addWidget(_line("goalsLeftOut", text))
        if note := best_note(rows):
            layout.addWidget(_line("goalsKey", note))
        if in_full := shared_caveat(comparison):
            caveat = _line("goalsCaveat", tr("Design orbits: these times are not real passes."))
            caveat.setStyleSheet("QLabel { font-style: italic; }")
            caveat.setToolTip(tooltip(in_full))
            layout.addWidget(caveat)
        layout.addStretch()
        self._scroller.setWidget(sheet)

    def offer(self, taken: Mapping[str, str], may_take: bool) -> None:
        """`taken` has the names of the project's plans that came from here, by goal."""
        for goal, button in self._buttons.items():
            if goal in taken:
                text, help = tr("Show"), tr("It is in the project, as {plan}.").format(plan=taken[goal])
            else:
                text, help = tr("Take"), tr("Add this plan to the project, and show it on the map.")
            button.setText(text)
            button.setToolTip(tooltip(help))
            button.setAccessibleName(f"{text}: {goal_name(goal)}")
            button.setEnabled(may_take or goal in taken)

    def _grid(self, rows: list[GoalRow]) -> QGridLayout:
        """The dock is narrow, so a goal's name and coverage stand above its other figures."""
        grid = QGridLayout()
        grid.setHorizontalSpacing(2)
        grid.setVerticalSpacing(3)
        measures = [score.measure for score in _in_columns(rows[0].scores)]
        for column, measure in enumerate(measures):
            heading = QLabel(tr(measure.label), wordWrap=True, toolTip=tooltip(tr(measure.help)))
            heading.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom)
            grid.addWidget(heading, 0, column)
            grid.setColumnStretch(column, 1)
        for row in rows:
            top = grid.rowCount()
            grid.addWidget(_rule(), top, 0, 1, -1)
            grid.addLayout(self._head(row), top + 1, 0, 1, -1)
            for column, score in enumerate(() if row.same_as else _in_columns(row.scores)):
                grid.addWidget(_cell(row.goal, score), top + 2, column)
        grid.addWidget(_rule(), grid.rowCount(), 0, 1, -1)
        return grid

    def _head(self, row: GoalRow) -> QHBoxLayout:
        name = _line(f"{row.goal}Goal", goal_name(row.goal))
        name.setStyleSheet("QLabel { font-weight: bold; }")
        outcome = _line(f"{row.goal}Outcome", _outcome(row))
        outcome.setTextFormat(Qt.TextFormat.RichText)
        if warnings := plan_warnings(row.plan):
            outcome.setToolTip(tooltip(" ".join(warnings)))
        button = self._buttons[row.goal] = QPushButton(objectName=f"{row.goal}Take")
        button.clicked.connect(lambda: self.chosen.emit(row.goal))
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(name)
        words.addWidget(outcome)
        head = QHBoxLayout()
        head.addLayout(words, 1)
        head.addWidget(button)
        return head


def _in_columns(scores: Iterable[Score]) -> list[Score]:
    return [score for score in scores if not score.measure.is_coverage]


def _outcome(row: GoalRow) -> str:
    """As rich text."""
    if row.same_as:
        return escape(tr("The same plan as “{goal}”.").format(goal=goal_name(row.same_as)))
    shares = [
        f'{escape(tr(score.measure.label))}&nbsp;<span style="{_BEST if score.best else ""}">{score.text}</span>'
        for score in row.scores
        if score.measure.is_coverage
    ]
    target = escape(verdict(row.plan))
    return (
        " · ".join(shares) + ("<br>" if shares[1:] else " · ") + (target if row.plan.target_met else f"<b>{target}</b>")
    )


def _cell(goal: str, score: Score) -> QLabel:
    cell = QLabel(score.text, objectName=f"{goal}Figure", alignment=Qt.AlignmentFlag.AlignCenter)
    cell.setStyleSheet(f"QLabel {{ padding: 2px 1px; border-radius: 3px; {_BEST if score.best else ''} }}")
    cell.setAccessibleName(f"{goal_name(goal)}: {tr(score.measure.label)} {score.text}")
    cell.setAccessibleDescription(tr("The best") if score.best else "")
    return cell


def _line(name: str, text: str) -> QLabel:
    label = plain_label(name)
    label.setText(text)
    return label


def _rule() -> QWidget:
    rule = QFrame(styleSheet=_RULE)
    rule.setFixedHeight(1)
    return rule
