"""The encoded range set in a message's second part (8.3)."""

from gmljp2_reference.delivery.companions import raster_source
from gmljp2_reference.engine.findings import Checks, fail, regraded
from gmljp2_reference.io.xml import text_of
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import needed
from gmljp2_reference.results import Status
from gmljp2_reference.rules.ogc_09_146.subject import MESSAGE, Multipart
from gmljp2_reference.rules.shared import encodings, grids, range_type
from gmljp2_reference.rules.shared.agreement import sources_agree
from gmljp2_reference.tiff.file import read_tiff

_SIGNATURE_BYTES = 12


@MESSAGE.rule("OGC-09-146-31", clause="requirement 31")
def part_has_the_declared_type(subject: Multipart) -> Checks:
    """The second part's MIME type is that of gml:mimeType.

    Letter case and parameters make no difference.
    """
    part = subject.raster_part
    declared = text_of(needed(subject.file.mime_type, "gml:File has no gml:mimeType"))
    if (field := part.content_type) is None:
        yield fail(
            "content-type-missing", f"the second part has no Content-Type, expected {declared!r}", part
        )
    else:
        message = f"the second part's Content-Type is {field.value!r}, but gml:mimeType is {declared!r}"
        yield field.value == encodings.media_type(declared) or fail("content-type-differs", message, field)


@MESSAGE.rule("OGC-09-146-32", clause="requirement 32")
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


@MESSAGE.rule("OGC-09-146-33", clause="requirement 33")
def parts_agree(subject: Multipart) -> Checks:
    """What the second part says of the coverage agrees with the first.

    We compare the size and the number of bands, and the CRS, position and range type that GMLJP2, GeoJP2 or GeoTIFF
    give. Fields may count components or channels, with or without opacity. Positions agree within 1/100 pixel. The
    grid of a TIFF may count rows first if its offset vectors do. Limits one too high warn under INSPIRE, whose tables
    ask for them.
    """
    needed(subject.coverage.grid, "the coverage has no grid")
    raster = first_raster(subject.delivery)
    stated = needed(raster.external, "the message has no readable coverage")
    needed(raster.size, raster.gap or "the raster's size cannot be read")
    limits = grids.limits_fit_image(stated, "the raster's width and height")
    yield from regraded(limits, {"limits-one-too-high": Status.WARN})
    if stated.coverage.fields and (count := len(raster.components)):
        yield from range_type.field_count(
            stated.coverage, count, "the number of components", raster.band_counts
        )
    yield from sources_agree(raster, "GMLJP2", "GeoJP2", "GeoTIFF")
    if raster.embedded:
        yield from range_type.same_fields(stated.coverage.fields, raster.embedded.coverage.fields)
