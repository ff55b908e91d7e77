"""What Elevation alone asks of the record and of the view service."""

from gmljp2_generators.faults.data_set.editing import CAPABILITIES, GML, RECORD, SLD
from gmljp2_generators.faults.elevation_data_set.families import ALONE, SECOND_TILE, WITH_RECORD, tests

WITH_RECORD.fault(
    "inspire-el-dataset/metadata/no-survey-dates",
    "The record has a date of publication but no temporal extent, and the coverage has no dates of its own.",
    RECORD.remove("//gmd:temporalElement"),
    fails=tests("4.2"),
)
WITH_RECORD.fault(
    "inspire-el-dataset/metadata/one-tile-undated",
    "Only the first of two tiles has the dates of its survey, and the record has none.",
    GML.remove(f"{SECOND_TILE}/gmlcov:metadata"),
    fails=tests("4.2"),
    acquired_in="coverage",
    count=2,
)
WITH_RECORD.fault(
    "inspire-el-dataset/metadata/no-lineage",
    "The record has no lineage.",
    RECORD.remove("//gmd:lineage"),
    fails=tests("4.2 8.4"),
)

_LAYER = "//wms:Layer[wms:Name]"
for _what, _description, _change, _broken in (
    (
        "layer-named-after-type",
        "The layer is called EL.ElevationGridCoverage, and not EL.GridCoverage.",
        CAPABILITIES.text(f"{_LAYER}/wms:Name", "EL.ElevationGridCoverage"),
        "7.1",
    ),
    (
        "own-style-name",
        "The layer offers only a style called hillshade.",
        CAPABILITIES.text(f"{_LAYER}/wms:Style/wms:Name", "hillshade"),
        "8.14",
    ),
):
    ALONE.fault(
        f"inspire-el-dataset/view-service/{_what}",
        _description,
        _change,
        fails=tests(_broken),
        companions=("capabilities",),
    )

for _what, _description, _change, _broken in (
    ("no-colours", "The style has no colour map.", SLD.remove("//se:ColorMap"), "8.14"),
    ("other-colour", "The highest ground is black.", SLD.text("//se:Value[last()]", "#000000"), "8.14"),
    ("other-threshold", "The first colour ends at -10 m.", SLD.text("//se:Threshold[1]", "-10"), "8.14"),
    (
        "latest-on-top",
        "Overlapping coverages are not averaged.",
        SLD.text("//se:OverlapBehavior", "LATEST_ON_TOP"),
        "8.14",
    ),
    ("small-letters", "The colours are written in small letters.", SLD.text("//se:Value", str.lower), ""),
):
    ALONE.fault(
        f"inspire-el-dataset/styles/{_what}", _description, _change, fails=tests(_broken), companions=("sld",)
    )
