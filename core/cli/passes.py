"""`strip-planner passes`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..common.monitor import Monitor
from .options import add_inputs, output_folder
from .terminal import interruption, progress_bar, say, warn

HELP = "list every pass that can see a region"


def add_options(parser: ArgumentParser) -> None:
    parser.description = "It takes the inputs of “plan”. Those that only steer the choice of strips change nothing."
    add_inputs(parser, "passes.csv and passes.geojson")


def run(args: Namespace) -> None:
    from ..passes.files import write_passes
    from ..passes.survey import make_survey
    from .inputs import read_inputs

    folder, brief = output_folder(args), read_inputs(args)
    with interruption() as cancelled, progress_bar(args.quiet) as progress:
        survey = make_survey(brief, Monitor(progress, cancelled))
    write_passes(survey, folder)
    warn(survey.warnings)
    if not args.quiet:
        satellites = len({item.satellite for item in survey.passes})
        say(f"Passes: {len(survey.passes)}. Satellites with a pass: {satellites}. Written to {folder}", result=True)
