"""A plan, or its orders, as KML with a time span on each."""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import escape
from typing import Any

from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from ..common.geometry import polygons, rings
from ..common.i18n import tr
from ..model import Plan, Strip
from ..results.takes import in_time_order
from .caveats import design_caveat
from .columns import LABELS, ORDER_LABELS, strip_properties
from .figures import gap_name, plan_title
from .themes import GAP_COLOUR, ORDER_COLOUR, STATUS_COLOURS, legend

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def plan_kml(plan: Plan, theme: str = "satellite", name: str = "") -> str:
    colours = legend(plan, theme).colours()
    styles = [_style(f"c{colour[1:]}", colour, "66") for colour in sorted(set(colours.values()))]
    strips = [_strip(plan, strip, f"c{colours[strip.id][1:]}") for strip in in_time_order(plan)]
    history = [_strip(plan, strip, strip.status) for strip in plan.history]
    styles += [_style(status, STATUS_COLOURS[status], "44") for status in sorted({s.status for s in plan.history})]
    region = [_placemark(area.name, "region", area.geometry) for area in plan.region.areas]
    gaps = [_placemark(gap_name(gap.reason), "gap", gap.geometry) for gap in plan.gaps]
    lines = [
        *([f"<description>{_html(design_caveat(plan))}</description>"] if design_caveat(plan) else []),
        *styles,
        _style("region", "#ffffff", "00"),
        _style("gap", GAP_COLOUR, "99"),
    ]
    folders = [(tr("Strips"), strips), (tr("Region"), region), (tr("Gaps"), gaps)]
    for title, placemarks in folders + [(tr("History"), history)] * bool(history):
        lines += [f"<Folder><name>{_text(title)}</name>", *placemarks, "</Folder>"]
    return _document(name or plan_title(plan), lines)


def features_kml(name: str, features: Iterable[tuple[str, dict[str, Any], BaseGeometry]]) -> str:
    """Each feature is a name, values by column and one polygon. Vendors' portals want no folders and no more."""
    placemarks = [
        _placemark(title, "order", geometry, values, ORDER_LABELS, multi=False) for title, values, geometry in features
    ]
    return _document(name, [_style("order", ORDER_COLOUR, "44"), *placemarks])


def _document(name: str, lines: list[str]) -> str:
    start = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>{_text(name)}</name>'
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', start, *lines, "</Document></kml>\n"])


def _strip(plan: Plan, strip: Strip, style: str) -> str:
    return _placemark(f"{strip.id} {strip.satellite}", style, strip.geometry, strip_properties(plan, strip))


def _placemark(
    name: str,
    style: str,
    geometry: BaseGeometry,
    values: dict[str, Any] | None = None,
    labels: dict[str, str] = LABELS,
    multi: bool = True,
) -> str:
    shapes = span = extended = ""
    for polygon in polygons(geometry):
        shapes += "<Polygon><tessellate>1</tessellate>"
        for index, ring in enumerate(rings(orient(polygon))):
            side = "innerBoundaryIs" if index else "outerBoundaryIs"
            points = " ".join(f"{lon:.7f},{lat:.7f}" for lon, lat in ring.tolist())
            shapes += f"<{side}><LinearRing><coordinates>{points}</coordinates></LinearRing></{side}>"
        shapes += "</Polygon>"
    if values:
        span = f"<TimeSpan><begin>{values['start_utc']}</begin><end>{values['end_utc']}</end></TimeSpan>"
        data = "".join(
            f'<Data name="{column}"><displayName>{_text(tr(labels[column]))}</displayName>'
            f"<value>{_html(str(value))}</value></Data>"
            for column, value in values.items()
            if value is not None
        )
        extended = f"<ExtendedData>{data}</ExtendedData>"
    shapes = f"<MultiGeometry>{shapes}</MultiGeometry>" if multi else shapes
    return f"<Placemark><name>{_text(name)}</name>{span}<styleUrl>#{style}</styleUrl>{extended}{shapes}</Placemark>"


def _style(name: str, colour: str, fill_alpha: str) -> str:
    bgr = colour[5:7] + colour[3:5] + colour[1:3]
    return (
        f'<Style id="{name}"><LineStyle><color>ff{bgr}</color><width>1.5</width></LineStyle>'
        f"<PolyStyle><color>{fill_alpha}{bgr}</color></PolyStyle></Style>"
    )


def _html(text: str) -> str:
    """Viewers put descriptions and data into the balloon as HTML, so markup in a name is escaped once more."""
    return _text(text.replace("<", "&lt;"))


def _text(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))
