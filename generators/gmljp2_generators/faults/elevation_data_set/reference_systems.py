"""The one vertical CRS of a data set, and the names of its reference systems."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_heights import EPSG
from gmljp2_generators.builders.metadata import reference_system
from gmljp2_generators.faults.data_set.editing import GML, RECORD, Change
from gmljp2_generators.faults.elevation_data_set.families import ALONE, WITH_RECORD, tests
from gmljp2_generators.faults.inspire.geotiff_editing import tagged, with_keys
from gmljp2_generators.scenes.elevation_data_set import EVRF2000, MSL
from gmljp2_generators.scenes.zoned import HARZ_TILE

_FIELD = "//swe:Quantity"
_IN_EVRF2000 = GML.attribute(_FIELD, "referenceFrame", f"{EPSG}{EVRF2000}")

WITH_RECORD.fault(
    "inspire-el-dataset/vertical-crs/none",
    "Neither the GML, the TIFF nor the record names a vertical CRS.",
    GML.attribute(_FIELD, "referenceFrame", None),
    fails=tests("2.3"),
)
ALONE.fault(
    "inspire-el-dataset/vertical-crs/none-without-record",
    "Neither the GML nor the TIFF names a vertical CRS, and the record, which might, is not given.",
    GML.attribute(_FIELD, "referenceFrame", None),
    unchecked=tests("2.3"),
    misleading=True,
)
ALONE.fault(
    "inspire-el-dataset/vertical-crs/frame-against-compound",
    "The referenceFrame names EVRF2000, and the compound srsName EVRF2007.",
    _IN_EVRF2000,
    fails=tests("2.2 2.3"),
    stated_in=("compound",),
    site=HARZ_TILE,
)
ALONE.fault(
    "inspire-el-dataset/vertical-crs/frame-against-keys",
    "The referenceFrame names EVRF2000, and the GeoTIFF keys EVRF2007.",
    _IN_EVRF2000,
    fails={*tests("2.3 8.8"), "INSPIRE-EL-TABLE15"},
    stated_in=("keys",),
    geojp2="area",
)
WITH_RECORD.fault(
    "inspire-el-dataset/vertical-crs/frame-against-record",
    "The referenceFrame names EVRF2000, and the record EVRF2007.",
    _IN_EVRF2000,
    fails=tests("2.3 4.1"),
    stated_in=("record",),
)
WITH_RECORD.fault(
    "inspire-el-dataset/vertical-crs/two-in-record",
    "Only the record names a vertical CRS, and it names both EVRF2007 and EVRF2000.",
    RECORD.before("gmd:identificationInfo", reference_system(f"{EPSG}{EVRF2000}")),
    fails=tests("2.3"),
    stated_in=("record",),
)
ALONE.fault(
    "inspire-el-dataset/vertical-crs/tiles-differ",
    "The first tile is in EVRF2007, and the second in EVRF2000.",
    lambda draft: draft.retile(1, vertical_crs=EVRF2000),
    fails=tests("2.3"),
    count=2,
)
ALONE.fault(
    "inspire-el-dataset/vertical-crs/tiles-by-other-means",
    "The first tile names EVRF2007 by its referenceFrame, and the second by its GeoTIFF keys.",
    lambda draft: draft.retile(1, stated_in=("keys",)),
    count=2,
    geojp2="area",
)
ALONE.fault(
    "inspire-el-dataset/vertical-crs/heights-below-msl",
    "The propertyType is height, but the vertical CRS counts downwards.",
    GML.attribute(_FIELD, "referenceFrame", f"{EPSG}{MSL}"),
    warns=tests("2.2"),
    misleading=True,
)

for _what, _description, _name, _broken in (
    ("extent-by-urn", "The bounding polygon names its CRS by a URN.", "urn:ogc:def:crs:EPSG::4258", "8.2"),
    ("unregistered-code", "The bounding polygon names a code that EPSG lacks.", f"{EPSG}999999", "5.2 8.2"),
):
    ALONE.fault(
        f"inspire-el-dataset/crs/{_what}",
        _description,
        GML.attribute("//gml:Polygon", "srsName", _name),
        fails=tests(_broken),
        extent="polygon",
        site=HARZ_TILE,
    )
ALONE.fault(
    "inspire-el-dataset/crs/second-tile-in-wgs84",
    "The second tile's grid is in WGS 84.",
    lambda draft: draft.retile(1, site=draft.scene.tiles[1].site.altered(epsg=4326)),
    fails=tests("2.1 2.2 2.4 8.2"),
    site=HARZ_TILE,
    count=2,
)


def _with_vertical_keys(vertical: dict[int, int]) -> Change:
    def change(draft: DataSetDraft) -> None:
        site = draft.scene.site
        horizontal = {1024: 2, 2048: site.epsg} if site.geographic else {1024: 1, 3072: site.epsg}
        tagged(with_keys(horizontal | vertical))(draft.rasters[0])

    return change


ALONE.fault(
    "inspire-el-dataset/vertical-crs/keys-in-feet",
    "The GeoTIFF keys give the GML's vertical datum, but in feet.",
    _IN_EVRF2000,
    _with_vertical_keys({4096: EVRF2000, 4099: 9002}),
    fails={*tests("2.3 2.7 8.8"), "INSPIRE-EL-TABLE15"},
    stated_in=("keys",),
    geojp2=None,
)
for _what, _unit, _code, _fails in (
    ("unit-key-alone-in-feet", "feet", 9002, {*tests("2.7 8.8"), "INSPIRE-EL-TABLE15"}),
    ("unit-key-alone", "metres", 9001, set()),
):
    ALONE.fault(
        f"inspire-el-dataset/vertical-crs/{_what}",
        f"The only vertical GeoTIFF key says {_unit}, and the GML metres.",
        _with_vertical_keys({4099: _code}),
        fails=_fails,
        geojp2=None,
        count=1,
    )

for _what, _name, _code, _failing, _warning in (
    ("national-in-record", "Alicante height", 5782, "", "2.2 8.2"),
    ("feet-in-record", "NAVD88 height, which is in feet", 6360, "2.7 8.2", "2.2"),
    ("depths-in-record", "MSL depth, though the propertyType is height", MSL, "", "2.2"),
    ("european-in-record", "EVRF2000", EVRF2000, "", ""),
):
    WITH_RECORD.fault(
        f"inspire-el-dataset/vertical-crs/{_what}",
        f"Only the record names a vertical CRS: {_name}.",
        GML.attribute(_FIELD, "referenceFrame", None),
        RECORD.before("gmd:identificationInfo", reference_system(f"{EPSG}{_code}")),
        fails=tests(_failing),
        warns=tests(_warning),
        misleading=True,
        site=HARZ_TILE,
        count=1,
    )
