"""Sharing the wanted ground out among passes or scenes, as the outlines of orders."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.prepared import prep

from ..common.geometry import area_km2, polygonal, polygons, union
from ..common.monitor import Monitor
from ..ground.exact import Ground, Shapes
from ..model import Region
from .billing import Seller, free_km2, ground_cost, ground_price_per_km2
from .joining import joined
from .shaping import HAIR_DEG, filled, generalised, grown, largest, mean_width_km, padded, without_hairs
from .splitting import NOISE_KM2, split

LEAST_WIDTH_KM = 0.5  # of an order, unless the region itself is thinner
_SCRAP = 0.25  # of what may be left out of a feature: the most that one scrap may take of it


class Supply(Protocol):
    """What ground can be ordered from: the strips of one pass, or one scene."""

    @property
    def seller(self) -> Seller: ...

    @property
    def geometry(self) -> BaseGeometry: ...

    @property
    def may_be_cloudy(self) -> bool: ...


class Sharing:
    """Each supply in turn takes the ground that is left. Scraps may stay unordered: `spare_share` of a feature."""

    def __init__(self, ground: Ground, region: Region, sidelap_km: float, spare_share: float, monitor: Monitor) -> None:
        self._ground, self._sidelap_km, self._monitor = ground, sidelap_km, monitor
        self._taken, self._scraps = Shapes([]), list[Polygon]()
        self._acquired = Shapes([region.acquired] if sidelap_km and region.acquired is not None else [])
        self._width_km = min(LEAST_WIDTH_KM, ground.area_km2 / ground.perimeter_km)
        features = [area.geometry for area in region.areas if area.priority > 0]
        self._features, self._feature_areas = Shapes(features), [feature.area for feature in features]
        left = min(sum(tile.geometry.area for tile in ground.tiles) / sum(self._feature_areas), 1.0)
        self._spare_share, self._dropped = spare_share * left, [0.0] * len(features)

    def take(self, shapes: Sequence[BaseGeometry]) -> None:
        """No later pass orders this ground."""
        self._taken.extend(shapes)

    def outlines(self, supply: Supply, later: Sequence[Supply], placed: Sequence[Polygon]) -> list[Polygon]:
        """Of a pass's orders, as they will be written, beside those that are `placed` already.

        It leaves to the `later` passes what they hold more cheaply.
        """
        room = union(self._taken.subtract_from(part) for part in polygons(supply.geometry))
        room = without_hairs(room.difference(union(placed)) if placed else room)
        wanted = [] if self._ground.finished else self._ground.within(room)
        rivals = [] if supply.may_be_cloudy else [(other, prep(other.geometry)) for other in later]
        wanted = [
            part
            for part in wanted
            if area_km2(part) > NOISE_KM2
            and not any(held.contains(part) and self._is_better(other, supply, part) for other, held in rivals)
        ]
        pieces = self._pieces(wanted, room, supply)
        outlines = [outline for piece in pieces for outline in self._finished(self._overlapping(piece, supply), supply)]
        if not supply.may_be_cloudy:
            self.take(pieces if self._sidelap_km else outlines)
        return outlines

    def regardless(self, supply: Supply) -> list[Polygon]:
        """For strips that are paid for and got no ground: what they hold of the region, or else all that they image."""
        wanted = [part for part in self._ground.within(supply.geometry) if area_km2(part) > self._width_km**2]
        piece = generalised(largest(wanted)).intersection(supply.geometry) if wanted else supply.geometry
        return self._finished(largest([piece]), supply)

    def unordered_km2(self) -> float:
        """Of the scraps that no pass has taken."""
        return area_km2(union(self._taken.subtract_from(scrap) for scrap in self._scraps))

    def _is_better(self, other: Supply, supply: Supply, part: Polygon) -> bool:
        """Whether another pass that holds a part bills less for it, or the same within an order that it has anyway."""
        km2 = area_km2(part)
        here = ground_cost(supply.seller, km2)
        if ground_cost(other.seller, km2) < here:
            return True
        if ground_price_per_km2(other.seller) * km2 > here:
            return False
        rim = polygonal(padded(part, 4 * HAIR_DEG).intersection(other.geometry).difference(supply.geometry))
        return any(self._taken.subtract_from(beside).area > 0 for beside in self._ground.within(rim))

    def _pieces(self, wanted: list[Polygon], room: BaseGeometry, supply: Supply) -> list[Polygon]:
        """The wanted ground in few and plain polygons, within the room."""
        inside, least_km2 = prep(room), free_km2(supply.seller)

        def clipped(shape: Polygon) -> Polygon:
            self._monitor.check()
            return shape if inside.contains(shape) else largest([shape.intersection(room)])

        pieces = polygons(union(clipped(generalised(filled(part, least_km2))) for part in wanted))
        pieces = joined(pieces, room, supply.seller, self._width_km, self._monitor)
        pieces = [clipped(filled(piece, least_km2)) if piece.interiors else piece for piece in pieces]
        # An island may lie in a hole that is now filled.
        pieces = sorted(polygons(union(pieces)), key=lambda piece: piece.area)
        return [piece for piece in pieces if not self._drops(piece)][::-1]

    def _drops(self, piece: Polygon) -> bool:
        """Leave a piece out if every feature that it is part of can spare it."""
        spares = {number: self._spare_share * self._feature_areas[number] for number, _ in self._features.near(piece)}
        if any(piece.area > min(_SCRAP * spare, spare - self._dropped[number]) for number, spare in spares.items()):
            return False
        for number in spares:
            self._dropped[number] += piece.area
        self._scraps += self._ground.within(piece)
        return True

    def _overlapping(self, piece: Polygon, supply: Supply) -> Polygon:
        """Reaching into the earlier orders and the acquired ground beside it, by the sidelap."""
        if not self._sidelap_km:
            return piece
        reach = polygonal(grown(piece, self._sidelap_km).intersection(supply.geometry))
        if not (beside := [*self._taken.within(reach), *self._acquired.within(reach)]):
            return piece
        return filled(_part_with(piece, padded(union([piece, *beside]), HAIR_DEG).intersection(reach)), 0.0)

    def _finished(self, piece: Polygon, supply: Supply) -> list[Polygon]:
        """Split to keep the limits. A sliver is widened, even over ground that other orders hold."""
        most_km2, outlines = supply.seller.max_order_km2, list[Polygon]()
        for part in split(piece, most_km2):
            self._monitor.check()
            if mean_width_km(part) < self._width_km:
                outlines += split(_part_with(part, grown(part, self._width_km).intersection(supply.geometry)), most_km2)
            else:
                outlines.append(part)
        return outlines


def _part_with(piece: Polygon, wider: BaseGeometry) -> Polygon:
    """The one polygon of a wider shape that holds the piece."""
    return max(polygons(wider), key=lambda part: part.intersection(piece).area, default=piece)
