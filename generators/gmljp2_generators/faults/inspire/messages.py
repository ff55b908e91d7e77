"""The parts of a message disagree (OGC 09-146r2), in ways that only TIFF or INSPIRE's tables bring about."""

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change
from gmljp2_generators.faults.inspire.families import OI_TIFF, PROJECTED

_SENT = OI_TIFF.where(coverage="message", **PROJECTED)


def _high(add: int) -> Change:
    return DOCUMENT.text("//gml:high", lambda text: " ".join(str(int(n) + add) for n in text.split()))


_SENT.fault(
    "inspire-oi/tiff-message/size-as-high",
    "gml:high is the image's size, as the table prints it.",
    _high(1),
    warns={"INSPIRE-OI-TABLE10", "OGC-09-146-33"},
)
_SENT.fault(
    "inspire-oi/tiff-message/one-short",
    "gml:high is one less than the last pixel's index.",
    _high(-1),
    fails={"INSPIRE-OI-TG6", "INSPIRE-OI-TABLE10", "OGC-09-146-33"},
)
_SENT.fault(
    "inspire-oi/tiff-message/alpha-left-out",
    "No field describes the alpha sample, which only the table asks for.",
    DOCUMENT.remove("//swe:field[last()]"),
    fails={"INSPIRE-OI-TABLE10"},
    colour="rgb",
    opacity="channel",
)


@_SENT.fault("inspire-oi/tiff-message/unknown-element", fails={"OGC-09-146-18"})
def unknown_element(draft: RasterDraft) -> None:
    """The coverage has an element that INSPIRE's schema does not know."""
    draft.coverage.append("/*", "<gml:remarks/>")


@_SENT.fault(
    "inspire-oi/tiff-message/directory-beyond-the-end",
    fails={"INSPIRE-OI-TG11", "OGC-09-146-32"},
    byte_order="<",
)
def directory_beyond_the_end(draft: RasterDraft) -> None:
    """The TIFF's header points past the end of its part."""
    draft.edits.append(lambda data: data[:4] + len(data).to_bytes(4, "little") + data[8:])
