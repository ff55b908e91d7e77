"""How both GDAL adapters drive it: its best documented options, and what they take from its metadata."""

import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree

from gmljp2_conformance.certification.adapters.serving import Declined, Json
from gmljp2_generators.builders.gml import range_type
from gmljp2_generators.builders.metadata import ipr_document
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.picture import SceneBand
from gmljp2_generators.scenes.scene import Scene
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.metadata.record import find_records

OPEN_OPTIONS = {"GEOREF_SOURCES": "GMLJP2,GEOJP2", "1BIT_ALPHA_PROMOTION": "NO"}
CONFIGURATION = {"GDAL_TIFF_INTERNAL_MASK": "YES", "OSR_USE_NON_DEPRECATED": "NO"}
_TILE = 1024  # the side that JP2OpenJPEG takes by default
NOTES = [
    "JPEG 2000 goes through the JP2OpenJPEG driver, and TIFF through GTiff.",
    "GDAL prefers GeoJP2 to GML unless told otherwise; it is opened with GEOREF_SOURCES=GMLJP2,GEOJP2.",
    "Markings and metadata are taken from the XML that GDAL hands over in its xml: metadata domains.",
    "A reduced resolution is opened with OVERVIEW_LEVEL. GDAL offers none of an image within 128 by 128.",
    "It writes with REVERSIBLE=YES, QUALITY=100 and a GMLJP2V2_DEF that has the range type and the metadata.",
]
ROLES = {
    "reader": {
        "abilities": [
            "samples",
            "colour",
            "voids",
            "georeferencing",
            "heights",
            "markings",
            "metadata",
            "window",
            "reduced",
        ],
        "unsupported": ["part:below-128"],
    },
    "writer": {
        "unsupported": [
            *("several-images", "opacity:codestream", "opacity:chroma-key", "colour:sycc", "colour:icc*"),
            *("grid:vectors", "grid:array", "grid:transformation", "grid:sensor-model"),
        ]
    },
}


def driver_for(path: str) -> str:
    return "GTiff" if path.lower().endswith((".tif", ".tiff")) else "JP2OpenJPEG"


def open_options(path: str, reduce: int = 0) -> Mapping[str, str]:
    overview = {"OVERVIEW_LEVEL": str(reduce - 1)} if reduce else {}
    return {} if driver_for(path) == "GTiff" else OPEN_OPTIONS | overview


def interpretation(kinds: Sequence[str], *, has_icc: bool) -> Json:
    """From the bands' colour interpretations, as GDAL names them."""
    kinds = [kind.lower() for kind in kinds]
    by_kind = {"gray": "grey", "red": "rgb", "ycbcr_y": "sycc", "y": "sycc"}
    return {
        "colour": "icc" if has_icc else by_kind.get(kinds[0]),
        "opacity_band": kinds.index("alpha") if "alpha" in kinds else None,
    }


def markings(documents: Iterable[str], task: Json) -> Json:
    """A metadata file beside the image needs no GDAL to be read."""
    beside = [path.read_bytes() for path in sorted(Path(task["input"]).parent.rglob("*.[xg]ml"))]
    roots = []
    for text in (*(document.encode(errors="replace") for document in documents), *beside):
        with suppress(etree.XMLSyntaxError):
            roots.append(etree.fromstring(text, etree.XMLParser(resolve_entities=False, no_network=True)))
    records = [record for root in roots for record in find_records(root)]

    def field(name: str) -> str | None:
        return next(
            ((found.text or "").strip() for root in roots for found in root.iter(f"{{*}}{name}")), None
        )

    in_records = (value for record in records for _, value in record.classifications)
    return {
        "classification": field("IPR_USE_RESTRICTION") or next(in_records, None),
        "authority": field("IPR_MGMT_TYPE"),
        "releasable_to": [
            code.strip() for code in (field("IPR_PROTECTION") or "").split(";") if code.strip()
        ],
        "title": next((record.title for record in records), None),
    }


class Translation(NamedTuple):
    """The driver and the creation options with which GDAL writes a scene."""

    driver: str
    options: dict[str, str]


def translation(task: Json) -> Translation:
    """Also writes the files that the options name. They lie beside the input, where GDAL must run."""
    scene, folder = json.loads(Path(task["scene"]).read_bytes()), Path(task["scene"]).parent
    image, profile = scene["images"][0], task["profile"]
    bits = image["bands"][0]["bits"]
    options = {} if bits in (8, 16, 32) else {"NBITS": str(bits)}
    if driver_for(task["output"]) == "GTiff":
        alpha = {"ALPHA": "PREMULTIPLIED"} if image["opacity"] == "channel" else {}
        return Translation("GTiff", options | alpha | {"COMPRESS": "LZW", "INTERLEAVE": "PIXEL"})
    if image["float"] or (bits <= 8 and image["bands"][0]["signed"]):
        raise Declined("unsupported", "JP2OpenJPEG writes neither floats nor signed bytes")
    if image["palette"] and len(image["bands"]) > 1:
        raise Declined("unsupported", "JP2OpenJPEG writes a palette for a single band only")
    options |= {"CODEC": "JP2", "REVERSIBLE": "YES", "QUALITY": "100", "YCC": "NO", "WRITE_METADATA": "YES"}
    if image["opacity"] == "channel":
        options["1BIT_ALPHA"] = "YES" if image["bands"][-1]["bits"] == 1 and bits <= 8 else "NO"
    if profile.startswith("inspire"):
        options |= {"INSPIRE_TG": "YES", "GMLJP2": "YES", "WRITE_METADATA": "NO"}
        if min(image["width"], image["height"]) < _TILE < max(image["width"], image["height"]):
            options["BLOCKSIZE_STRICT"] = "YES"  # or it cuts the tiles to an oblong, which Profile-1 forbids
    elif profile == "jp2":
        options["GMLJP2"] = "NO"
    else:
        options["GMLJP2V2_DEF"] = _definition(image, folder).name
    if scene["authority"] or scene["releasable_to"] or scene["copyright"]:
        _add_rights(scene, Path(task["input"]))
    return Translation("JP2OpenJPEG", options)


def _definition(image: Mapping[str, Any], folder: Path) -> Path:
    elevation, nodata = image["elevation"] or {}, image["nodata"]
    bands = [
        SceneBand(
            f"band_{number}",
            Component(**depth),
            None,  # type: ignore[arg-type]
            elevation.get("unit", "unity"),
            str(nodata[0]) if nodata else None,
            f"http://www.opengis.net/def/crs/EPSG/0/{elevation['vertical_epsg']}" if elevation else None,
        )
        for number, depth in enumerate(image["bands"], 1)
    ]
    (folder / "range.xml").write_bytes(XmlDraft(XmlDraft(range_type(bands)).root[0]).to_bytes())
    metadata = []
    if image["metadata"]:
        record = (folder / image["metadata"]).read_text(encoding="utf-8").partition("?>")[2]
        metadata = [
            {"content": f"<gmljp2:isoMetadata>{record}</gmljp2:isoMetadata>", "parent_node": "GridCoverage"}
        ]
    instance = {"grid_coverage_range_type_file": str(folder / "range.xml"), "metadata": metadata}
    path = folder / "DEFINITION.JSON"  # rasterio puts the values of options in capitals
    path.write_text(json.dumps({"root_instance": instance}), encoding="utf-8")
    return path


def _add_rights(scene: Mapping[str, Any], source: Path) -> None:
    """GDAL writes an IPR box from its source's xml:IPR domain, which a side file supplies."""
    marked = Scene(
        classification=scene["classification"],
        authority=scene["authority"],
        releasable_to=tuple(scene["releasable_to"]),
        copyright=scene["copyright"],
    )
    rights = ipr_document(marked).to_bytes().partition(b"?>")[2]
    side = b'<PAMDataset><Metadata domain="xml:IPR" format="xml">%s</Metadata></PAMDataset>' % rights
    source.with_name(f"{source.name}.aux.xml").write_bytes(side)
