"""A raster as cloud cover: one band that always holds, twelve for the months, or bands over time."""

from __future__ import annotations

import math
from datetime import datetime
from typing import NamedTuple

import numpy as np

from ...common.earth import KM_PER_DEG, norm, to_xyz
from ...common.i18n import tr
from ...common.limits import MAX_CLOUD_VALUES
from ...common.monitor import Monitor
from ...errors import InputError
from ...model import Clouds, Region
from ..parsing.text import quoted
from ..parsing.units import fits, unit_factor
from ..rasters.band_times import axes_of, band_month, band_time
from ..rasters.raster import Band, Raster, Window
from .cloud_grid import axes_deg, extent_deg
from .periods import are_months, month_count, month_times

_MOST_NODES = 500_000
_LARGEST_BLOCK = 2_000  # pixels a side
_SAMPLE_SIDE = 256
_SAMPLE_BANDS = 8
_ROUNDING = 1.005  # packed values overshoot their range a little
_NO_UNIT = ("", "1", "-", "none", "unknown", "unitless", "dimensionless", "0 - 1", "0-1")


class _Timeline(NamedTuple):
    """Which band holds at each time; None where none does."""

    times_s: list[float]
    bands: list[Band | None]
    source: str
    warnings: tuple[str, ...] = ()


def raster_clouds(
    raster: Raster, region: Region, start_utc: datetime, end_utc: datetime, monitor: Monitor, *, one_band: bool = False
) -> Clouds:
    """The part of a raster that bears on a region and dates.

    Its chosen band serves where bands have no times, or with `one_band` even where they have.
    """
    raster.check_placed()
    timeline = _one_band(raster, raster.band) if one_band else _timeline(raster, start_utc, end_utc)
    lons, lats = _axes(raster, region, min(_MOST_NODES, MAX_CLOUD_VALUES // len(timeline.bands)))
    columns, rows = _pixels_at(raster, lons, lats)
    inside = (columns >= 0) & (columns < raster.width) & (rows >= 0) & (rows < raster.height)
    cloud = np.full((len(timeline.bands), len(lats) * len(lons)), np.nan, np.float32)
    # A region across the raster's seam lies at its two ends, so each half is read by itself.
    halves = (inside & (columns < raster.width / 2), inside & (columns >= raster.width / 2))
    for index, band in enumerate(monitor.each(timeline.bands)):
        if index and band is timeline.bands[index - 1]:
            cloud[index] = cloud[index - 1]
        elif band is not None:
            for half in filter(np.any, halves):
                cloud[index, half] = _values(raster, band, columns[half].astype(int), rows[half].astype(int))
    factor, source = _to_per_cent(raster, next(filter(None, timeline.bands), raster.band), cloud), timeline.source
    if factor == 100:
        source = tr("{layer} (values of 0 to 1, read as fractions)").format(layer=source)
    cloud_pct = np.clip(cloud * factor, 0, 100).reshape(-1, len(lats), len(lons))
    return Clouds(np.array(timeline.times_s), lats, lons, cloud_pct, source, timeline.warnings)


def _timeline(raster: Raster, start_utc: datetime, end_utc: datetime) -> _Timeline:
    bands = [band for band in raster.value_bands if _is_total_cloud(band)] or raster.value_bands
    if len(bands) == 1:
        return _one_band(raster, bands[0])
    times = [time for band in bands if (time := band_time(raster, band))]
    turns, monthly = month_times(start_utc, end_utc), tr("{layer}, month by month").format(layer=raster.name)
    months, warnings = [time.month for time in times] or [month for band in bands if (month := band_month(band))], []
    if len(bands) == 12 and not months and not axes_of(bands[0]):
        months = list(range(1, 13))
        message = tr("The twelve bands of {source} have no dates, and were taken as January to December.")
        warnings.append(message.format(source=raster.name))
    if len(bands) == len(set(months)) == 12:  # a climatology, which holds in any year
        by_month = dict(zip(months, bands))
        return _Timeline(
            [at for at, _ in turns], [by_month[count % 12 + 1] for _, count in turns], monthly, (*warnings,)
        )
    if len(set(times)) == len(bands):
        if are_months(times):
            by_month = dict(zip(map(month_count, times), bands))
            return _Timeline([at for at, _ in turns], [by_month.get(count) for _, count in turns], monthly)
        return _within(raster.name, sorted(zip(times, bands), key=lambda pair: pair[0]), start_utc, end_utc)
    if raster.chosen is None:
        message = tr(
            "The {count} bands of “{layer}” do not each have a time of their own. To use one band for all dates, "
            "show just that band in the layer's symbology; for the command, write FILE|band=NUMBER."
        )
        raise InputError(message.format(count=len(raster.value_bands), layer=raster.name), "clouds")
    return _one_band(raster, raster.band)


def _one_band(raster: Raster, band: Band) -> _Timeline:
    named = tr("{layer}, band {band}").format(layer=raster.name, band=band.number)
    if len(raster.value_bands) == 1:
        return _Timeline([0.0], [band], raster.name)
    message = tr("Of the {count} bands of {source}, only band {band} was used. It holds for all dates.")
    return _Timeline(
        [0.0], [band], named, (message.format(count=len(raster.value_bands), source=raster.name, band=band.number),)
    )


def _within(source: str, dated: list[tuple[datetime, Band]], start_utc: datetime, end_utc: datetime) -> _Timeline:
    """The bands of the period and one on each side. At least two stay, since a lone band holds for ever."""
    times_s = np.array([time.timestamp() for time, _ in dated])
    first = int(np.clip(np.searchsorted(times_s, start_utc.timestamp(), "right") - 1, 0, len(dated) - 2))
    kept = slice(first, max(int(np.searchsorted(times_s, end_utc.timestamp())), first + 1) + 1)
    return _Timeline(times_s[kept].tolist(), [band for _, band in dated[kept]], source)


def _is_total_cloud(band: Band) -> bool:
    """Among a GRIB file's other variables."""
    whole_sky = band.tags.get("GRIB_SHORT_NAME", "").endswith(("EATM", "SFC"))
    return whole_sky and band.tags.get("GRIB_ELEMENT") in ("TCDC", "TCC")


def _axes(raster: Raster, region: Region, most_nodes: int) -> tuple[np.ndarray, np.ndarray]:
    """The raster's own pixel centres where they lie on meridians and parallels, else twice as fine."""
    west, south, east, north = extent = extent_deg(region)
    middle = np.array([raster.width // 2, raster.height // 2]) + np.array([[0.5, 0.5], [0.6, 0.5], [0.5, 0.4]])
    placed = raster.to_lon_lat(middle)
    if np.isnan(placed).any():
        message = tr("{source} is not on the Earth in its CRS. Check the CRS.")
        raise InputError(message.format(source=raster.name), "clouds")
    if raster.on_parallels:
        step = np.abs(raster.affine.diagonal())
    else:
        xyz = to_xyz(*placed.T)
        half_pixel_deg = 5 * norm(xyz[:, 1:] - xyz[:, :1]).min() / KM_PER_DEG
        step = half_pixel_deg / np.array([math.cos(math.radians(np.clip(0, south, north))), 1])
    step = np.minimum(step, 90)
    stride = max(math.ceil(math.sqrt((east - west) / step[0] * (north - south) / step[1] / most_nodes)), 1)
    return axes_deg(extent, (step[0] * stride, step[1] * stride), (placed[0, 0], placed[0, 1]))


def _pixels_at(raster: Raster, lons: np.ndarray, lats: np.ndarray) -> np.ndarray:
    """Column and row of each node, from the south-west. NaN where the CRS cannot place it."""
    pixels = raster.to_pixels(np.stack(np.meshgrid(lons, lats), axis=-1).reshape(-1, 2))
    pixels[np.isclose(pixels[:, 1], raster.height, rtol=0, atol=1e-6), 1] -= 0.5  # a node on the South Pole
    return np.floor(pixels).T


def _values(raster: Raster, band: Band, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
    left, top = int(columns.min()), int(rows.min())
    window = Window(left, top, int(columns.max()) - left + 1, int(rows.max()) - top + 1)
    block = _block(raster, band, window, _LARGEST_BLOCK)
    return block[(rows - top) * block.shape[0] // window.height, (columns - left) * block.shape[1] // window.width]


def _block(raster: Raster, band: Band, window: Window, longest_side: int) -> np.ndarray:
    return raster.read(band.number, window, (min(window.height, longest_side), min(window.width, longest_side)))


def _to_per_cent(raster: Raster, band: Band, cloud: np.ndarray) -> float:
    """By the band's unit. Without one the whole raster decides, since a clear region is below 1 in any unit."""
    unit = (band.unit or band.tags.get("GRIB_UNIT", "") or band.tags.get("units", "")).strip(" []()").lower()
    if unit not in _NO_UNIT and not fits(unit, "%"):
        message = tr("{source} gives its values in {unit}, which is not a unit of cloud cover.")
        raise InputError(message.format(source=raster.name, unit=quoted(unit)), "clouds")
    factor = 1 if unit in _NO_UNIT else unit_factor(unit, "%")
    low, high = np.nanmin(cloud, initial=0), np.nanmax(cloud, initial=0)
    if low < 1 - _ROUNDING or high * factor > 100 * _ROUNDING:
        message = tr(
            "The cloud layer “{layer}” holds the value {value:g}. Cloud cover must be from 0 to 100 per cent,"
            " or from 0 to 1. If that value means no data, say so in the layer's Transparency settings."
        )
        raise InputError(message.format(layer=raster.name, value=high if high * factor > 100 else low), "clouds")
    if high > _ROUNDING or unit not in _NO_UNIT:
        return factor
    alike = [other for other in raster.value_bands if _is_total_cloud(other) == _is_total_cloud(band)]
    for other in [band] if len(cloud) == 1 else alike[:: math.ceil(len(alike) / _SAMPLE_BANDS)]:
        sample = _block(raster, other, Window(0, 0, raster.width, raster.height), _SAMPLE_SIDE)
        if ((sample > _ROUNDING) & (sample <= 100)).any():
            return 1
    return 100
