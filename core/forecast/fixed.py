"""Strips that are settled before the campaign begins: the user's locks, and the first plan."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..common.geometry import contains_xy
from ..ground.samples import Samples
from ..model import Plan, take_of
from ..orbits.passes import Box
from ..orbits.steered import covers, km2_of
from ..problem.problem import Problem
from ..problem.replanning import box_of


@dataclass(frozen=True, eq=False)
class Fixed:
    box: Box
    points: np.ndarray  # of the samples, in its core
    area_km2: float


@dataclass(frozen=True, eq=False)
class Awaited:
    """A strip that was flown before the start, and whose image is not back."""

    points: np.ndarray
    time_s: float
    cloud: np.ndarray  # the chance at each point


def awaited_strips(problem: Problem, samples: Samples) -> list[Awaited]:
    """In time order. They lie where they were drawn, whatever the orbits now say."""
    radars = {item.name for item in problem.satellites if getattr(item, "sensor", "") == "sar"}
    found, progress = [], problem.progress
    for strip in progress.awaited_strips:
        points = np.flatnonzero(contains_xy(progress.awaited_part(strip), *problem.ground.surface.to_xy(samples.xyz)))
        time_s, cloud = box_of(take_of(strip), 0, problem.origin_s or 0.0).end_s, np.zeros(len(points))
        if problem.weather and strip.satellite not in radars:
            cloud = problem.weather.cloud(samples.xyz[:, points], np.full(len(points), time_s))
        found.append(Awaited(points, time_s, cloud.astype(np.float32)))
    return found


def locked_strips(problem: Problem, samples: Samples) -> list[Fixed]:
    return [
        Fixed(box, _covered(problem, box, samples), km2_of(problem.passes[box.pass_number], box))
        for box in problem.locked
    ]


def planned_strips(problem: Problem, samples: Samples, plan: Plan) -> list[Fixed]:
    """The unlocked strips of a plan for the same inputs, in the problem's own passes."""
    found = []
    for strip in plan.strips:
        box = box_of(take_of(strip), 0, problem.origin_s or 0.0)
        for host in () if strip.held else problem.open_passes:
            if host.craft.name == strip.satellite and host.start_s <= (box.start_s + box.end_s) / 2 <= host.end_s:
                box = box._replace(pass_number=host.number)
                found.append(Fixed(box, _covered(problem, box, samples), strip.area_km2))
                break
    return sorted(found, key=lambda fixed: fixed.box.start_s)


def agreeing(samples: Samples, strips: list[Fixed | Awaited], allowed: tuple[float, float]) -> Samples:
    """Strips that meet the target on exact polygons may just miss it on points. Lighten those in their gaps."""
    in_gaps = np.ones(len(samples.weights), bool)
    for fixed in strips:
        in_gaps[fixed.points] = False
    lightened = []
    for weights, most in zip((samples.areas_km2, samples.weights), allowed):
        gaps, rest = weights[in_gaps].sum(), weights[~in_gaps].sum()
        too_heavy = rest and gaps > most * (gaps + rest)
        lightened.append(np.where(in_gaps, most * rest / (1 - most) / gaps, 1) * weights if too_heavy else weights)
    return replace(samples, areas_km2=lightened[0], weights=lightened[1])


def _covered(problem: Problem, box: Box, samples: Samples) -> np.ndarray:
    return np.flatnonzero(covers(problem.passes[box.pass_number], box, samples.xyz))
