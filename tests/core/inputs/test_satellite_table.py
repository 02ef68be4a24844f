import csv
import io

import pytest

from strip_planner.core.errors import InputError
from strip_planner.core.inputs.fleet.columns import COLUMNS, HEADERS
from strip_planner.core.inputs.orbits import parse_orbits
from strip_planner.core.inputs.parsing.sheets import Sheet
from strip_planner.core.inputs.satellites import (
    build_satellite,
    build_satellites,
    read_rows,
    rows_to_csv,
    satellite_row,
)
from strip_planner.core.satellite import DesignOrbit, Satellite

HEADER = "name,altitude_km,swath_km,resolution_m,max_roll_deg,max_length_km,ltdn\n"
CLEAN = HEADER + "A,535,17.5,0.75,15,1400,10:30\nB,481,135,1,3,,13:15\n"
EXPECTED = [
    Satellite("A", DesignOrbit(535, 10.5), 535, 17.5, resolution_m=0.75, max_roll_deg=15, max_length_km=1400),
    Satellite("B", DesignOrbit(481, 13.25), 481, 135, resolution_m=1, max_roll_deg=3),
]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
PAPER = (
    "Table 3. Satellite parameters.\n\nSatellites IDs\tOrbit Altitude (km)\tSwath (km)\tResolution (m)\t"
    "Maximum Swing Angle (°) ¹\tMaximum Imageing Length (km) ¹\tLTDN\n"
)
BASE = {"name": "A", "swath_km": "17", "altitude_km": "535", "ltdn": "10:30"}


@pytest.fixture
def load(write):
    def load(text, encoding="utf-8"):
        rows, warnings = read_rows(write("t.csv", text, encoding))
        return build_satellites(rows, "t.csv"), warnings

    return load


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        EUROPEAN,
        "sep=;\n" + EUROPEAN,
        CLEAN.upper().replace(",", " , ").replace("\n", "\r\n"),
        "Satellites, 2024,,,,,\n,,,,,,\n" + CLEAN.replace("\nB", "\n\n,,,\n" + HEADER + "B") + ",,,,,,\n",
        CLEAN.replace("\n", ",,\n"),
        "".join(f",{line}\n" for line in CLEAN.splitlines()),
        PAPER + CLEAN.removeprefix(HEADER).replace(",", "\t") + "\n¹ Selected for simulation.\n",
        "卫星名称,轨道高度（km）,幅宽/千米,分辨率(米),最大侧摆角(度),最大成像长度(km),降交点地方时\n"
        + CLEAN.removeprefix(HEADER),
        "Name,Altitude,Swath,Resolution,Max roll,Max length,LTDN\n,km,km,m,deg,km,\n" + CLEAN.removeprefix(HEADER),
        CLEAN.replace("swath_km", "Swath (m)").replace("17.5", "17500").replace("135", "135000"),
        CLEAN.replace("resolution_m", "gsd_cm").replace("0.75", "75").replace(",1,", ",100,"),
        CLEAN.replace("17.5", "17.5 km").replace(",15,", ",±15°,").replace(",,", ",n/a,").replace("13:15", "1:15 PM"),
        CLEAN.replace("ltdn", "LTAN").replace("10:30", "22:30:00").replace("13:15", "01:15"),
    ],
)
def test_ordinary_tables_equal_the_clean_one(load, text):
    assert load(text) == (EXPECTED, [])


def test_every_column_is_known_by_its_name_and_by_its_label():
    for name, spec in COLUMNS.items():
        label = HEADERS.columns[name].label
        for header in (name, name.upper(), f"{label} ({spec.unit})" if spec.unit else label):
            assert read_rows(Sheet("t", [["name", header][name == "name" :], ["A", "1"][name == "name" :]]))[1] == []
            assert HEADERS.match(header)[0] == name


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (CLEAN.replace("\n", ",Owner\n"), "unknown and were not used: “Owner”"),
        (CLEAN.replace("swath_km", "Swath"), "swath_km gives no unit, and was read in km"),
        (EUROPEAN.replace("1400", "1.400"), "“1.400” was read as 1400"),
        (CLEAN.replace("1400", '"1,400"'), "“1,400” was read as 1400"),
        (CLEAN + "#C,1,1,1,1,1,1\nTotal,1016,152.5,,,,\n", "comments or totals: 4, 5"),
    ],
)
def test_what_had_to_be_interpreted_is_reported(load, text, warning):
    satellites, warnings = load(text)
    assert satellites == EXPECTED
    assert len(warnings) == 1 and warning in warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CLEAN.replace("max_length", "max_lenght"), "row 1: .*“max_lenght_km”.*Did you mean max_length_km"),
        (CLEAN.replace("max_roll_deg", "Max rol (°)"), "Did you mean max_roll_deg"),
        (CLEAN.replace("max_length_km", "max_length_yd"), "Did you mean max_length_km"),
        (CLEAN.replace("swath_km", "Swath (°)"), "row 1: “Swath \\(°\\)”: .*not a unit"),
        (CLEAN.replace("resolution_m", "Swath width (km)"), "both mean swath_km"),
        (CLEAN.replace("17.5", "17,5"), "row 2: .*comma too many"),
        (CLEAN.replace("B,", '"B,'), "row 3: a quotation mark is not closed"),
        ("Title\n\n" + CLEAN.replace("135", "wide"), r"t.csv, row 5 \(B\): Swath .*“wide” is not a number"),
        (CLEAN.replace(",3,", ",300,"), "row 3 .*from 0 to 80"),
        (CLEAN.replace("B,", "A,"), "row 3 .*same name"),
        (CLEAN.replace("10:30", "10.30"), "row 2 .*not a time of day"),
        ("name;max_length_km\nA;1.400\n", "row 2, max_length_km: “1.400” could be 1400 or 1.4"),
        (CLEAN.removeprefix(HEADER), "no header row"),
        (HEADER, "lists no satellites"),
        (" \n", "is empty"),
        (HEADER + "A,,,,,,\n" * 1001, "at most 1000"),
    ],
)
def test_bad_tables_name_row_and_cause(load, text, cause):
    with pytest.raises(InputError, match=cause):
        load(text)


def test_bad_cells_are_kept_for_the_editor():
    rows, _ = read_rows(Sheet("sheet", [["Name", "Swath (km)"], ["A", "wide"]]))
    assert rows == [{"name": "A", "swath_km": "wide"}]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"name": " "}, "name"),
        ({"swath_km": ""}, "swath_km"),
        ({"altitude_km": ""}, "altitude_km"),
        ({"ltdn": ""}, "ltdn"),
        ({"ltdn": "", "norad_id": "5"}, "norad_id"),
        ({"max_strips_per_pass": "1.5"}, "max_strips_per_pass"),
        ({"sensor": "lidar"}, "sensor"),
        ({"tle_line2": "2 x"}, "tle_line1"),
        ({"omm": "{}"}, "omm"),
    ],
)
def test_errors_name_their_column(change, field):
    with pytest.raises(InputError) as caught:
        build_satellite({**BASE, **change})
    assert caught.value.field == field


def test_where_the_orbit_comes_from(tle, omm):
    catalogue = parse_orbits(omm("json", {"NORAD_CAT_ID": 7, "OBJECT_NAME": "A"}, {"NORAD_CAT_ID": 8}), "f")
    inline = dict(zip(("tle_line1", "tle_line2"), tle()))
    assert build_satellite({**BASE, **inline}, catalogue).orbit.norad_id == 90001
    assert build_satellite({**BASE, "norad_id": "8"}, catalogue).orbit.norad_id == 8
    assert build_satellite({**BASE, "ltdn": ""}, catalogue).orbit.norad_id == 7
    assert build_satellite(BASE, catalogue).orbit == DesignOrbit(535, 10.5)
    assert build_satellite({**BASE, "norad_id": "8"}).orbit == DesignOrbit(535, 10.5)
    with pytest.raises(InputError, match="norad_id is 8, but"):
        build_satellite({**BASE, **inline, "norad_id": "8"})


def test_a_saved_table_reads_back_and_runs_no_formula(load, tle):
    rows = [{**BASE, "name": name} for name in ("=1+1", "-A", "@x", "'=q", "#1", 'a,"b"', "吉林;一号")]
    rows[0].update(zip(("tle_line1", "tle_line2"), tle()), sensor="Radar", fov_deg="1.125", max_strips_per_pass="3")
    rows[1].update(ltdn="09:05:30", phase_deg="-12.5")
    satellites = build_satellites(rows, "t")
    text = rows_to_csv([satellite_row(satellite) for satellite in satellites])
    assert load(text) == (satellites, [])
    assert not any(row[0].startswith(tuple("=+-@")) for row in csv.reader(io.StringIO(text)))


def test_agile_and_price_columns_are_read_and_written_after_the_released_ones(load):
    added = {
        "max_imaging_s_per_day": 900,
        "steering": "agile",
        "max_pitch_deg": 25,
        "scan_speed_km_s": 10.7,
        "scan": "both",
        "price_per_km2": 12.5,
        "price_per_strip": 300,
    }
    row = {**{column: str(value) for column, value in added.items()}, **BASE, "max_roll_deg": "30", "notes": "x"}
    row.update(max_strips_per_pass="9", roll_rate_deg_s="3")
    text = rows_to_csv([row])
    assert text.split("\n")[0].endswith(",".join(["notes", *added]))
    [satellite], warnings = load(text)
    assert ({column: getattr(satellite, column) for column in added}, warnings) == (added, [])


@pytest.mark.parametrize("name", ["pleiades", "worldview_2"])
def test_the_reference_agile_tables_load_without_warnings(shared, name):
    rows, warnings = read_rows(shared / f"data/satellites/{name}.csv")
    satellites = build_satellites([{**row, "ltdn": "10:30"} for row in rows], name)
    assert not warnings
    assert all(satellite.steering == "agile" and satellite.scan_speed_km_s != 7 for satellite in satellites)


@pytest.mark.parametrize("header", ["max_swath_km", "Maximum swath (km)", "Product width (km)", "最大幅宽 (km)"])
def test_a_max_swath_is_read_beside_the_swath_and_written_last(tmp_path, header):
    path = tmp_path / "radar.csv"
    path.write_text(f"name,{header},Swath (km),altitude_km,ltdn,repeat_days\nR,30,27,514,06:00,11\n", "utf-8")
    rows, warnings = read_rows(path)
    radar = build_satellite(rows[0])
    assert (radar.swath_km, radar.max_swath_km, warnings) == (27, 30, [])
    assert rows_to_csv(rows).splitlines()[0].endswith("repeat_days,max_swath_km")
