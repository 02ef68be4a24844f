import csv
import json
import re
from datetime import datetime, timedelta, timezone
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import box

from strip_planner.core.cli import main
from strip_planner.core.common.earth import dot, norm, to_xyz
from strip_planner.core.errors import InputError
from strip_planner.core.inputs.orbits import read_orbits
from strip_planner.core.inputs.presets import PRESETS, preset_of, preset_rows, preset_update
from strip_planner.core.inputs.region import build_region
from strip_planner.core.inputs.satellites import build_satellite, build_satellites, read_rows
from strip_planner.core.orbits.flight import Flight
from strip_planner.core.orbits.passes import Box
from strip_planner.core.orbits.propagation import Orbit
from strip_planner.core.orbits.sensor import slew_s
from strip_planner.core.orbits.steered import edges_of
from strip_planner.core.planner import plan
from strip_planner.core.satellite import DesignOrbit
from strip_planner.core.settings import Settings

ROWS = [row for preset in PRESETS for row in preset.rows()]
DRIFTED_DEG = {"SkySat-C9": 0.5, "SkySat-C11": 0.5, "CBERS-4A": 0.15}  # from the sun-synchronous tilt
START = datetime(2027, 5, 1, tzinfo=timezone.utc)


def satellite(name):
    [row], _ = preset_rows([name])
    return build_satellite(row)


def seconds(text):
    return datetime.fromisoformat(text.replace("Z", "+00:00")).timestamp()


def angle_deg(a, b):
    return np.degrees(np.arccos(dot(a, b) / norm(a) / norm(b)))


def tilt_deg(orbit):
    position, _ = orbit.states(orbit.epoch_s + np.linspace(0, orbit.period_s, 1000))
    return 180 - np.degrees(np.arcsin(position[2] / norm(position))).max()


@pytest.fixture(scope="module")
def catalogue(shared):
    """The newest, by the date in its name."""
    return read_orbits(max((shared / "data/orbits").glob("celestrak_active_*")))


def test_all_fit_in_one_table_without_an_orbit_file():
    assert all(isinstance(each.orbit, DesignOrbit) and not each.doubts() for each in build_satellites(ROWS, "presets"))
    assert len({row["norad_id"] for row in ROWS}) == len(ROWS)


def test_assumed_figures_are_marked_and_every_preset_is_documented():
    manual = (Path(__file__).parents[2] / "docs" / "satellites.md").read_text("utf-8")
    for preset in PRESETS:
        assert all(("notes" in row) == bool(preset.assumed or preset.caveat) for row in preset.rows())
        assert f"| {preset.title} |" in manual


@pytest.mark.parametrize(
    ("name", "width_km"),
    [("Sentinel-2A", 290), ("Sentinel-1C", 250), ("Landsat 9", 185), ("CBERS-4A", 92), ("NISAR", 242)],
)
def test_fixed_sensors_image_their_published_swath(name, width_km):
    settings = Settings(START, START + timedelta(days=5), method="tg-gha")
    strips = plan(build_region([("", box(0, 10, 10, 16), 1)]), [satellite(name)], settings).strips
    assert strips
    assert [strip.width_km for strip in strips] == pytest.approx([width_km] * len(strips), rel=0.02)


@pytest.mark.parametrize(
    ("name", "width_km", "incidence_deg"),
    [
        ("CSG-1", 40, (20, 50)),
        ("RADARSAT-2", 100, (20, 52)),
        ("ICEYE-X40", 30, (15, 35)),
        ("ALOS-2", 50, None),
        ("ALOS-4", 200, None),
        ("TerraSAR-X", 30, None),
    ],
)
def test_a_radar_is_as_wide_as_its_product_at_every_roll(name, width_km, incidence_deg):
    radar = satellite(name)
    flight = Flight(radar, Settings(START, START + timedelta(days=1)))
    overpass = flight.cut(0, flight.orbit.period_s / 2, constrained=False)
    times_s = np.linspace(overpass.start_s, overpass.end_s, 50)
    for roll_deg in np.linspace(radar.min_roll_deg, radar.max_roll_deg, 5):
        edges = edges_of(overpass, Box(0, *times_s[[0, -1]], -roll_deg), times_s)
        widths_km = norm(edges[:, 0] - edges[:, 1])
        assert 0.985 * width_km < widths_km.min() and widths_km.max() < width_km + 0.005
    if incidence_deg:
        looks = np.radians([radar.min_roll_deg, radar.max_roll_deg])
        ratio = 1 + radar.altitude_km / 6371
        arcs = np.arcsin(ratio * np.sin(looks)) - looks + np.array([-0.5, 0.5]) * width_km / 6371
        incidences = arcs + np.arctan2(np.sin(arcs), ratio - np.cos(arcs))
        assert np.degrees(incidences) == pytest.approx(incidence_deg, abs=0.2)


def test_a_released_radar_row_is_offered_the_width_of_its_product():
    (terrasar, sentinel), _ = preset_rows(["TerraSAR-X", "Sentinel-1C"])
    old = {**terrasar, "fov_deg": "2.3", "min_roll_deg": "19.4", "max_roll_deg": "40.1"}
    del old["max_swath_km"], sentinel["max_swath_km"]
    assert old | preset_update(old) == terrasar
    assert preset_update({**old, "max_roll_deg": "35"}) == {"max_swath_km": "30"}
    assert preset_update(sentinel) == {"max_swath_km": "250"}
    assert not preset_update({**terrasar, "max_swath_km": "28"})


def test_released_presets_keep_their_places_and_members():
    assert [PRESETS[place].title for place in (0, 9, 18, 21)] == ["Sentinel-2", "SkySat", "KOMPSAT-3", "PRISMA"]
    assert len(preset_rows(["SkySat"])[0]) == len(preset_rows(["SkySat (low orbits)"])[0]) == 6


def test_every_preset_flies_like_its_real_orbit(catalogue):
    for row in ROWS:
        if "Gone or falling" in row.get("notes", ""):
            continue
        real, design, name = catalogue.find(int(row["norad_id"])), build_satellite(row).orbit, row["name"]
        days = (real.epoch_utc - datetime(2000, 1, 1, 12, tzinfo=timezone.utc)) / timedelta(days=1)
        assert design.ltdn_h == pytest.approx((real.raan_deg - 280.46 - 0.9856474 * days) / 15 % 24, abs=0.1), name
        # Those that keep no repeat cycle drift, in height and from the sun-synchronous tilt.
        height_km, tilt = (0.2, 0.06) if design.repeat_days else (3, 0.3)
        assert Orbit(design).mean_altitude_km == pytest.approx(Orbit(real).mean_altitude_km, abs=height_km), name
        tilt = DRIFTED_DEG.get(name, tilt)
        assert tilt_deg(Orbit(design)) == pytest.approx(real.inclination_deg, abs=tilt), name
        assert name.replace("NewSat", "NuSat").upper()[:2] in (real.name[:2], real.name.partition("(")[2][:2])
        if name.startswith(("ICEYE", "NewSat", "SkySat", "Pelican", "Legion", "CSG", "COSMO", "ALOS")):
            assert re.search(r"\d+", name)[0] == re.search(r"\d+", real.name)[0]


def test_the_fleet_that_is_said_to_be_gone_or_falling_is(catalogue):
    rows, [caveat] = preset_rows(["GF03B"])
    listed = [int(row["norad_id"]) for row in rows if catalogue.ids_of(int(row["norad_id"]), "")]
    assert "Gone or falling" in caveat and len(listed) == 3
    assert all(Orbit(catalogue.find(number)).mean_altitude_km < 370 for number in listed)


@pytest.mark.parametrize(
    ("name", "orbits", "days"),
    [
        ("Landsat 8", 233, 16),
        ("Sentinel-2A", 143, 10),
        ("Sentinel-1C", 175, 12),
        ("SPOT 6", 379, 26),
        ("Pléiades 1A", 379, 26),
        ("TerraSAR-X", 167, 11),
        ("EnMAP", 398, 27),
        ("CBERS-4A", 14 * 31 + 25, 31),
        ("ALOS-4", 15 * 14 - 3, 14),
    ],
)
def test_tracks_repeat_after_the_published_cycle(name, orbits, days):
    design = satellite(name).orbit
    position, _ = Orbit(design).states(START.timestamp() + 86_400.0 * np.array([0, days]))
    assert design.orbits_per_day * days == pytest.approx(orbits)
    assert norm(position[:, 0] - position[:, 1]) < 0.1


@pytest.mark.parametrize(
    ("name", "days"), [("Landsat 8", 16), ("Landsat", 8), ("Sentinel-2C", 10), ("Sentinel-1C", 12)]
)
def test_a_belt_on_the_equator_is_covered_in_one_cycle(name, days):
    satellites = build_satellites(preset_rows([name])[0], name)
    settings = Settings(START, START + timedelta(days=days), method="tg-gha", direction="descending")
    result = plan(build_region([("", box(0, -0.5, 26, 0.5), 1)]), satellites, settings)
    assert result.rates.reachable_coverage > 0.9999


def test_a_sensor_flown_above_its_published_height_is_wider():
    kf01a = satellite("KF01A")
    settings = Settings(START, START + timedelta(days=5), method="tg-gha")
    strips = plan(build_region([("", box(0, 10, 10, 16), 1)]), [kf01a], settings).strips
    assert (kf01a.altitude_km, kf01a.orbit.altitude_km) == (481, 530)
    assert strips and all(strip.width_km == pytest.approx(135 * 533 / 481, rel=0.02) for strip in strips)
    assert all(strip.resolution_m == pytest.approx(0.75 * 533 / 481, rel=0.02) for strip in strips)


def test_sentinel_1_looks_where_esa_plans_its_takes(shared):
    orbit = Orbit(read_orbits(shared / "data/sentinel1/S1A_2023-09-18.tle").find(39634))
    preset, edges = satellite("Sentinel-1C"), []
    for take in csv.DictReader((shared / "data/sentinel1/takes.csv").read_text().splitlines()):
        position, _ = orbit.states(np.arange(seconds(take["start_utc"]), seconds(take["end_utc"]) + 10, 0.5))
        corners = to_xyz(*np.array([pair.split() for pair in take["corners"].split(";")], float).T)
        abeam = position[:, norm(corners[:, :, None] - position[:, None]).argmin(axis=1)]
        rolls = angle_deg(corners - abeam, -abeam)
        edges.append([rolls[rolls < 33].mean(), rolls[rolls > 33].mean()])
    beam = [preset.max_roll_deg + side * preset.fov_deg / 2 for side in (-1, 1)]
    assert beam == pytest.approx(np.median(edges, axis=0), abs=0.1)


def test_agile_presets_turn_as_fast_as_the_real_satellites_have(shared):
    catalogue = read_orbits(shared / "data/orbits/maxar_2025-11-04.tle")
    strips = [each["properties"] for each in json.loads((shared / "data/maxar/strips.geojson").read_text())["features"]]
    strips.sort(key=lambda strip: (strip["norad_id"], strip["start_utc"]))

    def sight(strip, end):
        position, velocity = Orbit(catalogue.find(strip["norad_id"])).states(np.array(seconds(strip[f"{end}_utc"])))
        left = np.cross(position, velocity)
        axes = np.array([axis / norm(axis) for axis in (np.cross(left, position), left, position)])
        return axes @ (to_xyz(strip[f"{end}_lon"], strip[f"{end}_lat"]) - position)

    spare_s = []
    for first, second in zip(strips, strips[1:]):
        gap_s = seconds(second["start_utc"]) - seconds(first["end_utc"])
        if first["norad_id"] == second["norad_id"] and gap_s < 100:
            preset = build_satellite(preset_of(first["norad_id"])[1])
            spare_s.append(gap_s - slew_s(preset, angle_deg(sight(first, "end"), sight(second, "start"))))
    assert len(spare_s) > 20 and min(spare_s) > 0 and np.percentile(spare_s, 25) < 1


def test_a_released_table_plans_as_before_until_it_is_updated(shared):
    rows, warnings = read_rows(shared / "released/satellites.csv")
    before = build_satellites(rows, "released")
    assert not warnings and len(before) == 7 and rows[2]["notes"] == "Assumed: Swath, Max roll"
    assert all(each.steering == "roll" and each.max_strips_per_pass == 1 for each in before)
    assert before[1].orbit == DesignOrbit(694, 10.5, 180)
    assert [row | preset_update(row) for row in rows] == preset_rows(row["name"] for row in rows)[0]
    assert not any(map(preset_update, ROWS))


def test_an_update_leaves_what_the_user_has_set():
    old = {"name": "P", "norad_id": "38012", "altitude_km": "694", "swath_km": "20", "ltdn": "10:30"}
    update = preset_update({**old, "settle_s": "9", "max_roll_deg": "20", "notes": "Mine."})
    assert update["steering"] == "agile" and update["notes"].startswith("Mine. Assumed")
    assert not {"settle_s", "max_roll_deg"} & update.keys()
    assert preset_update({**old, "steering": "roll", "billing": "strips"}).keys() == {"repeat_days", "notes"}
    assert not preset_update({**old, "swath_km": "19"})
    radar = {"norad_id": "62261", "altitude_km": "693", "fov_deg": "13.2", "min_roll_deg": "33.2"}
    assert preset_update({**radar, "max_roll_deg": "33.2"})["max_roll_deg"] == "33.7"
    assert preset_update({**radar, "max_roll_deg": "40"}).keys() == {"max_swath_km"}


def test_a_corrected_swath_and_a_missing_limit_are_offered():
    (worldview, kompsat), _ = preset_rows(["WorldView-1", "KOMPSAT-3"])
    assert preset_update({**worldview, "swath_km": "17.9"})["swath_km"] == "17.6"
    del kompsat["max_length_km"]
    assert preset_update(kompsat)["max_length_km"] == "4000"
    assert not preset_update({**kompsat, "max_length_km": "500"})


def test_names_are_found_however_they_are_typed():
    rows, _ = preset_rows(["PLEIADES-neo", "sentinel1", "Pléiades Neo 4", "kf01b", "Jilin-1 KF01B/C"])
    assert [row["norad_id"] for row in rows] == ["48268", "49070", "62261", "66315", "49003", "52443"]
    with pytest.raises(InputError, match="no preset named “worldview”. Similar names: “WorldView-1”, “WorldView-2”"):
        preset_rows(["worldview"])


def test_the_command_lists_presets_and_prints_a_table_that_reads_back(capsys, tmp_path):
    assert main(["presets"]) == 0
    listing = capsys.readouterr().out
    assert all(f"\n{preset.title} " in listing for preset in PRESETS) and "Gone or falling" in listing
    assert main(["presets", *(preset.title for preset in PRESETS)]) == 0
    printed = capsys.readouterr()
    (tmp_path / "all.csv").write_text(printed.out, "utf-8")
    assert read_rows(tmp_path / "all.csv") == (ROWS, []) and "warning: Jilin-1 GF03B" in printed.err
    assert main(["presets", "nothing"]) == 2 and not capsys.readouterr().out
