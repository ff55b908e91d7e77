"""Security fields from outside our standards: NITF's, which GDAL hands on as metadata, and ISM's attributes.

The IPR box has no word for most of them, so each also stays in the output as it is written.
"""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lxml import etree

from gmljp2_conformance.repair.markup import serialised
from gmljp2_conformance.repair.request import Refusal
from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.part1 import UUID_SIZE
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import Element, read_xml
from gmljp2_reference.metadata.ipr import CAVEATS, LEVELS, RANKS, keyword_for

XMP_UUID = bytes.fromhex("be7acfcb97a942e89c71999491e3afac")
MOST_SEARCHED = 1 << 22

_ISM = "{urn:us:gov:ic:ism"
# The security group of MIL-STD-2500's file header and image subheader, and TIFF's notice.
_ITEM = re.compile(
    rb"(NITF_[FI]S(?:CLAS|CLSY|CODE|CTLH|REL|DCTP|DCDT|DCXM|DG|DGDT|CLTX|CATP|CAUT|CRSN|SRDT|CTLN|DWNG|DEVT)"
    rb"""|TIFFTAG_COPYRIGHT)["'][^<>]{0,200}(?<!/)>([^<]*)<"""
)
_PREFIX = re.compile(r"^(NITF_[FI]S|TIFFTAG_|\{.*\})")
_LEVELS = dict(zip("URCST", LEVELS, strict=True))
_NAMES = {
    "releasable_to": ("REL", "releasableTo"),
    "authority": ("CLSY", "ownerProducer"),
    "copyright": ("COPYRIGHT",),
}
_CONTROLS = (
    *("CODE", "CTLH", "CLTX", "disseminationControls", "SCIcontrols", "SARIdentifier"),
    *("nonICmarkings", "nonUSControls", "atomicEnergyMarkings", "displayOnlyTo"),
)
_CAVEAT_WORDS = (
    "SBU|SENSITIVE BUT UNCLASSIFIED",
    "FO|FOUO|FOR OFFICIAL USE ONLY",
    "PROTECTED",
    "DS|LIMDIS|LIMITED DISTRIBUTION",
)


@dataclass(frozen=True)
class FieldGroup:
    """The names and values of one NITF header, or of one element's ISM attributes."""

    items: tuple[tuple[str, str], ...]

    @property
    def is_ism(self) -> bool:
        return self.items[0][0].startswith(_ISM)

    def values(self, *names: str) -> list[str]:
        return [value for name, value in self.items if _PREFIX.sub("", name) in names]

    def stated(self, fact: str) -> list[str]:
        """Of NITF's two-letter countries only one is the same in every code list that it has used."""
        found = self.values(*_NAMES[fact])
        return found if fact == "copyright" else [re.sub(r"\bUS\b", "USA", one.upper()) for one in found]

    @property
    def controls(self) -> list[str]:
        """Codewords and caveats. ISM's REL only announces the list of countries."""
        return [value for value in self.values(*_CONTROLS) if value != "REL"]

    @property
    def levels(self) -> list[str]:
        """NITF's classification, and the caveats that DGIWG ranks. The validator reads ISM's classification."""
        found = [_LEVELS.get(word.upper(), keyword_for(word)) for word in self.values("CLAS")]
        if unknown := next((word for word in found if word not in RANKS), None):
            raise Refusal(f"NITF's classification {unknown!r} is none of {', '.join(_LEVELS)}")
        text = " ".join(self.controls).upper()
        caveats = zip(CAVEATS, _CAVEAT_WORDS, strict=True)
        return found + [caveat for caveat, words in caveats if re.search(rf"\b({words})\b", text)]

    @property
    def is_classified(self) -> bool:
        return any(word != "U" for word in self.values("CLAS", "classification"))

    def __str__(self) -> str:
        return ", ".join(f"{name.rpartition('}')[2]} {value!r}" for name, value in self.items)


def groups_inside(file: Jp2File) -> list[FieldGroup]:
    found: list[FieldGroup] = []
    for box in file.root.walk():
        if box.type in ("xml ", "jp2i"):
            found += groups_in(file.xml(box).root)
        elif box.type in ("uuid", "lbl ") and box.payload_size <= MOST_SEARCHED:
            data = box.payload()
            is_xmp = data.startswith(XMP_UUID)
            root = read_xml(BytesSource(data[UUID_SIZE:])).root if is_xmp else None
            found += _of_nitf(data) if root is None else groups_in(root)
    return found


def groups_in(root: Element | None) -> Iterator[FieldGroup]:
    if root is None:
        return
    yield from _of_nitf(etree.tostring(root))
    for element in root.iter("*"):
        if items := [(k, v.strip()) for k, v in element.items() if k.startswith(_ISM) and v.strip()]:
            yield FieldGroup(tuple(items))


def _of_nitf(text: bytes) -> Iterator[FieldGroup]:
    headers: dict[bytes, list[tuple[str, str]]] = {}
    for name, raw in _ITEM.findall(text):
        if value := html.unescape(raw.decode(errors="replace")).strip():
            headers.setdefault(name[: len("NITF_FS")], []).append((name.decode(), value))
    return (FieldGroup(tuple(items)) for items in headers.values())


def lost(groups: Iterable[FieldGroup], output: Jp2File) -> list[FieldGroup]:
    kept = [set(one.items) for one in set(groups_inside(output))]
    return [one for one in dict.fromkeys(groups) if not any(some.issuperset(one.items) for some in kept)]


def boxes_of(groups: list[FieldGroup]) -> list[BoxDraft]:
    """NITF's fields go in the box from which GDAL reads its metadata."""
    gdals, ism = etree.Element("GDALMultiDomainMetadata"), etree.Element("securityMarkings")
    domain = etree.SubElement(gdals, "Metadata")
    for group in groups:
        if group.is_ism:
            etree.SubElement(ism, "marking", dict(group.items))
        else:
            for name, value in group.items:
                etree.SubElement(domain, "MDI", key=name).text = value
    # GDAL knows its box by the first bytes, so that one has no XML declaration.
    contents = [etree.tostring(gdals)] * bool(len(domain)) + [serialised(ism)] * bool(len(ism))
    return [BoxDraft("xml ", content) for content in contents]
