"""The most coverage for at most so much money."""

from dataclasses import replace

import pytest
from shapely.geometry import Point, box

from strip_planner.core import planner
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.editor import Editor
from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.model import Area, Region, take_of

GROUND = Point(11, 45).buffer(0.9)
TERMS = {
    "orders": [{"min_order_km2": 100}, {"price_per_km2": 5, "swath_km": 90}],
    "whole strips": [{"billing": "strips"}, {"billing": "strips", "price_per_km2": 3, "min_length_km": 40}],
    "fees": [
        {"price_per_km2": None, "price_per_strip": 100},
        {"price_per_km2": 0, "price_per_strip": 450, "swath_km": 120},
    ],
    "steered": [{"agile": True, "price_per_strip": 200}],
}


@pytest.mark.parametrize("terms", TERMS)
def test_a_budget_is_kept_and_more_money_never_covers_less(plan, satellite, check_orders, terms):
    fleet = [satellite(number, **figures) for number, figures in enumerate(TERMS[terms])]
    whole, covered = plan(GROUND, fleet, days=7), [0.0]
    for share in (0, 0.2, 0.5, 0.51, 0.9, 1):
        found = plan(GROUND, fleet, days=7, budget=share * whole.cost)
        check_orders(found)
        assert (found.cost or 0) <= share * whole.cost
        assert found.rates.area_coverage >= max(covered[-1], 0.5 * share if share > 0.2 else 0)
        covered.append(found.rates.area_coverage)
    assert found.strips == whole.strips and found.strips_lower_bound == whole.strips_lower_bound


def test_a_budget_buys_the_cheap_ground_and_says_what_the_rest_costs(plan, satellite, km2):
    fleet = [satellite(0), satellite(1, price_per_km2=5, swath_km=250)]
    found = plan(GROUND, fleet, budget=km2(GROUND))
    assert found.rates.area_coverage == pytest.approx(0.5, abs=0.006) and not found.target_met
    assert {gap.reason for gap in found.gaps} == {"budget"} and found.strips_lower_bound is None
    assert "over the budget" in found.warnings[0] and "The cheapest plan found without it costs" in found.warnings[1]
    assert found.settings.goal == "strips"


@pytest.mark.parametrize("billing", ["ordered", "strips"])
def test_a_budget_goes_to_the_ground_of_the_highest_priority(plan, satellite, km2, billing):
    town = box(11.3, 45.3, 11.6, 45.5)
    region = Region((Area("Province", GROUND), Area("Town", town, 50)))
    found = plan(region, [satellite(0, billing=billing), satellite(1, billing=billing)], budget=2 * 4 * km2(town))
    assert found.areas[1].area_coverage > 0.97 and found.rates.area_coverage < 0.15


def test_a_budget_too_small_for_the_best_buy_takes_the_next(plan, satellite):
    narrow, wide = {"swath_km": 20, "price_per_strip": 100}, {"swath_km": 250, "price_per_strip": 300}
    fleet = [satellite(number, price_per_km2=0, **figures) for number, figures in enumerate((narrow, wide))]
    assert [strip.satellite for strip in plan(GROUND, fleet, days=7, goal="cheapest").strips] == ["S1"]
    assert [strip.satellite for strip in plan(GROUND, fleet, days=7, budget=250).strips] == ["S0", "S0"]


def test_a_budget_buys_whole_sites_at_the_minimum_charge(plan, satellite):
    sites = Region(tuple(Area(str(at), Point(10 + 0.1 * (at % 4), 42 + 0.5 * at).buffer(0.02)) for at in range(10)))
    found = plan(sites, [satellite(min_order_km2=100)], budget=3.5 * 200)
    assert found.cost == pytest.approx(600) and sorted(area.area_coverage for area in found.areas)[-3] > 0.95


def test_a_budget_under_cloud_is_kept(plan, satellite, check_orders):
    fleet = [satellite(0), satellite(1)]
    lean, rich = (plan(GROUND, fleet, cloud_pct=40, target_pct=90, budget=budget) for budget in (30_000, 70_000))
    check_orders(rich)
    assert 29_000 < lean.cost <= 30_000 and 65_000 < rich.cost <= 70_000
    assert lean.rates.expected_clear_coverage < rich.rates.expected_clear_coverage


def test_what_cannot_keep_a_budget_is_refused_with_the_cause(plan, satellite):
    with pytest.raises(InputError, match="Give S1 a price"):
        plan(GROUND, [satellite(0), satellite(1, price_per_km2=None)], budget=100)
    with pytest.raises(InputError, match="cannot keep to a budget"):
        plan(GROUND, [satellite()], budget=100, method="tg-gha")
    with pytest.raises(InputError, match="budget.*from 0"):
        plan(GROUND, [satellite()], budget=-1)
    lock = take_of(plan(GROUND, [satellite()]).strips[0])
    with pytest.raises(InputError, match="locked and ordered strips cost .*, and the budget is 100"):
        plan(GROUND, [satellite()], locked=[lock], budget=100)


def test_an_edit_may_not_break_the_budget(plan, satellite):
    found = plan(GROUND, [satellite()], budget=5_000)
    days = {strip.start_utc.date() for strip in found.strips}
    more = next(take_of(s) for s in plan(GROUND, [satellite()]).strips if s.start_utc.date() not in days)
    with pytest.raises(InputError, match="its budget is 5,000"):
        Editor(found, Monitor()).place(found, more, None, Monitor())


def test_a_run_that_is_stopped_keeps_the_budget_too(plan, satellite):
    whole, labels = plan(GROUND, [satellite()]), []
    with pytest.raises(Cancelled) as stop:
        planner.plan(
            whole.region,
            whole.satellites,
            replace(whole.settings, budget=whole.cost / 3),
            progress=lambda _, label: labels.append(label),
            cancelled=lambda: "Improving the plan" in labels,
        )
    assert whole.cost / 4 < stop.value.best().cost <= whole.cost / 3
