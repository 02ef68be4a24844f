from dataclasses import replace
from datetime import datetime, timedelta, timezone

import pytest
from shapely.geometry import box

from strip_planner.core.campaign.campaign import campaign_of
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.marking import record
from strip_planner.core.model import Area, Region
from strip_planner.core.planner import plan
from strip_planner.core.satellite import Elements, Satellite
from strip_planner.core.settings import Settings
from strip_planner.core.solver.params import DEFAULTS

START = datetime(2025, 6, 1, tzinfo=timezone.utc)


def _satellite(number, **limits):
    orbit = Elements(START, 14.8, 0.001, 97.9, 47.0, 90.0, 170.0 * number, 0.0, 90001 + number)
    return Satellite(f"S{number}", orbit, max_roll_deg=30, resolution_m=1, **limits)


@pytest.fixture(scope="module", autouse=True)
def brief_search():
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(vars(DEFAULTS.effort), "steps", 1_000)
        yield


@pytest.fixture(scope="module")
def rolled(brief_search):
    """About six strips in ten days, by satellites that only roll."""
    fleet = [_satellite(number, swath_km=45) for number in (0, 1)]
    return plan(Region((Area("Ground", box(10, 44, 13, 46)),)), fleet, Settings(START, START + timedelta(days=10)))


@pytest.fixture(scope="module")
def steered(brief_search):
    agile = {"steering": "agile", "roll_rate_deg_s": 3, "max_strips_per_pass": 4, "swath_km": 14}
    fleet = [_satellite(number, **agile) for number in (0, 1)]
    return plan(Region((Area("City", box(10, 44, 10.6, 44.4)),)), fleet, Settings(START, START + timedelta(days=5)))


@pytest.fixture
def marked():
    """A plan with statuses given by id, and masks, as the dock records them."""

    def marked(earlier, statuses, masks=()):
        return record(earlier, campaign_of(earlier).with_statuses(statuses).with_masks(masks), Monitor())

    return marked


@pytest.fixture
def early():
    """A plan's satellites, that many seconds further along their tracks."""

    def moved(orbit, seconds):
        return replace(orbit, mean_anomaly_deg=orbit.mean_anomaly_deg + orbit.mean_motion_rev_day * seconds / 240)

    return lambda earlier, seconds: [replace(one, orbit=moved(one.orbit, seconds)) for one in earlier.satellites]
