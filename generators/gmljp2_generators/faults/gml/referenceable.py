"""The content of the four referenceable grids."""

from decimal import Decimal

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.grids import image_crs
from gmljp2_generators.faults.declaring import Change, declarer, together
from gmljp2_generators.faults.gml.editing import (
    COVERAGE,
    EXAMPLE,
    GRID,
    ONE,
    first_only,
    gml,
    srs_names,
    swapped,
)
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM, GridKind, Site

_STRUCTURE, _XSD = "OGC-08-085-31", "OGC-08-085-XSD"
_RULES: dict[GridKind, str] = {
    "sensor-model": "DGIWG-D.2.3.1.2",
    "transformation": "DGIWG-D.2.3.1.3",
    "vectors": "DGIWG-D.2.3.1.4",
    "array": "DGIWG-D.2.3.1.5",
}
_LISTS = {"DGIWG-A.3.1.4", "OGC-08-085-1"}
_SMALL = {**ONE, "width": 24, "height": 16}

for _kind, _rule in _RULES.items():
    _case, _id = declarer(DGIWG, grid=_kind, **_SMALL), f"dgiwg/by-{_kind}"
    _case(
        f"{_id}/no-srs-name",
        "The grid names no CRS.",
        gml.attribute(GRID, "srsName", None),
        fails={_rule, "DGIWG-A.3.1.2", "OGC-08-085-32"},
    )
    _case(
        f"{_id}/one-axis-label",
        "Only one axis has a name.",
        gml.text("//gml:axisLabels", "x"),
        fails={_rule, _STRUCTURE},
    )
    _case(
        f"{_id}/one-coordinate-in-low",
        "gml:low has a single coordinate.",
        gml.text("//gml:low", "0"),
        fails=_LISTS,
    )
    _case(
        f"{_id}/limits-swapped",
        "gml:high gives rows before columns.",
        gml.text("//gml:high", swapped),
        fails={_rule, "DGIWG-A.3.1.6", "OGC-08-085-2", *([_STRUCTURE] if _kind == "vectors" else [])},
    )

_rule = _RULES["sensor-model"]
_sensor = declarer(DGIWG, grid="sensor-model", **_SMALL)
_sensor(
    "dgiwg/by-sensor-model/no-model",
    "The grid has an instance, but no model.",
    gml.removed("//gmlcovrgrid:sensorModel"),
    fails={_rule, _STRUCTURE, _XSD},
)
_sensor(
    "dgiwg/by-sensor-model/empty-model",
    "sensorModel has no content and no link.",
    gml.removed("//gmlcovrgrid:sensorModel/*"),
    fails={_rule, _STRUCTURE},
)
_sensor(
    "dgiwg/by-sensor-model/linked-model",
    "The model is elsewhere, behind a link.",
    gml.replaced("//gmlcovrgrid:sensorModel", f'<gmlcovrgrid:sensorModel xlink:href="{EXAMPLE}/rpc.xml"/>'),
)
_sensor(
    "dgiwg/by-sensor-model/windows-path",
    "The model's link is a path on its author's disk, as in the profile's example.",
    gml.replaced("//gmlcovrgrid:sensorModel", r'<gmlcovrgrid:sensorModel xlink:href="D:\Models\rpc.xml"/>'),
    fails={"OGC-08-085-24", "OGC-08-085-27"},
)
_sensor(
    "dgiwg/by-sensor-model/frame-not-in-grid-crs",
    "The model's referenceFrame is none of the systems in gridCRS.",
    together(
        gml.before(
            "//gmlcovrgrid:sensorModel", f"<gmlcovrgrid:gridCRS>{image_crs('0')}</gmlcovrgrid:gridCRS>"
        ),
        gml.attribute("(//sml:parameter/swe:Quantity)[1]", "referenceFrame", "#focalPlane"),
    ),
    fails={_rule},
)
_sensor(
    "dgiwg/by-sensor-model/unknown-crs",
    "The grid and its envelope name a code that EPSG lacks.",
    srs_names("http://www.opengis.net/def/crs/EPSG/0/99999"),
    fails={"DGIWG-A.3.1.2", "DGIWG-D.2.4"},
)
_sensor(
    "dgiwg/by-sensor-model/in-rectified-coverage",
    "A rectified coverage has a referenceable grid.",
    gml.renamed(COVERAGE, "gmljp2:GMLJP2RectifiedGridCoverage"),
    fails={"OGC-08-085-1"},
)
declarer(DGIWG, grid="rectified", **_SMALL)(
    "dgiwg/coverage/referenceable-with-rectified-grid",
    "A referenceable coverage has a rectified grid.",
    gml.renamed(COVERAGE, "gmljp2:GMLJP2ReferenceableGridCoverage"),
    fails={_STRUCTURE},
)
declarer(DGIWG, grid="sensor-model", site=ALPS, **_SMALL)(
    "dgiwg/by-sensor-model/envelope-longitude-first",
    "The envelope is longitude first, as in the profile's example.",
    gml.text("//gml:lowerCorner | //gml:upperCorner", swapped),
    fails={"DGIWG-A.3.1.5", "DGIWG-D.2.2.1.4", "DGIWG-E.2.2", "OGC-08-085-3"},
)


def _concatenated(*steps: str) -> str:
    links = "".join(f'<gml:coordOperation xlink:href="{EXAMPLE}/{step}.xml"/>' for step in steps)
    return f"""<gmlcovrgrid:concatenatedOperation><gml:ConcatenatedOperation gml:id="chain">
        <gml:identifier codeSpace="local">chain</gml:identifier><gml:scope>This image</gml:scope>{links}
        </gml:ConcatenatedOperation></gmlcovrgrid:concatenatedOperation>"""


_rule, _OPERATION = _RULES["transformation"], "//gmlcovrgrid:transformation"
_operation = declarer(DGIWG, grid="transformation", **_SMALL)
_operation(
    "dgiwg/by-transformation/no-operation",
    "The grid has no operation.",
    gml.removed(_OPERATION),
    fails={_rule, _STRUCTURE, _XSD},
)
_operation(
    "dgiwg/by-transformation/empty-operation",
    "The transformation has no content and no link.",
    gml.removed(f"{_OPERATION}/*"),
    fails={_rule, _STRUCTURE},
)
_operation(
    "dgiwg/by-transformation/concatenated",
    "Two operations follow each other.",
    gml.replaced(_OPERATION, _concatenated("lens", "ground")),
    misleading=True,
)
_operation(
    "dgiwg/by-transformation/chain-of-one",
    "A concatenated operation has one step.",
    gml.replaced(_OPERATION, _concatenated("ground")),
    fails={_rule, _STRUCTURE, _XSD},
)
_operation(
    "dgiwg/by-transformation/other-target",
    "The operation leads to another CRS than the grid names.",
    gml.attribute("//gml:targetCRS", "xlink:href", "http://www.opengis.net/def/crs/EPSG/0/3857"),
    fails={_rule, _STRUCTURE},
)
_operation(
    "dgiwg/by-transformation/second-image-crs",
    "gridCRS has a second ImageCRS.",
    gml.appended("//gmlcovrgrid:gridCRS", image_crs("again")),
    warns={_rule, "OGC-08-085-32"},
)

_rule, _AXIS = _RULES["vectors"], "(//gmlcovrgrid:GeneralGridAxis)[1]/gmlcovrgrid"
_vectors = declarer(DGIWG, grid="vectors", **_SMALL)
_vectors(
    "dgiwg/by-vectors/no-origin",
    "The grid has no origin.",
    gml.removed("//gmlcovrgrid:origin"),
    fails={_rule, _STRUCTURE, _XSD},
)
_vectors(
    "dgiwg/by-vectors/axis-not-spanned",
    "No vector spans the rows.",
    gml.removed("//gmlcovrgrid:generalGridAxis[2]"),
    fails={_rule, _STRUCTURE},
)
_vectors(
    "dgiwg/by-vectors/unknown-axis",
    "A vector spans an axis that the grid lacks.",
    gml.text(f"{_AXIS}:gridAxesSpanned", "x z"),
    fails={_rule, _STRUCTURE},
)
_vectors(
    "dgiwg/by-vectors/coefficient-missing",
    "There is one coefficient too few.",
    gml.text(f"{_AXIS}:coefficients", lambda text: text.partition(" ")[2]),
    fails={_rule, _STRUCTURE},
)
_vectors(
    "dgiwg/by-vectors/coefficients-with-commas",
    "The coefficients have decimal commas.",
    gml.text(f"{_AXIS}:coefficients", lambda text: text.replace(".", ",")),
    fails={_rule, _STRUCTURE, _XSD},
)
_vectors(
    "dgiwg/by-vectors/no-sequence-rule",
    "An axis has no sequence rule.",
    gml.removed(f"{_AXIS}:sequenceRule"),
    fails={_rule, _STRUCTURE, _XSD},
)
_vectors(
    "dgiwg/by-vectors/one-coordinate-in-origin",
    "The origin has a single coordinate.",
    gml.text("//gml:pos", first_only),
    fails=_LISTS,
)
_vectors(
    "dgiwg/by-vectors/one-coordinate-in-vector",
    "An offset vector has a single coordinate.",
    gml.text(f"{_AXIS}:offsetVector", first_only),
    fails=_LISTS,
)
declarer(DGIWG, grid="vectors", site=RED_SEA_UTM, **_SMALL)(
    "dgiwg/by-vectors/envelope-in-pixels",
    "The grid points lie outside the envelope, which is in pixels.",
    together(gml.text("//gml:lowerCorner", "0 0"), gml.text("//gml:upperCorner", "23 15")),
    fails={_rule},
)

_rule = _RULES["array"]
_array = declarer(DGIWG, grid="array", **_SMALL)
_array(
    "dgiwg/by-array/no-positions",
    "The grid lists no positions.",
    gml.removed("//gml:posList"),
    fails={_rule, _STRUCTURE, _XSD},
)
_array(
    "dgiwg/by-array/position-missing",
    "The last position is missing.",
    gml.text("//gml:posList", lambda text: text.rsplit(None, 2)[0]),
    fails={_rule, _STRUCTURE},
)
_array(
    "dgiwg/by-array/one-coordinate",
    "The list has a single number.",
    gml.text("//gml:posList", first_only),
    fails={_rule, _STRUCTURE, *_LISTS},
)
_array(
    "dgiwg/by-array/no-sequence-rule",
    "The order of the positions is not stated.",
    gml.removed("//gmlcovrgrid:sequenceRule"),
    fails={_rule, _STRUCTURE, _XSD},
)


@DGIWG.fault("dgiwg/by-array/single-positions", grid="array", **_SMALL)
def single_positions(draft: Draft) -> None:
    """Each position is a gml:pos of its own."""
    numbers = (draft.gml.first("//gml:posList").text or "").split()
    pairs = zip(numbers[::2], numbers[1::2], strict=True)
    draft.gml.replace("//gml:posList", "".join(f"<gml:pos>{a} {b}</gml:pos>" for a, b in pairs))


@DGIWG.fault("dgiwg/by-array/with-heights", grid="array", **_SMALL)
def with_heights(draft: Draft) -> None:
    """Each position has a height, which only the compound CRS shows."""
    positions = draft.gml.first("//gml:posList")
    numbers = (positions.text or "").split()
    positions.text = " ".join(f"{a} {b} 120" for a, b in zip(numbers[::2], numbers[1::2], strict=True))
    positions.attrib.pop("srsDimension", None)
    epsg = "http://www.opengis.net/def/crs/EPSG/0/"
    compound = f"http://www.opengis.net/def/crs-compound?1={epsg}{draft.scene.site.epsg}&2={epsg}5773"
    draft.gml.set_attribute(GRID, "srsName", compound)


_ACROSS_180 = Site(4326, "179.9905", "-16.7995", "0.001", "0.001")


def _corner(name: str, axis: int, shift: str) -> Change:
    def moved(text: str) -> str:
        numbers = [Decimal(number) for number in text.split()]
        numbers[axis] += Decimal(shift)
        return " ".join(map(str, numbers))

    return gml.text(f"//gml:{name}Corner", moved)


_enveloped = declarer(DGIWG, grid="array", rotation=0, envelope="centres", site=_ACROSS_180, **_SMALL)
_enveloped(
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
    _enveloped(
        f"dgiwg/by-array/envelope-short-in-the-{_side}",
        f"The envelope leaves out one line of grid points in the {_side}.",
        _change,
        fails={_rule},
    )
_array(
    "dgiwg/by-array/no-envelope",
    "The coverage has no gml:boundedBy.",
    gml.removed(f"{COVERAGE}/gml:boundedBy"),
    fails={"DGIWG-D.2.4"},
)


@DGIWG.fault("dgiwg/by-array/linked-position", misleading=True, grid="array", **_SMALL)
def linked_position(draft: Draft) -> None:
    """Each position stands alone, and the last one is behind a link."""
    single_positions(draft)
    draft.gml.replace("//gml:pos[last()]", f'<gml:pointProperty xlink:href="{EXAMPLE}/points.xml#last"/>')


_vectors(
    "dgiwg/by-vectors/empty-axis",
    "A generalGridAxis has no content and no link.",
    gml.removed("//gmlcovrgrid:generalGridAxis[2]/*"),
    fails={_RULES["vectors"], _STRUCTURE},
)
_sensor(
    "dgiwg/by-sensor-model/frame-in-grid-crs",
    "The model's referenceFrame is the image CRS in gridCRS.",
    together(
        gml.before(
            "//gmlcovrgrid:sensorModel", f"<gmlcovrgrid:gridCRS>{image_crs('0')}</gmlcovrgrid:gridCRS>"
        ),
        gml.attribute("//gml:ImageCRS", "gml:id", "focalPlane"),
        gml.attribute("(//sml:parameter/swe:Quantity)[1]", "referenceFrame", "#focalPlane"),
    ),
)
