from dataclasses import replace
from datetime import timedelta

import pytest
from shapely.geometry import Point, box

from strip_planner.core import planner
from strip_planner.core.errors import InputError
from strip_planner.core.model import Area, Region, take_of
from strip_planner.core.satellite import Track
from strip_planner.core.settings import Settings

GROUND = Point(12, 42).buffer(1)
TOWN = box(12, 42, 12.1, 42.1)


def test_a_town_is_done_in_its_first_pass(plan, fleet):
    result = plan(TOWN, fleet(4), days=14, goal="soonest")
    (strip,) = result.strips
    assert result.target_met and abs(strip.start_utc - result.passes[0].start_utc) < timedelta(minutes=2)


def test_the_soonest_plan_cannot_be_had_a_pass_earlier(plan, fleet):
    usual, soonest = (plan(GROUND, fleet(6), days=14, goal=goal) for goal in ("strips", "soonest"))
    assert soonest.target_met and len(soonest.strips) >= len(usual.strips)
    assert soonest.finish_utc.timestamp() // 60 <= usual.finish_utc.timestamp() // 60
    days = (soonest.finish_utc - soonest.settings.start_utc) / timedelta(days=1)
    assert not plan(GROUND, fleet(6), days=days - 0.005).target_met


def test_at_the_same_count_an_earlier_finish_is_preferred(plan, fleet):
    result = plan(TOWN, fleet(4), days=60)
    assert len(result.strips) == 1 and result.finish_utc - result.settings.start_utc < timedelta(days=10)


def test_without_prices_the_cheapest_plan_takes_less_imagery(plan, fleet):
    satellites = fleet(2, swath_km=200) + [replace(one, name=one.name + "n") for one in fleet(8, swath_km=20)]
    usual, cheapest = (plan(GROUND, satellites, days=14, goal=goal) for goal in ("strips", "cheapest"))
    assert cheapest.target_met and cheapest.cost is None and cheapest.imagery_km2 < 0.95 * usual.imagery_km2


def test_prices_choose_the_satellite(plan, fleet):
    for dear, cheap in ("AB", "BA"):
        prices = {dear: 20.0, cheap: 2.0}
        satellites = [
            replace(one, name=kind + one.name, price_per_km2=prices[kind]) for kind in "AB" for one in fleet(4)
        ]
        result = plan(GROUND, satellites, days=14, goal="cheapest")
        assert result.target_met and {strip.satellite[0] for strip in result.strips} == {cheap}
        assert result.cost == pytest.approx(2 * result.imagery_km2)


def test_a_price_per_strip_keeps_the_strips_few(plan, fleet):
    usual = plan(GROUND, fleet(6), days=14)
    result = plan(GROUND, fleet(6, price_per_strip=1000.0), days=14, goal="cheapest")
    assert result.target_met and result.cost <= 1000 * (len(usual.strips) + 1)


@pytest.mark.parametrize("goal", ["soonest", "cheapest"])
def test_goals_work_with_clouds_priorities_locks_and_shared_passes(plan, fleet, goal):
    satellites = fleet(6, max_strips_per_pass=2, roll_rate_deg_s=3)
    lock = take_of(plan(GROUND, satellites, days=2, max_strips=1).strips[0])
    region = Region((Area("Wide", GROUND), Area("Urgent", TOWN, 50)))
    result = plan(region, satellites, days=14, goal=goal, target_pct=90, cloud_pct=20, locked=[lock])
    assert result.target_met and result.rates.expected_clear_coverage >= 0.9 and result.rates.priority_coverage >= 0.9
    assert [take_of(strip) for strip in result.strips if strip.locked] == [lock]


@pytest.mark.parametrize("goal", ["soonest", "cheapest"])
def test_goals_keep_a_limit_on_strips_and_cover_what_they_can(plan, fleet, goal):
    usual, result = (plan(GROUND, fleet(4), days=7, goal=name, max_strips=2) for name in ("strips", goal))
    assert len(result.strips) == 2 and not result.target_met
    assert result.rates.area_coverage == pytest.approx(usual.rates.area_coverage, abs=0.02)


def test_locks_that_meet_the_target_are_the_whole_plan(plan, fleet):
    lock = take_of(plan(TOWN, fleet(4), days=3).strips[0])
    for goal in ("strips", "soonest", "cheapest"):
        assert [strip.locked for strip in plan(TOWN, fleet(4), days=7, goal=goal, locked=[lock]).strips] == [True]


def test_goals_that_cannot_apply_are_refused_with_the_reason(plan, fleet):
    with pytest.raises(InputError, match="only for the fewest strips"):
        plan(TOWN, fleet(), goal="soonest", method="tg-gha")
    one, other = fleet(2)
    with pytest.raises(InputError, match="Give S1 a price"):
        plan(TOWN, [replace(one, price_per_km2=1.0), other], goal="cheapest")
    with pytest.raises(InputError, match="no times"):
        planner.plan(Region((Area("A", box(0, 0, 9, 9)),)), [Track("T", 0, 0, 0, 9, 500, 20)], Settings(goal="soonest"))
