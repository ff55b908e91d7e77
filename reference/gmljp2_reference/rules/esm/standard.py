"""What ESM's rules are about, and how the version of GMLJP2 narrows them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeAlias

from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.rule import RuleSet, whole
from gmljp2_reference.model.elevation import Band, Surface, surfaces
from gmljp2_reference.model.gmljp2 import version_1_packaging
from gmljp2_reference.outcomes import NotApplicable, NotChecked

if TYPE_CHECKING:
    from gmljp2_reference.read.rendering import RenderedLayer

STANDARD = "DGIWG ESM GMLJP2"
NO_COVERAGE_FOR_IT = "the coverage document has no readable coverage for this file"

Surfaces: TypeAlias = Sequence[Surface]

DELIVERY = RuleSet(STANDARD, whole)
SURFACES = RuleSet[Surfaces](STANDARD, surfaces)


def is_version_1(delivery: Delivery) -> bool:
    try:
        version_1_packaging(delivery)
    except NotApplicable:
        return False
    return True


def unless_version_1(delivery: Delivery) -> None:
    if is_version_1(delivery):
        raise NotApplicable("ESM holds a GMLJP2 1.0 file to edition 1 of DGIWG 104, not to this one")


def version_2_bands(surfaces: Surfaces) -> list[tuple[Surface, Band]]:
    """For a rule about the range type inside the file."""
    if surfaces[0].file.version == "1.0":
        raise NotApplicable("GMLJP2 1.0 has no range type to say this in")
    return [(surface, band) for surface in surfaces for band in surface.bands]


def decoded(surface: Surface) -> "RenderedLayer":
    from gmljp2_reference.read.rendering import render_layer

    try:
        return render_layer(surface.file.jp2, surface.layer)
    except DecodeError as error:
        raise NotChecked(f"the samples cannot be decoded: {error}") from error
