"""The tuning values of the search. They were chosen on the reference cases, over ten seeds."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class EffortParams:
    """How long the search works. It counts steps, each a request for one strip, so every machine does the same."""

    steps: int = 4_000  # the unit of effort, for a plan of `typical_strips`
    typical_strips: int = 20
    growth: float = 0.6  # the unit grows with the number of strips, to this power
    steered_steps: int = 4  # that one round of fitting a steered strip counts for
    greedy_ratings: int = 250  # of passes by TG-GHA, after which the local search places strips sooner

    # What each kind of attempt may spend, in units.
    short: float = 0.12
    long: float = 0.7
    all_long: float = 1.5  # no long attempt at a lower limit begins after so many
    tie_break: float = 0.16  # on less imagery, or on the goal's second criterion
    sweeps: float = 0.4  # on whole new plans, where the goal counts and strips can be steered
    cheapest: float = 2.3

    # When to go on. The figures are multiples of the uncovered weight that the target allows.
    hopeless: float = 4.0  # an attempt that stays above this is given up
    near_miss: float = 2.0  # one that ends below this is made again
    leap: float = 0.035  # the share of the strips that one long attempt may do without
    per_leap: float = 0.65  # of a long attempt, for each of those strips


@dataclass(frozen=True)
class SampleParams:
    """The sample points that stand for the ground."""

    per_strip: int = 420  # in a typical plan; a larger one has more seams for each gap allowed, and needs more
    per_swath_square: int = 20  # in a square as wide as the swath, where the goal favours many narrow strips
    fewest: int = 6_000
    overrun_points: float = 2.0  # a strip runs on past its last point, over ground that would hold this many
    overlap_points: float = 3.0  # and likewise, in a sweep, over the edge of the strip before it
    caution: float = 0.9  # the search aims at this share of the gaps that the points seem to allow


@dataclass(frozen=True)
class PenaltyParams:
    """Each point's penalty, from 0 to 1, scales its weight. Imagery is charged per km², in the same unit."""

    rise: float = 0.25  # in each round in which the point is uncovered
    decay: float = 0.01  # in each round
    least_floor: float = 0.03  # the lowest penalty, for a typical plan; it grows with the number of strips ...
    most_floor: float = 0.3  # ... up to this
    least_charge: float = 4e-4  # for imagery, while the search works on coverage
    tie_break_charge: float = 0.003  # the first charge in the search for less imagery
    cheapest_charge: float = 0.7  # and in that for the lowest cost with roll-only strips
    sweep_charge: float = 0.05  # and with steered ones
    charge_change: float = 1.05  # by which the charge rises in a round that meets the target, and otherwise falls


@dataclass(frozen=True)
class MoveParams:
    """The mix of moves, and how far each reaches."""

    # The shares of the steps that go to shifts, pushes, rebuilds and sweeps.
    mix: tuple[float, ...] = (0.12, 0.55, 0.33, 0.0)
    cost_mix: tuple[float, ...] = (0.15, 0.1, 0.75, 0.0)  # for the lowest cost
    steering_mix: tuple[float, ...] = (0.25, 0.1, 0.3, 0.35)  # for any goal, where strips can be steered
    neighbours: int = 2  # refitted by a shift, or after a rebuild
    force: float = 4.0  # a push weighs the ground that it must cover so many times
    most_removed: int = 3  # by a rebuild
    most_added: int = 5  # in their place from free passes, for the lowest cost
    temperature: float = 0.08  # a rebuild may lose this share of a strip's worth, on average
    cheapest_temperature: float = 0.4  # likewise, for the lowest cost with roll-only strips
    screened: int = 6  # among very many passes, so many get a quick look before one is tried
    azimuths: int = 12  # compared at most, for a new steered strip
    fitting_rounds: int = 3  # likewise


@dataclass(frozen=True)
class SearchParams:
    """All the tuning values. `Solver` takes them as an argument."""

    effort: EffortParams = EffortParams()
    samples: SampleParams = SampleParams()
    penalties: PenaltyParams = PenaltyParams()
    moves: MoveParams = MoveParams()


DEFAULTS = SearchParams()
