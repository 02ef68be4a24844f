"""No strip that can be flown, random or real, holds more than the bound allows for."""

import math
import os
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from shapely.geometry import MultiPoint, Polygon

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.earth import GEOD, to_lon_lat
from strip_planner.core.common.geometry import contains_xy, polygons
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.model import Area, Region, Terrain
from strip_planner.core.orbits.flight import Flight
from strip_planner.core.orbits.footprints import core_footprint
from strip_planner.core.orbits.passes import Box
from strip_planner.core.orbits.pointing import pointing
from strip_planner.core.problem.flyable import satellite_faults, settings_faults
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.satellite import Elements, Satellite
from strip_planner.core.settings import Settings
from strip_planner.core.solver.bound.bound import Bound
from strip_planner.core.solver.bound.params import BoundParams
from strip_planner.core.solver.bound.sampling import RandomSample
from strip_planner.core.solver.bound.sizes import band_of
from strip_planner.core.solver.bound.supply import Supply

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
SEEDS = range(int(os.environ.get("BAND_SEEDS", "6")))  # set more for a longer hunt
PLACES = [(10, 45), (179.9, -17), (-70, 0), (15, 79), (100, 30), (-179.8, 66), (140, -38)]
AIM = "start_lon", "start_lat", "end_lon", "end_lat"


def random_problem(block, seed):
    """One satellite, which is agile in three of four."""
    random = np.random.default_rng(seed)

    def maybe(value):
        return float(value) if random.random() < 0.3 else None

    lon, lat = PLACES[seed % len(PLACES)]
    orbit = Elements(START, random.uniform(14, 15.2), random.uniform(0, 0.01), 98, *random.uniform(0, 360, 3), 0)
    swath_km, steering = float(random.choice([8, 20, 60, 200])), "agile" if seed % 4 else "roll"
    satellite = Satellite(
        "S",
        orbit,
        swath_km=swath_km,
        resolution_m=1.0,
        max_roll_deg=random.uniform(15, 48),
        min_roll_deg=maybe(8) or 0,
        look_side="left" if maybe(1) else "both",
        max_length_km=maybe(random.uniform(60, 400)),
        max_duration_s=maybe(random.uniform(15, 60)),
        max_swath_km=maybe(swath_km * random.uniform(0.7, 1.3)),
        steering=steering,
        **({"max_pitch_deg": maybe(15), "scan_speed_km_s": random.uniform(4, 12)} if steering == "agile" else {}),
    )
    settings = Settings(
        START,
        START + timedelta(days=6),
        min_sun_deg=-90 if lat < 0 else 10,
        method="tg-gha" if seed % 8 == 7 else "tg-gha-plus",
        sidelap_km=maybe(swath_km / 10) or 0,
        max_incidence_deg=maybe(random.uniform(20, 40)),
        max_resolution_m=maybe(random.uniform(1.2, 1.8)),
    )
    lats, lons = np.linspace(-90, 90, 361), np.linspace(-180, 180, 721)
    terrain = Terrain(lats, lons, random.uniform(0, 4_000, (361, 721))) if seed % 3 == 2 else None
    region = Region((Area("Ground", block(*random.uniform(200, 900, 2), lon, lat)),))
    return set_up(Brief(region, [satellite], settings, terrain=terrain), Monitor())


def flyable_strips(problem, count, seed):
    """The cores of random strips over the ground. Half lie as far off nadir as the limits allow, and so are widest."""
    random, (flight,) = np.random.default_rng(seed), problem.flights.values()
    satellite, found = flight.satellite, []
    for _ in range(40 * count):
        seen_s = problem.passes[random.integers(len(problem.passes))].seen_s
        duration_s = min(random.uniform(3, 90), satellite.max_duration_s or 90, (satellite.max_length_km or 999) / 7.2)
        start_s = random.uniform(*seen_s) - duration_s / 2
        overpass = flight.cut(start_s - 30, start_s + duration_s + 30, constrained=False)
        below = to_lon_lat(overpass.frame.states(np.array([start_s, start_s + duration_s]))[0])
        steered, side = satellite.steering == "agile" and random.random() < 0.75, random.choice([-1, 1])
        bearings_deg = random.uniform(0, 360) + np.array([0, random.choice([0, 30, 180]) * random.uniform(-1, 1)])
        for share in np.linspace(random.choice([1, random.random()]), 0.1, 15):
            aim = np.array(GEOD.fwd(*below, bearings_deg, np.full(2, share * 1000 * flight.reach_km))[:2]).T.ravel()
            roll_deg = 0.0 if steered else side * share * satellite.max_roll_deg
            box = Box(0, start_s, start_s + duration_s, roll_deg, tuple(aim.tolist()) if steered else ())
            if satellite_faults(overpass, box) or settings_faults(overpass, box, problem.settings, flight.origin_s):
                continue
            core = core_footprint(overpass, box, problem.ground.surface)
            found += [core] if problem.ground.intersects(core) else []
            break
        if len(found) == count:
            break
    return found


def sides_km(shape):
    """The width and length of the narrowest rectangle round a footprint, on a map of true distances from its middle."""
    lon, lat = np.vstack([part.exterior.coords for part in polygons(shape)]).T
    azimuths_deg, _, metres = GEOD.inv(np.full(len(lon), lon[0]), np.full(len(lon), lat[0]), lon, lat)
    middle = GEOD.fwd(lon[0], lat[0], azimuths_deg[metres.argmax()], metres.max() / 2)
    azimuths_deg, _, metres = GEOD.inv(np.full(len(lon), middle[0]), np.full(len(lon), middle[1]), lon, lat)
    places = metres / 1000 * np.exp(1j * np.radians(azimuths_deg))
    hull = np.array(MultiPoint(np.column_stack([places.real, places.imag])).convex_hull.exterior.coords) @ [1, 1j]
    turned = hull / np.exp(1j * np.angle(np.diff(hull)))[:, None]
    widths_km, lengths_km = np.ptp(turned.imag, axis=1), np.ptp(turned.real, axis=1)
    return widths_km.min(), lengths_km[widths_km.argmin()]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_flyable_strip_is_worth_more_than_the_best_of_its_family(block, seed):
    problem = random_problem(block, seed)
    ground, supply = problem.ground, Supply(problem, False, Monitor(), BoundParams())
    sample = RandomSample(ground, Polygon(), supply.grid, np.full(len(supply.grid), 2), 2, seed, lambda: None)
    families, tried = supply.families(supply.select(1), sample, lambda: None), 0
    for core in flyable_strips(problem, 12, seed):
        assert ground.area_within_km2(core) <= supply.largest_shares(1)[0] * ground.area_km2
        # With multipliers on the strip's own points alone, a band that leaves out just one of them is worth less.
        inside = contains_xy(core, sample.x, sample.y).astype(float)
        tried += inside.any()
        assert max(family.best_value(inside, finely=True) for family in families) == inside.sum()
    assert tried


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed % 4])
def test_a_band_is_as_wide_as_any_strip_and_on_level_ground_little_wider(block, seed):
    problem = random_problem(block, seed)
    (flight,) = problem.flights.values()
    band = band_of(flight, problem.passes if flight.craft.agile else [], 1_500, problem.settings.sidelap_km)
    cores = flyable_strips(problem, 20, seed)
    widths_km, lengths_km = np.array([sides_km(core) for core in cores]).T
    assert widths_km.max() <= band.width_km
    assert lengths_km.max() <= max(band.length_km, band.width_km)
    if problem.terrain is None and flight.craft.agile and flight.craft.swath_km < 100:
        assert band.width_km < 1.25 * widths_km.max() + 15  # a roll-only strip of 1,500 km may bend by that much


@pytest.fixture
def maxar(maxar_records):
    """Real strips: their satellites, as far off nadir as they looked, their times and their footprints."""
    strips = []
    for fields, real, elements, figures, start, end in maxar_records:
        named = fields["satellite"], elements
        settings = Settings(start - timedelta(minutes=10), end + timedelta(minutes=10), target_pct=99)
        overpass = Flight(Satellite(*named, **figures), settings).cut(570, 720, constrained=False)
        box = Box(0, 600, 600 + (end - start).total_seconds(), 0, tuple(fields[key] for key in AIM))
        limits = {"max_roll_deg": math.ceil(pointing(overpass, box).off_nadir_deg), "scan_speed_km_s": 12}
        satellite = Satellite(*named, steering="agile", max_strips_per_pass=30, **figures, **limits)
        strips.append((satellite, settings, real))
    return strips


def test_the_ground_of_each_real_maxar_strip_is_not_said_to_need_two(maxar):
    for satellite, settings, real in maxar:
        bound = Bound(set_up(Brief(Region((Area("Real", real),)), [satellite], settings), Monitor()), Monitor())
        assert bound.fewest_strips(2) == 1
    assert len(maxar) == 40


def test_a_block_needs_its_width_over_the_widest_swath(plan, satellite, block):
    """By Bang's plank theorem. At 30° this swath is at most 30 km wide, and four of those leave 8 % of 130 km."""
    found = plan(block(130, 130, lon=179.8), [satellite(max_roll_deg=30)])
    assert found.target_met and 5 <= found.strips_lower_bound <= len(found.strips)
    limited = plan(block(130, 130, lon=179.8), [satellite(max_roll_deg=30)], max_strips=2)
    assert limited.rates.area_coverage <= limited.coverage_upper_bound < 0.7


def test_a_plan_by_roll_alone_is_bounded_for_steered_strips_too(plan, satellite, block):
    ground, fleet = block(100, 15), [satellite(), satellite("B", phase_deg=180)]
    rolled, steered = (
        plan(ground, fleet, days=6, method=method, target_pct=80) for method in ("tg-gha", "tg-gha-plus")
    )
    assert rolled.target_met and len(rolled.strips) > len(steered.strips) == 1
    assert rolled.strips_lower_bound is None
