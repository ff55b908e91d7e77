"""GeoJP2 beside GML. No standard orders the two, so readers differ on which they believe."""

from collections.abc import Iterator

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.crs import same_horizontal_crs
from gmljp2_reference.gml.file import gmljp2_file
from gmljp2_reference.gml.frame import Frame, describe_shift
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.declaration import RuleSet, in_clause_order
from gmljp2_reference.rules.findings import warn
from gmljp2_reference.undecided import NotApplicable, each

GEOJP2 = RuleSet("GeoJP2", jp2_file)


@GEOJP2.rule("GEOJP2-AGREES", clause="beside GMLJP2", level="should")
def geojp2_agrees_with_the_gml(file: Jp2File) -> Iterator[Finding]:
    """GeoJP2 and GML give the same CRS and position.

    GDAL shows GeoJP2 by default, and so hides a GML that disagrees. Positions agree within 1/100 pixel.
    GeoTIFF has neither an axis order nor a height in its code, so codes that differ only in those agree.
    """
    boxes = each(
        (box for box in geojp2_boxes(file) if box.epsg or box.geotransform), "no GeoJP2 box is georeferenced"
    )
    placed = next(
        (placed for placed in gmljp2_file(file.delivery).coverages() if placed.codestream == 0), None
    )
    if placed is None or placed.crs is None:
        raise NotApplicable("the GML gives the first codestream no known CRS to compare with")
    frame = placed.frame
    for box in each(
        (box for box in boxes if box.epsg or frame), "GeoJP2 and the GML state nothing in common"
    ):
        if box.epsg is not None and not same_horizontal_crs(box.epsg, placed.crs.epsg):
            yield warn(f"GeoJP2 has EPSG:{box.epsg}, but the GML has EPSG:{placed.crs.epsg}", at=box)
        if box.geotransform is not None and frame is not None:
            other = Frame.from_geotransform(box.geotransform, placed.crs, (frame.width, frame.height))
            if shift := describe_shift(frame.pixels_from(other)):
                yield warn(f"GeoJP2 and the GML differ in position by {shift}", at=box)


RULES = in_clause_order(GEOJP2)
