"""GeoJP2 beside GML. No standard orders the two, so readers differ on which they believe."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet, in_clause_order
from gmljp2_reference.geo.affine import AffineGrid, describe_shift
from gmljp2_reference.geo.crs import same_horizontal_crs
from gmljp2_reference.model.gmljp2 import gmljp2_file
from gmljp2_reference.outcomes import NotApplicable, each
from gmljp2_reference.rules.findings import warn

GEOJP2 = RuleSet("GeoJP2", jp2_file)


@GEOJP2.rule("GEOJP2-AGREES", clause="beside GMLJP2", level="should")
def geojp2_agrees_with_the_gml(file: Jp2File) -> Checks:
    """GeoJP2 and GML give the same CRS and position.

    GDAL shows GeoJP2 by default, and so hides a GML that disagrees. Positions agree within 1/100 pixel.
    GeoTIFF has neither an axis order nor a height in its code, so codes that differ only in those agree.
    """
    boxes = each(
        (box for box in geojp2_boxes(file) if box.epsg or box.geotransform), "no GeoJP2 box is georeferenced"
    )
    image = next((image for image in gmljp2_file(file.delivery).coverages() if image.codestream == 0), None)
    if image is None or image.crs is None:
        raise NotApplicable("the GML gives the first codestream no known CRS to compare with")
    affine = image.affine
    for box in each(
        (box for box in boxes if box.epsg or affine), "GeoJP2 and the GML state nothing in common"
    ):
        if box.epsg is not None and not same_horizontal_crs(box.epsg, image.crs.epsg):
            yield warn(f"GeoJP2 has EPSG:{box.epsg}, but the GML has EPSG:{image.crs.epsg}", at=box)
        if box.geotransform is not None and affine is not None:
            other = AffineGrid.from_geotransform(box.geotransform, image.crs, (affine.width, affine.height))
            if shift := describe_shift(affine.pixels_from(other)):
                yield warn(f"GeoJP2 and the GML differ in position by {shift}", at=box)


RULES = in_clause_order(GEOJP2)
