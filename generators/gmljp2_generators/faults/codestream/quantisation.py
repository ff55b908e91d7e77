"""QCD, QCC and POC (A.6.4 to A.6.6)."""

from dataclasses import replace

from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft
from gmljp2_generators.faults.codestream import declaring as at
from gmljp2_generators.faults.codestream.declaring import (
    WITH_QCC,
    codestream_fault,
    field_fault,
)
from gmljp2_reference.codestream.markers import (
    Marker,
)
from gmljp2_reference.codestream.parameters import Coding, Override, Volume

_EXPOUNDED = Coding(reversible=False)
_DERIVED = Coding(reversible=False, quantisation="derived")
# The two lower resolutions, then the highest. Each progression takes seven bytes of POC.
_VOLUMES = (Volume(0, 0, 2, 2, 1, 1), Volume(2, 0, 2, 3, 1, 0))
_REORDERED = Coding(layers=2, volumes=_VOLUMES)
_REORDERED_IN_TILE = Coding(layers=2, tile_parts=3, overrides=(Override(tile=0, volumes=_VOLUMES),))


@codestream_fault("jp2/qcd/missing", fails={"J2K-A.6.4"})
def qcd_missing(stream: CodestreamDraft) -> None:
    """The main header has no QCD."""
    stream.remove(stream.first(Marker.QCD))


@codestream_fault("jp2/qcd/no-steps", fails={"J2K-A.6.4"})
def qcd_no_steps(stream: CodestreamDraft) -> None:
    """QCD ends after Sqcd."""
    del stream.first(Marker.QCD).data[1:]


@codestream_fault("jp2/qcd/style-reserved", fails={"J2K-A.6.4"})
def qcd_style_reserved(stream: CodestreamDraft) -> None:
    """The quantisation style is 3."""
    stream.first(Marker.QCD).data[0] |= 3


@codestream_fault("jp2/qcd/level-missing", fails={"J2K-A.6.4"})
def qcd_level_missing(stream: CodestreamDraft) -> None:
    """QCD has exponents for one decomposition level too few."""
    del stream.first(Marker.QCD).data[-3:]


@codestream_fault("jp2/qcd/one-step-too-many", fails={"J2K-A.6.4"})
def qcd_one_step_too_many(stream: CodestreamDraft) -> None:
    """QCD has a number of exponents that no decomposition gives."""
    stream.first(Marker.QCD).data.append(0x40)


@codestream_fault("jp2/qcd/half-a-step", _EXPOUNDED, fails={"J2K-A.6.4"})
def qcd_half_a_step(stream: CodestreamDraft) -> None:
    """QCD ends in the middle of a two-byte step size."""
    stream.first(Marker.QCD).data.pop()


@codestream_fault("jp2/qcd/derived-with-several-steps", _EXPOUNDED, fails={"J2K-A.6.4"})
def qcd_derived_with_several_steps(stream: CodestreamDraft) -> None:
    """QCD is derived from one step size, but lists one for each sub-band."""
    stream.first(Marker.QCD).data[0] ^= 3


field_fault(
    "jp2/qcd/derived-exponent-negative",
    "The exponent is 0, so those derived from it are negative.",
    (Marker.QCD, 1, "H"),
    0,
    coding=_DERIVED,
    fails={"J2K-A.6.4"},
)


@codestream_fault("jp2/qcd/spare-level", warns={"J2K-A.6.4"})
def qcd_spare_level(stream: CodestreamDraft) -> None:
    """QCD has exponents for one more level, as after dropping a resolution."""
    stream.first(Marker.QCD).data.extend((0x48, 0x48, 0x50))


@codestream_fault("jp2/qcd/reserved-bits", warns={"J2K-A.6.4"})
def qcd_reserved_bits(stream: CodestreamDraft) -> None:
    """A reserved bit beside an exponent is set."""
    stream.first(Marker.QCD).data[1] |= 1


field_fault(
    "jp2/qcd/steps-for-reversible-wavelet",
    "COD says 5/3, and QCD has the step sizes of 9/7.",
    (Marker.COD, at.WAVELET, "B"),
    1,
    coding=_EXPOUNDED,
    warns={"J2K-A.6.4"},
    misleading=True,
)
field_fault(
    "jp2/qcd/no-steps-for-irreversible-wavelet",
    "COD says 9/7, and QCD has no step sizes.",
    (Marker.COD, at.WAVELET, "B"),
    0,
    warns={"J2K-A.6.4"},
    misleading=True,
)


@codestream_fault("jp2/qcc/short", WITH_QCC, fails={"J2K-A.6.5"})
def qcc_short(stream: CodestreamDraft) -> None:
    """QCC ends after its component."""
    del stream.first(Marker.QCC).data[1:]


@codestream_fault("jp2/qcc/style-reserved", WITH_QCC, fails={"J2K-A.6.5"})
def qcc_style_reserved(stream: CodestreamDraft) -> None:
    """A component's quantisation style is 3."""
    stream.first(Marker.QCC).data[1] |= 3


@codestream_fault("jp2/qcc/level-missing", WITH_QCC, fails={"J2K-A.6.5"})
def qcc_level_missing(stream: CodestreamDraft) -> None:
    """QCC has exponents for one decomposition level too few."""
    del stream.first(Marker.QCC).data[-3:]


@codestream_fault("jp2/qcc/component-absent", WITH_QCC, fails={"J2K-A.6.5"})
def qcc_component_absent(stream: CodestreamDraft) -> None:
    """A further QCC names a component that does not exist."""
    stream.main.append(stream.first(Marker.QCC).copy())
    stream.main[-1].data[0] = 1


@codestream_fault("jp2/poc/length", _REORDERED, fails={"J2K-A.6.6"})
def poc_length(stream: CodestreamDraft) -> None:
    """POC ends inside a progression."""
    stream.first(Marker.POC).data.pop()


field_fault(
    "jp2/poc/no-layers", "LYEpoc is 0.", (Marker.POC, 2, "H"), 0, coding=_REORDERED, fails={"J2K-A.6.6"}
)
field_fault(
    "jp2/poc/no-resolutions",
    "REpoc is not above RSpoc.",
    (Marker.POC, 4, "B"),
    0,
    coding=_REORDERED,
    fails={"J2K-A.6.6"},
)
field_fault(
    "jp2/poc/resolutions-over-33",
    "REpoc is 34.",
    (Marker.POC, 11, "B"),
    34,
    coding=_REORDERED,
    fails={"J2K-A.6.6"},
)
field_fault(
    "jp2/poc/no-components",
    "CEpoc is not above CSpoc.",
    (Marker.POC, 1, "B"),
    1,
    coding=_REORDERED,
    fails={"J2K-A.6.6"},
)
field_fault(
    "jp2/poc/progression-reserved",
    "Ppoc is 5.",
    (Marker.POC, 6, "B"),
    5,
    coding=_REORDERED,
    fails={"J2K-A.6.6"},
)


@codestream_fault("jp2/poc/packets-left-over", _REORDERED, fails={"J2K-A.6.6"}, deep=False)
def poc_packets_left_over(stream: CodestreamDraft) -> None:
    """No progression covers the highest resolution, whose packets are there."""
    del stream.first(Marker.POC).data[7:]


@codestream_fault("jp2/poc/packets-left-out", _REORDERED, warns={"J2K-A.6.6", "J2K-B.10"})
def poc_packets_left_out(stream: CodestreamDraft) -> None:
    """COD has a third layer, which no progression covers and no packet holds."""
    stream.first(Marker.COD).patch(at.LAYERS, "H", 3)


@codestream_fault("jp2/poc/after-its-packets", _REORDERED_IN_TILE, warns={"J2K-A.6.6"})
def poc_after_its_packets(stream: CodestreamDraft) -> None:
    """A tile's second POC stands one tile-part after the packets that it orders."""
    stream.parts.append(replace(stream.parts[2], index=3, data=bytearray()))
    stream.parts[2].header = [SegmentDraft(Marker.SOD)]
    for part in stream.parts:
        part.count = 4
