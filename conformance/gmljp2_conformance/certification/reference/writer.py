"""The reference as a writer: from scene.json and its GeoTIFFs, through the generators' builders."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree
from numpy.typing import NDArray

from gmljp2_conformance.certification.protocol.rasters import compact, load_raster
from gmljp2_generators.builders.container import render
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.esm_gml import GRID_FUNCTION
from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.scenes.inspire import PRECINCTS
from gmljp2_generators.scenes.picture import BAND_NAMES, Picture, SceneBand, alpha_band
from gmljp2_generators.scenes.supplied import GivenRaster, GivenScene, placement_of
from gmljp2_reference.codestream.parameters import Coding, Component
from gmljp2_reference.gml.range_type import FLOAT_VALUE_SPACE
from gmljp2_reference.io.xml import Element

_PROFILE_1_LOW_PASS = 128
_TILE = (1024, 1024)  # the largest that Profile-1 allows


def write_scene(path: Path, output: Path) -> None:
    given, folder = json.loads(path.read_bytes()), path.parent
    scene = _scene(given, folder)
    if given["profile"].startswith("inspire"):
        output.write_bytes(_inspire_raster(scene, given, tiff=output.suffix == ".tif"))
        return
    draft = render(scene)
    for range_set in draft.gml.all("//gml:rangeSet[gml:File]") if given["profile"] == "esm" else ():
        range_set.addnext(*draft.gml.parse(GRID_FUNCTION))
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
            levels=max(2, ((longest - 1) // _PROFILE_1_LOW_PASS).bit_length()),
            precincts=PRECINCTS,
            tile_size=_TILE if longest > _TILE[0] else None,
        ),
        site=pairs[0][1].site,
        grid=first["grid"]["kind"] if first["grid"] else "rectified",
        version=given["gmljp2_version"],
        geojp2="area" if first["geotransform"] and not given["gmljp2_version"] else None,
        metadata="coverage" if first["metadata"] else None,
        classification=given["classification"],
        authority=given["authority"],
        releasable_to=tuple(given["releasable_to"]),
        copyright=given["copyright"],
    )


def _picture(image: Mapping[str, Any], folder: Path) -> Picture:
    raster, opacity, elevation = load_raster(folder / image["file"]), image["opacity"], image["elevation"]
    names = ("height",) if elevation else BAND_NAMES[image["colour"]]
    planes, alpha = list(zip(raster.bands, image["bands"], strict=True)), None
    if opacity in ("channel", "codestream"):
        plane, depth = planes.pop()
        alpha = SceneBand("opacity", Component(**depth), plane.astype(np.int64))
    elif opacity == "mask":
        opacity, alpha = "codestream", alpha_band(np.equal(raster.said["mask"], 0), 1)
    nodata = image["nodata"] or ([np.nan] if image["float"] and opacity != "none" else [])
    bands = tuple(
        SceneBand(
            names[index] if index < len(names) else f"band_{index + 1}",
            Component(**depth),
            compact(_stored(plane, image)),
            elevation["unit"] if elevation else "unity",
            str(nodata[0]).replace("nan", "NaN") if nodata else None,
            f"http://www.opengis.net/def/crs/EPSG/0/{elevation['vertical_epsg']}" if elevation else None,
            FLOAT_VALUE_SPACE if image["float"] else None,
        )
        for index, (plane, depth) in enumerate(planes)
    )
    key = None
    if opacity == "chroma-key":
        key = tuple(_stored(np.array(nodata * len(bands) if len(nodata) == 1 else nodata), image).tolist())
    palette = np.array(image["palette"]) if image["palette"] else None
    return Picture(image["width"], image["height"], image["colour"], bands, opacity, alpha, key, palette)


def _stored(values: NDArray[Any], image: Mapping[str, Any]) -> NDArray[np.int64]:
    return (values.astype(np.float32).view(np.uint32) if image["float"] else values).astype(np.int64)


def _inspire_raster(scene: GivenScene, given: Mapping[str, Any], *, tiff: bool) -> bytes:
    raster = GivenRaster(
        **vars(replace(scene, version="1.0", geojp2="area" if tiff else scene.geojp2)),
        theme="el" if given["images"][0]["float"] else "oi",
        container="tiff" if tiff else "jp2",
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
