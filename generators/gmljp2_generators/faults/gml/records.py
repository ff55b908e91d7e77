"""Records in each of their places: against the raster, reached by links, and for each coverage."""

from copy import deepcopy
from typing import Any

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.metadata import dmf_record
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import EXAMPLE, GML, RECORD, packed
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_NORTH_UP
from gmljp2_generators.faults.record_edits import CONTRADICTIONS, at_the_south_pole, contact_at, with_bands
from gmljp2_generators.recipes.families import GMLJP2_V1
from gmljp2_generators.scenes.placement import ALPS

_AGREES, _V1, _EXTENT, _LOCATION = "OGC-08-085-3", "OGC-05-047-7.3", "DGIWG-E.2.2", "DGIWG-E.1"
_DMF, _ON_COVERAGE, _MARKING = "DGIWG-E.2.1", "DGIWG-D.3", {"DGIWG-A.3.1.7", "DGIWG-A.3.1.8", "DGIWG-E.3"}
_GREY: dict[str, Any] = {
    "colour": "grey",
    "bits": 8,
    "signed": False,
    "opacity": "none",
    "images": 1,
    "site": ALPS,
}
_OGC = OGC_NORTH_UP.where(**_GREY)
_FIRST = GMLJP2_V1.where(**_GREY)
_PLAIN = NORTH_UP.where(classification="unclassified", releasable_to=(), **_GREY)

for _family, _stem, _where, _rule in (
    (_FIRST.where(metadata="property"), "gmljp2/v1-record", "in the GML", _V1),
    (_FIRST.where(metadata="external"), "gmljp2/v1-record-beside", "beside the file", _V1),
    (_OGC.where(metadata="box"), "gmljp2/record-in-box", "in a box", _AGREES),
    (_OGC.where(metadata="external"), "gmljp2/record-beside", "beside the file", _AGREES),
):
    for _name, _says, _edit in CONTRADICTIONS:
        _family.fault(f"{_stem}/{_name}", f"The record {_where} {_says}.", RECORD.each(_edit), warns={_rule})
    _family.fault(
        f"{_stem}/band-and-linked-contact",
        f"The record {_where} describes the band, and links to its own contact.",
        RECORD.each(with_bands(1, 8)),
        RECORD.each(contact_at("#office")),
    )
for _name, _link in (("on-a-server", f"{EXAMPLE}/contact.xml"), ("by-xpointer", "#xpointer(id('office'))")):
    _OGC.fault(
        f"gmljp2/metadata/contact-{_name}",
        f"The record links to a contact at {_link}.",
        RECORD.each(contact_at(_link)),
    )
_TO_NOTHING = "The metadata property links to an id that the GML lacks."
_FIRST.fault(
    "gmljp2/v1-record/link-to-nothing",
    _TO_NOTHING,
    GML.replace("//gml:metaDataProperty", '<gml:metaDataProperty xlink:href="#record"/>'),
    fails={_V1},
    metadata="property",
)
_nowhere = GML.replace("//gmlcov:metadata", '<gmlcov:metadata xlink:href="#record"/>')
_OGC.fault("gmljp2/metadata/link-to-nothing", _TO_NOTHING, _nowhere, warns={_AGREES}, misleading=True)
_PLAIN.fault("dgiwg/metadata/link-to-nothing", _TO_NOTHING, _nowhere, fails={_LOCATION})

# Bands and their depth
_RGB = _OGC.where(colour="rgb")
_RGB.fault(
    "gmljp2/record-bands/described-twice",
    "Two content descriptions each have the three bands.",
    *[RECORD.each(with_bands(3, 8, 8, 8))] * 2,
)
_RGB.fault(
    "gmljp2/record-bands/too-many-in-second-description",
    "The second of two content descriptions has four bands.",
    RECORD.each(with_bands(3)),
    RECORD.each(with_bands(4)),
    fails={_AGREES},
)
_OGC.fault(
    "gmljp2/record-bands/columns-of-the-palette",
    "The record describes the three colours of a palette, of 8 bits each, for an index of 4 bits.",
    RECORD.each(with_bands(3, 8, 8, 8)),
    colour="palette",
    bits=4,
)
_MASKED = _RGB.where(opacity="channel", alpha_bits=1)
_MASKED.fault(
    "gmljp2/record-bands/with-opacity",
    "The record has three bands of 8 bits, and the opacity of one.",
    RECORD.each(with_bands(4, 8, 8, 8, 1)),
)
_MASKED.fault(
    "gmljp2/record-bands/depths-out-of-order",
    "The record gives the opacity's one bit to the third band.",
    RECORD.each(with_bands(4, 8, 8, 1, 8)),
    warns={_AGREES},
)
_MASKED.fault(
    "gmljp2/record-bands/opacity-alone",
    "The record describes one band, of one bit, which can only be the opacity.",
    RECORD.each(with_bands(1, 1)),
)
_MASKED.fault(
    "gmljp2/record-bands/one-of-too-many-bits",
    "The record describes one band, of 9 bits, but none of the image has more than 8.",
    RECORD.each(with_bands(1, 9)),
    warns={_AGREES},
)
for _name, _interval, _warns in (("confined", "100 227", ()), ("one-value-too-many", "100 228", {_AGREES})):
    _OGC.fault(
        f"gmljp2/record-bands/seven-bits-{_name}",
        f"bitsPerValue is 7 for samples of 8 bits, whose interval is {_interval}.",
        GML.text("//swe:interval", _interval),
        RECORD.each(with_bands(1, 7)),
        warns=_warns,
    )
for _bits in (7, 9):
    _OGC.fault(
        f"gmljp2/record-bands/of-{_bits}-bits",
        f"bitsPerValue is {_bits}, but the samples have 8 bits and may use them all.",
        RECORD.each(with_bands(1, _bits)),
        fails={_AGREES} if _bits > 8 else (),
        warns={_AGREES} if _bits < 8 else (),
    )
_WIDE = _FIRST.where(metadata="property", bits=16)
_WIDE.fault(
    "gmljp2/v1-record/significant-bits",
    "The record counts 9 significant bits in samples of 16.",
    RECORD.each(with_bands(1, 9)),
)
_WIDE.fault(
    "gmljp2/v1-record/half-the-bits",
    "The record gives 8 bits to samples of 16.",
    RECORD.each(with_bands(1, 8)),
    warns={_V1},
)
_PLAIN.fault(
    "dgiwg/metadata/too-many-bands-in-box",
    "The record in a box has two bands, the image one.",
    RECORD.each(with_bands(2)),
    warns={_EXTENT},
    metadata="box",
)


def _kept_apart(path: str, place: str) -> Change:
    """Move the value of a property out of the record, and link to it."""

    def change(draft: Draft) -> None:
        holder = draft.records[0].first(path)
        value, name = holder[0], f"{draft.scene.name}-part.xml"
        value.set("id", "part")
        document = XmlDraft(deepcopy(value)).to_bytes()
        holder.remove(value)
        if place == "box":
            packed("part.xml", document.decode())(draft)
        elif place == "companion":
            draft.beside[name] = document
        base = {"box": "gmljp2://xml/part.xml", "companion": name, "server": f"{EXAMPLE}/part.xml"}[place]
        holder.set(draft.gml.qualified("xlink:href"), f"{base}#part")

    return change


_secret = RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", "secret")
for _place in ("box", "companion"):
    _extent, _marking = (_kept_apart(f".//gmd:{name}", _place) for name in ("extent", "resourceConstraints"))
    _PLAIN.fault(f"dgiwg/record-links/extent-in-{_place}", f"The extent is in a {_place}.", _extent)
    _PLAIN.fault(
        f"dgiwg/record-links/extent-elsewhere-in-{_place}",
        f"The extent is in a {_place}, and lies at the South Pole.",
        RECORD.each(at_the_south_pole),
        _extent,
        fails={_EXTENT, _AGREES},
    )
    _PLAIN.fault(
        f"dgiwg/record-links/marking-in-{_place}",
        f"The constraint that says secret, as the IPR box does, is in a {_place}.",
        _marking,
        classification="secret",
    )
    _PLAIN.fault(
        f"dgiwg/record-links/marking-only-in-{_place}",
        f"A constraint in a {_place} says secret, and there is no IPR box.",
        _secret,
        _marking,
        fails={"DGIWG-A.3.1.8", "DGIWG-E.3"},
    )
_PLAIN.fault(
    "dgiwg/record-links/marking-on-a-server",
    "The IPR box says secret, and the record's constraint is behind a link that is never fetched.",
    _kept_apart(".//gmd:resourceConstraints", "server"),
    unchecked={"DGIWG-A.3.1.7", "DGIWG-E.3"},
    classification="secret",
)

# Two coverages
_TWO = _PLAIN.where(images=2, width=48, height=32)
_SECOND = "(//gmlcov:metadata)[2]"


def _second_at(link: str) -> Change:
    return GML.replace(_SECOND, f'<gmlcov:metadata xlink:href="{link}"/>')


def _beside(*, of: slice, classification: str = "unclassified") -> Change:
    """Add a record beside the file, with the extent of these images."""

    def change(draft: Draft) -> None:
        record = dmf_record(draft.scene, draft.scene.streams[of])
        record.set_attribute(".//gmd:MD_ClassificationCode", "codeListValue", classification)
        draft.beside[f"{draft.scene.name}.xml"] = record

    return change


def _share_the_first(draft: Draft) -> None:
    draft.records[0].root.set("id", "record")
    _second_at("#record")(draft)


_TWO.fault(
    "dgiwg/record-links/shared-by-two",
    "The second coverage links to the record of the first, whose extent holds both.",
    RECORD.text(".//gmd:eastBoundLongitude/*", "10.5"),
    _share_the_first,
)
_TWO.fault(
    "dgiwg/record-links/shared-and-too-small",
    "The second coverage links to the record of the first, whose extent misses it.",
    _share_the_first,
    fails={_EXTENT, _AGREES},
)
_TWO.fault(
    "dgiwg/precedence/second-beside",
    "The first coverage has its record, and that of the second lies beside the file.",
    GML.remove(_SECOND),
    _beside(of=slice(1, 2)),
    warns={_ON_COVERAGE},
)
_TWO.fault(
    "dgiwg/precedence/second-beside-and-elsewhere",
    "The record beside the file serves the second coverage, but has the extent of the first.",
    GML.remove(_SECOND),
    _beside(of=slice(0, 1)),
    fails={_EXTENT},
    warns={_ON_COVERAGE},
)
_TWO.fault(
    "dgiwg/precedence/second-beside-and-secret",
    "The record beside the file serves the second coverage and says secret, and there is no IPR box.",
    GML.remove(_SECOND),
    _beside(of=slice(1, 2), classification="secret"),
    fails={"DGIWG-A.3.1.8", "DGIWG-E.3"},
    warns={_ON_COVERAGE},
)
_TWO.fault(
    "dgiwg/precedence/both-embedded",
    "Each coverage has its record, so one beside the file with another extent and marking has no force.",
    _beside(of=slice(0, 1), classification="secret"),
)
_UNREAD = {_LOCATION, _DMF, "DGIWG-E.2.1-XSD", _EXTENT, *_MARKING}
_TWO.fault(
    "dgiwg/precedence/second-on-a-server",
    "The first coverage has its record, and that of the second is behind a link that is never fetched.",
    _second_at(f"{EXAMPLE}/record.xml"),
    unchecked=_UNREAD,
)
_TWO.fault(
    "dgiwg/precedence/second-on-a-server-and-beside",
    "The record of the second coverage is behind a link, and a copy lies beside the file.",
    _second_at(f"{EXAMPLE}/record.xml"),
    _beside(of=slice(1, 2)),
)
_TWO.fault(
    "dgiwg/precedence/higher-marking-on-a-server",
    "The IPR box says secret and the first record restricted; the second is behind a link.",
    RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", "restricted"),
    _second_at(f"{EXAMPLE}/record.xml"),
    unchecked=_UNREAD - {"DGIWG-A.3.1.8"},
    classification="secret",
)
_TWO.fault(
    "dgiwg/precedence/second-in-dublin-core",
    "The first coverage has its record, and the second only Dublin Core.",
    GML.replace(
        f"{_SECOND}//gmljp2:isoMetadata",
        '<gmljp2:dcMetadata><title xmlns="http://purl.org/dc/elements/1.1/">Scene</title></gmljp2:dcMetadata>',
    ),
    fails={_DMF},
)
_TWO.fault(
    "dgiwg/precedence/first-box-cut-short",
    "Of two records in boxes the first stops halfway, and the second still describes the second image.",
    RECORD.cut_short(),
    fails={"JP2-I.7.1"},
    unchecked=_UNREAD,
    metadata="box",
)


@_TWO.fault("dgiwg/precedence/second-beside-and-cut-short", fails={_LOCATION}, warns={_ON_COVERAGE})
def second_beside_and_cut_short(draft: Draft) -> None:
    """The record beside the file, on which the second coverage relies, stops halfway."""
    draft.beside[f"{draft.scene.name}.xml"] = draft.records[1].to_bytes()[:500]
    draft.gml.remove(_SECOND)


@_PLAIN.fault("dgiwg/precedence/one-of-two-boxes-elsewhere", fails={_EXTENT}, images=2, metadata="box")
def one_of_two_boxes_elsewhere(draft: Draft) -> None:
    """Of two records in boxes the second has its extent at the South Pole, so no other order fits."""
    at_the_south_pole(draft.records[1])


@_TWO.fault("dgiwg/precedence/last-two-boxes-exchanged", fails={"DGIWG-6.6"}, images=3, metadata="box")
def last_two_boxes_exchanged(draft: Draft) -> None:
    """Of three records in boxes, only the first is in the place of its codestream."""
    boxes = draft.boxes.labelled("iso19115.metadata").children
    boxes[2], boxes[3] = boxes[3], boxes[2]


_TWO.fault(
    "dgiwg/precedence/boxes-in-codestream-order",
    "The coverages are exchanged, but the records in boxes follow the codestreams.",
    lambda draft: draft.gml.root.append(draft.gml.first("//gmljp2:featureMember")),
    fails={"DGIWG-6.6"},
    metadata="box",
)


@_TWO.fault(
    "dgiwg/precedence/boxes-exchanged-beside-opacity",
    fails={"DGIWG-6.6"},
    opacity="codestream",
    metadata="box",
)
def boxes_exchanged_beside_opacity(draft: Draft) -> None:
    """Two images with opacity codestreams have a record each in a box, and that of the second comes first."""
    label, *records = (holder := draft.boxes.labelled("iso19115.metadata")).children
    holder.children[:] = [label, records[len(records) // 2], records[0]]
