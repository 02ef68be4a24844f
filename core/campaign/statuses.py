"""How the statuses of strips and of their orders follow each other.

A strip may serve several orders, and an order may need several strips. The ground that one strip and one order share
has the lower of their two statuses, and each strip or order has the highest status of its ground.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..model import CLEAR, CLOUDY, MISSED, ORDERED, PLANNED, Order, Strip

_RANK = (MISSED, PLANNED, ORDERED, CLOUDY, CLEAR).index


def shared_status(strip: Strip, order: Order) -> str:
    """Of the ground that an order asks of a strip."""
    return min(strip.status, order.status, key=_RANK)


def orders_after(strips: Sequence[Strip], orders: Sequence[Order], statuses: Mapping[int, str]) -> tuple[Order, ...]:
    """The orders, once strips get these statuses by id. An order that lagged behind its strip stays behind."""
    by_id, changed = {strip.id: strip for strip in strips}, []
    for order in orders:
        own = [by_id[key] for key in order.strips if key in by_id]
        if any(strip.id in statuses for strip in own):
            shared = (_moved(shared_status(strip, order), strip.status, statuses.get(strip.id)) for strip in own)
            order = replace(order, status=max(shared, key=_RANK))
        changed.append(order)
    return tuple(changed)


def strips_after(strips: Sequence[Strip], orders: Sequence[Order], statuses: Mapping[str, str]) -> dict[int, str]:
    """By id, the statuses of the strips that serve these orders, once those get these statuses by id."""
    by_id, shared = {strip.id: strip for strip in strips}, defaultdict(list)
    for order in orders:
        for strip in (by_id[key] for key in order.strips if key in by_id):
            shared[strip.id].append(_moved(shared_status(strip, order), order.status, statuses.get(order.id)))
    touched = {key for order in orders if order.id in statuses for key in order.strips}
    return {key: max(own, key=_RANK) for key, own in shared.items() if key in touched}


def _moved(shared: str, old: str, new: str | None) -> str:
    if new is None:
        return shared
    return new if shared == old else min(shared, new, key=_RANK)
