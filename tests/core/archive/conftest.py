import json
from datetime import datetime, timezone

import pytest
from shapely.geometry import box, mapping

from strip_planner.core.archive import highs
from strip_planner.core.cli import main
from strip_planner.core.inputs.region import build_region
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def with_scipy():
    if not highs.is_installed():
        pytest.skip("proofs need SciPy")


@pytest.fixture
def without_scipy(monkeypatch):
    monkeypatch.setattr(highs, "is_installed", lambda: False)


@pytest.fixture(scope="session")
def square():
    return build_region([("Square", box(100, 30, 101, 31), 1)])


@pytest.fixture(scope="session")
def fleet():
    """They bill 3 for each km² ordered."""
    terms = {"price_per_km2": 3, "billing": "ordered", "min_order_km2": 50, "resolution_m": 1}
    return [Satellite(f"S{h}", DesignOrbit(600, h), swath_km=45, max_roll_deg=30, **terms) for h in (10, 11, 13)]


@pytest.fixture(scope="session")
def week():
    return Settings(datetime(2027, 5, 1, tzinfo=timezone.utc), datetime(2027, 5, 8, tzinfo=timezone.utc))


@pytest.fixture
def write(tmp_path):
    """A GeoJSON file of features, each given whole or as a geometry and its properties."""

    def write(name, *features):
        whole = [
            one if isinstance(one, dict) else {"type": "Feature", "geometry": mapping(one[0]), "properties": one[1]}
            for one in features
        ]
        (tmp_path / name).write_text(json.dumps({"type": "FeatureCollection", "features": whole}))
        return tmp_path / name

    return write


@pytest.fixture
def command(write, tmp_path, capsys):
    """Plan the square. It gives the summary, or else the error."""

    def command(*words, out="out"):
        region = write("region.geojson", (box(100, 30, 101, 31), {}))
        status = main(["plan", str(region), *map(str, words), "--out", str(tmp_path / out)])
        command.told = "".join(capsys.readouterr())
        return command.told if status else json.loads((tmp_path / out / "summary.json").read_text())

    return command
