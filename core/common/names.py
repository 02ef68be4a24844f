"""Names, ids and sums of money in messages."""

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


def money(amount: float) -> str:
    """To the cent, where it has any."""
    return f"{amount:,.2f}".removesuffix(".00")


def id_list(ids: Iterable[int], prefix: str = "") -> str:
    """All of them in order, with runs shortened: 1–4, 7, 8. The prefix goes before each run or single id."""
    runs: list[list[int]] = []
    for value in sorted(set(ids)):
        if runs and value == runs[-1][-1] + 1:
            runs[-1].append(value)
        else:
            runs.append([value])
    texts = (text for run in runs for text in ([f"{run[0]}–{run[-1]}"] if len(run) > 2 else map(str, run)))
    return ", ".join(prefix + text for text in texts)
