"""From the user's inputs to the problem: checks, passes and warnings."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import cast

import numpy as np

from ..campaign.brief import Brief
from ..campaign.campaign import in_time, is_ahead
from ..campaign.progress import Progress
from ..common import limits
from ..common.earth import norm
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..common.names import some_names
from ..common.specs import specs
from ..errors import InputError
from ..ground.exact import Ground
from ..ground.surface import PLANE, Globe
from ..model import ORDERED, PLANNED, Clouds, Terrain, take_of
from ..orbits.finder import PassFinder
from ..orbits.flight import Flight, UnsuitableOrbit, is_steered, window_s
from ..orbits.propagation import DAY_S, Orbit, PropagationError
from ..satellite import Elements, Satellite, Track
from ..settings import Settings
from .booked import keep_clear
from .checks import check_fleet, check_orders, check_sources
from .holding import hold
from .problem import Problem
from .replanning import lock, rule_out
from .scene_limits import check_archive, within_limits
from .weather import Weather

_SPECS = specs(Settings)
_USUAL_BSTAR = (-0.002, 0.01)  # per Earth radius; all but a few in a hundred low orbits lie within
_NOTICEABLE_DRAG_KM = 50.0


def set_up(brief: Brief, monitor: Monitor, awaited_open: bool = False) -> Problem:
    """Check a brief, find its passes, and hold its locks and orders. Raises InputError for what cannot be planned.

    With `awaited_open`, awaited ground stays in the region: a forecast lets it come back cloudy.
    """
    brief = brief.settled()
    settings, clouds, terrain, campaign = brief.settings, brief.clouds, brief.terrain, brief.campaign
    tracks = tuple(item for item in brief.satellites if isinstance(item, Track))
    fleet = tuple(item for item in brief.satellites if isinstance(item, Satellite))
    takes = [*brief.locked, *brief.excluded, *map(take_of, campaign.strips)]
    if brief.archive is None or brief.satellites or takes:
        check_fleet(fleet, tracks, settings, clouds, takes)
    brief, on_scenes = _with_usable_scenes(brief, monitor)
    check_sources(bool(tracks), settings, clouds, terrain)
    ahead = {strip.id: strip for strip in campaign.strips if is_ahead(strip, cast(datetime, settings.start_utc))}
    history = in_time(strip for strip in campaign.strips if strip.id not in ahead)
    progress = Progress(brief.region, history, settings.start_utc, campaign.orders)
    region = replace(brief.region, acquired=progress.acquired) if awaited_open else progress.region_to_plan
    globe = Globe(terrain if settings.ground_height_m is None else _level(settings.ground_height_m))
    ground = Ground(region, PLANE if tracks else globe, monitor)
    check_orders(fleet, ground.area_km2)
    if not brief.satellites:
        clouds = terrain = None
    elif settings.cloud_pct is not None:
        clouds = _overcast(settings.cloud_pct)
    problem = Problem(brief, region, tracks or fleet, settings, ground, terrain=terrain, clouds=clouds)
    problem.history, problem.orders, problem.scene_warnings = history, campaign.orders, on_scenes
    problem.warnings += [*region.warnings, *(terrain.warnings if terrain else ()), *campaign.warnings]
    problem.warnings += clouds.warnings if clouds else ()
    problem.warnings += [*_steering(fleet, settings), *(doubt for satellite in fleet for doubt in satellite.doubts())]
    finder = PassFinder(ground)
    problem.passes += [overpass for track in tracks for overpass in finder.of_track(track, settings)]
    problem.flights = _fly(problem, fleet, globe, finder, monitor)
    if fleet:
        problem.origin_s = window_s(settings)[0]
        problem.passes.sort(key=lambda overpass: overpass.seen_s)
        rule_out(problem, brief.excluded, problem.origin_s)
        keep_clear(problem)
        problem.weather = None if clouds is None else Weather(clouds, problem.origin_s)
    problem.choices = len(problem.passes)
    for number, overpass in enumerate(problem.passes):
        overpass.number = number
    hold(problem, [strip for strip in ahead.values() if strip.held], monitor)
    lock(problem, brief.locked)
    if brief.archive is None or not brief.scenes:
        return problem
    own = [order for order in problem.orders if order.scene and order.status in (PLANNED, ORDERED)]
    return problem.with_scenes(brief.scenes, own, monitor)


def _with_usable_scenes(brief: Brief, monitor: Monitor) -> tuple[Brief, list[str]]:
    if brief.archive is None:
        return brief, []
    if any(isinstance(item, Track) for item in brief.satellites):
        raise InputError(tr("Flat tracks cannot be used with an archive."), "archive")
    check_archive(brief.archive)
    held = {*brief.archive.locked, *(order.scene for order in brief.campaign.orders if order.status == ORDERED)}
    archive, warnings = within_limits(brief.archive, brief.region, brief.settings, held, monitor)
    return replace(brief, archive=archive), warnings + _not_for_scenes(brief)


def _not_for_scenes(brief: Brief) -> list[str]:
    """Warn of what is given for strips, and could be taken to hold for scenes."""
    unused = [tr(_SPECS["sidelap_km"].label)] if brief.settings.sidelap_km else []
    if not brief.satellites:
        names = ("max_strips", "min_sun_deg", "direction", "cloud_pct", "ground_height_m", "method")
        unused += [tr(_SPECS[name].label) for name in names if getattr(brief.settings, name) != _SPECS[name].default]
        unused += [tr("Clouds")] * (brief.clouds is not None) + [tr("Terrain")] * (brief.terrain is not None)
    return (
        [tr("These hold for strips alone, and not for scenes: {names}.").format(names=", ".join(unused))]
        if unused
        else []
    )


def _level(height_m: float) -> Terrain:
    return Terrain(np.zeros(1), np.zeros(1), np.full((1, 1), height_m))


def _overcast(cloud_pct: float) -> Clouds:
    source = tr("{share:g} % everywhere").format(share=cloud_pct)
    return Clouds(np.zeros(1), np.zeros(1), np.zeros(1), np.full((1, 1, 1), float(cloud_pct)), source)


def _steering(fleet: Sequence[Satellite], settings: Settings) -> list[str]:
    """Warn of steering that is on offer or asked for, and not used."""
    steered = [satellite for satellite in fleet if is_steered(satellite, settings)]
    rolled = [satellite.name for satellite in fleet if satellite.steering == "agile" and satellite not in steered]
    warnings = []
    if rolled:
        message = tr("TG-GHA and GHA only roll, so {names} will not be steered. Choose TG-GHA+ for steered strips.")
        if settings.method == "tg-gha-plus":
            message = tr("{names} will only roll: the limits on pitch or angles leave no room to steer.")
        warnings.append(message.format(names=some_names(rolled)))
    if settings.strip_azimuth_deg is not None and not steered:
        warnings.append(tr("The strip azimuth is not used: it applies only to steered strips of agile satellites."))
    return warnings


def _fly(
    problem: Problem, fleet: Sequence[Satellite], globe: Globe, finder: PassFinder, monitor: Monitor
) -> dict[str, Flight]:
    """Add each satellite's passes, or say why it is left out."""
    flights, unsuitable = {}, []
    for done, satellite in enumerate(fleet):
        monitor.step(done / len(fleet))
        try:
            flight = Flight(satellite, problem.settings, globe)
            if _can_image(flight, problem.warnings):
                problem.passes += list(finder.of_flight(flight, monitor, problem.loose_passes))
            flights[satellite.name] = flight
        except UnsuitableOrbit as error:
            unsuitable.append(str(error))
        except PropagationError:
            message = tr("{name} is left out: its orbit has decayed or cannot be propagated to these dates.")
            problem.warnings.append(message.format(name=satellite.name))
    if fleet and len(unsuitable) == len(fleet):
        raise InputError(" ".join([tr("No satellite can be used."), *unsuitable[:3]]), "satellites")
    problem.warnings += unsuitable + _stale(list(flights.values())) + [*filter(None, map(_odd_drag, flights.values()))]
    return flights


def _can_image(flight: Flight, warnings: list[str]) -> bool:
    satellite, settings = flight.satellite, flight.settings
    if settings.max_resolution_m and satellite.resolution_m is None:
        message = tr("{name} is left out: it has no resolution to compare with the limit.")
    elif flight.limits.too_coarse(flight.lowest_km):
        message = tr("{name} is left out: at the height at which it flies, its resolution is coarser than the limit.")
    elif flight.limits.too_oblique(flight.lowest_km):
        message = tr("{name} is left out: its least roll is beyond the limit on the off-nadir or incidence angle.")
    elif settings.sidelap_km >= flight.craft.swath_km:
        message = tr("{name} is left out: its swath is no wider than the sidelap.")
    elif not flight.cut(0, flight.orbit.period_s / 2, constrained=False).usable:
        message = tr("{name} is left out: no strip meets all its limits on length and duration.")
    else:
        return True
    warnings.append(message.format(name=satellite.name))
    return False


def _stale(flights: list[Flight]) -> list[str]:
    """Warn if the dates lie over a week from an epoch, or reach over two weeks from it."""
    ages_days = {}
    for flight in flights:
        first, last = ((flight.origin_s + at - flight.orbit.epoch_s) / DAY_S for at in (0, flight.length_s))
        nearest, farthest = max(first, -last), max(-first, last)
        if isinstance(flight.satellite.orbit, Elements) and max(nearest, farthest / 2) > limits.STALE_ORBIT_DAYS:
            ages_days[flight.satellite.name] = farthest
    stale = list(ages_days)
    if not stale:
        return []
    message = tr(
        "The dates reach {days:.1f} days from the epoch of the orbits of {names}. Predictions drift after about "
        "{limit} days: update the orbits and plan again before sending commands."
    )
    return [message.format(days=max(ages_days.values()), names=some_names(stale), limit=limits.STALE_ORBIT_DAYS)]


def _odd_drag(flight: Flight) -> str:
    """Elements that were fitted across a manoeuvre get a drag term that no air explains, and drift fast."""
    elements = flight.satellite.orbit
    if not isinstance(elements, Elements) or _USUAL_BSTAR[0] <= elements.bstar <= _USUAL_BSTAR[1]:
        return ""
    ends_s = flight.origin_s + np.array([0, flight.length_s])
    with suppress(PropagationError):  # a decayed orbit has its own warning
        shift_km = norm(flight.orbit.states(ends_s)[0] - Orbit(replace(elements, bstar=0.0)).states(ends_s)[0]).max()
        if shift_km > _NOTICEABLE_DRAG_KM:
            message = tr(
                "The orbit of {name} has an unusual drag term (B* is {bstar:.2g}), which moves it by up to "
                "{shift:.0f} km within the dates. That often follows a manoeuvre: try newer elements."
            )
            return message.format(name=flight.satellite.name, bstar=elements.bstar, shift=shift_km)
    return ""
