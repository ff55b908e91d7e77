"""Each element of a record, by its meaning, its value and its form. The record is one change from a sound one."""

import pytest
from lxml import etree

from gmljp2_reference.io.source import BytesSource

from .test_metadata import PLACED, record, system
from .writing import bounding_box, delivery, link, nest, result, verdict

LISTS = "https://inspire.ec.europa.eu/metadata-codelist"
EPSG = "http://www.opengis.net/def/crs/EPSG/0"
NIL = 'xmlns:gco="http://www.isotc211.org/2005/gco" gco:nilReason="unknown"'


def gmd(path, *content):
    return nest(" / ".join(f"gmd:{step}" for step in path.split("/")), *content)


def code(name, value, kind="Code"):
    return gmd(name, f'<gmd:{kind} codeListValue="{value}"/>')


def language(value):
    return code("language", value, "LanguageCode")


def anchor(name, target, words="None"):
    return gmd(name, nest(f'gmd:Anchor xlink:href="{target}"', words))


def translated(own, *others):
    return gmd("CharacterString", own) + gmd(
        "PT_FreeText", *(gmd("textGroup/Localised", one) for one in others)
    )


def party(name, role="pointOfContact", organisation="Survey", mail="a@example.org"):
    address = gmd("contactInfo/CI_Contact/address/CI_Address/electronicMailAddress", mail)
    return gmd(
        f"{name}/CI_ResponsibleParty", gmd("organisationName", organisation), address, code("role", role)
    )


def dated(kind="publication", day="2020-02-29"):
    return gmd("date/CI_Date", gmd("date", day), code("dateType", kind))


def period(begin, end):
    ends = nest("gml:beginPosition", begin), nest("gml:endPosition", end)
    return gmd("temporalElement/EX_TemporalExtent/extent", nest("gml:TimePeriod", *ends))


def legal(kinds, *others):
    restrictions = (code(f"{kind}Constraints", "otherRestrictions") for kind in kinds.split())
    return gmd("resourceConstraints/MD_LegalConstraints", *restrictions, *others)


def keyword(thesaurus, *date, words=None):
    cited = gmd("thesaurusName/CI_Citation", gmd("title", thesaurus), *date)
    return gmd("descriptiveKeywords/MD_Keywords", words or gmd("keyword", "Höhe"), cited)


def conformity(title="VERORDNUNG (EG) Nr. 1089/2010", degree=f"<gmd:pass {NIL}/>", kind="publication"):
    cited = gmd("specification/CI_Citation", gmd("title", title), dated(kind))
    return gmd("report/DQ_DomainConsistency/result/DQ_ConformanceResult", cited, degree)


def quality(level, *content):
    return gmd("dataQualityInfo/DQ_DataQuality", gmd("scope/DQ_Scope", code("level", level)), *content)


def resolution(path, value):
    return gmd(f"spatialResolution/MD_Resolution/{path}", value)


def encoding(version):
    return gmd("distributionFormat/MD_Format", gmd("name", "TIFF"), version)


LIMITED = anchor("otherConstraints", f"{LISTS}/LimitationsOnPublicAccess/noLimitations")
FREE = anchor("otherConstraints", f"{LISTS}/ConditionsApplyingToAccessAndUse/noConditionsApply")
PROSE = gmd("otherConstraints", "CC BY 4.0")
LINEAGE = gmd("lineage/LI_Lineage/statement", "Flown.")
BOX = gmd("geographicElement", bounding_box(8, 50, 10, 51))
SOUND = {
    "language": language("ger"),
    "level": code("hierarchyLevel", "dataset"),
    "contact": party("contact"),
    "stamp": "2020-01-01T10:00:00",
    "crs": system(f"{EPSG}/3044"),
    "dates": dated(),
    "identifier": gmd("code", "urn:example:dop"),
    "party": party("pointOfContact", "owner"),
    "keywords": keyword("GEMET - INSPIRE themes, version 1.0", dated()),
    "constraints": legal("access", LIMITED) + legal("use", FREE),
    "representation": "grid",
    "resolution": resolution("distance", "0.2"),
    "spoken": language("zxx"),
    "topic": "elevation",
    "extent": BOX,
    "distribution": encoding(f"<gmd:version {NIL}/>"),
    "conformity": conformity(),
    "lineage": LINEAGE,
    "more": "",
}


def judged(edition="3.0", **changes):
    part = SOUND | changes
    cited = gmd("title", "DOP"), part["dates"], gmd("identifier/MD_Identifier", part["identifier"])
    resource = gmd(
        "identificationInfo/MD_DataIdentification",
        gmd("citation/CI_Citation", *cited),
        gmd("abstract", "Images."),
        *(part[name] for name in ("party", "keywords", "constraints", "resolution", "spoken")),
        code("spatialRepresentationType", part["representation"]),
        gmd("topicCategory", part["topic"]),
        gmd("extent/EX_Extent", part["extent"]),
    )
    data = record(
        *(part[name] for name in ("language", "level", "contact", "crs")),
        gmd("dateStamp", part["stamp"]),
        resource,
        gmd("distributionInfo/MD_Distribution", part["distribution"]),
        quality("dataset", part["conformity"], part["lineage"]),
        part["more"],
    )
    return delivery(PLACED, metadata=BytesSource(data, "record.xml"), edition=edition)


ABSENT, HOLLOW = "fail multiplicity-differs", "fail metadata-part-missing"
INVALID, UNUSUAL = "fail metadata-value-invalid", "warn metadata-value-unusual"


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"language": language("nor"), "spoken": language("smi") + language("cat") + language("wel")},
        {"level": code("hierarchyLevel", "series") + code("hierarchyLevel", "tile")},
        {"contact": party("contact", organisation=translated("", "Amt"))},
        {"stamp": "2020"},
        {"dates": dated("creation") + dated() + dated(), "extent": BOX + period("2019-05", "")},
        {"identifier": gmd("code", "1234") + gmd("codeSpace", "https://example.org/id")},
        {"identifier": anchor("code", "https://example.org/id/1234", "1234")},
        {"constraints": legal("access", PROSE) + legal("access", LIMITED)},
        {"constraints": legal("access", FREE) + legal("access", LIMITED, PROSE)},
        {
            "more": quality("tile", LINEAGE)
            + gmd("identificationInfo/MD_DataIdentification/abstract", "More.")
        },
        {"conformity": conformity("A national rule") + conformity(degree=gmd("pass", "false"))},
        {"crs": system("EPSG:25832") + system("Gregorianischer Kalender")},
        {"crs": system(translated(f"{EPSG}/3044", "ETRS89 (EPSG:3044)"))},
    ],
)
def test_what_the_guideline_allows_passes_under_the_current_edition(change):
    assert (verdict("TG4", judged("3.1", **change)), verdict("A.4.1", judged("3.1", **change))) == (
        "pass",
        "pass",
    )


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"language": language("de")}, INVALID),
        ({"language": language("GER")}, UNUSUAL),
        ({"language": language("rus")}, UNUSUAL),
        ({"spoken": language("xxx")}, INVALID),
        ({"spoken": language("fra")}, UNUSUAL),
        ({"spoken": language("xxx") + language("eng")}, "warn metadata-value-invalid"),
        ({"level": code("hierarchyLevel", "tile") + code("hierarchyLevel", "dataset")}, INVALID),
        ({"level": code("hierarchyLevel", "Dataset")}, UNUSUAL),
        ({"contact": party("contact", organisation=" ")}, HOLLOW),
        ({"party": party("pointOfContact", "")}, HOLLOW),
        ({"party": party("pointOfContact", "boss")}, INVALID),
        (
            {"party": party("pointOfContact") + party("pointOfContact", organisation="")},
            "warn metadata-part-missing",
        ),
        ({"party": link("gmd:pointOfContact", "https://example.org/party/1")}, "pass"),
        ({"stamp": "2021-02-29"}, INVALID),
        ({"dates": dated(day="")}, HOLLOW),
        ({"dates": dated("expiry")}, INVALID),
        ({"dates": "", "extent": BOX + period("2021", "2019")}, INVALID),
        ({"dates": "", "extent": BOX + period("", "")}, ABSENT),
        ({"identifier": gmd("codeSpace", "https://example.org")}, HOLLOW),
        ({"topic": "imagery"}, INVALID),
        ({"extent": gmd("geographicElement", bounding_box(8, 51, 10, 50))}, INVALID),
        ({"extent": gmd("geographicElement", bounding_box(5e5, 56e5, 6e5, 57e5))}, INVALID),
        ({"extent": gmd("geographicElement/EX_GeographicBoundingBox/westBoundLongitude", "8.00")}, INVALID),
        ({"extent": BOX.replace("<gmd:west", gmd("extentTypeCode", "false") + "<gmd:west")}, ABSENT),
        ({"resolution": resolution("equivalentScale/MD_RepresentativeFraction/denominator", "0")}, INVALID),
        ({"conformity": conformity(title="")}, HOLLOW),
        ({"conformity": conformity(degree="")}, HOLLOW),
        ({"conformity": conformity(degree=gmd("pass", "yes"))}, INVALID),
        ({"lineage": "", "more": quality("tile", LINEAGE)}, ABSENT),
        ({"more": quality("dataset", LINEAGE)}, ABSENT),
        ({"constraints": legal("access", LIMITED)}, ABSENT),
        ({"constraints": legal("use", PROSE)}, ABSENT),
        ({"constraints": legal("access") + legal("use", FREE)}, ABSENT),
        ({"constraints": legal("access", LIMITED, PROSE)}, "warn constraints-unclear"),
        (
            {
                "constraints": legal("access", PROSE)
                + gmd("resourceConstraints/MD_Security", code("classification", "secret"))
            },
            "warn constraints-unclear",
        ),
        (
            {"constraints": legal("use", FREE) + link("gmd:resourceConstraints", "https://example.org/c")},
            "not-checked part-elsewhere",
        ),
        ({"distribution": SOUND["distribution"] * 2}, "warn multiplicity-differs"),
        (
            {"distribution": SOUND["distribution"] + gmd("transferOptions/MD/onLine/CI/linkage", "ask us")},
            UNUSUAL,
        ),
        ({"crs": system("Gregorian calendar")}, ABSENT),
    ],
)
def test_values_are_held_to_their_domains_in_every_edition(change, expected):
    assert verdict("TG4", judged(**change)) == expected
    assert verdict("TG4", judged("3.1", **change)).split()[0] == expected.split()[0]


@pytest.mark.parametrize(
    "change",
    [
        {"language": gmd("language/CharacterString", "ger")},
        {"spoken": ""},
        {"contact": party("contact", "author")},
        {"party": party("pointOfContact", mail="by letter")},
        {"dates": "", "extent": BOX + period("2019", "2019")},
        {"dates": dated("creation") * 2},
        {"dates": dated("revision") * 2},
        {"identifier": gmd("code", "1234")},
        {"keywords": keyword("GEMET - Concepts", dated())},
        {"keywords": keyword("GEMET - INSPIRE themes, version 1.0")},
        {"extent": BOX.replace(".00", "")},
        {"resolution": SOUND["resolution"] + resolution("equivalentScale/MD_Fraction/denominator", "5000")},
        {"more": quality("dataset")},
        {"conformity": conformity("A national rule")},
        {"conformity": conformity(kind="revision")},
        {"conformity": conformity(degree="<gmd:pass/>")},
        {"constraints": legal("access", PROSE) + legal("use", FREE)},
        {"constraints": legal("access", LIMITED.replace("noLimitations", "none")) + legal("use", FREE)},
        {"constraints": legal("access use", LIMITED, PROSE)},
        {"constraints": legal("access", LIMITED) + legal("", gmd("useLimitation", "None."))},
        {"crs": system("EPSG:3044")},
        {"crs": system("ETRS89")},
        {"distribution": encoding("")},
        {"representation": "video"},
    ],
)
def test_another_form_warns_under_the_current_edition_alone(change):
    assert verdict("TG4", judged(**change)) == "pass"
    (finding,) = result("TG4", judged("3.1", **change)).findings
    assert (finding.status, finding.code, finding.not_in_edition) == ("warn", "metadata-form-differs", "3.0")


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        (["ETRS89 / UTM 32N", f"{EPSG}/5730"], "pass"),
        (["25832"], "pass"),
        (["ETRS 89 / UTM 32N", "EPSG:4326"], "warn crs-differs"),
        (["DHHN2016", "Gregorian", "EPSG 31467: DHDN / Gauss-Krüger 3"], "fail crs-differs"),
        (["RGF93 / Lambert-93"], "warn crs-unrecognised"),
        ([f"{EPSG}/5730", "UTC"], "fail metadata-element-missing"),
    ],
)
def test_a_crs_is_told_from_words_heights_and_calendars(codes, expected):
    assert verdict("A.4.1", judged(crs="".join(map(system, codes)))) == expected


@pytest.mark.parametrize(
    ("stated", "expected"), [("8859part2", "pass"), ("8859part1", "warn"), ("utf8", "fail")]
)
def test_the_character_set_is_that_of_the_gml(stated, expected):
    sound = judged(spoken=code("characterSet", stated))
    gml = etree.tostring(etree.fromstring(record(PLACED)), encoding="ISO-8859-2")
    gml = gml.replace(b"gmd:MD_Metadata", b"gml:FeatureCollection")
    other = type(sound)(BytesSource(gml, "set.gml"), sound.profile, sound.options)
    assert verdict("A.4.1", other).split()[0] == expected


@pytest.mark.parametrize(("name", "expected"), [("right", "pass"), ("wrong", INVALID)])
@pytest.mark.parametrize("edition", ["3.0", "3.1"])
def test_the_official_validators_examples(samples, schemas, edition, name, expected):
    path = samples / f"inspire-records/metadata_example_{name}.xml"
    of_orthoimagery = path.read_bytes().replace(b"/theme/lu", b"/theme/oi")  # they describe land use
    example = delivery(PLACED, metadata=BytesSource(of_orthoimagery), edition=edition, schemas=schemas)
    assert [verdict(rule, example) for rule in ("TG3", "TG4", "TG5")] == ["pass", expected, "pass"]


THEME = "https://inspire.ec.europa.eu/theme"


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (anchor("keyword", f"{THEME}/oi"), "pass"),
        (anchor("keyword", f"{THEME}/el"), "warn metadata-form-differs"),
        (gmd("keyword", "Land Cover"), "warn metadata-form-differs"),
        (gmd("keyword", "Land cover") + gmd("keyword", "Orthoimagery"), "pass"),
        (gmd("keyword", "Land cover") + gmd("keyword", "Orthofotografie"), "pass"),
    ],
)
def test_the_keywords_do_not_name_other_themes_alone(words, expected):
    keywords = keyword("GEMET - INSPIRE themes, version 1.0", dated(), words=words)
    assert verdict("TG4", judged("3.1", keywords=keywords)) == expected
    assert verdict("TG4", judged(keywords=keywords)) == "pass"
