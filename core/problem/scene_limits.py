"""Which of an archive's scenes a plan may use, and why it may not use the others."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace

from shapely.prepared import prep

from ..common.geometry import union
from ..common.i18n import mark, tr
from ..common.limits import check_scene_count
from ..common.monitor import Monitor
from ..common.names import some_names
from ..errors import InputError
from ..model import Archive, Region, Scene
from ..settings import Settings

# The sine of the incidence angle is that of the angle off nadir, times at most this, from orbits up to 1,000 km.
_MOST_LIFT = 1.16
_OUTSIDE = mark("{count:,} outside the region")


def within_limits(
    archive: Archive, region: Region, settings: Settings, held: Collection[str], monitor: Monitor
) -> tuple[Archive, list[str]]:
    """The archive without the scenes that break a limit, and the warnings. Those with `held` ids stay regardless."""
    wanted = prep(union(area.geometry for area in region.areas if area.priority > 0))
    scenes, left_out, forced = [], Counter[str](), []
    for scene in archive.scenes:
        monitor.check()
        reason = next(_faults(scene, settings), None) if wanted.intersects(scene.geometry) else _OUTSIDE
        if reason is None or scene.id in held:
            scenes.append(scene)
            forced += [scene.id] if reason else []
        else:
            left_out[reason] += 1
    if left_out:
        reasons = ", ".join(tr(reason).format(count=count, limits=settings) for reason, count in left_out.most_common())
        message = tr("Of {count:,} scenes, {kept:,} can be used. Left out: {reasons}.")
        told = message.format(count=len(archive.scenes), kept=len(scenes), reasons=reasons)
        archive = replace(archive, scenes=tuple(scenes), warnings=(*archive.warnings, told))
    warnings = [*archive.warnings, *_unstated(scenes, settings)]
    if forced:
        message = tr(
            "These locked or ordered scenes are kept, though they lie outside the region or the limits: {ids}."
        )
        warnings.append(message.format(ids=some_names(forced)))
    return archive, warnings


def check_archive(archive: Archive) -> None:
    """Raise InputError for scenes that a program has made wrongly, or a lock that names none."""
    check_scene_count(len(archive.scenes), tr("The archive"))
    ids = Counter(scene.id for scene in archive.scenes)
    for scene in archive.scenes:
        prices = scene.cost, scene.price_per_km2, scene.min_order_km2, scene.max_order_km2
        sound = all(0 <= price < math.inf for price in prices if price is not None)
        if not scene.id or ids[scene.id] > 1 or not sound or not scene.geometry.area or not scene.geometry.is_valid:
            message = tr("The scene “{id}” needs an id of its own, a valid polygon, and no price or area below 0.")
            raise InputError(message.format(id=scene.id), "archive")
    if unknown := [key for key in archive.locked if key not in ids]:
        raise InputError(tr("No scene has the id “{id}”.").format(id=unknown[0]), "archive")
    if both := [key for key in archive.locked if key in archive.excluded]:
        raise InputError(tr("The scene “{id}” is both locked and ruled out.").format(id=both[0]), "archive")


def _faults(scene: Scene, settings: Settings) -> Iterator[str]:
    """Where only one of its two angles is stated, that bounds the other."""
    taken, since, until = scene.taken_utc, settings.archive_since_utc, settings.archive_until_utc
    if taken and since and taken < since:
        yield mark("{count:,} from before {limits.archive_since_utc:%Y-%m-%d %H:%M}")
    if taken and until and taken > until:
        yield mark("{count:,} from after {limits.archive_until_utc:%Y-%m-%d %H:%M}")
    if _exceeds(scene.cloud_pct, settings.max_scene_cloud_pct):
        yield mark("{count:,} with more than {limits.max_scene_cloud_pct:g} % cloud")
    if _exceeds(scene.resolution_m, settings.max_resolution_m):
        yield mark("{count:,} coarser than {limits.max_resolution_m:g} m")
    off_nadir_deg, incidence_deg = scene.off_nadir_deg, scene.incidence_deg
    if off_nadir_deg is None and incidence_deg is not None:
        off_nadir_deg = math.degrees(math.asin(math.sin(math.radians(incidence_deg)) / _MOST_LIFT))
    if _exceeds(off_nadir_deg, settings.max_off_nadir_deg):
        yield mark("{count:,} more than {limits.max_off_nadir_deg:g}° off nadir")
    if _exceeds(off_nadir_deg if incidence_deg is None else incidence_deg, settings.max_incidence_deg):
        yield mark("{count:,} at an incidence of more than {limits.max_incidence_deg:g}°")


def _exceeds(value: float | None, limit: float | None) -> bool:
    return value is not None and limit is not None and value > limit


def _unstated(scenes: list[Scene], settings: Settings) -> Iterator[str]:
    dates = settings.archive_since_utc or settings.archive_until_utc or settings.max_scene_span_days
    limits = (
        ("taken_utc", dates, tr("date")),
        ("cloud_pct", settings.max_scene_cloud_pct < 100 or None, tr("cloud")),
        ("resolution_m", settings.max_resolution_m, tr("resolution")),
        ("off_nadir_deg", settings.max_off_nadir_deg, tr("angle off nadir")),
        ("incidence_deg", settings.max_incidence_deg, tr("incidence angle")),
    )
    for name, limit, figure in limits:
        if limit is not None and (count := sum(getattr(scene, name) is None for scene in scenes)):
            message = tr("Scenes that do not state their {figure} pass the limit on it: {count:,} of {total:,}.")
            yield message.format(figure=figure, count=count, total=len(scenes))
