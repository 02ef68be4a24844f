"""The tuning values of the search. They were chosen on the reference cases and four provinces, over several seeds."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class EffortParams:
    """How long the search works. It counts steps, each a request for one strip, so every machine does the same."""

    steps: int = 4_000  # the unit of effort, for a plan of `typical_strips`
    typical_strips: int = 20
    growth: float = 0.6  # the unit grows with the number of strips, to this power
    least_size: float = 0.25  # of a typical plan: a smaller one gets no less effort
    steered_steps: int = 4  # that one round of fitting a steered strip counts for
    greedy_ratings: int = 250  # of passes by TG-GHA, after which the local search places strips sooner

    # What each kind of attempt may spend, in units.
    short: float = 0.12
    long: float = 0.7
    all_long: float = 2.0  # no long attempt at a lower limit begins after so many
    all_attempts: float = 6.5  # and after so many, no attempt of any kind but from a near miss
    tie_break: float = 0.16  # on less imagery, or on the goal's second criterion
    sweeps: float = 0.4  # on whole new plans at one limit, where strips can be steered
    cheapest: float = 3.0
    cheapest_sweeps: float = 0.62  # the share of that which goes to whole new plans


@dataclass(frozen=True)
class AttemptParams:
    """How far each attempt lowers a limit, and when it is repeated or given up."""

    # The shares of a count that one attempt does without.
    rolling_stride: float = 0.015  # a short attempt, with roll-only strips
    steering_stride: float = 0.05  # and with steered ones
    leap: float = 0.035  # a long attempt
    per_leap: float = 1.3  # of a long attempt's effort, for each strip of a leap ...
    longest_leap: float = 3.25  # ... and at most

    # Multiples of the uncovered weight that the target allows.
    hopeless: float = 7.0  # an attempt that stays above this is given up ...
    give_up_at: float = 0.4  # ... after this share of its steps
    near_miss: float = 3.2  # one that ends below this is made again
    mendable: float = 1.5  # and one below this is first mended, with less heat
    far_off: float = 0.1  # of the ground: a steered plan that misses less may yet succeed; half that earns a restart

    most_long: int = 8  # long attempts at one limit
    restarts: int = 2  # of those that begin afresh; a small steered plan also gets so many after a wide miss
    few_strips: int = 6  # a plan with no more is small: quick to make again, and to tidy thoroughly
    most_renewals: int = 3  # of a short attempt ...
    progress: float = 0.7  # ... while each cuts the loss to this share

    # A plan is unlikely near the lower bound, so the effort falls there.
    wide_room: float = 0.12  # of the strips lie above the bound, for the full effort
    least_effort: float = 0.6  # of the full effort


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
    least_floor: float = 0.04  # the lowest penalty, for a typical plan; it grows with the number of strips ...
    most_floor: float = 0.3  # ... up to this
    floor_per_charge: float = 10.0  # it is at least so many charges, which keeps all ground worth its imagery
    least_charge: float = 4e-4  # for imagery, while the search works on coverage
    tie_break_charge: float = 0.003  # the first charge in the search for less imagery
    cheapest_charge: float = 0.7  # and in that for the lowest cost with roll-only strips
    sweep_charge: float = 0.05  # and with steered ones
    charge_change: float = 1.05  # by which the charge rises in a round that meets the target, and otherwise falls


@dataclass(frozen=True)
class AnnealingParams:
    """How much worse a move may make the plan, and how that falls during an attempt."""

    temperature: float = 0.08  # a rebuild may lose this share of a strip's worth, on average
    cheapest_temperature: float = 0.4  # likewise, for the lowest cost with roll-only strips
    last_temperature: float = 0.1  # of the first
    mending_heat: float = 0.4  # of a whole attempt's: enough to close cracks without shaking the plan up
    polish_every: int = 14  # steps for each strip, between two rounds of refitting them all
    cooled_charge: float = 0.05  # `cheapest_charge` is let fall to this share of itself ...
    cooled_at: float = 0.7  # ... by this share of the steps


@dataclass(frozen=True)
class MoveParams:
    """The mix of moves, and how far each reaches."""

    # The shares of the steps that go to shifts, pushes, rebuilds and sweeps.
    mix: tuple[float, ...] = (0.15, 0.35, 0.5, 0.0)
    steering_mix: tuple[float, ...] = (0.25, 0.1, 0.3, 0.35)  # where strips can be steered

    neighbours: int = 2  # refitted by a shift, or after a rebuild
    varied: float = 0.6  # the share of the shifts that also turn or retime a steered strip
    force: float = 4.0  # a push weighs the ground that it must cover so many times
    most_pushed: int = 40  # strips in one push
    most_pushed_steered: int = 4
    most_removed: int = 3  # by a rebuild
    evictions: float = 0.3  # the share of the rebuilds that free a pass over the gap
    order_noise: float = 0.7  # passes are asked widest first, with this noise in the logarithm of their swath
    refit_gain: float = 0.2  # of the weight that a move has uncovered: refitting steered strips seldom wins back more

    screened: int = 6  # among very many passes, so many get a quick look before one is tried
    rolled: float = 0.3  # the share of an agile pass's new strips that only roll, while it has no steered one
    azimuths: int = 12  # compared at most, for a new steered strip
    fitting_rounds: int = 3  # likewise


@dataclass(frozen=True)
class SweepParams:
    """How a sweep chooses the pass for its next strip. It ranks the passes, and asks the first few."""

    passes_asked: int = 12
    offers_compared: int = 3
    most_failures: int = 6  # places in a row that no pass can take
    busy_s: float = 40.0  # a pass that is busy for this long ranks one place lower
    other_swath: float = 5.0  # places lower, for a swath that is e times as wide or as narrow as the preferred one
    off_angle_deg: float = 15.0  # one place lower, this far from the preferred angle off nadir
    wide_share: float = 0.8  # of the limit on that angle is preferred where strips are counted; otherwise nadir is


@dataclass(frozen=True)
class SearchParams:
    """All the tuning values. `Solver` takes them as an argument."""

    effort: EffortParams = EffortParams()
    attempts: AttemptParams = AttemptParams()
    samples: SampleParams = SampleParams()
    penalties: PenaltyParams = PenaltyParams()
    annealing: AnnealingParams = AnnealingParams()
    moves: MoveParams = MoveParams()
    sweeps: SweepParams = SweepParams()


DEFAULTS = SearchParams()
