"""What the corpus covers, found by parsing its files. Only a case's profile and validity come from the manifest."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from gmljp2_corpus.manifest import Case
from gmljp2_reference.boxes.file import codestreams, jp2_file
from gmljp2_reference.codestream.markers import Marker, profile_name
from gmljp2_reference.codestream.segments import Cod
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.gml.grid import RECTIFIED, REFERENCEABLE
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.model.elevation import VERTICAL_SYSTEMS, surfaces
from gmljp2_reference.model.gmljp2 import gmljp2_file
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.profiles import PROFILES

_BOXES = (
    "jP  ,ftyp,rreq,jp2h,ihdr,bpcc,colr,pclr,cmap,cdef,res ,resc,resd,jp2c,jp2i,xml ,uuid,uinf,ulst,url ,"
    "jpch,jplh,cgrp,opct,creg,comp,copt,inst,asoc,lbl "
)
_BEYOND_PART_1 = ("CAP", "PRF", "CPF")
_CRS_GROUPS: dict[str, Iterable[int]] = {
    "4326": (4326,),
    "3395": (3395,),
    "32601 to 32660": range(32601, 32661),
    "32701 to 32760": range(32701, 32761),
    "4258": (4258,),
    "3034": (3034,),
    "3038 to 3051": range(3038, 3052),
}
_ENCODINGS = "int8 m,uint8 m,int16 m,uint16 m,int32 cm,int32 mm,uint32 cm,uint32 mm,float32 m"


@dataclass(frozen=True, slots=True)
class Row:
    """One row of the coverage table: a feature, and how many cases have it.

    `lacking` are the members of a group, such as UTM zones, that no valid case has.
    """

    topic: str
    name: str
    valid: int
    broken: int
    lacking: tuple[str, ...]


def _each(names: Iterable[object]) -> dict[str, tuple[str, ...]]:
    return {str(name): (str(name),) for name in names}


def _markers(delivery: Delivery) -> Iterator[str]:
    for stream in codestreams(delivery):
        yield from (segment.name for segment in stream.segments)
        data = stream.source.read(stream.offset, stream.length)
        if any(cod.sop for cod in stream.of(Cod)) and Marker.SOP.code in data:
            yield Marker.SOP.name
        if any(cod.eph for cod in stream.of(Cod)) and Marker.EPH.code in data:
            yield Marker.EPH.name


def _reference_systems(delivery: Delivery) -> Iterator[object]:
    if delivery.profile.startswith("inspire"):
        return (found.epsg for found in first_raster(delivery).georeferences)
    return (image.crs.epsg for image in gmljp2_file(delivery).images if image.crs)


def _encodings(delivery: Delivery) -> Iterator[str]:
    bands = (
        (band for surface in surfaces(delivery) for band in surface.bands)
        if delivery.profile == "esm"
        else ()
    )
    for band in bands:
        if (depth := band.channel.depth) and band.unit:
            stored = "float" if band.holds_floats else "int" if depth.signed else "uint"
            yield f"{stored}{depth.bits} {band.unit.symbol}"


def _vertical_systems(delivery: Delivery) -> Iterator[object]:
    return (stated.epsg for image in gmljp2_file(delivery).images for stated in image.field_heights)


# For each topic: its rows with their members, and what finds the members in a file.
_TOPICS: dict[str, tuple[Mapping[str, tuple[str, ...]], Callable[[Delivery], Iterable[object]]]] = {
    "Profile": (_each(PROFILES), lambda delivery: (delivery.profile,)),
    "GMLJP2 version": (_each(("1.0", "2.0", "2.1")), lambda delivery: (gmljp2_file(delivery).version,)),
    "Grid": (
        _each((RECTIFIED, *REFERENCEABLE)),
        lambda delivery: (p.grid.kind for p in gmljp2_file(delivery).images if p.coverage.grid),
    ),
    "Box": (_each(_BOXES.split(",")), lambda delivery: (box.type for box in jp2_file(delivery).root.walk())),
    "Codestream profile": (
        _each(profile_name(rsiz) for rsiz in (0, 1, 2)),
        lambda delivery: (profile_name(stream.size.rsiz) for stream in codestreams(delivery) if stream.size),
    ),
    "Marker": (_each(marker.name for marker in Marker if marker.name not in _BEYOND_PART_1), _markers),
    "CRS (EPSG)": ({name: tuple(map(str, codes)) for name, codes in _CRS_GROUPS.items()}, _reference_systems),
    "Vertical CRS (EPSG)": (
        _each(VERTICAL_SYSTEMS),
        _vertical_systems,
    ),
    "Elevation encoding": (_each(_ENCODINGS.split(",")), _encodings),
}


def _found_in(case: Case) -> set[tuple[str, str]]:
    found = set()
    with (
        FileSource(case.path) as source,
        Delivery(source, case.profile, Options(**case.validate_options())) as delivery,
    ):
        for topic, (_, find) in _TOPICS.items():
            with suppress(NotApplicable, NotChecked):
                found |= {(topic, str(member)) for member in find(delivery)}
    return found


def coverage_table(cases: Iterable[Case]) -> list[Row]:
    row_of = {
        (topic, m): name for topic, (rows, _) in _TOPICS.items() for name, ms in rows.items() for m in ms
    }
    counts: Counter[tuple[str, str, bool]] = Counter()
    in_valid_cases = set()
    for case in cases:
        found = _found_in(case) & row_of.keys()
        counts.update({(key[0], row_of[key], case.valid) for key in found})
        if case.valid:
            in_valid_cases |= found
    return [
        Row(
            topic,
            name,
            counts[topic, name, True],
            counts[topic, name, False],
            tuple(member for member in members if (topic, member) not in in_valid_cases),
        )
        for topic, (rows, _) in _TOPICS.items()
        for name, members in rows.items()
    ]


def coverage_page(rows: list[Row]) -> Iterator[str]:
    yield "# What the corpus covers\n"
    yield "`gmljp2 corpus coverage` writes this page by parsing every case. A broken case counts for all that can be"
    yield "found in it, not only for what is wrong with it. A range of codes has a valid case for each of its codes."
    for topic in dict.fromkeys(row.topic for row in rows):
        yield f"\n| {topic} | Valid cases | Broken cases |\n|---|--:|--:|"
        yield from (
            f"| `{row.name.strip()}` | {row.valid} | {row.broken} |" for row in rows if row.topic == topic
        )
