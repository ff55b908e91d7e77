"""Adds to one record what its profile asks for and it lacks. What it says already stays."""

import datetime
from copy import deepcopy
from functools import reduce

from lxml import etree

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_conformance.repair.gml import Image
from gmljp2_conformance.repair.markings import UNCLASSIFIED, Marks, is_below
from gmljp2_conformance.repair.markup import content_key, parsed, put, take_out
from gmljp2_conformance.repair.request import Refusal
from gmljp2_generators.builders import esm_gml, metadata
from gmljp2_generators.scenes.description import Description
from gmljp2_reference.engine.findings import findings_in, regraded
from gmljp2_reference.geo.affine import wrap
from gmljp2_reference.geo.crs import USER_DEFINED, epsg_codes_in, parse_srs_name
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, text_of
from gmljp2_reference.metadata import rights
from gmljp2_reference.metadata.ipr import LEVELS, keyword_for
from gmljp2_reference.metadata.place import place_in
from gmljp2_reference.metadata.record import CONSTRAINTS, Record, value_of
from gmljp2_reference.results import Status
from gmljp2_reference.rules.dgiwg import dmf
from gmljp2_reference.rules.shared.agreement import BY_ISO_19115, place_agrees

_FACT_OF = {
    "RSTITLE": "title",
    "RSABSTR": "abstract",
    "MDRPTY": "organisation",
    "RSDATE": "date",
    "RSLING": "lineage",
    "MDDLOC": "language",
    "RSDLOC": "language",
}
CORE_FACTS = tuple(dict.fromkeys(_FACT_OF.values()))
_ADDED_WHOLE = ("RSDATE", "RSDFMT", "RSEXT")  # a part of ours would say something false in one of theirs

# ISO 19139's order of the children of each element, as far as any that may be added.
_OF_A_RECORD = """fileIdentifier language characterSet parentIdentifier hierarchyLevel hierarchyLevelName contact
    dateStamp metadataStandardName metadataStandardVersion dataSetURI locale spatialRepresentationInfo
    referenceSystemInfo metadataExtensionInfo identificationInfo contentInfo distributionInfo dataQualityInfo
    portrayalCatalogueInfo metadataConstraints""".split()  # noqa: SIM905
_OF_ITS_PARTS = """citation abstract purpose credit status pointOfContact resourceMaintenance graphicOverview
    resourceFormat descriptiveKeywords resourceSpecificUsage resourceConstraints aggregationInfo
    spatialRepresentationType spatialResolution language characterSet topicCategory environmentDescription extent
    title alternateTitle date scope report lineage statement distributionFormat""".split()  # noqa: SIM905
_IDENTIFICATION = "identificationInfo/*"
_PAD = 1e-6  # degrees


class RecordEditor:
    """Edits the record `element`, which describes `images`. `changes` says how."""

    def __init__(
        self, attempt: Attempt, element: Element, images: list[Image], version: str, *, is_given: bool
    ) -> None:
        self.element = element
        self.changes: list[str] = []
        self._attempt, self._request = attempt, attempt.request
        self._images, self._version, self._is_given = images, version, is_given
        self._placed = [image.placed for image in images if image.placed]
        self._is_new = not len(element)

    @property
    def _record(self) -> Record:
        """Afresh, since a `Record` remembers what it has found."""
        return Record(self.element)

    def mend(self, marks: Marks, displaced: list[Element], *, raises: bool) -> None:
        """It takes over the constraints of the `displaced` records. If it `raises`, its marking becomes the highest."""
        is_moved = self._drop_another_place()
        if not self._record.is_19115_3:
            if self._is_new or (self._request.is_dgiwg and dmf.claims_dmf(self._record)) or is_moved:
                self._complete()
            if self._request.is_esm:
                self._complete_for_esm()
        for other in displaced:
            self._take_constraints(Record(other))
        self._mark(marks.classification, raises)
        self._state_copyright(marks)
        if self._request.facts.title not in ("", title := self._record.title):
            self._attempt.notes.append(f"the facts only fill the record's gaps: its title stays {title!r}")

    def _add(self, path: str, new: Element, what: str) -> None:
        """To the first element at a path; the empty path is the record's own."""
        parents = self._record.all(path) if path else [self.element]
        if self._record.is_19115_3 or not parents:
            raise Refusal(f"the record needs {what}, which we can add only to a whole record in ISO 19139")
        put(parents[0], new, _OF_ITS_PARTS if path else _OF_A_RECORD)
        self.changes.append(f"added {what} to the record")

    def _drop_another_place(self) -> bool:
        checks = place_agrees(place_in(self._record), self._placed, ["crs", "extent", "dimensions", "corner"])
        checks = checks if self._request.is_esm else regraded(checks, BY_ISO_19115)
        failures = [found for found in findings_in(checks) if found.status == Status.FAIL]
        if not (clashes := [found.message for found in failures]):
            return False
        if self._is_given or self._record.is_19115_3 or not self._request.trust:
            trust = next((one.place.reading.trust for one in self._images if one.place), "gml")
            remedy = f"--trust {trust} puts the image's CRS and extent in their stead"
            can_mend = not (self._is_given or self._record.is_19115_3)
            raise Refusal("the metadata disagrees with the image's place", *clashes, *[remedy] * can_mend)
        systems = self._record.all("referenceSystemInfo")
        heights = {str(one.epsg) for one in place_in(self._record).georeference.vertical}
        stale = self._record.all("spatialRepresentationInfo")
        if is_elsewhere := any(found.code.startswith(("crs-", "extent-")) for found in failures):
            stale += self._record.all(f"{_IDENTIFICATION}/extent/*/geographicElement")
            stale += (one for one in systems if heights.isdisjoint(map(str, epsg_codes_in(text_of(one)))))
        for part in stale:
            take_out(part)
        self.changes.append(f"dropped the record's {'place' if is_elsewhere else 'grid'}, since {clashes[0]}")
        return is_elsewhere

    def _complete(self) -> None:
        record, facts = self._record, self._request.facts
        for stated in record.all("characterSet/*") if self._request.is_dgiwg else ():
            if stated.get("codeListValue") != "utf8":
                stated.set("codeListValue", "utf8")
                stated.text = None
                self.changes.append("stored the record in UTF-8")
        scope = next(iter(record.values("hierarchyLevel")), "dataset")
        lacking = [c for c in dmf.CORE if (not c.scopes or scope in c.scopes) and not c.at_path(record)]
        if not (self._is_new or (self._request.is_dgiwg and dmf.claims_dmf(record))):
            lacking = [core for core in lacking if core.name == "RSEXT"]
        needed = (_FACT_OF.get(core.name) for core in lacking if not core.path.endswith("characterSet"))
        self._attempt.missing += [key for key in needed if key and not getattr(facts, key)]
        if any(core.name == "RSEXT" for core in lacking) and not self._extent():
            self._attempt.missing += ["epsg"] * any(one.crs is None for one in self._placed)
        template = self._template()
        for core in lacking:
            if not core.at_path(self._record):
                steps = core.path.split("/")
                self._graft(template, steps[:-2] if core.name in _ADDED_WHOLE else steps, core.name)
        if self._is_new or (self._request.is_esm and not place_in(self._record).georeference.horizontal):
            self._graft(template, ["referenceSystemInfo"], "the CRS")

    def _template(self) -> Element:
        facts, today = self._request.facts, datetime.datetime.now(datetime.UTC).date().isoformat()
        codes = [one.crs.epsg for one in self._placed if one.crs]
        said = Description(facts.title, facts.abstract, facts.organisation, facts.date, today, facts.lineage)
        root = metadata.dmf_record_of(
            said,
            crs_uri=parse_srs_name(f"EPSG:{codes[0] if codes else USER_DEFINED}").accepted("http"),
            extent=self._extent(),
            version=self._version,
            language=facts.language,
            topic=facts.topic or ("elevation" if self._request.is_esm else metadata.IMAGERY),
        ).root
        etree.indent(root, space="")
        return root

    def _extent(self) -> str:
        extents = [extent for one in self._placed for extent in one.extents]
        if not extents:
            return ""
        whole = reduce(Extent.union, extents)
        is_all_round = whole.east - whole.west >= 360 - 2 * _PAD
        west, east = whole.west - _PAD, whole.east + _PAD
        west, east = (-180, 180) if is_all_round else (wrap(west), wrap(east))
        return metadata.bounding_box(
            f"{side:.7f}" for side in (west, east, max(whole.south - _PAD, -90), min(whole.north + _PAD, 90))
        )

    def _graft(self, template: Element, steps: list[str], what: str) -> None:
        """Copies the template's element at the first step that the record lacks, or else at the last."""
        parent = self.element
        for number, step in enumerate(steps, 1):
            model, found = child(template, step), child(parent, step)
            if model is None:
                return
            if found is None and step == "*":
                parent.append(deepcopy(model))
                break
            if found is None or number == len(steps):
                for empty in (one for one in children(parent, step) if not value_of(one) and len(one) < 2):
                    if not any(inner.attrib for inner in empty.iterdescendants()):
                        take_out(empty)
                put(parent, deepcopy(model), _OF_A_RECORD if number == 1 else _OF_ITS_PARTS)
                break
            parent, template = found, model
        self.changes.append(f"added {what} ({steps[-1]}) to the record")

    def _complete_for_esm(self) -> None:
        bands = [band for image in self._images for band in image.bands.bands if band.reference_frame]
        stated = place_in(self._record)
        if not stated.georeference.horizontal:
            self._graft(self._template(), ["referenceSystemInfo"], "the CRS")
        codes = (parse_srs_name(band.reference_frame or "").epsg or USER_DEFINED for band in bands)
        for code in dict.fromkeys(codes) if not stated.georeference.vertical else ():
            if code != USER_DEFINED or not stated.in_words:
                uri = parse_srs_name(f"EPSG:{code}").accepted("http")
                self._add("", parsed(metadata.reference_system(uri)), f"the vertical CRS EPSG:{code}")
        if not self._record.values(f"{_IDENTIFICATION}/resourceFormat/*/fileDecompressionTechnique"):
            self._add(_IDENTIFICATION, parsed(esm_gml.resource_format(self._version)), "the resource format")
        for nil in dict.fromkeys(band.nil for band in bands if band.nil and self._is_new):
            self._add("", parsed(esm_gml.void_description(nil)), "the void value")

    def _take_constraints(self, other: Record) -> None:
        for path, holder in ((CONSTRAINTS, _IDENTIFICATION), ("metadataConstraints", "")):
            for constraint in other.all(path):
                if _says_more(constraint, self._record.all(path)):
                    if namespace_of(constraint) != namespace_of(self._record.all("*")[0]):
                        raise Refusal(
                            "a record that gives way has constraints in another encoding: copy them by hand"
                        )
                    self._add(
                        holder, deepcopy(constraint), f"the {local_name(constraint)} of {other.title!r}"
                    )

    def _mark(self, level: str, raises: bool) -> None:
        record = self._record
        if not level or (record.classifications and not raises):
            return
        for element, word in record.classifications:
            if keyword_for(word) in LEVELS and is_below(word, level) and len(element):
                element[0].set("codeListValue", level)
                element[0].text = None
                self.changes.append(f"raised the record's classification from {word!r} to {level!r}")
        if level not in (keyword_for(word) for _, word in self._record.classifications):
            is_asked = self._request.is_dgiwg or self._request.facts.classification or self._is_new
            if is_asked and not (record.is_19115_3 and level == UNCLASSIFIED):
                new = parsed(metadata.security_constraints(UNCLASSIFIED))
                new[0][0][0].set("codeListValue", level)
                self._add(_IDENTIFICATION, new, f"the classification {level!r}")

    def _state_copyright(self, marks: Marks) -> None:
        """ESM wants a notice both here and in the IPR box, which takes it from `marks`."""
        statements = rights.statements_in(self._record)
        if marks.copyright:
            is_stated = any(text_of(one).split() == marks.copyright.split() for one in statements)
            is_asked = (
                self._request.facts.copyright or self._is_new or (self._request.is_esm and not statements)
            )
            if is_asked and not is_stated and not _has_words(self.element, marks.copyright):
                self._add(
                    _IDENTIFICATION, parsed(metadata.legal_constraints(marks.copyright)), "the copyright"
                )
        elif self._request.is_esm:
            notices = list(filter(rights.is_notice, statements))
            if notices or any(map(rights.claims_a_right, rights.codes_in(self._record))):
                marks.copyright = next(map(text_of, notices or statements), "")
                self._attempt.missing += [] if marks.copyright else ["copyright"]


def _has_words(record: Element, words: str) -> bool:
    return any(text_of(one).split() == words.split() for one in record.iter("{*}useLimitation"))


def _says_more(constraint: Element, own: list[Element]) -> bool:
    """A level alone is carried over as the classification."""
    parts = children(child(constraint, "*"))
    is_a_level = [local_name(one) for one in parts] == ["classification"] and value_of(parts[0]) in LEVELS
    is_of_data = local_name(constraint) == "resourceConstraints"

    def key(one: Element) -> object:
        return [content_key(part) for part in children(child(one, "*")) if value_of(part) not in LEVELS]

    if not is_of_data:
        return content_key(constraint) not in map(content_key, own)
    return not is_a_level and key(constraint) not in map(key, own)
