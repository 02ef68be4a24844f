"""The cloud over a plan's strips, and where there is no data."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..common.i18n import tr
from ..model import Clouds
from ..orbits.flight import window_s
from ..orbits.passes import Box
from ..orbits.steered import covers, frame_of
from ..problem.problem import Problem
from ..problem.weather import cut_clouds
from ..solver.evaluator import Evaluator


def cloud_pct(evaluator: Evaluator, box: Box) -> float | None:
    weather = evaluator.problem.weather
    if weather is None or not evaluator.problem.passes[box.pass_number].craft.optical:
        return None
    return 100 * float(weather.cloud(*_imaged(evaluator, box)).mean())


def kept_clouds(problem: Problem, boxes: Sequence[Box]) -> Clouds | None:
    """What a plan keeps of its source of clouds. One chance for all ground is in its settings."""
    if problem.clouds is None or problem.settings.cloud_pct is not None:
        return None
    origin_s, length_s = window_s(problem.settings)
    times_s = [0, length_s, *(box.start_s for box in boxes), *(box.end_s for box in boxes)]
    return cut_clouds(problem.clouds, problem.ground.bounds, origin_s + min(times_s), origin_s + max(times_s))


def cloud_warnings(evaluator: Evaluator, boxes: Sequence[Box]) -> list[str]:
    """How much of the ground and dates on offer, and of the plan, has no cloud data."""
    problem, weather = evaluator.problem, evaluator.problem.weather
    if weather is None or problem.settings.cloud_pct is not None:
        return []
    xyz = evaluator.cloud_cover.samples.xyz
    optical = [overpass for overpass in problem.open_passes if overpass.craft.optical]
    some = xyz[:, :: max(1, xyz.shape[1] // 2_000)]
    offered = [
        np.isnan(weather.known(some, np.full(some.shape[1], sum(overpass.seen_s) / 2))).mean()
        for overpass in optical[:: max(1, len(optical) // 500)]
    ]
    planned = (box for box in boxes if problem.passes[box.pass_number].craft.optical)
    unknown = np.concatenate([[], *(np.isnan(weather.known(*_imaged(evaluator, box))) for box in planned)])
    if not any(offered) and not unknown.any():
        return []
    message = tr(
        "There is no cloud data for {offered:.3g} % of the ground and dates, including {planned:.3g} % of the "
        "ground in the optical strips. It is taken as {assumed:.0f} % cloudy."
    )
    offered_pct, planned_pct = 100 * sum(offered) / max(len(offered), 1), 100 * unknown.sum() / max(len(unknown), 1)
    return [message.format(offered=offered_pct, planned=planned_pct, assumed=100 * weather.assumed)]


def _imaged(evaluator: Evaluator, box: Box) -> tuple[np.ndarray, np.ndarray]:
    """Points of the region in a strip, or along its centre line if that part is tiny, and when it images them."""
    overpass, xyz = evaluator.problem.passes[box.pass_number], evaluator.cloud_cover.samples.xyz
    frame, centre_deg = frame_of(overpass, box)
    xyz = xyz[:, covers(overpass, box, xyz) if box.aim else evaluator.cloud_cover.placement(box).points]
    if xyz.shape[1]:
        return xyz, frame.locate(xyz)[0]
    times_s = np.linspace(box.start_s, box.end_s, 33)
    return frame.ground(times_s, np.array(centre_deg)), times_s
