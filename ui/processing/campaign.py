"""The campaign that an algorithm continues, and the project's plans that it keeps clear of."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable

from ...core.campaign.campaign import Campaign, campaign_of, unused_ids
from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.errors import InputError
from ...core.outputs.continuing import SUMMARY, read_campaign
from ..export.geopackage import read_geopackage
from ..request import Request
from ..results.saved import Saved, plan_of

Results = Callable[[Campaign, Monitor], Campaign]  # gives statuses or cloud masks to a campaign


@dataclass(frozen=True)
class CampaignSources:
    """Make it on the main thread and read it on any."""

    earlier: Path | None
    results: Sequence[Results]
    saved: Sequence[Saved]  # the project's plans, oldest first

    def added_to(self, request: Request, monitor: Monitor) -> Request:
        """Raises InputError for an earlier plan, a status or a mask that cannot be used."""
        campaign = Campaign() if self.earlier is None else _read(self.earlier)
        for results in self.results:
            campaign = results(campaign, monitor)
        others = {}
        for item in self.saved:
            monitor.check()
            try:
                others[tr("Plan {number}").format(number=item.number)] = campaign_of(plan_of(item))
            except InputError as error:
                campaign = campaign.noting(warnings=[f"{error} {tr('Its orders are not kept clear of.')}"])
        # Later plans of the campaign may have given out more ids than the one that is continued.
        same = [other.lineage for other in others.values() if other.lineage.key == campaign.lineage.key != ""]
        lineage = unused_ids(campaign.lineage, *same)
        return replace(request, campaign=replace(campaign, lineage=lineage), others=others)


def _read(path: Path) -> Campaign:
    if path.is_dir() or path.name == SUMMARY:
        return read_campaign(path if path.is_dir() else path.parent)
    return campaign_of(read_geopackage(path)[0], path.name)
