"""Reads the files that the options name."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace

from ..campaign.brief import Brief
from ..campaign.campaign import Campaign
from ..errors import InputError
from ..inputs.clouds import read_clouds
from ..inputs.masks import read_masks
from ..inputs.orbits import read_orbits
from ..inputs.parsing.text import file_name
from ..inputs.region import read_region
from ..inputs.satellites import build_satellites, orbit_warnings, read_rows
from ..inputs.specs import BUFFER_KM, TERRAIN_UNIT
from ..inputs.statuses import read_statuses
from ..inputs.takes import read_takes
from ..inputs.terrain import read_terrain
from ..inputs.tracks import read_border, read_tracks
from ..model import Region
from ..outputs.continuing import read_campaign
from ..problem.mosaic import seamless
from ..satellite import Satellite
from ..settings import Settings
from .options import given_settings, option_value

_NOT_FLAT = (
    *("orbits", "crs", "buffer_km", "priority_field", "acquired", "clouds", "terrain", "terrain_unit"),
    *("lock", "exclude", "seamless", "status", "cloud_mask", "keep_clear"),
)


def read_inputs(args: Namespace) -> Brief:
    """From the options of `options.add_inputs`."""
    given = given_settings(args)
    needed = {"--satellites": args.satellites, "--start": args.start_utc, "--end": args.end_utc}
    if getattr(args, "tracks", None) is not None:
        needed |= {"--" + name.replace("_", "-"): getattr(args, name) for name in _NOT_FLAT}
        needed["--continue"] = args.earlier
        if extra := [flag for flag, value in needed.items() if value is not None]:
            raise InputError(f"{' and '.join(extra)} cannot be used with --tracks: flat tracks have no times or map.")
        border = read_border(args.region)
        tracks, warnings = read_tracks(args.tracks)
        return Brief(_warned(border, warnings), tracks, Settings(**given))
    if missing := [flag for flag, value in needed.items() if value is None]:
        raise InputError(f"Give {' and '.join(missing)}. See “strip-planner {args.command} --help”.")

    settings, unit = Settings(**given), option_value(TERRAIN_UNIT, args.terrain_unit)
    if unit and args.terrain is None:
        raise InputError(f"{TERRAIN_UNIT.flag} needs --terrain.")
    if args.seamless and "target_pct" in given:
        raise InputError("--seamless sets the target to 100 %. Give either it or --target.")
    satellites, warnings = _satellites(args, settings)
    if args.seamless:
        settings = seamless(settings, satellites)
    names = {satellite.name for satellite in satellites}
    region = read_region(
        args.region, args.priority_field, args.acquired, args.crs, option_value(BUFFER_KM, args.buffer_km)
    )
    brief = Brief(
        _warned(region, warnings),
        satellites,
        settings,
        clouds=None if args.clouds is None else read_clouds(args.clouds),
        terrain=None if args.terrain is None else read_terrain(args.terrain, region, satellites, unit),
        locked=() if args.lock is None else read_takes(args.lock, names),
        excluded=() if args.exclude is None else read_takes(args.exclude, names, need_roll=False),
    )
    return brief.within(_campaign(args), {folder: read_campaign(folder) for folder in args.keep_clear or ()})


def _campaign(args: Namespace) -> Campaign | None:
    if args.earlier is None:
        if args.status or args.cloud_mask:
            flag = "--status" if args.status else "--cloud-mask"
            raise InputError(f"{flag} is about the strips of an earlier plan. Give its folder with --continue.")
        return None
    campaign = read_campaign(args.earlier)
    for path in args.status or ():
        campaign = read_statuses(path, campaign)
    for path in args.cloud_mask or ():
        campaign = read_masks(path, campaign, args.crs)
    return campaign


def _satellites(args: Namespace, settings: Settings) -> tuple[Sequence[Satellite], list[str]]:
    rows, warnings = read_rows(args.satellites)
    catalogue = None if args.orbits is None else read_orbits(args.orbits)
    start, end = settings.start_utc, settings.end_utc
    middle = start + (end - start) / 2 if start and end else None
    try:
        satellites = build_satellites(rows, file_name(args.satellites), catalogue, middle)
    except InputError as error:
        # An unknown column is often the cause.
        raise InputError(" ".join([str(error), *warnings]), error.field) from None
    return satellites, warnings + orbit_warnings(rows, satellites, catalogue)


def _warned(region: Region, warnings: list[str]) -> Region:
    return replace(region, warnings=(*region.warnings, *warnings))
