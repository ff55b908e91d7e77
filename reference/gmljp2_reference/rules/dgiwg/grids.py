"""Tests A.3.1.1 to A.3.1.6, and the content of each kind of grid (D.2.2, D.2.3)."""

from gmljp2_reference.engine.findings import Checks, fail, held, not_checked
from gmljp2_reference.geo.affine import show
from gmljp2_reference.gml import grid as kinds
from gmljp2_reference.io.xml import child
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.rules.dgiwg.standard import GML_RULES
from gmljp2_reference.rules.shared import grids
from gmljp2_reference.rules.shared.envelopes import grid_fits_envelope
from gmljp2_reference.rules.shared.referenceable import grid_crs_advice, referenceable_content


@GML_RULES.rule("DGIWG-A.3.1.1", clause="A.3.1.1")
def rectified_grid_is_complete(file: Gmljp2File) -> Checks:
    """A RectifiedGrid has limits, axis labels, an origin, two offset vectors and an srsName.

    The profile puts srsName on the grid here, on the point in D.2.2 and on the envelope in D.2.4. We require
    it on the grid and on the envelope, and all that are present must agree.
    """
    for grid in (image.grid for image in file.with_grids(kinds.RECTIFIED)):
        yield from grids.grid_parts(grid)
        yield grids.has_srs_name(grid)


@GML_RULES.rule("DGIWG-A.3.1.3", clause="A.3.1.3")
def rectified_lists_are_long_enough(file: Gmljp2File) -> Checks:
    """A rectified grid's limits, origin and offset vectors have at least two coordinates each.

    The test allows three for 3D data, while Table B.2 gives an offset vector two. More than three fail, and so do
    offset vectors of different lengths.
    """
    for image in file.with_grids(kinds.RECTIFIED):
        yield from grids.coordinate_lists(image.grid)


@GML_RULES.rule("DGIWG-A.3.1.4", clause="A.3.1.4")
def referenceable_lists_are_long_enough(file: Gmljp2File) -> Checks:
    """A referenceable grid's limits, origin, offset vectors and positions have at least two coordinates each."""
    for image in file.with_grids(*kinds.REFERENCEABLE):
        yield from grids.coordinate_lists(image.grid)


@GML_RULES.rule("DGIWG-A.3.1.6", clause="A.3.1.6")
def limits_are_width_then_height(file: Gmljp2File) -> Checks:
    """gml:high gives the last column, then the last row."""
    for image in file.with_grids():
        yield from _high_is_last_pixel(image)


def _high_is_last_pixel(image: CoverageImage) -> Checks:
    high, size = image.grid.high, image.image_size
    if high is None or high.pair is None or size is None:
        yield not_checked("limits-unreadable", "gml:high or the image's size cannot be read", image.grid)
    elif high.pair == (expected := (size[0] - 1, size[1] - 1)):
        yield held()
    else:
        code, cause = grids.limits_fault(image.grid, size)
        yield fail(code, f"gml:high is {high}, expected {show(expected)}{cause}", high)


def _limits_span_the_image(image: CoverageImage) -> Checks:
    if (low := image.grid.low) and low.pair:
        yield low.pair == (0, 0) or fail("low-not-zero", f"gml:low is {low}, expected 0 0", low)
    yield from _high_is_last_pixel(image)


@GML_RULES.rule("DGIWG-D.2.2.1.2", clause="D.2.2.1.2, Table B.2")
def rectified_grid_spans_the_image(file: Gmljp2File) -> Checks:
    """The limits run from 0 0 to the last pixel; the origin is the first pixel's centre and fits the envelope.

    The envelope may run around the outer edges or through the outer pixels' centres, within 1/100 pixel;
    a wider one warns, and so does one that misses by no more than the rounding of the numbers as written.
    The envelopes in Annex H are in pixels, which fails.
    """
    for image in file.with_grids(kinds.RECTIFIED):
        yield from _limits_span_the_image(image)
        if image.affine is None:
            yield not_checked("grid-unreadable", "the origin or an offset vector cannot be read", image.grid)
        yield from grids.spans_an_area(image.grid)
        if image.affine and image.affine.determinant:
            yield from grid_fits_envelope(image)


def _referenceable(file: Gmljp2File, kind: str) -> Checks:
    """Tables D.5 to D.8. Which values srsName may have is test A.3.1.2."""
    for image in file.with_grids(kind):
        yield grids.has_srs_name(image.grid)
        yield from referenceable_content(image.grid)
        yield from _limits_span_the_image(image)
        yield from grid_crs_advice(image.grid)
        yield from grid_fits_envelope(image)


@GML_RULES.rule("DGIWG-D.2.3.1.2", clause="D.2.3.1.2")
def grid_by_sensor_model_is_complete(file: Gmljp2File) -> Checks:
    """A ReferenceableGridBySensorModel has the content of Table D.5.

    The model is not evaluated. With a gridCRS, a local referenceFrame in the model must name something.
    A model whose inputs have frames warns if none is the first CRS of gridCRS, and one whose outputs have frames if
    none is the grid's srsName: the clause says only that they "usually" are. It may also lead from ground to image.
    """
    yield from _referenceable(file, kinds.BY_SENSOR_MODEL)
    for grid in (image.grid.element for image in file.with_grids(kinds.BY_SENSOR_MODEL)):
        frames = (
            r for r in file.references if r.holder == "referenceFrame" and grid in r.element.iterancestors()
        )
        for frame in frames if child(grid, "gridCRS") is not None else ():
            if frame.uri.startswith("#"):
                message = f"{frame} names none of the reference systems in gridCRS"
                yield file.target(frame.uri) is not None or fail("reference-dangling", message, frame)


@GML_RULES.rule("DGIWG-D.2.3.1.3", clause="D.2.3.1.3")
def grid_by_transformation_is_complete(file: Gmljp2File) -> Checks:
    """A ReferenceableGridByTransformation has the content of Table D.6.

    The operation is not evaluated, but it and its last step lead to the grid's srsName. Another EPSG code fails, and
    another name warns. So does a step that does not start where the one before it ends. As GML allows, a step may
    stand for its inverse.
    """
    yield from _referenceable(file, kinds.BY_TRANSFORMATION)


@GML_RULES.rule("DGIWG-D.2.3.1.4", clause="D.2.3.1.4")
def grid_by_vectors_is_complete(file: Gmljp2File) -> Checks:
    """A ReferenceableGridByVectors has the content of Table D.7, with a coefficient for each grid point.

    An empty list of coefficients stands for a regular axis. The offset vectors span an area.
    """
    yield from _referenceable(file, kinds.BY_VECTORS)


@GML_RULES.rule("DGIWG-D.2.3.1.5", clause="D.2.3.1.5")
def grid_by_array_is_complete(file: Gmljp2File) -> Checks:
    """A ReferenceableGridByArray has the content of Table D.8, with a position for each grid point.

    The profile often writes "ByArrays"; the element's name is in the singular, as in the schema.
    """
    yield from _referenceable(file, kinds.BY_ARRAY)
