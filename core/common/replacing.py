"""Writing files so that a failure leaves the old ones as they were."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError
from .i18n import tr


def write_all(files: Mapping[Path, bytes], remove: Iterable[Path] = ()) -> None:
    """Write all these files and delete those in `remove`, or else change nothing."""
    with replacing_all(files, remove) as temporaries:
        for temporary, content in zip(temporaries, files.values()):
            temporary.write_bytes(content)


@contextmanager
def replacing(path: str | os.PathLike[str], remove: Iterable[str] = ()) -> Iterator[Path]:
    """Yield a temporary path of the same name. On success it, and any file written beside it, is moved into place.

    `remove` names files beside it that would be stale. See `replacing_all`.
    """
    with replacing_all([path], [Path(path).parent / name for name in remove]) as (temporary,):
        yield temporary


@contextmanager
def replacing_all(
    paths: Iterable[str | os.PathLike[str]], remove: Iterable[str | os.PathLike[str]] = ()
) -> Iterator[list[Path]]:
    """Yield a temporary path for each. Then all files are replaced and those in `remove` deleted, or nothing is.

    Missing folders are made. An OSError becomes an InputError.
    """
    targets, stale = [Path(path) for path in paths], [Path(path) for path in remove]
    # Not mkdtemp: on Windows, files from there keep its owner-only permissions.
    name = f".strip-planner-{os.urandom(6).hex()}"
    scratch = {folder: folder / name for folder in (path.parent for path in targets + stale)}
    path = targets[0]
    changed: list[tuple[Path, Path | None]] = []  # a file, and the copy of what it was
    try:
        for path in targets:
            (scratch[path.parent] / "new").mkdir(parents=True, exist_ok=True)
        yield [scratch[path.parent] / "new" / path.name for path in targets]
        changes: dict[Path, Path | None] = {path: None for path in stale if path.is_file()}
        for folder, inner in scratch.items():
            changes |= {folder / new.name: new for new in sorted(inner.glob("new/*"))}
        # Most files that are read-only, or open in Excel, are found before any other is touched.
        for path, new in changes.items():
            if new and path.exists():
                path.open("r+b").close()
                shutil.copymode(path, new)
        for path, new in changes.items():
            old = _copy(path, scratch[path.parent]) if len(changes) > 1 and path.exists() else None
            if new:
                os.replace(new, path)
            else:
                path.unlink()
            changed.append((path, old))
    except BaseException as error:  # Ctrl-C too
        lost = _undo(changed)
        for file in lost:
            scratch.pop(file.parent, None)
        if not isinstance(error, OSError):
            raise
        raise InputError(_failure(path, error, lost, name)) from error
    finally:
        for inner in scratch.values():
            shutil.rmtree(inner, ignore_errors=True)


def _copy(path: Path, scratch: Path) -> Path:
    scratch.mkdir(exist_ok=True)
    return Path(shutil.copy2(path, scratch / f"old-{path.name}"))


def _undo(changed: list[tuple[Path, Path | None]]) -> list[Path]:
    """Returns the files that could not be put back."""
    lost = []
    for path, old in reversed(changed):
        try:
            if old:
                os.replace(old, path)
            else:
                path.unlink()
        except OSError:
            lost.append(path)
    return lost


def _failure(path: Path, error: OSError, lost: list[Path], scratch_name: str) -> str:
    sentences = [tr("{path} cannot be written: {reason}.").format(path=path, reason=error.strerror or error)]
    if isinstance(error, PermissionError) and path.is_file():
        sentences.append(tr("If it is open in QGIS or another program, close it there, or choose another name."))
    if lost:
        message = tr("{files} could not be put back. What was there before is kept in {folder}.")
        sentences.append(message.format(files=", ".join(x.name for x in lost), folder=lost[0].parent / scratch_name))
    return " ".join(sentences)
