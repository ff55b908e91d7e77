"""Loads the sample files that tools write: TIFF, PGX, PNM, PAM and NPY."""

import logging
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_conformance.certification.protocol.documents import DocumentError
from gmljp2_reference.tiff.geotiff import READ_TAGS, georeferencing_of

Band: TypeAlias = NDArray[Any]

_MOST_SAMPLES, _LARGE_BAND = 1 << 27, 1 << 22
_PGX = re.compile(rb"PG[ \t]+(ML|LM)[ \t]*([+-]?)[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]*\r?\n")
_GAP = rb"(?:\s|#[^\n]*\n)+"
_PNM = re.compile(rb"P([56])" + (_GAP + rb"(\d+)") * 3 + rb"\s")
GDAL_NODATA, ICC_PROFILE = 42113, 34675
_PHOTOMETRIC = {1: "grey", 2: "rgb", 6: "sycc"}
_ALPHA_SAMPLES = (1, 2)  # ExtraSamples: associated and unassociated

logging.getLogger("tifffile").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Raster:
    """The bands of a sample file. `said` is what else the file says, under the keys of an answer's image."""

    bands: list[Band]
    said: dict[str, Any] = field(default_factory=dict)


def compact(band: Band) -> Band:
    """A large band of whole numbers in the narrowest type that holds them; any other band as it is."""
    if band.size < _LARGE_BAND or band.dtype.kind not in "iu":
        return band
    low, high = int(band.min()), int(band.max())
    return band.astype(np.min_scalar_type(min(low, -high - 1) if low < 0 else high), copy=False)


def _interleaved(data: bytes, start: int, kind: str, height: int, width: int, count: int) -> list[Band]:
    samples = np.frombuffer(data, kind, height * width * count, start).reshape(height, width, count)
    return list(np.moveaxis(samples, -1, 0))


def _pgx(path: Path) -> Raster:
    data = path.read_bytes()
    if not (header := _PGX.match(data)):
        raise ValueError("it has no PGX header")
    bits, width, height = map(int, header.groups()[2:])
    size = 1 if bits <= 8 else 2 if bits <= 16 else 4
    kind = f"{'>' if header[1] == b'ML' else '<'}{'i' if header[2] == b'-' else 'u'}{size}"
    return Raster(_interleaved(data, header.end(), kind, height, width, 1))


def _netpbm(path: Path) -> Raster:
    data, said = path.read_bytes(), {}
    if header := _PNM.match(data):
        width, height, most = map(int, header.groups()[1:])
        count, start = 1 if header[1] == b"5" else 3, header.end()
    elif data.startswith(b"P7") and b"ENDHDR\n" in data:
        start = data.index(b"ENDHDR\n") + len(b"ENDHDR\n")
        fields = dict(re.findall(rb"(?m)^([A-Z]+)[ \t]+(\w+)", data[:start]))
        width, height, most, count = (int(fields[key]) for key in (b"WIDTH", b"HEIGHT", b"MAXVAL", b"DEPTH"))
        said = {"opacity_band": count - 1} if fields.get(b"TUPLTYPE", b"").endswith(b"_ALPHA") else {}
    else:
        raise ValueError("it is not a binary PGM, PPM or PAM")
    return Raster(_interleaved(data, start, ">u2" if most > 255 else "u1", height, width, count), said)


def _npy(path: Path) -> Raster:
    samples = np.array(np.load(path, mmap_mode="r", allow_pickle=False))
    return Raster(list(samples) if samples.ndim == 3 else [samples])


def _tiff_bands(page: Any) -> list[Band]:
    if prod(page.shape) > _MOST_SAMPLES:
        raise ValueError(f"it claims {prod(page.shape)} samples")
    samples = page.asarray()
    return list(np.moveaxis(samples, page.axes.index("S"), 0)) if "S" in page.axes else [samples]


def _tiff(path: Path) -> Raster:
    from tifffile import TiffFile

    with TiffFile(path) as tiff:
        page: Any = tiff.pages.first
        bands, tags = _tiff_bands(page), page.tags
        where = georeferencing_of({code: tags[code].value for code in READ_TAGS if code in tags})
        extras = enumerate(page.extrasamples, len(bands) - len(page.extrasamples))
        others: list[Any] = list(tiff.pages[1:3])
        said = {
            "epsg": where.epsg,
            "geotransform": where.geotransform,
            "colour": "icc" if ICC_PROFILE in tags else _PHOTOMETRIC.get(page.photometric),
            "palette": None if page.colormap is None else (page.colormap.T >> 8).tolist(),
            "opacity_band": next((band for band, kind in extras if kind in _ALPHA_SAMPLES), None),
            "nodata": [float(tags[GDAL_NODATA].value)] * len(bands) if GDAL_NODATA in tags else None,
            "mask": next((_tiff_bands(other)[0] for other in others if other.is_mask), None),
        }
    return Raster(bands, said)


LOADERS: dict[str, Callable[[Path], Raster]] = {
    ".pgx": _pgx,
    ".npy": _npy,
    **dict.fromkeys((".tif", ".tiff"), _tiff),
    **dict.fromkeys((".pgm", ".ppm", ".pnm", ".pam"), _netpbm),
}


def load_raster(path: Path) -> Raster:
    loader = LOADERS.get(path.suffix.lower())
    if loader is None:
        raise DocumentError(f"{path.name!r} has none of the suffixes {', '.join(LOADERS)}")
    if not path.is_file():
        raise DocumentError(f"there is no file {path.name!r}")
    try:
        return loader(path)
    except MemoryError:  # ours, and no fault of the tool
        raise
    except Exception as error:  # the libraries raise errors of every kind on bad bytes
        raise DocumentError(f"{path.name!r} cannot be read: {error}") from error
