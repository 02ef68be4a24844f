"""One strip of one pass, for a user who adds it by hand."""

from __future__ import annotations

import math

import numpy as np

from ..orbits.passes import Box, Pass
from .cover import Cover
from .limits import Allowance
from .offer import Charges
from .params import DEFAULTS
from .rolling import RollOffers
from .steering.offers import SteeredOffers

_CHARGES = Charges(0.0, 1e-5)  # for each km² imaged: just enough to end a strip where the wanted ground ends
_PROPOSALS, _REFITS = 16, 8


def best_box(cover: Cover, overpass: Pass) -> Box | None:
    """The strip that gains most of an empty cover's weight. The strips in its schedule stay as they are."""
    if not overpass.craft.agile:
        rolling = RollOffers(cover, overpass, Allowance(overpass.end_s, math.inf), DEFAULTS.samples)
        offer = rolling.best((overpass.start_s, overpass.end_s), _CHARGES._replace(least=-math.inf))
        return offer and offer.box
    rng, points = np.random.default_rng(0), overpass.locate(cover.samples.index)[0]
    if not len(points):
        return None
    steered, weights = SteeredOffers(cover, overpass, rng, DEFAULTS), cover.weights.take(points)
    anchors = rng.choice(points, _PROPOSALS, p=weights / weights.sum())
    offer = max(filter(None, (steered.over(cover.samples.xyz[:, at], _CHARGES) for at in anchors)), default=None)
    for done in range(_REFITS):
        if offer:
            offer = max(offer, steered.instead_of(offer.box, _CHARGES, vary=done < _REFITS - 2) or offer)
    return offer and offer.box
