"""Other times for a steered strip that cannot keep its own."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..orbits.passes import Box
from ..orbits.pointing import attitudes, off_nadir_deg, pointing, turn_deg
from ..orbits.rules import SPARE_S, pass_window_s
from ..orbits.sensor import slew_s
from ..orbits.steered import SteeredFrame, gaze_at, heading
from .problem import Problem

# Shifts to try, nearest first: from hundredths of a second apart to a few seconds, up to five minutes.
_SHIFTS_S = np.ravel(np.sinh(np.linspace(0, np.arcsinh(300), 200))[:, None] * [1, -1])[1:]


class Retimer:
    """For one strip's pass, beside other strips that stay as they are."""

    def __init__(self, problem: Problem, box: Box, others: Sequence[Box]) -> None:
        self._pass, self._step_s = problem.passes[box.pass_number], problem.settings.time_step_s
        self._satellite = problem.flights[self._pass.craft.name].satellite
        self._others = [
            (other, pointing(problem.passes[other.pass_number], other))
            for other in others
            if problem.passes[other.pass_number].craft is self._pass.craft
            and abs(other.start_s - box.start_s) < pass_window_s(self._pass.craft.period_s)
        ]

    def nearest(self, box: Box) -> Box | None:
        """The strip at the nearest time at which its ends are in view and it can turn to and from the others."""
        overpass, satellite, duration_s = self._pass, self._satellite, box.end_s - box.start_s
        shifts_s = np.round(_SHIFTS_S / self._step_s) * self._step_s if self._step_s else _SHIFTS_S
        starts_s = box.start_s + shifts_s
        starts_s = starts_s[(starts_s >= overpass.start_s) & (starts_s + duration_s <= overpass.end_s)]
        lon, lat, azimuth_deg = SteeredFrame(overpass, box).aim(np.array([box.start_s, box.end_s]))
        targets, scans = overpass.frame.surface.to_xyz(lon, lat), heading(lon, lat, azimuth_deg)
        first, last = (
            attitudes(gaze_at(overpass, starts_s + at * duration_s, targets[:, at, None], scans[:, at, None]))
            for at in (0, 1)
        )
        fits = np.ones(len(starts_s), dtype=bool)
        for sights in (first[0], last[0]):
            fits &= off_nadir_deg(sights) <= overpass.max_off_nadir_deg
            fits &= np.abs(sights[0]) <= np.sin(
                np.radians(90 if satellite.max_pitch_deg is None else satellite.max_pitch_deg)
            )
        starts_s, first, last = starts_s[fits], first[..., fits], last[..., fits]
        fits = np.ones(len(starts_s), dtype=bool)
        for other, seen in self._others:
            before_s = other.start_s - slew_s(satellite, turn_deg(satellite, last, seen.first[..., None])) - duration_s
            after_s = other.end_s + slew_s(satellite, turn_deg(satellite, seen.last[..., None], first))
            fits &= (starts_s <= before_s - SPARE_S) | (starts_s >= after_s + SPARE_S)
        if not fits.any():
            return None
        start_s = float(starts_s[fits.argmax()])
        return box._replace(start_s=start_s, end_s=start_s + duration_s)
