"""What each source says of an image's place, and where a GML leaves that in doubt."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from gmljp2_reference.engine.findings import findings_in
from gmljp2_reference.geo.affine import AffineGrid, show
from gmljp2_reference.geo.crs import Crs, epsg_crs
from gmljp2_reference.geo.georeference import Georeference, StatedCrs, Unreadable
from gmljp2_reference.geo.spelt_crs import means
from gmljp2_reference.gml.grid import REFERENCEABLE
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.results import Status
from gmljp2_reference.rules.shared.agreement import names_agree
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.coordinate_range import tags_in_range
from gmljp2_reference.rules.shared.envelopes import grid_fits_envelope, holds_the_centre

GDALS_NOTE = "axes-noted-by-gdal"
_ROTATION = "rotation-exchanged"
_TIGHT = ("edges", "centres")


@dataclass(frozen=True)
class Reading:
    """One way to place the image, which `--trust` picks by the word `trust`. `image` is the coverage that says so."""

    trust: str
    stated: Georeference
    image: CoverageImage | None = None
    is_as_written: bool = True

    @property
    def is_referenceable(self) -> bool:
        grid = self.image and self.image.coverage.grid
        return bool(grid and grid.kind in REFERENCEABLE)

    @property
    def places(self) -> bool:
        grid = self.stated.grid
        return self.is_referenceable or (isinstance(grid, AffineGrid) and grid.determinant != 0)

    def __str__(self) -> str:
        stated, grid = self.stated, self.stated.on_map()
        system = next(map(str, stated.horizontal), "no CRS")
        if isinstance(stated.grid, Unreadable):
            return f"{stated.source} cannot be read: {stated.grid.why}"
        if grid is None:
            kind = "control points" if stated.grid else "a referenceable grid" if self.places else "no grid"
            return f"{stated.source}: {system}, {kind}"
        found = f"{stated.source}: {system}, upper left corner {show(grid.position(-0.5, -0.5))}"
        found += f", steps {show(grid.column)} and {show(grid.row)} (east first)"
        if stated.crs and stated.affine:
            longitude, latitude = stated.crs.to_degrees([stated.affine.centre])[0]
            found += f"; centre at longitude {longitude:.4f}, latitude {latitude:.4f}"
        return f"{found}; {stated.turned() or 'north is up'}"


def with_its_code(stated: Georeference) -> Georeference:
    """A CRS that is spelt out gives way to an EPSG code that means the same. A code that is only near it goes."""
    own = next((one for one in stated.horizontal if one.spelt), None)
    if own is None or own.spelt is None:
        return stated
    matches = (int(match.code) for match in own.spelt.crs.list_authority("EPSG", min_confidence=25))
    for code in chain(filter(None, [own.epsg]), matches):
        if (crs := epsg_crs(code)) and (code == own.epsg or not crs.deprecated) and means(own.spelt, code):
            return replace(stated, crs=crs, horizontal=(StatedCrs.coded(code, own.at),))
    return replace(stated, crs=None, horizontal=(replace(own, epsg=None, crs=None),))


def gml_readings(image: CoverageImage, doubts: dict[str, str], lent: Crs | None) -> list[Reading]:
    """`gml` is in the order of the CRS's axes, unless that both mirrors the image and is refuted by the file."""
    stated = replace(image.georeference, crs=image.crs or lent)
    if lent:
        stated = replace(stated, source=f"{stated.source}, taken to be in EPSG:{lent.epsg}")
    literal = Reading("gml", stated, image)
    if not isinstance(grid := stated.grid, AffineGrid):
        return [literal]

    def other(trust: str, how: str, meant: AffineGrid) -> Reading:
        return Reading(trust, replace(stated, source=f"{stated.source} {how}", grid=meant), image, False)

    if _ROTATION in doubts and (meant := _as_gdal_meant(image)):
        return [other("gml-rotation-exchanged", "with its rotation terms exchanged", meant), literal]
    if not any(code.startswith("axes-") for code in doubts):
        return [literal]
    swapped = other("gml-swapped", "with each pair of coordinates swapped", grid.swapped())
    exchanged = replace(grid, column=grid.row, row=grid.column)
    rows_first = other("gml-rows-first", "with its offset vectors exchanged", exchanged)
    if GDALS_NOTE in doubts:
        return [replace(rows_first, trust="gml"), rows_first, replace(literal, trust="gml-as-written")]
    if not image.is_transposed:
        return [literal, swapped]
    if "axes-swapped" in doubts:
        return [replace(swapped, trust="gml"), swapped, replace(literal, trust="gml-as-written")]
    return [literal, swapped, rows_first]


def doubts_about(image: CoverageImage, records: list[Georeference]) -> dict[str, str]:
    """By their codes, the ways in which a coverage contradicts itself on its place, or may mean another."""
    return dict(_doubts(image, records)) if image.coverage.grid else {}


def _doubts(image: CoverageImage, records: list[Georeference]) -> Iterator[tuple[str, str]]:
    grid, stated, envelope = image.grid, image.georeference, image.coverage.envelope
    for found in findings_in(axis_order(image, records)):
        if found.code == "axes-outside-area" and stated.affine:
            if not findings_in(tags_in_range(replace(stated, grid=stated.affine.swapped()))):
                yield found.code, found.message
        elif found.is_a_check and not (_is_in_pixels(image) and not findings_in(tags_in_range(stated))):
            yield found.code, found.message
    checks = [*names_agree(image.grid_systems)]
    if not _is_in_pixels(image):
        checks += grid_fits_envelope(image) if image.envelope else holds_the_centre(image, envelope)
    has_other_size = grid.counts != image.image_size
    for found in findings_in(checks):
        is_wrong = found.status == Status.FAIL and found.code != "envelope-unreadable"
        if is_wrong or (found.code == "envelope-loose" and has_other_size):
            yield found.code, found.message
    if _as_gdal_meant(image):
        fit = "the grid fits its envelope only with its rotation terms exchanged"
        yield _ROTATION, f"{fit}: a known fault of GDAL in GMLJP2 2, which its GeoJP2 does not have"
    if image.affine and stated.low not in ((0, 0), (1, 1)):
        yield "low", f"the limits start at {show(stated.low)}, so the origin need not be the first pixel"
    if len(grid.offset_vectors) > 2:
        yield "vectors", f"the grid has {len(grid.offset_vectors)} offset vectors"


def _as_gdal_meant(image: CoverageImage) -> AffineGrid | None:
    """The grid with the same outer corner and exchanged rotation terms, if only that one fits the envelope."""
    written, corners = image.georeference.on_map(), image.envelope and image.envelope.corners
    if not (written and corners and image.affine) or image.affine.fit(corners, image.crs) in _TIGHT:
        return None
    column, row = (written.column[0], written.row[0]), (written.column[1], written.row[1])
    meant = replace(written, origin=written.position(-0.5, -0.5), column=column, row=row)
    meant = replace(meant, origin=meant.position(0.5, 0.5))
    meant = meant.swapped() if image.crs and image.crs.north_first else meant
    return meant if meant.determinant and meant.fit(corners, image.crs) in _TIGHT else None


def _is_in_pixels(image: CoverageImage) -> bool:
    """As in DGIWG's own examples. Such an envelope says nothing of the place."""
    corners, size = image.coverage.envelope and image.coverage.envelope.corners, image.image_size
    return bool(
        corners and size and corners[0] == (0, 0) and corners[1] in (size, (size[0] - 1, size[1] - 1))
    )
