"""How cells and orbits read on the screen."""

from __future__ import annotations

import re
from datetime import datetime, timedelta

from qgis.PyQt.QtCore import QLocale

from ...core.common.i18n import tr
from ...core.common.limits import STALE_ORBIT_DAYS
from ...core.errors import InputError
from ...core.inputs.celestrak import SOURCE as CELESTRAK
from ...core.inputs.fleet.cells import parse_cell
from ...core.inputs.satellites import COLUMNS, nominal_swath_km
from ...core.satellite import DesignOrbit, Elements
from .entry import Entry

Window = tuple[datetime, datetime]
_GROUPED_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def heading(column: str) -> str:
    spec = COLUMNS[column]
    return f"{tr(spec.label)} ({spec.unit})" if spec.unit else tr(spec.label)


def is_number(column: str) -> bool:
    return column in COLUMNS and COLUMNS[column].kind in (int, float)


def shown(column: str, text: str) -> str:
    """A stored cell in the user's language and number format."""
    choices = COLUMNS[column].choices
    if choices:
        return tr(choices.get(text, "")) or text
    return text.replace(".", QLocale().decimalPoint()) if is_number(column) else text


def with_unit(column: str, text: str) -> str:
    """Text that is not a number stays as it was typed."""
    unit = COLUMNS[column].unit if text[-1:].isdigit() else ""
    return shown(column, text) + (unit if unit in ("", "°") else f" {unit}")


def swath(entry: Entry) -> str:
    """A field of view shows as the ground that it spans: at nadir, or in the middle of a radar's range."""
    if is_narrowed(entry):
        return with_unit("max_swath_km", entry.row["max_swath_km"])
    if not entry.row.get("fov_deg"):
        return with_unit("swath_km", entry.row.get("swath_km", ""))
    if (width_km := nominal_swath_km(entry.row)) is None:
        return with_unit("fov_deg", entry.row["fov_deg"])
    return "≈" + with_unit("swath_km", f"{width_km:.{0 if width_km >= 10 else 1}f}")


def is_narrowed(entry: Entry) -> bool:
    """Whether its max swath is what sets the width that the table shows."""
    try:
        most_km, own_km = (parse_cell(column, entry.row.get(column, "")) for column in ("max_swath_km", "swath_km"))
    except InputError:
        return False
    width_km = nominal_swath_km(entry.row) if entry.row.get("fov_deg") else own_km
    return bool(most_km and width_km and width_km >= most_km)


def stored(column: str, text: str) -> str:
    """With a decimal point. Where the comma is the decimal mark, 1.400 is stored as the ambiguous 1,400."""
    if not is_number(column) or QLocale().decimalPoint() != ",":
        return text
    return text.replace(".", ",") if _GROUPED_OR_DECIMAL.fullmatch(text.strip()) else text.replace(",", ".")


def age_days(orbit: Elements, window: Window) -> float:
    """From the epoch to the nearer end of the dates; 0 if it lies within them."""
    start, end = window
    return max(start - orbit.epoch_utc, orbit.epoch_utc - end, timedelta()) / timedelta(days=1)


def is_stale(entry: Entry, window: Window) -> bool:
    return isinstance(entry.orbit, Elements) and age_days(entry.orbit, window) > STALE_ORBIT_DAYS


def orbit_summary(entry: Entry, window: Window) -> str:
    if isinstance(entry.orbit, Elements):
        source = entry.orbit.source or "TLE"
        source = source if source in (CELESTRAK, "TLE") else tr("File")
        return tr("{source} {days:.0f} d").format(source=source, days=age_days(entry.orbit, window))
    if entry.orbit:
        return tr("Design")
    return tr("Missing") if entry.lacks_orbit else tr("Invalid")


def orbit_story(entry: Entry, window: Window) -> str:
    orbit = entry.orbit
    if isinstance(orbit, Elements):
        text = tr("Real orbit from {source}, dated {epoch} UTC, {days:.1f} days from the planned dates.")
        text = text.format(
            source=orbit.source or "TLE", epoch=f"{orbit.epoch_utc:%Y-%m-%d %H:%M}", days=age_days(orbit, window)
        )
        return f"{text} {tr('Pass times and tracks may be off.')}" if is_stale(entry, window) else text
    if isinstance(orbit, DesignOrbit):
        text = tr(
            "Design orbit: it shows what such a satellite can cover, but not when the real one passes."
            " Update orbits gets the real orbit."
        )
        if not orbit.repeat_days:
            return text
        cycle = tr("It flies at {height:.0f} km, and repeats after {orbits:.0f} orbits in {days} days.")
        orbits = orbit.orbits_per_day * orbit.repeat_days
        return f"{text} {cycle.format(height=orbit.mean_altitude_km, orbits=orbits, days=orbit.repeat_days)}"
    if entry.lacks_orbit:
        return tr("No orbit yet. Use Update orbits, paste a TLE, or give an altitude and a local time.")
    return tr("The orbit cannot be read.")


def update_summary(entry: Entry) -> str:
    """What the newer figures of its preset would change."""
    changes = {
        "steering": tr("becomes agile"),
        "repeat_days": tr("keeps its repeat cycle"),
        "design_altitude_km": tr("flies at its real height"),
        "max_roll_deg": tr("looks at its real angle"),
        "max_swath_km": tr("keeps to its product's width"),
    }
    return ", ".join(text for column, text in changes.items() if column in entry.preset_update)


def update_story(entry: Entry) -> str:
    cells = {column: text for column, text in entry.preset_update.items() if column != "notes"}
    return ", ".join(f"{tr(COLUMNS[column].label)}: {with_unit(column, text)}" for column, text in cells.items())


def listing(names: list[str], most: int = 4) -> str:
    if len(names) <= most:
        return ", ".join(names)
    return tr("{names} and {count} more").format(names=", ".join(names[: most - 1]), count=len(names) - most + 1)
