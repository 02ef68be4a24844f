"""Requests outside QGIS, through the proxy that the environment names."""

from __future__ import annotations

import json
import urllib.request
from http.client import HTTPException
from urllib.parse import urlsplit

from ...common.i18n import tr
from ...common.limits import MAX_FILE_BYTES
from ...common.monitor import Monitor
from ..web import ServiceError
from .connection import Answer, Request

_TIMEOUT_S = 60
_CHUNK_BYTES = 2**16


def send(request: Request, monitor: Monitor) -> Answer:
    """One request, over HTTP or HTTPS alone. A redirect is an answer like any other."""
    opener = urllib.request.OpenerDirector()
    for handler in (urllib.request.ProxyHandler, urllib.request.HTTPHandler, urllib.request.HTTPSHandler):
        opener.add_handler(handler())
    body, headers = None, {"Accept": "application/geo+json, application/json", "User-Agent": "strip-planner"}
    if request.body is not None:
        body, headers["Content-Type"] = json.dumps(request.body).encode(), "application/json"
    try:
        asking = urllib.request.Request(request.url, body, {**headers, **request.headers})
        with opener.open(asking, timeout=_TIMEOUT_S) as reply:
            content = bytearray()
            while len(content) <= MAX_FILE_BYTES and (chunk := reply.read(_CHUNK_BYTES)):
                monitor.check()
                content += chunk
            return Answer(
                reply.status, bytes(content), *(reply.headers.get(x, "") for x in ("Location", "Retry-After"))
            )
    except (OSError, HTTPException, ValueError) as error:
        # The text of a ValueError may quote a header, and so a secret.
        reason = type(error).__name__ if isinstance(error, ValueError) else getattr(error, "reason", error)
        message = tr("No answer from {host}: {reason}. Check the address, the connection and any proxy.")
        raise ServiceError(message.format(host=urlsplit(request.url).hostname, reason=reason)) from None
