"""A plan's strips as the pieces of ground to order. The search prices a plan with this too, so the two agree."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ..common.geometry import area_km2, polygonal, union
from ..common.monitor import Monitor
from ..ground.exact import Ground, Shapes
from ..model import ORDERED, PLANNED, Order, Region
from .billing import Piece, ground_price_per_km2, is_paid_anyway
from .lots import Footprint, Lot, lots_of
from .shaping import HAIR_DEG, SLACK, grown, padded
from .sharing import Sharing
from .splitting import NOISE_KM2

_MOST_UNORDERED = 1e-4  # of the ground: the most that is left out in scraps
_DRAWING_KM = 0.5  # footprints are drawn no better than this
_SAME_GROUND = 5e-5  # of its area, by which an order's ground may differ from the earlier plan's and be the same


class Cut(NamedTuple):
    """All the pieces, and the covered ground that is in none."""

    pieces: list[Piece]
    unordered_km2: float


class Cutter(NamedTuple):
    """What stays the same for any strips of one plan."""

    ground: Ground
    region: Region  # with what is acquired and awaited
    sidelap_km: float
    earlier: Sequence[Order]  # all the campaign's orders so far

    def cut(self, footprints: Sequence[Footprint], surplus: float, monitor: Monitor) -> Cut:
        """`surplus` is the share of the ground by which the strips exceed the target; scraps may use it up."""
        spare = _MOST_UNORDERED if surplus < 0 else min(_MOST_UNORDERED, 0.9 * surplus)
        sharing = Sharing(self.ground, self.region, self.sidelap_km, spare, monitor)
        pieces = self._placed(footprints)
        sharing.take([_still_held(piece) for piece in pieces if not piece.holders[0][0].may_be_cloudy])
        lots = sorted(lots_of(footprints), key=_turn)
        nearby = Shapes([lot.geometry for lot in lots])
        for at, lot in enumerate(monitor.each(lots)):
            later = sorted({number for number, _ in nearby.near(lot.geometry) if number > at})
            rivals = [lots[number] for number in later if not lots[number].may_be_cloudy]
            own = [piece.outline for piece in pieces if lot.may_be_cloudy and _is_from(piece, lot)]
            pieces += self._pieces(sharing.outlines(lot, rivals, own), lot)
        served = {strip.id for piece in pieces for strip, _ in piece.holders}
        for strip in footprints:
            if strip.id not in served and is_paid_anyway(strip.satellite):
                lot = Lot(strip.satellite, [strip])
                pieces += self._pieces(sharing.regardless(lot), lot)
        return Cut(pieces, sharing.unordered_km2())

    def _placed(self, footprints: Sequence[Footprint]) -> list[Piece]:
        """The orders that have gone out, and whose strips are all still ordered and to fly. They do not change."""
        ordered, pieces = {strip.id: strip for strip in footprints if strip.ordered}, []
        for order in self.earlier:
            if order.status == ORDERED and order.strips and ordered.keys() >= set(order.strips):
                holders = [(ordered[key], _shared_km2(order.geometry, ordered[key])) for key in order.strips]
                pieces.append(Piece(order.geometry, order.area_km2, holders, order))
        return pieces

    def _pieces(self, outlines: list[Polygon], lot: Lot) -> list[Piece]:
        """Where the earlier plan had planned orders for the same ground in this pass, those stay as they were."""
        planned = [
            order
            for order in self.earlier
            if order.status == PLANNED
            and order.satellite == lot.seller.name
            and order.area_km2 <= (lot.seller.max_order_km2 or order.area_km2)
            and any(_is_in_window(one, order) for one in lot.footprints)
        ]
        strips = Shapes([strip.geometry for strip in lot.footprints])

        def piece(outline: Polygon, earlier: Order | None) -> Piece:
            near = [lot.footprints[at] for at in sorted({at for at, _ in strips.near(outline)})]
            return Piece(outline, area_km2(outline), _holders(outline, near), earlier)

        if planned and self._is_same(union(order.geometry for order in planned), union(outlines), lot):
            return [piece(order.geometry, order) for order in planned]
        before, pieces = Shapes([order.geometry for order in planned]), []
        for outline in outlines:
            same = next((planned[at] for at, old in before.near(outline) if self._is_same(old, outline, lot)), None)
            pieces.append(piece(same.geometry if same else outline, same))
        return pieces

    def _is_same(self, old: BaseGeometry, new: BaseGeometry, lot: Lot) -> bool:
        """Whether an old outline still lies within the pass's strips, and holds the same ground as the new one."""
        if abs(old.area - new.area) > 2 * SLACK * new.area or not padded(lot.geometry, HAIR_DEG).contains(old):
            return False
        return self.ground.area_within_km2(polygonal(old.symmetric_difference(new))) <= _SAME_GROUND * area_km2(new)


def _is_in_window(strip: Footprint, order: Order) -> bool:
    if order.scene or order.start_utc is None or order.end_utc is None:
        return False
    return order.start_utc.timestamp() <= strip.start_s <= order.end_utc.timestamp()


def _turn(lot: Lot) -> tuple[float, ...]:
    """Ground goes first to passes that are sure to be clear, then to the cheapest, and of those to the largest."""
    per_km2 = ground_price_per_km2(lot.seller)
    return lot.may_be_cloudy, per_km2, -round(sum(strip.area_km2 for strip in lot.footprints)), lot.start_s


def _holders(outline: Polygon, near: list[Footprint]) -> list[tuple[Footprint, float]]:
    """The fewest of these strips that hold it, as far as taking the largest part first finds them."""
    if len(near) == 1:
        return [(near[0], area_km2(outline))]
    holders, rest = list[tuple[Footprint, float]](), outline
    for strip, km2 in sorted(((strip, _shared_km2(outline, strip)) for strip in near), key=lambda pair: -pair[1]):
        less = polygonal(rest.difference(padded(strip.geometry, HAIR_DEG)))
        if not holders or area_km2(rest) - area_km2(less) > NOISE_KM2:
            holders.append((strip, km2))
            rest = less
    return holders


def _shared_km2(outline: Polygon, strip: Footprint) -> float:
    return max(area_km2(outline.intersection(strip.geometry)), NOISE_KM2)


def _still_held(piece: Piece) -> Polygon:
    """What a limit has cut off a re-timed strip is wanted again."""
    return polygonal(piece.outline.intersection(union(grown(one.geometry, _DRAWING_KM) for one, _ in piece.holders)))


def _is_from(piece: Piece, lot: Lot) -> bool:
    return piece.holders[0][0].id in (strip.id for strip in lot.footprints)
