"""A TIFF's header, directories and strips."""

from collections.abc import Callable
from copy import deepcopy
from struct import pack

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.builders.tiff_draft import Entry, IfdDraft
from gmljp2_generators.faults.inspire.declaring import OI_TIFF, TIFF, Change, tag, without_tags
from gmljp2_reference.tiff.tags import Code, FieldType

FILE = TIFF.on("tiff-file")
STRIPS = TIFF.on("tiff-strips")
IFDS = TIFF.on("tiff-ifds", transparent=None)
MASK = TIFF.on("tiff-mask", transparent="mask")
_DEEP = {"deep": True}


def _entries(edit: Callable[[list[Entry]], list[Entry]]) -> Change:
    return lambda draft: draft.ifd.entry_edits.append(edit)


def _recounted(code: Code, count: int) -> Change:
    return _entries(lambda entries: [(c, kind, count if c == code else n, v) for c, kind, n, v in entries])


def _first_strip(edit: Callable[[bytes], bytes]) -> Change:
    return lambda draft: draft.ifd.chunk_edits.append(lambda chunks: [edit(chunks[0]), *chunks[1:]])


@FILE("bigtiff", "baseline")
def bigtiff(draft: RasterDraft) -> None:
    """The file is BigTIFF, which TIFF 6.0 readers cannot open."""
    draft.tiff.big = True


@FILE("png-content", "baseline")
def png_content(draft: RasterDraft) -> None:
    """The file is named and declared as TIFF, but starts as a PNG."""
    draft.edits.append(lambda data: b"\x89PNG\r\n\x1a\n" + data[8:])


@FILE("cut-in-half", "baseline")
def cut_in_half(draft: RasterDraft) -> None:
    """The file ends half way, before its last directory."""
    draft.edits.append(lambda data: data[: len(data) // 2])


@FILE("first-offset-zero", "baseline")
def first_offset_zero(draft: RasterDraft) -> None:
    """The header gives 0 as the offset of the first IFD, as a writer that was stopped leaves it."""
    draft.edits.append(lambda data: data[:4] + bytes(4) + data[8:])


@FILE("ifd-loop", "baseline")
def ifd_loop(draft: RasterDraft) -> None:
    """The last IFD points back at the first."""
    draft.tiff.loops = True


@FILE("odd-ifd-offset", warns="baseline")
def odd_ifd_offset(draft: RasterDraft) -> None:
    """The IFDs start at odd offsets."""
    draft.tiff.misaligned = True


@FILE("values-outside", "baseline")
def values_outside(draft: RasterDraft) -> None:
    """The Software tag claims more text than the file holds."""
    draft.ifd.set_text(Code.Software, "Orthorectifier 1.0")
    _recounted(Code.Software, 1 << 24)(draft)


@FILE("text-without-nul", warns="baseline")
def text_without_nul(draft: RasterDraft) -> None:
    """The text of the Software tag does not end in NUL."""
    draft.ifd.tags[Code.Software] = (FieldType.ASCII, b"Orthorectifier 1.0")


FILE.add(
    "unsorted-entries",
    "The last two entries of the IFD are not in ascending order.",
    _entries(lambda entries: [*entries[:-2], entries[-1], entries[-2]]),
    warns="baseline",
)
FILE.add(
    "repeated-entry", "The first entry of the IFD occurs twice.", _entries(lambda e: [e[0], *e]), "baseline"
)
FILE.add(
    "unknown-field-type",
    "A private tag has a field type that TIFF does not define.",
    _entries(lambda entries: [*entries, (65000, 99, 1, b"")]),
    warns="baseline",
)
FILE.add("private-tag", "A private tag follows the known ones.", tag(65000, 1, 2, 3))
FILE.add("width-zero", "ImageWidth is 0.", tag(Code.ImageWidth, 0), "baseline", transparent=None)


@FILE("short-geokey-directory", warns="baseline", unchecked="domain", geotiff="area", misleading=True)
def short_geokey_directory(draft: RasterDraft) -> None:
    """GeoKeyDirectoryTag announces more keys than it holds."""
    draft.ifd.set(34735, 1, 1, 0, 3, 1024, 0, 1, 1)


STRIPS.add(
    "modified-huffman",
    "Compression is 2, which is Baseline TIFF but not in the profile.",
    tag(Code.Compression, 2),
    "compression table",
)
STRIPS.add(
    "deflate",
    "The strips are compressed with Deflate.",
    tag(Code.Compression, 8),
    "baseline compression table",
)
STRIPS.add("jpeg-declared", "Compression says JPEG.", tag(Code.Compression, 7), "baseline compression table")
STRIPS.add(
    "one-byte-short",
    "The first strip lacks its last byte.",
    _first_strip(lambda s: s[:-1]),
    "baseline",
    compression="none",
)
STRIPS.add(
    "sparse", "The first strip is empty, as in GDAL's sparse files.", _first_strip(lambda _: b""), "baseline"
)
STRIPS.add(
    "one-missing",
    "The strips are one too few for the image's rows.",
    lambda draft: draft.ifd.chunk_edits.append(lambda chunks: chunks[:-1]),
    "baseline",
    rows_per_strip=5,
)
STRIPS.add(
    "lzw-cut-short",
    "The first LZW strip ends half way, which only decoding shows.",
    _first_strip(lambda strip: strip[: len(strip) // 2]),
    "baseline",
    compression="lzw",
    options=_DEEP,
)
STRIPS.add(
    "packbits-cut-short",
    "The first PackBits strip ends half way, which only decoding shows.",
    _first_strip(lambda strip: strip[: len(strip) // 2]),
    "baseline",
    compression="packbits",
    colour="grey",
    options=_DEEP,
)
STRIPS.add(
    "predictor",
    "LZW follows horizontal differencing.",
    tag(Code.Predictor, 2),
    warns="baseline",
    compression="lzw",
    colour="grey",
)


@STRIPS("past-the-end", "baseline", rows_per_strip=1000)
def strip_past_the_end(draft: RasterDraft) -> None:
    """StripByteCounts takes the only strip beyond the end of the file."""
    count = pack(f"{draft.tiff.order}I", 1 << 24)
    edit = _entries(lambda es: [(*e[:3], count) if e[0] == Code.StripByteCounts else e for e in es])
    edit(draft)


def tiled(draft: RasterDraft) -> None:
    """The image is stored in tiles of 16 by 16 pixels."""
    draft.ifd.set(Code.TileWidth, 16)
    draft.ifd.set(Code.TileLength, 16)
    del draft.ifd.tags[Code.RowsPerStrip]


STRIPS("tiles", warns="baseline")(tiled)


@STRIPS("tiles-with-rows-per-strip", "table", "baseline")
def tiles_with_rows_per_strip(draft: RasterDraft) -> None:
    """A tiled image has RowsPerStrip."""
    tiled(draft)
    draft.ifd.set(Code.RowsPerStrip, 16)


@STRIPS("tiles-without-length", "table baseline")
def tiles_without_length(draft: RasterDraft) -> None:
    """A tiled image has no TileLength."""
    tiled(draft)
    draft.ifd.drop(Code.TileLength)


@STRIPS(
    "one-large-strip",
    misleading=True,
    warns="table",
    width=300,
    height=220,
    colour="grey",
    compression="lzw",
    transparent=None,
)
def one_large_strip(draft: RasterDraft) -> None:
    """The whole image is one strip of more than 64 KiB. It is blank, which keeps the file small."""
    draft.ifd.planes = [plane * 0 for plane in draft.ifd.planes]
    draft.ifd.set(Code.RowsPerStrip, draft.scene.height)


def _copy(draft: RasterDraft, kind: int, step: int = 1) -> IfdDraft:
    ifd = deepcopy(draft.ifd)
    ifd.planes = [plane[::step, ::step] for plane in ifd.planes]
    ifd.set(Code.ImageLength, ifd.planes[0].shape[0])
    ifd.set(Code.ImageWidth, ifd.planes[0].shape[1])
    ifd.set(Code.NewSubfileType, kind, kind=FieldType.LONG)
    return ifd


@IFDS("one-overview", "mask")
def one_overview(draft: RasterDraft) -> None:
    """The second IFD is an overview."""
    draft.tiff.ifds.append(_copy(draft, 1, 2))


@IFDS("two-overviews", "mask ifd-count")
def two_overviews(draft: RasterDraft) -> None:
    """Two overviews follow the image, as gdaladdo leaves them."""
    draft.tiff.ifds += [_copy(draft, 1, 2), _copy(draft, 1, 4)]


@IFDS("second-image", "mask")
def second_image(draft: RasterDraft) -> None:
    """The second IFD holds further bands of the same size."""
    draft.tiff.ifds.append(_copy(draft, 0))


@IFDS("overview-after-mask", "ifd-count", transparent="mask")
def overview_after_mask(draft: RasterDraft) -> None:
    """An overview follows the image and its mask."""
    draft.tiff.ifds.append(_copy(draft, 1, 2))


@IFDS("overview-in-sub-ifd", "ifd-count mask", transparent="mask")
def overview_in_sub_ifd(draft: RasterDraft) -> None:
    """An overview hangs from the first IFD's SubIFDs tag, outside the chain of two."""
    draft.ifd.sub_ifd = _copy(draft, 1, 2)


IFDS.add(
    "first-is-overview",
    "NewSubfileType calls the first IFD an overview.",
    tag(Code.NewSubfileType, 1, kind=FieldType.LONG),
    "mask table",
)
IFDS.add(
    "first-is-mask",
    "NewSubfileType calls the first IFD a mask.",
    tag(Code.NewSubfileType, 4, kind=FieldType.LONG),
    "mask table",
)

MASK.add(
    "no-description",
    "The mask has no ImageDescription, as GDAL writes it.",
    without_tags(Code.ImageDescription, ifd=1),
    "mask",
)
MASK.add(
    "other-description",
    "The mask's ImageDescription is 'alpha'.",
    lambda d: d.tiff.ifds[1].set_text(Code.ImageDescription, "alpha"),
    "mask",
)
MASK.add(
    "no-subfile-type", "The mask has no NewSubfileType.", without_tags(Code.NewSubfileType, ifd=1), "mask"
)
MASK.add(
    "reduced-bit",
    "The mask's NewSubfileType has bit 0 set too.",
    tag(Code.NewSubfileType, 5, ifd=1, kind=FieldType.LONG),
    "mask",
)
MASK.add(
    "greyscale",
    "The mask's PhotometricInterpretation is 1.",
    tag(Code.PhotometricInterpretation, 1, ifd=1),
    "mask",
)
MASK.add("colour-map", "The mask has a ColorMap.", tag(Code.ColorMap, *[0, 65535] * 3, ifd=1), "mask")


def _reshaped(rows: int = 0, columns: int = 0, bits: int = 1, bands: int = 1) -> Change:
    def change(draft: RasterDraft) -> None:
        mask = draft.tiff.ifds[1]
        mask.planes, mask.depths = [mask.planes[0][rows:, columns:]] * bands, [bits] * bands
        mask.set(Code.ImageLength, draft.scene.height - rows)
        mask.set(Code.ImageWidth, draft.scene.width - columns)
        mask.set(Code.SamplesPerPixel, bands)
        mask.set(Code.BitsPerSample, *mask.depths)

    return change


MASK.add("narrower", "The mask is one column narrower than the image.", _reshaped(columns=1), "mask")
MASK.add("shorter", "The mask is one row shorter than the image.", _reshaped(rows=1), "mask")
MASK.add("eight-bits", "The mask has 8 bits.", _reshaped(bits=8), "mask")
MASK.add("two-samples", "The mask has two samples for each pixel.", _reshaped(bands=2), "mask")
MASK.add("deflate", "The mask alone is compressed with Deflate.", tag(Code.Compression, 8, ifd=1), "baseline")

_MODEL = OI_TIFF.on("tiff-colour", transparent=None)
_PHOTOMETRIC = Code.PhotometricInterpretation
_MODEL.add(
    "ycbcr",
    "Three bands are declared as YCbCr.",
    tag(_PHOTOMETRIC, 6),
    "baseline table",
    "REC36",
    colour="rgb",
)
_MODEL.add("rgb-of-one-band", "One band is declared as RGB.", tag(_PHOTOMETRIC, 2), "baseline", colour="grey")
_MODEL.add(
    "palette-without-map",
    "A palette image has no ColorMap.",
    without_tags(Code.ColorMap),
    "baseline table",
    colour="palette",
)
_MODEL.add(
    "short-colour-map",
    "The ColorMap of an 8-bit image has 16 colours.",
    tag(Code.ColorMap, *[0] * 48),
    "table",
    colour="palette",
)
