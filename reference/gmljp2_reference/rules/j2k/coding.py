"""The segments that say how the image is coded (A.6)."""

from collections.abc import Iterable, Iterator

from gmljp2_reference.codestream import legality
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.planning import Planner
from gmljp2_reference.codestream.progression import packets_covered
from gmljp2_reference.codestream.segments import Cod, OrderChange, Parameters, Quantisation, Region, Style
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.rules.findings import fail, warn
from gmljp2_reference.rules.j2k.subject import STANDARD, Stream, per_codestream, streams

RULES = RuleSet(STANDARD, streams)


def _failures(problems: Iterable[str], at: Parameters) -> Checks:
    return (fail(problem, at) for problem in problems)


def _required(stream: Stream, marker: Marker) -> Checks:
    main = stream.codestream.main
    if main.complete and not main.all(marker):
        yield fail(f"the main header has no {marker.name}", stream.codestream)
    stream.require_part_1()
    yield from stream.defects(marker)


def _optional(stream: Stream, marker: Marker) -> Checks:
    stream.segments(marker)
    stream.require_part_1()
    needed(stream.codestream.size, "without SIZ, the width of a component's index is unknown")
    yield from stream.defects(marker)


def _names_a_component(stream: Stream, found: Style | Quantisation | Region) -> Checks:
    count = len(stream.size.components)
    if found.component is not None and found.component >= count:
        yield fail(f"C{found.name.lower()} is {found.component}, expected less than Csiz, {count}", found)


@RULES.rule("J2K-A.6.1", clause="A.6.1")
@per_codestream
def cod_is_present_and_legal(stream: Stream) -> Checks:
    """The main header has a COD, and every COD is legal.

    The colour transformation needs three components with one subsampling and one wavelet. If only their
    depths differ it still works, so that warns.
    """
    yield from _required(stream, Marker.COD)
    for cod in stream.codestream.of(Cod):
        yield from _failures(legality.style_problems(cod.style), cod)
        yield from _failures(legality.cod_problems(cod, stream.size), cod)
        depths = [component.bits for component in stream.size.components[:3]]
        if cod.colour_transform == 1 and len(depths) == 3 and len(set(depths)) > 1:
            yield warn(f"the colour transformation mixes depths of {depths} bits, expected one depth", cod)
    for tile in stream.codestream.distinct_tiles:
        if tile.cod and tile.cod.colour_transform == 1 and len(stream.size.components) >= 3:
            styles = (style for index in range(3) if (style := tile.style(index)) and style.wavelet <= 1)
            yield from _failures(legality.wavelet_problems(styles), tile.cod)
    stream.require_headers()


@RULES.rule("J2K-A.6.2", clause="A.6.2")
@per_codestream
def coc_is_legal(stream: Stream) -> Checks:
    """Every COC names a component, and gives it a legal coding style."""
    yield from _optional(stream, Marker.COC)
    for style in stream.codestream.of(Style):
        yield from _names_a_component(stream, style)
        yield from _failures(legality.style_problems(style), style)


@RULES.rule("J2K-A.6.3", clause="A.6.3")
@per_codestream
def rgn_is_legal(stream: Stream) -> Checks:
    """Every RGN names a component, and uses the implicit region of interest."""
    yield from _optional(stream, Marker.RGN)
    for region in stream.codestream.of(Region):
        yield from _names_a_component(stream, region)
        yield from _failures(legality.region_problems(region), region)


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
            problems = [*legality.quantisation_problems(quantisation), *_count_problems(quantisation)]
            yield from _failures(problems, quantisation)
            if not problems:
                yield from _fit(quantisation, served.get(quantisation.offset, []))


def _count_problems(quantisation: Quantisation) -> Iterator[str]:
    count = len(quantisation.steps)
    if count and quantisation.kind != 1 and (count % 3 != 1 or count > 3 * legality.MOST_LEVELS + 1):
        yield f"there are {count} step sizes, expected 1, and 3 more for each of up to 32 levels"


def _fit(quantisation: Quantisation, styles: list[Style]) -> Checks:
    if quantisation.kind == 0 and any(reserved for _, reserved in quantisation.steps):
        yield warn("the three reserved bits beside an exponent are not zero", quantisation)
    for style in styles:
        yield from _failures(legality.fit_problems(quantisation, style), quantisation)
        if style.wavelet == 1 and quantisation.kind:
            yield warn(f"there are step sizes, but the 5/3 wavelet of {style.name} uses none", quantisation)
        elif style.wavelet == 0 and not quantisation.kind:
            yield warn(f"there are no step sizes for the 9/7 wavelet of {style.name}", quantisation)
    bands = max((3 * style.levels + 1 for style in styles), default=0)
    if styles and len(quantisation.steps) > bands:
        yield warn(f"there are {len(quantisation.steps)} step sizes for {bands} sub-bands", quantisation)


@RULES.rule("J2K-A.6.6", clause="A.6.6")
@per_codestream
def poc_is_legal_and_covers_every_packet(stream: Stream) -> Checks:
    """Every POC is legal, and a tile's progressions put all its packets in order.

    A progression may reach beyond the layers, resolutions or components that exist. Where the progressions
    leave packets out, the packets are walked even without --deep: data that no progression orders fails, and
    a tile that simply lacks those packets warns. So does a packet that comes before its POC.
    """
    yield from _optional(stream, Marker.POC)
    codestream = stream.codestream
    illegal = [
        finding
        for change in codestream.of(OrderChange)
        for finding in _failures(legality.order_problems(change, stream.size), change)
    ]
    yield from illegal
    if illegal:
        return
    gaps = list(_gaps(stream))
    yield from gaps
    if gaps:
        yield from stream.walked_defects(Marker.POC)
    else:
        yield from stream.packet_defects(Marker.POC, "that no packet comes before its POC")


def _gaps(stream: Stream) -> Checks:
    try:
        planner = Planner(stream.codestream)
        for tile in stream.codestream.distinct_tiles:
            if tile.changes:
                plan = planner.plan(tile)
                if (covered := packets_covered(plan)) < plan.packet_count:
                    counts = f"{covered} of the {plan.packet_count} packets of tile {tile.index}"
                    yield warn(f"the progressions cover only {counts}", tile.changes[0])
    except DecodeError as error:
        raise NotChecked(f"the packets cannot be counted: {error}") from error
