"""A.2.4 and TG Requirement 9: a layer's CRSs and its default style."""

import pytest

from gmljp2_reference.io.source import BytesSource

from .writing import delivery, nest, verdict

NAME = nest("Name", "OI.OrthoimageCoverage")


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        ((4326, 4258), "pass"),
        ((4326,), "warn geodetic-crs-not-grs80"),
        ((4937,), "fail geodetic-crs-missing"),  # ETRS89 with heights
        ((4230,), "fail geodetic-crs-missing"),  # ED50
    ],
)
def test_a_layer_is_offered_in_two_dimensional_geodetic_coordinates(codes, expected):
    text = nest("WMS_Capabilities / Layer", NAME, *(nest("CRS", f"EPSG:{code}") for code in codes))
    assert verdict("A.2.4", delivery(capabilities=BytesSource(text.encode()))) == expected


@pytest.mark.parametrize(
    ("behaviour", "expected"),
    [
        ("LATEST_ON_TOP", "pass"),
        ("<LATEST_ON_TOP/>", "pass"),
        ("<AVERAGE/>", "fail overlap-behaviour-differs"),
    ],
)
def test_the_overlap_behaviour_is_a_text_or_an_element(behaviour, expected):
    style = nest(
        "UserStyle",
        nest("Name", "OI.OrthoimageCoverage.Default"),
        nest("IsDefault", "1"),
        nest("RasterSymbolizer / OverlapBehavior", behaviour),
    )
    assert verdict("TG9", delivery(sld=BytesSource(nest("NamedLayer", NAME, style).encode()))) == expected
