"""Parts of a coverage that stand elsewhere, behind an xlink:href (OGC 08-085 10.6.3)."""

from gmljp2_generators.builders.gml import nil_values
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, EXAMPLE, GML
from gmljp2_generators.faults.gml.families import OGC_ONE, OGC_RECTIFIED, ONE, RECTIFIED
from gmljp2_generators.recipes.recipe import together

_FIRST, _SECOND = f"({COVERAGE})[1]", f"({COVERAGE})[2]"
_GREY = OGC_RECTIFIED.where(colour="grey", bits=8, signed=False, opacity="none")


def _linked(holder: str, href: str) -> Change:
    return together(GML.remove(f"{holder}/*"), GML.attribute(holder, "xlink:href", href))


def _set_aside(holder: str, identifier: str) -> Change:
    """Move a property's value to an extension of the collection, and link to it."""
    return together(
        GML.append("/*", "<gmljp2:extension/>"),
        GML.move(f"{holder}/*", into="/*/gmljp2:extension"),
        GML.attribute(holder, "xlink:href", f"#{identifier}"),
    )


RECTIFIED.fault(
    "dgiwg/links/shared-range-type",
    "The second coverage links to the range type of the first.",
    GML.attribute(f"{_FIRST}//swe:DataRecord", "id", "bands"),
    _linked(f"{_SECOND}/gmlcov:rangeType", "#bands"),
    images=2,
    colour="grey",
    bits=8,
    signed=False,
    opacity="none",
)
_GREY.fault(
    "gmljp2/links/grid", "The domain links to a grid.", _set_aside(f"{COVERAGE}/gml:domainSet", "grid0")
)
_GREY.fault("gmljp2/links/origin", "The origin links to a point.", _set_aside("//gml:origin", "origin0"))
_GREY.fault(
    "gmljp2/links/grid-of-another-size",
    "The domain links to a grid that is larger than the image.",
    _set_aside(f"{COVERAGE}/gml:domainSet", "grid0"),
    GML.text("//gml:high", "10979 10979"),
    fails={"OGC-08-085-2"},
)
_GREY.fault(
    "gmljp2/links/nil-value-above-range",
    "A field links to nil values that its samples cannot hold.",
    GML.before("//swe:uom", nil_values("256")),
    GML.attribute("//swe:NilValues", "id", "voids"),
    _set_aside("//swe:nilValues", "voids"),
    fails={"OGC-08-085-10"},
)
_GREY.fault(
    "gmljp2/links/range-type-to-nothing",
    "The range type links to an id that the document lacks.",
    _linked(f"{COVERAGE}/gmlcov:rangeType", "#bands"),
    fails={"OGC-08-085-13"},
)
_GREY.fault(
    "gmljp2/links/range-type-on-a-server",
    "The range type is behind a link, which is never fetched.",
    _linked(f"{COVERAGE}/gmlcov:rangeType", f"{EXAMPLE}/bands.xml"),
    unchecked={"OGC-08-085-13"},
)
_GREY.fault(
    "gmljp2/links/origin-on-a-server",
    "The origin is behind a link, which is never fetched.",
    _linked("//gml:origin", f"{EXAMPLE}/points.xml#corner"),
    unchecked={"OGC-08-085-1"},
    misleading=True,
)

_POPULATED, _FIELD = "OGC-08-085-13", f"{COVERAGE}//swe:field"
_GREY.fault(
    "gmljp2/links/empty-field", "The field has no component.", GML.remove(f"{_FIELD}/*"), fails={_POPULATED}
)
_GREY.fault(
    "gmljp2/links/component",
    "The field links to its component.",
    GML.attribute(f"{_FIELD}/*", "id", "band"),
    _set_aside(_FIELD, "band"),
)
_GREY.fault(
    "gmljp2/links/component-to-nothing",
    "The field links to an id that the document lacks.",
    _linked(_FIELD, "#band"),
    fails={_POPULATED},
)
_GREY.fault(
    "gmljp2/links/record-in-itself",
    "The field links to the record that holds it.",
    GML.attribute(f"{_FIELD}/..", "id", "bands"),
    _linked(_FIELD, "#bands"),
    fails={_POPULATED},
)
_GREY.fault(
    "gmljp2/links/constraint-to-the-grid",
    "The constraint of a field links to the grid.",
    _linked("//swe:constraint", "#grid0"),
    fails={_POPULATED},
)
_GREY.fault(
    "gmljp2/links/dead-end-behind-a-link",
    "The field links to its component, whose constraint links to nothing.",
    GML.attribute(f"{_FIELD}/*", "id", "band"),
    _linked("//swe:constraint", "#values"),
    _set_aside(_FIELD, "band"),
    fails={_POPULATED},
)
_GREY.fault(
    "gmljp2/links/grid-by-xpointer",
    "The domain links to a grid by an XPointer to its id.",
    _set_aside(f"{COVERAGE}/gml:domainSet", "xpointer(id('grid0'))"),
)
_GREY.fault(
    "gmljp2/links/origin-by-xpath",
    "The origin links to a point by an XPath, which is never evaluated.",
    _set_aside("//gml:origin", "xpointer(//gml:Point)"),
    unchecked={"OGC-08-085-1"},
    misleading=True,
)
_GREY.fault(
    "gmljp2/links/component-on-a-server",
    "The field's component is behind a link, which is never fetched.",
    _linked(_FIELD, f"{EXAMPLE}/bands.xml#grey"),
    unchecked={_POPULATED},
)

_MODEL = "//gmlcovrgrid:sensorModel"
_BY_SENSOR = ONE.where(grid="sensor-model")
for _what, _href in (("nothing", "#camera"), ("the-coverage", "#coverage0")):
    _BY_SENSOR.fault(
        f"dgiwg/links/sensor-model-to-{_what}",
        f"The only sensor model is a link to {_what.replace('-', ' ')}.",
        GML.remove("//gmlcovrgrid:sensorInstance"),
        _linked(_MODEL, _href),
        fails={"DGIWG-D.2.3.1.2", "OGC-08-085-31", _POPULATED},
    )
OGC_ONE.fault(
    "gmljp2/links/sensor-model",
    "The grid links to its sensor model.",
    _set_aside(_MODEL, "model0"),
    grid="sensor-model",
)
OGC_ONE.fault(
    "gmljp2/links/transformation-to-the-image-crs",
    "The transformation is a link to the image's CRS.",
    _linked("//gmlcovrgrid:transformation", "#imageCrs0"),
    fails={"OGC-08-085-31", _POPULATED},
    grid="transformation",
)
OGC_ONE.fault(
    "gmljp2/links/sensor-parameter-on-a-server",
    "A field of the sensor model's parameters is on a server, and says nothing of the range.",
    GML.append(
        "//sml:ParameterList",
        f"""<sml:parameter name="lens"><swe:DataRecord>
          <swe:field name="distortion" xlink:href="{EXAMPLE}/lens.xml#distortion"/>
        </swe:DataRecord></sml:parameter>""",
    ),
    grid="sensor-model",
)
