from dataclasses import replace
from datetime import datetime, timedelta, timezone

import pytest
from shapely.geometry import box

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.model import Area, Region
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings

START = datetime(2025, 6, 1, tzinfo=timezone.utc)


@pytest.fixture(scope="session")
def brief():
    """Two or three strips, from a few passes."""
    fleet = [
        Satellite(f"S{n}", DesignOrbit(540, 10.5, 120 * n), swath_km=60, max_roll_deg=30, resolution_m=1 + n)
        for n in range(3)
    ]
    region = Region((Area("Ground", box(10, 44, 11.2, 44.6)),))
    return Brief(region, fleet, Settings(START, START + timedelta(days=4), target_pct=99))


@pytest.fixture(scope="session")
def partly_priced(brief):
    return replace(brief, satellites=[replace(brief.satellites[0], price_per_km2=2.0), *brief.satellites[1:]])
