"""An info document for a terminal."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from textwrap import wrap
from typing import Any

from gmljp2_reports.text import printable

Json = Mapping[str, Any]


def description_report(document: Json) -> Iterator[str]:
    yield printable(document["path"]) + (f": GMLJP2 {document['gmljp2']}" if document.get("gmljp2") else "")
    for index, image in enumerate(document["images"]):
        yield from _image(index, image)
    if document.get("boxes"):
        yield f"\n{'offset':>12} {'length':>12}  box"
        yield from _boxes(document["boxes"], "")
    if document.get("tiff"):
        yield from _tiff(document["tiff"])


def _tiff(tiff: Json) -> Iterator[str]:
    yield f"\n{'BigTIFF' if tiff['bigtiff'] else 'TIFF'}, {tiff['byte_order']}"
    for number, ifd in enumerate(tiff["ifds"], 1):
        yield f"  IFD {number} at {ifd['offset']}: {ifd['role']}, compression {ifd['compression'] or 'unreadable'}"
        yield from wrap(", ".join(ifd["tags"]), 100, initial_indent="    ", subsequent_indent="    ")
    if tiff["damage"]:
        yield f"  {printable(tiff['damage'])}"


def _image(index: int, image: Json) -> Iterator[str]:
    depths = (
        f"{c['bits']}-bit float" if c.get("float") else f"{'signed ' * c['signed']}{c['bits']}-bit"
        for c in image["components"]
    )
    components = ", ".join(f"{len(list(run))} x {depth}" for depth, run in groupby(depths))
    yield f"\nimage {index}: " + (
        f"{image['width']} x {image['height']}, {components}" if components else "unreadable"
    )
    markers = Counter(marker["name"] for marker in image.get("markers", ()))
    rows = {
        "codestream": image.get("tiles")
        and f"{image['profile'] or 'unknown profile'}, {image['tiles']} tile(s)",
        "markers": " ".join(name if count == 1 else f"{name}x{count}" for name, count in markers.items()),
        "located by": ", ".join(filter(None, (image.get("georeferenced_by"), image.get("grid"))))
        or "nothing",
        "CRS": image["epsg"] and f"EPSG:{image['epsg']}",
        "geotransform": " ".join(f"{number:.12g}" for number in image["geotransform"] or ()),
        "note": image.get("note"),
    }
    yield from (f"  {name:<13}{printable(value)}" for name, value in rows.items() if value)


def _boxes(boxes: Sequence[Json], indent: str) -> Iterator[str]:
    for box in boxes:
        label = f"  {box['label']!r}" if "label" in box else ""
        yield f"{box['offset']:>12} {box['length']:>12}  {indent}{printable(box['type'].rstrip(' ') + label)}"
        yield from _boxes(box.get("boxes", ()), indent + "  ")
