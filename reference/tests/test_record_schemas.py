"""Which XSDs a record is held to, and what a mirror without some of them leaves unchecked."""

import shutil
from dataclasses import replace

import pytest

from gmljp2_corpus.building import all_recipes
from gmljp2_reference import validate
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.findings import findings_in
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.shared.schema_validity import gmljp2_entry_points, validity
from gmljp2_reference.schemas.mirror import SUPPLEMENT, mirror_path
from gmljp2_reference.schemas.validation import schema_for

OLD, NEW = "http://www.opengis.net/gml", "http://www.opengis.net/gml/3.2"
GMD, GMI = "http://www.isotc211.org/2005/gmd", "http://www.isotc211.org/2005/gmi"


def record(gml, position="timePosition", root="MD_Metadata"):
    time = f'<t:TimeInstant xmlns:t="{gml}" t:id="t"><t:{position}>2020</t:{position}></t:TimeInstant>'
    return f"""<r:{root} xmlns:r="{GMD if root == "MD_Metadata" else GMI}" xmlns="{GMD}"><contact/><dateStamp/>
    <identificationInfo><MD_DataIdentification><citation/><abstract/><language/><extent><EX_Extent><temporalElement>
    <EX_TemporalExtent><extent>{time}</extent></EX_TemporalExtent>
    </temporalElement></EX_Extent></extent></MD_DataIdentification></identificationInfo></r:{root}>"""


def embedded(text, beside=""):
    inner = f"<isoMetadata>{text}{beside}</isoMetadata>"
    return f'<Metadata xmlns="http://www.opengis.net/gmljp2/2.1">{inner}</Metadata>'


def findings(mirror, text):
    schema = schema_for(Options(schemas=mirror), *gmljp2_entry_points("2.1"))
    return findings_in(validity(schema, parse_xml(text.encode(), "a.xml").root))


def without(schemas, tmp_path, folder):
    ignore = shutil.ignore_patterns(folder)
    return shutil.copytree(schemas, tmp_path / "mirror", ignore=ignore, copy_function=shutil.copyfile)


@pytest.fixture
def whole(schemas):
    if not (schemas / mirror_path(SUPPLEMENT)).exists():
        pytest.skip("the mirror lacks ISO 19139 of 2006-05-04: run `gmljp2 schemas install`")
    return schemas


@pytest.mark.parametrize("place", [str, embedded])
@pytest.mark.parametrize("root", ["MD_Metadata", "MI_Metadata"])
@pytest.mark.parametrize("gml", [OLD, NEW])
def test_a_record_is_validated_in_either_gml_wherever_it_stands(whole, gml, root, place):
    assert findings(whole, place(record(gml, root=root))) == []
    (found,) = findings(whole, place(record(gml, "timePositon", root)))
    assert (found.status, found.code, found.line, found.document) == ("fail", "schema-invalid", 3, "a.xml")


def test_what_is_round_an_older_record_is_still_validated(whole):
    (found,) = findings(whole, embedded(record(OLD), "<isoMetadata/>"))
    assert (found.code, found.line, found.document) == ("schema-invalid", 4, "a.xml")


def test_without_the_older_schemas_only_an_older_record_is_not_checked(schemas, tmp_path):
    mirror = without(schemas, tmp_path, "20060504")
    assert findings(mirror, record(NEW)) == []
    (found,) = findings(mirror, embedded(record(OLD)))
    assert (found.status, "schemas install" in found.message) == ("not-checked", True)


def test_without_an_extension_only_a_record_that_uses_it_is_not_checked(schemas, tmp_path):
    mirror = without(schemas, tmp_path, "www.isotc211.org")
    assert findings(mirror, record(NEW)) == []
    with pytest.raises(NotChecked, match=r"gmi\.xsd"):
        findings(mirror, record(NEW, root="MI_Metadata"))


@pytest.mark.parametrize(
    ("namespace", "holder", "statuses"),
    [
        (GMD, "gmlcov:Extension", ("fail", "fail")),
        (GMD, "gmlcov:Extension/gmljp2:Undeclared", ("fail", "fail")),
        ("http://www.opengis.net/swe/2.0", "gmlcov:Extension", ("pass", "fail")),
    ],
)
def test_valid_gml_does_not_vouch_for_a_record_that_its_schema_passed_over(
    schemas, namespace, holder, statuses
):
    markup = f'<r:MD_Metadata xmlns:r="{namespace}"/>'
    for name in reversed(holder.split("/")):
        markup = f"<{name}>{markup}</{name}>"
    recipe = next(one for one in all_recipes() if one.id == "dgiwg/dmf/date-in-words")
    recipe = replace(recipe, change=lambda draft: draft.gml.replace("//gmljp2:Metadata", markup))
    files = recipe.build().files
    result = validate(BytesSource(files.data, files.name), "dgiwg", schemas=schemas)
    assert (result["OGC-08-085-XSD"].status, result["DGIWG-E.2.1-XSD"].status) == statuses
