"""Where on the Earth a raster lies, and which grid it claims to lie on."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo import etrs89, zoned_grid
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import Crs, Pair, epsg_crs
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.geo.spelt_crs import SpeltCrs, means
from gmljp2_reference.geo.zoned_grid import Layout
from gmljp2_reference.io.xml import Element, children, local_name
from gmljp2_reference.model.packaging import holds_gml
from gmljp2_reference.model.raster import Raster, first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed

_NOT_ABOUT_THE_GRID = ("rangeSet", "contributingOrthoimageCoverage", "mosaicElement")
_NAMES = ("name", "identifier", "localId", "code")
_CLAIMS = re.compile(
    rf"\s*(?:(?:https?|urn):\S*[/:#])?(?:{zoned_grid.ANY_DESIGNATOR.pattern}(?:[\s,;]+|$))+",
    zoned_grid.ANY_DESIGNATOR.flags,
)


@frozen
class Claim:
    """The designators in one place. Metadata describes many tiles, so one of them has to be this raster's.

    `words` is the longer name of which they are a part, and then they are only mentioned.
    """

    source: str
    designators: tuple[str, ...]
    at: Element | None = None
    words: str = ""


@frozen
class Location:
    """Where a raster lies: as its coverage GML has `stated`, or without one the raster itself."""

    raster: Raster
    stated: Georeference

    @property
    def crs(self) -> Crs:
        return needed(self.stated.crs, f"{self.stated.source} names no two-dimensional CRS that is known")

    @property
    def own_crs(self) -> SpeltCrs | None:
        """A CRS that is spelt out, and means none of INSPIRE's Table 2."""
        return _spelt_without_code(self.stated)

    @cached_property
    def axes_swapped(self) -> bool:
        """Whether coordinates in ETRS89 reach Europe only if they are read the other way round."""
        affine, crs = self.stated.affine, self.stated.crs
        if affine is None or crs is None or etrs89.geodesy_of(crs.epsg).datum != "etrs89":
            return False
        return not etrs89.near_scope(_centre(affine, crs)) and etrs89.near_scope(
            _centre(affine.swapped(), crs)
        )

    @property
    def affine(self) -> AffineGrid | None:
        """As it was meant, so that swapped axes are reported once."""
        return (
            self.stated.affine.swapped() if self.stated.affine and self.axes_swapped else self.stated.affine
        )

    @cached_property
    def place(self) -> Pair | None:
        """The longitude and latitude of the raster's centre."""
        if self.own_crs and self.affine:
            return self.own_crs.to_degrees(self.affine.centre)
        return _centre(self.affine, self.stated.crs) if self.affine and self.stated.crs else None

    @cached_property
    def layout(self) -> Layout | None:
        """None unless the coordinates are degrees."""
        crs = self.stated.crs
        return Layout.of(self.affine, crs) if self.affine and crs and crs.unit == "degree" else None

    @property
    def is_on_zoned_grid(self) -> bool:
        return self.stated.epsg == zoned_grid.EPSG and self.layout is not None and self.layout.fits

    @property
    def claims(self) -> list[Claim]:
        return [claim for claim in self._designations if not claim.words]

    @property
    def mentions(self) -> list[Claim]:
        return [claim for claim in self._designations if claim.words]

    @cached_property
    def _designations(self) -> tuple[Claim, ...]:
        option = self.raster.delivery.options.grid
        found = [Claim("--grid", (zoned_grid.GENERIC if option == "zoned" else option,))] if option else []
        for image in filter(None, (self.raster.external, self.raster.embedded)):
            for part in (
                part for part in children(image.element) if local_name(part) not in _NOT_ABOUT_THE_GRID
            ):
                found += _claim(image.source, [part])
        with suppress(NotChecked):
            document = metadata_document(self.raster.delivery)
            if document is not None and document.root is not None:
                found += _claim("the metadata", list(document.root.iter("{*}referenceSystemInfo")))
        return tuple(found)


def _claim(source: str, parts: list[Element]) -> list[Claim]:
    """A value claims a grid if it is its designator, or a URI that ends in it. Prose and lineage claim nothing."""
    named: dict[str, Element] = {}
    mentions = []
    for element in (element for part in parts for element in part.iter("*")):
        for text in (element.text or "", *(v for k, v in element.items() if not k.endswith("}id"))):
            names = zoned_grid.ANY_DESIGNATOR.findall(text)
            if not names or next(element.iterancestors("{*}lineage", "{*}resourceLineage"), None) is not None:
                continue
            if _CLAIMS.fullmatch(text):
                named |= dict.fromkeys(names, element)
            elif any(local_name(one) in _NAMES for one in (element, *islice(element.iterancestors(), 1))):
                mentions.append(Claim(source, tuple(names), element, text.strip()))
    return [Claim(source, tuple(named), next(iter(named.values())))] if named else mentions


def _centre(affine: AffineGrid, crs: Crs) -> Pair:
    return etrs89.degrees_of(affine.centre, crs)


def _spelt_without_code(stated: Georeference) -> SpeltCrs | None:
    return None if stated.crs else next((one.spelt for one in stated.horizontal if one.spelt), None)


def _identified(stated: Georeference) -> Georeference:
    """A CRS that is spelt out is judged as the one of Table 2 that it means."""
    if (spelt := _spelt_without_code(stated)) is None:
        return stated
    planar = (code for code in etrs89.TABLE_2 if etrs89.geodesy_of(code).dimensions == 2)
    code = next((code for code in planar if means(spelt, code)), None)
    return replace(stated, crs=epsg_crs(code)) if code else stated


@model
def location(delivery: Delivery) -> Location:
    raster = first_raster(delivery)
    if raster.georeference is not None:
        return Location(raster, _identified(raster.georeference))
    if raster.gap is not None:
        raise NotChecked(raster.gap)
    if raster.format == "jpeg2000" and holds_gml(delivery):
        raise NotChecked("the GML in the file cannot be used")
    if delivery.options.grid:
        raise NotChecked("the raster has no georeferencing to hold to the grid: name its coverage with --gml")
    raise NotApplicable("the raster has no georeferencing, and no coverage GML comes with it")


def required_location(delivery: Delivery) -> Location:
    """For the rules on the reference system, which every raster has, whether or not the delivery states it."""
    try:
        return location(delivery)
    except NotApplicable as reason:
        raise NotChecked(
            f"{reason}: name the coverage with --gml, since a world file gives no CRS"
        ) from reason
