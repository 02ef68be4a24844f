"""No column changes an answer in silence, and the user can say what any column is."""

import random
from datetime import datetime

import pytest
from shapely.geometry import Point

from strip_planner.core.errors import InputError
from strip_planner.core.inputs.clouds import read_clouds
from strip_planner.core.inputs.parsing.column_map import ColumnError, parse_column_map
from strip_planner.core.inputs.parsing.sheets import Sheet
from strip_planner.core.inputs.regions import layer
from strip_planner.core.inputs.regions.layer import Reading
from strip_planner.core.inputs.regions.places import read_places
from strip_planner.core.inputs.satellites import build_satellites, read_rows
from strip_planner.core.inputs.statuses import read_statuses
from strip_planner.core.inputs.takes import OUR_COLUMNS, read_takes
from strip_planner.core.outputs.columns import LAYER_COLUMNS
from strip_planner.core.passes.files import PASS_COLUMNS


def sheet(text):
    return Sheet("t", [line.split(",") for line in text.split("\n")])


def satellites(table, said=None):
    rows, warnings = read_rows(table, said)
    return build_satellites(rows, "t"), warnings


def places(table, said=None):
    warnings = []
    features, crs = read_places(table, Reading(said=said), warnings)
    return ([tuple(round(edge, 6) for edge in feature.geometry.bounds) for feature in features], crs), warnings


def clouds(table, said=None):
    read = read_clouds(table, said)
    return [axis.tolist() for axis in (read.times_s, read.lats_deg, read.lons_deg, read.cloud_pct)], read.warnings


def locks(table, said=None):
    warnings = []
    return read_takes(table, {"A"}, warnings, said), warnings


def statuses(table, said=None):
    read = read_statuses(table, said)
    return [read.texts.get(name) for name in ("id", "status", "locked")], read.warnings


TABLES = {
    "satellites": (
        satellites,
        "name,altitude_km,Local time,Orbit sense,swath_km,max_roll_deg,min_roll_deg,look_side,settle_s,sensor\n"
        "A,600,21:30,asc,40,35,15,left,8,sar",
    ),
    "points": (
        places,
        "lat_deg,lat_min,lat_sec,NS,lon_deg,lon_min,lon_sec,EW\n16,30,9,S,69,15,36,W\n3,6,18,N,4,12,0,E",
    ),
    "boxes": (places, "lon_min,lat_min,lon_max,lat_max\n6,49.5,6.4,49.9"),
    "clouds": (clouds, "time_utc,lon,lat,cloud_pct\n2027-05-01T06:00,6,49,30\n2027-05-01T12:00,6,49,70"),
    "locks": (locks, "satellite,start_utc,end_utc,roll_deg\nA,2027-05-01T10:00:01.5,2027-05-01T10:00:09.5,12"),
    "statuses": (statuses, "id,status,locked\n1,ordered,true"),
}
WORDS = (
    "lat lon x y min max sec deg S W N rad node asc time local start end roll angle side swath half height owner code "
    "colour zone cloud low id status km ft (m) (°S) [rad] (local) (2) target near corner 2 _ - incidence 经度 备注"
)
CELLS = ("7", "-12.5", "S", "W", "asc", "22:10", "right", "red", "2027-05-02T01:02:03.4", "")


@pytest.mark.parametrize("kind", TABLES)
def test_an_added_or_renamed_column_changes_nothing_or_is_used_or_named_or_refused(kind):
    """A column counts as used where its header now states another unit, or it has become the name or the notes."""
    read, text = TABLES[kind]
    (expected, _), generator, outcomes = read(sheet(text)), random.Random(kind), set()
    for _ in range(400):
        rows = [line.split(",") for line in text.split("\n")]
        header, position = " ".join(generator.sample(WORDS.split(), generator.randint(1, 3))), len(rows[0])
        if generator.random() < 0.5:
            position = generator.randrange(position)
            rows[0][position] = header = generator.choice([header, f"{rows[0][position]} {header}"])
        else:
            rows = [[*row, generator.choice(CELLS) if number else header] for number, row in enumerate(rows)]
        try:
            found, warnings = read(Sheet("t", rows))
        except InputError:
            outcomes.add("refused")
            continue
        if any(f"“{header}”" in warning for warning in warnings):
            outcomes.add("named")
        elif found == expected:
            outcomes.add("same")
        else:
            # The answer changed without a word. Then the column must be one that the user is shown as being in use.
            said = parse_column_map([])
            said.ask_always = True
            with pytest.raises(ColumnError) as caught:
                read(Sheet("t", rows), said)
            meaning = caught.value.preview.meanings[position]
            assert meaning and meaning.name != "ignore", (rows, found)
            assert meaning.unit or meaning.name in ("name", "notes") or warnings, (rows, found)
    assert outcomes >= {"refused", "named"}


@pytest.mark.parametrize(
    ("kind", "header", "cell"),
    [
        *(("satellites", header, "30") for header in ("Inclination", "Field of regard", "RAAN", "Tilt", "轨道周期")),
        ("satellites", "Richtung", "descending"),
        *(("boxes", header, "5") for header in ("radius_km", "Hemisphere", "lat_error", "end_lon")),
        ("boxes", "Halbkugel", "S"),
        ("boxes", "Umriss", "POINT (1 2)"),
        ("clouds", "timezone", "CET"),
        ("clouds", "NS", "S"),
        ("locks", "yaw", "5"),
        ("locks", "side", "right"),
        ("locks", "Pitch (°)", "9"),
    ],
)
def test_a_column_that_bears_on_orbit_pointing_or_position_is_never_only_warned_of(kind, header, cell):
    read, text = TABLES[kind]
    first, *rest = text.split("\n")
    wider = "\n".join([f"{first},{header}", *(f"{line},{cell}" for line in rest)])
    with pytest.raises(ColumnError) as caught:
        read(sheet(wider))
    assert caught.value.preview.doubtful == {first.count(",") + 1}
    assert read(sheet(wider), parse_column_map([f"{header}=ignore"])) == read(sheet(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lat_gcj02,lon_gcj02\n30,104", "would change the plan"),
        ("start_lat,start_lon,end_lat,end_lon\n1,2,3,4", "would change the plan"),
        ("lat,lon,Latitude\n1,2,3", "both mean lat"),
        ("lat,lon,x,y\n49,6,280000,5430000", "give different places"),
        ("lat_deg,lat_min,lat_dd,lon_deg,lon_min,lon_dd\n39,45,39.75,104,30,-104.5", "give different places"),
        ("lat,NS,lon,EW\n-16,N,69,W", "does not fit its hemisphere"),
        ("Lat (°S),Lon (°W)\n-16,69", "does not fit its hemisphere"),
        ("lat,NS,lon,EW\n16,S,69,", "no hemisphere beside it"),
        ("lat_deg,lat_min,lon_deg,lon_min\n,36,6,7", "row 2: lat_deg: The cell is empty"),
        ("lat,lat_sec,lon\n16,5,69", "lat_minutes is missing"),
        ("Lat (DMS),Lon (DMS)\n49.3600,6.0730", "says degrees and minutes"),
        ("lat,lon,datum\n40,-100,NAD27", "names “NAD27”"),
        ("west,south,east,north\n6.4,49,6,50", "least coordinate is larger"),
        ("49.6,6.1\n49.8,6.3", "no header row"),
    ],
)
def test_places_that_could_be_meant_otherwise_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        places(sheet(text))


@pytest.mark.parametrize(
    ("text", "bounds", "crs"),
    [
        ("decimalLatitude,decimalLongitude,geodeticDatum\n-3,4,WGS84", (4, -3, 4, -3), "EPSG:4326"),
        ("Lat (DMS),Lon (DMS),Lat (DD),Lon (DD)\n3°30′S,4°E,-3.5,4", (4, -3.5, 4, -3.5), "EPSG:4326"),
        ("lat,lat_min,lon,lon_min\n-0,30,7.0,4.5e1", (7.75, -0.5, 7.75, -0.5), "EPSG:4326"),
        ("南纬,西经\n16.5,69.5", (-69.5, -16.5, -69.5, -16.5), "EPSG:4326"),
        ("west,south,east,north\n179,1,-179,2", (-180, 1, 180, 2), "EPSG:4326"),
        ("lat,lon,lat_min,lat_max,lon_min,lon_max\n1.5,3.5,1,2,3,4", (3, 1, 4, 2), "EPSG:4326"),
        ("xmin,ymin,xmax,ymax,srid\n1000,2000,3000,4000,32631", (1000, 2000, 3000, 4000), "32631"),
        ("Easting (m),Northing (m)\n500000,5400000", (5e5, 5.4e6, 5e5, 5.4e6), ""),
    ],
)
def test_places_in_other_words(text, bounds, crs):
    assert places(sheet(text)) == (([bounds], crs), [])


def test_corners_on_both_sides_of_180_make_a_small_scene():
    header = ",".join(f"{corner}_{axis}" for corner in ("nw", "ne", "sw", "se") for axis in ("lon", "lat"))
    [feature], _ = read_places(sheet(f"{header}\n179,1,-179,1,179,0,-179,0"), Reading(), [])
    assert feature.geometry.area == 2 and feature.geometry.contains(Point(-179.5, 0.5))


def test_the_user_can_name_columns_by_header_file_or_place():
    said = parse_column_map(["Gerät=name", "t:HÖHE (m)=altitude_km", "#3=swath_km:mi", "Knoten=ltan", "*=ignore"])
    [satellite], warnings = satellites(sheet("Gerät,Höhe (m),B,Knoten,Inklination\nA,600000,10,22:00,97°"), said)
    said.check_used()
    assert (satellite.altitude_km, satellite.swath_km, satellite.orbit.ltdn_h, warnings) == (600, 16.09344, 10, [])


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        (["Owner"], "Write HEADER=COLUMN"),
        (["a=lat", "A=lon"], "two meanings"),
        (["Owner=colour"], "“colour” is not a column"),
        (["Ownr=ignore"], "No table has a column “Ownr”"),
        (["other.csv:Owner=ignore"], "No table has a column"),
        (["lat=lat:km"], "not a unit that fits"),
    ],
)
def test_a_mapping_that_cannot_be_used_is_refused(entries, cause):
    with pytest.raises(InputError, match=cause):
        said = parse_column_map(entries)
        places(sheet("lat,lon,Owner\n1,2,me"), said)
        said.check_used()


def test_a_title_that_may_change_the_meaning_is_named():
    assert "“All times are local time”" in clouds(sheet(f"All times are local time\n{TABLES['clouds'][1]}"))[1][0]


def test_our_own_files_lock_and_rule_out_without_remarks():
    assert {*LAYER_COLUMNS, *PASS_COLUMNS} <= OUR_COLUMNS


def test_whole_seconds_in_a_lock_are_pointed_out():
    [take], [warning] = locks(sheet(TABLES["locks"][1].replace(".5", "")))
    assert (
        take.start_utc.replace(tzinfo=None) == datetime.fromisoformat("2027-05-01 10:00:01")
        and "whole seconds" in warning
    )


def test_too_many_sites_are_refused_before_any_is_read(monkeypatch):
    monkeypatch.setattr(layer, "MAX_SITES", 2)
    with pytest.raises(InputError, match="3 features, and at most 2"):
        read_places(sheet("lat,lon\nbad,1\n2,2\n3,3"), Reading(buffered=True), [])
