"""Whether the names and definitions of a coverage's reference systems fit the register, and their use."""

import re
from collections.abc import Iterable

from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.geo.crs import USER_DEFINED, parse_srs_name
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.gml.dictionary import claimed_crs, contradictions
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.rules.shared.register import unregistered

_WORDS = re.compile(r"[\w ()+-]+(?:/ [\w ()+-]+)?")  # as in "WGS 84 / UTM zone 32N"


def definitions_fit_their_codes(images: Iterable[CoverageImage]) -> Checks:
    """A CRS of one's own is legal, so it only warns under a code that means another."""
    named = (one for image in images for one in (*image.systems, *image.field_heights))
    for definition in dict.fromkeys(one.definition for one in named):
        if definition is not None and (crs := claimed_crs(definition)):
            differences = " and ".join(contradictions(definition, crs).values())
            message = f"the definition says that it is EPSG:{crs.epsg} ({crs.name}), but {differences}"
            yield not differences or warn("definition-contradicts-code", message, definition)


def crs_can_place_a_grid(image: CoverageImage) -> Checks:
    """Only findings count, since other checks earn the pass.

    One axis cannot place an image. A geocentric CRS can, but only with three coordinates.
    """
    for name in image.grid_systems[:1]:
        for part in filter(None, (name, name.vertical_part)):
            if _WORDS.fullmatch(part.text) and parse_srs_name(part.text).form == "definition":
                message = f"{part.text!r} in the srsName is neither a code nor a reference to a definition"
                yield warn("crs-in-words", message, name.at)
        if name.vertical_part:
            yield from _parts_suit(name)
        elif name.gives_heights and not image.crs and name.epsg != USER_DEFINED:
            yield fail("crs-not-horizontal", f"the grid is in {name}, which gives only heights", name.at)
        elif name.crs and name.crs.kind == "other" and _has_flat_origin(image):
            message = f"the origin has two coordinates, but {name} ({name.crs.name}) is no horizontal CRS"
            yield warn("crs-not-horizontal", message, name.at)


def _has_flat_origin(image: CoverageImage) -> bool:
    origin = image.coverage.grid and image.coverage.grid.origin
    return bool(origin and len(origin.values) == 2)


def _parts_suit(name: StatedCrs) -> Checks:
    """ISO 19111 is not at hand, so these warn."""
    first, second = name.crs, name.vertical_part and name.vertical_part.crs
    if first and first.kind == "other":
        message = f"the compound CRS {name.text!r} starts with {first.name}, expected the horizontal part"
        yield warn("crs-not-horizontal", message, name.at)
    elif second and not second.gives_heights:
        message = (
            f"the second part of the compound CRS {name.text!r} is {second.name}, which gives no heights"
        )
        yield warn("crs-part-not-vertical", message, name.at)


def names_in_a_document(image: CoverageImage) -> Checks:
    """Of coverage GML outside the raster, whose standards prescribe no spelling. Only findings count."""
    yield from crs_can_place_a_grid(image)
    for stated in {one.text: one for one in image.systems}.values():
        yield from spelling_advice("the srsName", stated)
        yield from is_registered("the srsName", stated)
        if part := stated.vertical_part:
            yield from is_registered("the second part of the srsName", part)


def spelling_advice(holder: str, stated: StatedCrs) -> Checks:
    if (name := parse_srs_name(stated.text)).form == "misspelt":
        message = f"{holder} {stated.text!r} is no OGC URI of a CRS, expected {name.accepted('http')!r}"
        yield warn("srs-name-misspelt", message, stated.at)


def is_registered(holder: str, stated: StatedCrs) -> Checks:
    if stated.epsg and not stated.crs and not stated.gives_heights:
        yield unregistered(stated.epsg, f"{holder}, {stated},", stated.at)
