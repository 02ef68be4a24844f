"""Orders from week to week: their ids, outlines and statuses."""

import os
from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest
from shapely.geometry import Point, box
from shapely.ops import unary_union

from strip_planner.core.campaign.campaign import campaign_of
from strip_planner.core.campaign.progress import progress_of
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.editor import Editor
from strip_planner.core.editing.marking import record
from strip_planner.core.errors import InputError
from strip_planner.core.inputs.masks import with_masks
from strip_planner.core.inputs.region import Part
from strip_planner.core.inputs.statuses import read_statuses, with_statuses
from strip_planner.core.model import STATUSES
from strip_planner.core.outputs.continuing import read_campaign
from strip_planner.core.outputs.files import write_plan
from strip_planner.core.outputs.stored import dump_plan, load_plan
from strip_planner.core.planner import carry_forward

GROUND = Point(11, 45).buffer(0.9)


@pytest.fixture(scope="module", params=["ordered", "strips"])
def first(request, plan, satellite, brief_search):
    """Most of its strips serve several orders."""
    return plan(GROUND, [satellite(number, max_order_km2=2_500, billing=request.param) for number in (0, 1)])


@pytest.fixture(scope="module")
def mown(plan, satellite, brief_search):
    """Its one order needs several strips."""
    return plan(box(10, 44, 10.5, 44.3), [satellite(agile=True, swath_km=14)], goal="passes")


def marked(plan, statuses):
    return record(plan, campaign_of(plan).with_statuses(statuses), Monitor())


def outlines(orders):
    return {order.id: order.geometry.wkb for order in orders}


def siblings(plan):
    """The orders of the strip that has the most."""
    return max(([one for one in plan.orders if strip.id in one.strips] for strip in plan.strips), key=len)


def test_ordered_orders_keep_their_ids_outlines_and_terms_on_newer_orbits(first, check_orders):
    drifted = [
        replace(one, orbit=replace(one.orbit, mean_anomaly_deg=one.orbit.mean_anomaly_deg + 0.2))
        for one in first.satellites
    ]
    statuses = {order.id: "ordered" for order in first.orders}
    later = carry_forward(first, first.settings.start_utc, satellites=drifted, statuses=statuses)
    check_orders(later)
    assert outlines(later.orders) == outlines(first.orders) and {s.status for s in later.strips} == {"ordered"}
    assert [(o.start_utc, o.max_incidence_deg) for o in later.orders] == [
        (o.start_utc, o.max_incidence_deg) for o in first.orders
    ]
    assert later.strips[0].start_utc != first.strips[0].start_utc and later.cost == pytest.approx(first.cost, rel=2e-3)


def test_orders_that_are_only_planned_stay_while_nothing_changes(first):
    sent = siblings(first)[0]
    later = carry_forward(first, first.settings.start_utc, statuses={sent.id: "ordered"})
    assert outlines(later.orders) == outlines(first.orders)
    assert [order.id for order in later.orders if order.status == "ordered"] == [sent.id]


def test_an_id_never_stands_for_another_outline(first, check_orders):
    edited = Editor(first, Monitor()).delete(first, [1], Monitor())
    later = carry_forward(edited, first.settings.start_utc)
    known = {}
    for plan in (first, edited, later):
        check_orders(plan)
        assert all(known.setdefault(key, outline) == outline for key, outline in outlines(plan.orders).items())
    assert len(known) > len(first.orders)


def test_results_by_order_acquire_await_and_give_back_their_own_ground(first, check_orders, km2):
    clear, cloudy, awaited, *_ = siblings(first)
    rest = {order.id: "missed" for order in siblings(first)[3:]}
    statuses = {clear.id: "clear", cloudy.id: "cloudy", awaited.id: "ordered", **rest}
    later = carry_forward(first, first.settings.end_utc, statuses=statuses)
    again = unary_union(check_orders(later))
    share = {one.id: km2(one.geometry.intersection(GROUND)) / km2(GROUND) for one in (clear, awaited)}
    assert later.rates.awaited_coverage == pytest.approx(share[awaited.id], abs=2e-4)
    if clear.billing == "ordered":
        assert later.rates.acquired_coverage == pytest.approx(share[clear.id], abs=2e-4)
    assert f"These orders are awaited, though others of their strips have come back: {awaited.id}." in later.warnings
    assert later.rates.acquired_coverage >= share[clear.id] - 2e-4
    assert again.intersection(cloudy.geometry).area > 0.95 * cloudy.geometry.area
    assert again.intersection(clear.geometry.union(awaited.geometry)).area < 0.02 * clear.geometry.area
    assert outlines(later.past_orders) == outlines(first.orders) and not outlines(later.orders).keys() & statuses.keys()
    assert {one.id: one.status for one in later.past_orders if one.id in statuses} == statuses


def test_a_clear_strip_brings_only_what_was_bought_of_it(first, km2):
    strip = min(
        first.strips, key=lambda one: sum(o.area_km2 for o in first.orders if one.id in o.strips) / one.area_km2
    )
    ordered = unary_union([order.geometry for order in first.orders if strip.id in order.strips])
    bought = ordered if first.orders[0].billing == "ordered" else strip.geometry
    after = marked(first, {strip.id: "clear"})
    assert after.rates.acquired_coverage == pytest.approx(km2(bought.intersection(GROUND)) / km2(GROUND), abs=1e-4)
    assert {order.status for order in after.past_orders} == {"clear"}


def test_a_cloud_mask_can_name_an_order(first, km2):
    order = siblings(first)[0]
    clear = campaign_of(first).with_statuses({one.id: "clear" for one in first.orders})
    masked = with_masks(clear, [Part(order.id, GROUND.envelope)], "masks")
    assert sum(km2(strip.clouded) for strip in masked.strips if strip.clouded) == pytest.approx(
        order.area_km2, rel=0.01
    )


def test_a_campaign_whose_orders_all_come_back_clear_is_complete(first):
    later = carry_forward(first, first.settings.end_utc, statuses={order.id: "clear" for order in first.orders})
    assert later.target_met and not later.strips and not later.orders and later.rates.acquired_coverage >= 0.999


def test_marking_an_order_orders_all_its_strips_and_can_be_taken_back(mown):
    (order,) = mown.orders
    after = marked(mown, {order.id: "ordered"})
    assert {strip.status for strip in after.strips} == {"ordered"} and after.orders == (
        replace(order, status="ordered"),
    )
    assert marked(after, {order.id: "planned"}).orders == mown.orders


def test_an_order_of_which_one_strip_is_ordered_is_cut_again_and_named(mown, check_orders):
    after = marked(mown, {mown.strips[0].id: "ordered"})
    check_orders(after)
    assert {order.strips for order in after.orders if order.status == "ordered"} == {(mown.strips[0].id,)}
    assert "ORD-1" not in outlines(after.orders) and any("new orders: ORD-1." in text for text in after.warnings)


def test_an_order_that_is_called_off_is_offered_again_under_a_new_id(first):
    off = siblings(first)[0]
    after = marked(marked(first, {order.id: "ordered" for order in first.orders}), {off.id: "missed"})
    (again,) = (order for order in after.orders if order.status == "planned")
    assert again.id not in outlines(first.orders) and again.area_km2 == pytest.approx(off.area_km2, rel=0.01)
    assert f"These orders are new and not yet sent, though their strips are ordered: {again.id}." in after.warnings
    assert [order.id for order in after.past_orders] == [off.id]


@pytest.mark.parametrize("seed", range(int(os.environ.get("ORDER_SEEDS", 3))))
def test_random_weeks_lose_no_ground_and_no_order(plan, satellite, check_orders, km2, seed):
    rng = np.random.default_rng(seed)
    fleet = [
        satellite(
            number, agile=number == 0 and seed % 3 == 2, max_order_km2=3_000, price_per_km2=1 + number, billing=billing
        )
        for number, billing in enumerate(rng.choice(["ordered", "strips"], 2).tolist())
    ]
    now, known = plan(GROUND, fleet, days=8, goal=["strips", "cheapest"][seed % 2]), {}
    for _ in range(5):
        items = now.orders if rng.random() < 0.7 else now.strips
        given = {one.id: str(rng.choice(STATUSES, p=[0.1, 0.5, 0.2, 0.1, 0.1])) for one in items if rng.random() < 0.3}
        sent = {one.id for one in campaign_of(now).with_statuses(given).orders if one.status in ("clear", "cloudy")}
        start_utc = now.settings.start_utc + timedelta(days=int(rng.integers(3)))
        now = marked(now, given) if rng.random() < 0.5 else carry_forward(now, start_utc, statuses=given)
        ahead, progress = check_orders(now), progress_of(now)
        assert all(known.setdefault(key, outline) == outline for key, outline in outlines(now.all_orders).items())
        assert sent <= outlines(now.past_orders).keys() and len(outlines(now.all_orders)) == len(now.all_orders)
        held = unary_union([*ahead, *(ground for ground in (progress.acquired, progress.awaited) if ground)])
        total = now.rates.total_coverage or now.rates.area_coverage
        assert km2(held.intersection(GROUND)) / km2(GROUND) >= total - 2e-4


def test_folders_and_stored_plans_hold_every_order(first, tmp_path):
    statuses = {order.id: status for order, status in zip(siblings(first), ("clear", "cloudy"))}
    after = marked(first, statuses)
    write_plan(after, tmp_path)
    campaign = read_campaign(tmp_path)
    assert outlines(campaign.orders).keys() == outlines(after.all_orders).keys()
    for read, order in zip(campaign.orders, after.all_orders):
        assert read.geometry.equals(order.geometry) and (read.status, read.strips) == (order.status, order.strips)
    assert campaign.lineage.next_order == after.lineage.next_order
    assert load_plan(dump_plan(after), "stored").all_orders == after.all_orders


@pytest.mark.parametrize(
    "text", ["id,status\nORD-2,ordered\n", "id,status\n ord 2 ,Ordered\n", "Order id,Status\n2,ordered\n"]
)
def test_a_table_gives_statuses_by_order(first, tmp_path, text):
    (tmp_path / "back.csv").write_text(text)
    campaign = with_statuses(campaign_of(first), read_statuses(tmp_path / "back.csv"))
    assert [order.id for order in campaign.orders if order.status == "ordered"] == ["ORD-2"]
    assert [strip.id for strip in campaign.strips if strip.status == "ordered"] == list(first.orders[1].strips)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,status\nORD-999,clear\n", "row 2.*No order has the id ORD-999"),
        ("id,status\nORD-x,clear\n", "row 2.*not an order's id"),
        ("id,status\nORD-1,clear\nord-1,cloudy\n", "row 3.*ORD-1 is cloudy here, and clear"),
        ("id,status,satellite\nORD-1,clear,Other\n", "row 2.*ORD-1 is taken by S"),
        ("id,status,locked\nORD-1,planned,true\n", "row 2.*Only a strip can be locked"),
    ],
)
def test_a_bad_status_by_order_names_its_row(first, tmp_path, text, cause):
    (tmp_path / "back.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        with_statuses(campaign_of(first), read_statuses(tmp_path / "back.csv"))


def test_a_budget_names_what_the_campaign_has_spent_before(first):
    order = first.orders[0]
    bounded = replace(first, settings=replace(first.settings, budget=1e9))
    later = carry_forward(bounded, first.settings.end_utc + timedelta(days=1), statuses={order.id: "clear"})
    assert any(f"earlier orders come to {order.cost:,.2f} more" in warning for warning in later.warnings)
