"""`frozen` stands in for `dataclass(frozen=True)`, so the two are held to the same answers."""

from dataclasses import dataclass, field, replace

import pytest

from gmljp2_reference.frozen import frozen

pytestmark = pytest.mark.parametrize("decorator", [frozen, dataclass(frozen=True)], ids=["ours", "Python's"])


def point_class(decorator):
    @decorator
    class Point:
        x: float
        note: str = field(default="", compare=False, repr=False)

    return Point


def test_values_are_equal_by_class_and_compared_fields(decorator):
    point, other = point_class(decorator), point_class(decorator)
    assert point(1, "a") == point(1, "b") == replace(point(2), x=1)
    assert point(1) not in (point(2), other(1), 1, (1,))
    assert len({point(1, "a"), point(1, "b"), point(2)}) == 2


def test_a_value_shows_its_fields(decorator):
    assert repr(point_class(decorator)(1, "a")).endswith(".Point(x=1)")


def test_a_method_of_the_class_is_kept(decorator):
    @decorator
    class Secret:
        word: str

        def __repr__(self):
            return "hidden"

    assert repr(Secret("a")) == "hidden"
