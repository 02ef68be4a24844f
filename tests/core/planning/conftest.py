import json
from datetime import datetime, timedelta, timezone

import pytest

from strip_planner.core import planner
from strip_planner.core.cli import main
from strip_planner.core.model import Area, Region
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings
from strip_planner.core.solver.params import DEFAULTS

START = datetime(2025, 6, 1, tzinfo=timezone.utc)


@pytest.fixture
def brief_search(monkeypatch):
    """Limits and rates must hold however little the search does."""
    monkeypatch.setitem(vars(DEFAULTS.effort), "steps", 1_000)


@pytest.fixture
def fleet():
    def fleet(count=3, **limits):
        limits = {"swath_km": 60, "max_roll_deg": 25, "max_length_km": 600, "resolution_m": 1, **limits}
        return [Satellite(f"S{n}", DesignOrbit(540, 10.5, 360 * n / count), **limits) for n in range(count)]

    return fleet


@pytest.fixture
def plan(brief_search):
    def plan(ground, satellites, days=5, start=START, **options):
        region = ground if isinstance(ground, Region) else Region((Area("Ground", ground),))
        names = ("clouds", "locked", "excluded", "progress", "cancelled")
        extras = {name: options.pop(name) for name in names if name in options}
        return planner.plan(region, satellites, Settings(start, start + timedelta(days=days), **options), **extras)

    return plan


@pytest.fixture
def run_case(shared, tmp_path):
    """Run the command on a reference case; return its summary and its strips' properties."""

    def run_case(name, *flags):
        folder = shared / "cases" / name
        words = [folder / "border.csv", "--tracks", folder / "tracks.csv"]
        if (folder / "case.json").exists():
            case = json.loads((folder / "case.json").read_text())
            words = [folder / case.pop("region")]
            for key, value in case.items():
                flag = "--" + key.replace("time_step_s", "time-step").replace("_", "-")
                words += [flag, folder / value if key in ("satellites", "orbits") else value]
        assert main(["plan", *map(str, [*words, "--out", tmp_path, "--quiet", *flags])]) == 0
        features = json.loads((tmp_path / "strips.geojson").read_text())["features"]
        return json.loads((tmp_path / "summary.json").read_text()), [feature["properties"] for feature in features]

    return run_case
