"""Orthoimagery's Table 10 and Elevation's Table 15, which have the same rows."""

import re
from collections.abc import Mapping
from datetime import datetime
from typing import Literal

from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.frozen import frozen
from gmljp2_reference.rules.inspire_tiff.profile import LOSSLESS
from gmljp2_reference.rules.jp2.inspection import either
from gmljp2_reference.tiff import tags
from gmljp2_reference.tiff.chunks import Layout
from gmljp2_reference.tiff.directories import IfdEntry
from gmljp2_reference.tiff.file import Ifd
from gmljp2_reference.tiff.tags import Code, FieldType, explained

READING = """
    Each row is checked for its obligation, type, count and values, in the first IFD. SampleFormat is tag 339,
    not the printed 399, and SMinSampleValue is 340. A mandatory tag must be present even where TIFF gives it a
    default. A tag that "should never be used" warns, and so does an integer of another width than the table's.
    PackBits on other than greyscale or palette data warns, because the requirement on compression has no such
    limit. Strips of several rows and over 64 KiB warn, since about 8 KiB is advised.

    With coverage GML, its limits start at 0 0 and are inclusive; a file that follows the table, whose size is
    high - low, warns. The limits may give rows or columns first, in the order of the offset vectors. There is
    one field for each band. An integer band's interval is its whole range. The file
    structure is Record Interleaved, and the sequence rule is Linear with the axis order +2 +1. Without a grid
    function GML's default order holds, which fails if rows come first, and otherwise warns. A start
    point is the first pixel. A range set without a gml:File warns.
"""


@frozen
class Row:
    """A tag's row: mandatory, conditional, optional or inadequate. A text's `count` is of strings."""

    obligation: Literal["M", "C", "O", "I"]
    types: tuple[FieldType, ...] = ()
    count: int | Literal["bands"] | None = None
    values: tuple[int, ...] = ()


_TEXT, _SHORT, _LONG = (FieldType.ASCII,), (FieldType.SHORT,), (FieldType.LONG,)
_INTEGER, _RATIONAL = (*_SHORT, *_LONG), (FieldType.RATIONAL,)

GRIDDED_DATA: Mapping[Code, Row] = {
    Code.Artist: Row("O", _TEXT, 1),
    Code.BitsPerSample: Row("M", _SHORT, "bands", (1, 8, 16, 32)),
    Code.CellLength: Row("I"),
    Code.CellWidth: Row("I"),
    Code.ColorMap: Row("C", _SHORT),
    Code.Compression: Row("M", _SHORT, 1, LOSSLESS),
    Code.Copyright: Row("O", _TEXT),
    Code.DateTime: Row("O", _TEXT),
    Code.ExtraSamples: Row("C", _SHORT, None, (0, 1, 2)),
    Code.FillOrder: Row("O", _SHORT, 1, (1,)),
    Code.FreeByteCounts: Row("I"),
    Code.FreeOffsets: Row("I"),
    Code.GrayResponseCurve: Row("I"),
    Code.GrayResponseUnit: Row("I"),
    Code.HostComputer: Row("O", _TEXT),
    Code.ImageDescription: Row("O", _TEXT),
    Code.ImageLength: Row("M", _INTEGER, 1),
    Code.ImageWidth: Row("M", _INTEGER, 1),
    Code.Make: Row("O", _TEXT, 1),
    Code.MaxSampleValue: Row("O", _SHORT, "bands"),
    Code.MinSampleValue: Row("O", _SHORT, "bands"),
    Code.Model: Row("O", _TEXT, 1),
    Code.NewSubfileType: Row("O", _LONG, 1, (0,)),
    Code.Orientation: Row("M", _SHORT, 1, (1,)),
    Code.PhotometricInterpretation: Row("M", _SHORT, 1, (1, 2, 3)),
    Code.PlanarConfiguration: Row("M", _SHORT, 1, (1,)),
    Code.ResolutionUnit: Row("M", _SHORT, 1, (2,)),
    Code.RowsPerStrip: Row("C", _INTEGER, 1),
    Code.SampleFormat: Row("M", _SHORT, "bands", (1, 2, 3)),
    Code.SamplesPerPixel: Row("M", _SHORT, 1),
    Code.SMaxSampleValue: Row("I"),
    Code.SMinSampleValue: Row("I"),
    Code.Software: Row("O", _TEXT),
    Code.StripByteCounts: Row("C", _INTEGER),
    Code.StripOffsets: Row("C", _INTEGER),  # the table recalls TIFF's type as Long, but TIFF allows both
    Code.Threshholding: Row("I"),
    Code.TileWidth: Row("C", _INTEGER, 1),
    Code.TileLength: Row("C", _INTEGER, 1),
    Code.TileOffsets: Row("C", _LONG),
    Code.TileByteCounts: Row("C", _INTEGER),
    Code.XResolution: Row("M", _RATIONAL, 1),
    Code.YResolution: Row("M", _RATIONAL, 1),
}
IMAGERY: Mapping[Code, Row] = {
    **GRIDDED_DATA,
    Code.BitsPerSample: Row("M", _SHORT, "bands", (1, 8, 16)),
    Code.SampleFormat: Row("M", _SHORT, "bands", (1,)),
}

_STRIP_TAGS = (Code.RowsPerStrip, Code.StripOffsets, Code.StripByteCounts)
_TILE_TAGS = (Code.TileWidth, Code.TileLength, Code.TileOffsets, Code.TileByteCounts)
_COLOUR_BANDS = {tags.WHITE_IS_ZERO: 1, tags.BLACK_IS_ZERO: 1, tags.RGB: 3, tags.PALETTE: 1}
_DATE_TIME = re.compile(r"(\d{4}):(\d\d):(\d\d) (\d\d):(\d\d):(\d\d)", re.ASCII)
_LARGE_STRIP = 64 << 10


def rows_are_kept(ifd: Ifd, table: Mapping[Code, Row]) -> Checks:
    conditions = _conditions(ifd)
    for code, row in table.items():
        entry = ifd.tags.get(code)
        wanted, why = conditions.get(code, (None, ""))
        if entry is None:
            if row.obligation == "M" or wanted:
                message = f"the tag {code.name} ({code:d}) is missing; {why or 'it is mandatory'}"
                yield fail("tag-missing", message, ifd)
        elif row.obligation == "I":
            yield warn("tag-inadequate", f"the tag {code.name} ({code:d}) should never be used", entry)
        elif wanted is False:
            yield fail("tag-out-of-place", f"the tag {code.name} ({code:d}) is present, but {why}", entry)
        else:
            yield from _form(ifd, entry, row)
    yield from _bands(ifd)
    yield from _storage(ifd)
    yield from _date_time(ifd)


def _extra_bands(ifd: Ifd) -> int | None:
    model, bands = ifd.integer(Code.PhotometricInterpretation), ifd.integer(Code.SamplesPerPixel)
    return max(bands - _COLOUR_BANDS[model], 0) if bands and model in _COLOUR_BANDS else None


def _conditions(ifd: Ifd) -> dict[Code, tuple[bool, str]]:
    """Whether each conditional tag belongs in this IFD, and why."""
    layout = f"the image is {'' if ifd.tiled else 'not '}tiled"
    found = {code: ((code in _TILE_TAGS) == ifd.tiled, layout) for code in (*_STRIP_TAGS, *_TILE_TAGS)}
    if (model := ifd.integer(Code.PhotometricInterpretation)) is not None:
        has_palette = model == tags.PALETTE
        found[Code.ColorMap] = has_palette, f"the image has {'a' if has_palette else 'no'} palette"
    if (extra := _extra_bands(ifd)) is not None:
        found[Code.ExtraSamples] = extra > 0, f"the image has {extra or 'no'} extra band{'s' * (extra != 1)}"
    return found


def _form(ifd: Ifd, entry: IfdEntry, row: Row) -> Checks:
    code = Code(entry.code)
    if entry.type not in row.types:
        still_read = entry.type in tags.UNSIGNED and row.types[0] in tags.UNSIGNED
        found = FieldType(entry.type).name if entry.type in tags.VALUE_SIZES else entry.type
        message = f"{code.name} has the type {found}, expected {either([kind.name for kind in row.types])}"
        yield (warn if still_read else fail)("tag-type-differs", message, entry)
        if not still_read:
            return
    text = ifd.text(code)
    count = entry.count if entry.type != FieldType.ASCII else 1 + (text or "").count("\0")
    expected = ifd.integer(Code.SamplesPerPixel) if row.count == "bands" else row.count
    if expected:
        message = f"{code.name} has {count} value{'s' * (count != 1)}, expected {expected}"
        yield count == expected or fail("tag-count-differs", message, entry)
    values = set(ifd.integers(code) or ()) if row.values else set()
    if values and values.issubset(row.values):
        yield held()
    for value in sorted(values.difference(row.values))[:8]:
        allowed = either([explained(code, choice) for choice in row.values])
        message = f"{code.name} is {explained(code, value)}, expected {allowed}"
        yield fail("tag-value-not-allowed", message, entry)


def _bands(ifd: Ifd) -> Checks:
    samples, model = ifd.samples or (), ifd.integer(Code.PhotometricInterpretation)
    if len(samples) > 1 and any(sample.bits == 1 for sample in samples):
        message = f"BitsPerSample is 1 in an image of {len(samples)} bands, which is not bi-level"
        yield fail("one-bit-among-bands", message, ifd.place(Code.BitsPerSample))
    colour_map = ifd.tags.get(Code.ColorMap)
    if colour_map and samples and model == tags.PALETTE:
        message = f"ColorMap has {colour_map.count} values, expected 3 * 2^{samples[0].bits}"
        expected = 3 << min(samples[0].bits, 64)
        yield colour_map.count == expected or fail("colour-map-size", message, colour_map)
    extra, described = _extra_bands(ifd), ifd.integers(Code.ExtraSamples)
    if extra and described and len(described) != extra:
        message = f"ExtraSamples has {len(described)} values, expected {extra}"
        yield fail("extra-samples-count-differs", message, ifd.place(Code.ExtraSamples))
    elif model == tags.RGB and extra == 1 and described == (2,):
        message = "ExtraSamples is 2 (unassociated alpha), expected 1 (associated alpha)"
        yield fail("alpha-unassociated", message, ifd.place(Code.ExtraSamples))


def _storage(ifd: Ifd) -> Checks:
    model, bits = ifd.integer(Code.PhotometricInterpretation), ifd.integer(Code.BitsPerSample)
    if ifd.integer(Code.Compression) == tags.PACKBITS and (model == tags.RGB or bits == 1):
        what = "RGB" if model == tags.RGB else "bi-level"
        message = f"the table allows PackBits for greyscale and palette data, but this is {what}"
        yield warn("packbits-not-advised", message, ifd.place(Code.Compression))
    layout = None if ifd.tiled else Layout.of(ifd)
    if layout and min(layout.rows, layout.height) > 1 and layout.decoded_length(0) > _LARGE_STRIP:
        message = f"a strip holds {layout.decoded_length(0):,} bytes; about 8K is recommended"
        yield warn("strips-too-large", message, ifd.place(Code.RowsPerStrip))


def _date_time(ifd: Ifd) -> Checks:
    text = ifd.text(Code.DateTime)
    if text is None:
        return
    entry, match = ifd.tags[Code.DateTime], _DATE_TIME.fullmatch(text)
    if match is None or entry.count != 20:
        message = f"DateTime is {text[:40]!r} in {entry.count} bytes, expected YYYY:MM:DD HH:MM:SS in 20"
        yield fail("date-time-malformed", message, entry)
        return
    year, month, day, hour, minute, second = map(int, match.groups())
    try:
        datetime(year, month, day, hour, minute, 59 if second == 60 else second)
    except ValueError:
        message = f"DateTime is {text!r}, which is no time in the Gregorian calendar"
        yield warn("date-time-impossible", message, entry)
