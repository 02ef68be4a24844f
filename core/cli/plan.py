"""`strip-planner plan`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from ..common.monitor import Monitor
from ..errors import Cancelled
from .options import add_inputs, output_folder
from .terminal import interruption, muted, progress_bar, say, warn

if TYPE_CHECKING:
    from ..campaign.brief import Brief
    from ..model import Plan

HELP = "plan the coverage of a region"
FILES = "strips.geojson, schedule.csv, orders.geojson, scenes.geojson, summary.json and the campaign's history"


def add_options(parser: ArgumentParser) -> None:
    add_inputs(parser, FILES, tracks=True)


def run(args: Namespace) -> None:
    from .inputs import read_inputs

    folder = output_folder(args)
    plan_into(folder, read_inputs(args), args.quiet)


def plan_into(folder: Path, brief: Brief, quiet: bool) -> None:
    """Plan, and write the files. Ctrl-C saves the best plan so far beside them."""
    from ..outputs.files import stale_files
    from ..planner import make_plan

    stale_files(folder, brief.archive is not None)  # to fail before the work rather than after it
    try:
        with interruption() as cancelled, progress_bar(quiet) as progress, muted():
            result = make_plan(brief, Monitor(progress, cancelled))
    except Cancelled as stop:
        if stop.best is not None:
            say("Saving the best plan so far. Press Ctrl-C again to skip that.")
            _write(stop.best(), folder / "interrupted", quiet)
        raise
    _write(result, folder, quiet)


def keep_orders(folder: Path, result: Plan) -> list[str]:
    """Set aside any orders and results that writing this plan there would lose. Returns a warning if there were any."""
    from ..outputs.continuing import set_aside

    kept = set_aside(folder, result)
    return [f"The orders and results that {folder} held are kept in {kept}."] if kept else []


def _write(result: Plan, folder: Path, quiet: bool) -> None:
    from ..outputs.files import write_plan

    kept = keep_orders(folder, result)
    write_plan(result, folder)
    warn([*result.warnings, *kept])
    if not quiet:
        for sentence in result.lineage.changes:
            if sentence not in result.warnings:
                say(sentence, result=True)
        say(f"{_outcome(result)} Written to {folder}", result=True)


def _with_scenes(result: Plan) -> str:
    from ..outputs.figures import headline
    from ..outputs.verdict import optimality, verdict

    figures = (f"{figure.label}: {figure.text}." for figure in headline(result))
    return " ".join(filter(None, [*figures, f"Orders: {len(result.orders)}.", verdict(result), optimality(result)]))


def _outcome(result: Plan) -> str:
    from ..outputs.figures import progress_figures
    from ..outputs.texts import angle_text, ceiling_text, coverage_text, resolution_text

    if result.archive is not None:
        return _with_scenes(result)
    rates, count = result.rates, f"{len(result.strips)}"
    if bound := result.strips_lower_bound:
        proven = result.target_met and bound >= len(result.strips)
        count += " (no plan has fewer)" if proven else f" (no plan meets the target with fewer than {bound})"
    remarks = [
        ("{} with the acquired ground", coverage_text, None if result.history else rates.total_coverage),
        ("{} expected clear", coverage_text, rates.expected_clear_coverage),
        ("no plan within the limit covers more than {}", ceiling_text, result.coverage_upper_bound),
    ]
    remark = "; ".join(text.format(rounded(share)) for text, rounded, share in remarks if share is not None)
    size_m, angle_deg = result.worst_resolution_m, result.worst_off_nadir_deg
    figures = {
        "Strips": count,
        "Passes": len(result.passes),
        "Passes used": result.passes_used,
        "Coverage of the rest" if result.history else "Coverage": coverage_text(rates.area_coverage)
        + (remark and f" ({remark})"),
        **{figure.label: figure.text for figure in progress_figures(result)},
        "Overlap": f"{rates.overlap_rate:.1%}",
        "Finish": result.finish_utc and f"{result.finish_utc:%Y-%m-%d %H:%M} UTC",
        "Imagery": f"{result.imagery_km2:,.0f} km²",
        "Orders": len(result.orders) or None,
        "Cost": None if result.cost is None else f"{result.cost:,.2f}",
        "Worst resolution": None if size_m is None else resolution_text(size_m),
        "Worst off-nadir angle": None if angle_deg is None else angle_text(angle_deg),
    }
    return " ".join(f"{name}: {value}." for name, value in figures.items() if value is not None)
