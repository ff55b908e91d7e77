"""The classification of a record itself, several IPR boxes, and the namespace of their fields."""

from copy import deepcopy

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import IPR, RECORD
from gmljp2_generators.faults.gml.families import ONE
from gmljp2_generators.faults.record_edits import marked_itself

_STRUCTURE, _IN_METADATA, _IN_BOX, _SAME = "DGIWG-C.1.5", "DGIWG-A.3.1.7", "DGIWG-A.3.1.8", "DGIWG-E.3"
_RESTRICTION, _LIST = "//jp:IPR_USE_RESTRICTION", "//jp:IPR_PROTECTION"
_NO_BOX = ONE.where(classification="unclassified", releasable_to=(), opacity="none")
_SECRET = _NO_BOX.where(classification="secret", releasable_to=("SWE", "FRA"))
_data_is_restricted = RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", "restricted")

_SECRET.fault(
    "dgiwg/record-marking/highest-in-box",
    "The data is restricted and the embedded record secret, so the IPR box says secret.",
    _data_is_restricted,
    RECORD.each(marked_itself("secret")),
)
_SECRET.fault(
    "dgiwg/record-marking/beside-the-file",
    "The IPR box says secret and the data is restricted; the record that is secret is no item of the file.",
    _data_is_restricted,
    RECORD.each(marked_itself("secret")),
    fails={_IN_METADATA, _SAME},
    metadata="external",
)
_SECRET.fault(
    "dgiwg/record-marking/lower-than-the-data",
    "The data is secret, as the IPR box says, and the record unclassified.",
    RECORD.each(marked_itself("unclassified")),
)
_SECRET.fault(
    "dgiwg/record-marking/higher-than-the-box",
    "The IPR box has the level of the data, secret, but the embedded record is topSecret.",
    RECORD.each(marked_itself("topSecret")),
    warns={_SAME},
    misleading=True,
)
_NO_BOX.fault(
    "dgiwg/record-marking/without-box",
    "The data is unclassified and the embedded record secret, and there is no IPR box.",
    RECORD.each(marked_itself("secret")),
    warns={_IN_BOX, _SAME},
    misleading=True,
)
_NO_BOX.fault(
    "dgiwg/record-marking/unclassified",
    "The data and the record are both unclassified, which needs no IPR box.",
    RECORD.each(marked_itself("unclassified")),
)


def _second_box(path: str, text: str) -> Change:
    def change(draft: Draft) -> None:
        document = XmlDraft(deepcopy(draft.ipr.root))
        document.set_text(path, text)
        draft.boxes.insert_after(draft.boxes.first("jp2i"), BoxDraft("jp2i", document))

    return change


_SECRET.fault(
    "dgiwg/ipr/second-box-alike",
    "A second IPR box says the same, with the countries in another order.",
    _second_box(_LIST, "FRA;SWE"),
    misleading=True,
)
for _name, _says, _change in (
    ("second-box-lower", "says unclassified", _second_box(_RESTRICTION, "unclassified")),
    ("second-box-other-countries", "releases the file to other countries", _second_box(_LIST, "SWE;NOR")),
):
    _SECRET.fault(
        f"dgiwg/ipr/{_name}", f"A second IPR box {_says}.", _change, warns={_STRUCTURE}, misleading=True
    )
for _name, _element in (("field", "IPR_USE_RESTRICTION"), ("group", "IPR_EXPLOITATION")):
    _SECRET.fault(
        f"dgiwg/ipr/{_name}-outside-namespace",
        f"{_element} is in no namespace, though the root is in that of JPX.",
        IPR.rename(f"//jp:{_element}", _element),
        fails={_STRUCTURE},
    )
_SECRET.fault(
    "dgiwg/ipr/root-misnamed",
    "The root of an IPR box that has no fields is jp:RIGHTS.",
    IPR.remove("/*/*"),
    IPR.rename("/*", "jp:RIGHTS"),
    RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", "unclassified"),
    fails={_STRUCTURE},
)
_SECRET.fault(
    "dgiwg/record-marking/box-between-data-and-record",
    "The IPR box says secret, the level neither of the data, unclassified, nor of the record, topSecret.",
    RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", "unclassified"),
    RECORD.each(marked_itself("topSecret")),
    fails={_IN_METADATA, _SAME},
)
