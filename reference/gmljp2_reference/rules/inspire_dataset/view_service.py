"""A.2.4, A.7.1 and TG Requirement 9: the view service, from local copies of its documents."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, note, warn
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.crs import crs_named, parse_srs_name
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.model.dataset.catalogue import ORTHOIMAGERY
from gmljp2_reference.model.dataset.model import data_set, theme_of
from gmljp2_reference.model.dataset.portrayal import (
    Layer,
    name_of,
    offered_layers,
    properties_in,
    scale_left_out,
    styled_layers,
)
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY

Drawing = Callable[[Layer, Element], Checks]  # judges what a layer's default style draws

_MOSAICS = "OI.MosaicElement"
_MAGENTA = "#ff00ff"
# 11.2.2, by the part of a symbolizer: each parameter's value, and its default in Symbology Encoding.
_OUTLINE = {
    "stroke": (_MAGENTA, "#000000"),
    "stroke-width": ("1", "1"),
    "stroke-dasharray": ("", ""),
    "stroke-opacity": ("1", "1"),
}
_FONT = {"font-family": ("arial", ""), "font-size": ("10", "10")}
_LABEL_FILL = {"fill": (_MAGENTA, "#000000"), "fill-opacity": ("1", "1")}


def _required(delivery: Delivery) -> list[str]:
    """A data set without mosaic elements has nothing to put in their layer."""
    with suppress(NotChecked):
        if data_set(delivery).mosaic_elements:
            return _names(delivery)
    return [theme_of(delivery).layer]


def _names(delivery: Delivery) -> list[str]:
    theme = theme_of(delivery)
    return [theme.layer, _MOSAICS] if theme is ORTHOIMAGERY else [theme.layer]


def _of_the_theme(delivery: Delivery) -> list[Layer]:
    names = _names(delivery)
    found = [layer for layer in offered_layers(delivery) if layer.name in names]
    return needed(found or None, f"the capabilities have no layer {' or '.join(names)}")


@DELIVERY.rule("INSPIRE-OI-A.7.1", clause="A.7.1")
def layer_names(delivery: Delivery) -> Checks:
    """The view service has the theme's layers.

    They are OI.OrthoimageCoverage, with OI.MosaicElement if there are mosaic elements; or EL.GridCoverage.
    """
    layers = offered_layers(delivery)
    names = [layer.name for layer in layers]
    for name in _required(delivery):
        alike = [other for other in names if name[3:].lower() in other.lower()]
        hint = f"; it has {alike[0]!r}" if alike else ""
        message = f"the view service has no layer named {name}{hint}"
        yield name in names or fail("layer-missing", message, layers[0] if layers else None)
    for layer in layers:
        if layer.name in _names(delivery):
            message = f"the layer {layer.name} has no title"
            yield bool(text_of(child(layer.element, "Title"))) or fail("layer-title-missing", message, layer)


@DELIVERY.rule("INSPIRE-OI-A.2.4", clause="A.2.4")
def view_service_crs(delivery: Delivery) -> Checks:
    """Each layer can be viewed in two-dimensional geodetic coordinates.

    The regulation defines those on GRS80, so a layer that has only WGS 84 warns.
    """
    for layer in _of_the_theme(delivery):
        names = ("EPSG:4326" if name == "CRS:84" else name for name in layer.systems)
        known = (crs_named(parse_srs_name(name)) for name in names)
        found = (etrs89.geodesy_of(crs.epsg) for crs in known if crs and crs.geographic)
        geodetic = [geodesy for geodesy in found if geodesy.dimensions == 2 and geodesy.datum != "other"]
        if not geodetic:
            offered = " ".join(layer.systems[:10])
            message = f"the layer {layer.name} is offered in {offered!r}, expected also EPSG:4258"
            yield fail("geodetic-crs-missing", message, layer)
        else:
            message = f"the layer {layer.name} has geodetic coordinates only in WGS 84: add EPSG:4258"
            yield any(geodesy.on_grs80 for geodesy in geodetic) or warn(
                "geodetic-crs-not-grs80", message, layer
            )


@DELIVERY.rule("INSPIRE-OI-TG9", clause="11, TG Requirement 9")
def default_styles(delivery: Delivery) -> Checks:
    """Each layer has its default style of 11.2.

    Capabilities show that the style is offered; an SLD document shows also what it draws. Either will do.
    The rules of a style have to apply at every scale between them. A label names its property by
    ogc:PropertyName, since a bare word is drawn as it stands.
    """
    yield from styles_are_available(delivery, _drawing)


def _drawing(layer: Layer, style: Element) -> Checks:
    if layer.name == _MOSAICS:
        yield from _mosaic_style(style)
    else:
        yield from raster_style(style, "LATEST_ON_TOP")
        yield from _at_all_scales(list(style.iter("{*}RasterSymbolizer")), "the coverages")


def styles_are_available(delivery: Delivery, drawing: Drawing) -> Checks:
    options = delivery.options
    if options.capabilities is None and options.sld is None:
        raise NotChecked("this needs the view service's styles: name them with --capabilities or --sld")
    if options.sld is not None:
        layers = styled_layers(delivery)
        for name in sorted(set(_required(delivery)) - {layer.name for layer in layers}):
            yield fail("layer-missing", f"the SLD has no NamedLayer {name}", layers[0] if layers else None)
        for layer in (layer for layer in layers if layer.name in _names(delivery)):
            yield from _has_default(layer, "the SLD", drawing)
    else:
        message = "the styles are offered; name an SLD with --sld to check what they draw"
        yield note("styles-not-drawn", message)
    if options.capabilities is not None:
        for layer in _of_the_theme(delivery):
            yield from _has_default(layer, "the capabilities", drawing)


def _has_default(layer: Layer, where: str, drawing: Drawing) -> Checks:
    wanted = f"{layer.name}.Default"
    names = [name_of(style) for style in layer.styles]
    message = f"in {where}, {layer.name} has the styles {names[:10]!r}, expected {wanted}"
    yield wanted in names or fail("default-style-missing", message, layer)
    marked = [name_of(style) for style in layer.styles if style.get("isDefault", "").strip() in ("1", "true")]
    if marked and wanted in names:
        message = f"in {where}, the default style of {layer.name} is {marked[0]!r}, expected {wanted}"
        yield wanted in marked or warn("style-not-marked-default", message, layer)
    for style in (one for one in layer.styles if name_of(one) == wanted and local_name(one) == "UserStyle"):
        yield text_of(child(style, "IsDefault")) in ("1", "true") or warn(
            "style-not-marked-default", f"{wanted} is not marked as the layer's default, by IsDefault", style
        )
        yield from drawing(layer, style)


def _at_all_scales(symbolizers: Sequence[Element], what: str) -> Checks:
    if symbolizers:
        yield (scale := scale_left_out(symbolizers)) is None or fail(
            "style-scale-limited",
            f"the default style does not draw {what} at the scale 1:{scale:.12g}, expected no scale limit",
            symbolizers[0],
        )


def _draws(symbolizer: Element, wanted: str) -> Checks:
    """Services store the geometry under names of their own, so another one only warns."""
    if found := properties_in(child(symbolizer, "Geometry")):
        message = f"the default style draws the property {found[-1]!r}, expected {wanted}"
        yield wanted in found or warn("style-geometry-differs", message, symbolizer)


def raster_style(style: Element, on_overlap: str) -> Checks:
    symbolizers = list(style.iter("{*}RasterSymbolizer"))
    message = "the coverages' default style has no RasterSymbolizer"
    yield bool(symbolizers) or fail("raster-symbolizer-missing", message, style)
    for symbolizer in symbolizers:
        yield from _draws(symbolizer, "domainSet")
        opacity, overlap = text_of(child(symbolizer, "Opacity")), child(symbolizer, "OverlapBehavior")
        message = f"the coverages' opacity is {opacity!r}, expected 1.0"
        yield _plain(opacity or "1") == "1" or fail("opacity-differs", message, symbolizer)
        if overlap is None:
            message = f"the coverages' style leaves OverlapBehavior open, expected {on_overlap}"
            yield warn("overlap-behaviour-missing", message, symbolizer)
        else:
            found = local_name(overlap[0]) if len(overlap) else text_of(overlap)
            message = f"OverlapBehavior is {found!r}, expected {on_overlap}"
            yield found == on_overlap or fail("overlap-behaviour-differs", message, overlap)


def _mosaic_style(style: Element) -> Checks:
    shapes = list(style.iter("{*}PolygonSymbolizer", "{*}LineSymbolizer"))
    outlines = [stroke for shape in shapes for stroke in children(shape, "Stroke")]
    labels = [
        text
        for text in style.iter("{*}TextSymbolizer")
        if "phenomenonTime" in properties_in(child(text, "Label"))
    ]
    message = "the mosaic elements' default style draws no outline"
    yield bool(outlines) or fail("outline-missing", message, style)
    message = "the mosaic elements' default style has no label with the ogc:PropertyName phenomenonTime"
    yield bool(labels) or fail("label-missing", message, style)
    yield from _at_all_scales([shape for shape in shapes if children(shape, "Stroke")], "the outlines")
    yield from _at_all_scales(labels, "the labels")
    for shape in shapes:
        yield from _draws(shape, "geometry")
    for fill in (fill for shape in shapes for fill in children(shape, "Fill")):
        message = "the mosaic elements are filled, expected an outline only"
        yield _parameters(fill).get("fill-opacity") == "0" or fail("mosaic-filled", message, fill)
    parts = [(outline, outline, _OUTLINE) for outline in outlines]
    parts_of_labels = [(child(label, "Font"), label, _FONT) for label in labels]
    parts_of_labels += [(child(label, "Fill"), label, _LABEL_FILL) for label in labels]
    for part, at, wanted in (*parts, *parts_of_labels):
        for name, (value, default) in wanted.items():
            found = _parameters(part).get(name, default)
            message = f"the mosaic elements' {name} is {found!r}, expected {value or 'none'}"
            yield found == value or fail("style-parameter-differs", message, at)


def _parameters(part: Element | None) -> dict[str, str]:
    """Of several font families, the first is the preferred one."""
    return {parameter.get("name", ""): _plain(text_of(parameter)) for parameter in reversed(children(part))}


def _plain(value: str) -> str:
    try:
        return f"{float(value):g}"
    except ValueError:
        return value.lower()
