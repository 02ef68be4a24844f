"""Listing the passes over a region or a spot."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Callable

from shapely.geometry import box
from shapely.geometry.base import BaseGeometry
from shapely.prepared import prep

from ..campaign.brief import Brief
from ..campaign.campaign import Campaign
from ..common.geometry import area_km2
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..ground.exact import Shapes
from ..model import Area, Clouds, Region, Take, Terrain
from ..orbits.footprints import footprint
from ..problem.booked import kept_clear_warnings
from ..problem.preparation import set_up
from ..problem.problem import Problem
from ..results.reasons import no_pass_warning
from ..results.takes import design_orbit_warning
from ..satellite import DesignOrbit, Satellite
from ..settings import Settings
from .opportunity import Opportunity, describe

_REACH_ERROR = 3e-4  # of the region's size: how far a listed reach may be drawn from the true one
_MOST_REACH_ERROR_KM = 0.25
_SPOT_DEG = 0.0005  # half the side of the square that stands for a spot: about 50 m


@dataclass(frozen=True)
class Survey:
    passes: tuple[Opportunity, ...]  # in time order
    warnings: tuple[str, ...]
    design_orbits: frozenset[str]  # satellites whose passes are not real


def find_passes(
    region: Region,
    satellites: Sequence[Satellite],
    settings: Settings,
    *,
    clouds: Clouds | None = None,
    locked: Sequence[Take] = (),
    excluded: Sequence[Take] = (),
    progress: Callable[[float, str], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
    terrain: Terrain | None = None,
    campaign: Campaign | None = None,
    others: Mapping[str, Campaign] | None = None,
) -> Survey:
    """Every pass that can see some of the region. The arguments are `plan`'s; gaps are what locks and orders leave."""
    brief = Brief(region, satellites, settings, clouds, terrain, locked, excluded).within(campaign, others)
    return make_survey(brief, Monitor(progress, cancelled))


def make_survey(brief: Brief, monitor: Monitor) -> Survey:
    """The passes that are open to a brief."""
    problem = set_up(brief, monitor.stage(0, 0.4, tr("Finding passes")))
    # Gaps may be cracks at the very edge of a reach.
    error_km = 0.0 if problem.locked else min(problem.ground.area_km2**0.5 * _REACH_ERROR, _MOST_REACH_ERROR_KM)
    passes = describe_all(problem, monitor.stage(0.4, 0.9, tr("Measuring")), error_km)
    if problem.locked:
        strips = [footprint(problem.passes[lock.pass_number], lock, problem.ground.surface) for lock in problem.locked]
        gaps = [gap.geometry for gap in problem.ground.gaps(strips, monitor)]
        passes = with_gaps(passes, gaps, monitor.stage(0.9, 1))
    designed = {item.name for item in brief.satellites if isinstance(getattr(item, "orbit", None), DesignOrbit)}
    warnings = [*problem.warnings, *kept_clear_warnings(problem.booked.values())]
    if unreal := list(dict.fromkeys(item.satellite for item in passes if item.satellite in designed)):
        warnings.append(design_orbit_warning(unreal))
    if not passes:
        warnings.append(no_pass_warning(problem))
    return Survey(tuple(passes), tuple(warnings), frozenset(designed))


def describe_all(problem: Problem, monitor: Monitor, error_km: float = 0.0) -> list[Opportunity]:
    """One for each of the problem's open passes, in their order."""
    found = []
    for overpass in problem.open_passes:
        monitor.step(overpass.number / problem.choices)
        found.append(describe(problem, overpass, error_km))
    return found


def with_gaps(passes: Sequence[Opportunity], gaps: Sequence[BaseGeometry], monitor: Monitor) -> list[Opportunity]:
    """The passes, each with the share of these gaps that it reaches. Each gap is one polygon."""
    areas_km2, shapes = [area_km2(gap) for gap in gaps], Shapes(gaps)
    total_km2, found = sum(areas_km2), []
    for done, item in enumerate(passes):
        monitor.step(done / len(passes))
        reached_km2, drawn = 0.0, prep(item.geometry)
        for owner, gap in shapes.near(item.geometry) if total_km2 and not item.geometry.is_empty else ():
            if drawn.intersects(gap):
                reached_km2 += areas_km2[owner] if drawn.covers(gap) else area_km2(gap.intersection(item.geometry))
        found.append(replace(item, gap_coverage=min(reached_km2 / total_km2, 1.0) if total_km2 else None))
    return found


def spot_region(lon_deg: float, lat_deg: float) -> Region:
    lon = min(max((lon_deg + 180) % 360 - 180, _SPOT_DEG - 180), 180 - _SPOT_DEG)
    lat = min(max(lat_deg, _SPOT_DEG - 90), 90 - _SPOT_DEG)
    return Region((Area("", box(lon - _SPOT_DEG, lat - _SPOT_DEG, lon + _SPOT_DEG, lat + _SPOT_DEG)),))
