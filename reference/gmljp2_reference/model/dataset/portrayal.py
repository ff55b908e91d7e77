"""What a view service offers: the layers of its WMS or WMTS capabilities, and the styles of an SLD document."""

from collections import defaultdict
from collections.abc import Iterable
from math import inf

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.options import StrPath
from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, read_xml, text_of
from gmljp2_reference.outcomes import NotChecked, needed

_WMTS = "http://www.opengis.net/wmts/1.0"


def name_of(element: Element) -> str:
    """Of a layer or a style, which WMTS calls its identifier."""
    return text_of(child(element, "Identifier" if namespace_of(element) == _WMTS else "Name"))


@frozen
class Layer:
    """A layer of a view service. `systems` and `styles` include those that it inherits (WMS 1.3.0, Table 7)."""

    element: Element
    systems: tuple[str, ...]
    styles: tuple[Element, ...]

    @property
    def name(self) -> str:
        return name_of(self.element)


@model
def offered_layers(delivery: Delivery) -> tuple[Layer, ...]:
    """Of WMS 1.3.0 or 1.1.1, or of WMTS 1.0."""
    path = needed(
        delivery.options.capabilities,
        "this needs the view service's WMS or WMTS capabilities: name them with --capabilities",
    )
    root = _root(
        delivery, path, "--capabilities", ("WMS_Capabilities", "WMT_MS_Capabilities", "Capabilities")
    )
    if local_name(root) != "Capabilities":
        return tuple(_layer(element) for element in root.iter("{*}Layer") if name_of(element))
    if namespace_of(root) != _WMTS:
        raise NotChecked(f"the capabilities are in {namespace_of(root)!r}, expected those of WMS or WMTS")
    contents = child(root, "Contents")
    systems = {
        name_of(one): text_of(child(one, "SupportedCRS")) for one in children(contents, "TileMatrixSet")
    }
    return tuple(_tiled_layer(one, systems) for one in children(contents, "Layer") if name_of(one))


def _tiled_layer(element: Element, systems: dict[str, str]) -> Layer:
    """It is offered in the CRS of each tile matrix set that it links to."""
    linked = (text_of(child(link, "TileMatrixSet")) for link in children(element, "TileMatrixSetLink"))
    return Layer(element, tuple(filter(None, map(systems.get, linked))), tuple(children(element, "Style")))


def _layer(element: Element) -> Layer:
    lineage = (element, *element.iterancestors("{*}Layer"))
    systems = (system for layer in lineage for system in layer.iterchildren("{*}CRS", "{*}SRS"))
    names = tuple(name for system in systems for name in text_of(system).split())
    styles = tuple(style for layer in lineage for style in children(layer, "Style"))
    return Layer(element, names, styles)


@model
def styled_layers(delivery: Delivery) -> tuple[Layer, ...]:
    """Of SLD 1.1 or 1.0. A layer has the styles of all the blocks that name it.

    The guidelines print a NamedLayer on its own, so that may be the root.
    """
    path = needed(delivery.options.sld, "this needs the view service's styles: name them with --sld")
    root = _root(delivery, path, "--sld", ("StyledLayerDescriptor", "NamedLayer"))
    blocks = defaultdict(list)
    for block in root.iter("{*}NamedLayer"):
        blocks[name_of(block)].append(block)
    return tuple(
        Layer(
            same[0],
            (),
            tuple(s for block in same for s in block.iterchildren("{*}UserStyle", "{*}NamedStyle")),
        )
        for same in blocks.values()
    )


def _root(delivery: Delivery, path: StrPath, option: str, names: tuple[str, ...]) -> Element:
    document = read_xml(delivery.open(path))
    if document.root is None:
        raise NotChecked(f"the file named by {option} is not well-formed XML: {document.defects[-1]!r}")
    if (name := local_name(document.root)) not in names:
        raise NotChecked(f"the file named by {option} has the root {name!r}, expected {names[0]}")
    return document.root


def scale_left_out(symbolizers: Iterable[Element], least: float = 1, most: float = inf) -> float | None:
    """The first scale denominator from `least` up to `most` at which the rule of none of these applies."""
    for low, high in sorted(map(_scales, symbolizers)):
        if low <= least:
            least = max(least, high)
    return least if least < most else None


def _scales(symbolizer: Element) -> tuple[float, float]:
    def limit(name: str, default: float) -> float:
        element = child(symbolizer.getparent(), name)
        values = () if element is None else parse_numbers(element, text_of(element)).values
        return values[0] if values else default

    return limit("MinScaleDenominator", 0), limit("MaxScaleDenominator", inf)


def properties_in(expression: Element | None) -> list[str]:
    """The names along each path that it refers to, without prefixes. A bare word is a literal, and refers to none."""
    paths = () if expression is None else expression.iter("{*}PropertyName", "{*}ValueReference")
    return [step.strip().rpartition(":")[2] for path in paths for step in text_of(path).split("/")]
