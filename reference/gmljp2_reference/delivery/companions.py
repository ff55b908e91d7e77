"""Finds the parts of a delivery: the raster, and the documents that come with it.

Under a profile that knows coverage documents, the path may be the raster, a multipart message, or the
coverage's GML. Under any other it is the raster, so that a message which is named .jp2 does not pass as one.
"""

import re
from collections.abc import Iterable
from os.path import basename, splitext
from typing import TYPE_CHECKING
from urllib.parse import unquote

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.gml.coverage import Coverage, find_coverages
from gmljp2_reference.io.namesakes import PAM_SUFFIX, Namesakes, folded
from gmljp2_reference.io.source import Source, Withheld
from gmljp2_reference.io.xml import XmlDocument, is_xml, parse_xml
from gmljp2_reference.outcomes import NotChecked, needed

if TYPE_CHECKING:
    from gmljp2_reference.io.multipart.message import Message, Part

_HOLDS_COVERAGES = re.compile("(Coverage|CoverageCollection|FeatureCollection|SpatialDataSet)$")
_RASTER_ONLY = (None, "jp2", "gmljp2", "dgiwg")


@model
def message(delivery: Delivery) -> "Message | None":
    """The multipart message that the path is."""
    if (delivery.member and delivery.member.absent) or not takes_coverage_documents(delivery.profile):
        return None
    from gmljp2_reference.io.multipart.message import parse_message

    return parse_message(delivery.source)


def coverage_and_raster_parts(found: "Message") -> "tuple[Part | None, Part | None]":
    """The first part and the second; the other way round where only the second is XML."""
    first, second, *_ = (*found.parts, None, None)
    if first and is_xml(first.body):
        return first, second
    return (second, first) if second is None or is_xml(second.body) else (first, second)


@model
def raster_source(delivery: Delivery) -> Source:
    """The raster's own bytes. Offsets count from its start, also inside a message."""
    if delivery.member and delivery.member.absent:
        raise NotChecked(delivery.member.absent)
    if found := message(delivery):
        part = needed(coverage_and_raster_parts(found)[1], "the message has no part with a raster")
        return needed(part.body, f"the raster's transfer encoding {part.transfer_encoding!r} is unknown")
    coverage = only_coverage(document_given_as_path(delivery))
    if coverage is None:
        if count := len(_coverages(path_as_xml(delivery))):
            raise NotChecked(
                f"the path is GML with {count} coverage(s): give each raster, and this with --gml"
            )
        return delivery.source
    name = needed((coverage.file and coverage.file.name) or None, "the coverage refers to no raster file")
    relative = name.removeprefix("file://").removeprefix("file:")
    for candidate in (relative, unquote(relative)):
        if source := delivery.beside(candidate.removeprefix("./")):
            return source
    raise NotChecked(f"the raster {name!r} is not in or below the coverage document's folder")


@model
def path_as_xml(delivery: Delivery) -> XmlDocument | None:
    is_document = takes_coverage_documents(delivery.profile) and is_xml(delivery.source)
    return delivery.read_xml(delivery.source) if is_document else None


@model
def document_given_as_path(delivery: Delivery) -> XmlDocument | None:
    """The path itself, if it is the GML of one coverage that lies outside any JPEG 2000 file."""
    if delivery.member and delivery.member.absent:
        return delivery.member.document
    document = path_as_xml(delivery)
    coverage = only_coverage(document)
    return None if not coverage or (coverage.file and coverage.file.name.startswith("gmljp2:")) else document


@model
def coverage_document(delivery: Delivery) -> XmlDocument | None:
    """A message's first part, else the path itself, else `--gml`, else NAME.gml or NAME.xml if it holds coverages.

    One that is not well formed is returned too, so that it is reported and not overlooked.
    """
    if delivery.member and delivery.member.document:
        return delivery.member.document
    if found := message(delivery):
        part = coverage_and_raster_parts(found)[0]
        if part is None or part.body is None:
            return None
        limits.XML_BYTES.check(part.body.size)
        return parse_xml(part.body.read(0, part.body.size), "the message's GML part", part.offset)
    if given := document_given_as_path(delivery):
        return given
    if delivery.options.gml is not None:
        return delivery.read_xml(delivery.open(delivery.options.gml))
    for suffix in (".gml", ".xml"):
        document = _beside(delivery, [delivery.source], suffix)
        if document and (_coverages(document) or is_broken_coverage(document)):
            return document
    return None


def only_coverage(document: XmlDocument | None) -> Coverage | None:
    """The coverage that is the document's root, or the one coverage in a collection."""
    found = _coverages(document)
    return found[0] if found and (len(found) == 1 or not found[0].around) else None


def _coverages(document: XmlDocument | None) -> tuple[Coverage, ...]:
    return () if document is None or document.root is None else find_coverages(document.root)


def is_broken_coverage(document: XmlDocument) -> bool:
    """Whether a document that is not well formed was meant to hold coverages, by its suffix or its first tag."""
    is_gml = document.name.lower().endswith(".gml")
    return document.root is None and (is_gml or bool(_HOLDS_COVERAGES.search(document.first_tag)))


@model
def metadata_document(delivery: Delivery) -> XmlDocument | None:
    """The file named by `--metadata`, else NAME.xml beside the image, else a coverage document that holds a record."""
    if delivery.member:
        return delivery.member.metadata
    if delivery.options.metadata is not None:
        return delivery.read_xml(delivery.open(delivery.options.metadata))
    if not takes_coverage_documents(delivery.profile):
        return _beside(delivery, [delivery.source], ".xml")
    named_like = [delivery.source, *([raster_source(delivery)] if document_given_as_path(delivery) else [])]
    document = _beside(delivery, named_like, ".xml")
    if document is not None and not _coverages(document) and not is_broken_coverage(document):
        return document
    coverage = coverage_document(delivery)
    return coverage if only_coverage(coverage) else None


def _beside(delivery: Delivery, named_like: Iterable[Source], suffix: str) -> XmlDocument | None:
    own = basename(delivery.source.name)  # noqa: PTH119 - pathlib is slow
    stems = (splitext(basename(like.name))[0] for like in named_like)  # noqa: PTH119, PTH122
    names = (name for stem in stems for name in _spellings(delivery.source.namesakes(stem), stem, suffix))
    return next(filter(None, (_companion(delivery, name) for name in names if name != own)), None)


def _spellings(listed: Namesakes | None, stem: str, suffix: str) -> list[str]:
    """Without a whole listing, all that can be done is to ask for the usual ones."""
    if listed and (name := listed.spelling(stem, suffix)):
        return [name]
    return [] if listed and listed.is_whole else [stem + suffix, stem + suffix.upper()]


@model
def _companions(_: Delivery) -> dict[str, XmlDocument | Withheld | None]:
    return {}


def _companion(delivery: Delivery, name: str) -> XmlDocument | None:
    """Read once, though NAME.xml is tried both as the coverage and as the metadata."""
    known = _companions(delivery)
    if name not in known:
        try:
            source = delivery.companion(name)
        except Withheld as refusal:
            known[name] = refusal.with_traceback(None)
        else:
            known[name] = None if source is None else delivery.read_xml(source)
    found = known[name]
    return None if isinstance(found, Withheld) else found


def require_none_withheld(delivery: Delivery) -> None:
    """For a rule that is about to fail for want of a companion, which it has sought."""
    for found in _companions(delivery).values():
        if isinstance(found, Withheld):
            raise Withheld(f"{found}: name the document with --metadata or --gml")


def sidecar_suffixes(name: str) -> list[str]:
    """What follows a raster's stem in the names of its world files, in GDAL's order, its .prj and its .aux.xml."""
    own = splitext(name)[1]  # noqa: PTH122
    kind = folded(own)
    derived = [f"{kind[:2]}{kind[-1]}w", f"{kind}w"] if len(kind) > 2 else []
    usual = [".j2w"] if kind.startswith(".j") else []
    return list(dict.fromkeys([*derived, *usual, ".wld", ".prj", own + PAM_SUFFIX]))


def listed_sidecars(name: str, listed: Namesakes) -> list[str]:
    stem = splitext(name)[0]  # noqa: PTH122
    found = (listed.spelling(stem, suffix) for suffix in (sidecar_suffixes(name) if listed.names else ()))
    return [sidecar for sidecar in found if sidecar and sidecar != name]


def takes_coverage_documents(profile: str | None) -> bool:
    return profile not in _RASTER_ONLY


def path_is_gml(delivery: Delivery) -> bool:
    """A data set's coverage without its raster is judged like a GML that is given as the path."""
    return bool(delivery.member and delivery.member.absent) or is_xml(delivery.source)
