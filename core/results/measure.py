"""The finished plan, measured on the strips as written."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..campaign.progress import Progress
from ..common.geometry import polygonal, polygons, union
from ..common.invariants import holds
from ..common.monitor import Monitor
from ..ground.exact import Ground, Patch, Shapes
from ..model import Area, AreaCoverage, Cells, Gap, Grids, Plan, Rates, Strip
from ..orbits.passes import Box
from ..orders.ordering import with_orders
from ..problem.booked import double_bookings, kept_clear_warnings
from ..problem.problem import Problem
from ..solver.evaluator import Evaluator
from ..solver.tg_gha.triple_grid import CellState, Layout
from .changes import campaign_warnings, lineage_of, with_ids
from .clouds import cloud_warnings, kept_clouds
from .faults import check_plan
from .locks import terrain_warnings
from .orders import with_order_remarks
from .reasons import OUT_OF_REACH, explain_gaps, explain_scene_gaps, goal_warnings, scene_goal_warnings
from .strips import by_pass, describe_passes, describe_strip
from .takes import design_orbit_warning, on_design_orbits

_ROUNDING = 1e-6  # of the ground: the areas of a polygon's pieces do not add up exactly


def measure(evaluator: Evaluator, layout: Layout, boxes: Sequence[Box], began_s: float, monitor: Monitor) -> Plan:
    problem, ground = evaluator.problem, evaluator.problem.ground
    footprints = [evaluator.footprint(box) for box in boxes]
    shapes, cells, taken = Shapes(footprints), CellState(layout, cores=False), by_pass(problem, boxes)
    whole = problem.before_scenes or problem  # rates are of the ground that scenes and strips share
    cells.covered[:] = whole.ground.finished
    turns = {box: order for own in taken.values() for order, box in enumerate(own, 1)}
    strips, union_km2 = [], 0.0
    for at, (box, footprint) in enumerate(zip(boxes, footprints)):
        monitor.step(0.5 * at / len(boxes))
        new = union(shapes.subtract_from(part, before=at) for part in polygons(footprint))
        union_km2 += ground.surface.area_km2(new)
        gained_km2 = 0.0 if ground.finished else ground.area_within_km2(new)
        gained_cells = cells.cover(problem.passes[box.pass_number], box)
        strips.append(describe_strip(evaluator, box, at + 1, turns[box], gained_km2, gained_cells))
    strips = with_ids(problem, boxes, strips)

    solution = evaluator.judge(boxes)
    clouded = evaluator.clouded(boxes) if problem.weather else np.zeros(2)
    reached = 1 - max(ground.total_missed((1 - (1 - np.array(ground.missed(solution.gaps))) * (1 - clouded)).tolist()))
    met = solution.met or reached >= problem.settings.target_pct / 100
    uncovered = ground.gaps(footprints, monitor) if problem.settings.sidelap_km else solution.gaps
    uncovered, alone = [] if ground.finished else uncovered, not problem.satellites
    monitor.step(0.6)
    explain = explain_scene_gaps if alone else explain_gaps
    gaps = explain(problem, boxes, uncovered, met, monitor) if uncovered else []
    rates = _rates(problem, strips, union_km2, uncovered, gaps, cells, float(clouded[0]), monitor)
    shapes.extend([chosen.ground for chosen in problem.scenes])
    faults, unflyable = check_plan(problem, [evaluator.written(box) for box in boxes], strips, monitor)
    bookings = tuple(dict.fromkeys(booking for booking in problem.booked.values() if booking.plan))
    plan = Plan(
        region=problem.brief.region,
        satellites=problem.satellites,
        settings=problem.settings,
        strips=tuple(strips),
        passes=describe_passes(problem, taken, monitor.stage(0.8, 1)),
        gaps=tuple(gaps),
        areas=tuple(_area_coverage(whole, area, shapes, uncovered, monitor) for area in problem.region.areas),
        rates=_with_progress(whole, problem.progress, rates, monitor),
        grids=_grids(layout, cells),
        region_km2=0.0 if whole.ground.finished else whole.ground.area_km2,
        target_met=bool(met),
        warnings=(
            *unflyable,
            *problem.warnings,
            *double_bookings(strips, problem.satellites, problem.brief.bookings),
            *campaign_warnings(problem, strips),
            *(fault.message for fault in faults),
            *terrain_warnings(problem, strips),
            *cloud_warnings(evaluator, boxes),
            *(
                scene_goal_warnings(problem, gaps, reached, met)
                if alone
                else goal_warnings(problem, boxes, gaps, reached, met)
            ),
            *kept_clear_warnings(bookings),
            *problem.scene_warnings,
        ),
        excluded=tuple(problem.brief.excluded),
        cloud_source=problem.weather.source if problem.weather else "",
        lock_faults=faults,
        terrain=problem.terrain,
        clouds=kept_clouds(whole, boxes),
        edited=problem.edited,
        history=problem.history,
        lineage=lineage_of(problem, strips),
        bookings=bookings,
        seconds=0.0,
        archive=problem.brief.archive,
        scenes=problem.scenes,
    )
    if problem.origin_s is not None or alone:
        plan = with_orders(plan, evaluator.cut(boxes, solution.missed, [strip.id for strip in strips]), problem.orders)
        plan = with_order_remarks(problem, plan)
    plan = replace(plan, seconds=time.perf_counter() - began_s)
    designed = on_design_orbits(plan)
    return replace(plan, warnings=(*plan.warnings, design_orbit_warning(designed))) if designed else plan


def _rates(
    problem: Problem,
    strips: list[Strip],
    union_km2: float,
    uncovered: list[Patch],
    gaps: list[Gap],
    cells: CellState,
    clouded: float,
    monitor: Monitor,
) -> Rates:
    """The paper's rates are of the strips alone. The others count scenes too."""
    whole, imagery_km2 = problem.before_scenes or problem, sum(strip.area_km2 for strip in strips)
    ground, has_archive = whole.ground, problem.brief.archive is not None
    shares = (0.0, 0.0) if ground.finished else ground.missed(uncovered) if strips or problem.scenes else (1.0, 1.0)
    covered, unseen_km2 = 1 - shares[0], sum(gap.area_km2 for gap in gaps if gap.reason in OUT_OF_REACH)
    reachable = 1.0 if ground.finished else 1 - unseen_km2 / ground.area_km2 if problem.passes or has_archive else 0.0
    holds(covered <= reachable + _ROUNDING, f"A plan covers {covered} of the ground, and can reach only {reachable}.")
    by_strips, by_scenes = covered, 0.0
    if problem.scenes and not ground.finished:
        by_strips = 1 - ground.missed(ground.gaps([strip.geometry for strip in strips], monitor))[0] if strips else 0.0
        by_scenes = 1.0 if problem.ground.finished else max(1 - problem.ground.area_km2 / ground.area_km2, 0.0)
    clear = 1.0 if ground.finished else by_scenes + (covered - by_scenes) * (1 - clouded)
    return Rates(
        area_coverage=by_strips,
        reachable_coverage=max(reachable, covered),
        grid_coverage=float(cells.covered.mean()),
        overlap_rate=max(1 - union_km2 / imagery_km2, 0.0) if strips else 0.0,
        effective_coverage=min(by_strips * ground.area_km2 / imagery_km2, 1.0)
        if strips and not ground.finished
        else 0.0,
        priority_coverage=1 - shares[1] if ground.has_priorities else None,
        expected_clear_coverage=clear if problem.weather else None,
        total_coverage=1 - ground.total_missed(shares)[0] if has_archive or whole.region.acquired is not None else None,
        archive_coverage=ground.total_missed((by_scenes, 0))[0] if has_archive else None,
    )


def _with_progress(problem: Problem, progress: Progress, rates: Rates, monitor: Monitor) -> Rates:
    """The ground that was left out of the problem is either acquired or awaited."""
    if problem.region.acquired is None:
        return rates
    acquired = left_out = 1 - problem.ground.total_missed((1, 1))[0]
    if progress.awaited_strips:
        unacquired = Ground(replace(progress.region, acquired=progress.acquired), problem.ground.surface, monitor)
        acquired = min(1 - unacquired.total_missed((1, 1))[0], left_out)
    return replace(rates, acquired_coverage=acquired, awaited_coverage=left_out - acquired)


def _area_coverage(
    problem: Problem, area: Area, footprints: Shapes, gaps: list[Patch], monitor: Monitor
) -> AreaCoverage:
    """Of the feature's ground that was not acquired before; all of it if none is left."""
    if len(problem.region.areas) == 1 and not problem.ground.finished:
        return AreaCoverage(area.name, area.priority, problem.ground.area_km2, 1 - problem.ground.missed(gaps)[0])
    surface, acquired = problem.ground.surface, problem.region.acquired
    wanted = area.geometry if acquired is None else polygonal(area.geometry.difference(acquired))
    area_km2, missed_km2 = surface.area_km2(wanted), 0.0
    for part in polygons(wanted):
        monitor.check()
        missed_km2 += surface.area_km2(footprints.subtract_from(part))
    return AreaCoverage(area.name, area.priority, area_km2, max(1 - missed_km2 / area_km2, 0.0) if area_km2 else 1.0)


def _grids(layout: Layout, cells: CellState) -> Grids:
    generated, calculation = layout.generated, layout.calculation
    shares = np.where(cells.covered, 1.0, cells.refined.mean(axis=(1, 2)))
    partial = np.flatnonzero((shares > 0) & (shares < 1))
    if len(generated) <= len(calculation):
        owners = generated.cells_at(*calculation.centres())
        inside = owners >= 0
        counts = np.bincount(owners[inside], minlength=len(generated))
        generated_shares = np.bincount(owners[inside], shares[inside], len(generated)) / np.maximum(counts, 1)
    else:
        owners = calculation.cells_at(*generated.centres())
        generated_shares = np.where(owners >= 0, shares[owners], 0.0)
    return Grids(
        Cells(generated.size_km, generated.bounds, generated_shares),
        Cells(calculation.size_km, calculation.bounds, shares),
        layout.divisions,
        partial,
        cells.refined[partial],
    )
