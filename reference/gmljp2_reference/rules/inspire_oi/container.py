"""Annex F.3 and clause 9.4: the JPEG 2000 file as a whole."""

from gmljp2_reference.codestream.markers import PROFILE_0, PROFILE_1
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, as_warnings, fail, held, note, warn
from gmljp2_reference.engine.rule import Rule, RuleSet
from gmljp2_reference.engine.runner import outcome
from gmljp2_reference.model.packaging import holds_gml, packaging
from gmljp2_reference.model.parts import require_gmljp2
from gmljp2_reference.results import Status
from gmljp2_reference.rules import j2k, jp2, ogc_05_047
from gmljp2_reference.rules.inspire_oi.codestream import Jpeg2000, claims_profile_1, jpeg_2000
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.j2k.profiles import profile_findings
from gmljp2_reference.rules.j2k.subject import Stream
from gmljp2_reference.rules.shared.coverage_documents import media_type_is

CONTAINER = RuleSet(STANDARD, jpeg_2000)

_THUMBNAIL = 128


def _cited(delivery: Delivery, standard: str, *rules: Rule) -> Checks:
    """A cited standard's own rules give the details, and their own warnings."""
    results = [outcome(rule, delivery) for rule in rules]
    if failed := [result.id for result in results if result.status == Status.FAIL]:
        message = f"the file does not conform to {standard}: see {', '.join(failed)}"
        yield fail("cited-standard-broken", message)
        return
    if any(result.checks for result in results):
        yield held()
    if skipped := [result.id for result in results if result.status == Status.NOT_CHECKED]:
        yield note("cited-standard-in-part", f"{standard} was checked without {', '.join(skipped)}")


@CONTAINER.rule("INSPIRE-OI-TG8", clause="9.4, TG requirement 8")
def embedded_gml_is_gmljp2_1(subject: Jpeg2000) -> Checks:
    """A JPEG 2000 file that carries its own coverage complies with GMLJP2 1.0.

    The requirement cites 05-047r2 and TG requirement 21 cites r3; we apply r3, the published 1.0. GMLJP2 2.x
    fails, so no GMLJP2 file meets both INSPIRE and DGIWG. A file without GML is not judged: F.3.2.12 allows it.
    """
    require_gmljp2(subject.delivery)
    found = packaging(subject.delivery)
    if found.root_box is None:
        message = "the box labelled gml.data holds no gml.root-instance"
        yield fail("root-instance-missing", message, found.outer_boxes[0])
    elif found.version != "1.0":
        message = "the GML is not GMLJP2 1.0, a GML 3.1.1 collection; DGIWG's 2.x is not allowed"
        yield fail("not-gmljp2-1", message, found.root_box)
    else:
        yield from _cited(subject.delivery, "GMLJP2 1.0", *ogc_05_047.RULES)
        document = found.file.xml(found.root_box)
        yield document.root is not None or fail("not-well-formed", "the GML is not well formed", document)


@CONTAINER.rule("INSPIRE-OI-TG21", clause="F.3.2.1, F.3.2.7, F.3.2.8, TG requirement 21")
def conforms_to_profile_1(subject: Jpeg2000) -> Checks:
    """The file conforms to Profile-1 of ISO 15444-1, or, with GML inside, to GMLJP2 1.0.

    It fails if a rule of those standards does. Rsiz is 2; Rsiz 1 claims a subset, and warns. The requirement
    offers GMLJP2 in place of Profile-1, so such a file only warns for not keeping it; Table 12 still asks for it.

    F.3.2.7 says tiles "bigger than" 1024, where ISO says square and at most 1024, or one tile; we follow ISO.
    F.3.2.8 counts the levels from the whole image, and ISO from each tile: too few for a tile fail, and too
    few for the image warn.
    """
    delivery = subject.delivery
    yield from _cited(delivery, "ISO 15444-1", *jp2.RULES, *j2k.RULES)
    is_gmljp2 = holds_gml(delivery)
    if is_gmljp2:
        yield from embedded_gml_is_gmljp2_1(subject)
    yield from as_warnings(_profile_1(subject.stream)) if is_gmljp2 else _profile_1(subject.stream)


def _profile_1(stream: Stream) -> Checks:
    size = stream.size
    yield claims_profile_1(size)
    if size.rsiz not in (PROFILE_0, PROFILE_1):  # J2K-A.10 holds a codestream to the profile that it claims
        yield from profile_findings(stream, PROFILE_1)
    side = max(size.width, size.height)
    for style in stream.codestream.styles if size.tile_count > 1 else ():
        if side > _THUMBNAIL << style.levels:
            enough = ((side - 1) // _THUMBNAIL).bit_length()
            found = f"{style.levels} decomposition levels leave the whole image larger than 128 by 128"
            yield warn("too-few-levels-overall", f"{found}; F.3.2.8 asks for {enough}", style)


@CONTAINER.rule("INSPIRE-OI-TG22", clause="F.3.2.1, TG requirement 22")
def media_type_is_jp2(subject: Jpeg2000) -> Checks:
    """A JPEG 2000 file has the media type image/jp2, with or without GML.

    A file has no media type of its own, so we judge each one that the delivery declares: gml:mimeType, inside
    the file or outside it, and the Content-Type of a message's part.
    """
    yield from media_type_is("image/jp2", subject.delivery)


@CONTAINER.rule("INSPIRE-OI-TG23", clause="F.3.2.2, TG requirement 23")
def has_one_codestream(subject: Jpeg2000) -> Checks:
    """One 'jp2c' box carries the range set."""
    if subject.file is None:
        yield fail("bare-codestream", "the file is a bare codestream, expected it in a 'jp2c' box", 0)
        return
    boxes = subject.file.root.all("jp2c")
    if len(boxes) < 2:
        subject.file.require_complete("a codestream")
    message = f"the file has {len(boxes)} 'jp2c' boxes, expected 1"
    yield len(boxes) == 1 or fail("codestream-count", message, boxes[1] if boxes else None)
