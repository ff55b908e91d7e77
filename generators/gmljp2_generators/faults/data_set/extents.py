"""A coverage's domainExtent against its grid, and the parts of a MultiSurface against each other."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import polygon, rectangle
from gmljp2_generators.faults.data_set.editing import GML, TILE, Change
from gmljp2_generators.faults.data_set.families import PLAIN, PLAIN_ALONE
from gmljp2_generators.faults.elevation_data_set import families as elevation

_BOX = "//*[@gml:id='tile-1']//gmd:EX_GeographicBoundingBox"
_NO_FOOTPRINT = GML.replace(f"{TILE}/oi:footprint", '<oi:footprint xsi:nil="true" nilReason="unknown"/>')


def _box(*sides: int) -> Change:
    """West, east, south and north."""

    def change(draft: DataSetDraft) -> None:
        for element, side in zip(draft.gml.all(f"{_BOX}/*/gco:Decimal"), sides, strict=True):
            element.text = str(side)

    return change


for _name, _description, _change, _test in (
    ("box-elsewhere", "The domainExtent lies in the Pacific.", _box(-150, -149, -20, -19), "A.1.6"),
    ("box-in-metres", "The bounding box is in metres.", _box(500000, 500024, 5760984, 5761000), "A.1.2"),
    ("box-upside-down", "The bounding box has its south above its north.", _box(-40, 60, 85, 20), "A.1.2"),
):
    PLAIN_ALONE.fault(
        f"inspire-oi-dataset/domain-extent/{_name}",
        f"{_description} The footprint is void.",
        _NO_FOOTPRINT,
        _change,
        fails={f"INSPIRE-OI-{_test}"},
        extent="box",
    )
    elevation.ALONE.fault(
        f"inspire-el-dataset/domain-extent/{_name}",
        _description,
        _change,
        fails={f"INSPIRE-EL-{_test}"},
        extent="box",
    )
PLAIN.fault(
    "inspire-oi-dataset/domain-extent/box-of-the-world",
    "The domainExtent is the whole Earth. The footprint is void.",
    _NO_FOOTPRINT,
    _box(-180, 180, -90, 90),
    extent="box",
)


@PLAIN.fault("inspire-oi-dataset/domain-extent/half-the-grid", warns={"INSPIRE-OI-A.1.6"}, extent="polygon")
def half_the_grid(draft: DataSetDraft) -> None:
    """The domainExtent and the footprint leave out the eastern half of the grid."""
    for name in ("tile-1-extent", "tile-1-footprint"):
        draft.outline(name, rectangle(0, 0, draft.scene.width // 2, draft.scene.height))


def _two_members(overlap: int) -> Change:
    def change(draft: DataSetDraft) -> None:
        tile, middle = draft.scene.tiles[0], draft.scene.width // 2
        draft.outline("tile-1-footprint", rectangle(0, 0, middle, tile.height / 2))
        corners = rectangle(middle - overlap, tile.height / 2 - overlap, tile.width, tile.height)
        member = f"<gml:surfaceMember>{polygon(tile, 'second-member', corners)}</gml:surfaceMember>"
        draft.gml.append(f"{TILE}/oi:footprint/*", member)

    return change


PLAIN_ALONE.fault(
    "inspire-oi-dataset/geometry/members-overlap",
    "The two members of a footprint share a pixel.",
    _two_members(overlap=1),
    fails={"INSPIRE-OI-A.1.7"},
)
PLAIN.fault(
    "inspire-oi-dataset/geometry/members-touch",
    "The two members of a footprint touch at a corner.",
    _two_members(overlap=0),
)
