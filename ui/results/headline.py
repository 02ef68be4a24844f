"""The figures and the verdict at the top of the panel."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QWidget

from ...core.common.i18n import tr
from ...core.model import Plan
from ...core.outputs.caveats import design_caveat
from ...core.outputs.figures import changes_title, headline, progress_figures, view_figures
from ...core.outputs.texts import coverage_text
from ...core.outputs.verdict import optimality, verdict
from ..widgets.fields import tooltip
from ..widgets.notices import INFO, Message, MessageList
from ..widgets.parts import page_layout, plain_label

_TILES, _PROGRESS_TILES = 3, 4  # the other figures share two lines


class Headline(QWidget):
    """Once strips have been flown or missed, its large figures are the campaign's progress."""

    def __init__(self) -> None:
        super().__init__()
        self._plan: Plan | None = None
        self._tiles = [(QLabel(), QLabel()) for _ in range(_PROGRESS_TILES)]
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        for column, (value, name) in enumerate(self._tiles):
            value.setStyleSheet(f"font-size: {self.font().pointSizeF() * 1.4:.0f}pt; font-weight: bold;")
            grid.addWidget(value, 0, column, Qt.AlignmentFlag.AlignCenter)
            grid.addWidget(name, 1, column, Qt.AlignmentFlag.AlignCenter)
        lines = [plain_label(name) for name in ("planFigures", "viewFigures", "verdict", "designCaveat", "planChanges")]
        self._rest, self._view, self._verdict, self._caveat, self._changes = lines
        for label in (self._rest, self._view, self._changes):
            label.setTextFormat(Qt.TextFormat.RichText)
        self._caveat.setText(tr("Design orbits: these times are not real passes."))
        self._caveat.setStyleSheet("QLabel { font-style: italic; }")
        self._changes.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self._changes.linkActivated.connect(self._list_changes)
        layout = page_layout(self, 0)
        layout.setSpacing(2)
        layout.addLayout(grid)
        for label in lines:
            label.setAlignment(Qt.AlignmentFlag.AlignHCenter)
            layout.addWidget(label)

    def show_plan(self, plan: Plan) -> None:
        self._plan, figures, tiles = plan, headline(plan), len(progress_figures(plan)) or _TILES
        for labels, figure in zip(self._tiles, figures):
            for label, text in zip(labels, (figure.text, figure.label)):
                label.setText(text)
                label.setToolTip(tooltip(figure.help))
                label.setVisible(labels in self._tiles[:tiles])
        view = view_figures(plan)
        rest = [figure for figure in figures[tiles:] if figure not in view]
        for label, line in ((self._rest, rest), (self._view, view)):
            each = (f"{escape(figure.label)} <b>{escape(figure.text)}</b>".replace(" ", "&nbsp;") for figure in line)
            label.setText(" &nbsp; ".join(each))
            label.setToolTip(tooltip(" ".join(f"{figure.label}: {figure.help}" for figure in line)))
            label.setVisible(bool((plan.strips or plan.scenes) and line))
        self._verdict.setText(" ".join(_outcome(plan)))
        # It has a line of its own, so that no warning crowds it out.
        caveat = design_caveat(plan)
        self._caveat.setToolTip(tooltip(caveat))
        self._caveat.setVisible(bool(caveat))
        self._changes.setText(f'<a href="changes">{escape(changes_title(plan))}</a>')
        self._changes.setVisible(bool(plan.lineage.changes))

    def _list_changes(self) -> None:
        if self._plan:
            changes = [Message(sentence, INFO) for sentence in self._plan.lineage.changes]
            MessageList(changes_title(self._plan), changes, self).open()


def _outcome(plan: Plan) -> list[str]:
    sentences, rates = [verdict(plan), optimality(plan)], plan.rates
    if (
        rates.total_coverage is not None
        and plan.archive is None
        and not plan.history
        and (plan.strips or plan.target_met)
    ):
        sentences.append(tr("With acquired ground: {share}.").format(share=coverage_text(rates.total_coverage)))
    if rates.expected_clear_coverage is not None:
        text = tr("Expected clear, of what is left: {share}.") if plan.history else tr("Expected clear: {share}.")
        sentences.append(text.format(share=coverage_text(rates.expected_clear_coverage)))
    if plan.strips and not plan.target_met and not plan.history:
        sentences.append(tr("Reachable: {share}.").format(share=coverage_text(rates.reachable_coverage)))
    if plan.edited:
        sentences.append(tr("Edited by hand."))
    return [sentence for sentence in sentences if sentence]
