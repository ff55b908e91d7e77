"""QCD, QCC and POC (A.6.4 to A.6.6)."""

from dataclasses import replace

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream import fields as at
from gmljp2_generators.faults.codestream.families import GREY, WITH_QCC
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding, Override, Volume

# The two lower resolutions, then the highest. Each progression takes seven bytes of POC.
_VOLUMES = (Volume(0, 0, 2, 2, 1, 1), Volume(2, 0, 2, 3, 1, 0))
_EXPOUNDED = GREY.where(coding=Coding(reversible=False))
_REORDERED = GREY.where(coding=Coding(layers=2, volumes=_VOLUMES))

for _name, _description, _change in (
    ("missing", "The main header has no QCD.", edit.removed(Marker.QCD)),
    ("no-steps", "QCD ends after Sqcd.", edit.cut_at(Marker.QCD, 1)),
    ("style-reserved", "The quantisation style is 3.", edit.in_byte(Marker.QCD, 0, lambda byte: byte | 3)),
    ("level-missing", "QCD has exponents for one decomposition level too few.", edit.cut_at(Marker.QCD, -3)),
    (
        "one-step-too-many",
        "QCD has a number of exponents that no decomposition gives.",
        edit.lengthened(Marker.QCD, 0x40),
    ),
):
    GREY.fault(f"jp2/qcd/{_name}", _description, _change, fails={"J2K-A.6.4"})
_EXPOUNDED.fault(
    "jp2/qcd/half-a-step",
    "QCD ends in the middle of a two-byte step size.",
    edit.cut_at(Marker.QCD, -1),
    fails={"J2K-A.6.4"},
)
_EXPOUNDED.fault(
    "jp2/qcd/derived-with-several-steps",
    "QCD is derived from one step size, but lists one for each sub-band.",
    edit.in_byte(Marker.QCD, 0, lambda byte: byte ^ 3),
    fails={"J2K-A.6.4"},
)
GREY.fault(
    "jp2/qcd/derived-exponent-negative",
    "The exponent is 0, so those derived from it are negative.",
    edit.patched(Marker.QCD, 1, "H", 0),
    fails={"J2K-A.6.4"},
    coding=Coding(reversible=False, quantisation="derived"),
)
GREY.fault(
    "jp2/qcd/spare-level",
    "QCD has exponents for one more level, as after dropping a resolution.",
    edit.lengthened(Marker.QCD, 0x48, 0x48, 0x50),
    warns={"J2K-A.6.4"},
)
GREY.fault(
    "jp2/qcd/reserved-bits",
    "A reserved bit beside an exponent is set.",
    edit.in_byte(Marker.QCD, 1, lambda byte: byte | 1),
    warns={"J2K-A.6.4"},
)
_EXPOUNDED.fault(
    "jp2/qcd/steps-for-reversible-wavelet",
    "COD says 5/3, and QCD has the step sizes of 9/7.",
    edit.patched(Marker.COD, at.WAVELET, "B", 1),
    warns={"J2K-A.6.4"},
    misleading=True,
)
GREY.fault(
    "jp2/qcd/no-steps-for-irreversible-wavelet",
    "COD says 9/7, and QCD has no step sizes.",
    edit.patched(Marker.COD, at.WAVELET, "B", 0),
    warns={"J2K-A.6.4"},
    misleading=True,
)

for _name, _description, _change in (
    ("short", "QCC ends after its component.", edit.cut_at(Marker.QCC, 1)),
    (
        "style-reserved",
        "A component's quantisation style is 3.",
        edit.in_byte(Marker.QCC, 1, lambda byte: byte | 3),
    ),
    ("level-missing", "QCC has exponents for one decomposition level too few.", edit.cut_at(Marker.QCC, -3)),
):
    WITH_QCC.fault(f"jp2/qcc/{_name}", _description, _change, fails={"J2K-A.6.5"})


@WITH_QCC.fault("jp2/qcc/component-absent", fails={"J2K-A.6.5"})
def qcc_component_absent(draft: Draft) -> None:
    """A further QCC names a component that does not exist."""
    draft.codestream.main.append(draft.codestream.first(Marker.QCC).copy())
    draft.codestream.main[-1].data[0] = 1


for _name, _description, _change in (
    ("length", "POC ends inside a progression.", edit.cut_at(Marker.POC, -1)),
    ("no-layers", "LYEpoc is 0.", edit.patched(Marker.POC, 2, "H", 0)),
    ("no-resolutions", "REpoc is not above RSpoc.", edit.patched(Marker.POC, 4, "B", 0)),
    ("resolutions-over-33", "REpoc is 34.", edit.patched(Marker.POC, 11, "B", 34)),
    ("no-components", "CEpoc is not above CSpoc.", edit.patched(Marker.POC, 1, "B", 1)),
    ("progression-reserved", "Ppoc is 5.", edit.patched(Marker.POC, 6, "B", 5)),
):
    _REORDERED.fault(f"jp2/poc/{_name}", _description, _change, fails={"J2K-A.6.6"})
_REORDERED.fault(
    "jp2/poc/packets-left-over",
    "No progression covers the highest resolution, whose packets are there.",
    edit.cut_at(Marker.POC, 7),
    fails={"J2K-A.6.6"},
    options={},
)
_REORDERED.fault(
    "jp2/poc/packets-left-out",
    "COD has a third layer, which no progression covers and no packet holds.",
    edit.patched(Marker.COD, at.LAYERS, "H", 3),
    warns={"J2K-A.6.6", "J2K-B.10"},
)


@GREY.fault(
    "jp2/poc/after-its-packets",
    warns={"J2K-A.6.6"},
    coding=Coding(layers=2, tile_parts=3, overrides=(Override(tile=0, volumes=_VOLUMES),)),
)
def poc_after_its_packets(draft: Draft) -> None:
    """A tile's second POC stands one tile-part after the packets that it orders."""
    stream = draft.codestream
    stream.parts.append(replace(stream.parts[2], index=3, data=bytearray()))
    stream.parts[2].header = [SegmentDraft(Marker.SOD)]
    for part in stream.parts:
        part.count = 4
