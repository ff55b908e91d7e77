"""The segments that say how the image is coded (A.6)."""

from gmljp2_reference.codestream import legality
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.segments import Cod, OrderChange, Quantisation, Region, Style
from gmljp2_reference.engine.findings import Checks, fail, findings_in, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.rules.j2k.subject import STANDARD, Stream, legal, per_codestream, streams

RULES = RuleSet(STANDARD, streams)


def _required(stream: Stream, marker: Marker) -> Checks:
    yield from stream.in_main_header(marker)
    stream.require_part_1()
    yield from stream.defects(marker)


def _optional(stream: Stream, marker: Marker) -> Checks:
    stream.segments(marker)
    stream.require_part_1()
    needed(stream.codestream.size, "without SIZ, the width of a component's index is unknown")
    yield from stream.defects(marker)


def _names_a_component(stream: Stream, found: Style | Quantisation | Region) -> Checks:
    count = len(stream.size.components)
    if found.component is not None:
        message = f"C{found.name.lower()} is {found.component}, expected less than Csiz, {count}"
        yield found.component < count or fail("no-such-component", message, found)


@RULES.rule("J2K-A.6.1", clause="A.6.1")
@per_codestream
def cod_is_present_and_legal(stream: Stream) -> Checks:
    """The main header has a COD, and every COD is legal.

    The colour transformation needs three components with one subsampling and one wavelet. If only their
    depths differ it still works, so that warns.
    """
    yield from _required(stream, Marker.COD)
    for cod in stream.codestream.of(Cod):
        yield from legal(legality.style_problems(cod.style), cod)
        yield from legal(legality.cod_problems(cod, stream.size), cod)
        depths = [component.bits for component in stream.size.components[:3]]
        if cod.colour_transform == 1 and len(depths) == 3:
            message = f"the colour transformation mixes depths of {depths} bits, expected one depth"
            yield len(set(depths)) <= 1 or warn("mct-mixes-depths", message, cod)
    for tile in stream.codestream.distinct_tiles:
        if tile.cod and tile.cod.colour_transform == 1 and len(stream.size.components) >= 3:
            styles = (style for index in range(3) if (style := tile.style(index)) and style.wavelet <= 1)
            yield from legal(legality.wavelet_problems(styles), tile.cod)
    stream.require_headers()


@RULES.rule("J2K-A.6.2", clause="A.6.2")
@per_codestream
def coc_is_legal(stream: Stream) -> Checks:
    """Every COC names a component, and gives it a legal coding style."""
    yield from _optional(stream, Marker.COC)
    for style in stream.codestream.of(Style):
        yield from _names_a_component(stream, style)
        yield from legal(legality.style_problems(style), style)


@RULES.rule("J2K-A.6.3", clause="A.6.3")
@per_codestream
def rgn_is_legal(stream: Stream) -> Checks:
    """Every RGN names a component, and uses the implicit region of interest."""
    yield from _optional(stream, Marker.RGN)
    for region in stream.codestream.of(Region):
        yield from _names_a_component(stream, region)
        yield from legal(legality.region_problems(region), region)


@RULES.rule("J2K-A.6.4", clause="A.6.4")
@per_codestream
def qcd_is_present_and_fits(stream: Stream) -> Checks:
    """The main header has a QCD, and every QCD is legal and fits the decompositions that it serves.

    Too few step sizes fail. Spare ones warn, as they are what remains when resolutions are dropped from a
    codestream. So does a quantisation style that is not the wavelet's own.
    """
    yield from _required(stream, Marker.QCD)
    yield from _quantisations(stream, "QCD")
    stream.require_headers()


@RULES.rule("J2K-A.6.5", clause="A.6.5")
@per_codestream
def qcc_is_legal(stream: Stream) -> Checks:
    """Every QCC names a component, is legal, and fits that component's decomposition.

    It is read as QCD is under J2K-A.6.4.
    """
    yield from _optional(stream, Marker.QCC)
    yield from _quantisations(stream, "QCC")


def _quantisations(stream: Stream, name: str) -> Checks:
    served: dict[int, list[Style]] = {}
    for style, quantisation in stream.codestream.pairings:
        if quantisation and style.levels <= legality.MOST_LEVELS:
            served.setdefault(quantisation.offset, []).append(style)
    for quantisation in stream.codestream.of(Quantisation):
        if quantisation.name == name:
            yield from _names_a_component(stream, quantisation)
            problems, count = list(legality.quantisation_problems(quantisation)), len(quantisation.steps)
            if count and quantisation.kind != 1 and (count % 3 != 1 or count > 3 * legality.MOST_LEVELS + 1):
                message = f"there are {count} step sizes, expected 1, and 3 more for each of up to 32 levels"
                problems.append(legality.Problem("step-count-illegal", message))
            yield from legal(problems, quantisation)
            if not problems:
                yield from _fit(quantisation, served.get(quantisation.offset, []))


def _fit(found: Quantisation, styles: list[Style]) -> Checks:
    if found.kind == 0:
        is_clear = not any(reserved for _, reserved in found.steps)
        message = "the three reserved bits beside an exponent are not zero"
        yield is_clear or warn("reserved-bits-set", message, found)
    for style in styles:
        yield from legal(legality.fit_problems(found, style), found)
        if style.wavelet == 1 and found.kind:
            message = f"there are step sizes, but the 5/3 wavelet of {style.name} uses none"
            yield warn("steps-unused", message, found)
        elif style.wavelet == 0 and not found.kind:
            yield warn("steps-absent", f"there are no step sizes for the 9/7 wavelet of {style.name}", found)
    if styles:
        steps, bands = len(found.steps), max(3 * style.levels + 1 for style in styles)
        message = f"there are {steps} step sizes for {bands} sub-bands"
        yield steps <= bands or warn("spare-steps", message, found)


@RULES.rule("J2K-A.6.6", clause="A.6.6")
@per_codestream
def poc_is_legal_and_covers_every_packet(stream: Stream) -> Checks:
    """Every POC is legal, and a tile's progressions put all its packets in order.

    A progression may reach beyond the layers, resolutions or components that exist. Where the progressions
    leave packets out, the packets are walked even without --deep: data that no progression orders fails, and
    a tile that simply lacks those packets warns. So does a packet that comes before its POC.
    """
    yield from _optional(stream, Marker.POC)
    changes = stream.codestream.of(OrderChange)
    checks = [check for poc in changes for check in legal(legality.order_problems(poc, stream.size), poc)]
    yield from checks
    if findings_in(checks):
        return
    yield from (checks := list(_gaps(stream)))
    if findings_in(checks):
        yield from stream.walked_defects(Marker.POC)
    else:
        yield from stream.packet_defects(Marker.POC, "that no packet comes before its POC")


def _gaps(stream: Stream) -> Checks:
    from gmljp2_reference.codestream.planning import Planner
    from gmljp2_reference.codestream.progression import packets_covered

    try:
        planner = Planner(stream.codestream)
        for tile in stream.codestream.distinct_tiles:
            if tile.changes:
                plan = planner.plan(tile)
                covered, count = packets_covered(plan), plan.packet_count
                message = f"the progressions cover only {covered} of the {count} packets of tile {tile.index}"
                yield covered >= count or warn("progressions-incomplete", message, tile.changes[0])
    except DecodeError as error:
        raise NotChecked(f"the packets cannot be counted: {error}") from error
