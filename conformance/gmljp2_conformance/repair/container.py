"""Puts the output's boxes together. Any box that no step has a word on is copied, in its old order."""

import re
from dataclasses import dataclass, field

from lxml import etree

from gmljp2_conformance.repair import headers
from gmljp2_conformance.repair.attempt import Attempt, may_hold_a_marking
from gmljp2_conformance.repair.gml import Image, RootInstance
from gmljp2_conformance.repair.markup import serialised
from gmljp2_conformance.repair.pieces import Piece, boxed, copied
from gmljp2_conformance.repair.place import Place, differences
from gmljp2_conformance.repair.readings import with_its_code
from gmljp2_conformance.repair.request import BeyondRepair
from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.builders.geojp2 import geojp2_box_of, geotiff_tags
from gmljp2_generators.builders.headers import chroma_key_box
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.boxes.part1 import SIGNATURE
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import findings_in
from gmljp2_reference.geo.crs import USER_DEFINED
from gmljp2_reference.io.xml import Element, decoded_xml, local_name
from gmljp2_reference.model.packaging import OUTER_LABEL, ROOT_LABEL, packaging
from gmljp2_reference.rules.shared.packaging import box_structure
from gmljp2_reference.tiff.geokeys import Key
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY

ASIDE_LABEL = "gml.set-aside"

_AT_THE_HEAD = ("jP  ", "ftyp", "rreq")
_FRAGMENTS = (
    "ftbl",
    "flst",
    "cref",
    "moov",
)  # they give offsets into the file, of things that must not be lost
_INDEXES = ("iptr", "cidx", "fidx")  # JPIP's, which a server can make again
_COMMENT = re.compile(r"<!\[CDATA\[.*?\]\]>|(<!--.*?-->)", re.DOTALL)
_MOST_STRAY_BYTES = 1 << 20


def require_sound_structure(attempt: Attempt) -> None:
    """Before anything is read from the boxes."""
    file = attempt.file
    for damage in file.tree.damage:
        is_at_the_end = damage.offset == file.root.children[-1].end and file.codestreams
        size = file.source.size - damage.offset
        if damage.code == "length-0-not-last":
            attempt.changes.append(f"gave the box at byte {damage.offset} its length")
        elif is_at_the_end and size <= _MOST_STRAY_BYTES:
            attempt.drop_unread(f"the {size} bytes after the last box", file.source.read(damage.offset, size))
        else:
            raise BeyondRepair(f"the file is damaged at byte {damage.offset}: {damage.message}")
    if found := next((name for name in _FRAGMENTS if file.everywhere(name)), None):
        raise BeyondRepair(
            f"the {found!r} box gives offsets into the file, which a new container would make wrong"
        )
    if not file.codestreams:
        raise BeyondRepair("the file has no codestream")


@dataclass
class Container:
    """`ipr` is the content of a new IPR box, and `to_label` the boxes whose records no reader would find."""

    attempt: Attempt
    gml: RootInstance
    images: list[Image]
    ipr: Element | None
    to_label: list[Box]
    _left_out: set[int] = field(default_factory=set)

    def build(self) -> tuple[list[Piece], bool]:
        """The output, and whether it uses Part 2 opacity."""
        attempt, file = self.attempt, self.attempt.file
        key = self._chroma_key()
        part2_opacity = file.uses_part2_opacity or bool(key)
        has_ipr_box = self.ipr is not None or bool(file.everywhere("jp2i"))
        made = [
            headers.file_type_box(
                attempt, is_version_1=self.gml.version == "1.0", part2_opacity=part2_opacity
            ),
            headers.requirements_box(attempt, has_ipr_box=has_ipr_box, adds_a_key=bool(key)),
            headers.header_box(attempt, file.header_box, 0, has_ipr_box=has_ipr_box),
            *key,
            *([] if self.ipr is None else [BoxDraft("jp2i", serialised(self.ipr))]),
        ]
        self._note_the_head()
        describing = [*self._geojp2(), *self._gml_data(), *self._set_aside()]
        body: list[Piece] = []
        own_headers = {
            box.offset: index for index, box in enumerate(file.root.all("jpch")[: len(file.images)])
        }
        for box in file.root.children:
            if box.type == "jp2c" and not attempt.request.is_inspire:  # INSPIRE's readers expect them last
                body, describing = [*body, *describing], []
            if box.offset in own_headers and box.first("ihdr"):
                body.append(
                    headers.header_box(
                        attempt, box, own_headers[box.offset], has_ipr_box=has_ipr_box
                    ).to_bytes()
                )
            elif box.type not in (*_AT_THE_HEAD, "jp2h", *_INDEXES):
                body += self._carried(box)
        if attempt.changes:
            attempt.changes += [
                f"dropped the index box {box.type!r}, whose offsets would be wrong"
                for box in file.root.children
                if box.type in _INDEXES
            ]
        return [SIGNATURE, *(box.to_bytes() for box in made), *body, *describing], part2_opacity

    def _note_the_head(self) -> None:
        file, changes = self.attempt.file, self.attempt.changes
        order = [box.type for box in file.root.children]
        if file.source.read(0, len(SIGNATURE)) != SIGNATURE:
            changes.append("wrote the signature box")
        for name in (*_AT_THE_HEAD, "jp2h"):
            for box in file.root.all(name)[1:]:
                self.attempt.drop_unread(f"a further {name!r} box", box.payload())
        is_late = "jp2h" in order and order.index("jp2h") > order.index("jp2c")
        if is_late or (set(_AT_THE_HEAD) <= set(order) and tuple(order[:3]) != _AT_THE_HEAD):
            changes.append("put the first boxes in order")

    def _chroma_key(self) -> list[BoxDraft]:
        """ESM wants voids to be transparent."""
        file, bands = self.attempt.file, self.images[0].bands.bands
        layer, nils = file.layers[0], [band.nil or "" for band in bands]
        is_plain = len(file.codestreams) == 1 and not (file.root.first("jplh") or file.palette)
        if not (self.attempt.request.is_esm and is_plain) or layer.opacity_channels:
            return []
        if not all(re.fullmatch(r"-?\d+", nil) for nil in nils) or any(
            band.constraint_href for band in bands
        ):
            return []
        self.attempt.changes.append(f"added a chroma key for the void value {', '.join(dict.fromkeys(nils))}")
        key = chroma_key_box(list(map(int, nils)), [band.component for band in bands])
        return [*([] if file.root.first("jpch") else [BoxDraft("jpch")]), BoxDraft("jplh", children=[key])]

    def _geojp2(self) -> list[Piece]:
        """Those that agree with the place stay. GDAL goes by GeoJP2 first, so one that says less does not."""
        attempt, place = self.attempt, self.images[0].place
        if place is None:
            return []
        boxes, size = geojp2_boxes(attempt.file), attempt.size_of(0)
        for box in boxes:
            stated = with_its_code(box.tags.stated_by("GeoJP2", box.offset, (size.width, size.height)))
            is_whole = stated.grid and stated.horizontal and not stated.literal
            if not is_whole or differences(place.stated, stated):
                self._left_out.add(box.offset)
        stale = [box for box in boxes if box.offset in self._left_out]
        new = _geojp2_box(place) if len(stale) == len(boxes) and (boxes or self.gml.is_new) else None
        for old in (box for box in attempt.file.root.children if box.offset in self._left_out):
            attempt.drop_unread(f"the old GeoJP2 box at byte {old.offset}", old.payload())
        attempt.changes += ["added a GeoJP2 box"] if new else []
        return [new.to_bytes()] if new else []

    def _gml_data(self) -> list[Piece]:
        attempt, found = self.attempt, packaging(self.attempt.delivery)
        old = found.root_box
        if old and not self.gml.is_new:
            content = self._xml(old)
            if findings_in(box_structure(found)):
                attempt.changes.append(f"put the GML in the boxes {OUTER_LABEL} and {ROOT_LABEL}")
        else:
            content = serialised(self.gml.root, self._comments(old) if old else ())
            if old and attempt.file.xml(old).root is None:
                attempt.drop_unread("the ill-formed GML", old.payload())
        self._left_out |= {old.offset} if old else set()
        inner: list[Piece] = [labelled_xml(ROOT_LABEL, content).to_bytes()]
        outside: list[Piece] = []
        for outer in found.outer_boxes:
            label = outer.first("lbl ")
            if label:
                self._label(label)
            for box in (box for box in outer.children if box is not label):
                pieces = self._carried(box)
                (outside if box.type == "xml " else inner).extend(pieces)
                if box.type == "xml " and pieces:
                    attempt.changes.append(f"moved the XML box at byte {box.offset} out of {OUTER_LABEL}")
            self._left_out.add(outer.offset)
        return [*boxed("asoc", [*boxed("lbl ", [OUTER_LABEL.encode()]), *inner]), *outside]

    def _set_aside(self) -> list[Piece]:
        if not self.attempt.aside:
            return []
        root = etree.Element("setAside")
        root.extend(self.attempt.aside)
        names = ", ".join(dict.fromkeys(map(local_name, root)))
        self.attempt.changes.append(f"moved out of the GML, into the box labelled {ASIDE_LABEL}: {names}")
        return [labelled_xml(ASIDE_LABEL, serialised(root)).to_bytes()]

    def _carried(self, box: Box) -> list[Piece]:
        if box.offset in self._left_out:
            return []
        if box.type in ("xml ", "jp2i"):
            document = self.attempt.file.xml(box)
            if document.root is None and document.defects != (document.dtd_defect,):
                self.attempt.drop_unread(f"the ill-formed XML at byte {box.offset}", box.payload())
                return []
            if any(box is other for other in self.to_label):
                self.attempt.changes.append(
                    f"labelled the record at byte {box.offset}, so that readers find it"
                )
                return [labelled_xml(f"metadata-{box.offset}", self._xml(box)).to_bytes()]
            return boxed(box.type, [self._xml(box)])
        if box.type == "lbl ":
            return boxed(box.type, [self._label(box)])
        if box.type != "asoc":
            return copied(box)
        inner = {one.offset: pieces for one in box.children if (pieces := self._carried(one))}
        has_content = any(one.offset in inner and one.type != "lbl " for one in box.children)
        if not has_content and len(inner) < len(box.children):
            return []
        if not box.children:
            self.attempt.changes.append(f"dropped the empty association box at byte {box.offset}")
            return []
        return boxed("asoc", [piece for pieces in inner.values() for piece in pieces])

    def _label(self, box: Box) -> bytes:
        if box.payload().endswith(b"\0"):
            self.attempt.changes.append("removed the NUL at the end of labels")
        return box.payload().rstrip(b"\0")

    def _xml(self, box: Box) -> bytes:
        """Byte for byte, unless it was edited or is not well formed."""
        attempt, document = self.attempt, self.attempt.file.xml(box)
        attempt.changes += [
            f"mended the XML of {document.name!r}: {defect}"
            for defect in document.defects
            if document.root is not None
        ]
        if document.ends_in_nul:
            attempt.changes.append("removed the NUL at the end of XML")
        is_faulty = document.defects or (document.ends_in_nul and not document.is_utf_8)
        if document.root is not None and (is_faulty or attempt.is_edited(box)):
            return serialised(document.root, self._comments(box))
        return box.payload().rstrip(b"\0") if document.ends_in_nul else box.payload()

    def _comments(self, box: Box) -> list[str]:
        """The parser keeps none. Those that may be markings go to the top; another may tell GDAL to swap the axes."""
        found = list(filter(None, _COMMENT.findall(decoded_xml(box.payload()).replace("\0", " "))))
        kept = [comment for comment in found if may_hold_a_marking(comment.encode())]
        if len(kept) < len(found):
            name = self.attempt.file.xml(box).name
            self.attempt.changes.append(f"dropped {len(found) - len(kept)} XML comment(s) of {name!r}")
        return kept


def _geojp2_box(place: Place) -> BoxDraft | None:
    """None where GeoTIFF's keys cannot name the CRS."""
    crs, placement = place.crs, place.placement
    if placement is None or crs is None or crs.epsg >= USER_DEFINED or crs.axes > 2:
        return None
    tags = geotiff_tags(placement, pixel_is_point=False)
    heights = [one.epsg for one in place.stated.vertical if one.epsg and one.epsg < USER_DEFINED]
    if len(set(heights)) == 1:
        keys = list(map(int, tags[KEY_DIRECTORY][1]))
        tags[KEY_DIRECTORY] = "H", [*keys[:3], keys[3] + 1, *keys[4:], Key.Vertical, 0, 1, heights[0]]
    return geojp2_box_of(tags)
