"""How far Annex M binds a file whose brand is not `jpx `."""

from functools import wraps

from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.engine.findings import Checks, as_warnings
from gmljp2_reference.engine.rule import Check, reading

STANDARD = "ISO 15444-2"

_READING = "Unless the brand is `jpx `, a reader may skip these boxes, so a defect in them only warns."


def binding_on_jpx(check: Check[Jp2File]) -> Check[Jp2File]:
    """Lets a check fail JPX files only, and says so in its reading."""

    @wraps(check)
    def checked(file: Jp2File) -> Checks:
        yield from check(file) if file.is_jpx else as_warnings(check(file))

    return reading(_READING)(checked)
