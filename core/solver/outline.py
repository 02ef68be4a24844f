"""A steered strip's edges on a flat chart, on which it is quick to tell what the strip holds."""

from __future__ import annotations

import math

import numpy as np

from ..common.earth import MEAN_RADIUS_KM, left_of, unit
from ..orbits.footprints import drawing_error_km
from ..orbits.passes import Box, Pass
from ..orbits.steered import SteeredFrame, half_fov_deg, margins_of

_STEP_S = 1.5  # between the points of an edge, which is then straight to a few metres
_DRAWING_ERRORS = 1.5  # or a point on the edge may lie outside the strip as drawn
_CRACK_POINTS = 0.5
_THINNEST_DEG = 1e-4
_ACROSS = np.array([[-1.0], [0.0], [1.0]])


class Outline:
    """The strip's core, less a small margin. On the chart, x runs along the strip from its middle and y to its left."""

    def __init__(self, overpass: Pass, box: Box, spacing_km: float) -> None:
        frame, (margin_deg, pad_s) = SteeredFrame(overpass, box), margins_of(overpass, box)
        duration_s = box.end_s - box.start_s - 2 * pad_s
        steps = 2 + int(max(duration_s / _STEP_S, 2 * frame.length_km / frame.surface.detail_km))
        times_s = box.start_s + pad_s + np.arange(steps + 1) * (duration_s / steps)
        halves_deg = np.maximum(half_fov_deg(overpass, box, times_s) - margin_deg, _THINNEST_DEG)
        points = frame.ground(times_s, _ACROSS * halves_deg)
        start, end = points[:, 1, 0], points[:, 1, -1]
        self._middle = (start + end) / 2
        self.along = along = unit(end - start)
        left = left_of(along, self._middle)
        self._axes = np.array([along, left, left_of(left, along)])
        self._origin_km = self._axes @ self._middle
        (right_x, _, left_x), (right_y, centre_y, left_y) = (
            self._axes[:2] @ points.reshape(3, -1) - self._origin_km[:2, None]
        ).reshape(2, 3, -1)

        self.half_length_km = float(along @ (end - start)) / 2
        widths_km = left_y - right_y
        self.width_km = float(widths_km.sum()) / len(widths_km)
        self.reach_km = float(widths_km.max())  # no edge is this far from the centre line
        self.pad_km = pad_s * frame.speed_km_s
        self.area_km2 = frame.length_km * (self.width_km + overpass.sidelap_km)
        error_km = _DRAWING_ERRORS * drawing_error_km(overpass)
        # A crack that is narrower than this would hold no sample point.
        inset_km = error_km + min(_CRACK_POINTS * spacing_km**2 / frame.length_km, spacing_km / 6, self.width_km / 50)
        self._right, self._left = (right_x, right_y + inset_km), (left_x, left_y - inset_km)
        # The sensor line lies aslant when the satellite looks both ahead and aside, and bows with the Earth.
        self._slants = [(left_x[at] - right_x[at]) / widths_km[at] for at in (0, -1)]
        self._overhang_km = max(map(abs, self._slants)) * self.reach_km * 0.6 + self.pad_km
        self.end_inset_km = error_km + self.reach_km**2 / (8 * MEAN_RADIUS_KM)
        if frame.surface.detail_km < math.inf:  # and with every hill
            shares = np.linspace(-1, 1, 3 + int(2 * self.reach_km / frame.surface.detail_km))[:, None]
            ends = frame.ground(times_s[[0, -1]], shares * np.broadcast_to(halves_deg, times_s.shape)[[0, -1]])
            x_km, y_km = np.tensordot(self._axes[:2], ends, 1) - self._origin_km[:2, None, None]
            self.end_inset_km += float((self.half_length_km - (x_km - y_km * self._slants) * [-1, 1]).max())

    def near(self, xyz: np.ndarray, aside_km: float, beyond_km: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The points that lie within these distances of its edges and ends, and their x and y."""
        y_km = self._axes[1] @ xyz - self._origin_km[1]
        points = (np.abs(y_km) < 0.6 * self.reach_km + aside_km).nonzero()[0]
        x_km, z_km = self._axes[::2] @ xyz.take(points, axis=1)
        x_km -= self._origin_km[0]
        kept = ((np.abs(x_km) < self.half_length_km + self._overhang_km + beyond_km) & (z_km > 0)).nonzero()[0]
        points = points.take(kept)
        return points, x_km.take(kept), y_km.take(points)

    def edges_km(self, x_km: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The y of its right and left edge. Beyond its ends they go straight on."""
        return np.interp(x_km, *self._right), np.interp(x_km, *self._left)

    def along_km(self, x_km: np.ndarray, y_km: np.ndarray) -> np.ndarray:
        """The x of the aim point at the moment when each point is imaged."""
        ends_km = -self.half_length_km, self.half_length_km
        return np.asarray(x_km - y_km * np.interp(x_km - y_km * sum(self._slants) / 2, ends_km, self._slants))

    def inside(self, xyz: np.ndarray) -> np.ndarray:
        """The points that it holds."""
        points, x_km, y_km = self.near(xyz, 0.0, 0.0)
        (right_km, left_km), (first, last) = self.edges_km(x_km), self._slants
        half_km = self.half_length_km - self.end_inset_km
        held = (y_km >= right_km) & (y_km <= left_km)
        held &= (x_km - first * y_km >= -half_km) & (x_km - last * y_km <= half_km)
        return np.asarray(points[held])

    def passed(self, xyz: np.ndarray, across: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For a sweep in a direction: which points it has left behind, and how far each lies beyond its ends."""
        x_km, y_km = self._axes[:2] @ xyz - self._origin_km[:2, None]
        beyond_km = np.maximum(np.abs(x_km) - self.half_length_km, 0)
        if across @ self._axes[1] > 0:
            depths_km = np.interp(x_km, *self._left) - y_km
        else:
            depths_km = y_km - np.interp(x_km, *self._right)
        in_line = (depths_km >= 0) & (depths_km < 1.5 * self.width_km)
        along_km, width_km = self.along_km(x_km, y_km), self.width_km
        for past_km in along_km - self.half_length_km, -along_km - self.half_length_km:
            # Scraps just past an end are left too, unless the ground goes on there.
            goes_on = (in_line & (past_km > width_km / 2) & (past_km < width_km)).any()
            in_line &= past_km < (-self.end_inset_km if goes_on else width_km / 2)
        return in_line, beyond_km

    def distances_km(self, place: np.ndarray) -> tuple[float, float]:
        """How far a place lies beside the strip, and beyond its ends."""
        x_km, y_km, _ = (self._axes @ place - self._origin_km).tolist()
        return max(abs(y_km) - self.width_km / 2, 0), max(abs(x_km) - self.half_length_km, 0)

    def place(self, x_km: float, y_km: float) -> np.ndarray:
        """The point near the ground that lies there on the chart."""
        radius2 = self._middle @ self._middle + self.half_length_km**2
        z_km = math.sqrt(max(radius2 - x_km**2 - y_km**2, 0)) - math.sqrt(radius2 - self.half_length_km**2)
        return np.asarray(self._middle + np.array([x_km, y_km, z_km]) @ self._axes)
