"""What a plan costs. Every method and phase compares plans through this."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..common.i18n import tr
from ..errors import InputError
from ..orbits.passes import Box, Craft
from ..orbits.propagation import DAY_S
from ..problem.problem import Problem

DAY_WORTH = 0.01  # finishing a day sooner is worth this share of the imagery
SHARED_PASS = 1 / 3  # a further strip in a pass ties up no other pass, so it counts for this much
LEAST_GAIN = 1e-5  # of the ground: short of the target, a strip must gain this much
FINISH_STEP_S = 60.0  # plans that end within the same minute are equally soon
_SAFETY = 3e-5  # of the ground: a margin above the target for other tools' rounding
_ROUNDING = 1e-12


class Price(NamedTuple):
    per_strip: float
    per_km2: float


class Totals(NamedTuple):
    """All that the goal asks about a plan."""

    missed: float  # the share of the ground that the target applies to
    strips: int
    tally: float  # strips, as `Goal.tally` counts them
    imagery_km2: float
    cost: float
    finish_s: float
    off_nadir_deg: float  # the strips' mean


class Goal:
    def __init__(self, problem: Problem) -> None:
        settings = problem.settings
        self.name, self._problem = settings.goal, problem
        self.most_strips = settings.max_strips or math.inf
        self.allowed = problem.ground.allowed_share(settings.target_pct)  # of the ground that is left
        self.aim = self.allowed - min(self.allowed / 50, _SAFETY) if self.allowed < 1 else 1.0
        self.sharing_pays = not settings.max_strips and any(
            getattr(satellite, "max_strips_per_pass", 1) > 1 for satellite in problem.satellites
        )
        self._prices = _prices(problem) if self.name == "cheapest" else {}
        if self.name == "soonest" and problem.origin_s is None:
            raise InputError(tr("Flat tracks have no times, so they cannot be planned for the soonest finish."), "goal")
        if self.name != "strips" and settings.method != "tg-gha-plus":
            message = tr("TG-GHA and GHA plan only for the fewest strips. Choose TG-GHA+ for another goal.")
            raise InputError(message, "goal")

    def price(self, craft: Craft) -> Price:
        """Without prices, a strip costs its area."""
        return self._prices.get(craft.name, Price(0.0, 1.0))

    def tally(self, strips: int, passes: int) -> float:
        return round(passes + SHARED_PASS * (strips - passes), 6) if self.sharing_pays else strips

    def tally_of(self, boxes: Sequence[Box]) -> float:
        return self.tally(len(boxes), len({box.pass_number for box in boxes}))

    def met(self, missed: float) -> bool:
        return missed <= self.allowed + _ROUNDING

    def safe(self, missed: float) -> bool:
        return missed <= self.aim + _ROUNDING

    def totals(
        self, boxes: Sequence[Box], missed: float, areas_km2: Sequence[float], angles_deg: Sequence[float]
    ) -> Totals:
        """Each strip comes with its area and its angle off nadir."""
        prices = (self.price(self._problem.passes[box.pass_number].craft) for box in boxes)
        return Totals(
            missed,
            len(boxes),
            self.tally_of(boxes),
            sum(areas_km2),
            sum(price.per_strip + price.per_km2 * area_km2 for price, area_km2 in zip(prices, areas_km2)),
            max((box.end_s for box in boxes), default=0.0),
            sum(angles_deg) / max(len(boxes), 1),
        )

    def rank(self, totals: Totals) -> tuple[float, ...]:
        """Lower is better: within the limit on strips, then meeting the target or nearest to it, then the goal."""
        shortfall = 0.0 if self.safe(totals.missed) else 1 + round(totals.missed / LEAST_GAIN) + totals.strips
        return max(totals.strips - self.most_strips, 0), shortfall, *self.score(totals)

    def no_worse(self, totals: Totals, other: Totals) -> bool:
        """By the limit on strips, the target and the goal's own figure, leaving aside what only breaks ties."""
        return self.rank(totals)[:3] <= self.rank(other)[:3]

    def score(self, totals: Totals) -> tuple[float, ...]:
        """The order of plans that meet the target."""
        imagery_km2 = totals.imagery_km2 * self.lateness(totals.finish_s)
        if self.name == "soonest":
            return totals.finish_s // FINISH_STEP_S, totals.tally, imagery_km2, totals.off_nadir_deg
        if self.name == "cheapest":
            return float(f"{totals.cost:.9g}"), totals.tally, imagery_km2, totals.off_nadir_deg
        return totals.tally, imagery_km2, totals.off_nadir_deg

    def lateness(self, finish_s: float) -> float:
        """The factor by which imagery counts for more in a plan that finishes then."""
        return 1.0 if self._problem.origin_s is None else float((1 + DAY_WORTH) ** (finish_s / DAY_S))


def _prices(problem: Problem) -> dict[str, Price]:
    given = {
        satellite.name: [getattr(satellite, f"price_{part}", None) for part in Price._fields]
        for satellite in problem.satellites
    }
    unpriced = [name for name, parts in given.items() if parts == [None, None]]
    if len(unpriced) == len(given):
        return {}
    if unpriced:
        message = tr(
            "The lowest cost cannot be found while only some satellites have prices. Give {name} a price, "
            "which may be 0, or remove all prices to plan for the least imagery."
        )
        raise InputError(message.format(name=unpriced[0]), "satellites")
    return {name: Price(*(part or 0.0 for part in parts)) for name, parts in given.items()}
