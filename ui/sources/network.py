"""Web services through QGIS's network manager, so that the user's proxy and timeout apply."""

from __future__ import annotations

import json
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication, QgsNetworkAccessManager, QgsSettings
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop, QObject, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ...core.common.i18n import tr
from ...core.common.limits import MAX_FILE_BYTES
from ...core.common.monitor import Monitor
from ...core.inputs import celestrak
from ...core.inputs.catalogues.connection import Answer, Request
from ...core.inputs.parsing.text import one_line
from ...core.inputs.sky import open_meteo
from ...core.inputs.web import ServiceError, without_secrets

_CANCEL_CHECK_MS = 50
_MOST_REDIRECTS = 3


def celestrak_client() -> celestrak.CelesTrak:
    """At the address in QGIS's settings, with its answers kept in the profile."""
    return celestrak.CelesTrak(_url("celestrak", celestrak.URL), get, _cache_folder("celestrak"))


def open_meteo_client() -> open_meteo.OpenMeteo:
    """At the address in QGIS's settings, with its answers kept in the profile."""
    following = partial(get, may_follow=open_meteo.may_follow)
    return open_meteo.OpenMeteo(_url("open_meteo", open_meteo.URL), following, _cache_folder("open_meteo"))


def _url(service: str, default: str) -> str:
    return str(QgsSettings().value(f"strip_planner/{service}_url", "") or default)


def _cache_folder(service: str) -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "cache", "strip_planner", service)


def get(url: str, monitor: Monitor, may_follow: Callable[[str, str], bool] | None = None) -> tuple[int, bytes]:
    """Wait for an answer, off the main thread. A redirect is the answer, unless `may_follow(url, target)`.

    QGIS's blocking request would follow every redirect, which CelesTrak asks programs not to do, and which could
    take a key to another host.
    """
    answer = send(Request(url), monitor)
    for _ in range(_MOST_REDIRECTS):
        if not (answer.location and may_follow and may_follow(url, answer.location)):
            break
        url = answer.location
        answer = send(Request(url), monitor)
    return answer.status, answer.body


def send(asked: Request, monitor: Monitor, login: str = "") -> Answer:
    """One request, which follows no redirect. `login` is an id in QGIS's authentication database."""
    # Other objects that end off the main thread can still make PyQt lose a reply, as `_forget` tells. It is rare.
    with suppress(RuntimeError):
        return _send(asked, monitor, login)
    return _send(asked, monitor, login)


def _send(asked: Request, monitor: Monitor, login: str) -> Answer:
    monitor.check()
    url = asked.url
    request = QNetworkRequest(QUrl.fromEncoded(url.encode()))
    attribute = QNetworkRequest.Attribute
    request.setAttribute(attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.ManualRedirectPolicy)
    request.setAttribute(attribute.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork)
    request.setAttribute(attribute.CacheSaveControlAttribute, False)
    for name, value in {
        **({} if asked.body is None else {"Content-Type": "application/json"}),
        **asked.headers,
    }.items():
        request.setRawHeader(name.encode(), one_line(value).encode())
    if login:
        accepted, request = QgsApplication.authManager().updateNetworkRequest(request, login)
        if not accepted:
            raise ServiceError(
                tr("QGIS could not use the login {id}. Check it under Settings, Options, Authentication.").format(
                    id=login
                )
            )
    manager = QgsNetworkAccessManager.instance()
    reply = manager.get(request) if asked.body is None else manager.post(request, json.dumps(asked.body).encode())
    if login:
        QgsApplication.authManager().updateNetworkReply(reply, login)
    if timeout := reply.findChild(QTimer, "timeoutTimer"):  # QGIS's own handler would log the address, key and all
        timeout.timeout.disconnect()
        timeout.timeout.connect(reply.abort)
        _forget(timeout)
    loop, timer = QEventLoop(), QTimer()
    reply.finished.connect(loop.quit)
    timer.timeout.connect(loop.quit)
    timer.start(_CANCEL_CHECK_MS)
    try:
        while not reply.isFinished() and reply.bytesAvailable() <= MAX_FILE_BYTES:
            loop.exec()
            monitor.check()
        status = int(reply.attribute(attribute.HttpStatusCodeAttribute) or 0)
        whole = reply.isFinished() and reply.error() == QNetworkReply.NetworkError.NoError
        if status >= 300 or (status and whole):
            location = reply.attribute(attribute.RedirectionTargetAttribute)
            target = bytes(request.url().resolved(location).toEncoded()).decode() if location else ""
            return Answer(
                status, bytes(reply.readAll()), target, bytes(reply.rawHeader(b"Retry-After")).decode("latin-1")
            )
        timed_out = reply.error() == QNetworkReply.NetworkError.OperationCanceledError
        reason = tr("it took too long") if timed_out else without_secrets(reply.errorString().replace(url, ""), url)
        message = tr("No answer from {host}: {reason}. Check the connection and QGIS's proxy settings.")
        raise ServiceError(message.format(host=request.url().host(), reason=reason))
    finally:
        timer.stop()
        reply.abort()
        reply.deleteLater()
        _forget(reply)


def _forget(made_by_qgis: QObject) -> None:
    """Python will not use it again.

    PyQt would hear of its end late, on the main thread, and take whatever has its place in memory by then for deleted.
    """
    with suppress(TypeError):  # nothing listens
        made_by_qgis.destroyed.disconnect()
    sip.setdeleted(made_by_qgis)
