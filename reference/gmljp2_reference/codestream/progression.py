"""The order of a tile's packets (B.12)."""

from collections.abc import Iterator
from heapq import merge
from typing import NamedTuple

from gmljp2_reference.codestream.geometry import TilePlan
from gmljp2_reference.codestream.parameters import PROGRESSIONS, Volume


class PacketId(NamedTuple):
    """A packet's place in its tile. `volume` counts the progression that holds the packet."""

    component: int
    resolution: int
    precinct: int
    layer: int
    volume: int

    def __str__(self) -> str:
        component, resolution, precinct, layer, _ = self
        return f"component {component}, resolution {resolution}, precinct {precinct}, layer {layer}"


def packet_order(plan: TilePlan) -> Iterator[PacketId]:
    """Lazy, so that a claim of many packets costs nothing until they are read."""
    for number, (volume, members) in enumerate(_volumes(plan)):
        runs = [_run(plan, volume, number, *member) for member in members]
        for _, packet in merge(*runs):
            yield packet


def packets_covered(plan: TilePlan) -> int:
    return sum(
        len(layers) * plan.components[component].resolutions[level].precincts
        for _, members in _volumes(plan)
        for component, level, layers in members
    )


def _volumes(plan: TilePlan) -> Iterator[tuple[Volume, list[tuple[int, int, range]]]]:
    """Each progression, with the layers of each resolution that no earlier one has taken."""
    whole = Volume(0, 0, plan.cod.layers, 33, len(plan.components), plan.cod.order)
    taken: dict[tuple[int, int], int] = {}
    for volume in plan.volumes or (whole,):
        end_layer = min(volume.end_layer, plan.cod.layers)
        members = []
        for component in range(volume.first_component, min(volume.end_component, len(plan.components))):
            resolutions = plan.components[component].resolutions
            for resolution in resolutions[volume.first_resolution : volume.end_resolution]:
                key = component, resolution.level
                if resolution.precincts and (layers := range(taken.get(key, 0), end_layer)):
                    taken[key] = end_layer
                    members.append((*key, layers))
        yield volume, members


def _run(
    plan: TilePlan, volume: Volume, number: int, component: int, level: int, layers: range
) -> Iterator[tuple[tuple[int, ...], PacketId]]:
    """One resolution's packets, each with the key by which the progression sorts it among the others."""
    order = PROGRESSIONS[volume.order]
    part = plan.components[component]
    resolution = part.resolutions[level]
    if not order.endswith("L"):
        for layer in layers:
            key = (layer, level, component) if order == "LRCP" else (level, layer, component)
            for precinct in range(resolution.precincts):
                yield key, PacketId(component, level, precinct, layer, number)
        return
    # A precinct's place is its corner on the reference grid, or the tile's edge if that cuts it.
    span_x = part.component.dx << (resolution.exponents[0] + part.style.levels - level)
    span_y = part.component.dy << (resolution.exponents[1] + part.style.levels - level)
    for precinct in range(resolution.precincts):
        row, column = divmod(precinct, len(resolution.columns))
        x = max(resolution.columns[column] * span_x, plan.area.x0)
        y = max(resolution.rows[row] * span_y, plan.area.y0)
        place = {
            "RPCL": (level, y, x, component),
            "PCRL": (y, x, component, level),
            "CPRL": (component, y, x, level),
        }[order]
        for layer in layers:
            yield place, PacketId(component, level, precinct, layer, number)
