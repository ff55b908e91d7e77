"""The failures that lie in a codestream, which no container can mend, and how to code the image again."""

from gmljp2_conformance.repair.request import BeyondRepair
from gmljp2_reference.results import FileResult, Status

_GDAL = "gdal_translate -of JP2OpenJPEG"
_LOSSLESS = (
    f"{_GDAL} -co REVERSIBLE=YES -co QUALITY=100, from the lossless original (OpenJPEG: no -I, -r or -q)"
)
_PROFILE_1 = f"{_GDAL} -co PROFILE=PROFILE_1 -co BLOCKXSIZE=1024 -co BLOCKYSIZE=1024 -co REVERSIBLE=YES -co QUALITY=100"
_SAMPLES = f"{_GDAL} -ot Byte or -ot UInt16, with -scale if need be, and without -co NBITS"

# By the start of a rule's ID, and of a finding's code. The first that fits counts.
_REMEDIES = (
    ("ESM-7.7-LOSSLESS", "", _LOSSLESS),
    ("ESM-7.7-PRECISION", "", f"{_GDAL} -ot Int16 -co NBITS=16 -co REVERSIBLE=YES -co QUALITY=100"),
    ("J2K-A.10", "", _PROFILE_1),
    ("DGIWG-B.2", "", _PROFILE_1),
    ("INSPIRE-OI-TABLE12", "rsiz-", _PROFILE_1),
    ("INSPIRE-OI-TG23", "codestream-count", f"{_GDAL}, once for each image"),
    ("INSPIRE-OI-TG25", "", _SAMPLES),
    ("INSPIRE-OI-TG26", "", f"{_GDAL}, which codes no region of interest (OpenJPEG: no -ROI)"),
    ("INSPIRE-OI-TG27", "", _SAMPLES),
    (
        "J2K-",
        "",
        f"{_GDAL} -co REVERSIBLE=YES -co QUALITY=100, from the original if the codestream is damaged",
    ),
)
_MOST_SHOWN = 5


def require_sound_coding(result: FileResult) -> None:
    found: dict[str, list[str]] = {}
    for rule in result.results:
        for finding in (one for one in rule.findings if one.status == Status.FAIL):
            fitting = (
                r
                for start, code, r in _REMEDIES
                if rule.id.startswith(start) and finding.code.startswith(code)
            )
            if remedy := next(fitting, None):
                found.setdefault(remedy, []).append(f"{rule.id}: {finding.message}")
    if found:
        lines = (line for remedy, some in found.items() for line in (*some[:_MOST_SHOWN], f"use {remedy}"))
        raise BeyondRepair("the image needs new coding, and repair never changes a codestream", *lines)
