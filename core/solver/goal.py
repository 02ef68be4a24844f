"""The goals, and how each ranks plans. Every method and phase compares plans through this."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from ..model import Plan
from ..orbits.passes import Craft
from ..orbits.propagation import DAY_S
from ..problem.problem import Problem
from ..satellite import Satellite, Track, fleet_of

LEAST_GAIN = 1e-5  # of the ground: short of the target, a strip must gain this much
FINISH_STEP_S = 60.0  # plans that end within the same minute are equally soon
COARSENESS_STEP = 1.005  # plans whose coarsest pixels differ by less than this factor are equally sharp
_DAY_WORTH = 0.01  # finishing a day sooner is worth this share of the imagery
_SAFETY = 3e-5  # of the ground: a margin above the target for other tools' rounding
_UNUSED_MINIMUM = 0.5  # of a minimum charge, which a small order wastes on average
_ROUNDING = 1e-12

# What each goal keeps low, most important first. Less imagery breaks the remaining ties.
_CRITERIA = {
    "strips": ("strips", "passes"),
    "passes": ("passes", "strips"),
    "soonest": ("minute", "strips"),
    "cheapest": ("cost", "strips"),
    "sharpest": ("grade", "strips"),
}


class Price(NamedTuple):
    """What one satellite charges, as far as a strip's own area tells."""

    per_strip: float
    per_km2: float


class Totals(NamedTuple):
    """All that a goal asks about a plan."""

    missed: float  # the share of the ground that the target applies to
    strips: int
    passes: int
    imagery_km2: float
    cost: float
    finish_s: float
    coarseness: float  # of the worst strip that the planner chose; see `Goal.coarseness`
    off_nadir_deg: float  # the strips' mean

    @property
    def minute(self) -> int:
        """The minute in which the plan ends, counted from the start."""
        return int(self.finish_s // FINISH_STEP_S)

    @property
    def grade(self) -> int:
        """The coarseness in whole steps of `COARSENESS_STEP`."""
        return math.ceil(math.log(max(self.coarseness, _ROUNDING), COARSENESS_STEP))


class Goal:
    """The target that a plan must meet, and the order of the plans that do."""

    def __init__(self, problem: Problem) -> None:
        settings = problem.settings
        self.name, self.criteria = settings.goal, _CRITERIA[settings.goal]
        self.most_strips = settings.max_strips or math.inf
        self.allowed = problem.ground.allowed_share(settings.target_pct)  # of the ground that is left
        self.aim = self.allowed - min(self.allowed / 50, _SAFETY) if self.allowed < 1 else 1.0
        self.by_resolution = has_resolutions(problem.satellites)
        self._dated = problem.origin_s is not None
        self._prices = _prices(problem) if self.name == "cheapest" else {}
        priced = (satellite for satellite in fleet_of(problem.satellites) if satellite.name in self._prices)
        # Whether the cost can be known only by cutting the strips into orders.
        self.needs_orders = any(satellite.bills_orders or satellite.min_order_km2 for satellite in priced)

    def price(self, craft: Craft) -> Price:
        """Without prices, a strip costs its area."""
        return self._prices.get(craft.name, Price(0.0, 1.0))

    def coarseness(self, off_nadir_deg: float, resolution_m: float | None) -> float:
        """A strip's resolution. Where satellites state none, a figure that grows with its angle as a pixel would."""
        if self.by_resolution and resolution_m is not None:
            return resolution_m
        return math.exp(math.radians(off_nadir_deg))

    def met(self, missed: float) -> bool:
        """Whether a plan that misses this share of the ground meets the target."""
        return missed <= self.allowed + _ROUNDING

    def safe(self, missed: float) -> bool:
        """Whether it does so with a margin for other tools' rounding."""
        return missed <= self.aim + _ROUNDING

    def rank(self, totals: Totals) -> tuple[float, ...]:
        """Lower is better: within the limit on strips, then meeting the target or nearest to it, then the goal."""
        shortfall = 0.0 if self.safe(totals.missed) else 1 + round(totals.missed / LEAST_GAIN) + totals.strips
        return (
            max(totals.strips - self.most_strips, 0),
            shortfall,
            *(float(f"{getattr(totals, criterion):.9g}") for criterion in self.criteria),
            totals.imagery_km2 * self.lateness(totals.finish_s),
            totals.off_nadir_deg,
        )

    def no_worse(self, totals: Totals, other: Totals) -> bool:
        """By the limit on strips, the target and the goal's own figure, leaving aside what only breaks ties."""
        return self.rank(totals)[:3] <= self.rank(other)[:3]

    def lateness(self, finish_s: float) -> float:
        """The factor by which imagery counts for more in a plan that finishes then."""
        return float((1 + _DAY_WORTH) ** (finish_s / DAY_S)) if self._dated else 1.0


def figure_of(plan: Plan, goal: str) -> tuple[float, int]:
    """What a goal keeps low, in a finished plan; and then the number of scenes."""
    figures = {
        "strips": len(plan.strips),
        "passes": plan.passes_used,
        "soonest": plan.finish_utc.timestamp() // FINISH_STEP_S if plan.finish_utc else 0,
        "cheapest": plan.imagery_km2 if plan.cost is None else plan.cost,
        "sharpest": plan.worst_resolution_m if has_resolutions(plan.satellites) else plan.worst_off_nadir_deg,
    }
    unknown = math.inf if goal == "sharpest" and plan.scenes else 0
    return float(unknown if figures[goal] is None else figures[goal] or 0), len(plan.scenes)


def has_resolutions(satellites: Iterable[Satellite | Track]) -> bool:
    """Whether sharpness can be judged by resolution, and not only by angle."""
    return all(isinstance(satellite, Satellite) and satellite.resolution_m for satellite in satellites)


def _prices(problem: Problem) -> dict[str, Price]:
    """Of the satellites that have any. A minimum charge counts as a price per strip, or small strips would abound."""
    prices = {}
    for satellite in fleet_of(problem.satellites):
        if satellite.has_price:
            per_km2 = satellite.price_per_km2 or 0.0
            least = _UNUSED_MINIMUM * per_km2 * (satellite.min_order_km2 or 0.0)
            prices[satellite.name] = Price((satellite.price_per_strip or 0.0) + least, per_km2)
    return prices
