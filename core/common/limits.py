"""Sizes past which input is refused at once. Each is well above real use."""

from ..errors import InputError
from .i18n import tr

MAX_WINDOW_DAYS = 366
MAX_SATELLITES = 1_000
MAX_SATELLITE_DAYS = 40_000
MAX_SITES = 50_000  # features with a buffer; each takes about 60 kB to plan
MAX_ORDERS = 50_000  # that a max_order_km2 may cut a plan into
MAX_SCENES = 20_000  # in an archive, before any is left out
MAX_CELLS = 2_000_000
MAX_REFINED_CELLS = 400_000_000
MAX_CANDIDATES_PER_PASS = 400_000_000
MAX_FILE_BYTES = 256 * 2**20
MAX_CLOUD_VALUES = 50_000_000
STALE_ORBIT_DAYS = 7


def check_scene_count(count: int, source: str) -> None:
    """Refuse an archive that is too large, before any work on it."""
    if count > MAX_SCENES:
        message = tr(
            "{source} has {count:,} scenes, and the limit is {limit:,}. Narrow its dates, its cloud or the region."
        )
        raise InputError(message.format(source=source, count=count, limit=MAX_SCENES), "archive")
