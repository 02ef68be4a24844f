"""HiGHS, the integer solver in SciPy. The plugin must work without it."""

from __future__ import annotations

import importlib
import math
import threading
from typing import Callable, NamedTuple

import numpy as np

from ..solver.clock import Clock

_USUAL_S = 9.0  # for one proof
_BLOCKING_S = 2.0  # where it would freeze a window meanwhile
_USUAL_NODES = 300  # for each call
_LARGEST_COST = 1e4  # costs are scaled to this, which suits HiGHS's tolerances
_LEAST_S = 0.05

_install_advice: Callable[[], str] | None = None


class Patience(NamedTuple):
    """How long a proof may take: the user's time limit, or else a usual number of nodes and seconds."""

    limit_s: float | None

    def clock(self) -> Clock:
        """For a proof that begins now."""
        return Clock(self.limit_s or (_BLOCKING_S if _blocks_the_window() else _USUAL_S))


class Programme(NamedTuple):
    """Choose columns at least cost, so that every row's sum is 1 or more.

    After the columns that have costs come any slacks. Each lies between 0 and 1, and so does each of their `sums`.
    """

    costs: np.ndarray
    rows: np.ndarray
    columns: np.ndarray
    values: np.ndarray
    sums: np.ndarray = np.zeros((0, 0))  # (any number, slacks): the weights


class Answer(NamedTuple):
    """What HiGHS found."""

    chosen: list[int] | None
    bound: float  # no choice costs less
    optimal: bool


def set_install_advice(advice: Callable[[], str]) -> None:
    """In QGIS, the command that installs SciPy depends on how QGIS was installed."""
    global _install_advice
    _install_advice = advice


def install_command() -> str:
    """What to run to get SciPy."""
    return _install_advice() if _install_advice else "pip install --upgrade scipy"


def is_installed() -> bool:
    """Whether there is a SciPy of 1.9 or later."""
    try:
        return hasattr(importlib.import_module("scipy.optimize"), "milp")
    except (ImportError, ValueError):  # the second from one that was built for another NumPy
        return False


def _blocks_the_window() -> bool:
    """Before SciPy 1.15, HiGHS holds Python's lock, so that the main thread waits for a worker that calls it."""
    if threading.current_thread() is threading.main_thread() or not is_installed():
        return False
    release = importlib.import_module("scipy").__version__.split(".")[:2]
    return tuple(map(int, release)) < (1, 15)


def solve(programme: Programme, patience: Patience, clock: Clock, gap: float = 0.0) -> Answer:
    """To within a relative `gap`, in the time that the clock has left. Nothing can cancel it meanwhile."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csr_matrix

    costs, rows, columns, values, sums = programme
    count, slacks, scale = len(costs), sums.shape[1], _LARGEST_COST / costs.max()
    matrix = csr_matrix((values, (rows, columns)), shape=(rows.max() + 1, count + slacks))
    constraints = [LinearConstraint(matrix, 1, math.inf)]
    constraints += [LinearConstraint(np.append(np.zeros(count), weights), 0, 1) for weights in sums]
    options = {"mip_rel_gap": gap, "time_limit": max(clock.left_s(), _LEAST_S), "presolve": not slacks}
    result = milp(
        np.append(scale * costs, np.zeros(slacks)),
        constraints=constraints,
        integrality=np.append(np.ones(count, dtype=int), np.zeros(slacks, dtype=int)),
        bounds=Bounds(0, 1),
        options=options if patience.limit_s else {**options, "node_limit": _USUAL_NODES},
    )
    optimal, bound = result.status == 0 and not gap, result.get("mip_dual_bound")
    bound = result.fun if optimal else bound if bound is not None and math.isfinite(bound) else 0.0
    return Answer(None if result.x is None else np.flatnonzero(result.x[:count] > 0.5).tolist(), bound / scale, optimal)
