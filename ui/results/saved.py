"""Plans and their forecasts as properties of the project.

QGIS carries those along in every project format, under any name, and even when the plugin is not there.
"""

from __future__ import annotations

import re
from base64 import b64decode, b64encode
from typing import NamedTuple

from qgis.core import QgsProject

from ...core.campaign.campaign import campaign_of, unused_ids
from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.errors import InputError
from ...core.forecast.model import Forecast
from ...core.forecast.stored import dump_forecast, load_forecast
from ...core.model import Lineage, Plan
from ...core.outputs.stored import load_plan
from ..layers.prepare import PreparedPlan, prepare
from .old_locks import SCOPE, OldLocks


class Saved(NamedTuple):
    id: str
    number: int
    plan: str  # Base64
    forecast: str  # likewise, or empty


def numbers(project: QgsProject) -> dict[str, int]:
    """By id, with those that cannot be read."""
    matches = (re.fullmatch(r"run(\d+)_\w+", key) for key in project.entryList(SCOPE, "runs"))
    return {match[0]: int(match[1]) for match in matches if match}


def read(project: QgsProject, run_id: str, number: int) -> Saved:
    return Saved(run_id, number, *(project.readEntry(SCOPE, f"{key}/{run_id}")[0] for key in ("runs", "forecasts")))


def write_plan(project: QgsProject, run_id: str, prepared: PreparedPlan) -> None:
    """And its campaign's highest ids, which outlast the removal of any of that campaign's plans."""
    project.writeEntry(SCOPE, f"runs/{run_id}", prepared.stored)
    lineage = unused_lineage(project, prepared.plan)
    project.writeEntry(SCOPE, _ids_key(prepared.plan), lineage.next_id)
    project.writeEntry(SCOPE, f"{_ids_key(prepared.plan)}_orders", lineage.next_order)


def unused_lineage(project: QgsProject, plan: Plan) -> Lineage:
    """The plan's, with the lowest ids that no strip or order of its campaign has had in this project."""
    keys = _ids_key(plan), f"{_ids_key(plan)}_orders"
    strip, order = (project.readNumEntry(SCOPE, key)[0] if plan.lineage.key else 0 for key in keys)
    return unused_ids(plan.lineage, campaign_of(plan).lineage, Lineage(next_id=strip, next_order=order))


def write_forecast(project: QgsProject, run_id: str, forecast: Forecast | None) -> None:
    if forecast is None:
        project.removeEntry(SCOPE, f"forecasts/{run_id}")
    else:
        project.writeEntry(SCOPE, f"forecasts/{run_id}", b64encode(dump_forecast(forecast)).decode())


def remove(project: QgsProject, run_id: str) -> None:
    project.removeEntry(SCOPE, f"runs/{run_id}")
    write_forecast(project, run_id, None)


def plan_of(item: Saved) -> Plan:
    """Raises InputError if it cannot be read. Safe in a task."""
    return load_plan(_decoded(item.plan), _source(item))


def load(saved: list[Saved], locks: OldLocks, monitor: Monitor) -> tuple[list[tuple[Saved, PreparedPlan]], list[str]]:
    """Those that can be read, with their share of `locks`, and what is wrong with the rest. Safe in a task."""
    loaded, errors = [], []
    for index, item in enumerate(saved):
        plan, forecast = None, None
        try:
            plan = plan_of(item)
            forecast = load_forecast(_decoded(item.forecast), _source(item)) if item.forecast else None
        except InputError as error:
            errors.append(str(error))
        if plan is not None:
            stage, locked = monitor.stage(index / len(saved), (index + 1) / len(saved)), locks.given_to(plan)
            prepared = prepare(locked, stage, stored=item.plan if locked is plan else "")
            loaded.append((item, prepared.with_forecast(forecast)))
    return loaded, errors


def _source(item: Saved) -> str:
    return tr("this project (Plan {number})").format(number=item.number)


def _ids_key(plan: Plan) -> str:
    return f"ids/campaign_{plan.lineage.key}"


def _decoded(text: str) -> bytes:
    try:
        return b64decode(text)
    except ValueError:
        return b""  # which is then reported as damaged
