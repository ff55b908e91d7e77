"""The requirements on a TIFF's directories, orientation, bands and compression."""

from contextlib import suppress

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.model.raster import inspire_raster
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.findings import fail, warn
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster
from gmljp2_reference.rules.shared.inspire_mapping import media_type_is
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
    hidden = sum(ifd.tags[Code.SubIFDs].count for ifd in tiff.ifds if Code.SubIFDs in ifd.tags)
    count = len(tiff.ifds) + hidden
    if count > 2:
        hint = " (overviews are not allowed)" if any(ifd.is_overview for ifd in tiff.ifds) else ""
        yield fail(f"the file has {count} IFDs, expected at most 2{hint}", at=tiff.ifds[:3][-1])
    elif tiff.damage:
        raise NotChecked("the chain of IFDs is damaged")


def second_ifd_is_a_mask(subject: TiffRaster) -> Checks:
    """The first IFD carries the range set, and a second one is a transparency mask.

    The mask has every tag value that the guidelines list, its ImageDescription included.
    """
    tiff, first = subject.tiff, subject.ifd
    if first.is_mask or first.is_overview:
        what = "a transparency mask" if first.is_mask else "an overview"
        yield fail(f"the first IFD is {what}, expected the range set", at=first)
    if Code.SubIFDs in first.tags:
        yield fail(
            "a further IFD is a SubIFD, expected a mask as the second in the chain", first.place(Code.SubIFDs)
        )
    for second in tiff.ifds[1:2]:
        if second.is_mask:
            yield from _mask(second, first)
        else:
            what = "an overview" if second.is_overview else "another image"
            yield fail(f"the second IFD is {what}, expected a transparency mask", at=second)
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
        if value is not None and found != value:
            shown = "missing" if found is None else explained(code, found)
            yield fail(
                f"the mask's {code.name} is {shown}, expected {explained(code, value)}", mask.place(code)
            )
    if Code.ColorMap in mask.tags:
        yield fail("the mask has a ColorMap, expected none", mask.place(Code.ColorMap))
    description = mask.text(Code.ImageDescription)
    if description != _MASK_DESCRIPTION:
        shown = "missing" if description is None else repr(description[:80])
        at = mask.place(Code.ImageDescription)
        yield fail(f"the mask's ImageDescription is {shown}, expected {_MASK_DESCRIPTION!r}", at)


def origin_is_upper_left(subject: TiffRaster) -> Checks:
    """The grid starts at the upper left corner; rows count downward and columns to the right.

    Orientation is 1, or absent, which means 1. The clause speaks of the image and not of the map, so
    georeferencing that runs the rows north or the columns west only warns.
    """
    found = subject.ifd.need(Code.Orientation)
    if found != 1:
        at = subject.ifd.place(Code.Orientation)
        yield fail(f"Orientation is {explained(Code.Orientation, found)}, expected 1 (top left)", at)
    with suppress(NotChecked):
        stated = inspire_raster(subject.delivery).georeference
        if stated and (turned := stated.turned()):
            yield warn(
                f"by {stated.source}, {turned}: the origin is not the upper left corner on a map", stated.at
            )


def bands_have_one_depth(subject: TiffRaster) -> Checks:
    """All the bands of a TIFF have the same number of bits."""
    bits = [sample.bits for sample in subject.several_bands()]
    if len(set(bits)) > 1:
        found = " ".join(map(str, bits[:16]))
        yield fail(f"BitsPerSample is {found}, expected one depth", subject.ifd.place(Code.BitsPerSample))


def bands_are_interleaved(subject: TiffRaster) -> Checks:
    """The bands of a TIFF are interleaved: the planar configuration is chunky."""
    subject.several_bands()
    found = subject.ifd.need(Code.PlanarConfiguration)
    if found != 1:
        shown, at = explained(Code.PlanarConfiguration, found), subject.ifd.place(Code.PlanarConfiguration)
        yield fail(f"PlanarConfiguration is {shown}, expected 1 (chunky)", at)


def compression_is_allowed(subject: TiffRaster) -> Checks:
    """The range values are uncompressed, or compressed with PackBits or LZW."""
    found = subject.ifd.need(Code.Compression)
    if found not in LOSSLESS:
        shown, at = explained(Code.Compression, found), subject.ifd.place(Code.Compression)
        yield fail(f"Compression is {shown}, expected none, PackBits or LZW", at)
