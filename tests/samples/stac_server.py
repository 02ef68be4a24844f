"""A STAC API on a loopback port, which can be made to misbehave."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

from shapely.geometry import box, mapping


def item(number, west=100.0, south=30.0, size=1.0, **properties):
    """A made-up square scene."""
    own = {"datetime": f"2027-01-{1 + number % 28:02}T10:00:00Z", "eo:cloud_cover": 1, "gsd": 10, **properties}
    geometry = mapping(box(west, south, west + size, south + size))
    return {"type": "Feature", "id": f"item-{number}", "collection": "optical", "geometry": geometry, "properties": own}


class Stac(ThreadingHTTPServer):
    """It serves `items` by pages. `hook(request, page)` may return a status, a body and headers in place of a page."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.items, self.requests, self.page_size = [], [], 10
        self.methods, self.conforms, self.obeys_query, self.counts = ("GET", "POST"), [], True, False
        self.hook = lambda request, page: None

    @property
    def searches(self):
        return [request for request in self.requests if request.path == "/search"]

    def handle_error(self, *_):
        """A cancelled request closes its connection."""

    def answer(self, request):
        self.requests.append(request)
        if request.path == "/collections":
            return 200, {"collections": [{"id": "optical", "title": "<b>Optical</b>"}, {"id": "radar"}]}, {}
        if request.path != "/search":
            links = [{"rel": "search", "href": f"{self.url}/search", "method": method} for method in self.methods]
            return 200, {"type": "Catalog", "conformsTo": self.conforms, "links": links}, {}
        terms = request.body or request.query
        first, found = int(terms.get("skip", 0)), self.items
        if "query" in terms and self.obeys_query:
            most = terms["query"]["eo:cloud_cover"]["lte"]
            found = [one for one in found if one["properties"].get("eo:cloud_cover", 999) <= most]
        page = {"type": "FeatureCollection", "features": found[first : first + self.page_size], "links": []}
        page |= {"numberMatched": len(found)} if self.counts else {}
        if (skip := first + self.page_size) < len(found):
            link = {"href": f"{self.url}/search", "method": "POST", "body": {"skip": skip}, "merge": True}
            page["links"] = [{"rel": "next", **(link if request.body else {"href": f"/search?skip={skip}"})}]
        return self.hook(request, page) or (200, page, {})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        body, parts = self.rfile.read(int(self.headers.get("Content-Length", 0))), urlsplit(self.path)
        request = SimpleNamespace(
            path=parts.path, query=dict(parse_qsl(parts.query)), body=body and json.loads(body), headers=self.headers
        )
        status, content, headers = self.server.answer(request)
        content = (content if isinstance(content, str) else json.dumps(content)).encode()
        self.send_response(status)
        for name, value in {"Content-Length": len(content), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(content)

    do_POST = do_GET

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    server = Stac()
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()
