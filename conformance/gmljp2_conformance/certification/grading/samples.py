"""Holds an image's samples, colours, voids and heights to the truth."""

from collections.abc import Iterator, Sequence
from math import isclose
from typing import Literal, TypeAlias

import numpy as np

from gmljp2_conformance.certification.protocol.outcomes import Check, unsupported, wrong
from gmljp2_conformance.certification.protocol.rasters import Band
from gmljp2_conformance.certification.protocol.reading import Image
from gmljp2_conformance.certification.tasks.expected import ExpectedLayer, as_stored
from gmljp2_generators.scenes.truth import digest

# As in the codestream; after the palette and in the order of the colour space; or converted from sYCC.
View: TypeAlias = Literal["components", "channels", "rgb"]

_METRES = {"m": 1, "metre": 1, "meter": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048}
_LABELS = {"grey": "grey", "bilevel": "grey", "rgb": "rgb"}


def grade_samples(image: Image, layer: ExpectedLayer) -> tuple[Check, View | None]:
    """Also says which legal view of the samples the reader took."""
    if not image.samples:
        return unsupported("samples", "no samples came", "the image's samples"), None
    whole = [as_stored(band, floats=layer.floats) for band in image.samples]
    bands = [band for band in whole if band is not None]
    if len(bands) < len(whole):
        return wrong("samples", "the samples are not whole numbers", "samples as stored", "fractions"), None
    spare = int(layer.truth["opacity"] != "none")
    if image.opacity_band is not None and spare:
        bands.append(bands.pop(image.opacity_band))
    if view := _by_digest(bands, layer, spare):
        return Check("samples"), view
    failures: dict[View, Check] = {}
    for name, planes in _views(layer).items():
        slack = 2 * layer.tolerance + (_conversion_slack(layer) if name == "rgb" else 0)
        failure = _difference(bands, planes, layer, slack, spare, converted=name == "rgb")
        if failure is None:
            return Check("samples"), name
        failures[name] = failure
    if "rgb" in failures and image.colour == "rgb":
        return failures["rgb"], None
    return failures["components" if len(bands) < len(layer.stored.channels) else "channels"], None


def _by_digest(bands: Sequence[Band], layer: ExpectedLayer, spare: int) -> View | None:
    if bands[0].shape != (layer.image["height"], layer.image["width"]):
        return None
    found, channels = [digest(band) for band in bands], layer.truth["channel_digests"]
    if found == channels or (spare and found[:-1] == channels):
        return "channels"
    return "components" if found == layer.image["digests"] else None


def _conversion_slack(layer: ExpectedLayer) -> int:
    """No standard fixes the arithmetic from sYCC to RGB. This allows for rounding, and factors of three decimals."""
    return 2 + (1 << layer.image["components"][0]["bits"]) // 4096


def _views(layer: ExpectedLayer) -> dict[View, Sequence[Band]]:
    stored = layer.stored
    views: dict[View, Sequence[Band]] = {"channels": stored.channels, "components": stored.colour_components}
    return views | ({"rgb": stored.shown} if layer.truth["colour"] == "sycc" else {})


def _difference(
    bands: Sequence[Band],
    planes: Sequence[Band],
    layer: ExpectedLayer,
    slack: int,
    spare: int,
    *,
    converted: bool,
) -> Check | None:
    if not 0 <= len(bands) - len(planes) <= spare:
        return wrong("samples", "the number of bands differs", f"{len(planes)} bands", f"{len(bands)} bands")
    sited = layer.stored.sited
    for index, (band, true) in enumerate(zip(bands, planes, strict=False)):
        own = sited[min(index, len(sited) - 1)]
        # How a reader fills in between the samples of a subsampled component is its own affair.
        compared = np.all(sited, axis=0) if converted else own
        if true.shape != compared.shape:
            compared = np.ones(true.shape, bool)
        elif band.shape == (own.any(1).sum(), own.any(0).sum()) and not converted:
            true, compared = true[own].reshape(band.shape), np.ones(band.shape, bool)
        if band.shape != true.shape:
            return wrong("samples", f"band {index} has another size", _size(true), _size(band))
        kind = np.int32 if max(band.itemsize, true.itemsize) < 4 else np.int64  # room for a difference
        band, true = band.astype(kind, copy=False), true.astype(kind, copy=False)
        differs = (np.abs(band - true) > slack) & compared
        if differs.any():
            row, column = np.unravel_index(differs.argmax(), differs.shape)
            where = f"band {index}, column {column}, row {row}"
            return wrong(
                "samples",
                f"{differs.sum()} of {compared.sum()} samples of band {index} differ{_cause(band, true)}",
                f"{true[row, column]} at {where}",
                band[row, column],
            )
    return None


def _size(band: Band) -> str:
    return f"{band.shape[1]} by {band.shape[0]}"


def _cause(band: Band, true: Band) -> str:
    shift = int(band.flat[0]) - int(true.flat[0])
    factor = int(np.abs(band).max()) // max(1, int(np.abs(true).max()))
    causes = {
        "the rows are upside down": true[::-1],
        "the columns are mirrored": true[:, ::-1],
        f"all are off by {shift}": true + shift,
        f"all are multiplied by {factor}": true * factor,
        "negative samples became 0": np.maximum(true, 0),
    }
    return next((f": {cause}" for cause, result in causes.items() if np.array_equal(band, result)), "")


def grade_colour(image: Image, layer: ExpectedLayer, view: View) -> Check | None:
    """A reader may convert the colours, or say what they are."""
    true, label = layer.truth["colour"], None if image.colour == "icc-applied" else image.colour
    if true == "palette":
        if view == "components" and not _palette_is_right(image, layer):
            return wrong("colour", "the palette is neither applied nor given rightly", "colours", "indices")
    elif true == "sycc":
        if (view == "rgb") == (label == "sycc"):
            message = (
                "RGB samples are called sYCC" if view == "rgb" else "sYCC is neither converted nor reported"
            )
            return wrong("colour", message, "sycc, or samples converted to RGB", label or "no colour space")
    elif true.startswith("icc"):
        if label != "icc":
            return unsupported("colour", "the ICC profile is neither applied nor reported", "icc")
    elif true not in _LABELS:
        return None
    elif view == "components":
        return wrong("colour", "the channel definitions are ignored", "bands in colour order", "stored order")
    elif label not in (None, _LABELS[true]):
        return wrong("colour", "the colour space differs", _LABELS[true], label)
    return Check("colour")


def _palette_is_right(image: Image, layer: ExpectedLayer) -> bool:
    indices, channels = image.colours[0].astype(np.int64), layer.truth["channel_digests"]
    entries = [list(map(int, entry[: len(channels)])) for entry in image.palette or ()]
    if len(entries) <= indices.max() or any(
        len(e) < len(channels) or max(map(abs, e)) >> 62 for e in entries
    ):
        return False
    return bool([digest(column[indices]) for column in np.array(entries).T] == channels)


def grade_transparency(image: Image, layer: ExpectedLayer) -> Iterator[Check]:
    """The degrees of opacity rest on the voids, so that wrong voids fail once."""
    if voids := grade_voids(image, layer):
        yield voids
        if not voids.deviates and "opacity_digest" in layer.truth:
            yield _grade_opacity(image, layer)


def _grade_opacity(image: Image, layer: ExpectedLayer) -> Check:
    """It may be stretched to another range, such as 0 to 255 or 0 to 1. A mask that is on or off claims no more."""
    found = image.opacity
    if found is not None and found.dtype.kind != "f" and digest(found) == layer.truth["opacity_digest"]:
        return Check("opacity")
    true = layer.stored.opacity
    is_on_or_off = found is None or len(np.unique(found)) <= 2
    if true is None or found is None or (is_on_or_off and image.opacity_band is None):
        return unsupported("opacity", "partial opacity is made on or off", "each pixel's degree of opacity")
    if found.shape != true.shape:
        return wrong("opacity", "the opacity has another size", _size(true), _size(found))
    top = (1 << layer.opacity_bits) - 1
    ranges = (top, 255, 65535, *((1,) if found.dtype.kind == "f" else ()))
    for most in ranges:
        slack = 2 * layer.tolerance / top + (0 if most == top else 1 / 255)
        if (np.abs(found / most - true / top) <= slack).all():
            return Check("opacity")
    most = min((most for most in ranges if most >= found.max()), default=found.max())
    row, column = np.unravel_index(np.abs(found / most - true / top).argmax(), true.shape)
    message = "partial opacity is made on or off" if is_on_or_off else "the opacity differs"
    return wrong(
        "opacity", message, f"{true[row, column]} of {top} at column {column}, row {row}", found[row, column]
    )


def grade_voids(image: Image, layer: ExpectedLayer) -> Check | None:
    voids, count = image.voids(), layer.truth["transparent_pixels"]
    found = 0 if voids is None else int(voids.sum())
    if layer.truth["transparent_digest"] is None:
        if image.opacity_band is not None and image.opacity_band < len(layer.truth["channel_digests"]):
            return wrong(
                "voids", "a band of data is taken for opacity", "no opacity", f"band {image.opacity_band}"
            )
        return (
            wrong("voids", "pixels with data are void", "no voids", f"{found} void pixels") if found else None
        )
    if found == count and (voids is None or digest(voids) == layer.truth["transparent_digest"]):
        return Check("voids")
    message = "voids are shown as data" if not found else "the voids lie elsewhere"
    return wrong("voids", message, f"{count} void pixels", f"{found} void pixels")


def grade_heights(image: Image, layer: ExpectedLayer) -> Check:
    unit = "m" if image.unit in (None, "unknown") else str(image.unit)
    for entry in layer.elevation:
        if image.unit == "unknown" and entry["unit"] != "m":
            return unsupported("heights", "no unit came", entry["unit"])
        if unit not in _METRES:
            return wrong("heights", "the unit is none of m, cm and mm", entry["unit"], repr(unit))
        band, scale = image.colours[entry["component"]], 1.0 if image.scale is None else image.scale
        for probe in entry["probes"]:
            if probe["height"] is None:
                continue
            height = (float(band[probe["row"], probe["column"]]) * scale + (image.offset or 0)) * _METRES[
                unit
            ]
            if entry.get("is_depth") and scale > 0 and image.vertical_epsg == entry["vertical_crs"]:
                height = -height
            if not isclose(height, probe["height"], rel_tol=1e-6, abs_tol=1e-4):
                causes = {
                    "the bits of floats are taken for integers": layer.floats and band.dtype.kind != "f",
                    f"samples in {entry['unit']} are taken for {unit}": _METRES[entry["unit"]]
                    != _METRES[unit],
                    "depths are taken for heights": entry.get("is_depth"),
                }
                cause = next((cause for cause, holds in causes.items() if holds), "a height differs")
                where = f"column {probe['column']}, row {probe['row']}"
                return wrong("heights", cause, f"{probe['height']:.9g} m at {where}", f"{height:.9g} m")
    return Check("heights")
