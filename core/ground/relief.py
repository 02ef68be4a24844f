"""The height of the ground, and where a ray meets it."""

from __future__ import annotations

import math

import numpy as np

from ..common import earth
from ..model import Terrain

Bounds = tuple[float, float, float, float]  # west, south, east and north; east may pass 180°

_MOST_STEPS = 48  # of the walk down a ray, which looks for the first ridge in its way
_MOST_ROUNDS = 30
_CLOSE_KM = 2e-4
_MOST_M = 12_000
_UNEVEN = 1.05
_ROUGH_PART = 0.2  # a line may follow a range, so it is taken to be as rough as the worst square of this share


def is_sound(terrain: Terrain) -> bool:
    """Whether it is as Terrain promises. The readers' always are; a caller's own may not be."""
    axes, heights_m = (terrain.lats_deg, terrain.lons_deg), terrain.heights_m
    if heights_m.shape != tuple(map(len, axes)) or not heights_m.size or not (np.abs(heights_m) <= _MOST_M).all():
        return False
    steps = [np.diff(axis) for axis in axes if len(axis) > 1]
    return all(step.min() > 0 and step.max() < _UNEVEN * step.min() for step in steps)


def box_of_terrain(terrain: Terrain) -> Bounds | None:
    """None where it has no edge to pass: one row or column holds everywhere."""
    lats, lons = terrain.lats_deg, terrain.lons_deg
    if min(len(lats), len(lons)) < 2:
        return None
    east = lons[0] + 360 if _is_full_turn(lons) else lons[-1]
    return float(lons[0]), float(lats[0]), float(east), float(lats[-1])


def outside(box_deg: Bounds, lon_deg: np.ndarray, lat_deg: np.ndarray) -> np.ndarray:
    west, south, east, north = box_deg
    return np.asarray(((lon_deg - west) % 360 > east - west) | (lat_deg < south) | (lat_deg > north))


class Relief:
    """A Terrain, read bilinearly."""

    def __init__(self, terrain: Terrain) -> None:
        lats, lons = terrain.lats_deg, terrain.lons_deg
        heights_km = np.asarray(terrain.heights_m, dtype=float) / 1000
        self._south, self._west = float(lats[0]), float(lons[0])
        self._dy, self._dx = (float(np.ptp(axis)) / (len(axis) - 1) if len(axis) > 1 else 90.0 for axis in (lats, lons))
        if _is_full_turn(lons):  # it has no edge
            heights_km = np.hstack([heights_km, heights_km[:, :1]])
        self._last_row, self._last_column = (size - 1 for size in heights_km.shape)
        self._middle = self._west + self._dx * self._last_column / 2
        self._heights_km = np.pad(heights_km, (0, 1), mode="edge").ravel()
        self.lowest_km, self.highest_km = float(heights_km.min()), float(heights_km.max())

        scales = np.maximum(np.cos(np.radians(lats)), 0.02)
        height_km, widths_km = self._dy * earth.KM_PER_DEG, self._dx * earth.KM_PER_DEG * scales
        self.cell_km = min(height_km, float(widths_km.max()))
        rises = np.diff(heights_km, axis=0) / height_km, np.diff(heights_km, axis=1) / widths_km[:, None]
        self.steepest = math.hypot(*(float(np.abs(rise).max(initial=0)) for rise in rises))
        self._squared_slopes = [(rise * rise).astype(np.float32) for rise in rises if rise.size]
        self._roughness: dict[int, float] = {}

    def roughness(self, length_km: float) -> float:
        """The mean squared slope along a line of this length, where the ground is roughest."""
        side = max(int(length_km * _ROUGH_PART / self.cell_km), 1)
        if side not in self._roughness:
            self._roughness[side] = max((_largest_mean(slopes, side) for slopes in self._squared_slopes), default=0.0)
        return self._roughness[side]

    def rise_km(self, distance_km: float) -> float:
        """No two points that are this far apart differ by more in height."""
        return min(self.steepest * distance_km, self.highest_km - self.lowest_km)

    def heights_km(self, lon_deg: np.ndarray, lat_deg: np.ndarray) -> np.ndarray:
        east_deg = (lon_deg - self._middle + 180) % 360 - 180 + self._middle - self._west
        x = np.minimum(np.maximum(east_deg / self._dx, 0), self._last_column)
        y = np.minimum(np.maximum((lat_deg - self._south) / self._dy, 0), self._last_row)
        column, row, width = x.astype(np.intp), y.astype(np.intp), self._last_column + 2
        at, x, take = row * width + column, x - column, self._heights_km.take
        south, north = take(at), take(at + width)
        south, north = south + x * (take(at + 1) - south), north + x * (take(at + width + 1) - north)
        return np.asarray(south + (y - row) * (north - south))

    def hit(self, origin: np.ndarray, ray: np.ndarray) -> np.ndarray:
        """Where rays from above first meet the ground."""
        if self.lowest_km == self.highest_km:
            return earth.hit(origin, ray, self.lowest_km)
        top = earth.hit(origin, ray, self.highest_km + 0.01)
        shape, drop = top.shape, (earth.hit(origin, ray, self.lowest_km - 0.01) - top).reshape(3, -1)
        top = top.reshape(3, -1)

        # A ray that falls faster than any slope meets the ground once. Others are walked down, half a cell a step.
        fall_km = self.highest_km - self.lowest_km + 0.02
        run_km = math.sqrt(max(float(earth.dot(drop, drop).max(initial=0)) - fall_km**2, 0))
        steps = 1 if self.steepest * run_km < fall_km else min(math.ceil(2 * run_km / self.cell_km), _MOST_STEPS)
        walk = np.linspace(0, 1, steps + 1)
        clear_km = self._clearance_km(top[:, None] + walk[:, None] * drop[:, None])
        clear_km[-1] = np.minimum(clear_km[-1], -_CLOSE_KM)  # a ray past the limb stops where it comes nearest
        under, each = np.maximum((clear_km < 0).argmax(axis=0), 1), np.arange(top.shape[1])
        old, old_km, new, new_km = walk[under - 1], clear_km[under - 1, each], walk[under], clear_km[under, each]

        for _ in range(_MOST_ROUNDS):  # false position, with the Illinois rule
            guess = new - new_km * (new - old) / np.where(new_km == old_km, np.inf, new_km - old_km)
            guess_km = self._clearance_km(points := top + guess * drop)
            if np.abs(guess_km).max(initial=0) < _CLOSE_KM:
                break
            crossed = guess_km * new_km < 0
            old, old_km = np.where(crossed, new, old), np.where(crossed, new_km, old_km / 2)
            new, new_km = guess, guess_km
        return np.asarray(points.reshape(shape))

    def _clearance_km(self, xyz: np.ndarray) -> np.ndarray:
        lon_deg, lat_deg, height_km = earth.to_lon_lat_height(xyz)
        return np.asarray(height_km - self.heights_km(lon_deg, lat_deg))


def _is_full_turn(lons_deg: np.ndarray) -> bool:
    step_deg = float(np.ptp(lons_deg)) / max(len(lons_deg) - 1, 1)
    return abs(len(lons_deg) * step_deg - 360) < step_deg / 100


def _largest_mean(values: np.ndarray, side: int) -> float:
    """Among square blocks."""
    rows, columns = (np.linspace(0, size, max(size // side, 1) + 1).astype(np.intp) for size in values.shape)
    sums = np.add.reduceat(np.add.reduceat(values, rows[:-1], axis=0), columns[:-1], axis=1)
    return float((sums / np.outer(np.diff(rows), np.diff(columns))).max())
