"""Keeps the form in the QGIS project."""

from __future__ import annotations

import json

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.common.i18n import tr
from ...core.errors import InputError
from .form import Form

ENTRY = ("StripPlanner", "form")
# Version 1 lacks the goal, angles, terrain, buffer and mosaic; 2 the margin, the plan, the selection of acquired
# ground and its cloud limit, corridors, tiles and the columns of clouds; 3 the budget; 4 the archive.
# They then take their defaults.
_VERSION = 5


class FormStore(QObject):
    """A project in which the form was never touched gets no entry."""

    refused = pyqtSignal(str)

    def __init__(self, form: Form) -> None:
        super().__init__(form)
        self._form = form
        self._touched = self._loading = self._unreadable = False
        project = QgsProject.instance()
        project.cleared.connect(self.load)
        project.readProject.connect(self.load)
        project.writeProject.connect(self.save)
        form.changed.connect(self._touch)

    def load(self) -> None:
        """An entry that cannot be read is left as it is, until the user discards it."""
        text, found = QgsProject.instance().readEntry(*ENTRY)
        self._loading, self._unreadable = True, False
        try:
            stored = json.loads(text) if found else {"version": _VERSION}
            if stored["version"] > _VERSION:
                raise InputError(tr("They are from a newer Strip Planner."))
            self._form.restore(stored)
        except (InputError, ValueError, TypeError, KeyError, AttributeError) as error:
            self._unreadable = True
            self._form.restore({})
            reason = error if isinstance(error, InputError) else tr("They are damaged.")
            message = tr("This project's settings cannot be read. {reason} While they are kept, the form is not saved.")
            self.refused.emit(message.format(reason=reason))
        finally:
            self._loading = self._touched = False

    def discard(self) -> None:
        self._unreadable = False
        self._touch()

    def save(self) -> None:
        if self._touched and not self._unreadable:
            project, text = QgsProject.instance(), json.dumps({"version": _VERSION, **self._form.state()})
            if project.readEntry(*ENTRY)[0] != text:
                project.writeEntry(*ENTRY, text)

    def _touch(self) -> None:
        if not self._loading:
            self._touched = True
            QgsProject.instance().setDirty(True)
