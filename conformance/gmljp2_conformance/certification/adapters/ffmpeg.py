"""FFmpeg's own JPEG 2000 decoder."""

import json
import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path

import numpy as np

from gmljp2_conformance.certification.adapters.serving import Declined, Json, run, serve
from gmljp2_conformance.certification.protocol.rasters import Band

_SOURCE = ["-hide_banner", "-nostats", "-f", "image2", "-pattern_type", "none", "-c:v", "jpeg2000"]
_STREAM = re.compile(
    r"Video: jpeg2000.*?, (?P<format>\w+)(?:\((?P<bits>\d+) bpc)?.*?, (?P<width>\d+)x(?P<height>\d+)"
)
_PALETTE_ENTRIES = 256
_FILLED_FROM_THE_TOP = ("gray16", "rgb48", "rgba64", "xyz12")  # as are all formats of 8 bits


def read(layouts: Mapping[str, Json], task: Json) -> Json:
    """The frame is taken in the decoder's own pixel format, so that no conversion touches it."""
    command = ["ffmpeg", *_SOURCE, "-i", task["input"], "-f", "rawvideo", "-"]
    ran = run(command, check=False)
    stream = _STREAM.search(ran.stderr)
    if ran.status or not ran.stdout or stream is None:
        complaints = dict.fromkeys(re.findall(r"^\[jpeg2000 @ \w+\] (.*)", ran.stderr, re.MULTILINE))
        raise Declined("refused", "; ".join(complaints)[:400] or "no frame was decoded", command)
    image, bands = _unpacked(ran.stdout, stream.groupdict(), layouts[stream["format"]])
    for index, band in enumerate(bands):
        np.save(Path(task["answer"], f"image-0-{index}.npy"), band)
    return {"command": command, "images": [image]}


def _unpacked(frame: bytes, stream: Json, layout: Json) -> tuple[Json, list[Band]]:
    width, height, flags = int(stream["width"]), int(stream["height"]), layout["flags"]
    count, depth = layout["nb_components"], layout["components"][0]["bit_depth"]
    samples = np.frombuffer(frame, "u1" if depth <= 8 else ">u2" if flags["big_endian"] else "<u2").astype(
        np.uint16
    )
    if flags["palette"]:
        entries = samples[-4 * _PALETTE_ENTRIES :].reshape(-1, 4)[
            :, 2::-1
        ]  # stored as blue, green, red, alpha
        return {"palette": entries.tolist()}, [samples[: width * height].reshape(height, width)]
    if flags["planar"]:
        chroma = (-(-height >> layout.get("log2_chroma_h", 0)), -(-width >> layout.get("log2_chroma_w", 0)))
        shapes = [(height, width), chroma, chroma, (height, width)][:count]
        parts = np.split(samples, np.cumsum([rows * columns for rows, columns in shapes]))
        bands = [part.reshape(shape) for part, shape in zip(parts, shapes, strict=False)]
    else:
        bands = list(np.moveaxis(samples.reshape(height, width, -1), -1, 0))
    is_shifted = depth <= 8 or stream["format"].startswith(_FILLED_FROM_THE_TOP)
    spare = depth - int(stream["bits"] or depth) if is_shifted else 0
    colour = "rgb" if flags["rgb"] else "sycc" if count >= 3 else "grey"
    return {"colour": colour}, [band >> max(0, spare) for band in bands]


def main() -> None:
    declaration = {
        "name": "ffmpeg",
        "version": run(["ffmpeg", "-version"]).output.split()[2].partition("-")[0],
        "notes": [
            "The native decoder, not libopenjpeg. FFmpeg's pixel formats are unsigned, of at most 16 bits."
        ],
        "roles": {
            "reader": {
                "abilities": ["samples", "colour"],
                "unsupported": ["file:tiff", "part-2-opacity", "signed", "bits:1[7-9]", "bits:[23]?"],
            }
        },
    }
    listed = json.loads(run(["ffprobe", "-v", "error", "-show_pixel_formats", "-of", "json"]).stdout)
    serve(declaration, {"reader": partial(read, {each["name"]: each for each in listed["pixel_formats"]})})


if __name__ == "__main__":
    main()
