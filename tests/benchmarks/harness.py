"""Running the command on a case, judging it, and writing tables into docs/benchmarks.md."""

import csv
import json
import os
import re
import sqlite3
import subprocess
import sys
import time
from pathlib import Path

import shapely
from shapely.geometry import mapping

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
WORK = ROOT / "build" / "bench" / str(os.getpid())  # so that benchmarks without times can run side by side
PAGE = ROOT / "docs" / "benchmarks.md"
WORLD_MAP = Path("/usr/share/qgis/resources/data/world_map.gpkg")
PATHS = ("region", "satellites", "orbits")
INDEXES = ["Strips", "Area coverage", "Grid coverage", "Overlap", "Effective"]
# The table "speed" alone states the time and memory of these cases' default plans. Other tables link to it.
TIMED = "sichuan", "yunnan", "china"
SEE_SPEED = "[above](#speed-and-lower-bounds)"
# A forked child starts with its parent's peak memory, so the command reports its own.
_COMMAND = """
import atexit, sys
from strip_planner.core.cli import main
atexit.register(lambda: print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]))
sys.exit(main())
"""


def case(name, **changes):
    """The command's arguments for a reference case, with whole paths."""
    folder = SHARED / "cases" / name
    if not (folder / "case.json").exists():
        return {"region": str(folder / "border.csv"), "tracks": str(folder / "tracks.csv"), **changes}
    given = json.loads((folder / "case.json").read_text())
    return {**{key: str(folder / value) if key in PATHS else value for key, value in given.items()}, **changes}


def words_of(arguments, out):
    words = [arguments["region"], "--out", out, "--quiet"]
    for key, value in arguments.items():
        if key != "region":
            words += ["--" + key.removesuffix("_deg").replace("time_step_s", "time-step").replace("_", "-"), value]
    return list(map(str, words))


def run(arguments, judged=True):
    """Run the whole command; return its summary, with the judge's rates, the wall time and peak memory."""
    out = WORK / "plan"
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _COMMAND, "plan", *words_of(arguments, out)],
        env={**os.environ, "PYTHONPATH": str(ROOT / "build" / "import"), "PYTHONDONTWRITEBYTECODE": ""},
        capture_output=True,
        text=True,
    )
    seconds = time.perf_counter() - began
    if done.returncode:
        raise RuntimeError(done.stderr)
    summary = json.loads((out / "summary.json").read_text())
    summary["features"] = json.loads((out / "strips.geojson").read_text())["features"]
    if judged and "tracks" not in arguments:
        summary.update(judge(arguments, out))
    return {**summary, "seconds": seconds, "megabytes": int(done.stdout) / 1024}


def judge(arguments, out):
    (out / "case.json").write_text(json.dumps(arguments))
    done = subprocess.run(
        [sys.executable, SHARED / "tools" / "check_plan.py", out, out], capture_output=True, text=True
    )
    if done.returncode:
        raise RuntimeError(f"the judge found fault with {arguments}: {done.stdout}{done.stderr}")
    return json.loads(done.stdout)


def pct(fraction, decimals=1):
    return f"{100 * fraction:.{decimals}f}"


def indexes(result):
    coverage = pct(result["area_coverage"], 2), pct(result["grid_coverage"])
    rates = pct(result["overlap_rate"]), pct(result["effective_coverage"])
    return [f"{result['strips']:.4g}", *coverage, *rates]


def time_and_memory(result, repeated=False):
    """Seconds and MB, or links to the table "speed" if this run is `repeated` from there."""
    return (SEE_SPEED, SEE_SPEED) if repeated else (f"{result['seconds']:.1f}", round(result["megabytes"]))


def bound(result):
    """The upper bound on coverage, or else the lower bound on strips."""
    if result.get("coverage_upper_bound"):
        return f"≤ {pct(result['coverage_upper_bound'], 2)} %"
    return f"≥ {result['strips_lower_bound']}" if result.get("strips_lower_bound") else ""


def publish(name, header, rows):
    """Print a table and put it in its place on the page."""
    lines = [header, ["---"] * len(header), *rows]
    table = "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)
    print(f"\n{name}\n{table}", flush=True)
    page, found = re.subn(f"(?s)(<!-- {name} -->\n).*?(<!-- end -->)", rf"\g<1>\n{table}\n\g<2>", PAGE.read_text())
    if not found:
        raise RuntimeError(f"{PAGE.name} has no place for the table {name}")
    PAGE.write_text(page)


def world_map(table, field):
    """Names and polygons from the map that QGIS ships."""
    with sqlite3.connect(f"file:{WORLD_MAP}?immutable=1", uri=True) as database:
        for name, blob in database.execute(f"select {field}, geom from {table} order by fid"):
            header = 8 + (0, 32, 48, 48, 64)[blob[3] >> 1 & 7]
            yield name, shapely.make_valid(shapely.from_wkb(blob[header:]))


def region_file(*shapes):
    features = [{"type": "Feature", "properties": {}, "geometry": mapping(shape)} for shape in shapes]
    path = WORK / "region.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return str(path)


def table_file(source, rows=slice(None), **columns):
    """Some rows of a satellite table, with more columns."""
    with open(source, newline="") as file:
        satellites = [{**row, **columns} for row in csv.DictReader(file)][rows]
    path = WORK / "satellites.csv"
    with open(path, "w", newline="") as file:
        writer = csv.DictWriter(file, list(satellites[0]))
        writer.writeheader()
        writer.writerows(satellites)
    return str(path)
