"""The strips as a STAC ItemCollection, with the view and sat extensions."""

from __future__ import annotations

import re
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterable
from typing import Any

from ..campaign.campaign import STATUS_NAMES
from ..common.i18n import tr
from ..model import PLANNED, Plan, Strip
from .columns import strip_properties
from .frame import frame_of
from .geojson import collection_text, feature

_VERSION = "1.1.0"
_EXTENSIONS = [f"https://stac-extensions.github.io/{name}/v1.0.0/schema.json" for name in ("view", "sat")]
_STAC_NAMES = {
    "start_utc": "start_datetime",
    "end_utc": "end_datetime",
    "resolution_m": "gsd",
    "direction": "sat:orbit_state",
    "off_nadir_deg": "view:off_nadir",
    "incidence_deg": "view:incidence_angle",
    "sun_elevation_deg": "view:sun_elevation",
    # Not view:azimuth, which is the direction of the look and not of the scan.
}


def strips_stac(plan: Plan) -> str:
    """The ItemCollection as JSON, with the strips in the order of their numbers."""
    platforms = _platforms(strip.satellite for strip in plan.strips)
    return collection_text(_item(plan, strip, platforms[strip.satellite]) for strip in plan.strips)


def _platforms(names: Iterable[str]) -> dict[str, str]:
    """A different identifier for each name, of the characters that STAC recommends: a-z, 0-9, - and _.

    Where those cannot spell a name, or tell it from another, a checksum of the name follows them.
    """
    plain = {name: _plain(name) for name in names}
    spelt = {name: "-".join(re.findall(r"[a-z0-9_]+", text)) for name, text in plain.items()}
    uses = Counter(spelt.values())
    for name, text in plain.items():
        if not spelt[name] or uses[spelt[name]] > 1 or re.search(r"[^\Wa-z0-9_]", text):
            start = "" if re.search("[a-z]", spelt[name]) else "satellite"
            spelt[name] = "-".join(filter(None, [start, spelt[name], f"{zlib.crc32(name.encode()):08x}"]))
    return spelt


def _plain(name: str) -> str:
    """In lower case and without accents."""
    return "".join(each for each in unicodedata.normalize("NFKD", name).casefold() if not unicodedata.combining(each))


def _item(plan: Plan, strip: Strip, platform: str) -> dict[str, Any]:
    values = strip_properties(plan, strip)
    if values["off_nadir_deg"] is None:  # stored as version 1, when strips had roll alone
        values["off_nadir_deg"] = round(abs(strip.roll_deg), 3)
    properties = {
        "title": tr("Strip {number}: {satellite}").format(number=strip.id, satellite=strip.satellite),
        "description": values["caveat"] or status_description(strip.status),
        "datetime": values["start_utc"],
        "platform": platform,
        **{_STAC_NAMES.get(name, f"plan:{name}"): value for name, value in values.items() if value is not None},
    }
    frame = frame_of([strip.geometry])
    east = frame.east - 360 if frame.east > 180 else frame.east  # less than the west, across 180°
    start = re.sub(r"[-:]|\.\d+", "", values["start_utc"])
    return {
        "stac_version": _VERSION,
        "stac_extensions": _EXTENSIONS,
        "id": f"{platform}_{start}_{strip.id}",
        "bbox": [round(edge, 9) for edge in (frame.west, frame.south, east, frame.north)],
        **feature(properties, strip.geometry),
        "links": [],
        "assets": {},
    }


def status_description(status: str) -> str:
    """What an item's description says of a strip, unless it has a caveat."""
    return tr("Planned, not yet acquired") if status == PLANNED else tr(STATUS_NAMES[status])
