"""The region that goes into planning and the plan that comes out.

Geometry is shapely, valid, in WGS 84 longitude and latitude with edges straight in those
coordinates, and split at 180°. With flat tracks it is in plane km instead.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import cast

import numpy as np
from shapely.geometry.base import BaseGeometry

from .common.times import as_utc
from .satellite import Satellite, Track
from .settings import Settings

Place = tuple[float, float]  # longitude and latitude

# Fields that Take and Strip share. Files name their columns alike.
AIM_FIELDS = ("start_lon", "start_lat", "end_lon", "end_lat")
CENTRE_FIELDS = ("centre_lon", "centre_lat")

# The status of a strip or an order. Files hold these words.
PLANNED, ORDERED, CLEAR, CLOUDY, MISSED = STATUSES = ("planned", "ordered", "clear", "cloudy", "missed")
ORDER_PREFIX = "ORD-"  # of an order's id, so that no table can mix it up with a strip's


@dataclass(frozen=True)
class Area:
    """One feature of the region. Where features overlap, the highest priority holds."""

    name: str
    geometry: BaseGeometry
    priority: float = 1.0  # 0: not wanted


@dataclass(frozen=True)
class Region:
    areas: tuple[Area, ...]
    acquired: BaseGeometry | None = None  # already imaged, so left out
    warnings: tuple[str, ...] = ()  # from reading it; they pass into the plan


@dataclass(frozen=True, eq=False)
class Clouds:
    """Cloud cover on a grid, read at the nearest time and node.

    Axes ascend. Longitudes may start anywhere and span up to a full turn. Data reaches half a
    step past the ends of each axis; an axis with a single value holds everywhere.
    """

    times_s: np.ndarray  # Unix time
    lats_deg: np.ndarray
    lons_deg: np.ndarray
    cloud_pct: np.ndarray  # (times, lats, lons); NaN where unknown
    source: str = ""  # with any credit that its provider asks for
    warnings: tuple[str, ...] = ()  # from reading it; they pass into the plan


@dataclass(frozen=True, eq=False)
class Terrain:
    """Heights above the ellipsoid on an even grid, read bilinearly. Past its edge, the edge's heights hold.

    Axes ascend. Longitudes may start anywhere and span up to a full turn.
    """

    lats_deg: np.ndarray
    lons_deg: np.ndarray
    heights_m: np.ndarray  # (lats, lons), without voids
    source: str = ""
    warnings: tuple[str, ...] = ()  # from reading it; they pass into the plan


@dataclass(frozen=True)
class Scene:
    """An image that exists already. None stands for a figure that its catalogue does not state.

    With a `cost` it is bought whole. With a `price_per_km2` only the ground ordered is billed. With neither it is free.
    """

    id: str
    geometry: BaseGeometry
    taken_utc: datetime | None = None
    cloud_pct: float | None = None
    resolution_m: float | None = None
    off_nadir_deg: float | None = None
    incidence_deg: float | None = None
    cost: float | None = None
    price_per_km2: float | None = None
    min_order_km2: float | None = None
    max_order_km2: float | None = None
    satellite: str = ""
    source: str = ""  # the file, layer or server that it is from
    properties: str = "{}"  # all that its source says of it, as a JSON object

    def __post_init__(self) -> None:
        if self.taken_utc is not None:
            object.__setattr__(self, "taken_utc", as_utc(self.taken_utc))

    @property
    def bills_orders(self) -> bool:
        """Whether only the ground ordered is paid for, and delivered."""
        return self.cost is None and bool(self.price_per_km2)


@dataclass(frozen=True)
class Archive:
    """The scenes that a plan may choose from."""

    scenes: tuple[Scene, ...] = ()
    warnings: tuple[str, ...] = ()  # from reading it; they pass into the plan
    locked: tuple[str, ...] = ()  # the ids of scenes that the plan must use
    excluded: tuple[str, ...] = ()  # and of those that it may not


@dataclass(frozen=True)
class ChosenScene:
    """A scene as a plan uses it."""

    scene: Scene
    ground: BaseGeometry  # that it counts for: its footprint, or less where only a part is ordered
    gained_km2: float  # of the region, beyond the scenes before it
    cost: float  # of its orders


@dataclass(frozen=True)
class Take:
    """A command to a satellite: all that is needed to lock a strip into a new plan."""

    satellite: str
    start_utc: datetime
    end_utc: datetime
    roll_deg: float
    # A steered strip's aim point runs along the geodesic between these two points, and its roll is not used.
    start_lon: float | None = None
    start_lat: float | None = None
    end_lon: float | None = None
    end_lat: float | None = None
    # Where its middle lay when it was locked, to tell whether a new orbit has moved it.
    centre_lon: float | None = field(default=None, compare=False)
    centre_lat: float | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if self.start_lon is not None:  # or the same steered strip would differ from one orbit to the next
            object.__setattr__(self, "roll_deg", 0.0)


@dataclass(frozen=True)
class Strip:
    """One image. People know it by its `id`; its `number` is only its rank in one plan."""

    number: int  # from 1: the greedy order, or largest gain first
    satellite: str
    start_utc: datetime | None  # None on flat tracks
    end_utc: datetime | None
    roll_deg: float  # positive looks left
    side: str  # left, right or nadir
    direction: str  # ascending or descending
    length_km: float
    width_km: float
    sun_elevation_deg: float | None  # lowest on the centre line
    resolution_m: float | None  # across the track, at this roll
    area_km2: float
    gained_km2: float  # of the region, beyond strips with lower numbers
    gained_cells: int  # likewise, calculation cells that it covers whole
    cloud_pct: float | None  # expected
    locked: bool
    geometry: BaseGeometry
    # The rest is None on flat tracks, and in plans stored as version 1.
    off_nadir_deg: float | None = None  # largest on the centre line
    incidence_deg: float | None = None  # likewise
    local_solar_h: float | None = None  # mean solar time at its middle
    cost: float | None = None  # its share of its orders' cost, where the satellite has prices
    pitch_deg: float | None = None  # at its middle; positive looks ahead
    azimuth_deg: float | None = None  # of the scan at its middle, clockwise from north
    order_in_pass: int | None = None  # from 1
    # The aim point's first and last place, for steered strips only.
    start_lon: float | None = None
    start_lat: float | None = None
    end_lon: float | None = None
    end_lat: float | None = None
    # The middle and the ends of the centre line, for every strip.
    centre_lon: float | None = None
    centre_lat: float | None = None
    from_lon: float | None = None
    from_lat: float | None = None
    to_lon: float | None = None
    to_lat: float | None = None
    id: int = 0  # it keeps this, and no other strip of its campaign gets it; by default, its number
    status: str = PLANNED
    clouded: BaseGeometry | None = None  # the part of a clear strip that cloud masks gave back

    def __post_init__(self) -> None:
        if not self.id:
            object.__setattr__(self, "id", self.number)

    @property
    def held(self) -> bool:
        """Whether the next plan must keep it."""
        return self.locked or self.status == ORDERED


def take_of(strip: Strip) -> Take:
    """The command that takes a strip. Strips on flat tracks have none."""
    times = cast(datetime, strip.start_utc), cast(datetime, strip.end_utc)
    aim = strip.start_lon, strip.start_lat, strip.end_lon, strip.end_lat
    return Take(strip.satellite, *times, strip.roll_deg, *aim, strip.centre_lon, strip.centre_lat)


@dataclass(frozen=True)
class Order:
    """What to ask a vendor for: one polygon that one pass can image or one scene holds, with a window and limits."""

    number: int  # no other order of its campaign gets it, and it never stands for another outline
    satellite: str
    start_utc: datetime | None  # None for a scene that states no date
    end_utc: datetime | None
    max_incidence_deg: float
    max_cloud_pct: float
    area_km2: float
    billed_km2: float
    cost: float | None  # where the satellite has prices
    billing: str  # its satellite's; for a scene, `ordered` or else `scene`
    strips: tuple[int, ...]  # the ids of those that image it
    status: str
    geometry: BaseGeometry
    design_orbit: bool = False  # its window is then that of no real pass
    scene: str = ""  # the id of the scene that holds it, in place of any strips

    @property
    def id(self) -> str:
        """As people and files know it."""
        return f"{ORDER_PREFIX}{self.number}"


@dataclass(frozen=True)
class Booking:
    """A strip that another plan has ordered, so that its pass is taken."""

    take: Take
    id: int
    plan: str  # the name of the plan that ordered it
    norad_id: int | None = None  # for a table that calls its satellite by another name
    clear_s: float = 0.0  # where it leaves too little imaging time: passes this near are taken too


@dataclass(frozen=True)
class Lineage:
    """Where a plan stands in its campaign."""

    key: str = ""  # the same for all plans of one campaign
    next_id: int = 1  # no strip of the campaign has had this id, or a higher one
    orders: tuple[int, ...] = ()  # ids of the strips that were ordered in the plans that it comes from
    parent: str = ""  # the name of the plan that it was made from
    changes: tuple[str, ...] = ()  # since that plan, in sentences
    next_order: int = 1  # no order of the campaign has had this number, or a higher one


@dataclass(frozen=True)
class Premises:
    """What a plan's bounds take for granted, beyond its inputs."""

    held: tuple[Take, ...]
    excluded: tuple[Take, ...]


@dataclass(frozen=True)
class LockFault:
    """A locked strip that the user may want to release. Its message is among the plan's warnings too."""

    take: Take
    reason: str  # moved, no_gain, breaks_settings or breaks_limits
    message: str


@dataclass(frozen=True)
class Overflight:
    """A pass that can see some of the region."""

    satellite: str
    start_utc: datetime | None
    end_utc: datetime | None
    direction: str
    strips: int  # taken in this pass
    geometry: BaseGeometry  # the ground track


@dataclass(frozen=True)
class Gap:
    reason: str  # such as unreachable, passes_busy, strip_limit, target_met or not_chosen
    area_km2: float
    geometry: BaseGeometry


@dataclass(frozen=True)
class AreaCoverage:
    name: str
    priority: float
    area_km2: float
    area_coverage: float


@dataclass(frozen=True)
class Rates:
    """Fractions, from exact polygons but for `grid_coverage`."""

    area_coverage: float
    reachable_coverage: float
    grid_coverage: float
    overlap_rate: float
    effective_coverage: float
    priority_coverage: float | None = None  # where priorities differ
    expected_clear_coverage: float | None = None  # with clouds
    total_coverage: float | None = None  # of the whole region, counting scenes and acquired and awaited ground
    acquired_coverage: float = 0.0  # of the whole region: given as acquired, or come back clear
    awaited_coverage: float = 0.0  # likewise: ordered before the start, and not back yet
    archive_coverage: float | None = None  # likewise, with an archive: in the plan's scenes


@dataclass(frozen=True, eq=False)
class Cells:
    size_km: float
    bounds: np.ndarray  # (cells, 4): west, south, east, north
    covered: np.ndarray  # (cells,): share covered, 1 when whole


@dataclass(frozen=True, eq=False)
class Grids:
    generated: Cells
    calculation: Cells
    refined_divisions: int
    partial: np.ndarray  # indices of the calculation cells that are partly covered
    refined: np.ndarray  # bool (partial, rows from the south, columns from the west)


@dataclass(frozen=True)
class Plan:
    """Strips, with all that they were planned from and all that their campaign has done before."""

    region: Region  # as given, without what the campaign has acquired
    satellites: tuple[Satellite, ...] | tuple[Track, ...]
    settings: Settings  # as given; `grids` has the sizes that were chosen
    strips: tuple[Strip, ...]  # still to fly, by number
    passes: tuple[Overflight, ...]  # in time order
    gaps: tuple[Gap, ...]  # largest first
    areas: tuple[AreaCoverage, ...]  # one for each of the region's
    rates: Rates
    grids: Grids
    region_km2: float  # without acquired and awaited ground
    target_met: bool
    seconds: float
    warnings: tuple[str, ...]
    excluded: tuple[Take, ...] = ()  # a time in each pass that was ruled out
    cloud_source: str = ""
    strips_lower_bound: int | None = None  # no plan meets the target with fewer
    coverage_upper_bound: float | None = None  # no plan within the limit on strips covers more
    lock_faults: tuple[LockFault, ...] = ()
    terrain: Terrain | None = None  # as thinned for planning
    clouds: Clouds | None = None  # cut to the region and the dates
    edited: bool = False  # by hand, since it was planned
    history: tuple[Strip, ...] = ()  # the campaign's other strips, in time order
    lineage: Lineage = Lineage()
    bookings: tuple[Booking, ...] = ()  # that it keeps clear of
    premises: Premises | None = None  # of its bounds; None while those are its own locks and ruled-out passes
    orders: tuple[Order, ...] = ()  # for the strips that are still to fly, by number; none on flat tracks
    past_orders: tuple[Order, ...] = ()  # the campaign's other orders
    unordered_km2: float = 0.0  # covered ground in scraps too small to order
    archive: Archive | None = None  # the scenes within the limits, so that it can be planned again without their source
    scenes: tuple[ChosenScene, ...] = ()  # largest gain first
    cost_lower_bound: float | None = None  # with scenes alone: no choice of them that covers enough costs less
    scenes_lower_bound: int | None = None  # likewise: none has fewer

    @property
    def all_orders(self) -> tuple[Order, ...]:
        """Those still to fly, and then the past ones."""
        return (*self.orders, *self.past_orders)

    @property
    def all_strips(self) -> tuple[Strip, ...]:
        """Those still to fly, and then the history."""
        return (*self.strips, *self.history)

    @property
    def finish_utc(self) -> datetime | None:
        return max((strip.end_utc for strip in self.strips if strip.end_utc), default=None)

    @property
    def passes_used(self) -> int:
        return sum(1 for overflight in self.passes if overflight.strips)

    @property
    def worst_resolution_m(self) -> float | None:
        """The largest pixel. None unless every strip and scene has a resolution."""
        scenes = (chosen.scene.resolution_m for chosen in self.scenes)
        return _largest([*(strip.resolution_m for strip in self.strips), *scenes])

    @property
    def worst_off_nadir_deg(self) -> float | None:
        """The largest angle on any centre line. None unless every strip and scene has one. Flat tracks give rolls."""
        strips = (strip.off_nadir_deg if strip.start_utc else abs(strip.roll_deg) for strip in self.strips)
        return _largest([*strips, *(chosen.scene.off_nadir_deg for chosen in self.scenes)])

    @property
    def imagery_km2(self) -> float:
        return float(sum(strip.area_km2 for strip in self.strips))

    @property
    def cost(self) -> float | None:
        """Of its strips and scenes, and so of its orders. None unless every strip has a price."""
        costs = [item.cost for item in self.strips] + [chosen.cost for chosen in self.scenes]
        return float(sum(cost or 0.0 for cost in costs)) if costs and None not in costs else None

    @property
    def scene_span_days(self) -> float | None:
        """From its first scene to its last, of those that state a date."""
        times = [chosen.scene.taken_utc for chosen in self.scenes if chosen.scene.taken_utc]
        return (max(times) - min(times)) / timedelta(days=1) if times else None


@dataclass(frozen=True)
class GoalComparison:
    """The best plan for each goal, from the same inputs. Every goal is in one of the two, in the settings' order."""

    plans: dict[str, Plan]  # by goal, which each has in its settings; never empty
    left_out: dict[str, str]  # by goal: why it has no plan, in sentences
    stopped: bool = False  # the search was cancelled, so these are only the best so far


def _largest(values: list[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return float(max(known)) if known and len(known) == len(values) else None
