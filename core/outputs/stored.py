"""A plan with its inputs as bytes, for projects and GeoPackages.

The form is a ZIP of `plan.json` and `data.bin`, which holds the arrays and geometries. Later releases must
read it, so any change to the model's fields raises VERSION. A new field with a default needs no more.
"""

from __future__ import annotations

import io
import json
import zipfile
import zlib
from dataclasses import fields, is_dataclass, replace
from datetime import datetime
from typing import Any

import numpy as np
from shapely import wkb
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from ..campaign.campaign import campaign_key
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import (
    Archive,
    Area,
    AreaCoverage,
    Booking,
    Cells,
    ChosenScene,
    Clouds,
    Gap,
    Grids,
    Lineage,
    LockFault,
    Order,
    Overflight,
    Plan,
    Premises,
    Rates,
    Region,
    Scene,
    Strip,
    Take,
    Terrain,
)
from ..orders.ordering import with_first_orders
from ..satellite import DesignOrbit, Elements, Satellite, Track
from ..settings import Settings

VERSION = 6
_MAX_BYTES = 2 * 2**30
_CHUNK_BYTES = 2**20
_INPUTS = (Area, Region, Satellite, Elements, DesignOrbit, Track, Settings, Take, Terrain, Clouds, Booking)
_RESULTS = (Plan, Strip, Order, Overflight, Gap, AreaCoverage, Rates, Grids, Cells, LockFault, Lineage, Premises)
_CLASSES = {cls.__name__: cls for cls in (*_INPUTS, *_RESULTS, Archive, Scene, ChosenScene)}
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ShapelyError,
    LookupError,
    ValueError,
    TypeError,
    EOFError,
    RuntimeError,
    OSError,
)


def dump_plan(plan: Plan, monitor: Monitor | None = None) -> bytes:
    monitor = monitor or Monitor()
    data, out = io.BytesIO(), io.BytesIO()
    document = {"version": VERSION, "plan": _encode(plan, data, monitor)}
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        # In pieces, since one call to the C encoder would stall every other thread.
        text = "".join(json.JSONEncoder().iterencode(document))
        for name, content in (("plan.json", text.encode()), ("data.bin", data.getvalue())):
            with archive.open(name, "w") as member:
                for start in range(0, len(content), _CHUNK_BYTES):
                    monitor.check()
                    member.write(content[start : start + _CHUNK_BYTES])
    return out.getvalue()


def load_plan(stored: bytes, source: str) -> Plan:
    """Raise InputError, naming `source`, if the plan is damaged or from a later release."""
    try:
        with zipfile.ZipFile(io.BytesIO(stored)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MAX_BYTES:
                raise ValueError("too large")
            document = json.loads(archive.read("plan.json"))
            if document["version"] > VERSION:
                message = tr("The plan in {source} was saved by a newer Strip Planner. Update the plugin to open it.")
                raise InputError(message.format(source=source))
            plan = _decode(document["plan"], archive.read("data.bin"))
        if not isinstance(plan, Plan):
            raise ValueError("no plan")
    except _DAMAGE as error:
        raise InputError(tr("The plan in {source} is damaged and cannot be opened.").format(source=source)) from error
    plan = plan if document["version"] >= 3 else _first_of_a_campaign(plan)
    return plan if document["version"] >= 5 else with_first_orders(plan, Monitor())


def _first_of_a_campaign(plan: Plan) -> Plan:
    """Before version 3 no plan had a past, and a strip's id was its number."""
    return replace(plan, lineage=Lineage(campaign_key(plan.strips), len(plan.strips) + 1))


def _encode(value: Any, data: io.BytesIO, monitor: Monitor) -> Any:
    def append(content: bytes) -> list[int]:
        return [data.tell(), data.write(content)]

    if is_dataclass(value):
        monitor.check()
        encoded = {item.name: _encode(getattr(value, item.name), data, monitor) for item in fields(value)}
        return {"type": type(value).__name__, **encoded}
    if isinstance(value, (tuple, list)):
        return [_encode(item, data, monitor) for item in value]
    if isinstance(value, datetime):
        return {"type": "time", "iso": value.isoformat()}
    if isinstance(value, BaseGeometry):
        return {"type": "wkb", "at": append(value.wkb)}
    if isinstance(value, np.ndarray):
        return {"type": "array", "dtype": value.dtype.str, "shape": value.shape, "at": append(value.tobytes())}
    return value.item() if isinstance(value, np.generic) else value


def _decode(value: Any, data: bytes) -> Any:
    if isinstance(value, list):
        return tuple(_decode(item, data) for item in value)
    if not isinstance(value, dict):
        return value
    kind = value.pop("type")
    if kind == "time":
        return datetime.fromisoformat(value["iso"])
    if kind in _CLASSES:
        return _CLASSES[kind](**{name: _decode(item, data) for name, item in value.items()})
    start, size = value["at"]
    content = data[start : start + size]
    if kind == "wkb":
        return wkb.loads(content)
    return np.frombuffer(content, value["dtype"]).reshape(value["shape"])
