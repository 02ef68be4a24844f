"""Text and times as people write them, whatever the machine's locale and time zone."""

from __future__ import annotations

import codecs
import copy
import json
import os
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any, Union

from ...common.i18n import tr
from ...common.limits import MAX_FILE_BYTES
from ...common.times import as_utc
from ...errors import InputError

PathLike = Union[str, "os.PathLike[str]"]

UTC_WORDS = "utcg?|gmt|z|iso(?: ?8601)?"  # may stand beside the header of a time

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What word processors, web pages and Chinese keyboards put in place of ASCII.
_PLAIN = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},
    **dict.fromkeys(map(ord, "\t\u00a0\u2007\u2009\u202f\u3000"), ord(" ")),
    **dict.fromkeys(map(ord, "\u2010\u2011\u2013\u2212"), ord("-")),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\ufeff")),
}
MONTH_NAMES = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
_TIME = re.compile(
    r"(?:(?P<year>\d{4})(?:[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)|[-:](?P<ordinal>\d{3})(?::(?=\d\d:))?|(?P<packed>\d{4}))"
    r"|(?P<year_last>(?:\d\d?|[A-Z]{3,9})[-/. ](?:\d\d?|[A-Z]{3,9}),?[-/. ]\d{4}))"
    r"(?:(?:T| +|(?<=\d{3}:))(?P<hour>\d\d|\d(?=:))(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:[.,]\d+)?))?)?"
    r" *(?P<half>[AP]M)? *(?:UTC|GMT)?(?:(?P<sign>[+-])(?P<zone_h>\d\d?)(?::?(?P<zone_min>[0-5]\d))?)?)? *(?:Z|UTC)?",
    re.ASCII,
)


def file_name(path: PathLike) -> str:
    return os.path.basename(os.path.normpath(path))


def split_choice(path: PathLike, option: str = "layername") -> tuple[str, str]:
    """A path and what it picks within its file, as QGIS writes it: `file.gpkg|layername=roads`."""
    file, _, choice = os.fspath(path).partition(f"|{option}=")
    return file, choice


def read_bytes(path: PathLike, first: int | None = None) -> bytes:
    """The whole file, or the first bytes of one of any size."""
    try:
        with open(path, "rb") as file:
            if first is not None:
                return file.read(first)
            # A pipe has no size, so the read is bounded too.
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > MAX_FILE_BYTES else file.read(-1 if size else MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(tr("{path}: there is no such file.").format(path=path)) from None
    except (OSError, ValueError) as error:
        reason = tr("it is a folder") if os.path.isdir(path) else getattr(error, "strerror", error)
        raise unreadable(path, reason) from None
    check_size(max(size, len(data)), file_name(path))
    return data


def unreadable(source: PathLike, reason: object) -> InputError:
    """The error for a file that cannot be opened or unpacked."""
    return InputError(tr("{path} cannot be read: {reason}.").format(path=source, reason=reason))


def check_size(size_bytes: int, source: str) -> None:
    if size_bytes > MAX_FILE_BYTES:
        message = tr("{source} is larger than {size} MB. Save just the part that you need.")
        raise InputError(message.format(source=source, size=MAX_FILE_BYTES >> 20))


def read_text(path: PathLike, warnings: list[str] | None = None) -> str:
    return decode(read_bytes(path), file_name(path), warnings)


def prj_beside(path: Path) -> str:
    """The text of the .prj file that goes with a grid or a table, or nothing."""
    return next((read_text(file) for file in map(path.with_suffix, (".prj", ".PRJ")) if file.is_file()), "")


def decode(data: bytes, source: str, warnings: list[str] | None = None) -> str:
    """Unicode, GBK or Windows-1252, with lines that end in \\n. A code page is a guess, so it is noted."""
    if data.startswith((b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")):
        message = tr("{source} is a workbook or an archive, not text. Save it as CSV, or unpack it.")
        raise InputError(message.format(source=source))
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:400].rstrip(b"\0"):
        encoding = "utf-16-be" if data[:400:2].count(0) > data[1:400:2].count(0) else "utf-16-le"
    try:
        text: str | None = data.decode(encoding)
    except UnicodeDecodeError:
        text = None
        if encoding == "utf-8" and not data.startswith(codecs.BOM_UTF8):
            text, encoding = _decode_code_page(data)
            if warnings is not None:
                message = tr(
                    "{source} is not sound UTF-8, and was read as {encoding}. If names look wrong, save it as UTF-8."
                )
                warnings.append(message.format(source=source, encoding=encoding))
    if text is not None:
        text = text.rstrip("\0\x1a").replace("\ufeff", "")
    if text is None or "\0" in text:
        raise InputError(tr("{source} is not a text file, or is damaged.").format(source=source))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decode_code_page(data: bytes) -> tuple[str, str]:
    damaged = data.decode("utf-8", "replace")
    if 4 * damaged.count("\ufffd") < len(re.findall(r"[^\0-\x7f]", damaged)):
        return damaged, "UTF-8"
    if declared := re.match(rb"\s*<\?xml[^>]+encoding=.([\w-]+)", data):
        with suppress(LookupError, ValueError):
            return data.decode(declared[1].decode()), declared[1].decode()
    western = data.decode("cp1252", "replace"), "Windows-1252"
    try:
        text = data.decode("gb18030")
    except UnicodeDecodeError:
        return western
    # Accented Latin text can pass for GBK, but gives rare characters, or lone ones inside words.
    wide = re.findall(r"[^\0-\x7f]", text)
    rare = "".join(wide).encode("gb2312", "replace").count(b"?")
    lone = len(re.findall(r"(?<=[A-Za-z])[\u4e00-\u9fff](?=[a-z])|(?<=[a-z])[\u4e00-\u9fff](?![^\0-\x7f])", text))
    return (text, "GBK") if 2 * (rare + lone) < len(wide) else western


def plain(text: str) -> str:
    """Trimmed, with ASCII in place of its look-alikes."""
    return text.translate(_PLAIN).strip()


def fold(text: str) -> str:
    """In lower case, without look-alikes or footnote marks."""
    text = re.sub(r"(?i)((?:per|/) ?km)²", r"\g<1>2", text)
    text = re.sub(r"(?<![sc^])[¹²³⁴*†]+\s*$", "", text)
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text)).casefold()
    return re.sub(r"\b(?:sq\.?|square) ?(?:km|kilomet(?:er|re)s?)\b", "km2", re.sub(r"\+ ?/? ?[-−]", "±", text))


def words_of(text: str) -> list[str]:
    """The words of a header or a unit. A sign such as ° or % is a word of its own."""
    return re.findall(r"[^\W_]+|[°%±$€£¥¤]", text.replace("^", ""))


def spaced(text: str) -> str:
    """Folded words with one space between them, whether they were written decimalLatitude or LAT_DEC."""
    return " ".join(words_of(fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200]))))


def without(remarks: str, text: str) -> str:
    """Folded text, less the whole words that match a pattern."""
    return re.sub(rf"(?<![a-z])(?:{remarks})(?![a-z])", " ", text) if remarks else text


def has_word(pattern: str, text: str) -> bool:
    """Whether folded text has a whole word that matches a pattern."""
    return without(pattern, text) != text


def one_line(text: str) -> str:
    """A name without line breaks, odd spaces or control codes, which no output format could carry."""
    return " ".join(re.sub(r"\x1b\[[\d;]*m|[\0-\x08\x0e-\x1b\x7f\u200b\ud800-\udfff]", "", text).split())


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = one_line(str(value)[:200])
    return f"“{text[:57]}…”" if len(text) > 60 else f"“{text}”"


def listed(values: Sequence[object], most: int = 5) -> str:
    """The first few of a user's values."""
    return ", ".join(map(quoted, values[:most])) + (", …" if values[most:] else "")


def located(error: InputError, place: str) -> InputError:
    """The same error, with the file or row in front."""
    placed = copy.copy(error)
    placed.args = (f"{place}: {error}",)
    return placed


def at_line(source: str, line: int) -> str:
    return tr("{source}, line {line}").format(source=source, line=line)


def parse_json(text: str, source: str) -> list[Any]:
    """The values in a JSON text: one, or several in a row."""
    decoder, space = json.JSONDecoder(strict=False), re.compile(r"[\s\x1e]*")
    values, position = [], 0
    try:
        while (position := space.match(text, position).end()) < len(text):  # type: ignore[union-attr]
            value, position = decoder.raw_decode(text, position)
            values.append(value)
    except json.JSONDecodeError as error:
        message = tr("{place}: the JSON is broken or cut short at column {column} ({reason}).")
        raise InputError(
            message.format(place=at_line(source, error.lineno), column=error.colno, reason=error.msg)
        ) from None
    except (RecursionError, ValueError):
        raise InputError(tr("{source} is not a text file, or is damaged.").format(source=source)) from None
    return values


def parse_time(text: str) -> datetime:
    """ISO 8601 and its everyday spellings, as UTC. A time without an offset is UTC."""
    match = _TIME.fullmatch(plain(text).upper())
    try:
        if match:
            return _date(match) + _time_of_day(match)
    except (ValueError, OverflowError):
        pass
    message = tr("{value} is not a date and time. Write it year first, such as 2025-06-21 or 2025-06-21T08:30Z.")
    raise InputError(message.format(value=quoted(text)))


def time_precision(text: str) -> str:
    """The smallest part that a time gives: day, minute, second or fraction. An hour alone counts as a minute."""
    match = _TIME.fullmatch(plain(text).upper())
    if not match or not match["hour"]:
        return "day"
    return "minute" if not match["second"] else "second" if match["second"].isdigit() else "fraction"


def _date(match: re.Match[str]) -> datetime:
    if match["ordinal"]:
        date = datetime(int(match["year"]), 1, 1, tzinfo=timezone.utc) + timedelta(int(match["ordinal"]) - 1)
        if date.year != int(match["year"]):
            raise ValueError
        return date
    if match["year_last"]:
        day, month, year = re.findall(r"\w+", match["year_last"])
        if day.isalpha() or (month.isdigit() and int(month) > 12):
            day, month = month, day
        if month.isalpha():
            month = str([name.startswith(month) for name in MONTH_NAMES.split()].index(True) + 1)
        elif "." not in match["year_last"] and int(month) != int(day) <= 12:
            raise ValueError  # 03/11/2022 is in March or in November
    elif match["packed"]:
        year, month, day = match["year"], match["packed"][:2], match["packed"][2:]
    else:
        year, month, day = match.group("year", "month", "day")
    return datetime(int(year), int(month), int(day), tzinfo=timezone.utc)


def _time_of_day(match: re.Match[str]) -> timedelta:
    hour, minute, zone_h, zone_min = (int(match[name] or 0) for name in ("hour", "minute", "zone_h", "zone_min"))
    second = float((match["second"] or "0").replace(",", "."))
    if (hour, minute, second) > (24, 0, 0) or minute > 59 or second >= 61 or zone_h > 14:
        raise ValueError
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError
        hour = hour % 12 + 12 * (match["half"] == "PM")
    zone = timedelta(hours=zone_h, minutes=zone_min)
    return timedelta(hours=hour, minutes=minute, seconds=second) + (zone if match["sign"] == "-" else -zone)


def format_time(moment: datetime) -> str:
    """ISO 8601 with Z, to the nearest millisecond."""
    rounded = as_utc(moment) + timedelta(microseconds=500)
    return rounded.isoformat(timespec="milliseconds").replace("+00:00", "Z")
