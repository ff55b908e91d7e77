"""`gmljp2 repair` as a producer meets it: what it asks, what it keeps, and what it never does."""

import json
import os
import shlex
import tomllib
from dataclasses import replace
from math import isnan
from pathlib import Path
from struct import pack

import pytest
from pyproj import CRS

from gmljp2_conformance.repair import files
from gmljp2_conformance.repair.facts import read_facts
from gmljp2_conformance.repair.pieces import Assembled, Span, boxed
from gmljp2_corpus.building import all_recipes
from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.builders.container import render
from gmljp2_generators.builders.geojp2 import geojp2_box
from gmljp2_generators.builders.metadata import dmf_record
from gmljp2_generators.recipes.families import DGIWG, ESM
from gmljp2_generators.scenes.placement import RED_SEA_UTM
from gmljp2_reference import describe, read_elevation, validate
from gmljp2_reference.boxes.tree import parse_boxes
from gmljp2_reference.io.source import BytesSource

FACTS = """
title = "Orthoimage {name}"
abstract = "Summer flight, 25 cm"
organisation = "Mapping agency"
date = 2024-06-30
lineage = "Rectified from aerial frames"
language = "eng"
"""
UNCLASSIFIED = FACTS + 'classification = "unclassified"\n'
HEIGHTS = UNCLASSIFIED + 'height_unit = "cm"\nvertical_epsg = 3855\n'
RECIPES = {recipe.id: recipe for recipe in all_recipes()}
OLD = replace(DGIWG.base, version="1.0", metadata=None, site=RED_SEA_UTM)
GEOJP2 = replace(OLD, version=None, geojp2="area")
PLAIN = replace(OLD, version=None)
ETRS89 = replace(GEOJP2, site=RED_SEA_UTM.altered(epsg=3044, north="5500000"))
XMP = bytes.fromhex("be7acfcb97a942e89c71999491e3afac")
OUT = Path("out.jp2")


@pytest.fixture
def repair(run, tmp_path, monkeypatch):
    """Repairs a scene, a draft or a case in the test's own folder, or else the paths that are given."""
    monkeypatch.chdir(tmp_path)

    def attempt(what, *more, facts=UNCLASSIFIED, profile="dgiwg", out=OUT):
        if not isinstance(what, Path):
            what = RECIPES[what].build().files if isinstance(what, str) else as_draft(what).files()
            what = what.write(Path())
        Path("facts.toml").write_text(facts, encoding="utf-8")
        return run(
            "repair", "--profile", profile, "--allow-incomplete", "--facts", "facts.toml", *more, what, out
        )

    return attempt


def as_draft(what):
    return what if hasattr(what, "boxes") else render(what)


def with_boxes(scene, *boxes):
    draft = render(scene)
    draft.boxes.children[-1:-1] = boxes
    return draft


def assert_refused(result, code, *words):
    assert result.exit_code == code, result.output
    assert [word for word in words if word not in result.stderr] == []
    assert not OUT.exists()
    assert list(Path().glob(".*.part")) == []


def assert_placed(result, scene, path=OUT):
    assert result.exit_code == 0, result.output
    found, true = describe(path)["images"][0], scene.placement
    assert (found["epsg"], found["geotransform"]) == (
        true.site.epsg,
        pytest.approx(true.geotransform(), abs=1e-9),
    )
    assert validate(path, "dgiwg")["GEOJP2-AGREES"].status != "warn"


def level_of(path=OUT):
    return validate(path, "dgiwg").classification.level


def test_missing_facts_are_printed_as_a_file_to_fill_in(repair):
    result = repair(GEOJP2, facts='title = "T"\nabstract = ""')
    assert_refused(result, 2)
    assert set(tomllib.loads(result.stdout)) == set(tomllib.loads(UNCLASSIFIED)) - {"title"}


def test_text_from_the_facts_and_the_name_stays_text(repair):
    words = "<b>&amp; ]]> {0} {name} \"'"
    draft = render(replace(GEOJP2, name="a&b <c> $(d)"))
    assert repair(draft, facts=UNCLASSIFIED.replace('"Orthoimage {name}"', json.dumps(words))).exit_code == 0
    assert b">&lt;b&gt;&amp;amp; ]]&gt; {0} a&amp;b &lt;c&gt; $(d) \"'<" in OUT.read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_facts_may_be_typed_on_windows_and_loosely(tmp_path, encoding):
    typed = 'title = "Öland"\r\ndate = "2024-06"\r\nclassification = "TOP SECRET"\r\nreleasable_to = "swe, FRA"\r\n'
    (path := tmp_path / "facts.toml").write_bytes(f'{typed}vertical_epsg = "EPSG:5773"'.encode(encoding))
    facts = read_facts(path)
    assert (facts.title, facts.date, facts.classification) == ("Öland", "2024-06", "topSecret")
    assert (facts.releasable_to, facts.vertical_epsg) == (("SWE", "FRA"), 5773)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('clasification = "secret"', "is it 'classification'?"),
        ('date = "01/02/2024"', "2024-06-30"),
        ('language = "de"', "deu"),
        ("title = Ortho", "straight quotes"),
        ('title = "a\\u0001"', "XML cannot hold"),
        ('topic = "foo"', "elevation"),
        (UNCLASSIFIED + "void_value = 999", "0 to 255"),
        ("epsg = 5773", "geographic or projected"),
    ],
)
def test_a_bad_fact_is_named(repair, line, said):
    assert_refused(repair(GEOJP2, facts=line), 2, said)


def test_sources_that_disagree_are_both_shown_and_either_can_be_trusted(repair):
    other = replace(OLD, site=RED_SEA_UTM.eastwards(7))
    draft = with_boxes(OLD, geojp2_box(other.placement))
    assert_refused(repair(draft), 2, "--trust gml ", "302460 2115550", "--trust geojp2", "302530 2115550")
    assert_refused(repair(draft, "--trust", "sidecar"), 2, "--trust geojp2")
    assert_placed(repair(draft, "--trust", "gml"), OLD)
    assert_placed(repair(draft, "--trust", "geojp2", "--force"), other)


def swapped(draft):
    draft.gml.set_text("//gml:pos | //gml:offsetVector", lambda text: " ".join(text.split()[::-1]))


def exchanged(draft):
    first, second = draft.gml.all("//gml:offsetVector")
    second.addnext(first)


@pytest.mark.parametrize(("fault", "trust"), [(swapped, "gml-swapped"), (exchanged, "gml-rows-first")])
def test_an_axis_order_in_doubt_is_the_users_choice(repair, fault, trust):
    scene = replace(OLD, site=DGIWG.base.site)
    draft = render(scene)
    draft.gml.remove("//gml:RectifiedGridCoverage/gml:boundedBy")
    fault(draft)
    assert_refused(repair(draft), 2, f"--trust {trust}")
    assert_placed(repair(draft, "--trust", trust), scene)
    assert_placed(repair(scene, "--trust", trust, "--force"), scene)  # a sound file is not turned


def test_gdals_note_on_exchanged_vectors_is_heeded_and_does_not_outlive_them(repair):
    scene = replace(OLD, site=DGIWG.base.site)
    exchanged(draft := render(scene))
    draft.gml.edits.append(lambda data: data + b"<!-- GDAL_JP2K_ALT_OFFSETVECTOR_ORDER=TRUE: First value -->")
    assert_placed(repair(draft, "--trust", "gml"), scene)
    assert b"ALT_OFFSETVECTOR" not in OUT.read_bytes()


def test_a_world_file_needs_a_crs_and_the_facts_cannot_overrule_one(repair):
    draft = render(PLAIN)
    assert_refused(repair(draft), 2, "nothing places")
    draft.beside["image.j2w"] = b"10\n0\n0\n-10\n302465\n2115545\n"
    assert_refused(repair(draft), 2, "epsg")
    draft.beside["image.prj"] = b"EPSG:32637"
    assert_refused(repair(draft, facts=UNCLASSIFIED + "epsg = 32638"), 2, "EPSG:32638")
    assert_placed(result := repair(draft), PLAIN)
    assert "not copied: image.j2w, image.prj" in result.stdout


def test_a_trusted_prj_takes_the_place_of_geojp2s_crs(repair):
    sidecars = {"image.j2w": b"10\n0\n0\n-10\n302465\n2115545\n", "image.prj": b"EPSG:32638"}
    draft = replace(render(GEOJP2), beside=sidecars)
    assert_refused(repair(draft), 2, "EPSG:32637", "EPSG:32638")
    assert_placed(repair(draft, "--trust", "sidecar"), replace(GEOJP2, site=RED_SEA_UTM.altered(epsg=32638)))


WORLD_FILE = b"10\n0\n0\n-10\n302465\n2115545\n"


def mercator(meridian):
    return CRS(f"+proj=tmerc +lon_0={meridian} +k=0.9996 +x_0=500000 +datum=WGS84").to_wkt("WKT1_GDAL")


def with_a_dictionary(description):
    draft = render(OLD)
    for element in draft.gml.all("//*[@srsName]"):
        element.set("srsName", "gmljp2://xml/crs.gml#own")
    entry = (
        '<dictionaryEntry><ProjectedCRS gml:id="own"><srsName>own</srsName></ProjectedCRS></dictionaryEntry>'
    )
    names = 'xmlns="http://www.opengis.net/gml" xmlns:gml="http://www.opengis.net/gml"'
    xml = f'<Dictionary {names} gml:id="d"><description>{description}</description>{entry}</Dictionary>'
    draft.boxes.first("asoc").children.append(labelled_xml("crs.gml", xml.encode()))
    return draft


def test_the_fact_epsg_is_held_to_the_gmls_own_definition(repair):
    facts = UNCLASSIFIED + "epsg = 32637"
    other, same = (with_a_dictionary(f"Dictionary for custom SRS {mercator(at)}") for at in (44, 39))
    for trust in ("gml", "facts"):
        assert_refused(repair(other, "--trust", trust, facts=facts), 2, "leave epsg out", "gdalwarp")
    assert_refused(repair(with_a_dictionary("Ours"), "--trust", "gml", facts=facts), 2, "--trust facts")
    assert_placed(repair(with_a_dictionary("Ours"), "--trust", "facts", facts=facts), OLD)
    assert_placed(repair(same, "--force", facts=facts), OLD)


def test_a_prj_without_a_code_is_refused_with_a_next_step(repair):
    draft = replace(render(PLAIN), beside={"image.j2w": WORLD_FILE, "image.prj": mercator(44).encode()})
    assert_refused(repair(draft), 2, "EPSG's register", "gdalwarp")
    assert_refused(repair(draft, facts=UNCLASSIFIED + "epsg = 32637"), 2, "leave epsg out", "gdalwarp")


def test_gdals_exchanged_rotation_terms_are_named_and_can_be_put_back(repair):
    draft = render(DGIWG.base)  # 48 by 32 pixels from 10 E, 50 N, as GDAL writes them
    for name, text in {
        "lowerCorner": "49.9712 10",
        "upperCorner": "50.0096 10.048",
        "pos": "49.9997 10.0005",
        "offsetVector[1]": "0.0003 0.0008",
        "offsetVector[2]": "-0.0009 0.0002",
    }.items():
        draft.gml.set_text(f"//gml:{name}", text)
    assert_refused(repair(draft), 2, "known fault of GDAL", "--trust gml-rotation-exchanged")
    assert repair(draft, "--trust", "gml-rotation-exchanged").exit_code == 0
    meant = (10, 0.0008, 0.0003, 50, 0.0002, -0.0009)
    assert describe(OUT)["images"][0]["geotransform"] == pytest.approx(meant, abs=1e-9)


def secret_record():
    scene = replace(OLD, classification="secret", copyright="© 2020 Owner")
    return dmf_record(scene, scene.streams)


ISM = b'<?xpacket begin=""?><x xmlns:ism="urn:us:gov:ic:ism" ism:classification="S"/>'
NITF = b'<PAMDataset><Metadata><MDI key="NITF_FSCLAS">S</MDI></Metadata></PAMDataset>'
MARKINGS = {
    "IPR box": lambda: render(replace(GEOJP2, classification="secret")),
    "bare box": lambda: with_boxes(GEOJP2, BoxDraft("xml ", secret_record())),
    "XMP": lambda: with_boxes(GEOJP2, BoxDraft("uuid", XMP + ISM)),
    "NAME.xml": lambda: replace(render(GEOJP2), beside={"image.xml": secret_record()}),
    "NITF field": lambda: replace(render(GEOJP2), beside={"image.jp2.aux.xml": NITF}),
}


@pytest.mark.parametrize("where", MARKINGS)
def test_a_marking_anywhere_is_never_lowered(repair, where):
    assert_refused(repair(MARKINGS[where]()), 2, "never lowered")
    Path("given.xml").write_bytes(dmf_record(OLD, OLD.streams).to_bytes())
    assert repair(MARKINGS[where](), "--metadata", "given.xml", facts="").exit_code == 0
    data = OUT.read_bytes()
    assert b"IPR_USE_RESTRICTION>secret<" in data
    assert b'codeListValue="secret"' in data
    assert b'codeListValue="unclassified"' not in data
    assert ("© 2020 Owner".encode() in data) == (where in ("bare box", "NAME.xml"))
    assert repair(OUT, "--metadata", "given.xml", facts="", out="again.jp2").exit_code == 0
    assert Path("again.jp2").read_bytes() == data


@pytest.mark.parametrize("profile", ["gmljp2", "inspire-oi"])
@pytest.mark.parametrize("facts", ["", FACTS])
@pytest.mark.parametrize("where", ["NITF field", "XMP", "NAME.xml"])
def test_a_marking_is_carried_under_a_profile_that_asks_for_none(repair, where, facts, profile):
    scene = replace(ETRS89, classification="secret")
    beside = {
        "NITF field": {"image.jp2.aux.xml": NITF},
        "NAME.xml": {"image.xml": dmf_record(scene, scene.streams)},
    }
    draft = with_boxes(ETRS89, *[BoxDraft("uuid", XMP + ISM)] * (where == "XMP"))
    draft.beside.update(beside.get(where, {}))
    result = repair(draft, profile=profile, facts=facts)
    assert result.exit_code == 0, result.output
    assert b"IPR_USE_RESTRICTION>secret<" in OUT.read_bytes()


def with_nitf(where, **fields):
    items = "".join(f'<MDI key="NITF_{name}">{value}</MDI>' for name, value in fields.items())
    xml = f"<PAMDataset><Metadata>{items}</Metadata></PAMDataset>".encode()
    if where == "inside":
        return with_boxes(GEOJP2, BoxDraft("xml ", xml))
    return replace(render(GEOJP2), beside={"image.jp2.aux.xml": xml})


RELEASED_ISM = ISM.replace(b"/>", b' ism:releasableTo="USA GBR" ism:ownerProducer="USA"/>')
RELEASED = {
    "inside": lambda: with_nitf("inside", FSCLAS="S", FSREL="USA GBR", FSCLSY="US"),
    "beside": lambda: with_nitf("beside", ISCLAS="S", ISREL="USA GBR", ISCLSY="US"),
    "XMP": lambda: with_boxes(GEOJP2, BoxDraft("uuid", XMP + RELEASED_ISM)),
    "NAME.xml": lambda: replace(render(GEOJP2), beside={"image.xml": RELEASED_ISM}),
}


@pytest.mark.parametrize("where", RELEASED)
def test_release_and_authority_of_nitf_and_ism_are_carried_and_not_contradicted(repair, where):
    draft = RELEASED[where]()
    assert_refused(repair(draft, facts=FACTS + 'releasable_to = ["SWE"]'), 2, "USA GBR")
    assert_refused(repair(draft, facts=FACTS + 'authority = "SWE"'), 2, "'USA'")
    assert repair(draft, facts=FACTS).exit_code == 0
    data = OUT.read_bytes()
    assert [w for w in (b"PROTECTION>USA;GBR<", b"MGMT_TYPE>USA<", b"USA GBR") if w not in data] == []
    assert "nothing to change" in repair(OUT, facts=FACTS, out="again.jp2").stdout


@pytest.mark.parametrize("where", ["inside", "beside"])
def test_caveats_stay_as_written_and_nothing_is_released_past_them(repair, where):
    draft = with_nitf(where, FSCLAS="S", FSREL="USA GBR", FSCTLH="NF", FSCODE="TK")
    assert_refused(repair(draft, facts=FACTS + 'releasable_to = ["USA", "GBR"]'), 2, "caveats", "'NF'")
    assert "'TK'" in repair(draft, facts=FACTS).stdout
    assert b"IPR_PROTECTION" not in OUT.read_bytes()
    assert [
        w for w in (b'FSCTLH">NF<', b'FSCODE">TK<', b'FSREL">USA GBR<') if w not in OUT.read_bytes()
    ] == []


def test_a_caveat_that_dgiwg_ranks_is_the_classification(repair):
    draft = with_nitf("beside", FSCLAS="U", FSCLTX="FOR OFFICIAL USE ONLY")
    assert_refused(repair(draft), 2, "never lowered")
    assert repair(draft, facts=FACTS).exit_code == 0
    assert level_of() == "forOfficialUseOnly"


def test_stray_bytes_that_were_searched_raise_no_doubt_of_a_marking(repair):
    data = render(GEOJP2).files().data
    Path("in.jp2").write_bytes(data + b"SECRET")
    assert_refused(repair(Path("in.jp2")), 2, "marking")
    Path("in.jp2").write_bytes(data + b"12345")
    said = repair(Path("in.jp2")).stdout
    assert ("dropped the 5 bytes" in said, "further marking" in said) == (True, False)


def test_the_facts_may_raise_a_marking_but_not_widen_its_release(repair):
    scene = replace(DGIWG.base, classification="restricted", releasable_to=("SWE",))
    assert_refused(repair(scene, facts='releasable_to = ["SWE", "FRA"]'), 2, "releasable_to")
    assert repair(scene, facts='classification = "secret"').exit_code == 0
    assert level_of() == "secret"
    assert b"IPR_PROTECTION>SWE<" in OUT.read_bytes()


def test_xml_that_cannot_be_read_is_dropped_only_if_it_shows_no_marking(repair):
    assert_refused(repair(with_boxes(GEOJP2, BoxDraft("xml ", b"<a>SECRET</b>"))), 2, "marking")
    assert "dropped the ill-formed XML" in repair(with_boxes(GEOJP2, BoxDraft("xml ", b"<a></b>"))).stdout


def test_boxes_that_it_has_no_word_on_are_kept(repair):
    others = [
        BoxDraft("uuid", XMP + b"<x/>"),
        BoxDraft("acme", b"\0\1\2", length="extended"),
        BoxDraft("xml ", b"<note><!-- mine --></note>"),
        labelled_xml("theirs", b"<a/>"),
    ]
    draft = with_boxes(replace(OLD, colour="palette"), *others)
    draft.boxes.first("jp2c").length = "to-the-end"
    assert repair(draft).exit_code == 0
    kept = [*others, *map(draft.boxes.first, ("pclr", "cmap"))]
    assert [box.type for box in kept if box.to_bytes() not in OUT.read_bytes()] == []


@pytest.mark.parametrize(("profile", "is_set_aside"), [("gmljp2", False), ("dgiwg", True)])
def test_mending_a_grid_keeps_the_rest_of_the_gml(repair, profile, is_set_aside):
    draft = render(DGIWG.base)
    draft.gml.set_text("//gml:high", "48 32")
    feature = '<gml:FeatureCollection gml:id="roads"><gml:name>Roads</gml:name></gml:FeatureCollection>'
    mark = '<Placemark xmlns="http://www.opengis.net/kml/2.2"><name>Here</name></Placemark>'
    parts = f"<gmljp2:feature>{feature}</gmljp2:feature><gmljp2:annotation>{mark}</gmljp2:annotation>"
    draft.gml.append("//gmljp2:GMLJP2RectifiedGridCoverage", parts)
    result = repair(draft, profile=profile, facts="")
    assert_placed(result, DGIWG.base)
    assert ("gml.set-aside: feature" in result.stdout) == is_set_aside
    for words in (b">Roads<", b">Here<", b"urn:example:band:panchromatic", DGIWG.base.about.title.encode()):
        assert words in OUT.read_bytes()


def test_boxes_that_hold_offsets_are_refused_or_listed(repair):
    assert_refused(
        repair(with_boxes(GEOJP2, BoxDraft("ftbl", children=[BoxDraft("flst", bytes(2))]))), 1, "ftbl"
    )
    assert "'iptr'" in repair(with_boxes(GEOJP2, BoxDraft("iptr", bytes(16)))).stdout
    assert b"iptr" not in OUT.read_bytes()


def test_a_box_over_4_gib_gets_an_extended_length():
    content = Span(BytesSource(b"\xff\x4f"), 0, 5 << 30)
    whole = Assembled("large.jp2", [*boxed("jp2c", [content]), *boxed("free", [b"end"])])
    assert whole.read(0, 16) == pack(">I4sQ", 1, b"jp2c", (5 << 30) + 16)
    assert whole.read(whole.size - 7, 99) == b"freeend"


def test_a_bare_codestream_gets_boxes(repair):
    Path("bare.j2k").write_bytes(render(PLAIN).boxes.first("jp2c").data)
    Path("bare.wld").write_text("10\n0\n0\n-10\n302465\n2115545\n")
    assert_placed(repair(Path("bare.j2k"), facts=UNCLASSIFIED + "epsg = 32637"), PLAIN)
    assert (
        parse_boxes(BytesSource(OUT.read_bytes())).root.first("jp2c").payload()
        == Path("bare.j2k").read_bytes()
    )


def test_heights_need_their_unit_and_datum_and_keep_gdals_voids(repair):
    draft = render(replace(GEOJP2, bits=16, signed=True))
    result = repair(draft, profile="esm")
    assert_refused(result, 2)
    assert set(tomllib.loads(result.stdout)) == {"height_unit", "vertical_epsg"}
    void = int(draft.scene.streams[0].bands[0].samples[0, 0])
    band = f'<PAMRasterBand band="1"><NoDataValue>{void:.14E}</NoDataValue></PAMRasterBand>'
    draft.beside["image.jp2.aux.xml"] = f"<PAMDataset>{band}</PAMDataset>".encode()
    assert_refused(repair(draft, profile="esm", facts=HEIGHTS), 2, ".jpf")
    said = repair(draft, profile="esm", facts=HEIGHTS, out="out.jpf").stdout
    assert f"took the void value {void} from the .aux.xml" in said
    assert validate("out.jpf", "esm", deep=True).ids("fail") == set()
    assert isnan(read_elevation("out.jpf").heights[0, 0])


def test_scaled_heights_and_a_picture_need_new_samples_under_esm(repair):
    assert_refused(repair(replace(GEOJP2, colour="rgb"), profile="esm", facts=HEIGHTS), 1, "in colour")
    scaled = b'<PAMDataset><PAMRasterBand band="1"><Scale>0.1</Scale></PAMRasterBand></PAMDataset>'
    draft = replace(render(GEOJP2), beside={"image.jp2.aux.xml": scaled})
    assert_refused(repair(draft, profile="esm", facts=HEIGHTS), 1, "-unscale")


def test_only_an_images_own_neighbours_are_listed_as_not_copied(repair):
    beside = {"facts.txt": b"", "facts.jpf": render(GEOJP2).files().data, "facts.jpf.aux.xml": b"<a/>"}
    draft = replace(render(replace(GEOJP2, name="facts")), beside=beside)
    assert "not copied: facts.txt\n" in repair(draft).stdout


def test_the_facts_cannot_change_the_unit_of_heights(repair):
    ESM.valid(ESM.base).files.write(Path())
    assert_refused(repair(Path("elevation.jp2"), profile="esm", facts=HEIGHTS), 2, "height unit")


def test_new_coding_is_named_with_its_options(repair):
    lossy = replace(GEOJP2, coding=replace(GEOJP2.coding, reversible=False))
    assert_refused(repair(lossy, profile="esm", facts=""), 1, "REVERSIBLE=YES")
    assert_refused(repair("inspire-oi/jp2-profile/oblong-tiles", profile="inspire-oi"), 1, "BLOCKXSIZE")


def test_no_input_is_replaced_under_any_name_and_no_output_without_force(repair):
    source = render(GEOJP2).files().write(Path())
    before = source.read_bytes()
    os.link(source, "hard.jp2")
    Path("soft.jp2").symlink_to(source)
    for name in (source, "hard.jp2", "soft.jp2", "."):
        assert_refused(repair(source, "--force", out=name), 2, "one of the inputs")
    assert_refused(repair(source, "--force", profile="gmljp2", out="facts.toml"), 2, "one of the inputs")
    assert source.read_bytes() == before
    OUT.write_bytes(b"mine")
    assert (repair(source).exit_code, repair(source, "--dry-run", "--force").exit_code) == (2, 0)
    assert OUT.read_bytes() == b"mine"
    assert_placed(repair(source, "--force"), GEOJP2)


@pytest.mark.parametrize("trouble", [KeyboardInterrupt, OSError(28, "No space left on device"), None])
def test_an_output_that_is_cut_short_never_gets_its_name(repair, monkeypatch, trouble):
    def copy_half(source, file):
        file.write(source.read(0, source.size - 50))
        file.flush()
        if trouble:
            raise trouble

    monkeypatch.setattr(files, "_copy", copy_half)
    assert_refused(repair(GEOJP2), 2 if trouble else 1)


def test_a_folder_is_repaired_as_far_as_it_can_be(repair, lay_out):
    good, lost = render(GEOJP2).files().data, render(PLAIN).files().data
    folder = lay_out(
        "in", {"a.jpx": good, "a.jp2": good, "deep/b.JP2": good, "c.jp2": lost, "notes.txt": b""}
    )
    assert_refused(repair(folder, out="in/deep"), 2, "lies in the input folder")
    assert repair(folder, "--dry-run", out="out").exit_code == 2
    assert not Path("out").exists()
    result = repair(folder, "--force", out="out")
    assert_refused(result, 2, "the output of another file", "nothing places", "2 of 4 images", "1 other file")
    assert sorted(path.as_posix() for path in Path("out").rglob("*.*")) == ["out/a.jp2", "out/deep/b.JP2"]


def test_validate_marks_what_is_mendable_and_gives_a_command_that_runs(run, repair, validate_here, strictly):
    draft = render(replace(DGIWG.base, name="-it's $(a) <b>"))
    draft.gml.set_text("//gml:high", "48 32")
    path = f"./{draft.files().write(Path())}"
    (file,) = validate_here("--profile", "dgiwg", "--allow-crs", "2154", path).files
    offer = strictly(file, "validate", "file")["repair"]
    assert (offer["mends"], offer["all"]) == (["limits-one-too-high"], True)
    text, page = (
        run("validate", "--profile", "dgiwg", "--allow-crs", "2154", "--format", form, path).stdout
        for form in ("text", "html")
    )
    assert "[mendable]" in text
    assert offer["command"] in text
    assert "mendable</a>" in page
    assert "$(a) &lt;b&gt;.jp2" in page.partition('id="repair"')[2].partition("</p>")[0]
    assert_placed(
        run(*shlex.split(offer["command"])[1:], "--allow-incomplete"),
        DGIWG.base,
        Path("repaired", draft.name),
    )


@pytest.mark.parametrize(("within", "folder"), [(".", "in"), ("in", ".")])
def test_the_command_for_a_folder_repairs_all_of_it(run, lay_out, validate_here, monkeypatch, within, folder):
    draft = render(DGIWG.base)
    draft.gml.set_text("//gml:high", "48 32")
    top = lay_out("in", dict.fromkeys(("a.jp2", "deep/b.jp2"), draft.files().data)).parent
    monkeypatch.chdir(top / within)
    (command,) = {one["repair"]["command"] for one in validate_here("--profile", "dgiwg", folder).files}
    assert "2 of 2 images repaired" in run(*shlex.split(command)[1:]).stderr


def test_validate_offers_nothing_that_repair_cannot_do(validate_here):
    path = RECIPES["dgiwg/cdef/premultiplied"].build().files.write(Path())
    assert "repair" not in validate_here("--profile", "dgiwg", path).files[0]
