"""Reads the archives that the options name, and searches the STAC API."""

from __future__ import annotations

import os
from argparse import Namespace
from dataclasses import replace

from ..campaign.campaign import Campaign
from ..errors import InputError
from ..inputs.archive import archive_found, joined, read_scenes
from ..inputs.catalogues import stac
from ..inputs.catalogues.connection import Connection, Server
from ..inputs.catalogues.http import send
from ..inputs.parsing.column_map import ColumnMap
from ..inputs.regions.layer import Reading
from ..model import Archive, Region
from ..settings import Settings
from .options import TOKEN_VARIABLE


def read_archives(
    args: Namespace,
    region: Region,
    settings: Settings,
    campaign: Campaign | None,
    reading: Reading,
    warnings: list[str],
) -> Archive | None:
    """None if the options say nothing of scenes."""
    if args.collection and not args.stac:
        raise InputError("--collection needs --stac.")
    if len(set(args.stac or ())) > 1:
        raise InputError(f"--stac was given {len(args.stac)} times, and only one can be used.")
    earlier, locked, excluded = campaign and campaign.archive, args.lock_scene or (), args.exclude_scene or ()
    if not (args.archive or args.stac or earlier):
        limits = settings.archive_since_utc, settings.archive_until_utc, settings.max_scene_span_days
        if locked or excluded or any(limits):
            raise InputError("The options on archive scenes need --archive or --stac.")
        return None
    if args.command == "passes":
        warnings.append("The archive was not used: scenes change no pass.")
        return None
    stage = replace(reading, monitor=reading.monitor.stage(0, 0.2 if args.stac else 1, "Reading the scenes"))
    archives = [read_scenes(path, stage) for path in args.archive or ()]
    if args.stac:
        url, usual = stac.named_server(args.stac[0])
        token = os.environ.get(TOKEN_VARIABLE, "").strip()
        connection = Connection(Server(url, {"Authorization": f"Bearer {token}"} if token else {}), send)
        collections = args.collection or ([usual] if usual else [])
        found = stac.search(connection, collections, region, settings, reading.monitor.stage(0.2, 0.9))
        archives.append(archive_found(found, reading.said or ColumnMap(), reading.monitor.stage(0.9, 1)))
    archive = joined(archives)
    known = {scene.id for one in (archive, earlier or archive) for scene in one.scenes}
    if unknown := [key for key in excluded if key not in known]:
        raise InputError(f"--exclude-scene: no scene has the id “{unknown[0]}”.")
    return replace(archive, locked=tuple(locked), excluded=tuple(excluded))
