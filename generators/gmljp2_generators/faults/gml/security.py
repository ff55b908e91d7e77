"""The IPR box, and the classification in it and in the metadata."""

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.boxes.editing import holding
from gmljp2_generators.faults.declaring import Change, declarer, together
from gmljp2_generators.faults.gml.editing import ONE, ipr, record, varied
from gmljp2_generators.recipes.families import DGIWG

_STRUCTURE, _KEYWORD, _COUNTRIES = "DGIWG-C.1.5", "DGIWG-C.1.5.1", "DGIWG-C.1.5.4"
_IN_METADATA, _IN_BOX, _SAME = "DGIWG-A.3.1.7", "DGIWG-A.3.1.8", "DGIWG-E.3"
_RESTRICTION, _LIST, _OWNER = "//jp:IPR_USE_RESTRICTION", "//jp:IPR_PROTECTION", "//jp:IPR_MGMT_TYPE"

_secret = declarer(DGIWG, classification="secret", releasable_to=("SWE", "FRA"), **ONE)
_no_box = declarer(DGIWG, classification="unclassified", releasable_to=(), **ONE)


def _metadata_says(keyword: str) -> Change:
    return record.attribute(".//gmd:MD_ClassificationCode", "codeListValue", keyword)


def _both_say(keyword: str) -> Change:
    return together(ipr.text(_RESTRICTION, keyword), _metadata_says(keyword))


_no_box(
    "dgiwg/classification/only-in-metadata",
    "The metadata says restricted, and there is no IPR box.",
    _metadata_says("restricted"),
    fails={_IN_BOX, _SAME},
)
_no_box(
    "dgiwg/classification/caveat-only-in-metadata",
    "The metadata says forOfficialUseOnly, and there is no IPR box.",
    _metadata_says("forOfficialUseOnly"),
    warns={_IN_BOX, _SAME},
    misleading=True,
)
_secret(
    "dgiwg/classification/only-in-box",
    "The IPR box says secret, and the metadata is silent.",
    record.removed(".//gmd:resourceConstraints"),
    fails={_IN_METADATA, _SAME},
)
_secret(
    "dgiwg/classification/lower-in-metadata",
    "The IPR box says secret, the metadata confidential.",
    _metadata_says("confidential"),
    fails={_IN_METADATA, _SAME},
)
_secret(
    "dgiwg/classification/unclassified-in-metadata",
    "The IPR box says secret, the metadata unclassified.",
    _metadata_says("unclassified"),
    fails={_IN_METADATA, _SAME},
)
_secret(
    "dgiwg/classification/unclassified-in-box",
    "The metadata says secret, the IPR box unclassified.",
    ipr.text(_RESTRICTION, "unclassified"),
    fails={_IN_BOX, _SAME},
)
_secret(
    "dgiwg/classification/box-without-restriction",
    "The metadata says secret, and the IPR box has only countries.",
    ipr.removed(_RESTRICTION),
    fails={_IN_BOX, _SAME},
)
_secret(
    "dgiwg/classification/in-capitals",
    "The keyword is TOP SECRET.",
    _both_say("TOP SECRET"),
    fails={_KEYWORD},
)
_secret(
    "dgiwg/classification/in-capitals-in-box",
    "The IPR box says SECRET, which is misspelt but agrees with the metadata.",
    ipr.text(_RESTRICTION, "SECRET"),
    fails={_KEYWORD},
)
_no_box(
    "dgiwg/classification/unclassified-in-capitals",
    "The metadata says UNCLASSIFIED, which needs no IPR box.",
    _metadata_says("UNCLASSIFIED"),
)
_secret(
    "dgiwg/classification/one-of-two-unmarked",
    "Of two records, only the second has a classification.",
    record.removed(".//gmd:resourceConstraints"),
    images=2,
    warns={_IN_METADATA},
)
_secret(
    "dgiwg/classification/national-keyword",
    "The keyword is of a national code list.",
    _both_say("hemlig"),
    fails={_KEYWORD},
)


@DGIWG.fault("dgiwg/classification/highest-of-two", **varied(ONE, classification="secret", images=2))
def highest_of_two(draft: Draft) -> None:
    """The first image is restricted and the second secret, so the IPR box says secret."""
    _metadata_says("restricted")(draft)


_secret(
    "dgiwg/ipr/plain-text", "The IPR box holds text, not XML.", holding("jp2i", b"secret"), fails={_STRUCTURE}
)
_secret(
    "dgiwg/ipr/unquoted-namespace",
    "The namespace has no quotes, as in the profile's example.",
    ipr.in_bytes(
        lambda data: data.replace(b'"http://www.jpeg.org/jpx/1.0/xml"', b"http://www.jpeg.org/jpx/1.0/xml")
    ),
    fails={_STRUCTURE},
)
_secret(
    "dgiwg/ipr/other-root",
    "The root element is not jp:IPR.",
    ipr.renamed("/*", "jp:RIGHTS"),
    fails={_STRUCTURE},
)
_secret(
    "dgiwg/ipr/other-namespace",
    "The elements are in another namespace.",
    ipr.in_bytes(lambda data: data.replace(b"jpx/1.0/xml", b"jpx")),
    warns={_STRUCTURE},
)
_secret(
    "dgiwg/ipr/ends-in-nul",
    "The XML ends in NUL.",
    ipr.in_bytes(lambda data: data + b"\0"),
    warns={_STRUCTURE},
)
_secret(
    "dgiwg/ipr/restriction-misplaced",
    "IPR_USE_RESTRICTION stands directly in the root.",
    ipr.moved(_RESTRICTION, into="/*"),
    fails={_STRUCTURE},
)
_secret(
    "dgiwg/ipr/owner-misplaced",
    "IPR_MGMT_TYPE stands outside IPR_MGMT_SYS.",
    ipr.moved(_OWNER, into="//jp:IPR_EXPLOITATION"),
    fails={_STRUCTURE},
)
_secret(
    "dgiwg/ipr/list-misplaced",
    "IPR_PROTECTION stands in IPR_MGMT_SYS.",
    ipr.moved(_LIST, into="//jp:IPR_MGMT_SYS"),
    fails={_STRUCTURE},
)
_secret(
    "dgiwg/ipr/two-classifications",
    "The box says both restricted and secret.",
    ipr.before(_RESTRICTION, "<jp:IPR_USE_RESTRICTION>restricted</jp:IPR_USE_RESTRICTION>"),
    fails={_STRUCTURE},
)

_secret(
    "dgiwg/countries/with-line-break",
    "The list ends in a line break, as in the profile's example.",
    ipr.text(_LIST, "SWE;FRA;USA;GBR;ARE;ZAF;DEU;ITA;CZE\n    "),
    truth={"releasable_to": ["SWE", "FRA", "USA", "GBR", "ARE", "ZAF", "DEU", "ITA", "CZE"]},
)
_secret(
    "dgiwg/countries/between-commas",
    "Commas separate the countries.",
    ipr.text(_LIST, "SWE,FRA"),
    fails={_COUNTRIES},
)
_secret(
    "dgiwg/countries/two-letters", "The owner is an alpha-2 code.", ipr.text(_OWNER, "SE"), fails={_COUNTRIES}
)
_secret(
    "dgiwg/countries/lower-case",
    "A country is in lower case.",
    ipr.text(_LIST, "SWE;fra"),
    fails={_COUNTRIES},
)
_secret(
    "dgiwg/countries/nato-in-full",
    "NATO is not written as a trigram.",
    ipr.text(_LIST, "NATO"),
    fails={_COUNTRIES},
)
_secret(
    "dgiwg/countries/two-owners", "IPR_MGMT_TYPE is a list.", ipr.text(_OWNER, "SWE;FRA"), fails={_COUNTRIES}
)
_secret(
    "dgiwg/countries/unknown-trigram",
    "A trigram is not in ISO 3166-1, and may be in STANAG 1059.",
    ipr.text(_LIST, "SWE;XXE"),
    truth={"releasable_to": ["SWE", "XXE"]},
    warns={_COUNTRIES},
)
