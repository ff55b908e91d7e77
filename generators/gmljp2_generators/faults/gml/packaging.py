"""The boxes around the GML, and the GML as a piece of text."""

import re

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_box, labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, GML, packed
from gmljp2_generators.faults.gml.families import NORTH_UP, ONE, RECTIFIED

_STRUCTURE = {"OGC-08-085-22", "DGIWG-D.1.1"}
_NOTE = b"<note/>"


def relabelled(old: str, new: str) -> Change:
    def change(draft: Draft) -> None:
        draft.boxes.labelled(old).children[0].payload = new.encode()

    return change


def added_to(label: str, box: BoxDraft, position: int = 99) -> Change:
    return lambda draft: draft.boxes.labelled(label).children.insert(position, box)


def unwrapped(draft: Draft) -> None:
    outer = draft.boxes.labelled("gml.data")
    draft.boxes.insert_after(outer, outer.first("xml "))
    draft.boxes.remove(outer)


@ONE.fault("dgiwg/packaging/no-gml", fails=_STRUCTURE)
def no_gml(draft: Draft) -> None:
    """The file signals GML, but has none."""
    draft.boxes.remove(draft.boxes.labelled("gml.data"))


@ONE.fault("dgiwg/packaging/second-outer-box", fails=_STRUCTURE)
def second_outer_box(draft: Draft) -> None:
    """Two association boxes are labelled gml.data."""
    draft.boxes.insert_after(
        draft.boxes.labelled("gml.data"), labelled_box("gml.data", labelled_xml("note", _NOTE))
    )


@ONE.fault("dgiwg/packaging/outer-box-nested", fails=_STRUCTURE)
def outer_box_nested(draft: Draft) -> None:
    """gml.data lies inside another association box."""
    outer = draft.boxes.labelled("gml.data")
    outer.children = [BoxDraft("lbl ", b"wrapper"), BoxDraft("asoc", children=outer.children)]


@ONE.fault("dgiwg/packaging/label-after-xml", fails=_STRUCTURE)
def label_after_xml(draft: Draft) -> None:
    """The label gml.root-instance follows its XML box."""
    draft.boxes.labelled("gml.root-instance").children.reverse()


@ONE.fault("dgiwg/packaging/root-without-xml", fails=_STRUCTURE)
def root_without_xml(draft: Draft) -> None:
    """The GML stands in a free box, where an XML box should be."""
    draft.boxes.labelled("gml.root-instance").first("xml ").type = "free"


ONE.fault(
    "dgiwg/packaging/outer-label-in-capitals",
    "The outer label is GML.data.",
    relabelled("gml.data", "GML.data"),
    fails=_STRUCTURE,
)
ONE.fault(
    "dgiwg/packaging/root-label-misspelt",
    "The inner label is gml.root_instance.",
    relabelled("gml.root-instance", "gml.root_instance"),
    fails=_STRUCTURE,
)
ONE.fault(
    "dgiwg/packaging/bare-xml-box",
    "The GML is an XML box at the top level, with no label.",
    unwrapped,
    fails={*_STRUCTURE, "OGC-08-085-19"},
)
ONE.fault(
    "dgiwg/packaging/xml-directly-in-outer-box",
    "gml.data holds an XML box without a label.",
    added_to("gml.data", BoxDraft("xml ", _NOTE)),
    fails={"OGC-08-085-19"},
)
ONE.fault(
    "dgiwg/packaging/two-xml-boxes-for-a-label",
    "gml.root-instance labels a second XML box.",
    added_to("gml.root-instance", BoxDraft("xml ", _NOTE)),
    fails={"OGC-08-085-19"},
)
ONE.fault(
    "dgiwg/packaging/inner-box-unlabelled",
    "An association box in gml.data has XML boxes and no label.",
    added_to("gml.data", BoxDraft("asoc", children=[BoxDraft("xml ", _NOTE), BoxDraft("xml ", _NOTE)])),
    fails={"OGC-08-085-19", "OGC-08-085-23"},
)
ONE.fault(
    "dgiwg/packaging/inner-box-before-root",
    "Another labelled box precedes gml.root-instance.",
    added_to("gml.data", labelled_xml("note", _NOTE), 1),
    warns={"OGC-08-085-23"},
)
ONE.fault(
    "dgiwg/packaging/label-used-twice",
    "Two boxes have the same label.",
    packed("note", "<a/>"),
    packed("note", "<b/>"),
    fails={"DGIWG-D.1.1"},
)
ONE.fault(
    "dgiwg/packaging/dictionary-in-root",
    "The root instance holds a dictionary.",
    GML.append(
        "/*",
        '<gmljp2:extension><gml:Dictionary gml:id="d"><gml:identifier codeSpace="local">d</gml:identifier>'
        "</gml:Dictionary></gmljp2:extension>",
    ),
    fails={"OGC-08-085-22", "DGIWG-D.1.2"},
)
ONE.fault(
    "dgiwg/packaging/schema-in-root",
    "The root instance holds an XML schema.",
    GML.append(
        "/*", '<gmljp2:extension><schema xmlns="http://www.w3.org/2001/XMLSchema"/></gmljp2:extension>'
    ),
    fails={"OGC-08-085-22", "DGIWG-D.1.2"},
)


def saved_as(encoding: str) -> Change:
    def change(draft: Draft) -> None:
        draft.gml.insert_before(f"{COVERAGE}/gml:boundedBy", "<gml:name>Füssen, été</gml:name>")
        draft.gml.encoding = encoding

    return change


def _default_namespace(data: bytes) -> bytes:
    declared = data.replace(b"xmlns:gml=", b'xmlns="http://www.opengis.net/gml/3.2" xmlns:gml=')
    return re.sub(rb"<(/?)gml:", rb"<\1", declared)


def _other_prefixes(data: bytes) -> bytes:
    return re.sub(rb"(?<=[<\s])(/?|xmlns:)(gml|gmlcov|swe|gmd)(?=[:=])", rb"\1ns\2", data)


def _in_exponents(text: str) -> str:
    return " ".join(f"{float(number):+.10E}" for number in text.split())


_POSITIONS = "//gml:pos | //gml:offsetVector | //gml:lowerCorner | //gml:upperCorner"

ONE.fault("dgiwg/xml/default-namespace", "GML is the default namespace.", GML.in_bytes(_default_namespace))
ONE.fault("dgiwg/xml/other-prefixes", "The namespaces have unusual prefixes.", GML.in_bytes(_other_prefixes))
ONE.fault(
    "dgiwg/xml/byte-order-mark",
    "UTF-8 with a byte-order mark.",
    GML.in_bytes(lambda data: b"\xef\xbb\xbf" + data),
)
ONE.fault("dgiwg/xml/utf-16", "The GML is UTF-16.", saved_as("UTF-16"))
ONE.fault("dgiwg/xml/latin-1", "The GML is Latin-1, and says so.", saved_as("ISO-8859-1"))
ONE.fault("dgiwg/xml/crlf", "Lines end in CR LF.", GML.in_bytes(lambda data: data.replace(b"\n", b"\r\n")))
ONE.fault(
    "dgiwg/xml/no-declaration",
    "The XML declaration is left out.",
    GML.in_bytes(lambda data: data.partition(b"\n")[2]),
)
ONE.fault(
    "dgiwg/xml/doctype",
    "The GML names a DTD, which no reader needs to fetch.",
    GML.in_bytes(lambda data: data.replace(b"?>\n", b'?>\n<!DOCTYPE collection SYSTEM "absent.dtd">\n', 1)),
)
RECTIFIED.fault(
    "dgiwg/xml/comments",
    "Comments stand between elements, and inside the list of limits.",
    GML.in_bytes(lambda data: data.replace(b"<gml:low>0 ", b"<!-- first -->\n<gml:low>0 <!-- row: -->")),
)
RECTIFIED.fault(
    "dgiwg/xml/cdata",
    "The origin and the offset vectors are in CDATA sections.",
    GML.in_bytes(lambda data: re.sub(rb">([^<]+)(</gml:(?:pos|offsetVector)>)", rb"><![CDATA[\1]]>\2", data)),
)
RECTIFIED.fault(
    "dgiwg/xml/tabs-in-lists",
    "Tabs and line breaks separate coordinates.",
    GML.text(f"{_POSITIONS} | //gml:high", lambda text: "\n\t" + "\t\n ".join(text.split()) + "\n"),
)
RECTIFIED.fault(
    "dgiwg/xml/exponents", "Coordinates have signs and exponents.", GML.text(_POSITIONS, _in_exponents)
)
NORTH_UP.fault(
    "dgiwg/xml/negative-zero",
    "The offset vectors have -0.0.",
    GML.text("//gml:offsetVector", lambda text: re.sub(r"(?<!\S)0(?!\S)", "-0.0", text)),
)
RECTIFIED.fault(
    "dgiwg/xml/gml-coordinates",
    "The origin is in gml:coordinates, with a comma between its numbers.",
    GML.text("//gml:pos", lambda text: text.replace(" ", ",")),
    GML.rename("//gml:pos", "gml:coordinates"),
)
ONE.fault(
    "dgiwg/xml/terminated-by-nul",
    "The GML and its labels end in NUL, as in most real files.",
    GML.in_bytes(lambda data: data + b"\0"),
    relabelled("gml.root-instance", "gml.root-instance\0"),
    relabelled("gml.data", "gml.data\0"),
    warns={"JP2-I.7.1", "JPX-M.11.13"},
)
for _name, _description, _change in (
    (
        "nul-inside",
        "A NUL stands in place of a line break.",
        GML.in_bytes(lambda data: data.replace(b">\n<gml:", b">\0<gml:", 1)),
    ),
    (
        "stray-box-header",
        "A second box header stands before the GML.",
        GML.in_bytes(lambda data: (len(data) + 8).to_bytes(4) + b"xml " + data),
    ),
    ("cut-short", "The GML stops halfway.", GML.in_bytes(lambda data: data[: len(data) // 2])),
):
    ONE.fault(f"dgiwg/xml/{_name}", _description, _change, fails={"JP2-I.7.1"})
