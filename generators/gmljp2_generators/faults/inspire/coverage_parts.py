"""The parts of a coverage GML that no table maps to the raster, and coverages that hold their own values."""

from copy import deepcopy

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.editing import swapped
from gmljp2_generators.faults.gml.editing import GML
from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change, in_file
from gmljp2_generators.faults.inspire.families import EL, EL_TIFF, OI, OI_JP2, OI_TIFF, PROJECTED
from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI
from gmljp2_generators.recipes.recipe import together

_SMALL = {**PROJECTED, "width": 24, "height": 16}
_ORIGIN = "//gml:origin//gml:pos"
_SERVER = "https://example.org/wcs"


def _far_off(text: str) -> str:
    return " ".join(str(float(number) - 50_000) for number in text.split())


def _linked(holder: str, href: str) -> Change:
    return together(DOCUMENT.remove(f"{holder}/*"), DOCUMENT.attribute(holder, "xlink:href", href))


def _corners_exchanged(draft: RasterDraft) -> None:
    lower, upper = draft.coverage.first("//gml:Envelope")
    lower.text, upper.text = upper.text, lower.text


def _envelope_on_the_collection(draft: RasterDraft) -> None:
    draft.coverage.root.insert(0, deepcopy(draft.coverage.first("//gml:boundedBy")))


def _member_twice(draft: RasterDraft) -> None:
    second = deepcopy(draft.coverage.first("//gml:featureMember"))
    name = draft.coverage.qualified("gml:id")
    for element in second.iterfind(f".//*[@{name}]"):
        element.set(name, f"{element.get(name)}-again")
    draft.coverage.root.append(second)


for _stem, _family, _theme, _table in (
    ("inspire-oi/jp2-parts", OI_JP2.where(version=None, **_SMALL), OI, "INSPIRE-OI-TABLE13"),
    ("inspire-oi/tiff-parts", OI_TIFF.where(**_SMALL), OI, OI.table),
    ("inspire-el/tiff-parts", EL_TIFF.where(**_SMALL), EL, EL.table),
):
    _family.fault(
        f"{_stem}/names-another-file",
        "The only coverage refers to the neighbouring tile.",
        DOCUMENT.text("//gml:fileReference", lambda name: f"east-of-{name}"),
        warns=_theme.domain,
    )
    _family.fault(
        f"{_stem}/envelope-upside-down",
        "The envelope's corners are exchanged.",
        _corners_exchanged,
        warns=_theme.domain,
    )
    _family.fault(
        f"{_stem}/field-with-a-value",
        "A field of the range type has a swe:value.",
        DOCUMENT.append("//swe:field/*", "<swe:value>1</swe:value>"),
        fails={_table},
    )
    _family.fault(
        f"{_stem}/function-links-to-nothing",
        "The coverage function links to an id that the document lacks.",
        _linked("//gml:coverageFunction", "#scan"),
        fails=_theme.domain,
        warns={_table} - {"INSPIRE-OI-TABLE13"},
        rows_first=False,
    )

_HEIGHTS = EL_TIFF.where(**_SMALL)
_HEIGHTS.fault(
    "inspire-el/tiff-parts/names-a-request",
    "The range is a request to a service, which names no file.",
    DOCUMENT.text("//gml:fileReference", f"{_SERVER}?request=GetCoverage"),
)
_HEIGHTS.fault(
    "inspire-el/tiff-parts/empty-field",
    "A field has no component.",
    DOCUMENT.remove("//swe:field/*"),
    fails={EL.table},
)
_HEIGHTS.fault(
    "inspire-el/tiff-parts/range-type-on-a-server",
    "The range type is behind a link, which is never fetched.",
    _linked("//gmlcov:rangeType", f"{_SERVER}/heights.xml"),
    unchecked={EL.table},
)
_HEIGHTS.fault(
    "inspire-el/tiff-parts/late-start",
    "The grid function starts at grid point 1 1.",
    DOCUMENT.append("//gml:GridFunction", "<gml:startPoint>1 1</gml:startPoint>"),
    fails={EL.table},
)
_HEIGHTS.fault(
    "inspire-el/tiff-parts/envelope-in-a-crs-on-a-server",
    "The envelope's CRS is defined on a server, so it cannot be compared with the grid.",
    DOCUMENT.attribute("//gml:Envelope", "srsName", f"{_SERVER}/crs.gml"),
    unchecked=EL.domain,
)
_COLLECTED = _HEIGHTS.where(collection=True)
_COLLECTED.fault(
    "inspire-el/collection/with-envelope", "The collection has an envelope too.", _envelope_on_the_collection
)
_COLLECTED.fault(
    "inspire-el/collection/envelope-elsewhere",
    "The collection's envelope is 70 km from its coverage.",
    _envelope_on_the_collection,
    DOCUMENT.text("/*/gml:boundedBy/*/*", _far_off),
    warns=EL.domain,
)
_COLLECTED.fault(
    "inspire-el/collection/described-twice", "Two coverages say the same of the raster.", _member_twice
)
_COLLECTED.fault(
    "inspire-el/collection/described-twice-differently",
    "A second coverage of the raster puts it 70 km away.",
    _member_twice,
    DOCUMENT.text(f"({_ORIGIN})[2]", _far_off),
    fails=EL.domain,
)
_COLLECTED.fault(
    "inspire-el/collection/namesake-in-another-folder",
    "A second coverage, 70 km away, describes a raster of the same name in another folder.",
    _member_twice,
    DOCUMENT.text(f"({_ORIGIN})[2] | (//gml:Envelope)[2]/*", _far_off),
    DOCUMENT.text("(//gml:fileReference)[2]", lambda name: f"south-west/{name}"),
)

_WITH_GML = INSPIRE_OI.where(version="1.0", coverage=None, **_SMALL)
for _type, _fails in (("jp2", set[str]()), ("tiff", {"INSPIRE-OI-TG22"})):
    _WITH_GML.fault(
        f"inspire-oi/gmljp2/mime-type-{_type}",
        f"The GML inside the file gives it the type image/{_type}.",
        in_file(GML.append("//gml:File", f"<gml:mimeType>image/{_type}</gml:mimeType>")),
        fails=_fails,
        passes={"INSPIRE-OI-TG22"} - _fails,
    )

_VALUES, _DOMAIN, _LIST = "OGC-09-146-5", "OGC-09-146-13", "//gml:tupleList"
_INLINE = INSPIRE_EL.where(container="inline", coverage="option", collection=False, surfaces=1, **_SMALL)
for _what, _description, _change, _rule in (
    (
        "value-missing",
        "The last value is missing.",
        DOCUMENT.text(_LIST, lambda t: t.rpartition(" ")[0]),
        _VALUES,
    ),
    ("value-too-many", "A value follows the last.", DOCUMENT.text(_LIST, lambda text: f"{text} 0"), _VALUES),
    (
        "field-without-values",
        "The range type has a second field, for which the tuples have no value.",
        DOCUMENT.append("//swe:DataRecord", '<swe:field name="quality"><swe:Count/></swe:field>'),
        _VALUES,
    ),
    (
        "field-with-a-value",
        "The field has a swe:value.",
        DOCUMENT.append("//swe:field/*", "<swe:value>1</swe:value>"),
        _VALUES,
    ),
    (
        "one-offset-vector",
        "The grid has one offset vector.",
        DOCUMENT.remove("//gml:offsetVector[2]"),
        _DOMAIN,
    ),
    (
        "envelope-elsewhere",
        "The envelope is 70 km from the grid.",
        DOCUMENT.text("//gml:Envelope/*", _far_off),
        _DOMAIN,
    ),
    (
        "axis-twice",
        "axisOrder names one axis twice.",
        DOCUMENT.attribute("//gml:sequenceRule", "axisOrder", "+1 +1"),
        _DOMAIN,
    ),
):
    _INLINE.fault(f"inspire-el/inline/{_what}", _description, _change, fails={_rule})
_INLINE.fault(
    "inspire-el/inline/origin-swapped",
    "The origin is easting first.",
    DOCUMENT.text(_ORIGIN, swapped),
    fails={_DOMAIN, "INSPIRE-EL-A.2.2"},
)
_INLINE.fault(
    "inspire-el/inline/all-swapped",
    "The origin, the offset vectors and the envelope are all easting first.",
    DOCUMENT.text(f"{_ORIGIN} | //gml:offsetVector | //gml:Envelope/*", swapped),
    fails={"INSPIRE-EL-A.2.2"},
    warns={_DOMAIN},
)
_INLINE.fault(
    "inspire-el/inline/other-separators",
    "Semicolons part the tuples of two heights, and bars their values.",
    DOCUMENT.text(_LIST, lambda text: ";".join(text.split()).replace(",", "|")),
    DOCUMENT.attribute(_LIST, "ts", ";"),
    DOCUMENT.attribute(_LIST, "cs", "|"),
    surfaces=2,
    passes={_VALUES},
)
_INLINE.fault(
    "inspire-el/inline/list-of-quantities",
    "The heights are a list of scalars, without a data block.",
    DOCUMENT.rename(_LIST, "gml:QuantityList"),
    DOCUMENT.attribute("//gml:QuantityList", "uom", "m"),
    DOCUMENT.move("//gml:QuantityList", into="//gml:rangeSet"),
    DOCUMENT.remove("//gml:DataBlock"),
    passes={_VALUES},
)
_INLINE.fault(
    "inspire-el/inline/list-in-another-unit",
    "The list of heights says centimetres, and the range type metres.",
    DOCUMENT.rename(_LIST, "gml:QuantityList"),
    DOCUMENT.attribute("//gml:QuantityList", "uom", "cm"),
    warns={_VALUES},
)
_INLINE.fault(
    "inspire-el/inline/aggregate",
    "An aggregate lists no values, since they are those of its tiles.",
    DOCUMENT.text(_LIST, ""),
    DOCUMENT.append("/*", f'<el-cov:contributingElevationGridCoverage xlink:href="{_SERVER}/tile.gml"/>'),
    misleading=True,
)
