"""GDAL as rasterio's wheel ships it."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
import rasterio.shutil
from rasterio._err import CPLE_BaseError
from rasterio.enums import MaskFlags
from rasterio.errors import CRSError, NotGeoreferencedWarning, RasterioError
from rasterio.windows import Window

from gmljp2_conformance.certification.adapters import gdal_usage
from gmljp2_conformance.certification.adapters.gdal_data import NO_REGISTER
from gmljp2_conformance.certification.adapters.serving import Declined, Json, serve

_ERRORS = (RasterioError, CPLE_BaseError, ValueError, MemoryError)


def _refusal(error: BaseException) -> Declined:
    return Declined("refused", str(error.__cause__ or error))


def read(task: Json) -> Json:
    path = task["input"]
    try:
        options = gdal_usage.open_options(path, task.get("reduce", 0))
        with rasterio.open(path, driver=gdal_usage.driver_for(path), **options) as dataset:
            image = _image(
                dataset, Path(task["answer"]), Window(*task["window"]) if "window" in task else None
            )
            return {"images": [image], **gdal_usage.markings(_documents(dataset), task)}
    except _ERRORS as error:
        raise _refusal(error) from error


def _documents(dataset: Any) -> Iterator[str]:
    for name in dataset.tag_namespaces():
        with suppress(UnicodeDecodeError):  # rasterio hands over UTF-8 only
            yield from dataset.tags(ns=name).values() if name.startswith("xml:") else ()


def _geotransform(dataset: Any, window: Any) -> list[float] | None:
    """Where GDAL has none, rasterio warns, and gives whatever its buffer held."""
    with warnings.catch_warnings(action="error", category=NotGeoreferencedWarning):
        try:
            terms = list(dataset.read_transform())
        except NotGeoreferencedWarning:
            return None
    if window:
        terms = list(dataset.window_transform(window).to_gdal())
    return terms if np.isfinite(terms).all() else None


def _image(dataset: Any, folder: Path, window: Any) -> Json:
    kinds = [kind.name for kind in dataset.colorinterp]
    image = gdal_usage.interpretation(kinds, has_icc=bool(dataset.tags(ns="COLOR_PROFILE")))
    image["samples"] = [f"image-0-{band}.npy" for band in dataset.indexes]
    for band, name in zip(dataset.indexes, image["samples"], strict=True):
        np.save(folder / name, dataset.read(band, window=window))
    if kinds[0] == "palette":
        image["palette"] = list(dataset.colormap(1).values())
    if MaskFlags.all_valid not in dataset.mask_flag_enums[0]:
        np.save(folder / "mask.npy", dataset.dataset_mask(window=window))
        image["mask"] = "mask.npy"
    return image | {
        "crs": dataset.crs.to_wkt() if dataset.crs else None,
        "geotransform": _geotransform(dataset, window),
        "unit": dataset.units[0] or "unknown",
        "scale": dataset.scales[0],
        "offset": dataset.offsets[0],
    }


def write(task: Json) -> Json:
    driver, options = gdal_usage.translation(task)
    try:
        with chdir(Path(task["input"]).parent):
            rasterio.shutil.copy(task["input"], task["output"], driver=driver, strict=False, **options)
    except _ERRORS as error:
        raise _refusal(error) from error
    return {}


def main() -> None:
    warnings.simplefilter("ignore")
    declaration = {
        "name": "gdal",
        "version": f"{rasterio.__gdal_version__} (rasterio {rasterio.__version__})",
        "notes": gdal_usage.NOTES,
        "roles": gdal_usage.ROLES,
    }
    with rasterio.Env(**gdal_usage.CONFIGURATION):
        try:
            rasterio.CRS.from_epsg(4326)
        except CRSError as error:
            sys.exit(f"{NO_REGISTER}: {error}")
        serve(declaration, {"reader": read, "writer": write})


if __name__ == "__main__":
    main()
