"""The scenes on which the faults of an elevation data set are declared, and the paths into their GML."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import contribution
from gmljp2_generators.recipes.families import INSPIRE_EL_DATA_SET
from gmljp2_generators.scenes.elevation_data_set import EVRF2007
from gmljp2_generators.scenes.inspire import HARZ_TM32

TILE, SECOND_TILE, WHOLE = (f"//*[@gml:id='{name}']" for name in ("tile-1", "tile-2", "whole"))

# To keep the corpus small, a case comes alone, or with only the companions that it needs.
ALONE = INSPIRE_EL_DATA_SET.where(
    companions=(),
    coverage="path",
    container="tiff",
    record="option",
    aggregate=False,
    rows=1,
    vertical_crs=EVRF2007,
    stated_in=("frame",),
    unit="m",
    acquired_in="record",
)
WITH_RECORD = ALONE.where(companions=("metadata",))
ONE_MEMBER = ALONE.where(aggregate=True, count=1, site=HARZ_TM32)
TWO_MEMBERS = ONE_MEMBER.where(count=2)


def tests(numbers: str) -> set[str]:
    """The IDs of these abstract tests, such as "1.1 8.6"."""
    return {f"INSPIRE-EL-A.{number}" for number in numbers.split()}


def with_footprints(draft: DataSetDraft) -> None:
    """Nest each member's contributing footprint in the aggregate, as the UML model does and the XSDs forbid."""
    for tile in draft.scene.tiles:
        draft.gml.replace(f"{WHOLE}/*[@xlink:href='#{tile.name}']", contribution(tile, f"{tile.name}-share"))
