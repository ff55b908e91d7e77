"""The coding options of Part 1 as words, which both name a scene and define it.

A scene takes at most one word of each option, and any such choice is legal.
"""

from collections.abc import Collection
from typing import Any

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_reference.codestream.parameters import PROGRESSIONS, BlockStyle, Coding, Override, Volume

_COMPONENTS = 4
_ALL_LAYERS, _ALL_RESOLUTIONS = 9, 33

# Each option, with what its words mean. Without a word, the default of `Coding` holds, on 8 unsigned bits.
OPTIONS: tuple[dict[str, str], ...] = (
    {order.lower(): f"{order} progression" for order in PROGRESSIONS[1:]},
    {"derived": "the 9/7 wavelet with derived steps", "expounded": "the 9/7 wavelet with expounded steps"},
    {"deep": "16 bits", "wide": "32 bits"},
    {"signed": "signed samples"},
    {"sub": "a subsampled fourth component"},
    {"mct": "the colour transformation"},
    {"flat": "no decomposition", "tall": "five decomposition levels"},
    {"tiles": "tiles"},
    {"offset": "image and tile offsets"},
    {"parts": "tile-parts", "mixed": "interleaved parts of several tiles"},
    {"prec": "precincts"},
    {"small": "small code-blocks"},
    {"layers": "quality layers"},
    {"cut": "the last pass cut off"},
    {"lazy": "the arithmetic coder bypassed"},
    {"reset": "contexts reset on each pass"},
    {"term": "termination on each pass"},
    {"causal": "vertically causal contexts"},
    {"pred": "predictable termination"},
    {"seg": "segmentation symbols"},
    {"coc": "COC and QCC"},
    {"own": "a tile with its own parameters"},
    {"ppm": "PPM", "ppt": "PPT"},
    *({name.lower(): name} for name in ("RGN", "POC", "TLM", "PLM", "PLT", "SOP", "EPH", "CRG", "COM")),
)
_MEANINGS = {word: meaning for option in OPTIONS for word, meaning in option.items()}
_STYLE_WORDS = dict(zip(("lazy", "reset", "term", "causal", "pred", "seg"), BlockStyle, strict=True))


def describe(words: Collection[str]) -> str:
    return ", ".join(_MEANINGS[word] for word in words)


def scene_fields(words: Collection[str]) -> dict[str, Any]:
    """Four components, so that one can be subsampled beside a colour transformation."""
    return {
        "colour": "multispectral",
        "opacity": "none",
        "bits": 32 if "wide" in words else 16 if "deep" in words else 8,
        "signed": "signed" in words,
        "subsampling": ((1, 1), (1, 1), (1, 1), (2, 3)) if "sub" in words else (),
        "coding": _coding(words),
        "tolerance": _tolerance(words),
    }


def _coding(words: Collection[str]) -> Coding:
    order = next((name for name in PROGRESSIONS if name.lower() in words), "LRCP")
    following = (PROGRESSIONS.index(order) + 1) % len(PROGRESSIONS)
    # Lifting 32 bits above 32 more takes more passes than one packet can hold.
    layers = 3 if "layers" in words else 2 if "wide" in words and "rgn" in words else 1
    overrides = {
        "coc": Override(component=3, levels=1, code_block=(16, 32), guard_bits=3),
        "own": Override(tile=0, progression=PROGRESSIONS[following], code_block=(32, 16), guard_bits=4),
    }
    volumes = (
        Volume(0, 0, 1, 1, _COMPONENTS, following),
        Volume(0, 2, _ALL_LAYERS, _ALL_RESOLUTIONS, _COMPONENTS, PROGRESSIONS.index(order)),
        Volume(0, 0, _ALL_LAYERS, _ALL_RESOLUTIONS, 2, PROGRESSIONS.index(order)),
    )
    return Coding(
        rsiz=0,
        tile_size=(29, 19) if "tiles" in words or "mixed" in words else None,
        image_offset=(5, 3) if "offset" in words else (0, 0),
        tile_offset=(2, 1) if "offset" in words else (0, 0),
        levels=0 if "flat" in words else 5 if "tall" in words else 2,
        reversible="derived" not in words and "expounded" not in words,
        quantisation="derived" if "derived" in words else "expounded",
        colour_transform="mct" in words,
        code_block=(8, 4) if "small" in words else (64, 64),
        block_style=sum(flag for word, flag in _STYLE_WORDS.items() if word in words),
        precincts=((5, 4),) if "prec" in words else None,
        roi="rgn" in words,
        cut_passes=int("cut" in words),
        layers=layers,
        progression=order,
        volumes=volumes if "poc" in words else (),
        overrides=tuple(override for word, override in overrides.items() if word in words),
        sop="sop" in words,
        eph="eph" in words,
        tile_parts=3 if "parts" in words or "mixed" in words else 1,
        interleave="mixed" in words,
        packed_headers="PPM" if "ppm" in words else "PPT" if "ppt" in words else None,
        tlm="tlm" in words,
        plm="plm" in words,
        plt="plt" in words,
        registration=((0, 0), (0, 0), (0, 0), (0x8000, 0x4000)) if "crg" in words else None,
        comments=("A test picture",) if "com" in words else (),
        tile_comments=(b"\x00\x01\x02",) if "com" in words else (),
    )


def _tolerance(words: Collection[str]) -> int:
    """Each coefficient is off by up to a step, and several reach one sample through the synthesis filters."""
    if "derived" in words or "expounded" in words:
        # Five bits of exponent cannot signal fine steps for 32-bit samples.
        return 1024 if "wide" in words else 3
    return 8 if "cut" in words else 0


# A random scene drops the first word of these pairs, which named cases cover. Many precincts overflow the 255
# bytes that PLM has for a tile-part; for the others, no other decoder could confirm the file.
_CLASHES = (("plm", "prec"), ("ppm", "mixed"), ("rgn", "lazy"), ("rgn", "deep"), ("rgn", "tall"))


def draw_words(choose: Chooser) -> list[str]:
    words = [word for option in OPTIONS if (word := choose.pick(("", *option)))]
    dropped = {first for first, second in _CLASHES if second in words}
    return [word for word in words if word not in dropped]


def coding_features(coding: Coding) -> set[str]:
    """What a decoder needs beyond the plainest codestream, and the fewest decomposition levels that it will meet."""
    levels = min([coding.levels, *(one.levels for one in coding.overrides if one.levels is not None)])
    uses = {
        f"levels:{levels}": True,
        "wavelet:9-7": not coding.reversible,
        "colour-transform": coding.colour_transform,
        "image-offset": coding.image_offset != (0, 0),
        "tile-parts": coding.tile_parts > 1,
        "precincts": coding.precincts is not None,
        "layers": coding.layers > 1,
        "coding-overrides": bool(coding.overrides),
        f"progression:{coding.progression}": coding.progression != "LRCP",
        **{f"code-block:{flag.name}".lower(): bool(coding.block_style & flag) for flag in BlockStyle},
        f"marker:{coding.packed_headers}": coding.packed_headers is not None,
        **{f"marker:{name.upper()}": getattr(coding, name) for name in ("sop", "eph", "tlm", "plm", "plt")},
        "marker:RGN": coding.roi,
        "marker:POC": bool(coding.volumes),
        "marker:CRG": coding.registration is not None,
    }
    return {feature for feature, used in uses.items() if used}
