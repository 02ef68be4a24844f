"""The last check of every plan: whether its strips, as they are written, can be flown."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..common.i18n import tr
from ..common.invariants import holds
from ..common.monitor import Monitor
from ..common.names import id_list
from ..model import LockFault, Strip
from ..orbits.passes import Box
from ..problem.flyable import all_clashes, strip_faults
from ..problem.problem import Problem
from ..problem.replanning import written
from .locks import lock_faults

_MOST_EXPLAINED = 5  # faults; of any more, only the strips are named


def check_plan(
    problem: Problem, boxes: Sequence[Box], strips: Sequence[Strip], monitor: Monitor
) -> tuple[tuple[LockFault, ...], list[str]]:
    """The faults of the locked and ordered strips, and warnings of all others. `boxes` are as `Evaluator.written`.

    The user answers for a lock and for an edit. Any other fault is the planner's, and so a broken invariant.
    """
    found = list(_faults(problem, [written(box) for box in boxes], strips, monitor))
    warnings = [message for _, message in found[:_MOST_EXPLAINED]]
    if more := {strip_id for strip_id, _ in found[_MOST_EXPLAINED:]}:
        warnings.append(tr("These strips have further faults, and cannot be flown: {ids}.").format(ids=id_list(more)))
    most = problem.settings.max_strips
    if most and len(strips) > most:
        message = tr("The plan has {count} strips, and the settings allow {most}.")
        warnings.append(message.format(count=len(strips), most=most))
    if not problem.edited and not holds(not warnings, f"The plan cannot be flown. {' '.join(warnings)}"):
        warnings.append(tr("The planner should not have chosen such strips. Please report this as a bug."))
    return lock_faults(problem, boxes, strips), warnings


def _faults(
    problem: Problem, boxes: Sequence[Box], strips: Sequence[Strip], monitor: Monitor
) -> Iterator[tuple[int, str]]:
    """A strip's id and a warning, for each fault but those that a lock has by itself."""
    seen = {}
    for box, strip in zip(boxes, strips):
        monitor.check()
        if strip.held:
            continue
        faults = strip_faults(problem.passes[box.pass_number], box, problem.settings, problem.origin_s or 0.0)
        seen[box] = faults.seen
        if broken := faults.satellite + faults.settings:
            message = tr("Strip {id} cannot be flown as planned. {faults}")
            yield strip.id, message.format(id=strip.id, faults=" ".join(broken))
    ids = {box: strip.id for box, strip in zip(boxes, strips)}
    for box, clash in all_clashes(problem.passes, boxes, seen):
        message = tr("Strip {id} cannot be flown together with strip {other}. {fault}")
        yield ids[box], message.format(id=ids[box], other=ids[clash.other], fault=clash.message)
