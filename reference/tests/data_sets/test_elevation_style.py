"""The default style of EL.GridCoverage, in SLD 1.1 and 1.0."""

import pytest

from .elevation_writing import judged, said, source, tile
from .writing import nest

# As 11.2.6 prints them: a colour, then the height at which the next one starts.
CLASSES = """#005CE6 -100 #28EDD6 0 #54F76D 50 #9AFA66 100 #7BF23A 150 #5DE813 200 #70E02B 250 #A4D453 300 #D4C574 400
#BFA15C 500 #A17C3D 600 #8A622B 700 #94765C 800 #968992 900 #9B96B5 1000 #A696B5 1500 #B196B5 2000 #C7AFC7 3000
#E3D5E3 5000 #FFFFFF""".split()  # noqa: SIM905
CATEGORIES = nest(
    "ColorMap / Categorize", *(nest("Value" if "#" in one else "Threshold", one) for one in CLASSES)
)
ENTRIES = "".join(
    f'<ColorMapEntry color="{colour.lower()}" quantity="{height}.0"/>'
    for colour, height in zip(CLASSES[::2], [*CLASSES[1::2], 9000], strict=True)
)


def drawn(colours=CATEGORIES, overlap="AVERAGE", limit=""):
    scale = limit and nest("MaxScaleDenominator", limit)
    rule = nest("Rule", scale, nest("RasterSymbolizer", nest("OverlapBehavior", overlap), colours))
    style = nest("UserStyle", nest("Name", "EL.GridCoverage.Default"), nest("IsDefault", "1"), rule)
    sld = source(nest("NamedLayer", nest("Name", "EL.GridCoverage"), style), root="StyledLayerDescriptor")
    return said(judged(tile(), sld=sld), "A.8.14")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, "pass"),
        ({"limit": "3000000"}, "pass"),
        ({"colours": nest('ColorMap type="intervals"', ENTRIES)}, "pass"),
        ({"colours": nest("ColorMap", ENTRIES)}, "warn colour-map-not-stepped"),
        ({"colours": CATEGORIES.replace("#54F76D", "#00FF00")}, "fail colour-map-differs"),
        ({"colours": CATEGORIES.replace(">1500<", ">1250<")}, "fail colour-map-differs"),
        ({"colours": CATEGORIES.replace(nest("Value", "#FFFFFF"), "")}, "fail colour-map-differs"),
        ({"colours": ""}, "fail colour-map-missing"),
        ({"overlap": "LATEST_ON_TOP"}, "fail overlap-behaviour-differs"),
        ({"limit": "50000"}, "fail style-scale-limited"),
    ],
)
def test_the_style_draws_what_the_guidelines_print(changes, expected):
    assert drawn(**changes) == expected
