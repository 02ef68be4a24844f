"""Zip files."""

from __future__ import annotations

import io
import tempfile
import zipfile
import zlib
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Callable

from .text import check_size, unreadable

_UTF8_NAME = 0x800


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_hidden(path: str) -> bool:
    """macOS adds a shadow of each file to a zip."""
    return any(part.startswith(".") or part == "__MACOSX" for part in path.split("/"))


def unzip(data: bytes, source: str, wanted: Callable[[str], bool]) -> dict[str, bytes]:
    """Members by path. No path leaves the archive's own folder."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = {_path(member): member for member in archive.infolist() if not member.is_dir()}
            members = {path: x for path, x in members.items() if path and not is_hidden(path) and wanted(path)}
            check_size(sum(member.file_size for member in members.values()), source)
            return {path: archive.read(member) for path, member in members.items()}
    except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError, EOFError, ValueError) as error:
        raise unreadable(source, error) from None


def on_disk(members: Mapping[str, bytes], source: str, stack: ExitStack) -> Path:
    """A folder of these files, for libraries that want paths. It lasts as long as `stack`."""
    try:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        for name, content in members.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
    except OSError as error:
        raise unreadable(source, error.strerror) from None
    return folder


def _path(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:  # Windows writes names in its own code page, and macOS omits the flag
        for encoding in ("utf-8", "gb18030"):
            try:
                name = name.encode("cp437").decode(encoding)
                break
            except UnicodeError:
                continue
    return "/".join(part for part in name.replace("\\", "/").replace(":", "_").split("/") if part not in ("", "."))
