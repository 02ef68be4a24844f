"""Examples that need no network and never go stale: they fly design orbits on fixed dates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone
from random import Random
from typing import Callable

from shapely.affinity import skew
from shapely.geometry import box

from ..common.geometry import area_km2
from ..common.i18n import mark
from ..settings import Settings
from .parsing.text import format_time
from .presets import preset_rows
from .regions.layer import Feature
from .satellites import Row

_COLUMNS = ("name", "altitude_km", "swath_km", "resolution_m", "max_roll_deg", "max_length_km", "ltdn", "phase_deg")
# The sensors are Table 3 of Li et al. (2024). The local times and phases are our own.
_SATELLITES = (
    ("GF03B01", 535, 17, 1, 15, 615, "10:00", 0),
    ("GF03B02", 535, 17, 1, 15, 615, "10:00", 60),
    ("GF03B03", 535, 17, 1, 15, 615, "10:00", 120),
    ("GF03B04", 535, 17, 1, 15, 615, "10:00", 180),
    ("GF03B05", 535, 17, 1, 15, 615, "10:00", 240),
    ("GF03B06", 535, 17, 1, 15, 615, "10:00", 300),
    ("KF01A", 481, 135, 0.75, 3, 1400, "10:30", 0),
    ("KF01B", 535, 150, 0.5, 3, 1400, "10:30", 180),
    ("GF02A", 535, 40, 0.75, 15, 1190, "11:00", 90),
    ("GF02B", 535, 40, 0.75, 15, 1190, "11:00", 270),
)
# A rough sketch of Sichuan, for the command line. The dock takes the real outline from QGIS.
_SICHUAN = (
    *((97.4, 33.0), (98.4, 31.9), (99.0, 30.6), (99.1, 29.0), (99.4, 28.2), (99.8, 28.8), (100.3, 27.8)),
    *((100.8, 27.8), (101.4, 26.6), (101.9, 26.1), (102.9, 26.3), (102.9, 27.3), (103.8, 28.6), (104.4, 28.5)),
    *((104.4, 27.9), (105.6, 27.7), (106.3, 27.9), (105.7, 28.3), (106.3, 28.6), (105.3, 29.5), (105.7, 30.3)),
    *((106.8, 30.0), (107.5, 30.8), (108.5, 31.7), (108.3, 32.2), (107.1, 32.6), (105.6, 32.8), (104.4, 33.0)),
    *((104.2, 33.6), (102.9, 34.3), (102.2, 34.0), (102.4, 33.4), (101.2, 33.2), (101.1, 32.7), (99.8, 32.9)),
    *((98.8, 33.5), (98.4, 34.1), (97.7, 34.0), (97.4, 33.0)),
)


# A rough sketch of Greater London.
_LONDON = (
    *((-0.51, 51.47), (-0.45, 51.43), (-0.36, 51.41), (-0.33, 51.33), (-0.24, 51.37), (-0.13, 51.29), (-0.03, 51.34)),
    *((0.06, 51.29), (0.14, 51.34), (0.15, 51.41), (0.22, 51.48), (0.33, 51.54), (0.26, 51.61), (0.2, 51.63)),
    *((0.07, 51.61), (-0.01, 51.68), (-0.16, 51.69), (-0.3, 51.64), (-0.5, 51.63), (-0.48, 51.55), (-0.51, 51.47)),
)


@dataclass(frozen=True)
class Example:
    title: str
    place: str
    outline: tuple[tuple[float, float], ...]  # longitude and latitude
    settings: Settings
    rows: Callable[[], list[Row]]
    scenes: Callable[[], list[Feature]] = list


def _paper_rows() -> list[Row]:
    return [dict(zip(_COLUMNS, map(str, satellite))) for satellite in _SATELLITES]


def _agile_rows() -> list[Row]:
    """Without its number, since no real orbit belongs to these dates."""
    rows, _ = preset_rows(["WorldView-3"])
    return [{column: text for column, text in row.items() if column != "norad_id"} for row in rows]


def _priced_rows() -> list[Row]:
    """The same satellite under another name, since its price is made up."""
    return [{**row, "name": "Made-up agile", "price_per_km2": "20", "billing": "ordered"} for row in _agile_rows()]


def _made_up_scenes() -> list[Feature]:
    """None of them exists. Each of ten passes took a column of four in the west, and the newer ones cost more."""
    dice, scenes = Random(4), list[Feature]()  # nosec B311
    for column in range(10):
        lon, lat, age_days = -0.48 + 0.045 * column, dice.uniform(51.31, 51.34), dice.randrange(20, 700)
        view = {"gsd": dice.choice((0.3, 0.5)), "view:off_nadir": round(dice.uniform(2, 25), 1)}
        for row in range(4):
            footprint = box(lon - 0.12, lat + 0.11 * row - 0.06, lon + 0.12, lat + 0.11 * row + 0.06)
            fields = {
                "id": f"made-up-{len(scenes) + 1:02}",
                "platform": "Made-up",
                "datetime": format_time(datetime(2027, 5, 1, 11, tzinfo=timezone.utc) - timedelta(days=age_days)),
                "eo:cloud_cover": round(25 * dice.random() ** 4, 1),
                **view,
                "cost": round(area_km2(footprint) * (9 if age_days < 90 else dice.uniform(4, 7)), -1),
            }
            scenes.append(Feature(fields, skew(footprint, xs=10, origin=(lon, 51.5))))
    return scenes


def _may_2027(first_day: int, last_day: int) -> Settings:
    start_utc, end_utc = (datetime(2027, 5, day, tzinfo=timezone.utc) for day in (first_day, last_day))
    return Settings(start_utc, end_utc)


EXAMPLES = {
    "sichuan": Example(
        mark("A province with ten satellites"), mark("Sichuan (rough outline)"), _SICHUAN, _may_2027(4, 11), _paper_rows
    ),
    "city": Example(
        mark("A city in one agile pass"), mark("London (rough outline)"), _LONDON, _may_2027(1, 2), _agile_rows
    ),
    "archive": Example(
        mark("A city from made-up archive scenes and new images"),
        mark("London (rough outline)"),
        _LONDON,
        replace(_may_2027(1, 2), goal="cheapest"),
        _priced_rows,
        _made_up_scenes,
    ),
}
