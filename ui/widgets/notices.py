"""Many messages in the room of one: the most serious is shown, and the rest are a click away."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable

from qgis.core import Qgis
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFrame, QScrollArea, QVBoxLayout, QWidget

from ...core.common.i18n import tr
from .notice import Notice
from .parts import page_layout, tool_button

CRITICAL, WARNING = Qgis.MessageLevel.Critical, Qgis.MessageLevel.Warning
SUCCESS, INFO = Qgis.MessageLevel.Success, Qgis.MessageLevel.Info
_SEVERITY = {CRITICAL: 2, WARNING: 1}
_MOST_LETTERS = 220  # about four lines of the dock
_NEWS_MS = 10_000
_SENTENCE_END = re.compile(r"(?<=[.!?]) (?=[A-Z“])|(?<=。)")


@dataclass(frozen=True)
class Message:
    """Plain text, with at most one button that acts on it."""

    text: str
    level: Any = WARNING
    button: str = ""
    action: Callable[[], Any] | None = None


class Notices(Notice):
    """Standing messages hold for as long as their cause. News answers the user's last action, and so comes first."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._standing: list[Message] = []
        self._news: Message | None = None
        self._news_leads = False
        self._more = tool_button(f"{name}More", tr("Show every message in full"), "…")
        self._more.clicked.connect(self._open_list)
        self.layout().addWidget(self._more)
        self._ageing = QTimer(self, singleShot=True, interval=_NEWS_MS, timeout=self._step_back)

    def messages(self) -> list[Message]:
        """The one that is shown, and then the others."""
        news = [self._news] if self._news else []
        ranked = sorted([*news, *self._standing], key=lambda message: -_SEVERITY.get(message.level, 0))
        return sorted(ranked, key=lambda message: not (self._news_leads and message is self._news))

    def stand(self, messages: Iterable[Message]) -> None:
        """In place of those that stood before. Among equally serious ones, the order holds."""
        self._standing = list(messages)
        self._show()

    def tell(self, message: Message, *, leads: bool = True) -> None:
        """In place of the last news. Unless it `leads`, it takes its rank among the standing messages at once."""
        self._news, self._news_leads = message, leads
        self._ageing.start()
        self._show()

    def drop_news(self) -> None:
        """For when it has been read, or no longer holds."""
        self._news = None
        self._show()

    def _step_back(self) -> None:
        self._news_leads = False
        self._show()

    def _show(self) -> None:
        messages = self.messages()
        if not messages:
            self.clear()
            return
        first = messages[0]
        opening = _opening(first.text)
        self.say(opening, first.level, first.button, first.action)
        self._more.setText(f"+{len(messages) - 1}" if messages[1:] else tr("More"))
        self._more.setVisible(len(messages) > 1 or opening != first.text)

    def _open_list(self) -> None:
        MessageList(tr("Messages"), self.messages(), self).open()


class MessageList(QDialog):
    """Each message in full, with its button."""

    def __init__(self, title: str, messages: Iterable[Message], parent: QWidget) -> None:
        super().__init__(parent.window(), objectName="messageList", windowTitle=title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        page = QWidget()
        rows = page_layout(page, 0)
        for message in messages:
            rows.addWidget(notice := Notice("listedMessage"))
            notice.say(message.text, message.level, message.button, message.action and partial(self._act, message))
        rows.addStretch()
        scroller = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        scroller.setWidget(page)
        buttons = QDialogButtonBox(rejected=self.reject)
        buttons.addButton(tr("Close"), QDialogButtonBox.ButtonRole.RejectRole).setDefault(True)
        layout = QVBoxLayout(self)
        layout.addWidget(scroller)
        layout.addWidget(buttons)
        line = self.fontMetrics().height()
        self.resize(32 * line, min(rows.heightForWidth(29 * line) + 5 * line, 30 * line))

    def _act(self, message: Message) -> None:
        self.accept()
        if message.action:
            message.action()


def _opening(text: str) -> str:
    """As many whole sentences as fit, and always the first. A Chinese character is as wide as two letters."""
    ends = [*(match.start() for match in _SENTENCE_END.finditer(text)), len(text)]
    fitting = [end for end in ends if sum(1 + (letter > "\u2e7f") for letter in text[:end]) <= _MOST_LETTERS]
    return text[: max(fitting, default=ends[0])]
