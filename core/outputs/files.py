"""A plan as the files that the command writes."""

from __future__ import annotations

import json
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

from ..campaign.campaign import campaign_of
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..common.replacing import write_all
from ..errors import InputError
from ..inputs.parsing.sheets import csv_bytes, csv_text
from ..inputs.parsing.text import PathLike, format_time, read_bytes
from ..model import Plan
from ..results.spending import against_cost
from ..results.takes import on_design_orbits
from ..satellite import Track
from .caveats import all_warnings
from .columns import STRIP_COLUMNS, strip_properties
from .continuing import CAMPAIGN, HISTORY, ORDER_SHEET, ORDERS, SCENES, SCHEDULE, STAC, STRIPS, SUMMARY, campaign_json
from .geojson import feature_collection
from .orders import orders_csv, orders_geojson
from .scenes import scenes_geojson
from .stac import strips_stac

SUMMARY_VERSION = 1
_COST_CURVE = "cost_curve.csv"
# Not for flat tracks, which have no place on Earth and no time. The last needs prices too.
OPTIONAL_FILES = (STAC, HISTORY, CAMPAIGN, ORDERS, ORDER_SHEET, _COST_CURVE)


def strips_geojson(plan: Plan) -> str:
    """By number."""
    return feature_collection((strip_properties(plan, strip), strip.geometry) for strip in plan.strips)


def history_geojson(plan: Plan) -> str:
    """The campaign's strips that are not to fly, in time order. Each has its whole footprint."""
    return feature_collection((strip_properties(plan, strip), strip.geometry) for strip in plan.history)


def schedule_csv(plan: Plan) -> str:
    """The strips in time order."""
    strips = sorted(
        plan.strips, key=lambda strip: (strip.start_utc.timestamp() if strip.start_utc else 0, strip.number)
    )
    rows = (
        [str(x).lower() if isinstance(x, bool) else x for x in strip_properties(plan, strip).values()]
        for strip in strips
    )
    return csv_text([list(STRIP_COLUMNS), *rows])


def summary(plan: Plan) -> dict[str, Any]:
    """The plan's figures and the settings used, as plain JSON values."""
    settings = {name: format_time(x) if isinstance(x, datetime) else x for name, x in asdict(plan.settings).items()}
    settings.update(
        generated_km=float(plan.grids.generated.size_km),
        calculation_km=float(plan.grids.calculation.size_km),
        refined_divisions=int(plan.grids.refined_divisions),
    )
    gaps_km2: dict[str, float] = {}
    for gap in plan.gaps:
        gaps_km2[gap.reason] = gaps_km2.get(gap.reason, 0.0) + float(gap.area_km2)
    optional = {
        "cost": plan.cost,
        "strips_lower_bound": None if plan.strips_lower_bound is None else int(plan.strips_lower_bound),
        "coverage_upper_bound": None if plan.coverage_upper_bound is None else float(plan.coverage_upper_bound),
        "terrain": plan.terrain.source if plan.terrain else None,
        "clouds": plan.cloud_source or None,
    }
    on_scenes = {
        "scenes_cost": plan.archive and sum(chosen.cost for chosen in plan.scenes),
        "scene_span_days": plan.scene_span_days,
        "cost_lower_bound": plan.cost_lower_bound,
        "scenes_lower_bound": plan.scenes_lower_bound,
    }
    return {
        "format_version": SUMMARY_VERSION,
        "method": plan.settings.method,
        "strips": len(plan.strips),
        "passes": len(plan.passes),
        "passes_used": plan.passes_used,
        **{name: float(rate) for name, rate in asdict(plan.rates).items() if rate is not None},
        "target_met": bool(plan.target_met),
        "region_km2": float(plan.region_km2),
        "imaged_km2": plan.imagery_km2,
        "gaps_km2": gaps_km2,
        "seconds": round(float(plan.seconds), 3),
        "warnings": all_warnings(plan),
        "settings": settings,
        "satellites": [satellite.name for satellite in plan.satellites],
        "features": [
            {
                "name": area.name,
                "priority": float(area.priority),
                "area_km2": float(area.area_km2),
                "area_coverage": float(area.area_coverage),
            }
            for area in plan.areas
        ],
        "finish_utc": format_time(plan.finish_utc) if plan.finish_utc else None,
        "design_orbits": on_design_orbits(plan),
        **{name: value for name, value in optional.items() if value is not None},
        "changes": list(plan.lineage.changes),
        "worst_resolution_m": plan.worst_resolution_m,
        "worst_off_nadir_deg": plan.worst_off_nadir_deg,
        "orders": len(plan.orders),
        "billed_km2": float(sum(order.billed_km2 for order in plan.orders)),
        "unordered_km2": float(plan.unordered_km2),
        "scenes": len(plan.scenes),
        **{name: value for name, value in on_scenes.items() if value is not None},
    }


def write_csv(path: Path, text: str) -> None:
    path.write_bytes(csv_bytes(text))


def plan_files(plan: Plan) -> dict[str, bytes]:
    """The contents of a plan's folder, by name."""
    files = {
        SUMMARY: json.dumps(summary(plan), indent=2).encode() + b"\n",
        STRIPS: strips_geojson(plan).encode(),
        SCHEDULE: csv_bytes(schedule_csv(plan)),
    }
    if not any(isinstance(item, Track) for item in plan.satellites):
        files[STAC] = strips_stac(plan).encode()
        files[HISTORY] = history_geojson(plan).encode()
        files[CAMPAIGN] = campaign_json(campaign_of(plan), plan.past_orders).encode()
        files[ORDERS] = orders_geojson(plan.orders).encode()
        files[ORDER_SHEET] = csv_bytes(orders_csv(plan.orders))
    if plan.archive is not None:
        files[SCENES] = scenes_geojson(plan).encode()
    if curve := against_cost(plan, Monitor()):
        rows = ([round(cost, 2), round(share, 6), strip_id or None] for cost, share, strip_id in curve.points)
        files[_COST_CURVE] = csv_bytes(csv_text([["cost", "coverage", "strip"], *rows]))
    return files


def stale_files(folder: Path, with_scenes: bool) -> list[Path]:
    """Those that an earlier plan may have left there. A user's own scenes may well have the name of ours.

    Raises InputError if a plan `with_scenes` would be written over such a file.
    """
    scenes = folder / SCENES
    text = read_bytes(scenes) if scenes.is_file() else None
    is_ours = text is None or b'"plan:gained_km2"' in text or text == feature_collection([]).encode()
    if with_scenes and not is_ours:
        message = tr("{path} was not written by a plan, and would be replaced. Move it, or choose another folder.")
        raise InputError(message.format(path=scenes))
    return [*(folder / name for name in OPTIONAL_FILES), *([scenes] if is_ours else [])]


def write_plan(plan: Plan, folder: PathLike) -> None:
    """Write them all. If that fails, those of an earlier plan stay as they were."""
    files = {Path(folder, name): content for name, content in plan_files(plan).items()}
    write_all(files, remove=stale_files(Path(folder), plan.archive is not None))
