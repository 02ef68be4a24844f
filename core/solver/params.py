"""Every tuning value of TG-GHA+ and its bound. They were chosen on the reference cases, over ten seeds."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class EffortParams:
    """Effort is counted in steps, each one try at a pass's best strip, so it is the same on every machine."""

    steps: int = 4_000  # the unit of effort, for a plan of `typical_strips`
    typical_strips: int = 20
    growth: float = 0.6  # the unit grows with the strips, to this power
    imagery_per_ground: float = 1.5  # in a usual plan; also to guess the number of strips before there is one
    greedy_ratings: int = 250  # of passes by TG-GHA, after which the search places strips sooner

    # What each phase may spend, in units.
    reach: float = 1.0  # on meeting the target at all
    most_coverage: float = 1.0  # more, if that fails ...
    further_tries: int = 2  # ... and so often ...
    near_miss: float = 1.4  # ... while it misses less than this many times too much
    descent: float = 0.15  # on each of the first, easy cuts
    fewer: float = 1.0  # on each further cut
    mend: float = 0.3  # on each strip taken back after a leap
    leaner: float = 0.17  # on less imagery
    cheaper: float = 3.0  # on a lower cost, where that is the goal ...
    least_cheaper: float = 1.5  # ... and this for a typical plan, however few strips it starts from
    sooner: float = 0.06  # on each earlier finish ...
    sooner_per_day: float = 0.12  # ... and more for each day saved
    settle: float = 0.07  # after each look at exact polygons
    usual: float = 1.5  # all phases together, for the progress bar
    steered_deadline: float = 0.3  # of the steered search's own effort, on each deadline for the soonest finish

    # Cutting strips.
    wide_room: float = 0.3  # a plan less than this share of its strips above the bound gets less effort ...
    least_room: float = 0.35  # ... down to this share
    small_plan: int = 15  # with fewer strips a try is so quick ...
    small_tries: int = 4  # ... that it is made this often before the search gives up
    leap: float = 0.085  # share of the strips cut at once
    large_plan: int = 100  # beyond so many strips, that grows only with their root
    stride: float = 0.015  # share of the strips in one easy cut, if that is more than one
    per_leap: float = 0.35  # more effort, for each of them beyond the first ...
    most_mends: int = 5  # ... up to so many; strips are taken back in as many goes
    easy_leap: float = 0.45  # no further leap follows one that took more of its effort
    hopeless_after: float = 0.4  # a try that by this share of its steps ...
    hopeless_loss: float = 2.5  # ... still misses this many times too much is given up
    reheat: float = 0.4  # share of the cooling that is gone through again after a look at exact polygons
    polish_every: int = 14  # steps for each strip, after which the best plan since is refitted without prices ...
    polish_within: float = 3.0  # ... if it misses at most this many times as much as the best of all

    # Saving imagery and time.
    most_for_waste: float = 4.0  # a plan that wastes more imagery than usual gets up to so many times the effort
    astray: int = 20  # steps for each strip without meeting the target, after which it goes back to the best plan
    most_for_hurry: float = 2.0  # a small plan gets up to so many times the effort on finishing sooner
    plenty_of_passes: int = 10  # for each strip
    first_hurry_s: float = 43_200.0  # no earlier finish is tried for less

    # Sharing out a time limit and the progress bar.
    longer: float = 3.0  # each round's effort against the one before ...
    longest: float = 9.0  # ... up to this
    cutting_share: float = 0.88  # after which no more strips are cut
    deadlines_share: float = 0.6  # for finding the soonest deadline
    mixed_turns: tuple[float, float] = (0.3, 0.8)  # in a mixed fleet, steered strips are searched between these


@dataclass(frozen=True)
class SampleParams:
    per_strip: int = 420  # points, for each strip of the first plan
    cheapest: int = 8  # times as many for the lowest cost, which takes many small strips
    fewest: int = 6_000
    most: int = 600_000
    most_cached: int = 36_000_000  # points placed in passes, at 20 bytes each
    for_clouds: int = 120_000  # on which expected clear coverage is judged

    # Strips on the points.
    bins_per_spacing: int = 3  # of time, in a pass
    most_bins: int = 4_000
    overrun_points: float = 2.0  # a strip runs on past its last point, over ground that holds this many
    strict_target_pct: float = 99.99  # above this no crack may open between points ...
    inset_spacings: float = 0.05  # ... so a point must lie this far inside a strip

    # Points in exact gaps.
    checks: int = 12  # on exact polygons, in one try
    caution: float = 0.9  # it aims at this share of the loss that they seem to allow
    most_gaps: int = 1_000  # sampled at once, largest first
    least_gap_share: float = 0.002  # of what may be missed: smaller gaps get no points
    gap_weights: tuple[float, float] = (0.02, 0.3)  # in points: a gap weighs no less than its area, held within these
    least_gain_share: float = 0.03  # of what may be missed: a strip that gains this much is always worth having


@dataclass(frozen=True)
class PriceParams:
    """Prices are per km². Ground that stays uncovered grows dearer, up to 1."""

    strips_per_move: int = 40  # a round has one move for so many strips
    rise: float = 0.25  # at each round
    decay: float = 0.01  # towards the floor, likewise
    gap: float = 0.3  # at first, for a point that is added in an exact gap
    least_floor: float = 0.03  # for a typical plan; it grows with the strips, to this power ...
    floor_growth: float = 1.4  # ... or a large plan would never be free of gaps everywhere at once
    most_floor_by_size: float = 0.3
    floor_per_root_loss: float = 1.0  # where much must be missed, all ground is worth about the same
    floor_per_imagery: float = 10.0  # keeps ground worth imaging

    # Of imagery.
    least_imagery: float = 4e-4  # while strips are being cut
    most_imagery: float = 0.8
    leaner: float = 0.003  # at the start of the search for less of it
    cheaper: float = 0.7  # and of that for the lowest cost
    cooling: float = 0.05  # it may fall to this share of that ...
    cooling_share: float = 0.7  # ... by this share of the effort
    steering: float = 1.05  # it changes by this factor at each round, up while the target is met
    free_imagery: float = 0.01  # of a middling pass's price, for a pass that costs less


@dataclass(frozen=True)
class MoveParams:
    at_a_gap: float = 0.4  # share of moves that start at a gap once the target is met; until then all do
    shifts: float = 0.25  # share of moves that refit the strips near a spot
    pushes: float = 0.5  # and that push a gap along; the rest rebuild
    neighbours: int = 2  # refitted by a shift, or after a rebuild
    neutral: float = 1e-4  # of its gain, which a refitted strip may lose
    refit_share: float = 0.98  # a strip that gains less of what its roll offers tries another roll

    force: float = 4.0  # a push weighs bare ground so many times
    most_pushed: int = 40

    most_ruined: int = 3
    evictions: float = 0.12  # share of rebuilds that free a pass over the spot, not the ground about it
    order_noise: float = 0.7  # passes are offered widest first, with this noise in the log of their swath
    shared_first: float = 0.5  # chance that passes in use are offered first, where they take several strips
    discount: float = 0.5  # a new strip needs this share of the weakest one's worth, since its neighbours then move
    memory: float = 0.9  # of that worth, from one drop to the next
    most_weighed: int = 24  # strips among which the weakest is sought
    temperature: float = 0.08  # a rebuild may lose this share of a strip's worth, on average ...
    cooling: float = 0.1  # ... and by the end of a try, this share of that

    along_weight: float = 0.3  # in the distance to a strip, which is easier to lengthen than to shift
    near_km: float = 10.0  # strips nearer to a spot than this are as good as on it
    new_passes: int = 1  # tried in a move
    passes_per_screened: int = 50  # for so many in all, one more gets a quick look before those are picked ...
    most_screened: int = 6
    screen: float = 1.2  # ... at a band this many swaths wide
    unlikely: float = 0.1  # passes with less of the best odds there get no look


@dataclass(frozen=True)
class SpotParams:
    fewest: int = 4_000
    widest_km: float = 100.0  # between two spots
    beside_km: float = 30.0  # strips this far beyond a spot are still its neighbours
    many_passes: int = 600  # with more, the search is choosy:
    choosy_power: float = 2.5  # the odds of a pass grow with this power of its swath, and ...
    plenty: int = 16  # ... narrower passes are left out once so many see every spot ...
    plenty_times: float = 6.0  # ... and their strips could cover the ground so many times
    much_narrower: float = 0.7  # than the swath at which that is reached
    uncached_odds: float = 0.01  # of the usual, for passes whose points would not stay in memory


@dataclass(frozen=True)
class FinishParams:
    next_to_nothing: float = 0.005  # of the imagery: gaps that cost no more are closed
    closing_prices: tuple[float, ...] = (0.05, 0.003)  # of imagery, so that the cheapest gaps close first
    worth_spending: float = 0.001  # of the ground: a smaller margin above the target is kept
    trims: int = 4
    trim_share: float = 0.85  # of that margin, at each trim
    halvings: int = 9  # of the length cut from a strip
    hand_overs: int = 60  # passes tried in the place of the plan's strips, in all ...
    least_hand_overs: int = 4  # ... and for each
    spare_slack: float = 1.5  # a strip is tried for dropping if the points say it is worth at most so many margins


EFFORT, SAMPLES, PRICES, MOVES = EffortParams(), SampleParams(), PriceParams(), MoveParams()
SPOTS, FINISH = SpotParams(), FinishParams()
