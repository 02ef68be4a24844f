"""The bound must never be false: it is held against HiGHS, closed forms and every plan that can be found."""

import itertools
import json
import math
from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from shapely.geometry import Polygon, box

from strip_planner.core import planner
from strip_planner.core.campaign.brief import Brief
from strip_planner.core.cli import commands, inputs
from strip_planner.core.common.geometry import area_km2
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.errors import Cancelled
from strip_planner.core.ground.samples import sample
from strip_planner.core.model import Area, Gap, Region, take_of
from strip_planner.core.orbits.passes import Box
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.results import measure
from strip_planner.core.satellite import Track
from strip_planner.core.settings import Settings
from strip_planner.core.solver.bound import lagrangian
from strip_planner.core.solver.bound.bound import Bound
from strip_planner.core.solver.bound.params import BoundParams
from strip_planner.core.solver.bound.sampling import needed_on_points, surely_missed
from strip_planner.core.solver.bound.supply import Supply
from strip_planner.core.solver.bound.tables import Resolution, ValueTable, projection
from strip_planner.core.solver.evaluator import Evaluator

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
GROUND = Polygon([(10, 40), (13, 39.5), (14.5, 42), (12.5, 44), (11.5, 42.5), (9.5, 43)])


def problem_of(ground, satellites, settings):
    return set_up(Brief(Region((Area("Ground", ground),)), satellites, settings), Monitor())


def bound_of(problem, **params):
    return Bound(problem, Monitor(), BoundParams(**params))


@pytest.fixture
def week(fleet):
    """A problem whose bound takes more than the strips' areas to prove."""
    return problem_of(GROUND, fleet(4), Settings(START, START + timedelta(days=7), target_pct=95))


def test_parallel_tracks_need_the_width_over_the_swath():
    tracks = [Track(f"T{n}", 20 * n + 5, -50, 20 * n + 5, 50, 5000, 20, max_roll_deg=0.5) for n in range(9)]
    result = planner.plan(Region((Area("Ground", box(0, 0, 130, 100)),)), tracks, Settings())
    assert len(result.strips) == result.strips_lower_bound == 7
    limited = planner.plan(Region((Area("Ground", box(0, 0, 130, 100)),)), tracks, Settings(max_strips=4))
    assert limited.strips_lower_bound is None
    assert limited.rates.area_coverage <= 80.01 / 130 <= limited.coverage_upper_bound < 80 / 130 + 0.04


@pytest.mark.parametrize("seed", range(3))
def test_no_plan_that_highs_finds_beats_the_bound_and_its_best_is_near(seed):
    optimize = pytest.importorskip("scipy.optimize")
    if not hasattr(optimize, "milp"):
        pytest.skip("this SciPy has no HiGHS")
    random = np.random.default_rng(seed)
    ends = random.uniform(0, 100, (7, 2))
    tracks = [Track(f"T{n}", a, -20, b, 120, 500, random.uniform(12, 30), 2) for n, (a, b) in enumerate(ends)]
    problem = problem_of(Polygon([(0, 0), (90, 10), (100, 80), (30, 100)]), tracks, Settings())
    xyz, boxes, covers = sample(problem.ground, 500).xyz, [], []
    for overpass, roll_deg in itertools.product(problem.passes, np.linspace(-2, 2, 15)):
        boxes.append(Box(overpass.number, *overpass.seen_s, roll_deg))
        covers.append(np.abs(overpass.frame.locate(xyz)[1] - roll_deg) <= overpass.core_deg)
    points, most = xyz.shape[1], 3
    of_pass = np.equal.outer(range(len(problem.passes)), [one.pass_number for one in boxes])
    rows = np.block(
        [
            [-np.array(covers, float).T, np.eye(points)],
            [of_pass, np.zeros((len(of_pass), points))],
            [np.ones(len(boxes)), np.zeros(points)],
        ]
    )
    limits, is_strip = np.r_[np.zeros(points), np.ones(len(of_pass)), most], np.arange(rows.shape[1]) < len(boxes)
    found = optimize.milp(
        is_strip - 1.0,
        integrality=is_strip.astype(int),
        bounds=optimize.Bounds(0, 1),
        constraints=optimize.LinearConstraint(rows, -np.inf, limits),
    )
    covered = 1 - Evaluator(problem, Monitor()).judge([one for one, x in zip(boxes, found.x) if x > 0.5]).missed
    assert covered <= bound_of(problem).most_coverage(most) < covered + 0.06
    asked = problem_of(problem.region.areas[0].geometry, tracks, Settings(target_pct=100 * covered))
    assert bound_of(asked).fewest_strips(7) == most


@pytest.mark.parametrize("seed", range(8))
def test_every_strip_lies_within_a_window_of_the_outward_table(seed):
    random, count = np.random.default_rng(seed), 3_000
    places = random.random((3, 2, count)) * np.exp(random.uniform(-1, 5, (3, 2, 1)))  # three layers, of any extent
    layers = [projection(np.arange(count), along, 1, across, 1) for along, across in places]
    table = ValueTable(layers, Resolution(*random.integers(2, 30, 2).tolist()), outward=True)
    for layer, at in zip(random.integers(3, size=60), random.integers(count, size=60)):
        beyond = places[layer] - places[layer][:, [at]]
        inside = ((beyond >= 0) & (beyond < 0.9999)).all(axis=0).astype(float)
        assert table.values(inside)[layer].max() == inside.sum()


def test_the_points_overstate_a_loss_no_more_often_than_the_risk():
    seen = np.random.default_rng(0).poisson(50, 20_000)
    assert np.mean(surely_missed(seen, 1.0, 0.01) > 50) <= 0.01
    none, one, many = surely_missed(np.array([0, 1, 10_000]), 1.0, 0.01)
    assert none == 0 < one and many > 9_600
    assert 50 <= surely_missed(np.array(needed_on_points(50, 1.0, 0.01)), 1.0, 0.01) < 51


def test_locks_count_and_acquired_ground_helps(plan, fleet):
    first = plan(GROUND, fleet(4), days=7, target_pct=80)
    assert len(first.strips) - 1 <= first.strips_lower_bound <= len(first.strips)
    locked = plan(GROUND, fleet(4), days=7, target_pct=80, locked=[take_of(strip) for strip in first.strips])
    assert locked.strips_lower_bound == len(locked.strips) == len(first.strips)
    region = Region((Area("Ground", GROUND),), acquired=box(9, 39, 12, 45))
    helped = plan(region, fleet(4), days=7, target_pct=80)
    assert helped.strips_lower_bound <= len(helped.strips) < first.strips_lower_bound


def test_a_weak_bound_is_stated_unless_it_says_nothing(plan, fleet, monkeypatch):
    monkeypatch.setattr(Bound, "fewest_strips", lambda *_: 2)
    weak = plan(GROUND, fleet(4), days=7, target_pct=80, method="tg-gha")
    assert len(weak.strips) > 4 and weak.strips_lower_bound == 2
    monkeypatch.setattr(Bound, "fewest_strips", lambda *_: 1)
    assert plan(GROUND, fleet(4), days=7, target_pct=80, method="tg-gha").strips_lower_bound is None


def test_a_bound_that_the_plan_beats_is_logged_and_not_stated(plan, fleet, monkeypatch, broken_invariants):
    monkeypatch.setattr(Bound, "fewest_strips", lambda _, enough: enough + 1)
    monkeypatch.setattr(Bound, "most_coverage", lambda *_: 0.01)
    assert plan(GROUND, fleet(4), days=7, target_pct=80, method="tg-gha").strips_lower_bound is None
    assert "beats its lower bound" in broken_invariants.pop()
    assert plan(GROUND, fleet(4), days=7, max_strips=2, method="tg-gha").coverage_upper_bound is None
    assert "beats its upper bound" in broken_invariants.pop()


def test_covered_ground_that_is_called_unreachable_is_logged(plan, fleet, monkeypatch, broken_invariants):
    whole = [Gap("unreachable", area_km2(GROUND), GROUND)]
    monkeypatch.setattr(measure, "explain_gaps", lambda *_: whole)
    rates = plan(GROUND, fleet(4), days=7, target_pct=80, method="tg-gha").rates
    assert rates.reachable_coverage == rates.area_coverage and "can reach only" in broken_invariants.pop()


def test_the_bound_is_not_held_down_to_the_count_that_it_is_asked_about(week):
    """Otherwise no plan could ever contradict it."""
    assert bound_of(week).fewest_strips(2) == 3


def test_asking_again_for_a_smaller_plan_draws_no_new_points(week, monkeypatch):
    bound = bound_of(week)
    fewest = bound.fewest_strips(30)
    monkeypatch.setattr(lagrangian, "RandomSample", None)
    assert [bound.fewest_strips(enough) for enough in (29, fewest + 3, fewest, 0)] == [fewest] * 4


def test_out_of_time_it_gives_what_is_proved_by_then(week):
    def after(checks):
        counter = itertools.count()
        return Bound(week, Monitor(), out_of_time=lambda: next(counter) >= checks), counter

    unlimited, counter = after(math.inf)
    fewest, checks = unlimited.fewest_strips(30), next(counter)
    by_area = after(0)[0].fewest_strips(30)
    assert 1 < by_area < fewest
    for allowed in (1, checks // 2, checks - 1):
        bound, counter = after(allowed)
        assert by_area <= bound.fewest_strips(30) <= fewest and next(counter) == allowed + 1
    assert bound_of(week).most_coverage(2) < after(0)[0].most_coverage(2) < 1


@pytest.mark.parametrize("ask", [lambda b: b.fewest_strips(30), lambda b: b.most_coverage(3)])
def test_it_can_be_cancelled_midway(week, ask):
    counter = itertools.count()
    with pytest.raises(Cancelled):
        ask(Bound(week, Monitor(cancelled=lambda: next(counter) > 20)))


def test_passes_that_count_by_their_area_keep_the_bound_true(plan, fleet):
    narrow = [replace(one, name=f"N{one.name}", swath_km=12, max_length_km=150) for one in fleet(5)]
    found = plan(GROUND, fleet(3, swath_km=110) + narrow, days=7, target_pct=90)
    problem = problem_of(GROUND, found.satellites, found.settings)
    assert len(Supply(problem, False, Monitor(), BoundParams(many_passes=12)).select(9).other_shares)
    by_area = Bound(problem, Monitor(), out_of_time=lambda: True).fewest_strips(30)
    assert found.target_met and by_area <= bound_of(problem, many_passes=12).fewest_strips(30) <= len(found.strips)
    for count in (1, 2, 3):
        covered = sum(strip.gained_km2 for strip in found.strips[:count]) / found.region_km2
        assert covered <= bound_of(problem, many_passes=12).most_coverage(count) < 1


def test_a_max_swath_raises_the_bound(fleet):
    settings = Settings(START, START + timedelta(days=7), target_pct=50)
    free, held = (problem_of(GROUND, fleet(4, max_roll_deg=40, max_swath_km=km), settings) for km in (None, 40))
    assert bound_of(held).fewest_strips(30) >= 1.5 * bound_of(free).fewest_strips(30)


@pytest.mark.parametrize(
    ("name", "least", "best_known"),
    [("china", 50, 66), ("yunnan_mixed", 6, 7), ("bavaria", 3, 3), ("hokkaido", 3, 4), ("jamaica", 4, 10)],
)
def test_reference_cases_without_their_search(shared, tmp_path, name, least, best_known):
    folder = shared / "cases" / name
    case = json.loads((folder / "case.json").read_text())
    words = [folder / case["region"], "--satellites", folder / case["satellites"], "--orbits", folder / case["orbits"]]
    words += ["--start", case["start"], "--end", case["end"], "--out", tmp_path]
    brief = inputs.read_inputs(commands._parser().parse_args(["plan", *map(str, words)]))
    assert least <= bound_of(set_up(brief, Monitor())).fewest_strips(best_known + 1) <= best_known
