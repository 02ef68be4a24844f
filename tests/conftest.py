"""Loads the repository root as `strip_planner`, whatever its folder is called."""

import importlib.util
import logging
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

_spec = importlib.util.spec_from_file_location(
    "strip_planner", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["strip_planner"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["strip_planner"])
sys.path.insert(0, str(ROOT / "tests" / "samples"))  # files that the tests of several front ends share


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "cases").is_dir():
        pytest.skip("the reference cases and data are not in ../shared")
    return folder


class _Errors(logging.Handler):
    def __init__(self):
        super().__init__(logging.ERROR)
        self.messages = []

    def emit(self, record):
        self.messages.append(record.getMessage())


_ERRORS = _Errors()  # listens all the time, so that it also hears fixtures of a wider scope
logging.getLogger("strip_planner").addHandler(_ERRORS)


@pytest.fixture(autouse=True)
def broken_invariants():
    """Fails the test if `invariants.holds` met a false condition. A test that expects one empties this list."""
    yield _ERRORS.messages
    messages = _ERRORS.messages.copy()
    _ERRORS.messages.clear()
    if messages:
        pytest.fail("\n".join(messages), pytrace=False)
