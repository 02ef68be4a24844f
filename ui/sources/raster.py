"""A QGIS raster layer as the planner's raster."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsCoordinateTransformContext, QgsRasterLayer, QgsRectangle, QgsUnitTypes
from qgis.PyQt.QtCore import QThread

from ...core.common.i18n import tr
from ...core.errors import InputError
from ...core.inputs.parsing.text import prj_beside
from ...core.inputs.rasters.raster import Band, Raster, Window, has_degree_axes
from .projection import Projection

_ALPHA = 6  # QGIS's colour interpretation of an alpha band, and of a GDAL mask, which it shows as one more band


class RasterSource:
    """Make it on the main thread. Read it on any, while it is `claimed`."""

    def __init__(self, layer: QgsRasterLayer, band: int | None, context: QgsCoordinateTransformContext | None) -> None:
        self._name, crs = layer.name(), layer.crs()
        if not layer.isValid() or not layer.dataProvider().xSize():
            message = tr("The layer “{layer}” has no values to read. Use a raster file, not a map service.")
            raise InputError(message.format(layer=self._name))
        bands, tags, crs_text = _description(layer)
        # As for the command, an ESRI ASCII grid without a CRS is in longitude and latitude.
        lon_lat = not crs.isValid() and (layer.source().lower().endswith(".asc") or has_degree_axes(tags))
        extent = layer.extent()
        pixel_width, pixel_height = extent.width() / layer.width(), extent.height() / layer.height()
        self._affine = np.array([[pixel_width, 0, extent.xMinimum()], [0, -pixel_height, extent.yMaximum()]])
        self._provider = layer.dataProvider().clone()
        self._provider.moveToThread(None)  # so that the thread that reads can claim it
        # Without its pixels, or this object would be in a cycle and keep its file open.
        self._raster = Raster(
            self._name,
            layer.width(),
            layer.height(),
            self._affine,
            None if lon_lat else Projection(crs, self._name, context),
            lambda *_: np.empty(0),
            bands,
            band,
            tags,
            f"{crs.toWkt()}\n{crs_text}",
            map_in_feet="f" in QgsUnitTypes.encodeUnit(crs.mapUnits()).lower(),  # feet, foot us survey, …
        )

    @contextmanager
    def claimed(self) -> Iterator[Raster]:
        """The raster, for the thread that calls this."""
        self._provider.moveToThread(QThread.currentThread())
        try:
            yield replace(self._raster, pixels=self._pixels)
        finally:
            self._provider.moveToThread(None)

    def _pixels(self, band: int, window: Window, shape: tuple[int, int]) -> np.ndarray:
        left, top, width, height = window
        (x0, x1), (y1, y0) = self._affine @ [[left, left + width], [top, top + height], [1, 1]]
        block = self._provider.block(band, QgsRectangle(x0, y0, x1, y1), int(shape[1]), int(shape[0]))
        if not block.isValid() or not block.convert(Qgis.DataType.Float64):
            raise InputError(tr("Band {band} of “{layer}” cannot be read.").format(band=band, layer=self._name))
        values = np.frombuffer(bytes(block.data()), float).reshape(shape).copy()
        if block.hasNoDataValue():
            values[values == block.noDataValue()] = np.nan
        for missing in self._provider.userNoDataValues(band):
            low, high, single = np.float32(missing.min()), np.float32(missing.max()), values.astype(np.float32)
            values[~((single < low) | (single > high))] = np.nan
        return values


def places_itself(layer: QgsRasterLayer) -> bool:
    """Whether its file shows that it is in longitude and latitude, though it names no CRS."""
    return has_degree_axes(_description(layer)[1])


def _description(layer: QgsRasterLayer) -> tuple[list[Band], dict[str, str], str]:
    """The bands, metadata and CRS as the file has them. QGIS does not pass all that on, so GDAL is asked."""
    provider = layer.dataProvider()
    bands = [
        Band(
            number,
            scale=provider.bandScale(number),
            offset=provider.bandOffset(number),
            eight_bit=provider.sourceDataType(number) in (Qgis.DataType.Byte, Qgis.DataType.ARGB32),
            is_mask=provider.colorInterpretation(number) == _ALPHA,
        )
        for number in range(1, layer.bandCount() + 1)
    ]
    dataset = None
    with suppress(RuntimeError):  # GDAL raises or returns None, as other code in QGIS has set it
        dataset = gdal.OpenEx(layer.source(), gdal.OF_RASTER) if layer.providerType() == "gdal" else None
    if dataset is None:
        return bands, {}, ""
    for index, band in enumerate(bands[: dataset.RasterCount]):
        own = dataset.GetRasterBand(band.number)
        bands[index] = replace(band, description=own.GetDescription(), unit=own.GetUnitType(), tags=own.GetMetadata())
    beside = next((prj_beside(Path(file)) for file in dataset.GetFileList() or ()), "")
    return bands, dataset.GetMetadata(), f"{dataset.GetProjection()}\n{beside}"
