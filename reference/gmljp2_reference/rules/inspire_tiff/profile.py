"""The requirements on a TIFF's directories, orientation, bands and compression."""

from contextlib import suppress

from gmljp2_reference.engine.findings import Check, Checks, fail, warn
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster
from gmljp2_reference.rules.shared.coverage_documents import media_type_is
from gmljp2_reference.tiff import tags
from gmljp2_reference.tiff.file import Ifd
from gmljp2_reference.tiff.tags import Code, explained

_MASK_DESCRIPTION = "transparency mask"
LOSSLESS = (tags.UNCOMPRESSED, tags.LZW, tags.PACKBITS)


def media_type_is_tiff(subject: TiffRaster) -> Checks:
    """A TIFF has the media type image/tiff.

    A file has no media type of its own, so we judge each one that the delivery declares: gml:mimeType, and the
    Content-Type of a message's part. Parameters such as application=geotiff are allowed.
    """
    yield from media_type_is("image/tiff", subject.delivery)


def at_most_two_ifds(subject: TiffRaster) -> Checks:
    """A TIFF has at most two image file directories.

    Those that a SubIFDs tag points at count too. Exif and GPS directories describe no image, and do not.
    """
    tiff = subject.tiff
    count = sum(1 + (ifd.tags[Code.SubIFDs].count if Code.SubIFDs in ifd.tags else 0) for ifd in tiff.ifds)
    if count <= 2 and tiff.damage:
        raise NotChecked("the chain of IFDs is damaged")
    hint = " (overviews are not allowed)" if any(ifd.is_overview for ifd in tiff.ifds) else ""
    message = f"the file has {count} IFDs, expected at most 2{hint}"
    yield count <= 2 or fail("too-many-ifds", message, tiff.ifds[:3][-1])


def second_ifd_is_a_mask(subject: TiffRaster) -> Checks:
    """The first IFD carries the range set, and a second one is a transparency mask.

    The mask has every tag value that the guidelines list, its ImageDescription included.
    """
    tiff, first = subject.tiff, subject.ifd
    what = "a transparency mask" if first.is_mask else "an overview" if first.is_overview else None
    message = f"the first IFD is {what}, expected the range set"
    yield what is None or fail("first-ifd-not-image", message, first)
    message = "a further IFD is a SubIFD, expected a mask as the second in the chain"
    yield Code.SubIFDs not in first.tags or fail("sub-ifd", message, first.place(Code.SubIFDs))
    for second in tiff.ifds[1:2]:
        if second.is_mask:
            yield from _mask(second, first)
        else:
            what = "an overview" if second.is_overview else "another image"
            message = f"the second IFD is {what}, expected a transparency mask"
            yield fail("second-ifd-not-mask", message, second)
    if tiff.damage and len(tiff.ifds) == 1:
        raise NotChecked("the chain of IFDs is damaged")


def _mask(mask: Ifd, image: Ifd) -> Checks:
    wanted = {
        Code.NewSubfileType: tags.MASK_BIT,
        Code.ImageWidth: image.integer(Code.ImageWidth),
        Code.ImageLength: image.integer(Code.ImageLength),
        Code.BitsPerSample: 1,
        Code.PhotometricInterpretation: tags.MASK,
        Code.SamplesPerPixel: 1,
    }
    for code, value in wanted.items():
        found = mask.integer(code)
        if value is not None:
            shown = "missing" if found is None else explained(code, found)
            message = f"the mask's {code.name} is {shown}, expected {explained(code, value)}"
            yield found == value or fail("mask-tag-differs", message, mask.place(code))
    message = "the mask has a ColorMap, expected none"
    yield Code.ColorMap not in mask.tags or fail("mask-has-colour-map", message, mask.place(Code.ColorMap))
    description = mask.text(Code.ImageDescription)
    shown = "missing" if description is None else repr(description[:80])
    at = mask.place(Code.ImageDescription)
    message = f"the mask's ImageDescription is {shown}, expected {_MASK_DESCRIPTION!r}"
    yield description == _MASK_DESCRIPTION or fail("mask-description-differs", message, at)


def _tag_is(code: str, ifd: Ifd, tag: Code, allowed: tuple[int, ...], expected: str) -> Check:
    found = ifd.need(tag)
    message = f"{tag.name} is {explained(tag, found)}, expected {expected}"
    return found in allowed or fail(code, message, ifd.place(tag))


def origin_is_upper_left(subject: TiffRaster) -> Checks:
    """The grid starts at the upper left corner; rows count downward and columns to the right.

    Orientation is 1, or absent, which means 1. The clause speaks of the image and not of the map, so
    georeferencing that runs the rows north or the columns west only warns.
    """
    yield _tag_is("orientation-not-top-left", subject.ifd, Code.Orientation, (1,), "1 (top left)")
    with suppress(NotChecked):
        stated = first_raster(subject.delivery).georeference
        if stated and (turned := stated.turned()):
            message = f"by {stated.source}, {turned}: the origin is not the upper left corner on a map"
            yield warn("origin-not-upper-left", message, stated.at)


def bands_have_one_depth(subject: TiffRaster) -> Checks:
    """All the bands of a TIFF have the same number of bits."""
    bits = [sample.bits for sample in subject.several_bands()]
    message = f"BitsPerSample is {' '.join(map(str, bits[:16]))}, expected one depth"
    yield len(set(bits)) == 1 or fail("band-depths-differ", message, subject.ifd.place(Code.BitsPerSample))


def bands_are_interleaved(subject: TiffRaster) -> Checks:
    """The bands of a TIFF are interleaved: the planar configuration is chunky."""
    subject.several_bands()
    yield _tag_is("bands-not-interleaved", subject.ifd, Code.PlanarConfiguration, (1,), "1 (chunky)")


def compression_is_allowed(subject: TiffRaster) -> Checks:
    """The range values are uncompressed, or compressed with PackBits or LZW."""
    yield _tag_is("compression-not-allowed", subject.ifd, Code.Compression, LOSSLESS, "none, PackBits or LZW")
