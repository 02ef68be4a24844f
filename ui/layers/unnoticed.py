"""Changes to the project that do not ask the user to save it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsProject


@contextmanager
def unnoticed(project: QgsProject) -> Iterator[None]:
    """For changes that are made again whenever the project opens, and so need no saving."""
    dirty = project.isDirty()
    yield
    project.setDirty(dirty)
