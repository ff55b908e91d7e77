"""Baseline TIFF with LZW: the file's structure, the required fields, and the stored samples."""

from dataclasses import replace
from itertools import pairwise

from gmljp2_reference import limits
from gmljp2_reference.engine.findings import Checks, fail, held, note, warn
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster
from gmljp2_reference.tiff import tags
from gmljp2_reference.tiff.chunks import Chunk, Layout, length_when_decoded, locating_tags
from gmljp2_reference.tiff.directories import IfdEntry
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
    yield tiff.damage is None or fail(tiff.damage.code, tiff.damage.message, tiff.damage)
    message = "the file is BigTIFF (version 43), expected TIFF 6.0 (version 42)"
    yield not tiff.big or fail("bigtiff", message, 2)
    if tiff.refused:
        yield fail("ifd-unusable", "the first IFD holds values that no reader can use", tiff.ifds[0])
    budget = limits.Budget(limits.TIFF_WORK, tiff.source.size)
    for ifd in tiff.ifds:
        checks = list(_entries(ifd))
        if not tiff.refused:
            checks += [*_fields(ifd), *_chunks(tiff, ifd, budget, subject.delivery.options.deep)]
        preface = "" if ifd.number == 1 else f"IFD {ifd.number}: "
        yield from (check is True or replace(check, message=preface + check.message) for check in checks)


def _entries(ifd: Ifd) -> Checks:
    message = f"the IFD starts at the odd offset {ifd.offset}, expected a word boundary"
    yield ifd.offset % 2 == 0 or warn("ifd-offset-odd", message, ifd)
    for before, entry in pairwise(ifd.entries):
        message = f"{entry.name} follows {before.name}, expected the tags in ascending order"
        yield entry.code >= before.code or warn("tags-unsorted", message, entry)
    for entry in ifd.entries:
        if ifd.tags[entry.code] is not entry:
            yield fail("tag-repeated", f"{entry.name} occurs more than once", entry)
        else:
            yield from _entry(ifd, entry)


def _entry(ifd: Ifd, entry: IfdEntry) -> Checks:
    stored = ifd.values.get(entry.code)
    if entry.type not in tags.VALUE_SIZES:
        message = f"{entry.name} has the unknown field type {entry.type}, so readers skip it"
        yield warn("field-type-unknown", message, entry)
    elif not entry.readable:
        where = f"{entry.size} bytes at offset {entry.value_offset}"
        yield fail("values-outside-file", f"the values of {entry.name}, {where}, lie outside the file", entry)
    elif entry.size > 4 and entry.value_offset % 2:
        message = f"the values of {entry.name} start at an odd offset, expected a word boundary"
        yield warn("values-offset-odd", message, entry)
    if entry.type == FieldType.ASCII and stored is not None:
        message = f"the text of {entry.name} does not end in NUL"
        yield stored.endswith(b"\0") or warn("nul-missing", message, entry)


def _fields(ifd: Ifd) -> Checks:
    shape = (Code.TileWidth, Code.TileLength) if ifd.tiled else (Code.RowsPerStrip,)
    for code in (*_POSITIVE, *shape, Code.PhotometricInterpretation, Code.Compression, *locating_tags(ifd)):
        values = ifd.integers(code)
        if values is None and code not in ifd.tags:
            yield fail("tag-missing", f"the required tag {code.name} is missing", ifd)
        elif values is None:
            message = f"the required tag {code.name} holds no unsigned integer"
            yield fail("tag-not-integer", message, ifd.place(code))
        elif code in (*_POSITIVE, *shape):
            yield 0 not in values or fail("tag-zero", f"{code.name} is 0", ifd.place(code))
    absent = [code.name for code in (Code.XResolution, Code.YResolution) if code not in ifd.tags]
    if absent and ifd.number == 1:
        yield warn("resolution-missing", f"Baseline TIFF requires {' and '.join(absent)}", ifd)
    yield from _extensions(ifd)
    yield from _colour_model(ifd)
    if ifd.georeferencing:
        message = f"the GeoTIFF tags are damaged: {ifd.georeferencing.defect}"
        yield not ifd.georeferencing.defect or warn("geotiff-damaged", message, ifd)
        for code, remark in ifd.georeferencing.remarks:
            yield warn(code, remark, ifd)


def _extensions(ifd: Ifd) -> Checks:
    compression, predictor = ifd.integer(Code.Compression), ifd.integer(Code.Predictor)
    if compression is not None and compression not in _COMPRESSIONS:
        found = explained(Code.Compression, compression)
        message = f"Compression is {found}, which is neither Baseline TIFF nor LZW"
        yield fail("compression-not-baseline", message, ifd.place(Code.Compression))
    message = "the image is tiled, which is an extension; strips are advised"
    yield not ifd.tiled or warn("tiled", message, ifd.place(Code.TileWidth))
    message = f"Predictor is {predictor}, an extension beyond plain LZW"
    yield predictor in (None, 1) or warn("predictor-used", message, ifd.place(Code.Predictor))


def _colour_model(ifd: Ifd) -> Checks:
    model, bands = ifd.integer(Code.PhotometricInterpretation), ifd.integer(Code.SamplesPerPixel)
    at = ifd.place(Code.PhotometricInterpretation)
    if model is not None and model > tags.MASK:
        found = explained(Code.PhotometricInterpretation, model)
        message = f"PhotometricInterpretation is {found}, which is not Baseline TIFF"
        yield fail("photometric-not-baseline", message, at)
    if model == tags.RGB and bands:
        yield bands >= 3 or fail("too-few-samples", f"the image is RGB, but SamplesPerPixel is {bands}", at)
    if model == tags.PALETTE:
        message = "the image has palette colours, but no ColorMap"
        yield Code.ColorMap in ifd.tags or fail("colour-map-missing", message, at)


def _chunks(tiff: Tiff, ifd: Ifd, budget: limits.Budget, deep: bool) -> Checks:
    """Only the first bad strip is reported: the others mostly have the same cause."""
    layout, compression = Layout.of(ifd), ifd.integer(Code.Compression)
    if layout is None:
        return
    word = "tile" if ifd.tiled else "strip"
    for code in locating_tags(ifd):
        values = ifd.integers(code)
        if values and len(values) != layout.count:
            message = f"{code.name} has {len(values)} values for {layout.count} {word}s"
            yield fail("chunk-count-differs", message, ifd.place(code))
            return
    decodable = compression in (tags.LZW, tags.PACKBITS) and ifd.integer(Code.FillOrder) == 1
    if ifd.integer(Code.PhotometricInterpretation) == _YCBCR:  # subsampling makes the strips shorter
        compression, decodable = None, False
    for chunk in layout.chunks():
        decode = decodable and deep
        budget.spend(1 + (max(chunk.length, chunk.decoded_length) if decode else 0))
        if problem := _problem(tiff, chunk, compression, decode):
            yield fail(problem[0], f"{word} {chunk.number} {problem[1]}", min(chunk.offset, tiff.source.size))
            return
    yield held()
    if decodable and not deep and ifd.number == 1:
        yield note("headers-only", f"only the headers were checked; --deep decodes the {word}s")


def _problem(tiff: Tiff, chunk: Chunk, compression: int | None, decode: bool) -> tuple[str, str] | None:
    """The code and the wording."""
    end, expected = chunk.offset + chunk.length, chunk.decoded_length
    if chunk.offset < 8 or chunk.length == 0:
        found_at = f"has {chunk.length} bytes at offset {chunk.offset}"
        return "chunk-absent", f"{found_at} (Baseline TIFF has no sparse files)"
    if end > tiff.source.size:
        return "chunk-outside-file", f"ends at byte {end} of {tiff.source.size} (the file may be truncated)"
    if compression == tags.UNCOMPRESSED and chunk.length < expected:
        return "chunk-too-short", f"has {chunk.length} bytes, expected {expected}"
    if not decode or compression is None:
        return None
    found = length_when_decoded(tiff.source, chunk, compression)
    if found is None:
        method = explained(Code.Compression, compression)
        return "chunk-undecodable", f"does not decode to {expected} bytes as method {method}"
    return ("chunk-too-short", f"decodes to {found} bytes, expected {expected}") if found < expected else None
