"""Satellites, their orbits, and the straight tracks of the paper's flat model."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from .common.i18n import mark, tr
from .common.specs import Spec, check_fields, specified, specs
from .errors import InputError

REPEAT_DAYS = Spec(
    int,
    mark("Repeat cycle (days)"),
    mark("For a design orbit: days after which one satellite's track repeats. Its height is adjusted to keep that."),
    low=1,
    high=400,
)
# Published heights differ from the mean by up to 20 km, as the Earth is flattened. More is another orbit.
_MOST_REPEAT_SHIFT_KM = 25
_EQUATOR_KM = 6378.137
_SKIMMING_ORBITS_PER_DAY = 17.04364  # Kepler's, at the equator's radius
_J2 = 1.082616e-3
_YEAR_DAYS = 365.2422
_AGILE_ONLY = ("max_pitch_deg", "scan_speed_km_s", "scan")


@dataclass(frozen=True)
class Elements:
    """SGP4 mean elements, from a TLE or an OMM."""

    epoch_utc: datetime
    mean_motion_rev_day: float
    eccentricity: float
    inclination_deg: float
    raan_deg: float
    arg_perigee_deg: float
    mean_anomaly_deg: float
    bstar: float
    norad_id: int | None = None
    name: str = ""
    source: str = ""  # where it came from, for the user


@dataclass(frozen=True)
class DesignOrbit:
    """Circular and sun-synchronous. It never goes stale, and is the same whatever the dates."""

    altitude_km: float
    ltdn_h: float  # mean local time at the descending node
    phase_deg: float = 0.0  # angle from the ascending node at 2000-01-01 00:00 UTC
    repeat_days: int | None = None  # it then flies at the nearest height at which its track repeats so

    def __post_init__(self) -> None:
        REPEAT_DAYS.check("repeat_days", self.repeat_days)
        if self.repeat_days and self.altitude_km > 0:
            nearest_km = self.mean_altitude_km
            if abs(nearest_km - self.altitude_km) > _MOST_REPEAT_SHIFT_KM:
                message = tr(
                    "No orbit near {given:g} km repeats after {days} days; the nearest is at {nearest:.0f} km."
                    " Give one satellite's repeat cycle, not a revisit time, or leave repeat_days empty."
                )
                figures = {"given": self.altitude_km, "days": self.repeat_days, "nearest": nearest_km}
                raise InputError(message.format(**figures), "repeat_days")

    @property
    def orbits_per_day(self) -> float:
        """From node to node. In a repeat cycle, their count shares no factor with the days, or it would be shorter."""
        free, days = _orbits_per_day(self.altitude_km), self.repeat_days
        if days is None:
            return free
        counts = range(1, math.ceil(free + 1) * days + 2)
        return min((n / days for n in counts if math.gcd(n, days) == 1), key=lambda rate: abs(rate - free))

    @property
    def mean_altitude_km(self) -> float:
        """The height at which it flies, over the equator's radius."""
        height_km, wanted = self.altitude_km, self.orbits_per_day
        for _ in range(4):
            height_km += (_EQUATOR_KM + height_km) * ((_orbits_per_day(height_km) / wanted) ** (2 / 3) - 1)
        return height_km


def _orbits_per_day(altitude_km: float) -> float:
    """Of a sun-synchronous orbit, to first order in the Earth's flattening: good to 0.1 km of height."""
    size = 1 + altitude_km / _EQUATOR_KM
    kepler, flattening = _SKIMMING_ORBITS_PER_DAY / size**1.5, 1.5 * _J2 / size**2
    cos_tilt = min(1 / (_YEAR_DAYS * kepler * flattening), 1)
    return float(kepler * (1 + flattening * (4 * cos_tilt**2 - 1)))


@dataclass(frozen=True)
class Satellite:
    """Checked on construction. Specified fields are the satellite table's columns; None is no limit."""

    name: str
    orbit: Elements | DesignOrbit
    altitude_km: float | None = specified(
        float,
        mark("Altitude"),
        mark("Height at which the swath and resolution hold. By default, the orbit's mean altitude."),
        unit="km",
        low=100,
        high=50_000,
    )
    swath_km: float | None = specified(
        float, mark("Swath"), mark("Width of the image when looking straight down."), unit="km", low=0.01, high=6_000
    )
    fov_deg: float | None = specified(
        float,
        mark("Field of view"),
        mark("Full angle across the track. It is used instead of the swath."),
        unit="°",
        low=0.001,
        high=160,
    )
    resolution_m: float | None = specified(
        float, mark("Resolution"), mark("Pixel size when looking straight down."), unit="m", low=0.001, high=100_000
    )
    max_roll_deg: float = specified(
        float,
        mark("Max roll"),
        mark("How far it can look to the side. At 0 it only looks straight down."),
        default=0.0,
        unit="°",
        low=0,
        high=80,
    )
    min_roll_deg: float = specified(
        float,
        mark("Min roll"),
        mark("How far it must look to the side, as a radar must."),
        default=0.0,
        unit="°",
        low=0,
        high=80,
    )
    look_side: str = specified(
        str,
        mark("Look side"),
        mark("Side of the direction of flight to which it can look."),
        default="both",
        choices={"both": mark("Both"), "left": mark("Left"), "right": mark("Right")},
    )
    sensor: str = specified(
        str,
        mark("Sensor"),
        mark("Radar (SAR) needs no sun and sees through cloud."),
        default="optical",
        choices={"optical": mark("Optical"), "sar": mark("Radar")},
    )
    min_length_km: float | None = specified(
        float, mark("Min length"), mark("Shortest strip, along its centre line."), unit="km", low=0, high=15_000
    )
    max_length_km: float | None = specified(
        float, mark("Max length"), mark("Longest strip, along its centre line."), unit="km", low=0.1, high=100_000
    )
    min_duration_s: float | None = specified(
        float, mark("Min duration"), mark("Shortest time for one strip."), unit="s", low=0, high=2_400
    )
    max_duration_s: float | None = specified(
        float, mark("Max duration"), mark("Longest time for one strip."), unit="s", low=0.01, high=86_400
    )
    max_strips_per_pass: int = specified(
        int, mark("Strips per pass"), mark("Most strips in one pass over the region."), default=1, low=1, high=100
    )
    roll_rate_deg_s: float | None = specified(
        float, mark("Roll rate"), mark("Top speed of a turn between two strips."), unit="°/s", low=0.001, high=1_000
    )
    roll_accel_deg_s2: float | None = specified(
        float,
        mark("Roll acceleration"),
        mark("How fast a turn speeds up and slows down."),
        unit="°/s²",
        low=0.0001,
        high=1_000,
    )
    settle_s: float = specified(
        float,
        mark("Settling time"),
        mark("Wait after a turn, before the next strip."),
        default=0.0,
        unit="s",
        low=0,
        high=3_600,
    )
    max_imaging_s_per_orbit: float | None = specified(
        float,
        mark("Imaging per orbit"),
        mark("Most imaging time in any one orbital period."),
        unit="s",
        low=0.01,
        high=86_400,
    )
    max_imaging_s_per_day: float | None = specified(
        float, mark("Imaging per day"), mark("Most imaging time in any 24 hours."), unit="s", low=0.01, high=86_400
    )
    steering: str = specified(
        str,
        mark("Steering"),
        mark("An agile satellite also pitches, and scans in any direction. Max roll then limits its angle off nadir."),
        default="roll",
        choices={"roll": mark("Roll only"), "agile": mark("Agile")},
    )
    max_pitch_deg: float | None = specified(
        float, mark("Max pitch"), mark("How far an agile satellite can look ahead or behind."), unit="°", low=0, high=80
    )
    scan_speed_km_s: float = specified(
        float,
        mark("Scan speed"),
        mark("Top speed of an agile satellite's aim point on the ground."),
        default=7.0,
        unit="km/s",
        low=0.1,
        high=100,
    )
    scan: str = specified(
        str,
        mark("Scan direction"),
        mark("A sensor that scans both ways needs no half turn before a reversed strip."),
        default="forward",
        choices={"forward": mark("Forward"), "both": mark("Both ways")},
    )
    price_per_km2: float | None = specified(
        float, mark("Price per km²"), mark("Of the ground that is billed, in any one currency."), low=0, high=1e9
    )
    price_per_strip: float | None = specified(
        float, mark("Price per strip"), mark("Added for each strip, in the same currency."), low=0, high=1e12
    )
    max_swath_km: float | None = specified(
        float,
        mark("Max swath"),
        mark(
            "Widest strip on the ground, such as a radar mode's product. The field of view narrows to keep within it."
        ),
        unit="km",
        low=0.01,
        high=6_000,
    )
    billing: str = specified(
        str,
        mark("Billing"),
        mark("Which km² are paid for: those of whole strips, or only those of the orders."),
        default="strips",
        choices={"strips": mark("Whole strips"), "ordered": mark("Ground ordered")},
    )
    min_order_km2: float | None = specified(
        float, mark("Min order"), mark("A smaller order is billed as this large."), unit="km²", low=0, high=1e8
    )
    max_order_km2: float | None = specified(
        float, mark("Max order"), mark("A larger order is split."), unit="km²", low=1, high=1e9
    )

    def __post_init__(self) -> None:
        check_fields(self)
        if not self.name or not self.name.strip():
            raise InputError(tr("The satellite has no name."), "name")
        if self.swath_km is None and self.fov_deg is None:
            raise InputError(tr("Give a swath (swath_km) or a field of view (fov_deg)."), "swath_km")
        for limit in ("roll_deg", "length_km", "duration_s", "order_km2"):
            low, high = getattr(self, f"min_{limit}"), getattr(self, f"max_{limit}")
            if low is not None and high is not None and low > high:
                message = tr("min_{limit} ({low:g}) is more than max_{limit} ({high:g}).")
                raise InputError(message.format(limit=limit, low=low, high=high), f"min_{limit}")

    @property
    def has_price(self) -> bool:
        """A price of 0 counts."""
        return self.price_per_km2 is not None or self.price_per_strip is not None

    @property
    def bills_orders(self) -> bool:
        """Whether only the ground ordered is paid for, and delivered."""
        return self.billing == "ordered"

    def doubts(self) -> list[str]:
        """Figures that do not fit together, and what a plan makes of them."""
        fields = specs(self)
        if self.steering != "agile":
            columns = [name for name in _AGILE_ONLY if getattr(self, name) not in (fields[name].default, 0)]
            text = tr("{name} only rolls, so this is not used: {figures}. To use it, set steering to agile.")
        elif self.max_roll_deg == 0:
            columns, text = ["max_roll_deg"], tr("{name} is agile, but can only look straight down. Set {figures}.")
        elif self.max_strips_per_pass == 1:
            columns = ["max_strips_per_pass"]
            text = tr("{name} is agile, but takes only one strip a pass. For more, raise {figures}.")
        else:
            columns = [] if self.roll_rate_deg_s or self.roll_accel_deg_s2 or self.settle_s else ["roll_rate_deg_s"]
            text = tr("{name} is agile, and its turns take no time, which no satellite can fly. Set {figures}.")
        figures = ", ".join(f"{tr(fields[column].label)} ({column})" for column in columns)
        return [text.format(name=self.name, figures=figures)] if columns else []


@dataclass(frozen=True)
class Track:
    """One pass over a flat Earth: the line through two points, flown from the first to the second."""

    name: str
    x1_km: float
    y1_km: float
    x2_km: float
    y2_km: float
    altitude_km: float
    swath_km: float
    max_roll_deg: float = 0.0
    max_length_km: float | None = None
    min_length_km: float | None = None


def fleet_of(satellites: Iterable[Satellite | Track]) -> list[Satellite]:
    """Those that fly orbits, without any flat tracks."""
    return [item for item in satellites if isinstance(item, Satellite)]
