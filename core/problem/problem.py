"""The passes and ground that the solver works on."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone

from ..campaign.brief import Brief
from ..campaign.progress import Progress
from ..ground.exact import Ground
from ..model import Booking, Clouds, Region, Strip, Take, Terrain
from ..orbits.flight import Flight
from ..orbits.passes import Box, Pass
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

    @property
    def progress(self) -> Progress:
        return Progress(self.brief.region, self.history, self.settings.start_utc)

    @property
    def open_passes(self) -> list[Pass]:
        return self.passes[: self.choices]

    def utc(self, time_s: float) -> datetime | None:
        if self.origin_s is None:
            return None
        return _UNIX_EPOCH + timedelta(milliseconds=round((self.origin_s + time_s) * 1000))
