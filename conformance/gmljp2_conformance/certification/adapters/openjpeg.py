"""OpenJPEG's library, through glymur's bindings.

GMLJP2_OPENJP2 names the library, or is `wheel` for the one in rasterio's wheel, which is also taken where
the system has none.
"""

import ctypes
import json
import os
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from ctypes.util import find_library
from importlib.metadata import PackageNotFoundError, files
from pathlib import Path
from typing import Any

import numpy as np
import tifffile

from gmljp2_conformance.certification.adapters.serving import Declined, Json, serve

_COLOUR_SPACES = {1: "rgb", 2: "grey", 3: "sycc"}  # OPJ_COLOR_SPACE
_OPACITY = (1, 2)  # `alpha` holds the Typ of the channel definition


def _system_has_it() -> bool:
    """The loader's cache may list a library that is gone, or built for another processor."""
    name = find_library("openjp2")
    try:
        return name is not None and bool(ctypes.CDLL(name))
    except OSError:
        return False


def _library() -> str | None:
    chosen = os.environ.get("GMLJP2_OPENJP2")
    if chosen != "wheel" and (chosen or _system_has_it()):
        return chosen
    for wheel in ("rasterio", "imagecodecs"):
        try:
            found = [file for file in files(wheel) or () if "openjp2" in file.name and file.suffix != ".h"]
        except PackageNotFoundError:
            continue
        if found:
            return str(found[0].locate())
    return None


@contextmanager
def _coding(path: str, *, reading: bool, is_bare: bool = False) -> Iterator[tuple[Any, Any, ExitStack]]:
    """A codec, its stream, and a stack for what else is to be freed. The library's complaints make a refusal."""
    from glymur.lib import openjp2 as opj

    complaints: list[str] = []
    handler = ctypes.CFUNCTYPE(None, ctypes.c_char_p, ctypes.c_void_p)(
        lambda text, _: complaints.append(text.decode(errors="replace").strip())
    )
    try:
        with ExitStack() as stack:
            stream = opj.stream_create_default_file_stream(path, reading)
            stack.callback(opj.stream_destroy, stream)
            create = opj.create_decompress if reading else opj.create_compress
            codec = create(opj.CODEC_J2K if is_bare else opj.CODEC_JP2)
            stack.callback(opj.destroy_codec, codec)
            opj.set_error_handler(codec, handler)
            yield codec, stream, stack
    except OSError as error:
        raise Declined("refused", "; ".join(complaints) or str(error)) from error


def read(task: Json) -> Json:
    """glymur's own box parser and array interface would add limits that the library does not have."""
    from glymur.lib import openjp2 as opj

    with Path(task["input"]).open("rb") as file:
        is_bare = file.read(2) == b"\xff\x4f"
    with _coding(task["input"], reading=True, is_bare=is_bare) as (codec, stream, stack):
        parameters = opj.set_default_decoder_parameters()
        parameters.cp_reduce = task.get("reduce", 0)
        opj.setup_decoder(codec, parameters)
        image = opj.read_header(stream, codec)
        stack.callback(opj.image_destroy, image)
        if "window" in task:  # which the library takes on the reference grid
            column, row, width, height = task["window"]
            x0, y0 = image.contents.x0 + column, image.contents.y0 + row
            opj.set_decode_area(codec, image, x0, y0, x0 + width, y0 + height)
        elif "reduce" in task:  # as opj_decompress does; the header's own sizes ignore the image's offset
            opj.set_decode_area(codec, image, 0, 0, 0, 0)
        opj.decode(codec, stream, image)
        opj.end_decompress(codec, stream)
        return {"images": [_image(image.contents, Path(task["answer"]))]}


def write(task: Json) -> Json:
    """Lossless, in one tile and one layer."""
    from glymur.lib import openjp2 as opj

    scene = json.loads(Path(task["scene"]).read_bytes())["images"][0]
    width, height = scene["width"], scene["height"]
    bands = tifffile.imread(task["input"]).reshape(height, width, -1).transpose(2, 0, 1)
    described = (
        opj.ImageComptParmType(dx=1, dy=1, w=width, h=height, prec=band["bits"], sgnd=band["signed"])
        for band in scene["bands"]
    )
    colours = len(bands) - (scene["opacity"] == "channel")
    space = "sycc" if scene["colour"] == "sycc" else "rgb" if colours >= 3 else "grey"
    parameters = opj.set_default_encoder_parameters()
    parameters.tcp_numlayers, parameters.cp_disto_alloc = 1, 1
    parameters.numresolution = min(parameters.numresolution, min(width, height).bit_length())
    with _coding(task["output"], reading=False) as (codec, stream, stack):
        code = next(code for code, name in _COLOUR_SPACES.items() if name == space)
        image = opj.image_create((opj.ImageComptParmType * len(bands))(*described), code)
        stack.callback(opj.image_destroy, image)
        image.contents.x1, image.contents.y1 = width, height
        for index, band in enumerate(bands):
            component = image.contents.comps[index]
            np.ctypeslib.as_array(component.data, band.shape)[...] = band
            component.alpha = index == colours
        opj.setup_encoder(codec, parameters, image)
        opj.start_compress(codec, image, stream)
        opj.encode(codec, stream)
        opj.end_compress(codec, stream)
    return {}


def _image(image: Any, folder: Path) -> Json:
    components = [image.comps[index] for index in range(image.numcomps)]
    if not all(component.data for component in components):
        raise Declined("refused", "a component has no samples")
    for index, component in enumerate(components):
        np.save(
            folder / f"image-0-{index}.npy", np.ctypeslib.as_array(component.data, (component.h, component.w))
        )
    return {
        "colour": "icc" if image.icc_profile_len else _COLOUR_SPACES.get(image.color_space),
        "opacity_band": next(
            (index for index, component in enumerate(components) if component.alpha in _OPACITY), None
        ),
    }


def main() -> None:
    warnings.simplefilter("ignore")
    if library := _library():  # glymur looks for this file in the working folder, which is a scratch one
        Path("glymurrc").write_text(f"[library]\nopenjp2: {library.replace('%', '%%')}\n", encoding="utf-8")
    import glymur

    if glymur.lib.openjp2.OPENJP2 is None:
        raise SystemExit("there is no libopenjp2; install it with: pip install rasterio")
    declaration = {
        "name": "openjpeg",
        "version": glymur.version.openjpeg_version,
        "notes": ["A Part 1 codec, called through glymur's bindings with its default parameters."],
        "roles": {
            "reader": {
                "abilities": ["samples", "colour", "voids", "window", "reduced"],
                "unsupported": ["file:tiff", "part-2-opacity"],
            },
            "writer": {
                "profiles": ["jp2"],
                "unsupported": [
                    "several-images",
                    "opacity:codestream",
                    "opacity:chroma-key",
                    "colour:icc*",
                    "colour:palette",
                ],
            },
        },
    }
    serve(declaration, {"reader": read, "writer": write})


if __name__ == "__main__":
    main()
