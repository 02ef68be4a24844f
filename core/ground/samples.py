"""Weighted points that stand in for the ground during the search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.geometry import contains_xy
from .exact import Ground, Patch
from .index import PointIndex, voxels
from .scan import crossings, edges, spans
from .surface import Surface

_GOLDEN = (5**0.5 - 1) / 2
_LINES_PER_SPACING = 8
_FEWEST_PER_TILE = 24
_PER_GAP = 24
_MOST_PER_EDGE = 500  # of the outline: a thread of ground has a far finer spacing than it needs
_OUTLINE_WEIGHT = 0.02  # of a lattice point: enough to keep a strip from stopping short of a tip


@dataclass(frozen=True, eq=False)
class Samples:
    xyz: np.ndarray
    areas_km2: np.ndarray  # 0 for points that mark an outline or a gap
    weights: np.ndarray  # km², times the priority relative to the lowest
    spacing_km: float

    @cached_property
    def index(self) -> PointIndex:
        return PointIndex(self.xyz)

    @cached_property
    def total(self) -> float:
        return float(self.weights[self.areas_km2 > 0].sum())

    def without(self, dropped: np.ndarray) -> Samples:
        kept = ~dropped
        return Samples(self.xyz[:, kept], self.areas_km2[kept], self.weights[kept], self.spacing_km)

    def extended(self, xyz: np.ndarray, weights: np.ndarray) -> Samples:
        """With more points, which carry weight but stand for no area."""
        areas_km2 = np.append(self.areas_km2, np.zeros(len(weights)))
        return Samples(np.hstack([self.xyz, xyz]), areas_km2, np.append(self.weights, weights), self.spacing_km)


def with_outline(samples: Samples, ground: Ground) -> Samples:
    """With points along the outline, where a lattice misses every tip."""
    x0, y0, x1, y1 = np.hstack(ground.outlines)
    lengths_km = np.hypot((x1 - x0) * ground.surface.x_scale(y0), y1 - y0) * ground.surface.km_per_unit
    parts = np.ceil(lengths_km / samples.spacing_km).clip(1, _MOST_PER_EDGE)
    edge, step = spans(0 * parts, parts + 1)
    along = step / parts[edge]
    outline = ground.surface.to_xyz(x0[edge] + along * (x1 - x0)[edge], y0[edge] + along * (y1 - y0)[edge])
    _, distinct = np.unique(voxels(outline, samples.spacing_km / 2), return_index=True)
    return samples.extended(outline[:, distinct], np.full(len(distinct), _OUTLINE_WEIGHT * samples.spacing_km**2))


def labels_of(shapes: Sequence[BaseGeometry], x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """For each point, which of many small shapes it lies in, or -1."""
    labels, by_x = np.full(len(x), -1), x.argsort()
    sorted_x = x[by_x]
    for number, shape in enumerate(shapes):
        west, south, east, north = shape.bounds
        near = by_x[slice(*sorted_x.searchsorted((west, east)))]
        if len(near := near[(south <= y[near]) & (y[near] <= north)]):
            labels[near[contains_xy(shape, x[near], y[near])]] = number
    return labels


def sample(ground: Ground, count: int, phase: float = 0.0, jittered: bool = False) -> Samples:
    """About `count` points on a golden-ratio lattice, which spreads them more evenly than chance.

    A lattice has rows in a few directions. Strips that can turn to fit between those need the points `jittered`.
    """
    lowest = min(tile.priority for tile in ground.tiles)
    points, areas_km2, weights = [], [], []
    for tile, outline in zip(ground.tiles, ground.outlines):
        share = max(tile.area_km2 / ground.area_km2, tile.area_km2 * tile.priority / ground.weight / 2)
        x, y = lattice(
            outline, tile.area_km2 / max(count * share, _FEWEST_PER_TILE), phase, ground.surface, jittered=jittered
        )
        if not len(x):
            x, y = np.array(tile.geometry.representative_point().coords).T
        points.append(ground.surface.to_xyz(x, y))
        areas_km2.append(np.full(len(x), tile.area_km2 / len(x)))
        weights.append(areas_km2[-1] * tile.priority / lowest)
    spacing_km = (ground.area_km2 / count) ** 0.5
    return Samples(np.hstack(points), np.concatenate(areas_km2), np.concatenate(weights), spacing_km)


def lattice(
    outline: np.ndarray,
    each_km2: float,
    phase: float,
    surface: Surface,
    most_lines: int = 100_000,
    jittered: bool = False,
) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of points inside an outline, one for each so many km²."""
    south, north = surface.equal_area_y(np.array([outline[1].min(), outline[3].max()]))
    each = each_km2 / surface.km_per_unit**2
    scale = float(surface.x_scale(surface.from_equal_area_y(np.array((south + north) / 2))))
    lines = int(np.clip((north - south) / scale / each**0.5 * _LINES_PER_SPACING, 8, most_lines))
    dy = (north - south) / lines
    dx, ys = each / dy, surface.from_equal_area_y(south + (np.arange(lines) + 0.5) * dy)
    line, west, east = crossings(outline, ys)
    shift = (line * _GOLDEN + phase) % 1
    stretch, step = spans(np.ceil(west / dx - shift), np.ceil(east / dx - shift))
    steps = step + shift[stretch]
    if jittered:
        steps += np.random.default_rng(0).uniform(-0.5, 0.5, len(step)) / _LINES_PER_SPACING
    return np.clip(steps * dx, west[stretch], east[stretch]), ys[line[stretch]]


def gap_points(gap: Patch, surface: Surface) -> np.ndarray:
    """Points all through a gap, however thin, and at the corners that stick out farthest."""
    outline = edges(gap.geometry)
    x, y = lattice(outline, gap.area_km2 / _PER_GAP, 0.0, surface, most_lines=8 * _PER_GAP)
    corners = np.hstack([outline[:2], outline[2:]])
    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    directions = np.column_stack([np.cos(angles) * surface.x_scale(corners[1, 0]), np.sin(angles)])
    farthest = corners[:, np.unique((directions @ corners).argmax(axis=1))]
    return surface.to_xyz(np.append(x, farthest[0]), np.append(y, farthest[1]))
