"""Reads ESM elevation data to heights in metres."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import Area
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options, StrPath
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.geo.units import BEYOND_ANY_TERRAIN, METRE, Unit
from gmljp2_reference.gml.dictionary import measures_depth
from gmljp2_reference.io.source import FileSource, Source
from gmljp2_reference.model.elevation import Band, Surface, surfaces
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.read.rendering import Renderer, Samples
from gmljp2_reference.read.samples import as_floats, holds_void_value, samples_of
from gmljp2_reference.read.windows import WindowError, area_of


class ElevationError(ValueError):
    """The delivery leaves open what its heights are."""


@dataclass(frozen=True, eq=False)
class Elevation:
    """One surface, read to heights.

    `heights` are rows by columns, in metres, upwards also where the file holds depths, and NaN at `voids`.
    `geotransform` is GDAL's six numbers. `vertical_crs` is an EPSG code, 32767 for a user-defined system, or None
    if nothing names one. `encoding`, `unit` and `is_depth` say how the file stores the values.
    """

    heights: NDArray[np.float64] = field(repr=False)
    voids: NDArray[np.bool_] = field(repr=False)
    epsg: int | None
    geotransform: tuple[float, ...] | None
    vertical_crs: int | None
    encoding: str
    unit: str
    is_depth: bool

    def position(self, column: float, row: float) -> tuple[float, float]:
        """East and north of a post; whole numbers are the posts themselves."""
        if self.geotransform is None:
            raise ElevationError("the coverage has no rectified grid")
        east, column_east, row_east, north, column_north, row_north = self.geotransform
        column, row = column + 0.5, row + 0.5
        return east + column * column_east + row * row_east, north + column * column_north + row * row_north


def read_elevation(
    path: StrPath | Source,
    image: int = 0,
    component: int = 0,
    *,
    gml: StrPath | None = None,
    metadata: StrPath | None = None,
    window: Sequence[int] | None = None,
    reduce: int = 0,
) -> Elevation:
    """Read a GMLJP2 file, a coverage document that names one, or a multipart message.

    `image` counts the coverages and `component` their elevation components, opacity aside. `window` (column, row,
    width and height) and `reduce` are as for `gmljp2 decode`. Raises `OSError` if a file cannot be opened, and
    `ElevationError` rather than guess.
    """
    with (
        nullcontext(path) if isinstance(path, Source) else FileSource(path) as source,
        Delivery(source, "esm", Options(gml=gml, metadata=metadata)) as delivery,
    ):
        try:
            found = surfaces(delivery)
            if not 0 <= image < len(found):
                raise ElevationError(f"there is no image {image}: the file has {len(found)}")
            return _read(found[image], component, reduce, area_of(window))
        except (NotApplicable, NotChecked, DecodeError, WindowError) as error:
            raise ElevationError(f"cannot read elevations from {source.name!r}: {error}") from error


def _read(surface: Surface, component: int, reduce: int, pixels: Area | None) -> Elevation:
    if not 0 <= component < (count := len(surface.bands)):
        raise ElevationError(f"there is no elevation component {component}: the image has {count}")
    band, described = surface.bands[component], surface.image
    encoding, unit, vertical = _encoding(band), _unit(band), vertical_crs_of(surface, band)
    is_depth = _is_depth(band, vertical)
    renderer = Renderer(surface.file.jp2.images, surface.layer, reduce)
    window, part = renderer.locate(band.channel.codestream, pixels)
    rendered = renderer.read(window)
    samples = samples_of(rendered, band)
    voids = holds_void_value(samples, band)
    if rendered.transparent is not None:
        voids |= rendered.transparent
    heights = _metres(samples, band, unit, is_depth)
    heights[voids] = np.nan
    if encoding == "uint32" and 2 * np.sum(abs(heights) > BEYOND_ANY_TERRAIN) > np.sum(~voids):
        raise ElevationError(f"{band} is beyond any terrain in {unit.symbol}: it may hold undeclared floats")
    epsg, vertical_epsg = described.crs.epsg if described.crs else None, vertical.epsg if vertical else None
    geotransform = (
        part.geotransform(described.affine.geotransform(described.crs)) if described.affine else None
    )
    return Elevation(heights, voids, epsg, geotransform, vertical_epsg, encoding, unit.symbol, is_depth)


def _metres(samples: Samples, band: Band, unit: Unit, is_depth: bool) -> NDArray[np.float64]:
    """Dividing gives the double nearest to the true value; multiplying by 0.01 would not."""
    if band.holds_floats:
        with np.errstate(invalid="ignore"):  # a signalling NaN
            values = as_floats(samples).astype(np.float64)
        values = -values if is_depth else values
    else:
        values = (-samples if is_depth else samples).astype(np.float64)
    values *= unit.size.numerator
    values /= unit.size.denominator
    return values


def _encoding(band: Band) -> str:
    depth = band.channel.depth
    if depth is None:
        raise ElevationError(f"the precision of {band} cannot be read")
    stored = f"{'' if depth.signed else 'u'}int{depth.bits}"
    if band.holds_floats and stored != "uint32":
        raise ElevationError(f"{band} is declared to hold floats, but its samples are {stored}, not uint32")
    return "float32" if band.holds_floats else stored


def _unit(band: Band) -> Unit:
    """The metre is the default (ESM 7.7)."""
    text = band.field.unit_text if band.field else ""
    unit = band.unit if text else METRE
    if unit is None or unit.kind != "length":
        raise ElevationError(f"the unit {text!r} of {band} is no known unit of length")
    return unit


def vertical_crs_of(surface: Surface, band: Band) -> StatedCrs | None:
    """The range type prevails over the metadata."""
    if band.field and band.field.vertical_crs:
        return band.field.vertical_crs
    named = {one.epsg: one for described in surface.records for one in described.georeference.vertical}
    return named.popitem()[1] if len(named) == 1 else None


def _is_depth(band: Band, vertical: StatedCrs | None) -> bool:
    """Where the vertical CRS does not tell, the field's name and definition do."""
    if vertical is not None and (is_depth := measures_depth(vertical)) is not None:
        return is_depth
    if band.field is None or band.field.component is None:
        return False
    return "depth" in f"{band.field.name} {band.field.component.get('definition', '')}".lower()
