"""Arithmetic that lets one formula serve arrays and plain floats, on which NumPy would be ten times as slow."""

from __future__ import annotations

import math
from typing import TypeVar

import numpy as np

Numbers = TypeVar("Numbers", float, np.ndarray)


def clipped(values: Numbers, low: float, high: float) -> Numbers:
    """The values, each held between the limits."""
    if isinstance(values, np.ndarray):
        return np.asarray(np.minimum(np.maximum(values, low), high))
    return low if values < low else high if values > high else values


def arccos_deg(cosines: Numbers) -> Numbers:
    """The angles with these cosines, which rounding may have taken just past 1 or -1."""
    if isinstance(cosines, np.ndarray):
        return np.asarray(np.degrees(np.arccos(clipped(cosines, -1.0, 1.0))))
    return math.degrees(math.acos(clipped(cosines, -1.0, 1.0)))


def interpolated(at: Numbers, knots: np.ndarray, values: np.ndarray) -> Numbers:
    """Linear between ascending knots, and level beyond them."""
    if isinstance(at, np.ndarray):
        return np.asarray(np.interp(at, knots, values))
    return float(np.interp(at, knots, values))
