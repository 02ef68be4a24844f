"""The passes and ground that the solver works on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, timezone
from functools import cached_property

from ..campaign.brief import Brief
from ..campaign.progress import Progress
from ..common.geometry import union
from ..common.monitor import Monitor
from ..ground.exact import Ground
from ..model import ORDERED, PLANNED, Booking, ChosenScene, Clouds, Order, Region, Strip, Take, Terrain
from ..orbits.flight import Flight
from ..orbits.passes import Box, Pass
from ..orbits.rules import pass_window_s
from ..satellite import Satellite, Track
from ..settings import Settings
from .weather import Weather

_UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


@dataclass
class Problem:
    """A brief, worked out into passes and ground."""

    brief: Brief  # settled
    region: Region  # in which the campaign's acquired and awaited ground counts as acquired
    satellites: tuple[Satellite, ...] | tuple[Track, ...]
    settings: Settings
    ground: Ground
    passes: list[Pass] = field(default_factory=list)  # by number
    choices: int = 0  # the first passes are open to the solver; each later one carries a locked strip
    locked: list[Box] = field(default_factory=list)  # orders too: the solver keeps them all
    origin_s: float | None = None  # Unix time of the frames' zero; None on flat tracks
    weather: Weather | None = None
    stopped: bool = False  # by the user, before the solver had finished
    warnings: list[str] = field(default_factory=list)
    terrain: Terrain | None = None
    clouds: Clouds | None = None
    flights: dict[str, Flight] = field(default_factory=dict)  # by satellite, to cut more passes from
    # The passes that the limits on angles and resolution narrow or remove, as they would be without them.
    loose_passes: list[Pass] = field(default_factory=list)
    ruled_out: list[Pass] = field(default_factory=list)  # would be open but that the user has ruled them out
    takes: dict[Box, Take] = field(default_factory=dict)  # each locked strip as the user gave it
    edited: bool = False  # the strips are measured as the user has left them, not as a search chose them
    history: tuple[Strip, ...] = ()  # the campaign's strips that are not to fly
    known: dict[Box, Strip] = field(default_factory=dict)  # the strips of the earlier plan that these boxes stand for
    booked: dict[Pass, Booking] = field(default_factory=dict)  # would be open but for another plan, or the history
    orders: tuple[Order, ...] = ()  # the campaign's, so far
    # Where the budget has cut the plan back: what the cheapest whole plan costs, and the share that it covers.
    target_cost: tuple[float, float] | None = None
    scenes: tuple[ChosenScene, ...] = ()  # their ground counts as acquired, and their orders are among `orders`
    scene_warnings: list[str] = field(default_factory=list)  # on the archive, which are told after the others
    before_scenes: Problem | None = None  # with the ground that scenes and strips share

    def with_scenes(self, scenes: Sequence[ChosenScene], orders: Sequence[Order], monitor: Monitor) -> Problem:
        """The same passes, for the ground that these scenes leave. Their orders replace the campaign's open ones."""
        others = (order for order in self.orders if not order.scene or order.status not in (PLANNED, ORDERED))
        problem = replace(self, scenes=tuple(scenes), orders=(*others, *orders), before_scenes=self)
        problem.warnings, problem.passes = list(self.warnings), list(self.passes)
        if scenes:
            acquired = [] if self.region.acquired is None else [self.region.acquired]
            problem.region = replace(self.region, acquired=union([*acquired, *(chosen.ground for chosen in scenes)]))
            problem.ground = Ground(problem.region, self.ground.surface, monitor)
        return problem

    @property
    def scenes_cost(self) -> float:
        """Of their orders."""
        return sum(chosen.cost for chosen in self.scenes)

    @property
    def progress(self) -> Progress:
        return Progress(self.brief.region, self.history, self.settings.start_utc, self.orders)

    @property
    def open_passes(self) -> list[Pass]:
        return self.passes[: self.choices]

    @property
    def bills_only_orders(self) -> bool:
        """Whether the satellite of every open pass bills the ground ordered, and not whole strips."""
        return all(overpass.craft.satellite.bills_orders for overpass in self.open_passes)

    @cached_property
    def rolling(self) -> dict[int, Pass]:
        """By number, the open passes that can take roll-only strips, with the limits that hold for those.

        An agile satellite rolls too, unless its strips must follow an azimuth.
        """
        passes = {overpass.number: overpass for overpass in self.open_passes if not overpass.craft.agile}
        for flight in self.flights.values():
            if flight.craft.agile and self.settings.strip_azimuth_deg is None:
                own = [overpass for overpass in self.open_passes if overpass.craft is flight.craft]
                passes.update((overpass.number, overpass) for overpass in flight.held_to_roll(own))
        return dict(sorted(passes.items()))

    @cached_property
    def hosts(self) -> dict[int, int]:
        """For the pass that carries each locked strip, the open pass that it lies in, or else its first fellow's."""
        hosts: dict[int, int] = {}
        for box in sorted(self.locked, key=lambda box: box.start_s):
            craft = self.passes[box.pass_number].craft
            own = (overpass for overpass in self.passes if overpass.craft is craft)
            hosts[box.pass_number] = next(
                hosts.get(overpass.number, overpass.number)
                for overpass in own
                if overpass.number == box.pass_number
                or (overpass.number < self.choices and overpass.start_s <= box.end_s and box.start_s <= overpass.end_s)
                or (overpass.number in hosts and box.start_s - overpass.seen_s[0] < pass_window_s(craft.period_s))
            )
        return hosts

    def passes_used(self, boxes: Iterable[Box]) -> int:
        """How many passes these strips take up."""
        return len({self.hosts.get(box.pass_number, box.pass_number) for box in boxes})

    def utc(self, time_s: float) -> datetime | None:
        if self.origin_s is None:
            return None
        return _UNIX_EPOCH + timedelta(milliseconds=round((self.origin_s + time_s) * 1000))
