"""The paper's three grids: their sizes, and which cells are covered."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...common.i18n import tr
from ...common.limits import MAX_REFINED_CELLS
from ...common.monitor import Monitor
from ...errors import InputError
from ...ground.grid import Grid
from ...ground.index import PointIndex
from ...orbits.frames import Frame
from ...orbits.passes import Box, Pass
from ...orbits.steered import SteeredFrame, frame_of, half_within_deg, margins_of
from ...problem.problem import Problem

TOLERANCE = 1e-7  # degrees or seconds: a corner on a strip's edge is inside
_CELLS_PER_SWATH = 1.65  # a slanted strip must still hold whole cells
_FEWEST_CELLS = 900
_MOST_CELLS = 250_000


@dataclass(frozen=True)
class Layout:
    """The generated and the calculation grid. The refined one divides each calculation cell into `divisions`²."""

    generated: Grid
    calculation: Grid
    divisions: int
    nodes: np.ndarray  # the corners of the calculation cells, each once
    corners: np.ndarray  # (4, cells): which nodes each cell has
    index: PointIndex  # of their centres


def lay_out(problem: Problem, monitor: Monitor) -> Layout:
    """Grids of the sizes asked for, or else to suit the region and the swaths."""
    settings, ground = problem.settings, problem.ground
    size_km = settings.calculation_km
    if size_km is None and settings.method == "gha":
        size_km = settings.generated_km
    if size_km is None:
        swaths_km = [overpass.craft.swath_km - settings.sidelap_km for overpass in problem.open_passes]
        fine_km = min(ground.cell_km(_FEWEST_CELLS), min(swaths_km, default=math.inf) / _CELLS_PER_SWATH)
        size_km = max(_round_km(fine_km, up=False), _round_km(ground.cell_km(_MOST_CELLS), up=True))
    calculation = generated = Grid(ground, size_km, "calculation_km")
    divisions = 1
    monitor.check()
    if settings.method != "gha":
        generated = Grid(ground, settings.generated_km or 3 * size_km, "generated_km")
        divisions = settings.refined_divisions or 10
    elif settings.generated_km not in (None, size_km) or settings.refined_divisions not in (None, 1):
        message = tr("GHA has only the calculation grid, so the other grid sizes are not used.")
        problem.warnings.append(message)
    if len(calculation) * divisions**2 > MAX_REFINED_CELLS:
        message = tr("The refined grid has over {most:,} cells. Choose fewer divisions or a coarser calculation grid.")
        raise InputError(message.format(most=MAX_REFINED_CELLS), "refined_divisions")
    index = PointIndex(ground.surface.to_xyz(*calculation.centres()))
    monitor.check()
    return Layout(generated, calculation, divisions, *calculation.corners(), index)


def _round_km(size_km: float, up: bool) -> float:
    decade = 10.0 ** math.floor(math.log10(size_km))
    sizes_km = [round(decade * step, 9) for step in (0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15)]
    return min(size for size in sizes_km if size >= size_km) if up else max(s for s in sizes_km if s <= size_km)


class CellState:
    """Lines 12 to 20 of the paper's Algorithm 1. With `cores`, sidelap margins cover nothing."""

    def __init__(self, layout: Layout, cores: bool = True) -> None:
        self._layout, self._cores = layout, cores
        self.covered = np.zeros(len(layout.calculation), dtype=bool)
        self.refined = np.zeros((len(self.covered), layout.divisions, layout.divisions), dtype=bool)
        # Weights of a cell's four corners at each node of its refined grid.
        north, east = np.mgrid[0 : layout.divisions + 1, 0 : layout.divisions + 1] / layout.divisions
        blend = [(1 - north) * (1 - east), (1 - north) * east, north * (1 - east), north * east]
        self._blend = np.reshape(blend, (4, -1))

    def open_cells(self, overpass: Pass) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Uncovered cells near a pass, with the times and rolls of their corners, shaped (4, cells)."""
        cells = overpass.nearby(self._layout.index, self._layout.calculation.radius_km + overpass.sidelap_km)
        cells = cells[~self.covered[cells]]
        return cells, *self._corners(overpass.frame, cells)

    def cover(self, overpass: Pass, box: Box) -> int:
        """Mark a strip, and return how many uncovered cells it covers by itself."""
        frame, centre_deg = frame_of(overpass, box)
        margin_deg, pad_s = margins_of(overpass, box) if self._cores else (0.0, 0.0)
        cells = self._near(overpass, box, frame, centre_deg)
        times_s, rolls_deg = self._corners(frame, cells)
        half_deg = half_within_deg(overpass, box, times_s, margin_deg) + TOLERANCE
        half_s = (box.end_s - box.start_s) / 2 - pad_s + TOLERANCE
        low, high = np.tan(np.radians(centre_deg - half_deg)), np.tan(np.radians(centre_deg + half_deg))
        # Both run from -1 to 1 over the strip, and so nearly in step with the ground that they can be blended.
        along = (times_s - (box.start_s + box.end_s) / 2) / half_s
        across = (2 * np.tan(np.radians(rolls_deg)) - low - high) / (high - low)
        whole = (np.maximum(np.abs(along), np.abs(across)) <= 1).all(axis=0)
        self.covered[cells[whole]] = True

        meets = (
            (along.min(axis=0) < 1) & (along.max(axis=0) > -1) & (across.min(axis=0) < 1) & (across.max(axis=0) > -1)
        )
        cut = np.flatnonzero(meets & ~whole)
        side = self._layout.divisions + 1
        inside = (np.abs(along[:, cut].T @ self._blend) <= 1) & (np.abs(across[:, cut].T @ self._blend) <= 1)
        inside = inside.reshape(-1, side, side)
        parts = self.refined[cells[cut]] | (
            inside[:, 1:, 1:] & inside[:, 1:, :-1] & inside[:, :-1, 1:] & inside[:, :-1, :-1]
        )
        self.refined[cells[cut]] = parts
        self.covered[cells[cut]] = parts.all(axis=(1, 2))
        return int(whole.sum())

    def _near(self, overpass: Pass, box: Box, frame: Frame, centre_deg: float) -> np.ndarray:
        """At least the uncovered cells that a strip touches."""
        index = self._layout.index
        radii_km = index.radii_km * 1.05 + self._layout.calculation.radius_km
        if isinstance(frame, SteeredFrame):
            near = frame.near(index.centres, radii_km + frame.widest_km)
        else:
            near = frame.near(index.centres, radii_km + overpass.reach_km)
            (times_s, rolls_deg), radii_km = frame.locate(index.centres[:, near]), radii_km[near]
            beside = np.abs(rolls_deg - centre_deg) <= overpass.craft.fov_deg / 2 + radii_km / overpass.km_per_deg
            spare_s = radii_km / overpass.speed_km_s
            near[near] = beside & (times_s >= box.start_s - spare_s) & (times_s <= box.end_s + spare_s)
        cells = index.points(np.flatnonzero(near))
        return np.asarray(cells[~self.covered[cells]])

    def _corners(self, frame: Frame, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        nodes, corners = self._layout.nodes, self._layout.corners.take(cells, axis=1)
        wanted = np.zeros(nodes.shape[1], dtype=bool)
        wanted[corners] = True
        numbers, located = wanted.nonzero()[0], np.empty((2, nodes.shape[1]))
        located[0, numbers], located[1, numbers] = frame.locate(nodes.take(numbers, axis=1))
        return located[0].take(corners), located[1].take(corners)
