"""Files as people and services really write them, each with its right result.

The command, the dock and Processing all run this one list. `OURS` are made here, over Lake Taupō and the Altiplano;
`REPORTED` are the files of ../shared/faults/of_1_1.
"""

import gzip
import json
import re
import zipfile
from dataclasses import dataclass, field
from datetime import datetime, timezone
from functools import partial

import numpy as np
import pytest
from pyproj import Geod
from sample_files import write_layers, write_netcdf, write_ods, write_tiff, write_xlsx
from sgp4.io import fix_checksum
from shapely.geometry import Polygon, box, mapping
from shapely.ops import unary_union

from strip_planner.core.common.earth import to_xyz
from strip_planner.core.ground.relief import Relief
from strip_planner.core.problem.weather import Weather


@dataclass
class Case:
    """Options are those of the command. A list repeats its option."""

    options: dict
    check: object = None  # takes the plan
    says: str = ""  # a pattern in the warnings
    refused: str = ""  # a pattern in the error
    files: dict = field(default_factory=dict)  # name -> text, or a function that writes a path
    command_only: bool = False

    def given(self, folder, defaults):
        """Write the files, and give the options with their paths."""
        for name, content in self.files.items():
            content(folder / name) if callable(content) else (folder / name).write_text(content, "utf-8")
        options = {**defaults, **self.options}
        for name in ("region", "satellites", "orbits", "acquired", "clouds", "terrain", "lock"):
            if name in options:
                options[name] = [str(folder / file) for file in np.atleast_1d(options[name])]
        return options

    def needs_gdal(self):
        files = [str(file) for value in self.options.values() for file in np.atleast_1d(value)]
        return any(re.search(r"\.(tif|nc|gz|zip|gpkg|gpx)", file) for file in files)

    def verify(self, plan, told):
        """`told` holds the warnings or the error."""
        if self.refused:
            assert plan is None and re.search(self.refused, told), told
            return
        assert plan is not None, told
        assert re.search(self.says, told), told
        if self.check:
            self.check(plan)


def km2(shape):
    return (
        sum(abs(Geod(ellps="WGS84").geometry_area_perimeter(part)[0]) for part in getattr(shape, "geoms", [shape]))
        / 1e6
    )


def sites(*places):
    def check(plan):
        found = [area.geometry.centroid.coords[0] for area in plan.region.areas]
        assert np.allclose(found, places, atol=0.004), found

    return check


def left(area_km2):
    def check(plan):
        ground = unary_union([area.geometry for area in plan.region.areas])
        ground = ground.difference(plan.region.acquired) if plan.region.acquired else ground
        assert (0 if ground.is_empty else km2(ground)) == pytest.approx(area_km2, rel=0.002, abs=0.01)

    return check


def cloud(lon, lat, by_time):
    def check(plan):
        times_s = np.array([datetime.fromisoformat(time).replace(tzinfo=timezone.utc).timestamp() for time in by_time])
        places = to_xyz(np.full(len(times_s), lon), np.full(len(times_s), lat))
        np.testing.assert_allclose(100 * Weather(plan.clouds, 0).known(places, times_s), list(by_time.values()))

    return check


def heights(*triples):
    def check(plan):
        lon, lat, wanted_m = np.array(triples, float).T
        assert 1000 * Relief(plan.terrain).heights_km(lon, lat) == pytest.approx(wanted_m, rel=0.03)

    return check


def flies(ltdn_h=10.5, **figures):
    def check(plan):
        satellite = plan.satellites[0]
        assert satellite.orbit.ltdn_h == ltdn_h
        assert {name: getattr(satellite, name) for name in figures} == pytest.approx(figures, abs=0.05)

    return check


def named(name):
    def check(plan):
        assert plan.region.areas[0].name == name

    return check


def locks(start, end):
    def check(plan):
        [strip] = [strip for strip in plan.strips if strip.locked]
        assert [f"{time:%m-%d %H:%M:%S.%f}"[:-3] for time in (strip.start_utc, strip.end_utc)] == [start, end]

    return check


def of(option, name, content, check=None, says="", refused="", command_only=False, **options):
    """A case with one file of its own."""
    return Case({option: name, **options}, check, says, refused, {**BASE_FILES, name: content}, command_only)


LAKE, HALF = box(175.7, -39, 176.1, -38.7), box(175, -40, 175.9, -38)
RING = "175.7 -39, 176.1 -39, 176.1 -38.7, 175.7 -38.7, 175.7 -39"
LAKE_KM2, MERIDIAN_KM2 = km2(LAKE), 33.303 * 4 + np.pi * 4  # 0.3° of latitude, widened by 2 km
ROAD_KM2 = 4 * Geod(ellps="WGS84").geometry_length(LAKE.exterior) / 1000 + (np.pi - 4) * 4
BASE_FILES = {
    "lake.geojson": json.dumps(mapping(LAKE)),
    "fleet.csv": "name,altitude_km,ltdn,swath_km,max_roll_deg\nKea,600,10:30,80,40\n",
}
OUR_DEFAULTS = {"region": "lake.geojson", "satellites": "fleet.csv", "start": "2026-03-10", "end": "2026-03-14"}
ALTIPLANO = [(-67.75, -19.5), (-68.0, -20.25)]
TLE = [
    fix_checksum(f"1 91234U 25001A   26068.00000000  .00000000  00000-0 {drag} 0  999")
    for drag in (" 12000-3", "-40000+0")
]
TLE_2 = fix_checksum("2 91234  97.6000 145.0000 0004000  80.0000 200.0000 15.05000000  100")
BY_ID = "name,norad_id,swath_km,max_roll_deg\nKea,91234,80,45\n"
LOCK = "satellite,{},{},roll_deg\n{},{},{},12\n"
FLAT = np.full((60, 60), 900, "int16")
WEST_HALF = np.indices((60, 60))[1] < 28
GRID = "ncols 6\nnrows 6\nxllcorner 174.5\nyllcorner -40.5\ncellsize 0.5\n" + "2500 " * 36
FEET_PRJ = (
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],'
    'UNIT["Degree",0.0174532925199433]],VERTCS["Local_height",VDATUM["Local"],PARAMETER["Vertical_Shift",0.0],'
    'PARAMETER["Direction",1.0],UNIT["Foot",0.3048]]'
)
UTM_GRID = "ncols 6\nnrows 6\nxllcorner 250000\nyllcorner 5550000\ncellsize 50000\n" + "640 " * 36
UTM_PRJ = "Projection UTM\nZone 60\nDatum WGS84\nZunits NO\nUnits METERS\nYshift 10000000.0\nParameters\n"
AXES = {
    "lat": (["lat"], np.arange(-41.0, -36), {"units": "degrees_north", "standard_name": "latitude"}),
    "lon": (["lon"], np.arange(173.0, 179), {"units": "degrees_east", "standard_name": "longitude"}),
}


def place(content, check, says="", refused="", name="sites.csv", **options):
    return of("region", name, content, check, says, refused, **{"buffer_km": 2, **options})


def tiff(planes, **options):
    return partial(write_tiff, planes=planes, west=174.5, north=-37.5, pixel_deg=0.05, **options)


def sky(times, values, **attributes):
    planes = np.multiply.outer(values, np.ones((5, 6)))
    variables = {"time": (["time"], times, attributes), **AXES, "clt": (["time", "lat", "lon"], planes, {"units": "%"})}
    return partial(write_netcdf, variables=variables)


def srtm(path):
    content = np.full((1201, 1201), 730, ">i2").tobytes()
    if path.suffix == ".gz":
        path.write_bytes(gzip.compress(content))
    else:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("S39E175.hgt", content)


def zipped(members):
    def write(path):
        with zipfile.ZipFile(path, "w") as archive:
            for name, content in members.items():
                archive.writestr(name, content)

    return write


def collection_in(crs, shape):
    features = [{"type": "Feature", "geometry": mapping(shape)}]
    return json.dumps({"type": "FeatureCollection", "crs": {"properties": {"name": crs}}, "features": features})


def grid_with(prj, text, check):
    files = {**BASE_FILES, "dem.asc": text, "dem.prj": prj}
    return Case({"terrain": "dem.asc"}, check, files=files)


def kml(shape):
    names = 'xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"'
    return f"<kml {names}><Placemark><name>a</name>{shape}</Placemark></kml>"


def scene(cloud_pct):
    feature = {"type": "Feature", "properties": {"eo:cloud_cover": cloud_pct}, "geometry": mapping(HALF)}
    return json.dumps({"type": "FeatureCollection", "features": [feature]})


def fleet(header, cells, check=None, says="", refused="", **options):
    return of(
        "satellites",
        "table.csv",
        f"name,altitude_km,swath_km,{header}\nKea,600,80,{cells}\n",
        check,
        says,
        refused,
        **options,
    )


NOVEMBER_FIRST = [10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65]
MARCH = {"2026-03-10T00:01": 30, "2026-03-13T23:59": 30}
OURS = {
    "split degrees": place(
        "site,LatDeg,LatMin,LatSec,LonDeg,LonMin,LonSec\na,-19,30,0,-67,45,0\nb,-20,15,0,-68,0,0\n", sites(*ALTIPLANO)
    ),
    "degrees and decimals": place(
        "id,lat_deg,lat_min,lat_hem,lat_dd,lon_deg,lon_min,lon_hem,lon_dd\n1,19,30,S,-19.5,67,45,W,-67.75\n",
        sites(ALTIPLANO[0]),
    ),
    "hemisphere in the header": place("Latitude [deg S];Longitude [deg W]\n19,5;67,75\n", sites(ALTIPLANO[0])),
    "hemisphere in a column": place("lat,N/S,lon,E/W\n19.5,s,67.75,West\n20.25,S,68,W\n", sites(*ALTIPLANO)),
    "radians": place("lon_rad,lat_rad\n-1.182461,-0.340339\n", sites(ALTIPLANO[0])),
    "box": of("region", "box.csv", "min_lat,max_lat,min_lon,max_lon\n-39,-38.7,175.7,176.1\n", left(LAKE_KM2)),
    "commented site": place("name,lon,lat\n#old,1,2\na,-67.75,-19.5\n", sites(ALTIPLANO[0]), "comments or totals: 2"),
    "sites in xlsx": place(
        partial(write_xlsx, sheets={"Sites": [["lon", "lat"], *ALTIPLANO]}), sites(*ALTIPLANO), name="sites.xlsx"
    ),
    "sites in ods": place(
        partial(write_ods, sheets={"Read me": [["Notes"]], "Sites": [["lon", "lat"], *ALTIPLANO]}),
        sites(*ALTIPLANO),
        "only the sheet “Sites”",
        name="sites.ods",
    ),
    "row of units": place("lat,lon\n°S,°W\n19.5,67.75\n", sites(ALTIPLANO[0])),
    "prefixed": place("Station Longitude,Station Latitude\n-67.75,-19.5\n", sites(ALTIPLANO[0])),
    "columns explained": place(
        "Ort,Breite,Länge\nUyuni,19.5,-67.75\n",
        sites(ALTIPLANO[0]),
        column=["Ort=name", "Breite=lat:°S", "Länge=lon"],
    ),
    "two tables in one file": place(
        "lon,lat\n-68,-20.25\n\nname,lon,lat\na,-67.75,-19.5\n", sites(ALTIPLANO[0]), "row 1: another table.* row 4"
    ),
    "zipped table with unknown columns": place(
        zipped({"sites.csv": "Breite,Länge\n-19.5,-67.75\n"}),
        None,
        refused='a.zip: sites.csv, row 1: .*--column "Breite=COLUMN',
        name="a.zip",
        command_only=True,
    ),
    "zipped table explained": place(
        zipped({"sites.csv": "Breite,Länge\n-19.5,-67.75\n", "a.csv": "one", "b.csv": "two"}),
        sites(ALTIPLANO[0]),
        "left out. a.csv.*left out. b.csv",
        name="a.zip",
        command_only=True,
        column=["Breite=lat", "Länge=lon"],
    ),
    "collections in two systems": of(
        "region",
        "a.geojson",
        collection_in("EPSG:32760", box(4e5, 5.68e6, 4.2e5, 5.7e6))
        + collection_in("EPSG:32759", box(9e5, 5e6, 1e6, 6e6)),
        refused="mixes several coordinate systems",
    ),
    "one system in two spellings": of(
        "region",
        "a.geojson",
        collection_in("EPSG:4326", LAKE & HALF) + collection_in("urn:ogc:def:crs:OGC:1.3:CRS84", LAKE - HALF),
        left(LAKE_KM2),
    ),
    "no sites": place("name,lon,lat\n", None, refused="is empty"),
    "track with an empty point": place(
        kml(
            "<gx:Track>"
            + "".join(
                f"<when>2026-01-0{day}T00:00:00Z</when><gx:coord>{point}</gx:coord>"
                for day, point in enumerate(["176 -39 0", "", "176 -38.7 0"], 1)
            )
            + "</gx:Track>"
        ),
        left(MERIDIAN_KM2),
        name="track.kml",
    ),
    "wall": place(
        kml(
            "<Polygon><outerBoundaryIs><LinearRing><coordinates>176,-39,0 176,-38.7,0 176,-38.7,9 176,-39,9 176,-39,0"
            "</coordinates></LinearRing></outerBoundaryIs></Polygon>"
        ),
        left(MERIDIAN_KM2),
        "taken as a line",
        name="wall.kml",
    ),
    "ring road": place(f"LINESTRING ({RING})", left(ROAD_KM2), name="road.wkt", closed_lines="corridor"),
    "surface": of("region", "a.wkt", f"MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (({RING}))))", left(LAKE_KM2)),
    "curve in a cell": of("region", "a.csv", f'wkt\n"CURVEPOLYGON (({RING}))"\n', left(LAKE_KM2), crs="EPSG:4326"),
    "order": of("region", "a.json", json.dumps({"params": {"aoi": mapping(LAKE), "cloud": 5}}), left(LAKE_KM2)),
    "GeoJSON in a cell": of("region", "a.tsv", f"id\t.geo\n1\t{json.dumps(mapping(LAKE))}\n", left(LAKE_KM2)),
    "French name": of(
        "region",
        "a.csv",
        f'ADM0_EN,ADM1_FR,WKT\nCountry,Lac,"SRID=4326;{LAKE.wkt}"\n',
        named("Lac"),
    ),
    "layer of mixed 3D shapes": of(
        "region",
        "a.gpkg",
        partial(write_layers, layers={"one": HALF, "two": Polygon([(1, 1, 1), (2, 1, 1), (2, 2, 1)]), "three": LAKE}),
        refused="Choose a layer(?=.*“one”)(?=.*“two”)(?=.*“three”)",
    ),
    "daily clouds": of(
        "clouds",
        "c.csv",
        "date,lon,lat,cloud_pct\n2026-03-10,176,-39,20\n2026-03-11,176,-39,70\n",
        cloud(
            176, -39, {"2026-03-10T00:01": 20, "2026-03-10T23:59": 20, "2026-03-11T00:01": 70, "2026-03-11T23:59": 70}
        ),
    ),
    "monthly clouds": of(
        "clouds",
        "c.csv",
        "time,lon,lat,cloud_pct\n" + "".join(f"2026-0{month}-01 00:00,176,-39,{month}0\n" for month in (2, 3, 4)),
        cloud(176, -39, {"2026-03-28T00:00": 30, "2026-03-31T23:00": 30, "2026-04-01T01:00": 40}),
        start="2026-03-28",
        end="2026-04-02",
    ),
    "clouds with no unit": of("clouds", "c.csv", "time,lon,lat,tcc\n2026-03-10,176,-39,1\n", refused="fractions"),
    "clouds explained": of(
        "clouds",
        "c.csv",
        "time,lon,lat,N\n2026-03-10,176,-39,2\n",
        cloud(176, -39, {"2026-03-11T00:00": 25}),
        column=["N=cloud_pct:okta"],
    ),
    "Open-Meteo": of(
        "clouds",
        "c.csv",
        "latitude,longitude,elevation,utc_offset_seconds,timezone\n-39,176,380,46800,Pacific/Auckland\n\n"
        "time,cloud_cover (%)\n2026-03-11T13:00,15\n2026-03-11T14:00,85\n",
        cloud(176, -39, {"2026-03-11T00:10": 15, "2026-03-11T00:50": 85}),
    ),
    "hours with a capital and an offset": of(
        "clouds",
        "c.nc",
        sky(np.arange(12) * 6, [20] * 4 + [60] * 8, units="Hour since 2026-03-10 01:00:00+01:00"),
        cloud(176, -39, {"2026-03-10T20:55": 20, "2026-03-10T21:05": 60}),
    ),
    "year without leap days": of(
        "clouds",
        "c.nc",
        sky(320 + 30.4 * np.arange(12), NOVEMBER_FIRST, units="days since 1850-01-01", calendar="365_day"),
        cloud(176, -39, MARCH),
    ),
    "one band of several hours": Case(
        {"clouds": "c.nc|band=2"},
        cloud(176, -39, {"2026-03-10T00:00": 35, "2026-03-12T00:00": 35}),
        "only band 2 was used",
        files={**BASE_FILES, "c.nc": sky([0, 24, 48], [20, 35, 60], units="hours since 2026-03-10")},
        command_only=True,
    ),
    "year one": of(
        "clouds",
        "c.nc",
        sky(
            [304, 334, 365, 396, 424, 455, 485, 516, 546, 577, 608, 638], NOVEMBER_FIRST, units="days since 0001-01-01"
        ),
        cloud(176, -39, MARCH),
    ),
    "unreadable times": of(
        "clouds",
        "c.nc",
        sky(np.arange(12), [5] * 12, units="fortnights since the launch"),
        refused="times of .* cannot be read",
    ),
    "masked sky": of(
        "clouds",
        "c.tif",
        tiff(np.where(WEST_HALF, 0, 45).astype("int16"), mask=255 * ~WEST_HALF),
        cloud(175.75, -38.8, {"2026-03-11T00:00": np.nan}),
        "no cloud data",
    ),
    "cloudy scene": of("acquired", "s.json", scene(64), left(LAKE_KM2), "more than 10 % cloud"),
    "scene within the limit": of("acquired", "s.json", scene(64), left(LAKE_KM2 / 2), max_scene_cloud=70),
    "scene under one per cent": of(
        "acquired", "s.csv", f'WKT,cloud\n"SRID=4326;{HALF.wkt}",0.4%\n', left(LAKE_KM2 / 2), "^(?!.*fractions)"
    ),
    "two files of scenes": Case(
        {"acquired": ["w.geojson", "e.geojson"]},
        left(0),
        files={**BASE_FILES, "w.geojson": scene(0), "e.geojson": json.dumps(mapping(box(175.9, -40, 177, -38)))},
    ),
    "OData": of(
        "acquired",
        "s.json",
        json.dumps({"@odata.nextLink": "more", "value": [{"Name": "s", "GeoFootprint": mapping(HALF)}]}),
        left(LAKE_KM2 / 2),
        "one page of a longer answer",
    ),
    "footprints": of("acquired", "s.csv", f'Footprint\n"{HALF.wkt}"\n', left(LAKE_KM2 / 2), crs="EPSG:4326"),
    "corners": of(
        "acquired",
        "s.csv",
        "UL lat,UL lon,LR lat,LR lon,UR lat,UR lon,LL lat,LL lon\n-38,175,-40,175.9,-38,175.9,-40,175\n",
        left(LAKE_KM2 / 2),
    ),
    "two tiles": Case(
        {"terrain": ["w.tif", "e.tif"]},
        heights((175.75, -38.8, 900), (176.05, -38.8, 1500)),
        files={
            **BASE_FILES,
            "w.tif": tiff(FLAT[:, :28]),
            "e.tif": partial(
                write_tiff, planes=np.full((120, 80), 1500, "int16"), west=175.9, north=-37.5, pixel_deg=0.025
            ),
        },
    ),
    "feet in WKT": grid_with(FEET_PRJ, GRID, heights((176, -38.8, 762))),
    "feet in ArcInfo's form": grid_with(
        "Projection GEOGRAPHIC\nDatum WGS84\nZunits FEET\nUnits DD\nParameters\n", GRID, heights((176, -38.8, 762))
    ),
    "UTM in ArcInfo's form": grid_with(UTM_PRJ, UTM_GRID, heights((176, -38.8, 640))),
    **{
        name: of("terrain", "dem.tif", write, heights((175.75, -38.8, 900)), "no heights for [45]")
        for name, write in {
            "alpha": tiff(np.array([FLAT * ~WEST_HALF, 255 * ~WEST_HALF], "float32"), alpha=True),
            "mask": tiff(FLAT * ~WEST_HALF, mask=255 * ~WEST_HALF),
            "scaled voids": tiff(np.where(WEST_HALF, -32768, 3600).astype("int16"), scale=0.25),
        }.items()
    },
    "zeros as filling": of("terrain", "dem.tif", tiff(3 * FLAT * ~WEST_HALF), says="exactly 0 m beside ground at 2700"),
    "packed tile": of("terrain", "S39E175.hgt.gz", srtm, heights((175.8, -38.8, 730))),
    "zipped tile": of("terrain", "download (1).zip", srtm, heights((175.8, -38.8, 730))),
    "netCDF heights": of(
        "terrain",
        "dem.nc",
        partial(write_netcdf, variables={**AXES, "z": (["lat", "lon"], np.full((5, 6), 410), {"units": "m"})}),
        heights((176, -38.8, 410)),
    ),
    "VRT": of(
        "terrain", "dem.vrt", '<VRTDataset rasterXSize="1" rasterYSize="1"/>', refused="is a VRT", command_only=True
    ),
    "node in the header": fleet("Crossing time (asc),max_roll_deg", "21:45,40", flies(9.75)),
    "node in a column": fleet("Local time,Node,max_roll_deg", "21:45,asc,40", flies(9.75)),
    "nodes that disagree": fleet("ltdn,Node", "21:45,ascending", refused="for one node"),
    "incidence": fleet(
        "ltdn,sensor,Incidence angle (°)",
        "10:30,radar,20 to 50",
        flies(min_roll_deg=18.2, max_roll_deg=44.4),
        "as a roll",
    ),
    "radar's range": fleet("ltdn,Roll,sensor", "10:30,18°–42°,SAR", flies(min_roll_deg=18, max_roll_deg=42)),
    "stabilisation": fleet("ltdn,Stabilisation time (min)", "10:30,0.5", flies(settle_s=30)),
    "two columns of notes": fleet("ltdn,Comment,Description", "10:30,a,b", flies()),
    "unknown column of the orbit": fleet(
        "ltdn,Inclination", "10:30,53", refused="would change the plan: “Inclination”"
    ),
    "column left out": fleet("ltdn,Inclination", "10:30,97", flies(), column=["inclination=ignore"]),
    "agencies' headers": of(
        "satellites",
        "t.csv",
        "Acronym\tOrbit Altitude\tECT\tSwath\nKea\t600 km\t21:45 asc\t80 km\n",
        flies(9.75, swath_km=80),
    ),
    "fleet in xlsx": of(
        "satellites",
        "t.xlsx",
        partial(write_xlsx, sheets={"A": [["Mission", "altitude_km", "LTAN", "swath_km"], ["Kea", 600, "21:45", 80]]}),
        flies(9.75),
    ),
    "TLE as a list": Case(
        {"satellites": "t.csv", "orbits": "o.json"},
        says="^(?!.*(drag|design))",
        files={**BASE_FILES, "t.csv": BY_ID, "o.json": json.dumps([{"name": "Kea", "tle": [TLE[0], TLE_2]}])},
    ),
    "wild drag": Case(
        {"satellites": "t.csv", "orbits": "o.tle", "end": "2026-03-12"},
        says="unusual drag term",
        files={**BASE_FILES, "t.csv": BY_ID, "o.tle": f"{TLE[1]}\n{TLE_2}\n"},
    ),
    "lock without seconds": of(
        "lock",
        "l.csv",
        LOCK.format("start", "end", "Kea", "2026-03-10 22:41", "2026-03-10 22:42"),
        refused="no seconds",
    ),
    "lock by day of the year": of(
        "lock",
        "l.csv",
        LOCK.format("Begin time", "Stop Time (UTCG)", "KEA", "2026:069:22:41:10.250", "2026:069:22:41:16.500"),
        locks("03-10 22:41:10.250", "03-10 22:41:16.500"),
    ),
    "lock with no rows": of("lock", "l.csv", "satellite,start_utc,end_utc,roll_deg\n", says="nothing was locked"),
}

REPORTED_DEFAULTS = {
    "region": "box.geojson",
    "satellites": "satellites.csv",
    "start": "2022-11-03",
    "end": "2022-11-08",
}
_ANDES, _TWO = {"region": "andes.geojson"}, [(6.1, 49.6), (6.3, 49.8)]
REPORTED = {
    **{
        name: Case({"region": name, "buffer_km": 2}, check)
        for name, check in {
            "sites_split_dms.csv": sites((6.125, 49.6), (6.3, 49.8)),
            "sites_dms_and_decimal.csv": sites((-104.875, 39.75), (-105.25, 38.5)),
            "sites_hemisphere_header.csv": sites((-69.5, -16.5), (-69.25, -16.6)),
            "sites_hemisphere_column.csv": sites((-69.5, -16.5), (-69.25, -16.6)),
            "sites_units_row.csv": sites(_TWO[0]),
            **dict.fromkeys(
                ("sites_radians.csv", "sites_commented.csv", "sites.xlsx", "sites_prefixed.csv"), sites(*_TWO)
            ),
            **dict.fromkeys(("track_empty_coord.kml", "fault_trace.kml"), left(190.5)),
        }.items()
    },
    **{
        name: Case({"region": name}, left(1284))
        for name in ("sites_bbox.csv", "curved.wkt", "order_request.json", "geojson_column.csv")
    },
    "loop.gpx": Case({"region": "loop.gpx|layername=tracks", "buffer_km": 2, "closed_lines": "corridor"}, left(583)),
    "layer_after_z.gpkg": Case({"region": "layer_after_z.gpkg"}, refused="(?=.*“old”)(?=.*“cad”)(?=.*“aoi”)"),
    "clouds_daily.csv": Case(
        {**_ANDES, "clouds": "clouds_daily.csv", "end": "2022-11-05"}, cloud(-69.5, -16.5, {"2022-11-03T14:52": 0})
    ),
    "clouds_monthly.csv": Case(
        {"clouds": "clouds_monthly.csv", "start": "2022-11-20", "end": "2022-11-28"},
        cloud(6.2, 49.7, {"2022-11-27T10:00": 10}),
    ),
    "clouds_tcc_overcast.csv": Case({"clouds": "clouds_tcc_overcast.csv"}, refused="fractions"),
    **{
        name: Case({"clouds": name}, cloud(6.2, 49.7, {"2022-11-04T11:00": early, "2022-11-06T11:00": late}))
        for name, early, late in (
            ("clouds_open_meteo.csv", 40, 40),
            ("clouds_capital_hour.nc", 0, 100),
            ("clouds_noleap.nc", 55, 55),
            ("clouds_year_one.nc", 55, 55),
        )
    },
    "clouds_masked.tif": Case({"clouds": "clouds_masked.tif"}, says="no cloud data for 50 %"),
    "acquired_cloudy.json": Case({"acquired": "acquired_cloudy.json"}, left(1284), "cloud was left out"),
    "acquired_west.geojson": Case({"acquired": ["acquired_west.geojson", "acquired_east.geojson"]}, left(0)),
    **{
        name: Case({"acquired": name, "crs": "EPSG:4326"}, left(642))
        for name in ("acquired_odata.json", "acquired_footprint.csv", "acquired_corners.csv")
    },
    "west.tif": Case(
        {"region": "andes_two_tiles.geojson", "terrain": ["west.tif", "east.tif"]}, says="^(?!.*lies outside)"
    ),
    **{name: Case({"terrain": name}, heights((6.2, 49.7, 304.8))) for name in ("feet.asc", "zunits.asc")},
    **{
        name: Case({"terrain": name}, heights((6.1, 49.6, 2000), (6.3, 49.8, 2000)), "no heights for")
        for name in ("alpha.tif", "masked.tif", "scaled_voids.tif")
    },
    "zero_fill.tif": Case({**_ANDES, "terrain": "zero_fill.tif"}, says="exactly 0 m"),
    **{
        name: Case({**_ANDES, "terrain": name}, heights((-69.5, -16.5, 3800)))
        for name in ("S17W070.hgt.gz", "gebco_subset.nc")
    },
    **{
        name: Case({"satellites": name}, flies(max_roll_deg=30))
        for name in (
            "asc_node.csv",
            "node_column.csv",
            "ceos_headers.csv",
            "oscar_headers.csv",
            "notes_and_remarks.csv",
        )
    },
    "radar_incidence.csv": Case({"satellites": "radar_incidence.csv"}, flies(min_roll_deg=13.7, max_roll_deg=27.3)),
    "radar_angle_range.csv": Case({"satellites": "radar_angle_range.csv"}, flies(min_roll_deg=20, max_roll_deg=45)),
    "wild_drag.tle": Case({**_ANDES, "satellites": "by_id.csv", "orbits": "wild_drag.tle"}, says="unusual drag"),
    "lock_minutes.csv": Case({"lock": "lock_minutes.csv"}, refused="no seconds"),
    "lock_stop_time.csv": Case({"lock": "lock_stop_time.csv"}, locks("11-06 10:58:58.349", "11-06 10:59:05.640")),
}


def prepared(name, request, folder):
    """The case and its options. Reported files are copied, since QGIS writes statistics beside a raster."""
    if name in OURS:
        return OURS[name], OURS[name].given(folder, OUR_DEFAULTS)
    for file in (request.getfixturevalue("shared") / "faults" / "of_1_1").iterdir():
        (folder / file.name).write_bytes(file.read_bytes())
    return REPORTED[name], REPORTED[name].given(folder, REPORTED_DEFAULTS)
