"""Loss, precision, units of 32-bit values, and voids."""

from dataclasses import replace
from typing import Any

from gmljp2_generators.builders import headers
from gmljp2_generators.builders.container import encode_stream
from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.builders.gml import nil_values
from gmljp2_generators.builders.metadata import text
from gmljp2_generators.faults.boxes.editing import shortened
from gmljp2_generators.faults.editing import DEEP
from gmljp2_generators.faults.esm.editing import FILE, QUANTITY, RECORD, Change
from gmljp2_generators.faults.esm.families import LONE, VERSION_1, WITH_DOCUMENT
from gmljp2_generators.faults.esm.rules import COVERAGE, FLOATS, MASK, NIL, SUBMETRIC
from gmljp2_generators.scenes.elevation import QUIET_NAN
from gmljp2_generators.scenes.scene import SceneStream
from gmljp2_reference.codestream.parameters import Component

_METRES = LONE.where(encoding="int16-m")
_FLOAT32 = LONE.where(encoding="float32")
_KEYED = _METRES.where(opacity="chroma-key")
_MASKED = _METRES.where(opacity="channel", options=DEEP)

_LOSSLESS, _PRECISION, _TECHNIQUE = "ESM-7.7-LOSSLESS", "ESM-7.7-PRECISION", "ESM-7.7.3"
_UOM, _CONSTRAINT, _NIL = (f"{QUANTITY}/{step}" for step in ("swe:uom", "swe:constraint", "/swe:nilValue"))
_DECLARED = '<swe:constraint xlink:href="#FLOAT_VALUE_SPACE"/>'


def _recoded(index: int = 0, **choices: Any) -> Change:
    def change(draft: EsmDraft) -> None:
        scene = replace(draft.scene, coding=replace(draft.scene.coding, **choices))
        draft.boxes.all("jp2c")[index].payload = encode_stream(scene, scene.streams[index])

    return change


_METRES.fault(
    "esm/loss/irreversible-wavelet",
    "The heights are coded with the 9/7 wavelet.",
    _recoded(reversible=False),
    fails={_LOSSLESS},
)
_METRES.fault(
    "esm/loss/last-passes-cut",
    "The wavelet is reversible, but every code-block lacks its last two passes.",
    _recoded(cut_passes=2),
    fails={_LOSSLESS},
)
_METRES.fault(
    "esm/loss/in-second-image",
    "Only the second codestream has passes cut off.",
    _recoded(1, cut_passes=4),
    fails={_LOSSLESS},
    images=2,
)
_FLOAT32.fault(
    "esm/loss/in-floats",
    "Floats lose their lowest bits with the last passes.",
    _recoded(cut_passes=3),
    fails={_LOSSLESS},
)
VERSION_1.fault(
    "esm/loss/in-version-one",
    "A version 1 file has passes cut off.",
    _recoded(cut_passes=2),
    fails={_LOSSLESS},
)
LONE.fault(
    "esm/loss/empty-last-pass-cut",
    "Every code-block lacks its last pass, which in such rough terrain has nothing to code.",
    _recoded(cut_passes=1, levels=0),
    encoding="uint16-m",
)
_METRES.fault(
    "esm/loss/hidden-by-damage",
    "The codestream lacks its last packets, so nothing tells whether it was lossless.",
    shortened("jp2c", 20),
    fails={"J2K-A.4.2", "J2K-A.4.4", COVERAGE},
    unchecked={_LOSSLESS},
)


def _with_precision(bits: int) -> Change:
    def change(draft: EsmDraft) -> None:
        (stream,), component = draft.scene.streams, Component(bits, signed=True)
        narrowed = SceneStream((replace(stream.bands[0], component=component),), stream.placement)
        draft.boxes.first("jp2c").payload = encode_stream(draft.scene, narrowed)
        draft.boxes.first("ihdr").patch(10, "B", headers.depth_byte(component))
        draft.gml.set_text("//swe:interval", f"{component.lowest} {component.highest}")

    return change


_METRES.fault(
    "esm/precision/fourteen-bits", "The heights have 14 bits.", _with_precision(14), fails={_PRECISION}
)
_METRES.fault(
    "esm/precision/twenty-four-bits", "The heights have 24 bits.", _with_precision(24), fails={_PRECISION}
)

_IN_METRES = FILE.attribute(_UOM, "code", "m")
LONE.fault(
    "esm/long-integers/signed-in-metres",
    "Signed 32-bit integers are in metres.",
    _IN_METRES,
    fails={SUBMETRIC},
    encoding="int32-cm",
)
LONE.fault(
    "esm/long-integers/unsigned-in-metres",
    "Unsigned 32-bit integers are in metres.",
    _IN_METRES,
    fails={SUBMETRIC},
    warns={FLOATS},
    encoding="uint32-cm",
)

_FLOAT32.fault(
    "esm/floats/undeclared",
    "Floats lack their constraint, and so read as 32-bit integers in metres.",
    FILE.remove(_CONSTRAINT),
    fails={SUBMETRIC, FLOATS},
    options=DEEP,
)
_FLOAT32.fault(
    "esm/floats/declared-as-centimetres",
    "Floats lack their constraint and claim centimetres, which only the samples belie.",
    FILE.remove(_CONSTRAINT),
    FILE.attribute(_UOM, "code", "cm"),
    fails={FLOATS},
    options=DEEP,
)
_FLOAT32.fault(
    "esm/floats/reference-misspelt",
    "The constraint refers to #FloatValueSpace.",
    FILE.attribute(_CONSTRAINT, "xlink:href", "#FloatValueSpace"),
    fails={FLOATS, "OGC-08-085-13"},
)
_FLOAT32.fault(
    "esm/floats/in-centimetres",
    "Declared floats are in centimetres.",
    FILE.attribute(_UOM, "code", "cm"),
    fails={FLOATS},
)
_METRES.fault(
    "esm/floats/declared-on-sixteen-bits",
    "16-bit samples are declared to be floats.",
    FILE.replace(_CONSTRAINT, _DECLARED),
    fails={FLOATS},
)
LONE.fault(
    "esm/floats/declared-on-signed-samples",
    "Signed 32-bit samples are declared to be floats.",
    FILE.replace(_CONSTRAINT, _DECLARED),
    _IN_METRES,
    fails={FLOATS},
    encoding="int32-cm",
)

_FORMAT = ".//gmd:resourceFormat"
_METRES.fault(
    "esm/decompression/absent",
    "The metadata has no resource format.",
    RECORD.remove(_FORMAT),
    fails={_TECHNIQUE},
)
_METRES.fault(
    "esm/decompression/jpeg",
    "The decompression technique is JPEG.",
    RECORD.text(f"{_FORMAT}//gmd:fileDecompressionTechnique/*", "JPEG"),
    fails={_TECHNIQUE},
)
_METRES.fault(
    "esm/decompression/in-a-sentence",
    "The decompression technique is a phrase that names JPEG 2000.",
    RECORD.text(f"{_FORMAT}//gmd:fileDecompressionTechnique/*", "Lossless JPEG 2000"),
)
_METRES.fault(
    "esm/decompression/in-distribution-format",
    "Only the distribution format names JPEG2000.",
    RECORD.remove(_FORMAT),
    RECORD.append(".//gmd:distributionFormat/*", text("fileDecompressionTechnique", "JPEG2000")),
    warns={_TECHNIQUE},
)


def _declare_nil(draft: EsmDraft) -> None:
    """In whichever range type the delivery has."""
    document = draft.coverage if draft.scene.version == "1.0" else draft.gml
    document.insert_before(_UOM, nil_values("-32768"))


_METRES.fault(
    "esm/voids/nil-value-without-mask",
    "A nil value is declared, with neither a chroma key nor opacity.",
    _declare_nil,
    fails={MASK},
    warns={NIL},
)
WITH_DOCUMENT.fault(
    "esm/voids/nil-value-in-document-only",
    "The coverage document has a nil value, but its version 1 file has no mask.",
    _declare_nil,
    fails={MASK},
    version="1.0",
    encoding="int16-m",
)

_NO_NIL = FILE.remove(f"{QUANTITY}/swe:nilValues")
_KEYED.fault(
    "esm/voids/chroma-key-without-nil-value",
    "A chroma key marks voids, but the range type has no nil value.",
    _NO_NIL,
    fails={NIL},
)
_MASKED.fault(
    "esm/voids/opacity-without-nil-value",
    "Opacity marks voids, but the range type has no nil value.",
    _NO_NIL,
    fails={NIL},
)
_MASKED.fault(
    "esm/voids/opacity-codestream-without-nil-value",
    "An opacity codestream marks voids, but there is no nil value.",
    _NO_NIL,
    fails={NIL},
    opacity="codestream",
)
_KEYED.fault(
    "esm/voids/key-unlike-nil-value",
    "The chroma key is -32768, but the nil value is -32767.",
    FILE.text(_NIL, "-32767"),
    fails={MASK, NIL},
)
_FLOAT32.fault(
    "esm/voids/key-unlike-float-nil-value",
    "The chroma key is NaN, but the nil value is -9999.",
    FILE.text(_NIL, "-9999"),
    fails={MASK, NIL},
    opacity="chroma-key",
)
_FLOAT32.fault(
    "esm/voids/nil-value-as-bits",
    "A float's nil value is written as the integer that holds its bits.",
    FILE.text(_NIL, str(QUIET_NAN)),
    RECORD.text(".//gco:Record", str(QUIET_NAN)),
    opacity="chroma-key",
)
_KEYED.fault(
    "esm/voids/nil-value-as-word",
    "The nil value is the word void.",
    FILE.text(_NIL, "void"),
    fails={NIL, "OGC-08-085-10"},
    unchecked={MASK},
)
_KEYED.fault(
    "esm/voids/nil-value-nested-flat",
    "swe:nilValue stands right under swe:nilValues.",
    FILE.replace(f"{QUANTITY}//swe:NilValues", '<swe:nilValue reason="missing">-32768</swe:nilValue>'),
    fails={NIL, "OGC-08-085-10", "OGC-08-085-XSD"},
)
_KEYED.fault(
    "esm/voids/nil-values-elsewhere",
    "swe:nilValues refers to a remote document.",
    FILE.replace(f"{QUANTITY}/swe:nilValues", '<swe:nilValues xlink:href="http://example.org/nil.xml#dem"/>'),
    unchecked={NIL, "OGC-08-085-10"},
    misleading=True,
)
_KEYED.fault(
    "esm/voids/second-nil-value-out-of-range",
    "Beside the void value stands a nil value that no sample can have.",
    FILE.append(
        f"{QUANTITY}//swe:NilValues",
        '<swe:nilValue reason="http://www.opengis.net/def/nil/OGC/0/withheld">-99999</swe:nilValue>',
    ),
    fails={"OGC-08-085-10"},
)
_KEYED.fault(
    "esm/voids/absent-from-metadata",
    "The metadata does not declare the void value.",
    RECORD.remove("gmd:contentInfo"),
    warns={NIL},
)
_KEYED.fault(
    "esm/voids/in-supplemental-information",
    "The metadata declares the void value in a sentence.",
    RECORD.remove("gmd:contentInfo"),
    RECORD.append("gmd:identificationInfo/*", text("supplementalInformation", "Void value: -32768.")),
)


def _with_sample(band: int, posts: tuple[int, int] | slice, value: int) -> Change:
    """The first post is terrain, and the last is a void."""

    def change(draft: EsmDraft) -> None:
        stream = draft.scene.streams[0]
        bands = list(stream.bands)
        bands[band] = replace(bands[band], samples=bands[band].samples.copy())
        bands[band].samples[posts] = value
        draft.boxes.first("jp2c").payload = encode_stream(
            draft.scene, SceneStream(tuple(bands), stream.placement)
        )

    return change


_FIRST, _LAST = (0, 0), (-1, -1)
_MASKED.fault(
    "esm/voids/nil-sample-opaque",
    "One post holds the nil value, but is opaque.",
    _with_sample(0, _FIRST, -32768),
    fails={MASK},
)
_MASKED.fault(
    "esm/voids/height-transparent",
    "One transparent post holds a height.",
    _with_sample(0, _LAST, 12),
    fails={MASK},
)
_MASKED.fault(
    "esm/voids/in-one-surface-only",
    "One post is void in the second of two surfaces alone.",
    _with_sample(1, _FIRST, -32768),
    warns={MASK},
    misleading=True,
    surfaces=2,
)
_FLOAT32.fault(
    "esm/voids/nan-undeclared",
    "One float is NaN, and nothing marks voids.",
    _with_sample(0, _FIRST, QUIET_NAN),
    fails={MASK},
    options=DEEP,
)

_FLOAT32.fault(
    "esm/floats/coast-declared-as-centimetres",
    "All but the first row is sea at zero; the floats of that row lack their constraint and claim centimetres.",
    _with_sample(0, slice(1, None), 0),
    FILE.remove(_CONSTRAINT),
    FILE.attribute(_UOM, "code", "cm"),
    fails={FLOATS},
    options=DEEP,
    width=24,
)

_MASKED.fault(
    "esm/voids/nil-value-out-of-range",
    "The nil value of 16-bit samples is -99999.",
    FILE.text(_NIL, "-99999"),
    fails={NIL, MASK, "OGC-08-085-10"},
)

for _encoding in ("int8-m", "uint8-m", "int32-mm", "uint32-mm"):
    LONE.fault(
        f"esm/loss/in-{_encoding}",
        f"Heights stored as {_encoding} lose their lowest bits with the last passes.",
        _recoded(cut_passes=4),
        fails={_LOSSLESS},
        encoding=_encoding,
        width=24,
        height=16,
    )
