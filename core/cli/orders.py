"""`strip-planner orders`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..errors import InputError
from .terminal import say, warn

HELP = "export a plan's orders for a vendor"


def add_options(parser: ArgumentParser) -> None:
    parser.description = "Write a plan's orders as GeoJSON, KML or a zipped Shapefile, with a sheet that lists them."
    add = parser.add_argument
    add("plan", metavar="DIR", help="The --out of a plan.")
    add("--out", metavar="FILE", required=True, help="Its ending chooses the format: .geojson, .kml or .zip.")
    add("--id", metavar="ID", action="append", help="Only this order, such as ORD-3. Repeat it for more.")
    add("--not-ordered", action="store_true", help="Only the orders that are not yet marked ordered.")
    add("--file-each", action="store_true", help="One file for each order, with its id after the name.")
    add("--mark-ordered", action="store_true", help="Mark the exported orders, and their strips, ordered in DIR.")
    add("--quiet", action="store_true", help="Show only warnings and errors.")


def run(args: Namespace) -> None:
    from ..campaign.campaign import order_list
    from ..common.replacing import write_all
    from ..inputs.statuses import parse_order_id
    from ..model import ORDERED, PLANNED
    from ..outputs.continuing import SCENES, STRIPS, read_campaign, read_orders
    from ..outputs.files import OPTIONAL_FILES
    from ..outputs.marking import marked_files
    from ..outputs.orders import export_warnings, order_files

    folder, path = Path(args.plan), Path(args.out)
    if path.name in (*OPTIONAL_FILES, STRIPS, SCENES) and path.parent.resolve() == folder.resolve():
        raise InputError(f"--out: {path} is one of the plan's own files. Choose another name.")
    campaign, orders = read_campaign(folder), read_orders(folder)
    if args.id:
        named = {campaign.order(parse_order_id(text)).id for text in args.id}
        orders = [order for order in campaign.orders if order.id in named]
    orders = [order for order in orders if order.status == PLANNED or not args.not_ordered]
    files = order_files(orders, path, args.file_each)
    written = f"Written to {path.parent / (f'{path.stem}_*' if args.file_each else path.name)}"
    told = [f"{order_list(orders)}. {written}, with the sheet {list(files)[-1].name}."]
    if args.mark_ordered:
        campaign = campaign.with_statuses({order.id: ORDERED for order in orders if order.status == PLANNED})
        files |= marked_files(folder, campaign)
        told += campaign.lineage.changes
    write_all(files)
    warn([*args.repeats, *export_warnings(orders)])
    if not args.quiet:
        say(" ".join(told), result=True)
