from dataclasses import replace
from datetime import timedelta

import pytest
from shapely.geometry import box

from strip_planner.core.campaign.brief import brief_of
from strip_planner.core.campaign.campaign import CloudMask, campaign_of, in_time
from strip_planner.core.common.geometry import area_km2, union
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.editor import Editor
from strip_planner.core.editing.marking import allow, rule_out, set_locks
from strip_planner.core.errors import InputError
from strip_planner.core.forecast.forecaster import make_forecast
from strip_planner.core.forecast.settings import ForecastSettings
from strip_planner.core.model import Area, Region, take_of
from strip_planner.core.outputs.figures import progress_shares
from strip_planner.core.outputs.report import report_html
from strip_planner.core.outputs.stored import dump_plan, load_plan
from strip_planner.core.outputs.verdict import optimality, verdict
from strip_planner.core.planner import carry_forward, make_plan, plan

HOUR = timedelta(hours=1)


def everything(earlier, status):
    return dict.fromkeys((strip.id for strip in earlier.strips), status)


def share(earlier, shapes):
    region = earlier.region.areas[0].geometry
    return area_km2(union(shapes) & region) / area_km2(region)


def passes(strips):
    return {(strip.satellite, round(strip.start_utc.timestamp() / 1800)) for strip in strips}


@pytest.mark.parametrize("seconds", [-4, 4, 40])
@pytest.mark.parametrize("kind", ["rolled", "steered"])
def test_orders_hold_their_ground_on_other_orbits(request, early, kind, seconds):
    first = request.getfixturevalue(kind)
    assert (first.strips[0].start_lon is not None) == (kind == "steered")
    later = carry_forward(
        first, first.settings.start_utc, satellites=early(first, seconds), statuses=everything(first, "ordered")
    )
    now = {strip.id: strip for strip in later.strips}
    for old in first.strips:
        kept = share(first, [old.geometry & now[old.id].geometry]) / share(first, [old.geometry])
        assert now[old.id].status == "ordered"
        assert kept > 0.98 or (abs(seconds) > 4 and f"strip {old.id} now holds" in " ".join(later.warnings))
    late_s = (now[1].start_utc - first.strips[0].start_utc).total_seconds()
    assert kind == "steered" or late_s == pytest.approx(-seconds, rel=0.1)
    assert "Re-timed by up to" in " ".join(later.lineage.changes)
    assert not [fault for fault in later.lock_faults if fault.reason == "breaks_limits"]


def test_what_a_limit_cuts_off_an_order_is_named_and_planned_again(rolled):
    steepest = max(rolled.strips, key=lambda strip: abs(strip.roll_deg))
    limit_deg = abs(steepest.roll_deg) - 1.5
    fleet = [replace(one, max_roll_deg=limit_deg) for one in rolled.satellites]
    start = rolled.settings.start_utc
    later = carry_forward(
        rolled, start, start + timedelta(days=20), satellites=fleet, statuses={steepest.id: "ordered"}
    )
    (order,) = (strip for strip in later.strips if strip.status == "ordered")
    assert order.id == steepest.id and abs(order.roll_deg) <= limit_deg + 1e-6
    assert f"strip {order.id} now holds" in " ".join(later.warnings) and later.target_met


def test_an_order_that_cannot_be_flown_stays_ordered_and_covers_nothing(rolled, early):
    later = carry_forward(rolled, rolled.settings.start_utc, satellites=early(rolled, 2_000), statuses={1: "ordered"})
    assert [(strip.id, strip.status) for strip in later.history] == [(1, "ordered")]
    assert "cannot be flown over their ground on these orbits: 1." in " ".join(later.warnings)
    assert later.rates.awaited_coverage == 0


def test_an_order_whose_satellite_is_gone_is_refused_by_name(rolled):
    others = [one for one in rolled.satellites if one.name != rolled.strips[0].satellite]
    with pytest.raises(InputError, match=f"Strip 1 .* needs {rolled.strips[0].satellite}"):
        carry_forward(rolled, rolled.settings.start_utc, satellites=others, statuses={1: "ordered"})


def test_each_status_does_what_the_manual_says(rolled):
    clear, cloudy, awaited, unordered, ordered, *_ = in_time(rolled.strips)
    statuses = {clear.id: "clear", cloudy.id: "cloudy", awaited.id: "ordered", ordered.id: "ordered"}
    later = carry_forward(rolled, unordered.end_utc + timedelta(minutes=1), statuses=statuses)
    assert [(strip.id, strip.status) for strip in later.history] == [
        *((clear.id, "clear"), (cloudy.id, "cloudy"), (awaited.id, "ordered"), (unordered.id, "missed"))
    ]
    assert [take_of(strip) for strip in later.strips if strip.status == "ordered"] == [take_of(ordered)]
    acquired, waiting = share(rolled, [clear.geometry]), share(rolled, [awaited.geometry - clear.geometry])
    assert (later.rates.acquired_coverage, later.rates.awaited_coverage) == pytest.approx((acquired, waiting), abs=1e-4)
    assert share(rolled, [strip.geometry for strip in (*later.strips, clear, awaited)]) >= 0.999
    assert sum(progress_shares(later)) == pytest.approx(1)
    assert f"awaited: {awaited.id}." in " ".join(later.warnings)
    assert verdict(later) == "The 99.9% target is met if the remaining strips come back clear."
    assert {strip.id for strip in later.strips} - {strip.id for strip in rolled.strips} == set(
        range(len(rolled.strips) + 1, later.lineage.next_id)
    )
    assert all(word in report_html(later) for word in ("Acquired", "Awaited", "Still open", "What changed", "Cloudy"))
    assert dump_plan(load_plan(dump_plan(later), "")) == dump_plan(later)


def test_a_campaign_ends_when_all_has_come_back_clear(rolled):
    done = carry_forward(rolled, rolled.settings.end_utc, statuses=everything(rolled, "clear"))
    assert not done.strips and verdict(done) == "The 99.9% target is acquired."


@pytest.mark.parametrize("named", [False, True])
def test_a_mask_gives_back_ground_of_every_clear_strip_or_of_its_own(rolled, marked, named):
    north, (first, second, *_) = box(0, 45, 20, 50), rolled.strips
    masked = marked(rolled, {1: "clear", 2: "clear"}, [CloudMask(north, 1 if named else None)])
    left = [first.geometry - north, second.geometry if named else second.geometry - north]
    assert masked.rates.acquired_coverage == pytest.approx(share(rolled, left), abs=1e-4)
    assert not masked.target_met and "given_back" in {gap.reason for gap in masked.gaps}


def test_a_locked_strip_that_came_back_cloudy_covers_nothing_and_ends_every_claim(rolled, marked):
    bounded = replace(set_locks(rolled, [1], True), strips_lower_bound=len(rolled.strips), premises=None)
    assert "No plan does better" in optimality(bounded)
    cloudy = marked(bounded, {1: "cloudy"})
    assert (verdict(cloudy), optimality(cloudy)) == ("The 99.9% target is not met.", "")
    later = carry_forward(cloudy, rolled.settings.end_utc)
    assert share(rolled, [strip.geometry for strip in later.strips]) >= 0.999


def test_a_strip_that_came_back_clear_ends_the_bound_without_contradicting_it(rolled, marked, broken_invariants):
    clear = marked(replace(rolled, strips_lower_bound=len(rolled.strips), premises=None), {1: "clear"})
    assert clear.target_met and len(clear.strips) < len(rolled.strips)
    assert clear.strips_lower_bound is None and not broken_invariants


def test_a_bound_lasts_only_as_long_as_the_locks_and_passes_that_it_depended_on(rolled):
    free = next(item for item in rolled.passes if not item.strips)
    closed = replace(
        take_of(rolled.strips[0]), satellite=free.satellite, start_utc=free.start_utc, end_utc=free.end_utc
    )
    proved = replace(rule_out(set_locks(rolled, [1], True), [closed], Monitor()), strips_lower_bound=3, premises=None)
    stricter = set_locks(proved, [2], True)
    assert stricter.strips_lower_bound == set_locks(stricter, [2], False).strips_lower_bound == 3
    assert set_locks(proved, [1], False).strips_lower_bound is None
    assert allow(proved, [closed], Monitor()).strips_lower_bound is None


def test_a_replan_keeps_ids_and_never_gives_one_out_again(rolled):
    again = make_plan(brief_of(rolled), Monitor())
    assert {strip.id: take_of(strip) for strip in again.strips} == {strip.id: take_of(strip) for strip in rolled.strips}
    last = rolled.strips[-1]
    without = make_plan(brief_of(rule_out(rolled, [take_of(last)], Monitor())), Monitor())
    assert last.id not in {strip.id for strip in without.strips} and not passes([last]) & passes(without.strips)
    before = {strip.id: strip for strip in rolled.strips}
    assert all(passes([strip]) == passes([before[strip.id]]) for strip in without.strips if strip.id in before)


def test_an_earlier_plan_does_not_outlast_a_lower_limit_on_strips(rolled):
    brief = replace(brief_of(rolled), settings=replace(rolled.settings, max_strips=2))
    assert len(make_plan(brief, Monitor()).strips) == 2


def test_no_edit_changes_an_order(rolled, marked):
    ordered = marked(rolled, {1: "ordered"})
    editor, take = Editor(ordered, Monitor()), take_of(ordered.strips[0])
    for edit in (
        lambda: editor.delete(ordered, [1], Monitor()),
        lambda: editor.place(ordered, take, 1, Monitor()),
        lambda: rule_out(ordered, [take], Monitor()),
    ):
        with pytest.raises(InputError, match="ordered strips: 1"):
            edit()


def test_a_status_given_by_mistake_can_be_taken_back(rolled, marked):
    back = marked(marked(rolled, {2: "cloudy"}), {2: "planned"})
    assert {strip.id: take_of(strip) for strip in back.strips} == {strip.id: take_of(strip) for strip in rolled.strips}
    assert back.rates.area_coverage == pytest.approx(rolled.rates.area_coverage) and not back.history


def test_a_second_region_keeps_clear_of_the_firsts_orders_and_says_so(rolled, marked):
    inputs = Region((Area("Next door", box(10, 46, 13, 48)),)), rolled.satellites, rolled.settings
    assert passes(plan(*inputs).strips) & passes(rolled.strips)
    second = plan(*inputs, others={"Plan 1": campaign_of(marked(rolled, everything(rolled, "ordered")))})
    assert second.strips and not passes(second.strips) & passes(rolled.strips)
    assert "keeps clear of the passes that Plan 1 has ordered" in " ".join(second.warnings)


def test_an_order_that_a_later_plan_has_called_off_frees_its_pass(rolled, marked):
    ordered = marked(rolled, {1: "ordered"})
    off = carry_forward(ordered, rolled.settings.start_utc, statuses={1: "missed"})
    others = {"Plan 1": campaign_of(ordered), "Plan 2": campaign_of(off)}
    assert not plan(rolled.region, rolled.satellites, rolled.settings, others=others).bookings


def test_strips_keep_the_margin_where_it_is_free_and_only_there(rolled):
    site = Region((Area("Site", box(11, 45, 11.05, 45.05)),))
    brief = replace(rolled.settings, end_utc=rolled.settings.start_utc + timedelta(days=2), target_pct=100)
    (free,) = plan(site, rolled.satellites, brief).strips
    satellite = next(one for one in rolled.satellites if one.name == free.satellite)
    dates = replace(brief, start_utc=free.start_utc - HOUR, end_utc=free.end_utc + HOUR)
    limit_deg = abs(free.roll_deg) - 0.5  # its swath is 4° wide, so the site stays well within it
    rolls = {}
    for margin_deg in (0, 0.25, 5):
        limited = [replace(satellite, max_roll_deg=limit_deg)]
        made = plan(site, limited, replace(dates, angle_margin_deg=margin_deg))
        rolls[margin_deg] = limit_deg - abs(made.strips[0].roll_deg)
        assert made.target_met and len(made.strips) == 1
    assert rolls[0.25] >= 0.24 and rolls[5] == pytest.approx(rolls[0])


def test_a_forecast_starts_from_what_is_acquired(rolled, marked):
    first = in_time(rolled.strips)[0]
    going = marked(replace(rolled, settings=replace(rolled.settings, cloud_pct=30)), {first.id: "clear"})
    forecast = make_forecast(brief_of(going).after_results(), ForecastSettings(runs=20), Monitor())
    assert forecast.start_utc > first.end_utc
    assert forecast.fan[0][1].p50.value == pytest.approx(going.rates.acquired_coverage, abs=0.005)
