"""DGIWG 104(2) Table B.2, the Implementation Conformance Report, filled in from the graded cases."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role


class Row(NamedTuple):
    """A row of the table, and what decides it.

    `obligations` are for Produce and Use, with `-` for a blank. The texts after it are lists between spaces.
    A case bears on the row if it has one of `features`. It passes if the `aspects` are correct, and, for a
    writer, if its file breaks none of the `rules`. A rule that serves several rows counts against one of them
    only if a failure has one of the `codes`.
    """

    feature: str
    obligations: str
    rules: str
    aspects: str = ""
    features: str = "*"
    codes: str = ""


_RECTIFIED, _PLACED = "grid:rectified", "crs position"
_REFERENCEABLE = "grid:vectors grid:array grid:transformation grid:sensor-model"
_ENUMERATED = "colour:grey colour:rgb colour:sycc"
_FTYP, _IHDR, _COLR = "DGIWG-C.1.2", "DGIWG-C.1.4.1", "DGIWG-C.1.4.2"
_IPR_FLAG = "ipr-flag-illegal ipr-flag-without-box ipr-box-not-flagged"
_ENUM_CS = "colour-space-beyond-jp2 bytes-after-enumcs"
_ICC = "icc-unreadable icc-size-differs icc-tags-overrun icc-class-not-allowed icc-space-not-allowed icc-tags-missing"

_GEOGRAPHIC, _UTM = "epsg:4326", "epsg:32[67]??"
_CODESTREAM = Row("Codestream box", "RR", "DGIWG-C.1.6 DGIWG-B.2 DGIWG-A.3.1.9 J2K-*", "samples")

TABLE: dict[str, tuple[Row, ...]] = {
    "JPEG 2000 boxes": (
        Row("JPEG 2000 Signature box", "R-", "DGIWG-C.1.1"),
        Row("File type box", "R-", _FTYP),
        Row("BR is 'jpx '", "R-", _FTYP, codes="brand-not-jpx"),
        Row("MinV is 0", "R-", _FTYP, codes="minor-version-not-0"),
        Row("CL field", "R-", _FTYP, codes="brand-not-listed"),
        Row("'jp2 ' or 'jpx ' in CL", "R-", _FTYP, codes="brand-not-listed"),
        Row("Reader requirements box", "R-", "DGIWG-C.1.3 JPX-M.11.1"),
        Row("Standard flag 67", "R-", "OGC-08-085-20"),
        Row("JPEG 2000 header box", "RR", "DGIWG-C.1.4"),
        Row("Image header box", "RR", _IHDR),
        Row("Height and width", "R-", _IHDR, codes="ihdr-size-differs"),
        Row("Number of components", "R-", _IHDR, codes="ihdr-components-differ"),
        Row("Bits per component", "R-", _IHDR, codes="ihdr-depth-differs"),
        Row("Compression type is 7", "R-", _IHDR, codes="compression-not-7"),
        Row("Unknown colourspace is 0 or 1", "RR", _IHDR, codes="unkc-illegal"),
        Row("Intellectual property rights flag", "RR", f"{_IHDR} JP2-I.6", "markings", "ipr-box", _IPR_FLAG),
        Row("Colour specification box", "RR", _COLR, "colour"),
        Row(
            "METH is 1 or 2", "RR", _COLR, "colour", f"{_ENUMERATED} colour:icc*", "colour-method-beyond-jp2"
        ),
        Row("PREC is 0", "R-", _COLR, codes="precedence-not-0"),
        Row("APPROX is 0", "R-", _COLR, codes="approximation-not-0"),
        Row("EnumCS is 16, 17 or 18", "CR", _COLR, "colour", _ENUMERATED, _ENUM_CS),
        Row("PROFILE", "CR", _COLR, "colour", "colour:icc*", _ICC),
        Row("Intellectual property rights box", "CR", "DGIWG-C.1.5 DGIWG-A.3.1.8", "markings", "ipr-box"),
        Row("IPR_USE_RESTRICTION", "CR", "DGIWG-C.1.5.1 DGIWG-A.3.1.8 DGIWG-E.3", "markings", "ipr-box"),
        Row("IPR_MGMT_TYPE", "OR", "DGIWG-C.1.5.4", "authority", "ipr-box"),
        _CODESTREAM,
    ),
    "Codestream-related properties": (
        Row("Multiple codestreams", "RR", "DGIWG-6.6 JPX-M.11.6", "codestreams samples", "several-images"),
        Row(
            "Compositing layers",
            "OR",
            "JPX-M.11.7*",
            "codestreams voids",
            "several-images opacity:codestream",
        ),
        Row("Opacity channel", "OR", "DGIWG-C.1.4.3", "voids", "opacity:channel opacity:codestream"),
        Row("Chroma-key opacity", "OR", "JPX-M.11.7.6 DGIWG-7.5", "voids", "opacity:chroma-key"),
    ),
    "GML content": (
        Row("WGS84 LL (EPSG::4326)", "OR", "DGIWG-D.2.4", "crs", _GEOGRAPHIC),
        Row("UTM/WGS84 (EPSG::32hzz)", "OR", "DGIWG-D.2.4", "crs", _UTM),
        Row(
            "WGS84 vertical reference (EPSG::7030)",
            "OR",
            "",
            "vertical-crs",
            "vertical-crs:7030 vertical-crs:4979",
        ),
        Row("Earth Gravity Model 1996 (EPSG::5773)", "OR", "", "vertical-crs", "vertical-crs:5773"),
        Row("Earth Gravity Model 2008 (EPSG::3855)", "OR", "", "vertical-crs", "vertical-crs:3855"),
        Row(
            "One RectifiedGridCoverage for each codestream",
            "RR",
            "DGIWG-D.2",
            "codestreams position",
            _RECTIFIED,
        ),
        Row("The RectifiedGrid's srsName gives an EPSG code", "RR", "OGC-08-085-7", "crs", _RECTIFIED),
        Row("The origin has at least two coordinates", "RR", "DGIWG-A.3.1.3", "position", _RECTIFIED),
        Row("The origin's coordinate order", "RR", "DGIWG-D.2.2.1.4 DGIWG-A.3.1.5", "position", _RECTIFIED),
        Row("The limits are valid", "RR", "DGIWG-A.3.1.6 DGIWG-D.2.2.1.2", "position", _RECTIFIED),
        Row(
            "One axisLabels, or two axisName",
            "RR",
            "DGIWG-A.3.1.1",
            "position",
            _RECTIFIED,
            "axis-label-count",
        ),
        Row("Two offsetVectors", "RR", "DGIWG-A.3.1.1", "position", _RECTIFIED, "offset-vector-count"),
        Row("Each offsetVector has two coordinates", "RR", "DGIWG-A.3.1.3", "position", _RECTIFIED),
        Row("The offsetVectors' coordinate order", "RR", "DGIWG-D.2.2.1.4", "position", _RECTIFIED),
        Row(
            "The metadata's extent agrees with the grid", "RR", "DGIWG-E.2.2", "metadata position", _RECTIFIED
        ),
    ),
    "Referenceable grid coverage": (
        Row("One ReferenceableGridCoverage for each codestream", "RR", "DGIWG-D.2", _PLACED, _REFERENCEABLE),
        Row("The grid's srsName is in Table D.9", "RR", "DGIWG-A.3.1.2", "crs", _REFERENCEABLE),
        Row("Coordinate lists have two coordinates", "RR", "DGIWG-A.3.1.4", "position", _REFERENCEABLE),
        Row("gml:high is width, then height", "RR", "DGIWG-A.3.1.6", "position", _REFERENCEABLE),
    ),
    "Other requirements": (Row("Metadata", "RR", "DGIWG-E.* DGIWG-A.3.1.7", "metadata"),),
}


def fill_in(by_role: Mapping[Role, Sequence[Graded]], declared: Sequence[Role]) -> list[dict[str, Any]]:
    return [
        {
            "section": section,
            "feature": row.feature,
            "produce": _cell(row, 0, Role.WRITER, by_role, declared),
            "use": _cell(row, 1, Role.READER, by_role, declared),
        }
        for section, rows in TABLE.items()
        for row in rows
    ]


def _cell(
    row: Row, column: int, role: Role, by_role: Mapping[Role, Sequence[Graded]], declared: Sequence[Role]
) -> dict[str, Any]:
    judged = {case.id: _passes(row, case) for case in by_role.get(role, ())}
    passing, failing = ([name for name, passes in judged.items() if passes is side] for side in (True, False))
    support, note = "P" if passing and failing else "S" if passing else "N", ""
    if role not in declared:
        note = f"The tool is no {role}."
    elif not passing and not failing:
        support, note = "", "No case of this run bears on it."
    return {
        "obligation": row.obligations[column].strip("-") or None,
        "support": support or None,
        "note": note,
        "passing": passing,
        "failing": failing,
    }


def _passes(row: Row, case: Graded) -> bool | None:
    """None if the case says nothing about the row."""
    if case.outcome == Outcome.ADAPTER_ERROR or not matching(case.features, row.features.split()):
        return None
    outcomes = {check.aspect: check.outcome for check in case.checks}
    if "reading" in outcomes or "writing" in outcomes:
        # A file that is not read, or a scene that is not written, counts against the rows that it is there for.
        is_general = row.features in ("*", _RECTIFIED, _GEOGRAPHIC, _UTM)
        return None if is_general and (row is not _CODESTREAM or _is_declined_scene(case)) else False
    if any(
        matching([check.aspect], row.rules.split())
        and (not row.codes or matching(check.codes, row.codes.split()))
        for check in case.deviations
    ):
        return False
    if not row.aspects:  # a box that a reader must get past
        return True if "samples" in outcomes else None
    found = {outcomes[aspect] for aspect in row.aspects.split() if aspect in outcomes}
    return found == {Outcome.CORRECT} if found else None


def _is_declined_scene(case: Graded) -> bool:
    return case.role == Role.WRITER and case.outcome == Outcome.UNSUPPORTED
