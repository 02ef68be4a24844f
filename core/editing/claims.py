"""A plan's bounds last only while they are true of it."""

from __future__ import annotations

from dataclasses import replace

from ..campaign.brief import lost_clouds
from ..common.invariants import holds
from ..model import Plan, Premises, take_of


def with_claims(after: Plan, before: Plan) -> Plan:
    """Give a changed plan the bounds of the plan before, if they still hold.

    More locks and more ruled-out passes only narrow the choice. Any that is let go, and any result, may widen it.
    """
    premises = before.premises or _premises(before)
    now = _premises(after)
    narrower = set(premises.held) <= set(now.held) and set(premises.excluded) <= set(now.excluded)
    if not narrower or not same_history(after, before) or lost_clouds(before):
        return without_claims(after)
    fewest, most = before.strips_lower_bound, before.coverage_upper_bound
    strips, covered = len(after.strips), after.rates.area_coverage
    if fewest is not None and after.target_met:
        true = holds(fewest <= strips, f"An edited plan of {strips} strips beats its lower bound of {fewest}.")
        fewest = fewest if true else None
    if most is not None:
        true = holds(covered <= most, f"An edited plan that covers {covered} beats its upper bound of {most}.")
        most = most if true else None
    after = replace(after, cost_lower_bound=before.cost_lower_bound, scenes_lower_bound=before.scenes_lower_bound)
    return replace(after, strips_lower_bound=fewest, coverage_upper_bound=most, premises=premises)


def without_claims(plan: Plan) -> Plan:
    """For a plan whose results or ruled-out passes have changed, until it is compared with the plan before."""
    plan = replace(plan, cost_lower_bound=None, scenes_lower_bound=None)
    return replace(plan, strips_lower_bound=None, coverage_upper_bound=None, premises=None)


def same_history(one: Plan, other: Plan) -> bool:
    """Whether they have the same results and scenes, and so the same ground left for strips to cover."""
    return (one.history, one.past_orders, one.scenes) == (other.history, other.past_orders, other.scenes)


def _premises(plan: Plan) -> Premises:
    return Premises(tuple(take_of(strip) for strip in plan.strips if strip.held), plan.excluded)
