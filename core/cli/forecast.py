"""`strip-planner forecast`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..common.monitor import Monitor
from ..errors import InputError
from ..forecast.settings import ForecastSettings
from .options import add_inputs, add_settings, given_settings, output_folder
from .terminal import interruption, muted, progress_bar, say, warn

HELP = "forecast when a region will have been seen clear of cloud"


def add_options(parser: ArgumentParser) -> None:
    add_inputs(parser, "forecast.json and late_ground.geojson")
    add_settings(parser, ForecastSettings, "simulation")


def run(args: Namespace) -> None:
    from ..forecast import wording
    from ..forecast.caveats import NO_COMPETITION
    from ..forecast.forecaster import make_forecast
    from ..forecast.stored import write_forecast
    from .inputs import read_inputs

    folder, simulation = output_folder(args), ForecastSettings(**given_settings(args, ForecastSettings))
    brief = read_inputs(args)
    try:
        with interruption() as cancelled, progress_bar(args.quiet) as progress, muted():
            result = make_forecast(brief, simulation, Monitor(progress, cancelled))
    except InputError as error:
        if error.field == "cloud_pct":
            raise InputError(f"{error} Use --cloud-pct or --clouds.", error.field) from None
        raise
    write_forecast(result, folder)
    warn(result.warnings)
    if not args.quiet:
        lines = [f"  {line.label}: {line.text} ({line.interval})" for line in wording.lines(result)[1:]]
        closing = ["In brackets: the sampling error (95%).", NO_COMPETITION, f"Written to {folder}"]
        say("\n".join([wording.verdict(result), *lines, *closing]), result=True)
