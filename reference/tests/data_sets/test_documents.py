"""Finding the documents and the rasters of a data set."""

import struct
from collections import Counter

import pytest

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.model.dataset import model
from gmljp2_reference.results import FileResult, Finding, RuleResult, Status
from gmljp2_reference.rules.inspire_dataset.encoding import _outermost
from gmljp2_reference.rules.inspire_dataset.rasters import Rasters, judged_rasters

from .writing import (
    PROFILE,
    contribution,
    coverage,
    delivery,
    document,
    file,
    grid,
    inspire_id,
    link,
    nest,
    verdict,
)

PNG = b"\x89PNG\r\n\x1a\n" + bytes(32)
PIECE = document("<oi:SingleMosaicElement/>")


class Folder(dict):
    def __init__(self, files):
        super().__init__(files)
        self.opened = Counter()

    def __getitem__(self, name):
        self.opened[name] += 1
        return super().__getitem__(name)


@pytest.mark.parametrize(("kept", "readings"), [(len(PIECE), 1), (len(PIECE) - 1, 2)])
def test_a_document_that_is_too_large_to_keep_is_read_again(kept, readings, monkeypatch):
    monkeypatch.setattr(model, "_KEPT_BYTES", kept)
    folder = Folder({"piece.gml": PIECE})
    links = (link("oi:mosaicElement", name) for name in ("absent.gml", "piece.gml"))
    data = model.data_set(delivery(coverage(*links), beside=folder))
    assert [part.path for part in data.parts] == ["", "piece.gml"]
    assert folder.opened["piece.gml"] == readings


def test_references_are_sought_beside_the_gml():
    raster, gml, other = BytesSource(PNG), file(), file()
    assert model.home_of(Delivery(raster, PROFILE)) is raster
    assert model.home_of(Delivery(raster, PROFILE, Options(gml=gml))) is gml
    assert model.home_of(Delivery(gml, PROFILE, Options(gml=other))) is gml


def test_a_linked_document_has_to_be_well_formed_too():
    beside = {"piece.gml": PIECE.replace(b"><", b">\0<", 1)}
    judged = delivery(coverage(link("oi:mosaicElement", "piece.gml")), beside=beside)
    assert verdict("A.6.1", judged) == "fail xml-not-well-formed"


def test_of_a_foreign_collection_the_outermost_objects_are_validated():
    tile = coverage(inspire_id("a"), nest("oi:mosaicElement", "<oi:SingleMosaicElement/>"))
    (part,) = model.data_set(delivery(tile, inspire_id("collection"))).parts
    assert _outermost(part) == [part.root[0]]


def tile(reference, *content, name="tile"):
    range_set = nest("gml:rangeSet / gml:File / gml:fileReference", reference)
    return coverage(grid(), range_set, *content, name=name)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (tile("absent.tif"), "not-checked raster-not-at-hand"),
        (tile("absent.tif", contribution("other")), "pass"),
        (tile("a%20b.png"), "fail range-format-not-allowed"),
    ],
    ids=["absent", "aggregate", "escaped"],
)
def test_only_an_aggregate_needs_no_raster(text, expected):
    assert verdict("A.6.1", delivery(text, beside={"a b.png": PNG})) == expected


@pytest.mark.parametrize("other", ["north/b.png", "north/a.png"])
def test_the_raster_that_is_the_path_is_judged_once(other):
    gml = file(tile(other, name="north"), tile("south/a.png"), beside={other: PNG, "south/a.png": PNG})
    rasters = judged_rasters(Delivery(BytesSource(PNG, "south/a.png"), PROFILE, Options(gml=gml)))
    assert [name for name, *_ in rasters.in_other_formats] == ["a.png", other]


def tiff_of_bands(*formats):
    tags = {
        256: [1],
        257: [1],
        258: [32, 32],
        262: [1],
        273: [8],
        277: [len(formats)],
        279: [8],
        339: formats,
    }
    entries = (struct.pack("<4H2H", tag, 3, len(v), 0, *(*v, 0, 0)[:2]) for tag, v in tags.items())
    return b"II*\0" + struct.pack("<IH", 8, len(tags)) + b"".join(entries) + bytes(4)


@pytest.mark.parametrize(("formats", "of_floats"), [((1, 1), []), ((3, 3), ["a.tif"]), ((), [])])
def test_a_raster_holds_floats_only_if_its_sample_format_says_so(formats, of_floats):
    judged = delivery(tile("a.tif"), beside={"a.tif": tiff_of_bands(*formats)})
    assert judged_rasters(judged).of_floats == of_floats


def merged(name, finding, checks=1):
    rasters = Rasters()
    rasters.add(
        name, FileResult("tiles/a.jp2", PROFILE, (RuleResult("R", finding.status, (finding,), checks),))
    )
    return list(rasters.outcome("R"))


def test_merging_keeps_the_number_of_comparisons():
    failure = Finding(Status.FAIL, "wrong")
    assert merged(None, failure, checks=3) == [failure, True, True]


@pytest.mark.parametrize(
    ("place", "expected"),
    [({}, None), ({"offset": 12}, "tiles/a.jp2"), ({"offset": 12, "document": "gml.data"}, "gml.data")],
)
def test_a_finding_names_its_raster_and_the_file_of_its_offset(place, expected):
    (finding,) = merged("a.jp2", Finding(Status.FAIL, "wrong", **place))
    assert (finding.message, finding.document) == ("'a.jp2': wrong", expected)


def test_an_inspection_is_the_same_for_every_raster():
    inspection = Finding(Status.MANUAL, "look")
    assert merged("a.jp2", inspection, checks=0) == [inspection]
