"""Whether a coverage's srsName attributes name one CRS."""

from collections.abc import Sequence

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.crs import parse_srs_name
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.rules.findings import fail


def same_crs(file: Gmljp2File, names: Sequence[tuple[Element, str]]) -> Checks:
    """Two spellings of one CRS agree, and so do a CRS and its variant with a height."""
    for element, text in names[1:]:
        first, first_text = names[0]
        if text != first_text and not _agree(file, text, first_text):
            yield fail(
                f"the srsName of {local_name(element)} is {text!r}, but that of {local_name(first)} is {first_text!r}",
                at=element,
            )


def _agree(file: Gmljp2File, first: str, second: str) -> bool:
    if (crs := file.crs_of(first)) and (other := file.crs_of(second)):
        return crs.reads_like(other)
    one, two = parse_srs_name(first), parse_srs_name(second)
    return (one.authority, one.code or first.strip()) == (two.authority, two.code or second.strip())
