"""A TIFF's header, directories and strips."""

from collections.abc import Callable
from copy import deepcopy
from struct import pack

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.builders.tiff_draft import IfdDraft, IfdEntry
from gmljp2_generators.faults.editing import DEEP
from gmljp2_generators.faults.inspire.editing import Change, tag, without_tags
from gmljp2_generators.faults.inspire.families import OI_TIFF, THEMES
from gmljp2_reference.tiff.tags import Code, FieldType


def _entries(edit: Callable[[list[IfdEntry]], list[IfdEntry]]) -> Change:
    return lambda draft: draft.ifd.entry_edits.append(edit)


def _recounted(code: Code, count: int) -> Change:
    return _entries(lambda entries: [(c, kind, count if c == code else n, v) for c, kind, n, v in entries])


def _first_strip(edit: Callable[[bytes], bytes]) -> Change:
    return lambda draft: draft.ifd.chunk_edits.append(lambda chunks: [edit(chunks[0]), *chunks[1:]])


for theme in THEMES:

    @theme.tiff.fault(f"{theme.profile}/tiff-file/bigtiff", fails={theme.baseline})
    def bigtiff(draft: RasterDraft) -> None:
        """The file is BigTIFF, which TIFF 6.0 readers cannot open."""
        draft.tiff.big = True

    @theme.tiff.fault(f"{theme.profile}/tiff-file/png-content", fails={theme.baseline})
    def png_content(draft: RasterDraft) -> None:
        """The file is named and declared as TIFF, but starts as a PNG."""
        draft.edits.append(lambda data: b"\x89PNG\r\n\x1a\n" + data[8:])

    @theme.tiff.fault(f"{theme.profile}/tiff-file/cut-in-half", fails={theme.baseline})
    def cut_in_half(draft: RasterDraft) -> None:
        """The file ends half way, before its last directory."""
        draft.edits.append(lambda data: data[: len(data) // 2])

    @theme.tiff.fault(f"{theme.profile}/tiff-file/first-offset-zero", fails={theme.baseline})
    def first_offset_zero(draft: RasterDraft) -> None:
        """The header gives 0 as the offset of the first IFD, as a writer that was stopped leaves it."""
        draft.edits.append(lambda data: data[:4] + bytes(4) + data[8:])

    @theme.tiff.fault(f"{theme.profile}/tiff-file/ifd-loop", fails={theme.baseline})
    def ifd_loop(draft: RasterDraft) -> None:
        """The last IFD points back at the first."""
        draft.tiff.loops = True

    @theme.tiff.fault(f"{theme.profile}/tiff-file/odd-ifd-offset", warns={theme.baseline})
    def odd_ifd_offset(draft: RasterDraft) -> None:
        """The IFDs start at odd offsets."""
        draft.tiff.misaligned = True

    @theme.tiff.fault(f"{theme.profile}/tiff-file/values-outside", fails={theme.baseline})
    def values_outside(draft: RasterDraft) -> None:
        """The Software tag claims more text than the file holds."""
        draft.ifd.set_text(Code.Software, "Orthorectifier 1.0")
        _recounted(Code.Software, 1 << 24)(draft)

    @theme.tiff.fault(f"{theme.profile}/tiff-file/text-without-nul", warns={theme.baseline})
    def text_without_nul(draft: RasterDraft) -> None:
        """The text of the Software tag does not end in NUL."""
        draft.ifd.tags[Code.Software] = (FieldType.ASCII, b"Orthorectifier 1.0")

    theme.tiff.fault(
        f"{theme.profile}/tiff-file/unsorted-entries",
        "The last two entries of the IFD are not in ascending order.",
        _entries(lambda entries: [*entries[:-2], entries[-1], entries[-2]]),
        warns={theme.baseline},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-file/repeated-entry",
        "The first entry of the IFD occurs twice.",
        _entries(lambda e: [e[0], *e]),
        fails={theme.baseline},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-file/unknown-field-type",
        "A private tag has a field type that TIFF does not define.",
        _entries(lambda entries: [*entries, (65000, 99, 1, b"")]),
        warns={theme.baseline},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-file/private-tag", "A private tag follows the known ones.", tag(65000, 1, 2, 3)
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-file/width-zero",
        "ImageWidth is 0.",
        tag(Code.ImageWidth, 0),
        fails={theme.baseline},
        opacity="none",
    )

    @theme.tiff.fault(
        f"{theme.profile}/tiff-file/short-geokey-directory",
        warns={theme.baseline},
        unchecked=theme.domain,
        misleading=True,
        geojp2="area",
    )
    def short_geokey_directory(draft: RasterDraft) -> None:
        """GeoKeyDirectoryTag announces more keys than it holds."""
        draft.ifd.set(34735, 1, 1, 0, 3, 1024, 0, 1, 1)


for theme in THEMES:
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/modified-huffman",
        "Compression is 2, which is Baseline TIFF but not in the profile.",
        tag(Code.Compression, 2),
        fails={theme.compression, theme.table},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/deflate",
        "The strips are compressed with Deflate.",
        tag(Code.Compression, 8),
        fails={theme.baseline, theme.compression, theme.table},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/jpeg-declared",
        "Compression says JPEG.",
        tag(Code.Compression, 7),
        fails={theme.baseline, theme.compression, theme.table},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/one-byte-short",
        "The first strip lacks its last byte.",
        _first_strip(lambda s: s[:-1]),
        fails={theme.baseline},
        compression="none",
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/sparse",
        "The first strip is empty, as in GDAL's sparse files.",
        _first_strip(lambda _: b""),
        fails={theme.baseline},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/one-missing",
        "The strips are one too few for the image's rows.",
        lambda draft: draft.ifd.chunk_edits.append(lambda chunks: chunks[:-1]),
        fails={theme.baseline},
        rows_per_strip=5,
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/lzw-cut-short",
        "The first LZW strip ends half way, which only decoding shows.",
        _first_strip(lambda strip: strip[: len(strip) // 2]),
        fails={theme.baseline},
        compression="lzw",
        options=DEEP,
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/packbits-cut-short",
        "The first PackBits strip ends half way, which only decoding shows.",
        _first_strip(lambda strip: strip[: len(strip) // 2]),
        fails={theme.baseline},
        compression="packbits",
        colour="grey",
        options=DEEP,
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/predictor",
        "LZW follows horizontal differencing.",
        tag(Code.Predictor, 2),
        warns={theme.baseline},
        compression="lzw",
        colour="grey",
    )

    @theme.tiff.fault(
        f"{theme.profile}/tiff-strips/past-the-end", fails={theme.baseline}, rows_per_strip=1000
    )
    def strip_past_the_end(draft: RasterDraft) -> None:
        """StripByteCounts takes the only strip beyond the end of the file."""
        count = pack(f"{draft.tiff.order}I", 1 << 24)
        edit = _entries(lambda es: [(*e[:3], count) if e[0] == Code.StripByteCounts else e for e in es])
        edit(draft)


def tiled(draft: RasterDraft) -> None:
    draft.ifd.set(Code.TileWidth, 16)
    draft.ifd.set(Code.TileLength, 16)
    del draft.ifd.tags[Code.RowsPerStrip]


for theme in THEMES:
    theme.tiff.fault(
        f"{theme.profile}/tiff-strips/tiles",
        "The image is stored in tiles of 16 by 16 pixels.",
        tiled,
        warns={theme.baseline},
    )

    @theme.tiff.fault(
        f"{theme.profile}/tiff-strips/tiles-with-rows-per-strip", fails={theme.table}, warns={theme.baseline}
    )
    def tiles_with_rows_per_strip(draft: RasterDraft) -> None:
        """A tiled image has RowsPerStrip."""
        tiled(draft)
        draft.ifd.set(Code.RowsPerStrip, 16)

    @theme.tiff.fault(
        f"{theme.profile}/tiff-strips/tiles-without-length", fails={theme.table, theme.baseline}
    )
    def tiles_without_length(draft: RasterDraft) -> None:
        """A tiled image has no TileLength."""
        tiled(draft)
        draft.ifd.drop(Code.TileLength)

    @theme.tiff.fault(
        f"{theme.profile}/tiff-strips/one-large-strip",
        warns={theme.table},
        misleading=True,
        width=300,
        height=220,
        colour="grey",
        compression="lzw",
        opacity="none",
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


for theme in THEMES:
    family = theme.tiff.where(opacity="none")

    @family.fault(f"{theme.profile}/tiff-ifds/one-overview", fails={theme.mask})
    def one_overview(draft: RasterDraft) -> None:
        """The second IFD is an overview."""
        draft.tiff.ifds.append(_copy(draft, 1, 2))

    @family.fault(f"{theme.profile}/tiff-ifds/two-overviews", fails={theme.mask, theme.ifd_count})
    def two_overviews(draft: RasterDraft) -> None:
        """Two overviews follow the image, as gdaladdo leaves them."""
        draft.tiff.ifds += [_copy(draft, 1, 2), _copy(draft, 1, 4)]

    @family.fault(f"{theme.profile}/tiff-ifds/second-image", fails={theme.mask})
    def second_image(draft: RasterDraft) -> None:
        """The second IFD holds further bands of the same size."""
        draft.tiff.ifds.append(_copy(draft, 0))

    @family.fault(
        f"{theme.profile}/tiff-ifds/overview-after-mask", fails={theme.ifd_count}, opacity="codestream"
    )
    def overview_after_mask(draft: RasterDraft) -> None:
        """An overview follows the image and its mask."""
        draft.tiff.ifds.append(_copy(draft, 1, 2))

    @family.fault(
        f"{theme.profile}/tiff-ifds/overview-in-sub-ifd",
        fails={theme.ifd_count, theme.mask},
        opacity="codestream",
    )
    def overview_in_sub_ifd(draft: RasterDraft) -> None:
        """An overview hangs from the first IFD's SubIFDs tag, outside the chain of two."""
        draft.ifd.sub_ifd = _copy(draft, 1, 2)

    family.fault(
        f"{theme.profile}/tiff-ifds/first-is-overview",
        "NewSubfileType calls the first IFD an overview.",
        tag(Code.NewSubfileType, 1, kind=FieldType.LONG),
        fails={theme.mask, theme.table},
    )
    family.fault(
        f"{theme.profile}/tiff-ifds/first-is-mask",
        "NewSubfileType calls the first IFD a mask.",
        tag(Code.NewSubfileType, 4, kind=FieldType.LONG),
        fails={theme.mask, theme.table},
    )

for theme in THEMES:
    family = theme.tiff.where(opacity="codestream")
    for name, description, change in (
        (
            "no-description",
            "The mask has no ImageDescription, as GDAL writes it.",
            without_tags(Code.ImageDescription, ifd=1),
        ),
        ("no-subfile-type", "The mask has no NewSubfileType.", without_tags(Code.NewSubfileType, ifd=1)),
        (
            "reduced-bit",
            "The mask's NewSubfileType has bit 0 set too.",
            tag(Code.NewSubfileType, 5, ifd=1, kind=FieldType.LONG),
        ),
        (
            "greyscale",
            "The mask's PhotometricInterpretation is 1.",
            tag(Code.PhotometricInterpretation, 1, ifd=1),
        ),
        ("colour-map", "The mask has a ColorMap.", tag(Code.ColorMap, *[0, 65535] * 3, ifd=1)),
    ):
        family.fault(f"{theme.profile}/tiff-mask/{name}", description, change, fails={theme.mask})
    family.fault(
        f"{theme.profile}/tiff-mask/other-description",
        "The mask's ImageDescription is 'alpha'.",
        lambda d: d.tiff.ifds[1].set_text(Code.ImageDescription, "alpha"),
        fails={theme.mask},
    )


def _reshaped(rows: int = 0, columns: int = 0, bits: int = 1, bands: int = 1) -> Change:
    def change(draft: RasterDraft) -> None:
        mask = draft.tiff.ifds[1]
        mask.planes, mask.depths = [mask.planes[0][rows:, columns:]] * bands, [bits] * bands
        mask.set(Code.ImageLength, draft.scene.height - rows)
        mask.set(Code.ImageWidth, draft.scene.width - columns)
        mask.set(Code.SamplesPerPixel, bands)
        mask.set(Code.BitsPerSample, *mask.depths)

    return change


for theme in THEMES:
    family = theme.tiff.where(opacity="codestream")
    for name, description, change in (
        ("narrower", "The mask is one column narrower than the image.", _reshaped(columns=1)),
        ("shorter", "The mask is one row shorter than the image.", _reshaped(rows=1)),
        ("eight-bits", "The mask has 8 bits.", _reshaped(bits=8)),
        ("two-samples", "The mask has two samples for each pixel.", _reshaped(bands=2)),
    ):
        family.fault(f"{theme.profile}/tiff-mask/{name}", description, change, fails={theme.mask})
    family.fault(
        f"{theme.profile}/tiff-mask/deflate",
        "The mask alone is compressed with Deflate.",
        tag(Code.Compression, 8, ifd=1),
        fails={theme.baseline},
    )

_OPAQUE = OI_TIFF.where(opacity="none")
_PHOTOMETRIC = Code.PhotometricInterpretation
_OPAQUE.fault(
    "inspire-oi/tiff-colour/ycbcr",
    "Three bands are declared as YCbCr.",
    tag(_PHOTOMETRIC, 6),
    fails={"INSPIRE-OI-TG11", "INSPIRE-OI-TABLE10"},
    warns={"INSPIRE-OI-REC36"},
    colour="rgb",
)
_OPAQUE.fault(
    "inspire-oi/tiff-colour/rgb-of-one-band",
    "One band is declared as RGB.",
    tag(_PHOTOMETRIC, 2),
    fails={"INSPIRE-OI-TG11"},
    colour="grey",
)
_OPAQUE.fault(
    "inspire-oi/tiff-colour/palette-without-map",
    "A palette image has no ColorMap.",
    without_tags(Code.ColorMap),
    fails={"INSPIRE-OI-TG11", "INSPIRE-OI-TABLE10"},
    colour="palette",
)
_OPAQUE.fault(
    "inspire-oi/tiff-colour/short-colour-map",
    "The ColorMap of an 8-bit image has 16 colours.",
    tag(Code.ColorMap, *[0] * 48),
    fails={"INSPIRE-OI-TABLE10"},
    colour="palette",
)
