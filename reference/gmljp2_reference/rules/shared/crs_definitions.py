"""A file's own definitions of reference systems, against the register."""

from collections.abc import Iterable

from gmljp2_reference.engine.findings import Checks, warn
from gmljp2_reference.gml.dictionary import claimed_crs, contradictions
from gmljp2_reference.model.coverage_image import CoverageImage


def definitions_fit_their_codes(images: Iterable[CoverageImage]) -> Checks:
    """A CRS of one's own is legal, so it only warns under a code that means another."""
    named = (one for image in images for one in (*image.systems, *image.field_heights))
    for definition in dict.fromkeys(one.definition for one in named):
        if definition is not None and (crs := claimed_crs(definition)):
            differences = " and ".join(contradictions(definition, crs).values())
            message = f"the definition says that it is EPSG:{crs.epsg} ({crs.name}), but {differences}"
            yield not differences or warn("definition-contradicts-code", message, definition)
