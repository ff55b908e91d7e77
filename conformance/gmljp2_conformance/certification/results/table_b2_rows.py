"""The rows of DGIWG 104(2) Table B.2, and what decides each."""

from typing import NamedTuple

from gmljp2_conformance.certification.tasks.aspects import AXES_SWAPPED, HALF_A_PIXEL, VECTORS_DIFFER


class Row(NamedTuple):
    """A row of the table. `obligations` are for Produce and Use, with `-` for a blank. Lists are spaced words.

    A case bears on the row only if it has one of the `features`, and GML with one of the kinds of `grid`.

    A reader is held to the `aspects`, and a writer to those that are `kept`. One that ends in `?` counts where a case
    has it; without any other the case says nothing. A wrong position whose cause is known counts only if `causes`
    has it. `varied_by` has patterns of the cases that give a row on the grid's form in another lawful way.

    A writer's file must also meet the `rules`. A rule that serves several rows counts against one of them only if a
    failure has one of the `codes`. A file without boxes fails each row that is a `box` of every file.
    """

    feature: str
    obligations: str
    rules: str
    aspects: str = ""
    kept: str = ""
    features: str = "*"
    grid: str = ""
    codes: str = ""
    causes: str = ""
    varied_by: str = ""
    box: bool = False
    footnotes: tuple[int | None, int | None] = (None, None)


CONFORMANCE_CLASS = "B"  # the only one: see B.3.2
FOOTNOTES = {
    4: "A reader can take the size, the number of components and their depths from the codestream, so it need not read "
    "these fields.",
    5: "A file needs the box if its image header announces one, or it is classified from restricted up to topSecret.",
    6: "A file needs the field if it is classified from restricted up to topSecret.",
    7: "Each of the two is optional, but a writer must offer WGS84 LL or UTM/WGS84.",
}

_FTYP, _IHDR, _COLR = "DGIWG-C.1.2", "DGIWG-C.1.4.1", "DGIWG-C.1.4.2"
_ENUMERATED, _ICC = "colour:grey colour:rgb colour:sycc", "colour:icc*"
RECTIFIED = "grid:rectified"
_REFERENCEABLE = "grid:vectors grid:array grid:transformation grid:sensor-model"
ANY_CAUSE = f"{AXES_SWAPPED} {HALF_A_PIXEL} {VECTORS_DIFFER}"


def _content(feature: str, obligations: str, rules: str, aspects: str, features: str = "*") -> Row:
    """A row on what a file holds, which a reader must get and a writer must keep."""
    return Row(feature, obligations, rules, aspects, aspects, features)


def _of_grid(feature: str, rules: str, aspects: str = "position", grid: str = RECTIFIED) -> Row:
    """A row on the form of the GML. A writer may meet it with wrong values."""
    return Row(feature, "RR", rules, aspects, grid=grid)


def _header_field(feature: str, code: str) -> Row:
    return Row(feature, "R-", _IHDR, codes=code, footnotes=(None, 4))


def _vertical(feature: str, *codes: int) -> Row:
    return _content(feature, "OR", "", "vertical-crs", " ".join(f"vertical-crs:{code}" for code in codes))


CODESTREAM = _content(
    "Codestream box", "RR", "DGIWG-C.1.6 DGIWG-B.2 DGIWG-A.3.1.9 J2K-*", "samples"
)._replace(box=True)

TABLE: dict[str, tuple[Row, ...]] = {
    "JPEG 2000 boxes": (
        Row("JPEG 2000 Signature box", "R-", "DGIWG-C.1.1", box=True),
        Row("File type box", "R-", _FTYP, box=True),
        Row("BR is 'jpx '", "R-", _FTYP, codes="brand-not-jpx"),
        Row("MinV is 0", "R-", _FTYP, codes="minor-version-not-0"),
        Row("CL field", "R-", _FTYP, codes="brand-not-listed"),
        Row("'jp2 ' or 'jpx ' in CL", "R-", _FTYP, codes="brand-not-listed"),
        Row("Reader requirements box", "R-", "DGIWG-C.1.3 JPX-M.11.1", box=True),
        Row("Standard flag 67", "R-", "OGC-08-085-20"),
        Row("JPEG 2000 header box", "RR", "DGIWG-C.1.4", box=True),
        Row("Image header box", "RR", _IHDR, box=True),
        _header_field("Height and width", "ihdr-size-differs"),
        _header_field("Number of components", "ihdr-components-differ"),
        _header_field("Bits per component", "ihdr-depth-differs"),
        Row("Compression type is 7", "R-", _IHDR, codes="compression-not-7"),
        Row("Unknown colourspace is 0 or 1", "RR", _IHDR, codes="unkc-illegal"),
        Row(
            "Intellectual property rights flag",
            "RR",
            f"{_IHDR} JP2-I.6",
            "markings",
            features="ipr-box",
            codes="ipr-flag-illegal ipr-flag-without-box ipr-box-not-flagged",
        ),
        # What a reader makes of a palette is a matter of other boxes.
        _content("Colour specification box", "RR", _COLR, "colour", "colour:[!p]*")._replace(box=True),
        Row(
            "METH is 1 or 2",
            "RR",
            _COLR,
            "colour",
            features=f"colour:grey colour:rgb {_ICC}",
            codes="colour-method-beyond-jp2",
        ),
        Row("PREC is 0", "R-", _COLR, codes="precedence-not-0"),
        Row("APPROX is 0", "R-", _COLR, codes="approximation-not-0"),
        _content("EnumCS is 16, 17 or 18", "CR", _COLR, "colour", _ENUMERATED)._replace(
            codes="colour-space-beyond-jp2 bytes-after-enumcs"
        ),
        _content("PROFILE", "CR", _COLR, "colour", _ICC)._replace(
            codes="icc-unreadable icc-size-differs icc-tags-overrun icc-class-not-allowed icc-space-not-allowed "
            "icc-tags-missing"
        ),
        _content(
            "Intellectual property rights box",
            "CR",
            "DGIWG-C.1.5 DGIWG-A.3.1.8",
            "markings no-marking? restrictions? copyright?",
            "ipr-box",
        )._replace(footnotes=(5, None)),
        _content(
            "IPR_USE_RESTRICTION", "CR", "DGIWG-C.1.5.1 DGIWG-A.3.1.8 DGIWG-E.3", "markings", "ipr-box"
        )._replace(footnotes=(6, None)),
        _content("IPR_MGMT_TYPE", "OR", "DGIWG-C.1.5.4", "authority", "ipr-box"),
        CODESTREAM,
    ),
    "Codestream-related properties": (
        _content(
            "Multiple codestreams", "RR", "DGIWG-6.6 JPX-M.11.6", "codestreams samples?", "several-images"
        ),
        _content(
            "Compositing layers", "OR", "JPX-M.11.7*", "codestreams", "several-images opacity:codestream"
        ),
        _content(
            "Opacity channel", "OR", "DGIWG-C.1.4.3", "voids opacity?", "opacity:channel opacity:codestream"
        ),
        _content("Chroma-key opacity", "OR", "JPX-M.11.7.6 DGIWG-7.5", "voids", "opacity:chroma-key"),
    ),
    "GML content": (
        _content("WGS84 LL (EPSG::4326)", "OR", "DGIWG-D.2.4", "crs", "epsg:4326 rectified-4326")._replace(
            grid=RECTIFIED, footnotes=(7, None)
        ),
        _content("UTM/WGS84 (EPSG::32hzz)", "OR", "DGIWG-D.2.4", "crs", "epsg:32[67]??")._replace(
            grid=RECTIFIED
        ),
        _vertical("WGS84 vertical reference (EPSG::7030)", 7030, 4979),
        _vertical("Earth Gravity Model 1996 (EPSG::5773)", 5773),
        _vertical("Earth Gravity Model 2008 (EPSG::3855)", 3855),
        _content(
            "One RectifiedGridCoverage for each codestream", "RR", "DGIWG-D.2", "position codestreams?"
        )._replace(grid=RECTIFIED, causes=ANY_CAUSE),
        _of_grid("The RectifiedGrid's srsName gives an EPSG code", "OGC-08-085-7", "crs"),
        _of_grid("The origin has at least two coordinates", "DGIWG-A.3.1.3")._replace(
            varied_by="*origin* */coordinates/*"
        ),
        _of_grid("The origin's coordinate order", "DGIWG-D.2.2.1.4 DGIWG-A.3.1.5")._replace(
            kept="position", causes=AXES_SWAPPED
        ),
        _of_grid("The limits are valid", "DGIWG-D.2.2.1.2 DGIWG-A.3.1.6")._replace(
            codes="limits-differ limits-one-too-high limits-swapped low-not-zero", varied_by="*/limits/*"
        ),
        _of_grid("One axisLabels, or two axisName", "DGIWG-A.3.1.1")._replace(
            codes="axis-label-count", varied_by="*/axis-names"
        ),
        _of_grid("Two offsetVectors", "DGIWG-A.3.1.1")._replace(
            codes="offset-vector-count", causes=VECTORS_DIFFER
        ),
        _of_grid("Each offsetVector has two coordinates", "DGIWG-A.3.1.3")._replace(causes=VECTORS_DIFFER),
        _of_grid("The offsetVectors' coordinate order", "DGIWG-D.2.2.1.4")._replace(
            kept="position", causes=f"{AXES_SWAPPED} {VECTORS_DIFFER}"
        ),
        _of_grid("The metadata's extent agrees with the grid", "DGIWG-E.2.2", "metadata position")._replace(
            causes=ANY_CAUSE
        ),
    ),
    "Referenceable grid coverage": (
        _content(
            "One ReferenceableGridCoverage for each codestream", "RR", "DGIWG-D.2", "crs position?"
        )._replace(grid=_REFERENCEABLE, causes=ANY_CAUSE),
        _of_grid("The grid's srsName is in Table D.9", "DGIWG-A.3.1.2", "crs", _REFERENCEABLE),
        _of_grid("Coordinate lists have two coordinates", "DGIWG-A.3.1.4", grid=_REFERENCEABLE),
        _of_grid("gml:high is width, then height", "DGIWG-A.3.1.6", grid=_REFERENCEABLE),
    ),
    "Other requirements": (
        _content("Metadata", "RR", "DGIWG-E.1 DGIWG-E.2.1* DGIWG-E.3 DGIWG-A.3.1.7", "metadata record?"),
    ),
}
