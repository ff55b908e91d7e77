"""GeoJP2 beside GML. No standard orders the two, so readers differ on which they believe."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.engine.findings import Checks, as_warnings
from gmljp2_reference.engine.rule import RuleSet, in_clause_order
from gmljp2_reference.model.raster import embedded_rasters
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.shared.agreement import agree
from gmljp2_reference.rules.shared.height_units import keys_keep_the_unit

GEOJP2 = RuleSet("GeoJP2", jp2_file)


@GEOJP2.rule("GEOJP2-AGREES", clause="beside GMLJP2", level="should")
def geojp2_agrees_with_the_gml(file: Jp2File) -> Checks:
    """GeoJP2 and GML give the same CRS and position.

    GDAL shows GeoJP2 by default, and so hides a GML that disagrees. Positions agree within 1/100 pixel, at the
    corners or at each tie point. GeoTIFF has no axis order, so codes that differ only in that agree. Vertical
    systems are compared where both name one. A CRS that the keys spell out, or whose unit they change, is compared
    by what it means. A negative ScaleY agrees with rows that run north, as GeoTIFF says; some writers give it to
    rows that run south, which draws a finding of its own. VerticalUnitsGeoKey is the unit of the range type's heights.
    """
    each(geojp2_boxes(file), "the file has no GeoJP2 box")
    pairs = (
        (raster.embedded.georeference, tags)
        for raster in embedded_rasters(file.delivery)
        for tags in raster.tags
        if raster.embedded and (tags.horizontal or tags.affine or isinstance(tags.grid, tuple))
    )
    for gml, tags in each(pairs, "no GeoJP2 box places a codestream that the GML describes"):
        yield from as_warnings(agree(gml, tags))
    for raster in embedded_rasters(file.delivery):
        yield from as_warnings(keys_keep_the_unit(raster))


RULES = in_clause_order(GEOJP2)
