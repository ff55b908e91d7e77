"""What `repair` can do, for `validate` to offer without loading it."""

import json
import shlex
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from gmljp2_conformance.batch.work import FileOutcome
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.kinds import Kind, kind_named

PROFILES = ("gmljp2", "dgiwg", "esm", "inspire-oi")
TRUSTS = (
    "gml",
    "geojp2",
    "sidecar",
    "coverage",
    "gml-swapped",
    "gml-rows-first",
    "gml-as-written",
    "gml-rotation-exchanged",
    "facts",
)

# The codes of the failures that it mends, given any fact or place that it asks for. With a rule's ID, only that rule's.
# The tests hold it to this set. It mends many others, but not in every file that has them.
MENDABLE = frozenset(
    """
    approximation-not-0 asoc-unspecified axes-swapped axis-names-missing axis-order-differs
    box-missing@DGIWG-C.1.3 box-missing@JPX-M.11.1 bpcc-depth-differs bpcc-missing brand-not-jp2 brand-not-jpx
    brand-not-listed bytes-after-enumcs classification-not-in-box classification-not-in-metadata
    collection-level-missing compatibility-lacks-jp2 compression-not-7 coverage-part-empty decompression-missing
    dmf-element-missing envelope-half-pixel-off envelope-without-srs-name features-not-allowed field-empty
    file-name-missing file-name-not-codestream file-structure-differs file-structure-interleaved
    float-constraint-misspelt gml-feature-missing gml-not-signalled gml-version-1 grid-function-missing
    grid-without-srs-name ihdr-components-differ ihdr-depth-differs ihdr-not-first ihdr-size-differs
    ipr-box-not-flagged ipr-field-misplaced ipr-field-namespace-differs length-0-not-last limits-differ
    limits-one-too-high low-not-zero metadata-empty metadata-missing metadata-not-gmlcov metadata-not-iso
    metadata-property-used minor-version-not-0 nil-reason-missing nil-value-misplaced nil-value-missing
    not-gmljp2-1 notice-not-in-box notice-not-in-metadata outer-box-missing outer-box-nested placeholder-differs
    precedence-not-0 range-file-missing range-parameters-missing range-type-missing reader-requirements-missing
    record-without-crs record-without-vertical-crs root-not-collection rreq-not-after-ftyp
    schema-invalid@OGC-05-047-XSD schema-location-missing schema-location-unpaired several-classifications
    srs-name-misspelt suffix-wrong unit-labels-differ unit-missing unkc-illegal vertical-crs-missing
    voids-not-masked
    """.split()  # noqa: SIM905
)
_DERIVED = ("follows-from-members", "cited-standard-broken")


def offer_for(file: dict[str, Any], options: Options, folder: str | None = None) -> dict[str, Any] | None:
    """The `repair` of an element of a result's `files`, whether or not its path is one that the command can open.

    With the `folder` in which the file was found, the command is for all of that.
    """
    codes: dict[str, bool] = {}
    for result in file["results"]:
        for code in (one["code"] for one in result["findings"] if one["status"] == "fail"):
            if code not in _DERIVED:
                codes[code] = codes.get(code, True) and not MENDABLE.isdisjoint(
                    (code, f"{code}@{result['id']}")
                )
    mends = [code for code, is_mendable in codes.items() if is_mendable]
    if not mends or file["profile"] not in PROFILES:
        return None
    given = [
        *(
            f"--{name}={value}"
            for name in ("metadata", "schemas", "edition")
            if (value := getattr(options, name))
        ),
        *(f"--allow-crs={code}" for code in options.allow_crs),
        *(f"--allow-classification={word}" for word in options.allow_classification),
    ]
    path, out = folder or file["path"], "repaired/"
    if folder and Path(out).resolve().is_relative_to(whole := Path(folder).resolve()):
        out = f"{whole}-repaired/"
    path = f"./{path}" if path.startswith("-") else path
    command = shlex.join(["gmljp2", "repair", "--profile", file["profile"], *given, path, out])
    return {"mends": mends, "all": len(mends) == len(codes), "command": command}


def with_offer(outcome: FileOutcome, options: Options, paths: Iterable[str] = ()) -> FileOutcome:
    """For a JPEG 2000 file on a local disk. `paths` are those that the user named."""
    if outcome.verdict != "fail":
        return outcome
    file = json.loads(outcome.file) if isinstance(outcome.file, str) else outcome.file
    above = set(Path(file["path"]).parents)
    folder = next((path for path in paths if Path(path) in above), None)
    offer = offer_for(file, options, folder) if kind_named(file["path"]) == Kind.JPEG_2000 else None
    if offer is None or not Path(file["path"]).is_file():
        return outcome
    file = file | {"repair": offer}
    return FileOutcome(outcome.verdict, json.dumps(file) if isinstance(outcome.file, str) else file)
