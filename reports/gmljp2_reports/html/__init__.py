"""A result document as one HTML page that needs no other file and no network."""

from gmljp2_reports.html.certification import certification_page
from gmljp2_reports.html.comparison import comparison_page
from gmljp2_reports.html.suite import suite_page
from gmljp2_reports.html.validation import validation_page
from gmljp2_reports.writer import Json

_PAGES = {
    None: validation_page,
    "certification": certification_page,
    "comparison": comparison_page,
    "conformance": suite_page,
}


def render(document: Json) -> str:
    """The page of a validate document, of a certification, of a comparison, or of a run of the suites."""
    return _PAGES[document.get("kind")](document)
