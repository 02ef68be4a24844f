"""What a pass offers to the search."""

from __future__ import annotations

from typing import NamedTuple

from ..orbits.passes import Box


class Charges(NamedTuple):
    """What a strip must pay, in the weight of the ground that it gains."""

    least: float  # an offer must be worth more than this
    per_km2: float
    by_area: bool = False  # whether only imagery counts, and not the number of strips


class Offer(NamedTuple):
    """A strip that a pass could add to the plan."""

    worth: float  # the weight that it gains, less the charge for its area
    box: Box
    retimed: tuple[tuple[Box, Box], ...] = ()  # strips that must move in time for it: as each was, and as it becomes
