"""Run a scenario in the real QGIS desktop, in a scratch profile, with the plugin installed from its zip.

A scenario is a function that takes a `driver.Desktop`. What it returns comes back through JSON.

    python -m scripts.desktop FILE FUNCTION FOLDER [--language zh-Hans]
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import signal
import subprocess
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import ROOT, ZIP, package

_EXIT_S = 5
# No news feed, version check, font download or plugin repository, under the keys of QGIS 3.22 and of later releases.
PROFILE = """\
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
[fonts]
downloadMissingFonts=false
[qgis]
checkVersion=false
allowVersionCheck=false
[locale]
overrideFlag=true
userLocale={language}
globalLocale={language}
[UI]
UITheme={theme}
"""


class ScenarioFailed(Exception):
    """The scenario raised an error or did not end, or QGIS crashed."""


def qgis_process() -> str:
    """The qgis_process of the first QGIS on PATH. There may be another QGIS further along."""
    folder = Path(shutil.which("qgis") or "qgis").parent
    program = folder / "qgis_process.bin"  # Debian 12's wrapper is broken
    return str(program if program.exists() else folder / "qgis_process")


def run(
    script: Path | str,
    scenario: str,
    folder: Path | str,
    *,
    archive: Path | str = ZIP,
    arguments: Mapping[str, Any] | None = None,
    language: str = "en_US",
    theme: str = "default",
    environment: Mapping[str, str] | None = None,
    interactive: bool = False,
    check_exit: bool = True,
    timeout_s: float = 300,
) -> Any:
    """Call `scenario(desktop, **arguments)` from `script`. A second run in one folder is a restart of QGIS.

    An interactive run uses the real display and leaves QGIS open for its user.
    """
    folder = Path(folder).resolve()
    _write_profile(folder, PROFILE.format(language=language, theme=theme))
    outcome, log = folder / "outcome.json", folder / "qgis.log"
    outcome.unlink(missing_ok=True)
    order = {
        "script": str(Path(script).resolve()),
        "scenario": scenario,
        "arguments": dict(arguments or {}),
        "folder": str(folder),
        "archive": str(Path(archive).resolve()),
        "interactive": interactive,
    }
    qgis = shutil.which("qgis") or "qgis"
    command = [qgis, "--nologo", "--noversioncheck", "--profiles-path", str(folder)]
    command += ["--code", str(ROOT / "scripts" / "driver.py")]
    if not interactive:
        command = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24 -dpi 96", *command]
    variables = {name: value for name, value in os.environ.items() if name not in ("QT_QPA_PLATFORM", "PYTHONPATH")}
    # QGIS takes its library from the first Python on PATH, which must not be a virtual environment's.
    variables["PATH"] = os.pathsep.join([str(Path(qgis).parent), os.environ["PATH"]])
    if not interactive:
        variables["QT_QPA_PLATFORM"] = "xcb"
    variables.update(environment or {}, STRIP_PLANNER_SCENARIO=json.dumps(order))
    status = _execute(command, variables, log, None if interactive else timeout_s, None if check_exit else outcome)
    report = json.loads(outcome.read_text("utf-8")) if outcome.exists() else {"error": "The scenario did not end."}
    if (status and check_exit) or "error" in report:
        output = log.read_text("utf-8", "replace")[-6000:]
        raise ScenarioFailed(f"{report.get('error', '')}\nQGIS ended with status {status}:\n{output}")
    return report["result"]


def _write_profile(folder: Path, settings: str) -> None:
    for name in ("QGIS3.ini", "QGIS4.ini"):
        path = folder / "profiles" / "default" / "QGIS" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists():
            path.write_text(settings, "utf-8")


def _execute(
    command: list[str], variables: dict[str, str], log: Path, timeout_s: float | None, until: Path | None
) -> int:
    """The exit status. Once the file `until` is written, QGIS is ended: one that crashes as it exits may hang."""
    with log.open("w") as output:
        process = subprocess.Popen(
            command, env=variables, cwd=log.parent, stdout=output, stderr=output, start_new_session=True
        )
    try:
        deadline_s = time.monotonic() + (timeout_s or 0)
        while until and not until.exists() and process.poll() is None and time.monotonic() < deadline_s:
            time.sleep(0.5)
        return process.wait(_EXIT_S if until else timeout_s)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        os.killpg(process.pid, signal.SIGTERM)  # Xvfb and QGIS together
        return process.wait() or 1


def main() -> None:
    parser = argparse.ArgumentParser(description="Zip the plugin as it is now, and run a scenario in a fresh profile.")
    parser.add_argument("script")
    parser.add_argument("scenario")
    parser.add_argument("folder", type=Path, help="for the profile, the log and screenshots")
    parser.add_argument("--language", default="en_US")
    given = parser.parse_args()
    shutil.rmtree(given.folder / "profiles", ignore_errors=True)
    archive = package.build(given.folder / ZIP.name)
    print(json.dumps(run(given.script, given.scenario, given.folder, archive=archive, language=given.language)))


if __name__ == "__main__":
    main()
