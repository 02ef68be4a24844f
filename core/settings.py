"""What to plan for and how."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime, timedelta

from .common.i18n import mark, tr
from .common.limits import MAX_WINDOW_DAYS
from .common.specs import check_fields, specified
from .common.times import as_utc
from .errors import InputError

MAX_SCENE_CLOUD_PCT = 10.0  # as vendors usually promise
GOALS = {
    "strips": mark("Fewest strips"),
    "soonest": mark("Soonest finish"),
    "cheapest": mark("Lowest cost"),
    "passes": mark("Fewest passes"),
    "sharpest": mark("Sharpest images"),
}


@dataclass(frozen=True)
class Settings:
    """Checked on construction. Times without an offset are UTC; flat tracks need none."""

    start_utc: datetime | None = specified(
        datetime, mark("Start (UTC)"), mark("No strip starts before this time."), flag="--start"
    )
    end_utc: datetime | None = specified(
        datetime, mark("End (UTC)"), mark("No strip ends after this time."), flag="--end"
    )
    target_pct: float = specified(
        float,
        mark("Coverage target"),
        mark("Share of the region to cover. Ground that is already acquired counts towards it."),
        default=99.9,
        unit="%",
        low=1,
        high=100,
        flag="--target",
    )
    max_strips: int | None = specified(
        int,
        mark("Most strips"),
        mark("Use at most this many strips, and cover as much as they can, up to the target."),
        low=1,
        high=100_000,
        flag="--max-strips",
    )
    method: str = specified(
        str,
        mark("Method"),
        mark("TG-GHA+ improves TG-GHA's plan by local search. TG-GHA and GHA are the published greedy methods."),
        default="tg-gha-plus",
        choices={"tg-gha-plus": "TG-GHA+", "tg-gha": "TG-GHA", "gha": "GHA"},
        flag="--method",
    )
    time_limit_s: float | None = specified(
        float,
        mark("Search time"),
        mark("Let TG-GHA+ search this long. Without it, the same input always gives the same plan."),
        unit="s",
        low=0.1,
        high=86_400,
        flag="--time-limit",
    )
    seed: int = specified(
        int,
        mark("Random seed"),
        mark("Another seed gives another plan of about the same quality."),
        default=0,
        low=0,
        high=2**31 - 1,
        flag="--seed",
    )
    generated_km: float | None = specified(
        float,
        mark("Generated grid"),
        mark("Spacing of the nodes from which candidate strips are made. By default, three calculation cells."),
        unit="km",
        low=0.001,
        high=2_000,
        flag="--generated-km",
    )
    calculation_km: float | None = specified(
        float,
        mark("Calculation grid"),
        mark("Size of the cells in which coverage is counted. By default it suits the region and the narrowest swath."),
        unit="km",
        low=0.001,
        high=1_000,
        flag="--calculation-km",
    )
    refined_divisions: int | None = specified(
        int,
        mark("Refined grid divisions"),
        mark(
            "Parts per side of a calculation cell, used to see when several strips cover it together. By default, 10."
        ),
        low=1,
        high=50,
        flag="--refined-divisions",
    )
    refinements: int = specified(
        int,
        mark("Refinements"),
        mark("Rounds in which TG-GHA runs again on a generated grid of half the size, near the strips it chose."),
        default=0,
        low=0,
        high=6,
        flag="--refinements",
    )
    min_sun_deg: float = specified(
        float,
        mark("Lowest sun"),
        mark("Lowest sun elevation along the centre line of an optical strip."),
        default=10.0,
        unit="°",
        low=-90,
        high=90,
        flag="--min-sun",
    )
    direction: str = specified(
        str,
        mark("Pass direction"),
        mark("Image only while flying north (ascending), only while flying south (descending), or both."),
        default="both",
        choices={"both": mark("Both"), "ascending": mark("Ascending"), "descending": mark("Descending")},
        flag="--direction",
    )
    max_resolution_m: float | None = specified(
        float,
        mark("Coarsest resolution"),
        mark("Pixels grow with the viewing angle. Limit roll and pitch so that they stay within this size."),
        unit="m",
        low=0.01,
        high=100_000,
        flag="--max-resolution",
    )
    sidelap_km: float = specified(
        float,
        mark("Sidelap"),
        mark("Neighbouring strips overlap by at least this much, as a margin for orbit and pointing error."),
        default=0.0,
        unit="km",
        low=0,
        high=500,
        flag="--sidelap-km",
    )
    time_step_s: float | None = specified(
        float,
        mark("Command time step"),
        mark("Strips start and end on multiples of this time after the start."),
        unit="s",
        low=0.001,
        high=600,
        flag="--time-step",
    )
    goal: str = specified(
        str,
        mark("Plan for"),
        mark(
            "What to keep low once the target is met: the number of strips, the finish, the cost, the number of "
            "passes, or the largest pixel. Without prices, imagery stands for cost; without resolutions, the angle "
            "off nadir stands for the pixel."
        ),
        default="strips",
        choices=GOALS,
        flag="--goal",
    )
    max_off_nadir_deg: float | None = specified(
        float,
        mark("Max off-nadir angle"),
        mark("Largest angle at the satellite between straight down and a strip's centre line."),
        unit="°",
        low=0,
        high=90,
        flag="--max-off-nadir",
    )
    max_incidence_deg: float | None = specified(
        float,
        mark("Max incidence angle"),
        mark("Largest angle on a strip's centre line between the vertical and the satellite."),
        unit="°",
        low=0,
        high=90,
        flag="--max-incidence",
    )
    strip_azimuth_deg: float | None = specified(
        float,
        mark("Strip azimuth"),
        mark("Axis along which agile satellites lay their strips; 0 is north–south. By default the planner chooses."),
        unit="°",
        low=-360,
        high=360,
        flag="--strip-azimuth",
    )
    ground_height_m: float | None = specified(
        float,
        mark("Mean ground height"),
        mark("One height for all the ground, where there is no terrain raster. By default, sea level."),
        unit="m",
        low=-500,
        high=9_000,
        flag="--ground-height",
    )
    cloud_pct: float | None = specified(
        float,
        mark("Chance of cloud"),
        mark("One chance of cloud for all ground and dates, where there is no other source of clouds."),
        unit="%",
        low=0,
        high=100,
        flag="--cloud-pct",
    )
    angle_margin_deg: float = specified(
        float,
        mark("Margin from angle limits"),
        mark(
            "New strips stay this far inside the limits on angles where that costs nothing, so that an order "
            "still reaches its ground on a newer orbit."
        ),
        default=0.25,
        unit="°",
        low=0,
        high=10,
        flag="--angle-margin",
    )
    max_scene_cloud_pct: float = specified(
        float,
        mark("Most cloud in a scene"),
        mark("Orders ask for no more cloud than this. An archive or acquired scene that states more is left out."),
        default=MAX_SCENE_CLOUD_PCT,
        unit="%",
        low=0,
        high=100,
        flag="--max-scene-cloud",
    )
    budget: float | None = specified(
        float,
        mark("Budget"),
        mark("Spend at most this, in the currency of the prices, and cover as much as it buys, up to the target."),
        low=0,
        high=1e15,
        flag="--budget",
    )
    archive_since_utc: datetime | None = specified(
        datetime,
        mark("Oldest scene (UTC)"),
        mark("Archive scenes taken before this are left out."),
        flag="--archive-since",
        optional=True,
    )
    archive_until_utc: datetime | None = specified(
        datetime,
        mark("Newest scene (UTC)"),
        mark("Archive scenes taken after this are left out."),
        flag="--archive-until",
        optional=True,
    )
    max_scene_span_days: float | None = specified(
        float,
        mark("Scenes within"),
        mark("Choose archive scenes that were all taken within this many days of each other, as a mosaic needs."),
        unit=mark("days"),
        low=0.001,
        high=100_000,
        flag="--max-scene-span",
    )

    def __post_init__(self) -> None:
        check_fields(self)
        for name in ("start_utc", "end_utc", "archive_since_utc", "archive_until_utc"):
            moment = getattr(self, name)
            if moment is not None:
                if not 1957 <= moment.year <= 2200:
                    raise InputError(tr("The year {year} is not from 1957 to 2200.").format(year=moment.year), name)
                object.__setattr__(self, name, as_utc(moment))
        if self.time_step_s and abs(self.time_step_s - round(self.time_step_s, 3)) > 1e-9:
            raise InputError(tr("The command time step must be a whole number of milliseconds."), "time_step_s")
        if self.archive_since_utc and self.archive_until_utc and self.archive_until_utc < self.archive_since_utc:
            raise InputError(tr("The newest scene cannot be older than the oldest."), "archive_until_utc")
        if self.start_utc and self.end_utc:
            if self.end_utc <= self.start_utc:
                raise InputError(tr("The end must be later than the start."), "end_utc")
            if self.end_utc - self.start_utc > timedelta(days=MAX_WINDOW_DAYS):
                message = tr("The dates span more than {days} days. Plan a shorter period.")
                raise InputError(message.format(days=MAX_WINDOW_DAYS), "end_utc")
