"""The reference adapter with one flaw, named by its first argument. Further arguments are abilities to add."""

import json
import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from gmljp2_conformance.certification.adapters.serving import Declined, serve
from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES
from gmljp2_conformance.certification.protocol.reading import write_answer
from gmljp2_conformance.certification.reference.parts import read_reduced, read_window
from gmljp2_conformance.certification.reference.reader import read_file
from gmljp2_conformance.certification.reference.writer import write_scene

FLAW, *PARTS = sys.argv[1:]
KEYS_OF_PROTOCOL_1 = {"id", "role", "profile", "input", "answer", "companions", "options"}


def each_image(change):
    return lambda reading: replace(
        reading, images=[replace(image, **change(image, reading.images[0])) for image in reading.images]
    )


def with_steps_of(image, first):
    return [image.geotransform[0], *first.geotransform[1:3], image.geotransform[3], *first.geotransform[4:]]


READINGS = {
    "first-crs": each_image(lambda _, first: {"epsg": first.epsg}),
    "first-pixel-size": each_image(lambda image, first: {"geotransform": with_steps_of(image, first)}),
    "first-unit": each_image(lambda _, first: {"unit": first.unit}),
    "first-vertical-crs": each_image(lambda _, first: {"vertical_epsg": first.vertical_epsg}),
    "float32": each_image(lambda image, _: {"geotransform": np.float32(image.geotransform).tolist()}),
    "mask-on-or-off": each_image(lambda image, _: {"mask": image.mask > 0}),
    "opacity-squared": each_image(lambda image, _: {"mask": -(-(image.mask**2) // 255)}),
    "opacity-as-fraction": each_image(lambda image, _: {"mask": image.mask / image.mask.max()}),
    "opacity-in-8-bits": each_image(lambda image, _: {"mask": image.mask * 255 // image.mask.max()}),
    "constant-title": lambda reading: replace(reading, title="Synthetic test scene"),
    "constant-authority": lambda reading: replace(reading, authority="SWE"),
    "invents-releasability": lambda reading: replace(reading, releasable_to=reading.releasable_to or ["USA"]),
    "invents-top-secret": lambda reading: replace(
        reading, classification=reading.classification or "topSecret"
    ),
    "assumes-unclassified": lambda reading: replace(
        reading, classification=reading.classification or "unclassified"
    ),
}
SCENES = {
    "drops-releasability": {"releasable_to": []},
    "drops-classification": {"classification": "unclassified"},
    "drops-copyright": {"copyright": None},
    "drops-authority": {"authority": None},
    "adds-authority": {"authority": "SWE"},
}
RECORDS = {
    "own-abstract": (r"(<gmd:abstract>\s*<[^>]*>)[^<]*", r"\1Imagery"),
    "own-contact": (r"(<gmd:organisationName>\s*<[^>]*>)[^<]*", r"\1Acme"),
    "own-dates": (r"(<gco:Date>)[^<]*", r"\g<1>2024-05-17"),
    "own-lineage": (r"(<gmd:statement>\s*<[^>]*>)[^<]*", r"\1Converted"),
    "own-identifier": (r"(<gmd:fileIdentifier>\s*<[^>]*>)[^<]*", r"\1acme-1"),
    "adds-a-purpose": (
        "</gmd:abstract>",
        r"\g<0><gmd:purpose><gco:CharacterString>Maps</gco:CharacterString></gmd:purpose>",
    ),
    "other-prefix": (r"gmd(?=:|=)", "iso"),
}


def part(task, whole):
    path, (image,) = Path(task["input"]), whole.images
    if "window" in task:
        column, row, *size = task["window"]
        (right,) = read_window(path, task["profile"], task["window"]).images
        (beside,) = read_window(path, task["profile"], (column - 1, row, *size)).images
        flawed = {"window-one-column-off": replace(right, samples=beside.samples)}
    else:
        (right,), step = read_reduced(path, task["profile"], task["reduce"]).images, 1 << task["reduce"]
        x, a, b, y, c, d = image.geotransform
        steps = np.array([[a, b], [c, d]]) * step
        centred = np.array([x, y]) + np.array([a + b, c + d]) * (1 - step) / 2
        flawed = {
            "skips-pixels": replace(right, samples=[band[::step, ::step] for band in image.samples]),
            "keeps-the-corner": replace(right, geotransform=np.c_[[x, y], steps].ravel().tolist()),
            "keeps-the-centre": replace(right, geotransform=np.c_[centred, steps].ravel().tolist()),
        }
    flawed |= {
        "part-placed-as-whole": replace(right, geotransform=image.geotransform),
        "gives-the-whole": image,
    }
    return replace(whole, images=[flawed.get(FLAW, right)])


def read(task):
    reading = read_file(Path(task["input"]), task["profile"])
    if task.keys() != KEYS_OF_PROTOCOL_1:
        assert PARTS, "a key that it has not asked for"
        if FLAW == "refuses-parts":
            raise Declined("refused", "no")
        reading = part(task, reading)
    return write_answer(READINGS.get(FLAW, lambda same: same)(reading), Path(task["answer"]))


def write(task):
    path = Path(task["scene"])
    scene = json.loads(path.read_bytes())
    if FLAW == "refuses-scenes":
        raise Declined("refused", "no")
    path.write_text(json.dumps(scene | SCENES.get(FLAW, {})))
    for record in path.parent.glob("metadata-*.xml") if FLAW in RECORDS else ():
        text, count = re.subn(*RECORDS[FLAW], record.read_text(encoding="utf-8"))
        assert count
        record.write_text(text, encoding="utf-8")
    write_scene(path, Path(task["output"]))
    return {}


roles = {"reader": {"abilities": [*ALL_ABILITIES, *PARTS]}, "writer": {}}
serve({"name": "careless", "version": "1", "roles": roles}, {"reader": read, "writer": write})
