"""The encoded range set in a message's second part (8.3)."""

from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.delivery.companions import raster_source
from gmljp2_reference.engine.findings import Checks, fail, held, not_checked, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.xml import text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.georeference import Georeference
from gmljp2_reference.model.parts import tiff_file
from gmljp2_reference.model.raster import Raster, inspire_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed
from gmljp2_reference.profiles import includes
from gmljp2_reference.rules.ogc_09_146.subject import STANDARD, Multipart, multipart
from gmljp2_reference.rules.shared import coverage_documents, encodings, grids
from gmljp2_reference.tiff.file import read_tiff
from gmljp2_reference.tiff.tags import Code

SECOND_PART = RuleSet(STANDARD, multipart)

_SIGNATURE_BYTES = 12
_ALPHA = (1, 2)  # of ExtraSamples


@SECOND_PART.rule("OGC-09-146-31", clause="requirement 31")
def part_has_the_declared_type(subject: Multipart) -> Checks:
    """The second part's MIME type is that of gml:mimeType.

    Letter case and parameters make no difference.
    """
    part = subject.raster_part
    declared = text_of(needed(subject.file.mime_type, "gml:File has no gml:mimeType"))
    if part.content_type is None:
        message = f"the second part has no Content-Type, expected {declared!r}"
        yield fail("content-type-missing", message, part)
    else:
        yield part.content_type.value == encodings.media_type(declared) or fail(
            "content-type-differs",
            f"the second part's Content-Type is {part.content_type.value!r}, but gml:mimeType is {declared!r}",
            part.content_type,
        )


@SECOND_PART.rule("OGC-09-146-32", clause="requirement 32")
def part_is_in_the_named_encoding(subject: Multipart) -> Checks:
    """The second part conforms to the encoding that xlink:role names.

    JPEG 2000 must pass the rules of ISO 15444. Of a TIFF, the directories must be readable.
    """
    part, role = subject.raster_part, encodings.role_of(subject.file)
    encoding = needed(encodings.encoding_named(role or ""), "xlink:role names no encoding that we know")
    source = raster_source(subject.delivery)
    start = source.read(0, _SIGNATURE_BYTES)
    if not encoding.signature.match(start):
        other = next((known.name for known in encodings.ENCODINGS if known.signature.match(start)), None)
        found = f"is {other}" if other else f"starts with {start!r}"
        yield fail("encoding-differs", f"the second part {found}, but xlink:role names {encoding.name}", part)
    elif encoding is not encodings.GEOTIFF:
        yield from encodings.follows_iso_15444(subject.delivery)
    else:
        damage = read_tiff(source).damage
        yield not damage or fail("tiff-damaged", f"the second part is no sound TIFF: {damage[0]}", damage[1])


@SECOND_PART.rule("OGC-09-146-33", clause="requirement 33")
def parts_agree(subject: Multipart) -> Checks:
    """What the second part says of the coverage agrees with the first.

    We compare the size and the number of bands, and the CRS, position and range type that GMLJP2, GeoJP2 or GeoTIFF
    give. Fields may count components or channels, with or without opacity. Positions agree within 1/100 pixel. The
    grid of a TIFF may count rows first if its offset vectors do. Limits one too high warn under INSPIRE, whose tables
    ask for them.
    """
    needed(subject.coverage.grid, "the coverage has no grid")
    raster = inspire_raster(subject.delivery)
    stated, first = needed(raster.coverage, "the message has no readable coverage"), raster.georeferences[0]
    if raster.size is None:
        raise NotChecked(raster.pixels.gap or "the raster's size cannot be read")
    yield from _size(raster, stated, raster.size[::-1] if first.rows_first else raster.size)
    yield from _bands(raster, stated)
    for own in raster.pixels.georeferences:
        yield from _georeference(stated, first, own)


def _size(raster: Raster, stated: CoverageImage, size: tuple[int, int]) -> Checks:
    counts = stated.grid.counts
    if counts is None:
        yield not_checked("limits-unreadable", "the grid's limits cannot be read", stated.grid)
    elif counts == size:
        yield held()
    else:
        spans = f"the limits span {counts[0]} by {counts[1]} points"
        found = f"{spans}, but the raster has {size[0]} by {size[1]}{grids.limits_hint(stated.grid, size)}"
        if counts == (size[0] + 1, size[1] + 1):
            report = fail if includes(raster.delivery.profile, "esm") else warn
            yield report("limits-one-too-high", found, stated.grid.high)
        else:
            code = "limits-swapped" if counts == size[::-1] else "limits-differ"
            yield fail(code, found, stated.grid.high)


def _bands(raster: Raster, stated: CoverageImage) -> Checks:
    fields, count = len(stated.coverage.fields), len(raster.components)
    if fields and count:
        message = f"the range type has {fields} field(s), but the raster has {count} band(s)"
        yield fields in _band_counts(raster) or fail(
            "band-count-differs", message, stated.coverage.range_type
        )


def _band_counts(raster: Raster) -> set[int]:
    count = len(raster.components)
    if raster.format == "tiff":
        ifd = tiff_file(raster.delivery).first
        opacity = sum(kind in _ALPHA for kind in ifd.integers(Code.ExtraSamples) or ())
        return {count, count - opacity, *([3] if Code.ColorMap in ifd.tags else [])}
    try:
        file = jp2_file(raster.delivery)
    except NotApplicable:
        return {count}
    opacity = next((len(layer.opacity_channels) for layer in file.layers if layer.codestreams == (0,)), 0)
    return {total - less for total in (count, file.channel_count(0) or count) for less in (0, opacity)}


def _georeference(stated: CoverageImage, first: Georeference, own: Georeference) -> Checks:
    yield from coverage_documents.same_reference_system(stated, own.crs)
    if first.affine and own.affine:
        yield from coverage_documents.same_position(stated, first.affine, own.affine, own.crs)
    elif own.affine:
        message = "the first part's origin or an offset vector cannot be read"
        yield not_checked("grid-unreadable", message, stated.grid)
    if own.image:
        yield from coverage_documents.same_order(stated.coverage.fields, own.image.coverage.fields)
        yield from coverage_documents.same_fields(stated.coverage.fields, own.image.coverage.fields)
