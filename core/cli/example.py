"""`strip-planner example`."""

from __future__ import annotations

import json
import shlex
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from ..common.replacing import replacing
from ..common.specs import specs
from ..inputs.parsing.text import format_time
from ..settings import Settings
from .options import add_output, add_settings, given_settings, output_folder
from .plan import FILES, plan_into
from .terminal import say, warn

HELP = "plan an example, and write its input files to start from"
NAMES = ("sichuan", "city", "archive")  # of inputs.example.EXAMPLES, which loads NumPy
_ARCHIVE = "made_up_scenes.geojson"


def add_options(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [NAME] --out DIR [options]"
    which = "sichuan (the default): a province with ten satellites. city: a city in one agile pass."
    which += " archive: that city from made-up scenes and new images."
    parser.add_argument("name", metavar="NAME", nargs="?", choices=NAMES, default=NAMES[0], help=which)
    add_output(parser, FILES)
    add_settings(parser)


def run(args: Namespace) -> None:
    from shapely.geometry import shape

    from ..campaign.brief import Brief
    from ..common.monitor import Monitor
    from ..inputs.archive import build_archive, parts_of
    from ..inputs.example import EXAMPLES
    from ..inputs.parsing.column_map import ColumnMap
    from ..inputs.region import build_region
    from ..inputs.satellites import build_satellites, rows_to_csv
    from ..outputs.geojson import feature_collection

    example = EXAMPLES[args.name]
    settings, given = example.settings, given_settings(args)
    if "start_utc" in given and settings.start_utc and settings.end_utc:
        given = {"end_utc": given["start_utc"] + (settings.end_utc - settings.start_utc), **given}
    settings = replace(settings, **given)
    folder, rows, name = output_folder(args), example.rows(), example.place
    outline = {"type": "Polygon", "coordinates": [example.outline]}
    brief = Brief(build_region([(name, shape(outline), 1)]), build_satellites(rows, "example"), settings)
    if scenes := example.scenes():
        brief = replace(brief, archive=build_archive(parts_of(scenes), _ARCHIVE, ColumnMap(), Monitor()))
    warn(args.repeats)
    plan_into(folder, brief, args.quiet)

    feature = {"type": "Feature", "properties": {"name": name}, "geometry": outline}
    region, table = folder / "region.geojson", folder / "satellites.csv"
    _offer(region, json.dumps({"type": "FeatureCollection", "features": [feature]}) + "\n")
    _offer(table, rows_to_csv(rows))
    inputs = [str(region), "--satellites", str(table)]
    if scenes:
        _offer(folder / _ARCHIVE, feature_collection((scene.fields, scene.geometry) for scene in scenes))
        inputs += ["--archive", str(folder / _ARCHIVE)]
    if not args.quiet:
        words = ["strip-planner", "plan", *inputs, *_flags(settings), "--out", args.out]
        say(f"To make it your own, edit the input files and run:\n  {shlex.join(words)}", result=True)


def _offer(path: Path, text: str) -> None:
    """The user may have edited an earlier copy."""
    if not path.exists():
        with replacing(path) as temporary:
            temporary.write_bytes(text.encode())
    elif not path.is_file() or path.read_bytes() != text.encode():
        warn([f"{path} is not the example's file. It was neither used nor replaced."])


def _flags(settings: Settings) -> list[str]:
    words = []
    for field, spec in specs(Settings).items():
        if (value := getattr(settings, field)) != spec.default:
            words += [spec.flag, format_time(value).replace(".000", "") if isinstance(value, datetime) else str(value)]
    return words
