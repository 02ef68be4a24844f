"""The penalties that steer the search towards ground that stays uncovered."""

from types import SimpleNamespace

import numpy as np
import pytest

from strip_planner.core.solver.params import DEFAULTS
from strip_planner.core.solver.search.penalties import PenaltyManager

HARD, NO_GAPS = np.array([0]), np.array([], dtype=int)


@pytest.fixture
def cover():
    """Three points of equal weight, and no strips."""
    cover = SimpleNamespace(
        samples=SimpleNamespace(weights=np.ones(3)),
        weights=np.ones(3),
        strips={},
        problem=SimpleNamespace(weather=None),
    )
    cover.reweigh = lambda weights: setattr(cover, "weights", weights)
    return cover


def test_a_lasting_gap_outweighs_other_ground_until_the_attempt_has_cooled_and_again_in_the_next(cover):
    penalties = PenaltyManager(cover, DEFAULTS)
    for _ in range(30):
        penalties.update(HARD, missed=0.001, imagery_charge=0.0, cooled=0.0)
    assert cover.weights[0] == 1 and cover.weights[1:].max() < 0.1

    penalties.update(HARD, missed=0.001, imagery_charge=0.0, cooled=1.0)
    assert cover.weights.tolist() == [1, 1, 1]

    penalties.update(NO_GAPS, missed=0.001, imagery_charge=0.0, cooled=0.0)
    assert cover.weights[0] > 0.9 and cover.weights[1:].max() < 0.1


def test_all_ground_stays_worth_more_than_its_imagery(cover):
    lowest = PenaltyManager(cover, DEFAULTS).update(NO_GAPS, missed=0.0, imagery_charge=0.05, cooled=0.0)
    assert cover.weights.min() == lowest > 0.05
