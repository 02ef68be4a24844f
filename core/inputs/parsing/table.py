"""The one reader of tables: satellites, places, strips, statuses, clouds and flat tracks.

Every column is used, or named in a warning, or put to the user as a question.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, partial
from itertools import chain, filterfalse, islice
from typing import Callable, TypeVar, Union

from ...common.i18n import tr
from ...errors import InputError
from .column_map import ALL_UNKNOWN, ColumnError, ColumnMap, Preview
from .headers import IGNORE, Headers, Meaning
from .quantities import decimal_marks, is_ambiguous, parse_number, parse_quantity
from .sheets import TITLE_ROWS, Sheet, at_row, read_sheet, unguarded
from .text import PathLike, file_name, fold, listed, plain, quoted, split_choice, without, words_of
from .units import is_unit, unit_factor

T = TypeVar("T")
TableSource = Union[PathLike, Sheet]

_PREVIEW_ROWS = 8
_SAMPLE_CELLS = 20
_BLANKS = {"", "-", "--", "—", "na", "n/a", "nan", "none", "null"}
_NOTE = re.compile(r"[#*†¹²³⁴]|//|```|(notes?|sources?)[ :]|注", re.IGNORECASE)
_NOT_DATA = re.compile(r"#(?!DIV/|N/A|NAME\?|NUM!|REF!|VALUE!|##)|(grand )?totals?:?$|[合总]计$", re.IGNORECASE)
# A title or a footnote that says one of these may change what the cells mean.
_TELLING_TEXT = re.compile(
    r"\b(local time|time ?zone|(utc|gmt) ?[-+]|radians|in feet|in miles|positive (west|south)"
    r"|(west|south) (is )?positive|utm|epsg|datum|ascending)\b|北京时间",
    re.IGNORECASE,
)


def is_blank(text: str) -> bool:
    """Whether a cell holds no value, in any of the usual ways."""
    return len(text) < 20 and plain(text).casefold() in _BLANKS


def read_table(source: TableSource, headers: Headers, said: ColumnMap | None = None) -> Table:
    """A CSV file, a workbook or a sheet. Raises ColumnError where the user must say what a column is."""
    return Table(open_sheet(source, headers, said), headers, said or ColumnMap())


def open_sheet(source: TableSource, headers: Headers, said: ColumnMap | None, data: bytes | None = None) -> Sheet:
    """The cells of a table. Its headers tell which delimiter it has, or which sheet of a workbook it is."""
    if isinstance(source, Sheet):
        return source
    return read_sheet(source, partial(_score, headers, said or ColumnMap(), file_name(split_choice(source)[0])), data)


def _score(headers: Headers, said: ColumnMap, file: str, row: Sequence[str]) -> int:
    """The number of different columns that a row would name, were it the header."""
    cells = [cell.strip() for cell in row]
    known = {meaning.name for meaning in headers.meanings(cells) if meaning} - {IGNORE}
    return len(known) + (sum(bool(said.find(file, cell)) for cell in cells) if said.said else 0)


class Table:
    """A table's columns by our names, without its title, notes and empty rows."""

    def __init__(self, sheet: Sheet, headers: Headers, said: ColumnMap) -> None:
        self.source = sheet.source
        self.warnings = list(sheet.warnings)
        self.rows: list[int] = []  # as a spreadsheet numbers them
        self.texts: dict[str, list[str]] = {}
        self.units: dict[str, str] = {}  # as written; empty where the header gives none
        self.unknown: list[str] = []  # headers
        self.settled: set[str] = set()  # columns whose unit the user has given
        self._headers, self._said, self._delimiter = headers, said, sheet.delimiter
        self._file = sheet.file or sheet.source
        self._positions: dict[str, int] = {}

        rows = enumerate(sheet.rows, 1)
        head = [(number, [cell.strip() for cell in row]) for number, row in islice(rows, TITLE_ROWS)]
        first = self._find_header([row for _, row in head])
        self._header_row, self.header = head[first]
        self.header = self.header[: max(at for at, cell in enumerate(self.header) if cell) + 1]
        body, units = head[first + 1 :], list[str]()
        if body and any(body[0][1]) and all(is_blank(cell) or is_unit(cell) for cell in body[0][1]):
            units = body.pop(0)[1]
        self.meanings = self._find_meanings(units)
        self.cells: list[list[str]] = [[] for _ in self.header]  # of every column
        self._name_telling_text(row for _, row in head[:first])
        self._name_earlier_table(head[:first])
        self._read_body(chain(body, rows))
        self._take_columns()
        self._settle_unknown()

    def place(self, index: int) -> str:
        """The file and row of an entry, for a message."""
        return at_row(self.source, self.rows[index])

    def header_of(self, name: str) -> str:
        """A column's header as the user wrote it."""
        return self.header[self._positions[name]]

    def values(self, name: str, parse: Callable[[str], T]) -> list[T]:
        """A column, parsed. An error names the first row at fault."""
        texts, parsed = self.texts[name], {}
        for text in dict.fromkeys(texts):
            try:
                parsed[text] = parse(text)
            except InputError as error:
                raise InputError(f"{self.place(texts.index(text))}, {name}: {error}", name) from None
        return [parsed[text] for text in texts]

    def number(self, name: str, text: str) -> float:
        """One cell of a column, in our unit."""
        return parse_quantity(text, self._headers.columns[name].unit, self.units[name], self._decimal_mark)

    def numbers(self, name: str) -> list[float]:
        """A column in our unit, with no cell empty."""
        return self.values(name, lambda text: self.number(name, text))

    def require_rows(self) -> None:
        """Refuse a table that is only a header."""
        if not self.rows:
            raise InputError(tr("{source} is empty: it has no rows below its header.").format(source=self.source))

    def report_unknown(self, used: Collection[str] = ()) -> None:
        """Name the columns that were left out. The caller has found a use for those in `used`."""
        if unused := [header for header in self.unknown if header not in used]:
            message = tr("{source}: these columns are unknown and were not used: {headers}.")
            self.warnings.append(message.format(source=self.source, headers=listed(unused, 20)))
            if self._said.ask_unknown:
                raise self._question(self.warnings[-1], map(self.header.index, unused))
        if self._said.ask_always:
            raise self._question("", ())

    def doubt(self, message: str, *names: str) -> ColumnError:
        """An error about some of our columns, which the user can settle by saying what they are."""
        return self._question(message, (self._positions[name] for name in names), names[0] if names else None)

    def doubt_unit(self, message: str, name: str) -> ColumnError:
        """An error that the user can settle by giving a column's unit."""
        error = self.doubt(message, name)
        error.preview = error.preview._replace(about_units=True)
        return error

    def _question(self, message: str, positions: Iterable[int], field: str | None = None) -> ColumnError:
        error = ColumnError(message, field)
        rows = [list(row) for row in islice(zip(*self.cells), _PREVIEW_ROWS)]
        error.preview = Preview(
            self.source,
            self._file,
            self._headers,
            self.header,
            rows,
            self.meanings,
            frozenset(positions),
            frozenset(self._telling()),
            frozenset(self.settled),
        )
        return error

    def _header_question(self, message: str, positions: Iterable[int], field: str | None = None) -> ColumnError:
        return self._question(f"{at_row(self.source, self._header_row)}: {message}", positions, field)

    def _find_header(self, head: list[list[str]]) -> int:
        """The row that names most columns. Where none names any, the first of full width, for the user to explain."""
        scores = [_score(self._headers, self._said, self._file, row) for row in head]
        widths = [sum(map(bool, row)) for row in head]
        ranks = scores if any(scores) else widths
        first = ranks.index(max(ranks)) if any(ranks) else None
        if first is not None and max(scores) < 2 and 2 * widths[first] < max(widths) == widths[-1]:
            first = widths.index(max(widths))  # a title with one known word, above a header with none
        if first is not None and not any(scores) and not any(widths[first + 1 :]):
            first = None  # a line of words, with nothing to ask about
        # Taking a row of values for the header would lose that row.
        if first is None or (self._is_values(head[first]) and not _score(self._headers, ColumnMap(), "", head[first])):
            names = ", ".join(name for name, column in self._headers.columns.items() if column.required) or "lon, lat"
            message = tr("{source} has no header row. Above the values, name the columns, such as {names}.")
            raise InputError(message.format(source=self.source, names=names))
        return first

    @staticmethod
    def _is_values(row: list[str]) -> bool:
        return any(re.match(r"[-+]?\d[\d.,:/-]*(?:$|[ °T])|\D*\(+[-\d]", cell) for cell in row)

    def _find_meanings(self, units: list[str]) -> list[Meaning | None]:
        """Ours, overruled by a row of units, overruled by what the user has said."""
        meanings, columns = self._headers.meanings(self.header), self._headers.columns
        for position, (header, ours) in enumerate(zip(self.header, meanings)):
            below = units[position] if position < len(units) and not is_blank(units[position]) else ""
            key = self._said.find(self._file, f"#{position + 1}") or self._said.find(self._file, header)
            name = self._said.said[key].name if key else ""
            if key and (name == IGNORE or name in columns):
                unit = self._said.use(key).unit
                self.settled.update([name] if unit else [])
                own = self._own_unit(header, name, ours)
                meanings[position] = Meaning(name, unit or below or own)
            elif key and not ours:  # or it was meant for another table with the same header
                message = tr("{source}: {name} is not a column of this table. It may have {names}.")
                raise InputError(message.format(source=self.source, name=quoted(name), names=", ".join(columns)))
            elif ours and below:
                meanings[position] = ours._replace(unit=below)
            elif not ours and header and self._said.find(self._file, ALL_UNKNOWN):
                meanings[position] = Meaning(IGNORE)
                self._said.use(self._said.find(self._file, ALL_UNKNOWN) or "")
        return meanings

    def _own_unit(self, header: str, name: str, ours: Meaning | None) -> str:
        """Naming a column does not throw away the unit in its header, as in Höhe (m)."""
        if name == IGNORE or not self._headers.columns[name].unit:
            return ""
        if ours and ours.name == name:
            return ours.unit
        words = words_of(fold(header))
        endings = (" ".join(words[start:]) for start in range(1, len(words)))
        return next(filter(is_unit, endings), "")

    def _read_body(self, rows: Iterable[tuple[int, Sequence[str]]]) -> None:
        header, width = self.header, len(self.header)
        needed = max((at for at, meaning in enumerate(self.meanings) if meaning and meaning.name != IGNORE), default=0)
        nameless = [at for at in range(1, width) if not header[at] and not self.meanings[at]]
        kept: dict[str, str] = {}  # long tables repeat their values, so each is kept once
        short, skipped, notes = [], [], []
        for number, cells in rows:
            row = [cell.strip() for cell in cells]
            if not any(row) or row[:width] == header:
                continue
            if not any(row[1:]) and _NOTE.match(row[0]):
                notes.append(row)
            elif _NOT_DATA.match(row[0]):
                skipped.append(number)
            else:
                short += [number] if len(row) <= needed else []
                row += [""] * (width - len(row))
                if stray := next(filter(None, row[width:] + [row[at] for at in nameless]), None):
                    message = tr("{place}: {value} has no header above it. Is there a comma too many in this row?")
                    raise InputError(message.format(place=at_row(self.source, number), value=quoted(stray)))
                self.rows.append(number)
                for column, cell in zip(self.cells, row):
                    if cell not in kept:
                        kept[cell] = unguarded(cell)
                    column.append(kept[cell])
        self._name_telling_text(notes)
        if skipped:
            message = tr("{source}: these rows were left out as comments or totals: {rows}.")
            rows_text = ", ".join(map(str, skipped[:20])) + ", …" * (len(skipped) > 20)
            self.warnings.append(message.format(source=self.source, rows=rows_text))
        if short:
            message = tr("{place} has fewer cells than the header. The last columns were taken as empty.")
            self.warnings.append(message.format(place=at_row(self.source, short[0])))

    def _name_telling_text(self, rows: Iterable[list[str]]) -> None:
        if telling := [text for row in rows for text in row if _TELLING_TEXT.search(text)]:
            message = tr("{source}: text outside the table was not read, though it may bear on it: {text}.")
            self.warnings.append(message.format(source=self.source, text=listed(telling)))

    def _name_earlier_table(self, above: list[tuple[int, list[str]]]) -> None:
        """Of two tables in one file, the lower may have the better header. The upper must not pass for its title."""
        filled = [(number, row) for number, row in above if any(row)]
        for (number, row), (_, below) in zip(filled, filled[1:]):
            if self._is_values(below) and _score(self._headers, self._said, self._file, row) > 1:
                message = tr("{place}: another table seems to begin here. Only the one from row {row} was read.")
                self.warnings.append(message.format(place=at_row(self.source, number), row=self._header_row))
                return

    def _take_columns(self) -> None:
        for position, meaning in enumerate(self.meanings):
            if meaning is None or meaning.name == IGNORE:
                continue
            (name, unit), cells = meaning, self.cells[position]
            if name in self._positions and self._headers.columns[name].repeats:
                self.texts[name] = ["; ".join(filter(None, pair)) for pair in zip(self.texts[name], cells)]
                continue
            if name in self._positions:
                message = tr("The columns {first} and {second} both mean {name}. Remove or rename one.")
                told = {"first": quoted(self.header_of(name)), "second": quoted(self.header[position]), "name": name}
                raise self._header_question(message.format(**told), (self._positions[name], position), name)
            self._positions[name], self.units[name], self.texts[name] = position, unit, cells
            self._check_unit(position, name, unit)

    def _check_unit(self, position: int, name: str, written: str) -> None:
        """Every word of a header that is used must be understood."""
        column, header = self._headers.columns[name], quoted(self.header[position])
        if written and column.unit:
            try:
                unit_factor(written, column.unit)
            except InputError as error:
                ask = self.doubt if "±" in fold(written) else self.doubt_unit  # no unit turns a half into a whole
                raise ask(f"{at_row(self.source, self._header_row)}: {header}: {error}", name) from None
        elif words_of(without(column.remarks, fold(written))) and not column.free_text:
            message = tr("The column {header} is marked {words}, which is not understood and may change its meaning.")
            raise self._header_question(message.format(header=header, words=quoted(written)), [position], name)

    def _settle_unknown(self) -> None:
        unknown = [at for at, meaning in enumerate(self.meanings) if meaning is None and self.header[at]]
        self.unknown = [self.header[at] for at in unknown]
        for position, header in zip(unknown, self.unknown):
            meant = self._headers.nearest(header, self._positions)
            if meant and (self._headers.columns[meant].limit or self._headers.columns[meant].required):
                message = tr("The column {header} is unknown. Did you mean {name}?")
                raise self._header_question(message.format(header=quoted(header), name=meant), [position], meant)
        if telling := self._telling():
            message = tr("These columns are not understood, and look as if they would change the plan: {headers}.")
            raise self._header_question(
                message.format(headers=listed([self.header[at] for at in telling], 20)), telling
            )
        if shortfall := self._headers.shortfall(self._positions):
            raise self._header_question(shortfall, unknown)

    def _telling(self) -> list[int]:
        """The unknown columns that look as if they bear on the answer. An empty one cannot."""
        unknown = (at for at, meaning in enumerate(self.meanings) if meaning is None and self.header[at])
        samples = {at: list(islice(filterfalse(is_blank, self.cells[at]), _SAMPLE_CELLS)) for at in unknown}
        return [at for at, cells in samples.items() if cells and self._headers.is_telling(self.header[at], cells)]

    @cached_property
    def _decimal_mark(self) -> str | None:
        """How to read 1,400 and 1.400, going by the table's other numbers."""
        columns = (texts for name, texts in self.texts.items() if self._headers.columns[name].unit)
        numbers = dict.fromkeys(chain.from_iterable(columns))
        marks = decimal_marks(numbers)
        if len(marks) != 1:
            # Semicolons are the sign of a locale in which 1.400 may be fourteen hundred.
            return "" if marks or self._delimiter == ";" else None
        mark = marks.pop()
        if grouped := next((text for text in numbers if mark not in text and is_ambiguous(text)), None):
            message = tr(
                "{source}: {value} was read as {number:g}, because other cells have {mark} as the decimal mark."
            )
            number = parse_number(grouped, mark)
            self.warnings.append(
                message.format(source=self.source, value=quoted(grouped), number=number, mark=quoted(mark))
            )
        return mark
