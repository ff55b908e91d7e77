"""What Articles 4 and 6, as amended, change for an orthoimagery data set."""

import pytest

from .writing import contribution, coverage, delivery, link, result, verdict


@pytest.mark.parametrize(
    ("edition", "content", "lacking"),
    [
        ("3.0", "", {"footprint", "beginLifespanVersion"}),
        ("3.1", "", set()),
        ("3.1", contribution("other"), {"footprint"}),
    ],
)
def test_a_voidable_property_may_be_left_out_under_3_1(edition, content, lacking):
    findings = result("A.1.4", delivery(coverage(content), edition=edition)).findings
    voidable = ("footprint", "beginLifespanVersion")
    assert {name for name in voidable if any(f"lacks {name}" in one.message for one in findings)} == lacking


@pytest.mark.parametrize(
    ("edition", "value", "expected"),
    [
        ("3.0", "cubic", "fail interpolation-unknown"),
        ("3.1", "cubic", "warn code-unverified"),
        ("3.1", "smooth", "fail interpolation-unknown"),
        ("3.1", "bicubic", "pass"),
    ],
)
def test_the_register_may_have_more_interpolation_methods_than_annex_c(edition, value, expected):
    stated = link(
        "oi:interpolationType", f"http://inspire.ec.europa.eu/codelist/InterpolationMethodValue/{value}"
    )
    assert verdict("A.1.3", delivery(coverage(stated), edition=edition)) == expected
