from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import Point

from strip_planner.core.common.geometry import area_km2, union
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.choosing import backups, best_take
from strip_planner.core.editing.dragging import BODY, END
from strip_planner.core.editing.editor import Editor
from strip_planner.core.editing.history import History
from strip_planner.core.editing.marking import rule_out
from strip_planner.core.errors import InputError
from strip_planner.core.model import Clouds, Terrain, take_of
from strip_planner.core.outputs.stored import dump_plan, load_plan
from strip_planner.core.planner import plan

QUICK = {"method": "tg-gha-plus", "time_limit_s": 0.1}


def test_an_edit_that_moves_nothing_changes_no_figure(bench):
    hills = Terrain(np.array([43.0, 47]), np.array([9.0, 14]), np.array([[0.0, 4000], [2000, 3000]]))
    at = bench(terrain=hills, sidelap_km=2, refinements=1)
    before = at.plan
    at = type(at)(load_plan(dump_plan(before), "stored"))
    at.place(take_of(before.strips[1]), 2)
    assert vars(at.plan.rates) == pytest.approx(vars(before.rates), abs=1e-6)
    assert list(map(take_of, at.plan.strips)) == list(map(take_of, before.strips))
    assert [strip.number for strip in at.plan.strips if strip.locked] == [2]
    assert at.plan.grids.generated.size_km == before.grids.generated.size_km
    assert at.plan.edited and at.plan.settings == before.settings and len(at.plan.passes) == len(before.passes)


def test_a_dragged_strip_stops_at_the_edge_of_the_terrain(bench):
    at = bench(terrain=Terrain(np.array([42.0, 48]), np.array([7.0, 16]), np.full((2, 2), 3000.0)))
    preview = at.drag(2, END, -1, -4)
    assert "beyond the terrain" in preview.limit
    assert 42 <= at.place(preview.take, 2).geometry.bounds[1] < 42.05
    assert "beyond the terrain" not in " ".join(at.plan.warnings)
    later = {key: vars(preview.take)[key] + timedelta(seconds=2) for key in ("start_utc", "end_utc")}
    with pytest.raises(InputError, match="beyond the terrain"):
        at.place(replace(preview.take, **later), 2)


def test_terrain_that_ends_with_the_region_leaves_room_to_edit_and_the_strip_is_named(bench):
    at = bench(terrain=Terrain(np.array([44.0, 46]), np.array([10.0, 13]), np.full((2, 2), 3000.0)))
    preview = at.drag(2, BODY, 0.01, 0)
    at.place(preview.take, 2)
    assert not preview.limit and any(text.endswith("the heights of its edge: 2.") for text in at.plan.warnings)


def test_a_lock_beyond_the_terrain_is_named_when_it_is_planned_with(bench):
    far = bench().drag(2, END, -1, -4).take
    at = bench(locked=[far], terrain=Terrain(np.array([43.0, 47]), np.array([9.0, 14]), np.zeros((2, 2))))
    assert any(text.endswith("the heights of its edge: 1.") for text in at.plan.warnings)


def test_no_strip_is_placed_in_a_pass_that_was_ruled_out(bench):
    take = take_of(bench().plan.strips[0])
    with pytest.raises(InputError, match="ruled out"):
        bench(excluded=[take]).place(take)


def test_deleting_opens_a_gap_which_is_measured_and_explained(bench):
    at = bench()
    ground, before = at.plan.region.areas[0].geometry, at.plan
    at.delete(1)
    left = area_km2(ground - union(strip.geometry for strip in before.strips[1:]))
    assert before.target_met and not at.plan.target_met
    assert sum(gap.area_km2 for gap in at.plan.gaps) == pytest.approx(left, rel=1e-6)
    assert at.plan.gaps[0].reason == "not_chosen" and "sliver" not in " ".join(at.plan.warnings)
    assert [strip.number for strip in at.plan.strips] == list(range(1, len(before.strips)))
    at.delete(*range(1, 99))
    assert at.plan.rates.area_coverage == 0


def test_a_passs_best_strip_fills_the_gap_and_replanning_keeps_it(bench):
    at = bench()
    lost = at.plan.strips[0]
    at.delete(1)
    gap_km2 = sum(gap.area_km2 for gap in at.plan.gaps)
    host = next(item for item in at.passes() if item.meets(take_of(lost)))
    added = at.place(best_take(at.draft, host.take, Monitor()))
    assert added.locked and added.gained_km2 > 0.99 * min(gap_km2, host.gap_coverage * gap_km2)
    again = plan(at.plan.region, at.plan.satellites, at.plan.settings, locked=[take_of(added)])
    assert take_of(again.strips[0]) == take_of(added) and not again.lock_faults and again.target_met


def test_a_full_pass_names_the_strip_that_fills_it(bench):
    at = bench()
    with pytest.raises(InputError, match="No strip fits.*strip 2: S. can take at most 1"):
        best_take(at.draft, take_of(at.plan.strips[1]), Monitor())


def test_the_passes_over_a_spot_are_those_that_reach_it_and_their_strips_go_over_it(bench):
    at, spot = bench(), (10.2, 45.7)
    at.delete(*range(1, 99))
    over = at.editor.passes_over(at.plan, spot, Monitor())
    assert [item.take for item in over] == [item.take for item in at.passes() if item.geometry.contains(Point(spot))]
    assert 2 < len(over) < len(at.passes())
    for item in over:
        assert at.place(best_take(at.draft, item.take, Monitor(), spot)).geometry.contains(Point(spot))


def test_a_spot_outside_the_region_gets_passes_that_never_see_the_region(bench):
    at = bench()
    over = at.editor.passes_over(at.plan, (40.0, 45.0), Monitor())
    assert over and {item.reachable_coverage for item in over} == {0}
    with pytest.raises(InputError, match="cannot see the region"):
        best_take(at.draft, over[0].take, Monitor())


def test_backups_come_best_first_and_cover_what_they_say(bench):
    at = bench(days=12)
    strip, ground = at.plan.strips[2], at.plan.region.areas[0].geometry
    own = (strip.geometry & ground) - union(other.geometry for other in at.plan.strips if other is not strip)
    found = backups(at.draft, 3, Monitor())
    shares = [area_km2(own & backup.geometry) / area_km2(own) for backup in found]
    assert len(found) > 3 and shares[0] > 0.9
    assert [backup.share for backup in found] == pytest.approx(shares, abs=1e-4)
    assert np.diff(shares).max() < 0.001
    assert all(abs(backup.take.start_utc - strip.start_utc) > timedelta(minutes=20) for backup in found)
    closed = rule_out(at.plan, [found[0].take], Monitor())
    others = backups(Editor(closed, Monitor()).draft(closed), 3, Monitor())
    assert [backup.take for backup in others] == [backup.take for backup in found[1:]]
    before = at.plan.rates.area_coverage
    assert take_of(at.place(found[0].take, 3)) == found[0].take
    assert at.plan.rates.area_coverage >= before - (1 - shares[0]) * area_km2(own) / area_km2(ground) - 1e-6


def test_a_clear_backup_beats_a_cloudy_one(bench):
    first_s = bench().plan.settings.start_utc.timestamp() + 43_200
    cloud_pct = np.array([90.0, 0] * 6).reshape(-1, 1, 1)
    at = bench(
        days=12, max_strips=2, clouds=Clouds(first_s + 86_400 * np.arange(12), *[np.zeros(1)] * 2, cloud_pct), **QUICK
    )
    found = backups(at.draft, 1, Monitor())
    assert all(backup.cloud_pct == pytest.approx(90 * (backup.take.start_utc.day % 2)) for backup in found)
    assert found[0].cloud_pct == 0 and any(backup.cloud_pct for backup in found)
    at.place(next(backup.take for backup in found if backup.cloud_pct), 1)
    assert at.plan.rates.expected_clear_coverage < 0.8 * at.plan.rates.area_coverage


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda take: {"roll_deg": 26}, "can look 25° at most"),
        (lambda take: {"end_utc": take.start_utc + timedelta(seconds=100)}, "longest strip is 400 km"),
        (lambda take: {"end_utc": take.start_utc}, "does not end after"),
        (lambda take: {"end_utc": take.start_utc + timedelta(days=1)}, "half an orbit"),
        (lambda take: {key: vars(take)[key] - timedelta(days=20) for key in ("start_utc", "end_utc")}, "the dates"),
        (lambda take: {key: vars(take)[key] + timedelta(minutes=49) for key in ("start_utc", "end_utc")}, "The sun"),
    ],
)
def test_typed_numbers_that_cannot_be_flown_are_refused_with_the_reason(bench, change, reason):
    at = bench()
    take = take_of(at.plan.strips[0])
    with pytest.raises(InputError, match=reason):
        at.place(replace(take, **change(take)), 1)


def test_a_typed_roll_is_not_taken_for_a_lock_that_has_moved(bench):
    at = bench()
    take = take_of(at.plan.strips[0])
    assert at.place(replace(take, roll_deg=take.roll_deg * 0.9), 1).roll_deg == pytest.approx(take.roll_deg * 0.9)
    assert not at.plan.lock_faults


def test_a_lock_that_had_moved_is_still_named_after_another_strip_is_edited(bench):
    take = take_of(bench().plan.strips[0])
    at = bench(locked=[replace(take, centre_lon=take.centre_lon + 1)])
    at.delete(2)
    assert [fault.reason for fault in at.plan.lock_faults] == ["moved"]
    at.place(at.drag(1, BODY, 0.01, 0).take, 1)
    assert not at.plan.lock_faults


def test_the_limit_on_strips_holds(bench):
    at = bench(max_strips=2)
    free = next(item for item in at.passes() if not any(item.meets(take_of(strip)) for strip in at.plan.strips))
    with pytest.raises(InputError, match="limited to 2 strips"):
        at.place(best_take(at.draft, free.take, Monitor()))


def test_a_bound_stays_only_while_it_is_known_to_hold(bench, bench_of, broken_invariants):
    planned = bench(locked=[take_of(bench().plan.strips[0])]).plan
    at = bench_of(replace(planned, strips_lower_bound=3, coverage_upper_bound=0.5))
    at.place(take_of(planned.strips[1]), 2)
    assert (at.plan.strips_lower_bound, at.plan.coverage_upper_bound) == (3, None)
    assert "beats its upper bound of 0.5" in broken_invariants.pop()
    at.delete(2)
    assert at.plan.strips_lower_bound == 3
    at.delete(1)  # the lock for which it was found
    assert at.plan.strips_lower_bound is None


def test_an_edit_that_beats_the_lower_bound_is_logged_as_a_bug(bench, bench_of, broken_invariants):
    planned = bench(**QUICK).plan
    at = bench_of(replace(planned, strips_lower_bound=len(planned.strips) + 1))
    at.place(take_of(planned.strips[1]), 2)
    assert at.plan.target_met and at.plan.strips_lower_bound is None
    assert "beats its lower bound" in broken_invariants.pop()


def test_a_proved_bound_outlasts_edits_and_saving_but_not_the_release_of_its_lock(bench, bench_of):
    at = bench(locked=[take_of(bench().plan.strips[0])], **QUICK)
    fewest = at.plan.strips_lower_bound
    at.place(at.drag(2, BODY, 0.01, 0).take, 2)
    at = bench_of(load_plan(dump_plan(at.plan), "edited"))
    at.delete(3)
    assert fewest and at.plan.strips_lower_bound == fewest
    at.plan = replace(at.plan, strips=tuple(replace(strip, locked=False) for strip in at.plan.strips))
    at.delete(3)
    assert at.plan.strips_lower_bound is None


def test_a_plan_of_version_1_is_edited_and_says_that_its_clouds_are_gone(bench_of):
    stored = load_plan((Path(__file__).parents[1] / "results" / "plan_v1.zip").read_bytes(), "sample")
    assert stored.rates.expected_clear_coverage is not None
    at = bench_of(stored)
    at.delete(3)
    at = bench_of(load_plan(dump_plan(at.plan), "edited"))
    at.delete(2)
    assert at.plan.rates.expected_clear_coverage is None
    assert sum("saved without its clouds" in warning for warning in at.plan.warnings) == 1
    assert at.plan.strips[0].geometry.symmetric_difference(stored.strips[0].geometry).area < 1e-4


def test_a_new_step_ends_what_could_be_redone():
    history = History()
    for step in "abc":
        history.did(step)
    history.undid()
    history.undid()
    history.redid()
    assert (history.to_undo, history.to_redo) == ("b", "c")
    history.did("d")
    assert (history.to_undo, history.to_redo) == ("d", None)


def test_a_plan_with_every_pass_ruled_out_gives_that_as_the_reason(bench):
    planned = bench(excluded=[item.take for item in bench().passes()]).plan
    assert not planned.strips and planned.warnings[0].startswith("Every pass that can see the region is ruled out.")
