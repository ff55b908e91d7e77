"""Valid files: grids, reference systems and their spellings."""

from gmljp2_generators.recipes.families import DGIWG, GMLJP2, GMLJP2_V1
from gmljp2_generators.scenes.placement import (
    ALPS,
    MERCATOR,
    NATIONAL_SITES,
    PACIFIC,
    RED_SEA_UTM,
    Site,
    utm_site,
)

DGIWG.scene("dgiwg/grid/rotated", "A rectified grid, turned by 37 degrees.", site=RED_SEA_UTM, rotation=37)
DGIWG.scene(
    "dgiwg/grid/rotated-geographic", "A grid in latitude and longitude, turned by 16 degrees.", rotation=16
)
DGIWG.scene(
    "dgiwg/grid/quarter-turn", "Columns run north and rows east: a rotation, not a swap of axes.", rotation=90
)
DGIWG.scene(
    "dgiwg/grid/envelope-through-centres",
    "The envelope runs through the outer pixels' centres.",
    envelope="centres",
)
DGIWG.scene(
    "dgiwg/grid/by-vectors", "A referenceable grid whose columns are unevenly spaced.", grid="vectors"
)
DGIWG.scene(
    "dgiwg/grid/by-array",
    "A referenceable grid that lists every position.",
    grid="array",
    width=24,
    height=16,
)
DGIWG.scene(
    "dgiwg/grid/by-transformation",
    "A referenceable grid with an affine transformation.",
    grid="transformation",
)
DGIWG.scene(
    "dgiwg/grid/by-sensor-model",
    "A referenceable grid with a sensor model and its instance.",
    grid="sensor-model",
)

DGIWG.scene("dgiwg/crs/world-mercator", "EPSG:3395, which only Table 6.1 lists.", site=MERCATOR)
DGIWG.scene("dgiwg/crs/western-hemisphere", "A longitude below -90, which no latitude can be.", site=PACIFIC)
DGIWG.scene(
    "dgiwg/crs/southern-hemisphere",
    "Latitude and longitude are both negative.",
    site=Site(4326, "-43.2005", "-22.8895", "0.001", "0.001"),
)
DGIWG.scene(
    "dgiwg/crs/equator-and-prime-meridian",
    "The image spans latitude 0 and longitude 0.",
    site=Site(4326, "-0.02", "0.01", "0.001", "0.001"),
)
DGIWG.scene(
    "dgiwg/crs/north-pole",
    "The top edge of the image is the North Pole.",
    site=Site(4326, "20.05", "89.995", "0.1", "0.01"),
)
DGIWG.scene(
    "dgiwg/crs/south-pole",
    "The centres of the last row lie on the South Pole.",
    site=Site(4326, "20.05", "-89.69", "0.1", "0.01"),
    envelope="centres",
)
DGIWG.scene(
    "dgiwg/crs/antimeridian",
    "Longitudes run on past 180.",
    site=Site(4326, "179.9805", "-16.7995", "0.001", "0.001"),
)
DGIWG.scene(
    "dgiwg/crs/utm-across-antimeridian",
    "An image in zone 60 that crosses longitude 180.",
    site=Site(32760, "819500", "8140000", "30", "30"),
)
DGIWG.scene(
    "dgiwg/crs/whole-globe",
    "The whole Earth, in cells of 7.5 degrees.",
    height=24,
    site=Site(4326, "-176.25", "86.25", "7.5", "7.5"),
)
DGIWG.scene(
    "dgiwg/crs/outside-the-tables",
    "A real EPSG code that may be in DGIWG's registry.",
    site=Site(25832, "593005", "5289995", "10", "10"),
)
DGIWG.scene(
    "dgiwg/crs/deprecated",
    "EPSG has deprecated the code.",
    site=Site(31463, "3593005", "5289995", "10", "10"),
)

for _zone in range(1, 61):
    for _south, _half in ((False, "north"), (True, "south")):
        DGIWG.scene(
            f"dgiwg/utm/zone-{_zone}-{_half}",
            f"UTM zone {_zone}, {_half} of the equator.",
            site=utm_site(_zone, south=_south),
            width=24,
            height=16,
        )

DGIWG.scene("dgiwg/srs-name/urn", "The CRS is a URN without a version.", spelling="urn")
DGIWG.scene(
    "dgiwg/srs-name/urn-with-version", "The CRS is a URN with EPSG's version.", spelling="urn-versioned"
)
DGIWG.scene(
    "dgiwg/srs-name/http-with-version",
    "The CRS is an http URI with EPSG's version.",
    spelling="http-versioned",
)
DGIWG.scene("dgiwg/srs-name/dictionary", "The CRS is defined in CRSDictionary.gml.", spelling="dictionary")
DGIWG.scene(
    "dgiwg/srs-name/projected-dictionary",
    "A UTM zone is defined in CRSDictionary.gml.",
    spelling="dictionary",
    site=RED_SEA_UTM,
)

DGIWG.scene(
    "dgiwg/geojp2/pixel-is-area",
    "GeoJP2 beside the GML, with its tie point at the outer corner.",
    geojp2="area",
)
DGIWG.scene(
    "dgiwg/geojp2/pixel-is-point",
    "GeoJP2 beside the GML, with its tie point at the first centre.",
    geojp2="point",
)
DGIWG.scene(
    "dgiwg/geojp2/rotated",
    "GeoJP2 with a transformation matrix.",
    geojp2="area",
    site=RED_SEA_UTM,
    rotation=37,
)
DGIWG.scene("dgiwg/version/namespace-2-0", "GMLJP2 2.0, as in the profile's own examples.", version="2.0")

GMLJP2.scene("gmljp2/version/2-1", "GMLJP2 2.1 without metadata.")
GMLJP2.scene("gmljp2/version/2-0", "GMLJP2 2.0, with the CRS as a URN.", version="2.0", spelling="urn")
GMLJP2.scene(
    "gmljp2/crs/northing-first",
    "EPSG:3035, a projection whose northing comes first.",
    site=Site(3035, "4321005", "3210995", "10", "10"),
)
GMLJP2_V1.scene("gmljp2/version/1-0", "GMLJP2 1.0, in UTM.")
GMLJP2_V1.scene("gmljp2/v1/geographic", "GMLJP2 1.0, latitude first.", site=ALPS)
GMLJP2_V1.scene("gmljp2/v1/two-images", "GMLJP2 1.0 with a collection for each of two codestreams.", images=2)
GMLJP2_V1.scene(
    "gmljp2/v1/metadata", "GMLJP2 1.0 with an ISO record in gml:metaDataProperty.", metadata="coverage"
)
GMLJP2_V1.scene("gmljp2/v1/dictionary", "GMLJP2 1.0 with its CRS in a dictionary.", spelling="dictionary")
GMLJP2_V1.scene("gmljp2/v1/geojp2", "GMLJP2 1.0 beside GeoJP2, as GDAL writes by default.", geojp2="area")
for _name, _site in NATIONAL_SITES.items():
    GMLJP2.scene(
        f"gmljp2/crs/{_name}",
        f"EPSG:{_site.epsg}, which DGIWG does not list.",
        site=_site,
        width=24,
        height=16,
    )
