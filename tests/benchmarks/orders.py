"""What orders add to the time, how near `cheapest` comes to the least bill, and what a budget buys."""

import csv
import json
import time
from dataclasses import replace
from itertools import pairwise
from unittest import mock

import numpy as np
import shapely
from harness import WORK, case, pct, publish, region_file, run, table_file, words_of, world_map
from pyproj import Geod
from shapely.geometry import Point, shape

from strip_planner.core.cli import main
from strip_planner.core.common.geometry import area_km2, polygonal
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.orders.ordering import with_first_orders
from strip_planner.core.outputs.orders import orders_csv, orders_geojson
from strip_planner.core.results.spending import against_cost

BY_ORDER = {"price_per_km2": 1, "billing": "ordered", "min_order_km2": 100}
SHARES = 0.05, 0.25, 0.5, 0.75, 0.9, 0.98


def order_times():
    rng = np.random.default_rng(0)
    sites = [Point(lon, lat).buffer(0.02, 4) for lon, lat in rng.uniform((0, 44), (6, 49), (600, 2))]
    rows = []
    for name, base, terms in (
        ("sichuan", "sichuan", BY_ORDER),
        ("sichuan, at most 1,000 km² an order", "sichuan", {**BY_ORDER, "max_order_km2": 1_000}),
        ("china", "china", BY_ORDER),
        ("600 sites", "sites", BY_ORDER),
    ):
        given = case(base, **({"region": region_file(*sites)} if base == "sites" else {}))
        given["satellites"] = table_file(given["satellites"], **terms)
        whole_s, plan = run(given)["seconds"], _plan(given)
        began = time.perf_counter()
        again = with_first_orders(replace(plan, orders=()), Monitor())
        against_cost(again, Monitor()), orders_geojson(again.orders), orders_csv(again.orders)
        own_s, vertices = time.perf_counter() - began, [len(order.geometry.exterior.coords) for order in plan.orders]
        times = f"{whole_s:.1f}", f"{own_s:.2f}", pct(own_s / (whole_s - own_s), 0)
        rows.append([name, len(plan.strips), len(plan.orders), round(np.median(vertices)), *times])
    header = ["Case", "Strips", "Orders", "Median vertices", "Seconds", "Of which for orders", "Added (%)"]
    publish("order_times", header, rows)


def bills():
    """Ten provinces drawn at random, and three cases. One satellite costs 1 for each km², and the others 5."""
    pool = [
        (name, polygonal(geometry))
        for name, geometry in world_map("states_provinces", "name")
        if 2e3 < area_km2(geometry) < 1e5 and abs(geometry.centroid.y) < 55
    ]
    places = [(name, None) for name in ("bavaria", "hokkaido", "lagos")]
    places += [pool[at] for at in np.random.default_rng(0).choice(len(pool), 10, replace=False)]
    rows = []
    for at, (name, geometry) in enumerate(places):
        given = case(name) if geometry is None else case("yunnan_mixed", region=region_file(geometry))
        source, region_km2 = given["satellites"], _region_km2(given["region"])
        # In turn an agile satellite with a narrow swath, one with a wide one, and one that only rolls.
        for cheap in np.roll((0, 2, 3), -at).tolist():
            if run({**given, "satellites": table_file(source, slice(cheap, cheap + 1))}, judged=False)["target_met"]:
                break
        given["satellites"], names = _priced(source, cheap)
        found = run({**given, "goal": "cheapest"})
        figures = found["strips"], found["orders"], f"{found['cost'] / region_km2:.3f}", f"{found['seconds']:.1f}"
        rows.append([name, f"{region_km2:,.0f}", names[cheap], *figures])
    publish("bills", ["Region", "km²", "Cheap satellite", "Strips", "Orders", "Bill ÷ km²", "Seconds"], rows)


def budgets():
    """Raises if a budget is exceeded, or more money covers less."""
    rows = []
    for name, billing in (
        *((name, "strips") for name in ("sichuan", "fiji", "sar_2", "bavaria")),
        *((name, "ordered") for name in ("sichuan", "hokkaido", "sites")),
    ):
        given = case(name, goal="cheapest")
        given["satellites"] = table_file(
            given["satellites"], **BY_ORDER if billing == "ordered" else {"price_per_km2": 1}
        )
        whole = run(given)
        found = [run({**given, "budget": share * whole["cost"]}) for share in SHARES]
        if any(result["cost"] > share * whole["cost"] for result, share in zip(found, SHARES)):
            raise RuntimeError(f"{name} exceeds a budget")
        covered = [result["area_coverage"] for result in (*found, whole)]
        if any(less > more for less, more in pairwise(covered)):
            raise RuntimeError(f"{name} covers less for more money: {covered}")
        seconds = max(result["seconds"] for result in found)
        rows.append([name, f"`{billing}`", *map(pct, covered), f"{seconds:.1f}"])
    publish("budgets", ["Case", "Billing", *(f"{pct(share, 0)} %" for share in (*SHARES, 1)), "Most seconds"], rows)


def _plan(given):
    with mock.patch("strip_planner.core.outputs.files.write_plan") as write:
        main(["plan", *words_of(given, WORK / "plan")])
    return write.call_args[0][0]


def _priced(source, cheap):
    with open(source, newline="") as file:
        rows = [
            {**row, **BY_ORDER, "price_per_km2": 1 if at == cheap else 5} for at, row in enumerate(csv.DictReader(file))
        ]
    with open(path := WORK / "priced.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return str(path), [row["name"] for row in rows]


def _region_km2(path):
    with open(path) as file:
        ground = shapely.union_all([shape(feature["geometry"]) for feature in json.load(file)["features"]])
    return Geod(ellps="WGS84").geometry_area_perimeter(shapely.orient_polygons(ground))[0] / 1e6
