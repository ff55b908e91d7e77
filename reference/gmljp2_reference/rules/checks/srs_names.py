"""Whether a coverage's srsName attributes name one CRS."""

from collections.abc import Iterator, Sequence

from gmljp2_reference.crs import parse_srs_name
from gmljp2_reference.gml.file import Gmljp2File
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.findings import fail
from gmljp2_reference.xmltext import Element, local_name


def same_crs(file: Gmljp2File, names: Sequence[tuple[Element, str]]) -> Iterator[Finding]:
    """Two spellings of one CRS agree."""

    def identity(text: str) -> object:
        name, crs = parse_srs_name(text), file.crs_of(text)
        return (
            (crs.epsg, crs.north_first) if crs else (name.authority, name.code) if name.code else text.strip()
        )

    for element, text in names[1:]:
        first, first_text = names[0]
        if text != first_text and identity(text) != identity(first_text):
            yield fail(
                f"the srsName of {local_name(element)} is {text!r}, but that of {local_name(first)} is {first_text!r}",
                at=element,
            )
