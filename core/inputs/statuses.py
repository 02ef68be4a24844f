"""The statuses of strips or orders from a table, such as an edited schedule or order sheet."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from ..campaign.campaign import STATUS_NAMES, Campaign, order_list, unknown_status
from ..common.i18n import mark, tr
from ..common.names import id_list, letters
from ..errors import InputError
from ..model import ORDER_PREFIX, Order, Strip
from .parsing.column_map import ColumnMap
from .parsing.headers import Column, Headers
from .parsing.quantities import parse_number
from .parsing.table import Table, TableSource, read_table
from .parsing.text import UTC_WORDS, located, one_line, parse_time, quoted
from .takes import OUR_COLUMNS

_COLUMNS = {
    "id": Column(mark("Strip"), aliases="strip,strip id,order,order id", required=True),
    "status": Column(mark("Status"), aliases="strip status,order status", required=True),
    "locked": Column(mark("Locked")),
    "satellite": Column(mark("Satellite"), free_text=True),
    "start_utc": Column(mark("Start (UTC)"), remarks=UTC_WORDS),
}
_OF_ORDERS = {"max_incidence_deg", "max_incid", "max_cloud_pct", "max_cloud", "billed_km2", "billing", "scene", "file"}
_HEADERS = Headers(_COLUMNS, harmless=(OUR_COLUMNS | _OF_ORDERS) - set(_COLUMNS))
_ORDER_ID = re.compile(r"ord(?:er)?[ _‐–-]*([0-9]{1,9})")
_SAME_DAY = timedelta(days=1)
_LOCKED = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False, "": None}


def read_statuses(source: TableSource, said: ColumnMap | None = None) -> Table:
    """A table with `id` and `status`, and perhaps `locked`, for `with_statuses`."""
    table = read_table(source, _HEADERS, said)
    table.report_unknown()
    return table


def parse_id(text: str) -> int:
    """A spreadsheet may have made 3.0 of 3."""
    if not text.strip():
        raise InputError(tr("The id is empty."))
    number = parse_number(text.strip().removeprefix("#"))
    if not number.is_integer():
        raise InputError(tr("{value} is not a strip's id, which is a whole number.").format(value=quoted(text)))
    return int(number)


def parse_order_id(text: str) -> str:
    """As ORD-3, whatever its case and dash. A number alone is an order's too."""
    found = _ORDER_ID.fullmatch(one_line(text).casefold()) or re.fullmatch(r"([0-9]{1,9})(?:\.0*)?", text.strip())
    if not found:
        raise InputError(tr("{value} is not an order's id, such as ORD-3.").format(value=quoted(text)))
    return f"{ORDER_PREFIX}{int(found[1])}"


def with_statuses(campaign: Campaign, table: Table) -> Campaign:
    """What the table leaves out keeps its status. Raises InputError, with the row, for an unknown id or status."""
    by_order = "order" in table.header_of("id").casefold()  # then even a number alone is not a strip's
    ids, given = table.values("id", parse_order_id if by_order else parse_any_id), table.values("status", _status)
    locks = table.values("locked", _locked) if "locked" in table.texts else [None] * len(ids)
    statuses, locked = dict[object, str](), []
    for index, (key, status, lock) in enumerate(zip(ids, given, locks)):
        try:
            item = campaign.order(key) if isinstance(key, str) else campaign.strip(key)
            _check_same(item, {name: texts[index] for name, texts in table.texts.items()})
            if status and statuses.setdefault(key, status) != status:
                message = tr("{name} is {status} here, and {other} in an earlier row.")
                raise InputError(message.format(name=_name(item), status=status, other=statuses[key]))
            if lock is not None and isinstance(item, Order):
                raise InputError(tr("Only a strip can be locked. Leave that cell empty for an order."))
        except InputError as error:
            raise located(error, table.place(index)) from None
        locked += [replace(item, locked=lock)] if lock is not None and isinstance(item, Strip) else []
    warnings, blank = list(table.warnings), set(ids) - set(statuses)
    if strips := [key for key in blank if isinstance(key, int)]:
        message = tr("{source} gives no status for these strips, which keep theirs: {ids}.")
        warnings.append(message.format(source=table.source, ids=id_list(strips)))
    if orders := [campaign.order(key) for key in blank if isinstance(key, str)]:
        message = tr("{source} gives no status for these orders, which keep theirs: {ids}.")
        warnings.append(message.format(source=table.source, ids=order_list(orders)))
    if not ids:
        warnings.append(tr("{source} has no rows, so no status was changed.").format(source=table.source))
    return campaign.with_strips(locked).with_statuses(statuses).noting(warnings=warnings)


def parse_any_id(text: str) -> int | str:
    """A strip's number, or an order's id."""
    return parse_order_id(text) if text.strip().casefold().startswith("ord") else parse_id(text)


def _name(item: Strip | Order) -> str:
    return item.id if isinstance(item, Order) else tr("Strip {id}").format(id=item.id)


def _check_same(item: Strip | Order, row: dict[str, str]) -> None:
    """Every campaign's ids start from 1, so another plan's schedule would fit by its ids alone."""
    start_utc, other = item.start_utc, ""
    if start_utc is None:  # a scene without a date
        return
    if (name := row.get("satellite")) and letters(name) != letters(item.satellite):
        other = "satellite"
    with suppress(InputError):  # a spreadsheet may have mangled the time, which is only a check
        if (time := row.get("start_utc")) and abs(parse_time(time) - start_utc) > _SAME_DAY:
            other = "start_utc"
    if other:
        message = tr(
            "{name} is taken by {satellite} at {time:%Y-%m-%d %H:%M} UTC, but {column} is {value} here. "
            "If this is not another plan's table, remove that column."
        )
        told = {"satellite": item.satellite, "time": start_utc, "column": other, "value": quoted(row[other])}
        raise InputError(message.format(name=_name(item), **told))


def _status(text: str) -> str:
    """As files have it, or as the dock shows it in the user's language. An empty cell stays empty."""
    word = one_line(text).casefold()
    known = {"": "", **{tr(name).casefold(): status for status, name in STATUS_NAMES.items()}}
    if word not in known and word not in STATUS_NAMES:
        raise InputError(unknown_status(one_line(text)[:60]))
    return word if word in STATUS_NAMES else known[word]


def _locked(text: str) -> bool | None:
    if (word := one_line(text).casefold()) not in _LOCKED:
        raise InputError(tr("{value} is neither true nor false.").format(value=quoted(text)))
    return _LOCKED[word]
