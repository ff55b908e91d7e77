"""Readers that refuse what is too large for them, or has a form that they never met."""

import re
from collections.abc import Callable
from typing import Any

from tifffile import COMPRESSION, TiffFile

from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import ROBUSTNESS
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.model import Size
from gmljp2_reference.codestream.segments import Cod, Style
from mutation.tools.jobs import Defect, Job, declines, defects

Test = Callable[[Job], object]


def any_image(holds: Callable[[Any], object]) -> Test:
    """The manifest's sizes are the file's, and cheaper to come by."""
    return lambda job: any(map(holds, job.task.case.truth["images"]))


def longest_side(job: Job) -> int:
    return max(max(image["width"], image["height"]) for image in job.task.case.truth["images"])


def any_size(holds: Callable[[Size], object]) -> Test:
    return lambda job: any(stream.size and holds(stream.size) for stream in job.codestreams)


def any_style(holds: Callable[[Style], object]) -> Test:
    return lambda job: any(holds(style) for stream in job.codestreams for style in stream.styles)


def has_marker(marker: Marker) -> Test:
    return lambda job: any(stream.all(marker) for stream in job.codestreams)


def has_xml(pattern: bytes) -> Test:
    return lambda job: any(re.search(pattern, document) for document in job.xml)


def has_box(kind: str) -> Test:
    return lambda job: any(box.type == kind for box in job.boxes)


def _any_page(holds: Callable[[Any], object]) -> Test:
    def test(job: Job) -> bool:
        if job.codestreams:
            return False
        with TiffFile(job.path) as tiff:
            return any(map(holds, tiff.pages))

    return test


def _bits(image: Any) -> set[int]:
    return {component["bits"] for component in image["components"]}


UTF_16 = has_xml(rb"^(\xff\xfe|\xfe\xff)")
_REFUSED: dict[str, dict[str, Test]] = {
    "dgiwg": {
        "over-96-rows": any_image(lambda image: image["height"] > 96),
        "over-512-pixels": lambda job: longest_side(job) > 512,
        "over-16-megapixels": any_image(lambda image: image["width"] * image["height"] > 1 << 24),
        "width-beyond-16-bits": any_image(lambda image: image["width"] >> 16),
        "height-beyond-16-bits": any_image(lambda image: image["height"] >> 16),
        "one-row": any_image(lambda image: image["height"] == 1),
        "over-64-kib": lambda job: job.path.stat().st_size > 1 << 16,
        "offsets-beyond-32-bits": lambda job: any(stream.offset >> 32 for stream in job.codestreams),
        "over-4-bands": any_image(lambda image: len(image["components"]) > 4),
        "over-255-bands": any_image(lambda image: len(image["components"]) > 255),
        "over-16-bits": any_image(lambda image: max(_bits(image)) > 16),
        "one-bit": any_image(lambda image: 1 in _bits(image)),
        "mixed-depths": any_image(lambda image: len(_bits(image)) > 1),
        "subsampling": any_size(lambda size: any(c.dx * c.dy > 1 for c in size.components)),
        "over-256-tiles": any_size(lambda size: size.tile_count > 256),
        "over-512-tiles": any_size(lambda size: size.tile_count > 512),
        "tile-offsets": any_size(lambda size: size.xtosiz or size.ytosiz),
        "over-16-layers": lambda job: any(c.layers > 16 for s in job.codestreams for c in s.of(Cod)),
        "over-6-levels": any_style(lambda style: style.levels > 6),
        "no-levels": any_style(lambda style: style.levels == 0),
        "oblong-code-blocks": any_style(lambda style: len(set(style.block_exponents)) > 1),
        "the-9-7-wavelet": any_style(lambda style: not style.reversible),
        "packed-headers": has_marker(Marker.PPT),
        "an-open-ended-tile-part": lambda job: any(not p.psot for s in job.codestreams for p in s.tile_parts),
        "long-box-headers": lambda job: any(box.lbox == 1 for box in job.boxes),
        "an-open-ended-box": lambda job: any(box.lbox == 0 for box in job.boxes),
        "gml-after-the-codestream": lambda job: any(
            box.type == "asoc" and box.offset > job.codestreams[0].offset for box in job.boxes
        ),
        "over-256-palette-entries": lambda job: any(
            box.type == "pclr" and int.from_bytes(box.payload()[:2]) > 256 for box in job.boxes
        ),
        "xml-over-64-kib": lambda job: any(len(document) > 1 << 16 for document in job.xml),
        "utf-16-xml": UTF_16,
        "a-byte-order-mark": has_xml(rb"^\xef\xbb\xbf"),
        "latin-1-xml": has_xml(rb"(?i)^<\?xml[^>]*8859-1"),
        "xml-comments": has_xml(rb"<!--"),
        "cdata": has_xml(rb"<!\[CDATA\["),
        "other-gml-prefixes": has_xml(rb"<(?!gml:)(\w+:)?offsetVector"),
        "numbers-with-exponents": has_xml(rb"(offsetVector|:pos)\b[^<]*>[^<]*\d[eE][-+]?\d"),
        "line-breaks-between-numbers": has_xml(rb"(offsetVector|:pos)\b[^<]*>[^<]*\d *[\t\r\n]\s*[-\d]"),
    },
    "esm": {
        "heights-over-2048-posts": lambda job: longest_side(job) > 2048,
        "several-surfaces": any_image(lambda image: len(image.get("elevation") or ()) > 1),
        "32-bit-heights": any_image(lambda image: image.get("elevation") and 32 in _bits(image)),
    },
    "inspire-oi": {
        "orthoimages-over-512-pixels": lambda job: longest_side(job) > 512,
        "16-bit-orthoimages": any_image(lambda image: 16 in _bits(image)),
        "big-endian-tiff": lambda job: job.start[:2] == b"MM",
        "packbits": _any_page(lambda page: page.compression == COMPRESSION.PACKBITS),
        "lzw": _any_page(lambda page: page.compression == COMPRESSION.LZW),
    },
    "inspire-el": {
        "grids-over-8-million-posts": any_image(lambda image: image["width"] * image["height"] > 8e6),
        "big-endian-floats": lambda job: job.start[:2] == b"MM",
        "lzw-floats": _any_page(lambda page: page.compression == COMPRESSION.LZW),
        "a-short-last-strip": _any_page(
            lambda page: page.rowsperstrip and page.imagelength % page.rowsperstrip
        ),
    },
}
_FATAL: dict[str, Test] = {
    "crashes-on-a-truncated-file": lambda job: any(box.cut_short for box in job.boxes),
    "crashes-without-a-header-box": lambda job: job.boxes and not has_box("jp2h")(job),
}

DEFECTS: list[Defect] = [
    *(
        Defect(f"refuses-{name}", Role.READER, profile, "reading", declines(test))
        for profile, tests in _REFUSED.items()
        for name, test in tests.items()
    ),
    *defects(Role.READER, "dgiwg", ROBUSTNESS, {n: declines(test, "crashed") for n, test in _FATAL.items()}),
]
