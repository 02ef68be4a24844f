"""Locks, statuses, cloud masks and ruled-out passes. Each takes a plan and gives another, true in all its figures."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import datetime
from typing import cast

from ..campaign.campaign import Campaign, campaign_of, in_time, is_ahead
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import MISSED, ORDERED, PLANNED, Order, Plan, Strip, Take, take_of
from ..orbits.propagation import PropagationError
from ..orbits.rules import same_pass
from ..problem.refitting import Refitter
from ..problem.replanning import take_from
from .claims import with_claims, without_claims
from .editor import Editor, refuse_orders
from .scenes import without_delivered


def set_locks(plan: Plan, ids: Collection[int], locked: bool) -> Plan:
    """Lock or unlock strips that are still to fly."""
    return _with_marks(plan, [replace(strip, locked=locked) if strip.id in ids else strip for strip in plan.strips])


def record(plan: Plan, campaign: Campaign, monitor: Monitor) -> Plan:
    """Take over the statuses and cloud masks that the user has given to the plan's own campaign.

    A strip that has come back goes into the history. Nothing new is planned.
    """
    start_utc, to_fly = cast(datetime, plan.settings.start_utc), {strip.id for strip in plan.strips}
    was = {strip.id: strip.status for strip in plan.all_strips}
    strips, history, returning = [], [], []
    for strip in campaign.strips:
        if strip.id in to_fly and strip.status in (PLANNED, ORDERED):
            strips.append(strip)
        elif is_ahead(strip, start_utc) and strip.status != was[strip.id]:
            returning.append(strip)
        else:
            history.append(replace(strip, status=MISSED) if strip.status == PLANNED else strip)
    ahead, past = campaign.orders[: len(plan.orders)], campaign.orders[len(plan.orders) :]
    statuses = {strip.id: strip.status for strip in strips}
    whole = all(_stands(order, statuses) for order in ahead)
    if not returning and in_time(history) == plan.history and past == plan.past_orders and whole:
        return _with_marks(replace(plan, orders=ahead), strips)
    # Measuring sorts the orders anew. Until then all count as past, since the history's ground depends on them.
    changed = replace(without_claims(plan), strips=tuple(strips), history=in_time(history))
    changed = without_delivered(replace(changed, orders=(), past_orders=campaign.orders), plan.orders, monitor)
    editor = Editor(changed, monitor.stage(0, 0.5), own_grids=False)
    for strip in in_time(returning):
        changed = replace(changed, strips=(*changed.strips, _brought_back(editor, changed, strip, monitor)))
    return with_claims(editor.measure(changed, monitor.stage(0.5, 1)), plan)


def rule_out(plan: Plan, takes: Sequence[Take], monitor: Monitor) -> Plan:
    """Close the passes in which the takes lie. Their strips leave the plan."""
    excluded = list(plan.excluded)
    for take in takes:
        excluded += [] if in_passes(take, excluded) else [take]
    leaving = [strip for strip in plan.strips if in_passes(take_of(strip), takes)]
    refuse_orders(leaving)
    strips = tuple(strip for strip in plan.strips if strip not in leaving)
    changed = replace(plan, strips=strips, excluded=tuple(excluded), edited=plan.edited or bool(leaving))
    return _measured(changed, plan, monitor)


def allow(plan: Plan, takes: Sequence[Take], monitor: Monitor) -> Plan:
    """Open the passes in which the takes lie again."""
    return _measured(replace(plan, excluded=tuple(t for t in plan.excluded if not in_passes(t, takes))), plan, monitor)


def in_passes(take: Take, others: Sequence[Take]) -> bool:
    """Whether it lies in the pass of any of the others."""
    return any(same_pass(take, other) for other in others)


def _stands(order: Order, statuses: dict[int, str]) -> bool:
    """Whether an order is still to send, or has gone out with all its strips. Any other must be cut again."""
    if order.status == ORDERED:
        return all(statuses.get(key) == ORDERED for key in order.strips)
    return order.status == PLANNED


def _measured(changed: Plan, before: Plan, monitor: Monitor) -> Plan:
    changed = replace(without_claims(changed), lineage=replace(changed.lineage, next_id=campaign_of(before).next_id))
    return with_claims(Editor(changed, monitor.stage(0, 0.5)).measure(changed, monitor.stage(0.5, 1)), before)


def _with_marks(plan: Plan, strips: Sequence[Strip]) -> Plan:
    """The same footprints, so nothing needs measuring. A strip that is let go has no lock to find fault with."""
    freed = {(strip.satellite, strip.start_utc) for strip in strips if not strip.held}
    gone = [fault for fault in plan.lock_faults if (fault.take.satellite, fault.take.start_utc) in freed]
    gone = [fault for fault in gone if fault.reason != "breaks_limits"]  # locked or not, it cannot be flown
    said = {fault.message for fault in gone}
    changed = replace(
        plan,
        strips=tuple(strips),
        lock_faults=tuple(fault for fault in plan.lock_faults if fault not in gone),
        warnings=tuple(warning for warning in plan.warnings if warning not in said),
    )
    return with_claims(changed, plan)


def _brought_back(editor: Editor, plan: Plan, strip: Strip, monitor: Monitor) -> Strip:
    """A strip of the history, with the command that takes its ground on the plan's orbits."""
    draft = editor.draft(plan)
    problem, most = draft.problem, plan.settings.max_strips
    try:
        refitter = Refitter(problem, problem.flights[strip.satellite], [strip], draft.boxes, monitor)
        (box,) = refitter.whole()
    except (KeyError, PropagationError):
        box = None
    if box is None or len(plan.strips) == most or in_passes(take_of(strip), plan.excluded):
        message = tr("Strip {id} no longer fits into this plan, so it cannot be planned or ordered again.")
        raise InputError(message.format(id=strip.id))
    problem.passes.append(refitter.overpass)
    return replace(strip, **vars(take_from(problem, box)))
