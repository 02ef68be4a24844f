"""The quick geometry with which the search places steered strips, against the exact one."""

from datetime import timedelta

import numpy as np
import pytest

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.geometry import contains_xy
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.ground.samples import sample
from strip_planner.core.model import Area, Region, Terrain
from strip_planner.core.orbits.footprints import core_footprint
from strip_planner.core.orbits.pointing import pointing
from strip_planner.core.problem.flyable import clashes, satellite_faults, settings_faults
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.settings import Settings
from strip_planner.core.solver.cover import cover_of
from strip_planner.core.solver.offer import Charges
from strip_planner.core.solver.params import DEFAULTS
from strip_planner.core.solver.steering.fitting import best_stretch
from strip_planner.core.solver.steering.offers import SteeredOffers

CASES = [
    ((10, 45), {}, {}),
    ((180, -17), {"scan": "both", "scan_speed_km_s": 11}, {"sidelap_km": 2}),
    ((40, 80), {"max_pitch_deg": 15}, {"strip_azimuth_deg": 70}),
    ((-70, 0), {"sensor": "sar", "max_swath_km": 22, "min_roll_deg": 12}, {"time_step_s": 2}),
    ((100, 30), {"swath_km": 60, "max_length_km": 90}, {"terrain": True}),
]


@pytest.fixture(params=range(len(CASES)))
def filled(request, satellite, block, settings):
    """A cover whose longest pass has taken offers over random gaps until it is crowded, and that pass's offers."""
    (lon, lat), limits, options = CASES[request.param]
    options, terrain = dict(options), None
    if options.pop("terrain", False):
        lats, lons = np.linspace(lat - 4, lat + 4, 81), np.linspace(lon - 4, lon + 4, 81)
        terrain = Terrain(lats, lons, 2500 + 2000 * np.sin(lats * 9)[:, None] * np.cos(lons * 7))
    sites = [block(25, 40, lon, lat, 55 * east, 70 * north) for east in range(-2, 3) for north in range(-2, 3)]
    dates = Settings(settings.start_utc, settings.start_utc + timedelta(days=4), **options)
    region = Region(tuple(Area("Site", site) for site in sites))
    problem = set_up(Brief(region, [satellite(**limits)], dates, None, terrain), Monitor())
    cover, rng = (
        cover_of(problem, sample(problem.ground, 8_000, jittered=True), (), Monitor()),
        np.random.default_rng(1),
    )
    offers = SteeredOffers(cover, max(problem.open_passes, key=lambda one: np.ptp(one.seen_s)), rng, DEFAULTS)
    for _ in range(40):
        if offer := offers.over(cover.samples.xyz[:, rng.choice(cover.gaps()[0])], Charges(1.0, 0.01)):
            cover.take(offer)
    assert len(cover.strips) >= 3
    return cover, offers


def test_every_strip_of_a_crowded_pass_can_be_flown(filled):
    problem, boxes = filled[0].problem, list(filled[0].strips)
    for box in boxes:
        overpass = problem.passes[box.pass_number]
        assert (
            satellite_faults(overpass, box) + settings_faults(overpass, box, problem.settings, problem.origin_s) == []
        )
        assert clashes(problem.passes, box, boxes) == []


def test_a_strip_counts_nearly_all_the_points_in_its_polygon_and_no_others(filled):
    cover, surface = filled[0], filled[0].problem.ground.surface
    counted = drawn = 0
    for box, placed in cover.strips.items():
        shape = core_footprint(cover.problem.passes[box.pass_number], box, surface)
        inside = contains_xy(shape.buffer(1e-9), *surface.to_xy(cover.samples.xyz))
        assert inside[placed.points].all()
        counted, drawn = counted + len(placed.points), drawn + inside.sum()
    assert counted >= 0.95 * drawn


def test_attitudes_from_the_table_are_the_exact_ones(filled):
    cover, offers = filled
    for box in cover.strips:
        entry, exact = offers.timetable.entry(box), pointing(cover.problem.passes[box.pass_number], box)
        assert np.array([entry.first, entry.last]) == pytest.approx(np.array([exact.first, exact.last]), abs=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_the_best_stretch_is_the_best_of_all(seed):
    rng = np.random.default_rng(seed)
    along_km, weights, charge_km = np.sort(rng.uniform(0, 100, 30)), rng.exponential(size=30), rng.uniform(0, 0.6)

    def worth(first, last):
        return weights[first : last + 1].sum() - charge_km * (along_km[last] - along_km[first])

    best = max(worth(first, last) for last in range(30) for first in range(last + 1))
    assert worth(*best_stretch(along_km, weights, charge_km, np.inf)) == pytest.approx(best)
    first, last = best_stretch(along_km, weights, charge_km, 20.0)
    assert 0 <= along_km[last] - along_km[first] <= 20
