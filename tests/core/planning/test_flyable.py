"""Random regions, orbits and limits: the limits hold, and the rates describe the polygons."""

from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.geometry import area_km2, ring_to_polygon, union
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.satellite import Elements, Satellite
from strip_planner.core.solver.bound.bound import Bound

START = datetime(2025, 6, 1, tzinfo=timezone.utc)


def draw_case(seed):
    random = np.random.default_rng(seed)

    def maybe(value):
        return float(value) if random.random() < 0.5 else None

    lon, lat, size = random.choice([random.uniform(-180, 180), 180]), random.uniform(-45, 78), random.uniform(0.3, 4)
    angles, radii = np.linspace(0, 2 * np.pi, 12, endpoint=False), size * random.uniform(0.4, 1, 12)
    ground = ring_to_polygon((lon + radii * np.cos(angles) + 180) % 360 - 180, lat + radii * np.sin(angles))
    satellites = []
    for number in range(4):
        tilt_deg = random.choice([97.6, random.uniform(45, 110)])
        orbit = Elements(
            START, random.uniform(14, 15.2), random.uniform(0, 0.01), tilt_deg, *random.uniform(0, 360, 3), 0
        )
        radar = random.random() < 0.4
        satellites.append(
            Satellite(
                f"S{number}",
                orbit,
                swath_km=random.uniform(20, 120),
                resolution_m=1.0,
                max_roll_deg=random.uniform(25, 40) if radar else random.choice([0, 5, 30]),
                min_roll_deg=15 * radar,
                look_side=random.choice(["left", "right", "both"]).item(),
                sensor="sar" if radar else "optical",
                min_length_km=maybe(random.uniform(10, 90)),
                max_length_km=maybe(random.uniform(200, 500)),
                min_duration_s=maybe(random.uniform(2, 12)),
                max_duration_s=maybe(random.uniform(25, 60)),
                max_strips_per_pass=int(random.integers(1, 4)),
                roll_rate_deg_s=maybe(random.uniform(1, 4)),
                roll_accel_deg_s2=maybe(random.uniform(0.3, 2)),
                settle_s=random.uniform(0, 3),
                max_imaging_s_per_orbit=maybe(random.uniform(25, 70)),
            )
        )
    options = {
        "method": ("tg-gha-plus", "tg-gha-plus", "tg-gha", "gha")[seed % 4],
        "direction": random.choice(["both", "both", "ascending", "descending"]).item(),
        "min_sun_deg": random.uniform(0, 45),
        "time_step_s": maybe(random.choice([0.1, 1, 5])),
        "sidelap_km": maybe(2) or 0.0,
        "max_resolution_m": maybe(1.15),
    }
    return ground, satellites, options


def turn_s(satellite, angle_deg):
    rate, accel = satellite.roll_rate_deg_s or 1e9, satellite.roll_accel_deg_s2 or 1e18
    top = min(rate, (angle_deg * accel) ** 0.5)
    return (angle_deg / top + top / accel if angle_deg else 0) + satellite.settle_s


def check_limits(result):
    settings = result.settings
    for satellite in result.satellites:
        strips = sorted((s for s in result.strips if s.satellite == satellite.name), key=lambda s: s.start_utc)
        times_s = [[(at - settings.start_utc).total_seconds() for at in (s.start_utc, s.end_utc)] for s in strips]
        period_s = 86400 / satellite.orbit.mean_motion_rev_day
        for at, (strip, (start_s, end_s)) in enumerate(zip(strips, times_s)):
            assert settings.start_utc <= strip.start_utc < strip.end_utc <= settings.end_utc
            assert satellite.min_roll_deg <= abs(strip.roll_deg) <= satellite.max_roll_deg + 1e-6
            assert satellite.look_side == "both" or strip.side in (satellite.look_side, "nadir")
            assert (satellite.min_length_km or 0) - 0.02 <= strip.length_km <= (satellite.max_length_km or 1e9) + 0.02
            assert (
                (satellite.min_duration_s or 0) - 0.001 <= end_s - start_s <= (satellite.max_duration_s or 1e9) + 0.001
            )
            assert satellite.sensor == "sar" or strip.sun_elevation_deg >= settings.min_sun_deg - 0.02
            assert settings.direction in ("both", strip.direction)
            assert strip.resolution_m <= (settings.max_resolution_m or 1e9)
            if settings.time_step_s:
                steps = np.array([start_s, end_s]) / settings.time_step_s
                assert np.allclose(steps, steps.round(), rtol=0, atol=1e-6)
            if at:
                assert (
                    start_s - times_s[at - 1][1]
                    >= turn_s(satellite, abs(strip.roll_deg - strips[at - 1].roll_deg)) - 1e-4
                )
            assert sum(first - start_s < period_s / 3 for first, _ in times_s[at:]) <= satellite.max_strips_per_pass
            used_s = sum(max(min(last, start_s + period_s) - first, 0) for first, last in times_s[at:])
            assert used_s <= (satellite.max_imaging_s_per_orbit or 1e9) + 0.005


def check_bound(result):
    """Asked for just what this plan reaches, the bound must allow it."""
    count, coverage = len(result.strips), result.rates.area_coverage
    if coverage > 0.01:
        settings = replace(result.settings, target_pct=100 * coverage, sidelap_km=0.0)
        problem = set_up(Brief(result.region, result.satellites, settings), Monitor())
        bound = Bound(problem, Monitor())
        assert bound.fewest_strips(count + 2) <= count
        assert bound.most_coverage(count) >= coverage - 1e-9


@pytest.mark.parametrize("seed", range(24))
def test_limits_hold_and_rates_describe_the_polygons(plan, seed):
    ground, satellites, options = draw_case(seed)
    result = plan(ground, satellites, days=3, start=START, **options)
    check_limits(result)

    rates, imaged = result.rates, union(strip.geometry for strip in result.strips)
    imagery_km2, covered_km2 = sum(strip.area_km2 for strip in result.strips), area_km2(imaged.intersection(ground))
    assert rates.area_coverage == pytest.approx(covered_km2 / area_km2(ground), abs=1e-8)
    assert rates.area_coverage <= rates.reachable_coverage <= 1
    assert sum(strip.gained_km2 for strip in result.strips) == pytest.approx(covered_km2, abs=1e-3)
    assert sum(gap.area_km2 for gap in result.gaps) == pytest.approx(area_km2(ground) - covered_km2, abs=1e-2)
    assert result.target_met or result.warnings
    check_bound(result)
    if result.strips:
        assert rates.overlap_rate == pytest.approx(1 - area_km2(imaged) / imagery_km2, abs=1e-8)
        assert rates.effective_coverage == pytest.approx(covered_km2 / imagery_km2, abs=1e-8)
        assert imaged.distance(ground) == 0 and all(strip.geometry.distance(ground) < 1 for strip in result.strips)


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_scenes_of_a_fixed_length(plan, method):
    ground, satellites, _ = draw_case(1)
    limits = {"swath_km": 60, "max_roll_deg": 30, "min_length_km": 60, "max_length_km": 60, "resolution_m": 1}
    result = plan(
        ground, [Satellite(s.name, s.orbit, sensor="sar", **limits) for s in satellites], 2, START, method=method
    )
    assert result.strips and all(strip.length_km == pytest.approx(60, abs=0.02) for strip in result.strips)


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_a_window_that_starts_and_ends_in_mid_pass_clips_it(plan, fleet, method):
    ground = ring_to_polygon(np.array([10, 16, 16, 10]), np.array([40, 40, 46, 46]))
    whole = plan(ground, fleet(1), max_strips=1, method=method).strips[0]
    start = whole.start_utc + timedelta(seconds=20.0004)
    (clipped,) = plan(ground, fleet(1), days=25 / 86400, start=start, method=method).strips
    assert start <= clipped.start_utc and clipped.end_utc <= start + timedelta(seconds=25)
    assert (clipped.end_utc - clipped.start_utc).total_seconds() > 20
