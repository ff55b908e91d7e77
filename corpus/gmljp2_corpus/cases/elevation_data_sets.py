"""INSPIRE elevation data sets. Those whose first raster is the file to judge serve readers too."""

from typing import Any

from gmljp2_generators.recipes.families import INSPIRE_EL_DATA_SET
from gmljp2_generators.scenes.elevation_data_set import EVRF2000, EVRF2019, LAT, MSL
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import Site

_NO_HISTORY = ("metadata", "capabilities", "sld")  # an earlier edition would double a large document
_DELIVERIES: dict[str, tuple[str, dict[str, Any]]] = {
    "whole": (
        "Two tiles and their aggregate, with metadata, an earlier edition and a view service.",
        {"count": 2, "aggregate": True},
    ),
    "lone-coverage": ("One coverage, with no collection round it.", {"wrapper": None}),
    "multipart": ("One coverage and its TIFF are the parts of a message.", {"coverage": "message"}),
    "inline-values": (
        "The heights are in the GML, and some are the nil value.",
        {"container": "inline", "opacity": "chroma-key"},
    ),
    "spatial-data-set": (
        "A base:SpatialDataSet of el-cov 3.0, with the metadata inside it.",
        {"wrapper": "base", "record": "inside", "edition": "3.0"},
    ),
    "wfs-response": (
        "A WFS response of el-cov 4.0, with the metadata beside it under the same name.",
        {"wrapper": "wfs", "record": "beside", "edition": "4.0"},
    ),
    "block-of-tiles": (
        "Two rows of two tiles in ETRS89-TM32N, and their aggregate. Each extent is a polygon.",
        {
            "count": 2,
            "rows": 2,
            "aggregate": True,
            "site": HARZ_TM32,
            "extent": "polygon",
            "companions": _NO_HISTORY,
        },
    ),
    "retired-version": ("The tile's lifespan has ended.", {"retired": True}),
    "dated-coverage": (
        "The dates of the survey are in the coverage's own metadata, and not in the record.",
        {"acquired_in": "coverage"},
    ),
}
for _what, (_description, _given) in _DELIVERIES.items():
    INSPIRE_EL_DATA_SET.scene(f"inspire-el-dataset/delivery/{_what}", _description, **_given)

_HEIGHTS: dict[str, tuple[str, dict[str, Any]]] = {
    "crs-in-frame": (
        "Only the field's referenceFrame names EVRF2019. A nil value alone marks the voids.",
        {"vertical_crs": EVRF2019, "opacity": "chroma-key"},
    ),
    "crs-in-compound": ("Only the srsName, EPSG:7423, names EVRF2007.", {"stated_in": ("compound",)}),
    "crs-in-keys": (
        "Only the GeoTIFF keys name EVRF2007. A mask and a nil value mark the voids.",
        {"stated_in": ("keys",), "opacity": "codestream"},
    ),
    "crs-in-record": (
        "Only the record names EVRF2007, for a surface model in EPSG:25832.",
        {"stated_in": ("record",), "surface_type": "DSM", "site": Site(25832, "611001", "5740999", "2", "2")},
    ),
    "crs-everywhere": (
        "The referenceFrame, the srsName, the GeoTIFF keys and the record all name EVRF2000.",
        {"vertical_crs": EVRF2000, "stated_in": ("frame", "compound", "keys", "record")},
    ),
    "depths-below-lat": (
        "The values are depths below the lowest astronomical tide, with voids.",
        {"vertical_crs": LAT, "opacity": "chroma-key", "site": Site(3044, "420005", "6010995", "10", "10")},
    ),
    "depths-below-msl": (
        "The values are depths below mean sea level, in el-cov 4.0.",
        {"vertical_crs": MSL, "edition": "4.0", "site": Site(3045, "600005", "6120995", "10", "10")},
    ),
    "centimetres": ("The floats are centimetres.", {"unit": "cm"}),
}
for _what, (_description, _given) in _HEIGHTS.items():
    INSPIRE_EL_DATA_SET.scene(
        f"inspire-el-dataset/heights/{_what}", _description, coverage="option", **_given
    )
