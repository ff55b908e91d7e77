"""The rows of the table of TIFF tags, and the requirements on bands."""

import re

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.declaring import (
    EL_TIFF,
    OI_TIFF,
    TIFF,
    Change,
    rebuilt,
    tag,
    without_tags,
)
from gmljp2_reference.tiff.tags import Code, FieldType

ABSENT = TIFF.on("tiff-tag-absent")
PRESENT = TIFF.on("tiff-tag-present")
VALUE = TIFF.on("tiff-tag-value")


def _slug(code: Code) -> str:
    return re.sub(r"(?<!^)(?=[A-Z])", "-", code.name).lower()


def _text(code: Code, text: str) -> Change:
    return lambda draft: draft.ifd.set_text(code, text)


def _absent(code: Code, fails: str = "", warns: str = "", **given: object) -> None:
    description = f"The first IFD has no {code.name}."
    ABSENT.add(_slug(code), description, without_tags(code), f"table {fails}", warns, **given)


for _code in (Code.Orientation, Code.PlanarConfiguration, Code.ResolutionUnit):
    _absent(_code)
for _code in (Code.ImageWidth, Code.ImageLength, Code.StripOffsets, Code.StripByteCounts):
    _absent(_code, "baseline")
for _code in (Code.XResolution, Code.YResolution):
    _absent(_code, warns="baseline")
_absent(Code.PhotometricInterpretation, "baseline")
_absent(Code.Compression, compression="none")
_absent(Code.SamplesPerPixel, colour="grey", second_band=False)
_absent(Code.RowsPerStrip, rows_per_strip=1000)
OI_TIFF.on(ABSENT.topic).add(
    "bits-per-sample",
    "A bi-level image leaves out BitsPerSample.",
    without_tags(Code.BitsPerSample),
    "table",
    colour="bilevel",
)
OI_TIFF.on(ABSENT.topic).add(
    "sample-format", "The image leaves out SampleFormat.", without_tags(Code.SampleFormat), "table"
)
OI_TIFF.on(ABSENT.topic).add(
    "extra-samples",
    "RGB with alpha has no ExtraSamples.",
    without_tags(Code.ExtraSamples),
    "table",
    "REC36",
    colour="rgb",
    transparent="alpha",
)
EL_TIFF.on(ABSENT.topic).add(
    "bits-per-sample",
    "Without BitsPerSample, the samples have 1 bit.",
    without_tags(Code.BitsPerSample),
    "table TG7",
    compression="none",
)
EL_TIFF.on(ABSENT.topic).add(
    "sample-format",
    "Without SampleFormat, the floats read as integers.",
    without_tags(Code.SampleFormat),
    "table TG7",
)
EL_TIFF.on(ABSENT.topic).add(
    "extra-samples",
    "A second band has no ExtraSamples.",
    without_tags(Code.ExtraSamples),
    "table",
    second_band=True,
)

for _code in (
    *(Code.CellLength, Code.CellWidth, Code.FreeByteCounts, Code.FreeOffsets, Code.GrayResponseCurve),
    *(Code.GrayResponseUnit, Code.SMaxSampleValue, Code.SMinSampleValue, Code.Threshholding),
):
    _description = f"The first IFD has {_code.name}, which should never be used."
    PRESENT.add(_slug(_code), _description, tag(_code, 1), warns="table", colour="grey", second_band=False)
PRESENT.add(
    "colour-map", "A greyscale image has a ColorMap.", tag(Code.ColorMap, *[0] * 768), "table", colour="grey"
)
PRESENT.add(
    "extra-samples",
    "An image of one band has ExtraSamples.",
    tag(Code.ExtraSamples, 0),
    "table",
    colour="grey",
    second_band=False,
)
PRESENT.add("tile-length", "An image in strips has TileLength.", tag(Code.TileLength, 16), "table")


@PRESENT("every-optional-tag")
def every_optional_tag(draft: RasterDraft) -> None:
    """The first IFD has each optional tag of the table, and Software has two strings."""
    ifd = draft.ifd
    for code in (
        Code.Artist,
        Code.Copyright,
        Code.HostComputer,
        Code.ImageDescription,
        Code.Make,
        Code.Model,
    ):
        ifd.set_text(code, "Synthetic")
    ifd.set_text(Code.Software, "Orthorectifier 1.0\0Mosaicker 2.0")
    ifd.set_text(Code.DateTime, "2024:02:29 10:15:00")
    ifd.set(Code.FillOrder, 1)
    ifd.set(Code.NewSubfileType, 0, kind=FieldType.LONG)
    ifd.set(Code.MinSampleValue, *[0] * len(ifd.planes))
    ifd.set(Code.MaxSampleValue, *[min(2 ** ifd.depths[0] - 1, 65535)] * len(ifd.planes))


VALUE.add("fill-order-2", "FillOrder is 2.", tag(Code.FillOrder, 2), "table")
VALUE.add(
    "subfile-type-page",
    "NewSubfileType calls the image a page.",
    tag(Code.NewSubfileType, 2, kind=FieldType.LONG),
    "table",
)
VALUE.add(
    "orientation-bottom-left",
    "Orientation is 4: the first row is the lowest.",
    tag(Code.Orientation, 4),
    "table origin",
)
VALUE.add(
    "white-is-zero",
    "PhotometricInterpretation is 0.",
    tag(Code.PhotometricInterpretation, 0),
    "table",
    colour="grey",
)
VALUE.add("resolution-in-centimetres", "ResolutionUnit is 3.", tag(Code.ResolutionUnit, 3), "table")
VALUE.add(
    "resolution-without-unit", "ResolutionUnit is 1, as GDAL writes it.", tag(Code.ResolutionUnit, 1), "table"
)
VALUE.add(
    "resolution-as-integer", "XResolution is a SHORT, not a RATIONAL.", tag(Code.XResolution, 72), "table"
)
VALUE.add(
    "orientation-as-long",
    "Orientation is a LONG, not a SHORT.",
    tag(Code.Orientation, 1, kind=FieldType.LONG),
    warns="table",
)
VALUE.add("orientation-twice", "Orientation has two values.", tag(Code.Orientation, 1, 1), "table")
VALUE.add(
    "maximum-for-five-bands",
    "MaxSampleValue has more values than there are bands.",
    tag(Code.MaxSampleValue, *[1] * 5),
    "table",
)
VALUE.add("two-artists", "Artist holds two strings.", _text(Code.Artist, "Survey\0Mapping"), "table")
VALUE.add("copyright-as-number", "Copyright is a SHORT, not text.", tag(Code.Copyright, 2024), "table")
VALUE.add(
    "iso-date-time",
    "DateTime is in the form of ISO 8601.",
    _text(Code.DateTime, "2024-06-11T10:15:00Z"),
    "table",
)
VALUE.add(
    "thirtieth-of-february",
    "DateTime names 30 February.",
    _text(Code.DateTime, "2024:02:30 10:15:00"),
    warns="table",
)
VALUE.add(
    "planar-with-one-band",
    "PlanarConfiguration is 2 for one band.",
    tag(Code.PlanarConfiguration, 2),
    "table",
    colour="grey",
    second_band=False,
)

BANDS = TIFF.on("tiff-bands", colour="rgb", second_band=True, transparent=None, bits=8)
BANDS.add(
    "planar", "Each band is stored in strips of its own.", tag(Code.PlanarConfiguration, 2), "chunky table"
)
BANDS.add(
    "one-depth-listed",
    "BitsPerSample has one value for several bands.",
    lambda draft: draft.ifd.set(Code.BitsPerSample, draft.ifd.depths[0]),
    "table",
)


def _last_band_of_16_bits(draft: RasterDraft) -> None:
    """The last band has 16 bits, unlike the first."""
    draft.ifd.depths[-1] = 16
    draft.ifd.set(Code.BitsPerSample, *draft.ifd.depths)


IMAGERY = OI_TIFF.on(BANDS.topic, colour="grey", transparent=None)
IMAGERY("mixed-depths", "one-depth", colour="rgb", bits=8, coverage=None)(_last_band_of_16_bits)
IMAGERY.add("twelve-bits", "The samples have 12 bits.", rebuilt(bits=12), "TG16 TG20 table")
IMAGERY.add("thirty-two-bits", "The samples have 32 bits.", rebuilt(bits=32), "TG16 TG20 table")
IMAGERY.add("signed", "The samples are signed.", rebuilt(signed=True), "TG16 TG20 table")
IMAGERY.add("floats", "The samples are 32-bit floats.", lambda draft: _floats(draft), "TG16 TG20 table")
IMAGERY.add(
    "rgb-of-one-bit", "Red, green and blue have 1 bit each.", rebuilt(bits=1), "TG16 TG20 table", colour="rgb"
)
IMAGERY.add(
    "unassociated-alpha",
    "ExtraSamples is 2, as GDAL writes alpha by default.",
    tag(Code.ExtraSamples, 2),
    "table",
    "REC36",
    colour="rgb",
    transparent="alpha",
)
IMAGERY.add(
    "two-extra-samples-listed",
    "ExtraSamples has two values for one extra band.",
    tag(Code.ExtraSamples, 1, 0),
    "table",
    "REC36",
    colour="rgb",
    transparent="alpha",
)


def _floats(draft: RasterDraft) -> None:
    draft.rebuild(bits=32)
    draft.ifd.planes = [plane.astype("<f4").view("<u4").astype("i8") for plane in draft.ifd.planes]
    draft.ifd.set(Code.SampleFormat, 3)


@IMAGERY("three-grey-bands", warns="REC36", colour="rgb", misleading=True)
def three_grey_bands(draft: RasterDraft) -> None:
    """Three bands are greyscale with two extra samples, not RGB."""
    draft.ifd.set(Code.PhotometricInterpretation, 1)
    draft.ifd.set(Code.ExtraSamples, 0, 0)


@IMAGERY("two-bands", warns="REC36", coverage=None, misleading=True)
def two_bands(draft: RasterDraft) -> None:
    """A second band follows a greyscale one."""
    ifd = draft.ifd
    ifd.planes, ifd.depths = ifd.planes * 2, ifd.depths * 2
    ifd.set(Code.SamplesPerPixel, 2)
    ifd.set(Code.BitsPerSample, *ifd.depths)
    ifd.set(Code.SampleFormat, 1, 1)
    ifd.set(Code.ExtraSamples, 0)


HEIGHTS = EL_TIFF.on(BANDS.topic)
HEIGHTS("mixed-depths", "one-depth TG7", second_band=True)(_last_band_of_16_bits)
HEIGHTS.add(
    "integers-of-16-bits", "The heights are signed 16-bit integers.", rebuilt(integers=True, bits=16), "TG7"
)
HEIGHTS.add(
    "integers-of-32-bits", "The heights are signed 32-bit integers.", rebuilt(integers=True, bits=32), "TG7"
)
HEIGHTS.add(
    "undefined-format",
    "SampleFormat is 4, undefined.",
    tag(Code.SampleFormat, 4),
    "TG7 table",
    second_band=False,
)


@HEIGHTS("doubles", "TG7 table", second_band=False)
def doubles(draft: RasterDraft) -> None:
    """The heights are 64-bit floats."""
    ifd = draft.ifd
    ifd.planes, ifd.depths = [ifd.planes[0].astype("<u4").view("<f4").astype("<f8").view("<i8")], [64]
    ifd.set(Code.BitsPerSample, 64)


@HEIGHTS("integers-with-unsigned-interval", "TG7 table")
def integers_with_unsigned_interval(draft: RasterDraft) -> None:
    """The heights are signed 16-bit integers, whose interval in the GML starts at 0."""
    draft.rebuild(integers=True, bits=16)
    draft.coverage.set_text("//swe:interval", "0 65535")
