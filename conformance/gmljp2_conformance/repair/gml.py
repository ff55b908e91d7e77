"""The root instance. One of version 2 is mended part by part; any other is kept whole, or written anew."""

import re
from dataclasses import dataclass, replace
from xml.sax.saxutils import escape

from lxml import etree

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_conformance.repair.bands import Bands
from gmljp2_conformance.repair.markup import content_key, move_namespace, parsed, put, take_out
from gmljp2_conformance.repair.place import Place
from gmljp2_generators.builders import gml as builder
from gmljp2_generators.builders.esm_gml import GRID_FUNCTION
from gmljp2_generators.scenes.scene import SceneStream
from gmljp2_reference.geo.crs import parse_srs_name
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.gml import namespaces
from gmljp2_reference.gml.coverage import COLLECTION, domain_of, parse_coverage
from gmljp2_reference.io.links import link_of
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, text_of
from gmljp2_reference.metadata.record import find_records
from gmljp2_reference.model.coverage_image import CoverageImage

_NAMING = ("description", "descriptionReference", "identifier", "name")
_ORDER = (
    *("metaDataProperty", *_NAMING, "boundedBy", "location", "domainSet", "rectifiedGridDomain", "rangeSet"),
    *("coverageFunction", "rangeType", "metadata", "featureMember"),
)
_HOLDERS = ("metaDataProperty", "metadataProperty", "metadata")
_FRAME = ("boundedBy", "domainSet", "rectifiedGridDomain", "gridDomain", "rangeSet", "coverageFunction")
_FRAME_PARTS = {"envelope": "boundedBy", "grid": "domainSet", "range set": "rangeSet", "fields": "rangeType"}
_GML_ID = f"{{{namespaces.GML_3_2}}}id"
_ID = re.compile(r"[^\W\d][\w.-]*")


@dataclass
class Image:
    """One codestream: where it lies, what its bands are, and its `old` coverage.

    `element` becomes its coverage in the output, and `placed` the place that a record is held to.
    """

    index: int
    place: Place | None
    bands: Bands
    old: CoverageImage | None
    element: Element | None = None
    placed: Georeference | None = None


@dataclass(frozen=True)
class RootInstance:
    """If it `is_new`, none of the input's boxes holds it."""

    root: Element
    version: str
    is_new: bool

    def embed(self, record: Element, owner: Element) -> None:
        if self.version == "1.0":
            markup = "<gml:metaDataProperty><gml:GenericMetaData/></gml:metaDataProperty>"
            holder = parsed(markup, gml=namespaces.GML_3_1)
        else:
            markup = (
                "<gmlcov:metadata><gmljp2:Metadata><gmljp2:isoMetadata/></gmljp2:Metadata></gmlcov:metadata>"
            )
            holder = parsed(markup, gmljp2=namespace_of(self.root))
            move_namespace(record, namespaces.GML_3_1, namespaces.GML_3_2)  # GML 3.2.0 had 3.1's name
        record.tail = None
        [*holder.iter()][-1].append(record)
        put(owner, holder, _ORDER)


def mend_gml(attempt: Attempt, old: Element | None, version: str | None, images: list[Image]) -> RootInstance:
    request = attempt.request
    for image in images:
        image.element = image.old.element if image.old else None
        image.placed = _placed(image)
    wanted = "1.0" if request.is_inspire else "2.1"
    if old is None or version is None:
        attempt.changes.append(f"added GMLJP2 {wanted}")
        return _anew(attempt, wanted, images)
    if version != "1.0" and wanted != "1.0" and _is_a_collection(old, images):
        found = RootInstance(old, version, False)
        _mend_in_place(attempt, found, images)
        return found
    is_stale = any(
        (one.place and (one.place.overrules_gml or not one.old)) or one.bands.news for one in images
    )
    if version == "1.0" and not request.is_dgiwg and not is_stale and not attempt.renews("GML"):
        return RootInstance(old, version, False)
    attempt.changes.append(f"replaced the GML, of GMLJP2 {version}, by GMLJP2 {wanted}")
    found = _anew(attempt, wanted, images)
    _carry_over(attempt, found, old, found.root, {image.old.element: image for image in images if image.old})
    return found


def _is_a_collection(root: Element, images: list[Image]) -> bool:
    members = (image.old.element.getparent() for image in images if image.old)
    return (
        local_name(root) == COLLECTION
        and namespace_of(root) in namespaces.GMLJP2
        and all(member is not None and local_name(member) == "featureMember" for member in members)
    )


def _srs_name(place: Place, version: str) -> str:
    """The GML's own where it says more than a code: a definition, or a vertical part."""
    own = next((one for one in place.stated.horizontal if place.reading.trust.startswith("gml")), None)
    if own and (place.crs is None or (own.definition is not None and own.crs)):
        return own.text
    name = parse_srs_name(f"EPSG:{place.crs.epsg if place.crs else 0}")
    name = replace(name, vertical=parse_srs_name(own.text).vertical) if own else name
    return name.accepted("urn" if version == "1.0" else "http")


def _member(attempt: Attempt, image: Image, version: str) -> Element | None:
    """A featureMember as the builders write it. None for an image that no affine grid places."""
    if image.place is None or (placement := image.place.placement) is None:
        return None
    write = builder.member_v1 if version == "1.0" else builder.member
    srs_name, crs = escape(_srs_name(image.place, version), {'"': "&quot;"}), image.place.crs
    markup = write(
        SceneStream(image.bands.bands, placement), image.index, srs_name, edges=not attempt.request.is_esm
    )
    member = builder.collection(version, markup).root[-1]
    is_usual = crs and crs.unit in ("metre", "degree") and sorted(crs.directions) == ["east", "north"]
    for envelope in member.iter("{*}Envelope") if not is_usual or "compound" in srs_name else ():
        etree.strip_attributes(envelope, "axisLabels", "uomLabels", "srsDimension")
    etree.strip_attributes(member, "definition")
    etree.indent(member, space="")
    if attempt.request.is_esm:
        put(member[0], parsed(GRID_FUNCTION), _ORDER)
    return member


def _placed(image: Image) -> Georeference | None:
    """With its footprint, exactly as the rules will read it from the output."""
    place = image.place
    if place is None or place.crs is None or (placement := place.placement) is None:
        return place.stated if place else None
    markup = builder.member(SceneStream((), placement), image.index, placement.site.uri, edges=True)
    coverage = parse_coverage(parsed(markup)[0])
    return CoverageImage(coverage, "the image", image.index, (placement.width, placement.height)).georeference


def _anew(attempt: Attempt, version: str, images: list[Image]) -> RootInstance:
    root = builder.collection(version, "").root
    etree.indent(root, space="")
    for image in images:
        member = _member(attempt, image, version)
        image.element = None if member is None else next(member.iter("{*}rangeSet")).getparent()
        if member is not None:
            member.tail = "\n"
            root.append(member)
    return RootInstance(root, version, True)


def _carry_over(
    attempt: Attempt, new: RootInstance, old: Element, owner: Element, images: dict[Element, Image]
) -> None:
    """Names and records move to the new coverage or collection, and the rest is set aside, save what was rewritten."""
    if (image := images.get(old)) and image.element is not None:
        owner = image.element
    for part in list(old):
        name = local_name(part)
        if any(inner in images for inner in part.iter()):
            _carry_over(attempt, new, part, owner, images)
        elif name in _HOLDERS:
            _move_records(attempt, new, part, owner)
        elif name == "name" or (name == "description" and child(owner, name) is None):
            move_namespace(
                part, namespace_of(part), namespaces.GML_3_1 if new.version == "1.0" else namespaces.GML_3_2
            )
            put(owner, part, _ORDER)
        elif name in _FRAME and not (image and image.element is None):
            attempt.aside += _remarks_in(part)
        elif image or name != "rangeType":
            attempt.aside.append(part)


def _remarks_in(part: Element) -> list[Element]:
    """What a part of the frame says beyond the place and the codestream."""
    found = (*part.iter("{*}rangeParameters", "{*}EnvelopeWithTimePeriod", "{*}name", "{*}description"),)
    sensors = (one for one in part if local_name(one).startswith("Referenceable"))
    return [*sensors] or [one for one in found if text_of(one) or len(one)]


def _move_records(attempt: Attempt, new: RootInstance, holder: Element, owner: Element) -> None:
    records = find_records(take_out(holder))
    for record in records:
        new.embed(record.element, owner)
    if text_of(holder) or (not records and any(one.attrib for one in holder.iter())):
        attempt.aside.append(holder)


def _mend_in_place(attempt: Attempt, gml: RootInstance, images: list[Image]) -> None:
    for image in images:
        member = _member(attempt, image, gml.version)
        if image.element is not None:
            fresh = None if member is None else member[0]
            _mend_coverage(attempt, image, image.element, fresh)
            if attempt.renews("coverages") or (image.place and image.place.overrules_gml):
                _mend_its_frame(attempt, image, image.element, fresh)
        elif member is not None and image.index not in attempt.file.opacity_codestreams:
            image.element = member[0]
            put(gml.root, member, _ORDER)
            attempt.changes.append(f"added a coverage for codestream {image.index}")
    if attempt.renews("collection") or any(image.place and image.place.overrules_gml for image in images):
        _mend_collection(attempt, gml)
    for owner in (gml.root, *(image.element for image in images if image.element is not None)):
        for holder in (one for name in _HOLDERS for one in children(owner, name)):
            is_sound = namespace_of(holder) == namespaces.GMLCOV and len(holder)
            if not is_sound and attempt.renews("metadata properties"):
                _move_records(attempt, gml, holder, owner)
                attempt.changes.append(f"replaced {local_name(holder)} by gmlcov:metadata")
    for feature in list(gml.root.iter(f"{{{namespace_of(gml.root)}}}feature")):
        if attempt.request.is_dgiwg and gml.root in feature.iterancestors():  # D.1.2 leaves features out
            shared = next(feature.iterancestors("{*}GMLJP2Features"), None)
            member = None if shared is None else shared.getparent()
            attempt.aside.append(take_out(feature if shared is None else shared))
            if member is not None and not len(member):
                take_out(member)


def _mend_coverage(attempt: Attempt, image: Image, coverage: Element, fresh: Element | None) -> None:
    overruled = bool(image.place and image.place.overrules_gml)
    forced = {"envelope": overruled, "grid": overruled, "fields": image.bands.news}
    parts = {part: child(fresh, name) for part, name in _FRAME_PARTS.items()}
    parts["range set"] = parsed(builder.range_set(image.index, "inapplicable"))
    parts["fields"] = fields = parsed(builder.range_type(image.bands.bands))
    etree.strip_attributes(fields, "definition")
    if attempt.request.is_esm:
        parts["grid function"] = parsed(GRID_FUNCTION)
    for part, new in parts.items():
        if new is None:
            continue
        old = domain_of(coverage) if part == "grid" else child(coverage, local_name(new))
        if (old is not None and content_key(old) == content_key(new)) or not (
            forced.get(part) or attempt.renews(part)
        ):
            continue
        if old is not None:
            _keep_names(take_out(old), new)
            says_more = link_of(old) or (part == "fields" and len(old))
            attempt.aside += [old] if says_more else _remarks_in(old)
        taken = {one.get(_GML_ID) for one in coverage.getroottree().iter("*")} - {None}
        for one in (one for one in new.iter("*") if one.get(_GML_ID) in taken):
            one.set(_GML_ID, f"{one.get(_GML_ID)}-repaired")
        put(coverage, new, _ORDER)
        attempt.changes.append(
            f"{'added' if old is None else 'rewrote'} the {part} of coverage {image.index}"
        )


def _mend_its_frame(attempt: Attempt, image: Image, coverage: Element, fresh: Element | None) -> None:
    """The coverage's own element, and the name of its CRS on a grid that is not rewritten."""
    before = content_key(coverage)
    if fresh is not None and coverage.tag != fresh.tag:
        coverage.tag = fresh.tag
    if not _ID.fullmatch(coverage.get(_GML_ID, "")):
        coverage.set(_GML_ID, f"coverage{image.index}")
    if fresh is None and image.place and image.place.stated.horizontal:
        name = _srs_name(image.place, "2.1")
        for part in (child(domain_of(coverage), "*"), child(coverage, "boundedBy", "*")):
            if part is not None and not part.get("srsName"):
                part.set("srsName", name)
        for part in coverage.iter("*"):
            if (stated := parse_srs_name(part.get("srsName", name))).form == "misspelt" and stated.epsg:
                part.set("srsName", stated.accepted("http"))
    if content_key(coverage) != before:
        attempt.changes.append(f"mended the type, the gml:id or the srsName of coverage {image.index}")


def _keep_names(old: Element, new: Element) -> None:
    """Other parts may refer to the grid and its origin."""
    for name in ("RectifiedGrid", "Point"):
        for before, after in zip(old.iter(f"{{*}}{name}"), new.iter(f"{{*}}{name}"), strict=False):
            if _ID.fullmatch(own := before.get(_GML_ID, "")):
                after.set(_GML_ID, own)
            after[:0] = [part for part in before if local_name(part) in _NAMING]


def _mend_collection(attempt: Attempt, gml: RootInstance) -> None:
    """Its own parts are placeholders. It needs no envelope, and one that it has may be as wrong as a coverage's."""
    root, fresh, before = gml.root, builder.collection(gml.version, "").root, content_key(gml.root)
    for name in ("boundedBy", *(local_name(part) for part in fresh)):
        for old in children(root, name):
            attempt.aside += _remarks_in(take_out(old))
    for part in list(fresh):
        put(root, part, _ORDER)
    if not _ID.fullmatch(root.get(_GML_ID, "")):
        root.set(_GML_ID, fresh.get(_GML_ID, ""))
    words = root.get(namespaces.SCHEMA_LOCATION, "").split()
    pairs = zip(words[::2], words[1::2], strict=False)
    others = (
        f"{namespace} {location}" for namespace, location in pairs if namespace not in namespaces.GMLJP2
    )
    root.set(namespaces.SCHEMA_LOCATION, " ".join((fresh.get(namespaces.SCHEMA_LOCATION, ""), *others)))
    if content_key(root) != before:
        attempt.changes.append("rewrote the collection's own parts, without an envelope")
