"""What a finding points at: the bytes or the XML lines, and the boxes around them.

An excerpt is left out wherever it is not certain which file a place counts in.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from os import fspath
from pathlib import PurePath
from typing import Any

from gmljp2_reference import limits
from gmljp2_reference.boxes.file import Jp2File, codestreams, jp2_file
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import coverage_and_raster_parts, message
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.source import Source
from gmljp2_reference.io.xml import decoded_xml, is_xml
from gmljp2_reference.outcomes import NotApplicable, NotChecked

Json = dict[str, Any]

_EXCERPTS = 40
_ROW_BYTES = 16
_BYTE_ROWS = 5
_LINES_AROUND = 4
_LINE_LENGTH = 300
_LABEL_LENGTH = 60
_STRUCTURE_ROWS = 14


def excerpts(
    source: Source, profile: str, options: Options, places: Iterable[Mapping[str, Any]]
) -> list[Json]:
    """A place is a finding's `offset`, `line` and `document`, as far as it has them. Its excerpt repeats them."""
    found = []
    with Delivery(source, profile, options) as delivery:
        for place in map(dict, islice(places, _EXCERPTS)):
            with suppress(NotApplicable, NotChecked):
                if shown := _shown(delivery, place):
                    found.append(place | shown)
    return found


def _shown(delivery: Delivery, place: Json) -> Json:
    offset = place.get("offset")
    is_in_path = offset is not None and not is_xml(delivery.source) and message(delivery) is None
    structure = _around(_structure(delivery), place["offset"]) if is_in_path else []
    shown: Json = {"structure": structure} if structure else {}
    if "line" in place and "document" in place:
        data = _xml_bytes(delivery, place["document"], offset)
        if data and (lines := _lines(data, place["line"])):
            shown["lines"] = lines
    elif is_in_path and "document" not in place:
        starting_here = (row["length"] for row in structure if row["offset"] == offset)
        shown["bytes"] = _bytes(delivery.source, place["offset"], next(starting_here, 1))
    return shown


def _bytes(source: Source, offset: int, marked: int) -> Json:
    start = max(min(offset, source.size) // _ROW_BYTES - 1, 0) * _ROW_BYTES
    return {"start": start, "hex": source.read(start, _BYTE_ROWS * _ROW_BYTES).hex(), "marked": marked}


def _lines(data: bytes, line: int) -> list[Json]:
    first = max(line - _LINES_AROUND, 1)
    texts = decoded_xml(data).split("\n", line + _LINES_AROUND)[first - 1 : line + _LINES_AROUND]
    return [
        {"number": number, "text": text[:_LINE_LENGTH].rstrip("\r") + "…" * (len(text) > _LINE_LENGTH)}
        for number, text in enumerate(texts if line - first < len(texts) else (), first)
    ]


def _xml_bytes(delivery: Delivery, name: str, offset: int | None) -> bytes | None:
    source = _xml_file(delivery, name) if offset is None else None
    found = message(delivery)
    if found and (part := coverage_and_raster_parts(found)[0]) and part.offset == offset:
        source = part.body
    if source is not None:
        limits.XML_BYTES.check(source.size)
        return source.read(0, source.size)
    if offset is None or is_xml(delivery.source):
        return None
    boxes = (box for kind in ("xml ", "jp2i") for box in jp2_file(delivery).everywhere(kind))
    return next((box.payload() for box in boxes if box.offset == offset), None)


def _xml_file(delivery: Delivery, name: str) -> Source | None:
    """A name may come from the judged file, so it opens only what judging could have opened."""
    if name == delivery.source.name:
        return delivery.source
    options = delivery.options
    for given in (options.gml, options.metadata, options.previous, options.capabilities, options.sld):
        if given and name == (given.name if isinstance(given, Source) else fspath(given)):
            return delivery.open(given)
    folder = PurePath(delivery.source.name).parent
    if not PurePath(name).is_relative_to(folder):
        return None
    source = delivery.beside(str(PurePath(name).relative_to(folder)))
    return source if is_xml(source) else None


@model
def _structure(delivery: Delivery) -> list[Json]:
    """The boxes and the marker segments, in file order."""
    rows: list[Json] = []
    with suppress(NotApplicable, NotChecked):
        file = jp2_file(delivery)
        rows.extend(_box_rows(file, file.root, 0))
    depth = 1 if rows else 0
    with suppress(NotApplicable, NotChecked):
        rows.extend(
            {"kind": "marker", "name": s.name, "depth": depth, "offset": s.offset, "length": s.length}
            for codestream in codestreams(delivery)
            for s in codestream.segments
        )
    return sorted(rows, key=lambda row: row["offset"])


def _box_rows(file: Jp2File, parent: Box, depth: int) -> Iterator[Json]:
    for box in parent.children:
        row = {"kind": "box", "name": box.type, "depth": depth, "offset": box.offset, "length": box.length}
        label = file.labels.get(box.offset) if box.type == "asoc" else None
        yield row | ({"label": label[:_LABEL_LENGTH]} if label else {})
        yield from _box_rows(file, box, depth + 1)


def _around(rows: list[Json], offset: int) -> list[Json]:
    """The innermost row that holds the offset, marked, with its neighbours and what it lies in."""
    holders = [row for row in rows if row["offset"] <= offset < row["offset"] + row["length"]]
    if not holders:
        return []
    in_codestream = holders[-1]["kind"] == "marker" or holders[-1]["name"] == "jp2c"
    near = rows if in_codestream else [row for row in rows if row["kind"] == "box"]
    start = max(min(near.index(holders[-1]) - _STRUCTURE_ROWS // 2, len(near) - _STRUCTURE_ROWS), 0)
    window = near[start : start + _STRUCTURE_ROWS]
    shown = [*(row for row in holders if row not in window), *window]
    return [row | {"marked": True} if row is holders[-1] else row for row in shown]
