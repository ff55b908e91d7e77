"""The raster, against what the first part says of it: requirements 31 to 33."""

from gmljp2_generators.builders.message import GEOTIFF_ROLE
from gmljp2_generators.faults.boxes.editing import patched
from gmljp2_generators.faults.editing import swapped
from gmljp2_generators.faults.esm.editing import (
    DOCUMENT,
    EPSG,
    ORIGIN_AND_ENVELOPE,
    QUANTITY,
    Change,
    document_of,
    one_more,
    shifted,
)
from gmljp2_generators.faults.esm.families import SENT
from gmljp2_generators.faults.esm.messages.editing import AS_TIFF, PARAMETERS, rules, with_header
from gmljp2_generators.faults.esm.rules import COVERAGE, HEADER_ROWS, VERSION_2_ROWS
from gmljp2_generators.scenes.placement import RED_SEA_UTM


def _second_part(body: bytes) -> Change:
    return lambda draft: vars(draft.message.parts[1]).update(body=body)


SENT.fault(
    "esm/message/part-type-differs",
    "The second part is image/jp2, but gml:mimeType is image/jpx.",
    with_header(2, "Content-Type", "image/jp2"),
    fails=rules(31),
)
SENT.fault(
    "esm/message/part-type-absent",
    "The second part has no Content-Type.",
    with_header(2, "Content-Type", None),
    fails=rules(31),
)
SENT.fault(
    "esm/message/declared-as-geotiff",
    "Role and MIME types all say GeoTIFF, but the part is JPEG 2000.",
    AS_TIFF,
    DOCUMENT.attribute(PARAMETERS, "xlink:role", GEOTIFF_ROLE),
    fails={*rules(32), COVERAGE},
)
SENT.fault(
    "esm/message/part-is-text",
    "The second part is an error message.",
    _second_part(b"Internal server error"),
    fails={*rules(32), COVERAGE, "JP2-I.5.1", "DGIWG-C.1.1"},
)
SENT.fault(
    "esm/message/part-breaks-its-standard",
    "The second part's image header has an unknown compression type.",
    patched("ihdr", 11, "B", 6),
    fails={*rules(32), COVERAGE, "JP2-I.5.3.1", "DGIWG-C.1.4.1"},
)

_DISAGREE = {*rules(33), VERSION_2_ROWS}
SENT.fault(
    "esm/message/other-size",
    "The first part's limits give the rows first.",
    DOCUMENT.text("//gml:high", swapped),
    fails={*_DISAGREE, HEADER_ROWS},
)
SENT.fault(
    "esm/message/other-origin",
    "The first part's grid lies one post further down.",
    shifted(DOCUMENT, ORIGIN_AND_ENVELOPE, "0", "1"),
    fails=_DISAGREE,
)
SENT.fault(
    "esm/message/other-crs",
    "The first part is in the next UTM zone.",
    DOCUMENT.attribute("//*[@srsName]", "srsName", f"{EPSG}32638"),
    fails={*_DISAGREE, COVERAGE},
    site=RED_SEA_UTM,
)
SENT.fault(
    "esm/message/other-band-count",
    "The first part has two fields for one component.",
    document_of(surfaces=2),
    fails={*_DISAGREE, COVERAGE, HEADER_ROWS},
)
SENT.fault(
    "esm/message/other-unit",
    "The first part says millimetres, and the second centimetres.",
    DOCUMENT.attribute(f"{QUANTITY}/swe:uom", "code", "mm"),
    fails={*_DISAGREE, COVERAGE},
    encoding="int32-cm",
)
SENT.fault(
    "esm/message/fields-exchanged",
    "The first part lists two surfaces in the other order.",
    DOCUMENT.exchange("//swe:field"),
    fails={*_DISAGREE, COVERAGE},
    surfaces=2,
)
SENT.fault(
    "esm/message/exclusive-limits",
    "The first part's gml:high is the size, which only INSPIRE's tables excuse.",
    DOCUMENT.text("//gml:high", one_more),
    fails={*_DISAGREE, HEADER_ROWS},
)
SENT.fault(
    "esm/message/limits-absent",
    "The first part's grid has no limits.",
    DOCUMENT.remove("//gml:limits"),
    fails={*rules(18), VERSION_2_ROWS},
    unchecked={*rules(33), HEADER_ROWS},
)
SENT.fault(
    "esm/message/opacity-without-field",
    "The first part's range type leaves out the opacity channel.",
    DOCUMENT.remove("//swe:field[@name='opacity']"),
    opacity="channel",
)
SENT.fault(
    "esm/message/one-field-for-two-surfaces",
    "The first part describes one of two surfaces, whose opacity is a codestream of its own.",
    document_of(surfaces=1),
    fails={*_DISAGREE, COVERAGE, HEADER_ROWS},
    surfaces=2,
    opacity="codestream",
)
SENT.fault(
    "esm/message/part-type-octets",
    "The second part is application/octet-stream.",
    with_header(2, "Content-Type", "application/octet-stream"),
    fails={*rules(31), COVERAGE},
)
