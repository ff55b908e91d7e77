"""The marker codes of Table A.2, and the values that Rsiz can take."""

from enum import IntEnum

SOP_BYTES = 6


class Marker(IntEnum):
    """The code of a marker (Table A.2)."""

    SOC = 0xFF4F
    CAP = 0xFF50
    SIZ = 0xFF51
    COD = 0xFF52
    COC = 0xFF53
    TLM = 0xFF55
    PRF = 0xFF56
    PLM = 0xFF57
    PLT = 0xFF58
    CPF = 0xFF59
    QCD = 0xFF5C
    QCC = 0xFF5D
    RGN = 0xFF5E
    POC = 0xFF5F
    PPM = 0xFF60
    PPT = 0xFF61
    CRG = 0xFF63
    COM = 0xFF64
    SOT = 0xFF90
    SOP = 0xFF91
    EPH = 0xFF92
    SOD = 0xFF93
    EOC = 0xFFD9

    @property
    def code(self) -> bytes:
        return self.to_bytes(2)


# A.1.3: reserved markers that have no length and no parameters.
BARE_MARKERS = range(0xFF30, 0xFF40)

PART_2_MARKERS = {
    0xFF70: "DCO",
    0xFF71: "VMS",
    0xFF72: "DFS",
    0xFF73: "ADS",
    0xFF74: "MCT",
    0xFF75: "MCC",
    0xFF76: "NLT",
    0xFF77: "MCO",
    0xFF78: "CBD",
    0xFF79: "ATK",
    0xFF5A: "QPD",
    0xFF5B: "QPC",
}
_NAMES = {**PART_2_MARKERS, **{marker.value: marker.name for marker in Marker}}

UNRESTRICTED, PROFILE_0, PROFILE_1 = 0, 1, 2
PART_2_FLAG, HIGH_THROUGHPUT_FLAG = 0x8000, 0x4000

_PROFILES = (
    (range(1), "unrestricted"),
    (range(1, 2), "Profile-0"),
    (range(2, 3), "Profile-1"),
    (range(3, 7), "a digital cinema profile"),
    (range(7, 8), "the long-term storage profile"),
    (range(0x0100, 0x0400), "a broadcast profile"),
    (range(0x0400, 0x0A00), "an IMF profile"),
    (range(0x0FFF, 0x1000), "a profile named in a PRF segment"),
)


def marker_name(code: int) -> str:
    return _NAMES.get(code) or f"0x{code:04X}"


def extension_name(rsiz: int) -> str | None:
    """The other part of ISO 15444 that a decoder needs, if any."""
    if rsiz & HIGH_THROUGHPUT_FLAG:
        return "HTJ2K (ISO 15444-15)"
    return "Part 2 (ISO 15444-2)" if rsiz & PART_2_FLAG else None


def profile_name(rsiz: int) -> str | None:
    """None for a reserved value."""
    return extension_name(rsiz) or next((name for values, name in _PROFILES if rsiz in values), None)
