"""What the user must know of a plan's orders: how they changed, and where they may not do."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..campaign.campaign import order_list
from ..common.i18n import tr
from ..common.invariants import holds
from ..common.names import money
from ..model import CLEAR, CLOUDY, ORDERED, PLANNED, Order, Plan
from ..problem.problem import Problem
from ..solver.money.budget import ROUNDING


def with_order_remarks(problem: Problem, plan: Plan) -> Plan:
    """With the warnings on its orders and its budget."""
    warnings = *_changes(problem, plan), *_behind_their_strips(problem, plan), *_clouds(plan), *_budget(plan)
    return replace(plan, warnings=(*plan.warnings, *warnings))


def _changes(problem: Problem, plan: Plan) -> Iterator[str]:
    """Of the orders that have gone out."""
    placed = {order.number: order for order in problem.orders if order.status == ORDERED}
    now = {order.number: order for order in plan.all_orders}
    if gone := [order for order in placed.values() if order.number not in now]:
        message = tr("Only some of the strips of these orders are ordered, so their ground is in new orders: {ids}.")
        yield message.format(ids=order_list(gone))
    if changed := [one for one in plan.orders if one.number in placed and _terms(one) != _terms(placed[one.number])]:
        message = tr("On these orbits, these orders need another window or incidence limit. Tell the vendor: {ids}.")
        yield message.format(ids=order_list(changed))


def _behind_their_strips(problem: Problem, plan: Plan) -> Iterator[str]:
    """Orders that the status of their strips could hide."""
    before = {order.number: order.status for order in problem.orders}
    sent = {strip.id for strip in plan.strips if strip.status == ORDERED}
    flown = {strip.id for strip in plan.history if strip.status in (CLEAR, CLOUDY)}
    of_flown = [order for order in plan.past_orders if flown.intersection(order.strips)]
    new = [one for one in plan.orders if one.status == PLANNED and one.number not in before]
    new = [one for one in new if one.strips and sent >= set(one.strips)]
    for message, orders in (
        (tr("These orders are new and not yet sent, though their strips are ordered: {ids}."), new),
        (
            tr("These orders are awaited, though others of their strips have come back: {ids}."),
            [order for order in of_flown if order.status == ORDERED],
        ),
        (
            tr("These orders were not sent before their strips were taken, so their ground is wanted again: {ids}."),
            [order for order in of_flown if before[order.number] == PLANNED],
        ),
    ):
        if orders:
            yield message.format(ids=order_list(orders))


def _terms(order: Order) -> tuple[object, ...]:
    return order.start_utc, order.end_utc, order.max_incidence_deg


def _clouds(plan: Plan) -> Iterator[str]:
    """One chance of cloud for all the ground says nothing of any one image."""
    expected_pct = {strip.id: strip.cloud_pct or 0.0 for strip in plan.strips}
    doubtful = [order for order in plan.orders if any(expected_pct[key] > order.max_cloud_pct for key in order.strips)]
    if doubtful and plan.settings.cloud_pct is None:
        message = tr(
            "More cloud is expected than these orders allow: {ids}. A vendor may not deliver them. "
            "To take cloudier images, raise “Most cloud in a scene”."
        )
        yield message.format(ids=order_list(doubtful))


def _budget(plan: Plan) -> Iterator[str]:
    budget, cost = plan.settings.budget, plan.cost or 0.0
    if budget is None:
        return
    if cost > budget * (1 + 2 * ROUNDING):
        holds(plan.edited, f"A plan that costs {cost} exceeds its budget of {budget}.")
        yield tr("The plan costs {cost}, which is more than its budget of {budget}.").format(
            cost=money(cost), budget=money(budget)
        )
    if spent := sum(order.cost or 0.0 for order in plan.past_orders if order.status in (ORDERED, CLEAR, CLOUDY)):
        message = tr("The budget is for the strips still to fly. The campaign's earlier orders come to {cost} more.")
        yield message.format(cost=money(spent))
