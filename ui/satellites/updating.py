"""Real orbits for the satellites of the table. The look-ups run in a task."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.errors import InputError
from ...core.inputs.celestrak import CelesTrak
from ...core.inputs.orbits import read_orbits
from ...core.inputs.satellites import satellite_row
from ...core.satellite import Elements, Satellite
from .entry import Entry
from .wording import listing


@dataclass
class Update:
    """Orbits by a satellite's number, or name if it has none, since rows may move during the look-up."""

    asked: Sequence[Entry]
    orbits: dict[int | str, Elements] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def applied(self, entries: Sequence[Entry]) -> list[Entry]:
        return [entry.on_orbit(self.orbits[_key(entry)]) if _key(entry) in self.orbits else entry for entry in entries]

    def flown(self, satellites: Sequence[Satellite]) -> list[Satellite]:
        """The satellites of the entries that were asked for, on these orbits."""
        return [
            replace(one, orbit=self.orbits.get(_key(entry), one.orbit)) for one, entry in zip(satellites, self.asked)
        ]

    @property
    def complete(self) -> bool:
        return all(_key(entry) in self.orbits for entry in self.asked)

    def report(self) -> str:
        missed = [entry.name for entry in self.asked if _key(entry) not in self.orbits]
        if not self.orbits:
            return " ".join([tr("The orbits stay as they were."), *self.remarks])
        total = len(self.asked)
        sentences = [tr("Orbits updated: {count} of {total}.").format(count=total - len(missed), total=total)]
        if missed:
            sentences.append(tr("Left as they were: {names}.").format(names=listing(missed, 3)))
        return " ".join([*sentences, *self.remarks])


def from_celestrak(client: CelesTrak, entries: Sequence[Entry], monitor: Monitor) -> Update:
    update = Update(entries)
    numbers = [entry.norad_id for entry in entries if entry.norad_id]
    try:
        for orbit in client.latest(numbers, monitor):
            update.orbits[orbit.norad_id or 0] = orbit
        if set(numbers) - set(update.orbits):
            update.remarks.append(tr("CelesTrak lacks some: their NORAD id is wrong, or they are no longer in orbit."))
    except InputError as error:
        update.remarks.append(str(error))
    if len(numbers) < len(entries):
        update.remarks.append(tr("CelesTrak needs each satellite's NORAD id: enter it under Details."))
    return update


def from_file(path: str, entries: Sequence[Entry], near_utc: datetime, monitor: Monitor) -> Update:
    catalogue = read_orbits(path)
    update, errors = Update(entries), []
    for done, entry in enumerate(entries):
        monitor.step(done / len(entries))
        try:
            update.orbits[_key(entry)] = catalogue.find(entry.norad_id, entry.name, near_utc)
        except InputError as error:
            errors.append(str(error))
    update.remarks += [*errors[:1], *catalogue.warnings[:1]]
    return update


def newer(satellites: Sequence[Satellite], table: Sequence[Satellite]) -> Update:
    """The table's real orbits for those satellites, where they are later than their own."""
    update = Update([Entry(satellite_row(satellite)) for satellite in satellites])
    real = {other.name: other.orbit for other in table if isinstance(other.orbit, Elements)}
    by_number = {orbit.norad_id: orbit for orbit in real.values() if orbit.norad_id}
    for satellite, entry in zip(satellites, update.asked):
        orbit, own = by_number.get(entry.norad_id) if entry.norad_id else real.get(entry.name), satellite.orbit
        if orbit and (not isinstance(own, Elements) or orbit.epoch_utc > own.epoch_utc):
            update.orbits[_key(entry)] = orbit
    return update


def nearest_in_file(path: str, near_utc: datetime) -> list[Elements]:
    """One orbit for each satellite: the nearest to a time."""
    orbits = sorted(read_orbits(path).elements(), key=lambda orbit: -abs(orbit.epoch_utc - near_utc))
    return list({orbit.norad_id or orbit.name: orbit for orbit in orbits}.values())


def _key(entry: Entry) -> int | str:
    return entry.norad_id or entry.name
