"""Well-known satellites as table rows, and what a row saved from an earlier preset lacks."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from typing import NoReturn

from ..common.i18n import tr
from ..errors import InputError
from .fleet.columns import ORDER_RULES, PRICES
from .fleet.known import PRESETS
from .fleet.preset import Preset
from .parsing.text import quoted
from .satellites import COLUMNS, REAL_ORBIT_COLUMNS, Row

__all__ = ["PRESETS", "Preset", "preset_of", "preset_rows", "preset_update"]

_SENSOR = ("altitude_km", "swath_km", "fov_deg")
_AGILITY = (
    *("steering", "scan", "scan_speed_km_s", "max_strips_per_pass"),
    *("roll_rate_deg_s", "roll_accel_deg_s2", "settle_s"),
)
_HEIGHT = ("design_altitude_km", "repeat_days")


def preset_rows(names: Iterable[str]) -> tuple[list[Row], list[str]]:
    """The rows of presets or single satellites, each once, and the presets' caveats."""
    known = {_key(row["name"]): (preset, [row]) for preset in PRESETS for row in preset.rows()}
    known |= {_key(preset.title): (preset, preset.rows()) for preset in PRESETS}
    known |= {key.removeprefix("jilin1"): value for key, value in known.items()}
    chosen = [known.get(_key(name)) or _refuse(name, known) for name in names]
    rows = {row["name"]: row for _, rows in chosen for row in rows}
    caveats = {f"{tr(preset.title)}: {tr(preset.caveat)}": None for preset, _ in chosen if preset.caveat}
    return list(rows.values()), list(caveats)


def _key(name: str) -> str:
    """Alike for pleiades-neo and Pléiades Neo, or sentinel1 and Sentinel-1 (radar)."""
    return re.sub(r"[\W_]|radar", "", unicodedata.normalize("NFKD", name.casefold()))


def _refuse(name: str, known: dict[str, tuple[Preset, list[Row]]]) -> NoReturn:
    key = _key(name)
    close = [other for other in known if key and key in other] or get_close_matches(key, known)
    message = tr("There is no preset named {name}.").format(name=quoted(name))
    if titles := dict.fromkeys(quoted(known[other][0].title) for other in close):
        message += " " + tr("Similar names: {names}.").format(names=", ".join(titles))
    raise InputError(message)


def preset_of(norad_id: int | None) -> tuple[Preset, Row] | None:
    """The preset that holds this catalogue number, and the satellite's row."""
    for preset in PRESETS:
        for place, member in enumerate(preset.members):
            if member.norad_id == norad_id:
                return preset, preset.rows()[place]
    return None


def preset_update(row: Row) -> Row:
    """The cells that would bring a row from an earlier preset up to date. Figures that the user has set stay."""
    number = row.get("norad_id", "")
    found = preset_of(int(number)) if number.isdecimal() and len(number) < 10 else None
    if found is None:
        return {}
    preset, today = found
    earlier = today | {column: str(figure) for column, figure in preset.corrected.items()}
    if any(row.get(column) not in (today.get(column), earlier.get(column)) for column in _SENSOR):
        return {}
    added = ["max_swath_km"]
    if "steering" not in row:
        added += _AGILITY
    if not any(column in row for column in (*PRICES, *ORDER_RULES)):  # a user's price was meant for whole strips
        added += ORDER_RULES
    if "ltdn" in row and not any(column in row for column in (*_HEIGHT, *REAL_ORBIT_COLUMNS)):
        added += _HEIGHT
    cells = {column: today[column] for column in added if column in today and column not in row}
    if all(row.get(column, "") == earlier[column] for column in preset.corrected):
        cells |= {column: today[column] for column in preset.corrected}
    if cells and "notes" in today:
        cells["notes"] = " ".join(filter(None, (_own_notes(row.get("notes", "")), today["notes"])))
    return cells


def _own_notes(notes: str) -> str:
    """Empty if they are no more than a preset's list of assumed figures."""
    labels = {word for spec in COLUMNS.values() for word in (spec.label, tr(spec.label))}
    for template in ("Assumed: {figures}", tr("Assumed: {figures}")):
        start = template.partition("{")[0]
        if notes.startswith(start) and labels.issuperset(notes.removeprefix(start).split(", ")):
            return ""
    return notes
