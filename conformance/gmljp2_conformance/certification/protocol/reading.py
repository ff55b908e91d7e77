"""What a reader made of a file, from its answer and the files in its answer folder."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmljp2_conformance.certification.protocol.documents import DocumentError
from gmljp2_conformance.certification.protocol.rasters import LOADERS, Band, Raster, compact, load_raster

MARKINGS = ("classification", "authority", "releasable_to")
_NUMBERED = re.compile(r"image-(\d{1,3})(?!\d)")


@dataclass(frozen=True, eq=False)
class Image:
    """One image of a reading. The fields are those of an answer's image, with the files loaded."""

    samples: Sequence[Band] = field(default=(), repr=False)
    colour: str | None = None
    palette: Sequence[Sequence[int]] | None = None
    opacity_band: int | None = None
    mask: Band | None = field(default=None, repr=False)
    nodata: Sequence[float] | None = None
    epsg: int | None = None
    crs: str | None = None
    geotransform: Sequence[float] | None = None
    corners: Sequence[Sequence[float]] | None = None
    unit: str | None = None
    scale: float | None = None
    offset: float | None = None
    vertical_epsg: int | None = None

    @property
    def colours(self) -> list[Band]:
        return [band for index, band in enumerate(self.samples) if index != self.opacity_band]

    @property
    def opacity(self) -> Band | None:
        return self.mask if self.opacity_band is None else self.samples[self.opacity_band]

    def voids(self) -> NDArray[np.bool_] | None:
        """By the first means that the reader gave; None if it gave none."""
        if self.opacity is not None:
            return np.equal(self.opacity, 0)
        if not self.samples or len({band.shape for band in self.samples}) > 1:
            return None
        found = np.isnan(self.samples[0])
        if self.nodata:
            values = list(self.nodata) * (len(self.samples) if len(self.nodata) == 1 else 1)
            found |= np.all([band == value for band, value in zip(self.samples, values, strict=False)], 0)
        return found if self.nodata or found.any() else None


@dataclass(frozen=True)
class Reading:
    """What a reader made of a file: its images, markings and title."""

    images: Sequence[Image] = ()
    classification: str | None = None
    authority: str | None = None
    releasable_to: Sequence[str] | None = None
    title: str | None = None


def read_answer(answer: Mapping[str, Any], folder: Path) -> Reading:
    """An image that names no samples takes the folder's files: `image-N*` for image N, the rest for image 0."""
    entries = list(answer.get("images", ()))
    found: dict[int, list[str]] = {}
    if not any("samples" in entry for entry in entries):
        masks = [entry.get("mask") for entry in entries]
        for path in sorted(folder.iterdir() if folder.is_dir() else (), key=_in_number_order):
            if path.suffix.lower() in LOADERS and path.name not in masks and not path.name.startswith("."):
                numbered = _NUMBERED.match(path.name)
                found.setdefault(int(numbered[1]) if numbered else 0, []).append(path.name)
    listed = [names for _, names in sorted(found.items())]
    entries += [{}] * (len(listed) - len(entries))
    listed += [[]] * (len(entries) - len(listed))
    images = [
        _image({"samples": names, **entry}, folder) for entry, names in zip(entries, listed, strict=True)
    ]
    return Reading(images, **{key: answer.get(key) for key in (*MARKINGS, "title")})


def _in_number_order(path: Path) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), path.name)


def _image(entry: Mapping[str, Any], folder: Path) -> Image:
    rasters = [_raster(item, folder) for item in entry["samples"]]
    said = dict(rasters[0].said) if rasters else {}
    if len(rasters) > 1:  # what one band's file says of colour does not hold for the whole
        said = {key: said.get(key) for key in ("epsg", "geotransform", "nodata")}
    if entry.get("crs"):
        said.pop("epsg", None)
    said |= {key: value for key, value in entry.items() if value is not None}
    said["samples"] = [band for raster in rasters for band in raster.bands]
    if entry.get("mask") is not None:
        said["mask"] = _raster(entry["mask"], folder).bands[0]
    if said.get("opacity_band") is not None:
        said["opacity_band"] = int(said["opacity_band"])
        if said["opacity_band"] >= len(said["samples"]):
            raise DocumentError(f"opacity_band is {said['opacity_band']}, of {len(said['samples'])} bands")
    return Image(**said)


def _raster(item: str | list[Any], folder: Path) -> Raster:
    if isinstance(item, str):
        if "\0" in item or not (folder / item).resolve().is_relative_to(folder.resolve()):
            raise DocumentError(f"{item!r} lies outside the answer folder")
        raster = load_raster(folder / item)
    else:
        try:
            raster = Raster([np.array(item)])
        except ValueError as error:
            raise DocumentError("a band's rows differ in length") from error
    if not raster.bands or any(b.ndim != 2 or b.dtype.kind not in "buif" or not b.size for b in raster.bands):
        raise DocumentError("a band is not rows of numbers")
    return raster


def write_answer(reading: Reading, folder: Path) -> dict[str, Any]:
    """The answer that gives this reading, for adapters in Python."""

    def saved(band: Band, name: str) -> str:
        np.save(folder / name, compact(band))
        return name

    images = []
    for number, image in enumerate(reading.images):
        entry = {key: value for key, value in vars(image).items() if value is not None}
        entry["samples"] = [saved(band, f"image-{number}-{n}.npy") for n, band in enumerate(image.samples)]
        if image.mask is not None:
            entry["mask"] = saved(image.mask, f"mask-{number}.npy")
        images.append(entry)
    return {**vars(reading), "images": images}
