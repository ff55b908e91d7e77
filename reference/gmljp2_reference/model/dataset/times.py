"""Dates and times in ISO 8601, as GML's time positions write them."""

import re
from datetime import UTC, datetime, timedelta
from typing import Literal, TypeAlias

from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, child, text_of
from gmljp2_reference.model.dataset.model import DataSet
from gmljp2_reference.model.dataset.objects import Instance

Precision: TypeAlias = Literal["year", "month", "day", "time"]

_ISO_8601 = re.compile(
    r"(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?)?)?(Z|[+-](?:0\d|1[0-4]):[0-5]\d)?",
    re.ASCII,
)


@frozen
class Moment:
    """A date or a time of day.

    A date stands for all the time from `start` up to `end`; for a time of day, the two are one.
    Without a zone it is read as UTC.
    """

    start: datetime
    end: datetime
    precision: Precision
    zoned: bool

    def is_before(self, other: "Moment") -> bool:
        """Whether all of it comes before all of the other."""
        return self.end < other.start or (self.end == other.start and self.precision != "time")


def moment_of(position: Element | None) -> Moment | None:
    """None unless it is a real date of the Gregorian calendar."""
    match = _ISO_8601.fullmatch(text_of(position))
    if position is None or match is None or other_frame(position):
        return None
    year, month, day, hour, minute, second, zone = match.groups()
    clock = timedelta(hours=int(hour or 0), minutes=int(minute or 0), seconds=float(second or 0))
    if clock > timedelta(days=1) or int(minute or 0) > 59 or float(second or 0) >= 61:
        return None
    precision: Precision = "time" if hour else "day" if day else "month" if month else "year"
    try:
        start = datetime(int(year), int(month or 1), int(day or 1), tzinfo=UTC) + clock
        end, offset = _end(start, precision), _offset(zone)
        return Moment(start - offset, end - offset, precision, zone is not None)
    except (ValueError, OverflowError):
        return None


def _end(start: datetime, precision: Precision) -> datetime:
    if start.year == datetime.max.year:  # 9999-12-31 often stands for "never"
        return start
    if precision == "year":
        return start.replace(year=start.year + 1)
    if precision == "month":
        return (start + timedelta(days=31)).replace(day=1)
    return start + timedelta(days=precision == "day")


def _offset(zone: str | None) -> timedelta:
    if zone is None or zone == "Z":
        return timedelta()
    return timedelta(hours=int(zone[1:3]), minutes=int(zone[4:])) * (-1 if zone[0] == "-" else 1)


def other_frame(position: Element) -> str | None:
    """The temporal reference system or the era that a position names, unless it is the default."""
    frame = position.get("frame", "#ISO-8601")
    is_default = re.search("ISO.?8601|gregorian", frame, re.IGNORECASE)
    return position.get("calendarEraName") if is_default else frame


def period_of(instance: Instance) -> tuple[Element | None, Element | None]:
    """The positions at which an object's phenomenonTime begins and ends."""
    period = value_in(instance.first("phenomenonTime"))

    def position(end: str) -> Element | None:
        direct = child(period, f"{end}Position")
        return child(value_in(child(period, end)), "timePosition") if direct is None else direct

    return position("begin"), position("end")


def time_positions(data: DataSet) -> list[Element]:
    """All those that hold a value."""
    names = ("beginPosition", "endPosition", "timePosition", "beginLifespanVersion", "endLifespanVersion")
    return [position for position in data.elements(*names) if text_of(position)]


def is_undated(instance: Instance) -> bool:
    """Whether it has no phenomenonTime, or one whose positions are both empty."""
    is_empty = all(position is not None and not text_of(position) for position in period_of(instance))
    holder = instance.first("phenomenonTime")
    return is_empty or holder is None or (value_in(holder) is None and not holder.attrib)
