"""Cloud masks from a vector file: polygons, each with the id of its strip or order if it has one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ..campaign.campaign import Campaign, CloudMask
from ..common.geometry import polygonal
from ..common.i18n import tr
from ..errors import InputError
from .parsing.text import PathLike, file_name, located
from .region import Part, ground_of
from .regions.features import read_features
from .regions.layer import Reading, at_feature
from .statuses import parse_any_id

ID_FIELD = "id"


def read_masks(path: PathLike, campaign: Campaign, reading: Reading) -> Campaign:
    """The campaign less what a file's polygons hide."""
    warnings: list[str] = []
    parts = []
    for fields, geometry, notes in read_features(path, replace(reading, attribute=ID_FIELD), warnings):
        named = (value for name, value in fields.items() if str(name).strip().casefold() == ID_FIELD)
        value = next(named, None)
        parts.append(Part("" if value is None or value != value else str(value), geometry, notes=notes))  # not NaN
    return with_masks(campaign.noting(warnings=warnings), parts, file_name(path))


def with_masks(campaign: Campaign, features: Iterable[Part], source: str) -> Campaign:
    """Each feature's name is the id of its strip or order, or empty. Raises InputError for an unknown id."""
    features = list(features)
    shapes, warnings = ground_of(features, source)
    masks = []
    for number, (feature, shape) in enumerate(zip(features, shapes), 1):
        try:
            masks += _masks(campaign, parse_any_id(feature.name) if feature.name.strip() else None, shape)
        except InputError as error:
            raise located(error, at_feature(source, number)) from None
    if not masks:
        warnings.append(tr("{source} has no polygons.").format(source=source))
    return campaign.noting(warnings=warnings).with_masks(masks)


def _masks(campaign: Campaign, key: int | str | None, shape: BaseGeometry | None) -> list[CloudMask]:
    """An order's mask holds for each of its strips, within its outline."""
    if isinstance(key, str):
        order = campaign.order(key)
        if order.scene:
            raise InputError(tr("{id} is for an archive scene, which takes no mask. Mark it cloudy.").format(id=key))
        within = None if shape is None else polygonal(shape.intersection(order.geometry))
        return [] if within is None else [CloudMask(within, strip_id) for strip_id in order.strips]
    strip_id = None if key is None else campaign.strip(key).id
    return [] if shape is None else [CloudMask(shape, strip_id)]
