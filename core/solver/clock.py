"""The user's limit on the time of the search."""

from __future__ import annotations

import time

_GRACE_S = 0.5  # for tidying the plan and for its bound


class Clock:
    """Without a limit, or before it is started, time is never up."""

    def __init__(self, limit_s: float | None) -> None:
        self.limit_s = limit_s
        self._began_s: float | None = None

    def start(self) -> None:
        """Count from now."""
        self._began_s = time.perf_counter()

    def share(self, grace_s: float = 0.0) -> float:
        """How much of the time has passed."""
        if self.limit_s is None or self._began_s is None:
            return 0.0
        return (time.perf_counter() - self._began_s) / (self.limit_s + grace_s)

    def is_up(self) -> bool:
        """Whether the search must stop."""
        return self.share() >= 1

    def is_overdue(self) -> bool:
        """Whether even the last touches must stop."""
        return self.share(_GRACE_S) >= 1
