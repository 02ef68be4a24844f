"""One cell of the satellite table, as people type it and data sheets word it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, Callable

from ...common.i18n import tr
from ...errors import InputError
from ..parsing.quantities import parse_quantity
from ..parsing.table import is_blank
from ..parsing.text import fold, has_word, one_line, plain, quoted, without
from ..parsing.units import CURRENCIES
from .columns import COLUMNS, PRICES, REMARKS, UNITS
from .tle import parse_norad_id

_LONGEST_CELL = 200
_WIDTHS = ("swath_km", "fov_deg")

# For each choice, the words that mean it. A cell must match those of exactly one.
_CHOICES = {
    "sensor": {
        "optical": "optical|optics?|(?:multi|hyper|super)[ -]?spectral|panchromatic|pan|ms|msi|hsi|rgb|visible|vis"
        "|v?nir|swir|camera|video|push[ -]?broom|光学|全色|光谱|可见光",
        "sar": "sar|insar|radar|雷达",
    },
    "look_side": {
        "both": "both|either|dual|two[ -]sided|(?:left|right|l|r) ?(?:and|or|[&/+,]) ?(?:left|right|l|r)|双侧|左右",
        "left": "^(?:left|l)(?:[ -](?:looking|side|only))*$|^左[侧视]*$",
        "right": "^(?:right|r)(?:[ -](?:looking|side|only))*$|^右[侧视]*$",
    },
    "steering": {
        "agile": "agile|^yes$|^true$|roll ?(?:and|[&/+,]) ?pitch|pitch ?(?:and|[&/+,]) ?roll|^敏捷",
        "roll": "^(?:roll|cross[ -]track)(?:[ -]only)?$|^no$|^false$|^仅?侧摆$",
    },
    "billing": {
        "strips": "^(?:(?:per|by|whole|full) )*(?:strips?|scenes?|takes?)$|^整?条带$|^整景$",
        "ordered": "^(?:(?:per|by|ground|area) )*(?:ordered|orders?|aoi)(?: area| ground)?$|^订[单购]面积$",
    },
    "scan": {
        "both": "both|bi[ -]?directional|two[ -]way|forward ?(?:and|or|[&/+,]) ?(?:reverse|backward)|双向",
        "forward": "^forward(?:[ -]only)?$|uni[ -]?directional|one[ -]way|单向|正向",
    },
}
_NEGATION = "not?(?= )|non"
_NODES = {"ltan": "asc(?:ending)?|ltan|northbound|升交点|升轨", "ltdn": "desc(?:ending)?|ltdn|southbound|降交点|降轨"}
_CLOCK_REMARKS = r"local(?: solar| mean)*(?: time)?|m?lst|lt|node|at|on|hours|hrs|nominal|approx|about|地方时|约"
_CLOCK = re.compile(r"(\d\d?)(?:[:h]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)? *(?:([ap])\.?m\.?)?", re.ASCII)
_BOUND = (
    r"^(?:[~≈<>≤≥=. ]|up to|better than|at least|优于|不[小大低]于|[小大]于)+"  # the bound is the figure to plan with
)
_NUMBER = r"[\d.,]+"
_ALL, _ANGLES = tuple(COLUMNS), ("max_roll_deg", "max_pitch_deg")
# In turn, these take a cell down to its number and unit: the columns, a pattern and what replaces it.
_REWRITES = (
    (("max_imaging_s_per_orbit",), r"(?:/|per |an |each ) ?orbit$", ""),
    (("max_imaging_s_per_day",), r"(?:/|per |a |each ) ?day$", ""),
    (("price_per_km2",), r"(?:/|per ) ?(?:km\^?2|平方公里|平方千米)$", ""),
    (("price_per_strip",), r"(?:/|per ) ?(?:strip|take|acquisition)$", ""),
    (PRICES, rf"^(?:us(?=\$))?({CURRENCIES}) *(.*\d)$", r"\2 \1"),  # $25
    (("resolution_m",), r"\b(?:ms|multi[ -]?spectral|gsd)\b|多光谱|:", " "),
    (("max_roll_deg",), r"off[ -]nadir", " "),
    (tuple(name for name in COLUMNS if name.startswith("max_")), r"\bmax(?:imum)?\b\.?|最大", " "),
    (_ALL, r"[(\[][ ,.]*[)\]]|,$", ""),  # what is left of a remark
    (_ALL, _BOUND, ""),
    (_ALL, rf"^({_NUMBER}) *([a-z°]+) *± *{_NUMBER} *\2$", r"\1 \2"),  # 535 km ± 5 km
    (_ALL, rf"^({_NUMBER}) *± *{_NUMBER}(?= *[a-z°]*$)", r"\1"),  # 535 ± 5 km
    ((*_WIDTHS, *_ANGLES), rf"^-({_NUMBER}) *(?:°|deg|km)? *(?:to|[~/-]|\.\.+) *\+?\1(?![\d.,])", r"±\1"),  # -30 to 30
    (_ANGLES, r"^0 *(?:°|deg)? *(?:to|[~-]) *", ""),  # 0 to 30
    (
        ("swath_km", "resolution_m"),
        rf"^({_NUMBER}) *(?:(k?m) *[x×] *\1(?= *\2$)|[x×] *\1(?![\d.,]))",
        r"\1",
    ),  # a square
)
_SAME_CURRENCY = {"usd": r"\$|dollars?|美元", "eur": "€|euros?|欧元", "gbp": "£", "cny": "¥|rmb|yuan|元"}


def parse_cell(column: str, text: str) -> Any:
    """The checked value of one cell; the column's default if it is empty."""
    spec = COLUMNS[column]
    if column in ("name", "notes"):
        return one_line(text) if column == "name" else text
    if is_blank(text):
        return spec.default
    value: Any = text
    try:
        if column == "ltdn":
            return parse_clock(text)
        if column == "norad_id":
            return parse_norad_id(text)
        if spec.choices:
            value = choice(column, text) or quoted(text)
        elif spec.kind is not str:
            value = figure(column, text, lambda bare: parse_quantity(bare, UNITS[column]))
            value = int(value) if spec.kind is int and value.is_integer() else value
    except InputError as error:
        raise InputError(f"{tr(spec.label)} ({column}): {error}", column) from None
    spec.check(column, value)
    return value


def choice(column: str, text: str) -> str | None:
    """The value that the words mean, if they mean exactly one."""
    words = _folded(text)
    meant = [value for value, pattern in _CHOICES[column].items() if has_word(pattern, words)]
    return meant[0] if len(meant) == 1 and not has_word(_NEGATION, words) else None


def node_of(text: str) -> str | None:
    """ltan or ltdn, if a local time names its node."""
    words = _folded(text)
    named = [node for node, pattern in _NODES.items() if has_word(pattern, words)]
    return named[0] if len(named) == 1 else None


def parse_clock(text: str, node: str = "ltdn") -> float:
    """Hours at the descending node. A node that the text names counts for more than `node`."""
    named = node_of(text)
    words = without(f"{_CLOCK_REMARKS}|{_NODES[named]}" if named else _CLOCK_REMARKS, _folded(text))
    words = re.sub(r"± ?\d+ ?min\w*|[~≈()\[\],]|(?<![m\d])\.(?!m)", " ", words)
    words = re.sub(r"^ *([上下])午(.*)", lambda half: half[2] + ("am" if half[1] == "上" else "pm"), words)
    # 10.30 could be either 10:30 or 10:18, so decimals are refused.
    if match := _CLOCK.fullmatch(words.strip()):
        hour, part = int(match[1]), int(match[2] or 0) / 60 + float(match[3] or 0) / 3600
        shift = 12 * ((named or node) == "ltan")
        if match[4] and 1 <= hour <= 12:
            return (hour % 12 + 12 * (match[4] == "p") + shift) % 24 + part
        if not match[4] and hour + part <= 24:
            return (hour + shift) % 24 + part
    raise InputError(tr("{value} is not a time of day, such as 10:30.").format(value=quoted(text)))


def format_clock(hours: float) -> str:
    minutes, microseconds = divmod(round(hours * 3600e6) % 86_400_000_000, 60_000_000)
    seconds = f":{microseconds / 1e6:09.6f}".rstrip("0").rstrip(".") if microseconds else ""
    return f"{minutes // 60:02}:{minutes % 60:02}{seconds}"


def figure(column: str, text: str, number: Callable[[str], float]) -> float:
    """A cell such as ±7.5°, up to 45°, 60 km at nadir or $25/km². `number` reads a number and its unit."""
    try:
        values = [number(bare.removeprefix("±") if column in _WIDTHS else bare) for bare in _bare(column, text)]
    except InputError:
        if is_half(column, text):
            raise
        return number(text)  # for a message that quotes the cell as it is
    return min(values) * (2 if is_half(column, text) else 1)


def ends_of_range(text: str) -> tuple[str, str] | None:
    """The two ends of a cell such as 20–45° or 15° to 30°, each with its unit."""
    match = re.fullmatch(rf"({_NUMBER}) *(°|[a-z]*?) *(?:to|[~—-]|\.\.) *({_NUMBER}) *(°|[a-z]*)", _folded(text))
    return (match[1] + (match[2] or match[4]), match[3] + match[4]) if match else None


def lacks_unit(column: str, text: str) -> bool:
    return bool(re.fullmatch(r"[±\d.,' ]+(?:e[+-]?\d+)?", _bare(column, text)[-1]))


def is_half(column: str, text: str) -> bool:
    """Whether a width is given from the middle to each side."""
    return column in _WIDTHS and _bare(column, text)[0].startswith("±")


def has_several(column: str, text: str) -> bool:
    """Whether a resolution is given for several bands. The sharpest counts."""
    return len(_bare(column, text)) > 1


def _bare(column: str, text: str) -> list[str]:
    """The number and unit alone; one for each band of a resolution."""
    words = without(REMARKS.get(column, ""), _folded(text)).strip()
    for columns, pattern, replacement in _REWRITES:
        if column in columns:
            words = re.sub(pattern, replacement, words).strip()
    if column != "resolution_m":
        return [words]
    bands = [re.sub(_BOUND, "", band).strip() for band in re.split(r"[/;] *(?=[\d ])|, +(?=[\d ])", words)]
    unit = re.sub(r"^[\d., ]*", "", bands[-1])
    return [f"{band} {unit}" if band[-1:].isdigit() and len(bands) > 1 else band for band in bands]


def currency_warnings(texts: Iterable[str]) -> list[str]:
    """Prices are added as they stand, so they must be in one currency."""
    found = {word for text in texts for word in re.findall(CURRENCIES, _folded(text))}
    same = {word: code for word in found for code, others in _SAME_CURRENCY.items() if re.fullmatch(others, word)}
    codes = sorted({same.get(word, word).upper() for word in found})
    message = tr("The prices are in several currencies ({currencies}), and are not converted. Give them all in one.")
    return [message.format(currencies=", ".join(codes))] if len(codes) > 1 else []


def _folded(text: str) -> str:
    """Text too long for a value becomes one that nothing matches."""
    bare = plain(text)
    if len(bare) > _LONGEST_CELL:
        return "?"
    # Folding would turn a footnote mark or a power after a number into a digit of it.
    return "?" if re.search(r"\d[⁰¹²³⁴-⁹₀-₉¼½¾]", bare) else " ".join(fold(bare).split())
