"""Finding a data set's metadata, and what A.4 and TG Requirements 3 to 5 ask of it."""

import pytest

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.model.dataset.description import data_set_metadata
from gmljp2_reference.outcomes import NotChecked

from .writing import PROFILE, bounding_box, coverage, delivery, document, flown, grid, link, nest, verdict


def record(*content):
    return document(*content, root="gmd:MD_Metadata")


def described(gml, *content):
    return delivery(gml, metadata=BytesSource(record(*content), "record.xml"))


@pytest.mark.parametrize(
    ("beside", "found"),
    [
        ({"set.xml": record(), "metadata.xml": record()}, "set.xml"),
        ({"set.xml": document(), "metadata.xml": record()}, "metadata.xml"),
        (
            {"set.xml": document(coverage(grid(), "<gmd:MD_Metadata/>")), "metadata.xml": record()},
            "metadata.xml",
        ),
        ({"set.xml": b"<broken", "metadata.xml": record()}, "set.xml"),
        ({"set.XML": record()}, "set.XML"),
    ],
    ids=["namesake", "no-record", "coverage", "broken", "capitals"],
)
def test_the_record_beside_the_gml(beside, found):
    assert data_set_metadata(delivery(coverage(), beside=beside)).name == found


def test_a_record_that_the_data_set_links_to_keeps_its_name():
    gml = document(link("base:metadata", "about.xml"), root="base:SpatialDataSet")
    judged = Delivery(BytesSource(gml, "set.gml", {"about.xml": record()}), PROFILE)
    assert data_set_metadata(judged).name == "about.xml"


def test_without_a_record_nothing_is_checked():
    with pytest.raises(NotChecked):
        data_set_metadata(delivery(coverage()))


def test_iso_19115_3_is_not_the_required_encoding():
    newer = BytesSource(b'<MD_Metadata xmlns="http://standards.iso.org/iso/19115/-3/mdb/2.0"/>')
    assert verdict("TG3", delivery(metadata=newer)) == "fail metadata-in-19115-3"


def system(code):
    path = "gmd:referenceSystemInfo / gmd:MD_ReferenceSystem / gmd:referenceSystemIdentifier"
    return nest(f"{path} / gmd:RS_Identifier / gmd:code", code)


def interoperable(*content):
    resource = '<gmd:MD_SpatialRepresentationTypeCode codeListValue="grid"/>'
    distribution = "gmd:distributionInfo / gmd:MD_Distribution / gmd:distributionFormat"
    return (
        system("EPSG:25832")
        + nest(f"{distribution} / gmd:MD_Format / gmd:name", "GML")
        + nest(
            "gmd:identificationInfo / gmd:MD_DataIdentification",
            nest("gmd:spatialRepresentationType", resource),
            *content,
        )
    )


PLACED = coverage(grid(origin="500000 5600000"))  # 9 degrees east, 50.55 north


@pytest.mark.parametrize(
    ("gml", "west", "status"),
    [
        (PLACED, 8, "pass"),
        (PLACED, 12, "warn"),
        (PLACED + coverage(grid(origin="?"), name="lost"), 8, "pass"),
    ],
    ids=["holds", "misses", "unplaced"],
)
def test_a_bounding_box_that_misses_the_data_warns(gml, west, status):
    box = nest("gmd:extent / gmd:EX_Extent / gmd:geographicElement", bounding_box(west, 50, west + 2, 51))
    assert verdict("A.4.1", described(gml, interoperable(box))).split()[0] == status


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("urn:example:hijri", "pass"),
        ("Islamic calendar", "pass"),
        ("EPSG:5730", "fail temporal-system-missing"),
    ],
)
def test_another_calendar_is_named_in_the_metadata(code, expected):
    gml = coverage(flown("1445-12-04", 'frame="#hijri"'))
    assert verdict("A.4.1", described(gml, interoperable(), system(code))) == expected


@pytest.mark.parametrize(
    ("misplaced", "status"),
    [
        (nest("gmd:graphicOverview / gmd:MD_BrowseGraphic / gmd:fileName", "small.png"), "warn"),
        (nest("gmd:resourceFormat / gmd:MD_Format / gmd:name", "GML"), "fail"),
    ],
)
def test_a_misplaced_element_fails_only_if_it_is_required(misplaced, status):
    assert verdict("TG5", described("", misplaced)) == f"{status} metadata-element-misplaced"


def report(name, *values, code="", description=""):
    return nest(
        "gmd:dataQualityInfo / gmd:DQ_DataQuality / gmd:report / gmd:DQ_GriddedDataPositionalAccuracy",
        nest("gmd:nameOfMeasure", name),
        nest("gmd:measureIdentification / gmd:MD_Identifier / gmd:code", code),
        nest("gmd:measureDescription", description),
        *(nest("gmd:result / gmd:DQ_QuantitativeResult / gmd:value", value) for value in values),
    )


X, Y, EITHER = report("RMSE-x", "1"), report("RMSE-y", "1"), report("RMSE in X or Y", "1")


@pytest.mark.parametrize(
    ("reports", "expected"),
    [
        (X + Y, "pass"),
        (X, "fail rmse-axis-missing"),
        (EITHER, "warn rmse-axis-unclear"),
        (EITHER + X, "warn rmse-axis-unclear"),
        (EITHER + X + Y, "pass"),
        (report("RMSE in X or Y", "1", "2"), "pass"),
        (report("Bias in X", "1"), "not-applicable subject-absent"),
        (report("RMSE of planimetry", "1", description="from X and Y"), "not-applicable subject-absent"),
        (report("RMSE", "1", code="RMSEP", description="from X and Y"), "not-applicable subject-absent"),
        (report("RMSE-x", "1", description="a part of the planimetric error"), "fail rmse-axis-missing"),
        (report("RMS error in X", "1"), "fail rmse-axis-missing"),
        (report("RMSEy", "1"), "fail rmse-axis-missing"),
        (report("RMSE (x)", "1") + report("RMSE, northing", "1"), "pass"),
        (X + report("RMSE-y", "unknown"), "fail rmse-axis-missing"),
        (report("RMSE in X or Y", "0,4 m (95 %)"), "warn rmse-axis-unclear"),
        (report("RMSE X/Y", "0,4 m; 0,3 m"), "pass"),
        (report("RMSE in x and y", "0.4,0.3"), "pass"),
        (report("Erreur moyenne quadratique en Y", "1"), "warn rmse-axis-missing"),
        (report("RMSE", "1", description="measured along X at ten points"), "warn rmse-axis-missing"),
        (report("RMSE", "1", description="2 x GSD, control y chequeo"), "not-applicable subject-absent"),
        (report("RMSE xy", "1"), "not-applicable subject-absent"),
        (report("Terms of X", "1"), "not-applicable subject-absent"),
    ],
    ids=lambda value: "" if "<" in value else value,
)
def test_errors_in_x_and_y_come_together(reports, expected):
    assert verdict("A.4.2", described("", reports)) == expected
