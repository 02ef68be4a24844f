"""A report on one page of HTML that needs no other file and no network."""

from __future__ import annotations

from html import escape
from typing import Any, Callable

from ..campaign.campaign import STATUS_NAMES
from ..campaign.progress import progress_of
from ..common.geometry import area_km2
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..common.specs import specs
from ..model import CLEAR, ORDERED, PLANNED, Plan, Strip, take_of
from ..results.curves import against_strips, against_time
from ..results.overlap import find_overlaps
from ..results.spending import against_cost
from ..results.takes import in_time_order
from ..satellite import DesignOrbit, Satellite, fleet_of
from . import figures, texts
from .caveats import all_warnings, design_caveat
from .columns import LABELS, ORDER_LABELS, SCENE_LABELS, strip_properties
from .directions import centre_line
from .markup import note, pair, section, swatch, table, tiles
from .scenes import scene_properties
from .svg import curve_svg, map_svg
from .themes import ACQUIRED_COLOUR, AWAITED_COLOUR, GAP_COLOUR, SCENE_COLOUR, STATUS_COLOURS, THEMES, legend
from .verdict import optimality, verdict

_CSS = """
body{font:14px/1.45 system-ui,sans-serif;color:#1c2733;background:#fff;max-width:900px;margin:32px auto;padding:0 16px}
h1{font-size:28px;margin:0}h2{font-size:17px;margin:30px 0 8px;break-after:avoid}
p{margin:4px 0}.soft,th,.tiles span{color:#5b6775}
.tiles{display:flex;flex-wrap:wrap;gap:10px;margin:18px 0}
.tiles div{flex:auto;background:#f1f4f8;border-radius:6px;padding:10px 14px}
.tiles b{display:block;font-size:22px;line-height:1.2;white-space:nowrap}
.warning{border-left:3px solid #e8a013;background:#fdf6e7;padding:6px 10px;margin:6px 0}
.pair{display:grid;grid-template-columns:repeat(auto-fit,minmax(320px,1fr));gap:0 28px}
svg{width:100%;font-size:11px}svg text{fill:#5b6775}.map{background:#eef2f6;border-radius:6px;margin-top:8px}
.rule{stroke:#d5dce4;fill:none}
svg .number{fill:#1c2733;font-weight:700;text-anchor:middle;stroke:#fff;stroke-width:3;paint-order:stroke}
.arrow,.turn{fill:none;stroke:#1c2733}.arrow{stroke-width:1.5}.turn{stroke-dasharray:1.5 3}
svg .order{fill:#fff;font-size:9px;font-weight:700;text-anchor:middle}
.legend span{display:inline-block;margin-right:14px}
i{display:inline-block;width:11px;height:11px;border-radius:2px;margin-right:5px;print-color-adjust:exact}
.scroll{overflow-x:auto}table{border-collapse:collapse;width:100%;font-size:13px;font-variant-numeric:tabular-nums}
th,td{text-align:right;padding:4px 6px;border-bottom:1px solid #e3e8ee}th{font-weight:600;vertical-align:bottom}
.text{text-align:left}.schedule td{white-space:nowrap}tr,svg{break-inside:avoid}
@media print{body{margin:0}.scroll{overflow:visible}table{font-size:11px}}
"""
_SCHEDULE: dict[str, Callable[[float], str]] = {
    "duration_s": "{:.1f}".format,
    "roll_deg": "{:+.2f}".format,
    "length_km": "{:.0f}".format,
    "width_km": "{:.1f}".format,
    "sun_elevation_deg": "{:.0f}".format,
    "resolution_m": "{:.2f}".format,
    "cloud_pct": "{:.0f}".format,
    "gained_km2": texts.km2_text,
    "cost": texts.cost_text,
}
_SCENES: dict[str, Callable[[Any], str]] = {
    "id": str,
    "satellite": str,
    "taken_utc": lambda text: text[:16].replace("T", " "),
    "cloud_pct": "{:.1f}".format,
    "resolution_m": "{:.3g}".format,
    "gained_km2": texts.km2_text,
    "cost": texts.cost_text,
}
_POINTING: dict[str, Callable[[float], str]] = {
    "order_in_pass": str,
    "pitch_deg": "{:+.1f}".format,
    "azimuth_deg": "{:.0f}".format,
    "off_nadir_deg": "{:.1f}".format,
    "incidence_deg": "{:.1f}".format,
}


def report_html(
    plan: Plan, theme: str = "satellite", monitor: Monitor | None = None, *, name: str = "", extra_html: str = ""
) -> str:
    """`name` stands in for the region's in the title. `extra_html` is markup of ours, to follow the charts."""
    monitor = monitor or Monitor()
    title = escape(tr("Imaging plan: {region}").format(region=name or figures.plan_title(plan)))
    edited = tr("Edited by hand.") if plan.edited else ""
    outcome = " ".join(filter(None, [verdict(plan), optimality(plan), edited]))
    colours = legend(plan, theme).colours()
    parts = [
        f'<!DOCTYPE html>\n<html><head><meta charset="utf-8"><title>{title}</title>',
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><style>{_CSS}</style></head><body>',
        f"<h1>{title}</h1>{note(' · '.join(filter(None, [figures.dates_text(plan), outcome])))}",
        tiles(figures.headline(plan)),
        *(note(warning, "warning") for warning in all_warnings(plan)),
        map_svg(plan, colours, monitor),
        _legend(plan, theme),
    ]
    if plan.all_strips or plan.scenes:
        overlaps = find_overlaps(plan, monitor.stage(0, 0.6))
        by_time = against_time(plan, overlaps, monitor.stage(0.6, 0.9))
        by_cost = against_cost(plan, monitor.stage(0.9, 1))
        curves = (by_time, by_cost or (against_strips(plan) if plan.strips else None))
        parts.append(pair(section(one.title, curve_svg(one)) for one in curves if one))
        parts.append(note(figures.last_point_text(by_cost)) if by_cost else "")
    parts += [
        _changes(plan),
        extra_html,
        _scenes(plan),
        _schedule(plan, colours),
        _pointing(plan, colours),
        _orders(plan),
    ]
    parts += [_history(plan), _gaps(plan), _areas(plan), _satellites(plan), _figures(plan), "</body></html>\n"]
    return "\n".join(filter(None, parts))


def _legend(plan: Plan, theme: str) -> str:
    entries = [(entry.colour, entry.label) for entry in legend(plan, theme).entries]
    progress = progress_of(plan)
    grounds = ((progress.acquired, ACQUIRED_COLOUR, tr("Acquired")), (progress.awaited, AWAITED_COLOUR, tr("Awaited")))
    entries += [(colour, label) for ground, colour, label in grounds if ground is not None]
    entries += [(SCENE_COLOUR, tr("Scenes"))] * bool(plan.scenes)
    entries += [(GAP_COLOUR, tr("Gaps"))] * bool(plan.gaps)
    swatches = "".join(f"<span>{swatch(colour, label)}</span>" for colour, label in entries)
    marks = []
    if any(map(centre_line, plan.strips)):
        marks.append(tr("Arrows show the direction of scan."))
    if any((strip.order_in_pass or 1) > 1 for strip in plan.strips):
        marks.append(tr("Dark discs give the order within a pass, and dotted lines the turns between its strips."))
    title = f'<span class="soft">{escape(tr(THEMES[theme]))}</span>' if plan.strips else ""
    return f'<p class="legend">{title}{swatches}</p>{note(" ".join(marks))}'


def _scenes(plan: Plan) -> str:
    names = [
        name for name in _SCENES if any(scene_properties(plan, one)[name] not in (None, "") for one in plan.scenes)
    ]
    rows = [
        ["–" if values[name] is None else _SCENES[name](values[name]) for name in names]
        for values in (scene_properties(plan, chosen) for chosen in plan.scenes)
    ]
    heads, texts = (
        [tr(SCENE_LABELS[name]) for name in names],
        sum(name in names for name in ("id", "satellite", "taken_utc")),
    )
    return section(tr("Scenes"), f'<div class="schedule">{table(heads, rows, texts)}</div>') if rows else ""


def _schedule(plan: Plan, colours: dict[int, str]) -> str:
    strips = in_time_order(plan)
    if not strips:
        return ""
    heads, cells = _columns(plan, strips, _SCHEDULE)
    marked = any(strip.held for strip in strips)
    rows = [
        [
            swatch(colours[strip.id], str(strip.id)),
            strip.satellite,
            f"{take_of(strip).start_utc:%Y-%m-%d %H:%M:%S.%f}"[:-3],
            *([_state(strip)] if marked else []),
            *values,
        ]
        for strip, values in zip(strips, cells)
    ]
    heads = [*(tr(LABELS[name]) for name in ("id", "satellite", "start_utc", *["status"] * marked)), *heads]
    notes = note(tr("Positive roll looks left of the direction of flight. Gain is beyond strips that rank higher."))
    notes += note(design_caveat(plan))  # again, since this page may be printed alone
    return section(tr("Schedule"), f'<div class="schedule">{table(heads, rows, 3 + marked)}</div>{notes}')


def _state(strip: Strip) -> str:
    status = tr(STATUS_NAMES[strip.status])
    return tr("{status}, locked").format(status=status) if strip.locked and strip.status == PLANNED else status


def _orders(plan: Plan) -> str:
    if not plan.orders:
        return ""
    rows = [
        [
            order.id,
            order.scene or order.satellite,
            f"{texts.time_text(order.start_utc)} – {order.end_utc:%H:%M}" if order.start_utc else "–",
            tr(STATUS_NAMES[order.status]),
            *(f"{limit:g}" for limit in (order.max_incidence_deg, order.max_cloud_pct)),
            *map(texts.km2_text, (order.area_km2, order.billed_km2)),
            "–" if order.cost is None else texts.cost_text(order.cost),
        ]
        for order in plan.orders
    ]
    names = ("status", "max_incidence_deg", "max_cloud_pct", "area_km2", "billed_km2", "cost")
    source = tr("Satellite or scene") if plan.scenes else tr("Satellite")
    heads = [tr(ORDER_LABELS["id"]), source, tr("Window (UTC)"), *(tr(LABELS[name]) for name in names)]
    return section(tr("Orders"), f'<div class="schedule">{table(heads, rows, 4)}</div>')


def _changes(plan: Plan) -> str:
    sentences = "".join(note(sentence, "change") for sentence in plan.lineage.changes)
    return section(figures.changes_title(plan), sentences) if sentences else ""


def _history(plan: Plan) -> str:
    progress = progress_of(plan)
    awaited = {strip.id for strip in progress.awaited_strips if strip.status == ORDERED}
    rows = [
        [
            swatch(AWAITED_COLOUR if strip.id in awaited else STATUS_COLOURS[strip.status], str(strip.id)),
            strip.satellite,
            texts.time_text(take_of(strip).start_utc),
            tr("Awaited") if strip.id in awaited else tr(STATUS_NAMES[strip.status]),
            texts.km2_text(strip.area_km2),
            texts.km2_text(area_km2(progress.clear_part(strip))) if strip.status == CLEAR else "–",
        ]
        for strip in plan.history
    ]
    heads = [*(tr(LABELS[name]) for name in ("id", "satellite", "start_utc", "status", "area_km2")), tr("Clear (km²)")]
    return section(tr("History"), table(heads, rows, 4)) if rows else ""


def _pointing(plan: Plan, colours: dict[int, str]) -> str:
    strips = [strip for strip in in_time_order(plan) if centre_line(strip)]
    if not strips:
        return ""
    heads, cells = _columns(plan, strips, _POINTING)
    rows = [
        [
            swatch(colours[strip.id], str(strip.id)),
            *(texts.aim_texts(strip) or [texts.place_text(*place) for place in centre_line(strip)[::2]]),
            *values,
            "–" if strip.local_solar_h is None else texts.solar_time_text(strip.local_solar_h),
        ]
        for strip, values in zip(strips, cells)
    ]
    heads = [tr("Strip"), tr("Aimed from"), tr("Aimed to"), *heads, tr("Local solar time")]
    notes = note(
        tr(
            "Positive pitch looks ahead. Azimuth is that of the scan, clockwise from north. "
            "Off-nadir and incidence angles are the largest on the centre line."
        )
    )
    return section(tr("Pointing"), f'<div class="schedule">{table(heads, rows, 3)}</div>{notes}')


def _columns(
    plan: Plan, strips: list[Strip], formats: dict[str, Callable[[float], str]]
) -> tuple[list[str], list[list[str]]]:
    """Headings, and each strip's cells, of the columns in which any strip has a value."""
    rows = [strip_properties(plan, strip) for strip in strips]
    shown = [name for name in formats if any(row[name] is not None for row in rows)]
    cells = [["–" if row[name] is None else formats[name](row[name]) for name in shown] for row in rows]
    return [tr(LABELS[name]) for name in shown], cells


def _gaps(plan: Plan) -> str:
    rows = [[name, why, texts.km2_text(km2)] for name, km2, why in figures.gaps_by_reason(plan)]
    heads = [tr(LABELS[name]) for name in ("reason", "explanation", "area_km2")]
    return section(tr("Gaps"), table(heads, rows, 2)) if rows else ""


def _areas(plan: Plan) -> str:
    rows = [
        [area.name, f"{area.priority:g}", texts.km2_text(area.area_km2), texts.coverage_text(area.area_coverage)]
        for area in plan.areas
    ]
    heads = [tr("Name"), tr("Priority"), tr("Area (km²)"), tr("Covered")]
    return section(tr("Coverage by feature"), table(heads, rows, 1)) if len(rows) > 1 else ""


def _satellites(plan: Plan) -> str:
    fleet = fleet_of(plan.satellites)
    shown = {
        name: spec
        for name, spec in specs(Satellite).items()
        if any(getattr(item, name) != spec.default for item in fleet)
    }
    rows = [
        [
            item.name,
            tr("Design orbit")
            if isinstance(item.orbit, DesignOrbit)
            else tr("Elements of {time}").format(time=texts.time_text(item.orbit.epoch_utc)),
            *(texts.spec_text(spec, getattr(item, name)) for name, spec in shown.items()),
        ]
        for item in fleet
    ]
    heads = [tr("Name"), tr("Orbit"), *(tr(spec.label) for spec in shown.values())]
    return section(tr("Satellites"), table(heads, rows, 2)) if rows else ""


def _figures(plan: Plan) -> str:
    results = [[item.label, item.text] for item in figures.details(plan)]
    inputs = [*figures.settings_figures(plan), *figures.source_figures(plan)]
    settings = [[item.label, item.text] for item in inputs if item.text != "–"]
    return pair([section(tr("Figures"), table([], results, 1)), section(tr("Settings"), table([], settings, 1))])
