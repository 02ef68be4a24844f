"""Penalties on the sample points that follow the gaps, as in guided local search.

A point that stays uncovered weighs more and more, until a strip gives up other ground for it. So a gap is passed from
strip to strip until it reaches some spare overlap, which no single move could have found.
"""

from __future__ import annotations

import numpy as np

from ..cover import Cover
from ..params import SearchParams

_NEW_PENALTY = 0.3  # of a point that is added later, since it lies in a gap


class PenaltyManager:
    """Scales the weight of each point by a penalty, from a floor up to 1. It remembers them between attempts."""

    def __init__(self, cover: Cover, params: SearchParams) -> None:
        self._cover, self._params, self._typical_strips = cover, params.penalties, params.effort.typical_strips
        self._penalties = np.zeros(len(cover.weights))

    def update(self, gaps: np.ndarray, missed: float, imagery_charge: float, cooled: float) -> float:
        """Raise the penalties of these points, let all others decay, and weigh the cover by the result.

        `missed` is the share of the ground that must be missed. As `cooled` goes from 0 to 1 the weights even out, so
        that the gaps come to rest where they are smallest. Returns the lowest factor that any weight now has.
        """
        weights, params, floor = self._cover.samples.weights, self._params, self._floor(missed, imagery_charge)
        if len(weights) > len(self._penalties):
            self._penalties = np.append(self._penalties, np.full(len(weights) - len(self._penalties), _NEW_PENALTY))
        penalties = self._penalties
        penalties *= 1 - params.decay
        np.maximum(penalties, floor, out=penalties)
        penalties[gaps] = np.minimum(penalties.take(gaps) * (1 + params.rise), 1.0)
        lowest = float(floor ** (1 - cooled))
        self._cover.reweigh(weights * np.maximum(penalties, lowest))
        return lowest

    def _floor(self, missed: float, imagery_charge: float) -> float:
        if self._cover.problem.weather:
            return 1.0  # under cloud no ground is simply covered or not
        # With a low floor, a large plan would never be free of gaps everywhere at once.
        params, size = self._params, max(len(self._cover.strips) / self._typical_strips, 1)
        by_size = min(params.least_floor * size, params.most_floor)
        return float(min(max(missed**0.5, by_size, params.floor_per_charge * imagery_charge), 1.0))
