"""Scenes that turn up in a catalogue, as the results of the strips that were ordered."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from ..common.geometry import area_km2, polygonal, union
from ..common.i18n import tr
from ..common.names import id_list, some_names
from ..model import CLEAR, CLOUDY, ORDERED, Scene, Strip, take_of
from .campaign import Campaign

_SAME_TIME = timedelta(minutes=2)  # a catalogue may give the time at which the whole take began
_WITHIN = 0.7  # of a scene, at least, lies in its strip; another satellite's, taken by chance just then, seldom does
_SAME_CAMERA = 5.0  # the most by which their resolutions differ, as those of colour and black and white do
_NOTICEABLE = 0.01  # of a strip


def with_deliveries(campaign: Campaign, scenes: Sequence[Scene], max_cloud_pct: float) -> tuple[Campaign, set[str]]:
    """The campaign with a result for each ordered strip that took some of these scenes, and the ids of those.

    Such a strip is clear where its scenes are within the limit on cloud. The rest of its ground is wanted again.
    """
    own = {strip.id: [scene for scene in scenes if _is_from(scene, strip)] for strip in campaign.strips}
    clear = {
        key: union(scene.geometry for scene in found if (scene.cloud_pct or 0.0) <= max_cloud_pct)
        for key, found in own.items()
        if found
    }
    if not clear:
        return campaign, set()
    used = list(dict.fromkeys(scene.id for found in own.values() for scene in found))
    message = tr("These scenes are the results of strips {ids}: {scenes}.")
    campaign = campaign.noting([message.format(ids=id_list(clear), scenes=some_names(used))])
    campaign = campaign.with_statuses({key: CLOUDY if ground.is_empty else CLEAR for key, ground in clear.items()})
    rests = {key: polygonal(campaign.strip(key).geometry.difference(one)) for key, one in clear.items() if one.area}
    strips = [replace(campaign.strip(key), clouded=rest) for key, rest in rests.items() if rest.area]
    partial = [strip.id for strip in strips if area_km2(strip.clouded) > _NOTICEABLE * strip.area_km2]
    message = tr("Clear scenes hold only a part of these strips, and the rest does not count as acquired: {ids}.")
    return campaign.with_strips(strips).noting([message.format(ids=id_list(partial))] if partial else []), set(used)


def _is_from(scene: Scene, strip: Strip) -> bool:
    if strip.status != ORDERED or scene.taken_utc is None:
        return False
    take = take_of(strip)
    if not take.start_utc - _SAME_TIME <= scene.taken_utc <= take.end_utc + _SAME_TIME:
        return False
    sizes_m = [size_m for size_m in (scene.resolution_m, strip.resolution_m) if size_m]
    shared = scene.geometry.intersection(strip.geometry).area
    alike = not sizes_m or max(sizes_m) <= _SAME_CAMERA * min(sizes_m)
    return alike and bool(shared >= _WITHIN * scene.geometry.area)
