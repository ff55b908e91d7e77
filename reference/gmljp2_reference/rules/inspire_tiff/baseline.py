"""Baseline TIFF with LZW: the file's structure, the required fields, and the stored samples."""

from dataclasses import replace
from itertools import pairwise

from gmljp2_reference import limits
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.rules.findings import fail, note, warn
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster
from gmljp2_reference.tiff import tags
from gmljp2_reference.tiff.chunks import Chunk, Layout, length_when_decoded, locating_tags
from gmljp2_reference.tiff.directories import Entry
from gmljp2_reference.tiff.file import Ifd, Tiff
from gmljp2_reference.tiff.tags import Code, FieldType, explained

_COMPRESSIONS = (tags.UNCOMPRESSED, tags.HUFFMAN, tags.LZW, tags.PACKBITS)
_YCBCR = 6
_POSITIVE = (Code.ImageWidth, Code.ImageLength, Code.BitsPerSample, Code.SamplesPerPixel)


def is_baseline_tiff(subject: TiffRaster) -> Checks:
    """The file is Baseline TIFF, extended to LZW compression.

    The header, the chain of IFDs and their entries are sound; the required fields are there; the compression
    and the colour model are those of Baseline TIFF; every strip lies in the file and is long enough. --deep
    decodes compressed strips. SampleFormat and GeoTIFF's tags pass, since the guidelines ask for or allow them.
    Tiles and a predictor are extensions, which warn. BigTIFF is another format, and fails. What readers forgive
    only warns: unsorted entries, odd offsets, text without its NUL, and a missing resolution.
    """
    tiff = subject.tiff
    if tiff.damage:
        yield fail(*tiff.damage)
    if tiff.big:
        yield fail("the file is BigTIFF (version 43), expected TIFF 6.0 (version 42)", at=2)
    if tiff.refused:
        yield fail("the first IFD holds values that no reader can use", at=tiff.ifds[0])
    budget = limits.Budget(limits.TIFF_WORK, tiff.source.size)
    for ifd in tiff.ifds:
        findings = list(_entries(ifd))
        if not tiff.refused:
            findings += _fields(ifd)
            findings += _chunks(tiff, ifd, budget, subject.delivery.options.deep)
        yield from (
            f if ifd.number == 1 else replace(f, message=f"IFD {ifd.number}: {f.message}") for f in findings
        )


def _entries(ifd: Ifd) -> Checks:
    if ifd.offset % 2:
        yield warn(f"the IFD starts at the odd offset {ifd.offset}, expected a word boundary", at=ifd)
    for before, entry in pairwise(ifd.entries):
        if entry.code < before.code:
            yield warn(f"{entry.name} follows {before.name}, expected the tags in ascending order", at=entry)
    for entry in ifd.entries:
        if ifd.tags[entry.code] is not entry:
            yield fail(f"{entry.name} occurs more than once", at=entry)
        else:
            yield from _entry(ifd, entry)


def _entry(ifd: Ifd, entry: Entry) -> Checks:
    stored = ifd.values.get(entry.code)
    if entry.type not in tags.VALUE_SIZES:
        yield warn(f"{entry.name} has the unknown field type {entry.type}, so readers skip it", at=entry)
    elif not entry.readable:
        where = f"{entry.size} bytes at offset {entry.value_offset}"
        yield fail(f"the values of {entry.name}, {where}, lie outside the file", at=entry)
    elif entry.size > 4 and entry.value_offset % 2:
        yield warn(f"the values of {entry.name} start at an odd offset, expected a word boundary", at=entry)
    if entry.type == FieldType.ASCII and stored is not None and not stored.endswith(b"\0"):
        yield warn(f"the text of {entry.name} does not end in NUL", at=entry)


def _fields(ifd: Ifd) -> Checks:
    shape = (Code.TileWidth, Code.TileLength) if ifd.tiled else (Code.RowsPerStrip,)
    for code in (*_POSITIVE, *shape, Code.PhotometricInterpretation, Code.Compression, *locating_tags(ifd)):
        values = ifd.integers(code)
        if values is None and code not in ifd.tags:
            yield fail(f"the required tag {code.name} is missing", at=ifd)
        elif values is None:
            yield fail(f"the required tag {code.name} holds no unsigned integer", at=ifd.place(code))
        elif code in (*_POSITIVE, *shape) and 0 in values:
            yield fail(f"{code.name} is 0", at=ifd.place(code))
    absent = [code.name for code in (Code.XResolution, Code.YResolution) if code not in ifd.tags]
    if absent and ifd.number == 1:
        yield warn(f"Baseline TIFF requires {' and '.join(absent)}", at=ifd)
    yield from _extensions(ifd)
    yield from _colour_model(ifd)
    if ifd.georeferencing and ifd.georeferencing.defect:
        yield warn(f"the GeoTIFF tags are damaged: {ifd.georeferencing.defect}", at=ifd)


def _extensions(ifd: Ifd) -> Checks:
    compression, predictor = ifd.integer(Code.Compression), ifd.integer(Code.Predictor)
    if compression is not None and compression not in _COMPRESSIONS:
        found = explained(Code.Compression, compression)
        yield fail(
            f"Compression is {found}, which is neither Baseline TIFF nor LZW", ifd.place(Code.Compression)
        )
    if ifd.tiled:
        yield warn("the image is tiled, which is an extension; strips are advised", ifd.place(Code.TileWidth))
    if predictor not in (None, 1):
        yield warn(f"Predictor is {predictor}, an extension beyond plain LZW", ifd.place(Code.Predictor))


def _colour_model(ifd: Ifd) -> Checks:
    model, bands = ifd.integer(Code.PhotometricInterpretation), ifd.integer(Code.SamplesPerPixel)
    at = ifd.place(Code.PhotometricInterpretation)
    if model is not None and model > tags.MASK:
        found = explained(Code.PhotometricInterpretation, model)
        yield fail(f"PhotometricInterpretation is {found}, which is not Baseline TIFF", at)
    if model == tags.RGB and bands and bands < 3:
        yield fail(f"the image is RGB, but SamplesPerPixel is {bands}", at)
    if model == tags.PALETTE and Code.ColorMap not in ifd.tags:
        yield fail("the image has palette colours, but no ColorMap", at)


def _chunks(tiff: Tiff, ifd: Ifd, budget: limits.Budget, deep: bool) -> Checks:
    """Only the first bad strip is reported: the others mostly have the same cause."""
    layout, compression = Layout.of(ifd), ifd.integer(Code.Compression)
    if layout is None:
        return
    word = "tile" if ifd.tiled else "strip"
    for code in locating_tags(ifd):
        values = ifd.integers(code)
        if values and len(values) != layout.count:
            yield fail(f"{code.name} has {len(values)} values for {layout.count} {word}s", ifd.place(code))
            return
    decodable = compression in (tags.LZW, tags.PACKBITS) and ifd.integer(Code.FillOrder) == 1
    if ifd.integer(Code.PhotometricInterpretation) == _YCBCR:  # subsampling makes the strips shorter
        compression, decodable = None, False
    for chunk in layout.chunks():
        decode = decodable and deep
        budget.spend(1 + (max(chunk.length, chunk.decoded_length) if decode else 0))
        if problem := _problem(tiff, chunk, compression, decode):
            yield fail(f"{word} {chunk.number} {problem}", at=min(chunk.offset, tiff.source.size))
            return
    if decodable and not deep and ifd.number == 1:
        yield note(f"only the headers were checked; --deep decodes the {word}s")


def _problem(tiff: Tiff, chunk: Chunk, compression: int | None, decode: bool) -> str | None:
    if chunk.offset < 8 or chunk.length == 0:
        return f"has {chunk.length} bytes at offset {chunk.offset} (Baseline TIFF has no sparse files)"
    if chunk.offset + chunk.length > tiff.source.size:
        return f"ends at byte {chunk.offset + chunk.length} of {tiff.source.size} (the file may be truncated)"
    if compression == tags.UNCOMPRESSED and chunk.length < chunk.decoded_length:
        return f"has {chunk.length} bytes, expected {chunk.decoded_length}"
    if not decode or compression is None:
        return None
    found = length_when_decoded(tiff.source, chunk, compression)
    if found is None:
        return f"does not decode to {chunk.decoded_length} bytes as method {explained(Code.Compression, compression)}"
    return (
        f"decodes to {found} bytes, expected {chunk.decoded_length}" if found < chunk.decoded_length else None
    )
