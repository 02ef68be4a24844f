"""What a plan costs, and how `cheapest` lowers that."""

from dataclasses import replace

import pytest
from shapely.geometry import Point, box
from shapely.ops import unary_union

from strip_planner.core.common.monitor import Monitor
from strip_planner.core.errors import InputError
from strip_planner.core.forecast.forecaster import forecast
from strip_planner.core.forecast.settings import ForecastSettings
from strip_planner.core.inputs.presets import PRESETS, preset_rows, preset_update
from strip_planner.core.inputs.satellites import build_satellites, read_rows
from strip_planner.core.model import Area, Region, take_of
from strip_planner.core.outputs.figures import last_point_text
from strip_planner.core.outputs.report import report_html
from strip_planner.core.results.spending import against_cost, last_point_cost

GROUND = Point(11, 45).buffer(0.9)
SITES = Region(tuple(Area(str(at), Point(10 + 0.05 * at, 43 + 0.6 * at).buffer(0.02)) for at in range(5)))


def test_a_table_without_the_new_columns_pays_for_whole_strips(plan, satellite, check_orders, km2):
    found = plan(GROUND, [satellite(n, billing="strips", price_per_strip=50) for n in (0, 1)])
    check_orders(found)
    assert [strip.cost for strip in found.strips] == pytest.approx(
        [2 * km2(s.geometry) + 50 for s in found.strips], 1e-5
    )


def test_the_ground_ordered_is_all_that_is_billed(plan, satellite, check_orders, km2):
    found = plan(GROUND, [satellite(0), satellite(1)])
    check_orders(found)
    assert found.cost == pytest.approx(2 * km2(GROUND), rel=0.012) and found.imagery_km2 > 1.1 * km2(GROUND)
    assert {order.max_cloud_pct for order in found.orders} == {10}


def test_without_prices_there_are_orders_and_no_cost(plan, satellite, check_orders):
    found = plan(GROUND, [satellite(price_per_km2=None, sensor="sar")], max_scene_cloud_pct=25)
    assert check_orders(found) and found.cost is None and against_cost(found, Monitor()) is None
    assert {(order.cost, order.max_cloud_pct) for order in found.orders} == {(None, 100)}


def test_the_limits_follow_the_settings(plan, satellite):
    found = plan(GROUND, [satellite(0), satellite(1)], max_scene_cloud_pct=25, max_incidence_deg=17.5)
    assert found.orders and all(one.max_cloud_pct == 25 and one.max_incidence_deg <= 17.5 for one in found.orders)


def test_ground_that_two_strips_hold_is_bought_from_the_cheaper(plan, satellite, check_orders, km2):
    fleet = [satellite(0, price_per_km2=1, swath_km=30), satellite(1, price_per_km2=9, swath_km=300)]
    cheap = take_of(plan(GROUND, fleet[:1]).strips[0])
    found = plan(GROUND, fleet, locked=[cheap])
    check_orders(found)
    held_km2 = km2(unary_union([s.geometry for s in found.strips if s.satellite == "S0"]).intersection(GROUND))
    assert len(found.strips) == 2 and found.cost == pytest.approx(held_km2 + 9 * (km2(GROUND) - held_km2), rel=0.012)


def test_far_sites_each_pay_the_minimum_and_near_ones_share_it(plan, satellite, check_orders):
    fleet = [satellite(min_order_km2=100, swath_km=200)]
    assert plan(SITES, fleet).cost == pytest.approx(5 * 100 * 2)
    twins = plan(unary_union([Point(10, 45).buffer(0.01), Point(10, 45.05).buffer(0.01)]), fleet)
    assert len(check_orders(twins)) == 1 and twins.cost == pytest.approx(100 * 2)


def test_the_strips_of_one_pass_share_an_order(plan, satellite, check_orders):
    found = plan(box(10, 44, 10.5, 44.3), [satellite(agile=True, swath_km=14)], goal="passes")
    assert len(found.strips) > 1 and found.passes_used == len(check_orders(found)) == 1


def test_neighbouring_orders_overlap_by_the_sidelap(plan, satellite, check_orders):
    found = plan(GROUND, [satellite(0), satellite(1)], sidelap_km=3, target_pct=100)
    cores = unary_union([outline.buffer(-1.4 / 111) for outline in check_orders(found)])
    assert len(found.strips) > 2 and GROUND.buffer(-0.03).difference(cores).area < 1e-4 * GROUND.area


def test_under_cloud_every_pass_that_the_plan_counts_on_is_ordered(plan, satellite, check_orders, km2):
    found = plan(GROUND, [satellite(0), satellite(1)], cloud_pct=40, target_pct=80)
    check_orders(found)
    each_km2 = sum(km2(strip.geometry.intersection(GROUND)) for strip in found.strips)
    assert each_km2 > 1.5 * km2(GROUND) and found.cost == pytest.approx(2 * each_km2, rel=0.012)


@pytest.mark.parametrize("dear", [{}, {"billing": "strips"}, {"price_per_km2": 2.5, "min_order_km2": 500}])
def test_cheapest_bills_no_more_than_the_cheap_satellite_would_alone(plan, satellite, check_orders, km2, dear):
    fleet = [satellite(0, min_order_km2=100), satellite(1, **{"price_per_km2": 10, "swath_km": 250, **dear})]
    assert plan(GROUND, fleet[:1], days=14).target_met
    found = plan(GROUND, fleet, days=14, goal="cheapest")
    check_orders(found)
    assert found.target_met and found.cost <= 1.05 * 2 * km2(GROUND)


def test_cheapest_leaves_to_the_dear_satellite_only_what_the_cheap_one_cannot_take(plan, satellite, km2):
    fleet = [satellite(0, swath_km=20), satellite(1, price_per_km2=10, swath_km=250)]
    share = plan(GROUND, fleet[:1], days=5).rates.area_coverage
    found = plan(GROUND, fleet, days=5, goal="cheapest")
    assert 0.1 < share < 0.9 and found.target_met
    assert found.cost <= 1.02 * km2(GROUND) * (2 * share + 10 * (1 - share))


def test_cheapest_still_minds_the_bill_where_the_target_is_out_of_reach(plan, satellite, km2):
    fleet, night = [satellite(0), satellite(1, price_per_km2=10, swath_km=250)], box(0, -80, 2, -79.5)
    found = plan(GROUND.union(night), fleet, days=14, goal="cheapest")
    assert not found.target_met and found.rates.area_coverage > found.rates.reachable_coverage - 0.001
    assert found.cost <= 1.05 * 2 * km2(GROUND)


def test_cheapest_counts_the_minimum_charge(plan, satellite):
    fleet = [satellite(0, price_per_km2=1, min_order_km2=500), satellite(1, price_per_km2=4, min_order_km2=25)]
    found = plan(SITES, fleet, goal="cheapest")
    assert found.target_met and found.cost == pytest.approx(5 * 25 * 4)


@pytest.mark.parametrize(("ground", "figures"), [(GROUND, {}), (SITES, {"min_order_km2": 100})])
def test_a_forecast_under_a_clear_sky_bills_as_the_plan_does(plan, satellite, ground, figures):
    found = plan(ground, [satellite(0, **figures), satellite(1, **figures)], goal="soonest")
    settings = replace(found.settings, cloud_pct=0, budget=found.cost / 2)
    told = forecast(found.region, found.satellites, settings, ForecastSettings(runs=20))
    assert told.cost.mean.value == pytest.approx(found.cost, rel=0.03)
    assert any("does not stop at the budget: 100%" in warning for warning in told.warnings)


def test_the_curve_ends_at_the_plan_and_puts_the_dear_ground_last(plan, satellite, km2):
    fleet = [satellite(0, swath_km=20), satellite(1, price_per_km2=10, swath_km=250)]
    found = plan(GROUND, fleet, days=5, goal="cheapest")
    curve = against_cost(found, Monitor())
    assert curve.points[-1][:2] == pytest.approx((found.cost, found.rates.area_coverage), rel=2e-4)
    assert curve.points[0][0] / curve.points[0][1] == pytest.approx(2 * km2(GROUND), rel=0.02)
    assert last_point_cost(curve) == pytest.approx(10 * km2(GROUND) / 100, rel=0.05)
    assert last_point_text(curve) in report_html(found) and found.orders[-1].id in report_html(found)


def read(tmp_path, header, cells):
    path, blank = tmp_path / "fleet.csv", "," * cells.count(",")
    path.write_text(f"name,altitude_km,ltdn,swath_km,{header}\nA,600,10:30,20,{blank}\nB,600,10:30,20,{cells}", "utf-8")
    rows, warnings = read_rows(path)
    return build_satellites(rows, "fleet.csv")[1], warnings


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("billing,min_order_km2,max_order_km2", "ordered,100,2000"),
        ("Billing,Minimum order (km²),Max order size (sq km)", "Ground ordered,100,2000"),
        ("Billed by,Min AOI (ha),Maximum order area", "per order,10000,2000 km2"),
        ("计费方式,最小订单面积 (平方公里),最大订单面积 (km²)", "订单面积,100,2000"),
    ],
)
def test_order_rules_are_read_as_people_write_them(tmp_path, header, cells):
    found, warnings = read(tmp_path, header, cells)
    assert (found.billing, found.min_order_km2, found.max_order_km2, warnings) == ("ordered", 100, 2000, [])


@pytest.mark.parametrize(
    ("header", "cells", "cause"),
    [
        ("min_order_km2,max_order_km2", "500,100", "min_order_km2 .500. is more than max_order_km2 .100."),
        ("price_per_km2", "-3", "price_per_km2.* from 0"),
        ("price_per_strip", "-3", "price_per_strip.* from 0"),
        ("min_order_km2", "-1", "min_order_km2.* from 0"),
        ("max_order_km2", "0", "max_order_km2.* from 1"),
        ("billing", "monthly", "billing.* one of strips, ordered"),
        ("min_order_km2", "100 km", "km.* not a unit that fits"),
    ],
)
def test_bad_rules_name_the_row_and_the_cause(tmp_path, header, cells, cause):
    with pytest.raises(InputError, match=f"fleet.csv, row 3.*{cause}"):
        read(tmp_path, header, cells)


def test_orders_too_small_to_send_are_refused_at_once(plan, satellite):
    with pytest.raises(InputError, match="S0 takes orders of at most 1 km².*50,000 orders"):
        plan(box(10, 40, 15, 45), [satellite(max_order_km2=1)])


def test_presets_have_order_rules_and_no_prices():
    rules = {"Pléiades 1A": "100", "SPOT 6": "500", "WorldView-3": "50", "SkySat-C1": "25"}
    assert {row["name"]: row["min_order_km2"] for row in preset_rows(rules)[0]} == rules
    assert not any(column.startswith("price") for preset in PRESETS for column in preset.figures)
    old = {
        name: cell for name, cell in preset_rows(["SPOT 6"])[0][0].items() if name not in ("billing", "min_order_km2")
    }
    assert preset_update(old)["billing"] == "ordered" and not preset_update({**old, "price_per_km2": "4"})
