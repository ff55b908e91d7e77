"""The content of the four referenceable grids."""

from decimal import Decimal
from itertools import pairwise

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.grids import image_crs
from gmljp2_generators.faults.editing import Change, swapped
from gmljp2_generators.faults.gml.editing import COVERAGE, EXAMPLE, GML, GRID, first_only, srs_names
from gmljp2_generators.faults.gml.families import ONE
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM, Site

_EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
_STRUCTURE, _XSD = "OGC-08-085-31", "OGC-08-085-XSD"
_RULES: dict[str, str] = {
    "sensor-model": "DGIWG-D.2.3.1.2",
    "transformation": "DGIWG-D.2.3.1.3",
    "vectors": "DGIWG-D.2.3.1.4",
    "array": "DGIWG-D.2.3.1.5",
}
_LISTS = {"DGIWG-A.3.1.4", "OGC-08-085-1"}
_SMALL_GRID = ONE.where(width=24, height=16)

for _stem in ("dgiwg/by-sensor-model", "dgiwg/by-transformation", "dgiwg/by-vectors", "dgiwg/by-array"):
    _kind = _stem.removeprefix("dgiwg/by-")
    _grid, _rule = _SMALL_GRID.where(grid=_kind), _RULES[_kind]
    _grid.fault(
        f"{_stem}/no-srs-name",
        "The grid names no CRS.",
        GML.attribute(GRID, "srsName", None),
        fails={_rule, "DGIWG-A.3.1.2", "OGC-08-085-32"},
    )
    _grid.fault(
        f"{_stem}/one-axis-label",
        "Only one axis has a name.",
        GML.text("//gml:axisLabels", "x"),
        fails={_rule, _STRUCTURE},
    )
    _grid.fault(
        f"{_stem}/one-coordinate-in-low",
        "gml:low has a single coordinate.",
        GML.text("//gml:low", "0"),
        fails=_LISTS,
    )
    _grid.fault(
        f"{_stem}/limits-swapped",
        "gml:high gives rows before columns.",
        GML.text("//gml:high", swapped),
        fails={_rule, "DGIWG-A.3.1.6", "OGC-08-085-2", *([_STRUCTURE] if _kind == "vectors" else [])},
    )

_rule = _RULES["sensor-model"]
_BY_SENSOR = _SMALL_GRID.where(grid="sensor-model")
_GRID_CRS = GML.before(
    "//gmlcovrgrid:sensorModel", f"<gmlcovrgrid:gridCRS>{image_crs('0')}</gmlcovrgrid:gridCRS>"
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/no-model",
    "The grid has an instance, but no model.",
    GML.remove("//gmlcovrgrid:sensorModel"),
    fails={_rule, _STRUCTURE, _XSD},
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/empty-model",
    "sensorModel has no content and no link.",
    GML.remove("//gmlcovrgrid:sensorModel/*"),
    fails={_rule, _STRUCTURE},
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/linked-model",
    "The model is elsewhere, behind a link.",
    GML.replace("//gmlcovrgrid:sensorModel", f'<gmlcovrgrid:sensorModel xlink:href="{EXAMPLE}/rpc.xml"/>'),
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/windows-path",
    "The model's link is a path on its author's disk, as in the profile's example.",
    GML.replace("//gmlcovrgrid:sensorModel", r'<gmlcovrgrid:sensorModel xlink:href="D:\Models\rpc.xml"/>'),
    fails={"OGC-08-085-24", "OGC-08-085-27"},
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/frame-not-in-grid-crs",
    "The model's referenceFrame is none of the systems in gridCRS.",
    _GRID_CRS,
    GML.attribute("(//sml:parameter/swe:Quantity)[1]", "referenceFrame", "#focalPlane"),
    fails={_rule},
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/unknown-crs",
    "The grid and its envelope name a code that EPSG lacks.",
    srs_names("http://www.opengis.net/def/crs/EPSG/0/99999"),
    fails={"DGIWG-A.3.1.2", "DGIWG-D.2.4"},
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/in-rectified-coverage",
    "A rectified coverage has a referenceable grid.",
    GML.rename(COVERAGE, "gmljp2:GMLJP2RectifiedGridCoverage"),
    fails={"OGC-08-085-1"},
)

_SMALL_GRID.fault(
    "dgiwg/coverage/referenceable-with-rectified-grid",
    "A referenceable coverage has a rectified grid.",
    GML.rename(COVERAGE, "gmljp2:GMLJP2ReferenceableGridCoverage"),
    fails={_STRUCTURE},
    grid="rectified",
)

_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/envelope-longitude-first",
    "The envelope is longitude first, as in the profile's example.",
    GML.text("//gml:lowerCorner | //gml:upperCorner", swapped),
    fails={"DGIWG-A.3.1.5", "DGIWG-D.2.2.1.4", "DGIWG-E.2.2", "OGC-08-085-3"},
    site=ALPS,
)


def _concatenated(*steps: str) -> str:
    links = "".join(f'<gml:coordOperation xlink:href="{EXAMPLE}/{step}.xml"/>' for step in steps)
    return f"""<gmlcovrgrid:concatenatedOperation><gml:ConcatenatedOperation gml:id="chain">
        <gml:identifier codeSpace="local">chain</gml:identifier><gml:scope>This image</gml:scope>{links}
        </gml:ConcatenatedOperation></gmlcovrgrid:concatenatedOperation>"""


_rule, _OPERATION = _RULES["transformation"], "//gmlcovrgrid:transformation"
_BY_OPERATION = _SMALL_GRID.where(grid="transformation")
_BY_OPERATION.fault(
    "dgiwg/by-transformation/no-operation",
    "The grid has no operation.",
    GML.remove(_OPERATION),
    fails={_rule, _STRUCTURE, _XSD},
)
_BY_OPERATION.fault(
    "dgiwg/by-transformation/empty-operation",
    "The transformation has no content and no link.",
    GML.remove(f"{_OPERATION}/*"),
    fails={_rule, _STRUCTURE},
)
_BY_OPERATION.fault(
    "dgiwg/by-transformation/concatenated",
    "Two operations follow each other.",
    GML.replace(_OPERATION, _concatenated("lens", "ground")),
    misleading=True,
)
_BY_OPERATION.fault(
    "dgiwg/by-transformation/chain-of-one",
    "A concatenated operation has one step.",
    GML.replace(_OPERATION, _concatenated("ground")),
    fails={_rule, _STRUCTURE, _XSD},
)
_BY_OPERATION.fault(
    "dgiwg/by-transformation/other-target",
    "The operation leads to another CRS than the grid names.",
    GML.attribute("//gml:targetCRS", "xlink:href", "http://www.opengis.net/def/crs/EPSG/0/3857"),
    fails={_rule, _STRUCTURE},
)
_BY_OPERATION.fault(
    "dgiwg/by-transformation/second-image-crs",
    "gridCRS has a second ImageCRS.",
    GML.append("//gmlcovrgrid:gridCRS", image_crs("again")),
    warns={_rule, "OGC-08-085-32"},
)

_rule, _AXIS = _RULES["vectors"], "(//gmlcovrgrid:GeneralGridAxis)[1]/gmlcovrgrid"
_BY_VECTORS = _SMALL_GRID.where(grid="vectors")
for _name, _description, _change in (
    ("no-origin", "The grid has no origin.", GML.remove("//gmlcovrgrid:origin")),
    (
        "coefficients-with-commas",
        "The coefficients have decimal commas.",
        GML.text(f"{_AXIS}:coefficients", lambda text: text.replace(".", ",")),
    ),
    ("no-sequence-rule", "An axis has no sequence rule.", GML.remove(f"{_AXIS}:sequenceRule")),
):
    _BY_VECTORS.fault(f"dgiwg/by-vectors/{_name}", _description, _change, fails={_rule, _STRUCTURE, _XSD})
for _name, _description, _change in (
    ("axis-not-spanned", "No vector spans the rows.", GML.remove("//gmlcovrgrid:generalGridAxis[2]")),
    (
        "unknown-axis",
        "A vector spans an axis that the grid lacks.",
        GML.text(f"{_AXIS}:gridAxesSpanned", "x z"),
    ),
    (
        "coefficient-missing",
        "There is one coefficient too few.",
        GML.text(f"{_AXIS}:coefficients", lambda text: text.partition(" ")[2]),
    ),
):
    _BY_VECTORS.fault(f"dgiwg/by-vectors/{_name}", _description, _change, fails={_rule, _STRUCTURE})
_BY_VECTORS.fault(
    "dgiwg/by-vectors/one-coordinate-in-origin",
    "The origin has a single coordinate.",
    GML.text("//gml:pos", first_only),
    fails=_LISTS,
)
_BY_VECTORS.fault(
    "dgiwg/by-vectors/one-coordinate-in-vector",
    "An offset vector has a single coordinate.",
    GML.text(f"{_AXIS}:offsetVector", first_only),
    fails=_LISTS,
)
_BY_VECTORS.fault(
    "dgiwg/by-vectors/envelope-in-pixels",
    "The grid points lie outside the envelope, which is in pixels.",
    GML.text("//gml:lowerCorner", "0 0"),
    GML.text("//gml:upperCorner", "23 15"),
    fails={_rule},
    site=RED_SEA_UTM,
)

_rule = _RULES["array"]
_BY_ARRAY = _SMALL_GRID.where(grid="array")
_BY_ARRAY.fault(
    "dgiwg/by-array/no-positions",
    "The grid lists no positions.",
    GML.remove("//gml:posList"),
    fails={_rule, _STRUCTURE, _XSD},
)
_BY_ARRAY.fault(
    "dgiwg/by-array/position-missing",
    "The last position is missing.",
    GML.text("//gml:posList", lambda text: text.rsplit(None, 2)[0]),
    fails={_rule, _STRUCTURE},
)
_BY_ARRAY.fault(
    "dgiwg/by-array/one-coordinate",
    "The list has a single number.",
    GML.text("//gml:posList", first_only),
    fails={_rule, _STRUCTURE, *_LISTS},
)
_BY_ARRAY.fault(
    "dgiwg/by-array/no-sequence-rule",
    "The order of the positions is not stated.",
    GML.remove("//gmlcovrgrid:sequenceRule"),
    fails={_rule, _STRUCTURE, _XSD},
)


@_BY_ARRAY.fault("dgiwg/by-array/single-positions")
def single_positions(draft: Draft) -> None:
    """Each position is a gml:pos of its own."""
    numbers = (draft.gml.first("//gml:posList").text or "").split()
    pairs = zip(numbers[::2], numbers[1::2], strict=True)
    draft.gml.replace("//gml:posList", "".join(f"<gml:pos>{a} {b}</gml:pos>" for a, b in pairs))


@_BY_ARRAY.fault("dgiwg/by-array/with-heights")
def with_heights(draft: Draft) -> None:
    """Each position has a height, which only the compound CRS shows."""
    positions = draft.gml.first("//gml:posList")
    numbers = (positions.text or "").split()
    positions.text = " ".join(f"{a} {b} 120" for a, b in zip(numbers[::2], numbers[1::2], strict=True))
    positions.attrib.pop("srsDimension", None)
    compound = f"http://www.opengis.net/def/crs-compound?1={_EPSG}{draft.scene.site.epsg}&2={_EPSG}5773"
    draft.gml.set_attribute(GRID, "srsName", compound)


_ACROSS_180 = Site(4326, "179.9905", "-16.7995", "0.001", "0.001")


def _corner(name: str, axis: int, shift: str) -> Change:
    def moved(text: str) -> str:
        numbers = [Decimal(number) for number in text.split()]
        numbers[axis] += Decimal(shift)
        return " ".join(map(str, numbers))

    return GML.text(f"//gml:{name}Corner", moved)


_ENVELOPED = _BY_ARRAY.where(rotation=0, envelope="centres", site=_ACROSS_180)
_ENVELOPED.fault(
    "dgiwg/by-array/envelope-wrapped",
    "The envelope's east side is written as a negative longitude, below its west side.",
    _corner("upper", 1, "-360"),
)
for _side, _change in {
    "south": _corner("lower", 0, "0.001"),
    "north": _corner("upper", 0, "-0.001"),
    "west": _corner("lower", 1, "0.001"),
    "east": _corner("upper", 1, "-360.001"),
}.items():
    _ENVELOPED.fault(
        f"dgiwg/by-array/envelope-short-in-the-{_side}",
        f"The envelope leaves out one line of grid points in the {_side}.",
        _change,
        fails={_rule},
    )
_BY_ARRAY.fault(
    "dgiwg/by-array/no-envelope",
    "The coverage has no gml:boundedBy.",
    GML.remove(f"{COVERAGE}/gml:boundedBy"),
    fails={"DGIWG-D.2.4"},
)


@_BY_ARRAY.fault("dgiwg/by-array/linked-position", misleading=True)
def linked_position(draft: Draft) -> None:
    """Each position stands alone, and the last one is behind a link."""
    single_positions(draft)
    draft.gml.replace("//gml:pos[last()]", f'<gml:pointProperty xlink:href="{EXAMPLE}/points.xml#last"/>')


_BY_VECTORS.fault(
    "dgiwg/by-vectors/empty-axis",
    "A generalGridAxis has no content and no link.",
    GML.remove("//gmlcovrgrid:generalGridAxis[2]/*"),
    fails={_RULES["vectors"], _STRUCTURE},
)

_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/frame-in-grid-crs",
    "The model's referenceFrame is the image CRS in gridCRS.",
    _GRID_CRS,
    GML.attribute("//gml:ImageCRS", "gml:id", "focalPlane"),
    GML.attribute("(//sml:parameter/swe:Quantity)[1]", "referenceFrame", "#focalPlane"),
)


def _ports(image: str) -> Change:
    """Give the model an input in this frame, and an output in the grid's CRS."""

    def port(side: str, frame: str) -> str:
        axes = "".join(
            f'<swe:coordinate name="{axis}"><swe:Quantity><swe:uom code="unity"/></swe:Quantity></swe:coordinate>'
            for axis in ("first", "second")
        )
        return f"""<sml:{side}s><sml:{side.title()}List><sml:{side} name="position">
            <swe:Vector referenceFrame="{frame}">{axes}</swe:Vector>
            </sml:{side}></sml:{side.title()}List></sml:{side}s>"""

    def change(draft: Draft) -> None:
        ground = draft.gml.first(GRID).get("srsName", "")
        GML.before("//sml:parameters", port("input", image) + port("output", ground))(draft)

    return change


_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/input-in-grid-crs",
    "The model leads from the image CRS in gridCRS to the grid's srsName.",
    _GRID_CRS,
    _ports("#imageCrs0"),
)
_BY_SENSOR.fault(
    "dgiwg/by-sensor-model/input-in-other-frame",
    "The model's input is in the frame of another camera than gridCRS defines.",
    _GRID_CRS,
    _ports(f"{EXAMPLE}/other-camera"),
    warns={_RULES["sensor-model"], _STRUCTURE},
)


def _by_way_of_mercator(target: str | None) -> Change:
    """Two steps in place. The last ends in `target`, or else in the grid's CRS."""

    def change(draft: Draft) -> None:
        systems = ("#imageCrs0", f"{_EPSG}3857", target or draft.gml.first(GRID).get("srsName"))
        steps = "".join(
            f"""<gml:coordOperation><gml:Transformation gml:id="step{index}">
              <gml:identifier codeSpace="local">step {index}</gml:identifier><gml:scope>This image</gml:scope>
              <gml:operationVersion>1</gml:operationVersion>
              <gml:sourceCRS xlink:href="{start}"/><gml:targetCRS xlink:href="{end}"/>
              <gml:method xlink:href="{EXAMPLE}/method{index}.xml"/></gml:Transformation></gml:coordOperation>"""
            for index, (start, end) in enumerate(pairwise(systems))
        )
        draft.gml.replace(_OPERATION, _concatenated())
        GML.append("//gml:ConcatenatedOperation", steps)(draft)

    return change


_BY_OPERATION.fault(
    "dgiwg/by-transformation/steps-in-place",
    "Two steps lead from the image, by way of another CRS, to the one that the grid names.",
    _by_way_of_mercator(None),
    misleading=True,
)
_BY_OPERATION.fault(
    "dgiwg/by-transformation/last-step-to-other-crs",
    "The last of two steps leads to another CRS than the grid names.",
    _by_way_of_mercator(f"{_EPSG}3035"),
    fails={_RULES["transformation"], _STRUCTURE},
)
