"""The times of a plan made with satellites. Plans on flat tracks have none and are never shown."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime
from typing import cast

from ..common.i18n import tr
from ..common.names import some_names
from ..model import Plan, Strip, take_of
from ..satellite import DesignOrbit


def on_design_orbits(plan: Plan) -> list[str]:
    """The satellites whose strips, or else whose passes, have times that no real satellite will keep."""
    shown = {item.satellite for item in plan.strips or plan.passes}
    designed = (item for item in plan.satellites if isinstance(getattr(item, "orbit", None), DesignOrbit))
    return [satellite.name for satellite in designed if satellite.name in shown]


def design_orbit_warning(names: Sequence[str]) -> str:
    message = tr(
        "The times of {names} come from design orbits and are not real passes. They show what such an orbit "
        "could do: use real orbits before ordering or sending commands."
    )
    return message.format(names=some_names(names))


def window(plan: Plan) -> tuple[datetime, datetime]:
    return cast(datetime, plan.settings.start_utc), cast(datetime, plan.settings.end_utc)


def day_of(plan: Plan, strip: Strip) -> int:
    """1 on the UTC date on which the window starts."""
    return (take_of(strip).start_utc.date() - window(plan)[0].date()).days + 1


def in_time_order(plan: Plan) -> list[Strip]:
    return sorted(plan.strips, key=lambda strip: take_of(strip).start_utc)
