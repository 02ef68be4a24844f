"""A table as features: each row a geometry, a point, a box or four corners."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from shapely.geometry import GeometryCollection, Point, Polygon
from shapely.geometry.base import BaseGeometry

from ...common.geometry import lon_lat_box, wrap
from ...common.i18n import tr
from ...errors import InputError
from ..parsing.column_map import ColumnError
from ..parsing.quantities import parse_number
from ..parsing.table import Table, TableSource, is_blank, read_table
from ..parsing.text import has_word, located, plain, quoted, spaced
from ..parsing.units import unit_factor
from .degrees import parse_angle
from .geojson import parse_geojson
from .layer import Feature, Reading, check_site_count
from .place_headers import BOX, CORNERS, FORMS, HEADERS, PLANE_BOX
from .scenes import scene_fields
from .shapes import collection
from .systems import LON_LAT
from .well_known import WKT_START, parse_wkt

_WGS_84 = "EPSG:4326"
_AGREEMENT_DEG = 0.01  # two statements of one place may differ by rounding
_HEMISPHERES = {
    "lon": {"e": 1, "east": 1, "东": 1, "东经": 1, "w": -1, "west": -1, "西": -1, "西经": -1},
    "lat": {"n": 1, "north": 1, "北": 1, "北纬": 1, "s": -1, "south": -1, "南": -1, "南纬": -1},
}


def read_places(source: TableSource, reading: Reading, warnings: list[str]) -> tuple[list[Feature], str]:
    """The features and their CRS, if the table tells it."""
    table, wanted = read_table(source, HEADERS, reading.said), reading.attribute
    table.require_rows()
    check_site_count(len(table.rows), reading.buffered, table.source)
    attributes = {header: cells for header, cells in zip(table.header, table.cells) if header}
    if "name" in table.texts:
        attributes = {"name": [], **attributes} | {"name": table.texts["name"]}
    # Beside a whole geometry, other columns are attributes as in any layer. Beside a point they could be part of it.
    own = list(table.unknown) if reading.archive else scene_fields(table.unknown) if reading.scenes else []
    own += [header for header in table.unknown if "geometry" in table.texts or header.casefold() == wanted.casefold()]
    table.report_unknown(own)
    if len(sides := table.texts.keys() & {"lon_hemisphere", "lat_hemisphere"}) == 1:
        message = tr("{source} has a column {name}, but none for the other coordinate, which was read by its sign.")
        table.warnings.append(message.format(source=table.source, name=quoted(table.header_of(sides.pop()))))
    rows, features = _Rows(table), []
    for index in reading.monitor.each(range(len(table.rows))):
        features.append(Feature({name: cells[index] for name, cells in attributes.items()}, rows.geometry(index)))
    warnings += table.warnings
    return features, rows.crs()


class _Rows:
    """Turns each row into a geometry. Where a row states its place in several ways, they must agree."""

    def __init__(self, table: Table) -> None:
        self._table, self._index = table, 0
        self._forms = [form for form in FORMS if form[0] in table.texts]
        self._in_degrees = any(HEADERS.columns[form[0]].unit for form in self._forms)
        self._systems = {_WGS_84} if self._in_degrees else set()
        self._factors = {
            name: unit_factor(unit, HEADERS.columns[name].unit)
            for name, unit in table.units.items()
            if unit
            if HEADERS.columns[name].unit
        }
        self._in_dms = {
            name for name in table.texts.keys() - table.settled if has_word("dms|ddm", spaced(table.header_of(name)))
        }

    def crs(self) -> str:
        """Once the rows are read."""
        stated = {
            _WGS_84 if _is_wgs_84(text) else text
            for text in set(self._table.texts.get("crs", ()))
            if not is_blank(text)
        }
        if self._in_degrees and (other := next(iter(stated - {_WGS_84}), None)):
            message = tr(
                "{source} gives longitudes and latitudes, but names {crs}. If they are in that system, "
                "say that they are x and y. If they are on WGS 84, ignore the column."
            )
            raise self._table.doubt(message.format(source=self._table.source, crs=quoted(other)), "crs")
        if len(systems := self._systems | stated) > 1:
            raise InputError(tr("{source} mixes several coordinate systems.").format(source=self._table.source))
        return next(iter(systems), "")

    def geometry(self, index: int) -> BaseGeometry:
        self._index = index
        forms = [form for form in self._forms if not all(is_blank(self._cell(name)) for name in form)]
        try:
            shapes = [self._shape(form) for form in forms]
        except ColumnError:
            raise
        except InputError as error:
            raise located(error, self._table.place(index)) from None
        if forms and self._in_degrees and forms[0] in (PLANE_BOX, ("x", "y")) and len(forms) == 1:
            raise InputError(tr("{source} mixes several coordinate systems.").format(source=self._table.place(index)))
        for form, shape in zip(forms[1:], shapes[1:]):
            if not _agree(shapes[0], shape):
                message = tr("{place}: {first} and {second} give different places. Ignore the columns of one.")
                first, second = (quoted(self._table.header_of(each[0])) for each in (forms[0], form))
                told = message.format(place=self._table.place(index), first=first, second=second)
                raise self._table.doubt(told, *form, *forms[0])
        return shapes[0] if shapes else GeometryCollection()

    def _cell(self, name: str) -> str:
        return self._table.texts[name][self._index] if name in self._table.texts else ""

    def _shape(self, form: Sequence[str]) -> BaseGeometry:
        if form == ("geometry",):
            return self._written_geometry(plain(self._cell("geometry")))
        values = [self._coordinate(name, ("lon", "lat")[at % 2]) for at, name in enumerate(form)]
        if form == CORNERS:
            return _quadrilateral(np.reshape(values, (4, 2)))
        return _box(values, form == BOX) if form in (BOX, PLANE_BOX) else Point(*values)

    def _written_geometry(self, text: str) -> BaseGeometry:
        text = re.sub(r"^geo(?:graphy|metry)'(.*)'$", r"\1", text, flags=re.DOTALL)  # as OData writes it
        if text.startswith("{") and (parsed := parse_geojson(text, tr("The cell"), [])):
            features, crs = parsed[0], parsed[1] or _WGS_84
        elif WKT_START.match(text):
            features, crs = parse_wkt(text, "")
        else:
            raise InputError(tr("The WKT is broken or cut short. A ring is written (x y, x y, …)."))
        self._systems.update(filter(None, [crs]))
        return collection(feature.geometry for feature in features)

    def _coordinate(self, name: str, axis: str) -> float:
        """A cell, with all that its header and the columns beside it add: unit, minutes, seconds and hemisphere."""
        text, factor = self._cell(name), self._factors.get(name, 1.0)
        if not text:  # empty minutes count as none, but empty degrees would move the place to the equator
            raise located(InputError(tr("The cell is empty.")), self._table.header_of(name))
        if factor not in (1, -1):
            text = f"{parse_number(text.replace(',', '.')) * factor:.10f}"
            factor = 1
        if name == (f"{axis}_degrees" if f"{axis}_degrees" in self._table.texts else axis):
            parts = [text, *(self._cell(f"{axis}_{part}") for part in ("minutes", "seconds"))]
            if any(parts[1:]):
                text = " ".join(_plain_part(part or "0") for part in parts[: 3 if parts[2] else 2])
        if name in self._in_dms and re.fullmatch(r"-?\d+[.,]\d+", text):
            message = tr("{place}: {value} is a decimal, but its header says degrees and minutes. Give its unit.")
            raise self._table.doubt_unit(message.format(place=self._table.place(self._index), value=quoted(text)), name)
        angle = parse_angle(text)
        if angle.axis not in ("", axis):
            raise InputError(tr("{value} is in the column of the other coordinate.").format(value=quoted(text)))
        side = self._hemisphere(axis) if name in (axis, f"{axis}_degrees") else 0
        signed = bool(angle.axis) or angle.degrees < 0  # the cell names its own side
        if name in (axis, f"{axis}_degrees") and f"{axis}_hemisphere" in self._table.texts and not (side or signed):
            raise InputError(tr("{value} has no hemisphere beside it.").format(value=quoted(text)))
        if (side and signed and side * angle.degrees < 0) or (factor < 0 and (side > 0 or (signed and not angle.axis))):
            message = tr("{place}: the sign of {value} does not fit its hemisphere, which is stated as well.")
            raise self._table.doubt(message.format(place=self._table.place(self._index), value=quoted(text)), name)
        return angle.degrees if signed else angle.degrees * (side or factor)

    def _hemisphere(self, axis: str) -> int:
        """1, -1, or 0 where the row names none."""
        text = self._cell(f"{axis}_hemisphere")
        if not text:
            return 0
        if (side := _HEMISPHERES[axis].get(plain(text).casefold())) is None:
            raise InputError(tr("{value} is not a hemisphere of this coordinate.").format(value=quoted(text)))
        return side


def _plain_part(text: str) -> str:
    """Degrees, minutes or seconds from a column of their own: 30.0 and 30′ are 30."""
    bare = text.rstrip("°'\"′″")
    with suppress(ValueError):
        return f"{float(bare.replace(',', '.')):.10f}".rstrip("0").rstrip(".")
    return bare


def _is_wgs_84(name: str) -> bool:
    return bool(LON_LAT.fullmatch(name) or re.fullmatch(r"wgs[ _-]?(19)?84", name, re.IGNORECASE))


def _box(edges: list[float], in_degrees: bool) -> BaseGeometry:
    """A box from 170 to -170 crosses 180°."""
    west, south, east, north = edges
    east += 360 if in_degrees and west - east > 180 else 0
    if west > east or south > north:
        raise InputError(tr("The box's least coordinate is larger than its greatest."))
    if west == east and south == north:
        return Point(west, south)
    if in_degrees and max(-south, north) <= 90 and east - west <= 360 and west < east and south < north:
        return lon_lat_box(west, south, east, north)
    return Polygon([(west, south), (east, south), (east, north), (west, north)])


def _quadrilateral(corners: np.ndarray) -> BaseGeometry:
    """Catalogues list a scene's corners in any order, so they are put in order round its middle."""
    corners[:, 0] -= 360 * np.round((corners[:, 0] - corners[0, 0]) / 360)
    offsets = corners - corners.mean(axis=0)
    outline = Polygon(corners[np.arctan2(*offsets.T).argsort()])
    return wrap(outline) if outline.is_valid and 180 < np.abs(corners[:, 0]).max() < 360 else outline


def _agree(first: BaseGeometry, second: BaseGeometry) -> bool:
    """Whether the middle of the second lies within the bounds of the first."""
    if first.is_empty or second.is_empty:
        return first.is_empty == second.is_empty
    west, south, east, north = np.add(first.bounds, np.multiply(_AGREEMENT_DEG, (-1, -1, 1, 1)))
    x, y = np.reshape(second.bounds, (2, 2)).mean(axis=0)
    return bool(south <= y <= north and any(west <= x + turn <= east for turn in (0, 360, -360)))
