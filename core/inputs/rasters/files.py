"""The rasters in a file, for the command. The plugin has QGIS's layers instead."""

from __future__ import annotations

import gzip
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

from ...common.i18n import tr
from ...common.limits import MAX_FILE_BYTES
from ...errors import InputError
from ..parsing.archives import is_zip, on_disk, unzip
from ..parsing.text import PathLike, check_size, read_bytes, split_choice, unreadable
from .ascii_grid import is_ascii_grid, open_ascii_grid
from .binary import open_binary
from .raster import Raster

_HEAD_BYTES = 400
_GZIP = b"\x1f\x8b"
_SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+", b"CDF", b"\x89HDF", b"GRIB", b"EHFA", b"SQLite", _GZIP)
_SUFFIXES = (".tif", ".tiff", ".hgt", ".asc", ".img", ".dt0", ".dt1", ".dt2", ".dem", ".bil", ".flt", ".nc", ".grib2")


def is_raster(path: PathLike) -> bool:
    """Whether a file is a raster rather than a table."""
    file = Path(split_choice(split_choice(path, "band")[0])[0])
    if not file.is_file():  # looking into a pipe would use it up
        return False
    head = read_bytes(file, first=_HEAD_BYTES)
    return head.startswith(_SIGNATURES) or is_ascii_grid(head) or file.suffix.lower() in (*_SUFFIXES, ".zip", ".vrt")


@contextmanager
def open_rasters(path: PathLike) -> Iterator[list[Raster]]:
    """One raster, or every one in a zip. `file.nc|layername=NAME|band=2` picks a variable and a band."""
    rest, band = split_choice(path, "band")
    file, variable = split_choice(rest)
    if band and not band.isdecimal():
        raise InputError(tr("Band {band} of “{layer}” cannot be read.").format(band=band, layer=Path(file).name))
    with ExitStack() as stack:
        rasters = [_open(member, variable, stack) for member in _unpacked(Path(file), stack)]
        yield [replace(raster, chosen=int(band)) if band else raster for raster in rasters]


def _open(path: Path, variable: str, stack: ExitStack) -> Raster:
    head = read_bytes(path, first=_HEAD_BYTES)
    if b"<VRTDataset" in head:
        message = tr("{source} is a VRT, which can point at any file or server. Give the files that it lists instead.")
        raise InputError(message.format(source=path.name))
    return stack.enter_context(open_ascii_grid(path) if is_ascii_grid(head) else open_binary(path, variable))


def _unpacked(path: Path, stack: ExitStack) -> list[Path]:
    head = read_bytes(path, first=_HEAD_BYTES)
    if is_zip(head):
        members = unzip(read_bytes(path), path.name, lambda _: True)
        names = sorted(name for name in members if name.lower().endswith(_SUFFIXES))
    elif head.startswith(_GZIP):
        members, names = {path.stem: _gunzip(path)}, [path.stem]  # an SRTM tile is placed by its name
    else:
        return [path]
    if not names:
        raise InputError(tr("{source} holds no raster, such as a GeoTIFF or an SRTM tile.").format(source=path.name))
    folder = on_disk(members, path.name, stack)
    return [folder / name for name in names]


def _gunzip(path: Path) -> bytes:
    try:
        with gzip.open(path) as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise unreadable(path.name, error) from None
    check_size(len(content), path.name)
    return content
