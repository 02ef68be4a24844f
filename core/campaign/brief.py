"""All that a plan is made from, as one value."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import cast

from ..common.geometry import union
from ..common.i18n import tr
from ..errors import InputError
from ..model import Archive, Booking, ChosenScene, Clouds, Plan, Region, Take, Terrain, take_of
from ..satellite import Satellite, Track
from ..settings import Settings
from .bookings import lapsed_orders, standing_orders
from .campaign import Campaign, campaign_of


@dataclass(frozen=True)
class Brief:
    """The form, the command and Processing make one; `brief_of` gets it back from a plan.

    Planning, editing, listing passes and forecasting take this and nothing else.
    """

    region: Region
    satellites: Sequence[Satellite] | Sequence[Track]
    settings: Settings
    clouds: Clouds | None = None
    terrain: Terrain | None = None
    locked: Sequence[Take] = ()  # commands to keep as they are
    excluded: Sequence[Take] = ()  # a time in each pass that may not be used
    campaign: Campaign = Campaign()  # that it continues
    bookings: Sequence[Booking] = ()  # other plans' orders
    archive: Archive | None = None
    scenes: Sequence[ChosenScene] = ()  # as an earlier plan has them; planning chooses anew

    def within(self, campaign: Campaign | None, others: Mapping[str, Campaign] | None) -> Brief:
        """Continuing a campaign, and clear of what other plans, by name and oldest first, have ordered."""
        campaign = campaign or Campaign()
        bookings = self.bookings if others is None else standing_orders(others.items(), campaign)
        return replace(self, campaign=campaign.noting(lapsed_orders(self.bookings, bookings)), bookings=bookings)

    def under(self, clouds: Clouds) -> Brief:
        """With these in place of its own clouds, or its one chance of cloud."""
        return replace(self, clouds=clouds, settings=replace(self.settings, cloud_pct=None))

    def after_results(self) -> Brief:
        """Starting no sooner than the last image that has come back, since time has evidently gone by."""
        start_utc, end_utc = cast(datetime, self.settings.start_utc), cast(datetime, self.settings.end_utc)
        after_utc = self.campaign.after_results_utc
        if after_utc is None or start_utc is None or after_utc <= start_utc:
            return self
        start_utc = after_utc
        if start_utc >= end_utc:
            raise InputError(tr("Images have come back up to the end of this plan's dates. Carry it forward instead."))
        sentence = tr("The plan now starts at {time:%Y-%m-%d %H:%M} UTC, after the last image that has come back.")
        campaign = self.campaign.noting([sentence.format(time=start_utc)])
        return replace(self, settings=replace(self.settings, start_utc=start_utc), campaign=campaign)

    def settled(self) -> Brief:
        """With the campaign brought up to the start, and its ground, scenes and ruled-out passes among the inputs."""
        campaign, region, start_utc = self.campaign, self.region, self.settings.start_utc
        if campaign.acquired is not None and campaign.acquired is not region.acquired:
            known = [] if region.acquired is None else [region.acquired]
            region = replace(region, acquired=union([*known, campaign.acquired]))
        archive = _joined(self.archive, campaign.archive)
        if start_utc is None:
            return replace(self, region=region, archive=archive, campaign=replace(campaign, acquired=None))
        excluded = dict.fromkeys([*(take for take in campaign.excluded if take.end_utc > start_utc), *self.excluded])
        # A lock on one of the campaign's own strips must not make a second strip of it.
        own = {take_of(strip): strip for strip in campaign.strips}
        campaign = campaign.with_strips(replace(own[take], locked=True) for take in self.locked if take in own)
        campaign = replace(campaign.as_of(start_utc), acquired=None, excluded=())
        locked = tuple(take for take in self.locked if take not in own)
        return replace(self, region=region, locked=locked, excluded=tuple(excluded), campaign=campaign, archive=archive)


def brief_of(plan: Plan, name: str = "") -> Brief:
    """What a plan was made from, with its strips as they stand. The next plan calls its parent by `name`."""
    campaign = campaign_of(plan, name)
    if lost_clouds(plan):
        message = tr(
            "This plan was saved without its clouds, so its figures now hold for a clear sky. "
            "Put its inputs back in the form, and choose the clouds there, to count them again."
        )
        campaign = campaign.noting(warnings=[message])
    clouds = plan.clouds if plan.settings.cloud_pct is None else None
    brief = Brief(plan.region, plan.satellites, plan.settings, clouds, plan.terrain, campaign=campaign)
    return replace(brief, bookings=plan.bookings, archive=plan.archive, scenes=plan.scenes)


def lost_clouds(plan: Plan) -> bool:
    """Plans stored as version 1 name their clouds but do not hold them."""
    had_clouds = bool(plan.cloud_source) or plan.rates.expected_clear_coverage is not None
    return had_clouds and plan.clouds is None and plan.settings.cloud_pct is None


def _joined(given: Archive | None, earlier: Archive | None) -> Archive | None:
    """What is given now holds over what the campaign has."""
    if given is None or earlier is None:
        return given or earlier
    ids = {scene.id for scene in given.scenes}
    scenes = (*given.scenes, *(scene for scene in earlier.scenes if scene.id not in ids))
    locked = dict.fromkeys([*given.locked, *(key for key in earlier.locked if key not in given.excluded)])
    excluded = dict.fromkeys([*given.excluded, *(key for key in earlier.excluded if key not in given.locked)])
    return Archive(scenes, given.warnings, tuple(locked), tuple(excluded))
