"""The whole command on the agile reference cases, at full effort."""

import json

import pytest

from strip_planner.core.cli import main

BOUNDS = {"haiti": 3, "corridor": 1, "jamaica": 4}


@pytest.mark.parametrize(
    ("name", "changes", "most_strips", "least_effective"),
    [
        ("haiti", {}, 5, 0.8),
        ("haiti", {"strip_azimuth_deg": 0}, 8, 0.8),
        ("square_100km", {"goal": "passes"}, 5, 0.8),
        ("corridor", {}, 1, 0.1),
        ("corridor", {"goal": "passes"}, 2, 0.1),
        ("jamaica", {"max_strips": 99}, 12, 0.4),
        ("sites", {"goal": "cheapest"}, 60, 0.06),
    ],
)
def test_the_judge_agrees(shared, judge, tmp_path, name, changes, most_strips, least_effective):
    folder = shared / "cases" / name
    case = {**json.loads((folder / "case.json").read_text()), **changes}
    case.update({key: str(folder / case[key]) for key in ("region", "satellites", "orbits")})
    (tmp_path / "case.json").write_text(json.dumps(case))
    flags = [
        f"--{key.removesuffix('_deg').replace('_', '-')}={value}" for key, value in case.items() if key != "region"
    ]
    assert main(["plan", case["region"], *flags, "--out", str(tmp_path), "--quiet"]) == 0

    verdict = judge.check(tmp_path, tmp_path)
    assert verdict["faults"] == [] and verdict["area_coverage"] >= 0.999
    assert verdict["strips"] <= most_strips and verdict["effective_coverage"] >= least_effective
    assert verdict["passes_used"] == 1 or name == "sites"
    if "goal" not in changes:
        bound = json.loads((tmp_path / "summary.json").read_text())["strips_lower_bound"]
        assert BOUNDS[name] <= bound <= verdict["strips"]
