"""What a vendor bills: for each order, and so for each strip."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, Union

from shapely.geometry import Polygon

from ..model import Order, Scene
from ..satellite import Satellite
from .lots import Footprint

Seller = Union[Satellite, Scene]  # both have the same rules for orders


class Piece(NamedTuple):
    """An order before it has its number and its limits."""

    outline: Polygon
    area_km2: float
    holders: list[tuple[Footprint, float]]  # the strips that image it, each with the km² of it that it holds
    earlier: Order | None = None  # the order of an earlier plan that it is

    @property
    def satellite(self) -> Satellite:
        """Of all its strips."""
        return self.holders[0][0].satellite


class Bill(NamedTuple):
    """For one piece."""

    billed_km2: float
    by_strip: dict[int, float]  # the cost, by the ids of its strips

    @property
    def cost(self) -> float:
        """0 if the satellite has no prices."""
        return sum(self.by_strip.values())


def bills(pieces: Sequence[Piece]) -> list[Bill]:
    """One for each piece. A strip's own price, and its area if it is billed whole, are spread over its pieces."""
    held_km2: dict[int, float] = defaultdict(float)
    for piece in pieces:
        for strip, km2 in piece.holders:
            held_km2[strip.id] += km2
    return [_bill(piece, held_km2) for piece in pieces]


def ground_price_per_km2(seller: Seller) -> float:
    """What one more km² in an order adds to the bill. 0 if the strip or scene is billed whole."""
    return (seller.price_per_km2 or 0.0) if seller.bills_orders else 0.0


def ground_cost(seller: Seller, km2: float) -> float:
    """What so much ground, as an order of its own, adds to the bill of a strip that is taken anyway."""
    return ground_price_per_km2(seller) * max(km2, free_km2(seller))


def free_km2(seller: Seller) -> float:
    """The area up to which an order may grow at no cost, since its minimum charge pays for that anyway."""
    return (seller.min_order_km2 or 0.0) if seller.bills_orders else 0.0


def is_paid_anyway(satellite: Satellite) -> bool:
    """Whether a strip costs something even if no ground is ordered from it."""
    return bool(satellite.price_per_strip or (satellite.price_per_km2 and not satellite.bills_orders))


def _bill(piece: Piece, held_km2: dict[int, float]) -> Bill:
    satellite = piece.satellite
    shares = {strip.id: km2 / held_km2[strip.id] for strip, km2 in piece.holders}
    if satellite.bills_orders:
        weights, km2 = {strip.id: km2 for strip, km2 in piece.holders}, piece.area_km2
    else:
        weights = {strip.id: strip.area_km2 * shares[strip.id] for strip, _ in piece.holders}
        km2 = sum(weights.values())
    billed_km2 = max(km2, satellite.min_order_km2 or 0.0)
    per_weight = (satellite.price_per_km2 or 0.0) * billed_km2 / sum(weights.values())
    per_strip = satellite.price_per_strip or 0.0
    return Bill(billed_km2, {key: per_weight * weight + per_strip * shares[key] for key, weight in weights.items()})
