"""GeoTIFF and other binary rasters, through rasterio. The plugin has QGIS's layers instead."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ...common.i18n import tr
from ...errors import InputError
from ..parsing.text import listed, one_line, prj_beside, quoted, unreadable
from ..regions.systems import NamedProjection
from .raster import Band, Raster, Window, has_degree_axes

# Formats that hold their own data. Others, such as VRT, can point at any file or server.
_DRIVERS = ("GTiff", "HFA", "SRTMHGT", "DTED", "USGSDEM", "EHdr", "GPKG", "netCDF", "GRIB")
_CACHE_BYTES = 16 * 2**20  # by default GDAL would keep up to a twentieth of the machine's memory


@contextmanager
def open_binary(path: Path, variable: str) -> Iterator[Raster]:
    """`variable` picks one of the rasters in a netCDF file or a GeoPackage."""
    try:
        import rasterio
    except ImportError:
        message = tr("{source} is not an ESRI ASCII grid. To read GeoTIFF, run: pip install rasterio")
        raise InputError(message.format(source=path.name)) from None
    try:
        with warnings.catch_warnings(), rasterio.Env(GDAL_CACHEMAX=_CACHE_BYTES):
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            with _open(rasterio, path, variable) as dataset:
                yield _raster(dataset, path)
    except (rasterio.errors.RasterioError, OSError) as error:
        reason = one_line(str(error.__cause__ or error))[:300].rstrip(".")
        raise unreadable(path.name, reason) from None


def _open(rasterio: Any, path: Path, variable: str) -> Any:
    for driver in _DRIVERS:
        try:
            dataset = rasterio.open(path.absolute(), driver=driver)
        except rasterio.errors.RasterioIOError:
            continue
        inner = {name.rpartition(":")[2]: name for name in dataset.subdatasets}
        if dataset.count and variable in ("", dataset.tags(1).get("NETCDF_VARNAME")):
            return dataset
        dataset.close()
        if variable in inner:
            return rasterio.open(inner[variable], driver=driver)
        if inner:
            message = tr("Choose a layer of {source} by writing “{source}|layername=NAME”. It has {names}.")
            raise InputError(message.format(source=path.name, names=listed(list(inner), 20)))
        raise InputError(tr("{source} has no layer {name}.").format(source=path.name, name=quoted(variable)))
    message = tr("{source} is damaged, or is not a raster such as GeoTIFF or an ESRI ASCII grid.")
    raise InputError(message.format(source=path.name))


def _raster(dataset: Any, path: Path) -> Raster:
    if not (dataset.crs or has_degree_axes(dataset.tags())) or dataset.transform.is_identity:
        message = tr(
            "{source} does not say where it lies. Assign its coordinate system in a GIS, and save it as GeoTIFF."
        )
        raise InputError(message.format(source=path.name))
    described = zip(
        dataset.descriptions, dataset.units, dataset.scales, dataset.offsets, dataset.dtypes, dataset.colorinterp
    )
    bands = [
        Band(number, text or "", unit or "", dataset.tags(number), scale, offset, kind == "uint8", role.name == "alpha")
        for number, (text, unit, scale, offset, kind, role) in enumerate(described, 1)
    ]

    def pixels(number: int, window: Window, shape: tuple[int, int]) -> np.ndarray:
        ranges = (window.top, window.top + window.height), (window.left, window.left + window.width)
        values = dataset.read(number, window=ranges, out_shape=shape, masked=True).astype(float).filled(np.nan)
        return np.asarray(values * bands[number - 1].scale + bands[number - 1].offset)

    crs_text = dataset.crs.to_wkt() if dataset.crs else ""
    projection = NamedProjection.of(crs_text, path.name) if crs_text else None
    return Raster(
        path.name,
        dataset.width,
        dataset.height,
        np.reshape(tuple(dataset.transform)[:6], (2, 3)),
        projection,
        pixels,
        bands,
        tags=dataset.tags(),
        crs_text=f"{crs_text}\n{prj_beside(path)}",
        map_in_feet=projection is not None and projection.in_feet,
    )
