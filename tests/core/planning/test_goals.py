from dataclasses import replace
from types import SimpleNamespace

import pytest
from shapely.geometry import MultiPolygon, Point, Polygon, box

from strip_planner.core.common.geometry import area_km2, union
from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.solver import clock as clock_module
from strip_planner.core.solver import margin, solve
from strip_planner.core.solver.params import DEFAULTS
from strip_planner.core.solver.search import search
from strip_planner.core.solver.search.moves import Moves
from strip_planner.core.solver.tg_gha.greedy import greedy

GROUND = Polygon([(10, 40), (13, 39.5), (14.5, 42), (12.5, 44), (11.5, 42.5), (9.5, 43)])


def coverage(strips, ground=GROUND):
    return area_km2(union(strip.geometry for strip in strips).intersection(ground)) / area_km2(ground)


@pytest.mark.parametrize("target", [60, 95, 99.9])
def test_the_target_is_met_and_no_strip_can_go(plan, fleet, target):
    result = plan(GROUND, fleet(4), days=7, target_pct=target)
    assert result.target_met and coverage(result.strips) >= target / 100
    assert ["design orbits" in warning for warning in result.warnings] == [True]
    for strip in result.strips:
        assert coverage([other for other in result.strips if other is not strip]) < target / 100
    assert {gap.reason for gap in result.gaps} <= {"target_met"}
    assert len(result.strips) <= len(plan(GROUND, fleet(4), days=7, target_pct=target, method="tg-gha").strips)


def test_a_low_target_is_not_overshot(plan, fleet):
    assert 0.4 <= plan(GROUND, fleet(), target_pct=40).rates.area_coverage < 0.41


@pytest.mark.parametrize("seed", range(3))
def test_a_full_target_leaves_no_hairline(plan, fleet, seed):
    result = plan(GROUND, fleet(4), days=7, target_pct=100, seed=seed)
    assert result.target_met and not result.gaps
    assert union(strip.geometry for strip in result.strips).covers(GROUND)


@pytest.mark.parametrize("seed", range(4))
def test_a_full_target_with_sidelap_is_met_along_straight_borders(plan, fleet, seed):
    satellites = fleet(6, swath_km=17, max_roll_deg=15)
    assert plan(box(5.7, 49.4, 6.5, 50.2), satellites, days=14, target_pct=100, sidelap_km=1, seed=seed).target_met


def test_a_limit_on_strips_buys_the_most_coverage(plan, fleet):
    result, greedy = (plan(GROUND, fleet(), max_strips=4, method=method) for method in ("tg-gha-plus", "tg-gha"))
    assert len(result.strips) == len(greedy.strips) == 4
    assert result.rates.area_coverage >= greedy.rates.area_coverage
    assert "limited to 4 strips" in result.warnings[0]
    gains_km2 = [strip.gained_km2 for strip in result.strips]
    assert all(earlier > 0.99 * later for earlier, later in zip(gains_km2, gains_km2[1:]))


def test_refinements_halve_the_generated_grid_and_never_do_worse(plan, fleet):
    first, refined = (plan(GROUND, fleet(4), days=7, method="tg-gha", refinements=count) for count in (0, 2))
    assert refined.grids.generated.size_km == first.grids.generated.size_km / 4
    assert first.target_met and refined.target_met and len(refined.strips) <= len(first.strips)


def test_the_same_input_gives_the_same_plan(plan, fleet):
    first, again, other = (plan(GROUND, fleet(), seed=seed).strips for seed in (5, 5, 6))
    assert first == again != other


def test_too_few_passes_are_named_as_the_limit(plan, fleet):
    result = plan(GROUND, fleet(3, swath_km=20, max_roll_deg=45))
    assert not result.target_met and len(result.strips) >= len(result.passes) - 1
    assert "Too few passes" in result.warnings[0] and result.gaps[0].reason == "passes_busy"


def test_ground_in_polar_night_is_named_as_the_limit(plan, fleet):
    lit, dark = box(10, 40, 11, 41), box(10, -76, 12, -75)
    result = plan(MultiPolygon([lit, dark]), fleet())
    share = area_km2(lit) / (area_km2(lit) + area_km2(dark))
    assert result.rates.reachable_coverage == pytest.approx(share)
    assert result.rates.area_coverage == pytest.approx(share, abs=1e-4)
    assert "No pass can see" in result.warnings[0] and result.gaps[0].reason == "unreachable"


def test_an_empty_plan_says_what_to_change(plan, fleet):
    result = plan(box(10, -76, 12, -75), fleet())
    assert not result.strips and result.rates.area_coverage == result.rates.reachable_coverage == 0
    assert "sun at least 10°" in result.warnings[0]


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
@pytest.mark.parametrize(
    "ground",
    [
        box(12, 42, 12.0005, 42.0005),
        box(12, 42, 12.1, 42.1),
        box(10, 42, 12, 42.001),
        MultiPolygon([Point(10 + n % 4, 40 + n / 3).buffer(0.01) for n in range(9)]),
        MultiPolygon([box(179.5, -17, 180, -16), box(-180, -17, -179.5, -16)]),
    ],
    ids=["field", "city", "thin", "islets", "across 180"],
)
def test_awkward_regions(plan, fleet, ground, method):
    result = plan(ground, fleet(4), days=7, method=method)
    assert coverage(result.strips, ground) >= (0.999 if method == "tg-gha-plus" else 0.97)
    assert len(result.strips) <= 9
    assert all(strip.area_km2 < 1.02 * strip.length_km * strip.width_km for strip in result.strips)


def test_a_cap_over_the_pole(plan, fleet):
    ground = box(-180, 88.5, 180, 90)
    result = plan(ground, fleet(1, swath_km=100, max_roll_deg=56), days=1)
    assert result.target_met and coverage(result.strips, ground) >= 0.999


def test_a_pass_counts_by_its_reach(plan, fleet):
    city = box(12, 42, 12.1, 42.1)
    assert not plan(city, fleet(1, swath_km=5, max_roll_deg=0)).passes
    result = plan(city, fleet(2, swath_km=20, max_roll_deg=40))
    assert result.target_met and not any(overflight.geometry.intersects(city) for overflight in result.passes)


def test_progress_only_rises(plan, fleet):
    seen = []
    plan(GROUND, fleet(), progress=lambda fraction, label: seen.append(fraction))
    assert seen == sorted(seen) and seen[0] == 0 and 0.95 < seen[-1] <= 1


@pytest.mark.parametrize("stop_at", [0, 0.17, 0.5, 0.9, 0.95])
def test_cancelling_offers_the_best_plan_so_far(plan, fleet, stop_at):
    seen = [0]
    with pytest.raises(Cancelled) as raised:
        plan(GROUND, fleet(), progress=lambda fraction, _: seen.append(fraction), cancelled=lambda: seen[-1] >= stop_at)
    if stop_at:
        best = raised.value.best()
        assert best.rates.area_coverage == pytest.approx(coverage(best.strips)) and "stopped early" in best.warnings[0]
    else:
        assert raised.value.best is None


def test_a_narrow_pass_takes_over_ground_that_it_can_hold(plan, fleet, monkeypatch):
    monkeypatch.setattr(
        Moves, "move", lambda mover, _: setattr(mover._sources, "steps", mover._sources.steps + 100)
    )  # no moves
    wide = fleet(2, swath_km=200)[1]
    town, satellites = box(10, 40, 10.2, 40.2), [wide, replace(wide, name="Narrow", swath_km=40, max_roll_deg=35)]
    for method, name in ("tg-gha", wide.name), ("tg-gha-plus", "Narrow"):
        result = plan(town, satellites, method=method, calculation_km=50)  # cells that only the wide swath holds
        assert [strip.satellite for strip in result.strips] == [name]


def test_a_time_limit_gives_a_whole_plan(plan, fleet):
    assert plan(GROUND, fleet(4), days=7, time_limit_s=0.1).target_met


@pytest.fixture
def clock(monkeypatch):
    """The search's clock stands still until a test moves it."""
    clock = SimpleNamespace(now_s=0.0)
    clock.perf_counter = lambda: clock.now_s
    monkeypatch.setattr(clock_module, "time", clock)
    return clock


@pytest.fixture
def rounds(monkeypatch, clock):
    """The effort and the best strips of each round of the search. One takes ten seconds."""
    found, one_round = [], search.one_round

    def timed(local_search, *arguments):
        best, limits = one_round(local_search, *arguments)
        found.append((local_search.effort, best))
        clock.now_s += 10
        return best, limits

    monkeypatch.setattr(search, "one_round", timed)
    return found


def test_a_time_limit_buys_longer_rounds_after_the_usual_one(plan, fleet, rounds):
    plan(GROUND, fleet(4), days=7)
    usual, seen = rounds.pop(), []
    longer = plan(GROUND, fleet(4), days=7, time_limit_s=19, progress=lambda fraction, _: seen.append(fraction))
    (effort, first), (more_effort, second) = rounds
    assert first.boxes == usual[1].boxes and more_effort > effort and second.rank <= first.rank
    assert longer.target_met and len(longer.strips) <= len(second.boxes) and seen == sorted(seen)


def test_stopping_a_later_round_offers_the_earlier_plan(plan, fleet, rounds):
    with pytest.raises(Cancelled) as raised:
        plan(GROUND, fleet(4), days=7, time_limit_s=100, cancelled=lambda: bool(rounds))
    rolls_deg = [strip.roll_deg for strip in raised.value.best().strips]
    assert rolls_deg == pytest.approx([box.roll_deg for box in rounds[0][1].boxes], abs=1e-5)


def test_bad_fleets_are_refused(plan, fleet):
    (one,) = fleet(1)
    with pytest.raises(InputError, match="at least one satellite"):
        plan(GROUND, [])
    with pytest.raises(InputError, match="Two satellites are named S0"):
        plan(GROUND, [one, one])
    with pytest.raises(InputError, match="satellite-days"):
        plan(GROUND, [replace(one, name=str(n)) for n in range(200)], days=300)


def test_a_plan_that_time_cuts_short_says_so(plan, fleet, clock, monkeypatch):
    def slow_move(moves, _):
        clock.now_s += 1
        moves._sources.steps += 1_000

    monkeypatch.setattr(Moves, "move", slow_move)
    monkeypatch.setitem(vars(DEFAULTS.effort), "greedy_ratings", 0)
    result = plan(GROUND, fleet(4), days=7, time_limit_s=0.5)
    assert not result.target_met and any("search time ran out" in warning for warning in result.warnings)
    assert clock.now_s == 1


def test_the_time_limit_counts_the_greedy_start_and_stops_the_last_touches(plan, fleet, clock, monkeypatch):
    def slow_greedy(*arguments, **options):
        yield from greedy(*arguments, **options)
        clock.now_s += 60

    def too_late(*_):
        pytest.fail("A strip was moved after the time limit.")

    monkeypatch.setattr(solve, "greedy", slow_greedy)
    monkeypatch.setattr(margin, "_is_tight", too_late)
    monkeypatch.setattr(Moves, "hand_over", too_late)
    assert plan(GROUND, fleet(4), days=7, time_limit_s=5).strips
