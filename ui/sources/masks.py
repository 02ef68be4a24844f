"""Vector layers as cloud masks."""

from __future__ import annotations

from collections.abc import Collection

from qgis.core import QgsFeatureSource, QgsProject, QgsVectorLayer

from ...core.campaign.campaign import Campaign
from ...core.common.monitor import Monitor
from ...core.inputs.masks import ID_FIELD, with_masks
from .region import Features


class MaskSource:
    """A snapshot of a layer. Make it on the main thread and read it on any.

    `field` holds each mask's strip. With `strip_ids` instead, every mask holds for just those strips.
    """

    def __init__(
        self,
        source: QgsVectorLayer | QgsFeatureSource,
        field: str = "",
        *,
        feature_ids: Collection[int] | None = None,
        strip_ids: Collection[int] = (),
        origin: QgsVectorLayer | None = None,
    ) -> None:
        context = QgsProject.instance().transformContext()
        self._features = Features(source, origin, context, feature_ids, name_field=field)
        self._strip_ids = strip_ids

    def applied(self, campaign: Campaign, monitor: Monitor) -> Campaign:
        """The campaign less the ground that the masks hide."""
        warnings: list[str] = []
        masks = self._features.read(monitor, warnings)
        if self._strip_ids:
            masks = [mask._replace(name=str(strip_id)) for mask in masks for strip_id in self._strip_ids]
        return with_masks(campaign.noting(warnings=warnings), masks, self._features.name)


def id_field(source: QgsVectorLayer | QgsFeatureSource) -> str:
    """The name of its `id` field, or nothing."""
    return next((name for name in source.fields().names() if name.strip().casefold() == ID_FIELD), "")
