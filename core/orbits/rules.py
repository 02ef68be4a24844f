"""The rules that tie the strips of one satellite together. Whatever plans, edits, forecasts or checks strips asks here.

1. Slews. Between two strips the satellite needs the time to turn from the last attitude of the one to the first of
   the next, and to settle. `pointing.turn_deg` gives the angle and `sensor.slew_s` the time.
2. Strips per pass. Strips that start within a third of an orbit are in one pass, however the planner has cut its
   passes, and a pass may have at most `max_strips_per_pass`.
3. Imaging time. The strips may take at most `max_imaging_s_per_orbit` in any window of one orbital period, and
   `max_imaging_s_per_day` in any window of 24 hours. The windows slide, and a strip counts for the part inside.

`problem/schedule.py` turns the rules into the times at which a pass is free, and `problem/flyable.py` into the faults
of given strips. A strip's own limits, such as its length and angles, are also in `problem/flyable.py`.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from datetime import timedelta
from itertools import accumulate
from typing import NamedTuple

from ..common.arithmetic import Numbers
from ..model import Take
from ..satellite import Satellite
from .passes import Craft
from .propagation import DAY_S
from .sensor import slew_s

Span = tuple[float, float]  # a start and an end, in seconds

PASS_SHARE_OF_ORBIT = 1 / 3
# Times are commanded to the millisecond. Whatever places a strip leaves this much beyond what a rule needs.
SPARE_S = 0.002
PASS_GAP_S = 86 * 60 * PASS_SHARE_OF_ORBIT  # of the lowest orbit, 100 km up: two passes are farther apart on any


def roll_slew_s(satellite: Satellite, from_deg: Numbers, to_deg: Numbers | float) -> Numbers:
    """The slew between two roll-only strips, whose turn is the difference of their rolls."""
    return slew_s(satellite, abs(from_deg - to_deg))


def longest_slew_s(satellite: Satellite) -> float:
    """Strips that are this far apart need no test of their slew."""
    return slew_s(satellite, 180.0 if satellite.steering == "agile" else 2.0 * satellite.max_roll_deg)


def pass_window_s(period_s: float) -> float:
    """Two moments that are less than this far apart are in one pass."""
    return period_s * PASS_SHARE_OF_ORBIT


def same_pass(one: Take, other: Take) -> bool:
    """Whether two strips, or takes that stand for whole passes, lie in one pass. A take does not know its orbit."""
    gap = max(one.start_utc - other.end_utc, other.start_utc - one.end_utc)
    return one.satellite == other.satellite and gap < timedelta(seconds=PASS_GAP_S)


def most_strips(craft: Craft) -> int:
    """In one pass. A flat track takes one, as in the paper."""
    return craft.sensor.satellite.max_strips_per_pass if craft.sensor else 1


def runs_in_one_pass(starts_s: Sequence[float], count: int, period_s: float) -> list[int]:
    """The places among ascending starts at which `count` strips in a row are in one pass."""
    window_s = pass_window_s(period_s)
    return [at for at in range(len(starts_s) - count + 1) if starts_s[at + count - 1] - starts_s[at] < window_s]


class ImagingLimit(NamedTuple):
    """At most `allowed_s` of imaging in any window that lasts `window_s`."""

    per: str  # orbit or day
    allowed_s: float
    window_s: float


def imaging_limits(craft: Craft) -> list[ImagingLimit]:
    """Those that its table sets."""
    if craft.sensor is None:
        return []
    satellite = craft.sensor.satellite
    limits = (
        ("orbit", satellite.max_imaging_s_per_orbit, craft.period_s),
        ("day", satellite.max_imaging_s_per_day, DAY_S),
    )
    return [ImagingLimit(per, allowed_s, window_s) for per, allowed_s, window_s in limits if allowed_s]


def imaging_s(strips: Sequence[Span], opens_s: Iterable[float], window_s: float) -> list[float]:
    """The time that strips, in order, take in each of the windows that open at some times."""
    starts_s = [start_s for start_s, _ in strips]
    totals_s = list(accumulate([end_s - start_s for start_s, end_s in strips]))

    def until_s(time_s: float) -> float:
        last = bisect_right(starts_s, time_s) - 1
        return totals_s[last] - max(strips[last][1] - time_s, 0.0) if last >= 0 else 0.0

    return [until_s(open_s + window_s) - until_s(open_s) for open_s in opens_s]


def busiest_s(strips: Sequence[Span], during: Span, window_s: float) -> float:
    """The most time that strips, in order, take in any window that meets a span."""
    # The busiest window can be slid to open with a strip, or to close as the span opens, or to open as it closes.
    first_s, last_s = during[0] - window_s, during[1]
    opens_s = [first_s, last_s, *(start_s for start_s, _ in strips if first_s < start_s < last_s)]
    return max(imaging_s(strips, opens_s, window_s))
