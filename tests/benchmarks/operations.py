"""Other regions, agile satellites and clouds."""

from datetime import timedelta

import numpy as np
import shapely
from harness import INDEXES, TIMED, WORK, case, indexes, pct, publish, run, table_file, time_and_memory
from shapely.geometry import shape

from strip_planner.core.inputs.parsing.text import format_time, parse_time
from strip_planner.core.inputs.region import read_region

STEP_DEG, STEP_S = 0.25, 3 * 3600


def cases():
    rows = []
    for name in ("luxembourg", "fiji", "svalbard", "chile", "south_africa", "sar_1", "sar_2", "china"):
        result = run(case(name))
        figures = *indexes(result), result.get("strips_lower_bound") or "", *time_and_memory(result, name in TIMED)
        rows.append([name, result["passes"], *figures])
    publish("cases", ["Case", "Passes", *INDEXES, "Lower bound", "Seconds", "MB"], rows)


def agility():
    rows = []
    for most in (1, 3):
        table = table_file(case("fiji")["satellites"], max_strips_per_pass=most, roll_rate_deg_s=2)
        results = [run(case("fiji", satellites=table, goal="passes", seed=seed)) for seed in range(10)]
        passes, strips, km2 = (
            np.mean([one[key] for one in results]) for key in ("passes_used", "strips", "imaged_km2")
        )
        rows.append([most, f"{passes:.1f}", f"{strips:.1f}", f"{km2:,.0f}"])
    publish("agility", ["Strips per pass", "Passes used", "Strips", "Imagery (km²)"], rows)


def cloud_pct(lon, lat, after_s):
    """Banks of cloud some 600 km across that drift east, read at the nearest node. They hide half the sky."""
    lon, lat = (np.round(degrees / STEP_DEG) * STEP_DEG for degrees in (lon, lat))
    days = np.round(after_s / STEP_S) * STEP_S / 86400
    waves = np.sin(0.55 * (lon - 4 * days) + 0.2 * lat) + np.sin(0.5 * lat - 0.15 * lon + 1.3 * days)
    return np.clip(50 + 50 * waves, 0, 100).round()


def clouds():
    start = parse_time(case("yunnan")["start"])
    given = case("yunnan", end=format_time(start + timedelta(days=14)))
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.arange(97, 107, STEP_DEG), np.arange(20.5, 30, STEP_DEG)))
    with open(WORK / "clouds.csv", "w") as file:
        file.write("time_utc,lon,lat,cloud_pct\n")
        for after_s in range(0, 14 * 86400 + 1, STEP_S):
            time = format_time(start + timedelta(seconds=after_s))
            file.writelines(f"{time},{x},{y},{c}\n" for x, y, c in zip(lon, lat, cloud_pct(lon, lat, after_s)))

    # Measured apart from the planner, on random points of the region.
    random = np.random.default_rng(0)
    lon, lat = random.uniform(97, 107, 400_000), np.degrees(np.arcsin(random.uniform(0.35, 0.5, 400_000)))
    inside = shapely.contains_xy(read_region(given["region"]).areas[0].geometry, lon, lat)
    lon, lat, rows = lon[inside], lat[inside], []
    for label, flags in (("Without `--clouds`", {}), ("With `--clouds`", {"clouds": str(WORK / "clouds.csv")})):
        result, lost = run({**given, **flags}), np.ones(len(lon))
        for strip in result["features"]:
            under = shapely.contains_xy(shape(strip["geometry"]), lon, lat)
            after_s = (parse_time(strip["properties"]["start_utc"]) - start).total_seconds()
            lost[under] *= cloud_pct(lon[under], lat[under], after_s) / 100
        claimed = pct(1 - result["expected_clear_coverage"]) if flags else ""
        rows.append([label, f"{result['seconds']:.1f}", result["strips"], pct(lost.mean()), claimed])
    publish("clouds", ["Plan", "Seconds", "Strips", "Expected loss, measured", "Expected loss, reported"], rows)
