"""Mosaics and aggregates."""

from lxml import etree

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import contribution, halves, rectangle
from gmljp2_generators.builders.gml import nil_values
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.data_set.editing import GML, PIECE, SECOND_TILE, WHOLE, Change
from gmljp2_generators.faults.data_set.families import ALONE
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET
from gmljp2_generators.scenes.inspire import HARZ_TM32

_SECOND_LINK = f"{WHOLE}//oi:contributingOrthoimageCoverage[@xlink:href='#tile-2']"


def _seam(gap: float) -> Change:
    return lambda draft: draft.outline("piece-2", halves(draft.scene.tiles[0], gap)[1])


_MOSAIC_ALONE = ALONE.where(mosaic="Aggregated")
_MOSAIC = INSPIRE_DATA_SET.where(mosaic="Aggregated")
for _name, _description, _change in (
    (
        "mixed-types",
        "One mosaic element is single, and the other aggregated.",
        GML.rename(PIECE, "oi:SingleMosaicElement"),
    ),
    ("overlap", "The two mosaic elements overlap by a tenth of a pixel.", _seam(-0.1)),
    ("gap", "A gap of a tenth of a pixel lies between the mosaic elements.", _seam(0.1)),
):
    _MOSAIC_ALONE.fault(
        f"inspire-oi-dataset/mosaic/{_name}", _description, _change, fails={"INSPIRE-OI-A.3.5"}
    )
_MOSAIC.fault(
    "inspire-oi-dataset/mosaic/rounded-overlap", "The mosaic elements overlap by 1/200 pixel.", _seam(-0.005)
)
_MOSAIC.fault(
    "inspire-oi-dataset/mosaic/rounded-gap",
    "A gap of 1/200 pixel lies between the mosaic elements.",
    _seam(0.005),
)
_MOSAIC.fault(
    "inspire-oi-dataset/mosaic/larger-than-footprint",
    "The mosaic elements cover more than the footprint, but stay in the extent.",
    lambda draft: draft.outline("tile-1-footprint", rectangle(2, 2, 14, 14)),
    aggregate=False,
)
_MOSAIC.fault(
    "inspire-oi-dataset/mosaic/element-elsewhere",
    "A mosaic element is referred to by a URL, which is never fetched.",
    GML.attribute("//oi:mosaicElement[@xlink:href='#piece-2']", "xlink:href", "https://example.org/pieces/2"),
    unchecked={"INSPIRE-OI-A.3.5"},
    mosaic_by_reference=True,
)


@_MOSAIC_ALONE.fault("inspire-oi-dataset/mosaic/beyond-extent", fails={"INSPIRE-OI-A.3.5"}, extent="polygon")
def beyond_extent(draft: DataSetDraft) -> None:
    """A mosaic element reaches two pixels west of the coverage's extent."""
    draft.outline("piece-1", [(-2, 0), *halves(draft.scene.tiles[0])[0][1:]])


def _second_share(west: float, east: float) -> Change:
    """Move the two sides of the second contributing footprint east."""

    def change(draft: DataSetDraft) -> None:
        width, height = draft.scene.width, draft.scene.height
        draft.outline("tile-2-share", rectangle(width + west, 0, 2 * width + east, height))

    return change


def _second_footprint(west: float, east: float) -> Change:
    def change(draft: DataSetDraft) -> None:
        width, height = draft.scene.width, draft.scene.height
        for gml_id in ("tile-2-footprint", "tile-2-extent"):
            draft.outline(gml_id, rectangle(width + west, 0, 2 * width + east, height))

    return change


_AGGREGATE_ALONE = ALONE.where(aggregate=True, count=2)
_OUTLINED_ALONE = _AGGREGATE_ALONE.where(extent="polygon")
_AGGREGATE = INSPIRE_DATA_SET.where(aggregate=True, count=2)
_OUTLINED_ALONE.fault(
    "inspire-oi-dataset/aggregation/gap",
    "No tile contributes a strip of the aggregate's footprint.",
    _second_share(1, 0),
    fails={"INSPIRE-OI-A.3.6"},
)
_OUTLINED_ALONE.fault(
    "inspire-oi-dataset/aggregation/overlap",
    "Two contributing footprints overlap by a pixel.",
    _second_footprint(-1, 0),
    _second_share(-1, 0),
    fails={"INSPIRE-OI-A.3.6"},
)
_AGGREGATE.fault(
    "inspire-oi-dataset/aggregation/overlapping-tiles",
    "The tiles' footprints overlap, but not what they contribute.",
    _second_footprint(-3, 0),
    extent="polygon",
)
_OUTLINED_ALONE.fault(
    "inspire-oi-dataset/aggregation/beyond-own-footprint",
    "A tile contributes more than its own footprint.",
    _second_footprint(0, -2),
    fails={"INSPIRE-OI-A.3.6"},
    warns={"INSPIRE-OI-A.1.6"},  # its extent shrinks too, and so leaves out a part of its grid
)
_OUTLINED_ALONE.fault(
    "inspire-oi-dataset/aggregation/beyond-aggregate",
    "A contributing footprint reaches outside the aggregate's footprint.",
    lambda draft: draft.outline(
        "whole-footprint", rectangle(0, 0, 2 * draft.scene.width - 2, draft.scene.height)
    ),
    fails={"INSPIRE-OI-A.3.6"},
)
_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/other-band-count",
    "One tile is grey, and the other RGB.",
    lambda draft: draft.retile(1, colour="rgb"),
    fails={"INSPIRE-OI-A.3.6"},
    colour="grey",
)
_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/other-depth",
    "One tile has 8 bits, and the other 16.",
    lambda draft: draft.retile(1, bits=16),
    fails={"INSPIRE-OI-A.3.6"},
    colour="grey",
    bits=8,
)
_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/other-band-name",
    "The second tile's first band has another name.",
    GML.attribute(f"({SECOND_TILE}//swe:field)[1]", "name", "infrared"),
    fails={"INSPIRE-OI-A.3.6"},
)
_AGGREGATE.fault(
    "inspire-oi-dataset/aggregation/by-identifier",
    "The aggregate refers to a tile by its INSPIRE identifier.",
    GML.attribute(_SECOND_LINK, "xlink:href", "https://example.org/inspire/tile-2"),
)
_AGGREGATE.fault(
    "inspire-oi-dataset/aggregation/member-elsewhere",
    "The aggregate refers to a tile by a URL, which is never fetched.",
    GML.attribute(_SECOND_LINK, "xlink:href", "https://example.org/coverages/2"),
    unchecked={"INSPIRE-OI-A.3.6"},
)


def _moved(**changes: str | int) -> Change:
    """Change the second tile's site, which is projected."""

    def change(draft: DataSetDraft) -> None:
        draft.retile(1, site=draft.scene.tiles[1].site.altered(**changes))

    return change


_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/half-pixel-off",
    "The second tile lies half a pixel north.",
    _moved(north="5741000"),
    fails={"INSPIRE-OI-A.3.6"},
    site=HARZ_TM32,
)
_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/other-resolution",
    "The second tile's rows are 0.4 m apart.",
    _moved(step_north="0.4"),
    fails={"INSPIRE-OI-A.1.6", "INSPIRE-OI-A.3.6"},
    site=HARZ_TM32,
)
_AGGREGATE.fault(
    "inspire-oi-dataset/aggregation/other-crs",
    "The second tile is in the next TM zone.",
    _moved(epsg=3045),
    fails={"INSPIRE-OI-A.1.6", "INSPIRE-OI-A.2.2", "INSPIRE-OI-A.3.6", "INSPIRE-OI-A.4.1"},
    site=HARZ_TM32,
    companions=("metadata",),
    record="option",
)


@_AGGREGATE_ALONE.fault("inspire-oi-dataset/aggregation/circle", fails={"INSPIRE-OI-A.3.6"})
def circle(draft: DataSetDraft) -> None:
    """The second tile is itself an aggregate, of the aggregate that it contributes to."""
    markup = contribution(draft.scene.tiles[1], "back").replace("#tile-2", "#whole")
    draft.gml.append(SECOND_TILE, markup)


@_AGGREGATE.fault("inspire-oi-dataset/aggregation/member-in-own-file", wrapper="gml")
def member_in_own_file(draft: DataSetDraft) -> None:
    """The second tile's coverage is in a GML file of its own, to which the aggregate refers."""
    tile = draft.gml.first(SECOND_TILE)
    draft.beside["second.gml"] = XmlDraft(
        etree.fromstring(etree.tostring(tile)), **draft.gml.namespaces
    ).to_bytes()
    draft.gml.remove(f"{SECOND_TILE}/..")
    draft.gml.set_attribute(_SECOND_LINK, "xlink:href", "second.gml#tile-2")


_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/other-nil-value",
    "Only the second tile has a nil value.",
    GML.before(f"({SECOND_TILE}//swe:constraint)[1]", nil_values("0")),
    fails={"INSPIRE-OI-A.3.6"},
    container="jp2",
)


_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/other-band-definition",
    "The second tile's bands have the names of the first's, but another definition.",
    GML.attribute("//*[@gml:id='tile-2']//swe:Count", "definition", "urn:example:band:thermal"),
    fails={"INSPIRE-OI-A.3.6"},
    count=2,
)
_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/aggregation/further-band",
    "The aggregate has a band that its members lack.",
    GML.append("//*[@gml:id='whole']//swe:DataRecord", '<swe:field name="thermal"><swe:Count/></swe:field>'),
    fails={"INSPIRE-OI-A.3.6"},
)
_AGGREGATE.fault(
    "inspire-oi-dataset/aggregation/own-interval",
    "The aggregate allows other values than its members.",
    GML.text("//*[@gml:id='whole']//swe:interval", "0 100"),
    warns={"INSPIRE-OI-A.3.6"},
)
_AGGREGATE.fault(
    "inspire-oi-dataset/aggregation/no-interval",
    "The aggregate leaves it to its members to say which values they allow.",
    GML.remove("//*[@gml:id='whole']//swe:constraint"),
)
