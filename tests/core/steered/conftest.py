import importlib.util
import json
import math
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from pyproj import Geod
from shapely.geometry import shape as geometry_of

from strip_planner.core import planner
from strip_planner.core.common.geometry import ring_to_polygon
from strip_planner.core.inputs.orbits import read_orbits
from strip_planner.core.model import Area, Region
from strip_planner.core.satellite import Elements, Satellite
from strip_planner.core.settings import Settings
from strip_planner.core.solver.params import DEFAULTS

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
AGILE = {
    "steering": "agile",
    "swath_km": 20,
    "altitude_km": 694,
    "resolution_m": 0.7,
    "max_roll_deg": 35,
    "max_strips_per_pass": 20,
    "roll_rate_deg_s": 3.4,
    "roll_accel_deg_s2": 1.0,
    "settle_s": 3,
}


@pytest.fixture
def brief(monkeypatch):
    """Limits must hold however little the search does."""
    monkeypatch.setitem(vars(DEFAULTS.effort), "steps", 800)


@pytest.fixture
def settings():
    return Settings(START, START + timedelta(days=1))


@pytest.fixture
def satellite():
    def satellite(name="A", phase_deg=0, tilt_deg=98.2, **limits):
        return Satellite(name, Elements(START, 14.585, 0.001, tilt_deg, 227, 90, phase_deg, 0), **{**AGILE, **limits})

    return satellite


@pytest.fixture
def shape():
    def shape(lon, lat, corners_km):
        """A polygon from its corners' km east and north of a place."""
        corners = np.array(corners_km, dtype=float)
        share = np.linspace(0, 1, 24, endpoint=False)[:, None, None]
        east, north = (corners + share * (np.roll(corners, -1, axis=0) - corners)).transpose(2, 1, 0).reshape(2, -1)
        place = np.full((2, len(east)), [[lon], [lat]], dtype=float)
        return ring_to_polygon(
            *Geod(ellps="WGS84").fwd(*place, np.degrees(np.arctan2(east, north)), 1000 * np.hypot(east, north))[:2]
        )

    return shape


@pytest.fixture
def block(shape):
    def block(width_km, height_km, lon=10, lat=45, east_km=0, north_km=0, turn_deg=0):
        turn = complex(math.cos(math.radians(turn_deg)), math.sin(math.radians(turn_deg)))
        corners = [complex(x * width_km, y * height_km) / 2 * turn for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        return shape(lon, lat, [(east_km + corner.real, north_km + corner.imag) for corner in corners])

    return block


@pytest.fixture
def plan(brief):
    def plan(ground, satellites, days=3, **options):
        shapes = ground if isinstance(ground, list) else [ground]
        region = ground if isinstance(ground, Region) else Region(tuple(Area("Ground", one) for one in shapes))
        names = ("clouds", "locked", "excluded", "progress", "cancelled", "terrain")
        extras = {name: options.pop(name) for name in names if name in options}
        return planner.plan(region, satellites, Settings(START, START + timedelta(days=days), **options), **extras)

    return plan


@pytest.fixture
def judge(shared):
    """The independent checker, as a module."""
    pytest.importorskip("skyfield", reason="the judge needs Skyfield")
    spec = importlib.util.spec_from_file_location("check_plan", shared / "tools" / "check_plan.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def maxar_records(shared):
    """Real strips: each one's fields and footprint, its satellite's elements and figures, and its start and end."""
    orbits, records = read_orbits(shared / "data" / "orbits" / "maxar_2025-11-04.tle"), []
    for feature in json.loads((shared / "data" / "maxar" / "strips.geojson").read_text())["features"]:
        fields, real = feature["properties"], geometry_of(feature["geometry"]).buffer(0)
        start, end = (datetime.fromisoformat(fields[key]) for key in ("start_utc", "end_utc"))
        figures = {key: fields[key] for key in ("swath_km", "altitude_km")}
        records.append((fields, real, orbits.find(fields["norad_id"], "", start), figures, start, end))
    return records
