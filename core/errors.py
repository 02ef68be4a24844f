"""The one exception family. Every message is fit to show to the user."""

from __future__ import annotations

from typing import TYPE_CHECKING, Callable

if TYPE_CHECKING:
    from .model import GoalComparison, Plan


class PlannerError(Exception):
    """Anything that Strip Planner raises on purpose."""


class InputError(PlannerError):
    """Bad input. `field` names the setting or table column at fault, where there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class Cancelled(PlannerError):
    """Planning was stopped. If strips had been found, `best()` measures and returns them.

    A comparison of goals has `comparison()` in its place, which returns the best plans so far.
    """

    best: Callable[[], Plan] | None = None
    comparison: Callable[[], GoalComparison] | None = None
