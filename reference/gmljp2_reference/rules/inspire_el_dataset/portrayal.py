"""A.8.14: the default style of the layer EL.GridCoverage (11.2.6)."""

from itertools import zip_longest

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.io.xml import Element, child, children, text_of
from gmljp2_reference.model.dataset.portrayal import Layer, scale_left_out
from gmljp2_reference.rules.inspire_dataset.view_service import raster_style, styles_are_available
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY

_SMALLEST_SCALE = 3_000_000
# In metres. Each lies between two colours.
_THRESHOLDS = (-100, *range(0, 300, 50), *range(300, 1000, 100), 1000, 1500, 2000, 3000, 5000)
_COLOURS = (
    "#005CE6 #28EDD6 #54F76D #9AFA66 #7BF23A #5DE813 #70E02B #A4D453 #D4C574 #BFA15C "
    "#A17C3D #8A622B #94765C #968992 #9B96B5 #A696B5 #B196B5 #C7AFC7 #E3D5E3 #FFFFFF"
)


@DELIVERY.rule("INSPIRE-EL-A.8.14", clause="A.8.14")
def default_style(delivery: Delivery) -> Checks:
    """The layer EL.GridCoverage has the style EL.GridCoverage.Default.

    Capabilities show that the style is offered; an SLD document shows also what it draws. Either will do. It is an
    opaque raster in the 20 colours of 11.2.6, averaged where coverages overlap, at least down to 1:3,000,000. SLD
    1.0 gives the colours as intervals. A ramp through the same colours warns.
    """
    yield from styles_are_available(delivery, _drawing)


def _drawing(_: Layer, style: Element) -> Checks:
    yield from raster_style(style, "AVERAGE")
    symbolizers = list(style.iter("{*}RasterSymbolizer"))
    for symbolizer in symbolizers:
        if (colour_map := child(symbolizer, "ColorMap")) is None:
            yield fail("colour-map-missing", "the coverages' default style has no ColorMap", symbolizer)
        else:
            yield from _colour_map(colour_map)
    if symbolizers:
        yield (scale := scale_left_out(symbolizers, most=_SMALLEST_SCALE)) is None or fail(
            "style-scale-limited",
            f"the default style draws nothing at 1:{scale:.12g}, expected 1:1 to 1:{_SMALLEST_SCALE}",
            symbolizers[0],
        )


def _colour_map(colour_map: Element) -> Checks:
    if entries := children(colour_map, "ColorMapEntry"):
        colours = [entry.get("color", "") for entry in entries]
        limits = [entry.get("quantity", "") for entry in entries[:-1]]
        is_stepped = colour_map.get("type") == "intervals"
    else:
        colours = [text_of(value) for value in colour_map.iter("{*}Value")]
        limits = [text_of(limit) for limit in colour_map.iter("{*}Threshold")]
        is_stepped = child(colour_map, "Categorize") is not None
    pairs = zip_longest((colour.strip().upper() for colour in colours), _COLOURS.split(), fillvalue="none")
    for number, (found, wanted) in enumerate(pairs, start=1):
        if found != wanted:
            message = f"colour {number} of the default style is {found[:40]!r}, expected {wanted}"
            yield fail("colour-map-differs", message, colour_map)
            return
    if not is_stepped:
        yield warn("colour-map-not-stepped", "the colours are not given as classes of height", colour_map)
        return
    for number, (limit, metres) in enumerate(zip_longest(limits, _THRESHOLDS), start=1):
        message = f"threshold {number} of the default style is {limit!r}, expected {metres}"
        is_equal = parse_numbers(colour_map, limit or "").values == (metres,)
        yield is_equal or fail("colour-map-differs", message, colour_map)
