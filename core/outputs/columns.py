"""A strip's columns, which every layer and file shares. Programs rely on their order, so new ones go last."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from ..common.i18n import mark
from ..inputs.parsing.text import format_time
from ..model import AIM_FIELDS, Plan, Strip
from .caveats import design_satellites, row_caveat

LINE_COLUMNS = ("centre_lon", "centre_lat", "from_lon", "from_lat", "to_lon", "to_lat")

_BEFORE_DAY: dict[str, type] = {
    "number": int,
    "satellite": str,
    "start_utc": datetime,
    "end_utc": datetime,
    "duration_s": float,
    "roll_deg": float,
    "side": str,
    "direction": str,
    "length_km": float,
    "width_km": float,
    "sun_elevation_deg": float,
    "resolution_m": float,
    "area_km2": float,
    "gained_km2": float,
    "gained_cells": int,
    "cloud_pct": float,
    "locked": bool,
}
_AFTER_DAY: dict[str, type] = {
    **dict.fromkeys(("off_nadir_deg", "incidence_deg", "local_solar_h", "cost", "pitch_deg", "azimuth_deg"), float),
    "order_in_pass": int,
    **dict.fromkeys(AIM_FIELDS + LINE_COLUMNS, float),
    "design_orbit": bool,
    "caveat": str,
    "id": int,
    "status": str,
}
STRIP_COLUMNS = {**_BEFORE_DAY, **_AFTER_DAY}
LAYER_COLUMNS = {**_BEFORE_DAY, "day": int, **_AFTER_DAY}

# Commands are not rounded: a strip locked from a file must be the same strip.
_COMMANDS = {"roll_deg", *AIM_FIELDS}
_DECIMALS = {"sun_elevation_deg": 2, "cloud_pct": 1, **dict.fromkeys(LINE_COLUMNS, 5)}

LABELS = {
    "id": mark("Strip"),
    "status": mark("Status"),
    "number": mark("Rank"),
    "satellite": mark("Satellite"),
    "start_utc": mark("Start (UTC)"),
    "end_utc": mark("End (UTC)"),
    "duration_s": mark("Duration (s)"),
    "roll_deg": mark("Roll (°)"),
    "side": mark("Side"),
    "direction": mark("Direction"),
    "length_km": mark("Length (km)"),
    "width_km": mark("Width (km)"),
    "sun_elevation_deg": mark("Sun elevation (°)"),
    "resolution_m": mark("Resolution (m)"),
    "area_km2": mark("Area (km²)"),
    "gained_km2": mark("Gain (km²)"),
    "gained_cells": mark("Cells gained"),
    "cloud_pct": mark("Expected cloud (%)"),
    "locked": mark("Locked"),
    "day": mark("Day"),
    "name": mark("Name"),
    "priority": mark("Priority"),
    "covered_pct": mark("Covered (%)"),
    "state": mark("State"),
    "depth": mark("Times imaged"),
    "strips": mark("Strips"),
    "reason": mark("Reason"),
    "explanation": mark("Explanation"),
    "off_nadir_deg": mark("Off nadir (°)"),
    "incidence_deg": mark("Incidence (°)"),
    "local_solar_h": mark("Local solar time (h)"),
    "cost": mark("Cost"),
    "pitch_deg": mark("Pitch (°)"),
    "azimuth_deg": mark("Azimuth (°)"),
    "order_in_pass": mark("Order in pass"),
    "start_lon": mark("First aim longitude"),
    "start_lat": mark("First aim latitude"),
    "end_lon": mark("Last aim longitude"),
    "end_lat": mark("Last aim latitude"),
    "centre_lon": mark("Centre longitude"),
    "centre_lat": mark("Centre latitude"),
    "from_lon": mark("From longitude"),
    "from_lat": mark("From latitude"),
    "to_lon": mark("To longitude"),
    "to_lat": mark("To latitude"),
    "design_orbit": mark("Design orbit"),
    "caveat": mark("Caveat"),
    "kind": mark("Kind"),
    "late_pct": mark("Chance of being late (%)"),
    "late_low_pct": mark("Its sampling error, from (%)"),
    "late_high_pct": mark("Its sampling error, to (%)"),
    "days_p50": mark("Days to a clear image (50%)"),
    "days_p90": mark("Days to a clear image (90%)"),
    "max_incidence_deg": mark("Max incidence (°)"),
    "max_cloud_pct": mark("Max cloud (%)"),
    "billed_km2": mark("Billed (km²)"),
    "billing": mark("Billing"),
    "scene": mark("Scene"),
    "taken_utc": mark("Taken (UTC)"),
    "source": mark("Source"),
}
SCENE_LABELS = {**LABELS, "id": mark("Scene"), "cloud_pct": mark("Cloud (%)")}
ORDER_LABELS = {**LABELS, "id": mark("Order id")}


def strip_properties(plan: Plan, strip: Strip) -> dict[str, Any]:
    """The STRIP_COLUMNS as plain JSON values: times are ISO 8601 text, and what does not apply is None."""
    design_orbit = strip.satellite in design_satellites(plan)
    derived = {
        "duration_s": (strip.end_utc - strip.start_utc).total_seconds() if strip.start_utc and strip.end_utc else None,
        "design_orbit": design_orbit,
        "caveat": row_caveat(design_orbit),
    }
    properties = {}
    for name, kind in STRIP_COLUMNS.items():
        value: Any = derived[name] if name in derived else getattr(strip, name)
        if value is not None:
            value = format_time(value) if kind is datetime else kind(value)
            if kind is float and name not in _COMMANDS:
                value = round(value, _DECIMALS.get(name, 3))
        properties[name] = value
    return properties
