"""One plan of scenes and strips, and the campaign that follows."""

import json
import subprocess
import sys
from dataclasses import replace
from datetime import timedelta

import pytest
from made_up_scenes import km2, scene, tiles
from shapely.geometry import box
from shapely.ops import unary_union

from strip_planner.core.campaign.brief import brief_of
from strip_planner.core.campaign.campaign import campaign_of
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing import marking
from strip_planner.core.editing.editor import Editor
from strip_planner.core.editing.scenes import allow_scenes, lock_scenes, rule_out_scenes
from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.forecast.forecaster import make_forecast
from strip_planner.core.forecast.settings import ForecastSettings
from strip_planner.core.model import Archive, Scene
from strip_planner.core.outputs.continuing import read_campaign
from strip_planner.core.outputs.figures import headline
from strip_planner.core.outputs.files import plan_files, write_plan
from strip_planner.core.outputs.report import report_html
from strip_planner.core.outputs.stored import dump_plan, load_plan
from strip_planner.core.planner import carry_forward, make_plan, plan

SQUARE, HALF_KM2 = box(100, 30, 101, 31), km2(box(100, 30, 100.5, 31))
TERMS = {
    "whole": lambda column, footprint: {"cost": (1 if column < 2 else 10) * km2(footprint), "resolution_m": 0.5},
    "by the km²": lambda column, _: {"price_per_km2": 1 if column < 2 else 10, "min_order_km2": 25},
}


def archive_of(kind, columns=4):
    return Archive(tuple(one for one in tiles(SQUARE.bounds, 4, 3, TERMS[kind]) if int(one.id[0]) < columns))


def check(result):
    """Its orders, its rates and its cost agree with its footprints."""
    images = [*(chosen.ground for chosen in result.scenes), *(strip.geometry for strip in result.strips)]
    covered, ordered = (km2(SQUARE & unary_union(some)) for some in (images, [one.geometry for one in result.orders]))
    assert ordered == pytest.approx(covered, abs=2e-4 * km2(SQUARE))
    assert covered / km2(SQUARE) == pytest.approx(result.rates.total_coverage, abs=1e-4)
    assert sum(order.cost for order in result.orders) == pytest.approx(result.cost)
    assert len({order.number for order in result.orders} - {0}) == len(result.orders)
    return result


def status(result, statuses):
    return marking.record(result, campaign_of(result).with_statuses(statuses), Monitor())


@pytest.fixture(scope="module")
def mixed(square, fleet, week):
    return check(plan(square, fleet, replace(week, goal="cheapest"), archive=archive_of("whole")))


@pytest.mark.parametrize("kind", TERMS)
def test_each_half_comes_from_where_it_is_cheap(square, fleet, week, kind):
    result = check(plan(square, fleet, replace(week, goal="cheapest"), archive=archive_of(kind)))
    assert result.target_met and result.cost <= 1.05 * (1 + 3) * HALF_KM2
    figures = {figure.label: figure.text for figure in headline(result)}
    assert figures["From the archive"][:2] in ("49", "50") and figures["New"][:2] in ("49", "50")
    strips = unary_union([strip.geometry for strip in result.strips])
    assert result.rates.area_coverage == pytest.approx(km2(SQUARE & strips) / km2(SQUARE), abs=1e-4)


def test_whole_strips_are_weighed_against_scenes_too(square, fleet, week):
    whole, cheapest = [replace(one, billing="strips") for one in fleet], replace(week, goal="cheapest")
    result = check(plan(square, whole, cheapest, archive=archive_of("by the km²")))
    east = plan(replace(square, acquired=box(99, 29, 100.5, 32)), whole, cheapest)
    assert result.target_met and result.cost <= 1.05 * (HALF_KM2 + east.cost)


@pytest.mark.parametrize("goal", ["strips", "passes", "soonest"])
def test_no_strip_is_taken_where_the_archive_covers_all(square, fleet, week, goal):
    scenes = (*archive_of("whole").scenes, scene("all", 99, 29, 102, 32, cost=1e9))
    result = check(plan(square, fleet, replace(week, goal=goal), archive=Archive(scenes)))
    assert result.target_met and not result.strips and [one.scene.id for one in result.scenes] == ["all"]


def test_scenes_save_strips_and_no_scene_is_kept_that_the_strips_make_needless(square, fleet, week):
    result = check(plan(square, fleet, week, archive=archive_of("whole", columns=3)))
    assert result.target_met and len(result.strips) == result.strips_lower_bound == 1 < len(
        plan(square, fleet, week).strips
    )
    strips = unary_union([strip.geometry for strip in result.strips])
    assert not any(strips.contains(chosen.scene.geometry) for chosen in result.scenes)


def test_the_sharpest_plan_leaves_coarse_scenes_alone(square, fleet, week):
    scenes = (*archive_of("whole", columns=2).scenes, scene("coarse", 99, 29, 102, 32, resolution_m=10))
    result = check(plan(square, fleet, replace(week, goal="sharpest"), archive=Archive(scenes)))
    assert result.target_met and result.scenes and result.worst_resolution_m < 1.5


def test_a_budget_goes_on_the_cheap_scenes_first(square, fleet, week):
    result = check(plan(square, fleet, replace(week, budget=2 * HALF_KM2), archive=archive_of("whole")))
    assert result.cost <= 2 * HALF_KM2 and result.rates.total_coverage > 0.97 * (1 + 1 / 3) / 2
    assert any("held to its budget" in text for text in result.warnings)


def test_under_cloud_scenes_count_as_clear(square, fleet, week):
    result = plan(square, fleet, replace(week, cloud_pct=50, target_pct=85), archive=archive_of("whole", columns=2))
    assert result.target_met and 0.85 <= result.rates.expected_clear_coverage < result.rates.total_coverage
    forecast = make_forecast(brief_of(result), ForecastSettings(runs=20), Monitor())
    assert any("count as acquired" in text for text in forecast.warnings)


def test_scenes_with_prices_cannot_be_weighed_against_satellites_without(square, fleet, week):
    unpriced = [replace(one, price_per_km2=None) for one in fleet]
    with pytest.raises(InputError, match="scenes have prices and S10 has none"):
        plan(square, unpriced, replace(week, goal="cheapest"), archive=archive_of("whole"))


def test_a_cancelled_run_offers_its_best_plan(square, fleet, week):
    seen = [0.0]
    with pytest.raises(Cancelled) as stop:
        options = {"progress": lambda done, _: seen.append(done), "cancelled": lambda: seen[-1] > 0.93}
        plan(square, fleet, replace(week, goal="cheapest"), archive=archive_of("whole"), **options)
    assert check(stop.value.best()).target_met


def test_a_stored_plan_is_whole_and_plans_again_without_its_source(mixed):
    opened = load_plan(dump_plan(mixed), "here")
    assert plan_files(opened) == plan_files(mixed) and opened.archive == mixed.archive
    again = check(make_plan(brief_of(opened), Monitor()))
    assert [one for one in again.orders if one.scene] == [one for one in mixed.orders if one.scene]


def test_a_scene_that_is_ruled_out_is_replaced_and_a_locked_one_stays(mixed):
    gone = mixed.scenes[0].scene.id
    edited = check(rule_out_scenes(lock_scenes(mixed, [mixed.scenes[1].scene.id], True), [gone], Monitor()))
    assert edited.cost == pytest.approx(mixed.cost - mixed.scenes[0].cost, rel=0.2) and len(edited.scenes) == 5
    again = check(make_plan(brief_of(edited), Monitor()))
    assert again.target_met and gone not in {chosen.scene.id for chosen in again.scenes}
    assert again.archive.locked == (mixed.scenes[1].scene.id,)
    back = make_plan(brief_of(allow_scenes(again, [gone], Monitor())), Monitor())
    assert gone in {chosen.scene.id for chosen in back.scenes} and f"New scenes: {gone}." in back.lineage.changes


def test_deleting_a_strip_leaves_the_scenes_and_their_orders(mixed):
    edited = check(Editor(mixed, Monitor()).delete(mixed, [1], Monitor()))
    assert edited.scenes == mixed.scenes and not edited.target_met
    assert [one for one in edited.orders if one.scene] == [one for one in mixed.orders if one.scene]


def test_orders_for_scenes_go_through_their_statuses(mixed, tmp_path):
    sent, clear, cloudy = [order for order in mixed.orders if order.scene][:3]
    marked = status(mixed, {sent.id: "ordered", clear.id: "clear", cloudy.id: "cloudy"})
    assert marked.rates.acquired_coverage == pytest.approx(1 / 12, abs=0.003) and len(marked.scenes) == 4
    with pytest.raises(InputError, match="are ordered"):
        rule_out_scenes(marked, [sent.scene], Monitor())
    undone = check(status(marked, {clear.id: "planned", cloudy.id: "planned"}))
    assert undone.target_met and len(undone.scenes) == 6

    write_plan(marked, tmp_path)
    later = replace(
        mixed.settings, start_utc=mixed.settings.end_utc, end_utc=mixed.settings.end_utc + timedelta(days=7)
    )
    from_folder = plan(mixed.region, mixed.satellites, later, campaign=read_campaign(tmp_path))
    for result in (carry_forward(marked, later.start_utc), from_folder):
        chosen = {one.scene.id for one in result.scenes}
        assert result.target_met and sent.scene in chosen and chosen.isdisjoint((clear.scene, cloudy.scene))
        (kept,) = (order for order in result.orders if order.scene == sent.scene)
        assert (kept.id, kept.status, kept.cost) == (sent.id, "ordered", pytest.approx(sent.cost))
        assert result.rates.acquired_coverage == pytest.approx(marked.rates.acquired_coverage, abs=1e-4)


def test_scenes_found_later_are_the_results_of_ordered_strips(square, fleet, week):
    first = plan(square, [replace(one, billing="strips") for one in fleet], week)
    clear, cloudy, *others = first.strips
    north = clear.geometry & box(99, 30.5, 102, 33)
    found = (
        Scene("clear half", north, clear.start_utc + timedelta(seconds=4), cloud_pct=2),
        Scene("cloudy", cloudy.geometry, cloudy.start_utc, cloud_pct=80),
        Scene("another satellite's", box(98, 28, 103, 33), others[0].start_utc, cloud_pct=90),
    )
    later = carry_forward(first, week.end_utc, statuses={s.id: "ordered" for s in first.strips}, archive=Archive(found))
    statuses = {strip.id: strip.status for strip in later.history}
    assert statuses == {clear.id: "clear", cloudy.id: "cloudy", **{strip.id: "ordered" for strip in others}}
    assert later.rates.acquired_coverage == pytest.approx(km2(north & SQUARE) / km2(SQUARE), abs=2e-3)
    assert later.target_met and not later.scenes and "clear half" in " ".join(later.lineage.changes)


def test_text_from_a_catalogue_stays_text(square, week, tmp_path):
    nasty = replace(scene("=<script>x</script>", 100, 30, 101, 31), satellite="<b>&")
    result = plan(square, [], week, archive=Archive((nasty,)))
    html = report_html(result)
    assert "<script>" not in html and "<b>&<" not in html and "&lt;script&gt;" in html
    assert b"'=<script>" in plan_files(result)["orders.csv"]


def test_the_independent_judge_passes_the_strips_of_a_mixed_plan(shared, write, tmp_path):
    pytest.importorskip("skyfield")
    from strip_planner.core.cli import main

    folder, out = shared / "cases" / "luxembourg", tmp_path / "out"
    case = json.loads((folder / "case.json").read_text())
    words = [word for key in ("satellites", "orbits") for word in (f"--{key}", str(folder / case[key]))]
    words += ["--start", case["start"], "--end", case["end"], "--goal", "cheapest", "--out", str(out)]
    south = write("south.geojson", (box(5, 49, 7, 49.8), {}))
    assert main(["plan", str(folder / case["region"]), *words, "--archive", str(south)]) == 0
    summary = json.loads((out / "summary.json").read_text())
    assert summary["scenes"] == 1 and summary["strips"] and summary["area_coverage"] < 0.9 < summary["total_coverage"]
    judged = subprocess.run([sys.executable, shared / "tools" / "check_plan.py", folder, out], capture_output=True)
    assert judged.returncode == 0, judged.stdout


def test_scenes_that_came_back_are_acquired_in_the_headline(mixed):
    back = status(mixed, {order.id: "clear" for order in mixed.orders if order.scene})
    assert {one.label: one.text for one in headline(back)}["Acquired"][:2] in ("49", "50")
    flown = status(back, {back.strips[0].id: "cloudy"})
    assert not {"Scenes", "From the archive"} & {one.label for one in headline(flown)}
