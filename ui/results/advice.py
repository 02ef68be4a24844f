"""What the user should know of a plan as it stands, beside the other plans of the project."""

from __future__ import annotations

from functools import partial

from ...core.campaign.bookings import standing_orders
from ...core.campaign.campaign import Campaign, campaign_of
from ...core.common.i18n import tr
from ...core.common.names import id_list
from ...core.editing.marking import in_passes
from ...core.model import PLANNED, LockFault, Plan, take_of
from ...core.outputs.caveats import design_caveat
from ...core.problem.booked import double_bookings
from ..editing.session import Session
from ..widgets.notices import CRITICAL, Message


def plan_messages(plan: Plan, others: dict[str, Campaign], session: Session) -> list[Message]:
    """What cannot be flown comes first."""
    bookings = standing_orders(others.items(), campaign_of(plan))
    messages = [Message(text, CRITICAL) for text in double_bookings(plan.strips, plan.satellites, bookings)]
    # Only locks from a project of an earlier release can leave a strip in a pass that is ruled out.
    if closed := [strip for strip in plan.strips if in_passes(take_of(strip), plan.excluded)]:
        text = tr("These strips lie in passes that are ruled out: {ids}.").format(ids=id_list(s.id for s in closed))
        messages.append(
            Message(text, button=tr("Remove"), action=partial(session.rule_out, list(map(take_of, closed))))
        )
    messages += [_fault_message(plan, fault, session) for fault in plan.lock_faults]
    # The caveat is in the headline. What the project's plans have ordered is told as it stands now, not as it stood.
    outdated = double_bookings(plan.strips, plan.satellites, [one for one in plan.bookings if one.plan in others])
    told = {design_caveat(plan), *outdated, *(message.text for message in messages)}
    return [*messages, *(Message(warning) for warning in plan.warnings if warning not in told)]


def _fault_message(plan: Plan, fault: LockFault, session: Session) -> Message:
    """A lock can be released here, and that can be undone. An order cannot."""
    start = fault.take.satellite, fault.take.start_utc
    ids = [s.id for s in plan.strips if (s.satellite, s.start_utc) == start and s.locked and s.status == PLANNED]
    return Message(fault.message, button=tr("Unlock"), action=partial(session.lock, ids, False) if ids else None)
