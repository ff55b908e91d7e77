"""A.2.4, A.7.1 and TG Requirement 9: the view service, from local copies of its documents."""

from collections.abc import Sequence
from contextlib import suppress

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.crs import crs_named, parse_srs_name
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.model.dataset.model import data_set
from gmljp2_reference.model.dataset.portrayal import Layer, offered_layers, styled_layers
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.findings import fail, note, warn
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY

_COVERAGES, _MOSAICS = "OI.OrthoimageCoverage", "OI.MosaicElement"
_MAGENTA = "#ff00ff"
# 11.2.2, by the part of a symbolizer: each parameter's value, and its default in Symbology Encoding.
_OUTLINE = {"stroke": (_MAGENTA, "#000000"), "stroke-width": ("1", "1"), "stroke-dasharray": ("", "")}
_FONT = {"font-family": ("arial", ""), "font-size": ("10", "10")}
_LABEL_FILL = {"fill": (_MAGENTA, "#000000")}


def _required(delivery: Delivery) -> list[str]:
    """A data set without mosaic elements has nothing to put in their layer."""
    with suppress(NotChecked):
        if data_set(delivery).mosaic_elements:
            return [_COVERAGES, _MOSAICS]
    return [_COVERAGES]


def _of_the_theme(layers: Sequence[Layer]) -> list[Layer]:
    found = [layer for layer in layers if layer.name in (_COVERAGES, _MOSAICS)]
    if not found:
        raise NotChecked(f"the capabilities have no layer {_COVERAGES} or {_MOSAICS}")
    return found


@DELIVERY.rule("INSPIRE-OI-A.7.1", clause="A.7.1")
def layer_names(delivery: Delivery) -> Checks:
    """The view service has the layer OI.OrthoimageCoverage, and OI.MosaicElement if there are mosaic elements."""
    layers = offered_layers(delivery)
    names = [layer.name for layer in layers]
    for name in _required(delivery):
        if name not in names:
            alike = [other for other in names if name[3:].lower() in other.lower()]
            hint = f"; it has {alike[0]!r}" if alike else ""
            yield fail(f"the view service has no layer named {name}{hint}", at=layers[0] if layers else None)
    for layer in layers:
        if layer.name in (_COVERAGES, _MOSAICS) and not text_of(child(layer.element, "Title")):
            yield fail(f"the layer {layer.name} has no title", at=layer)


@DELIVERY.rule("INSPIRE-OI-A.2.4", clause="A.2.4")
def view_service_crs(delivery: Delivery) -> Checks:
    """Each layer can be viewed in two-dimensional geodetic coordinates.

    The regulation defines those on GRS80, so a layer that has only WGS 84 warns.
    """
    for layer in _of_the_theme(offered_layers(delivery)):
        names = ("EPSG:4326" if name == "CRS:84" else name for name in layer.systems)
        known = (crs_named(parse_srs_name(name)) for name in names)
        found = (etrs89.geodesy_of(crs.epsg) for crs in known if crs and crs.geographic)
        geodetic = [geodesy for geodesy in found if geodesy.dimensions == 2 and geodesy.datum != "other"]
        if not geodetic:
            offered = " ".join(layer.systems[:10])
            yield fail(f"the layer {layer.name} is offered in {offered!r}, expected also EPSG:4258", at=layer)
        elif not any(geodesy.on_grs80 for geodesy in geodetic):
            yield warn(
                f"the layer {layer.name} has geodetic coordinates only in WGS 84: add EPSG:4258", at=layer
            )


@DELIVERY.rule("INSPIRE-OI-TG9", clause="11, TG Requirement 9")
def default_styles(delivery: Delivery) -> Checks:
    """Each layer has its default style of 11.2.

    Capabilities show that the style is offered; an SLD document shows also what it draws. Either will do.
    """
    options = delivery.options
    if options.capabilities is None and options.sld is None:
        raise NotChecked("this needs the view service's styles: name them with --capabilities or --sld")
    if options.sld is not None:
        layers = styled_layers(delivery)
        for name in sorted(set(_required(delivery)) - {layer.name for layer in layers}):
            yield fail(f"the SLD has no NamedLayer {name}", at=layers[0] if layers else None)
        for layer in (layer for layer in layers if layer.name in (_COVERAGES, _MOSAICS)):
            yield from _has_default(layer, "the SLD")
    else:
        yield note("the styles are offered; name an SLD with --sld to check what they draw")
    if options.capabilities is not None:
        for layer in _of_the_theme(offered_layers(delivery)):
            yield from _has_default(layer, "the capabilities")


def _has_default(layer: Layer, where: str) -> Checks:
    wanted = f"{layer.name}.Default"
    styles = {text_of(child(style, "Name")): style for style in layer.styles}
    style = styles.get(wanted)
    if style is None:
        yield fail(
            f"in {where}, {layer.name} has the styles {list(styles)[:10]!r}, expected {wanted}", at=layer
        )
    elif local_name(style) == "UserStyle":
        if text_of(child(style, "IsDefault")) not in ("1", "true"):
            yield warn(f"{wanted} is not marked as the layer's default, by IsDefault", at=style)
        yield from _raster_style(style) if layer.name == _COVERAGES else _mosaic_style(style)


def _raster_style(style: Element) -> Checks:
    symbolizers = list(style.iter("{*}RasterSymbolizer"))
    if not symbolizers:
        yield fail("the coverages' default style has no RasterSymbolizer", at=style)
    for symbolizer in symbolizers:
        opacity, overlap = text_of(child(symbolizer, "Opacity")), child(symbolizer, "OverlapBehavior")
        if _plain(opacity or "1") != "1":
            yield fail(f"the coverages' opacity is {opacity!r}, expected 1.0", at=symbolizer)
        if overlap is None:
            yield warn(
                "the coverages' style leaves OverlapBehavior open, expected LATEST_ON_TOP", at=symbolizer
            )
        elif (found := local_name(overlap[0]) if len(overlap) else text_of(overlap)) != "LATEST_ON_TOP":
            yield fail(f"OverlapBehavior is {found!r}, expected LATEST_ON_TOP", at=overlap)


def _mosaic_style(style: Element) -> Checks:
    shapes = list(style.iter("{*}PolygonSymbolizer", "{*}LineSymbolizer"))
    outlines = [stroke for shape in shapes for stroke in children(shape, "Stroke")]
    labels = [
        text for text in style.iter("{*}TextSymbolizer") if "phenomenonTime" in text_of(child(text, "Label"))
    ]
    if not outlines:
        yield fail("the mosaic elements' default style draws no outline", at=style)
    if not labels:
        yield fail("the mosaic elements' default style has no label with the phenomenonTime", at=style)
    for fill in (fill for shape in shapes for fill in children(shape, "Fill")):
        if _parameters(fill).get("fill-opacity") != "0":
            yield fail("the mosaic elements are filled, expected an outline only", at=fill)
    parts = [(outline, outline, _OUTLINE) for outline in outlines]
    for part, at, wanted in (
        *parts,
        *((child(label, "Font"), label, _FONT) for label in labels),
        *((child(label, "Fill"), label, _LABEL_FILL) for label in labels),
    ):
        for name, (value, default) in wanted.items():
            if (found := _parameters(part).get(name, default)) != value:
                yield fail(f"the mosaic elements' {name} is {found!r}, expected {value or 'none'}", at=at)


def _parameters(part: Element | None) -> dict[str, str]:
    """Of several font families, the first is the preferred one."""
    return {parameter.get("name", ""): _plain(text_of(parameter)) for parameter in reversed(children(part))}


def _plain(value: str) -> str:
    try:
        return f"{float(value):g}"
    except ValueError:
        return value.lower()
