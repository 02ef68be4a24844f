from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest

from strip_planner.core.common.geometry import area_km2, union
from strip_planner.core.model import Area, AreaCoverage, Region
from strip_planner.core.outputs.stored import load_plan


@pytest.fixture(scope="session")
def frozen():
    """Written by release 1.0. Never make it again: later releases must read it as it is."""
    return Path(__file__).with_name("plan_v1.zip").read_bytes()


@pytest.fixture(scope="session")
def sample(frozen):
    return load_plan(frozen, "sample")


@pytest.fixture(scope="session")
def drawn(sample):
    """Make a plan with these footprints over this ground, taken so many hours after the start."""

    def drawn(ground, footprints, hours):
        strips = []
        for index, (footprint, hour) in enumerate(zip(footprints, hours)):
            start = sample.settings.start_utc + timedelta(hours=float(hour))
            new = footprint.difference(union(footprints[:index])).intersection(ground)
            times = {"start_utc": start, "end_utc": start + timedelta(seconds=20)}
            strips.append(
                replace(
                    sample.strips[0],
                    number=index + 1,
                    id=index + 1,
                    geometry=footprint,
                    gained_km2=area_km2(new),
                    **times,
                )
            )
        region, areas = Region((Area("Ground", ground),)), (AreaCoverage("Ground", 1, area_km2(ground), 1),)
        return replace(sample, region=region, areas=areas, strips=tuple(strips), gaps=(), region_km2=area_km2(ground))

    return drawn
