"""Searching a STAC API to the last page. The planner checks dates, cloud and place again, whatever the server did."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple
from urllib.parse import urljoin

import numpy as np

from ...common.geometry import polygons
from ...common.i18n import tr
from ...common.limits import check_scene_count
from ...common.monitor import Monitor
from ...errors import InputError
from ...model import Region
from ...settings import Settings
from ..parsing.text import format_time, listed
from ..regions.geojson import parse_geojson
from ..regions.layer import Feature
from ..web import ServiceError, with_query
from .connection import Connection, Request

# By name: the address, and the collection to start from.
SERVERS = {
    "Earth Search": ("https://earth-search.aws.element84.com/v1", "sentinel-2-l2a"),
    "Planetary Computer": ("https://planetarycomputer.microsoft.com/api/stac/v1", "sentinel-2-l2a"),
    "Copernicus Data Space": ("https://stac.dataspace.copernicus.eu/v1", "sentinel-2-l2a"),
}

_PAGE_SIZE = 100  # some servers fail on a larger page
_MOST_IDLE_PAGES = 20  # in a row, that bring nothing new
_CLOUD = "eo:cloud_cover"

Item = dict[str, Any]


class Found(NamedTuple):
    """All the items of a search, with their ids and collections among their fields."""

    source: str
    features: list[Feature]
    warnings: list[str]


def named_server(text: str) -> tuple[str, str]:
    """The address of a server that is given by name, and its usual collection; or else the text itself."""
    wanted = text.strip().casefold().replace("-", " ")
    return next((known for name, known in SERVERS.items() if name.casefold() == wanted), (text, ""))


def search(
    connection: Connection, collections: Sequence[str], region: Region, settings: Settings, monitor: Monitor
) -> Found:
    """Raises ServiceError rather than give a part of the answer. Without `collections` it searches all."""
    monitor = monitor.stage(0, 1, tr("Searching {host}").format(host=connection.name))
    monitor.step(0)
    api, items = _Api(connection, monitor), dict[str, Item]()
    dates = [format_time(one) if one else ".." for one in (settings.archive_since_utc, settings.archive_until_utc)]
    asked = {"limit": _PAGE_SIZE, **({} if dates == ["..", ".."] else {"datetime": "/".join(dates)})}
    parts = [(name, bbox) for name in dict.fromkeys(collections) or [""] for bbox in _boxes(region)]
    for done, (name, bbox) in enumerate(parts):
        terms = {**asked, "bbox": bbox, **({"collections": [name]} if name else {})}
        items |= api.items(
            terms, settings.max_scene_cloud_pct, monitor.stage(done / len(parts), (done + 1) / len(parts))
        )
        check_scene_count(len(items), connection.name)
    if collections and (
        others := [key for key, one in items.items() if one.get("collection") not in (None, *collections)]
    ):
        message = tr("{host} sent scenes of other collections, which were left out: {count:,}.")
        api.warnings.append(message.format(host=connection.name, count=len(others)))
        items = {key: one for key, one in items.items() if one.get("collection") in (None, *collections)}
    if empty := [
        name for name in collections if not any(one.get("collection", name) == name for one in items.values())
    ]:
        message = tr("{host} has no scenes here in {names}. Check the collection's name, the dates and the cloud.")
        api.warnings.append(message.format(host=connection.name, names=listed(empty)))
    # Links and assets are dropped: they may be signed, and a plan must hold no secret.
    kept = ("id", "collection", "properties", "geometry")
    features = [{"type": "Feature", **{key: item.get(key) for key in kept}} for item in items.values()]
    text = connection.without_secrets(json.dumps({"type": "FeatureCollection", "features": features}))
    parsed = parse_geojson(text, connection.name, api.warnings, with_ids=True)
    return Found(connection.name, parsed[0] if parsed else [], list(dict.fromkeys(api.warnings)))


def list_collections(connection: Connection, monitor: Monitor) -> dict[str, str]:
    """The title of each, by its id."""
    api, titles = _Api(connection, monitor), dict[str, str]()
    address = api.address_of("data") or f"{connection.address.rstrip('/')}/collections"
    for page in api.pages(Request(address), "collections", monitor):
        titles |= {str(one["id"]): str(one.get("title") or "") for one in page["collections"] if "id" in one}
    return dict(sorted(titles.items()))


class _Api:
    """What a server's landing page says that it can do."""

    def __init__(self, connection: Connection, monitor: Monitor) -> None:
        self._connection, self._root = connection, connection.address.removesuffix("/").removesuffix("/search")
        self.warnings: list[str] = []
        self._landing = connection.ask(Request(self._root), monitor)
        methods = {str(link.get("method", "GET")).upper(): link["href"] for link in _links(self._landing, "search")}
        if not methods:
            message = tr("{address} offers no search. Give the address of a STAC API, not of a static catalogue.")
            raise InputError(message.format(address=self._root), "archive")
        self._posts = "POST" in methods
        self._search_url = urljoin(f"{self._root}/", methods.get("POST") or next(iter(methods.values())))
        self._queries = "item-search#query" in str(self._landing.get("conformsTo"))

    def address_of(self, relation: str) -> str:
        """Of the landing page's link, or nothing."""
        return next((urljoin(f"{self._root}/", link["href"]) for link in _links(self._landing, relation)), "")

    def items(self, terms: dict[str, Any], max_cloud_pct: float, monitor: Monitor) -> dict[str, Item]:
        """A long answer is asked for again with the limit on cloud, if the first page shows that this loses nothing."""
        pages = self.pages(self._request(terms), "features", monitor)
        first = next(pages)
        clouds = {_key(item): cloud for item in first["features"] if (cloud := _cloud(item)) is not None}
        stated = len(clouds) == len(first["features"]) > 0
        if self._queries and stated and max_cloud_pct < 100 and _links(first, "next"):
            clear = self._clear_items(terms, max_cloud_pct, monitor)
            if clear and all(key in clear for key, cloud in clouds.items() if cloud <= max_cloud_pct):
                self.warnings += self._filter_remarks(clear, max_cloud_pct, _matched(first))
                return clear
        return self._all(first, pages, monitor)

    def pages(self, request: Request, members: str, monitor: Monitor) -> Iterator[dict[str, Any]]:
        """Each has a list of objects under `members`. An empty page is not the end if it has a next."""
        asked, seen, idle = set[str](), set[str](), 0
        while True:
            asked.add(json.dumps(request, sort_keys=True))
            page = self._connection.ask(request, monitor)
            if not isinstance(page.get(members), list) or not all(isinstance(one, dict) for one in page[members]):
                raise self._connection.fault(tr("its answer is not the list that was asked for"))
            yield page
            keys = set(map(_key, page[members]))
            idle, seen = 0 if keys - seen else idle + 1, seen | keys
            if not (links := _links(page, "next")):
                return
            request = _following(request, links[0])
            if json.dumps(request, sort_keys=True) in asked or idle > _MOST_IDLE_PAGES:
                raise self._connection.fault(tr("its pages go round in a loop, so the last cannot be reached"))

    def _clear_items(self, terms: dict[str, Any], max_cloud_pct: float, monitor: Monitor) -> dict[str, Item]:
        """None at all, if the server cannot answer the query."""
        pages = self.pages(self._request({**terms, "query": {_CLOUD: {"lte": max_cloud_pct}}}), "features", monitor)
        try:
            first = next(pages)
        except ServiceError:
            return {}
        return self._all(first, pages, monitor)

    def _filter_remarks(self, clear: dict[str, Item], max_cloud_pct: float, count: int | None) -> list[str]:
        """Nothing, if the server has ignored the query. `count` is that of the search without it."""
        if count == len(clear) or any((_cloud(item) or 0) > max_cloud_pct for item in clear.values()):
            return []
        message = tr("{host} was asked to leave out scenes with more than {limit:g} % cloud.")
        if count is not None:
            message = tr("{host} left out the scenes with more than {limit:g} % cloud: {count:,}.")
        return [message.format(host=self._connection.name, limit=max_cloud_pct, count=(count or 0) - len(clear))]

    def _all(self, first: dict[str, Any], rest: Iterator[dict[str, Any]], monitor: Monitor) -> dict[str, Item]:
        host, count, items, page = self._connection.name, _matched(first), dict[str, Item](), first
        check_scene_count(count or 0, host)
        while True:
            items |= {_key(item): item for item in page["features"]}
            check_scene_count(len(items), host)
            label = tr("Searching {host}: {count:,} scenes").format(host=host, count=len(items))
            monitor.stage(0, 1, label).step(len(items) / (count or len(items) + 5 * _PAGE_SIZE))
            if (following := next(rest, None)) is None:
                break
            page = following
        if count is not None and len(items) < count:
            reason = tr("it counts {count:,} scenes, but its pages end after {found:,}")
            raise self._connection.fault(reason.format(count=count, found=len(items)))
        if count is None and page is first and len(items) == _PAGE_SIZE:
            message = tr("{host} sent one full page, and neither a count nor a next page. It may have more scenes.")
            self.warnings.append(message.format(host=host))
        return items

    def _request(self, terms: dict[str, Any]) -> Request:
        if self._posts:
            return Request(self._search_url, terms)
        texts = {key: ",".join(map(str, one)) if isinstance(one, list) else one for key, one in terms.items()}
        texts |= {"query": json.dumps(terms["query"])} if "query" in terms else {}
        return Request(with_query(self._search_url, **texts))


def _following(request: Request, link: dict[str, Any]) -> Request:
    """A link's body and headers stand alone, unless it says to merge them with the last request's."""
    body, headers = (
        dict(link[key]) if isinstance(link.get(key), dict) else dict[str, Any]() for key in ("body", "headers")
    )
    if link.get("merge") is True:
        body, headers = {**(request.body or {}), **body}, {**request.headers, **headers}
    posts = str(link.get("method", "GET")).upper() == "POST"
    headers = {name: ", ".join(map(str, one)) if isinstance(one, list) else str(one) for name, one in headers.items()}
    return Request(urljoin(request.url, link["href"]), body if posts else None, headers)


def _links(document: dict[str, Any], relation: str) -> list[dict[str, Any]]:
    links = document["links"] if isinstance(document.get("links"), list) else []
    return [
        one
        for one in links
        if isinstance(one, dict) and one.get("rel") == relation and isinstance(one.get("href"), str)
    ]


def _matched(page: dict[str, Any]) -> int | None:
    context = page["context"] if isinstance(page.get("context"), dict) else {}
    counts = (page.get("numberMatched"), page.get("numMatched"), context.get("matched"))
    return next((count for count in counts if isinstance(count, int)), None)


def _cloud(item: Item) -> float | None:
    cloud = item["properties"].get(_CLOUD) if isinstance(item.get("properties"), dict) else None
    return cloud if isinstance(cloud, (int, float)) else None


def _key(item: Item) -> str:
    return json.dumps([item.get("collection"), item["id"]] if "id" in item else item, sort_keys=True)


def _boxes(region: Region) -> list[list[float]]:
    """One box, or one for each side of 180°: servers disagree on a box that crosses it."""
    bounds = np.array([part.bounds for area in region.areas if area.priority > 0 for part in polygons(area.geometry)])
    west = bounds[:, 0] + bounds[:, 2] < 0
    sides = [bounds[west], bounds[~west]] if bounds[:, 2].max() - bounds[:, 0].min() > 180 else [bounds]
    return [[*side[:, :2].min(axis=0).tolist(), *side[:, 2:].max(axis=0).tolist()] for side in sides if len(side)]
