"""The locks and ruled-out passes that releases 1.0 and 1.1 kept for a whole project.

Each goes to the plans that have its strip or its pass. The others stay in the project until the user decides.
"""

from __future__ import annotations

import json
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from qgis.core import QgsProject

from ...core.common.i18n import tr
from ...core.editing.marking import in_passes, set_locks
from ...core.errors import InputError
from ...core.model import AIM_FIELDS, CENTRE_FIELDS, Plan, Take, take_of

SCOPE = "StripPlannerPlans"
_KEY = "constraints"
_VERSION = 2
_PLACES = AIM_FIELDS + CENTRE_FIELDS  # not in version 1


@dataclass(frozen=True)
class OldLocks:
    """False if there are none."""

    locked: tuple[Take, ...] = ()
    excluded: tuple[Take, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.locked or self.excluded)

    def given_to(self, plan: Plan) -> Plan:
        """The very same plan if none is new to it. No strip is added or removed."""
        commands = set(map(_command, self.locked))
        ids = [strip.id for strip in plan.strips if not strip.locked and _command(take_of(strip)) in commands]
        passes = [
            Take(one.satellite, one.start_utc, one.end_utc, 0) for one in plan.passes if one.start_utc and one.end_utc
        ]
        closed = [take for take in self.excluded if in_passes(take, passes) and not in_passes(take, plan.excluded)]
        plan = set_locks(plan, ids, True) if ids else plan
        return replace(plan, excluded=(*plan.excluded, *closed)) if closed else plan

    def beyond(self, plans: list[Plan]) -> OldLocks:
        """Those that none of the plans has."""
        commands = {_command(take_of(strip)) for plan in plans for strip in plan.strips}
        return OldLocks(
            tuple(take for take in self.locked if _command(take) not in commands),
            tuple(take for take in self.excluded if not any(in_passes(take, plan.excluded) for plan in plans)),
        )

    def write(self, project: QgsProject) -> None:
        """In place of the project's."""
        if self:
            saved = {"version": _VERSION, **{name: list(map(vars, takes)) for name, takes in vars(self).items()}}
            project.writeEntry(SCOPE, _KEY, json.dumps(saved, default=datetime.isoformat))
        else:
            project.removeEntry(SCOPE, _KEY)


def read_old_locks(project: QgsProject) -> OldLocks:
    """Raises InputError if they cannot be read."""
    text = project.readEntry(SCOPE, _KEY)[0]
    if not text:
        return OldLocks()
    try:
        saved = json.loads(text)
        if saved["version"] > _VERSION:
            raise ValueError(saved["version"])
        return OldLocks(tuple(map(_take, saved["locked"])), tuple(map(_take, saved["excluded"])))
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        message = tr("The project's locked strips are damaged or from a newer Strip Planner, and are not used.")
        raise InputError(message) from error


def _take(item: dict[str, Any]) -> Take:
    start, end = (datetime.fromisoformat(item[name]) for name in ("start_utc", "end_utc"))
    places = {name: float(item[name]) for name in _PLACES if item.get(name) is not None}
    return Take(item["satellite"], start, end, float(item["roll_deg"]), **places)


def _command(take: Take) -> Take:
    return replace(take, roll_deg=round(take.roll_deg, 3))
