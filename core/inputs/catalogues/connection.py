"""Asking one server for JSON: with patience when it is busy, and without letting its secrets go elsewhere."""

from __future__ import annotations

import json
import re
import time
from base64 import b64encode
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from typing import Any, Callable, NamedTuple
from urllib.parse import parse_qsl, quote, unquote, urlencode, urljoin, urlsplit

from ...common.i18n import tr
from ...common.monitor import Monitor
from ...errors import InputError
from ..parsing.text import one_line
from ..web import ServiceError

_MOST_REDIRECTS = 5
_MOST_TRIES = 6
_FIRST_WAIT_S, _LONGEST_WAIT_S = 0.5, 300.0
_SHORTEST_SECRET = 6  # a shorter value, such as that of f=json, is no key


class Request(NamedTuple):
    """A POST if it has a body, or else a GET."""

    url: str
    body: Mapping[str, Any] | None = None
    headers: Mapping[str, str] = {}


class Answer(NamedTuple):
    """Of any status."""

    status: int
    body: bytes
    location: str = ""
    retry_after: str = ""


Send = Callable[[Request, Monitor], Answer]  # follows no redirect; raises ServiceError if there is no whole answer


@dataclass(frozen=True)
class Server:
    """Its address may hold a user, a password and a key. Those and its headers are secrets."""

    url: str = field(repr=False)
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)
    has_login: bool = False  # whoever sends the requests adds one more secret
    user: tuple[str, str] | None = field(default=None, repr=False)  # with the password, in place of the address's

    def __post_init__(self) -> None:
        with suppress(ValueError):
            parts = urlsplit(self.url.strip())
            if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
                return
        raise InputError(
            tr("The address of a STAC API must begin with https:// or http://, and name a host."), "archive"
        )


def public_address(url: str) -> str:
    """Without a user, a password or a key, so that it may be shown and stored."""
    return re.sub(r"(?<=//)[^/?#]*@|[?#].*", "", url.strip())


class Connection:
    """Every request to a server goes through one of these."""

    def __init__(self, server: Server, send: Send) -> None:
        parts = urlsplit(server.url.strip())
        self.address, self.name = public_address(server.url), parts.netloc.rpartition("@")[2]
        self._send, self._keys, self._headers = send, parse_qsl(parts.query), dict(server.headers)
        secrets = [value for _, value in self._keys] + [value.split()[-1] for value in self._headers.values() if value]
        if server.user or parts.username:
            user, password = server.user or (unquote(parts.username or ""), unquote(parts.password or ""))
            self._headers["Authorization"] = f"Basic {b64encode(f'{user}:{password}'.encode()).decode()}"
            secrets += [password or user, self._headers["Authorization"].split()[1]]
        self._has_secrets = bool(server.has_login or self._keys or self._headers)
        spellings = {text for secret in secrets for text in (secret, quote(secret, safe=""), json.dumps(secret)[1:-1])}
        self._secrets = sorted((text for text in spellings if len(text) >= _SHORTEST_SECRET), key=len, reverse=True)

    def ask(self, request: Request, monitor: Monitor) -> dict[str, Any]:
        """Raises ServiceError unless the answer is a whole JSON object."""
        for _ in range(_MOST_REDIRECTS):
            answer = self._patiently(self._authorised(request), monitor)
            if not (300 <= answer.status < 400 and answer.location):
                break
            body = None if answer.status == 303 else request.body
            request = request._replace(url=urljoin(request.url, answer.location), body=body)
        if answer.status != 200:
            raise ServiceError(self._refusal(answer), "archive")
        with suppress(ValueError, RecursionError):
            if isinstance(document := json.loads(answer.body), dict):
                return document
        raise self.fault(tr("its answer is cut short, or is not JSON"))

    def fault(self, reason: str) -> ServiceError:
        """The error for an answer that cannot be trusted."""
        message = tr("The search of {host} failed: {reason}. No scenes were taken from it.")
        return ServiceError(message.format(host=self.name, reason=reason), "archive")

    def without_secrets(self, text: str) -> str:
        """A server may repeat a key in its complaints, or in its items."""
        for secret in self._secrets:
            text = text.replace(secret, "…")
        return text

    def _authorised(self, request: Request) -> Request:
        try:
            own, parts = urlsplit(self.address), urlsplit(request.url)
            upgraded = parts.scheme == "https" and not own.port
            is_own = (parts.hostname, parts.port) == (own.hostname, own.port) and (
                parts.scheme == own.scheme or upgraded
            )
        except ValueError:
            raise self.fault(tr("it links to an address that is not one of the web")) from None
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise self.fault(tr("it links to an address that is not one of the web"))
        if self._has_secrets and not is_own:
            reason = tr("it links to {address}, and your login is not sent there")
            raise self.fault(reason.format(address=self.without_secrets(f"{parts.scheme}://{parts.hostname}")))
        given = dict(parse_qsl(parts.query, keep_blank_values=True))
        query = "&".join(filter(None, [parts.query, urlencode([key for key in self._keys if key[0] not in given])]))
        url = quote(parts._replace(query=query, fragment="").geturl(), safe="%/:?&=+,;@[]!$'()*~")
        return Request(url, request.body, {**request.headers, **self._headers})

    def _patiently(self, request: Request, monitor: Monitor) -> Answer:
        """A busy or failing server is asked again after the time that it names, or else after ever longer."""
        for tries in range(1, _MOST_TRIES + 1):
            monitor.check()
            try:
                answer = self._send(request, monitor)
            except ServiceError as error:
                raise ServiceError(self.without_secrets(str(error)), "archive") from None
            wait_s = max(_seconds_until(answer.retry_after), _FIRST_WAIT_S * 2 ** (tries - 1))
            if (answer.status != 429 and answer.status < 500) or tries == _MOST_TRIES or wait_s > _LONGEST_WAIT_S:
                break
            until_s = time.monotonic() + wait_s
            while (left_s := until_s - time.monotonic()) > 0:
                label = tr("{host} is busy: waiting {seconds:.0f} s").format(host=self.name, seconds=max(wait_s, 1))
                monitor.stage(0, 0, label).step(0)
                time.sleep(min(left_s, 0.1))
        return answer

    def _refusal(self, answer: Answer) -> str:
        said = ""
        with suppress(ValueError, AttributeError, RecursionError):
            document = json.loads(answer.body)
            said = next((str(document[key]) for key in ("description", "detail", "message") if document.get(key)), "")
        said = one_line(self.without_secrets(said))[:200].rstrip(".")
        reason = tr("it answered with the status {status}").format(status=answer.status) + (
            f" ({said})" if said else ""
        )
        advice = {401: tr("It needs a login."), 403: tr("It needs a login."), 429: tr("Try again later.")}
        return f"{self.fault(reason)} {advice.get(answer.status, '')}".strip()


def _seconds_until(retry_after: str) -> float:
    """The header gives either seconds or a date."""
    with suppress(ValueError):
        return max(0.0, float(retry_after))
    with suppress(ValueError, TypeError):
        return parsedate_to_datetime(retry_after).timestamp() - time.time()
    return 0.0
