"""A plan's bounds last only while they are true of it."""

from __future__ import annotations

from dataclasses import replace

from ..campaign.brief import lost_clouds
from ..model import Plan, Premises, take_of


def with_claims(after: Plan, before: Plan) -> Plan:
    """Give a changed plan the bounds of the plan before, if they still hold.

    More locks and more ruled-out passes only narrow the choice. Any that is let go, and any result, may widen it.
    """
    premises = before.premises or _premises(before)
    now = _premises(after)
    narrower = set(premises.held) <= set(now.held) and set(premises.excluded) <= set(now.excluded)
    if not narrower or not same_history(after, before) or lost_clouds(before):
        return replace(after, strips_lower_bound=None, coverage_upper_bound=None, premises=None)
    fewest, most = before.strips_lower_bound, before.coverage_upper_bound
    if fewest is not None and after.target_met and len(after.strips) < fewest:
        fewest = None
    if most is not None and after.rates.area_coverage > most:
        most = None
    return replace(after, strips_lower_bound=fewest, coverage_upper_bound=most, premises=premises)


def same_history(one: Plan, other: Plan) -> bool:
    """Whether they have the same results, and so the same ground left to cover."""
    return one.history is other.history or one.history == other.history


def _premises(plan: Plan) -> Premises:
    return Premises(tuple(take_of(strip) for strip in plan.strips if strip.held), plan.excluded)
