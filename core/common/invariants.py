"""What must be true unless the planner has a bug, such as that no plan beats its own bound."""

from __future__ import annotations

import logging

# With no handler, as in the command, Python writes errors to standard error. The plugin adds QGIS's message log.
LOG = logging.getLogger("strip_planner")


def holds(condition: bool, message: str) -> bool:
    """Return the condition, and log an error if it is false. `message` tells a developer what went wrong.

    The caller goes on without the false claim, so the user keeps the plan. A test in which this happens fails.
    """
    if not condition:
        LOG.error("Strip Planner has a bug; please report it. %s", message)
    return bool(condition)
