"""The codes of TIFF's tags and field types, under the names that the specification gives them."""

from enum import IntEnum

GDAL_NODATA = 42113


class Code(IntEnum):
    """The number of a TIFF tag."""

    NewSubfileType = 254
    ImageWidth = 256
    ImageLength = 257
    BitsPerSample = 258
    Compression = 259
    PhotometricInterpretation = 262
    Threshholding = 263
    CellWidth = 264
    CellLength = 265
    FillOrder = 266
    ImageDescription = 270
    Make = 271
    Model = 272
    StripOffsets = 273
    Orientation = 274
    SamplesPerPixel = 277
    RowsPerStrip = 278
    StripByteCounts = 279
    MinSampleValue = 280
    MaxSampleValue = 281
    XResolution = 282
    YResolution = 283
    PlanarConfiguration = 284
    FreeOffsets = 288
    FreeByteCounts = 289
    GrayResponseUnit = 290
    GrayResponseCurve = 291
    ResolutionUnit = 296
    Software = 305
    DateTime = 306
    Artist = 315
    HostComputer = 316
    Predictor = 317
    ColorMap = 320
    TileWidth = 322
    TileLength = 323
    TileOffsets = 324
    TileByteCounts = 325
    SubIFDs = 330
    ExtraSamples = 338
    SampleFormat = 339
    SMinSampleValue = 340
    SMaxSampleValue = 341
    Copyright = 33432


class FieldType(IntEnum):
    """The type of a tag's values. TIFF 6.0 has the first twelve."""

    BYTE = 1
    ASCII = 2
    SHORT = 3
    LONG = 4
    RATIONAL = 5
    SBYTE = 6
    UNDEFINED = 7
    SSHORT = 8
    SLONG = 9
    SRATIONAL = 10
    FLOAT = 11
    DOUBLE = 12
    IFD = 13
    LONG8 = 16
    SLONG8 = 17
    IFD8 = 18


VALUE_SIZES: dict[int, int] = dict(
    zip(FieldType, (1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 8, 8, 8), strict=True)
)
UNSIGNED = frozenset(
    {FieldType.BYTE, FieldType.SHORT, FieldType.LONG, FieldType.IFD, FieldType.LONG8, FieldType.IFD8}
)

DEFAULTS = {
    Code.NewSubfileType: 0,
    Code.BitsPerSample: 1,
    Code.Compression: 1,
    Code.FillOrder: 1,
    Code.Orientation: 1,
    Code.SamplesPerPixel: 1,
    Code.RowsPerStrip: 2**32 - 1,
    Code.PlanarConfiguration: 1,
    Code.ResolutionUnit: 2,
    Code.Predictor: 1,
    Code.SampleFormat: 1,
}

UNCOMPRESSED, HUFFMAN, LZW, PACKBITS = 1, 2, 5, 32773
WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, MASK = 0, 1, 2, 3, 4
UNSIGNED_INTEGER, SIGNED_INTEGER, FLOATING_POINT = 1, 2, 3
REDUCED_BIT, MASK_BIT = 1, 4

_MEANINGS = {
    Code.Compression: {
        1: "none",
        2: "modified Huffman",
        3: "CCITT T.4",
        4: "CCITT T.6",
        5: "LZW",
        6: "old JPEG",
        7: "JPEG",
        8: "Deflate",
        32773: "PackBits",
        32946: "Deflate",
        34712: "JPEG 2000",
        34887: "LERC",
        34925: "LZMA",
        50000: "Zstandard",
        50001: "WebP",
    },
    Code.PhotometricInterpretation: {
        0: "white is zero",
        1: "black is zero",
        2: "RGB",
        3: "palette",
        4: "transparency mask",
        5: "CMYK",
        6: "YCbCr",
        8: "CIELab",
    },
    Code.NewSubfileType: {1: "an overview", 2: "a page", 4: "a transparency mask", 5: "an overview's mask"},
    Code.Orientation: {1: "top left", 2: "top right", 3: "bottom right", 4: "bottom left"},
    Code.PlanarConfiguration: {1: "chunky", 2: "planar"},
    Code.ResolutionUnit: {1: "no unit", 2: "inch", 3: "centimetre"},
    Code.ExtraSamples: {0: "unspecified", 1: "associated alpha", 2: "unassociated alpha"},
    Code.SampleFormat: {1: "unsigned integer", 2: "signed integer", 3: "floating point", 4: "undefined"},
}
_NAMES = {int(code): code.name for code in Code}


def tag_name(code: int) -> str:
    return _NAMES.get(code, f"tag {code}")


def explained(code: Code, value: int) -> str:
    """A tag's value, with its meaning where it has one."""
    meaning = _MEANINGS.get(code, {}).get(value)
    return f"{value} ({meaning})" if meaning else str(value)
