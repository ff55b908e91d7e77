"""The boxes that describe the codestreams: JP2's header, and JPX's codestream and layer headers."""

from collections.abc import Iterable, Sequence
from struct import pack

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.icc import input_profile
from gmljp2_generators.scenes.picture import Colour, Picture
from gmljp2_generators.scenes.scene import Scene, SceneStream
from gmljp2_reference.codestream.parameters import Component

_ENUMERATED: dict[Colour, int] = {
    "grey": 17,
    "bilevel": 17,
    "rgb": 16,
    "palette": 16,
    "multispectral": 16,
    "sycc": 18,
}
_DEPTHS_VARY = 255
_WAVELET = 7
_FULLY_UNDERSTAND, _DECODE_COMPLETELY = 0x80, 0x40
_NOT_NEEDED_TO_DISPLAY = (35, 67)  # IPR and GML


def file_type_box(brand: str, compatible: Iterable[str]) -> BoxDraft:
    return BoxDraft("ftyp", brand.encode() + bytes(4) + "".join(compatible).encode())


def standard_features(scene: Scene) -> list[int]:
    used = {
        2: scene.images > 1,
        4: scene.coding.rsiz != 0,
        5: scene.coding.rsiz == 0,
        9: scene.stored_opacity in ("channel", "codestream"),
        11: scene.stored_opacity == "chroma-key",
        21: scene.stored_opacity == "codestream",
        35: scene.has_ipr_box,
        67: scene.version is not None,
    }
    return [feature for feature, is_used in used.items() if is_used]


def reader_requirements_box(features: Sequence[int], mask_bytes: int = 1) -> BoxDraft:
    def mask(bits: int) -> bytes:
        return bytes([bits]).ljust(mask_bytes, b"\0")

    payload = (
        bytes([mask_bytes]) + mask(_FULLY_UNDERSTAND) + mask(_DECODE_COMPLETELY) + pack(">H", len(features))
    )
    for feature in features:
        for_display = 0 if feature in _NOT_NEEDED_TO_DISPLAY else _DECODE_COMPLETELY
        payload += pack(">H", feature) + mask(_FULLY_UNDERSTAND | for_display)
    return BoxDraft("rreq", payload + pack(">H", 0))


def depth_byte(component: Component) -> int:
    return component.bits - 1 | component.signed << 7


def _image_header(scene: Scene, stream: SceneStream) -> list[BoxDraft]:
    first, placement = scene.pictures[0], stream.placement
    return image_header_boxes(
        (placement.width, placement.height),
        [band.component for band in stream.bands],
        unknown_colours=first.colour == "multispectral" or (first.colour == "grey" and len(first.bands) > 1),
        has_ipr_box=scene.has_ipr_box,
    )


def image_header_boxes(
    width_and_height: tuple[int, int],
    components: Sequence[Component],
    *,
    unknown_colours: bool,
    has_ipr_box: bool,
) -> list[BoxDraft]:
    depths = list(map(depth_byte, components))
    mixed = len(set(depths)) > 1
    size = pack(">IIH", *width_and_height[::-1], len(depths))
    flags = bytes([_DEPTHS_VARY if mixed else depths[0], _WAVELET, unknown_colours, has_ipr_box])
    return [BoxDraft("ihdr", size + flags), *([BoxDraft("bpcc", bytes(depths))] if mixed else [])]


def colour_box(colour: Colour) -> BoxDraft:
    if colour in _ENUMERATED:
        return BoxDraft("colr", pack(">BbBI", 1, 0, 0, _ENUMERATED[colour]))
    return BoxDraft("colr", pack(">BbB", 2, 0, 0) + input_profile(grey=colour == "icc-grey"))


def _palette_boxes(picture: Picture) -> list[BoxDraft]:
    if picture.palette is None:
        return []
    entries, columns = picture.palette.shape
    table = pack(">HB", entries, columns) + bytes([7] * columns) + picture.palette.astype("u1").tobytes()
    mapping = b"".join(pack(">HBB", 0, 1, column) for column in range(columns))
    direct = pack(">HBB", 1, 0, 0) if picture.opacity == "channel" else b""
    return [BoxDraft("pclr", table), BoxDraft("cmap", mapping + direct)]


def channel_definition_box(definitions: Sequence[tuple[int, int, int]]) -> BoxDraft:
    """Each definition is a channel, its type and its association."""
    return BoxDraft("cdef", pack(">H", len(definitions)) + b"".join(pack(">3H", *row) for row in definitions))


def _colours_then_opacity(picture: Picture) -> BoxDraft:
    colours = len(picture.channel_components())
    return channel_definition_box([*((index, 0, index + 1) for index in range(colours)), (colours, 1, 0)])


def jp2_header_box(scene: Scene) -> BoxDraft:
    picture = scene.pictures[0]
    boxes = [*_image_header(scene, scene.streams[0]), colour_box(picture.colour), *_palette_boxes(picture)]
    if picture.opacity == "channel":
        boxes.append(_colours_then_opacity(picture))
    return BoxDraft("jp2h", children=boxes)


def jpx_header_boxes(scene: Scene) -> list[BoxDraft]:
    """One header for each codestream and each layer. What they leave out comes from the JP2 header."""
    if scene.images == 1 and not scene.part2_opacity:
        return []
    codestream_headers: list[BoxDraft] = []
    layer_headers = []
    for picture in scene.pictures:
        first = len(codestream_headers)
        for index in range(first, first + len(picture.codestreams())):
            boxes = _image_header(scene, scene.streams[index]) if index else []
            if index > first and picture.palette is not None:
                boxes.append(BoxDraft("cmap", pack(">HBB", 0, 0, 0)))  # keeps opacity clear of the palette
            codestream_headers.append(BoxDraft("jpch", children=boxes))
        layer_headers.append(BoxDraft("jplh", children=_layer_boxes(picture, first)))
    return codestream_headers + layer_headers


def chroma_key_box(key: Sequence[int], components: Sequence[Component]) -> BoxDraft:
    values = (
        (value % (1 << 8 * ((component.bits + 7) // 8))).to_bytes((component.bits + 7) // 8)
        for value, component in zip(key, components, strict=True)
    )
    return BoxDraft("opct", bytes([2, len(key)]) + b"".join(values))


def _layer_boxes(picture: Picture, first_codestream: int) -> list[BoxDraft]:
    if picture.key is not None:
        return [chroma_key_box(picture.key, picture.channel_components())]
    if picture.opacity != "codestream":
        return []
    registration = b"".join(pack(">H4B", first_codestream + index, 1, 1, 0, 0) for index in (0, 1))
    unnamed_channels = len(picture.channel_components()) not in (1, 3)
    meaning = BoxDraft("opct", b"\0") if unnamed_channels else _colours_then_opacity(picture)
    return [meaning, BoxDraft("creg", pack(">HH", 1, 1) + registration)]
