"""Rows of cells, before any is understood: from CSV as spreadsheets save it, or from a workbook."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Callable

from ...common.i18n import tr
from ...common.limits import MAX_FILE_BYTES
from ...errors import InputError
from .text import PathLike, decode, file_name, listed, quoted, read_bytes, split_choice
from .workbooks import is_workbook, read_workbook

TITLE_ROWS = 50  # the header is looked for among so many
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")

Score = Callable[[Sequence[str]], int]  # how much a row looks like the header

_FORMULA = re.compile(r"'*\s*[=+\-@#]|'*[\t\r]")


@dataclass(frozen=True)
class Sheet:
    """Text in rows, from a file or a layer. The rows of a file can be gone through only once."""

    source: str  # its name in messages
    rows: Iterable[Sequence[str]]
    delimiter: str = ","
    warnings: Sequence[str] = ()
    file: str = ""  # its file's name, where `source` says more


def read_sheet(path: PathLike, score: Score, data: bytes | None = None) -> Sheet:
    """A CSV file, or the sheet of a workbook that scores best. `book.xlsx|layername=NAME` picks a sheet.

    `data` is the file's content, if the caller has already read it.
    """
    file, title = split_choice(path)
    source, data, warnings = file_name(file), read_bytes(file) if data is None else data, list[str]()
    if is_workbook(file, data):
        return _best_sheet(read_workbook(file, data), source, title, score)
    text = decode(data, source, warnings)
    if not text.strip():
        raise InputError(tr("{source} is empty.").format(source=source))
    if title:
        raise InputError(tr("{source} is not a workbook, so it has no sheets to choose from.").format(source=source))
    return Sheet(source, *split_cells(text, source, score), warnings)


def _best_sheet(sheets: dict[str, list[list[str]]], file: str, title: str, score: Score) -> Sheet:
    if title and title not in sheets:
        message = tr("{source} has no sheet {sheet}. It has {names}.")
        raise InputError(message.format(source=file, sheet=quoted(title), names=listed(list(sheets), 20)))
    chosen = title or max(sheets, key=lambda name: max(map(score, sheets[name][:TITLE_ROWS])))
    warnings = []
    if not title and (others := [name for name in sheets if name != chosen]):
        message = tr("{source}: only the sheet {sheet} was read, and not {others}.")
        warnings.append(message.format(source=file, sheet=quoted(chosen), others=listed(others)))
    return Sheet(f"{file}, {chosen}" if len(sheets) > 1 else file, sheets[chosen], ",", warnings, file)


def split_cells(text: str, source: str, score: Score) -> tuple[Iterator[list[str]], str]:
    """Rows of cells, and the delimiter: the one under which an early row has the best score as a header."""
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), MAX_FILE_BYTES)))  # a cell may hold a whole border
    head = text[:50_000].split("\n")[:TITLE_ROWS]

    def best(delimiter: str) -> tuple[int, int]:
        """A header that nobody knows scores nothing, so the one with more cells wins a tie."""
        lines = (line for line in head if re.search(r"[^\W\d]", line))
        rows = [next(csv.reader([line], delimiter=delimiter)) for line in lines]
        scores = [score(row) for row in rows]
        top = max(scores, default=0)
        return top, len(rows[scores.index(top)]) if top else max(map(len, rows[:2]), default=0)

    def rows() -> Iterator[list[str]]:
        ended = False

        def lines() -> Iterator[str]:
            nonlocal ended
            yield from io.StringIO(text)
            ended = True

        reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
        number = 0
        try:
            for row in reader:
                if ended:  # the reader ran out of text in mid-row
                    raise csv.Error
                number += 1
                yield row
        except csv.Error:
            message = tr("{place}: a quotation mark is not closed.")
            raise InputError(message.format(place=at_row(source, number + 1))) from None

    delimiter = max(",;\t|", key=best)
    return rows(), delimiter


def at_row(source: str, row: int) -> str:
    return tr("{source}, row {row}").format(source=source, row=row)


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """CSV in which no text can run as a formula or pass for a comment."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row] for row in rows
    )
    return stream.getvalue()


def csv_bytes(text: str) -> bytes:
    """Excel reads UTF-8 only after a byte-order mark; plain ASCII goes without, to suit other programs."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def unguarded(cell: str) -> str:
    """Without the apostrophe that `csv_text` puts in front of a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
