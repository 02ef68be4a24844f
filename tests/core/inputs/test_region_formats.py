"""Regions in each file format and coordinate system."""

import io
import json
import struct
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box

from strip_planner.core.common.geometry import area_km2
from strip_planner.core.errors import InputError
from strip_planner.core.inputs.region import read_region

SQUARE = box(10, 40, 11, 41)
UTM = box(500_000, 0, 600_000, 100_000)
RING = "<LinearRing><coordinates>10,40,0 11,40,0 11,41,0 10,41,0 10,40,0</coordinates></LinearRing>"
POLYGON = f"<Polygon><outerBoundaryIs>{RING}</outerBoundaryIs></Polygon>"


def kml(body):
    return f'<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def shapefile_members(path, folder=""):
    return {folder + part.name: part.read_bytes() for part in path.parent.glob(f"{path.stem}.*")}


def km2(region):
    return sum(area_km2(area.geometry) for area in region.areas)


@pytest.fixture
def vector(tmp_path):
    raw = pytest.importorskip("pyogrio.raw")

    def vector(name, epsg, fields=None, **layers):
        for layer, shape in layers.items():
            raw.write(
                str(tmp_path / name),
                np.array([getattr(shape, "wkb", shape)], object),
                [np.array([value], object if isinstance(value, str) else None) for value in (fields or {}).values()],
                list(fields or {}),
                layer=layer,
                geometry_type=getattr(shape, "geom_type", "Unknown"),
                crs=epsg and f"EPSG:{epsg}",
                driver={".kmz": "LIBKML", ".kml": "KML", ".gdb": "OpenFileGDB"}.get(Path(name).suffix),
            )
        return tmp_path / name

    return vector


pytestmark = pytest.mark.filterwarnings("ignore:'crs' was not provided", "ignore:.*(Registering|A geometry of)")


@pytest.mark.parametrize(
    ("name", "expected_km2", "warning"),
    [
        ("image_overlay.kml", 1284, "image overlay is not ground to cover, and was left out: “Scanned map”"),
        ("two_holes.kml", 1123, ""),
        ("bare_ring.kml", 1284 + 322, ""),
        ("closed_line.geojson", 1284, "closed line was taken as the outline"),
        ("line_beside_polygon.kml", 1284 + 322, "closed line"),
        ("hole_first.geojson", 1204, "hole before its outline"),
        ("folder.zip", 1284, ""),
    ],
)
def test_files_that_people_exchange(shared, name, expected_km2, warning):
    if name.endswith(".zip"):
        pytest.importorskip("pyogrio")
    region = read_region(shared / "faults" / name)
    assert km2(region) == pytest.approx(expected_km2, abs=1)
    assert [warning in text for text in region.warnings] == [True] * bool(warning)


def test_names_of_borders_and_acquired_ground_without_a_crs(shared):
    faults = shared / "faults"
    region = read_region(faults / "boundary_names.geojson", None, faults / "acquired_without_crs.csv", "EPSG:4326")
    assert [area.name for area in region.areas] == ["North", "South"]
    assert area_km2(region.acquired) == pytest.approx(642, abs=1) and region.warnings == ()


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("GID_0,NAME_0,NAME_2,VARNAME_2,NAME_1", "NAME_2"),
        ("ADM0_EN,ADM1_EN,ADM1_PCODE", "ADM1_EN"),
        ("id,shapeISO,shapeName", "shapeName"),
        ("filename,id,site_name", "site_name"),
        ("code,id", "id"),
    ],
)
def test_the_field_that_names_a_feature(write, header, name):
    path = write("a.csv", f'{header},WKT\n{header},"SRID=4326;{SQUARE.wkt}"\n')
    assert read_region(path).areas[0].name == name


def test_the_regions_crs_reaches_acquired_ground_only_where_it_can_be_meant(write):
    region = write("r.wkt", UTM.wkt)
    half = read_region(region, None, write("a.wkt", box(5e5, 0, 5.5e5, 1e5).wkt), "EPSG:32631")
    assert area_km2(half.acquired) == pytest.approx(5_004, abs=1)
    strips = read_region(region, None, write("a.wkt", SQUARE.wkt), "EPSG:32631")
    assert strips.acquired.equals(SQUARE) and strips.warnings == ()
    table = read_region(region, None, write("a.csv", f'WKT\n"{SQUARE.wkt}"'), "EPSG:32631")
    assert table.acquired.equals(SQUARE) and "read as longitude and latitude" in table.warnings[0]
    assert "look like longitude" in read_region(write("r.wkt", SQUARE.wkt), crs="EPSG:32631").warnings[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "shape",
    [
        POLYGON,
        f"<MultiGeometry><MultiGeometry>{POLYGON}</MultiGeometry></MultiGeometry>",
        POLYGON.replace(",", ", ").replace(" 11, ", "\n\t11, ").replace(" 10, 40, 0<", "<"),
        POLYGON.replace("<", "<kml:").replace("<kml:/", "</kml:"),
    ],
)
def test_kml_as_people_write_it(write, shape, encoding):
    data = '<ExtendedData><Data name="rank"><value>3</value></Data></ExtendedData>'
    text = kml(f"<Folder><Placemark><name><![CDATA[A & 吉]]></name>{data}{shape}</Placemark></Folder>")
    region = read_region(write("a.xml", "\n" + text, encoding), "rank")
    assert [(x.name, x.priority, x.geometry.equals(SQUARE)) for x in region.areas] == [("A & 吉", 3, True)]
    assert region.warnings == ()


def test_a_kmz_follows_only_links_within_itself(write):
    link = "<NetworkLink><Link><href>{}</href></Link></NetworkLink>"
    folders = "".join(f"<Folder><name>{name}</name><Placemark>{POLYGON}</Placemark></Folder>" for name in "AB")
    members = {"doc.kml": kml(link.format("in/a.kml") + link.format("other.kml")), "in/a.kml": kml(folders)}
    path = write("a.kmz", zipped({**members, "__MACOSX/._doc.kml": b"\0\5"}))
    region = read_region(path)
    assert len(region.areas) == 2 and region.warnings == (
        "a.kmz: links to other files were not followed: “other.kml”.",
    )
    assert len(read_region(f"{path}|layername=B").areas) == 1


@pytest.mark.parametrize(
    "text",
    [
        "name,lon,lat\nA,-6.5,49.25\nTotal,-6.5,49.25\n",
        "Sites of 2027\nLatitude (°);Longitude (°);Name\n49,25;-6,5;A\n;;\n",
        "名称\t经度\t纬度\nA\t6°30′W\t49°15′00″N\n",
        'name,geometry\nA,"SRID=4326;POINT Z (-6.5 49.25 3)"\n',
    ],
)
def test_sites_in_a_table(write, text):
    [area] = read_region(write("sites.csv", text), buffer_km=1).areas
    assert area.name == "A" and area.geometry.centroid.distance(Point(-6.5, 49.25)) < 1e-5


def test_a_cell_may_hold_a_long_border(write):
    circle = Point(10, 40).buffer(1, 2_000)
    assert read_region(write("a.csv", f'WKT\n"{circle.wkt}"'), crs="4326").areas[0].geometry.area == pytest.approx(
        np.pi
    )


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.kml", kml(f"<Placemark>{POLYGON}")[:-20], "line 2: the XML is broken"),
        ("a.kml", kml(f"<Placemark>{POLYGON}</Placemark>").replace(",0 ", ",0,"), "line 2: the coordinates are not"),
        ("a.kml", '<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "entities"),
        ("a.kml", kml("<GroundOverlay><name>Scan</name></GroundOverlay>"), "no polygons.*overlay.*“Scan”"),
        ("a.zip", zipped({"notes.txt": "a", "a.csv": "a,b"}), "holds no vector data"),
        ("a.zip", zipped({"a.wkt": SQUARE.wkt})[:-9], "a.zip cannot be read"),
        ("a.zip", zipped({"a.wkt": SQUARE.wkt, "b/a.wkt": SQUARE.wkt}), "Choose a layer.*“a.wkt”, “b/a.wkt”"),
        ("a.csv", "name,place\nA,B\n", "no header that names a geometry"),
        ("a.csv", "x,y\n6,49\n", "does not state its coordinate system"),
        ("a.csv", "lon,lat\n6,49\n6,\n", "row 3: lat: The cell is empty"),
        ("a.csv", "lon,lat\n49N,6E\n", "row 2: “49N” is in the column of the other"),
        ("a.csv", "lon,lat\n6,5,49,5\n", "row 2: “49” has no header"),
        ("a.csv", "lon,lat\n6,49\n", "Give a buffer"),
    ],
)
def test_bad_files_name_the_cause(write, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read_region(write(name, content))


@pytest.mark.parametrize("crs", ["EPSG:1", "foo", "EPSG:4978", "/etc"])
def test_unknown_coordinate_systems(write, crs):
    with pytest.raises(InputError, match="not a known coordinate system"):
        read_region(write("a.wkt", UTM.wkt), crs=crs)


def test_without_pyogrio_the_message_says_what_to_do(write, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match="pip install pyogrio"):
        read_region(write("r", b"SQLite format 3\0"))


def test_formats_and_coordinate_systems(vector, write):
    shapefile = vector("s.shp", 32631, s=UTM)
    members = shapefile_members(shapefile, "区域/aoi/")
    write("c.prj", shapefile.with_suffix(".prj").read_bytes())
    for path, crs in (
        (shapefile, "EPSG:32631"),
        (write("flat.zip", zipped(shapefile_members(shapefile))), None),
        (write("deep.zip", zipped({**members, "__MACOSX/._s.shp": b"\0"})), None),
        *((vector(f"a.{suffix}", 32631, a=UTM), None) for suffix in ("gpkg", "kml", "kmz", "geojson", "fgb", "gml")),
        (vector("a.gdb", 32631, a=UTM), None),
        (vector("b.shp", None, b=UTM), "EPSG:32631"),
        (write("a.wkt", "SRID=32631;" + UTM.wkt), None),
        (write("b.wkt", UTM.wkt), "32631"),
        (write("b.wkt", UTM.wkt), "+proj=utm +zone=31 +datum=WGS84"),
        (write("c.csv", f'WKT,name\n"{UTM.wkt}",a'), None),
    ):
        region = read_region(path, crs=crs)
        assert region.areas[0].geometry.bounds == pytest.approx((3, 0, 3.899, 0.905), abs=1e-3), path
        assert km2(region) == pytest.approx(10_007, abs=1) and region.warnings == (), path
    (remark,) = read_region(write("both.zip", zipped({**members, "sites.csv": "lon,lat\n1,2"}))).warnings
    assert "only its vector files were read, and not sites.csv" in remark
    assert "“EPSG:3857” was not used" in read_region(shapefile, crs="EPSG:3857").warnings[0]


def test_attributes_come_through_pyogrio(vector):
    [area] = read_region(vector("a.shp", 4326, {"NAME_1": "四川", "rank": 2.5}, a=SQUARE), "RANK").areas
    assert (area.name, area.priority) == ("四川", 2.5)
    assert read_region(vector("a.gpkg", 4326, {"rank": np.nan}, a=SQUARE), "rank").areas[0].priority == 1


@pytest.mark.parametrize("language_byte", [0, 87])
@pytest.mark.parametrize(("name", "encoding"), [("四川省", "gbk"), ("四川省", "utf-8"), ("Rhône", "cp1252")])
def test_a_shapefile_that_states_no_encoding(vector, name, encoding, language_byte):
    path = vector("a.shp", 4326, {"name": "#" * 9}, a=SQUARE)
    path.with_suffix(".cpg").unlink()
    table = bytearray(path.with_suffix(".dbf").read_bytes().replace(b"#" * 9, name.encode(encoding).ljust(9)))
    table[29] = language_byte
    path.with_suffix(".dbf").write_bytes(table)
    region = read_region(path)
    assert region.areas[0].name == name and bool(region.warnings) == (encoding != "utf-8")


def test_a_curve_round_the_pole_and_a_projection_across_180(vector):
    circle = struct.pack("<BIIBII6d", 1, 10, 1, 1, 8, 3, -1e5, 0, 1e5, 0, -1e5, 0)  # a CurvePolygon
    cap = read_region(vector("a.gpkg", 6932, a=circle)).areas[0].geometry
    assert area_km2(cap) == pytest.approx(np.pi * 100**2, 1e-4) and cap.bounds[1] == -90
    fiji = read_region(vector("b.gpkg", 32760, a=box(7e5, 8e6, 9e5, 8.1e6))).areas[0].geometry
    assert len(fiji.geoms) == 2 and area_km2(fiji) == pytest.approx(20_000, 3e-3)


@pytest.mark.parametrize(
    ("epsg", "bounds_m", "expected_km2"),
    [
        (6933, (-17_367_530.445, -1e6, 17_367_530.445, 1e6), 69_470_122),  # a belt round the world
        (6931, (-1e5, -1e5, 1e5, 1e5), 40_000),  # the pole within
        (6931, (-1e5, 0, 1e5, 1e5), 20_000),  # on an edge
        (6931, (-1e5, -1e5, 1e5, 0), 20_000),
        (6932, (0, -1e5, 1e5, 0), 10_000),  # at a corner
        (6932, (-1e5, -1e5, 0, 0), 10_000),
        (6931, (-1e5, 1e3, 1e5, 1e5), 19_800),  # just outside
    ],
)
def test_equal_area_boxes_keep_their_area(write, epsg, bounds_m, expected_km2):
    region = read_region(write("a.wkt", f"SRID={epsg};{box(*bounds_m).wkt}"))
    assert km2(region) == pytest.approx(expected_km2, 1e-3)


def test_layers_that_are_not_read_are_named(vector):
    path = vector("a.gpkg", 4326, roads=LineString([(0, 0), (0, 1)]), site=SQUARE)
    assert read_region(path).warnings == ("a.gpkg: only the layer “site” was read, and not “roads”.",)
    with pytest.raises(InputError, match="Choose a layer"):
        read_region(path, buffer_km=1)
    assert km2(read_region(f"{path}|layername=roads", buffer_km=1)) == pytest.approx(2 * 110.57 + np.pi, 1e-3)


def test_files_that_need_an_answer(vector, write):
    two = vector("two.gpkg", 4326, north=SQUARE, south=box(0, -2, 1, -1))
    assert read_region(f"{two}|layername=north").areas[0].geometry.equals(SQUARE)
    layer = f'<OGRVRTLayer name="north"><SrcDataSource>{two}</SrcDataSource></OGRVRTLayer>'
    cut, lone = vector("cut.shp", 4326, a=SQUARE), vector("lone.shp", 4326, a=SQUARE)
    cut.write_bytes(cut.read_bytes()[:-20])
    lone.with_suffix(".shx").unlink()
    for path, cause in (
        (two, "Choose a layer.*“north”, “south”"),
        (vector("a.shp", None, a=SQUARE), "does not state its coordinate system"),
        (vector("a.gpkg", None, a=SQUARE), "does not state its coordinate system"),
        (write("cut.gpkg", two.read_bytes()[:5000]), "cut.gpkg cannot be read"),
        (cut, "cut.shp cannot be read"),
        (lone, "lone.shx"),
        (write("now!.gpkg", two.read_bytes()), "path holds a “!”"),
        (write("a.vrt", f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"), "a.vrt cannot be read"),
    ):
        with pytest.raises(InputError, match=cause):
            read_region(path)


def test_no_record_of_a_catalogues_answer_is_lost_in_silence(write):
    shape = json.dumps(SQUARE.__geo_interface__)
    region = read_region(write("a.json", f'{{"next": null, "value": [{{"shape": {shape}}}, {{"shape": null}}]}}'))
    assert len(region.areas) == 1 and region.warnings == (
        "a.json, feature 2: a feature that has no area was left out.",
    )
    with pytest.raises(InputError, match="feature 2: the geometry is not valid"):
        read_region(write("a.json", f"[{shape}, {shape.replace('Polygon', 'Polgon')}]"))
    with pytest.raises(InputError, match="several places: “/query”, “/found”"):
        read_region(write("a.json", f'{{"query": {shape}, "found": [{shape}]}}'))
