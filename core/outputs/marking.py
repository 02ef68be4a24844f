"""Marking orders as ordered in a folder that the command wrote, without planning again."""

from __future__ import annotations

import csv
import io
from dataclasses import replace
from pathlib import Path

from ..campaign.campaign import Campaign
from ..inputs.parsing.sheets import csv_bytes
from ..inputs.parsing.text import read_text
from ..model import ORDERED, PLANNED
from .continuing import CAMPAIGN, ORDER_SHEET, ORDERS, SCHEDULE, STAC, STRIPS, campaign_json, read_orders, reading
from .geojson import collection_text
from .orders import orders_csv, orders_geojson
from .stac import status_description


def marked_files(folder: Path, campaign: Campaign) -> dict[Path, bytes]:
    """The folder's files that hold a status, with those of its own campaign as that is now."""
    ahead = {order.number for order in read_orders(folder)}
    orders = [order for order in campaign.orders if order.number in ahead]
    ordered = {strip.id for strip in campaign.strips if strip.status == ORDERED}
    lineage = replace(campaign.lineage, orders=tuple(sorted({*campaign.lineage.orders, *ordered})))
    past = [order for order in campaign.orders if order.number not in ahead]
    files = {
        ORDERS: orders_geojson(orders).encode(),
        ORDER_SHEET: csv_bytes(orders_csv(orders)),
        CAMPAIGN: campaign_json(replace(campaign, lineage=lineage), past).encode(),
        STRIPS: _marked_features(folder / STRIPS, ordered),
    }
    if (folder / STAC).is_file():
        files[STAC] = _marked_features(folder / STAC, ordered, "plan:")
    if schedule := _marked_rows(folder / SCHEDULE, ordered):
        files[SCHEDULE] = schedule
    return {folder / name: content for name, content in files.items()}


def _marked_features(path: Path, ordered: set[int], prefix: str = "") -> bytes:
    with reading(path) as collection:
        for properties in (item["properties"] for item in collection["features"]):
            if properties[f"{prefix}id"] in ordered:
                properties[f"{prefix}status"] = ORDERED
                if properties.get("description") == status_description(PLANNED):
                    properties["description"] = status_description(ORDERED)
        return collection_text(collection["features"]).encode()


def _marked_rows(path: Path, ordered: set[int]) -> bytes | None:
    """Only rows that still say planned change. A schedule that is gone, or in another form, is left alone."""
    rows = list(csv.reader(io.StringIO(read_text(path)))) if path.is_file() else []
    header = rows[0] if rows else []
    if not {"id", "status"} <= set(header):
        return None
    key, status, ids = header.index("id"), header.index("status"), set(map(str, ordered))
    for row in rows:
        if len(row) == len(header) and row[key] in ids and row[status] == PLANNED:
            row[status] = ORDERED
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return csv_bytes(text.getvalue())
