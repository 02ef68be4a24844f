"""Orders obey the contract on random ground. ORDER_SEEDS in the environment asks for more seeds."""

import os

import numpy as np
import pytest
from shapely.affinity import translate
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import unary_union

from strip_planner.core.model import Area, Region
from strip_planner.core.orders.shaping import generalised
from strip_planner.core.orders.splitting import split

SEEDS = range(int(os.environ.get("ORDER_SEEDS", 4)))


def blob(rng, lon, lat, radius_deg, vertices=400):
    turn = np.linspace(0, 2 * np.pi, vertices, endpoint=False)
    waves = sum(rng.normal() * np.sin(k * turn + rng.uniform(0, 7)) / k for k in range(2, vertices // 4))
    radii = radius_deg * np.exp(0.3 * waves)
    return Polygon(np.column_stack([lon + radii * np.cos(turn), lat + radii * np.sin(turn)]))


def holes(rng, lon, lat):
    lakes = [blob(rng, *rng.normal((lon, lat), 0.3), rng.uniform(0.003, 0.12), 40) for _ in range(12)]
    return [blob(rng, lon, lat, 0.8, 900).difference(unary_union(lakes))]


def islands(rng, lon, lat):
    isles = [blob(rng, *rng.normal((lon, lat), 0.45), 0.3 * rng.random() ** 4 + 0.003, 60) for _ in range(30)]
    return [unary_union(isles)]


def sites(rng, lon, lat):
    return [Point(rng.normal((lon, lat), 0.4)).buffer(rng.uniform(0.003, 0.04)) for _ in range(15)]


def corridor(rng, lon, lat):
    return [LineString((lon, lat) + rng.normal(0.01, 0.04, (60, 2)).cumsum(axis=0)).buffer(rng.uniform(0.002, 0.03))]


def across_180(rng, lon, lat):
    whole, world = unary_union([*holes(rng, 180, lat), *sites(rng, 180, lat)]), box(-180, -90, 180, 90)
    return [unary_union([translate(whole, turn).intersection(world) for turn in (0, -360)])]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [holes, islands, sites, corridor, across_180])
def test_orders_obey_the_contract(plan, satellite, check_orders, km2, kind, seed):
    rng = np.random.default_rng([seed, len(kind.__name__)])
    shapes = kind(rng, rng.uniform(-170, 170), rng.uniform(-45, 72))
    fleet = [
        satellite(
            number,
            agile=number == 0 and seed % 4 == 3,
            swath_km=rng.uniform(15, 70),
            price_per_km2=float(rng.integers(1, 4)),
            price_per_strip=[None, None, 300][rng.integers(3)],
            billing=["ordered", "ordered", "strips"][rng.integers(3)],
            min_order_km2=[None, 25, 100][rng.integers(3)],
            max_order_km2=[None, 150, 2_000][rng.integers(3)],
        )
        for number in range(3)
    ]
    sidelap_km = float(seed % 3 == 2)
    region = Region(tuple(Area(str(at), shape) for at, shape in enumerate(shapes)))
    found = plan(region, fleet, days=5, sidelap_km=sidelap_km, target_pct=[99.9, 100][seed % 2])
    outlines = check_orders(found)
    assert outlines
    if not sidelap_km:  # but for slivers that were widened, nothing is bought twice
        twice_km2 = sum(map(km2, outlines)) - km2(unary_union(outlines))
        assert twice_km2 <= 0.02 * km2(unary_union(outlines))


@pytest.mark.parametrize("seed", range(20))
def test_an_outline_holds_its_ground_and_hardly_more(seed):
    rng = np.random.default_rng(seed)
    ground = blob(rng, 20, rng.uniform(-60, 60), 10 ** rng.uniform(-2, 0.5), int(rng.integers(50, 3_000)))
    outline = generalised(ground)
    assert outline.is_valid and ground.difference(outline).area <= 1e-9 * ground.area
    assert outline.area <= 1.01 * ground.area and len(outline.exterior.coords) <= len(ground.exterior.coords)


@pytest.mark.parametrize("seed", range(20))
def test_splitting_loses_nothing_and_makes_few_parts(km2, seed):
    rng = np.random.default_rng(seed)
    ground = max(getattr(shape := holes(rng, 20, rng.uniform(-60, 60))[0], "geoms", [shape]), key=lambda x: x.area)
    most_km2 = km2(ground) / rng.uniform(1, 40)
    parts = list(split(ground, most_km2))
    assert all(one.is_valid and not one.interiors and len(one.exterior.coords) <= 250 for one in parts)
    assert max(map(km2, parts)) <= most_km2
    assert sum(map(km2, parts)) == pytest.approx(km2(ground), rel=1e-5)
    assert len(parts) <= 1.3 * km2(ground) / most_km2 + 2 * len(ground.interiors) + 6
