"""A broken invariant is logged, and fails the test in which it happens."""

import subprocess
import sys
from pathlib import Path

from strip_planner.core.common import invariants
from strip_planner.core.common.invariants import holds


def test_only_a_false_condition_is_logged(broken_invariants):
    assert holds(True, "Fine.") and not broken_invariants
    assert not holds(False, "Two is less than one.")
    assert broken_invariants.pop().endswith("Two is less than one.")


def test_outside_qgis_it_reaches_standard_error():
    script = "import runpy, sys; runpy.run_path(sys.argv[1])['holds'](False, 'Two is less than one.')"
    done = subprocess.run([sys.executable, "-c", script, invariants.__file__], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "") and "Two is less than one." in done.stderr


def test_it_fails_a_test_that_would_otherwise_pass(tmp_path):
    (tmp_path / "conftest.py").write_text(
        f"import runpy\nbroken_invariants = runpy.run_path({str(Path(__file__).parents[1] / 'conftest.py')!r})"
        "['broken_invariants']\n"
    )
    (tmp_path / "test_it.py").write_text(
        "from strip_planner.core.common.invariants import holds\n"
        "def test_broken(): holds(False, 'Two is less than one.')\n"
        "def test_next(): assert holds(True, '')\n"
    )
    done = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and "Two is less than one." in done.stdout and "2 passed, 1 error" in done.stdout
