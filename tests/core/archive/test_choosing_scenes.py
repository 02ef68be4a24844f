"""Scenes alone: against published optima, and against trying every choice."""

import csv
import statistics
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from made_up_scenes import km2, scene, tiles
from shapely.affinity import rotate, translate
from shapely.geometry import Point, box
from shapely.ops import unary_union

from strip_planner.core.common.geometry import wrap
from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.inputs.archive import read_archive
from strip_planner.core.inputs.region import build_region, read_region
from strip_planner.core.model import Archive, Scene
from strip_planner.core.outputs.verdict import optimality
from strip_planner.core.planner import compare, plan
from strip_planner.core.settings import Settings

ALL = Settings(target_pct=100, max_scene_cloud_pct=100)


def choose(region, scenes, locked=(), excluded=(), **settings):
    return plan(region, [], replace(ALL, **settings), archive=Archive(tuple(scenes), (), locked, excluded))


def ids(result):
    return {chosen.scene.id for chosen in result.scenes}


@pytest.fixture(scope="module")
def optima(shared):
    folder = shared / "data" / "mosaic"
    with open(folder / "optima.csv", newline="") as file:
        return [
            (row, read_region(folder / row["region"]), read_archive(folder / row["scenes"]))
            for row in csv.DictReader(file)
        ]


def test_real_quotes_give_the_known_optima_with_a_proof(optima, with_scipy):
    for row, region, archive in optima:
        cheapest, fewest = (
            plan(region, [], replace(ALL, goal=goal), archive=archive) for goal in ("cheapest", "strips")
        )
        assert cheapest.cost == pytest.approx(int(row["least_cost"]), abs=1e-3), row
        assert cheapest.cost_lower_bound == pytest.approx(cheapest.cost, abs=1e-3)
        assert len(fewest.scenes) == fewest.scenes_lower_bound == int(row["fewest_scenes"]), row
        assert cheapest.target_met and fewest.target_met and optimality(cheapest).startswith("Proved")


def test_without_scipy_real_quotes_come_close_and_claim_nothing(optima, without_scipy):
    plans = [(plan(region, [], replace(ALL, goal="cheapest"), archive=archive), row) for row, region, archive in optima]
    assert statistics.median(one.cost / int(row["least_cost"]) for one, row in plans) <= 1.03
    for one, _ in plans:
        assert one.target_met and one.cost_lower_bound is None and "not proved" in optimality(one)
        assert any("unproved" in text and "pip install" in text for text in one.warnings)


def random_case(seed):
    """Nine scenes over a region with a hole and an island. Every third lies across 180°."""
    dice, east = np.random.default_rng(seed), 179.5 * (seed % 3 == 0)
    ground = box(0, 40, 1, 41).difference(Point(0.5, 40.5).buffer(0.2)).union(box(1.1, 40.1, 1.2, 40.2))
    scenes = []
    for number in range(9):
        x, y, half = dice.uniform(0, 1.1), dice.uniform(40, 41), dice.uniform(0.3, 0.7)
        footprint = wrap(translate(rotate(box(x - half, y - half, x + half, y + half), dice.uniform(-15, 15)), east))
        own = replace(scene(str(number), 0, 0, 1, 1, int(dice.integers(60))), cost=float(dice.integers(0, 40)))
        scenes.append(replace(own, geometry=footprint))
    return wrap(translate(ground, east)), scenes


@pytest.mark.parametrize("seed", range(6))
def test_no_choice_at_all_beats_the_answer(seed, with_scipy):
    ground, scenes = random_case(seed)
    region, whole_km2, choices = build_region([("", ground, 1)]), km2(ground), []
    for some in (some for count in range(1, 10) for some in combinations(scenes, count)):
        days = np.ptp([one.taken_utc.timestamp() for one in some]) / 86_400
        missed = km2(ground.difference(unary_union([one.geometry for one in some]))) / whole_km2
        choices.append((missed, sum(one.cost for one in some), len(some), days))
    for target_pct, days in ((100, None), (99.9, None), (85, None), (100, 25), (70, 25)):
        allowed = [choice for choice in choices if choice[3] <= (days or 99)]
        spare = max(1 - target_pct / 100, min(choice[0] for choice in allowed)) + 1e-9
        enough = [choice for choice in allowed if choice[0] <= spare]
        cheapest, fewest = (
            choose(region, scenes, goal=goal, target_pct=target_pct, max_scene_span_days=days)
            for goal in ("cheapest", "strips")
        )
        assert cheapest.cost == pytest.approx(min(choice[1] for choice in enough))
        assert len(fewest.scenes) == min(choice[2] for choice in enough)
        for result in (cheapest, fewest):
            assert result.rates.total_coverage >= 1 - spare - 1e-5 and result.scene_span_days <= (days or 99)
    for budget in (15, 40):
        best = min((choice[0] for choice in choices if choice[1] <= budget), default=1)
        result = choose(region, scenes, budget=budget)
        assert (result.cost or 0) <= budget + 1e-9 and result.rates.total_coverage >= 1 - best - 0.005


@pytest.mark.parametrize("seed", range(6))
def test_orders_hold_the_ground_and_add_up_to_the_cost(seed):
    ground, scenes = random_case(seed)
    terms = {"cost": None, "min_order_km2": 100, "max_order_km2": 3_000}
    scenes = [replace(one, price_per_km2=one.cost / 1e4, **terms) if at % 2 else one for at, one in enumerate(scenes)]
    result = choose(build_region([("", ground, 1)]), scenes, goal=("cheapest", "strips")[seed % 2], target_pct=99.9)
    by_id = {one.id: one for one in scenes}
    for order in result.orders:
        own, outline = by_id[order.scene], order.geometry
        assert outline.geom_type == "Polygon" and outline.is_valid and not outline.interiors
        assert len(outline.exterior.coords) <= 250 and outline.bounds[2] - outline.bounds[0] < 180
        assert own.geometry.buffer(1e-4).contains(outline) and order.start_utc <= own.taken_utc <= order.end_utc
        if own.bills_orders:
            assert km2(outline) <= 3_000 and order.cost == pytest.approx(
                own.price_per_km2 * max(km2(outline), 100), 1e-4
            )
    ordered = km2(ground.intersection(unary_union([order.geometry for order in result.orders])))
    assert ordered / km2(ground) == pytest.approx(result.rates.total_coverage, abs=2e-4)
    assert sum(order.cost for order in result.orders) == pytest.approx(result.cost)
    assert all(chosen.cost == pytest.approx(chosen.scene.cost) for chosen in result.scenes if chosen.scene.cost)


def test_ground_is_ordered_where_it_is_cheapest_and_no_more_than_the_target_needs(square):
    scenes = tiles((100, 30, 101, 31), 4, 4, lambda column, _: {"price_per_km2": 1 if column < 2 else 5}, 0.001)
    half_km2 = km2(box(100, 30, 100.5, 31))
    for target_pct, least in ((100, 6 * half_km2), (70, 3 * half_km2), (30, 0.6 * half_km2)):
        result = choose(square, scenes, goal="cheapest", target_pct=target_pct)
        assert result.target_met and result.cost == pytest.approx(least, rel=0.015)
        assert 0.985 * result.cost < result.cost_lower_bound <= result.cost
    bought = choose(square, scenes, goal="cheapest", budget=2 * half_km2)
    assert bought.cost <= 2 * half_km2 and bought.rates.total_coverage == pytest.approx(0.6, abs=0.005)
    assert {gap.reason for gap in bought.gaps} == {"budget"}


def test_a_minimum_charge_can_make_the_dearer_scene_the_cheaper(square):
    small = [scene(f"small{x}", 100 + x / 2, 30, 100.5 + x / 2, 31, price_per_km2=1, min_order_km2=2e4) for x in (0, 1)]
    assert ids(choose(square, [*small, scene("large", 100, 30, 101, 31, price_per_km2=2)], goal="cheapest")) == {
        "large"
    }


def test_of_equally_few_free_scenes_the_clearest_is_taken(square):
    scenes = [scene(f"{pct}", 99.9 - pct / 100, 29.9, 101.1, 31.1, cloud_pct=pct) for pct in (8, 2, 5)]
    halves = [scene(f"half{x}", 100 + x / 2, 30, 100.5 + x / 2, 31) for x in (0, 1)]
    assert [ids(choose(square, scenes + halves, goal=goal)) for goal in ("strips", "cheapest")] == [{"2"}] * 2


def test_each_goal_has_its_own_scenes(square):
    halves = [scene(f"sharp{x}", 100 + x / 2, 30, 100.5 + x / 2, 31, resolution_m=0.5, cost=9) for x in (0, 1)]
    thirds = [scene(f"cheap{x}", 100 + x / 3, 30, 100.34 + x / 3, 31, resolution_m=5, cost=1) for x in range(3)]
    archive = Archive((*halves, *thirds, scene("one", 100, 30, 101, 31, resolution_m=2, cost=50)))
    plans = compare(square, [], ALL, archive=archive).plans
    assert [sorted(ids(plans[goal]))[0] for goal in ("strips", "cheapest", "sharpest")] == ["one", "cheap0", "sharp0"]


def test_what_is_left_out_is_counted_by_its_reason(square):
    fine = {"resolution_m": 1, "off_nadir_deg": 5, "incidence_deg": 6, "day": 20}
    faults = (
        {"day": 0},
        {"day": 90},
        {"cloud_pct": 11},
        {"resolution_m": 3},
        {"off_nadir_deg": 25},
        {"incidence_deg": 28},
    )
    scenes = [scene(f"bad{at}", 100, 30, 101, 31, **{**fine, **fault}) for at, fault in enumerate(faults)]
    scenes += [scene("far", 10, 30, 11, 31, **fine), Scene("silent", box(100, 30, 100.5, 31))]
    scenes += [scene("oblique", 100, 30, 101, 31, **{**fine, "off_nadir_deg": None, "incidence_deg": 24.9})]
    dates = {
        "archive_since_utc": scenes[0].taken_utc.replace(day=10),
        "archive_until_utc": scenes[0].taken_utc.replace(month=3),
    }
    limits = {"max_scene_cloud_pct": 10, "max_resolution_m": 2, "max_off_nadir_deg": 20, "max_incidence_deg": 25}
    result = choose(square, scenes, **dates, **limits)
    told = " ".join(result.warnings)
    assert ids(result) == {"silent"} and {gap.reason for gap in result.gaps} == {"no_scene"}
    for reason in ("1 from before", "1 from after", "1 with more than 10 % cloud", "1 coarser than 2 m", "1 outside"):
        assert reason in told
    assert "2 more than 20° off nadir" in told and "1 at an incidence" in told and "Of 9 scenes, 1 can be" in told
    assert all(f"do not state their {figure}" in told for figure in ("date", "cloud", "resolution", "incidence angle"))


def test_the_cost_of_close_dates_is_told(square):
    scenes = [scene("west", 100, 30, 100.5, 31, 0, cost=1), scene("east", 100.5, 30, 101, 31, 200, cost=1)]
    dear = scene("east too", 100.5, 30, 101, 31, 9, cost=6)
    result = choose(square, [*scenes, dear], goal="cheapest", max_scene_span_days=10)
    assert ids(result) == {"west", "east too"} and "cost 7" in result.warnings[0] and "200 days" in result.warnings[0]
    assert {gap.reason for gap in choose(square, scenes, max_scene_span_days=10).gaps} == {"scene_span"}
    with pytest.raises(InputError, match="span 200.0 days"):
        choose(square, scenes, locked=("west", "east"), max_scene_span_days=10)


def test_locked_scenes_are_used_and_ruled_out_ones_are_not(square):
    scenes = [scene(name, 100, 30, 101, 31, cost=cost) for name, cost in (("a", 1), ("b", 2), ("c", 3))]
    assert ids(choose(square, scenes, excluded=("a",), goal="cheapest")) == {"b"}
    locked = choose(square, scenes, locked=("b", "c"), goal="cheapest")
    assert ids(locked) == {"b", "c"} and locked.cost == sum(order.cost for order in locked.orders) == 5
    for wrong, told in (({"locked": ("z",)}, "No scene has the id"), ({"locked": ("a",), "excluded": ("a",)}, "both")):
        with pytest.raises(InputError, match=told):
            choose(square, scenes, **wrong)
    with pytest.raises(InputError, match="id of its own"):
        choose(square, scenes * 2)


def test_the_target_holds_by_priority_too():
    region = build_region([("town", box(0, 0, 0.1, 1), 50), ("fields", box(0.1, 0, 1, 1), 1)])
    scenes = [scene("fields", 0.1, 0, 1, 1, cost=1), scene("town", 0, 0, 0.1, 1, cost=1)]
    assert ids(choose(region, scenes, goal="cheapest", target_pct=85)) == {"fields", "town"}
    assert ids(choose(region, scenes, goal="cheapest", budget=1)) == {"town"}


def test_an_empty_archive_gives_an_empty_plan_that_says_why(square):
    result = choose(square, [], goal="cheapest")
    assert not result.target_met and result.rates.total_coverage == 0 and "in no scene" in result.warnings[0]


def test_too_many_scenes_are_refused_and_a_run_can_be_cancelled(square):
    one = scene("a", 100, 30, 101, 31)
    with pytest.raises(InputError, match="limit is 20,000"):
        choose(square, [one] * 20_001)
    with pytest.raises(Cancelled):
        plan(square, [], ALL, archive=Archive((one,)), cancelled=lambda: True)
