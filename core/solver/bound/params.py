"""The bound's tuning values. Apart from `risk` they trade tightness against time, and none can make a bound false."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Stage(NamedTuple):
    """One round of drawing points, optimising their multipliers and evaluating every strip."""

    divisions: int  # a cell with high multipliers gets this many points a side
    steps: int  # of gradient ascent


@dataclass(frozen=True)
class BoundParams:
    """Pass a changed copy to `Bound` to try other values."""

    risk: float = 1e-3  # at most this chance that random points give a false bound

    # The rough stage shows where points are needed. The finest runs only if it may prove a plan to be the best:
    # if one strip fewer seems to miss at least `close_call` times what is allowed.
    cells: int = 4_000
    rough: Stage = Stage(1, 30)
    fine: Stage = Stage(4, 52)
    finest: Stage = Stage(7, 76)
    close_call: float = 0.85
    headroom: float = 3.5  # a cell gets enough points to carry this many times its last multiplier

    # With an agile satellite, or more passes than this, there is a single stage on evenly spread points.
    many_passes: int = 500
    single_steps: int = 40
    small_strip: float = 0.1  # of the largest strips' mean: with many passes, smaller ones count by their area

    # A point makes a pair with each pass that reaches it, and with each azimuth of a band.
    most_pairs: int = 2_000_000  # in any stage, at about 30 bytes each
    single_pairs: int = 500_000

    # Gradient ascent.
    first_multiplier: float = 0.1  # of a point's weight
    rates: tuple[float, float] = (0.32, 0.11)  # of change in a multiplier's logarithm, at the first and last step
    softness: tuple[float, float] = (0.05, 0.01)  # likewise: a strip within this share of the best still counts
    most_total: float = 1.0  # caps the multipliers' total, which grows with the loss to show and with the strips
    spare: float = 0.025  # it stops once it shows that loss and this share of their total; twice that on an even sample

    # Where strips are tried.
    starts: int = 16  # in a strip's length; also offsets in a band's width
    offsets: float = 3.3  # of a roll-only strip, in the distance between two points
    finer: int = 12  # times as many when every strip is evaluated
