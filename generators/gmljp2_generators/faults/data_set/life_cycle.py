"""Dates, lifespans and editions."""

from gmljp2_generators.builders.inspire_gml import PUBLISHED
from gmljp2_generators.builders.metadata import reference_system
from gmljp2_generators.faults.data_set.declaring import GML, PIECE, PREVIOUS, RECORD, SECOND_TILE, TILE, Topic

_BEGIN, _END = f"{TILE}/oi:beginLifespanVersion", f"{TILE}/oi:endLifespanVersion"
_FLOWN = f"{TILE}/oi:phenomenonTime/*"
_LOCAL_ID = f"{TILE}/oi:inspireId//base:localId"
_JULIAN = GML.attribute(_BEGIN, "frame", "#JulianCalendar")

DATES = Topic("dates", needs="metadata", retired=False)
DATES.add(
    "local-time", "A time of day has no time zone.", GML.text(_BEGIN, "2024-09-02T08:00:00"), fails="A.2.5"
)
DATES.add(
    "offset", "A time of day gives its offset from UTC.", GML.text(_BEGIN, "2024-09-02T08:00:00.5-03:30")
)
DATES.add("day-first", "A date is written 02.09.2024.", GML.text(_BEGIN, "02.09.2024"), fails="A.2.5")
DATES.add("february-29", "A date is 29 February 2023.", GML.text(_BEGIN, "2023-02-29"), fails="A.2.5")
DATES.add(
    "julian-calendar",
    "A date is in the Julian calendar, which the metadata does not mention.",
    _JULIAN,
    fails="A.2.5 A.4.1 TG4",
)
DATES.add(
    "julian-calendar-declared",
    "A date is in the Julian calendar, which the metadata names as a reference system.",
    _JULIAN,
    RECORD.before("gmd:identificationInfo", reference_system("JulianCalendar")),
    fails="A.2.5",
    metadata="option",
)
for _what, _date in (("year", "2024"), ("month", "2024-06")):
    DATES.add(
        f"acquired-by-{_what}",
        f"The acquisition time gives only the {_what}, in both editions.",
        GML.text(f"{_FLOWN}/*", _date),
        PREVIOUS.text(f"{_FLOWN}/*", _date),
        warns="REC9",
    )

LIFESPANS = Topic("lifespan", retired=True)
LIFESPANS.add(
    "ends-first",
    "A version ends a second before it begins.",
    GML.text(_END, "2024-09-02T07:59:59Z"),
    fails="A.3.3",
)
LIFESPANS.add(
    "ends-the-day-before",
    "A version ends on the day before it begins.",
    GML.text(_END, "2024-09-01"),
    fails="A.3.3",
)
LIFESPANS.add(
    "ends-first-in-utc",
    "A version ends at a later time of day, which its offset from UTC makes earlier.",
    GML.text(_END, "2024-09-02T09:00:00+02:00"),
    fails="A.3.3",
)
LIFESPANS.add(
    "ends-later-in-utc",
    "A version ends at an earlier time of day, which its offset from UTC makes later.",
    GML.text(_END, "2024-09-02T07:00:00-02:00"),
)
LIFESPANS.add("ends-that-day", "A version ends on the day on which it begins.", GML.text(_END, "2024-09-02"))
LIFESPANS.add(
    "no-duration", "A version ends at the moment when it begins.", GML.text(_END, PUBLISHED), warns="A.3.3"
)

EDITIONS = Topic("editions", needs="previous")
EDITIONS.add(
    "new-local-id", "A tile had another localId.", PREVIOUS.text(_LOCAL_ID, "sheet-1"), fails="A.3.1"
)
EDITIONS.add(
    "new-namespace",
    "Every object had another namespace.",
    PREVIOUS.text("//base:namespace", "https://example.org/old"),
    fails="A.3.1",
)
EDITIONS.add(
    "renamed-mosaic-element",
    "A mosaic element had another localId.",
    PREVIOUS.text(f"{PIECE}//base:localId", "part-1"),
    fails="A.3.1",
    mosaic="Single",
)
EDITIONS.add(
    "new-flight",
    "A tile was flown again, and has a new localId.",
    PREVIOUS.text(_LOCAL_ID, "tile-1-2021"),
    PREVIOUS.text(f"{_FLOWN}/*", "2021-05-20"),
)
EDITIONS.add(
    "new-flight-same-identifier",
    "A tile was flown again, but keeps its identifier.",
    PREVIOUS.text(f"{_FLOWN}/*", "2021-05-20"),
    warns="A.3.1",
)
EDITIONS.add(
    "new-version-id",
    "A tile has a versionId, which the earlier edition lacks.",
    GML.append(f"{TILE}/oi:inspireId/*", "<base:versionId>2</base:versionId>"),
)
EDITIONS.add(
    "new-tile",
    "The earlier edition lacks the second tile.",
    PREVIOUS.remove(SECOND_TILE),
    count=2,
    aggregate=False,
)
EDITIONS.add(
    "new-type",
    "The mosaic elements were aggregated ones, and are now single ones.",
    PREVIOUS.remove("//oi:imageSourceReference"),
    PREVIOUS.rename("//oi:SingleMosaicElement", "oi:AggregatedMosaicElement"),
    fails="A.3.2",
    mosaic="Single",
)
EDITIONS.add("none-earlier", "No earlier edition is given.", PREVIOUS.withhold, unchecked="A.3.1 A.3.2")
EDITIONS.add(
    "earlier-cut-short", "The earlier edition ends half way.", PREVIOUS.cut_short, unchecked="A.3.1 A.3.2"
)


DATES.add(
    "calendar-era",
    "A date counts its years in an era of the Japanese calendar.",
    GML.attribute(_BEGIN, "calendarEraName", "Reiwa"),
    fails="A.2.5 A.4.1 TG4",
)
DATES.add(
    "sixty-minutes", "A time of day is 08:60.", GML.text(_BEGIN, "2024-09-02T08:60:00Z"), fails="A.2.5 A.8.6"
)
DATES.add(
    "instants-backwards",
    "A period begins with a gml:TimeInstant that comes after its end.",
    GML.replace(
        f"{_FLOWN}/gml:beginPosition",
        '<gml:begin><gml:TimeInstant gml:id="start"><gml:timePosition>2024-07</gml:timePosition>'
        "</gml:TimeInstant></gml:begin>",
    ),
    fails="A.1.2",
    warns="REC9",
)
EDITIONS.add(
    "two-types-in-one-edition",
    "A mosaic element is version 2 of a coverage in the same data set.",
    GML.text(f"{PIECE}//base:localId", "tile-1"),
    GML.append(f"{PIECE}/oi:inspireId/*", "<base:versionId>2</base:versionId>"),
    fails="A.3.2",
    mosaic="Single",
    needs="",
)
