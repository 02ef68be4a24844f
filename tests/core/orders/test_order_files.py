"""Orders in the files that go to a vendor, read back with GDAL, and the command that writes them."""

import csv
import json
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from shapely import wkb
from shapely.geometry import Point
from shapely.ops import unary_union

from strip_planner.core.cli import main
from strip_planner.core.errors import InputError
from strip_planner.core.inputs.statuses import read_statuses, with_statuses
from strip_planner.core.outputs.continuing import read_campaign
from strip_planner.core.outputs.files import write_plan
from strip_planner.core.outputs.orders import write_orders
from strip_planner.core.outputs.stored import load_plan

NAME = '=吉林 <b>&"1"'


@pytest.fixture(scope="module")
def found(plan, satellite, brief_search):
    fleet = [replace(satellite(0, max_order_km2=4_000), name=NAME), satellite(1, price_per_km2=None)]
    return plan(Point(11, 45).buffer(0.9), fleet)


@pytest.fixture
def folder(found, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_plan(found, "plan")
    return Path("plan")


def rows(path):
    return list(csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize("suffix", [".geojson", ".kml", ".zip"])
def test_gdal_reads_the_same_orders_back(found, tmp_path, suffix):
    raw = pytest.importorskip("pyogrio.raw")
    path, sheet = write_orders(found.orders, tmp_path / f"订单 1{suffix}")
    meta, _, shapes, columns = raw.read(path)
    values = dict(zip(meta["fields"], columns))
    assert meta["crs"] == "EPSG:4326" and list(values.get("Name", values.get("id"))) == [o.id for o in found.orders]
    for shape, order in zip(map(wkb.loads, shapes), found.orders):
        assert shape.geom_type == "Polygon" and shape.equals(order.geometry)
    if suffix != ".kml":
        assert list(values["satellite"]) == [order.satellite for order in found.orders]
        assert list(values["billed_km2"]) == pytest.approx([order.billed_km2 for order in found.orders])
        assert [cost != cost for cost in values["cost"]] == [order.cost is None for order in found.orders]
    assert [(row["id"], row["file"]) for row in rows(sheet)] == [(order.id, path.name) for order in found.orders]


def test_names_stay_text(found, tmp_path):
    path, sheet = write_orders(found.orders, tmp_path / "a.kml")
    assert "<b>" not in "".join(ElementTree.parse(path).getroot().itertext())
    assert {row["satellite"] for row in rows(sheet)} == {f"'{NAME}", "S1"}


def test_each_order_can_have_its_own_file(found, tmp_path):
    *paths, sheet = write_orders(found.orders[:2], tmp_path / "a.zip", file_each=True)
    assert [path.name for path in paths] == [row["file"] for row in rows(sheet)] == ["a_ORD-1.zip", "a_ORD-2.zip"]
    assert sorted(zipfile.ZipFile(paths[1]).namelist()) == [f"a_ORD-2.{x}" for x in ("cpg", "dbf", "prj", "shp", "shx")]


def test_nothing_is_written_for_a_bad_request(found, tmp_path):
    for orders, name, cause in ((found.orders, "a.shp", "must end in one of"), ((), "a.kml", "no orders")):
        with pytest.raises(InputError, match=cause):
            write_orders(orders, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_the_command_exports_some_orders_marks_them_and_then_exports_the_rest(found, folder, capsys):
    assert main(["orders", "plan", "--out", "first.kml", "--id", "ORD-1", "--id", "3", "--mark-ordered"]) == 0
    assert "Now ordered: ORD-1, ORD-3." in capsys.readouterr().out
    strips = {key for order in (found.orders[0], found.orders[2]) for key in order.strips}
    assert {strip.id for strip in read_campaign(folder).strips if strip.status == "ordered"} == strips
    assert {int(row["id"]) for row in rows(folder / "schedule.csv") if row["status"] == "ordered"} == strips
    items = [item["properties"] for item in json.loads((folder / "strips.stac.json").read_text())["features"]]
    assert {item["plan:id"] for item in items if item["plan:status"] == "ordered"} == strips
    assert main(["orders", "plan", "--out", "rest.geojson", "--not-ordered"]) == 0
    assert [row["id"] for row in rows("rest_sheet.csv")] == [o.id for o in found.orders if o.number not in (1, 3)]
    assert main(["orders", "plan", "--out", "all.zip"]) == 0
    assert "ordered before: ORD-1, ORD-3" in capsys.readouterr().err


def test_the_sheet_comes_back_as_the_statuses(found, folder):
    sheet = write_orders(found.orders, "a.kml")[-1]
    sheet.write_bytes(sheet.read_bytes().replace(b"planned", b"clear", 1))
    campaign = with_statuses(read_campaign(folder), read_statuses(sheet))
    assert campaign.lineage.changes == ("Now clear: ORD-1.",) and not campaign.warnings


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["plan", "--out", "a.kml", "--id", "ORD-99"], "No order has the id ORD-99"),
        (["plan", "--out", "plan/orders.geojson", "--id", "1"], "one of the plan's own files"),
        (["plan", "--out", "a.txt", "--mark-ordered"], "must end in one of"),
        (["nowhere", "--out", "a.kml"], "holds no earlier plan"),
    ],
)
def test_the_command_refuses_bad_input_and_changes_nothing(folder, capsys, words, cause):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert main(["orders", *words]) == 2 and cause in capsys.readouterr().err
    assert before == {path: path.read_bytes() for path in folder.iterdir()} and list(Path().iterdir()) == [folder]


def test_a_folder_that_has_lost_an_order_is_refused(folder):
    collection = json.loads((folder / "orders.geojson").read_text())
    (folder / "orders.geojson").write_text(json.dumps({**collection, "features": collection["features"][1:]}))
    with pytest.raises(InputError, match="does not hold the orders that campaign.json lists"):
        read_campaign(folder)


def test_a_plan_of_the_first_release_gets_orders_when_it_is_opened(km2):
    old = load_plan((Path(__file__).parents[1] / "results" / "plan_v1.zip").read_bytes(), "old")
    assert {key for order in old.orders for key in order.strips} == {strip.id for strip in old.strips}
    ordered = unary_union([order.geometry for order in old.orders])
    assert km2(ordered) == pytest.approx(old.rates.area_coverage * old.region_km2, rel=0.015)
    rolls_deg = {strip.id: abs(strip.roll_deg) for strip in old.strips}
    assert all(order.max_incidence_deg > rolls_deg[order.strips[0]] for order in old.orders)
