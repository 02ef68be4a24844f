"""Which acquired scenes count as imaged ground, going by their attributes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...common.i18n import tr
from ...errors import InputError
from ..parsing.quantities import parse_number
from ..parsing.table import is_blank
from ..parsing.text import has_word, located, quoted, spaced
from .layer import at_feature, at_features

_CLOUD = re.compile(
    r"(?:(?:eo|s2|tile|scene|total|mean|estimated) )*"
    r"(?:(?:clouds?|cloudy pixel|cloudiness) ?(?:cover(?:age)?|cov|cvr)? ?"
    r"(?:pct|perc?|percent(?:age)?|%|fraction)?|cc|云量 ?%?)"
)
_PER_CENT = "eo|pct|perc?|percent(?:age)?|%"
# Our own strips carry the cloud that was expected, not what was seen. Their status says how they came back.
_OF_OUR_STRIPS = ("gained_km2", "status")
_NOT_IMAGED = ("cloudy", "missed")


def scene_fields(names: Iterable[str]) -> list[str]:
    """The attributes that `clear_scenes` looks at."""
    return [name for name in names if has_word(r"cloud\w*|^cc$|云量", spaced(str(name))) or name in _OF_OUR_STRIPS]


def is_cloud_field(name: str) -> bool:
    """Whether it is surely the cloud cover of a whole scene."""
    return bool(_CLOUD.fullmatch(spaced(name)))


def clear_scenes(
    scenes: Sequence[Mapping[str, Any]], max_cloud_pct: float, source: str, warnings: list[str]
) -> list[bool]:
    """For each scene, whether it counts. Those that do not are named in a warning."""
    names = scene_fields(dict.fromkeys(name for scene in scenes for name in scene))
    if "gained_km2" in names:
        clear = [scene.get("status") not in _NOT_IMAGED for scene in scenes]
        message = tr("{place}: a strip that was cloudy or missed does not count as acquired.")
    else:
        clear = [not cloud_pct > max_cloud_pct for cloud_pct in _cloud_pct(scenes, names, source, warnings)]
        message = tr("{place}: a scene with more than {limit:g} % cloud was left out. Its ground is still wanted.")
    if numbers := [number for number, counts in enumerate(clear, 1) if not counts]:
        warnings.append(message.format(place=at_features(source, numbers), limit=max_cloud_pct))
    return clear


def _cloud_pct(scenes: Sequence[Mapping[str, Any]], names: list[str], source: str, warnings: list[str]) -> list[float]:
    """NaN where a scene does not say."""
    names = [name for name in names if name not in _OF_OUR_STRIPS]
    known = [name for name in names if is_cloud_field(name)]
    if not known:
        if names:
            message = tr("{source}: {field} was not understood as cloud cover, so every scene counts as clear.")
            warnings.append(message.format(source=source, field=quoted(names[0])))
        return [math.nan] * len(scenes)
    known.sort(key=lambda name: not has_word(_PER_CENT, spaced(name)))
    cloud_pct = [math.nan] * len(scenes)
    for field in known:  # scenes from several catalogues name it differently
        if any(map(math.isnan, cloud_pct)):
            values = field_pct(scenes, field, source, warnings)
            cloud_pct = [value if math.isnan(found) else found for found, value in zip(cloud_pct, values)]
    if unstated := [number for number, value in enumerate(cloud_pct, 1) if math.isnan(value)]:
        message = tr("{place}: a scene that does not state its cloud counts as clear.")
        warnings.append(message.format(place=at_features(source, unstated)))
    return cloud_pct


def field_pct(scenes: Sequence[Mapping[str, Any]], field: str, source: str, warnings: list[str]) -> list[float]:
    """Each scene's cloud in per cent, or NaN. A field with no unit and no value above 1 holds fractions."""
    values = [_number(scene.get(field), field, at_feature(source, number)) for number, scene in enumerate(scenes, 1)]
    most = max((value for value in values if not math.isnan(value)), default=0)
    per_cent = has_word(_PER_CENT, spaced(field)) or any("%" in str(scene.get(field)) for scene in scenes)
    if 0 < most <= 1 and not per_cent:
        message = tr("{source}: no value of {field} is above 1, so they were read as fractions.")
        warnings.append(message.format(source=source, field=quoted(field)))
        return [round(100 * value, 9) for value in values]
    return values


def _number(value: Any, field: str, place: str) -> float:
    if value is None or is_blank(str(value)):
        return math.nan
    try:
        number = parse_number(str(value).rstrip("% ").replace(",", "."))
    except InputError as error:
        raise located(error, f"{place}, {field}") from None
    return number if number >= 0 else math.nan  # catalogues write -1 for unknown
