"""What only the metadata says of markings, rights, voids and bands, and heights against their interval."""

from copy import deepcopy

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.builders.metadata import code, nested, text
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.editing import DEEP
from gmljp2_generators.faults.esm.editing import FILE, IPR, QUANTITY, RECORD, Change
from gmljp2_generators.faults.esm.families import LONE
from gmljp2_generators.faults.esm.rules import (
    CLASSIFICATION,
    COVERAGE,
    FLOATS,
    MASK,
    NIL,
    RIGHTS,
    VERSION_1_ROWS,
    VERSION_2_ROWS,
)
from gmljp2_generators.faults.record_edits import (
    RecordEdit,
    at_the_south_pole,
    contact_at,
    in_web_mercator,
    with_bands,
)
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.elevation import COPYRIGHT
from gmljp2_generators.scenes.placement import ALPS

_OPEN = LONE.where(classification="unclassified", releasable_to=(), copyright=None, encoding="int16-m")
_COPYRIGHTED = _OPEN.where(copyright=COPYRIGHT)


def _copy_beside(edit: RecordEdit) -> Change:
    def change(draft: EsmDraft) -> None:
        record = XmlDraft(deepcopy(draft.records[0].root))
        edit(record)
        draft.beside[f"{draft.scene.name}.xml"] = record

    return change


def _saying(classification: str) -> RecordEdit:
    return lambda record: record.set_attribute(
        ".//gmd:MD_ClassificationCode", "codeListValue", classification
    )


def _constraint(kind: str, *content: str) -> RecordEdit:
    markup = nested(f"resourceConstraints/{kind}", *content)
    return lambda record: record.insert_before(".//gmd:resourceConstraints", markup)


def _limited(words: str, kind: str = "MD_LegalConstraints") -> RecordEdit:
    return _constraint(kind, text("useLimitation", words))


def _coded(value: str, name: str = "useConstraints") -> RecordEdit:
    return _constraint("MD_LegalConstraints", code(name, "MD_RestrictionCode", value))


for _inside, _beside in (("unclassified", "secret"), ("secret", "unclassified")):
    _OPEN.fault(
        f"esm/classification/{_beside}-beside-the-file",
        f"The embedded record says {_inside}, and one beside the file {_beside}.",
        _copy_beside(_saying(_beside)),
        warns={CLASSIFICATION},
        classification=_inside,
    )
    _OPEN.fault(
        f"esm/classification/{_inside}-twice",
        f"The embedded record and one beside the file both say {_inside}.",
        _copy_beside(_saying(_inside)),
        classification=_inside,
    )
_OPEN.fault(
    "esm/classification/version-one-two-letters",
    "The owner in a version 1 file's IPR box is an alpha-2 code.",
    IPR.text("//jp:IPR_MGMT_TYPE", "SE"),
    fails={CLASSIFICATION},
    classification="secret",
    version="1.0",
)

_NOTICE = "© 2021 Example Survey Office"
for _name, _says, _edit in (
    ("notice-in-plain-constraints", "has a notice in MD_Constraints", _limited(_NOTICE, "MD_Constraints")),
    ("all-rights-reserved", "reserves all rights", _limited("Example Survey Office, all rights reserved")),
    ("code-licence", "has the code licence, as ISO 19115-1 spells it", _coded("licence")),
    ("code-for-end-users", "has the code licenceEndUser", _coded("licenceEndUser", "accessConstraints")),
):
    _OPEN.fault(
        f"esm/rights/{_name}",
        f"The metadata {_says}, without an IPR box.",
        RECORD.each(_edit),
        fails={RIGHTS},
    )
for _name, _says, _edit in (
    ("ban-after-none", "bans copying in words that start with None", _limited("None of it may be copied.")),
    (
        "ban-after-unrestricted",
        "limits an unrestricted use",
        _limited("Unrestricted within the agency only."),
    ),
    ("notice-taken-back", "has a notice that it then waives", _limited(f"{_NOTICE}, released under CC0.")),
    ("code-of-no-right", "has the code statutory", _coded("statutory")),
):
    _OPEN.fault(
        f"esm/rights/{_name}",
        f"The metadata {_says}, without an IPR box.",
        RECORD.each(_edit),
        warns={RIGHTS},
    )
for _name, _says, _edit in (
    ("copyright-is-waived", "says that copyright is waived", _limited("Copyright is waived.")),
    ("copyright-none", "says Copyright: none", _limited("Copyright: none", "MD_Constraints")),
    ("code-unrestricted", "has the code licenceUnrestricted", _coded("licenceUnrestricted")),
):
    _OPEN.fault(f"esm/rights/{_name}", f"The metadata {_says}, without an IPR box.", RECORD.each(_edit))
_OPEN.fault(
    "esm/rights/notice-beside-the-file",
    "Only a record that the embedded one overrules has a notice.",
    _copy_beside(_limited(_NOTICE)),
    warns={RIGHTS},
)
_COPYRIGHTED.fault(
    "esm/rights/second-holder",
    "The metadata has a second notice, which the IPR box lacks.",
    RECORD.each(_limited(_NOTICE)),
    warns={RIGHTS},
)
_unstated = RECORD.remove(".//gmd:resourceConstraints[gmd:MD_LegalConstraints]")
_COPYRIGHTED.fault(
    "esm/rights/repeated-in-plain-constraints",
    "The metadata repeats the notice of the IPR box in MD_Constraints, not among the legal ones.",
    _unstated,
    RECORD.each(_limited(COPYRIGHT, "MD_Constraints")),
    warns={RIGHTS},
)
_linked = RECORD.before(
    ".//gmd:resourceConstraints", '<gmd:resourceConstraints xlink:href="https://example.org/terms.xml"/>'
)
_COPYRIGHTED.fault(
    "esm/rights/on-a-server",
    "The IPR box has a notice, and the legal constraints are behind a link that is never fetched.",
    _unstated,
    _linked,
    unchecked={RIGHTS},
)
_COPYRIGHTED.fault(
    "esm/rights/more-on-a-server", "The metadata repeats the notice, and links to further terms.", _linked
)
for _name, _says, _change in (
    ("waiver-only-in-box", "waives its copyright", IPR.text("//jp:COPYRIGHT", "Copyright expired in 1990")),
    (
        "mention-only-in-box",
        "mentions copyright in a caption",
        together(
            IPR.text("//jp:COPYRIGHT", "Ask us about copyright"),
            IPR.rename("//jp:COPYRIGHT", "jp:IPR_CAPTION"),
        ),
    ),
):
    _COPYRIGHTED.fault(
        f"esm/rights/{_name}",
        f"The IPR box {_says}, and the metadata is silent.",
        _unstated,
        _change,
        warns={RIGHTS},
    )
_COPYRIGHTED.fault(
    "esm/rights/holder-only-in-box",
    "jp:COPYRIGHT has the holder's bare name, and the metadata is silent.",
    _unstated,
    IPR.text("//jp:COPYRIGHT", "Example Mapping Agency"),
    fails={RIGHTS},
)


def _void_named(name: str, value: str) -> Change:
    entry = f"""<gmd:contentInfo><gmi:MI_CoverageDescription xmlns:gmi="http://www.isotc211.org/2005/gmi">
        {nested("attributeDescription", "<gco:RecordType>elevation</gco:RecordType>")}
        {code("contentType", "MD_CoverageContentTypeCode", "physicalMeasurement")}
        <gmi:rangeElementDescription><gmi:MI_RangeElementDescription>
          <gmi:name><gco:CharacterString>{name}</gco:CharacterString></gmi:name>
          <gmi:definition><gco:CharacterString>See the name.</gco:CharacterString></gmi:definition>
          <gmi:rangeElement><gco:Record>{value}</gco:Record></gmi:rangeElement>
        </gmi:MI_RangeElementDescription></gmi:rangeElementDescription></gmi:MI_CoverageDescription></gmd:contentInfo>"""
    return RECORD.before("gmd:distributionInfo", entry)


def _first_height_as(name: str) -> Change:
    return lambda draft: _void_named(name, str(draft.scene.streams[0].bands[0].samples[0, 0]))(draft)


def _first_height_in_prose(draft: EsmDraft) -> None:
    words = f"Voids are coded as {draft.scene.streams[0].bands[0].samples[0, 0]}."
    RECORD.append("gmd:identificationInfo/*", text("supplementalInformation", words))(draft)


_DECODED = _OPEN.where(options=DEEP)
_DECODED.fault(
    "esm/voids/only-in-metadata",
    "The metadata declares a void value that a post holds, but there is no key, opacity or nil value.",
    _first_height_as("No data"),
    fails={MASK, NIL},
)
_DECODED.fault(
    "esm/voids/only-in-metadata-of-version-one",
    "A post of a version 1 file holds the metadata's void value, and there is no key or opacity.",
    _first_height_as("void"),
    fails={MASK},
    version="1.0",
)
for _name, _where, _change in (
    ("only-in-a-sentence", "A sentence", _first_height_in_prose),
    ("only-under-a-longer-name", "A range element with a longer name", _first_height_as("Lakes and voids")),
):
    _DECODED.fault(
        f"esm/voids/{_name}",
        f"{_where} in the metadata seems to give a void value, which a post holds.",
        _change,
        warns={MASK, NIL},
    )
_DECODED.fault(
    "esm/voids/value-of-the-series",
    "The metadata declares the void value of its series, which no post of this tile holds.",
    _void_named("void", "-32768"),
)
_DECODED.fault(
    "esm/voids/other-range-element",
    "The metadata gives a meaning other than void to a height that a post holds.",
    _first_height_as("Lake level"),
)
_OPEN.fault(
    "esm/voids/value-in-metadata-undecoded",
    "The metadata declares a void value and the file none; only the samples would tell which is right.",
    _void_named("void", "-32768"),
    warns={MASK, NIL},
)


def _allowing(*, above_lowest: int = 0, below_highest: int = 0, also: str = "") -> Change:
    """Narrow the interval to the scene's heights, or further. `also` follows it, with `{}` for the highest."""

    def change(draft: EsmDraft) -> None:
        band = draft.scene.streams[0].bands[0]
        heights = band.samples[band.samples != draft.scene.storage.nil]
        low, high = int(heights.min()), int(heights.max())
        interval = f"<swe:interval>{low + above_lowest} {high - below_highest}</swe:interval>"
        FILE.replace(f"{QUANTITY}//swe:interval", also.format(high) + interval)(draft)

    return change


_DECODED.fault("esm/interval/tight", "The interval runs from the lowest height to the highest.", _allowing())
_DECODED.fault(
    "esm/interval/tight-with-voids",
    "Only the voids lie outside the interval.",
    _allowing(),
    opacity="channel",
)
_DECODED.fault(
    "esm/interval/summit-as-single-value",
    "The highest height lies above the interval, and is allowed as a single value.",
    _allowing(below_highest=1, also="<swe:value>{}</swe:value>"),
)
for _name, _change in (("lowest", _allowing(above_lowest=1)), ("highest", _allowing(below_highest=1))):
    _DECODED.fault(
        f"esm/interval/without-the-{_name}",
        f"The {_name} height is a metre outside the interval.",
        _change,
        fails={COVERAGE},
    )
_DECODED.fault(
    "esm/interval/floats-below-sea-level",
    "Floats run to thousands of metres, but their interval ends at 10.",
    FILE.append(
        f"{QUANTITY}/swe:constraint",
        "<swe:AllowedValues><swe:interval>-500 10</swe:interval></swe:AllowedValues>",
    ),
    fails={COVERAGE},
    encoding="float32",
)

_PLACED = _OPEN.where(site=ALPS, rotation=0, vertical_crs=5773)
_PLACED.fault(
    "esm/record-bands/one", "The record describes the band of 16 bits.", RECORD.each(with_bands(1, 16))
)
_PLACED.fault(
    "esm/record-bands/two",
    "The record describes two bands of one.",
    RECORD.each(with_bands(2)),
    fails={VERSION_2_ROWS},
)
_PLACED.fault(
    "esm/record-bands/other-depth",
    "The record on the coverage gives 32 bits to samples of 16.",
    RECORD.each(with_bands(1, 32)),
    fails={VERSION_2_ROWS},
    metadata="coverage",
)
_PLACED.fault(
    "esm/metadata-grid/other-resolution-on-coverage",
    "The record on the coverage has a resolution of a whole degree.",
    RECORD.text(".//gco:Measure", "1"),
    fails={VERSION_2_ROWS},
    metadata="coverage",
)
_PLACED.fault(
    "esm/record-links/version-one-to-nothing",
    "The record of a version 1 file links to a contact that it lacks.",
    RECORD.each(contact_at("#nobody")),
    warns={"OGC-05-047-7.3"},
    version="1.0",
)


def _linked_from_the_document(*edits: RecordEdit) -> Change:
    def change(draft: EsmDraft) -> None:
        record, name = XmlDraft(deepcopy(draft.records[0].root)), f"{draft.scene.name}-record.xml"
        for edit in edits:
            edit(record)
        draft.beside[name] = record
        draft.coverage.append(".", f'<gmlcov:metadata xlink:href="{name}"/>')

    return change


_DOCUMENTED = _PLACED.where(delivery="gml-beside")
_DOCUMENTED.fault(
    "esm/record-links/from-the-document",
    "The coverage document links to a copy of the file's record.",
    _linked_from_the_document(),
)
_DOCUMENTED.fault(
    "esm/record-links/from-the-document-in-other-crs",
    "The coverage document links to a record that names another reference system.",
    _linked_from_the_document(in_web_mercator),
    fails={VERSION_2_ROWS},
)
_PLACED.fault(
    "esm/record-extent/elsewhere-beside-the-file",
    "A record that the embedded one overrules has its bounding box at the South Pole.",
    _copy_beside(at_the_south_pole),
    fails={VERSION_2_ROWS},
)
_PLACED.fault(
    "esm/record-extent/elsewhere-for-two-images",
    "The one record of a version 1 file with two images has its bounding box at the South Pole.",
    RECORD.each(at_the_south_pole),
    fails={VERSION_1_ROWS},
    version="1.0",
    images=2,
    metadata="collection",
)

_OPEN.fault(
    "esm/classification/unclassified-only-beside-the-file",
    "The embedded record has no classification, and one beside the file says unclassified.",
    _copy_beside(_saying("unclassified")),
    lambda draft: draft.records[0].remove(".//gmd:resourceConstraints[gmd:MD_SecurityConstraints]"),
    warns={"DGIWG-A.3.1.7"},
    truth={"classification": None},
)
_COPYRIGHTED.fault(
    "esm/rights/in-two-kinds-of-constraint",
    "The metadata repeats the notice of the IPR box among the legal constraints, and in MD_Constraints too.",
    RECORD.each(_limited(COPYRIGHT, "MD_Constraints")),
)
_COPYRIGHTED.fault(
    "esm/rights/terms-shortened-in-box",
    "The IPR box has the holder's name, and the metadata adds terms of use to it.",
    _unstated,
    IPR.text("//jp:COPYRIGHT", "Example Mapping Agency"),
    RECORD.each(_limited("Example Mapping Agency, for official use")),
    warns={RIGHTS},
)
_OPEN.fault(
    "esm/voids/masked-and-undecoded",
    "The metadata of a version 1 file gives a void value, and the file has opacity.",
    _void_named("void", "-32768"),
    passes={MASK},
    version="1.0",
    opacity="channel",
)
_OPEN.fault(
    "esm/voids/none-declared",
    "The metadata names a lake level, and nothing speaks of voids or floats.",
    _void_named("Lake level", "372"),
    not_applicable={MASK, NIL, FLOATS},
)
_OPEN.fault(
    "esm/record-bands/of-floats",
    "The record gives 32 bits to a band of floats.",
    RECORD.each(with_bands(1, 32)),
    passes={FLOATS},
    encoding="float32",
)
_DECODED.fault(
    "esm/interval/open-at-the-bottom",
    "The interval begins at the lowest value of the samples' type, and ends below every height.",
    FILE.text(f"{QUANTITY}//swe:interval", "-32768 -20000"),
    fails={COVERAGE},
)
_DECODED.fault(
    "esm/interval/open-at-the-top",
    "The interval begins above every height, and ends at the highest value of the samples' type.",
    FILE.text(f"{QUANTITY}//swe:interval", "20000 32767"),
    fails={COVERAGE},
)
