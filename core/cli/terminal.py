"""The command's messages, its progress bar and its handling of Ctrl-C."""

from __future__ import annotations

import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Callable

_BAR_WIDTH = 24
_STDOUT = 1


def say(text: str, *, result: bool = False, end: str = "\n") -> None:
    """To standard error, or a result to standard output. A reader that has gone away must not cost the plan."""
    stream = sys.stdout if result else sys.stderr
    try:
        print(text, end=end, file=stream, flush=True)
    except BrokenPipeError:
        with open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(f"warning: {warning}")


@contextmanager
def progress_bar(quiet: bool, after_s: float = 0) -> Iterator[Callable[[float, str], None] | None]:
    """On standard error: redrawn in place on a terminal, and in a log a line for each fifth, or every ten seconds.

    It stays hidden for the first `after_s`.
    """
    live = sys.stderr.isatty()
    columns = shutil.get_terminal_size().columns - 1
    began_s = time.monotonic()
    shown: tuple[int, object] = (0, 0)

    def show(fraction: float, label: str) -> None:
        nonlocal shown
        spent_s = time.monotonic() - began_s
        state = (int(spent_s * 10), label) if live else (int(spent_s / 10), int(fraction * 5))
        if state != shown and spent_s >= after_s:
            shown = state
            line = f"[{'#' * int(fraction * _BAR_WIDTH):-<{_BAR_WIDTH}}] {int(fraction * 100):3d}% {label}"
            say(f"\r{line:{columns}.{columns}}" if live else line, end="" if live else "\n")

    try:
        yield None if quiet else show
    finally:
        if live and not quiet:
            say(f"\r{'':{columns}}\r", end="")


@contextmanager
def muted() -> Iterator[None]:
    """Standard output is for the result, and some releases of HiGHS print notes to it whatever they are told."""
    try:
        kept = os.dup(_STDOUT)
    except OSError:  # there is none
        yield
        return
    try:
        with open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), _STDOUT)
        yield
    finally:
        os.dup2(kept, _STDOUT)
        os.close(kept)


@contextmanager
def interruption() -> Iterator[Callable[[], bool]]:
    """Yields a test of whether Ctrl-C was pressed. A second press raises KeyboardInterrupt as usual."""
    pressed = threading.Event()

    def press(*_: object) -> None:
        if pressed.is_set():
            raise KeyboardInterrupt
        pressed.set()

    if threading.current_thread() is not threading.main_thread():
        yield pressed.is_set
        return
    previous = signal.signal(signal.SIGINT, press)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, previous)
