"""The bound must never be false: it is held against HiGHS, closed forms and every plan that can be found."""

import itertools
from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from shapely.geometry import Polygon, box

from strip_planner.core import planner
from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.ground.samples import sample
from strip_planner.core.model import Area, Region, take_of
from strip_planner.core.orbits.passes import Box
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.satellite import Track
from strip_planner.core.settings import Settings
from strip_planner.core.solver.audit import Auditor
from strip_planner.core.solver.bound.bound import Bound
from strip_planner.core.solver.bound.points import surely_missed
from strip_planner.core.solver.bound.tables import Sight, Table, longest_s

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
GROUND = Polygon([(10, 40), (13, 39.5), (14.5, 42), (12.5, 44), (11.5, 42.5), (9.5, 43)])


def problem_of(ground, satellites, settings):
    return set_up(Brief(Region((Area("Ground", ground),)), satellites, settings), Monitor())


def bound_of(problem):
    return Bound(Auditor(problem, Monitor()), Monitor())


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
    covered = 1 - Auditor(problem, Monitor()).judge([one for one, x in zip(boxes, found.x) if x > 0.5]).missed
    assert covered <= bound_of(problem).most_coverage(most) < covered + 0.06
    asked = problem_of(problem.region.areas[0].geometry, tracks, Settings(target_pct=100 * covered))
    assert bound_of(asked).fewest_strips(7) == most


@pytest.mark.parametrize("seed", range(4))
def test_every_strip_lies_within_a_window_of_the_outward_table(fleet, seed):
    random = np.random.default_rng(seed)
    satellites = fleet(
        2, swath_km=random.uniform(10, 150), max_roll_deg=[2, 30][seed % 2], max_length_km=120 + 90 * seed
    )
    problem = problem_of(GROUND, satellites, Settings(START, START + timedelta(days=6)))
    index = sample(problem.ground, 3_000).index
    sight = max((Sight(one, index, whole=False) for one in problem.passes), key=lambda sight: len(sight.points))
    table = Table(sight, random.uniform(1, 8), int(random.integers(3, 20)), outward=True)
    for at in random.integers(len(sight.points), size=40):
        across, along = sight.rolls_deg - sight.rolls_deg[at], sight.times_s - sight.times_s[at]
        inside = (across >= 0) & (across <= 2 * sight.overpass.core_deg) & (along >= 0)
        prices = np.zeros(index.xyz.shape[1])
        prices[sight.points[inside & (along <= longest_s(sight.overpass) - 0.001)]] = 1
        assert table.gains(prices).max() == prices.sum()


def test_the_points_overstate_a_loss_no_more_often_than_the_risk():
    seen = np.random.default_rng(0).poisson(50, 20_000)
    assert np.mean([surely_missed(count, 1.0, 0.01) > 50 for count in seen.tolist()]) <= 0.01
    assert 0 == surely_missed(0, 1.0, 0.01) < surely_missed(1, 1.0, 0.01)
    assert surely_missed(10_000, 1.0, 0.01) > 9_600


def test_locks_count_and_acquired_ground_helps(plan, fleet):
    first = plan(GROUND, fleet(4), days=7, target_pct=80)
    assert len(first.strips) - 1 <= first.strips_lower_bound <= len(first.strips)
    locked = plan(GROUND, fleet(4), days=7, target_pct=80, locked=[take_of(strip) for strip in first.strips])
    assert locked.strips_lower_bound == len(locked.strips) == len(first.strips)
    region = Region((Area("Ground", GROUND),), acquired=box(9, 39, 12, 45))
    helped = plan(region, fleet(4), days=7, target_pct=80)
    assert helped.strips_lower_bound <= len(helped.strips) < first.strips_lower_bound


def test_steered_strips_have_no_bound_but_the_trivial_one(plan, fleet):
    agile = fleet(4, swath_km=20, steering="agile", max_strips_per_pass=9, roll_rate_deg_s=4)
    assert plan(box(11, 41, 11.1, 41.1), agile).strips_lower_bound == 1
    block = plan(box(11, 41, 11.9, 41.6), agile)
    assert len(block.strips) > 2 and block.strips_lower_bound is None


def test_too_few_passes_are_hopeless_and_enough_are_not(fleet):
    settings = Settings(START, START + timedelta(days=7))
    assert not bound_of(problem_of(GROUND, fleet(4), settings)).is_hopeless()
    assert bound_of(problem_of(GROUND, fleet(4), replace(settings, end_utc=START + timedelta(days=2)))).is_hopeless()
