"""The IPR box, and the classification in it and in the metadata."""

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.boxes.editing import holding
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import IPR, RECORD
from gmljp2_generators.faults.gml.families import ONE
from gmljp2_generators.recipes.recipe import together

_STRUCTURE, _KEYWORD, _COUNTRIES = "DGIWG-C.1.5", "DGIWG-C.1.5.1", "DGIWG-C.1.5.4"
_IN_METADATA, _IN_BOX, _SAME = "DGIWG-A.3.1.7", "DGIWG-A.3.1.8", "DGIWG-E.3"
_RESTRICTION, _LIST, _OWNER = "//jp:IPR_USE_RESTRICTION", "//jp:IPR_PROTECTION", "//jp:IPR_MGMT_TYPE"

_NO_BOX = ONE.where(classification="unclassified", releasable_to=())
_SECRET = ONE.where(classification="secret", releasable_to=("SWE", "FRA"))


def _metadata_says(keyword: str) -> Change:
    return RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", keyword)


def _both_say(keyword: str) -> Change:
    return together(IPR.text(_RESTRICTION, keyword), _metadata_says(keyword))


_NO_BOX.fault(
    "dgiwg/classification/only-in-metadata",
    "The metadata says restricted, and there is no IPR box.",
    _metadata_says("restricted"),
    fails={_IN_BOX, _SAME},
)
_NO_BOX.fault(
    "dgiwg/classification/caveat-only-in-metadata",
    "The metadata says forOfficialUseOnly, and there is no IPR box.",
    _metadata_says("forOfficialUseOnly"),
    warns={_IN_BOX, _SAME},
    misleading=True,
)
for _name, _rest, _change in (
    ("only-in-box", "and the metadata is silent.", RECORD.remove(".//gmd:resourceConstraints")),
    ("lower-in-metadata", "the metadata confidential.", _metadata_says("confidential")),
    ("unclassified-in-metadata", "the metadata unclassified.", _metadata_says("unclassified")),
):
    _SECRET.fault(
        f"dgiwg/classification/{_name}",
        f"The IPR box says secret, {_rest}",
        _change,
        fails={_IN_METADATA, _SAME},
    )
_SECRET.fault(
    "dgiwg/classification/unclassified-in-box",
    "The metadata says secret, the IPR box unclassified.",
    IPR.text(_RESTRICTION, "unclassified"),
    fails={_IN_BOX, _SAME},
)
_SECRET.fault(
    "dgiwg/classification/box-without-restriction",
    "The metadata says secret, and the IPR box has only countries.",
    IPR.remove(_RESTRICTION),
    fails={_IN_BOX, _SAME},
)
for _name, _description, _change in (
    ("in-capitals", "The keyword is TOP SECRET.", _both_say("TOP SECRET")),
    (
        "in-capitals-in-box",
        "The IPR box says SECRET, which is misspelt but agrees with the metadata.",
        IPR.text(_RESTRICTION, "SECRET"),
    ),
    ("national-keyword", "The keyword is of a national code list.", _both_say("hemlig")),
):
    _SECRET.fault(f"dgiwg/classification/{_name}", _description, _change, fails={_KEYWORD})
_NO_BOX.fault(
    "dgiwg/classification/unclassified-in-capitals",
    "The metadata says UNCLASSIFIED, which needs no IPR box.",
    _metadata_says("UNCLASSIFIED"),
)
_SECRET.fault(
    "dgiwg/classification/one-of-two-unmarked",
    "Of two records, only the second has a classification.",
    RECORD.remove(".//gmd:resourceConstraints"),
    warns={_IN_METADATA},
    images=2,
)


@ONE.fault("dgiwg/classification/highest-of-two", images=2, classification="secret")
def highest_of_two(draft: Draft) -> None:
    """The first image is restricted and the second secret, so the IPR box says secret."""
    _metadata_says("restricted")(draft)


for _name, _description, _change in (
    ("plain-text", "The IPR box holds text, not XML.", holding("jp2i", b"secret")),
    ("other-root", "The root element is not jp:IPR.", IPR.rename("/*", "jp:RIGHTS")),
    (
        "restriction-misplaced",
        "IPR_USE_RESTRICTION stands directly in the root.",
        IPR.move(_RESTRICTION, into="/*"),
    ),
    (
        "owner-misplaced",
        "IPR_MGMT_TYPE stands outside IPR_MGMT_SYS.",
        IPR.move(_OWNER, into="//jp:IPR_EXPLOITATION"),
    ),
    ("list-misplaced", "IPR_PROTECTION stands in IPR_MGMT_SYS.", IPR.move(_LIST, into="//jp:IPR_MGMT_SYS")),
    (
        "two-classifications",
        "The box says both restricted and secret.",
        IPR.before(_RESTRICTION, "<jp:IPR_USE_RESTRICTION>restricted</jp:IPR_USE_RESTRICTION>"),
    ),
):
    _SECRET.fault(f"dgiwg/ipr/{_name}", _description, _change, fails={_STRUCTURE})
_SECRET.fault(
    "dgiwg/ipr/unquoted-namespace",
    "The namespace has no quotes, as in the profile's example.",
    IPR.in_bytes(
        lambda data: data.replace(b'"http://www.jpeg.org/jpx/1.0/xml"', b"http://www.jpeg.org/jpx/1.0/xml")
    ),
    fails={_STRUCTURE},
)
_SECRET.fault(
    "dgiwg/ipr/other-namespace",
    "The elements are in another namespace.",
    IPR.in_bytes(lambda data: data.replace(b"jpx/1.0/xml", b"jpx")),
    warns={_STRUCTURE},
)
_SECRET.fault(
    "dgiwg/ipr/ends-in-nul",
    "The XML ends in NUL.",
    IPR.in_bytes(lambda data: data + b"\0"),
    warns={_STRUCTURE},
)

_SECRET.fault(
    "dgiwg/countries/with-line-break",
    "The list ends in a line break, as in the profile's example.",
    IPR.text(_LIST, "SWE;FRA;USA;GBR;ARE;ZAF;DEU;ITA;CZE\n    "),
    truth={"releasable_to": ["SWE", "FRA", "USA", "GBR", "ARE", "ZAF", "DEU", "ITA", "CZE"]},
)
for _name, _description, _change in (
    ("between-commas", "Commas separate the countries.", IPR.text(_LIST, "SWE,FRA")),
    ("two-letters", "The owner is an alpha-2 code.", IPR.text(_OWNER, "SE")),
    ("lower-case", "A country is in lower case.", IPR.text(_LIST, "SWE;fra")),
    ("nato-in-full", "NATO is not written as a trigram.", IPR.text(_LIST, "NATO")),
    ("two-owners", "IPR_MGMT_TYPE is a list.", IPR.text(_OWNER, "SWE;FRA")),
):
    _SECRET.fault(f"dgiwg/countries/{_name}", _description, _change, fails={_COUNTRIES})
_SECRET.fault(
    "dgiwg/countries/unknown-trigram",
    "A trigram is not in ISO 3166-1, and may be in STANAG 1059.",
    IPR.text(_LIST, "SWE;XXE"),
    warns={_COUNTRIES},
    truth={"releasable_to": ["SWE", "XXE"]},
)
