"""The ways in which producers' metadata names reference systems and places the grid."""

from pyproj import Transformer

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.builders.metadata import nested, reference_system, text
from gmljp2_generators.faults.editing import swapped
from gmljp2_generators.faults.esm.editing import EPSG, RECORD, Change, shifted
from gmljp2_generators.faults.esm.families import LONE, VERSION_1
from gmljp2_generators.faults.esm.rules import VERSION_1_ROWS, VERSION_2_ROWS
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM

_GEOGRAPHIC = LONE.where(site=ALPS, vertical_crs=5773, rotation=0)
_PROJECTED = _GEOGRAPHIC.where(site=RED_SEA_UTM)

_HORIZONTAL, _VERTICAL = (f"gmd:referenceSystemInfo[{n}]" for n in (1, 2))
_CORNER = "(.//gmd:cornerPoints)[1]/gml:Point"
_POSITION = f"{_CORNER}/gml:pos"


def _identified(system: str, *content: str) -> Change:
    return RECORD.replace(f"{system}//gmd:RS_Identifier", nested("RS_Identifier", *content))


def _named(system: str, name: str) -> Change:
    return _identified(system, text("code", name))


_EPSG_CITATION = nested("authority/CI_Citation", text("title", "EPSG"), '<gmd:date gco:nilReason="unknown"/>')
_GEOGRAPHIC.fault(
    "esm/metadata-crs/bare-numbers",
    "The codes are bare numbers: a code space says that one is EPSG's, and an authority the other.",
    _identified(_HORIZONTAL, text("code", "4326"), text("codeSpace", "http://www.epsg-registry.org")),
    _identified(_VERTICAL, _EPSG_CITATION, text("code", "5773")),
)
_GEOGRAPHIC.fault(
    "esm/metadata-crs/joined-by-plus",
    "One identifier gives both systems, as EPSG:4326+5773.",
    RECORD.remove(_VERTICAL),
    _named(_HORIZONTAL, "EPSG:4326+5773"),
)
_GEOGRAPHIC.fault(
    "esm/metadata-crs/crs84",
    "The metadata calls WGS 84 by OGC's name CRS84.",
    _named(_HORIZONTAL, "http://www.opengis.net/def/crs/OGC/1.3/CRS84"),
)
_PROJECTED.fault(
    "esm/metadata-crs/base-system-too",
    "The metadata lists WGS 84 as well as the grid's UTM zone.",
    RECORD.each(lambda record: record.insert_before(_HORIZONTAL, reference_system(f"{EPSG}4326"))),
)
_GEOGRAPHIC.fault(
    "esm/metadata-crs/three-dimensional",
    "EPSG:4979 alone gives both systems of ellipsoidal heights on a WGS 84 grid.",
    RECORD.remove(_HORIZONTAL),
    vertical_crs=4979,
)
_PROJECTED.fault(
    "esm/metadata-crs/three-dimensional-for-utm",
    "EPSG:4979 stands alone, although the grid is in UTM.",
    RECORD.remove(_HORIZONTAL),
    fails={VERSION_2_ROWS},
    vertical_crs=4979,
)
_GEOGRAPHIC.fault(
    "esm/metadata-crs/geoid-by-name",
    "The metadata gives EGM96 by its name alone, where Appendix A.3 asks for a URI.",
    _named(_VERTICAL, "EGM96 height"),
    fails={VERSION_2_ROWS},
)
_GEOGRAPHIC.fault(
    "esm/metadata-crs/own-datum-by-name",
    "The metadata gives the name of the datum for which the file has the code 32767.",
    _named(_VERTICAL, "Harbour datum"),
    vertical_crs=32767,
)
VERSION_1.fault(
    "esm/metadata-crs/version-one-by-name",
    "A version 1 file's vertical CRS has a name, but no code.",
    _named(_VERTICAL, "Harbour datum"),
    warns={VERSION_1_ROWS},
    misleading=True,
)


def _corner_in_degrees(column: float, row: float) -> Change:
    """Eight decimals are a millimetre, and well above the noise between versions of PROJ."""

    def change(draft: EsmDraft) -> None:
        site = draft.scene.site
        east = float(site.east) + column * float(site.step_east)
        north = float(site.north) - row * float(site.step_north)
        longitude, latitude = Transformer.from_crs(site.epsg, 4326, always_xy=True).transform(east, north)
        RECORD.attribute(_CORNER, "srsName", f"{EPSG}4326")(draft)
        RECORD.text(_POSITION, f"{latitude:.8f} {longitude:.8f}")(draft)

    return change


_PROJECTED.fault(
    "esm/metadata-grid/corner-in-degrees",
    "The first corner of a UTM grid is in degrees.",
    _corner_in_degrees(0, 0),
)
for _axis, _shift in (("column", (0.125, 0.0)), ("row", (0.0, 0.125))):
    _PROJECTED.fault(
        f"esm/metadata-grid/corner-in-degrees-off-{_axis}",
        f"The first corner of a UTM grid is in degrees, and an eighth of a {_axis} off.",
        _corner_in_degrees(*_shift),
        fails={VERSION_2_ROWS},
    )
_PROJECTED.fault(
    "esm/metadata-grid/corner-rounded",
    "The first corner is a twentieth of a post off, as rounding leaves it.",
    shifted(RECORD, _POSITION, "0.05", "0"),
    warns={VERSION_2_ROWS},
)
_GEOGRAPHIC.fault(
    "esm/metadata-grid/corner-without-crs",
    "The first corner has no srsName, and gives the longitude first.",
    RECORD.attribute(_CORNER, "srsName", None),
    RECORD.text(_POSITION, swapped),
)
_GEOGRAPHIC.fault(
    "esm/metadata-grid/corner-longitude-first",
    "The first corner gives the longitude first under EPSG:4326.",
    RECORD.text(_POSITION, swapped),
    fails={VERSION_2_ROWS},
)
_GEOGRAPHIC.fault(
    "esm/metadata-grid/corner-in-remote-crs",
    "The first corner is in a CRS that is defined elsewhere.",
    RECORD.attribute(_CORNER, "srsName", "http://example.org/crs/survey"),
    unchecked={VERSION_2_ROWS},
)
_GEOGRAPHIC.fault(
    "esm/metadata-grid/corner-off-the-globe",
    "The first corner is in UTM, with an easting that no place has.",
    RECORD.attribute(_CORNER, "srsName", f"{EPSG}32632"),
    RECORD.text(_POSITION, "1e12 5289000"),
    fails={VERSION_2_ROWS},
)
_GEOGRAPHIC.fault(
    "esm/metadata-grid/corner-of-one-number",
    "The first corner has one coordinate.",
    RECORD.text(_POSITION, lambda position: position.split()[0]),
    fails={VERSION_2_ROWS},
)
_GEOGRAPHIC.fault(
    "esm/metadata-grid/nominal-resolution",
    "A grid in degrees has its resolution in round metres.",
    RECORD.attribute(".//gco:Measure", "uom", "m"),
    RECORD.text(".//gco:Measure", "60"),
)
