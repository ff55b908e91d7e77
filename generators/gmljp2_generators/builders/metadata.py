"""A scene's ISO 19139 record, with the DMF Core elements, and its IPR box."""

from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.description import Description
from gmljp2_generators.scenes.placement import Placement, geographic_bounds, number
from gmljp2_generators.scenes.scene import Scene, SceneStream

IMAGERY = "imageryBaseMapsEarthCover"

_CODE_LISTS = "http://www.isotc211.org/2005/resources/Codelist/gmxCodelists.xml"
_ISO_639 = "http://www.loc.gov/standards/iso639-2/"


def text(name: str, value: str) -> str:
    return f"<gmd:{name}><gco:CharacterString>{escape(value)}</gco:CharacterString></gmd:{name}>"


def code(name: str, code_list: str, value: str) -> str:
    where = _ISO_639 if code_list == "LanguageCode" else f"{_CODE_LISTS}#{code_list}"
    return f'<gmd:{name}><gmd:{code_list} codeList="{where}" codeListValue="{value}"/></gmd:{name}>'


def nested(path: str, *content: str) -> str:
    """Wrap the content in one gmd element for each step of the path."""
    steps = path.split("/")
    return "".join([*(f"<gmd:{s}>" for s in steps), *content, *(f"</gmd:{s}>" for s in reversed(steps))])


def reference_system(uri: str) -> str:
    return nested(
        "referenceSystemInfo/MD_ReferenceSystem/referenceSystemIdentifier/RS_Identifier", text("code", uri)
    )


def security_constraints(classification: str) -> str:
    marking = code("classification", "MD_ClassificationCode", classification)
    return nested("resourceConstraints/MD_SecurityConstraints", marking)


def geographic_sides(prefix: str, template: str, *placements: Placement) -> str:
    """The four sides of a bounding box, as ISO 19139 and WMS name them. `template` wraps each number."""
    return _sides(prefix, template, map(number, geographic_bounds(list(placements))))


def _sides(prefix: str, template: str, numbers: Iterable[str]) -> str:
    sides = ("westBoundLongitude", "eastBoundLongitude", "southBoundLatitude", "northBoundLatitude")
    bounds = zip(sides, numbers, strict=True)
    return "".join(f"<{prefix}:{side}>{template.format(at)}</{prefix}:{side}>" for side, at in bounds)


def geographic_extent(*placements: Placement) -> str:
    return bounding_box(map(number, geographic_bounds(list(placements))))


def bounding_box(west_east_south_north: Iterable[str]) -> str:
    sides = _sides("gmd", "<gco:Decimal>{}</gco:Decimal>", west_east_south_north)
    return nested("EX_Extent/geographicElement/EX_GeographicBoundingBox", sides)


def legal_constraints(notice: str) -> str:
    return nested(
        "resourceConstraints/MD_LegalConstraints",
        text("useLimitation", notice),
        code("useConstraints", "MD_RestrictionCode", "copyright"),
    )


def dmf_record(scene: Scene, streams: Sequence[SceneStream]) -> XmlDraft:
    constraints = security_constraints(scene.classification) if scene.classification else ""
    return dmf_record_of(
        scene.about,
        identifier=f"{scene.name}-{scene.seed}-{streams[0].placement.first_column}",
        crs_uri=streams[0].placement.site.uri,
        extent=geographic_extent(*(stream.placement for stream in streams)),
        version=scene.version or "none",
        constraints=constraints + (legal_constraints(scene.copyright) if scene.copyright else ""),
    )


def dmf_record_of(
    said: Description,
    *,
    identifier: str = "",
    crs_uri: str,
    extent: str,
    version: str,
    constraints: str = "",
    language: str = "eng",
    topic: str = IMAGERY,
) -> XmlDraft:
    """`extent` and `constraints` are markup."""
    locale = code("language", "LanguageCode", language) + code("characterSet", "MD_CharacterSetCode", "utf8")
    date = f"<gco:Date>{said.created}</gco:Date>"
    created = nested("date/CI_Date", nested("date", date), code("dateType", "CI_DateTypeCode", "creation"))
    identification = nested(
        "identificationInfo/MD_DataIdentification",
        nested("citation/CI_Citation", text("title", said.title), created),
        text("abstract", said.abstract),
        constraints,
        locale,
        nested("topicCategory/MD_TopicCategoryCode", topic),
        nested("extent", extent),
    )
    party = text("organisationName", said.organisation) + code("role", "CI_RoleCode", "pointOfContact")
    return XmlDraft(
        nested(
            "MD_Metadata",
            text("fileIdentifier", identifier),
            locale,
            code("hierarchyLevel", "MD_ScopeCode", "dataset"),
            nested("contact/CI_ResponsibleParty", party),
            nested("dateStamp", f"<gco:Date>{said.stamped}</gco:Date>"),
            text("metadataStandardName", "urn:dgiwg:metadata:dmf:2.0:profile:core"),
            text("metadataStandardVersion", "2.0"),
            reference_system(crs_uri),
            identification,
            nested(
                "distributionInfo/MD_Distribution/distributionFormat/MD_Format",
                text("name", "GMLJP2"),
                text("version", version),
            ),
            nested(
                "dataQualityInfo/DQ_DataQuality",
                nested("scope/DQ_Scope", code("level", "MD_ScopeCode", "dataset")),
                nested("lineage/LI_Lineage", text("statement", said.lineage)),
            ),
        )
    )


def ipr_document(scene: Scene) -> XmlDraft:
    exploitation = ""
    if scene.classification:
        exploitation += f"<jp:IPR_USE_RESTRICTION>{scene.classification}</jp:IPR_USE_RESTRICTION>"
    if scene.classification and scene.authority:
        exploitation += (
            f"<jp:IPR_MGMT_SYS><jp:IPR_MGMT_TYPE>{scene.authority}</jp:IPR_MGMT_TYPE></jp:IPR_MGMT_SYS>"
        )
    if scene.releasable_to:
        exploitation += f"<jp:IPR_PROTECTION>{';'.join(scene.releasable_to)}</jp:IPR_PROTECTION>"
    notice = (
        f"<jp:IPR_DESCRIPTION><jp:COPYRIGHT>{escape(scene.copyright)}</jp:COPYRIGHT></jp:IPR_DESCRIPTION>"
        if scene.copyright
        else ""
    )
    return XmlDraft(f"<jp:IPR>{notice}<jp:IPR_EXPLOITATION>{exploitation}</jp:IPR_EXPLOITATION></jp:IPR>")
