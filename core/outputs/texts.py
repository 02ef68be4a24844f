"""Numbers, times and strips as the user reads them."""

from __future__ import annotations

import math
from datetime import datetime
from typing import Any

from ..common.i18n import tr
from ..common.specs import Spec
from ..model import Strip, take_of


def spec_text(spec: Spec, value: Any) -> str:
    if value is None:
        return "–"
    if spec.choices:
        return tr(spec.choices[value])
    if isinstance(value, datetime):
        return time_text(value)
    return f"{value:.10g}{'' if spec.unit in ('', '°', '%') else ' '}{spec.unit and tr(spec.unit)}"


def coverage_text(share: float) -> str:
    """Rounded down, so that a plan never seems to reach a figure that it misses."""
    hundredths = math.floor(share * 10_000 + 1e-5)
    return "100%" if hundredths >= 10_000 else f"{hundredths / 100:.2f}%"


def ceiling_text(share: float) -> str:
    """Rounded up, so that a bound stays true."""
    hundredths = math.ceil(share * 10_000 - 1e-7)
    return "100%" if hundredths >= 10_000 else f"{hundredths / 100:.2f}%"


def cost_text(cost: float) -> str:
    return f"{cost:,.0f}" if cost >= 1000 or cost == 0 else f"{cost:.2f}" if cost >= 0.1 else f"{cost:.2g}"


def cost_floor_text(cost: float) -> str:
    """Rounded down, so that a bound stays true."""
    return cost_text(math.floor(cost + 1e-6) if cost >= 1000 else math.floor(100 * cost + 1e-6) / 100)


def resolution_text(size_m: float) -> str:
    return f"{size_m:,.0f} m" if size_m >= 100 else f"{size_m:.3g} m"


def angle_text(angle_deg: float) -> str:
    return f"{angle_deg:.1f}°"


def finish_text(moment: datetime) -> str:
    return f"{moment:%m-%d %H:%M}"


def solar_time_text(hours: float) -> str:
    minutes = round(hours * 60) % (24 * 60)
    return f"{minutes // 60:02}:{minutes % 60:02}"


def place_text(lon: float, lat: float) -> str:
    return f"{abs(lat):.4f}°{'NS'[int(lat < 0)]} {abs(lon):.4f}°{'EW'[int(lon < 0)]}"


def km2_text(km2: float) -> str:
    return f"{km2:,.0f}" if km2 >= 100 or km2 == 0 else f"{km2:.3g}" if km2 >= 0.001 else "< 0.001"


def area_text(km2: float) -> str:
    return f"{km2_text(km2)} km²"


def time_text(moment: datetime) -> str:
    return f"{moment:%Y-%m-%d %H:%M}"


def strip_text(strip: Strip) -> str:
    text = tr("Strip {number}: {satellite}, {time} UTC, roll {roll:+.1f}°, gain {gain}")
    time = time_text(take_of(strip).start_utc)
    gain = area_text(strip.gained_km2)
    lines = [text.format(number=strip.id, satellite=strip.satellite, time=time, roll=strip.roll_deg, gain=gain)]
    if strip.off_nadir_deg is not None and strip.incidence_deg is not None and strip.local_solar_h is not None:
        text = tr("Off nadir {off_nadir:.1f}°, incidence {incidence:.1f}°, local solar time {time}")
        time = solar_time_text(strip.local_solar_h)
        lines.append(text.format(off_nadir=strip.off_nadir_deg, incidence=strip.incidence_deg, time=time))
    if strip.pitch_deg is not None and strip.azimuth_deg is not None and strip.order_in_pass:
        text = tr("Pitch {pitch:+.1f}°, azimuth {azimuth:.0f}°, number {order} in its pass")
        lines.append(text.format(pitch=strip.pitch_deg, azimuth=strip.azimuth_deg, order=strip.order_in_pass))
    if aim := aim_texts(strip):
        lines.append(tr("Aimed from {start} to {end}").format(start=aim[0], end=aim[1]))
    if strip.cost is not None:
        lines.append(f"{tr('Cost')} {cost_text(strip.cost)}")
    return "\n".join(lines)


def aim_texts(strip: Strip) -> list[str]:
    """A steered strip's first and last aim point; nothing for others."""
    places = ((strip.start_lon, strip.start_lat), (strip.end_lon, strip.end_lat))
    return [place_text(lon, lat) for lon, lat in places if lon is not None and lat is not None]
