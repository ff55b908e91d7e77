"""The members of an aggregate (IR Annex III 1.7.2)."""

from copy import deepcopy

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import rectangle
from gmljp2_generators.builders.data_set_heights import EPSG, PROPERTY_TYPES
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.data_set.editing import GML, Change
from gmljp2_generators.faults.elevation_data_set.families import (
    ONE_MEMBER,
    SECOND_TILE,
    TILE,
    TWO_MEMBERS,
    WHOLE,
    tests,
    with_footprints,
)
from gmljp2_generators.scenes.elevation_data_set import EVRF2000, MSL


def _second_site(**changes: str | int) -> Change:
    return lambda draft: draft.retile(1, site=draft.scene.tiles[1].site.altered(**changes))


def _second_share(west: float) -> Change:
    """Move the western side of the second contributing footprint east."""

    def change(draft: DataSetDraft) -> None:
        width = draft.scene.width
        draft.outline("tile-2-share", rectangle(width + west, 0, 2 * width, draft.scene.height))

    return change


def _second_tile_widened(draft: DataSetDraft) -> None:
    """By two columns in the west, which the first tile has too."""
    tile = draft.scene.tiles[1]
    draft.retile(1, site=tile.site.eastwards(-2), width=tile.width + 2)
    draft.outline("tile-2-extent", rectangle(tile.width - 2, 0, 2 * tile.width, tile.height))


def _aggregate_narrowed(draft: DataSetDraft) -> None:
    draft.outline("whole-extent", rectangle(0, 0, 2 * draft.scene.width - 2, draft.scene.height))


_OUTLINED = TWO_MEMBERS.where(extent="polygon", opacity="none")
_EXTENT_IN_NEXT_ZONE = GML.attribute("//*[@gml:id='tile-2-extent']", "srsName", f"{EPSG}3045")
_NO_SECOND = GML.remove(f"{WHOLE}/*[@xlink:href='#tile-2']")
for _what, _description, _changes, _broken in (
    ("other-unit", "The second tile is in centimetres.", [lambda draft: draft.retile(1, unit="cm")], "3.5"),
    (
        "other-nil-value",
        "Only the second tile has a nil value.",
        [lambda draft: draft.retile(1, opacity="chroma-key")],
        "3.5",
    ),
    (
        "other-vertical-crs",
        "The second tile is in EVRF2000, and the first in EVRF2007.",
        [lambda draft: draft.retile(1, vertical_crs=EVRF2000)],
        "2.3 3.5",
    ),
    (
        "other-crs",
        "The second tile is in the next TM zone.",
        [_second_site(epsg=3045), _EXTENT_IN_NEXT_ZONE],
        "3.5",
    ),
    (
        "other-resolution",
        "The second tile's rows are 0.4 m apart.",
        [_second_site(step_north="0.4")],
        "1.6 3.5",
    ),
    ("half-post-off", "The second tile lies half a post north.", [_second_site(north="5741000")], "3.5"),
    (
        "member-left-out",
        "The aggregate's extent covers two tiles, and it refers to one.",
        [_NO_SECOND],
        "3.5",
    ),
):
    _OUTLINED.fault(f"inspire-el-dataset/aggregation/{_what}", _description, *_changes, fails=tests(_broken))

for _what, _description, _changes, _holds in (
    ("adjacent", "The tiles overlap, but not what they contribute.", [_second_tile_widened], True),
    ("overlap", "The two overlap by a column.", [_second_tile_widened, _second_share(-1)], False),
    ("gap", "Neither covers one column of the aggregate's extent.", [_second_share(1)], False),
    ("rounded-gap", "A gap of 1/200 post lies between the two.", [_second_share(0.005)], True),
    ("beyond-extent", "The second reaches outside the aggregate's extent.", [_aggregate_narrowed], False),
):
    _OUTLINED.fault(
        f"inspire-el-dataset/footprints/{_what}",
        f"The aggregate holds its contributing footprints, for which its XSD has no room. {_description}",
        with_footprints,
        *_changes,
        fails=tests("8.6" if _holds else "8.6 3.5"),
        passes=tests("3.5" if _holds else ""),
    )


def _in_own_files(draft: DataSetDraft) -> None:
    """Each association object becomes a document, to which the aggregate refers."""
    href = draft.gml.qualified("xlink:href")
    for number, role in enumerate(
        draft.gml.all(f"{WHOLE}/el-cov:contributingElevationGridCoverage"), start=1
    ):
        share = XmlDraft(deepcopy(role[0]), **draft.gml.namespaces)
        share.set_attribute("*[@xlink:href]", "xlink:href", f"{draft.scene.name}.gml#tile-{number}")
        draft.beside[f"share-{number}.gml"] = share.to_bytes()
        role.clear()
        role.set(href, f"share-{number}.gml")


for _what, _description, _west, _broken in (
    ("adjacent-in-own-files", "They are adjacent, though the tiles overlap.", 0, ""),
    ("overlap-in-own-files", "They overlap by a column.", -1, "3.5"),
):
    _OUTLINED.fault(
        f"inspire-el-dataset/footprints/{_what}",
        f"The aggregate refers to a document for each contributing footprint. {_description}",
        with_footprints,
        _second_tile_widened,
        _second_share(_west),
        _in_own_files,
        fails=tests(_broken),
    )

ONE_MEMBER.fault(
    "inspire-el-dataset/aggregation/box-beyond-members",
    "The aggregate's bounding box reaches a degree further east than its member.",
    GML.text(f"{WHOLE}//gmd:eastBoundLongitude/*", "11.61"),
    fails=tests("3.5"),
    extent="box",
)
ONE_MEMBER.fault(
    "inspire-el-dataset/aggregation/by-identifier",
    "The aggregate refers to its member by its INSPIRE identifier.",
    GML.attribute("//*[@xlink:href='#tile-1']", "xlink:href", "https://example.org/inspire/tile-1"),
)


@ONE_MEMBER.fault("inspire-el-dataset/aggregation/circle", fails=tests("3.5"))
def circle(draft: DataSetDraft) -> None:
    """The tile is itself an aggregate, of the aggregate that it contributes to."""
    draft.gml.append(TILE, '<el-cov:contributingElevationGridCoverage xlink:href="#whole"/>')


TWO_MEMBERS.fault(
    "inspire-el-dataset/aggregation/heights-and-depths",
    "The second tile's propertyType is depth, and that of the first and of the aggregate height.",
    GML.attribute("//swe:Quantity", "definition", None),
    GML.attribute(f"{SECOND_TILE}/el-cov:propertyType", "xlink:href", f"{PROPERTY_TYPES}/depth"),
    fails=tests("3.5"),
    warns=tests("2.2 2.3"),
    edition="5.0",
)
TWO_MEMBERS.fault(
    "inspire-el-dataset/aggregation/depths",
    "The aggregate and both its tiles hold depths below MSL, in a field without a definition.",
    GML.attribute("//swe:Quantity", "definition", None),
    passes=tests("2.3 3.5"),
    vertical_crs=MSL,
)
