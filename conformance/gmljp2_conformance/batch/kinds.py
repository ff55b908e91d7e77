"""Which kinds of file a profile judges."""

from gmljp2_reference.delivery.companions import takes_coverage_documents
from gmljp2_reference.io.kinds import (
    SNIFFED_BYTES,
    Kind,
    kind_named,
    kind_sniffed,
    name_is_enough,
    split_suffix,
)

__all__ = [
    "SNIFFED_BYTES",
    "Kind",
    "image_kinds",
    "kind_named",
    "kind_sniffed",
    "name_is_enough",
    "split_suffix",
]


def image_kinds(profile: str | None) -> list[Kind]:
    """The files that a profile judges on their own."""
    messages = [Kind.MESSAGE] if takes_coverage_documents(profile) else []
    return [Kind.JPEG_2000, *([Kind.TIFF] if (profile or "").startswith("inspire") else []), *messages]
