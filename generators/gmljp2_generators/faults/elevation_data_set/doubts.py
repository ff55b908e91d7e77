"""What the guidelines leave in doubt, or allow only in part."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import rectangle
from gmljp2_generators.faults.data_set.editing import SLD
from gmljp2_generators.faults.elevation_data_set.families import ALONE, ONE_MEMBER, tests


@ALONE.fault("inspire-el-dataset/encoding/bag", fails={"INSPIRE-EL-TG2"}, warns=tests("6.1"))
def bag(draft: DataSetDraft) -> None:
    """The range file is in HDF5, as BAG is, which serves hydrography only. The GML still calls it a TIFF."""
    draft.rasters[0].edits.append(lambda _: b"\x89HDF\r\n\x1a\n" + bytes(56))


@ONE_MEMBER.fault(
    "inspire-el-dataset/aggregation/extent-with-margin", warns=tests("3.5"), extent="polygon", opacity="none"
)
def extent_with_margin(draft: DataSetDraft) -> None:
    """The aggregate's extent reaches half a cell further east than its member's cells."""
    draft.outline("whole-extent", rectangle(0, 0, draft.scene.width + 0.5, draft.scene.height))


for _what, _denominator, _broken in (
    ("large-scales-only", 50_000, "8.14"),
    ("printed-scales", 3_000_000, ""),
):
    ALONE.fault(
        f"inspire-el-dataset/styles/{_what}",
        f"The style draws down to 1:{_denominator:,}, and the guidelines ask for 1:3,000,000.",
        SLD.before(
            "//se:RasterSymbolizer", f"<se:MaxScaleDenominator>{_denominator}</se:MaxScaleDenominator>"
        ),
        fails=tests(_broken),
        companions=("sld",),
    )
