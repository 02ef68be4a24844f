"""A plan's problem, built again so that its strips can be changed and measured."""

from __future__ import annotations

import time
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property

from shapely.geometry import Polygon

from ..campaign.brief import brief_of
from ..campaign.campaign import Campaign, campaign_of, unused_ids
from ..campaign.progress import progress_of
from ..common.geometry import union
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..common.names import id_list, money
from ..errors import InputError
from ..model import ORDERED, Plan, Strip, Take, take_of
from ..orbits.rules import same_pass
from ..passes.opportunity import Opportunity, describe
from ..passes.survey import describe_all, spot_region, with_gaps
from ..problem.preparation import set_up
from ..problem.problem import Problem
from ..results.measure import measure
from ..solver.evaluator import Evaluator
from ..solver.tg_gha.triple_grid import Layout, lay_out
from .claims import same_history, with_claims
from .draft import PlanDraft

_OF_WHOLE_PASS = ("start_utc", "end_utc", "reachable_coverage", "gap_coverage")


class Editor:
    """Building one takes as long as finding the passes. It serves a plan, and those made of it by moving strips."""

    def __init__(self, plan: Plan, monitor: Monitor, own_grids: bool = True) -> None:
        """Without `own_grids`, for a plan whose ground has changed, the grids are chosen anew."""
        self._planned, self._own_grids = plan, own_grids
        self.problem = _set_up(plan, monitor)
        self._passes: list[Opportunity] | None = None
        self.draft(plan)  # a stored lock that cannot be flown is refused now, and not in the middle of a drag

    def serves(self, plan: Plan) -> bool:
        """Whether the plan has the ground and the passes for which this was built."""
        return plan.excluded == self._planned.excluded and same_history(plan, self._planned)

    def draft(self, plan: Plan) -> PlanDraft:
        """The plan's strips, ready to try others beside them."""
        return PlanDraft(self.problem, _takes(plan), plan.strips)

    def place(self, plan: Plan, take: Take, instead_of: int | None, monitor: Monitor) -> Plan:
        """With a locked strip added last, or in another's place. Raises InputError if it cannot be flown.

        A strip that is moved within its pass keeps its id.
        """
        most = plan.settings.max_strips
        if instead_of is None and most and len(plan.strips) >= most:
            message = tr("The plan is limited to {count} strips. Delete one first, or plan with a higher limit.")
            raise InputError(message.format(count=most))
        at = len(plan.strips) if instead_of is None else instead_of - 1
        replaced = plan.strips[at : at + 1]
        refuse_orders(replaced)
        take = self.draft(plan).checked(take, instead_of)[0]
        moved = [strip.id for strip in replaced if same_pass(take_of(strip), take)]
        takes, strips = _takes(plan), list(plan.strips)
        takes[at : at + 1] = [take]
        strips[at : at + 1] = [_stand_in(take, moved[0] if moved else campaign_of(plan).next_id)]
        after, budget = self._measure(plan, PlanDraft(self.problem, takes, strips), monitor), plan.settings.budget
        if budget is not None and (after.cost or 0.0) > max(budget, plan.cost or 0.0):
            message = tr(
                "The plan would cost {cost}, and its budget is {budget}. Delete a strip first, or plan with more."
            )
            raise InputError(message.format(cost=money(after.cost or 0.0), budget=money(budget)))
        return replace(after, edited=True)

    def delete(self, plan: Plan, numbers: Collection[int], monitor: Monitor) -> Plan:
        """The others keep their ids."""
        refuse_orders([strip for strip in plan.strips if strip.number in numbers])
        kept = replace(plan, strips=tuple(strip for strip in plan.strips if strip.number not in numbers))
        return replace(self._measure(plan, self.draft(kept), monitor), edited=True)

    def measure(self, plan: Plan, monitor: Monitor) -> Plan:
        """With its figures, gaps and warnings made true of its strips again."""
        return self._measure(plan, self.draft(plan), monitor)

    def passes(self, plan: Plan, monitor: Monitor) -> list[Opportunity]:
        """In time order, with their shares of the plan's gaps. Those that are ruled out are among them."""
        if self._passes is None:
            listed = describe_all(self.problem, monitor.stage(0, 0.8))
            listed += [describe(self.problem, overpass) for overpass in self.problem.ruled_out]
            self._passes = sorted(listed, key=lambda item: item.start_utc)
        return with_gaps(self._passes, [gap.geometry for gap in plan.gaps], monitor.stage(0.8, 1))

    def passes_over(self, plan: Plan, spot: tuple[float, float], monitor: Monitor) -> list[Opportunity]:
        """Every pass that can see a spot, in the region or not. Angle, sun and cloud are those of the spot."""
        whole = self.passes(plan, monitor.stage(0, 0.3))
        brief = replace(self.problem.brief, region=spot_region(*spot), campaign=Campaign())
        problem, found = set_up(brief, monitor.stage(0.3, 0.8)), []
        for item in describe_all(problem, monitor.stage(0.8, 1)):
            if any(same_pass(item.take, take) for take in plan.excluded):
                continue
            # Over a region as large as the world, one pass follows straight on another.
            near = [other for other in whole if same_pass(item.take, other.take)]
            same = min(near, key=lambda other: not other.meets(item.take), default=None)
            if same is None:
                found.append(replace(item, reachable_coverage=0.0, gap_coverage=0.0 if plan.gaps else None))
            else:
                shared = {name: getattr(same, name) for name in _OF_WHOLE_PASS}
                found.append(replace(item, geometry=union([same.geometry, item.geometry]), **shared))
        return found

    def _measure(self, plan: Plan, draft: PlanDraft, monitor: Monitor) -> Plan:
        problem, brief = draft.problem, draft.problem.brief
        # The editor may be older than the plan's orders.
        campaign = replace(brief.campaign, lineage=unused_ids(brief.campaign.lineage, campaign_of(plan).lineage))
        problem.orders, problem.brief = plan.all_orders, replace(brief, campaign=campaign)
        edited = measure(Evaluator(problem, monitor), self._layout, draft.boxes, time.perf_counter(), monitor)
        lineage = unused_ids(replace(plan.lineage, key=plan.lineage.key or edited.lineage.key), edited.lineage)
        edited = replace(edited, lineage=lineage, bookings=plan.bookings, edited=plan.edited, archive=plan.archive)
        return with_claims(replace(edited, seconds=plan.seconds, cloud_source=plan.cloud_source), plan)

    @cached_property
    def _layout(self) -> Layout:
        """The plan's own grids, which refinements may have made finer than its settings say."""
        grids, settings = self._planned.grids, self.problem.settings
        if self._own_grids and settings.method != "gha":
            settings = replace(
                settings,
                generated_km=grids.generated.size_km,
                calculation_km=grids.calculation.size_km,
                refined_divisions=grids.refined_divisions,
            )
        return lay_out(replace(self.problem.before_scenes or self.problem, settings=settings, warnings=[]), Monitor())


def refuse_orders(strips: Iterable[Strip]) -> None:
    """Raise InputError if any is ordered: no edit changes an order."""
    if ordered := [strip.id for strip in strips if strip.status == ORDERED]:
        message = tr("That would change these ordered strips: {ids}. Mark them planned first, if the orders are off.")
        raise InputError(message.format(ids=id_list(ordered)))


def _set_up(plan: Plan, monitor: Monitor) -> Problem:
    """With its history and none of its own strips, which each PlanDraft brings."""
    brief, stranded = brief_of(plan), progress_of(plan).stranded_strips
    history = tuple(strip for strip in plan.history if strip not in stranded)
    problem = set_up(replace(brief, campaign=replace(brief.campaign, strips=history)), monitor)
    for one in (problem, problem.before_scenes or problem):
        one.history, one.edited = plan.history, True
    return problem


def _stand_in(take: Take, strip_id: int) -> Strip:
    """A locked strip that has not been measured yet."""
    command = take.satellite, take.start_utc, take.end_utc, take.roll_deg
    return Strip(0, *command, "", "", 0, 0, None, None, 0, 0, 0, None, True, Polygon(), id=strip_id)


def _takes(plan: Plan) -> list[Take]:
    """A faulty lock is taken as it was given, so that it is still known to have moved."""
    given = {(f.take.satellite, f.take.start_utc, f.take.end_utc): f.take for f in plan.lock_faults}
    takes = map(take_of, plan.strips)
    return [given.get((take.satellite, take.start_utc, take.end_utc), take) for take in takes]
