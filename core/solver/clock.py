"""The user's limit on the time of the search."""

from __future__ import annotations

import math
import time

# The search leaves the rest of the time, and a little more, for tidying the plan and for its bound.
_SEARCH_SHARE, _GRACE_S = 0.9, 0.5


class Clock:
    """Counts from when it is made. Without a limit, time is never up."""

    def __init__(self, limit_s: float | None) -> None:
        self.limit_s = limit_s
        self._began_s = time.perf_counter()

    def share(self) -> float:
        """How much of the search's own time has passed."""
        return 0.0 if self.limit_s is None else self._elapsed_s() / (_SEARCH_SHARE * self.limit_s)

    def left_s(self) -> float:
        """Of the search's own time."""
        return math.inf if self.limit_s is None else _SEARCH_SHARE * self.limit_s - self._elapsed_s()

    def is_up(self) -> bool:
        """Whether the search must stop."""
        return self.share() >= 1

    def is_overdue(self) -> bool:
        """Whether even the last touches must stop."""
        return self.limit_s is not None and self._elapsed_s() >= self.limit_s + _GRACE_S

    def _elapsed_s(self) -> float:
        return time.perf_counter() - self._began_s
