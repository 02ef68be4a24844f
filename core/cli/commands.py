"""The list of commands, and the exit codes.

Each command is a module with `HELP`, `add_options(parser)` and `run(args)`. So that --help is quick,
it imports whatever needs NumPy inside its functions.
"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from ..errors import Cancelled, InputError, PlannerError
from .terminal import say

BAD_INPUT = 2
INTERRUPTED = 130

_COMMANDS = ("plan", "passes", "forecast", "presets", "example", "compare", "orders")


class _Once(argparse.Action):
    """Scripts override an option by repeating it, so the last value holds; but never in silence."""

    def __call__(self, _: argparse.ArgumentParser, args: argparse.Namespace, value: Any, flag: Any = None) -> None:
        if flag and (earlier := getattr(args, self.dest)) not in (self.default, value):
            args.repeats = [*args.repeats, f"{flag} was given more than once. “{value}” was used, and not “{earlier}”."]
        setattr(args, self.dest, value)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.register("action", None, _Once)
        self.set_defaults(repeats=[])

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See “{self.prog} --help”.")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib import metadata

        plugin = Path(__file__).parents[2] / "metadata.txt"
        if plugin.exists():
            version = plugin.read_text("utf-8").partition("\nversion=")[2].split()[0]
        else:
            version = metadata.version("strip-planner")
        print(f"strip-planner {version}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="strip-planner",
        description="Plan the satellite imaging strips that cover a region.",
        epilog="To try it: strip-planner example --out example",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in _COMMANDS:
        module = import_module(f".{name}", __package__)
        # With abbreviations, a new option could break a script.
        command = commands.add_parser(name, help=module.HELP, allow_abbrev=False)
        module.add_options(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    # Starting a BLAS thread for each core costs more time than it could save here. NumPy reads this on import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # a console may lack ° or a satellite's name
    try:
        args = _parser().parse_args(argv)
        args.run(args)
    except (Cancelled, KeyboardInterrupt):
        say("strip-planner: interrupted.")
        return INTERRUPTED
    except PlannerError as error:
        say(f"strip-planner: error: {error}")
        return BAD_INPUT
    return 0
