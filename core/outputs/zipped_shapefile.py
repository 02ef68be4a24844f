"""Simple polygons as a zipped Shapefile.

QGIS has GDAL's bindings and the command has pyogrio, but neither has the other's. This gives both the same bytes.
"""

from __future__ import annotations

import io
import struct
import zipfile
from collections.abc import Sequence
from typing import Any

import numpy as np
from shapely.geometry import Polygon
from shapely.geometry.polygon import orient

_WGS_84 = (
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],'
    'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]'
)
_POLYGON, _HEADER_BYTES = 5, 100
_LONGEST_TEXT, _DECIMALS = 254, 6


def zipped_shapefile(name: str, columns: dict[str, type], rows: Sequence[tuple[Polygon, list[Any]]]) -> bytes:
    """`rows` are polygons without holes, each with a value for every column. All but floats are written as text."""
    shapes, index = _shapes([polygon for polygon, _ in rows])
    table = _table(columns, [values for _, values in rows])
    members = {"shp": shapes, "shx": index, "dbf": table, "prj": _WGS_84.encode(), "cpg": b"UTF-8"}
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for suffix, content in members.items():
            member = zipfile.ZipInfo(f"{name}.{suffix}")  # without today's date, so the same orders give the same file
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def _shapes(polygons: list[Polygon]) -> tuple[bytes, bytes]:
    """The main file and its index. Lengths and offsets are in 16-bit words, and outer rings run clockwise."""
    records, entries = bytearray(), bytearray()
    for number, polygon in enumerate(polygons, 1):
        ring = np.asarray(orient(polygon, -1).exterior.coords, "<f8")
        content = struct.pack("<i4d3i", _POLYGON, *polygon.bounds, 1, len(ring), 0) + ring.tobytes()
        entries += struct.pack(">2i", (_HEADER_BYTES + len(records)) // 2, len(content) // 2)
        records += struct.pack(">2i", number, len(content) // 2) + content
    bounds = np.array([polygon.bounds for polygon in polygons])
    about = struct.pack("<2i8d", 1000, _POLYGON, *bounds[:, :2].min(axis=0), *bounds[:, 2:].max(axis=0), 0, 0, 0, 0)
    main, index = (struct.pack(">i20xi", 9994, (_HEADER_BYTES + len(x)) // 2) + about + x for x in (records, entries))
    return main, index


def _table(columns: dict[str, type], rows: list[list[Any]]) -> bytes:
    """dBase III, with each column as wide as its longest cell."""
    numeric = [kind is float for kind in columns.values()]
    cells = [[_cell(value, is_number) for value, is_number in zip(row, numeric)] for row in rows]
    widths = [max(_DECIMALS + 2, *map(len, column)) for column in zip(*cells)]
    table = struct.pack("<4BI2H20x", 3, 100, 1, 1, len(rows), 33 + 32 * len(columns), 1 + sum(widths))
    for name, is_number, width in zip(columns, numeric, widths):
        table += struct.pack("<11sc4x2B14x", name.encode(), b"N" if is_number else b"C", width, _DECIMALS * is_number)
    lines = (
        b"".join(cell.rjust(width) if right else cell.ljust(width) for cell, width, right in zip(row, widths, numeric))
        for row in cells
    )
    return table + b"\r" + b"".join(b" " + line for line in lines) + b"\x1a"


def _cell(value: Any, is_number: bool) -> bytes:
    """Text that is too long is cut between two characters."""
    text = "" if value is None else f"{value:.{_DECIMALS}f}" if is_number else str(value)
    return text.encode()[:_LONGEST_TEXT].decode(errors="ignore").encode()
