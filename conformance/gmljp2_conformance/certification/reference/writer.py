"""The reference as a writer: from scene.json and its GeoTIFFs, through the generators' builders."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree

from gmljp2_conformance.certification.rasters import load_raster
from gmljp2_generators.builders.container import render
from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.draft import Draft
from gmljp2_generators.given import GivenRaster, GivenScene, placement_of
from gmljp2_generators.inspire_scene import PRECINCTS
from gmljp2_generators.picture import BAND_NAMES, Band, Picture, alpha_band
from gmljp2_reference.codestream.parameters import Coding, Component
from gmljp2_reference.xmltext import Element

_PROFILE_1_LOW_PASS = 128


def write_scene(path: Path, output: Path) -> None:
    given, folder = json.loads(path.read_bytes()), path.parent
    scene = _scene(given, folder)
    if given["profile"].startswith("inspire"):
        output.write_bytes(_inspire_raster(scene, given, tiff=output.suffix == ".tif"))
        return
    draft = render(scene)
    _put_given_xml(draft, given, folder)
    output.write_bytes(draft.files().data)


def _scene(given: Mapping[str, Any], folder: Path) -> GivenScene:
    first = given["images"][0]
    pairs = tuple((_picture(image, folder), placement_of(image)) for image in given["images"])
    longest = max(max(image["width"], image["height"]) for image in given["images"])
    return GivenScene(
        given=pairs,
        images=len(pairs),
        opacity=pairs[0][0].opacity,
        coding=Coding(
            levels=max(2, ((longest - 1) // _PROFILE_1_LOW_PASS).bit_length()), precincts=PRECINCTS
        ),
        site=pairs[0][1].site,
        grid=first["grid"]["kind"] if first["grid"] else "rectified",
        version=given["gmljp2_version"],
        geojp2="area" if first["geotransform"] and not given["gmljp2_version"] else None,
        metadata="coverage" if first["metadata"] else None,
        classification=given["classification"],
        releasable_to=tuple(given["releasable_to"]),
        copyright=given["copyright"],
    )


def _picture(image: Mapping[str, Any], folder: Path) -> Picture:
    raster, opacity = load_raster(folder / image["file"]), image["opacity"]
    planes, nodata = raster.bands, image["nodata"]
    if image["float"]:
        planes = [np.ascontiguousarray(planes[0]).view(np.uint32), *planes[1:]]
        nodata = nodata and np.array(nodata, np.float32).view(np.uint32).tolist()
    names = (*BAND_NAMES[image["colour"]], *(f"band_{n}" for n in range(len(planes))))
    bands = [
        Band(name, Component(**depth), plane.astype(np.int64), nil=str(nodata[0]) if nodata else None)
        for name, depth, plane in zip(names, image["bands"], planes, strict=False)
    ]
    alpha = replace(bands.pop(), name="opacity", nil=None) if opacity in ("channel", "codestream") else None
    if opacity == "mask":
        opacity, alpha = "codestream", alpha_band(np.equal(raster.said["mask"], 0), 1)
    key = tuple(nodata) if opacity == "chroma-key" else None
    palette = np.array(image["palette"]) if image["palette"] else None
    return Picture(
        image["width"], image["height"], image["colour"], tuple(bands), opacity, alpha, key, palette
    )


def _inspire_raster(scene: GivenScene, given: Mapping[str, Any], *, tiff: bool) -> bytes:
    raster = GivenRaster(
        scene=replace(scene, version="1.0"),
        theme="el" if given["images"][0]["float"] else "oi",
        container="tiff" if tiff else "jp2",
        gmljp2=True,
        coverage=None,
    )
    return render_raster(raster).raster_bytes()


def _put_given_xml(draft: Draft, given: Mapping[str, Any], folder: Path) -> None:
    """Each coverage takes its image's metadata and referenceable grid."""
    pictures = draft.scene.pictures
    images = [image for image, p in zip(given["images"], pictures, strict=True) for _ in p.codestreams()]
    for number, image in enumerate(images):
        if image["metadata"] and draft.records:
            _exchange(draft.records[number].root, folder / image["metadata"], number)
        if image["grid"]:
            coverage = f"(//gmljp2:featureMember)[{number + 1}]/*"
            _exchange(
                draft.gml.first(f"{coverage}/gml:domainSet/*"), folder / image["grid"]["domain"], number
            )
            _exchange(
                draft.gml.first(f"{coverage}/gml:boundedBy/*"), folder / image["grid"]["envelope"], number
            )


def _exchange(old: Element, path: Path, number: int) -> None:
    """An image's XML may serve two coverages, so its identifiers are made unique."""
    text = re.sub(rb'(gml:id="|href="#)', rb"\1c%d-" % number, path.read_bytes())
    next(old.iterancestors()).replace(old, etree.fromstring(text))
