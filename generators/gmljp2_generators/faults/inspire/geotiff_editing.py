"""Edits of GeoTIFF's keys and tags, for a TIFF and a GeoJP2 box alike."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any, TypeAlias

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.geojp2 import TIFF_TYPES, Tags, geojp2_box_of, geotiff_tags
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.scenes.placement import Placement
from gmljp2_reference.tiff.tags import FieldType

Keys: TypeAlias = Mapping[int, int | float | str]  # a short, a double or a citation
Edit: TypeAlias = Callable[[Tags, Placement], None]

SCALE, _TIES, _MATRIX, DIRECTORY, _DOUBLES, _TEXT = 33550, 33922, 34264, 34735, 34736, 34737
OWN, _HALF = 32767, Decimal("0.5")


def with_keys(keys: Keys) -> Edit:
    """In place of the scene's. The model is projected and a pixel an area, unless they say otherwise."""

    def edit(tags: Tags, _: Placement) -> None:
        entries: list[int] = []
        doubles: list[float] = []
        text = b""
        for key, value in sorted({1024: 1, 1025: 1, **keys}.items()):
            if isinstance(value, str):
                entries += [key, _TEXT, len(value) + 1, len(text)]
                text += f"{value}|".encode()
            elif isinstance(value, float):
                entries += [key, _DOUBLES, 1, len(doubles)]
                doubles.append(value)
            else:
                entries += [key, 0, 1, value]
        tags[DIRECTORY] = ("H", [1, 1, 0, len(entries) // 4, *entries])
        tags |= {_DOUBLES: ("d", doubles)} if doubles else {}
        tags |= {_TEXT: ("B", [*text, 0])} if text else {}

    return edit


def tagged(edit: Edit) -> Callable[[Any], None]:
    """For a scene without georeferencing tags."""

    def change(draft: Draft | RasterDraft) -> None:
        tags = geotiff_tags(draft.scene.placement, pixel_is_point=False)
        edit(tags, draft.scene.placement)
        if isinstance(draft, RasterDraft) and draft.scene.format == "tiff":
            draft.ifd.tags |= {code: (FieldType(TIFF_TYPES[kind]), v) for code, (kind, v) in tags.items()}
            if _TEXT in tags:
                draft.ifd.tags[_TEXT] = (FieldType.ASCII, bytes(map(int, tags[_TEXT][1])))
        else:
            draft.boxes.children.append(geojp2_box_of(tags))

    return change


def mercator(meridian: float, more: Keys | None = None) -> Keys:
    """Transverse, as in a UTM zone, on ETRS89."""
    parameters = {3075: 1, 3076: 9001, 3080: meridian, 3081: 0.0, 3082: 500000.0, 3083: 0.0, 3092: 0.9996}
    return {2048: 4258, 3072: OWN, 3074: OWN, **parameters, **(more or {})}


def esri(meridian: int, datum: str = "D_ETRS_1989") -> Keys:
    base = (
        f'GEOGCS["GCS",DATUM["{datum}",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0]'
    )
    values = {
        "False_Easting": 500000,
        "False_Northing": 0,
        "Central_Meridian": meridian,
        "Scale_Factor": 0.9996,
    }
    parameters = ",".join(f'PARAMETER["{name}",{value}]' for name, value in values.items())
    projection = f'PROJECTION["Transverse_Mercator"],{parameters},PARAMETER["Latitude_Of_Origin",0]'
    wkt = f'PROJCS["UTM",{base},UNIT["Degree",0.0174532925199433]],{projection},UNIT["Meter",1.0]]'
    return {1024: OWN, 2048: 4258, 3073: f"ESRI PE String = {wkt}"}


def tied_at(tags: Tags, placement: Placement) -> None:
    east, north = map(float, placement.position(7 - _HALF, 5 - _HALF))
    tags[_TIES] = ("d", [7, 5, 0, east, north, 0])


def control_points(astray: int) -> Edit:
    def edit(tags: Tags, placement: Placement) -> None:
        points: list[float] = []
        for column, row in ((2, 1), (placement.width, 3), (5, placement.height)):
            east, north = map(float, placement.position(column - _HALF + astray * (row == 3), row - _HALF))
            points += [column, row, 0, east, north, 0]
        del tags[SCALE]
        tags[_TIES] = ("d", points)

    return edit


def rational(error: int) -> Edit:
    def edit(tags: Tags, _: Placement) -> None:
        across, down = (round(step * 1000) for step in tags[SCALE][1][:2])
        tags[SCALE] = ("2I", [across + error, 1000, down, 1000, 0, 1])

    return edit


def negative_scale(tags: Tags, _: Placement) -> None:
    across, down, _z = tags[SCALE][1]
    tags[SCALE] = ("d", [across, -down, 0])


def scale_for_matrix(tags: Tags, _: Placement) -> None:
    matrix = tags.pop(_MATRIX)[1]
    tags[SCALE], tags[_TIES] = ("d", [matrix[0], -matrix[5], 0]), ("d", [0, 0, 0, matrix[3], matrix[7], 0])


def tied_twice(astray: int) -> Edit:
    def edit(tags: Tags, placement: Placement) -> None:
        east, north = map(float, placement.position(7 - _HALF + astray, 5 - _HALF))
        tags[_TIES] = ("d", [*tags[_TIES][1], 7, 5, 0, east, north, 0])

    return edit


def matrix_too(tags: Tags, _: Placement) -> None:
    (across, down, _z), (east, north) = tags[SCALE][1], tags[_TIES][1][3:5]
    tags[_MATRIX] = ("d", [across, 0, 0, east, 0, -down, 0, north, *[0] * 7, 1])


def untied(tags: Tags, _: Placement) -> None:
    del tags[_TIES]


def listed(*keys: tuple[int, int]) -> Edit:
    def edit(tags: Tags, _: Placement) -> None:
        tags[DIRECTORY] = (
            "H",
            [1, 1, 0, len(keys), *(n for key, value in keys for n in (key, 0, 1, value))],
        )

    return edit


def last_double_lost(tags: Tags, placement: Placement) -> None:
    with_keys(mercator(9.0))(tags, placement)
    tags[_DOUBLES][1].pop()


def holding(code: int, *values: float) -> Edit:
    def edit(tags: Tags, _: Placement) -> None:
        tags[code] = (tags[code][0], list(values))

    return edit


def points_at_centres(tags: Tags, placement: Placement) -> None:
    tags |= geotiff_tags(placement, pixel_is_point=True)
