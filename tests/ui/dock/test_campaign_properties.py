"""Whatever a user does in whatever order, all views of a plan agree, other plans stay, and ids are never reused."""

import csv
import json
import random
from dataclasses import replace
from datetime import timedelta

import pytest
from qgis.PyQt.QtCore import Qt

from strip_planner.core.campaign.campaign import campaign_of
from strip_planner.core.model import STATUSES, Take, take_of
from strip_planner.core.outputs.stored import dump_plan
from strip_planner.ui.export.geopackage import read_geopackage

STEPS = 30


def some(user, rng):
    ids = [strip.id for strip in user.dock.results.current_plan().all_strips]
    return rng.sample(ids, min(rng.randint(1, 2), len(ids)))


def pressing(name):
    def press(user, rng):
        user.select(some(user, rng))
        user.press(name)

    return press


def mark(user, rng):
    user.mark(some(user, rng), rng.choice([*STATUSES, "ordered"]))


def add_or_move(user, rng):
    plan, session = user.dock.results.current_plan(), user.dock.results.session
    if plan.passes:
        one = rng.choice(plan.passes)
        take = Take(one.satellite, one.start_utc, one.end_utc, 0.0)
        if plan.strips and rng.random() < 0.5:
            strip = rng.choice(plan.strips)
            session.place(replace(take_of(strip), roll_deg=strip.roll_deg * 0.9), strip.id)
        else:
            session.add_best(take, None)


def carry(user, rng):
    plan = user.dock.results.current_plan()
    start = max(plan.settings.start_utc, campaign_of(plan).after_results_utc or plan.settings.start_utc)
    user.carry(start + timedelta(days=rng.randint(0, 4)))


def switch(user, rng):
    user.show(rng.randrange(len(user.plans())))


EDITS = [*map(pressing, ("lockStrips", "deleteStrips", "ruleOutPasses", "undoEdit", "undoEdit", "redoEdit"))]
EDITS += [mark, mark, mark, add_or_move, add_or_move]
OTHERS = [pressing("replan"), carry, switch, "reopen"]


def table_rows(user):
    model = user.find("stripTable").model()
    titles = [model.headerData(at, Qt.Orientation.Horizontal) for at in range(model.columnCount())]
    rows = [{title: model.index(row, at).data() for at, title in enumerate(titles)} for row in range(model.rowCount())]
    return [(int(row["#"]), row.get("Status", "planned").lower(), row["Satellite"]) for row in rows]


def check_views(user, folder):
    plan = user.dock.results.current_plan()
    facts = [(strip.id, strip.status, strip.satellite, strip.locked) for strip in plan.all_strips]
    to_fly, names = sorted(facts[: len(plan.strips)]), ("id", "status", "satellite", "locked")
    assert table_rows(user) == [fact[:3] for fact in facts]
    features = [item for key in ("strips", "history") for layer in user.layers(key) for item in layer.getFeatures()]
    assert [tuple(item[name] for name in names) for item in features] == facts
    assert [item.geometry().area() for item in features] == pytest.approx([s.geometry.area for s in plan.all_strips])
    for suffix in ("csv", "geojson", "gpkg"):
        user.dock.results.export(folder / f"plan.{suffix}")
    user.settle()
    rows = csv.DictReader((folder / "plan.csv").read_text("utf-8-sig").splitlines())
    assert sorted((int(r["id"]), r["status"], r["satellite"], r["locked"] == "true") for r in rows) == to_fly
    written = json.loads((folder / "plan.geojson").read_text("utf-8"))["features"]
    assert sorted(tuple(item["properties"][name] for name in names) for item in written) == to_fly
    assert dump_plan(read_geopackage(folder / "plan.gpkg")[0]) == dump_plan(plan)


@pytest.mark.parametrize("seed", range(3))
def test_any_sequence_keeps_every_plan_whole(user, add_layer, project, tmp_path, seed):
    rng, runs = random.Random(seed), user.dock.results.runs
    user.press("planCoverage")
    user.find("regionLayer").setLayer(add_layer(101.5, name="next door"))
    user.press("planCoverage")
    known, highest = {}, {}  # each id's pass, and each campaign's highest id so far
    for step in range(STEPS):
        before, shown = {run.id: dump_plan(run.plan) for run in runs.all}, runs.current
        orders = {strip.id for strip in shown.plan.all_strips if strip.status == "ordered"}
        action = rng.choice(EDITS if rng.random() < 0.6 else OTHERS)
        if action == "reopen":
            assert project.write(str(tmp_path / "p.qgz")) and project.read(str(tmp_path / "p.qgz"))
        else:
            action(user, rng)
        plan = user.settle()
        assert not any("unexpectedly" in text for text in user.told()), step
        changed = {key for key, stored in before.items() if dump_plan(runs.find(key).plan) != stored}
        assert changed <= ({shown.id} if action in EDITS else set()), step
        if len(runs.all) > len(before):
            assert orders == {strip.id for strip in plan.all_strips if strip.status == "ordered"}, step
        for run in runs.all:
            key, ids = run.plan.lineage.key, [strip.id for strip in run.plan.all_strips]
            assert len(set(ids)) == len(ids), step
            assert all((key, one) in known or one > highest.get(key, 0) for one in ids), step
            for strip in run.plan.all_strips:
                satellite, start_utc = known.setdefault((key, strip.id), (strip.satellite, strip.start_utc))
                assert satellite == strip.satellite and abs(start_utc - strip.start_utc) < timedelta(minutes=10), step
            highest[key] = max([highest.get(key, 0), *ids])
        check_views(user, tmp_path)
