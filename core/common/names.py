"""Names and ids in messages."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence

from .i18n import tr

_MOST_NAMES = 10


def some_names(names: Sequence[str]) -> str:
    listed = ", ".join(names[:_MOST_NAMES])
    if len(names) <= _MOST_NAMES:
        return listed
    return tr("{names} and {count} more").format(names=listed, count=len(names) - _MOST_NAMES)


def letters(name: str) -> str:
    """What stays of a name whatever its case, accents and spacing."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name))).casefold()


def id_list(ids: Iterable[int]) -> str:
    """All of them in order, with runs shortened: 1–4, 7, 8."""
    runs: list[list[int]] = []
    for value in sorted(set(ids)):
        if runs and value == runs[-1][-1] + 1:
            runs[-1].append(value)
        else:
            runs.append([value])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
