"""The best strip that a pass can add, and the passes that could stand in for a strip."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry

from ..common.geometry import contains_xy
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..ground.exact import Ground, Patch
from ..ground.samples import Samples, sample, with_outline
from ..model import Area, Region, Take
from ..orbits.footprints import footprint, reach
from ..orbits.passes import Box, Pass
from ..orbits.pointing import pointing
from ..passes.survey import spot_region
from ..problem.replanning import written
from ..solver.by_hand import best_box
from ..solver.cover import Cover, cover_of
from ..solver.evaluator import Evaluator
from .draft import PlanDraft

_SAMPLES = 6_000
_LEAST_KM2 = 1e-3
_SPOT_WEIGHT = 10  # times that of all the other ground
_MOST_BACKUPS = 40
_SAME_SHARE = 0.001  # backups that differ by less are equally good, and the one nearer nadir comes first


@dataclass(frozen=True)
class Backup:
    take: Take
    geometry: BaseGeometry
    share: float  # of the ground that the strip alone covers; of all its ground if there is none such
    off_nadir_deg: float
    resolution_m: float | None
    cloud_pct: float | None


def best_take(draft: PlanDraft, within: Take, monitor: Monitor, spot: tuple[float, float] | None = None) -> Take:
    """The strip of a pass that covers most of the gaps, or of the region if it reaches no gap.

    With a spot, the strip goes over it. Raises InputError, with the reason, if the pass can take none.
    """
    overpass, ground = draft.host(within), draft.problem.ground
    if overpass is None:
        raise InputError(tr("This pass cannot see the region."))
    seen = reach(overpass, ground.surface)
    for patches in (_gaps(draft, draft.boxes, monitor), ground.tiles):
        wanted = _within(ground, patches, seen)
        if spot is not None:
            speck = ground.patches(spot_region(*spot).areas[0].geometry, 1.0)[0]
            weight = max(sum(patch.area_km2 * patch.priority for patch in wanted), speck.area_km2)
            wanted.append(Patch(speck.geometry, _SPOT_WEIGHT * weight / speck.area_km2, speck.area_km2))
        box = _Wanted(draft, wanted, None, monitor).strip(overpass) if wanted else None
        if box and (spot is None or footprint(overpass, box, ground.surface).intersects(Point(spot))):
            return draft.take(box)
    raise InputError(_why_not(draft, overpass, spot is not None))


def backups(draft: PlanDraft, number: int, monitor: Monitor) -> list[Backup]:
    """Other passes' strips that could replace one. Best first: by the share that each is expected to see clear."""
    problem, ground, box = draft.problem, draft.problem.ground, draft.boxes[number - 1]
    shape = footprint(problem.passes[box.pass_number], box, ground.surface)
    patches = _within(ground, _gaps(draft, draft.others(number), monitor), shape) or _within(
        ground, ground.tiles, shape
    )
    if not patches:
        return []
    wanted, own = _Wanted(draft, patches, number, monitor), draft.host(draft.take(box))
    found = []
    for overpass in problem.open_passes:
        monitor.step(overpass.number / problem.choices)
        if overpass is not own and wanted.in_reach(overpass) and (other := wanted.strip(overpass)):
            found.append(wanted.as_backup(other))

    def rank(backup: Backup) -> tuple[float, float]:
        clear = backup.share * (1 - (backup.cloud_pct or 0) / 100)
        return -math.floor(clear / _SAME_SHARE + 1e-3), backup.off_nadir_deg

    return sorted((backup for backup in found if backup.share > 0), key=rank)[:_MOST_BACKUPS]


class _Wanted:
    """Some ground, and the strip that each pass would take over it beside the plan's other strips."""

    def __init__(self, draft: PlanDraft, patches: list[Patch], instead_of: int | None, monitor: Monitor) -> None:
        self._draft, self._instead_of, self._monitor = draft, instead_of, monitor
        region = Region(tuple(Area("", patch.geometry, patch.priority) for patch in patches))
        self._ground = Ground(region, draft.problem.ground.surface, monitor)
        self._samples: Samples = with_outline(sample(self._ground, _SAMPLES), self._ground)

    def in_reach(self, overpass: Pass) -> bool:
        return bool(len(overpass.locate(self._samples.index)[0]))

    def strip(self, overpass: Pass) -> Box | None:
        draft, found = self._draft, best_box(self._cover, overpass)
        box = found and Evaluator(draft.problem, self._monitor).written(found)
        return written(box) if box and not draft.faults(written(box), self._instead_of) else None

    def as_backup(self, box: Box) -> Backup:
        problem, ground = self._draft.problem, self._ground
        overpass = problem.passes[box.pass_number]
        shape, seen = footprint(overpass, box, ground.surface), pointing(overpass, box)
        cloud_pct = None
        if problem.weather and overpass.craft.optical:
            xyz = self._samples.xyz[:, contains_xy(shape, *ground.surface.to_xy(self._samples.xyz))]
            xyz = xyz if xyz.size else seen.xyz
            cloud_pct = 100 * float(problem.weather.cloud(xyz, np.full(xyz.shape[1], seen.times_s.mean())).mean())
        share = min(ground.area_within_km2(shape) / ground.area_km2, 1.0)
        return Backup(self._draft.take(box), shape, share, seen.off_nadir_deg, seen.resolution_m, cloud_pct)

    @cached_property
    def _cover(self) -> Cover:
        """The other strips take up their satellites' time, but cover none of this ground."""
        cover = cover_of(self._draft.problem, self._samples, (), self._monitor)
        for box in self._draft.others(self._instead_of):
            cover.schedule.add(box)
        return cover


def _gaps(draft: PlanDraft, boxes: Sequence[Box], monitor: Monitor) -> list[Patch]:
    """With the sidelap's margins, which count as gaps to the planner too."""
    evaluator = Evaluator(draft.problem, monitor)
    return draft.problem.ground.gaps([evaluator.footprint(box, core=True) for box in boxes], monitor)


def _within(ground: Ground, patches: Sequence[Patch], shape: BaseGeometry) -> list[Patch]:
    parts = (part for patch in patches for part in ground.patches(patch.geometry.intersection(shape), patch.priority))
    return [part for part in parts if part.area_km2 > _LEAST_KM2]


def _why_not(draft: PlanDraft, overpass: Pass, at_spot: bool) -> str:
    """Try a short strip in the middle of the pass, to name the strip that is in the way."""
    middle_s, roll_deg = sum(overpass.seen_s) / 2, float(np.mean(overpass.roll_ranges_deg[0]))
    clashes = draft.clashes(Box(overpass.number, middle_s, middle_s + overpass.min_s, roll_deg))
    opening = tr("No strip over that spot fits into this pass.") if at_spot else tr("No strip fits into this pass.")
    return " ".join([opening, *clashes[-1:]])
