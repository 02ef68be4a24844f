"""What the user has said the columns of their tables are."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...common.i18n import tr
from ...errors import InputError
from .headers import IGNORE, Headers, Meaning
from .text import listed, one_line, quoted

ALL_UNKNOWN = "*"


class Preview(NamedTuple):
    """The top of a table, and how it was understood: enough to ask the user about it."""

    source: str
    file: str
    headers: Headers
    header: list[str]
    rows: list[list[str]]
    meanings: list[Meaning | None]
    doubtful: frozenset[int]  # the positions of the columns in question
    telling: frozenset[int]  # and of the unknown ones that look as if they would change the answer
    settled: frozenset[str]  # the columns whose unit the user has given
    about_units: bool = False  # it is the units of the doubtful columns that are in question


class ColumnError(InputError):
    """A table cannot be read until the user says what its columns are."""

    preview: Preview

    def advice(self, example: str) -> str:
        """The message and how to answer it. `example` has {} where an entry of a ColumnMap goes."""
        preview = self.preview
        header = next((preview.header[at] for at in sorted(preview.doubtful)), "HEADER")
        message = tr("Say what a column is with {say}, or leave it out with {ignore}. COLUMN is one of {names}.")
        say, ignore = (example.format(f"{one_line(header)}={name}") for name in ("COLUMN[:UNIT]", IGNORE))
        return f"{self} {message.format(say=say, ignore=ignore, names=', '.join(preview.headers.columns))}"


@dataclass
class ColumnMap:
    """Meanings by header. A key may also be FILE:HEADER, #3 for the third column, or * for every unknown one."""

    said: Mapping[str, Meaning] = field(default_factory=dict)
    ask_unknown: bool = False  # someone can be asked, so even a harmless unknown column raises ColumnError
    ask_always: bool = False  # even a table without doubts does
    _used: set[str] = field(default_factory=set, init=False, compare=False)

    def find(self, file: str, header: str) -> str | None:
        """The key that speaks of this header, the one that names its file first."""
        keys = {_normal(key): key for key in self.said}
        return keys.get(_normal(f"{file}:{header}")) or keys.get(_normal(header))

    def use(self, key: str) -> Meaning:
        """The meaning, noting that some table had use for it."""
        self._used.add(key)
        return self.said[key]

    def only(self, keys: Iterable[str]) -> ColumnMap:
        """With just these entries. What it uses counts as used here too."""
        part = replace(self, said={key: self.said[key] for key in keys})
        part._used = self._used
        return part

    def check_used(self) -> None:
        """Once every table is read: an entry that fitted none of them is a mistake."""
        if unused := [key for key in self.said if key not in self._used and key != ALL_UNKNOWN]:
            message = tr("No table has a column {headers} that can mean what you say it does. Check the spelling.")
            raise InputError(message.format(headers=listed(unused)))

    def entries(self) -> list[str]:
        """As `parse_column_map` takes them."""
        return [f"{key}={name}:{unit}" if unit else f"{key}={name}" for key, (name, unit) in self.said.items()]


def parse_column_map(entries: Iterable[str]) -> ColumnMap:
    """From entries such as Breite=lat, Höhe=altitude_km:m and Owner=ignore."""
    said: dict[str, Meaning] = {}
    for entry in filter(str.strip, entries):
        match = re.fullmatch(r"\s*(\S.*?)\s*=\s*(\w+)\s*(?::([^=]*))?", entry, re.DOTALL)
        if not match or (match[1] == ALL_UNKNOWN and match[2].lower() != IGNORE):
            message = tr(
                "{value} does not say what a column is. Write HEADER=COLUMN, HEADER=COLUMN:UNIT or HEADER=ignore."
            )
            raise InputError(message.format(value=quoted(entry)))
        meaning = Meaning(match[2].lower(), (match[3] or "").strip())
        key = next((key for key in said if _normal(key) == _normal(match[1])), match[1])
        if said.setdefault(key, meaning) != meaning:
            raise InputError(tr("The column {header} is given two meanings.").format(header=quoted(key)))
    return ColumnMap(said)


def _normal(header: str) -> str:
    return one_line(header).casefold()
