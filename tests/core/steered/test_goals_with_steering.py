"""Each goal is best by its own figure, and more freedom does not make it worse."""

from dataclasses import replace

import pytest

from strip_planner.core.model import take_of


def test_strips_are_counted_plainly_and_passes_are_another_goal(plan, satellite, block):
    ground, fleet = block(110, 60), [satellite(max_roll_deg=45), satellite("B", 180, max_roll_deg=45)]
    strips, passes = (plan(ground, fleet, days=4, goal=goal) for goal in ("strips", "passes"))
    assert strips.target_met and passes.target_met
    assert len(strips.strips) == 2 <= len(passes.strips) and passes.passes_used == 1 <= strips.passes_used


def test_a_limit_that_does_not_bind_changes_nothing(plan, satellite, block):
    ground = [block(15, 50, east_km=60 * k, north_km=35 * (k % 2)) for k in range(3)]
    free, limited = (plan(ground, [satellite()], days=1, max_strips=most) for most in (None, 99))
    assert (
        free.target_met and limited.target_met and list(map(take_of, limited.strips)) == list(map(take_of, free.strips))
    )


def test_agility_never_costs_a_strip(plan, satellite, block):
    ground, fleet = block(150, 260, turn_deg=-12), [satellite(swath_km=60), satellite("B", 180, swath_km=60)]
    rolled = plan(ground, [replace(one, steering="roll") for one in fleet], days=6)
    assert rolled.target_met and len(plan(ground, fleet, days=6).strips) <= len(rolled.strips)


@pytest.mark.parametrize("resolution_m", [0.7, None])
def test_the_sharpest_plan_cannot_be_had_much_sharper(plan, satellite, block, resolution_m):
    ground, fleet = (
        block(30, 30),
        [satellite(resolution_m=resolution_m), satellite("B", 180, resolution_m=resolution_m)],
    )
    usual, sharpest = (plan(ground, fleet, days=5, goal=goal) for goal in ("strips", "sharpest"))
    assert sharpest.target_met and sharpest.worst_off_nadir_deg < usual.worst_off_nadir_deg - 5
    assert not plan(ground, fleet, days=5, max_off_nadir_deg=sharpest.worst_off_nadir_deg - 2).target_met


def test_a_further_strip_in_the_pass_of_a_lock_is_no_further_pass(plan, satellite, block):
    ground, fleet = block(55, 40), [satellite(max_roll_deg=25), satellite("B", 180, max_roll_deg=25)]
    first = plan(ground, fleet, days=8, goal="passes")
    again = plan(ground, fleet, days=8, goal="passes", locked=[take_of(first.strips[0])], seed=3)
    assert len(first.strips) > 1 and again.target_met and first.passes_used == again.passes_used == 1


@pytest.mark.parametrize("steering", ["roll", "agile"])
@pytest.mark.parametrize("goal", ["strips", "passes", "soonest", "sharpest"])
def test_ground_is_not_given_up_for_a_sliver_of_imagery(plan, satellite, shape, steering, goal):
    pointed = shape(10, 45, [(0, -0.8), (0.5, 0), (0, 0.8), (-0.5, 0)])
    result = plan(pointed, [satellite(steering=steering)], goal=goal)
    assert len(result.strips) == 1 and result.gaps == ()
