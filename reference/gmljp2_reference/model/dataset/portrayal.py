"""What a view service offers: the layers of its WMS capabilities, and the styles of an SLD document."""

from dataclasses import dataclass

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.options import StrPath
from gmljp2_reference.io.xml import Element, child, children, local_name, read_xml, text_of
from gmljp2_reference.outcomes import NotChecked, needed


@dataclass(frozen=True, slots=True)
class Layer:
    """A layer of a view service. `systems` and `styles` include those that it inherits (WMS 1.3.0, Table 7)."""

    element: Element
    systems: tuple[str, ...]
    styles: tuple[Element, ...]

    @property
    def name(self) -> str:
        return text_of(child(self.element, "Name"))


@model
def offered_layers(delivery: Delivery) -> tuple[Layer, ...]:
    """Of WMS 1.3.0 or 1.1.1."""
    path = needed(
        delivery.options.capabilities,
        "this needs the view service's WMS capabilities: name them with --capabilities",
    )
    root = _root(delivery, path, "--capabilities", ("WMS_Capabilities", "WMT_MS_Capabilities"))
    return tuple(_layer(element) for element in root.iter("{*}Layer") if text_of(child(element, "Name")))


def _layer(element: Element) -> Layer:
    lineage = (element, *element.iterancestors("{*}Layer"))
    systems = (system for layer in lineage for system in layer.iterchildren("{*}CRS", "{*}SRS"))
    names = tuple(name for system in systems for name in text_of(system).split())
    styles = tuple(style for layer in lineage for style in children(layer, "Style"))
    return Layer(element, names, styles)


@model
def styled_layers(delivery: Delivery) -> tuple[Layer, ...]:
    """Of SLD 1.1 or 1.0. The guidelines print a NamedLayer on its own, so that may be the root."""
    path = needed(delivery.options.sld, "this needs the view service's styles: name them with --sld")
    root = _root(delivery, path, "--sld", ("StyledLayerDescriptor", "NamedLayer"))
    layers = root.iter("{*}NamedLayer")
    return tuple(Layer(one, (), tuple(one.iterchildren("{*}UserStyle", "{*}NamedStyle"))) for one in layers)


def _root(delivery: Delivery, path: StrPath, option: str, names: tuple[str, ...]) -> Element:
    document = read_xml(delivery.open(path))
    if document.root is None:
        raise NotChecked(f"the file named by {option} is not well-formed XML: {document.defects[-1]!r}")
    if (name := local_name(document.root)) not in names:
        raise NotChecked(f"the file named by {option} has the root {name!r}, expected {names[0]}")
    return document.root
