"""Dates, lifespans and editions."""

from gmljp2_generators.builders.inspire_gml import PUBLISHED
from gmljp2_generators.builders.metadata import reference_system
from gmljp2_generators.faults.data_set.editing import (
    GML,
    PIECE,
    PREVIOUS,
    RECORD,
    SECOND_TILE,
    TILE,
    withheld,
)
from gmljp2_generators.faults.data_set.families import ALONE
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

_BEGIN, _END = f"{TILE}/oi:beginLifespanVersion", f"{TILE}/oi:endLifespanVersion"
_FLOWN = f"{TILE}/oi:phenomenonTime/*"
_LOCAL_ID = f"{TILE}/oi:inspireId//base:localId"
_JULIAN = GML.attribute(_BEGIN, "frame", "#JulianCalendar")

_CURRENT = INSPIRE_DATA_SET.where(retired=False)
_CURRENT_WITH_RECORD = _CURRENT.where(companions=("metadata",))
for _name, _description, _change in (
    ("local-time", "A time of day has no time zone.", GML.text(_BEGIN, "2024-09-02T08:00:00")),
    ("day-first", "A date is written 02.09.2024.", GML.text(_BEGIN, "02.09.2024")),
    ("february-29", "A date is 29 February 2023.", GML.text(_BEGIN, "2023-02-29")),
):
    _CURRENT_WITH_RECORD.fault(
        f"inspire-oi-dataset/dates/{_name}", _description, _change, fails={"INSPIRE-OI-A.2.5"}
    )
_CURRENT.fault(
    "inspire-oi-dataset/dates/offset",
    "A time of day gives its offset from UTC.",
    GML.text(_BEGIN, "2024-09-02T08:00:00.5-03:30"),
)
_CURRENT_WITH_RECORD.fault(
    "inspire-oi-dataset/dates/julian-calendar",
    "A date is in the Julian calendar, which the metadata does not mention.",
    _JULIAN,
    fails={"INSPIRE-OI-A.2.5", "INSPIRE-OI-A.4.1", "INSPIRE-OI-TG4"},
)
_CURRENT_WITH_RECORD.fault(
    "inspire-oi-dataset/dates/julian-calendar-declared",
    "A date is in the Julian calendar, which the metadata names as a reference system.",
    _JULIAN,
    RECORD.before("gmd:identificationInfo", reference_system("JulianCalendar")),
    fails={"INSPIRE-OI-A.2.5"},
    record="option",
)
for _what, _date in (("year", "2024"), ("month", "2024-06")):
    _CURRENT.fault(
        f"inspire-oi-dataset/dates/acquired-by-{_what}",
        f"The acquisition time gives only the {_what}, in both editions.",
        GML.text(f"{_FLOWN}/*", _date),
        PREVIOUS.text(f"{_FLOWN}/*", _date),
        warns={"INSPIRE-OI-REC9"},
    )

_RETIRED_ALONE = ALONE.where(retired=True)
_RETIRED = INSPIRE_DATA_SET.where(retired=True)
for _name, _description, _change in (
    ("ends-first", "A version ends a second before it begins.", GML.text(_END, "2024-09-02T07:59:59Z")),
    ("ends-the-day-before", "A version ends on the day before it begins.", GML.text(_END, "2024-09-01")),
    (
        "ends-first-in-utc",
        "A version ends at a later time of day, which its offset from UTC makes earlier.",
        GML.text(_END, "2024-09-02T09:00:00+02:00"),
    ),
):
    _RETIRED_ALONE.fault(
        f"inspire-oi-dataset/lifespan/{_name}", _description, _change, fails={"INSPIRE-OI-A.3.3"}
    )
_RETIRED.fault(
    "inspire-oi-dataset/lifespan/ends-later-in-utc",
    "A version ends at an earlier time of day, which its offset from UTC makes later.",
    GML.text(_END, "2024-09-02T07:00:00-02:00"),
)
_RETIRED.fault(
    "inspire-oi-dataset/lifespan/ends-that-day",
    "A version ends on the day on which it begins.",
    GML.text(_END, "2024-09-02"),
)
_RETIRED.fault(
    "inspire-oi-dataset/lifespan/no-duration",
    "A version ends at the moment when it begins.",
    GML.text(_END, PUBLISHED),
    warns={"INSPIRE-OI-A.3.3"},
)

_WITH_PREVIOUS = INSPIRE_DATA_SET.where(companions=("previous",))
_WITH_PREVIOUS.fault(
    "inspire-oi-dataset/editions/new-local-id",
    "A tile had another localId.",
    PREVIOUS.text(_LOCAL_ID, "sheet-1"),
    fails={"INSPIRE-OI-A.3.1"},
)
_WITH_PREVIOUS.fault(
    "inspire-oi-dataset/editions/new-namespace",
    "Every object had another namespace.",
    PREVIOUS.text("//base:namespace", "https://example.org/old"),
    fails={"INSPIRE-OI-A.3.1"},
)
_WITH_PREVIOUS.fault(
    "inspire-oi-dataset/editions/renamed-mosaic-element",
    "A mosaic element had another localId.",
    PREVIOUS.text(f"{PIECE}//base:localId", "part-1"),
    fails={"INSPIRE-OI-A.3.1"},
    mosaic="Single",
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/editions/new-flight",
    "A tile was flown again, and has a new localId.",
    PREVIOUS.text(_LOCAL_ID, "tile-1-2021"),
    PREVIOUS.text(f"{_FLOWN}/*", "2021-05-20"),
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/editions/new-flight-same-identifier",
    "A tile was flown again, but keeps its identifier.",
    PREVIOUS.text(f"{_FLOWN}/*", "2021-05-20"),
    warns={"INSPIRE-OI-A.3.1"},
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/editions/new-version-id",
    "A tile has a versionId, which the earlier edition lacks.",
    GML.append(f"{TILE}/oi:inspireId/*", "<base:versionId>2</base:versionId>"),
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/editions/new-tile",
    "The earlier edition lacks the second tile.",
    PREVIOUS.remove(SECOND_TILE),
    count=2,
    aggregate=False,
)
_WITH_PREVIOUS.fault(
    "inspire-oi-dataset/editions/new-type",
    "The mosaic elements were aggregated ones, and are now single ones.",
    PREVIOUS.remove("//oi:imageSourceReference"),
    PREVIOUS.rename("//oi:SingleMosaicElement", "oi:AggregatedMosaicElement"),
    fails={"INSPIRE-OI-A.3.2"},
    mosaic="Single",
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/editions/none-earlier",
    "No earlier edition is given.",
    withheld("previous"),
    unchecked={"INSPIRE-OI-A.3.1", "INSPIRE-OI-A.3.2"},
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/editions/earlier-cut-short",
    "The earlier edition ends half way.",
    PREVIOUS.cut_short(),
    unchecked={"INSPIRE-OI-A.3.1", "INSPIRE-OI-A.3.2"},
)

_CURRENT_WITH_RECORD.fault(
    "inspire-oi-dataset/dates/calendar-era",
    "A date counts its years in an era of the Japanese calendar.",
    GML.attribute(_BEGIN, "calendarEraName", "Reiwa"),
    fails={"INSPIRE-OI-A.2.5", "INSPIRE-OI-A.4.1", "INSPIRE-OI-TG4"},
)
_CURRENT_WITH_RECORD.fault(
    "inspire-oi-dataset/dates/sixty-minutes",
    "A time of day is 08:60.",
    GML.text(_BEGIN, "2024-09-02T08:60:00Z"),
    fails={"INSPIRE-OI-A.2.5", "INSPIRE-OI-A.8.6"},
)
_CURRENT_WITH_RECORD.fault(
    "inspire-oi-dataset/dates/instants-backwards",
    "A period begins with a gml:TimeInstant that comes after its end.",
    GML.replace(
        f"{_FLOWN}/gml:beginPosition",
        '<gml:begin><gml:TimeInstant gml:id="start"><gml:timePosition>2024-07</gml:timePosition>'
        "</gml:TimeInstant></gml:begin>",
    ),
    fails={"INSPIRE-OI-A.1.2"},
    warns={"INSPIRE-OI-REC9"},
)

ALONE.fault(
    "inspire-oi-dataset/editions/two-types-in-one-edition",
    "A mosaic element is version 2 of a coverage in the same data set.",
    GML.text(f"{PIECE}//base:localId", "tile-1"),
    GML.append(f"{PIECE}/oi:inspireId/*", "<base:versionId>2</base:versionId>"),
    fails={"INSPIRE-OI-A.3.2"},
    mosaic="Single",
)
_WITH_PREVIOUS.fault(
    "inspire-oi-dataset/editions/identifiers-exchanged",
    "Each of two tiles had the other's localId.",
    PREVIOUS.text(_LOCAL_ID, "tile-2"),
    PREVIOUS.text(f"{SECOND_TILE}/oi:inspireId//base:localId", "tile-1"),
    fails={"INSPIRE-OI-A.3.1"},
    count=2,
    mosaic=None,
)
