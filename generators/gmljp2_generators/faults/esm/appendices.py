"""Each row of Appendices A.1 to A.3, broken in the coverage document, in the metadata or in the file."""

from dataclasses import replace
from decimal import Decimal

from gmljp2_generators.builders.esm_delivery import EsmDraft, render_esm
from gmljp2_generators.faults.editing import swapped
from gmljp2_generators.faults.esm.editing import (
    DOCUMENT,
    EPSG,
    FILE,
    ORIGIN_AND_ENVELOPE,
    QUANTITY,
    RECORD,
    Change,
    document_of,
    one_more,
    shifted,
)
from gmljp2_generators.faults.esm.families import LONE, VERSION_1, WITH_DOCUMENT
from gmljp2_generators.faults.esm.rules import COVERAGE, HEADER_ROWS, VERSION_1_ROWS, VERSION_2_ROWS
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM, Site, number

_BESIDE = WITH_DOCUMENT.where(encoding="int16-m", vertical_crs=5773)
_FIRST_VERSION = VERSION_1.where(encoding="int16-m", vertical_crs=5773)

_INTERVAL, _HIGH, _UOM = "//swe:interval", "//gml:high", f"{QUANTITY}/swe:uom"
_SYSTEM = "gmd:referenceSystemInfo[{}]"
_DIMENSION = "(.//gmd:MD_Dimension)[{}]"

_BESIDE.fault(
    "esm/header/rows-first-limits",
    "The document's limits give the rows first, as Appendix A.1 reads.",
    DOCUMENT.text(_HIGH, swapped),
    fails={HEADER_ROWS, VERSION_2_ROWS},
)
_BESIDE.fault(
    "esm/header/exclusive-limits",
    "The document's gml:high is the size, as Appendix A.1 reads.",
    DOCUMENT.text(_HIGH, one_more),
    fails={HEADER_ROWS, VERSION_2_ROWS},
)
_BESIDE.fault(
    "esm/header/more-fields",
    "The document has two fields for one component.",
    document_of(surfaces=2),
    fails={HEADER_ROWS, VERSION_2_ROWS, COVERAGE},
)
_BESIDE.fault(
    "esm/header/fewer-fields",
    "The document has one field for two components.",
    document_of(surfaces=1),
    fails={HEADER_ROWS, VERSION_2_ROWS, COVERAGE},
    surfaces=2,
)
_BESIDE.fault(
    "esm/header/opacity-without-field",
    "The document's range type leaves out the opacity.",
    DOCUMENT.remove("//swe:field[@name='opacity']"),
    opacity="channel",
)
_BESIDE.fault(
    "esm/header/unsigned-interval",
    "Signed samples have the interval 0 65535, as Appendix A.1 reads.",
    DOCUMENT.text(_INTERVAL, "0 65535"),
    fails={HEADER_ROWS},
)
_BESIDE.fault(
    "esm/header/interval-of-eight-bits",
    "16-bit samples have the interval 0 255.",
    DOCUMENT.text(_INTERVAL, "0 255"),
    fails={HEADER_ROWS},
    encoding="uint16-m",
)
_BESIDE.fault(
    "esm/header/opacity-interval-of-eight-bits",
    "With mixed depths, the 1-bit opacity has the interval 0 255.",
    DOCUMENT.text(f"({_INTERVAL})[2]", "0 255"),
    fails={HEADER_ROWS},
    opacity="channel",
    alpha_bits=1,
)
_BESIDE.fault(
    "esm/header/interval-absent",
    "The document's field has no interval.",
    DOCUMENT.remove(f"{QUANTITY}/swe:constraint"),
    warns={HEADER_ROWS},
)


def _other_spacing(draft: EsmDraft) -> None:
    site = draft.scene.site
    document_of(
        site=Site(site.epsg, site.east, site.north, number(Decimal(site.step_east) / 2), site.step_north)
    )(draft)


for stem, family, rule in (
    ("esm/first-version-mapping", _FIRST_VERSION.where(delivery="gml-beside"), VERSION_1_ROWS),
    ("esm/second-version-mapping", _BESIDE, VERSION_2_ROWS),
):
    for name, description, change in (
        (
            "limits-from-one",
            "The document's limits count from 1.",
            DOCUMENT.text(f"//gml:low | {_HIGH}", one_more),
        ),
        (
            "origin-a-post-off",
            "The document's grid lies one post further along the row.",
            shifted(DOCUMENT, ORIGIN_AND_ENVELOPE, "1", "0"),
        ),
        (
            "origin-at-corner",
            "The document's grid lies half a post off.",
            shifted(DOCUMENT, ORIGIN_AND_ENVELOPE, "-0.5", "-0.5"),
        ),
        ("offset-vector-halved", "The document's columns are half as far apart.", _other_spacing),
        (
            "other-file",
            "The document refers to another file.",
            DOCUMENT.text("//gml:fileReference", "neighbour.jp2"),
        ),
        (
            "vertical-crs-absent",
            "The document's field has no referenceFrame.",
            DOCUMENT.attribute(QUANTITY, "referenceFrame", None),
        ),
        (
            "metadata-other-size",
            "The metadata gives one more row.",
            RECORD.text(f"{_DIMENSION.format(2)}//gco:Integer", one_more),
        ),
        (
            "metadata-other-corner",
            "The metadata's first corner point is the outer corner.",
            shifted(RECORD, "(.//gmd:cornerPoints//*[local-name()='pos'])[1]", "-0.5", "-0.5"),
        ),
        (
            "metadata-other-resolution",
            "The metadata's column resolution is doubled.",
            RECORD.text(f"{_DIMENSION.format(1)}//gco:Measure", lambda text: number(Decimal(text) * 2)),
        ),
        (
            "metadata-other-vertical-crs",
            "The metadata says EGM2008, and the range type EGM96.",
            RECORD.text(f"{_SYSTEM.format(2)}//gco:CharacterString", f"{EPSG}3855"),
        ),
    ):
        family.fault(f"{stem}/{name}", description, change, fails={rule})
    for name, description, path in (
        ("axis-labels-absent", "The document's grid names no axes.", "//gml:axisLabels"),
        ("range-parameters-absent", "The document has no gml:rangeParameters.", "//gml:rangeParameters"),
        ("file-structure-absent", "The document has no gml:fileStructure.", "//gml:fileStructure"),
    ):
        family.fault(f"{stem}/{name}", description, DOCUMENT.remove(path), fails={rule, "ESM-2"})
    family.fault(
        f"{stem}/axis-labels-differ",
        "The document's grid names its axes otherwise.",
        DOCUMENT.text("//gml:axisLabels", "i j"),
        warns={rule},
    )
    family.fault(
        f"{stem}/remote-file",
        "The document refers to a URL that ends in another name.",
        DOCUMENT.text("//gml:fileReference", "https://example.org/wcs?id=7"),
        warns={rule},
    )
    family.fault(
        f"{stem}/other-zone",
        "The document is in the next UTM zone throughout.",
        DOCUMENT.attribute("//*[@srsName]", "srsName", f"{EPSG}32638"),
        fails={rule, COVERAGE},
        site=RED_SEA_UTM,
    )
    family.fault(
        f"{stem}/unit-labels-in-metres",
        "The document's envelope has the uomLabels m m under EPSG:4326.",
        DOCUMENT.attribute("//gml:Envelope", "uomLabels", "m m"),
        fails={rule},
        site=ALPS,
    )

    family.fault(
        f"{stem}/metadata-other-dimension",
        "The metadata's first dimension is named track.",
        RECORD.attribute(f"{_DIMENSION.format(1)}/gmd:dimensionName/*", "codeListValue", "track"),
        warns={rule},
    )
    family.fault(
        f"{stem}/metadata-other-horizontal-crs",
        "The metadata names the next UTM zone.",
        RECORD.text(f"{_SYSTEM.format(1)}//gco:CharacterString", f"{EPSG}32638"),
        fails={rule},
        site=RED_SEA_UTM,
    )
    family.fault(
        f"{stem}/metadata-horizontal-crs-absent",
        "The metadata names no horizontal CRS.",
        RECORD.remove(_SYSTEM.format(1)),
        fails={rule},
        delivery="file",
    )
    family.fault(
        f"{stem}/metadata-vertical-crs-absent",
        "The metadata names no vertical CRS.",
        RECORD.remove(_SYSTEM.format(2)),
        fails={rule},
        delivery="file",
    )

for _name, _description, _change in (
    ("other-vertical-crs", "The document says EGM2008, and the file EGM96.", document_of(vertical_crs=3855)),
    (
        "other-unit",
        "The document says centimetres, and the file metres.",
        DOCUMENT.attribute(_UOM, "code", "cm"),
    ),
    (
        "one-offset-vector",
        "The document's grid has one offset vector.",
        DOCUMENT.remove("//gml:offsetVector[2]"),
    ),
    (
        "crs-code-unknown",
        "The document's CRS is a code that EPSG does not have.",
        DOCUMENT.attribute("//*[@srsName]", "srsName", f"{EPSG}999999"),
    ),
):
    _BESIDE.fault(
        f"esm/second-version-mapping/{_name}", _description, _change, fails={VERSION_2_ROWS, COVERAGE}
    )
_BESIDE.fault(
    "esm/second-version-mapping/other-nil-value",
    "The document's nil value is not the file's.",
    DOCUMENT.text("//swe:nilValue", "-9999"),
    fails={VERSION_2_ROWS, COVERAGE},
    opacity="chroma-key",
)
_BESIDE.fault(
    "esm/second-version-mapping/nil-value-absent",
    "Only the file has a nil value.",
    DOCUMENT.remove("//swe:nilValues"),
    fails={VERSION_2_ROWS},
    opacity="chroma-key",
)
_BESIDE.fault(
    "esm/second-version-mapping/floats-undeclared",
    "Only the file declares its floats.",
    DOCUMENT.remove(f"{QUANTITY}/swe:constraint"),
    fails={VERSION_2_ROWS, COVERAGE},
    warns={HEADER_ROWS},
    encoding="float32",
)
_BESIDE.fault(
    "esm/second-version-mapping/codestream-uri",
    "The document names the codestream, as the file does.",
    DOCUMENT.text("//gml:fileReference", "gmljp2://codestream/0"),
)
_BESIDE.fault(
    "esm/second-version-mapping/metadata-uri-with-text",
    "The metadata gives the vertical CRS as a URI with text after it.",
    RECORD.text(f"{_SYSTEM.format(2)}//gco:CharacterString", f"{EPSG}5773 (EGM96 height)"),
)
_BESIDE.fault(
    "esm/second-version-mapping/metadata-compound-crs",
    "The metadata gives both systems as the compound EPSG:9518.",
    RECORD.remove(_SYSTEM.format(2)),
    RECORD.text(f"{_SYSTEM.format(1)}//gco:CharacterString", f"{EPSG}9518"),
    vertical_crs=3855,
    site=ALPS,
)
_BESIDE.fault(
    "esm/second-version-mapping/metadata-in-arc-seconds",
    "The metadata gives the resolution in seconds of arc.",
    RECORD.attribute(".//gco:Measure", "uom", "arcsec"),
    RECORD.text(".//gco:Measure", lambda text: number(Decimal(text) * 3600)),
    site=ALPS,
)

_BESIDE.fault(
    "esm/first-version-mapping/unit-in-feet",
    "The document's unit is the foot, under EGM96.",
    DOCUMENT.attribute(_UOM, "code", "[ft_i]"),
    fails={VERSION_1_ROWS},
    version="1.0",
)
_FIRST_VERSION.fault(
    "esm/first-version-mapping/axis-labels-in-file",
    "The file names its axes by gml:axisLabels.",
    FILE.remove("(//gml:axisName)[2]"),
    FILE.replace("//gml:axisName", "<gml:axisLabels>x y</gml:axisLabels>"),
    fails={VERSION_1_ROWS, "OGC-05-047-XSD"},
)
_FIRST_VERSION.fault(
    "esm/first-version-mapping/metadata-national-vertical-crs",
    "The metadata's vertical CRS is NAVD88.",
    RECORD.text(f"{_SYSTEM.format(2)}//gco:CharacterString", f"{EPSG}5703"),
    warns={VERSION_1_ROWS},
    misleading=True,
)


@VERSION_1.fault(
    "esm/first-version-mapping/metadata-absent",
    fails={VERSION_1_ROWS},
    classification="unclassified",
    copyright=None,
)
def version_1_without_metadata(draft: EsmDraft) -> None:
    """A version 1 file comes without metadata, so nothing gives its vertical CRS."""
    draft.boxes.remove(draft.boxes.labelled("iso19115.metadata"))


@VERSION_1.fault("esm/first-version-mapping/metadata-other-extent", fails={VERSION_1_ROWS}, site=ALPS)
def version_1_extent_elsewhere(draft: EsmDraft) -> None:
    """The bounding box in a version 1 file's metadata lies ten degrees further south."""
    RECORD.text(
        ".//gmd:southBoundLatitude/* | .//gmd:northBoundLatitude/*", lambda text: number(Decimal(text) - 10)
    )(draft)


@LONE.fault("esm/second-version-mapping/second-record-beside", fails={VERSION_2_ROWS}, vertical_crs=5773)
def second_record_beside(draft: EsmDraft) -> None:
    """The file's own metadata is right, but the record beside it says EGM2008 for EGM96."""
    name = f"{draft.scene.name}.xml"
    draft.beside[name] = render_esm(replace(draft.scene, vertical_crs=3855, metadata="external")).records[0]
    draft.companions["metadata"] = name


def _stretched(east: str, north: str) -> Change:
    def change(draft: EsmDraft) -> None:
        site = draft.scene.site
        steps = (Decimal(site.step_east) * Decimal(east), Decimal(site.step_north) * Decimal(north))
        document_of(site=Site(site.epsg, site.east, site.north, *map(number, steps)))(draft)

    return change


for _axis, _change in (("columns", _stretched("1.002", "1")), ("rows", _stretched("1", "1.002"))):
    _BESIDE.fault(
        f"esm/second-version-mapping/{_axis}-drift",
        f"The document's {_axis} are 0.2% further apart, which adds up across the grid.",
        _change,
        fails={VERSION_2_ROWS},
        width=24,
        height=16,
        site=RED_SEA_UTM,
        rotation=0,
    )
_BESIDE.fault(
    "esm/second-version-mapping/domain-empty",
    "The document's domain set is empty.",
    DOCUMENT.remove("//gml:RectifiedGrid"),
    fails={COVERAGE},
    unchecked={HEADER_ROWS, VERSION_2_ROWS},
)
_BESIDE.fault(
    "esm/second-version-mapping/crs-defined-elsewhere",
    "The document's CRS is a remote definition, which may or may not be the file's.",
    DOCUMENT.attribute("//*[@srsName]", "srsName", "http://example.org/crs/survey.gml#grid"),
    unchecked={VERSION_2_ROWS, COVERAGE},
)
_BESIDE.fault(
    "esm/second-version-mapping/geoid-for-chart-datum",
    "The file defines a chart datum, but the document says EGM96.",
    DOCUMENT.attribute(QUANTITY, "referenceFrame", f"{EPSG}5773"),
    fails={VERSION_2_ROWS, COVERAGE},
    vertical_crs="defined",
)

_FILE_ROWS = {VERSION_2_ROWS, "OGC-08-085-18", "DGIWG-D.2.2.2"}
LONE.fault(
    "esm/second-version-mapping/file-structure-absent-from-file",
    "The file's own GML has no gml:fileStructure.",
    FILE.remove("//gml:fileStructure"),
    fails={*_FILE_ROWS, "OGC-08-085-XSD"},
)
LONE.fault(
    "esm/second-version-mapping/file-names-itself",
    "The file's gml:fileName is its own name, not a codestream's URI.",
    FILE.text("//gml:fileName", "elevation.jp2"),
    fails=_FILE_ROWS,
)
