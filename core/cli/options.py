"""The options that the commands share."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from ..common.specs import Spec, specs
from ..errors import InputError
from ..inputs.parsing.quantities import parse_number
from ..inputs.parsing.text import parse_time
from ..inputs.specs import BUFFER_KM, CLOSED_LINES, COLUMNS_HELP, TERRAIN_UNIT
from ..settings import Settings

USAGE = "%(prog)s REGION --satellites TABLE [--orbits FILE] --start TIME --end TIME --out DIR [options]"

TOKEN_VARIABLE = "STRIP_PLANNER_STAC_TOKEN"  # nosec B105

_OTHER_USAGES = (
    "%(prog)s REGION --archive FILE --out DIR [options]",
    "%(prog)s BORDER --tracks TRACKS --out DIR [options]",
)
_METAVARS = {"%": "PCT", "°": "DEG", "": "N"}


def add_inputs(parser: ArgumentParser, files: str, *, tracks: bool = False) -> None:
    """All that `inputs.read_inputs` reads, and the output folder for `files`."""
    parser.usage = "\n       ".join([USAGE, *(_OTHER_USAGES if tracks else ())])
    parser.epilog = (
        "Times are ISO 8601, and UTC unless they give an offset. "
        "Repeat an option for more satellites, orbits, acquired ground, archives, tiles, locks, statuses or masks, "
        "and for more columns."
    )
    add = parser.add_argument_group("inputs").add_argument
    add(
        "region",
        metavar="REGION",
        help="GeoJSON, WKT, GeoPackage, Shapefile, KML, a table of sites or another vector file.",
    )
    several = partial(add, action="append")
    several("--satellites", metavar="TABLE", help="CSV or workbook with one row for each satellite.")
    several("--orbits", metavar="FILE", help="TLE or OMM file in which satellites are looked up by norad_id or name.")
    if tracks:
        several(
            "--tracks", metavar="TRACKS", help="CSV of straight tracks, for the flat model. REGION is a CSV of x, y."
        )
    add("--crs", help="Coordinate system of a region or acquired file that states none, such as EPSG:32648.")
    for spec in (BUFFER_KM, CLOSED_LINES):
        add(spec.flag, metavar=_metavar(spec), help=_help(spec))
    add("--priority-field", metavar="NAME", help="Attribute of the region that weights its ground.")
    several("--acquired", metavar="FILE", help="Polygons already imaged: left out, and counted towards the target.")
    several(
        "--clouds", metavar="FILE", help="Table of time_utc, lon, lat and cloud_pct on a regular grid, or a raster."
    )
    several(
        "--terrain", metavar="FILE", help="Raster of heights, or one tile of it. All but ASCII grids need rasterio."
    )
    add(TERRAIN_UNIT.flag, metavar=_metavar(TERRAIN_UNIT), help=_help(TERRAIN_UNIT))
    several("--lock", metavar="FILE", help="Table of strips that the plan must keep, such as rows of a schedule.csv.")
    several("--exclude", metavar="FILE", help="Table of strips whose passes may not be used, in the same form.")
    several("--column", metavar="HEADER=COLUMN", help=COLUMNS_HELP)
    several = partial(parser.add_argument_group("archive").add_argument, action="append")
    several("--archive", metavar="FILE", help="Footprints of scenes to choose from: STAC items or any vector file.")
    several(
        "--stac",
        metavar="URL",
        help="Search this STAC API for scenes, or earth-search, planetary-computer or copernicus-data-space. "
        f"A token in {TOKEN_VARIABLE} is sent to it.",
    )
    several("--collection", metavar="NAME", help="A collection of the STAC API to search.")
    several("--lock-scene", metavar="ID", help="A scene that the plan must use.")
    several("--exclude-scene", metavar="ID", help="A scene that the plan may not use.")
    add = parser.add_argument_group("campaign").add_argument
    add(
        "--continue",
        metavar="DIR",
        dest="earlier",
        action="append",
        help="An earlier --out, whose campaign goes on from --start.",
    )
    add("--status", metavar="FILE", action="append", help="Table of id and status, such as an edited schedule.csv.")
    add("--cloud-mask", metavar="FILE", action="append", help="Polygons that were hidden in the clear strips.")
    add("--keep-clear", metavar="DIR", action="append", help="Another plan's --out: leave its orders' passes alone.")
    add_output(parser, files)
    seamless = "Leave no cracks: a target of 100 %%, and a sidelap that suits the narrowest swath."
    add_settings(parser).add_argument("--seamless", action="store_true", default=None, help=seamless)


def add_output(parser: ArgumentParser, files: str) -> None:
    add = parser.add_argument_group("output").add_argument
    add("--out", metavar="DIR", required=True, help=f"Folder for {files}.")
    add("--quiet", action="store_true", help="Show only warnings and errors.")


def add_settings(parser: ArgumentParser, cls: type = Settings, title: str = "settings") -> Any:
    """An option for each specified field of a dataclass. Returns their group."""
    group = parser.add_argument_group(title)
    for name, spec in specs(cls).items():
        group.add_argument(spec.flag, dest=name, metavar=_metavar(spec), help=_help(spec))
    return group


def given_settings(args: Namespace, cls: type = Settings) -> dict[str, Any]:
    """The fields of `add_settings` that were given, each checked."""
    given = {}
    for name, spec in specs(cls).items():
        if (text := getattr(args, name)) is not None:
            given[name] = option_value(spec, text)
    return given


def option_value(spec: Spec, text: str | None) -> Any:
    if text is None:
        return None
    try:
        value = _value(spec, text)
    except InputError as error:
        raise InputError(f"{spec.flag}: {error}") from None
    spec.check(spec.flag, value)
    return value


def output_folder(args: Namespace) -> Path:
    """Fails before the work rather than after it."""
    folder = Path(args.out)
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.exists(path))
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise InputError(f"--out: {existing} is not a folder that can be written to.")
    return folder


def _metavar(spec: Spec) -> str:
    if spec.choices:
        return "|".join(spec.choices)
    return "TIME" if spec.kind is datetime else _METAVARS.get(spec.unit, spec.unit.upper())


def _help(spec: Spec) -> str:
    default = f"{spec.default:g}" if isinstance(spec.default, float) else spec.default
    return (spec.help if default is None else f"{spec.help} Default: {default}.").replace("%", "%%")


def _value(spec: Spec, text: str) -> Any:
    if spec.kind is datetime:
        return parse_time(text)
    if spec.kind is str:
        return text.strip().lower()
    number = parse_number(text.removesuffix(spec.unit))
    return int(number) if spec.kind is int and number.is_integer() else number
