"""The reference systems between which a grid's operation or sensor model leads. The grid is in EPSG:4326."""

from dataclasses import replace

import pytest

from gmljp2_generators.builders.grids import image_crs
from gmljp2_generators.faults.gml.editing import GML, GRID
from gmljp2_generators.faults.gml.families import ONE
from gmljp2_reference import validate
from gmljp2_reference.io.source import BytesSource

IMAGE, CAMERA, LOCAL = "#imageCrs0", "https://example.org/camera", "https://example.org/local"
FAILS, DOUBTFUL = ("fail", "operation-target-differs"), ("warn", "operation-target-differs")
GAP = ("warn", "steps-do-not-chain")
INPUT, OUTPUT = ("warn", "model-frame-not-grid-crs"), ("warn", "model-target-differs")
GRID_CRS = f"<gmlcovrgrid:gridCRS>{image_crs('0')}</gmlcovrgrid:gridCRS>"


def uri(name):
    return f"http://www.opengis.net/def/crs/EPSG/0/{name}" if isinstance(name, int) else name


def findings(kind, *edits):
    draft = ONE.render(replace(ONE.base, grid=kind))
    for edit in edits:
        edit(draft)
    files = draft.files()
    result = validate(BytesSource(files.data, files.name), "gmljp2")
    assert result.error is None
    return sorted((finding.status, finding.code) for finding in result["OGC-08-085-31"].findings)


def end(name, crs):
    if str(crs).startswith("<"):
        return f"<gml:{name}>{crs}</gml:{name}>"
    return f'<gml:{name} xlink:href="{uri(crs)}"/>' if crs else ""


def ends(source, target):
    return end("sourceCRS", source) + end("targetCRS", target)


def defined(identifier):
    return f"<gml:ProjectedCRS><gml:identifier>{uri(identifier)}</gml:identifier></gml:ProjectedCRS>"


def chain(*steps, own=(None, None)):
    """A step is its source and its target, or a link."""
    parts = "".join(
        f'<gml:coordOperation xlink:href="{step}"/>'
        if isinstance(step, str)
        else f'<gml:coordOperation><gml:Transformation gml:id="step{index}">{ends(*step)}'
        "</gml:Transformation></gml:coordOperation>"
        for index, step in enumerate(steps)
    )
    return GML.replace(
        "//gmlcovrgrid:transformation",
        f"<gmlcovrgrid:concatenatedOperation><gml:ConcatenatedOperation>{ends(*own)}{parts}"
        "</gml:ConcatenatedOperation></gmlcovrgrid:concatenatedOperation>",
    )


def target(crs):
    return GML.replace("//gml:targetCRS", end("targetCRS", crs))


OPERATIONS = {
    "chained": (chain((IMAGE, 25833), (25833, 4326)), []),
    "other spelling": (chain((IMAGE, 25833), ("urn:ogc:def:crs:EPSG::25833", 4326)), []),
    "ends with a height": (chain((IMAGE, 25833), (25833, 4979)), []),
    "ends elsewhere": (chain((IMAGE, 25833), (25833, 32633)), [FAILS]),
    "passes through the CRS": (chain((IMAGE, 4326), (4326, 32633)), [FAILS]),
    "ends without a code": (chain((IMAGE, 25833), (25833, LOCAL)), [DOUBTFUL]),
    "last step inverse": (chain((IMAGE, 25833), (4326, 25833)), []),
    "first step inverse": (chain((25833, IMAGE), (25833, 4326)), []),
    "gap": (chain((IMAGE, 25833), (32633, 4326)), [GAP]),
    "gap before an inverse": (chain((IMAGE, 25833), (4326, 32633)), [GAP]),
    "gap and other end": (chain((IMAGE, 25833), (32633, 3857)), [FAILS, GAP]),
    "gap and a start without a code": (chain((IMAGE, 25833), (LOCAL, 3857)), [DOUBTFUL, GAP]),
    "chained by link": (chain((IMAGE, LOCAL), (LOCAL, 4326)), []),
    "chained by identifier": (chain((IMAGE, defined(LOCAL)), (LOCAL, 4326)), []),
    "nameless definitions": (chain((IMAGE, defined("")), (defined(""), 4326)), [GAP]),
    "unknown step between": (chain((IMAGE, 25833), LOCAL, (32633, 4326)), []),
    "unknown step first": (chain(LOCAL, (25833, 32633)), [FAILS]),
    "unknown step last": (chain((IMAGE, 25833), LOCAL), []),
    "no target": (chain((IMAGE, 25833), (25833, None)), []),
    "no source": (chain((IMAGE, 25833), (None, 4326)), []),
    "linked step": (chain((4326, 25833), (25833, 4326), "#step0", own=(4326, None)), [FAILS]),
    "own ends fit": (chain((IMAGE, 25833), (25833, 4326), own=(IMAGE, 4326)), []),
    "own source differs": (chain((IMAGE, 25833), (25833, 4326), own=(CAMERA, 4326)), [GAP]),
    "own target differs": (chain((IMAGE, 25833), (25833, 4326), own=(IMAGE, 3857)), [FAILS]),
    "only the own target fits": (chain((IMAGE, 25833), (25833, 3857), own=(IMAGE, 4326)), [FAILS]),
    "target defined in place": (target(defined(3857)), [FAILS]),
    "target is CRS84": (target("urn:ogc:def:crs:OGC:1.3:CRS84"), []),
    "target is the image": (target(IMAGE), [DOUBTFUL]),
    "srsName without a code": (GML.attribute(GRID, "srsName", LOCAL), [DOUBTFUL]),
    "no srsName": (GML.attribute(GRID, "srsName", None), []),
}


@pytest.mark.parametrize(("edit", "expected"), OPERATIONS.values(), ids=OPERATIONS)
def test_operation_leads_to_the_grids_crs(edit, expected):
    assert findings("transformation", edit) == expected


def ports(inputs, outputs, grid_crs=GRID_CRS):
    """A port is the frame of a vector, or its own XML."""

    def side(name, frames):
        parts = (f if str(f).startswith("<") else f'<swe:Vector referenceFrame="{uri(f)}"/>' for f in frames)
        listed = "".join(f"<sml:{name}>{part}</sml:{name}>" for part in parts)
        return f"<sml:{name}s><sml:{name.title()}List>{listed}<sml:{name}/></sml:{name.title()}List></sml:{name}s>"

    edits = [GML.before("//sml:parameters", side("input", inputs) + side("output", outputs))]
    return [*edits, GML.before("//gmlcovrgrid:sensorModel", grid_crs)] if grid_crs else edits


def record(frame, kind="Vector"):
    return (
        f'<swe:DataRecord><swe:field><swe:{kind} referenceFrame="{uri(frame)}"/></swe:field></swe:DataRecord>'
    )


SECOND_MODEL = GML.before("//gmlcovrgrid:sensorInstance", f'<gmlcovrgrid:sensorModel xlink:href="{LOCAL}"/>')
MODELS = {
    "fits": (ports([IMAGE], [4326]), []),
    "by identifier": (ports(["image"], [4326]), []),
    "no frames": (ports([""], [""]), []),
    "other input": (ports([CAMERA], [4326]), [INPUT]),
    "other input, nested": (ports([record(CAMERA)], [4326]), [INPUT]),
    "no gridCRS": (ports([CAMERA], [4326], None), []),
    "linked gridCRS": (ports([CAMERA], [4326], f'<gmlcovrgrid:gridCRS xlink:href="{CAMERA}"/>'), []),
    "other linked gridCRS": (
        ports([CAMERA], [4326], f'<gmlcovrgrid:gridCRS xlink:href="{LOCAL}"/>'),
        [INPUT],
    ),
    "other output": (ports([IMAGE], [32633]), [OUTPUT]),
    "other output with a height": (ports([IMAGE], [4937]), [OUTPUT]),
    "other output, no gridCRS": (ports([IMAGE], [32633], None), [OUTPUT]),
    "output without a code": (ports([IMAGE], [LOCAL]), [OUTPUT]),
    "output with a height": (ports([IMAGE], [4979]), []),
    "further ports": (ports([4978, IMAGE], [32633, 4326]), []),
    "times and heights": (ports([record(LOCAL, "Time")], [record(5773, "Quantity")]), []),
    "ground to image": (ports([4979], [IMAGE]), []),
    "ground to another image": (ports([4326], [CAMERA]), [INPUT]),
    "platform in the grid's CRS": (ports([IMAGE, 4326], [32633]), [OUTPUT]),
    "a model elsewhere": ([*ports([CAMERA], [32633]), SECOND_MODEL], []),
    "no srsName": ([*ports([IMAGE], [32633]), GML.attribute(GRID, "srsName", None)], []),
}


@pytest.mark.parametrize(("edits", "expected"), MODELS.values(), ids=MODELS)
def test_sensor_model_fits_its_grid(edits, expected):
    assert findings("sensor-model", *edits) == expected
