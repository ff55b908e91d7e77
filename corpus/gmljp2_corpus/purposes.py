"""The rules that each named scene was made to pass, and a plainer scene that gives them nothing to judge.

A rule that compares nothing must say `not-applicable`, so both halves of a row are expected results.
"""

from typing import NamedTuple


class Purpose(NamedTuple):
    """A `case` that has what these `rules` speak of, and one that is `lacking` it, if any valid one can be."""

    case: str
    rules: list[str]
    lacking: str = ""


def _ids(prefix: str, endings: str) -> list[str]:
    return [prefix + ending for ending in endings.split()]


_JP2, _CODING, _V1 = "jp2/colour/rgb", "jp2/coding/plain", "gmljp2/v1/geographic"
_DGIWG, _ESM = "dgiwg/colour/rgb", "esm/encoding/int16-m"
_OI_JP2, _OI_TIFF = "inspire-oi/jp2-image/rgb", "inspire-oi/tiff-image/rgb"
_EL, _DATA_SET = "inspire-el/tiff-storage/lzw", "inspire-oi-dataset/delivery/whole"
_LONE = "inspire-oi-dataset/delivery/lone-coverage"
_HEIGHTS, _LONE_HEIGHTS = "inspire-el-dataset/delivery/whole", "inspire-el-dataset/delivery/lone-coverage"
_REFERENCEABLE = ["OGC-08-085-31", "OGC-08-085-32", "DGIWG-A.3.1.2", "DGIWG-A.3.1.4"]

PURPOSES = (
    Purpose(_JP2, _ids("JP2-I.", "4 5.1 5.2 5.3 5.3.1 5.3.3 5.4 6")),
    Purpose(_JP2, _ids("J2K-A.", "3 4.1 4.2 4.3 4.4 5.1 6.1 6.4 10")),
    Purpose(_CODING, ["J2K-B.10", "J2K-D"], _JP2),
    Purpose("jp2/coding/coc", ["J2K-A.6.2"], _CODING),
    Purpose("jp2/coding/rgn", ["J2K-A.6.3"], _CODING),
    Purpose("jp2/coding/qcc", ["J2K-A.6.5"], _CODING),
    Purpose("jp2/coding/poc", ["J2K-A.6.6"], _CODING),
    Purpose("jp2/coding/tlm", ["J2K-A.7.1"], _CODING),
    Purpose("jp2/coding/plm", ["J2K-A.7.2"], _CODING),
    Purpose("jp2/coding/plt", ["J2K-A.7.3"], _CODING),
    Purpose("jp2/coding/ppm", ["J2K-A.7.4"], _CODING),
    Purpose("jp2/coding/ppt", ["J2K-A.7.5"], _CODING),
    Purpose("jp2/coding/sop", ["J2K-A.8.1"], _JP2),
    Purpose("jp2/coding/eph", ["J2K-A.8.2"], _JP2),
    Purpose("jp2/coding/crg", ["J2K-A.9.1"], _CODING),
    Purpose("jp2/coding/com", ["J2K-A.9.2"], _CODING),
    Purpose("dgiwg/depth/mixed", ["JP2-I.5.3.2"], _DGIWG),
    Purpose("dgiwg/colour/palette", ["JP2-I.5.3.4", "JP2-I.5.3.5"], _DGIWG),
    Purpose("dgiwg/opacity/rgb-channel", ["JP2-I.5.3.6", "DGIWG-C.1.4.3"], _DGIWG),
    Purpose("jp2/res/capture-and-display", ["JP2-I.5.3.7"], _JP2),
    Purpose("jp2/uinf/list-and-url", ["JP2-I.7.3"], _JP2),
    Purpose("dgiwg/geojp2/pixel-is-area", ["JP2-I.7.2", "GEOJP2-AGREES"], _DGIWG),
    Purpose(_DGIWG, ["JP2-I.7.1", *_ids("JPX-M.11.", "1 11 13")], _JP2),
    Purpose("dgiwg/opacity/chroma-key", [*_ids("JPX-M.11.", "6 7 7.6"), "DGIWG-7.2.1", "DGIWG-7.5"], _DGIWG),
    Purpose("dgiwg/opacity/own-codestream", ["JPX-M.11.7.7"], _DGIWG),
    Purpose("jpx/comp/side-by-side", ["JPX-M.11.10"], _JP2),
    # OGC GMLJP2
    Purpose(_V1, _ids("OGC-05-047-", "7.1 7.2 7.4 7.7 8.1 8.2 8.6 XSD"), _DGIWG),
    Purpose("gmljp2/v1/metadata", ["OGC-05-047-7.3"], _V1),
    Purpose("gmljp2/v1-unit/urn", ["OGC-05-047-7.8"], _V1),
    Purpose(_DGIWG, _ids("OGC-08-085-", "1 2 3 4 6 7 8 9 12 13 14 18 19 20 21 22 24 27 28 30 XSD"), _V1),
    Purpose("gmljp2/features/shared", _ids("OGC-08-085-", "5 15"), _DGIWG),
    Purpose("dgiwg/nil/highest-sample", _ids("OGC-08-085-", "10 11"), _DGIWG),
    Purpose("dgiwg/contents/annotation-and-style", _ids("OGC-08-085-", "16 17"), _DGIWG),
    Purpose("dgiwg/boxes/packed-schema", _ids("OGC-08-085-", "23 25 26 29"), _DGIWG),
    # DGIWG 104(2)
    Purpose(
        _DGIWG, _ids("DGIWG-", "5.3.7.5 A.3.1.6 A.3.1.7 A.3.1.9 A.3.1.10 B.2 E.1 E.2.1 E.2.1-XSD E.2.2 E.3")
    ),
    Purpose(
        _DGIWG,
        _ids("DGIWG-C.1.", "1 2 3 4 4.1 4.2 6") + _ids("DGIWG-D.", "1.1 1.2 1.3 2 2.1 2.2.1.4 2.2.2 2.4 3"),
    ),
    Purpose(_DGIWG, _ids("DGIWG-", "A.3.1.1 A.3.1.3 D.2.2.1.2"), "dgiwg/grid/by-array"),
    Purpose(_DGIWG, ["DGIWG-A.3.1.5"], "dgiwg/utm/zone-10-north"),
    Purpose("dgiwg/codestreams/two-images", ["DGIWG-6.6"], _DGIWG),
    Purpose("dgiwg/profile-code/j2p1", ["DGIWG-7.2.2"], _DGIWG),
    Purpose("dgiwg/classification/secret", _ids("DGIWG-", "A.3.1.8 C.1.5 C.1.5.1 C.1.5.4"), _DGIWG),
    Purpose("dgiwg/grid/by-sensor-model", [*_REFERENCEABLE, "DGIWG-D.2.3.1.2"], _DGIWG),
    Purpose("dgiwg/grid/by-transformation", [*_REFERENCEABLE, "DGIWG-D.2.3.1.3"], _DGIWG),
    Purpose("dgiwg/grid/by-vectors", [*_REFERENCEABLE, "DGIWG-D.2.3.1.4"], _DGIWG),
    Purpose("dgiwg/grid/by-array", [*_REFERENCEABLE, "DGIWG-D.2.3.1.5"], _DGIWG),
    Purpose("dgiwg/srs-name/dictionary", ["DGIWG-D.2.5"], _DGIWG),
    # ESM
    Purpose(_ESM, _ids("ESM-", "7.7-LOSSLESS 7.7-PRECISION 7.7.3") + _ids("ESM-GMLJP2_", "1 2 4 6")),
    Purpose(_ESM, _ids("ESM-", "APPENDIX-A.3 GMLJP2_5 GMLJP2_7"), "esm/version/first"),
    Purpose("esm/version/first", ["ESM-APPENDIX-A.2"], _ESM),
    Purpose("esm/delivery/document-beside", ["ESM-2", "ESM-APPENDIX-A.1"], _ESM),
    Purpose("esm/delivery/multipart", [f"OGC-09-146-{number}" for number in range(18, 34)], _ESM),
    Purpose("esm/markings/classified", ["ESM-GMLJP2_8"], _ESM),
    Purpose("esm/markings/copyrighted", ["ESM-GMLJP2_9"], _ESM),
    Purpose("esm/voids/chroma-key", ["ESM-GMLJP2_10", "ESM-GMLJP2_11"], _ESM),
    Purpose("esm/encoding/int32-mm", ["ESM-GMLJP2_12"], _ESM),
    Purpose("esm/encoding/float32", ["ESM-GMLJP2_13"], _ESM),
    # INSPIRE
    Purpose(_OI_JP2, _ids("INSPIRE-OI-", "TG2 TG6 REC6 REC7 REC10 A.2.1 A.2.2 A.2.3")),
    Purpose(
        _OI_JP2, _ids("INSPIRE-OI-", "TG21 TG22 TG23 TG24 TG25 TG26 TG27 REC39 TABLE12 TABLE13"), _OI_TIFF
    ),
    Purpose(
        _OI_TIFF,
        [*(f"INSPIRE-OI-TG{n}" for n in range(11, 21)), "INSPIRE-OI-REC36", "INSPIRE-OI-TABLE10"],
        _OI_JP2,
    ),
    Purpose("inspire-oi/jp2-image/rgb-with-alpha", ["INSPIRE-OI-REC38"], _OI_JP2),
    Purpose("inspire-oi/gmljp2/standalone", ["INSPIRE-OI-TG8"], _OI_JP2),
    Purpose(_OI_JP2, [*_ids("INSPIRE-GRID-", "2 3 4 5 7 8"), "INSPIRE-OI-TG10"], "inspire-oi/table-2/tm32n"),
    Purpose(_EL, _ids("INSPIRE-EL-", "TG1 TG2 TG3 TG4 TG5 TG6 TG7 TG10 TABLE15 A.2.1 A.2.2 A.2.4")),
    Purpose(_EL, ["INSPIRE-EL-A.8.8"]),
    Purpose("inspire-oi/inline/rgb", _ids("OGC-09-146-", "5 13"), _OI_TIFF),
    Purpose("inspire-el/tiff-bands/two-surfaces", ["INSPIRE-EL-TG8", "INSPIRE-EL-TG9"], _EL),
    Purpose(
        _DATA_SET,
        _ids("INSPIRE-OI-A.", "1.1 1.2 1.3 1.4 1.5 1.6 1.7 2.4 2.5 2.6 3.1 3.2 4.1 4.2 5.1 6.1 7.1 8.6"),
    ),
    Purpose(_DATA_SET, _ids("INSPIRE-OI-", "REC9 TG1 TG3 TG4 TG5 TG9")),
    Purpose(_DATA_SET, ["INSPIRE-OI-A.3.6"], _LONE),
    Purpose("inspire-oi-dataset/delivery/lone-mosaic", ["INSPIRE-OI-A.3.5"], _LONE),
    Purpose("inspire-oi-dataset/delivery/retired-version", ["INSPIRE-OI-A.3.3"], _LONE),
    Purpose(
        _HEIGHTS, _ids("INSPIRE-EL-A.", "1.1 1.2 1.3 1.4 1.6 1.7 2.3 2.5 2.6 2.7 3.1 3.2 4.1 4.2 5.2 6.1 7.1")
    ),
    Purpose(_HEIGHTS, _ids("INSPIRE-EL-A.8.", "1 2 3 4 5 6 14")),
    Purpose(_HEIGHTS, ["INSPIRE-EL-A.3.5"], _LONE_HEIGHTS),
    Purpose("inspire-el-dataset/delivery/retired-version", ["INSPIRE-EL-A.3.3"], _LONE_HEIGHTS),
    Purpose("inspire-el-dataset/delivery/multipart", ["INSPIRE-EL-A.8.7"], _LONE_HEIGHTS),
)
