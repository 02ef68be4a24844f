"""Cloud cover from a table with one row for each time and grid node, or from a raster file."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from datetime import datetime

import numpy as np

from ..common.i18n import mark, tr
from ..common.limits import MAX_CLOUD_VALUES
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import Clouds, Region
from ..orbits.propagation import DAY_S
from .parsing.column_map import ColumnMap
from .parsing.headers import Column, Headers
from .parsing.table import Table, TableSource, is_blank, open_sheet, read_table
from .parsing.text import UTC_WORDS, PathLike, file_name, parse_time, time_precision
from .parsing.units import EAST, NORTH
from .rasters.files import is_raster, open_rasters
from .sky.cloud_raster import raster_clouds
from .sky.located_blocks import with_locations
from .sky.periods import are_months, month_count, month_times

_HEADERS = Headers(
    {
        "time_utc": Column(
            mark("Time (UTC)"), "", "time,date,datetime,timestamp,valid time", required=True, remarks=UTC_WORDS
        ),
        "lon": Column(mark("Longitude"), EAST, "longitude,long,lng,x", required=True),
        "lat": Column(mark("Latitude"), NORTH, "latitude,y", required=True),
        "cloud_pct": Column(
            mark("Cloud cover"),
            "%",
            "clouds,cloud cover,cloudcover mean,total cloud,total cloud cover,tcc,tcdc,clt",
            required=True,
        ),
    },
    telling_words=r"lat|latitude|lon|longitude|hemi\w*|time|time ?zone|tz|offset|hour|step|lead|scale|units?",
    telling_cells="[ns]|[ew]",
)
_MONTH = re.compile(r"\d{4}-\d\d?")
_MOST_TENTHS = 10


def read_clouds(path: TableSource, said: ColumnMap | None = None) -> Clouds:
    """A table whose rows may come in any order. Nodes without a row or a value are unknown, not clear."""
    table = read_table(with_locations(open_sheet(path, _HEADERS, said)), _HEADERS, said)
    table.require_rows()
    table.report_unknown()
    times = table.values("time_utc", lambda text: parse_time(f"{text}-1" if _MONTH.fullmatch(text) else text))
    written = set(table.texts["time_utc"])
    monthly = are_months(list(set(times))) or all(map(_MONTH.fullmatch, written))
    # A date stands at its noon, so that it is the nearest time all day.
    dated = not monthly and all(time_precision(text) == "day" for text in written)
    seconds = {time: month_count(time) if monthly else time.timestamp() + dated * DAY_S / 2 for time in set(times)}
    clouds = _on_grid(table, np.array([seconds[time] for time in times]), math.inf if monthly else DAY_S)
    if monthly:
        clouds = _month_by_month(clouds, min(times), max(times))
    elif len(seconds) > 1 and not any(time_s % DAY_S for time_s in seconds.values()):
        message = tr("{source}: every time is midnight, and holds from noon to noon. For whole days, give dates alone.")
        table.warnings.append(message.format(source=table.source))
    return replace(clouds, warnings=tuple(table.warnings))


def read_cloud_file(
    path: PathLike, region: Region, start_utc: datetime, end_utc: datetime, said: ColumnMap, monitor: Monitor
) -> Clouds:
    """A table or a raster, whichever the file is."""
    if not is_raster(path):
        return read_clouds(path, said)
    with open_rasters(path) as rasters:
        if len(rasters) > 1:
            raise InputError(tr("{source} holds several rasters. Give one.").format(source=file_name(path)))
        return raster_clouds(rasters[0], region, start_utc, end_utc, monitor, one_band=rasters[0].chosen is not None)


def _month_by_month(clouds: Clouds, first: datetime, last: datetime) -> Clouds:
    """From clouds whose times are counts of months."""
    turns, places = month_times(first, last), {count: at for at, count in enumerate(clouds.times_s.tolist())}
    planes = np.concatenate([clouds.cloud_pct, np.full_like(clouds.cloud_pct[:1], np.nan)])
    return replace(
        clouds,
        times_s=np.array([time_s for time_s, _ in turns]),
        cloud_pct=planes[[places.get(count, -1) for _, count in turns]],
        source=tr("{layer}, month by month").format(layer=clouds.source),
    )


def _on_grid(table: Table, time_s: np.ndarray, bridged_s: float) -> Clouds:
    lat = np.round(_within(table, "lat", table.numbers("lat"), -90, 90), 6)
    written_lon = _within(table, "lon", table.numbers("lon"), -360, 360)
    lon = np.round(_in_one_piece(written_lon), 6)
    cloud = _cloud_pct(table)

    axes = [_axis(np.unique(time_s), bridged_s), _regular(table, "lat", lat), _regular(table, "lon", lon)]
    shape = tuple(map(len, axes))
    if math.prod(shape) > MAX_CLOUD_VALUES:
        message = tr("{source} spans more than {limit:,} times and nodes. Use a coarser grid or a smaller area.")
        raise InputError(message.format(source=table.source, limit=MAX_CLOUD_VALUES))
    nodes = tuple(np.searchsorted(axis, values) for axis, values in zip(axes, (time_s, lat, lon)))
    known = ~np.isnan(cloud)
    grid = np.full(shape, np.nan, np.float32)
    grid[tuple(index[known] for index in nodes)] = cloud[known]
    # A global grid may give both -180 and 180, which need not agree.
    seam = written_lon + 360 <= written_lon.max()
    seam |= written_lon - 360 >= written_lon.min()
    clashes = np.flatnonzero(known & ~seam & (grid[nodes] != cloud))
    if len(clashes):
        message = tr("{place}: a later row gives another value for the same time and place.")
        raise InputError(message.format(place=table.place(clashes[0])))
    return Clouds(axes[0], axes[1], axes[2], grid, table.source)


def _within(table: Table, name: str, values: list[float], low: float, high: float) -> np.ndarray:
    array = np.array(values)
    outside = np.flatnonzero((array < low) | (array > high))
    if len(outside):
        message = tr("{place}: {name} is {value:g}, outside {low} to {high}.")
        place, value = table.place(outside[0]), array[outside[0]]
        raise InputError(message.format(place=place, name=name, value=value, low=low, high=high), name)
    return array


def _cloud_pct(table: Table) -> np.ndarray:
    values = table.values("cloud_pct", lambda text: math.nan if is_blank(text) else table.number("cloud_pct", text))
    # Rounded, since unpacked weather data holds values such as 100.00001.
    cloud = _within(table, "cloud_pct", np.round(values, 2).tolist(), 0, 100).astype(np.float32)
    known = cloud[~np.isnan(cloud)]
    if not len(known):
        raise InputError(tr("{source}: every cloud value is empty.").format(source=table.source), "cloud_pct")
    unit, most = table.units["cloud_pct"], known.max()
    if "cloud_pct" in table.settled or any("%" in text for text in set(table.texts["cloud_pct"])):
        return cloud
    # Files of fractions are often headed per cent, and those with no unit may be in eighths or tenths.
    if (not unit and 0 < most <= _MOST_TENTHS) or (unit != "fraction" and most <= 1 and (known % 1).any()):
        message = tr(
            "{source}: no cloud value is above {most:g}, so they could be fractions, oktas, tenths or per cent. "
            "Give their unit, as in the header cloud_fraction, or write one with a % sign."
        )
        raise table.doubt_unit(message.format(source=table.source, most=math.ceil(most)), "cloud_pct")
    return cloud


def _in_one_piece(lon: np.ndarray) -> np.ndarray:
    """Longitudes that run on without a jump, whether the grid lies across 180° or across 0°."""
    turned = np.round((lon + 180) % 360 - 180, 6)
    nodes = np.unique(turned)
    gaps = np.diff(nodes, prepend=nodes[-1] - 360)
    west = nodes[0 if gaps[0] > 0.9 * gaps.max() else gaps.argmax()]
    return np.where(turned < west, turned + 360, turned)


def _regular(table: Table, name: str, values: np.ndarray) -> np.ndarray:
    nodes = np.unique(values)
    steps = np.diff(nodes) / np.diff(nodes).min(initial=360)
    uneven = np.flatnonzero(np.abs(steps - np.round(steps)) > 0.15 * np.round(steps) ** 0.5)
    if len(uneven) or (len(steps) and np.median(steps) > 2.5 and len(steps) > 2):
        odd = nodes[(uneven[0] if len(uneven) else steps.argmin()) + 1]
        message = tr("{place}: the values of {name} are not evenly spaced. Clouds must be on a regular grid.")
        raise InputError(message.format(place=table.place(int((values == odd).argmax())), name=name), name)
    return _axis(nodes, 0)


def _axis(nodes: np.ndarray, bridged: float) -> np.ndarray:
    """The nodes, with empty ones inside each gap wider than `bridged`, so that no value is stretched across it."""
    steps = np.diff(nodes)
    if not len(steps):
        return nodes
    step = steps.min()
    gaps = np.flatnonzero(steps > max(1.5 * step, bridged))
    return np.unique(np.concatenate([nodes, nodes[gaps] + step, nodes[gaps + 1] - step]))
