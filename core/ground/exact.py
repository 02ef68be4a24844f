"""The ground to be covered, as exact polygons."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from shapely.geometry import Polygon, box
from shapely.geometry.base import BaseGeometry
from shapely.prepared import prep

from ..common.geometry import polygonal, polygons, union
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import Area, Region
from .scan import edges
from .surface import Surface

# Overlays on tiles of this size stay quick, whatever the size of the region.
_TILE_KM = 2_500
_TILE_VERTICES = 8_000
NOISE_KM2 = 1e-9


@dataclass(frozen=True)
class Patch:
    """Ground of one priority."""

    geometry: BaseGeometry
    priority: float
    area_km2: float


class Shapes:
    """Polygons that can be looked up by their bounds."""

    def __init__(self, shapes: Sequence[BaseGeometry]) -> None:
        self._parts: list[tuple[int, Polygon]] = []
        self._bounds, self._count = np.empty((4, 0)), 0
        self.extend(shapes)

    def extend(self, shapes: Sequence[BaseGeometry]) -> None:
        """They are numbered on from the last."""
        parts = [(number, part) for number, shape in enumerate(shapes, self._count) for part in polygons(shape)]
        self._parts += parts
        self._bounds = np.hstack([self._bounds, np.array([part.bounds for _, part in parts]).reshape(-1, 4).T])
        self._count += len(shapes)

    def near(self, shape: BaseGeometry) -> list[tuple[int, Polygon]]:
        """Parts whose bounds meet the shape's, each with the number of the shape that it is from."""
        west, south, east, north = shape.bounds
        low_x, low_y, high_x, high_y = self._bounds
        found = np.flatnonzero((low_x <= east) & (high_x >= west) & (low_y <= north) & (high_y >= south))
        return [self._parts[at] for at in found]

    def subtract_from(self, shape: BaseGeometry, before: float = np.inf) -> BaseGeometry:
        near = [part for owner, part in self.near(shape) if owner < before]
        return polygonal(shape.difference(union(near))) if near else shape

    def within(self, shape: BaseGeometry) -> list[Polygon]:
        """The parts, cut to a shape. They are not merged."""
        found = []
        for outline in polygons(shape):
            prepared = prep(outline)
            for _, part in self.near(outline):
                if prepared.intersects(part):
                    found += [part] if prepared.contains(part) else polygons(part.intersection(outline))
        return found


class Ground:
    """The region less what is acquired or unwanted, in tiles that do not overlap."""

    def __init__(self, region: Region, surface: Surface, monitor: Monitor) -> None:
        self.surface = surface
        wanted = [area for area in region.areas if area.priority > 0 and not area.geometry.is_empty]
        wanted.sort(key=lambda area: -area.priority)
        self.tiles = _patches(wanted, region.acquired, surface, monitor)
        whole = self.tiles if region.acquired is None else _patches(wanted, None, surface, monitor)
        if not whole:
            raise InputError(tr("The region has no polygon with a priority above zero."), "region")
        # With nothing left, the region itself stands in, so that it still has grids and passes.
        self.finished = not self.tiles
        self.tiles = self.tiles or whole
        self.area_km2 = sum(tile.area_km2 for tile in self.tiles)
        self.weight = sum(tile.area_km2 * tile.priority for tile in self.tiles)
        # The share of the whole region that is left: by area, and by priority.
        self._left = (
            0.0 if self.finished else min(self.area_km2 / sum(tile.area_km2 for tile in whole), 1.0),
            0.0 if self.finished else min(self.weight / sum(tile.area_km2 * tile.priority for tile in whole), 1.0),
        )
        self.has_priorities = len({tile.priority for tile in self.tiles}) > 1
        self.outlines = [edges(tile.geometry) for tile in self.tiles]
        x0, y0, x1, y1 = np.hstack(self.outlines)
        self.bounds = (min(x0.min(), x1.min()), y0.min(), max(x0.max(), x1.max()), y1.max())
        self.perimeter_km = self._length_km(np.hstack(self.outlines))
        self._shapes = Shapes([tile.geometry for tile in self.tiles])
        self._prepared = [prep(tile.geometry) for tile in self.tiles]

    @cached_property
    def parts(self) -> list[Patch]:
        """Each polygon of each tile."""
        return [part for tile in self.tiles for part in self.patches(tile.geometry, tile.priority)]

    def cell_km(self, cells: int) -> float:
        """The size at which about this many cells touch the ground; thin ground counts by its outline."""
        outline_km = self.perimeter_km / 2
        return float((outline_km + np.sqrt(outline_km**2 + 4 * cells * self.area_km2)) / (2 * cells))

    def outline_km(self, shape: BaseGeometry) -> float:
        return self._length_km(edges(shape))

    def intersects(self, shape: BaseGeometry) -> bool:
        return any(self._prepared[number].intersects(shape) for number in self._tiles_near(shape))

    def within(self, shape: BaseGeometry) -> list[Polygon]:
        """Each polygon of the ground in a shape, without the cuts between tiles."""
        parts = self._shapes.within(shape)
        return polygons(union(parts)) if len(self.tiles) > 1 else parts

    def area_within_km2(self, shape: BaseGeometry) -> float:
        if shape.is_empty:
            return 0.0
        tiles = (self.tiles[number] for number in self._tiles_near(shape))
        return sum((self.surface.area_km2(tile.geometry.intersection(shape)) for tile in tiles), 0.0)

    def weight_within(self, shape: BaseGeometry) -> float:
        """The km² of the ground in a shape, each times its priority."""
        weight = 0.0
        for number in self._tiles_near(shape):
            tile = self.tiles[number]
            inside = shape if self._prepared[number].contains(shape) else tile.geometry.intersection(shape)
            weight += tile.priority * self.surface.area_km2(inside)
        return weight

    def gaps(self, footprints: Sequence[BaseGeometry], monitor: Monitor) -> list[Patch]:
        """Each polygon of the ground that no footprint covers."""
        shapes, found = Shapes(footprints), []
        for tile in self.tiles:
            monitor.check()
            found += self.patches(shapes.subtract_from(tile.geometry), tile.priority)
        return found

    def patches(self, shape: BaseGeometry, priority: float) -> list[Patch]:
        parts = (Patch(part, priority, self.surface.area_km2(part)) for part in polygons(shape))
        return [part for part in parts if part.area_km2 > NOISE_KM2]

    def missed(self, gaps: Sequence[Patch]) -> tuple[float, float]:
        """The share of the ground in the gaps: by area, and weighted by priority."""
        by_area = sum(gap.area_km2 for gap in gaps) / self.area_km2
        return min(by_area, 1.0), min(sum(gap.area_km2 * gap.priority for gap in gaps) / self.weight, 1.0)

    def allowed_shares(self, target_pct: float) -> tuple[float, float]:
        """How much of this ground may be missed, by area and by priority, when acquired ground counts as covered."""
        spare = 1 - target_pct / 100
        by_area, by_priority = (1.0 if spare >= left else spare / left for left in self._left)
        return by_area, by_priority

    def allowed_share(self, target_pct: float) -> float:
        """The stricter of the two."""
        return min(self.allowed_shares(target_pct))

    def total_missed(self, shares: Sequence[float]) -> tuple[float, float]:
        """Shares of this ground, by area and by priority, as shares of the whole region."""
        return shares[0] * self._left[0], shares[1] * self._left[1]

    def total_coverage(self, missed: float) -> float:
        """The whole region's coverage when this share is missed; the inverse of `allowed_share`."""
        return 1 - missed * max(self._left)

    def _length_km(self, outline: np.ndarray) -> float:
        x0, y0, x1, y1 = outline
        return float(np.hypot((x1 - x0) * self.surface.x_scale(y0), y1 - y0).sum()) * self.surface.km_per_unit

    def _tiles_near(self, shape: BaseGeometry) -> list[int]:
        return sorted({number for part in polygons(shape) for number, _ in self._shapes.near(part)})


def _patches(wanted: list[Area], acquired: BaseGeometry | None, surface: Surface, monitor: Monitor) -> list[Patch]:
    """The areas come highest priority first."""
    taken = [] if acquired is None else [acquired]
    earlier, before, patches = Shapes(taken + [area.geometry for area in wanted]), len(taken), []
    for priority, group in groupby(wanted, key=lambda area: area.priority):
        shapes = [area.geometry for area in group]
        for tile in _tiles([part for shape in shapes for part in polygons(shape)], surface, monitor):
            rest = earlier.subtract_from(tile, before)
            if (area_km2 := surface.area_km2(rest)) > NOISE_KM2:
                patches.append(Patch(rest, priority, area_km2))
        before += len(shapes)
    return patches


def _tiles(parts: list[Polygon], surface: Surface, monitor: Monitor) -> Iterator[BaseGeometry]:
    """Halve the polygons until few are left to merge at once."""
    monitor.check()
    if not parts:
        return
    bounds = np.array([part.bounds for part in parts])
    low, high = bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0)
    sizes = (high - low) * [surface.x_scale(np.linspace(low[1], high[1], 5)).max(), 1] * surface.km_per_unit
    few = sum(len(ring.coords) for part in parts for ring in (part.exterior, *part.interiors)) <= _TILE_VERTICES
    if sizes.max() < 1 or (few and sizes.max() <= _TILE_KM):
        yield union(parts)
        return
    if len(parts) > 1 and sum(part.area for part in parts) > 2 * np.prod(high - low):
        # Halving would never thin out polygons that lie on top of each other.
        yield from _tiles(polygons(union(parts)), surface, monitor)
        return
    axis = int(sizes.argmax())
    middle = (low[axis] + high[axis]) / 2
    for moved, beyond in ((axis + 2, bounds[:, axis] >= middle), (axis, bounds[:, axis + 2] <= middle)):
        half = [*(low - 1), *(high + 1)]
        half[moved] = middle
        within = []
        for at in np.flatnonzero(~beyond):
            monitor.check()
            cut = bounds[at, axis] < middle < bounds[at, axis + 2]
            within += polygons(parts[at].intersection(box(*half))) if cut else [parts[at]]
        yield from _tiles(within, surface, monitor)
