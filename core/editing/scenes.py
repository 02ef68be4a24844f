"""Locking and ruling out a plan's scenes. Each takes a plan and gives another, true in all its figures."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ..campaign.progress import ground_of_orders, progress_of
from ..common.geometry import polygonal
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..common.names import some_names
from ..errors import InputError
from ..ground.exact import Ground
from ..ground.surface import GLOBE
from ..model import ORDERED, PLANNED, Archive, Order, Plan, Scene
from ..orders.scenes import cut_scenes
from .claims import without_claims
from .editor import Editor


def lock_scenes(plan: Plan, ids: Collection[str], locked: bool) -> Plan:
    """The next plan must use a locked scene. Letting one go may make a better plan possible, so the bounds go too."""
    archive = plan.archive or Archive()
    own = [chosen.scene.id for chosen in plan.scenes if chosen.scene.id in ids]
    kept = dict.fromkeys([*archive.locked, *own] if locked else [key for key in archive.locked if key not in ids])
    changed = replace(plan, archive=replace(archive, locked=tuple(kept)))
    return changed if set(archive.locked) <= set(kept) else without_claims(changed)


def rule_out_scenes(plan: Plan, ids: Collection[str], monitor: Monitor) -> Plan:
    """They leave this plan, and no later one uses them. Raises InputError if any is ordered."""
    if ordered := sorted({order.scene for order in plan.orders if order.scene in ids and order.status == ORDERED}):
        message = tr("These scenes are ordered: {ids}. Mark their orders planned first, if those are off.")
        raise InputError(message.format(ids=some_names(ordered)))
    archive = lock_scenes(plan, ids, False).archive or Archive()
    changed = replace(
        plan, archive=replace(archive, excluded=tuple(dict.fromkeys([*archive.excluded, *ids]))), edited=True
    )
    kept = [(chosen.scene, chosen.ground) for chosen in plan.scenes if chosen.scene.id not in ids]
    return _measured(_with_grounds(changed, kept, monitor), monitor)


def allow_scenes(plan: Plan, ids: Collection[str], monitor: Monitor) -> Plan:
    """The next plan may use them again."""
    archive = plan.archive or Archive()
    excluded = tuple(key for key in archive.excluded if key not in ids)
    return (
        plan
        if excluded == archive.excluded
        else _measured(replace(plan, archive=replace(archive, excluded=excluded)), monitor)
    )


def without_delivered(plan: Plan, before: Sequence[Order], monitor: Monitor) -> Plan:
    """A scene no longer counts for the ground of its orders that have come back, or that are called off.

    `before` are the plan's open orders before their statuses changed.
    """
    was_open = {order.number for order in before}
    reopened = [
        one for one in plan.all_orders if one.scene and one.number not in was_open and one.status in (PLANNED, ORDERED)
    ]
    back = [
        one for one in plan.all_orders if one.scene and one.number in was_open and one.status not in (PLANNED, ORDERED)
    ]
    if not (reopened or back):
        return plan
    scenes = {scene.id: scene for scene in (plan.archive or Archive()).scenes}
    if lost := [order.id for order in reopened if order.scene not in scenes]:
        raise InputError(
            tr("The scenes of these orders are no longer in the plan's archive: {ids}.").format(ids=some_names(lost))
        )
    grounds = {chosen.scene.id: chosen.ground for chosen in plan.scenes}
    grounds |= {order.scene: scenes[order.scene].geometry for order in reopened}
    for key in {order.scene for order in back}:
        if any(order.scene == key and order.status in (PLANNED, ORDERED) for order in plan.all_orders):
            grounds[key] = polygonal(grounds[key].difference(ground_of_orders(one for one in back if one.scene == key)))
        else:
            del grounds[key]
    plan = lock_scenes(plan, set(scenes) - set(grounds), False)
    return _with_grounds(plan, [(scenes[key], ground) for key, ground in grounds.items()], monitor)


def _with_grounds(plan: Plan, grounds: Sequence[tuple[Scene, BaseGeometry]], monitor: Monitor) -> Plan:
    """With the scenes' orders cut again, since each scene may take over ground from one that has gone."""
    region = progress_of(plan).region_to_plan
    ground, locked = Ground(region, GLOBE, monitor), (plan.archive or Archive()).locked
    scenes, orders = cut_scenes(grounds, locked, ground, region, plan.settings, plan.all_orders, monitor)

    def others(some: Sequence[Order]) -> tuple[Order, ...]:
        return tuple(order for order in some if not order.scene or order.status not in (PLANNED, ORDERED))

    return replace(plan, scenes=scenes, orders=(*others(plan.orders), *orders), past_orders=others(plan.past_orders))


def _measured(plan: Plan, monitor: Monitor) -> Plan:
    plan = without_claims(plan)
    return Editor(plan, monitor.stage(0, 0.5)).measure(plan, monitor.stage(0.5, 1))
