"""A new plan's place in its campaign: its strips' ids, and what changed since the plan before."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from ..campaign.campaign import campaign_key
from ..common.geometry import area_km2, polygonal
from ..common.i18n import tr
from ..common.names import id_list, some_names
from ..model import ORDERED, PLANNED, Lineage, Strip, take_of
from ..orbits.passes import Box
from ..orbits.rules import same_pass
from ..problem.problem import Problem

_SAME_GROUND = 0.95  # a free strip of the same pass that shares this much, both ways, is the same strip
_HELD_GROUND = 0.995  # an order that keeps less of its wanted ground is named


def with_ids(problem: Problem, boxes: Sequence[Box], strips: Sequence[Strip]) -> list[Strip]:
    """Each strip gets the id that it had in the earlier plan, or else one that the campaign has never used."""
    campaign = problem.brief.campaign
    fresh, kept = count(campaign.next_id), {problem.known[box].id for box in boxes if box in problem.known}
    spare = {strip.id: strip for strip in campaign.strips if strip.status == PLANNED and strip.id not in kept}
    named = []
    for box, strip in zip(boxes, strips):
        if box not in problem.known:
            same = next((old.id for old in spare.values() if _is_same(old, strip)), None)
            strip = replace(strip, id=spare.pop(same).id if same else next(fresh))
        named.append(strip)
    return named


def lineage_of(problem: Problem, strips: Sequence[Strip]) -> Lineage:
    """Of the plan that has these strips."""
    campaign = problem.brief.campaign
    lineage = campaign.lineage
    changes = _changes(problem, strips) if campaign.strips and not problem.edited else []
    return replace(
        lineage,
        key=lineage.key or campaign_key(strips, (chosen.scene.id for chosen in problem.scenes)),
        next_id=max([campaign.next_id, *(strip.id + 1 for strip in strips)]),
        changes=(*lineage.changes, *changes, *_scene_changes(problem)),
    )


def campaign_warnings(problem: Problem, strips: Sequence[Strip]) -> list[str]:
    """Orders that need the user's attention."""
    progress, warnings = problem.progress, _losses(problem, strips)
    if stranded := progress.stranded_strips:
        message = tr(
            "These ordered strips cannot be flown over their ground on these orbits: {ids}. They stay ordered, "
            "but their ground does not count as covered. Ask the operator, and mark them missed if they are off."
        )
        warnings.append(message.format(ids=id_list(strip.id for strip in stranded)))
    if awaited := [strip for strip in progress.awaited_strips if strip.status == ORDERED]:
        message = tr(
            "These ordered strips are awaited: {ids}. Their ground is not planned again, and is not acquired "
            "until they are marked clear."
        )
        warnings.append(message.format(ids=id_list(strip.id for strip in awaited)))
    return warnings


def _losses(problem: Problem, strips: Sequence[Strip]) -> list[str]:
    """What holding them has cost the orders and locks."""
    if problem.edited:
        return []
    ground, now, sentences = problem.ground, {strip.id: strip for strip in strips}, []
    for old in problem.known.values():
        wanted_km2 = ground.area_within_km2(old.geometry)
        lost_km2 = ground.area_within_km2(polygonal(old.geometry.difference(now[old.id].geometry)))
        if lost_km2 > (1 - _HELD_GROUND) * max(wanted_km2, (1 - _HELD_GROUND) * old.area_km2):
            message = tr(
                "Within its limits, strip {id} now holds {share:.1f} % of its ground. The other {km2:,.1f} km² are "
                "wanted again."
            )
            sentences.append(message.format(id=old.id, share=100 * (1 - lost_km2 / wanted_km2), km2=lost_km2))
    held = {strip.id for strip in problem.known.values()}
    earlier = problem.brief.campaign.strips
    if freed := [s.id for s in earlier if s.locked and s.status == PLANNED and s.id not in held]:
        message = tr("These locked strips cannot be flown over their ground on these orbits, and were given up: {ids}.")
        sentences.append(message.format(ids=id_list(freed)))
    return sentences


def _changes(problem: Problem, strips: Sequence[Strip]) -> list[str]:
    before = {strip.id: strip for strip in problem.brief.campaign.strips}
    kept = [strip for strip in strips if strip.id in before]
    moved = [strip for strip in kept if strip.held and take_of(strip) != take_of(before[strip.id])]
    same = [strip for strip in kept if strip not in moved]
    dropped = {strip.id for strip in before.values() if strip.status == PLANNED} - {strip.id for strip in kept}
    most_s = max(
        (abs((take_of(s).start_utc - take_of(before[s.id]).start_utc).total_seconds()) for s in moved), default=0.0
    )
    lists = (
        (tr("New strips: {ids}."), [strip.id for strip in strips if strip.id not in before]),
        (tr("Re-timed by up to {seconds:.1f} s to hold their ground: {ids}."), [strip.id for strip in moved]),
        (tr("Orders kept as they were: {ids}."), [strip.id for strip in same if strip.status == ORDERED]),
        (tr("Still planned: {ids}."), [strip.id for strip in same if strip.status == PLANNED]),
        (tr("No longer planned: {ids}."), list(dropped)),
    )
    return [*(text.format(ids=id_list(ids), seconds=most_s) for text, ids in lists if ids), *_losses(problem, strips)]


def _scene_changes(problem: Problem) -> list[str]:
    campaign = problem.brief.campaign
    if problem.edited or not (campaign.strips or campaign.archive):
        return []
    before = [scene.id for scene in campaign.archive.scenes] if campaign.archive else []
    now = [chosen.scene.id for chosen in problem.scenes]
    back = {order.scene for order in problem.orders if order.status not in (PLANNED, ORDERED)}
    lists = (
        (tr("New scenes: {ids}."), [key for key in now if key not in before]),
        (tr("Scenes no longer chosen: {ids}."), [key for key in before if key not in now and key not in back]),
    )
    return [text.format(ids=some_names(ids)) for text, ids in lists if ids]


def _is_same(old: Strip, new: Strip) -> bool:
    if not same_pass(take_of(old), take_of(new)):
        return False
    return area_km2(old.geometry.intersection(new.geometry)) >= _SAME_GROUND * max(old.area_km2, new.area_km2)
