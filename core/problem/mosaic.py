"""The settings for a mosaic without cracks between its strips."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..common.i18n import mark
from ..orbits.sensor import nominal_sensor
from ..satellite import Satellite
from ..settings import Settings

SEAMLESS = mark("Seamless mosaic")
SEAMLESS_HELP = mark(
    "Leave no cracks: aim at 100 %, and overlap neighbouring strips by a sidelap that suits the narrowest swath. "
    "It usually takes more strips. With clouds no plan is sure of 100 %, so it takes every strip that helps."
)
TARGET_PCT = 100.0  # the search spends any allowance on cracks, since they are the dearest ground to cover

_SHARE = 0.05  # of the narrowest swath
_LEAST_KM = 1.0  # two neighbours may each lie 0.5 km from where they are drawn
_MOST_KM = 5.0  # errors of orbit and pointing do not grow with the swath
_MOST_SHARE = 0.2  # a very narrow swath must keep most of its width


def seamless(settings: Settings, satellites: Sequence[Satellite]) -> Settings:
    """A wider sidelap that is set already stays. Scenes alone need none."""
    least_km = sidelap_km(satellites) if satellites else 0.0
    return replace(settings, target_pct=TARGET_PCT, sidelap_km=max(settings.sidelap_km, least_km))


def sidelap_km(satellites: Sequence[Satellite]) -> float:
    if not satellites:
        return _LEAST_KM
    swath_km = min(nominal_sensor(satellite).swath_km for satellite in satellites)
    return float(f"{min(max(_SHARE * swath_km, _LEAST_KM), _MOST_KM, _MOST_SHARE * swath_km):.2g}")
