"""Whole commands on the reference cases, judged by the independent checker where Skyfield is installed."""

import json
import subprocess
import sys

import pytest

BOUNDS = {"luxembourg": 1, "yunnan": 11, "sichuan": 17, "south_africa": 14}


@pytest.fixture
def judged(shared, run_case, tmp_path):
    pytest.importorskip("skyfield", reason="the judge needs Skyfield")

    def judged(name, *flags):
        summary, _ = run_case(name, *flags)
        if name == "jilin_planar":
            return summary
        command = [sys.executable, shared / "tools" / "check_plan.py", shared / "cases" / name, tmp_path]
        verdict = json.loads(subprocess.run(command, capture_output=True, text=True).stdout)
        assert verdict["faults"] == []
        return {**summary, **verdict}

    return judged


def test_jilin_starts_as_the_authors_program_does(run_case):
    summary, strips = run_case("jilin_planar", "--method", "tg-gha")
    assert [strip["satellite"] for strip in strips[:4]] == ["T38", "T37", "T36", "T39"]
    assert [strip["gained_cells"] for strip in strips[:4]] == pytest.approx([533, 378, 248, 213], rel=0.03)
    assert [summary["settings"][key] for key in ("generated_km", "calculation_km", "refined_divisions")] == [30, 10, 10]


@pytest.mark.parametrize(("name", "strips"), [("sichuan", 29), ("yunnan", 23)])
def test_tg_gha(judged, name, strips):
    verdict = judged(name, "--method", "tg-gha")
    assert verdict["strips"] <= strips and verdict["area_coverage"] > 0.993


@pytest.mark.parametrize(
    ("name", "flags", "strips", "coverage"),
    [
        ("sichuan", [], 20, 0.999),
        ("yunnan", [], 12, 0.999),
        ("jilin_planar", [], 13, 0.999),
        ("sichuan", ["--target", 99], 16, 0.99),
        ("yunnan", ["--target", 99], 9, 0.99),
        ("yunnan", ["--target", 100], 16, 0.99999),
        ("sichuan", ["--max-strips", 14], 14, 0.98),
        ("luxembourg", [], 1, 0.99999),
        ("bavaria", [], 3, 0.99999),
        ("hokkaido", [], 4, 0.999),
        ("fiji", [], 8, 0.999),
        ("svalbard", [], 5, 0.999),
        ("chile", [], 30, 0.999),
        ("south_africa", [], 16, 0.999),
        ("sar_1", [], 58, 0.999),
        ("sar_2", [], 36, 0.999),
    ],
)
def test_the_default_method(judged, name, flags, strips, coverage):
    verdict = judged(name, *flags)
    assert verdict["strips"] <= strips and verdict["area_coverage"] >= coverage
    assert verdict.get("strips_lower_bound", 0) <= verdict["strips"]
    if not flags and name in BOUNDS:
        assert verdict["strips_lower_bound"] >= BOUNDS[name]
    if "--max-strips" in flags:
        assert verdict["area_coverage"] <= verdict["coverage_upper_bound"] <= 0.991


@pytest.mark.parametrize("seed", [3, 4])
def test_ground_that_only_busy_passes_see_is_reached_at_other_seeds_too(judged, seed):
    verdict = judged("sar_1", "--seed", seed)
    assert verdict["area_coverage"] >= 0.999 and verdict["strips"] <= 58


def test_narrow_strips_replace_wide_ones_for_the_lowest_cost(judged):
    assert judged("fiji", "--goal", "cheapest")["imaged_km2"] < 80_000  # the fewest strips take over 140,000


def test_the_goals_on_a_fortnight(judged):
    soonest, cheapest = (judged("sichuan_fortnight", "--goal", goal) for goal in ("soonest", "cheapest"))
    assert soonest["days"] <= 1.21 and cheapest["effective_coverage"] >= 0.8
    assert min(soonest["area_coverage"], cheapest["area_coverage"]) >= 0.999
