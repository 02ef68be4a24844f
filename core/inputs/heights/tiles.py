"""Heights at a lattice's nodes from several tiles, which may differ in size of pixel and in CRS."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...common.i18n import tr
from ...common.monitor import Monitor
from ...common.names import some_names
from ..rasters.raster import Raster
from .thinning import Lattice, sample

_DISAGREEMENT_M = 50.0


def tiled_heights(
    tiles: Sequence[Raster], main: Raster, lattice: Lattice, warnings: list[str], monitor: Monitor
) -> tuple[np.ndarray, np.ndarray]:
    """The heights, and which nodes lie outside every tile. Those take the edge of the nearest tile.

    Where tiles overlap, the first that has a height holds. The lattice was laid out on `main`.
    """
    nodes, shape = lattice.nodes(), (len(lattice.lats_deg), len(lattice.lons_deg))
    heights_m, outside = np.full(len(nodes), np.nan), np.ones(len(nodes), bool)
    nearest, least_away = np.zeros(len(nodes), int), np.full(len(nodes), np.inf)
    nearest_pixels = np.full(nodes.shape, np.nan)
    strides = [lattice.stride if tile is main else _stride(tile, lattice) for tile in tiles]
    unused, overruled = [], []
    for index, (tile, stride) in enumerate(zip(tiles, strides)):
        pixels = tile.to_pixels(nodes)
        held = tile.holds(pixels)
        found_m = sample(tile, stride, pixels[held], monitor.stage(index / len(tiles), (index + 1) / len(tiles)))
        differences_m = np.abs(found_m - heights_m[held])
        if (differences_m > _DISAGREEMENT_M).sum() > (differences_m <= _DISAGREEMENT_M).sum():
            overruled.append(tile.name)
        unused += [] if held.any() or tile is main else [tile.name]
        heights_m[held] = np.where(np.isnan(heights_m[held]), found_m, heights_m[held])
        outside &= ~held
        away = np.hypot(*((pixels - np.clip(pixels, 0, (tile.width, tile.height))) / stride).T)
        nearer = away < least_away
        nearest[nearer], nearest_pixels[nearer], least_away[nearer] = index, pixels[nearer], away[nearer]
    for index, (tile, stride) in enumerate(zip(tiles, strides)):
        if (beyond := outside & (nearest == index)).any():
            heights_m[beyond] = sample(tile, stride, nearest_pixels[beyond], monitor.stage(1, 1))
    if unused:
        warnings.append(
            tr("These tiles lie far from the region, and were not used: {names}.").format(names=some_names(unused))
        )
    if overruled:
        message = tr("Where they overlap, these tiles disagree with earlier ones, whose heights were used: {names}.")
        warnings.append(message.format(names=some_names(overruled)))
    return heights_m.reshape(shape), outside.reshape(shape)


def _stride(tile: Raster, lattice: Lattice) -> np.ndarray:
    """The columns and rows of a tile's pixels that one node stands for."""
    middle = np.array([[tile.width, tile.height]]) / 2
    step_deg = np.diag([lattice.lons_deg[1] - lattice.lons_deg[0], lattice.lats_deg[1] - lattice.lats_deg[0]])
    moved = tile.to_pixels(np.nan_to_num(tile.to_lon_lat(middle)) + step_deg / 10) - middle
    stride = np.nan_to_num(np.round(10 * np.abs(moved).max(axis=0)))
    return np.clip(stride, 1, (tile.width, tile.height)).astype(int)
