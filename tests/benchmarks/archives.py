"""Choosing archive scenes: against known optima, at scale, and together with new strips."""

import csv
import json
import statistics
import time
from unittest import mock

import numpy as np
import shapely
from harness import SHARED, WORK, case, pct, publish, region_file, run, table_file
from pyproj import Geod
from shapely.affinity import rotate
from shapely.geometry import box, mapping, shape

from strip_planner.core.archive import highs
from strip_planner.core.inputs.archive import read_archive
from strip_planner.core.inputs.region import read_region
from strip_planner.core.planner import plan
from strip_planner.core.settings import Settings

MOSAIC = SHARED / "data" / "mosaic"
SCENES = 5_000


def mosaics():
    with open(MOSAIC / "optima.csv", newline="") as file:
        optima = list(csv.DictReader(file))
    rows = []
    for goal, figure, known in (("cheapest", "cost", "least_cost"), ("strips", "scenes", "fewest_scenes")):
        for target in (100, 99.9):
            given = {"goal": goal, "target": target, "max_scene_cloud": 100}
            runs = [
                run({"region": MOSAIC / row["region"], "archive": MOSAIC / row["scenes"], **given}, False)
                for row in optima
            ]
            ratios = [one[figure] / int(row[known]) for one, row in zip(runs, optima)]
            proved = sum(one.get(f"{figure}_lower_bound", 0) >= one[figure] * (1 - 1e-9) for one in runs)
            rows.append([f"`{goal}`", target, "Yes", proved, *_figures(ratios, [one["seconds"] for one in runs])])
            assert target < 100 or all(abs(ratio - 1) < 1e-9 for ratio in ratios)
        ratios, seconds = [], []
        for row in optima:
            began, settings = time.perf_counter(), Settings(goal=goal, target_pct=100, max_scene_cloud_pct=100)
            with mock.patch.object(highs, "is_installed", bool):
                result = plan(
                    read_region(MOSAIC / row["region"]), [], settings, archive=read_archive(MOSAIC / row["scenes"])
                )
            ratios.append((result.cost if goal == "cheapest" else len(result.scenes)) / int(row[known]))
            seconds.append(time.perf_counter() - began)
        rows.append([f"`{goal}`", 100, "No", 0, *_figures(ratios, seconds)])
    header = [
        "Goal",
        "Target",
        "SciPy",
        f"Proved, of {len(optima)}",
        "Median ratio",
        "Worst ratio",
        "Median seconds",
        "Most seconds",
    ]
    publish("mosaics", header, rows)


def _figures(ratios, seconds):
    return (
        f"{statistics.median(ratios):.3f}",
        f"{max(ratios):.3f}",
        f"{statistics.median(seconds):.1f}",
        f"{max(seconds):.1f}",
    )


def many_scenes():
    region, rows = case("sichuan")["region"], []
    for name, sides_km, by_km2, goal, target in (
        ("Tiles of 110 km", None, False, "strips", 99.9),
        ("8 to 25 km", (8, 25), False, "cheapest", 99.9),
        ("20 to 60 km", (20, 60), False, "cheapest", 100),
        ("20 to 60 km", (20, 60), False, "cheapest", 99.9),
        ("20 to 60 km, by the km²", (20, 60), True, "cheapest", 99.9),
        ("60 to 150 km", (60, 150), False, "cheapest", 100),
        ("60 to 150 km", (60, 150), False, "cheapest", 99.9),
        ("60 to 150 km", (60, 150), False, "strips", 99.9),
    ):
        archive = _archive_file(_scattered(_ground(region), sides_km, by_km2))
        result = run({"region": region, "archive": archive, "goal": goal, "target": target}, False)
        figure = "cost" if goal == "cheapest" else "scenes"
        bound = result.get(f"{figure}_lower_bound")
        found = result["scenes"], pct(result["total_coverage"], 2), f"{bound / result[figure]:.2f}" if bound else ""
        rows.append([name, f"`{goal}`", target, *found, f"{result['seconds']:.1f}", round(result["megabytes"])])
    publish("many_scenes", ["Scenes", "Goal", "Target", "Chosen", "Coverage", "Bound ÷ answer", "Seconds", "MB"], rows)


def halves():
    """Scenes cost 1 for each km² in the west and 10 in the east, and new images 3."""
    rows = []
    for name in ("lagos", "bavaria", "hokkaido"):
        given = case(name, goal="cheapest")
        ground = _ground(given["region"])
        west, south, east, north = ground.bounds
        xs, ys = np.linspace(west, east, 9), np.linspace(south, north, 9)
        least = 3 * _km2(ground) - 2 * _km2(ground & box(west, south, xs[4], north))
        for whole, billing in ((False, "ordered"), (True, "ordered"), (False, "strips")):
            scenes = []
            for column, row in np.ndindex(8, 8):
                tile, price = box(xs[column], ys[row], xs[column + 1], ys[row + 1]), 1 if column < 4 else 10
                # As in real quotes, a whole scene costs what its part of the region does.
                terms = (
                    {"cost": price * _km2(tile & ground)} if whole else {"price_per_km2": price, "min_order_km2": 25}
                )
                scenes += [(tile, terms)] if tile.intersection(ground).area else []
            satellites = table_file(case(name)["satellites"], price_per_km2=3, billing=billing, min_order_km2=25)
            result = run({**given, "satellites": satellites, "archive": _archive_file(scenes)})
            assert result["target_met"], name
            if billing == "strips":
                cheap = box(west - 1, south - 1, xs[4], north + 1)
                rest = run({**given, "satellites": satellites, "acquired": region_file(cheap)}, False)
                least = _km2(ground & cheap) + rest["cost"]
            found = result["scenes"], result["strips"], pct(result["archive_coverage"]), f"{result['cost'] / least:.3f}"
            rows.append([name, "Whole" if whole else "By the km²", f"`{billing}`", *found, f"{result['seconds']:.1f}"])
    header = [
        "Case",
        "Scenes bought",
        "Satellites' billing",
        "Scenes",
        "Strips",
        "From the archive",
        "Cost ÷ least",
        "Seconds",
    ]
    publish("halves", header, rows)


def _scattered(ground, sides_km, by_km2):
    """Without sides, they repeat the tiles of a grid, and half of them are cut by the edge of a swath."""
    dice, scenes = np.random.default_rng(1), []
    while len(scenes) < SCENES:
        lon, lat = dice.uniform(ground.bounds[:2], ground.bounds[2:])
        if sides_km:
            width, height = dice.uniform(*sides_km, 2) / 222 * (1.15, 1)
            footprint = rotate(box(lon - width, lat - height, lon + width, lat + height), dice.normal(-10, 3))
        else:
            lon, lat = round(lon / 1.04) * 1.04, round(lat / 0.9) * 0.9
            swath = rotate(box(lon + dice.uniform(-2.5, 0.4), lat - 3, lon + 3, lat + 3), -12)
            footprint = box(lon - 0.57, lat - 0.5, lon + 0.57, lat + 0.5) & swath
        if footprint.area and footprint.intersects(ground):
            price = round(dice.uniform(1, 5), 1)
            terms = (
                {"price_per_km2": price, "min_order_km2": 25} if by_km2 else {"cost": round(price * _km2(footprint))}
            )
            scenes.append((footprint, {**(terms if sides_km else {}), "eo:cloud_cover": dice.uniform(0, 10)}))
    return scenes


def _archive_file(scenes):
    features = [{"type": "Feature", "geometry": mapping(footprint), "properties": own} for footprint, own in scenes]
    (WORK / "archive.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return str(WORK / "archive.geojson")


def _ground(path):
    with open(path) as file:
        return shapely.union_all([shape(feature["geometry"]) for feature in json.load(file)["features"]])


def _km2(ground):
    return abs(Geod(ellps="WGS84").geometry_area_perimeter(shapely.orient_polygons(ground.segmentize(0.05)))[0]) / 1e6
