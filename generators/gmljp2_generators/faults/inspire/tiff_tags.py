"""The rows of the table of TIFF tags, and the requirements on bands."""

import re

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.editing import Change, rebuilt, tag, without_tags
from gmljp2_generators.faults.inspire.families import EL_TIFF, OI_TIFF, THEMES
from gmljp2_reference.tiff.tags import Code, FieldType

_RGBA = OI_TIFF.where(colour="rgb", opacity="channel")


def _slug(code: Code) -> str:
    return re.sub(r"(?<!^)(?=[A-Z])", "-", code.name).lower()


def _text(code: Code, text: str) -> Change:
    return lambda draft: draft.ifd.set_text(code, text)


for theme in THEMES:
    for code, family, more_fails, warns in (
        (Code.Orientation, theme.tiff, (), ()),
        (Code.PlanarConfiguration, theme.tiff, (), ()),
        (Code.ResolutionUnit, theme.tiff, (), ()),
        (Code.ImageWidth, theme.tiff, (theme.baseline,), ()),
        (Code.ImageLength, theme.tiff, (theme.baseline,), ()),
        (Code.StripOffsets, theme.tiff, (theme.baseline,), ()),
        (Code.StripByteCounts, theme.tiff, (theme.baseline,), ()),
        (Code.PhotometricInterpretation, theme.tiff, (theme.baseline,), ()),
        (Code.XResolution, theme.tiff, (), (theme.baseline,)),
        (Code.YResolution, theme.tiff, (), (theme.baseline,)),
        (Code.Compression, theme.tiff.where(compression="none"), (), ()),
        (Code.SamplesPerPixel, theme.tiff.where(colour="grey", surfaces=1), (), ()),
        (Code.RowsPerStrip, theme.tiff.where(rows_per_strip=1000), (), ()),
    ):
        family.fault(
            f"{theme.profile}/tiff-tag-absent/{_slug(code)}",
            f"The first IFD has no {code.name}.",
            without_tags(code),
            fails={theme.table, *more_fails},
            warns=warns,
        )
OI_TIFF.fault(
    "inspire-oi/tiff-tag-absent/bits-per-sample",
    "A bi-level image leaves out BitsPerSample.",
    without_tags(Code.BitsPerSample),
    fails={"INSPIRE-OI-TABLE10"},
    colour="bilevel",
)
OI_TIFF.fault(
    "inspire-oi/tiff-tag-absent/sample-format",
    "The image leaves out SampleFormat.",
    without_tags(Code.SampleFormat),
    fails={"INSPIRE-OI-TABLE10"},
)
_RGBA.fault(
    "inspire-oi/tiff-tag-absent/extra-samples",
    "RGB with alpha has no ExtraSamples.",
    without_tags(Code.ExtraSamples),
    fails={"INSPIRE-OI-TABLE10"},
    warns={"INSPIRE-OI-REC36"},
)
EL_TIFF.fault(
    "inspire-el/tiff-tag-absent/bits-per-sample",
    "Without BitsPerSample, the samples have 1 bit.",
    without_tags(Code.BitsPerSample),
    fails={"INSPIRE-EL-TABLE15", "INSPIRE-EL-TG7"},
    compression="none",
)
EL_TIFF.fault(
    "inspire-el/tiff-tag-absent/sample-format",
    "Without SampleFormat, the floats read as integers.",
    without_tags(Code.SampleFormat),
    fails={"INSPIRE-EL-TABLE15", "INSPIRE-EL-TG7"},
)
EL_TIFF.fault(
    "inspire-el/tiff-tag-absent/extra-samples",
    "A second band has no ExtraSamples.",
    without_tags(Code.ExtraSamples),
    fails={"INSPIRE-EL-TABLE15"},
    surfaces=2,
)

for _code in (
    *(Code.CellLength, Code.CellWidth, Code.FreeByteCounts, Code.FreeOffsets, Code.GrayResponseCurve),
    *(Code.GrayResponseUnit, Code.SMaxSampleValue, Code.SMinSampleValue, Code.Threshholding),
):
    for theme in THEMES:
        theme.tiff.fault(
            f"{theme.profile}/tiff-tag-present/{_slug(_code)}",
            f"The first IFD has {_code.name}, which should never be used.",
            tag(_code, 1),
            warns={theme.table},
            colour="grey",
            surfaces=1,
        )
for theme in THEMES:
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-present/colour-map",
        "A greyscale image has a ColorMap.",
        tag(Code.ColorMap, *[0] * 768),
        fails={theme.table},
        colour="grey",
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-present/extra-samples",
        "An image of one band has ExtraSamples.",
        tag(Code.ExtraSamples, 0),
        fails={theme.table},
        colour="grey",
        surfaces=1,
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-present/tile-length",
        "An image in strips has TileLength.",
        tag(Code.TileLength, 16),
        fails={theme.table},
    )

    @theme.tiff.fault(f"{theme.profile}/tiff-tag-present/every-optional-tag")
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


for theme in THEMES:
    for name, description, change in (
        ("fill-order-2", "FillOrder is 2.", tag(Code.FillOrder, 2)),
        (
            "subfile-type-page",
            "NewSubfileType calls the image a page.",
            tag(Code.NewSubfileType, 2, kind=FieldType.LONG),
        ),
        ("resolution-in-centimetres", "ResolutionUnit is 3.", tag(Code.ResolutionUnit, 3)),
        ("resolution-without-unit", "ResolutionUnit is 1, as GDAL writes it.", tag(Code.ResolutionUnit, 1)),
        ("resolution-as-integer", "XResolution is a SHORT, not a RATIONAL.", tag(Code.XResolution, 72)),
        ("orientation-twice", "Orientation has two values.", tag(Code.Orientation, 1, 1)),
        (
            "maximum-for-five-bands",
            "MaxSampleValue has more values than there are bands.",
            tag(Code.MaxSampleValue, *[1] * 5),
        ),
        ("two-artists", "Artist holds two strings.", _text(Code.Artist, "Survey\0Mapping")),
        ("copyright-as-number", "Copyright is a SHORT, not text.", tag(Code.Copyright, 2024)),
        (
            "iso-date-time",
            "DateTime is in the form of ISO 8601.",
            _text(Code.DateTime, "2024-06-11T10:15:00Z"),
        ),
    ):
        theme.tiff.fault(f"{theme.profile}/tiff-tag-value/{name}", description, change, fails={theme.table})
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-value/orientation-bottom-left",
        "Orientation is 4: the first row is the lowest.",
        tag(Code.Orientation, 4),
        fails={theme.table, theme.origin},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-value/white-is-zero",
        "PhotometricInterpretation is 0.",
        tag(Code.PhotometricInterpretation, 0),
        fails={theme.table},
        colour="grey",
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-value/orientation-as-long",
        "Orientation is a LONG, not a SHORT.",
        tag(Code.Orientation, 1, kind=FieldType.LONG),
        warns={theme.table},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-value/thirtieth-of-february",
        "DateTime names 30 February.",
        _text(Code.DateTime, "2024:02:30 10:15:00"),
        warns={theme.table},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-tag-value/planar-with-one-band",
        "PlanarConfiguration is 2 for one band.",
        tag(Code.PlanarConfiguration, 2),
        fails={theme.table},
        colour="grey",
        surfaces=1,
    )

for theme in THEMES:
    theme.tiff.fault(
        f"{theme.profile}/tiff-bands/planar",
        "Each band is stored in strips of its own.",
        tag(Code.PlanarConfiguration, 2),
        fails={theme.chunky, theme.table},
        colour="rgb",
        surfaces=2,
        opacity="none",
        bits=8,
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-bands/one-depth-listed",
        "BitsPerSample has one value for several bands.",
        lambda draft: draft.ifd.set(Code.BitsPerSample, draft.ifd.depths[0]),
        fails={theme.table},
        colour="rgb",
        surfaces=2,
        opacity="none",
        bits=8,
    )


def _last_band_of_16_bits(draft: RasterDraft) -> None:
    draft.ifd.depths[-1] = 16
    draft.ifd.set(Code.BitsPerSample, *draft.ifd.depths)


def _floats(draft: RasterDraft) -> None:
    draft.rebuild(bits=32)
    draft.ifd.planes = [plane.astype("<f4").view("<u4").astype("i8") for plane in draft.ifd.planes]
    draft.ifd.set(Code.SampleFormat, 3)


_GREY = OI_TIFF.where(colour="grey", opacity="none")
_GREY.fault(
    "inspire-oi/tiff-bands/mixed-depths",
    "The last band has 16 bits, unlike the first.",
    _last_band_of_16_bits,
    fails={"INSPIRE-OI-TG17"},
    colour="rgb",
    bits=8,
    coverage=None,
)
for _name, _description, _change in (
    ("twelve-bits", "The samples have 12 bits.", rebuilt(bits=12)),
    ("thirty-two-bits", "The samples have 32 bits.", rebuilt(bits=32)),
    ("signed", "The samples are signed.", rebuilt(signed=True)),
    ("floats", "The samples are 32-bit floats.", _floats),
):
    _GREY.fault(
        f"inspire-oi/tiff-bands/{_name}",
        _description,
        _change,
        fails={"INSPIRE-OI-TG16", "INSPIRE-OI-TG20", "INSPIRE-OI-TABLE10"},
    )
_GREY.fault(
    "inspire-oi/tiff-bands/rgb-of-one-bit",
    "Red, green and blue have 1 bit each.",
    rebuilt(bits=1),
    fails={"INSPIRE-OI-TG16", "INSPIRE-OI-TG20", "INSPIRE-OI-TABLE10"},
    colour="rgb",
)
_RGBA.fault(
    "inspire-oi/tiff-bands/unassociated-alpha",
    "ExtraSamples is 2, as GDAL writes alpha by default.",
    tag(Code.ExtraSamples, 2),
    fails={"INSPIRE-OI-TABLE10"},
    warns={"INSPIRE-OI-REC36"},
)
_RGBA.fault(
    "inspire-oi/tiff-bands/two-extra-samples-listed",
    "ExtraSamples has two values for one extra band.",
    tag(Code.ExtraSamples, 1, 0),
    fails={"INSPIRE-OI-TABLE10"},
    warns={"INSPIRE-OI-REC36"},
)


@_GREY.fault(
    "inspire-oi/tiff-bands/three-grey-bands", warns={"INSPIRE-OI-REC36"}, misleading=True, colour="rgb"
)
def three_grey_bands(draft: RasterDraft) -> None:
    """Three bands are greyscale with two extra samples, not RGB."""
    draft.ifd.set(Code.PhotometricInterpretation, 1)
    draft.ifd.set(Code.ExtraSamples, 0, 0)


@_GREY.fault("inspire-oi/tiff-bands/two-bands", warns={"INSPIRE-OI-REC36"}, misleading=True, coverage=None)
def two_bands(draft: RasterDraft) -> None:
    """A second band follows a greyscale one."""
    ifd = draft.ifd
    ifd.planes, ifd.depths = ifd.planes * 2, ifd.depths * 2
    ifd.set(Code.SamplesPerPixel, 2)
    ifd.set(Code.BitsPerSample, *ifd.depths)
    ifd.set(Code.SampleFormat, 1, 1)
    ifd.set(Code.ExtraSamples, 0)


EL_TIFF.fault(
    "inspire-el/tiff-bands/mixed-depths",
    "The last band has 16 bits, unlike the first.",
    _last_band_of_16_bits,
    fails={"INSPIRE-EL-TG8", "INSPIRE-EL-TG7"},
    surfaces=2,
)
EL_TIFF.fault(
    "inspire-el/tiff-bands/integers-of-16-bits",
    "The heights are signed 16-bit integers.",
    rebuilt(integers=True, bits=16),
    fails={"INSPIRE-EL-TG7"},
)
EL_TIFF.fault(
    "inspire-el/tiff-bands/integers-of-32-bits",
    "The heights are signed 32-bit integers.",
    rebuilt(integers=True, bits=32),
    fails={"INSPIRE-EL-TG7"},
)
EL_TIFF.fault(
    "inspire-el/tiff-bands/undefined-format",
    "SampleFormat is 4, undefined.",
    tag(Code.SampleFormat, 4),
    fails={"INSPIRE-EL-TG7", "INSPIRE-EL-TABLE15"},
    surfaces=1,
)


@EL_TIFF.fault("inspire-el/tiff-bands/doubles", fails={"INSPIRE-EL-TG7", "INSPIRE-EL-TABLE15"}, surfaces=1)
def doubles(draft: RasterDraft) -> None:
    """The heights are 64-bit floats."""
    ifd = draft.ifd
    ifd.planes, ifd.depths = [ifd.planes[0].astype("<u4").view("<f4").astype("<f8").view("<i8")], [64]
    ifd.set(Code.BitsPerSample, 64)


@EL_TIFF.fault(
    "inspire-el/tiff-bands/integers-with-unsigned-interval", fails={"INSPIRE-EL-TG7", "INSPIRE-EL-TABLE15"}
)
def integers_with_unsigned_interval(draft: RasterDraft) -> None:
    """The heights are signed 16-bit integers, whose interval in the GML starts at 0."""
    draft.rebuild(integers=True, bits=16)
    draft.coverage.set_text("//swe:interval", "0 65535")
