"""Which column a header means, and in what unit."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ...common.i18n import mark, tr
from .text import fold, has_word, spaced, without, words_of
from .units import fits, is_unit

IGNORE = "ignore"  # in place of a column's name: it is known to change nothing

_WORDS = {
    "maximum": "max",
    "minimum": "min",
    "imageing": "imaging",
    "acceleration": "accel",
    **dict.fromkeys(("of", "the", "per", "±"), ""),
}
_LONGEST_UNIT_WORDS = 4
_LONGEST_HEADER_WORDS = 12


@dataclass(frozen=True)
class Column:
    """A column that one kind of table may have."""

    label: str = ""  # marked for translation
    unit: str = ""
    aliases: str = ""  # other headers, without units, between commas
    required: bool = False
    limit: bool = False  # it has a default, so a mistyped header would change the plan unnoticed
    remarks: str = ""  # a pattern of the words that may stand beside its name or a value, and change nothing
    stands_for: str = ""  # the column that it fills, in the rows where that is empty
    free_text: bool = False  # no word beside its header could change what its cells mean
    repeats: bool = False  # several columns may mean it, and their cells are joined


class Meaning(NamedTuple):
    """What one header means."""

    name: str  # of a column, or IGNORE
    unit: str = ""  # as written


def _key(words: Iterable[str]) -> str:
    return "".join(_WORDS.get(word, word) for word in words)


def _keys_and_units(header: str) -> list[tuple[str, str]]:
    """The ways to split a header into a key and a unit, from the longest key to the shortest."""
    text = fold(header[:200])
    if bracketed := re.fullmatch(r"([^(\[]+)[(\[](.*)[)\]]\W*", text, re.DOTALL):
        unit = re.sub(r"^in |0\s*[-–]\s*100", "", bracketed[2].strip())
        return [(_key(words_of(bracketed[1])), re.sub(r"^0\s*[-–]\s*1$", "fraction", unit))]
    words = words_of(text)
    readings = [(_key(words), "")]
    for cut in range(len(words) - 1, max(len(words) - 4, 0), -1):
        if is_unit(" ".join(words[cut:])):
            readings.append((_key(words[: cut - (words[cut - 1] == "in")]), " ".join(words[cut:])))
    return readings


def _splits(words: list[str]) -> Iterator[tuple[list[str], str]]:
    """The ways to take a unit from anywhere among the words, starting with none."""
    yield words, ""
    for size in range(_LONGEST_UNIT_WORDS, 0, -1):
        for start in range(len(words) - size, 0, -1):
            if is_unit(unit := " ".join(words[start : start + size])):
                yield words[: start - (words[start - 1] == "in")] + words[start + size :], unit


class Headers:
    """Recognises the headers of one kind of table.

    An unknown column is left out with a warning, unless it looks as if it bears on the answer: its header has a word
    that matches `telling_words`, or all its cells match `telling_cells`. Then the user must say what it is.
    Headers in `harmless` are of our own files, and known to change nothing.
    """

    ignored_label = mark("Not used")

    def __init__(
        self,
        columns: Mapping[str, Column],
        telling_words: str = "",
        telling_cells: str = "",
        harmless: Collection[str] = (),
    ) -> None:
        self.columns = columns
        self._telling_words, self._telling_cells, self._harmless = telling_words, telling_cells, harmless
        self._names: dict[str, str] = {}
        for name, column in columns.items():
            stem = [key for key, unit in _keys_and_units(name) if fits(unit, column.unit)][-1]
            for key in (stem, *(_key(words_of(alias.casefold())) for alias in column.aliases.split(",") if alias)):
                self._names[key] = name
        self._exact = {_key(words_of(name)): name for name in columns}
        self._remarks = sorted({column.remarks for column in columns.values()} - {""})
        self._match = lru_cache(maxsize=1024)(self._read)

    def meanings(self, header: Sequence[str]) -> list[Meaning | None]:
        """What each cell of a header row means; None where it is unknown."""
        harmless = [cell.casefold() in self._harmless for cell in header]
        ours = sum(harmless) > 1  # one alone may be the user's own column of that name
        return [Meaning(IGNORE) if ours and known else self.match(cell) for cell, known in zip(header, harmless)]

    def match(self, header: str) -> Meaning | None:
        """Words in brackets that are neither name, unit nor known remark come back as the unit, to be refused."""
        found = self._match(header[:200]) if header else None
        return Meaning(*found) if found else None

    def shortfall(self, names: Collection[str]) -> str:
        """What a table with these columns lacks, as a sentence; or nothing."""
        given = {self.columns[name].stands_for or name for name in names}
        missing = [name for name, column in self.columns.items() if column.required and name not in given]
        return tr("The column {name} is missing.").format(name=missing[0]) if missing else ""

    def is_telling(self, header: str, cells: Sequence[str]) -> bool:
        """Whether an unknown column, given some of its cells that are not blank, looks as if it bears on the answer."""
        if has_word(self._telling_words, spaced(header)):
            return True
        return bool(self._telling_cells) and all(re.fullmatch(self._telling_cells, fold(x[:80]), re.S) for x in cells)

    def nearest(self, header: str, taken: Iterable[str]) -> str | None:
        """The column that an unknown header was probably meant to be."""
        from difflib import get_close_matches

        free = {key: name for key, name in (*self._names.items(), *self._exact.items()) if name not in taken}
        stem = _key(words_of(fold(header[:200]))[:-1])  # in case the last word is a unit that we do not know
        for key, _ in reversed(_keys_and_units(header)):
            # Look angle is no slip for Min look angle: it could as well be the most.
            if not free.keys().isdisjoint((f"min{key}", f"max{key}", f"{key}day", f"{key}orbit")):
                return None
            if close := get_close_matches(key, free, 1, 0.82):
                return free[close[0]]
        return free[stem] if stem in free and self.columns[free[stem]].unit else None

    def _read(self, header: str) -> tuple[str, str] | None:
        words = words_of(fold(header))
        if "±" in words and (half := self._by_every_word(["half", *(word for word in words if word != "±")])):
            return half
        found = self._by_name_and_unit(header)
        if not found or not fits(found[1], self.columns[found[0]].unit):
            found = self._by_every_word(words) or found
        return (found[0], f"±{found[1].lstrip('±')}") if found and "±" in words and found[1] else found

    def _by_every_word(self, words: list[str]) -> tuple[str, str] | None:
        """As in Local time (ascending node), Imaging (min/day) or Swath at nadir (km)."""
        if not any(word.isalpha() for word in words) or len(words) > _LONGEST_HEADER_WORDS:
            return None
        text = " ".join(words)
        for remarks, rest in (("", text), *((remarks, without(remarks, text)) for remarks in self._remarks)):
            for key, unit in _splits(rest.split()) if rest != text or not remarks else ():
                name = self._names.get(_key(key)) or self._exact.get(_key(key))
                if name and remarks in ("", self.columns[name].remarks) and fits(unit, self.columns[name].unit):
                    return name, unit or (self.columns[name].unit if _key(key) in self._exact else "")
        return None

    def _by_name_and_unit(self, header: str) -> tuple[str, str] | None:
        readings = _keys_and_units(header)
        for key, unit in readings:
            # The column's own name holds its unit, even in a form such as SwathKm.
            if key in self._exact and not unit:
                return self._exact[key], self.columns[self._exact[key]].unit
            if key in self._names or key in self._exact:
                return self._names.get(key) or self._exact[key], unit
        return None
