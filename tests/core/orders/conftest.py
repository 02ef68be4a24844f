import json
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from pyproj import Geod
from shapely.geometry import shape
from shapely.ops import unary_union

from strip_planner.core import planner
from strip_planner.core.model import Area, Region
from strip_planner.core.outputs.files import plan_files
from strip_planner.core.satellite import Elements, Satellite
from strip_planner.core.settings import Settings
from strip_planner.core.solver.params import DEFAULTS

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
GEOD = Geod(ellps="WGS84")


@pytest.fixture(scope="module", autouse=True)
def brief_search():
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(vars(DEFAULTS.effort), "steps", 600)
        yield


@pytest.fixture(scope="session")
def satellite():
    """It bills the ground ordered, unless told otherwise."""

    def satellite(number=0, agile=False, **figures):
        orbit = Elements(START, 14.8, 0.001, 97.9, 47.0, 90.0, 130.0 * number, 0.0, 90001 + number)
        usual = {"swath_km": 45, "max_roll_deg": 35, "price_per_km2": 2, "billing": "ordered"}
        turning = {"steering": "agile", "roll_rate_deg_s": 3, "max_strips_per_pass": 6} if agile else {}
        return Satellite(f"S{number}", orbit, **{**usual, **turning, **figures})

    return satellite


@pytest.fixture(scope="session")
def plan():
    def plan(ground, fleet, days=10, clouds=None, locked=(), **settings):
        region = ground if isinstance(ground, Region) else Region((Area("Ground", ground),))
        dates = START, START + timedelta(days=days)
        return planner.plan(region, fleet, Settings(*dates, **settings), clouds=clouds, locked=locked)

    return plan


def _ring_km2(ring):
    points = np.array(ring.coords)
    steps = np.cumsum([0, *np.ceil(np.abs(np.diff(points, axis=0)).max(axis=1) / 0.01).clip(1)])
    lon, lat = (np.interp(np.arange(steps[-1] + 1), steps, axis) for axis in points.T)
    return abs(GEOD.polygon_area_perimeter(lon, lat)[0]) / 1e6


def _km2(geometry):
    if geometry.geom_type == "Polygon" and not geometry.is_empty:
        return _ring_km2(geometry.exterior) - sum(map(_ring_km2, geometry.interiors))
    return sum(map(_km2, getattr(geometry, "geoms", ())))


@pytest.fixture(scope="session")
def km2():
    """By pyproj, of polygons whose edges are straight in degrees."""
    return _km2


@pytest.fixture(scope="session")
def check_orders():
    """Holds a plan's files to the contract, with none of our own geometry. Returns the orders' outlines."""

    def check_orders(plan):
        files = plan_files(plan)
        orders, strips = (json.loads(files[name])["features"] for name in ("orders.geojson", "strips.geojson"))
        strips = {one["properties"]["id"]: (one["properties"], shape(one["geometry"])) for one in strips}
        fleet, outlines = {satellite.name: satellite for satellite in plan.satellites}, []
        for feature in orders:
            order, outline = feature["properties"], shape(feature["geometry"])
            own = [strips[int(key)] for key in order["strips"].split()]
            _check_shape(order, outline, unary_union([footprint for _, footprint in own]))
            _check_terms(order, [strip for strip, _ in own], fleet[order["satellite"]])
            outlines.append(outline)
        assert len({order["properties"]["id"] for order in orders}) == len(orders)

        wanted = unary_union([area.geometry for area in plan.region.areas])
        wanted = wanted if plan.region.acquired is None else wanted.difference(plan.region.acquired)
        covered = wanted.intersection(unary_union([footprint for _, footprint in strips.values()]))
        if not plan.history:
            assert _km2(covered.difference(unary_union(outlines))) <= 2e-4 * _km2(wanted)
        if plan.cost is not None:
            cost = json.loads(files["summary.json"])["cost"]
            assert sum(order["properties"]["cost"] for order in orders) == pytest.approx(cost, abs=0.01)
            assert sum(strip["cost"] for strip, _ in strips.values()) == pytest.approx(cost, abs=0.1)
        return outlines

    return check_orders


def _check_shape(order, outline, footprints):
    assert outline.geom_type == "Polygon" and outline.is_valid and not outline.interiors
    assert len(outline.exterior.coords) <= 250
    west, _, east, _ = outline.bounds
    assert -180 <= west < east <= 180 and east - west < 180
    assert outline.difference(footprints.buffer(1e-4)).is_empty or order["status"] == "ordered"
    assert outline.difference(footprints).area <= 0.01 * outline.area
    assert order["area_km2"] == pytest.approx(_km2(outline), rel=1e-4, abs=1e-5)
    area_m2, perimeter_m = GEOD.geometry_area_perimeter(outline)  # as a vendor may read it: with geodesic edges
    assert abs(area_m2) / 1e6 == pytest.approx(order["area_km2"], rel=0.01)
    assert 2 * abs(area_m2) / perimeter_m > 50, "a sliver"


def _check_terms(order, strips, satellite):
    starts = sorted(datetime.fromisoformat(strip["start_utc"][:-1]) for strip in strips)
    assert starts[-1] - starts[0] < timedelta(minutes=30)
    for strip in strips:
        assert strip["satellite"] == order["satellite"]
        assert order["start_utc"] <= strip["start_utc"] and strip["end_utc"] <= order["end_utc"]
        assert strip["incidence_deg"] <= order["max_incidence_deg"]
    assert order["area_km2"] <= (satellite.max_order_km2 or np.inf)
    least_km2 = max(order["area_km2"], satellite.min_order_km2 or 0)
    if satellite.billing == "ordered":
        assert order["billed_km2"] == pytest.approx(least_km2)
    assert order["billed_km2"] >= least_km2 * (1 - 1e-3)
    if satellite.price_per_km2 is not None and not satellite.price_per_strip:
        assert order["cost"] == pytest.approx(satellite.price_per_km2 * order["billed_km2"], abs=1e-4)
