"""An ISO record that comes with an INSPIRE raster: on its coverage, linked from it, or beside it."""

from typing import Literal

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.builders.metadata import dmf_record
from gmljp2_generators.faults.inspire.editing import Change
from gmljp2_generators.faults.inspire.families import OI, OI_JP2, PROJECTED, THEMES
from gmljp2_generators.faults.record_edits import CONTRADICTIONS, RecordEdit, in_web_mercator, with_bands

Place = Literal["inline", "linked", "beside"]


def _metadata(draft: RasterDraft, attributes: str = "") -> None:
    (holder,) = draft.coverage.parse(f"<gmlcov:metadata {attributes}/>")
    draft.coverage.first("//gmlcov:rangeType").addnext(holder)


def _record(place: Place, edit: RecordEdit) -> Change:
    def change(draft: RasterDraft) -> None:
        record, stem = dmf_record(draft.scene, draft.scene.streams[:1]), draft.scene.name
        edit(record)
        if place == "inline":
            _metadata(draft)
            draft.coverage.append("//gmlcov:metadata", "<gmlcov:Extension/>")
            draft.coverage.first("//gmlcov:Extension").append(record.root)
            return
        name = f"{stem}.xml" if place == "beside" else f"{stem}-record.xml"
        draft.beside[name] = record.to_bytes()
        if place == "linked":
            _metadata(draft, f'xlink:href="{name}"')

    return change


_PLACES: dict[Place, str] = {
    "inline": "on the coverage",
    "linked": "behind the coverage's link",
    "beside": "beside the raster",
}
for _theme in THEMES:
    _family = _theme.tiff.where(**PROJECTED, colour="grey", opacity="none", surfaces=1)
    for _name, _says, _edit in CONTRADICTIONS:
        _family.fault(
            f"{_theme.profile}/record/{_name}",
            f"The record on the coverage {_says}.",
            _record("inline", _edit),
            warns={_theme.records},
        )
    for _place, _where in _PLACES.items():
        _family.fault(
            f"{_theme.profile}/record/{_place}", f"A record {_where} fits it.", _record(_place, with_bands(1))
        )
        if _place != "inline":
            _family.fault(
                f"{_theme.profile}/record/{_place}-in-other-crs",
                f"A record {_where} names another reference system.",
                _record(_place, in_web_mercator),
                warns={_theme.records},
            )
    _family.fault(
        f"{_theme.profile}/record/link-to-nothing",
        "gmlcov:metadata links to an id that the document lacks.",
        lambda draft: _metadata(draft, 'xlink:href="#record"'),
        warns={_theme.records},
    )

for _name, _has, _version, _rule in (
    ("geojp2", "GeoJP2", None, OI.records),
    ("gmljp2", "GMLJP2", "1.0", "OGC-05-047-7.3"),
):
    _lone = OI_JP2.where(**PROJECTED, coverage=None, version=_version, geojp2="area")
    _lone.fault(
        f"inspire-oi/record/beside-{_name}",
        f"A record fits a file that has only {_has}.",
        _record("beside", with_bands(1)),
    )
    _lone.fault(
        f"inspire-oi/record/beside-{_name}-in-other-crs",
        f"A record names another reference system than a file that has only {_has}.",
        _record("beside", in_web_mercator),
        warns={_rule},
    )
