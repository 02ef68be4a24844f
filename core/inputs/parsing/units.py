"""Units as people write them, and what they are worth in ours."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from ...common.i18n import tr
from ...errors import InputError
from .text import fold, quoted, words_of

MONEY, MONEY_PER_KM2 = "¤", "¤/km²"  # in any one currency
CURRENCIES = "usd|eur|gbp|cny|rmb|jpy|krw|inr|cad|aud|chf|brl|dollars?|euros?|yuan|美元|欧元|元|[$€£¥]"
EAST, NORTH = "°E", "°N"  # of longitudes and latitudes

_RADIAN_DEG = 180 / math.pi
# For each unit that we use, the size of others in it.
_FACTORS = {
    "km": {"km": 1.0, "m": 0.001, "mi": 1.609344, "nmi": 1.852},
    "m": {"m": 1.0, "cm": 0.01, "km": 1000.0, "ft": 0.3048},
    "km²": {"km²": 1.0, "ha": 0.01, "m²": 1e-6, "mi²": 2.589988110336},
    "s": {"s": 1.0, "ms": 0.001, "min": 60.0, "h": 3600.0},
    "°": {"°": 1.0, "rad": _RADIAN_DEG, "mrad": _RADIAN_DEG / 1000},
    EAST: {"°": 1.0, "°E": 1.0, "°W": -1.0, "rad": _RADIAN_DEG},
    NORTH: {"°": 1.0, "°N": 1.0, "°S": -1.0, "rad": _RADIAN_DEG},
    "km/s": {"km/s": 1.0, "m/s": 0.001},
    "°/s": {"°/s": 1.0, "°/min": 1 / 60, "rad/s": _RADIAN_DEG},
    "°/s²": {"°/s²": 1.0, "rad/s²": _RADIAN_DEG},
    "%": {"%": 1.0, "fraction": 100.0, "okta": 12.5, "tenths": 10.0},
    MONEY: {"¤": 1.0},
    MONEY_PER_KM2: {"¤": 1.0, "¤/km²": 1.0, "¤/ha": 100.0},
}
_SPELLINGS = {
    "km": "kilomet(er|re)s?|千米|公里",
    "cm": "centimet(er|re)s?|厘米",
    "m": "met(er|re)s?|米",
    "mi": "miles?",
    "ft": "feet",
    "°": "deg(ree)?s?|度",
    "rad": "radians?",
    "s": "sec(ond)?s?|秒|south",
    "w": "west",
    "min": "mins|minutes?|分钟",
    "h": "hours?|hrs?",
    "%": "pct|percent(age)?",
    "fraction": "01",
    "okta": "o[kc]tas?",
    "ha": "hectares?",
    "¤": CURRENCIES,
    "": "per|px|pixel|east|north|±",
}


def _key(words: Iterable[str]) -> str:
    """Alike for all spellings of a unit."""
    parts = []
    for word in words:
        stem, power = (word[:-1], "2") if word.endswith("2") else (word, "")
        parts.append(next((unit for unit, other in _SPELLINGS.items() if re.fullmatch(other, stem)), stem) + power)
    return "/".join(filter(None, parts))


def _key_of(text: str) -> str:
    squared = re.sub(r"^(?:sq(?:uare)?\.? ?|平方)(\w+)$", r"\g<1>2", fold(text.replace("²", "2")).strip())
    return _key(words_of(squared))


_BY_KEY = {unit: {_key_of(other): size for other, size in sizes.items()} for unit, sizes in _FACTORS.items()}
_KEYS = {key for sizes in _BY_KEY.values() for key in sizes}


def is_unit(text: str) -> bool:
    """Whether the text is any unit that we know."""
    return _key_of(text) in _KEYS


def units_for(unit: str) -> list[str]:
    """The units that can be converted to ours."""
    return list(_FACTORS.get(unit, ()))


def fits(written: str, unit: str) -> bool:
    """Whether the written unit can be converted to ours. No unit at all fits any."""
    return not written or _key_of(written) in _BY_KEY.get(unit, ())


def unit_factor(written: str, unit: str) -> float:
    """What a value in the written unit is multiplied by to give `unit`."""
    if "±" in fold(written) and not unit.startswith("°"):
        raise InputError(tr("With ±, this is a half width or a tolerance. Give the whole value."))
    try:
        return _BY_KEY[unit][_key_of(written)]
    except KeyError:
        message = tr("{unit} is not a unit that fits here. Use one of {units}.")
        raise InputError(message.format(unit=quoted(written), units=", ".join(units_for(unit)))) from None
