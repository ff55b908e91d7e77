"""Lays out what a writer is given: a GeoTIFF for each image, and scene.json."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import tifffile
from lxml import etree

from gmljp2_conformance.certification.protocol.rasters import GDAL_NODATA, ICC_PROFILE, Band
from gmljp2_conformance.certification.reference.reader import coverages_by_codestream, records_of
from gmljp2_conformance.certification.reference.statements import copyright_notices
from gmljp2_conformance.certification.tasks.expected import ExpectedLayer
from gmljp2_corpus.manifest import Case
from gmljp2_generators.builders.geojp2 import geotiff_tags
from gmljp2_generators.builders.icc import input_profile
from gmljp2_generators.scenes.supplied import placement_of
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.io.xml import Element, child
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.tiff.file import is_tiff

SCENE_FILE = "scene.json"
# The other features tell how the corpus happens to encode the scene, which is a writer's own choice.
_CONTENT = (
    "bits",
    "signed",
    "colour",
    "opacity",
    "several-images",
    "epsg",
    "grid",
    "rotated",
    "classification",
)
_CONTENT_TOO = (
    "ipr-box",
    "releasability",
    "copyright",
    "elevation",
    "vertical-crs",
    "depths",
    "float",
    "format",
)
_TIFF_TYPES = {"H": 3, "d": 12}


def content_features(case: Case) -> frozenset[str]:
    return frozenset(f for f in case.features if f.partition(":")[0] in (*_CONTENT, *_CONTENT_TOO))


def _named(case: Case, kind: str) -> str | None:
    return next((f.partition(":")[2] for f in sorted(case.features) if f.startswith(f"{kind}:")), None)


def lay_out_scene(case: Case, folder: Path) -> Path:
    """The samples are checked against the manifest. Metadata and referenceable grids come as XML."""
    with FileSource(case.path) as source, Delivery(source, case.profile) as delivery:
        is_jp2 = not is_tiff(source)
        coverages = coverages_by_codestream(delivery) if is_jp2 else {}
        images = []
        for index in range(len(case.truth["layers"])):
            layer = ExpectedLayer(case, index)
            placed = coverages.get(layer.truth["codestreams"][0])
            record = next(iter(records_of(delivery, placed)), None) if placed else None
            metadata = _saved(record.element, folder / f"metadata-{index}.xml") if record else None
            images.append(
                _image(layer, folder) | {"grid": _grid(layer, placed, folder), "metadata": metadata}
            )
        notices = iter(copyright_notices(delivery) if is_jp2 else ())
        scene = {
            "format_version": 1,
            "kind": "scene",
            "profile": case.profile,
            "features": sorted(content_features(case)),
            "gmljp2_version": _named(case, "gmljp2"),
            "classification": case.truth.get("classification"),
            "authority": case.truth.get("authority"),
            "releasable_to": case.truth.get("releasable_to", []),
            "copyright": next(notices, None),
            "images": images,
        }
    (folder / SCENE_FILE).write_text(json.dumps(scene, indent=1), encoding="utf-8")
    return folder / SCENE_FILE


def _saved(element: Element, path: Path) -> str:
    """A reference into the corpus file's CRS dictionary would lead nowhere in the writer's."""
    text = etree.tostring(element, xml_declaration=True, encoding="UTF-8", with_tail=False)
    path.write_bytes(
        text.replace(b"gmljp2://xml/CRSDictionary.gml#crs", b"http://www.opengis.net/def/crs/EPSG/0/")
    )
    return path.name


def _grid(layer: ExpectedLayer, placed: CoverageImage | None, folder: Path) -> dict[str, str] | None:
    envelope = child(placed.element, "boundedBy", "Envelope") if placed else None
    if placed is None or envelope is None or layer.image["geotransform"]:
        return None
    return {
        "kind": _named(layer.case, "grid") or "",
        "domain": _saved(placed.grid.element, folder / f"grid-{layer.index}.xml"),
        "envelope": _saved(envelope, folder / f"envelope-{layer.index}.xml"),
    }


def _image(layer: ExpectedLayer, folder: Path) -> dict[str, Any]:
    stored, truth = layer.stored, layer.image
    codestreams = (layer.case.truth["images"][n] for n in layer.truth["codestreams"])
    depths = [
        {"bits": c["bits"], "signed": c["signed"]} for image in codestreams for c in image["components"]
    ]
    bands = list(stored.components)
    if stored.means == "codestream" and stored.opacity is not None:
        bands.append(stored.opacity)
    # An INSPIRE TIFF names neither a vertical CRS nor a nil value, so its writer needs only the samples.
    entry = next((entry for entry in layer.elevation if entry["vertical_crs"]), None)
    nodata = [entry["nil"]] * len(layer.elevation) if entry and entry["nil"] is not None else stored.key
    if nodata and layer.floats:
        nodata = np.array(nodata, np.uint32).view(np.float32).tolist()
    image: dict[str, Any] = {
        "file": f"image-{layer.index}.tif",
        "width": truth["width"],
        "height": truth["height"],
        "bands": depths,
        "float": layer.floats,
        "colour": layer.truth["colour"],
        "palette": stored.palette,
        "opacity": layer.truth["opacity"],
        "nodata": list(nodata) if nodata and np.isfinite(nodata).all() else None,
        "epsg": truth["epsg"],
        "geotransform": truth["geotransform"],
        "elevation": entry and {"unit": entry["unit"], "vertical_epsg": entry["vertical_crs"]},
    }
    floats = len(stored.channels) if layer.floats else 0
    _write_geotiff(folder / image["file"], _typed(bands, depths, floats), image, stored.opacity)
    return image


def _typed(bands: list[Band], depths: list[dict[str, Any]], floats: int) -> Band:
    """The narrowest of TIFF's usual types that holds every band. The first `floats` bands are the bits of floats."""
    stacked = np.stack(bands, axis=-1)
    if floats:
        typed = stacked.astype(np.float32)
        typed[..., :floats] = stacked[..., :floats].astype(np.uint32).view(np.float32)
        return typed
    signed = any(depth["signed"] for depth in depths)
    bits = max(depth["bits"] + (signed and not depth["signed"]) for depth in depths)
    return stacked.astype(
        f"{'i' if signed else 'u'}{next(size for size in (1, 2, 4, 8) if bits <= 8 * size)}"
    )


def _write_geotiff(path: Path, samples: Band, image: Mapping[str, Any], opacity: Band | None) -> None:
    tags: list[Any] = []
    if image["geotransform"]:
        for code, (kind, values) in geotiff_tags(placement_of(image), pixel_is_point=False).items():
            tags.append((code, _TIFF_TYPES[kind], len(values), values))
    if image["nodata"] and not image["palette"] and len(set(image["nodata"])) == 1:
        tags.append((GDAL_NODATA, "s", 0, repr(image["nodata"][0])))
    if image["float"] and np.isnan(samples).any():
        tags.append((GDAL_NODATA, "s", 0, "nan"))
    if image["colour"].startswith("icc"):
        profile = input_profile(grey=image["colour"] == "icc-grey")
        tags.append((ICC_PROFILE, 7, len(profile), profile))
    count, colormap = samples.shape[-1], None
    is_rgb = image["colour"] in ("rgb", "icc-rgb", "multispectral") and count >= 3
    extras = [0] * (count - (3 if is_rgb else 1))
    if image["opacity"] in ("channel", "codestream"):
        extras[-1] = 2  # unassociated alpha
    if image["palette"] and count == 1:
        colormap = np.zeros((3, 1 << 8 * samples.itemsize), np.uint16)
        colormap[:, : len(image["palette"])] = np.array(image["palette"]).T * 257
    with tifffile.TiffWriter(path) as tiff:
        tiff.write(
            samples if count > 1 else samples[..., 0],
            photometric="palette" if colormap is not None else "rgb" if is_rgb else "minisblack",
            planarconfig="contig",
            extrasamples=extras,
            colormap=colormap,
            extratags=tags,
            resolution=(254, 254),
            resolutionunit="inch",
            metadata=None,
        )
        if image["opacity"] == "mask" and opacity is not None:
            tiff.write(opacity != 0, photometric="mask", subfiletype=4, metadata=None)
