"""What the readers of vector formats take and give."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable, NamedTuple

from shapely.geometry.base import BaseGeometry

from ...common.i18n import tr
from ...common.limits import MAX_SITES
from ...common.monitor import Monitor
from ...errors import InputError
from ..parsing.column_map import ColumnMap


class Feature(NamedTuple):
    """A shape and its attributes."""

    fields: dict[str, Any]
    geometry: BaseGeometry
    notes: frozenset[str] = frozenset()  # sentences, with a {place}, on how it was read


@dataclass(frozen=True)
class Layer:
    """One data set of a file, which is read only if it is chosen."""

    name: str
    read: Callable[[list[str]], list[Feature]]  # in its own coordinates; the list gains warnings
    crs: str = ""  # as stated
    lon_lat_by_default: bool = False
    may_hold_polygons: bool = True
    remarks: Sequence[str] = ()  # warnings, should it be chosen


@dataclass(frozen=True)
class Reading:
    """The user's choices on how vector files are read."""

    crs: str | None = None  # of a file that states none
    borrowed_crs: bool = False  # it was given for another file, so it may not be meant for this
    buffered: bool = False  # points and lines are wanted too
    corridors: bool = False  # closed lines stay lines
    scenes: bool = False  # their cloud cover will be used
    attribute: str = ""  # that will be used besides the name
    said: ColumnMap | None = None
    monitor: Monitor = Monitor()
    archive: bool = False  # they are scenes to choose from, so their ids and all their fields will be used


def check_site_count(count: int, buffered: bool, source: str) -> None:
    """Refuse more features than can be buffered and planned, before the work begins."""
    if buffered and count > MAX_SITES:
        message = tr("{source} has {count:,} features, and at most {limit:,} can take a buffer. Plan them in parts.")
        raise InputError(message.format(source=source, count=count, limit=MAX_SITES))


def at_feature(source: str, number: int) -> str:
    return tr("{source}, feature {number}").format(source=source, number=number)


def at_features(source: str, numbers: Sequence[int]) -> str:
    """The first of several features, and how many more there are."""
    place, more = at_feature(source, numbers[0]), len(numbers) - 1
    return tr("{place} and {count} more").format(place=place, count=more) if more else place
