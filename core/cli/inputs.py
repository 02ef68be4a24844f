"""Reads the files that the options name."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import reduce
from typing import cast

from ..campaign.brief import Brief
from ..campaign.campaign import Campaign
from ..common.monitor import Monitor
from ..errors import InputError
from ..inputs.clouds import read_cloud_file
from ..inputs.masks import read_masks
from ..inputs.orbits import Catalogue, read_orbits
from ..inputs.parsing.column_map import ColumnError, ColumnMap, parse_column_map
from ..inputs.parsing.text import file_name
from ..inputs.region import read_acquired, read_wanted
from ..inputs.regions.layer import Reading
from ..inputs.satellites import build_satellites, orbit_warnings, read_rows
from ..inputs.specs import BUFFER_KM, CLOSED_LINES, TERRAIN_UNIT
from ..inputs.statuses import read_statuses, with_statuses
from ..inputs.takes import read_takes
from ..inputs.terrain import read_terrain
from ..inputs.tracks import read_border, read_tracks
from ..model import Region
from ..outputs.continuing import read_campaign
from ..problem.mosaic import seamless
from ..satellite import Satellite
from ..settings import Settings
from .archives import read_archives
from .options import given_settings, option_value
from .terminal import progress_bar

_NOT_FLAT = (
    *("orbits", "crs", "buffer_km", "closed_lines", "priority_field", "acquired", "clouds", "terrain", "terrain_unit"),
    *("lock", "exclude", "seamless", "status", "cloud_mask", "keep_clear"),
    *("archive", "stac", "collection", "lock_scene", "exclude_scene"),
)
_QUIET_READING_S = 1.0  # most inputs are read sooner, and need no bar of their own


def read_inputs(args: Namespace) -> Brief:
    """From the options of `options.add_inputs`."""
    said, warnings = parse_column_map(args.column or ()), list(args.repeats)
    try:
        if getattr(args, "tracks", None) is not None:
            brief = _flat(args, said, warnings)
        else:
            with progress_bar(args.quiet, _QUIET_READING_S) as progress:
                brief = _on_the_globe(args, said, warnings, Monitor(progress))
    except ColumnError as error:
        raise InputError(error.advice('--column "{}"'), error.field) from None
    said.check_used()
    return replace(brief, region=replace(brief.region, warnings=(*brief.region.warnings, *warnings)))


def _needed(args: Namespace) -> dict[str, object]:
    return {"--satellites": args.satellites, "--start": args.start_utc, "--end": args.end_utc}


def _only(paths: Sequence[str] | None, flag: str) -> str | None:
    if paths and len(set(paths)) > 1:
        raise InputError(f"{flag} was given {len(paths)} times, and only one can be used.")
    return paths[0] if paths else None


def _flat(args: Namespace, said: ColumnMap, warnings: list[str]) -> Brief:
    settings = Settings(**given_settings(args))
    given = {**_needed(args), **{"--" + name.replace("_", "-"): getattr(args, name) for name in _NOT_FLAT}}
    if extra := [flag for flag, value in {**given, "--continue": args.earlier}.items() if value is not None]:
        raise InputError(f"{' and '.join(extra)} cannot be used with --tracks: flat tracks have no times or map.")
    border = read_border(args.region, said)
    tracks, remarks = read_tracks(cast(str, _only(args.tracks, "--tracks")), said)
    warnings += remarks
    return Brief(border, tracks, settings)


def _on_the_globe(args: Namespace, said: ColumnMap, warnings: list[str], monitor: Monitor) -> Brief:
    given = given_settings(args)
    alone = args.satellites is None and (args.archive or args.stac) and args.command in ("plan", "compare")
    if alone and (
        extra := [f"--{name}" for name in ("orbits", "lock", "exclude", "clouds", "terrain") if getattr(args, name)]
    ):
        raise InputError(f"{' and '.join(extra)} cannot be used without --satellites.")
    if not alone and (missing := [flag for flag, value in _needed(args).items() if value is None]):
        raise InputError(f"Give {' and '.join(missing)}. See “strip-planner {args.command} --help”.")
    settings, unit = Settings(**given), option_value(TERRAIN_UNIT, args.terrain_unit)
    if unit and args.terrain is None:
        raise InputError(f"{TERRAIN_UNIT.flag} needs --terrain.")
    if args.seamless and "target_pct" in given:
        raise InputError("--seamless sets the target to 100 %. Give either it or --target.")
    start_utc, end_utc = cast(datetime, settings.start_utc), cast(datetime, settings.end_utc)
    satellites = [] if alone else _satellites(args, start_utc + (end_utc - start_utc) / 2, said, warnings)
    if alone and (settings.start_utc or settings.end_utc):
        warnings.append(
            "--start and --end are for satellites. Scenes are limited by --archive-since and --archive-until."
        )
    if args.seamless:
        settings = seamless(settings, satellites)
    names = {satellite.name for satellite in satellites}
    locked = [take for path in args.lock or () for take in read_takes(path, names, warnings, said)]
    excluded = [
        take for path in args.exclude or () for take in read_takes(path, names, warnings, said, need_roll=False)
    ]

    others = Reading(args.crs, borrowed_crs=True, said=said, monitor=monitor.stage(0.6, 0.7, "Reading acquired ground"))
    region = _region(args, said, monitor.stage(0, 0.6, "Reading the region"))
    for path in args.acquired or ():
        region = read_acquired(region, path, others, settings.max_scene_cloud_pct)
    clouds = terrain = None
    if args.terrain:
        terrain = read_terrain(args.terrain, region, satellites, unit, monitor.stage(0.7, 0.9, "Reading the terrain"))
    if cloud_file := _only(args.clouds, "--clouds"):
        clouds = read_cloud_file(
            cloud_file, region, start_utc, end_utc, said, monitor.stage(0.9, 1, "Reading the clouds")
        )
    brief = Brief(region, satellites, settings, clouds, terrain, tuple(locked), tuple(excluded))
    campaign = _campaign(args, replace(others, monitor=Monitor()))
    archive = read_archives(args, region, settings, campaign, replace(others, monitor=monitor.stage(0.9, 1)), warnings)
    return replace(brief, archive=archive).within(
        campaign, {folder: read_campaign(folder) for folder in args.keep_clear or ()}
    )


def _region(args: Namespace, said: ColumnMap, monitor: Monitor) -> Region:
    corridors = option_value(CLOSED_LINES, args.closed_lines) == "corridor"
    reading = Reading(args.crs, corridors=corridors, attribute=args.priority_field or "", said=said, monitor=monitor)
    return read_wanted(args.region, reading, option_value(BUFFER_KM, args.buffer_km))


def _campaign(args: Namespace, reading: Reading) -> Campaign | None:
    if (earlier := _only(args.earlier, "--continue")) is None:
        if args.status or args.cloud_mask:
            flag = "--status" if args.status else "--cloud-mask"
            raise InputError(f"{flag} is about the strips of an earlier plan. Give its folder with --continue.")
        return None
    campaign = read_campaign(earlier)
    for path in args.status or ():
        campaign = with_statuses(campaign, read_statuses(path, reading.said))
    for path in args.cloud_mask or ():
        campaign = read_masks(path, campaign, reading)
    return campaign


def _satellites(args: Namespace, near_utc: datetime, said: ColumnMap, warnings: list[str]) -> list[Satellite]:
    tables = {path: read_rows(path, said) for path in args.satellites}
    catalogue = reduce(Catalogue.joined, map(read_orbits, args.orbits)) if args.orbits else None
    satellites = []
    for path, (rows, remarks) in tables.items():
        try:
            satellites += build_satellites(rows, file_name(path), catalogue, near_utc)
        except InputError as error:  # an unknown column is often the cause
            raise InputError(" ".join([str(error), *remarks]), error.field) from None
        warnings += remarks
    warnings += orbit_warnings([row for rows, _ in tables.values() for row in rows], satellites, catalogue)
    return satellites
