"""The ten topics of GMLJP2_1, the sequence rule, and a coverage document that is a file of its own."""

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.builders.grids import grid
from gmljp2_generators.builders.message import GEOTIFF_ROLE, JPEG_2000_ROLE
from gmljp2_generators.faults.boxes.editing import patched
from gmljp2_generators.faults.esm.editing import (
    COVERAGE,
    DOCUMENT,
    EPSG,
    FILE,
    GRID,
    HEADER_ROWS,
    LONE,
    ORIGIN,
    ORIGIN_AND_ENVELOPE,
    QUANTITY,
    SEQUENCE,
    VERSION_1,
    VERSION_2_ROWS,
    WITH_DOCUMENT,
    cases,
    document_of,
    swapped,
)
from gmljp2_generators.recipes.families import ESM
from gmljp2_generators.scenes.placement import ALPS, PACIFIC, RED_SEA_UTM, Placement

lone, beside = cases(LONE), cases(WITH_DOCUMENT)
_PARAMETERS, _RULE = "//gml:File/gml:rangeParameters", "//gml:sequenceRule"

lone(
    "esm/coverage/compression-type-unknown",
    "The image header's compression type is 6, which breaks ISO 15444 and so the coverage.",
    patched("ihdr", 11, "B", 6),
    fails={COVERAGE, "JP2-I.5.3.1", "DGIWG-C.1.4.1"},
)


@ESM.fault("esm/coverage/referenceable-grid", fails={COVERAGE}, **LONE)
def referenceable_grid(draft: EsmDraft) -> None:
    """The coverage is a referenceable grid, which DGIWG's profile allows and ESM does not."""
    scene = draft.scene
    placement = Placement(scene.site, scene.width, scene.height, "transformation", scene.rotation)
    draft.gml.replace(GRID, grid(placement, scene.srs_name, "0"))
    draft.gml.rename("//gmljp2:GMLJP2RectifiedGridCoverage", "gmljp2:GMLJP2ReferenceableGridCoverage")


beside(
    "esm/coverage/plain-grid-coverage",
    "The coverage document's root is a gmlcov:GridCoverage.",
    DOCUMENT.rename("/*", "gmlcov:GridCoverage"),
    fails={COVERAGE},
)
beside(
    "esm/role/geotiff",
    "The coverage document's xlink:role names GeoTIFF.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:role", GEOTIFF_ROLE),
    fails={COVERAGE},
)
beside(
    "esm/role/spelt-with-slash",
    "The class URI is spelt as GMLJP2 2.0 spells it.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:role", JPEG_2000_ROLE.replace("2000-coverages", "2000/coverages")),
)
beside(
    "esm/mime-type/tiff",
    "gml:mimeType is image/tiff.",
    DOCUMENT.text("//gml:mimeType", "image/tiff"),
    fails={COVERAGE},
)
_AS_JP2 = DOCUMENT.text("//gml:mimeType", "image/jp2")
beside("esm/mime-type/jp2", "gml:mimeType is image/jp2, and the file needs nothing of Part 2.", _AS_JP2)
beside(
    "esm/mime-type/jp2-with-chroma-key",
    "gml:mimeType is image/jp2, but a chroma key needs Part 2.",
    _AS_JP2,
    fails={COVERAGE},
    opacity="chroma-key",
)
beside(
    "esm/mime-type/jp2-with-two-codestreams",
    "gml:mimeType is image/jp2, but the file has two codestreams.",
    _AS_JP2,
    fails={COVERAGE},
    images=2,
)
lone(
    "esm/dimensions/three-declared",
    "The grid declares three dimensions.",
    FILE.attribute(GRID, "dimension", "3"),
    fails={COVERAGE, "DGIWG-A.3.1.1", "OGC-08-085-1", "ESM-APPENDIX-A.3"},
)
lone(
    "esm/dimensions/origin-with-height",
    "The origin has a third coordinate.",
    FILE.text(ORIGIN, lambda text: f"{text} 0"),
    fails={COVERAGE},
)
beside(
    "esm/envelope/absent-from-document",
    "The coverage document has no gml:boundedBy.",
    DOCUMENT.remove("//gml:boundedBy"),
    fails={COVERAGE, VERSION_2_ROWS},
)
beside(
    "esm/envelope/in-other-zone",
    "The coverage document's envelope names the next UTM zone.",
    DOCUMENT.attribute("//gml:Envelope", "srsName", f"{EPSG}32638"),
    fails={COVERAGE, VERSION_2_ROWS},
    site=RED_SEA_UTM,
)
beside(
    "esm/axis-order/longitude-first-in-document",
    "The coverage document's origin is longitude first.",
    DOCUMENT.text(ORIGIN, swapped),
    fails={COVERAGE, VERSION_2_ROWS},
    site=ALPS,
)
beside(
    "esm/axis-order/longitude-first-throughout-document",
    "The coverage document agrees with itself, but puts a longitude of 155 degrees west first.",
    DOCUMENT.text(f"{ORIGIN_AND_ENVELOPE} | //gml:offsetVector", swapped),
    fails={COVERAGE, VERSION_2_ROWS},
    site=PACIFIC,
)
beside(
    "esm/envelope/beside-the-grid",
    "The coverage document's envelope lies three posts off its grid.",
    DOCUMENT.shift("//gml:lowerCorner | //gml:upperCorner", "3", "0"),
    fails={COVERAGE},
)
beside(
    "esm/envelope/cell-edges-in-document",
    "Only the coverage document's envelope runs around the outer cells.",
    document_of(envelope="edges"),
    warns={COVERAGE},
)
beside(
    "esm/range-type/fields-exchanged",
    "The coverage document lists two surfaces in the other order.",
    DOCUMENT.exchange("//swe:field"),
    fails={COVERAGE, VERSION_2_ROWS},
    surfaces=2,
)
beside(
    "esm/range-type/unit-absent-from-document",
    "The coverage document's field has no unit.",
    DOCUMENT.remove(f"{QUANTITY}/swe:uom"),
    fails={COVERAGE, "ESM-2"},
)
lone(
    "esm/range-type/one-field-for-two-surfaces",
    "The file's range type describes one of two components.",
    FILE.remove(f"({QUANTITY})[2]/.."),
    fails={COVERAGE},
    warns={"OGC-08-085-2"},
    surfaces=2,
)

lone(
    "esm/sequence/axis-order-default",
    "axisOrder is +1 +2.",
    FILE.attribute(_RULE, "axisOrder", "+1 +2"),
    fails={SEQUENCE},
)
lone(
    "esm/sequence/axis-order-unsigned",
    "axisOrder is 2 1, without the signs.",
    FILE.attribute(_RULE, "axisOrder", "2 1"),
    fails={SEQUENCE, "OGC-08-085-XSD"},
)
lone(
    "esm/sequence/axis-order-absent",
    "The sequence rule has no axisOrder.",
    FILE.attribute(_RULE, "axisOrder", None),
    fails={SEQUENCE},
)
lone(
    "esm/sequence/boustrophedonic",
    "The sequence rule is Boustrophedonic.",
    FILE.text(_RULE, "Boustrophedonic"),
    fails={SEQUENCE},
)
lone(
    "esm/sequence/absent",
    "A lone file has no coverage function.",
    FILE.remove("//gml:coverageFunction"),
    fails={SEQUENCE},
)
beside(
    "esm/sequence/in-document-only",
    "Only the coverage document has the coverage function.",
    FILE.remove("//gml:coverageFunction"),
)
beside(
    "esm/sequence/absent-from-document",
    "The coverage document has no coverage function.",
    DOCUMENT.remove("//gml:coverageFunction"),
    fails={SEQUENCE},
)
cases(VERSION_1)(
    "esm/sequence/rows-upwards-in-document",
    "Beside a version 1 file, the document's axisOrder is -2 +1.",
    DOCUMENT.attribute(_RULE, "axisOrder", "-2 +1"),
    fails={SEQUENCE},
    delivery="gml-beside",
)
cases(VERSION_1)(
    "esm/sequence/order-of-gml-3-1",
    "A version 1 file says +y+x, since its GML has no axisOrder.",
    FILE.append(
        "//gml:RectifiedGridCoverage",
        """<gml:coverageFunction><gml:GridFunction>
             <gml:sequenceRule order="+y+x">Linear</gml:sequenceRule>
           </gml:GridFunction></gml:coverageFunction>""",
    ),
)

beside(
    "esm/document/cut-short",
    "The coverage document lacks its end.",
    DOCUMENT.in_bytes(lambda data: data[:-40]),
    fails={"ESM-2"},
    unchecked={COVERAGE, HEADER_ROWS, VERSION_2_ROWS},
)
beside(
    "esm/document/no-coverage",
    "The document that --gml names holds no coverage.",
    DOCUMENT.in_bytes(lambda _: b"<notes/>"),
    fails={"ESM-2"},
)
beside(
    "esm/document/unknown-element",
    "The coverage document has an element that its schema does not know.",
    DOCUMENT.append("/*", "<gml:remarks/>"),
    fails={"ESM-2"},
)
beside(
    "esm/document/without-range-type",
    "The coverage document has no range type.",
    DOCUMENT.remove("//gmlcov:rangeType"),
    fails={"ESM-2", COVERAGE, HEADER_ROWS, VERSION_2_ROWS},
)
beside(
    "esm/document/prefixed-path",
    "The coverage document names the file by a path that starts with ./.",
    DOCUMENT.text("//gml:fileReference", lambda name: f"./{name}"),
    delivery="gml-path",
)
beside(
    "esm/document/empty-range-type",
    "The coverage document's range type is empty, which the schema allows.",
    DOCUMENT.remove("//swe:DataRecord"),
    fails={"ESM-2", COVERAGE, HEADER_ROWS, VERSION_2_ROWS},
)
_ITEMS = "".join(f'<swe:item name="{name}"><swe:Count/></swe:item>' for name in ("lidar", "radar"))
beside(
    "esm/document/data-choice",
    "The coverage document has a further field that is a swe:DataChoice, which GMLCOV forbids.",
    DOCUMENT.append(
        "//swe:DataRecord", f'<swe:field name="source"><swe:DataChoice>{_ITEMS}</swe:DataChoice></swe:field>'
    ),
    fails={"ESM-2", COVERAGE, HEADER_ROWS},
)


@ESM.fault("esm/document/application-schema", unchecked={"ESM-2"}, **WITH_DOCUMENT)
def in_application_schema(draft: EsmDraft) -> None:
    """The coverage document's root is from an application schema that is not at hand."""
    draft.coverage.namespaces["dem"] = "http://example.org/elevation"
    draft.coverage.rename("/*", "dem:ElevationGridCoverage")
