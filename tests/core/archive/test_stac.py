"""The STAC search, against a real server and against one that misbehaves."""

import json
import socket
import subprocess
import sys
import time
from datetime import datetime, timezone
from pathlib import Path

import pytest
from shapely.geometry import box
from stac_server import item, serving

from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.inputs.archive import search_stac
from strip_planner.core.inputs.catalogues import connection
from strip_planner.core.inputs.region import build_region
from strip_planner.core.settings import Settings

QUERY = ["https://api.stacspec.org/v1.0.0/item-search#query"]
SECRET = "letmein-please"


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(connection, "_FIRST_WAIT_S", 0.001)
    with serving() as server:
        server.items = [item(number, **{"eo:cloud_cover": 50 * (number % 2)}) for number in range(35)]
        yield server


@pytest.fixture
def search(server, square):
    def search(url=None, region=square, settings=None, **options):
        return search_stac(url or server.url, ["optical"], region, settings or Settings(), **options)

    return search


def numbers(archive):
    return sorted(int(scene.id.removeprefix("item-")) for scene in archive.scenes)


@pytest.mark.parametrize(
    "name, bounds, since",
    [
        ("pc_landsat_netherlands", (6.5, 53.2, 7.3, 53.6), None),
        ("pc_landsat_netherlands", (4.9, 52.9, 5.2, 53.1), datetime(2020, 6, 1, tzinfo=timezone.utc)),
        ("pc_landsat_near_180", (-177, -45, -176.5, -44.3), None),
        ("pc_sentinel2_colorado", (-106.1, 39.7, -105.9, 39.9), datetime(2024, 6, 1, tzinfo=timezone.utc)),
    ],
)
def test_a_real_server_gives_what_pystac_client_gets(shared, name, bounds, since):
    client = pytest.importorskip("pystac_client")
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        address = free.getsockname()
    words = ["serve", shared / "data" / "stac" / f"{name}.json", "--create-collections", "--use-duckdb", "false"]
    words += ["-a", "{}:{}".format(*address)]
    with subprocess.Popen([Path(sys.executable).with_name("rustac"), *words], stderr=subprocess.DEVNULL) as process:
        try:
            for _ in range(600):
                with socket.socket() as probe:
                    if not probe.connect_ex(address):
                        break
                time.sleep(0.05)
            url, dates = "http://{}:{}".format(*address), since and f"{since:%Y-%m-%dT%H:%M:%SZ}/.."
            theirs = client.Client.open(url).search(bbox=bounds, datetime=dates, limit=30).items_as_dicts()
            ours = search_stac(url, [], build_region([("", box(*bounds), 1)]), Settings(archive_since_utc=since))
            assert sorted(scene.id for scene in ours.scenes) == sorted(one["id"] for one in theirs) != []
        finally:
            process.kill()


@pytest.mark.parametrize("methods", [("GET", "POST"), ("GET",)])
def test_it_pages_to_the_end(server, search, methods):
    server.methods = methods
    assert numbers(search(settings=Settings(archive_since_utc=datetime(2026, 1, 2, tzinfo=timezone.utc)))) == list(
        range(35)
    )
    terms = server.searches[0].body or server.searches[0].query
    assert (
        terms["datetime"] == "2026-01-02T00:00:00.000Z/.."
        and "bbox" in terms
        and terms.keys().isdisjoint(("query", "intersects"))
    )
    assert all(request.body["collections"] == ["optical"] for request in server.searches if "POST" in methods)


def test_a_link_s_body_stands_alone_unless_it_says_to_merge(server, search):
    def unmerged(_, page):
        for link in page["links"]:
            link.update(merge=False, headers={"X-Page": "next"})

    server.hook = unmerged
    assert len(search().scenes) == 35
    assert server.searches[1].body == {"skip": 10} and server.searches[1].headers["X-Page"] == "next"


def test_a_region_across_180_is_asked_for_in_two_boxes(server, search):
    assert len(search(region=build_region([("", box(179, 10, 181, 11), 1)])).scenes) == 35
    assert {tuple(request.body["bbox"]) for request in server.searches} == {(179, 10, 180, 11), (-180, 10, -179, 11)}


@pytest.mark.parametrize("status", [429, 500, 503])
def test_it_waits_for_a_busy_server_and_gives_up_on_a_failing_one(server, search, status):
    labels = []
    server.hook = lambda *_: (status, "", {"Retry-After": "0.05"}) if len(server.searches) in (2, 3) else None
    assert len(search(progress=lambda _, label: labels.append(label)).scenes) == 35
    assert any("is busy" in label for label in labels)
    server.hook = lambda request, _: (status, {"description": "Out of order"}, {}) if "skip" in request.body else None
    with pytest.raises(InputError, match=f"status {status} .Out of order.. No scenes were taken"):
        search()


def test_the_wait_is_as_long_as_the_server_asks_and_can_be_cancelled(server, search):
    labels, server.hook = [], lambda *_: (429, "", {"Retry-After": "200"})
    with pytest.raises(Cancelled):
        search(progress=lambda _, label: labels.append(label), cancelled=lambda: any("200 s" in one for one in labels))
    assert len(server.searches) == 1


def test_the_server_filters_by_cloud_only_where_that_loses_nothing(server, search):
    server.conforms, server.counts = QUERY, True
    archive = search()
    assert numbers(archive) == list(range(0, 35, 2)) and "more than 10 % cloud: 17" in archive.warnings[0]
    for answer in ((200, {"features": []}, {}), (400, "", {})):
        server.hook = lambda request, _, answer=answer: answer if "query" in request.body else None
        assert len(search().scenes) == 35
    server.hook = lambda *_: None
    del server.items[1]["properties"]["eo:cloud_cover"]
    assert 1 in numbers(search())


def test_a_filter_that_the_server_ignores_is_applied_here(server, command):
    server.conforms, server.obeys_query = QUERY, False
    server.items += [item(35, west=10), {**item(36), "collection": "radar"}]
    summary = command("--stac", server.url, "--collection", "optical", "--archive-since", "2027-01-03")
    told = " ".join(summary["warnings"])
    assert summary["scenes"] == 1 and "other collections" in told and "1 outside" in told
    assert "15 with more than 10 % cloud" in told and "4 from before 2027-01-03" in told and "was asked" not in told


def test_an_empty_page_is_not_the_end(server, search):
    def empty_second(request, page):
        if len(server.searches) == 2:
            page.update(features=[], links=[{**page["links"][0], "body": {"skip": 10, "again": 1}}])

    server.hook = empty_second
    assert len(search().scenes) == 35


@pytest.mark.parametrize(
    "spoil, told",
    [
        (lambda page, _: page["links"][0].update(body={"skip": 10}), "go round in a loop"),
        (lambda page, count: page["links"][0].update(body={"skip": 0, "token": count}), "go round in a loop"),
        (lambda page, _: page.update(links=[], numberMatched=35), "counts 35 scenes, but its pages end after 10"),
        (lambda page, _: (200, json.dumps(page)[:-40], {}), "cut short"),
        (lambda page, _: (200, {"error": "no"}, {}), "not the list"),
        (lambda page, _: page["links"][0].update(href="file:///nothing"), "not one of the web"),
        (lambda page, _: page.update(numberMatched=30_000), "limit is 20,000"),
    ],
)
def test_a_part_is_never_taken_for_the_whole(server, search, spoil, told):
    server.hook = lambda _, page: spoil(page, len(server.searches))
    with pytest.raises(InputError, match=told):
        search()


def test_a_catalogue_without_a_search_and_a_closed_port_are_named(server, search):
    server.methods = ()
    with pytest.raises(InputError, match="offers no search"):
        search()
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="No answer from 127.0.0.1"):
            search(f"http://127.0.0.1:{closed.getsockname()[1]}")


@pytest.mark.parametrize("form", ["{url}?key={secret}", "http://me:{secret}@{host}", "{url}"])
def test_a_secret_reaches_its_server_and_nothing_else(server, command, tmp_path, monkeypatch, form):
    url = form.format(url=server.url, host=server.url[7:], secret=SECRET)
    monkeypatch.setenv("STRIP_PLANNER_STAC_TOKEN", SECRET if form == "{url}" else "")
    for one in server.items:
        one.update(assets={"image": {"href": f"x?sig={SECRET}"}}, properties={**one["properties"], "link": SECRET})
    assert command("--stac", url)["scenes"] == 1
    assert all(request.query.get("key") == SECRET or request.headers["Authorization"] for request in server.requests)
    assert SECRET not in command.told + "".join(path.read_text("utf-8") for path in (tmp_path / "out").iterdir())
    server.hook = lambda *_: (401, {"detail": f"{SECRET} is wrong"}, {})
    assert "needs a login" in command("--stac", url) and SECRET not in command.told
    with serving() as other:
        for hook in (
            lambda _, page: page["links"][0].update(href=f"{other.url}/search?key={SECRET}"),
            lambda *_: (307, "", {"Location": f"{other.url}/search"}),
        ):
            server.hook = hook
            assert "your login is not sent there" in command("--stac", url) and SECRET not in command.told
        assert not other.requests


def test_without_a_secret_it_follows_to_another_host(server, search):
    with serving() as other:
        other.items, server.hook = server.items, lambda *_: (307, "", {"Location": f"{other.url}/search"})
        assert len(search().scenes) == 35
