"""Data sets with very many of one thing. Work that grew with the square of the count would pass the cap on time."""

import re
from copy import deepcopy
from dataclasses import replace

import pytest
from lxml import etree

from gmljp2_generators.builders.data_set_gml import positions
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET
from gmljp2_reference import limits

GML_ID = "{http://www.opengis.net/gml/3.2}id"
HREF = "{http://www.w3.org/1999/xlink}href"
WIDTH, HEIGHT = INSPIRE_DATA_SET.base.width, INSPIRE_DATA_SET.base.height


def data_set(**traits):
    return INSPIRE_DATA_SET.render(replace(INSPIRE_DATA_SET.base, **traits))


def repeat(element, count):
    """Puts copies in its place, each with names of its own."""
    copies = [deepcopy(element) for _ in range(count)]
    for number, copy in enumerate(copies[1:]):
        for inner in copy.iter("*"):
            if GML_ID in inner.attrib:
                inner.set(GML_ID, f"{inner.get(GML_ID)}.{number}")
            elif inner.tag.endswith("localId"):
                inner.text += f".{number}"
    for copy in reversed(copies):
        element.addnext(copy)
    element.getparent().remove(element)
    return copies


def draw(draft, element, corners):
    next(element.iter("{*}posList")).text = positions(draft.scene.tiles[0], corners)


def strip(number, count, lean=0):
    left, right = WIDTH * number / count, WIDTH * (number + 1) / count
    return [(left, 0), (left + lean, HEIGHT), (right + lean, HEIGHT), (right, 0)]


def ragged(count):
    """A little more than the tile, with a saw's teeth along the top."""
    teeth = [(WIDTH * n / count, -1 - n % 2 / count) for n in range(count, -1, -1)]
    return [(0, HEIGHT), (WIDTH, HEIGHT), *teeth]


def refer(holder, gml_id):
    holder[:] = []
    holder.set(HREF, f"#{gml_id}")


def domains(count):
    draft = data_set()
    repeat(draft.gml.first("//gml:domainSet"), count)
    return draft


def surfaces_in_one_member(count):
    draft = data_set()
    polygon = draft.gml.first("//gml:Polygon")
    surface = etree.Element(polygon.tag.replace("Polygon", "Surface"), {GML_ID: "surface"})
    polygon.addnext(surface)
    etree.SubElement(surface, polygon.tag.replace("Polygon", "patches")).append(polygon)
    polygon.tag += "Patch"
    polygon.attrib.clear()
    repeat(surface, count)
    return draft


def mosaic_elements(count, lean=0):
    draft = data_set(mosaic="Single")
    draft.gml.remove("//oi:mosaicElement[2]")
    for number, piece in enumerate(repeat(draft.gml.first("//oi:mosaicElement"), count)):
        draw(draft, piece, strip(number, count, lean))
    return draft


def mosaic_elements_that_inherit_their_crs(count):
    draft = mosaic_elements(count)
    for element in draft.gml.first("//oi:OrthoimageCoverage").iterfind("{*}mosaicElement//*[@srsName]"):
        del element.attrib["srsName"]
    return draft


def slanting_mosaic_elements(count):
    return mosaic_elements(count, lean=WIDTH)


def equal_mosaic_elements(count):
    draft = data_set(mosaic="Single")
    draw(draft, draft.gml.first("//oi:mosaicElement"), ragged(200))
    repeat(draft.gml.first("//oi:mosaicElement"), count)
    return draft


def equal_contributions(count):
    draft = data_set(aggregate=True)
    repeat(draft.gml.first("//oi:contributingOrthoimageCoverage"), count)
    return draft


def contributions_of_one_ragged_coverage(count):
    draft = data_set(aggregate=True, extent="polygon")
    for outline in ("tile-1-footprint", "tile-1-extent"):
        draft.outline(outline, ragged(count))
    for number, share in enumerate(repeat(draft.gml.first("//oi:contributingOrthoimageCoverage"), count)):
        draw(draft, share, strip(number, count))
    return draft


def contributions_of_a_coverage_with_many_bands(count):
    draft = contributions_of_one_ragged_coverage(count)
    repeat(draft.gml.first("//swe:field"), count)
    return draft


def exclusion(draft):
    """A copy of the extent, marked as an area that the data leave out."""
    excluded = repeat(draft.gml.first("//gmd:geographicElement"), 2)[1]
    code = etree.Element(excluded.tag.replace("geographicElement", "extentTypeCode"))
    etree.SubElement(code, "{http://www.isotc211.org/2005/gco}Boolean").text = "false"
    excluded[0].insert(0, code)
    return excluded


def excluded_extents(count):
    draft = data_set(extent="polygon")
    for outline in ("tile-1-footprint", "tile-1-extent"):
        draft.outline(outline, ragged(count))
    excluded = exclusion(draft)
    draw(draft, excluded, [(column, row + 2 * HEIGHT) for column, row in strip(0, 1)])
    repeat(excluded, count)
    return draft


def coverages_that_share_one_ragged_exclusion(count):
    draft = data_set(container="tiff", extent="polygon")
    exclusion(draft)
    members = repeat(draft.gml.first("//gml:featureMember"), count)
    first, *others = (member.findall(".//{*}polygon")[1] for member in members)
    draw(draft, first, [(column, row + 3 * HEIGHT) for column, row in ragged(170 * count)])
    first[0].set(GML_ID, "exclusion")
    for holder in others:
        refer(holder, "exclusion")
    return draft


def members_that_refer_to_one_ragged_polygon(count):
    draft = data_set()
    members = repeat(draft.gml.first("//gml:surfaceMember"), count)
    draw(draft, members[0], ragged(count))
    for member in members[1:]:
        refer(member, "tile-1-footprint-polygon")
    return draft


def crossing_surfaces(count):
    draft = data_set()
    for number, member in enumerate(repeat(draft.gml.first("//gml:surfaceMember"), count)):
        corners = strip(number // 2 * 2, count)
        draw(draft, member, [(y, x) for x, y in corners] if number % 2 else corners)
    return draft


def coverages_that_share_one_ragged_extent(count):
    draft = data_set(container="tiff", extent="polygon")
    members = repeat(draft.gml.first("//gml:featureMember"), count)
    draft.outline("tile-1-extent", ragged(100 * count))
    for member in members[1:]:
        refer(member.find(".//{*}polygon"), "tile-1-extent")
    return draft


def ring_that_is_its_own_member(_):
    draft = data_set()
    member = draft.gml.first("//gml:surfaceMember")
    ring = etree.SubElement(member, member.tag.replace("surfaceMember", "Ring"), {GML_ID: "ring"})
    for gml_id in ("tile-1-footprint-polygon", "ring"):
        refer(etree.SubElement(ring, member.tag), gml_id)
    return draft


@pytest.mark.parametrize(
    ("flood", "count", "verdict"),
    [
        (domains, 2000, "fail"),
        (surfaces_in_one_member, 10_000, "fail"),
        (mosaic_elements_that_inherit_their_crs, 1000, "pass"),
        (slanting_mosaic_elements, 300, "fail"),
        (equal_mosaic_elements, 250, "fail"),
        (contributions_of_one_ragged_coverage, 3000, "pass"),
        (contributions_of_a_coverage_with_many_bands, 1000, "fail"),
        (excluded_extents, 3000, "pass"),
        (coverages_that_share_one_ragged_extent, 150, "pass"),
        (coverages_that_share_one_ragged_exclusion, 150, "pass"),
        (members_that_refer_to_one_ragged_polygon, 4000, "fail"),
        (ring_that_is_its_own_member, 1, "fail"),
    ],
    ids=lambda value: getattr(value, "__name__", None),
)
@pytest.mark.usefixtures("schemas")
def test_a_flood_is_judged_to_the_end(judged, flood, count, verdict):
    found, said = judged(flood(count).files(), INSPIRE_DATA_SET.profile)
    assert found == verdict
    assert "over the limit" not in said


def test_an_area_is_reported_once_however_many_it_overlaps(judged):
    said = judged(equal_contributions(50).files(), INSPIRE_DATA_SET.profile)[1]
    assert re.findall(r"footprints (\d+) and (\d+) of", said) == [("1", str(n)) for n in range(2, 51)]


@pytest.mark.usefixtures("schemas")
def test_documents_that_are_read_twice_are_all_judged(judged):
    draft = data_set(mosaic="Single")
    for number, holder in enumerate(draft.gml.first("//oi:OrthoimageCoverage").findall("{*}mosaicElement")):
        draft.beside[f"{number}.gml"] = etree.tostring(holder[0]) + b" " * (3 << 20)
        holder[:] = []
        holder.set(HREF, f"{number}.gml")
    assert judged(draft.files(), INSPIRE_DATA_SET.profile)[0] == "pass"


def test_a_lattice_is_refused_before_it_is_built(judged):
    verdict, said = judged(crossing_surfaces(2000).files(), INSPIRE_DATA_SET.profile)
    assert verdict == "incomplete"
    assert limits.CROSSINGS.what in said
