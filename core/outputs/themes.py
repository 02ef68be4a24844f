"""Colours of strips, shared by the map, the timeline, KML and the report."""

from __future__ import annotations

import colorsys
import math
from bisect import bisect_left
from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from ..campaign.campaign import STATUS_NAMES
from ..common.i18n import mark, tr
from ..model import CLEAR, CLOUDY, MISSED, ORDERED, PLANNED, STATUSES, Plan
from ..results.curves import round_step
from ..results.takes import day_of, window
from ..satellite import fleet_of

THEMES = {
    "satellite": mark("Satellite"),
    "day": mark("Day"),
    "roll": mark("Roll"),
    "resolution": mark("Resolution"),
    "status": mark("Status"),
}
THEME_COLUMNS = {
    "satellite": "satellite",
    "day": "day",
    "roll": "roll_deg",
    "resolution": "resolution_m",
    "status": "status",
}
GAP_COLOUR = "#e0182d"
REGION_COLOUR = "#1c2733"
ORDER_COLOUR = "#3b35b0"
SCENE_COLOUR = "#8a7a3c"
STATUS_COLOURS = {PLANNED: "#5aa2e8", ORDERED: ORDER_COLOUR, CLEAR: "#2f9e5b", CLOUDY: "#7d8590", MISSED: "#8f6240"}
ACQUIRED_COLOUR, AWAITED_COLOUR = STATUS_COLOURS[CLEAR], "#e8a013"

# No red, which is kept for gaps.
_DISTINCT = (
    *("#2a72c8", "#12a89d", "#f08c1e", "#8c58c9", "#5aa830"),
    *("#e0be10", "#df66ae", "#8f6240", "#38bdf0", "#44507c"),
)
_ORDERED = ("#46237a", "#31649a", "#1f9e94", "#6cc454", "#e8cc1c")
_SIDES = ("#a8500a", "#ec9a3c", "#b9b4a8", "#62a8d8", "#1c4f9c")
_NO_VALUE = "#8c8c8c"


@dataclass(frozen=True)
class Entry:
    label: str
    colour: str
    value: str | tuple[float, float] | None  # a name, a range that includes its top, or no value
    strips: list[int]  # their ids


@dataclass(frozen=True)
class Legend:
    column: str  # of the strips table
    entries: list[Entry]  # only those with strips

    def colours(self) -> dict[int, str]:
        """By id."""
        return {number: entry.colour for entry in self.entries for number in entry.strips}


def legend(plan: Plan, theme: str) -> Legend:
    entries = {
        "satellite": _by_satellite,
        "day": _by_day,
        "roll": _by_roll,
        "resolution": _by_resolution,
        "status": _by_status,
    }[theme]
    return Legend(THEME_COLUMNS[theme], [entry for entry in entries(plan) if entry.strips] if plan.strips else [])


def _by_satellite(plan: Plan) -> list[Entry]:
    """By swath, so that colours hold from run to run and the calmest fill most of the map."""
    fleet = fleet_of(plan.satellites)
    if len(fleet) > len(_DISTINCT):  # too many to tell apart, so only those in use get a colour
        used = {strip.satellite for strip in plan.strips}
        fleet = [item for item in fleet if item.name in used]
    ranked = sorted(
        fleet, key=lambda item: -(item.max_swath_km or item.swath_km or 10 * (item.fov_deg or 0))
    )  # about 10 km a degree
    colours = {item.name: _distinct(rank) for rank, item in enumerate(ranked)}
    entries = {item.name: Entry(item.name, colours[item.name], item.name, []) for item in fleet}
    for strip in plan.strips:
        # One of the history, exported with others, may be of a satellite that the plan no longer has.
        entries.setdefault(strip.satellite, Entry(strip.satellite, _NO_VALUE, strip.satellite, [])).strips.append(
            strip.id
        )
    return list(entries.values())


def _by_status(plan: Plan) -> list[Entry]:
    return [
        Entry(
            tr(STATUS_NAMES[status]), STATUS_COLOURS[status], status, [s.id for s in plan.strips if s.status == status]
        )
        for status in STATUSES
    ]


def _by_day(plan: Plan) -> list[Entry]:
    days = {strip.id: day_of(plan, strip) for strip in plan.strips}
    first, last = min(days.values()), max(days.values())
    step = math.ceil((last - first + 1) / 14)
    edges = [day - 0.5 for day in range(first, last + step + 1, step)]
    eve = window(plan)[0].date() - timedelta(days=1)
    dates = [eve + timedelta(days=day) for day in range(first, last + 1, step)]
    labels = [f"{date}" if step == 1 else f"{date} – {date + timedelta(days=step - 1):%m-%d}" for date in dates]
    return _ranges(days, edges, labels, _ORDERED)


def _by_roll(plan: Plan) -> list[Entry]:
    rolls = {strip.id: strip.roll_deg for strip in plan.strips}
    most = max(1, *map(abs, rolls.values()))
    step = round_step(most / 4.5)
    sides = math.ceil(most / step - 0.5 + 1e-9)
    edges = [step * (index - 0.5) for index in range(-sides, sides + 2)]
    labels = [
        tr("{low:g}–{high:g}° left").format(low=low, high=high)
        if low > 0
        else tr("{low:g}–{high:g}° right").format(low=-high, high=-low)
        if high < 0
        else tr("Within {high:g}° of nadir").format(high=high)
        for low, high in zip(edges, edges[1:])
    ]
    return _ranges(rolls, edges, labels, _SIDES)


def _by_resolution(plan: Plan) -> list[Entry]:
    sizes = {strip.id: strip.resolution_m for strip in plan.strips if strip.resolution_m is not None}
    unknown = Entry(tr("Not given"), _NO_VALUE, None, [s.id for s in plan.strips if s.id not in sizes])
    if not sizes:
        return [unknown]
    # Equal ratios, since one fleet may hold both 0.5 m and 30 m sensors.
    spread = np.geomspace(min(sizes.values()) * 0.95, max(sizes.values()) * 1.05, 7)
    edges = sorted({float(f"{edge:.2g}") for edge in spread})
    labels = [f"{low:g}–{high:g} m" for low, high in zip(edges, edges[1:])]
    return [*_ranges(sizes, edges, labels, _ORDERED), unknown]


def _ranges(values: dict, edges: list[float], labels: list[str], ramp: tuple[str, ...]) -> list[Entry]:
    last = len(labels) - 1
    entries = [
        Entry(label, _blend(ramp, index / last if last else 0.5), (edges[index], edges[index + 1]), [])
        for index, label in enumerate(labels)
    ]
    for number, value in values.items():
        entries[min(max(bisect_left(edges, value) - 1, 0), last)].strips.append(number)
    return entries


def _blend(ramp: tuple[str, ...], position: float) -> str:
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in ramp]).T
    return "#" + bytes(int(np.interp(position, np.linspace(0, 1, len(ramp)), c)) for c in channels).hex()


def _distinct(index: int) -> str:
    if index < len(_DISTINCT):
        return _DISTINCT[index]
    hue = 0.07 + 0.83 * (index * 0.618034 % 1)  # golden steps keep neighbours apart
    rgb = colorsys.hls_to_rgb(hue, (0.36, 0.28, 0.66)[index % 3], 0.62)
    return "#" + bytes(round(255 * channel) for channel in rgb).hex()
