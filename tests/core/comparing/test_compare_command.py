"""`strip-planner compare`, and the new goals of `plan`."""

import csv
import json
from contextlib import contextmanager
from pathlib import Path

import pytest
from shapely.geometry import mapping

from strip_planner.core.cli import compare, main
from strip_planner.core.inputs.satellites import rows_to_csv, satellite_row
from strip_planner.core.outputs.continuing import read_campaign
from strip_planner.core.settings import GOALS


@pytest.fixture
def run(brief, partly_priced, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("region.geojson").write_text(json.dumps(mapping(brief.region.areas[0].geometry)))
    for name, given in (("fleet.csv", brief), ("partly.csv", partly_priced)):
        Path(name).write_text(rows_to_csv([satellite_row(one) for one in given.satellites]), "utf-8")

    def run(command, flags="", table="fleet.csv"):
        inputs = f"region.geojson --satellites {table} --start 2025-06-01 --end 2025-06-05 --target 99"
        return main(f"{command} {inputs} {flags}".split()), *capsys.readouterr()

    return run


def summary(folder):
    return json.loads(Path(folder, "summary.json").read_text("utf-8"))


def table(folder):
    with Path(folder, "goals.csv").open(encoding="utf-8-sig") as file:
        return {row["goal"]: row for row in csv.DictReader(file)}


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_it_prints_the_table_and_writes_a_plan_for_each_goal(run):
    code, out, err = run("compare", "--out out")
    assert code == 0 and err.count("design orbits") == 1
    heads, *lines = out.splitlines()
    assert heads.split()[:3] == ["Goal", "Strips", "Passes"]
    assert list(table("out")) == list(GOALS)
    for line, (goal, row) in zip(lines, table("out").items()):
        figures = summary(f"out/{goal}")
        assert figures["settings"]["goal"] == goal
        assert line.replace("*", "").split()[:3] == [goal, str(figures["strips"]), str(figures["passes_used"])]
        assert f"{figures['worst_off_nadir_deg']:.1f}°" in line and " met" in line and "not met" not in line
        assert ("same plan as" in line) == bool(row["same_plan_as"])
        for name in ("strips", "passes_used", "finish_utc", "imaged_km2", "worst_resolution_m", "area_coverage"):
            assert row[name] == str(figures[name])
        assert len(read_campaign(f"out/{goal}").strips) == figures["strips"]
    assert run("plan", "--continue out/sharpest --goal sharpest --out next")[0] == 0


def test_even_a_quiet_run_says_what_it_left_out_and_did_not_use(run):
    assert run("plan", "--method tg-gha --out out/cheapest")[0] == 0
    earlier = contents("out/cheapest")
    code, out, err = run("compare", "--out out --quiet --goal cheapest", "partly.csv")
    assert (code, out) == (0, "")
    assert "--goal was not used" in err and "Left out: cheapest. The lowest cost cannot be found" in err
    assert "holds an earlier plan, which is no part of this comparison" in err and contents("out/cheapest") == earlier
    assert "Give S1 a price" in table("out")["cheapest"]["left_out"]


def test_orders_in_a_goals_folder_are_set_aside(run):
    Path("status.csv").write_text("id,status\n1,ordered\n")
    run("plan", "--method tg-gha --out first")
    run("plan", "--method tg-gha --continue first --status status.csv --out out/strips")
    code, _, err = run("compare", "--method tg-gha --out out")
    assert code == 0 and "replaced-1" in err
    assert read_campaign("out/strips/replaced-1").strip(1).status == "ordered"


def test_a_file_that_cannot_be_written_leaves_all_as_they_were(run):
    run("compare", "--method tg-gha --out out")
    Path("out/sharpest/schedule.csv").mkdir(parents=True)
    earlier = contents("out")
    code, _, err = run("compare", "--out out")
    assert code == 2 and "cannot be written" in err and contents("out") == earlier


def test_ctrl_c_saves_the_best_plans_so_far_apart(run, monkeypatch):
    fractions = [0.0]
    monkeypatch.setattr(compare, "interruption", contextmanager(lambda: (yield lambda: fractions[-1] > 0.5)))
    monkeypatch.setattr(compare, "progress_bar", contextmanager(lambda _: (yield lambda x, _: fractions.append(x))))
    assert run("compare", "--out out")[0] == 130
    assert [path.name for path in Path("out").iterdir()] == ["interrupted"]
    assert int(table("out/interrupted")["strips"]["strips"]) == summary("out/interrupted/strips")["strips"] > 0


@pytest.mark.parametrize("goal", ["passes", "sharpest"])
def test_plan_takes_the_new_goals_and_states_their_figures(run, goal):
    code, out, _ = run("plan", f"--goal {goal} --out out")
    figures = summary("out")
    with open("out/schedule.csv", encoding="utf-8-sig") as file:
        strips = list(csv.DictReader(file))
    assert code == 0 and figures["target_met"] and figures["settings"]["goal"] == goal
    for name in ("resolution_m", "off_nadir_deg"):
        assert figures[f"worst_{name}"] == pytest.approx(max(float(strip[name]) for strip in strips), abs=0.01)
    assert f"Passes used: {len(strips)}." in out
    assert f"Worst off-nadir angle: {figures['worst_off_nadir_deg']:.1f}°." in out
