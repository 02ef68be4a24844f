"""The ESRI ASCII grid. Only the rows that are asked for are parsed."""

from __future__ import annotations

import io
import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import numpy as np

from ...common.i18n import tr
from ...errors import InputError
from ..parsing.text import at_line, prj_beside, quoted, read_text
from ..regions.systems import NamedProjection
from .raster import Raster, Window

_KEYWORD = re.compile(
    rb"\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata(?:_value)?)\s+(\S+)\s*", re.IGNORECASE
)
_DECODED_BYTES = 16 * 2**20  # a smaller file may have been through an editor, so its encoding is worked out


def is_ascii_grid(head: bytes) -> bool:
    """From the first bytes of a file."""
    return bool(_KEYWORD.match(head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")))


@contextmanager
def open_ascii_grid(path: Path) -> Iterator[Raster]:
    """Without a .prj file, it is in longitude and latitude."""
    small = path.stat().st_size < _DECODED_BYTES
    with io.BytesIO(read_text(path).encode()) if small else path.open("rb") as file:
        grid = _Grid(file, path.name)
        definition = prj_beside(path)
        projection = NamedProjection.of(_crs(definition, path.name), path.with_suffix(".prj").name)
        in_feet = projection is not None and projection.in_feet
        yield Raster(
            path.name,
            grid.width,
            grid.height,
            grid.affine,
            projection,
            grid.read,
            crs_text=definition,
            map_in_feet=in_feet,
        )


def _crs(definition: str, source: str) -> str:
    """ArcInfo's own form of .prj is lines of keywords, which PROJ does not read."""
    keywords = dict(re.findall(r"^\s*([A-Z]+)[ \t]+(\S+)", definition.upper(), re.MULTILINE))
    if not definition.strip() or keywords.get("PROJECTION") == "GEOGRAPHIC":
        return "EPSG:4326"
    if "PROJECTION" not in keywords:
        return definition
    zone, shift = keywords.get("ZONE", ""), re.sub(r"\.0*$", "", keywords.get("YSHIFT", "0"))
    datum, unit = keywords.get("DATUM", ""), keywords.get("UNITS", "METERS")
    usual = datum in ("WGS84", "NAD83", "NAD27") and unit == "METERS" and not keywords.get("XSHIFT", "0").strip("0.")
    if keywords["PROJECTION"] == "UTM" and usual and re.fullmatch(r"-?\d\d?", zone) and shift in ("0", "10000000"):
        return f"+proj=utm +zone={abs(int(zone))} +datum={datum}" + " +south" * (zone[0] == "-" or shift != "0")
    message = tr(
        "The .prj file of {source} is in an ArcInfo form that is not read. "
        "Replace its text with the code of the coordinate system, such as EPSG:32648."
    )
    raise InputError(message.format(source=source))


class _Grid:
    def __init__(self, file: BinaryIO, source: str) -> None:
        self._file, self._source = file, source
        self._header: dict[str, float] = {}
        # For each line of values: where it starts in the file, and how many values come before it.
        self._offsets, self._firsts, self._header_lines = array("q"), array("q"), 0
        offset = count = 0
        for line in file:
            if not count and ((keyword := _KEYWORD.fullmatch(line)) or not line.strip()):
                self._header_lines += 1
                if keyword:
                    name = keyword[1].decode().lower().removesuffix("_value")
                    self._header[name] = self._number(keyword[2], self._header_lines)
            else:
                self._offsets.append(offset)
                self._firsts.append(count)
                count += len(line.split())
            offset += len(line)
        self.width, self.height = int(self._positive("ncols")), int(self._positive("nrows"))
        self.affine = self._affine()
        if count != self.width * self.height or not count:
            message = tr("{source} holds {count} values, but its header says {columns} columns and {rows} rows.")
            raise InputError(message.format(source=source, count=count, columns=self.width, rows=self.height))

    def _given(self, *names: str) -> str:
        for name in names:
            if np.isfinite(self._header.get(name, np.nan)):
                return name
        raise InputError(tr("{source} has no valid {name} in its header.").format(source=self._source, name=names[0]))

    def _positive(self, *names: str) -> float:
        if (value := self._header[self._given(*names)]) < 1e-9:
            raise InputError(
                tr("{source} has no valid {name} in its header.").format(source=self._source, name=names[0])
            )
        return value

    def _affine(self) -> np.ndarray:
        dx, dy = self._positive("cellsize", "dx"), self._positive("cellsize", "dy")
        names = self._given("xllcorner", "xllcenter"), self._given("yllcorner", "yllcenter")
        west, south = (self._header[x] - size / 2 * x.endswith("center") for x, size in zip(names, (dx, dy)))
        return np.array([[dx, 0, west], [0, -dy, south + dy * self.height]])

    def read(self, _band: int, window: Window, shape: tuple[int, int]) -> np.ndarray:
        rows, columns = (
            (start + (np.arange(count) + 0.5) * size / count).astype(int).tolist()
            for start, size, count in ((window.top, window.height, shape[0]), (window.left, window.width, shape[1]))
        )
        values = np.array([self._row(row, columns) for row in rows])
        return np.where(values == self._header.get("nodata", np.nan), np.nan, values)

    def _row(self, row: int, columns: list[int]) -> list[float]:
        """A row may be spread over several lines, or share one."""
        line = bisect_right(self._firsts, row * self.width + columns[0]) - 1
        start = row * self.width - self._firsts[line]
        self._file.seek(self._offsets[line])
        words: list[bytes] = []
        while len(words) <= start + columns[-1]:
            words += self._file.readline().split()
        try:
            return [float(words[start + column]) for column in columns]
        except ValueError:
            lines = (self._header_lines + bisect_right(self._firsts, row * self.width + x) for x in columns)
            return [self._number(words[start + column], number) for column, number in zip(columns, lines)]

    def _number(self, word: bytes, line: int) -> float:
        try:
            return float(word.replace(b",", b"."))  # ArcGIS writes the decimal mark of the machine's locale
        except ValueError:
            message = tr("{value} is not a number.").format(value=quoted(word.decode(errors="replace")))
            raise InputError(f"{at_line(self._source, line)}: {message}") from None
