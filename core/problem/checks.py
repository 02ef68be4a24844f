"""Inputs that are sound by themselves but cannot go together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..common import limits
from ..common.i18n import tr
from ..errors import InputError
from ..ground.relief import is_sound
from ..model import Clouds, Take, Terrain
from ..orbits.flight import window_s
from ..orbits.propagation import DAY_S
from ..satellite import Satellite, Track
from ..settings import Settings


def check_fleet(
    fleet: Sequence[Satellite], tracks: Sequence[Track], settings: Settings, clouds: Clouds | None, takes: list[Take]
) -> None:
    names = Counter([satellite.name for satellite in fleet] + [track.name for track in tracks])
    if not names:
        raise InputError(tr("Choose at least one satellite."), "satellites")
    if repeated := [name for name, count in names.items() if count > 1]:
        raise InputError(tr("Two satellites are named {name}. Rename one.").format(name=repeated[0]), "satellites")
    if tracks and (fleet or clouds is not None or takes or settings.time_step_s or settings.max_resolution_m):
        raise InputError(
            tr("Flat tracks cannot be used with satellites, clouds, locked strips, a time step or a resolution limit.")
        )
    if fleet and (clouds is not None or settings.cloud_pct is not None) and settings.method != "tg-gha-plus":
        raise InputError(tr("Only the TG-GHA+ method plans for clouds. Choose it, or leave the clouds out."), "method")
    if settings.refinements and settings.method == "gha":
        raise InputError(tr("GHA has one grid and no refinements. Choose TG-GHA to use them."), "refinements")
    days = window_s(settings)[1] / DAY_S if fleet else 0
    if len(fleet) > limits.MAX_SATELLITES or len(fleet) * days > limits.MAX_SATELLITE_DAYS:
        message = tr(
            "{count:,} satellites for {days:.0f} days is too much: the limits are {most:,} satellites and "
            "{product:,} satellite-days. Choose fewer satellites or a shorter period."
        )
        most, product = limits.MAX_SATELLITES, limits.MAX_SATELLITE_DAYS
        raise InputError(message.format(count=len(fleet), days=days, most=most, product=product), "satellites")


def check_orders(fleet: Sequence[Satellite], region_km2: float) -> None:
    """Refuse a largest order that would cut the region into more orders than anyone could send."""
    for satellite in fleet:
        if satellite.max_order_km2 and region_km2 / satellite.max_order_km2 > limits.MAX_ORDERS:
            message = tr(
                "{name} takes orders of at most {most:g} km² (max_order_km2), so {region:,.0f} km² could need more "
                "than {count:,} orders. Raise that figure, leave it empty, or plan a smaller region."
            )
            figures = {"most": satellite.max_order_km2, "region": region_km2, "count": limits.MAX_ORDERS}
            raise InputError(message.format(name=satellite.name, **figures), "satellites")


def check_sources(flat: bool, settings: Settings, clouds: Clouds | None, terrain: Terrain | None) -> None:
    if flat and (terrain is not None or settings.ground_height_m is not None):
        raise InputError(tr("Flat tracks cannot be used with terrain or a ground height."), "ground_height_m")
    for name in ("cloud_pct", "max_off_nadir_deg", "max_incidence_deg", "strip_azimuth_deg"):
        if flat and getattr(settings, name) is not None:
            message = tr("Flat tracks cannot be used with a chance of cloud, limits on angles or a strip azimuth.")
            raise InputError(message, name)
    if clouds is not None and settings.cloud_pct is not None:
        raise InputError(tr("Give either one chance of cloud or a source of clouds, not both."), "cloud_pct")
    if terrain is not None and settings.ground_height_m is not None:
        raise InputError(tr("Give either a mean ground height or a terrain raster, not both."), "ground_height_m")
    if terrain is not None and not is_sound(terrain):
        message = tr("Terrain needs ascending, even axes and a height from -12,000 to 12,000 m at every node.")
        raise InputError(message, "terrain")
