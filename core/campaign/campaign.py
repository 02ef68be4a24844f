"""A campaign's strips with their statuses: what one plan hands on to the next."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from shapely.geometry.base import BaseGeometry

from ..common.geometry import area_km2, polygonal, union
from ..common.i18n import mark, tr
from ..common.names import id_list
from ..errors import InputError
from ..model import (
    CLEAR,
    CLOUDY,
    MISSED,
    ORDER_PREFIX,
    ORDERED,
    PLANNED,
    STATUSES,
    Archive,
    Lineage,
    Order,
    Plan,
    Strip,
    Take,
    take_of,
)
from ..satellite import Elements
from .statuses import orders_after, strips_after

STATUS_NAMES = {
    PLANNED: mark("Planned"),
    ORDERED: mark("Ordered"),
    CLEAR: mark("Clear"),
    CLOUDY: mark("Cloudy"),
    MISSED: mark("Missed"),
}


class CloudMask(NamedTuple):
    """Ground that was hidden in one strip's image or, without an id, in that of every strip that is clear."""

    geometry: BaseGeometry
    id: int | None = None


@dataclass(frozen=True)
class Campaign:
    """Empty for a first plan. Each method gives a new value."""

    strips: tuple[Strip, ...] = ()  # of every status
    lineage: Lineage = Lineage()  # its `parent` and `changes` are those of the next plan
    excluded: tuple[Take, ...] = ()  # a time in each pass that is ruled out
    acquired: BaseGeometry | None = None  # given as imaged, apart from any strip
    norad_ids: tuple[tuple[str, int], ...] = ()  # by the satellites' names
    warnings: tuple[str, ...] = ()  # they pass into the next plan
    orders: tuple[Order, ...] = ()  # of every status
    archive: Archive | None = None  # the scenes that it has chosen, and the ids of those locked and ruled out

    @property
    def next_id(self) -> int:
        return max([self.lineage.next_id, *(strip.id + 1 for strip in self.strips)])

    @property
    def after_results_utc(self) -> datetime | None:
        """The first whole minute after the last image that has come back."""
        back = [take_of(strip).end_utc for strip in self.strips if strip.status in (CLEAR, CLOUDY)]
        return max(back).replace(second=0, microsecond=0) + timedelta(minutes=1) if back else None

    def strip(self, strip_id: int) -> Strip:
        """Raises InputError for an id that none of its strips has."""
        for strip in self.strips:
            if strip.id == strip_id:
                return strip
        message = tr("No strip has the id {id}. The plan's ids are: {ids}.")
        raise InputError(message.format(id=strip_id, ids=id_list(s.id for s in self.strips) or tr("none")), "status")

    def order(self, order_id: str) -> Order:
        """Raises InputError for an id that none of its orders has."""
        for order in self.orders:
            if order.id == order_id:
                return order
        message = tr("No order has the id {id}. The plan's orders are: {ids}.")
        raise InputError(message.format(id=order_id, ids=order_list(self.orders) or tr("none")), "status")

    def with_statuses(self, statuses: Mapping[Any, str]) -> Campaign:
        """By the id of a strip, such as 3, or of an order, such as ORD-3. Each takes the other along.

        The rest keep theirs. Raises InputError for an unknown id or status.
        """
        of_strips, of_orders = dict[int, str](), dict[str, str]()
        for key, status in statuses.items():
            old = self.order(key).status if isinstance(key, str) else self.strip(key).status
            if status not in STATUSES:
                raise InputError(unknown_status(status), "status")
            if status != old and isinstance(key, str):
                of_orders[key] = status
            elif status != old:
                of_strips[key] = status
        # A scene that is bought whole is one purchase, however many orders it has.
        whole = (order for order in self.orders if order.billing == "scene")
        bought = {(order.scene, order.status): of_orders[order.id] for order in whole if order.id in of_orders}
        for order in self.orders:
            if (order.scene, order.status) in bought:
                of_orders.setdefault(order.id, bought[order.scene, order.status])
        after = replace(self._marking(of_strips), orders=orders_after(self.strips, self.orders, of_strips))
        orders = tuple(replace(order, status=of_orders.get(order.id, order.status)) for order in after.orders)
        after = replace(after._marking(strips_after(after.strips, after.orders, of_orders)), orders=orders)
        sentences = []
        for status in STATUSES:
            strips = id_list(key for key, given in of_strips.items() if given == status)
            named = order_list(order for order in orders if of_orders.get(order.id) == status)
            if ids := ", ".join(filter(None, (strips, named))):
                sentences.append(tr("Now {status}: {ids}.").format(status=tr(STATUS_NAMES[status]).lower(), ids=ids))
        return after.noting(sentences)

    def _marking(self, statuses: Mapping[int, str]) -> Campaign:
        changed = (strip for strip in self.strips if statuses.get(strip.id, strip.status) != strip.status)
        return self.with_strips(replace(strip, status=statuses[strip.id], clouded=None) for strip in changed)

    def with_masks(self, masks: Sequence[CloudMask]) -> Campaign:
        """Give back what lies under the masks. They hold for the strips that are clear now, and not for later ones."""
        shared = union(mask.geometry for mask in masks if mask.id is None)
        named = {mask.id: self.strip(mask.id) for mask in masks if mask.id is not None}
        cut, untouched = [], []
        for strip in self.strips:
            if strip.status != CLEAR:
                continue
            own = union(mask.geometry for mask in masks if mask.id == strip.id)
            if strip.id in named and not own.intersects(strip.geometry):
                untouched.append(strip.id)
            hidden = polygonal(union([shared, own]).intersection(strip.geometry))
            if hidden.area:
                cut.append(replace(strip, clouded=hidden if strip.clouded is None else union([strip.clouded, hidden])))
        warnings = []
        if unclear := [strip.id for strip in named.values() if strip.status != CLEAR]:
            message = tr("Cloud masks were not used for these strips, which are not marked clear: {ids}.")
            warnings.append(message.format(ids=id_list(unclear)))
        if untouched:
            message = tr("The cloud masks with these ids lie off the strips that have them: {ids}.")
            warnings.append(message.format(ids=id_list(untouched)))
        if not shared.is_empty and not any(shared.intersects(strip.geometry) for strip in cut):
            warnings.append(tr("The cloud masks lie on no strip that is marked clear, and were not used."))
        sentence = tr("Cloud masks hide {km2:,.1f} km² of these strips: {ids}.").format(
            km2=sum(area_km2(strip.clouded) for strip in cut), ids=id_list(strip.id for strip in cut)
        )
        return self.with_strips(cut).noting([sentence] if cut else [], warnings)

    def with_strips(self, strips: Iterable[Strip]) -> Campaign:
        """In place of those that have their ids."""
        by_id = {strip.id: strip for strip in strips}
        return replace(self, strips=tuple(by_id.get(strip.id, strip) for strip in self.strips))

    def noting(self, changes: Iterable[str] = (), warnings: Iterable[str] = ()) -> Campaign:
        """With more sentences for the next plan to tell."""
        lineage = replace(self.lineage, changes=(*self.lineage.changes, *changes))
        return replace(self, lineage=lineage, warnings=(*self.warnings, *warnings))

    def as_of(self, start_utc: datetime) -> Campaign:
        """Strips that were only planned, and whose time has gone by then, were missed."""
        gone = [strip for strip in self.strips if strip.status == PLANNED and not is_ahead(strip, start_utc)]
        sentence = tr("Planned before the start and never ordered, so now missed: {ids}.")
        later = self.with_strips(replace(strip, status=MISSED) for strip in gone)
        return later.noting([sentence.format(ids=id_list(strip.id for strip in gone))] if gone else [])


def campaign_of(plan: Plan, name: str = "") -> Campaign:
    """What a plan hands on. The next plan calls its parent by `name`."""
    lineage = plan.lineage
    orders = {*lineage.orders, *(strip.id for strip in plan.all_strips if strip.status == ORDERED)}
    lineage = replace(lineage, orders=tuple(sorted(orders)), parent=name, changes=())
    orbits = ((item.name, getattr(item, "orbit", None)) for item in plan.satellites)
    numbers = tuple((name, orbit.norad_id) for name, orbit in orbits if isinstance(orbit, Elements) and orbit.norad_id)
    archive = plan.archive and replace(plan.archive, scenes=tuple(one.scene for one in plan.scenes), warnings=())
    campaign = Campaign(
        plan.all_strips, lineage, plan.excluded, plan.region.acquired, numbers, (), plan.all_orders, archive
    )
    return replace(campaign, lineage=replace(lineage, next_id=campaign.next_id))


def campaign_key(first_strips: Iterable[Strip], scene_ids: Iterable[str] = ()) -> str:
    """From the commands and scenes of its first plan, so that the same input always gives the same files."""
    commands = sorted(f"{s.satellite} {s.start_utc} {s.end_utc} {s.roll_deg:.6f}" for s in first_strips)
    commands += sorted(scene_ids)
    return hashlib.sha256("\n".join(commands).encode()).hexdigest()[:16] if commands else ""


def order_list(orders: Iterable[Order]) -> str:
    """Their ids, for a message."""
    return id_list((order.number for order in orders), ORDER_PREFIX)


def unused_ids(lineage: Lineage, *others: Lineage) -> Lineage:
    """So that its next strips and orders get no id that one of the others has given out."""
    return replace(
        lineage,
        next_id=max(one.next_id for one in (lineage, *others)),
        next_order=max(one.next_order for one in (lineage, *others)),
    )


def unknown_status(status: object) -> str:
    """The sentence that refuses it."""
    return tr("“{status}” is not a status. Give one of: {statuses}.").format(
        status=status, statuses=", ".join(STATUSES)
    )


def is_ahead(strip: Strip, start_utc: datetime) -> bool:
    """Whether it is still to fly, in a plan that starts then."""
    return strip.status in (PLANNED, ORDERED) and take_of(strip).start_utc >= start_utc


def in_time(strips: Iterable[Strip]) -> tuple[Strip, ...]:
    """In the order in which they start."""
    return tuple(sorted(strips, key=lambda strip: (take_of(strip).start_utc, strip.id)))
