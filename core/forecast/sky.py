"""Random cloud that comes in banks and persists.

Each run has a Gaussian field of unit variance over place and time. Ground is hidden where the field lies below
the quantile of its chance of cloud, so that chance holds exactly, whatever the scales.
"""

from __future__ import annotations

import math
from statistics import NormalDist
from typing import Protocol

import numpy as np

from ..common.earth import MEAN_RADIUS_KM, cross, norm
from ..common.times import HOUR_S
from ..ground.samples import Samples
from .settings import ForecastSettings

BROKEN_LASTS_H = 0.5  # fitted together with the default persistence
# Lattice spacing in bank sizes, and share of the variance. Together they fall off with distance as exp(-d / size).
_OCTAVES = ((0.25, 0.2), (0.9, 0.4), (2.7, 0.4))
_LEVELS = np.linspace(-6, 6, 1_201)
_CHANCES = np.array([NormalDist().cdf(level) for level in _LEVELS])


class SimulatedSky(Protocol):
    """Where cloud really lies in each run of a forecast, which the simulated planner does not know."""

    def advance(self, time_s: float, points: np.ndarray) -> None:
        """Move on to a time, at least over these points."""

    def hidden(self, points: np.ndarray, runs: np.ndarray, cloud: np.ndarray) -> np.ndarray:
        """For each pair of a point and a run, given its chance of cloud."""


class RandomSky:
    def __init__(self, samples: Samples, runs: int, settings: ForecastSettings, rng: np.random.Generator) -> None:
        plane_km, broken = _flattened(samples.xyz), settings.broken_pct / 100
        scales = [(settings.bank_km * size, settings.persistence_h, share * (1 - broken)) for size, share in _OCTAVES]
        scales.append((settings.broken_km, BROKEN_LASTS_H, broken))
        # A lattice finer than the points would cost memory and show nothing.
        self._layers = [
            _Layer(plane_km / max(size_km, samples.spacing_km), lasts_h * HOUR_S, share, runs, rng)
            for size_km, lasts_h, share in scales
            if share
        ]

    def advance(self, time_s: float, points: np.ndarray) -> None:
        for layer in self._layers:
            layer.advance(time_s, points)

    def hidden(self, points: np.ndarray, runs: np.ndarray, cloud: np.ndarray) -> np.ndarray:
        level = np.zeros(len(points), np.float32)
        for layer in self._layers:
            level += layer.values(points, runs)
        return np.asarray((level < np.interp(cloud, _CHANCES, _LEVELS, left=-np.inf)) | (cloud >= 1))


class _Layer:
    """Noise on a lattice of triangles, blended between its nodes. Each node forgets its past exponentially."""

    def __init__(self, plane: np.ndarray, lasts_s: float, share: float, runs: int, rng: np.random.Generator) -> None:
        skewed = np.array([[1, -(3**-0.5)], [0, 2 * 3**-0.5]]) @ plane + rng.random((2, 1))
        (column, row), (across, up) = np.floor(skewed).astype(np.int64), skewed % 1
        upper = across + up > 1
        keys = np.array([column + upper, column + 1, column]) * 2**32 + np.array([row + upper, row, row + 1])
        blend = np.array([np.abs(1 - across - up), np.where(upper, 1 - up, across), np.where(upper, 1 - across, up)])
        self._blend = (blend / norm(blend) * math.sqrt(share)).astype(np.float32)
        nodes, corners = np.unique(keys.ravel(), return_inverse=True)
        self._corners = corners.reshape(3, -1)
        self._state = np.zeros((len(nodes), runs), np.float32)
        self._times_s = np.full(len(nodes), -np.inf)
        self._lasts_s, self._rng = max(lasts_s, 1e-9), rng

    def advance(self, time_s: float, points: np.ndarray) -> None:
        nodes = np.flatnonzero(np.bincount(self._corners[:, points].ravel()))
        kept = np.exp(-np.abs(time_s - self._times_s[nodes]) / self._lasts_s)[:, None].astype(np.float32)
        fresh = self._rng.standard_normal((len(nodes), self._state.shape[1]), np.float32)
        self._state[nodes] = kept * self._state[nodes] + np.sqrt(1 - kept * kept) * fresh
        self._times_s[nodes] = time_s

    def values(self, points: np.ndarray, runs: np.ndarray) -> np.ndarray:
        total = np.zeros(len(points), np.float32)
        for corners, blend in zip(self._corners, self._blend):
            total += self._state.take(corners.take(points) * self._state.shape[1] + runs) * blend.take(points)
        return total


def _flattened(xyz: np.ndarray) -> np.ndarray:
    """In km, on the equal-area plane that touches the Earth at the points' middle."""
    up = xyz / norm(xyz)
    middle = up.mean(axis=1) + 1e-9
    middle /= norm(middle)
    first = cross(middle, np.eye(3)[np.abs(middle).argmin()])
    first /= norm(first)
    stretch = MEAN_RADIUS_KM * np.sqrt(2 / np.maximum(1 + middle @ up, 1e-9))
    return np.asarray(np.array([first, cross(middle, first)]) @ up * stretch)
