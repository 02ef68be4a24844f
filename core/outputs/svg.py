"""The report's map and charts."""

from __future__ import annotations

import math
from html import escape

import numpy as np
from shapely.geometry import LineString
from shapely.geometry.base import BaseGeometry

from ..campaign.progress import progress_of
from ..common.earth import KM_PER_DEG
from ..common.geometry import contains_xy, polygons, rings
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..model import Plan
from ..results.curves import Curve, Point, round_step
from .directions import Scan, scans
from .frame import Frame, frame_of
from .markup import axes_svg
from .themes import ACQUIRED_COLOUR, AWAITED_COLOUR, GAP_COLOUR, REGION_COLOUR, SCENE_COLOUR

_WIDTH, _MAX_HEIGHT, _MARGIN = 900, 640, 36
_MOST_LABELS = 150
_ARROW_SPACING, _ARROW_SIZE, _DISC_RADIUS = 250, 5, 7


def map_svg(plan: Plan, colours: dict[int, str], monitor: Monitor) -> str:
    areas = [area.geometry for area in plan.region.areas]
    page = _Page(frame_of(areas), areas, monitor)
    parts = [*page.graticule(), *(page.shape(area, "#fff", 1, "none", 0) for area in areas)]
    progress = progress_of(plan)
    for ground, colour in ((progress.acquired, ACQUIRED_COLOUR), (progress.awaited, AWAITED_COLOUR)):
        if ground is not None:
            parts.append(page.shape(ground, colour, 0.4, "none", 0))
    parts += [page.shape(chosen.scene.geometry, SCENE_COLOUR, 0.25, SCENE_COLOUR, 0.9) for chosen in plan.scenes]
    parts += [page.shape(s.geometry, colours[s.id], 0.42, colours[s.id], 0.9) for s in plan.strips]
    parts += [page.shape(area, "none", 0, REGION_COLOUR, 1.4) for area in areas]
    parts += [page.shape(gap.geometry, GAP_COLOUR, 0.6, GAP_COLOUR, 0.8) for gap in plan.gaps]
    found, placed = scans(plan), list[np.ndarray]()
    parts += [page.line(scan.turn, "turn") for scan in found if scan.turn is not None]
    parts += [_arrows(scan, page) for scan in found]
    if len(plan.strips) <= _MOST_LABELS:
        parts += [*_orders(found, page, placed), *_numbers(plan, page, placed)]
    return (
        f'<svg class="map" viewBox="0 0 {_WIDTH} {page.height:.0f}" role="img" aria-label="{escape(tr("Map"))}" '
        f'fill-rule="evenodd" stroke-linejoin="round">{"".join(parts)}{page.scale_bar()}</svg>'
    )


def curve_svg(curve: Curve) -> str:
    left, right, top, bottom = 42, 420, 10, 170
    move = "L{} {}" if curve.in_money else "H{}V{}"  # money buys part of a strip or an order too

    def x_of(value: float) -> float:
        return round(left + (value - curve.low) / (curve.high - curve.low) * (right - left), 1)

    def y_of(share: float) -> float:
        return round(bottom - share * (bottom - top), 1)

    def steps(points: list[Point], colour: str, opacity: float) -> str:
        line = (
            f"M{left} {y_of(curve.first)}"
            + "".join(move.format(x_of(x), y_of(share)) for x, share, _ in points)
            + f"H{right}"
        )
        return (
            f'<path d="{line}V{bottom}H{left}Z" fill="{colour}" opacity="{opacity}"/>'
            f'<path d="{line}" fill="none" stroke="{colour}" stroke-width="2"/>'
        )

    axes = axes_svg(left, right, top, bottom, ((x_of(x), text) for x, text in curve.ticks(7)))
    acquired = "" if curve.acquired is None else steps(curve.acquired, ACQUIRED_COLOUR, 0.35)
    return (
        f'<svg viewBox="0 0 440 195" role="img" aria-label="{escape(curve.title)}">{axes}'
        f"{steps(curve.points, '#2a72c8', 0.15)}{acquired}</svg>"
    )


def _arrows(scan: Scan, page: _Page) -> str:
    """Arrows along the strip, at its end and back from there."""
    heads = ""
    for part in scan.line.geoms:
        line = LineString(page.place(np.array(part.coords)))
        for along in np.arange(line.length, 0, -_ARROW_SPACING):
            tip, tail = (np.array(line.interpolate(max(at, 0)).coords[0]) for at in (along, along - 1))
            if page.shows(tip):
                back = (tail - tip) / np.hypot(*(tail - tip)) * _ARROW_SIZE
                side = back[::-1] * (0.6, -0.6)
                heads += "M" + " ".join(
                    f"{x:.1f},{y:.1f}" for x, y in (tip + back + side, tip, tip + back - side, tip, tip + 2.6 * back)
                )
    return f'<path class="arrow" d="{heads}"/>' if heads else ""


def _orders(found: list[Scan], page: _Page, placed: list[np.ndarray]) -> list[str]:
    """Each strip's place in its pass, in a disc just before its start, where that hides no earlier one."""
    discs = []
    for scan in found:
        if scan.order is None:
            continue
        points = page.place(np.array(scan.line.geoms[0].coords))
        back = (points[0] - points[1]) / max(np.hypot(*(points[0] - points[1])), 1e-9)
        wished = points[0] + back * _DISC_RADIUS
        # A long strip may start off the page.
        x, y = point = next((point for point in (wished, *points) if page.shows(point)), wished)
        if _claim(point, placed, 2 * _DISC_RADIUS):
            discs.append(
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{_DISC_RADIUS}" fill="{REGION_COLOUR}"/>'
                f'<text class="order" x="{x:.1f}" y="{y + 3.2:.1f}">{scan.order}</text>'
            )
    return discs


def _claim(point: np.ndarray, placed: list[np.ndarray], room: float) -> bool:
    free = all(np.abs(point - other).max() > room for other in placed)
    if free:
        placed.append(point)
    return free


def _numbers(plan: Plan, page: _Page, placed: list[np.ndarray]) -> list[str]:
    """Each strip's id, where it hides no earlier mark and lies in the fewest other strips."""
    if not plan.strips:
        return []
    spots = np.array([_spots(strip.geometry) for strip in plan.strips])
    lons, lats = spots.reshape(-1, 2).T
    depths = np.sum([contains_xy(strip.geometry, lons, lats) for strip in plan.strips], axis=0).reshape(len(spots), -1)
    texts = []
    for strip, own, depth in zip(plan.strips, spots, depths):
        for spot in own[np.argsort(depth, kind="stable")]:
            point = page.place(spot[None])[0]
            if page.shows(point) and _claim(point, placed, 17):
                texts.append(f'<text class="number" x="{point[0]:.0f}" y="{point[1] + 4:.0f}">{strip.id}</text>')
                break
    return texts


def _spots(geometry: BaseGeometry) -> list[tuple[float, float]]:
    """Places along a strip, from its middle outwards."""
    part = max(polygons(geometry), key=lambda part: part.area)
    west, south, east, north = part.bounds
    spots = []
    for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        lon, lat = west + share * (east - west), south + share * (north - south)
        across = [(west, lat), (east, lat)] if north - south > (east - west) / 2 else [(lon, south), (lon, north)]
        spots.append(part.intersection(LineString(across)).centroid.coords[0])
    return spots


class _Page:
    """Equirectangular, true to scale through the middle; around a pole, azimuthal equidistant."""

    def __init__(self, frame: Frame, areas: list[BaseGeometry], monitor: Monitor) -> None:
        self._frame, self._monitor = frame, monitor
        self._middle = (frame.west + frame.east) / 2
        self._squeeze = math.cos(math.radians((frame.south + frame.north) / 2))
        points = np.vstack([self._project(ring) for area in areas for ring in rings(area)])
        low, high = points.min(axis=0), points.max(axis=0)
        self._px_per_deg = float(min((np.array([_WIDTH, _MAX_HEIGHT]) - 2 * _MARGIN) / (high - low))) / 1.1
        self.height = min(_MAX_HEIGHT, (high - low)[1] * self._px_per_deg * 1.1 + 2 * _MARGIN)
        self._shift = np.array([_WIDTH, self.height]) / 2 - (low + high) / 2 * self._px_per_deg

    def place(self, lon_lat: np.ndarray) -> np.ndarray:
        return np.asarray(self._project(lon_lat) * self._px_per_deg + self._shift)

    def shows(self, point: np.ndarray) -> bool:
        return bool(
            _DISC_RADIUS < point[0] < _WIDTH - _DISC_RADIUS and _DISC_RADIUS < point[1] < self.height - _DISC_RADIUS
        )

    def line(self, lines: BaseGeometry, style: str) -> str:
        return f'<path class="{style}" d="{"".join(self._line(np.array(part.coords)) for part in lines.geoms)}"/>'

    def shape(self, geometry: BaseGeometry, fill: str, opacity: float, stroke: str, width: float) -> str:
        fills, outlines = "", ""
        for ring in rings(geometry):
            self._monitor.check()
            line = self._line(ring)
            fills += line
            # Cuts at 180° and along a pole are not borders.
            on_cut = (np.abs(ring[1:]) >= (180 - 1e-6, 90 - 1e-6)) & (np.abs(np.diff(ring, axis=0)) < 1e-6)
            runs = np.split(ring, np.flatnonzero(on_cut.any(axis=1)) + 1)
            outlines += "".join(self._line(run, ring) for run in runs) if len(runs) > 1 else line
        filled, stroked = f'fill="{fill}" fill-opacity="{opacity}"', f'stroke="{stroke}" stroke-width="{width}"'
        if fills == outlines:
            return f'<path d="{fills}" {filled} {stroked}/>'
        return f'<path d="{fills}" {filled}/><path d="{outlines}" fill="none" {stroked}/>'

    def graticule(self) -> list[str]:
        frame, parts = self._frame, []
        if frame.pole:
            lines = [[(lon, 40 * frame.pole), (lon, 90 * frame.pole)] for lon in range(-180, 180, 30)]
            lines += [[(-180, lat * frame.pole), (180, lat * frame.pole)] for lat in range(50, 90, 10)]
            return [f'<path class="rule" d="{self._line(np.array(line, float))}"/>' for line in lines]
        width_deg = _WIDTH / self._px_per_deg / self._squeeze
        step = round_step(min(width_deg / 10, 20))
        for lon in _multiples(step, self._middle, min(width_deg / 2, 180)):
            x = (lon - self._middle) * self._squeeze * self._px_per_deg + self._shift[0]
            text = _degrees((lon + 180) % 360 - 180, "EW") if x < _WIDTH - 50 else ""
            parts.append(
                f'<path class="rule" d="M{x:.0f} 0V{self.height:.0f}"/><text x="{x + 3:.0f}" y="13">{text}</text>'
            )
        for lat in _multiples(step, (frame.south + frame.north) / 2, (self.height / 2 - 26) / self._px_per_deg):
            y = self._shift[1] - lat * self._px_per_deg
            if abs(lat) <= 90:
                text = _degrees(lat, "NS")
                parts.append(f'<path class="rule" d="M0 {y:.0f}H{_WIDTH}"/><text x="4" y="{y - 3:.0f}">{text}</text>')
        return parts

    def scale_bar(self) -> str:
        """None on a map so tall that its scale varies much."""
        if self._frame.north - self._frame.south > 45:
            return ""
        km = round_step(70 / self._px_per_deg * KM_PER_DEG)
        length, x, y = km / KM_PER_DEG * self._px_per_deg, _WIDTH - 16, self.height - 14
        return (
            f'<path d="M{x} {y - 5:.0f}v5h{-length:.1f}v-5" fill="none" stroke="{REGION_COLOUR}"/>'
            f'<text x="{x - length / 2:.0f}" y="{y - 5:.0f}" text-anchor="middle">{km:g} km</text>'
        )

    def _line(self, lon_lat: np.ndarray, whole: np.ndarray | None = None) -> str:
        points = np.round((self._project(lon_lat, whole) * self._px_per_deg + self._shift) * 4) / 4
        points = points[np.concatenate([[True], np.diff(points, axis=0).any(axis=1)])]
        return "M" + " ".join(f"{x:g},{y:g}" for x, y in points.tolist())

    def _project(self, lon_lat: np.ndarray, whole: np.ndarray | None = None) -> np.ndarray:
        """To degrees of arc, y down. A run of points moves by the same full turns as the `whole` ring."""
        lon, lat = lon_lat.T
        pole = self._frame.pole
        if pole:
            # Edges that are straight in longitude and latitude are arcs here.
            along = np.concatenate([[0], np.cumsum(np.ceil(np.abs(np.diff(lon)) / 2 + 1e-9))])
            lon, lat = (np.interp(np.arange(along[-1] + 1), along, axis) for axis in (lon, lat))
            angle = np.radians(lon)
            return np.asarray(np.column_stack([np.sin(angle), pole * np.cos(angle)]) * (90 - pole * lat)[:, None])
        lons = lon if whole is None else whole[:, 0]
        turns = round((self._middle - (lons.min() + lons.max()) / 2) / 360)
        return np.column_stack([(lon + 360 * turns - self._middle) * self._squeeze, -lat])


def _multiples(step: float, middle: float, reach: float) -> list[float]:
    return [step * i for i in range(math.ceil((middle - reach) / step), math.floor((middle + reach) / step) + 1)]


def _degrees(value: float, sides: str) -> str:
    return f"{abs(value):g}°{sides[value < 0] if round(value, 9) % 180 else ''}"
