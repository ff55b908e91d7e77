"""Dates in ISO 8601, and units of measure."""

from datetime import UTC, datetime

import pytest

from gmljp2_reference.model.dataset.times import moment_of
from gmljp2_reference.model.dataset.units import is_si

from .writing import element, nest


def moment(text):
    return moment_of(element(nest("gml:timePosition", text)))


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("2023", "2023-01-01", "2024-01-01"),
        ("2023-01", "2023-01-01", "2023-02-01"),
        ("2023-02", "2023-02-01", "2023-03-01"),
        ("2023-12-31", "2023-12-31", "2024-01-01"),
        ("2023-06-07+02:00", "2023-06-06T22:00", "2023-06-07T22:00"),
    ],
)
def test_a_date_stands_for_all_its_time(text, start, end):
    found = moment(text)
    assert [found.start, found.end] == [datetime.fromisoformat(t).replace(tzinfo=UTC) for t in (start, end)]


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("2023-06-07T12:59", "2023-06-07T12:59:00Z"),
        ("2023-06-07T12:00:00+10:30", "2023-06-07T01:30:00Z"),
        ("2023-06-07T12:00:00-03:30", "2023-06-07T15:30:00Z"),
        ("2023-06-07T24:00:00Z", "2023-06-08T00:00:00Z"),
        ("2015-06-30T12:59:60-11:00", "2015-07-01T00:00:00Z"),
    ],
)
def test_a_time_of_day_is_one_instant(text, utc):
    assert moment(text).start == moment(text).end == datetime.fromisoformat(utc)


@pytest.mark.parametrize("clock", ["24:00:01", "25:00:00", "12:60:00", "12:00:61"])
def test_a_time_that_no_clock_shows(clock):
    assert moment(f"2023-06-07T{clock}Z") is None


@pytest.mark.parametrize(
    ("unit", "accepted"),
    [
        ("http://www.opengis.net/def/uom/UCUM/0/m", True),
        ("http://www.opengis.net/def/uom/UCUM/0/%5Bft_i%5D", False),
        ("http://example.org/gmxUom.xml#rad", True),
        ("http://example.org/gmxUom.xml#ft", False),
        ("http://example.org/units/ft", None),
        ("", None),
    ],
)
def test_a_unit_that_is_named_by_a_uri(unit, accepted):
    assert is_si(unit) is accepted
