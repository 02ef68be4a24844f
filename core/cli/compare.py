"""`strip-planner compare`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from ..common.monitor import Monitor
from ..errors import Cancelled
from .options import add_inputs, output_folder
from .plan import keep_orders
from .terminal import interruption, muted, progress_bar, say, warn

if TYPE_CHECKING:
    from ..model import GoalComparison
    from ..outputs.comparison import GoalRow

HELP = "plan for every goal, and show the plans side by side"


def add_options(parser: ArgumentParser) -> None:
    parser.description = "It takes the inputs of “plan”, and plans for every goal that applies to them."
    add_inputs(parser, "goals.csv, and a plan's folder for each goal", tracks=True)


def run(args: Namespace) -> None:
    from ..planner import make_comparison
    from .inputs import read_inputs

    folder, brief = output_folder(args), read_inputs(args)
    if args.goal is not None:
        warn(["--goal was not used: “compare” plans for every goal."])
    try:
        with interruption() as cancelled, progress_bar(args.quiet) as progress, muted():
            comparison = make_comparison(brief, Monitor(progress, cancelled))
    except Cancelled as stop:
        if stop.comparison is not None:
            say("Saving the best plans so far. Press Ctrl-C again to skip that.")
            _write(stop.comparison(), folder / "interrupted", args.quiet)
        raise
    _write(comparison, folder, args.quiet)


def _write(comparison: GoalComparison, folder: Path, quiet: bool) -> None:
    from ..outputs.comparison import TABLE_FILE, best_note, goal_rows, write_comparison

    kept = [warning for goal, plan in comparison.plans.items() for warning in keep_orders(folder / goal, plan)]
    write_comparison(comparison, folder)
    warn([*_warnings(comparison, folder), *kept])
    if not quiet:
        rows = goal_rows(comparison)
        notes = [f"* {note}"] if (note := best_note(rows)) else []
        written = f"Written to {folder}: {TABLE_FILE}, and each plan in the folder named after its goal."
        say("\n".join([*_table(rows), *notes, written]), result=True)


def _warnings(comparison: GoalComparison, folder: Path) -> list[str]:
    from ..outputs.comparison import left_out_by_reason, plan_warnings, shared_caveat, shared_warnings
    from ..outputs.continuing import SUMMARY

    shared, caveat = shared_warnings(comparison), shared_caveat(comparison)
    each = [(goal, text) for goal, plan in comparison.plans.items() for text in plan_warnings(plan)]
    return [
        *([caveat] if caveat else []),
        *shared,
        *(f"{goal}: {text}" for goal, text in each if text not in shared),
        *(f"Left out: {', '.join(goals)}. {reason}" for reason, goals in left_out_by_reason(comparison).items()),
        *(
            f"{folder / goal} holds an earlier plan, which is no part of this comparison."
            for goal in comparison.left_out
            if (folder / goal / SUMMARY).exists()
        ),
    ]


def _table(rows: list[GoalRow]) -> list[str]:
    """Figures end under their headings, with the mark of the best after them."""
    lines = [["Goal", *(f"{score.measure.label} " for score in rows[0].scores), "Target", ""]]
    for row in rows:
        figures = (score.text + ("*" if score.best else " ") for score in row.scores)
        target = "met" if row.plan.target_met else "not met"
        lines.append([row.goal, *figures, target, row.same_as and f"same plan as {row.same_as}"])
    widths = [max(map(len, column)) for column in zip(*lines)]
    sides = ["<", *">" * len(rows[0].scores), "<", "<"]
    return [
        "  ".join(f"{text:{side}{width}}" for text, side, width in zip(line, sides, widths)).rstrip() for line in lines
    ]
