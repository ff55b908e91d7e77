"""Clauses 7, 8 and 11: what a coverage says, against the codestream and the metadata."""

from gmljp2_reference.engine.findings import Checks, as_warnings, fail, held, recoded, regraded, warn
from gmljp2_reference.gml import namespaces
from gmljp2_reference.gml.grid import RECTIFIED, REFERENCEABLE
from gmljp2_reference.io.xml import local_name, namespace_of, text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.model.raster import Raster, embedded_rasters
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import each
from gmljp2_reference.results import Status
from gmljp2_reference.rules.ogc_08_085.standard import GML_RULES, conflict, new_since_2_0
from gmljp2_reference.rules.shared import grids, range_type, records
from gmljp2_reference.rules.shared.agreement import BY_ISO_19115, heights_agree, names_agree, record_agrees
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.coordinate_range import coverage_in_range
from gmljp2_reference.rules.shared.crs_names import crs_can_place_a_grid
from gmljp2_reference.rules.shared.envelopes import collections_hold, grid_fits_envelope, holds_the_centre
from gmljp2_reference.rules.shared.referenceable import grid_crs_advice, referenceable_content
from gmljp2_reference.rules.shared.schema_validity import root_instance_validity

_REFERENCEABLE_COVERAGE = "GMLJP2ReferenceableGridCoverage"


@GML_RULES.rule("OGC-08-085-1", clause="requirement 1")
def coverages_are_gmlcov(file: Gmljp2File) -> Checks:
    """The collection and its coverages are GMLCOV descriptions.

    The text of OGC 12-108 is not at hand. We check what GMLCOV (OGC 09-146r2) asks: its namespaces, a domain
    that fits the coverage's type, and a grid that can be read. A swe:value in the range type breaks GMLCOV's
    requirement 3, but OGC's own examples have one, so it warns. The envelope is informative (Table 6): one
    that does not fit the grid warns, unless DGIWG's own rules for it are in force. So does a collection's envelope
    that misses a coverage, and a grid function that is not linear or starts elsewhere than at the first pixel.
    """
    yield next(file.root.iter(f"{{{namespaces.GMLCOV}}}*"), None) is not None or fail(
        "gmlcov-unused", f"no element is in the namespace {namespaces.GMLCOV}", file.root
    )
    for image in file.images:
        coverage, grid = image.coverage, image.coverage.grid
        parts = (coverage.range_set, namespaces.GML_3_2), (coverage.range_type, namespaces.GMLCOV)
        for part, expected in parts:
            if part is not None:
                yield (found := namespace_of(part)) == expected or fail(
                    "namespace-differs",
                    f"{local_name(part)} is in the namespace {found!r}, not {expected!r}",
                    part,
                )
        yield from as_warnings(range_type.holds_no_values(coverage.fields))
        if grid is None:
            continue
        if coverage.kind != _REFERENCEABLE_COVERAGE:  # requirement 31
            yield from grids.domain_suits(coverage.kind, grid)
        yield from grids.coordinate_lists(grid)
        if grid.kind in ("Grid", RECTIFIED):
            yield from grids.grid_parts(grid)
            yield from grids.spans_an_area(grid)
        yield from grids.grid_function(coverage)
        yield from collections_hold(image)
        yield from regraded(as_warnings(_envelope_fits(image)), {"envelope-in-other-crs": None})


def _envelope_fits(image: CoverageImage) -> Checks:
    yield from grid_fits_envelope(image)
    if image.envelope is None:  # it is in another CRS, so it need not be tight
        yield from holds_the_centre(image, image.coverage.envelope)


@GML_RULES.rule("OGC-08-085-2", clause="requirement 2")
def gml_agrees_with_the_headers(file: Gmljp2File) -> Checks:
    """The GML agrees with the binary headers on rows, columns and bands.

    Fields may count components or channels, with or without opacity. One field for several bands, as in the
    standard's own examples, warns. The number of codestreams is judged by requirement 13.
    """
    file.with_grids()
    for raster in embedded_rasters(file.delivery):
        if (image := raster.embedded) and image.coverage.grid:
            yield from grids.limits_fit_image(image)
            if image.coverage.fields and image.components and image.codestream is not None:
                yield from _fields_fit_bands(raster, image, file.jp2.channel_count(image.codestream))


def _fields_fit_bands(raster: Raster, image: CoverageImage, channels: int | None) -> Checks:
    fields, count = image.coverage.fields, len(image.components)
    counted = range_type.field_count(image.coverage, count, "the number of components", raster.band_counts)
    yield from regraded(counted, {"one-field-for-all-bands": Status.WARN})
    if len(fields) in raster.band_counts and channels in (None, count):  # a palette has a range of its own
        for field, held_by in zip(fields, image.components, strict=False):
            for interval in (i for i in field.intervals if i.pair and not field.holds_floats):
                yield all(held_by.lowest <= end <= held_by.highest for end in interval.values) or warn(
                    "interval-beyond-samples",
                    f"{field.name!r} allows {interval}, but its samples hold {held_by.lowest} to {held_by.highest}",
                    interval,
                )


@GML_RULES.rule("OGC-08-085-3", clause="requirement 3")
def metadata_agrees_with_the_coverage(file: Gmljp2File) -> Checks:
    """What gmlcov:metadata repeats agrees with the domain and the range type.

    Of an ISO record we compare the extent, the horizontal and vertical reference systems, the grid's size and
    spacing, its first corner point, and the bands of each content description. The point may be any corner, since
    ISO 19115 is not at hand. A resolution may be nominal, so it warns, unless it is more than twice or less than
    half of every step of the grid, on the map and on the ground. bitsPerValue may count only the significant bits,
    or a whole word of 8, 16 or 32, so it warns unless it exceeds that word. A link to nothing warns, and so does
    metadata elsewhere in the file or beside it that contradicts it.

    Of EOP we compare the footprint and the product's CRS, and of Dublin Core a DCMI or OWS box. An area fails if it
    misses the coverage. It warns if it holds only a part, or fits with its coordinates swapped, as the standard's
    own example writes them. Another CRS warns, since the product may be the image's source.
    """
    found, tied = file_metadata(file.delivery), []
    yield from recoded("record-", as_warnings(records.properties_lead_somewhere(found)))
    for described in records.file_records(file.delivery):
        yield from records.links_lead_somewhere(described.record)
        if described.place != "gmlcov:metadata":
            yield from records.contradictions(file.delivery, described)
        elif described.coverages:
            tied.append(described)
    others = [check for content in found.contents for check in records.other_metadata_agrees(content)]
    yield from others
    for described in (
        tied if others else each(tied, "no gmlcov:metadata holds an ISO record or gives a place")
    ):
        yield from regraded(record_agrees(described), BY_ISO_19115)
        yield from records.bands_agree(file.delivery, described)


@GML_RULES.rule("OGC-08-085-7", clause="requirement 7")
def rectified_grid_names_one_crs(file: Gmljp2File) -> Checks:
    """A rectified grid names its CRS, and its parts name no other.

    Unless DGIWG's own rules for them are in force, these are reported here: a vertical CRS alone, and coordinates
    that contradict the CRS's axis order, are no place on Earth, or lie far outside its area of use. A geocentric CRS
    with two coordinates warns, as do a name in words and a compound CRS that is not a horizontal one followed by a
    vertical one. A field warns if its referenceFrame is not the vertical part of a compound CRS.
    """
    for image in file.with_grids(RECTIFIED):
        if image.grid.srs_name is not None:
            yield held()
        elif image.systems:
            yield new_since_2_0(file, "grid-without-srs-name", "gml:RectifiedGrid has no srsName", image.grid)
        else:
            yield fail("srs-name-missing", "gml:RectifiedGrid has no srsName", image.grid)
        yield from names_agree(image.grid_systems)
        yield from crs_can_place_a_grid(image)
        yield from recoded("field-", as_warnings(heights_agree(image)))
        if image.crs:
            yield from axis_order(image)


@GML_RULES.rule("OGC-08-085-18", clause="requirement 18")
def range_set_names_its_codestream(file: Gmljp2File) -> Checks:
    """gml:fileName names the coverage's codestream, and gml:fileStructure is "inapplicable".

    DGIWG 104(2) Table D.4 asks for "Record Interleaved" instead, so under that profile it warns.
    """
    for image in file.coverages():
        yield from grids.names_its_codestream(image)
        if range_file := image.coverage.file:
            structure = text_of(range_file.structure)
            message = f"gml:fileStructure is {structure!r}, expected 'inapplicable'"
            at = range_file if range_file.structure is None else range_file.structure
            if structure == "Record Interleaved":
                yield conflict("file-structure-interleaved", message, "Table D.4", at)
            else:
                yield structure == "inapplicable" or fail("file-structure-differs", message, at)


def _referenceable(file: Gmljp2File) -> list[CoverageImage]:
    coverages = (image for image in file.coverages() if image.coverage.kind == _REFERENCEABLE_COVERAGE)
    return each(coverages, f"the file has no {_REFERENCEABLE_COVERAGE}")


@GML_RULES.rule("OGC-08-085-31", clause="requirement 31")
def referenceable_domain_is_one_of_four(file: Gmljp2File) -> Checks:
    """A referenceable coverage has one of the four grids of OGC 16-083, with all of its content.

    An operation, and its last step, lead to the grid's srsName: another EPSG code fails, and another name warns.
    Steps that do not chain warn, and so does a sensor model whose frames do not fit gridCRS or the srsName.
    """
    for grid in (image.grid for image in _referenceable(file)):
        if grid.kind not in REFERENCEABLE or namespace_of(grid.element) != namespaces.GMLCOVRGRID:
            message = f"the domain is {grid.element.tag!r}, expected a grid of {namespaces.GMLCOVRGRID}"
            yield fail("domain-unsuitable", message, grid)
        else:
            yield from referenceable_content(grid)


@GML_RULES.rule("OGC-08-085-32", clause="requirement 32")
def referenceable_grid_names_its_crs(file: Gmljp2File) -> Checks:
    """A referenceable grid names its external CRS.

    As for requirement 7, that is no vertical CRS alone, and the grid and its envelope are a place in it.
    """
    for image in _referenceable(file):
        yield grids.has_srs_name(image.grid)
        yield from grid_crs_advice(image.grid)
        yield from crs_can_place_a_grid(image)
        yield from coverage_in_range(image)


@GML_RULES.rule("OGC-08-085-XSD", clause="XML schema", needs_schemas=True)
def gml_is_schema_valid(file: Gmljp2File) -> Checks:
    """The GML is valid against the GMLJP2 2.x schema.

    So are dictionaries and CRS definitions in GML 3.2 that have a box of their own. Embedded schemas take part.
    Content of an application schema that is not at hand is not checked.
    """
    yield from root_instance_validity(file)
