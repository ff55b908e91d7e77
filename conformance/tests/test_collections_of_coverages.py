"""A document of several coverages, given as the path or found beside the raster."""

from copy import deepcopy
from dataclasses import replace

import pytest

from gmljp2_generators.recipes.families import ESM, INSPIRE_EL, INSPIRE_OI
from gmljp2_reference import validate

FAMILIES = {
    "esm": (ESM, {"delivery": "gml-beside"}),
    "orthoimage": (INSPIRE_OI, {}),
    "elevation": (INSPIRE_EL, {}),
}


@pytest.fixture(params=FAMILIES)
def deliver(request, tmp_path, schemas):
    """Writes a raster and NAME.gml, in which a neighbour's coverage comes before its own."""
    family, fields = FAMILIES[request.param]

    def write(origin=None):
        draft = family.render(replace(family.base, **fields))
        document, own = draft.coverage, draft.coverage.root
        neighbour, name = deepcopy(own), document.qualified("gml:id")
        for element in (neighbour, *neighbour.iterfind(f".//*[@{name}]")):
            element.set(name, f"east-{element.get(name)}")
        neighbour.find(".//{*}fileReference").text = "east.raster"
        if origin:
            document.set_text("//gml:origin//gml:pos", origin)
        (document.root,) = document.parse(
            f"<gml:FeatureCollection>{'<gml:featureMember/>' * 2}</gml:FeatureCollection>"
        )
        document.root[0].append(neighbour)
        document.root[1].append(own)
        files = draft.files()
        for file_name, data in {files.name: files.data, **files.beside}.items():
            (tmp_path / file_name).write_bytes(data)
        return tmp_path / files.name, family.profile

    return write


def test_a_sound_collection_beside_the_raster_passes(deliver):
    assert validate(*deliver()).verdict == "pass"


def test_a_collection_beside_the_raster_is_compared_with_it(deliver):
    assert validate(*deliver(origin="50 11")).verdict == "fail"


def test_a_collection_as_the_path_is_not_checked(deliver):
    raster, profile = deliver()
    result = validate(raster.with_suffix(".gml"), profile)
    assert result.verdict == "incomplete"
    assert any("--gml" in finding.message for rule in result.results for finding in rule.findings)
