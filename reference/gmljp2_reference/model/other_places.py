"""What EOP and Dublin Core metadata say of a raster's place (OGC 08-085, Table 2)."""

import re
from collections.abc import Iterator
from dataclasses import replace

from gmljp2_reference.geo.crs import Crs, epsg_codes_in
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import Georeference, StatedCrs, Unreadable
from gmljp2_reference.gml.dictionary import stated_crs
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.io.links import content_of
from gmljp2_reference.io.xml import Element, child, local_name, namespace_of, text_of
from gmljp2_reference.metadata.place import COARSEST_ROUNDING, Area, RecordPlace, polygons_in
from gmljp2_reference.model.coverage_image import footprint_of

_EOP, _OWS, _DUBLIN_CORE = "http://www.opengis.net/eop/", "http://www.opengis.net/ows", "http://purl.org/dc/"
_LONGITUDE_FIRST = "urn:ogc:def:crs:OGC:1.3:CRS84"
_COMPONENT = re.compile(r"\b(\w+)\s*=([^;]*)")
_WGS_84 = re.compile(r"WGS[ _-]?(19)?84|EPSG:+4326", re.IGNORECASE)
_LIMITS = ("westlimit", "southlimit", "eastlimit", "northlimit")


def other_place_in(metadata: Element, *, swapped: bool = False) -> RecordPlace:
    """Its footprints and boxes add up. With `swapped`, each position is read against the order of its CRS's axes."""
    found = list(_areas(metadata, swapped))
    unplaced = [one for one in found if isinstance(one, Element)]
    names = _within(metadata, _EOP, "ProductInformation")
    identifiers = (child(product, "referenceSystemIdentifier") for product in names)
    georeference = Georeference(
        "the metadata",
        metadata,
        horizontal=tuple(_systems(identifiers)),
        extents=tuple(replace(one, slack=COARSEST_ROUNDING) for one in found if isinstance(one, Extent)),
        partial=bool(unplaced),
        lists_alternatives=True,
    )
    broken = [one for one in found if isinstance(one, Unreadable)]
    return RecordPlace(georeference, [], broken, [], [], [], unplaced)


def _within(metadata: Element, namespace: str, *names: str) -> Iterator[Element]:
    found = metadata.iter(*(f"{{*}}{name}" for name in names))
    return (element for element in found if namespace_of(element).startswith(namespace))


def _systems(identifiers: Iterator[Element | None]) -> Iterator[StatedCrs]:
    """EOP writes the authority as the code space, and the bare code as the text."""
    for element in identifiers:
        is_epsg = element is not None and "epsg" in element.get("codeSpace", "").lower()
        yield from (
            StatedCrs.coded(code, element) for code in epsg_codes_in("EPSG:" * is_epsg + text_of(element))
        )


def _areas(metadata: Element, swapped: bool) -> Iterator[Area]:
    for footprint in _within(metadata, _EOP, "multiExtentOf"):
        if (shape := content_of(footprint)) is not None:
            yield from polygons_in(shape, swapped=swapped)
    for box in _within(metadata, _OWS, "BoundingBox", "WGS84BoundingBox"):
        name = box.get("crs", "") if local_name(box) == "BoundingBox" else _LONGITUDE_FIRST
        corners = [text_of(child(box, corner)) for corner in ("LowerCorner", "UpperCorner")]
        yield _box(box, corners, stated_crs(name, box).crs, swapped)
    for term in _within(metadata, _DUBLIN_CORE, "coverage", "spatial"):
        parts = {name.lower(): value.strip() for name, value in _COMPONENT.findall(text_of(term))}
        if parts.keys() & _LIMITS:
            yield _dcmi_box(term, parts)


def _dcmi_box(term: Element, parts: dict[str, str]) -> Area:
    """Its limits are named, so they have no order. Its projection is free text, and only WGS 84 is understood."""
    in_degrees = "deg" in parts.get("units", "degrees").lower()
    if not in_degrees or not _WGS_84.fullmatch(parts.get("projection", "WGS84")):
        return term
    west, south, east, north = (parts.get(limit, "") for limit in _LIMITS)
    return _box(term, [f"{west} {south}", f"{east} {north}"], stated_crs(_LONGITUDE_FIRST, term).crs, False)


def _box(element: Element, corners: list[str], crs: Crs | None, swapped: bool) -> Area:
    lower, upper = (parse_numbers(element, text).pair for text in corners)
    if not (crs and lower and upper):
        return element
    extent = footprint_of((lower[::-1], upper[::-1]) if swapped else (lower, upper), crs)
    return replace(extent, element=element) if extent else element
