"""The parts of a message disagree (OGC 09-146r2), in ways that only TIFF or INSPIRE's tables bring about."""

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.declaring import OI_TIFF, PROJECTED, Change, gml_text, gml_without

SENT = OI_TIFF.on("tiff-message", coverage="message", **PROJECTED)


def _high(add: int) -> Change:
    return gml_text("//gml:high", lambda text: " ".join(str(int(n) + add) for n in text.split()))


SENT.add(
    "size-as-high",
    "gml:high is the image's size, as the table prints it.",
    _high(1),
    warns="table OGC-09-146-33",
)
SENT.add(
    "one-short", "gml:high is one less than the last pixel's index.", _high(-1), "domain table OGC-09-146-33"
)
SENT.add(
    "alpha-left-out",
    "No field describes the alpha sample, which only the table asks for.",
    gml_without("//swe:field[last()]"),
    "table",
    colour="rgb",
    transparent="alpha",
)


@SENT("unknown-element", "OGC-09-146-18")
def unknown_element(draft: RasterDraft) -> None:
    """The coverage has an element that INSPIRE's schema does not know."""
    draft.coverage.append("/*", "<gml:remarks/>")


@SENT("directory-beyond-the-end", "baseline OGC-09-146-32", byte_order="<")
def directory_beyond_the_end(draft: RasterDraft) -> None:
    """The TIFF's header points past the end of its part."""
    draft.edits.append(lambda data: data[:4] + len(data).to_bytes(4, "little") + data[8:])
