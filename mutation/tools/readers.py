"""Readers that decode a file rightly, and then spoil the samples, the place, the heights or the words."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any
from xml.sax.saxutils import escape

import numpy as np

from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.protocol.rasters import Band
from gmljp2_conformance.certification.protocol.reading import Image, Reading
from gmljp2_conformance.certification.reference.parts import read_reduced, read_window
from gmljp2_conformance.certification.reference.reader import read_file
from mutation.tools.jobs import Behaviour, Job, defects

Terms = Sequence[float]  # of a geotransform


def _images(change: Callable[[Image, Job], Any]) -> Behaviour:
    """`change` gives the fields that differ, or anything false."""

    def behave(job: Job) -> Reading | None:
        changes = [(image, change(image, job) or {}) for image in job.reading.images]
        if not any(fields for _, fields in changes):
            return None
        return replace(job.reading, images=[replace(image, **fields) for image, fields in changes])

    return behave


def _field(name: str, change: Callable[[Any], Any]) -> Behaviour:
    """Of each image that has it."""

    def fields(image: Image, _: Job) -> Any:
        old = getattr(image, name)
        return old is not None and not np.array_equal(new := change(old), old) and {name: new}

    return _images(fields)


def _bands(change: Callable[[Band], Band]) -> Behaviour:
    def fields(image: Image, _: Job) -> Any:
        new = [change(band) for band in image.samples]
        return not all(map(np.array_equal, new, image.samples)) and {"samples": new}

    return _images(fields)


def _placed(change: Callable[..., Terms]) -> Behaviour:
    return _field("geotransform", lambda terms: [float(term) for term in change(*terms)])


def _as_the_first(name: str) -> Behaviour:
    return _images(
        lambda image, job: image is not (first := job.reading.images[0]) and {name: getattr(first, name)}
    )


def _with_first_steps(image: Image, job: Job) -> Any:
    own, first = image.geotransform, job.reading.images[0].geotransform
    return own and first and own != first and {"geotransform": [own[0], *first[1:3], own[3], *first[4:]]}


def _cut_at_180(image: Image, _: Job) -> Any:
    """It takes the pixel size from an extent whose east edge it has wrapped."""
    if image.epsg != 4326 or not (terms := image.geotransform):
        return None
    width = image.samples[0].shape[1]
    return terms[0] < 180 < terms[0] + width * terms[1] and {
        "geotransform": [terms[0], terms[1] - 360 / width, *terms[2:]]
    }


def _swapped_in(*codes: int) -> Behaviour:
    return _images(
        lambda image, _: (
            image.epsg in codes and (t := image.geotransform) and {"geotransform": [*t[3:], *t[:3]]}
        )
    )


def _said(name: str, change: Callable[[Any], Any], *, if_absent: bool = False) -> Behaviour:
    """Changes a marking or the title, where the file has it; or else where it has none."""

    def behave(job: Job) -> Reading | None:
        old = getattr(job.reading, name)
        if bool(old) == if_absent or (new := change(old)) == old:
            return None
        return replace(job.reading, **{name: new})

    return behave


def _level(stated: str, given: str) -> Behaviour:
    return _said("classification", lambda level: given if level == stated else level)


def stale(job: Job, name: str, value: Any) -> Any:
    """What an earlier file left behind, where this one has no value of its own."""
    if value:
        job.memory[name] = value
    return None if value else job.memory.get(name)


def _stale_marking(job: Job) -> Reading | None:
    left = stale(job, "classification", job.reading.classification)
    return left and replace(job.reading, classification=left)


def _stale_place(image: Image, job: Job) -> Any:
    return stale(job, "place", image.epsg and {"epsg": image.epsg, "geotransform": image.geotransform})


def _stale_mask(image: Image, job: Job) -> Any:
    return stale(job, f"mask {image.samples[0].shape}", image.mask is not None and {"mask": image.mask})


def _first_images(count: int) -> Behaviour:
    return lambda job: (
        replace(job.reading, images=job.reading.images[:count]) if len(job.reading.images) > count else None
    )


def _voids(found: Callable[[Band], Band]) -> Behaviour:
    return _images(lambda image, _: image.unit and {"mask": ~found(image.samples[0])})


def _floats(change: Callable[[Band], Band]) -> Behaviour:
    return _bands(lambda band: change(band) if band.dtype.kind == "f" else band)


def _window_from(shift: Callable[[Job], tuple[int, int]]) -> Behaviour:
    """Its samples come from so many columns and rows before the window."""

    def fields(_: Image, job: Job) -> Any:
        (column, row, *size), (left, up) = job.message["window"], shift(job)
        window = (max(0, column - left), max(0, row - up), *size)
        return (left or up) and {
            "samples": read_window(job.path, job.task.case.profile, window).images[0].samples
        }

    return _images(fields)


def _image_offset(job: Job) -> tuple[int, int]:
    return next(((s.size.xosiz, s.size.yosiz) for s in job.codestreams if s.size), (0, 0))


def _whole(job: Job) -> Image:
    return read_file(job.path, job.task.case.profile).images[0]


def _skipping_pixels(_: Image, job: Job) -> Any:
    step = 1 << job.message["reduce"]
    return {"samples": [band[::step, ::step] for band in _whole(job).samples]}


def _rounded_down(image: Image, job: Job) -> Any:
    rows, columns = (side >> job.message["reduce"] for side in _whole(job).samples[0].shape)
    return {"samples": [band[:rows, :columns] for band in image.samples]}


_UTM = {*range(32601, 32661), *range(32701, 32761)}
_AS_THE_WHOLE = _images(lambda _, job: {"geotransform": _whole(job).geotransform})
_HALF_A_PIXEL = _placed(lambda x, a, b, y, c, d: (x + (a + b) / 2, a, b, y + (c + d) / 2, c, d))
_FLOAT32 = _placed(lambda *terms: np.array(terms, np.float32).tolist())
_NO_ROTATION = _placed(lambda x, a, b, y, c, d: (x, a, 0, y, 0, d))

_BY_CAUSE: dict[tuple[str, str], dict[str, Behaviour]] = {
    ("dgiwg", "samples"): {
        "clips-to-8-bits": _bands(lambda band: np.minimum(band.astype(np.int64), 255)),
        "clips-negative-samples": _bands(lambda band: np.maximum(band, 0)),
        "samples-through-float32": _bands(lambda band: band.astype(np.float32).astype(np.int64)),
        "blue-green-red": _images(
            lambda image, _: image.colour == "rgb" and {"samples": image.samples[::-1]}
        ),
        "drops-a-fourth-band": _images(lambda image, _: image.samples[3:] and {"samples": image.samples[:3]}),
    },
    ("dgiwg", "colour"): {
        "calls-sycc-rgb": _field("colour", lambda colour: "rgb" if colour == "sycc" else colour),
        "overlooks-icc": _field("colour", lambda colour: "rgb" if colour == "icc" else colour),
    },
    ("dgiwg", "codestreams"): {"first-image-only": _first_images(1), "four-images-at-most": _first_images(4)},
    ("dgiwg", "voids"): {
        "inverts-opacity": _field("mask", lambda mask: mask == 0),
        "takes-black-for-void": _images(lambda image, _: image.mask is None and {"nodata": [0]}),
        "keeps-the-last-files-mask": _images(_stale_mask),
    },
    ("dgiwg", "opacity"): {"opacity-on-or-off": _field("mask", lambda mask: mask > 0)},
    ("dgiwg", "crs"): {
        "first-images-crs": _as_the_first("epsg"),
        "utm-south-as-north": _field("epsg", lambda code: code - 100 if 32700 < code < 32761 else code),
        "knows-only-4326-and-utm": _field("epsg", lambda code: code if code in {4326, *_UTM} else None),
        "lacks-utm-zone-60": _field("epsg", lambda code: None if code in (32660, 32760) else code),
        "lacks-the-poles": _field("epsg", lambda code: None if code in (5041, 5042, 32661, 32761) else code),
        "etrs89-utm-as-wgs84": _field("epsg", lambda code: code + 6800 if 25800 < code < 25861 else code),
    },
    ("dgiwg", "no-crs"): {"keeps-the-last-files-place": _images(_stale_place)},
    ("dgiwg", "position"): {
        "first-images-pixel-size": _images(_with_first_steps),
        "float32-coordinates": _FLOAT32,
        "nine-decimals": _placed(lambda *terms: [round(term, 9) for term in terms]),
        "half-a-pixel": _HALF_A_PIXEL,
        "drops-rotation": _NO_ROTATION,
        "transposes-rotation": _placed(lambda x, a, b, y, c, d: (x, a, c, y, b, d)),
        "assumes-square-pixels": _placed(
            lambda x, a, b, y, c, d: (x, a, b, y, c, d if b else np.copysign(a, d))
        ),
        "assumes-north-up": _placed(lambda x, a, b, y, c, d: (x, a, b, y, c, d if b else -abs(d))),
        "loses-minus-signs": _placed(lambda x, a, b, y, c, d: (abs(x), a, b, abs(y), c, d)),
        "longitude-first-in-4326": _swapped_in(4326),
        "east-first-in-3035": _swapped_in(3035),
        "wraps-at-the-antimeridian": _images(_cut_at_180),
        "lacks-referenceable-grids": _field("corners", lambda _: None),
    },
    ("dgiwg", "markings"): {
        "restricted-as-unclassified": _level("restricted", "unclassified"),
        "confidential-as-restricted": _level("confidential", "restricted"),
        "top-secret-as-secret": _level("topSecret", "secret"),
    },
    ("dgiwg", "authority"): {
        "constant-authority": _said("authority", lambda _: "SWE"),
        "first-nation-only": _said("releasable_to", lambda nations: nations[:1]),
        "eight-nations-at-most": _said("releasable_to", lambda nations: nations[:8]),
        "drops-nato": _said("releasable_to", lambda nations: [code for code in nations if code != "NTT"]),
        "expects-nations-in-order": _said(
            "releasable_to",
            lambda nations: [n for at, n in enumerate(nations) if n == max(nations[: at + 1])],
        ),
    },
    ("dgiwg", "no-marking"): {
        "invents-releasability": _said("releasable_to", lambda _: ["USA"], if_absent=True),
        "invents-top-secret": _said("classification", lambda _: "topSecret", if_absent=True),
        "keeps-the-last-files-marking": _stale_marking,
    },
    ("dgiwg", "metadata"): {
        "constant-title": _said("title", lambda _: "Synthetic test scene"),
        "title-as-latin-1": _said("title", lambda title: title.encode().decode("latin-1")),
        "title-in-a-code-page": _said(
            "title", lambda title: title.encode("cp1252", "replace").decode("cp1252")
        ),
        "title-keeps-entities": _said("title", escape),
        "title-in-capitals": _said("title", str.upper),
        "title-of-80-characters": _said("title", lambda title: title[:80]),
    },
    ("dgiwg", "window"): {
        "window-one-column-off": _window_from(lambda _: (1, 0)),
        "window-one-row-off": _window_from(lambda _: (0, 1)),
        "window-without-the-image-offset": _window_from(_image_offset),
        "window-without-voids": _field("mask", lambda _: None),
    },
    ("dgiwg", "window-position"): {"window-placed-as-the-whole": _AS_THE_WHOLE},
    ("dgiwg", "reduced"): {
        "reduces-by-skipping-pixels": _images(_skipping_pixels),
        "reduced-size-rounded-down": _images(_rounded_down),
        "reduces-by-one-level-only": lambda job: read_reduced(job.path, job.task.case.profile, 1),
    },
    ("dgiwg", "reduced-position"): {
        "reduced-keeps-the-pixel-size": _AS_THE_WHOLE,
        "reduced-without-rotation": _NO_ROTATION,
    },
    ("esm", "samples"): {
        "heights-clipped-to-16-bits": _bands(
            lambda band: band.clip(-32768, 32767) if band.itemsize > 4 else band
        ),
        "rounds-float-heights": _floats(np.rint),
    },
    ("esm", "heights"): {
        "assumes-metres": _field("unit", lambda _: "m"),
        "millimetres-as-centimetres": _field("unit", lambda unit: "cm" if unit == "mm" else unit),
        "first-images-unit": _as_the_first("unit"),
        "depths-as-heights": _images(
            lambda image, _: image.scale == -1 and {"scale": 1, "vertical_epsg": 5714}
        ),
    },
    ("esm", "voids"): {
        "overlooks-nil-values": _voids(np.isnan),
        "assumes-the-usual-nil-values": _voids(lambda band: ~(band > -32767)),
        "sea-level-as-void": _images(
            lambda image, _: (
                image.unit and {"mask": (image.samples[0] != 0) & (image.mask is None or image.mask)}
            )
        ),
    },
    ("esm", "vertical-crs"): {
        "assumes-egm96": _field("vertical_epsg", lambda _: 5773),
        "first-images-vertical-crs": _as_the_first("vertical_epsg"),
    },
    ("esm", "position"): {"posts-as-areas": _HALF_A_PIXEL},
    ("inspire-oi", "crs"): {
        "etrs89-tm-as-wgs84": _field("epsg", lambda code: code + 29588 if 3038 <= code <= 3051 else code),
        "lacks-lambert-conformal": _field("epsg", lambda code: None if code == 3034 else code),
    },
    ("inspire-oi", "position"): {"east-first-in-3034": _swapped_in(3034), "orthoimages-in-float32": _FLOAT32},
    ("inspire-oi", "voids"): {"overlooks-masks": _field("mask", lambda _: None)},
    ("inspire-el", "samples"): {
        "nothing-below-sea-level": _floats(lambda band: np.where((band < 0) & (band > -500), 0, band)),
        "heights-to-the-centimetre": _floats(lambda band: band.astype(float).round(2).astype(band.dtype)),
    },
    ("inspire-el", "position"): {
        "grid-half-a-post-off": _HALF_A_PIXEL,
        "grid-without-rotation": _NO_ROTATION,
    },
    ("inspire-el-dataset", "heights"): {
        "overlooks-the-fields-unit": _field("unit", lambda _: "m"),
        "sea-floor-as-land": _images(
            lambda image, _: image.scale == -1 and {"scale": 1, "vertical_epsg": 5621}
        ),
    },
    ("inspire-el-dataset", "voids"): {"knows-masks-but-no-nil-values": _field("nodata", lambda _: None)},
    ("inspire-el-dataset", "vertical-crs"): {"assumes-evrf2007": _field("vertical_epsg", lambda _: 5621)},
}

DEFECTS = [
    defect for key, behaviours in _BY_CAUSE.items() for defect in defects(Role.READER, *key, behaviours)
]
