"""Writers that spoil the scene before the reference writes it, or the file afterwards."""

import json
import re
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import tifffile

from gmljp2_conformance.certification.adapters import reference
from gmljp2_conformance.certification.adapters.serving import Json
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.protocol.rasters import Band
from mutation.tools.jobs import Behaviour, Job, declines, defects
from mutation.tools.limits import any_image, longest_side
from mutation.tools.readers import stale


def _spoiling(spoil: Callable[[Json, Path, Job], object]) -> Behaviour:
    """`spoil` changes the scene or the files in its folder, and says whether it found anything to change."""

    def behave(job: Job) -> Json | None:
        given, folder = Path(job.message["scene"]), job.folder / "spoilt"
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(given.parent, folder)
        scene = json.loads(given.read_bytes())
        if not spoil(scene, folder, job):
            return None
        (folder / given.name).write_text(json.dumps(scene))
        return reference.write(job.message | {"scene": folder / given.name})

    return behave


def _change(entry: Json, key: str, change: Callable[[Any], Any]) -> bool:
    old = entry[key]
    entry[key] = old and change(old)
    return bool(entry[key] != old)


def _scene(key: str, change: Callable[[Any], Any]) -> Behaviour:
    return _spoiling(lambda scene, *_: _change(scene, key, change))


def _images(key: str, change: Callable[[Any], Any]) -> Behaviour:
    return _spoiling(lambda scene, *_: sum(_change(image, key, change) for image in scene["images"]))


def _placed(change: Callable[..., Any]) -> Behaviour:
    return _images("geotransform", lambda terms: [float(term) for term in change(*terms)])


def _as_the_first(key: str) -> Behaviour:
    return _scene("images", lambda images: [image | {key: images[0][key]} for image in images])


def _stale_releasability(scene: Json, _: Path, job: Job) -> object:
    left = stale(job, "releasable_to", scene["releasable_to"])
    scene["releasable_to"] = left
    return left and scene["classification"]


def _rewrite_records(folder: Path, pattern: str, replacement: str) -> int:
    changes = 0
    for path in folder.glob("metadata-*.xml"):
        text, count = re.subn(pattern, replacement, path.read_text(encoding="utf-8"))
        path.write_text(text, encoding="utf-8")
        changes += count
    return changes


def _records(pattern: str, replacement: str) -> Behaviour:
    return _spoiling(lambda _, folder, __: _rewrite_records(folder, pattern, replacement))


def _top_secret_as_secret(scene: Json, folder: Path, _: Job) -> bool:
    _rewrite_records(folder, "topSecret", "secret")
    return _change(scene, "classification", lambda level: level.replace("topSecret", "secret"))


def _own(element: str, text: str) -> Behaviour:
    return _records(rf"(<gmd:{element}>\s*<[^>]*>)[^<]*", rf"\g<1>{text}")


def _samples(change: Callable[[Band, Json], Band]) -> Behaviour:
    """In place: the scene's GeoTIFFs are not compressed."""

    def spoil(scene: Json, folder: Path, _: Job) -> bool:
        image = scene["images"][0]
        samples = tifffile.memmap(folder / image["file"], page=0)
        old = np.array(samples)
        samples[...] = change(old.copy(), image)
        samples.flush()
        return old.tobytes() != samples.tobytes()

    return _spoiling(spoil)


def _on_or_off(samples: Band, image: Json) -> Band:
    if image["opacity"] in ("channel", "codestream"):
        samples[..., -1] = (samples[..., -1] > 0) * ((1 << image["bands"][-1]["bits"]) - 1)
    return samples


def _file(pattern: bytes, replacement: bytes) -> Behaviour:
    def behave(job: Job) -> Json | None:
        answer, path = reference.write(job.message), Path(job.message["output"])
        old = path.read_bytes()
        path.write_bytes(new := re.sub(pattern, replacement, old, count=1, flags=re.DOTALL))
        return None if new == old else answer

    return behave


_HALF_A_PIXEL = _placed(lambda x, a, b, y, c, d: (x - (a + b) / 2, a, b, y - (c + d) / 2, c, d))
_LOSSY = _samples(lambda samples, image: samples if image["float"] or image["palette"] else samples >> 1 << 1)

_BY_CAUSE: dict[tuple[str, str], dict[str, Behaviour]] = {
    ("dgiwg", "writing"): {
        "writes-48-pixels-at-most": declines(lambda job: longest_side(job) > 48),
        "writes-16-bit-sizes": declines(lambda job: longest_side(job) >> 16),
        "writes-4-bands-at-most": declines(any_image(lambda image: len(image["components"]) > 4)),
    },
    ("dgiwg", "record"): {
        "writes-its-own-abstract": _own("abstract", "Imagery"),
        "writes-its-own-contact": _own("organisationName", "Acme"),
        "writes-its-own-dates": _records(r"(<gco:Date>)[^<]*", r"\g<1>2024-05-17"),
        "writes-its-own-lineage": _own("statement", "Converted"),
        "writes-its-own-identifier": _own("fileIdentifier", "acme-1"),
        "writes-ascii-only": _records(r"[^\x00-\x7f]", "?"),
        "writes-texts-of-255-characters": _records(r"(<gco:CharacterString>[^<&]{255})[^<]+", r"\1"),
        "writes-the-first-images-record": _as_the_first("metadata"),
    },
    ("dgiwg", "copyright"): {
        "drops-the-copyright": _scene("copyright", lambda _: None),
        "writes-an-ascii-copyright": _scene(
            "copyright", lambda text: text.encode("ascii", "replace").decode()
        ),
    },
    ("dgiwg", "restrictions"): {
        "drops-the-releasability": _scene("releasable_to", lambda _: []),
        "widens-the-releasability": _scene("releasable_to", lambda nations: sorted({*nations, "USA"})),
        "writes-eight-nations-at-most": _scene("releasable_to", lambda nations: nations[:8]),
        "writes-top-secret-as-secret": _spoiling(_top_secret_as_secret),
    },
    ("dgiwg", "no-marking"): {"writes-the-last-scenes-releasability": _spoiling(_stale_releasability)},
    ("dgiwg", "authority"): {"writes-a-constant-authority": _scene("authority", lambda _: "SWE")},
    ("dgiwg", "samples"): {"writes-lossily": _LOSSY},
    ("dgiwg", "opacity"): {"writes-opacity-on-or-off": _samples(_on_or_off)},
    ("dgiwg", "codestreams"): {"writes-the-first-image-only": _scene("images", lambda images: images[:1])},
    ("dgiwg", "crs"): {
        "writes-utm-south-as-north": _images(
            "epsg", lambda code: code - 100 if 32700 < code < 32761 else code
        ),
    },
    ("dgiwg", "position"): {
        "writes-the-corner-as-origin": _HALF_A_PIXEL,
        "writes-float32-coordinates": _placed(lambda *terms: np.array(terms, np.float32)),
        "writes-six-decimals": _placed(lambda *terms: [round(term, 6) or term for term in terms]),
        "writes-no-rotation": _placed(lambda x, a, b, y, c, d: (x, a or b, 0, y, 0, d or c)),
    },
    ("dgiwg", "JP2-I.5.3.1"): {"writes-ihdr-width-first": _file(rb"ihdr(.{4})(.{4})", rb"ihdr\2\1")},
    ("dgiwg", "J2K-A.4.4"): {"writes-no-eoc": _file(rb"\xff\xd9\Z", b"\0\0")},
    ("dgiwg", "DGIWG-C.1.3"): {"writes-no-rreq": _file(rb"rreq", b"free")},
    ("dgiwg", "DGIWG-A.3.1.6"): {"writes-limits-rows-first": _file(rb"high>(\d+) (\d+)", rb"high>\2 \1")},
    ("esm", "heights"): {
        "writes-every-unit-as-metres": _images("elevation", lambda said: said | {"unit": "m"})
    },
    ("esm", "vertical-crs"): {
        "writes-egm96-always": _images("elevation", lambda said: said | {"vertical_epsg": 5773})
    },
    ("esm", "voids"): {
        "writes-a-constant-nil-value": _images("nodata", lambda values: [-32767] * len(values))
    },
    ("esm", "samples"): {"writes-heights-lossily": _LOSSY},
    ("inspire-oi", "samples"): {"writes-orthoimages-lossily": _LOSSY},
    ("inspire-oi", "position"): {"writes-orthoimages-half-a-pixel-off": _HALF_A_PIXEL},
    ("inspire-el", "samples"): {"writes-whole-metres": _samples(lambda samples, _: np.rint(samples))},
    ("inspire-el", "writing"): {"writes-2048-posts-at-most": declines(lambda job: longest_side(job) > 2048)},
}

DEFECTS = [
    defect for key, behaviours in _BY_CAUSE.items() for defect in defects(Role.WRITER, *key, behaviours)
]
