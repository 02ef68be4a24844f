"""A plan's scenes as columns and as `scenes.geojson`."""

from __future__ import annotations

import json
from datetime import datetime
from typing import Any

from ..common.geometry import area_km2
from ..inputs.parsing.text import format_time
from ..model import ChosenScene, Plan
from .geojson import collection_text, feature

# Programs rely on this order, so new columns go last.
SCENE_COLUMNS: dict[str, type] = {
    "id": str,
    "satellite": str,
    "taken_utc": datetime,
    **dict.fromkeys(("cloud_pct", "resolution_m", "off_nadir_deg", "incidence_deg", "area_km2", "gained_km2"), float),
    "cost": float,
    "locked": bool,
    "source": str,
}
_DECIMALS = 6


def scene_properties(plan: Plan, chosen: ChosenScene) -> dict[str, Any]:
    """The SCENE_COLUMNS as plain JSON values. The cost is what this plan pays for it."""
    scene = chosen.scene
    derived = {
        "taken_utc": scene.taken_utc and format_time(scene.taken_utc),
        "area_km2": area_km2(scene.geometry),
        "gained_km2": chosen.gained_km2,
        "cost": chosen.cost,
        "locked": bool(plan.archive and scene.id in plan.archive.locked),
    }
    values = {name: derived[name] if name in derived else getattr(scene, name) for name in SCENE_COLUMNS}
    return {name: round(float(x), _DECIMALS) if isinstance(x, float) else x for name, x in values.items()}


def scenes_geojson(plan: Plan) -> str:
    """Each with its own properties as they came, and then ours after `plan:`."""
    features = []
    for chosen in plan.scenes:
        ours = {f"plan:{name}": value for name, value in scene_properties(plan, chosen).items()}
        properties = {**json.loads(chosen.scene.properties), **ours}
        features.append({**feature(properties, chosen.scene.geometry), "id": chosen.scene.id})
    return collection_text(features)
