"""The command, from its options to the files that it writes."""

import csv
import json
import os
import re
import shlex
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from shapely.geometry import box, mapping

from strip_planner.core import planner
from strip_planner.core.cli import example, main
from strip_planner.core.common.specs import specs
from strip_planner.core.inputs.example import EXAMPLES
from strip_planner.core.model import Rates
from strip_planner.core.settings import Settings

ROOT = Path(__file__).resolve().parents[3]
PLAN = "plan r.json --satellites s.csv --orbits o.txt --start 2024-04-08 --end 2024-04-13 --method tg-gha --out out"
FILES = [
    "campaign.json",
    "history.geojson",
    "orders.csv",
    "orders.geojson",
    "schedule.csv",
    "strips.geojson",
    "strips.stac.json",
    "summary.json",
]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys, write, orbit_texts):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    features = [
        {"type": "Feature", "properties": {"name": name, "rank": rank}, "geometry": mapping(box(x, 45, x + 1, 46))}
        for name, rank, x in (("west", 1, 10), ("east", 5, 11))
    ]
    write("r.json", json.dumps({"type": "FeatureCollection", "features": features}))
    write("s.csv", "name,norad_id,swath_km,max_roll_deg\n吉林,90001,40,45\n")
    write("o.txt", orbit_texts["tle"])

    def run(command):
        code = main(shlex.split(command))
        return code, *capsys.readouterr()

    return run


def summary(folder="out"):
    return json.loads(Path(folder, "summary.json").read_text())


def schedule(folder="out"):
    return list(csv.DictReader(Path(folder, "schedule.csv").read_text("utf-8-sig").splitlines()))


def contents(folder="out"):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


def test_a_plan_is_written_with_progress_on_standard_error(run):
    code, out, err = run(PLAN)
    assert code == 0 and sorted(os.listdir("out")) == FILES
    assert summary()["strips"] == len(schedule()) > 1
    assert out.startswith(f"Strips: {len(schedule())}.") and re.search(r"\[#+-+\] +\d+%", err)
    assert run(PLAN + " --quiet --max-strips 1")[1] == ""
    assert summary()["settings"]["max_strips"] == summary()["strips"] == 1


def test_one_orbit_in_each_format_gives_one_plan(run, write, orbit_texts):
    plans = set()
    for text in orbit_texts.values():
        write("o.txt", text)
        assert run(PLAN)[0] == 0 and schedule()
        plans.add(contents()["strips.geojson"])
    assert len(plans) == 1


def test_an_empty_plan_is_a_success_with_its_reason(run):
    code, _, err = run(PLAN + " --min-sun 89")
    assert code == 0 and summary()["strips"] == 0 and schedule() == []
    assert json.loads(contents()["strips.geojson"])["features"] == []
    assert f"warning: {summary()['warnings'][0]}" in err


def test_warnings_from_reading_reach_the_summary(run, write):
    write("s.csv", "name,norad_id,swath_km,owner\nA,90001,40,me\n")
    write("r.json", "POLYGON ((10 45, 11 46, 11 45, 10 46, 10 45))")
    run(PLAN)
    assert all(any(word in warning for warning in summary()["warnings"]) for word in ("“owner”", "repaired"))


def test_a_forgotten_orbit_file_is_pointed_out(run, write):
    write("s.csv", "name,norad_id,swath_km,altitude_km,ltdn\nA,90001,40,535,10:30\n")
    assert "design orbits stand in for the real ones of A" in run(PLAN.replace("--orbits o.txt", ""))[2]
    assert "design orbits" not in run(PLAN)[2]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("", "required"),
        (PLAN + " --targe 5", "unrecognized arguments"),
        (PLAN + " --target 101", r"\(--target\) must be a number from 1 to 100"),
        (PLAN + " --max-strips 1.5", "whole number"),
        (PLAN + " --method best", "one of tg-gha-plus"),
        (PLAN + " --start tomorrow", "--start: “tomorrow” is not a date"),
        (PLAN + " --end 2024-01-01", "later than the start"),
        (PLAN + " --orbits absent.tle", "absent.tle: there is no such file"),
        (PLAN + " --orbits s.csv", "s.csv holds no orbits"),
        (PLAN + " --buffer-km 0", r"\(--buffer-km\) must be a number"),
        (PLAN + " --terrain absent.tif", "absent.tif: there is no such file"),
        (PLAN + " --terrain-unit ft", "needs --terrain"),
        (PLAN + " --seamless --target 90", "either it or --target"),
        (PLAN + " --calculation-km 0.001", "grid"),
        (PLAN + " --out s.csv/plan", "s.csv is not a folder"),
        (PLAN + " --tracks s.csv", "--satellites and --start and --end and --orbits cannot be used with --tracks"),
        (PLAN.replace("--orbits o.txt", ""), r"s.csv, row 2 \(吉林\): There is no orbit"),
        ("plan r.json --satellites s.csv --out out", "Give --start and --end"),
    ],
)
def test_bad_input_gives_one_line_and_leaves_earlier_output(run, write, command, cause):
    os.mkdir("out")
    write("out/summary.json", "earlier")
    code, out, err = run(command)
    assert code == 2 and out == "" and err.count("\n") == 1 and re.search(cause, err)
    assert contents() == {"summary.json": b"earlier"}


def test_replanning_from_an_earlier_schedule(run):
    def takes(rows):
        return [(row["satellite"], row["start_utc"], row["end_utc"], row["roll_deg"]) for row in rows]

    run(PLAN + " --max-strips 1 --out first")
    first = schedule("first")
    assert run(PLAN + " --lock first/schedule.csv")[0] == 0
    assert takes(row for row in schedule() if row["locked"] == "true") == takes(first)
    assert run(PLAN + " --exclude first/schedule.csv")[0] == 0
    assert schedule() and not {row["start_utc"][:15] for row in schedule()} & {row["start_utc"][:15] for row in first}
    assert run(PLAN + " --acquired first/strips.geojson")[0] == 0
    left = summary("first")["region_km2"] * (1 - summary("first")["area_coverage"])
    assert summary()["region_km2"] == pytest.approx(left, 1e-4)


def test_priorities_and_clouds(run, write):
    write("c.csv", "time_utc,lon,lat,cloud_pct\n2024-04-10,11,45,25\n")
    assert run(PLAN + " --method tg-gha-plus --max-strips 1 --priority-field rank --clouds c.csv")[0] == 0
    west, east = summary()["features"]
    assert (east["name"], east["priority"]) == ("east", 5) and east["area_coverage"] > west["area_coverage"]
    assert summary()["expected_clear_coverage"] > 0 and float(schedule()[0]["cloud_pct"]) == 25


def test_the_flat_model(run, write):
    write("b.csv", "x_km,y_km\n0,0\n30,0\n30,500\n0,500\n")
    write("t.csv", "name,x1_km,y1_km,x2_km,y2_km,altitude_km,swath_km,max_roll_deg\nT1,50,900,50,0,535,80,15\n")
    assert run("plan b.csv --tracks t.csv --out out")[0] == 0
    assert [(row["satellite"], row["start_utc"]) for row in schedule()] == [("T1", "")]
    assert summary()["region_km2"] == 15_000 and summary()["area_coverage"] >= 0.999


def test_ctrl_c_keeps_earlier_output_and_saves_the_best_so_far(run, monkeypatch):
    run(PLAN)
    before, handler, real = contents(), signal.getsignal(signal.SIGINT), planner.make_plan

    def plan(brief, monitor):
        def press(fraction, label):
            if fraction > 0.92 and not monitor.cancelled():
                signal.raise_signal(signal.SIGINT)

        return real(brief, replace(monitor, progress=press))

    monkeypatch.setattr(planner, "make_plan", plan)
    code, _, err = run(PLAN + " --max-strips 1")
    assert code == 130 and "interrupted" in err
    assert contents() == before and summary("out/interrupted")["strips"] == 1
    assert signal.getsignal(signal.SIGINT) is handler


def test_the_example_meets_its_target_and_can_be_run_again_from_its_files(run, write):
    code, out, _ = run("example --method tg-gha --out out")
    assert code == 0 and summary()["area_coverage"] >= 0.999
    assert ["design orbits" in warning for warning in summary()["warnings"]] == [True]
    first = contents()["strips.geojson"]
    assert run(out.splitlines()[-1].replace("strip-planner", "") + " --out again")[0] == 0
    assert contents("again")["strips.geojson"] == first

    write("out/satellites.csv", "mine")
    _, _, err = run("example --method tg-gha --start 2090-06-01 --out out")
    assert contents()["satellites.csv"] == b"mine" and "neither used nor replaced" in err
    assert summary()["settings"]["end_utc"] == "2090-06-08T00:00:00.000Z" and summary()["area_coverage"] > 0.8


def test_the_second_example_is_a_city_whose_steered_strips_can_be_locked(run):
    code, out, _ = run("example city --out out")
    assert code == 0 and summary()["target_met"] and summary()["passes_used"] == 1 and schedule()[0]["start_lon"]
    assert run(out.splitlines()[-1].replace("strip-planner", "") + " --lock out/schedule.csv --out again")[0] == 0
    assert {row["locked"] for row in schedule("again")} == {"true"}
    assert summary("again")["area_coverage"] == pytest.approx(summary()["area_coverage"], abs=1e-6)
    assert tuple(EXAMPLES) == example.NAMES


@pytest.mark.parametrize(
    ("bounds", "told"),
    [
        ({"strips_lower_bound": 1}, "Strips: 1 (no plan has fewer)."),
        ({"strips_lower_bound": 3, "target_met": False}, "Strips: 1 (no plan meets the target with fewer than 3)."),
        ({"coverage_upper_bound": 0.98761}, "no plan within the limit covers more than 98.77%)."),
        ({"rates": Rates(0.99998, 1, 1, 0, 1)}, "Coverage: 99.99%."),
    ],
)
def test_the_result_line_tells_finish_cost_and_bound(run, write, monkeypatch, bounds, told):
    write("s.csv", "name,norad_id,swath_km,max_roll_deg,price_per_strip\nA,90001,40,45,1000\n")
    real = planner.make_plan
    monkeypatch.setattr(planner, "make_plan", lambda *inputs: replace(real(*inputs), **bounds))
    out = run(PLAN + " --target 20")[1]
    assert f"Finish: {summary()['finish_utc'][:16].replace('T', ' ')} UTC." in out
    assert told in out and "Cost: 1,000.00." in out


def test_a_seamless_mosaic(run):
    assert run(PLAN + " --seamless")[0] == 0
    assert (summary()["settings"]["target_pct"], summary()["settings"]["sidelap_km"]) == (100, 2)


def test_points_with_a_buffer_on_terrain(run, write):
    write("r.csv", "name,lat,lon\nA,45.5,11\n")
    write("h.asc", "ncols 2\nnrows 2\nxllcorner 1\nyllcorner 35\ncellsize 10\n9000 9000\n9000 9000\n")
    command = PLAN.replace("r.json", "r.csv") + " --buffer-km 5"
    assert run(command + " --out flat")[0] == run(command + " --terrain h.asc --terrain-unit ft")[0] == 0
    assert summary()["region_km2"] == pytest.approx(78.5, abs=0.1) and summary()["terrain"] == "h.asc, in feet"
    assert float(schedule()[0]["width_km"]) < float(schedule("flat")[0]["width_km"])


def test_an_orbit_file_that_goes_unused_is_pointed_out(run, shared):
    faults = shared / "faults"
    inputs = f"{faults}/box.geojson --satellites {faults}/satellites.csv --orbits {faults}/named_orbit.tle"
    code, _, err = run(f"plan {inputs} --start 2022-11-03 --end 2022-11-08 --out out")
    assert code == 0 and re.search("warning: .*not used.*norad_id", err)


def test_help_and_version(capsys):
    with pytest.raises(SystemExit):
        main(["plan", "--help"])
    shown, manual = capsys.readouterr().out, (ROOT / "docs/command-line.md").read_text("utf-8")
    assert all(spec.flag in shown for spec in specs(Settings).values())
    assert [flag for flag in re.findall(r"^  (--[\w-]+)", shown, re.MULTILINE) if f"`{flag}" not in manual] == []
    with pytest.raises(SystemExit):
        main(["--version"])
    assert f'version = "{capsys.readouterr().out.split()[1]}"' in (ROOT / "pyproject.toml").read_text()


def test_the_time_zone_the_locale_and_a_closed_pipe_do_not_matter(run, tmp_path):
    run(PLAN)
    (tmp_path / "strip_planner").symlink_to(ROOT)
    odd = {"TZ": "XYZ-13:45", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "strip_planner.core.cli", *shlex.split(PLAN + " --out odd")]
    reader, writer = os.pipe()
    os.close(reader)
    subprocess.run(command, env={**os.environ, **odd}, check=True, stdout=writer, stderr=writer, timeout=60)
    os.close(writer)
    (tmp_path / "strip_planner").unlink()
    assert [contents("odd")[name] for name in FILES[:2]] == [contents()[name] for name in FILES[:2]]


def test_help_loads_no_numpy(tmp_path):
    (tmp_path / "strip_planner").symlink_to(ROOT)
    command = [sys.executable, "-X", "importtime", "-m", "strip_planner.core.cli", "--help"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True, timeout=60)
    (tmp_path / "strip_planner").unlink()
    assert "example" in done.stdout and "numpy" not in done.stderr


def test_no_repeated_option_is_dropped_in_silence(run, write, tle):
    write("s2.csv", "name,norad_id,swath_km\nB,90002,40\n")
    write("o2.txt", "\n".join(tle("90002")))
    assert run(f"{PLAN} --satellites s2.csv --orbits o2.txt --seed 1 --seed 2 --method tg-gha")[0] == 0
    [repeat] = [warning for warning in summary()["warnings"] if "more than once" in warning]
    assert repeat == "--seed was given more than once. “2” was used, and not “1”."
    code, _, error = run(f"{PLAN} --satellites s2.csv")
    assert code == 2 and "s2.csv, row 2 (B): o.txt has no orbit" in error
    code, _, error = run(f"{PLAN} --clouds a.csv --clouds b.csv")
    assert code == 2 and "--clouds was given 2 times" in error


def test_a_question_about_a_column_says_how_to_answer_it(run, write):
    write("s.csv", "name,norad_id,swath_km,Tilt\nA,90001,40,45\n")
    code, _, error = run(PLAN)
    assert code == 2 and '--column "Tilt=ignore"' in error and "max_roll_deg" in error
    assert run(f"{PLAN} --column Tilt=max_roll_deg")[0] == 0 and any(float(row["roll_deg"]) for row in schedule())
    assert "No table has a column “Tlit”" in run(f"{PLAN} --column Tilt=max_roll_deg --column Tlit=ignore")[2]
