"""The heights that a plan needs, from rasters of any size."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from contextlib import ExitStack

import numpy as np

from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import Region, Terrain
from ..satellite import Satellite
from .heights import needs
from .heights.mending import filled, in_metres, sea, zero_fill_rim_m
from .heights.thinning import Lattice, lay_out
from .heights.tiles import tiled_heights
from .parsing.text import PathLike
from .rasters.files import open_rasters
from .rasters.raster import Raster, Window
from .specs import TERRAIN_UNIT

_CHECKED_PIXELS = 400
_MOST_NAMED = 4
_LOW_LAND_M = -50.0  # a smaller dip moves no strip noticeably, be it land or sea floor
_NOTICEABLE_SHIFT_M = 25.0


def read_terrain(
    path: PathLike | Sequence[PathLike],
    region: Region,
    satellites: Sequence[Satellite],
    unit: str | None = None,
    monitor: Monitor | None = None,
) -> Terrain:
    """From one raster file or several tiles. `unit` is "m" or "ft"; by default each file's, or else metres."""
    with ExitStack() as stack:
        paths = [path] if isinstance(path, (str, os.PathLike)) else path
        tiles = [tile for each in paths for tile in stack.enter_context(open_rasters(each))]
        return build_terrain(tiles, region, satellites, unit, monitor or Monitor())


def build_terrain(
    rasters: Sequence[Raster], region: Region, satellites: Sequence[Satellite], unit: str | None, monitor: Monitor
) -> Terrain:
    """Cut to the region and the ground that strips overhang, and thinned. All that is filled in gives a warning."""
    TERRAIN_UNIT.check("unit", unit)
    warnings: list[str] = []
    tiles, units = zip(*(in_metres(raster, unit, warnings) for raster in rasters))
    name, probes = _joined([tile.name for tile in tiles]), needs.probes(region)
    for tile in tiles:
        tile.check_placed()
    held = np.array([tile.holds(tile.to_pixels(probes)) for tile in tiles])
    if not (inside := held.any(axis=0)).any():
        raise InputError(tr("The region lies outside {source}.").format(source=name))
    # The tile that holds most of the region sets the nodes.
    most = held.sum(axis=1).argmax()
    main, own_probes = tiles[most], probes[held[most]]
    lattice = lay_out(main, needs.box_deg(region, satellites), _pixel_of(main, own_probes[:1])[0])
    heights_m, outside = tiled_heights(tiles, main, lattice, warnings, monitor.stage(0.1, 0.9))

    voids = np.isnan(heights_m)
    in_void = lattice.read(voids.astype(float), probes[inside]) > 0.5
    if voids.all() or (in_void.all() and (voids | outside).mean() > 0.99):
        raise InputError(tr("{source} has no heights in the region, only voids.").format(source=name))
    warnings += _gap_warnings(name, 1 - inside.mean(), in_void.sum() / len(probes), outside[2:-2, 2:-2], voids)
    heights_m = filled(heights_m)
    if rim_m := zero_fill_rim_m(heights_m, lattice.spacing_km):
        message = tr(
            "{source} has ground at exactly 0 m beside ground at {height:.0f} m. It was taken as sea level. "
            "If 0 means no data, declare it so."
        )
        warnings.append(message.format(source=name, height=rim_m))
    heights_m, at_sea = _without_sea_floor(heights_m, lattice, probes, name, warnings)

    source = tr("{source}, in feet").format(source=name) if "ft" in units else name
    if not lattice.own:
        heights_m = np.round(heights_m)
        error_m = _smoothing_error_m(main, lattice, heights_m, own_probes[:_CHECKED_PIXELS], at_sea, monitor)
        source = _say_smoothing(source, lattice, error_m, needs.steepest_incidence_deg(satellites), warnings)
    return Terrain(lattice.lats_deg, lattice.lons_deg, heights_m.astype(np.float32), source, tuple(warnings))


def _joined(names: list[str]) -> str:
    """Tiles as one model."""
    return " + ".join(names if len(names) <= _MOST_NAMED else [*names[: _MOST_NAMED - 1], "…", names[-1]])


def _pixel_of(raster: Raster, lon_lat: np.ndarray) -> np.ndarray:
    return np.clip(raster.to_pixels(lon_lat), 0, (raster.width - 1, raster.height - 1)).astype(int)


def _gap_warnings(
    source: str, outside: float, void: float, outside_nodes: np.ndarray, void_nodes: np.ndarray
) -> list[str]:
    """`outside` and `void` are shares of the region."""
    sentences = []
    if outside:
        message = tr("{share} % of the region lies outside {source}. It was given the heights of the raster's edge.")
        sentences.append(message.format(source=source, share=_per_cent(outside)))
    elif outside_nodes.any():
        message = tr("{source} ends close to the region. Where a strip runs past it, the heights of its edge are used.")
        sentences.append(message.format(source=source))
    if void:
        message = tr("{source} has no heights for {share} % of the region. They were filled in from the nearest.")
        sentences.append(message.format(source=source, share=_per_cent(void)))
    elif void_nodes.any():
        message = tr("{source} has voids in or near the region. They were filled in from the nearest heights.")
        sentences.append(message.format(source=source))
    return sentences


def _per_cent(share: float) -> str:
    return f"{100 * share:.0f}" if 0.01 <= share <= 0.99 else "< 1" if share < 0.01 else "> 99"


def _without_sea_floor(
    heights_m: np.ndarray, lattice: Lattice, probes: np.ndarray, source: str, warnings: list[str]
) -> tuple[np.ndarray, np.ndarray]:
    """A satellite sees the water's surface. Returns the heights, and which nodes were raised to it."""
    at_sea = sea(heights_m)
    if at_sea.any():
        message = tr("{source} holds the sea floor, down to {depth:.0f} m. The sea was taken at its surface, 0 m.")
        warnings.append(message.format(source=source, depth=heights_m.min()))
    heights_m = np.where(at_sea, 0, heights_m)
    if (lowest_m := lattice.read(heights_m, probes).min()) < _LOW_LAND_M:
        message = tr(
            "{source} goes down to {depth:.0f} m in the region, and this was taken as dry land. "
            "If it is under water, use a model of the surface."
        )
        warnings.append(message.format(source=source, depth=lowest_m))
    return heights_m, at_sea


def _smoothing_error_m(
    raster: Raster, lattice: Lattice, heights_m: np.ndarray, probes: np.ndarray, at_sea: np.ndarray, monitor: Monitor
) -> float:
    """The 95th percentile, against single pixels of the region."""
    pixels = np.array(sorted(_pixel_of(raster, probes).tolist(), key=lambda pixel: pixel[::-1]))
    true_m = np.empty(len(pixels))
    for index, (column, row) in enumerate(pixels.tolist()):
        monitor.step(0.9 + 0.1 * index / len(pixels))
        true_m[index] = raster.read(raster.band.number, Window(column, row, 1, 1), (1, 1))[0, 0]
    places = np.nan_to_num(raster.to_lon_lat(pixels + 0.5))
    true_m = np.where(lattice.read(at_sea.astype(float), places) > 0, np.maximum(true_m, 0), true_m)
    errors_m = np.abs(true_m - lattice.read(heights_m, places))[~np.isnan(true_m)]
    return float(np.percentile(errors_m, 95)) if len(errors_m) else 0.0


def _say_smoothing(source: str, lattice: Lattice, error_m: float, incidence_deg: float, warnings: list[str]) -> str:
    """Returns the source's description."""
    shift_m = error_m * math.tan(math.radians(incidence_deg))
    figures = {"source": source, "error": error_m, "shift": shift_m, "angle": incidence_deg}
    figures |= {"pixel": _length(lattice.pixel_km), "spacing": _length(lattice.spacing_km)}
    if shift_m >= _NOTICEABLE_SHIFT_M:
        message = tr(
            "{source} was resampled from {pixel} to {spacing}. On 95 % of the region that changes heights by at most "
            "{error:.0f} m, which moves a strip's edge by up to {shift:.0f} m at an incidence of {angle:.0f}°. "
            "A sidelap of twice that allows for it."
        )
        warnings.append(message.format(**figures))
    return tr("{source}, resampled from {pixel} to {spacing} (95 % within {error:.0f} m)").format(**figures)


def _length(km: float) -> str:
    return f"{km:.1f} km" if km >= 1 else f"{1000 * km:.3g} m"
