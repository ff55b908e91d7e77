"""From components to channels, and from codestreams to compositing layers (ISO 15444-1 I.3, 15444-2 M.5)."""

from functools import cached_property
from typing import NamedTuple

from gmljp2_reference.boxes import part1, part2
from gmljp2_reference.boxes.part1 import ChannelDefinition, ChannelSource, Colour, Depth
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.frozen import frozen

_LAST_CHANNEL_TYPES = {
    part2.LAST_CHANNEL: part1.OPACITY,
    part2.LAST_CHANNEL_PREMULTIPLIED: part1.PREMULTIPLIED_OPACITY,
}


class Channel(NamedTuple):
    """A component, seen through a palette `column` or as it is. `depth` is None if the mapping is broken."""

    codestream: int
    component: int
    column: int | None
    depth: Depth | None


@frozen
class Image:
    """A codestream with the header boxes in force for it: those of its `jpch` box, then the `jp2h` box's."""

    index: int
    codestream: Codestream
    box: Box | None
    header: part1.ImageHeader | None
    component_depths: part1.ComponentDepths | None
    palette: part1.Palette | None
    mapping: part1.ComponentMapping | None

    @cached_property
    def depths(self) -> tuple[Depth, ...] | None:
        """Of the components, as SIZ gives them; the boxes only repeat it."""
        size = self.codestream.size
        return tuple(Depth(c.bits, c.signed) for c in size.components) if size and size.components else None

    @cached_property
    def channels(self) -> tuple[Channel, ...] | None:
        if self.depths is None:
            return None
        if self.mapping and self.mapping.channels:
            return tuple(self._channel(source, self.depths) for source in self.mapping.channels)
        direct = [Channel(self.index, component, None, depth) for component, depth in enumerate(self.depths)]
        if self.palette and self.palette.depths:  # without its mapping: the obvious reading
            direct[:1] = [Channel(self.index, 0, *column) for column in enumerate(self.palette.depths)]
        return tuple(direct)

    def _channel(self, source: ChannelSource, depths: tuple[Depth, ...]) -> Channel:
        column = source.column if source.mapping_type else None
        choices = depths if column is None else self.palette.depths if self.palette else ()
        choice = source.component if column is None else column
        sound = source.component < len(depths) and choice < len(choices) and source.mapping_type <= 1
        return Channel(self.index, source.component, column, choices[choice] if sound else None)


@frozen
class Layer:
    """One picture that a reader shows: a `jplh` box over the `jp2h` box's defaults, or else a codestream.

    `channels` runs through its codestreams in turn, and is None if one of them is missing or unreadable.
    """

    index: int
    box: Box | None
    colours: tuple[Colour, ...]
    channel_definitions: part1.ChannelDefinitions | None
    opacity: part2.Opacity | None
    registration: part2.Registration | None
    codestreams: tuple[int, ...]
    channels: tuple[Channel, ...] | None

    @property
    def colour(self) -> Colour | None:
        """The first colour specification, which is the one that a Part 1 reader uses."""
        return self.colours[0] if self.colours else None

    @cached_property
    def roles(self) -> tuple[ChannelDefinition, ...]:
        """What each channel is for, whether a box says so or the defaults do. Spare channels are left out."""
        if self.channel_definitions:
            return self.channel_definitions.entries
        count = len(self.channels or ())
        last = _LAST_CHANNEL_TYPES.get(self.opacity.type) if self.opacity and count > 1 else None
        available = count if last is None else count - 1
        colours = min(available, (self.colour.colours if self.colour else None) or available)
        roles = [ChannelDefinition(channel, part1.COLOUR, channel + 1) for channel in range(colours)]
        opacity = [] if last is None else [ChannelDefinition(count - 1, last, part1.WHOLE_IMAGE)]
        return (*roles, *opacity)

    @cached_property
    def opacity_channels(self) -> frozenset[int]:
        return frozenset(role.channel for role in self.roles if role.is_opacity)

    @cached_property
    def opacity_codestreams(self) -> frozenset[int]:
        """Those of its codestreams that bring nothing but opacity to the others."""
        if self.channels is None:
            return frozenset()
        others = {c.codestream for n, c in enumerate(self.channels) if n not in self.opacity_channels}
        return frozenset(self.codestreams) - others if others else frozenset()

    @property
    def has_chroma_key(self) -> bool:
        return self.opacity is not None and self.opacity.type == part2.CHROMA_KEY

    @cached_property
    def chroma_key(self) -> tuple[int, ...] | None:
        """The transparent value of each leading channel; None without a key that fits the channels."""
        if not (self.opacity and self.has_chroma_key and self.channels):
            return None
        depths = [channel.depth for channel in self.channels[: self.opacity.key_channels] if channel.depth]
        if len(depths) != self.opacity.key_channels or sum(d.size for d in depths) != len(self.opacity.key):
            return None
        values, start = [], 0
        for depth in depths:
            values.append(depth.value(self.opacity.key[start : start + depth.size]))
            start += depth.size
        return tuple(values) or None
