"""The envelope of a coverage GML, against a raster that places itself."""

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.editing import Change
from gmljp2_generators.faults.inspire.families import OI_JP2
from gmljp2_generators.scenes.placement import Site

# The image spans 240 m by 160 m, at about 10.60 degrees east and 51.80 north.
_HARZ = Site(3044, "610305", "5740005", "10", "10")


def _envelope(epsg: int, lower: str, upper: str) -> Change:
    def change(draft: RasterDraft) -> None:
        draft.coverage.replace(
            "//gml:boundedBy",
            f"""<gml:boundedBy><gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/{epsg}">
            <gml:lowerCorner>{lower}</gml:lowerCorner><gml:upperCorner>{upper}</gml:upperCorner>
            </gml:Envelope></gml:boundedBy>""",
        )

    return change


for _what, _description, _change, _fails in (
    (
        "of-the-next-tile",
        "is that of the tile to the east",
        _envelope(3044, "5739850 610540", "5740010 610780"),
        {"INSPIRE-OI-TG6"},
    ),
    (
        "around-the-centre",
        "holds little more than the centre",
        _envelope(3044, "5739929 610419", "5739931 610421"),
        set[str](),
    ),
    ("in-degrees", "is in latitude and longitude", _envelope(4258, "51.7 10.5", "51.9 10.7"), set[str]()),
    (
        "in-degrees-elsewhere",
        "is in degrees, and too far east",
        _envelope(4258, "51.7 11.5", "51.9 11.7"),
        {"INSPIRE-OI-TG6"},
    ),
    (
        "in-another-zone",
        "is in the next TM zone",
        _envelope(3045, "5730000 180000", "5770000 215000"),
        set[str](),
    ),
    (
        "in-another-zone-elsewhere",
        "is in the next zone, and too far north",
        _envelope(3045, "5830000 180000", "5870000 215000"),
        {"INSPIRE-OI-TG6"},
    ),
):
    OI_JP2.fault(
        f"inspire-oi/envelope/{_what}",
        f"The envelope {_description}.",
        _change,
        fails=_fails,
        site=_HARZ,
        width=24,
        height=16,
        rotation=0,
        version=None,
        geojp2="area",
    )
