"""An ISO record on one coverage of a data set."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.metadata import dmf_record
from gmljp2_generators.faults.data_set.editing import TILE, Change
from gmljp2_generators.faults.data_set.families import PLAIN
from gmljp2_generators.faults.record_edits import RecordEdit, in_web_mercator, with_bands


def _on_the_first_tile(edit: RecordEdit) -> Change:
    def change(draft: DataSetDraft) -> None:
        tile = draft.scene.tiles[0]
        record = dmf_record(tile, tile.streams[:1])
        edit(record)
        (holder,) = draft.gml.parse("<gmlcov:metadata><gmlcov:Extension/></gmlcov:metadata>")
        holder[0].append(record.root)
        draft.gml.first(f"{TILE}/gmlcov:rangeType").addnext(holder)

    return change


PLAIN.fault(
    "inspire-oi-dataset/record/on-a-tile",
    "A tile has a record of its own.",
    _on_the_first_tile(with_bands(1)),
)
PLAIN.fault(
    "inspire-oi-dataset/record/on-an-inline-tile",
    "A tile whose samples are in the GML has a record that describes its band.",
    _on_the_first_tile(with_bands(1)),
    container="inline",
)
PLAIN.fault(
    "inspire-oi-dataset/record/on-a-tile-in-other-crs",
    "A tile's own record names another reference system.",
    _on_the_first_tile(in_web_mercator),
    warns={"INSPIRE-OI-TG6"},
)
