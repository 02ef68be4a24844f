"""What the fields of a layer of scenes mean. As in a table, a field is recognised, or else the user is asked."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ...common.i18n import mark, tr
from ...common.names import letters
from ...errors import InputError
from ..parsing.column_map import ALL_UNKNOWN, ColumnError, ColumnMap, Preview
from ..parsing.headers import IGNORE, Column, Headers, Meaning
from ..parsing.quantities import decimal_marks, parse_quantity
from ..parsing.table import is_blank
from ..parsing.text import UTC_WORDS, fold, has_word, listed, located, parse_time, quoted, spaced, without, words_of
from ..parsing.units import MONEY, MONEY_PER_KM2, fits
from ..regions.layer import at_feature
from ..regions.scenes import field_pct, is_cloud_field

# Catalogues differ, so several fields may mean one column. Where a scene has more than one, the first alias holds.
COLUMNS = {
    "id": Column(
        mark("Scene id"),
        aliases="scene id,product id,image id,entity id,identifier,granule id",
        free_text=True,
        repeats=True,
    ),
    "taken_utc": Column(
        mark("Taken (UTC)"),
        aliases="taken,datetime,acquisition date,acquisition time,acquisition datetime,acquired,acq date,acq time,"
        "acquisitio,date acquired,sensing time,sensing date,capture date,collect date,start datetime,start utc,"
        "start time,begin position,date,time,timestamp,采集时间,成像时间",
        remarks=UTC_WORDS,
        repeats=True,
    ),
    "cloud_pct": Column(mark("Cloud"), "%", "eo cloud cover,cloud cover,cloud coverage,cloudcover,cloud", repeats=True),
    "resolution_m": Column(
        mark("Resolution"),
        "m",
        "gsd,eo gsd,resolution,spatial resolution,ground sample distance,pixel resolution,pixel size,"
        "sar resolution range,分辨率",
        repeats=True,
    ),
    "off_nadir_deg": Column(
        mark("Off nadir"), "°", "view off nadir,off nadir angle,off nadir,eo off nadir,view angle,侧摆角", repeats=True
    ),
    "incidence_deg": Column(
        mark("Incidence"), "°", "view incidence angle,incidence angle,incidence,入射角", repeats=True
    ),
    "cost": Column(mark("Cost of the whole scene"), MONEY, "scene cost,scene price,price per scene,cost per scene"),
    "price_per_km2": Column(mark("Price per km²"), MONEY_PER_KM2, "price per km2,cost per km2"),
    "min_order_km2": Column(mark("Smallest order"), "km²", "min order,min order area,min area"),
    "max_order_km2": Column(mark("Largest order"), "km²", "max order,max order area"),
    "satellite": Column(
        mark("Satellite"), aliases="platform,spacecraft,mission,constellation,collection,卫星", repeats=True
    ),
}
HEADERS = Headers(COLUMNS)
HEADERS.ignored_label = mark("Other attribute")

_MOST = {"cloud_pct": 100.0, "off_nadir_deg": 90.0, "incidence_deg": 90.0}
# An unknown field with such a word may hold a figure that no other field gives.
_TELLING = {
    ("taken_utc",): r"\w*date|\w*datum|fecha|acq\w*|时间|日期",
    ("cloud_pct",): r"\w*cloud\w*|wolken\w*|bew\w*lkung|nuages?|nubes?|nubosidad",
    ("resolution_m",): r"\w*gsd|r\w*solu\w*|res|aufl\w*sung",
    ("off_nadir_deg", "incidence_deg"): r"\w*nadir|incid\w*|angle|ona|\w*winkel",
}
_MONEY = (
    r"\w*price\w*|\w*costs?|fees?|tariff|quote|credits|eur|usd|\w*preis|kosten|prix|precio|pre[cç]o|[$€£¥]|\w*价\w*"
)
_HARMLESS = r"sun|solar|azimuth|updated?|created|ingest\w*|publi\w*|process\w*|currency|shadow|mask|url"
_PREVIEW_ROWS = 8


class Fields:
    """The columns of some scenes. Making one raises ColumnError where the user must say what a field is."""

    def __init__(self, records: Sequence[Mapping[str, Any]], source: str, said: ColumnMap) -> None:
        self._records, self._source, self._said = records, source, said
        self.warnings: list[str] = []
        self._header = list(dict.fromkeys(str(name) for record in records for name in record))
        self._given: set[str] = set()  # fields whose meaning is the user's
        self._meanings = [self._meaning(field) for field in self._header]
        self._check()

    def column(self, name: str) -> list[Any]:
        """Each scene's value, in our unit, or None."""
        values: list[Any] = [None] * len(self._records)
        for field, unit in self._fields_of(name):
            if None in values:
                values = [new if old is None else old for old, new in zip(values, self._values(name, field, unit))]
        return values

    def _meaning(self, field: str) -> Meaning | None:
        key, ours = self._said.find(self._source, field), _recognised(field)
        if key and self._said.said[key].name in (*COLUMNS, IGNORE):
            self._given.add(field)
            name, unit = self._said.use(key)
            return Meaning(name, unit or (ours.unit if ours and ours.name == name and _is_sound(ours) else ""))
        return ours or (Meaning(IGNORE) if self._said.find(self._source, ALL_UNKNOWN) else None)

    def _fields_of(self, name: str) -> list[tuple[str, str]]:
        """With their units, the surest first."""
        aliases = [letters(alias) for alias in (name, *COLUMNS[name].aliases.split(","))]
        ranks = {alias: rank for rank, alias in reversed(list(enumerate(aliases)))}
        own = [(field, one.unit) for field, one in zip(self._header, self._meanings) if one and one.name == name]
        own.sort(key=lambda pair: (pair[0] not in self._given, ranks.get(letters(pair[0]), len(aliases))))
        return [pair for pair in own if self._cells(pair[0])]

    def _cells(self, field: str) -> list[str]:
        """Those that are not blank."""
        return [text for record in self._records if not is_blank(text := _text(record.get(field)))]

    def _values(self, name: str, field: str, unit: str) -> list[Any]:
        read: list[Any]
        if name == "cloud_pct" and not unit:
            read = [
                None if math.isnan(one) else one for one in field_pct(self._records, field, self._source, self.warnings)
            ]
        else:
            read = [record.get(field) for record in self._records]
        marks = decimal_marks(value for value in read if isinstance(value, str)) if COLUMNS[name].unit else set()
        values, decimal_mark = [], marks.pop() if len(marks) == 1 else None
        for number, value in enumerate(read, 1):
            try:
                values.append(None if is_blank(_text(value)) else _parsed(name, value, unit, decimal_mark))
            except InputError as error:
                raise located(error, f"{at_feature(self._source, number)}, {field}") from None
        return values

    def _check(self) -> None:
        for field, meaning in zip(self._header, self._meanings):
            if meaning and meaning.name != IGNORE and not _is_sound(meaning):
                message = tr(
                    "The column {header} is marked {words}, which is not understood and may change its meaning."
                )
                raise self._question(message.format(header=quoted(field), words=quoted(meaning.unit)), [field])
        for name, column in COLUMNS.items():
            own = [field for field, _ in self._fields_of(name)] if not column.repeats else []
            if any(len({_text(record.get(field)) for field in own} - {""}) > 1 for record in self._records if own[1:]):
                message = tr("The columns {first} and {second} both mean {name}. Remove or rename one.")
                raise self._question(message.format(first=quoted(own[0]), second=quoted(own[1]), name=name), own)
        if telling := self._telling():
            message = tr("These columns are not understood, and look as if they would change the plan: {headers}.")
            raise self._question(message.format(headers=listed(telling, 20)), telling)
        for field in (field for field in self._header if letters(field) == "currency" and field not in self._given):
            if len(currencies := sorted(set(self._cells(field)))) > 1:
                message = tr("Prices must all be in one currency, and {header} names several: {names}.")
                raise self._question(message.format(header=quoted(field), names=listed(currencies)), [field])
        if self._said.ask_always:
            raise self._question("", [])

    def _telling(self) -> list[str]:
        """STAC's extensions, such as `s2:`, have many fields that sound like ours. Only their prices are doubted."""
        known = {meaning.name for meaning in self._meanings if meaning}
        missing = "|".join(words for names, words in _TELLING.items() if known.isdisjoint(names))
        unknown = (field for field, meaning in zip(self._header, self._meanings) if meaning is None)
        return [
            field
            for field in unknown
            if has_word(_MONEY if ":" in field or not missing else f"{_MONEY}|{missing}", spaced(field))
            and not has_word(_HARMLESS, spaced(field))
            and self._cells(field)
        ]

    def _question(self, message: str, fields: Sequence[str]) -> ColumnError:
        error = ColumnError(f"{self._source}: {message}" if message else "", "archive")
        rows = [[_text(record.get(field)) for field in self._header] for record in self._records[:_PREVIEW_ROWS]]
        doubtful, telling = (frozenset(map(self._header.index, some)) for some in (fields, self._telling()))
        error.preview = Preview(
            self._source, self._source, HEADERS, self._header, rows, self._meanings, doubtful, telling, frozenset()
        )
        return error


def of_places(said: ColumnMap) -> ColumnMap:
    """Without what is said of scenes' fields, for the reader that finds the footprints in a table."""
    return said.only(key for key, meaning in said.said.items() if meaning.name not in COLUMNS and key != ALL_UNKNOWN)


def _recognised(field: str) -> Meaning | None:
    if field.startswith("plan:"):  # of our own scenes.geojson
        return Meaning("id" if field == "plan:id" else IGNORE)
    if re.fullmatch(r"(?:cost|price)\W*(?:\w{3}|[$€£¥])? ?(?:/|per ) ?km2\W*", fold(field)):
        return Meaning("price_per_km2")
    meaning = HEADERS.match(field)
    if meaning and meaning.name == "cloud_pct" and not re.search(r"[(\[]", field):
        return Meaning("cloud_pct")  # its values tell whether they are fractions
    return meaning or (Meaning("cloud_pct") if is_cloud_field(field) else None)


def _is_sound(meaning: Meaning) -> bool:
    column = COLUMNS[meaning.name]
    if column.unit:
        return fits(meaning.unit, column.unit)
    return column.free_text or not words_of(without(column.remarks, fold(meaning.unit)))


def _text(value: Any) -> str:
    return "" if value is None else str(value)


def _parsed(name: str, value: Any, unit: str, decimal_mark: str | None) -> Any:
    column = COLUMNS[name]
    if not column.unit:
        text = str(int(value)) if isinstance(value, float) and value.is_integer() else str(value).strip()
        return parse_time(text) if name == "taken_utc" else text
    number = parse_quantity(str(value), column.unit, unit, decimal_mark if isinstance(value, str) else ".")
    if name in ("off_nadir_deg", "incidence_deg"):
        number = abs(number)  # some catalogues give the side as a sign
    if not 0 <= number <= _MOST.get(name, 1e15):
        message = tr("{value} must be from 0 to {most:g}.")
        raise InputError(message.format(value=quoted(value), most=_MOST.get(name, 1e15)))
    return number if number or name not in ("resolution_m", "max_order_km2") else None
