"""The ten topics of GMLJP2_1, the sequence rule, and a coverage document that is a file of its own."""

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.builders.grids import grid
from gmljp2_generators.builders.message import GEOTIFF_ROLE, JPEG_2000_ROLE
from gmljp2_generators.faults.boxes.editing import patched
from gmljp2_generators.faults.editing import swapped
from gmljp2_generators.faults.esm.editing import (
    DOCUMENT,
    EPSG,
    FILE,
    GRID,
    ORIGIN,
    ORIGIN_AND_ENVELOPE,
    QUANTITY,
    document_of,
    shifted,
)
from gmljp2_generators.faults.esm.families import LONE, VERSION_1, WITH_DOCUMENT
from gmljp2_generators.faults.esm.rules import COVERAGE, HEADER_ROWS, SEQUENCE, VERSION_2_ROWS
from gmljp2_generators.scenes.placement import ALPS, PACIFIC, RED_SEA_UTM, Placement

_PARAMETERS, _RULE = "//gml:File/gml:rangeParameters", "//gml:sequenceRule"

LONE.fault(
    "esm/coverage/compression-type-unknown",
    "The image header's compression type is 6, which breaks ISO 15444 and so the coverage.",
    patched("ihdr", 11, "B", 6),
    fails={COVERAGE, "JP2-I.5.3.1", "DGIWG-C.1.4.1"},
)


@LONE.fault("esm/coverage/referenceable-grid", fails={COVERAGE})
def referenceable_grid(draft: EsmDraft) -> None:
    """The coverage is a referenceable grid, which DGIWG's profile allows and ESM does not."""
    scene = draft.scene
    placement = Placement(scene.site, scene.width, scene.height, "transformation", scene.rotation)
    draft.gml.replace(GRID, grid(placement, scene.srs_name, "0"))
    draft.gml.rename("//gmljp2:GMLJP2RectifiedGridCoverage", "gmljp2:GMLJP2ReferenceableGridCoverage")


WITH_DOCUMENT.fault(
    "esm/coverage/plain-grid-coverage",
    "The coverage document's root is a gmlcov:GridCoverage.",
    DOCUMENT.rename("/*", "gmlcov:GridCoverage"),
    fails={COVERAGE},
)

WITH_DOCUMENT.fault(
    "esm/role/geotiff",
    "The coverage document's xlink:role names GeoTIFF.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:role", GEOTIFF_ROLE),
    fails={COVERAGE},
)
WITH_DOCUMENT.fault(
    "esm/role/spelt-with-slash",
    "The class URI is spelt as GMLJP2 2.0 spells it.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:role", JPEG_2000_ROLE.replace("2000-coverages", "2000/coverages")),
)

WITH_DOCUMENT.fault(
    "esm/mime-type/tiff",
    "gml:mimeType is image/tiff.",
    DOCUMENT.text("//gml:mimeType", "image/tiff"),
    fails={COVERAGE},
)

_AS_JP2 = DOCUMENT.text("//gml:mimeType", "image/jp2")
WITH_DOCUMENT.fault(
    "esm/mime-type/jp2", "gml:mimeType is image/jp2, and the file needs nothing of Part 2.", _AS_JP2
)
WITH_DOCUMENT.fault(
    "esm/mime-type/jp2-with-chroma-key",
    "gml:mimeType is image/jp2, but a chroma key needs Part 2.",
    _AS_JP2,
    fails={COVERAGE},
    opacity="chroma-key",
)
WITH_DOCUMENT.fault(
    "esm/mime-type/jp2-with-two-codestreams",
    "gml:mimeType is image/jp2, but the file has two codestreams.",
    _AS_JP2,
    fails={COVERAGE},
    images=2,
)

LONE.fault(
    "esm/dimensions/three-declared",
    "The grid declares three dimensions.",
    FILE.attribute(GRID, "dimension", "3"),
    fails={COVERAGE, "DGIWG-A.3.1.1", "OGC-08-085-1", "ESM-APPENDIX-A.3"},
)
LONE.fault(
    "esm/dimensions/origin-with-height",
    "The origin has a third coordinate.",
    FILE.text(ORIGIN, lambda text: f"{text} 0"),
    fails={COVERAGE},
)

WITH_DOCUMENT.fault(
    "esm/envelope/absent-from-document",
    "The coverage document has no gml:boundedBy.",
    DOCUMENT.remove("//gml:boundedBy"),
    fails={COVERAGE, VERSION_2_ROWS},
)
WITH_DOCUMENT.fault(
    "esm/envelope/in-other-zone",
    "The coverage document's envelope names the next UTM zone.",
    DOCUMENT.attribute("//gml:Envelope", "srsName", f"{EPSG}32638"),
    fails={COVERAGE, VERSION_2_ROWS},
    site=RED_SEA_UTM,
)

WITH_DOCUMENT.fault(
    "esm/axis-order/longitude-first-in-document",
    "The coverage document's origin is longitude first.",
    DOCUMENT.text(ORIGIN, swapped),
    fails={COVERAGE, VERSION_2_ROWS},
    site=ALPS,
)
WITH_DOCUMENT.fault(
    "esm/axis-order/longitude-first-throughout-document",
    "The coverage document agrees with itself, but puts a longitude of 155 degrees west first.",
    DOCUMENT.text(f"{ORIGIN_AND_ENVELOPE} | //gml:offsetVector", swapped),
    fails={COVERAGE, VERSION_2_ROWS},
    site=PACIFIC,
)

WITH_DOCUMENT.fault(
    "esm/envelope/beside-the-grid",
    "The coverage document's envelope lies three posts off its grid.",
    shifted(DOCUMENT, "//gml:lowerCorner | //gml:upperCorner", "3", "0"),
    fails={COVERAGE},
)
WITH_DOCUMENT.fault(
    "esm/envelope/cell-edges-in-document",
    "Only the coverage document's envelope runs around the outer cells.",
    document_of(envelope="edges"),
    warns={COVERAGE},
)

WITH_DOCUMENT.fault(
    "esm/range-type/fields-exchanged",
    "The coverage document lists two surfaces in the other order.",
    DOCUMENT.exchange("//swe:field"),
    fails={COVERAGE, VERSION_2_ROWS},
    surfaces=2,
)
WITH_DOCUMENT.fault(
    "esm/range-type/unit-absent-from-document",
    "The coverage document's field has no unit.",
    DOCUMENT.remove(f"{QUANTITY}/swe:uom"),
    fails={COVERAGE, "ESM-2"},
)
LONE.fault(
    "esm/range-type/one-field-for-two-surfaces",
    "The file's range type describes one of two components.",
    FILE.remove(f"({QUANTITY})[2]/.."),
    fails={COVERAGE},
    warns={"OGC-08-085-2"},
    surfaces=2,
)

for _name, _description, _change in (
    ("axis-order-default", "axisOrder is +1 +2.", FILE.attribute(_RULE, "axisOrder", "+1 +2")),
    ("axis-order-absent", "The sequence rule has no axisOrder.", FILE.attribute(_RULE, "axisOrder", None)),
    ("boustrophedonic", "The sequence rule is Boustrophedonic.", FILE.text(_RULE, "Boustrophedonic")),
    ("absent", "A lone file has no coverage function.", FILE.remove("//gml:coverageFunction")),
):
    LONE.fault(f"esm/sequence/{_name}", _description, _change, fails={SEQUENCE})
LONE.fault(
    "esm/sequence/axis-order-unsigned",
    "axisOrder is 2 1, without the signs.",
    FILE.attribute(_RULE, "axisOrder", "2 1"),
    fails={SEQUENCE, "OGC-08-085-XSD"},
)
WITH_DOCUMENT.fault(
    "esm/sequence/in-document-only",
    "Only the coverage document has the coverage function.",
    FILE.remove("//gml:coverageFunction"),
)
WITH_DOCUMENT.fault(
    "esm/sequence/absent-from-document",
    "The coverage document has no coverage function.",
    DOCUMENT.remove("//gml:coverageFunction"),
    fails={SEQUENCE},
)
WITH_DOCUMENT.fault(
    "esm/sequence/rows-upwards-in-document",
    "Beside a version 1 file, the document's axisOrder is -2 +1.",
    DOCUMENT.attribute(_RULE, "axisOrder", "-2 +1"),
    fails={SEQUENCE},
    version="1.0",
)
VERSION_1.fault(
    "esm/sequence/order-of-gml-3-1",
    "A version 1 file says +y+x, since its GML has no axisOrder.",
    FILE.append(
        "//gml:RectifiedGridCoverage",
        """<gml:coverageFunction><gml:GridFunction>
             <gml:sequenceRule order="+y+x">Linear</gml:sequenceRule>
           </gml:GridFunction></gml:coverageFunction>""",
    ),
)

WITH_DOCUMENT.fault(
    "esm/document/cut-short",
    "The coverage document lacks its end.",
    DOCUMENT.in_bytes(lambda data: data[:-40]),
    fails={"ESM-2"},
    unchecked={COVERAGE, HEADER_ROWS, VERSION_2_ROWS},
)
WITH_DOCUMENT.fault(
    "esm/document/no-coverage",
    "The document that --gml names holds no coverage.",
    DOCUMENT.in_bytes(lambda _: b"<notes/>"),
    fails={"ESM-2"},
)
WITH_DOCUMENT.fault(
    "esm/document/unknown-element",
    "The coverage document has an element that its schema does not know.",
    DOCUMENT.append("/*", "<gml:remarks/>"),
    fails={"ESM-2"},
)
WITH_DOCUMENT.fault(
    "esm/document/without-range-type",
    "The coverage document has no range type.",
    DOCUMENT.remove("//gmlcov:rangeType"),
    fails={"ESM-2", COVERAGE, HEADER_ROWS, VERSION_2_ROWS},
)
LONE.fault(
    "esm/document/prefixed-path",
    "The coverage document names the file by a path that starts with ./.",
    DOCUMENT.text("//gml:fileReference", lambda name: f"./{name}"),
    delivery="gml-path",
)
WITH_DOCUMENT.fault(
    "esm/document/empty-range-type",
    "The coverage document's range type is empty, which the schema allows.",
    DOCUMENT.remove("//swe:DataRecord"),
    fails={"ESM-2", COVERAGE, HEADER_ROWS, VERSION_2_ROWS},
)

_ITEMS = "".join(f'<swe:item name="{name}"><swe:Count/></swe:item>' for name in ("lidar", "radar"))
WITH_DOCUMENT.fault(
    "esm/document/data-choice",
    "The coverage document has a further field that is a swe:DataChoice, which GMLCOV forbids.",
    DOCUMENT.append(
        "//swe:DataRecord", f'<swe:field name="source"><swe:DataChoice>{_ITEMS}</swe:DataChoice></swe:field>'
    ),
    fails={"ESM-2", COVERAGE, HEADER_ROWS},
)


@WITH_DOCUMENT.fault("esm/document/application-schema", unchecked={"ESM-2"})
def in_application_schema(draft: EsmDraft) -> None:
    """The coverage document's root is from an application schema that is not at hand."""
    draft.coverage.namespaces["dem"] = "http://example.org/elevation"
    draft.coverage.rename("/*", "dem:ElevationGridCoverage")
