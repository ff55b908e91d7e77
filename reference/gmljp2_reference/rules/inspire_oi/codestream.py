"""Annex F.3: the JPEG 2000 codestream and its bands."""

from functools import cached_property

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.part1 import Depth
from gmljp2_reference.codestream.markers import PROFILE_0, PROFILE_1, Marker
from gmljp2_reference.codestream.segments import WHOLE_RESOLUTION, Size
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import Check, Checks, fail, held, not_checked, note, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.frozen import frozen
from gmljp2_reference.model.parts import require_jpeg_2000
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotApplicable, each, needed
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.j2k.profiles import rsiz_of
from gmljp2_reference.rules.j2k.subject import Stream, streams
from gmljp2_reference.rules.jp2.inspection import none_of
from gmljp2_reference.rules.shared.grids import OFF_BY_ONE
from gmljp2_reference.rules.shared.range_type import fields_describe


@frozen
class Jpeg2000:
    """A delivery whose raster is JPEG 2000. The first codestream carries the range set."""

    delivery: Delivery

    @property
    def stream(self) -> Stream:
        return streams(self.delivery)[0]

    @cached_property
    def file(self) -> Jp2File | None:
        """None for a bare codestream."""
        try:
            return jp2_file(self.delivery)
        except NotApplicable:
            return None

    @cached_property
    def depths(self) -> tuple[list[Depth], list[Depth]]:
        """Those of the bands, and those of the opacity channels, after any palette."""
        components = [Depth(c.bits, c.signed) for c in self.stream.size.components]
        if self.file is None:
            return components, []
        layer = self.file.part1_layer
        channels = needed(layer.channels, "the codestream's components cannot be read")
        depths = [needed(channel.depth, "the component mapping is broken") for channel in channels]
        bands = [depth for number, depth in enumerate(depths) if number not in layer.opacity_channels]
        return bands, [depth for number, depth in enumerate(depths) if number in layer.opacity_channels]


@model
def jpeg_2000(delivery: Delivery) -> Jpeg2000:
    require_jpeg_2000(delivery)
    return Jpeg2000(delivery)


CODESTREAM = RuleSet(STANDARD, jpeg_2000)


@CODESTREAM.rule("INSPIRE-OI-TG24", clause="F.3.2.4, TG requirement 24")
def sample_type_suits_the_data(subject: Jpeg2000) -> Checks:
    """The sample type in JPEG 2000 is one that is allowed for its kind of data.

    Signed and 32-bit samples are allowed for other gridded data only. An orthoimage is imagery, so this comes
    to the same as TG requirement 27, as test A.8.9 confirms.
    """
    yield from orthoimage_is_unsigned(subject)


@CODESTREAM.rule("INSPIRE-OI-TG27", clause="F.3.4, TG requirement 27")
def orthoimage_is_unsigned(subject: Jpeg2000) -> Checks:
    """An orthoimage in JPEG 2000 has unsigned integers of 8 or 16 bits, or is bi-level: one band of 1 bit.

    An opacity channel may have 1 bit too. With a palette, both the index and the colours are judged.
    """
    size, (bands, opacities) = subject.stream.size, subject.depths
    stored = {Depth(c.bits, c.signed) for c in size.components}
    for depth in sorted(stored.union(bands, opacities)):
        if depth.signed or depth.bits not in (1, 8, 16):
            found = f"{'signed ' * depth.signed}{depth.bits}-bit"
            message = f"the image has {found} samples, expected unsigned integers of 1, 8 or 16 bits"
            yield fail("sample-type-not-allowed", message, size)
        elif depth.bits == 1 and len(bands) > 1 and depth in bands:
            message = f"a band has 1 bit, but an image of {len(bands)} bands is not bi-level"
            yield fail("one-bit-among-bands", message, size)
        else:
            yield held()


@CODESTREAM.rule("INSPIRE-OI-TG25", clause="F.3.2.4, TG requirement 25")
def bands_have_one_depth(subject: Jpeg2000) -> Checks:
    """All the bands of a JPEG 2000 image have the same number of bits.

    Recommendation 38 asks for opacity in 1 bit, so a channel that the file declares as opacity is exempt.
    """
    bits = [depth.bits for depth in subject.depths[0]]
    if len(bits) < 2:
        raise NotApplicable("the image has one band")
    hint = " (if the last is opacity, say so in a 'cdef' box)" if bits[-1] == 1 else ""
    message = f"the bands have {', '.join(map(str, bits[:16]))} bits, expected one depth{hint}"
    yield len(set(bits)) == 1 or fail("band-depths-differ", message, subject.stream.size)


@CODESTREAM.rule("INSPIRE-OI-REC38", clause="F.3.2.5, recommendation 38", level="should")
def opacity_has_one_bit(subject: Jpeg2000) -> Checks:
    """An opacity channel has 1 bit."""
    for depth in each(subject.depths[1], "the image has no opacity channel"):
        message = f"the opacity channel has {depth.bits} bits, expected 1"
        yield depth.bits == 1 or warn("opacity-not-one-bit", message, subject.stream.size)


@CODESTREAM.rule("INSPIRE-OI-TG26", clause="F.3.2.9, TG requirement 26")
def has_no_region_of_interest(subject: Jpeg2000) -> Checks:
    """No header of the codestream has an RGN marker segment."""
    message = "an RGN marker segment codes a region of interest, expected none"
    for stream in streams(subject.delivery):
        regions = stream.codestream.all(Marker.RGN)
        yield from none_of(fail("region-of-interest", message, rgn) for rgn in regions)
        stream.require_headers()


@CODESTREAM.rule("INSPIRE-OI-REC39", clause="F.3.2.10, recommendation 39", level="should")
def uses_precincts(subject: Jpeg2000) -> Checks:
    """The codestream uses precincts.

    Sizes that are all 2^15 are the default written out, and count as none.
    """
    for style in needed(subject.stream.codestream.styles or None, "the codestream has no readable COD"):
        message = f"{style.name} sets no precincts, so a reader cannot fetch a part of a tile"
        has_any = style.has_precincts and set(style.precincts) != {WHOLE_RESOLUTION}
        yield has_any or warn("no-precincts", message, style)


def claims_profile_1(size: Size) -> Check:
    if size.rsiz == PROFILE_0:
        message = "Rsiz is 1 (Profile-0, which is a subset), expected 2 (Profile-1)"
        return warn("rsiz-profile-0", message, size)
    message = f"{rsiz_of(size)}, expected 2 (Profile-1)"
    return size.rsiz == PROFILE_1 or fail("rsiz-not-profile-1", message, size)


@CODESTREAM.rule("INSPIRE-OI-TABLE12", clause="F.3.3, Table 12")
def siz_follows_the_table(subject: Jpeg2000) -> Checks:
    """SIZ has the values of Table 12, and agrees with the GML.

    Rsiz is 2. The table calls that value Profile 0, but it is Profile-1; Rsiz 1, the real Profile-0, warns.
    gml:low is XOsiz and YOsiz. GML's limits are inclusive, so gml:high is Xsiz - 1 and Ysiz - 1; a file that
    follows the table's Xsiz and Ysiz warns. There is one field for each component, whose interval is the
    component's whole range. With a palette, Table 13 rules the fields.
    """
    size = subject.stream.legal_size()
    yield claims_profile_1(size)
    image = first_raster(subject.delivery).external
    if image is None:
        yield note("no-coverage-gml", "there is no coverage GML, so only Rsiz was checked")
        return
    if not (subject.file and subject.file.palette):
        yield from fields_describe(image.coverage, size.components, "Csiz")
    low, high = image.grid.low, image.grid.high
    if not (low and low.pair and high and high.pair):
        yield not_checked("limits-unreadable", "the grid's limits cannot be read", image.grid)
        return
    message = f"gml:low is {low}, expected XOsiz and YOsiz, {size.xosiz} {size.yosiz}"
    yield low.pair == (size.xosiz, size.yosiz) or fail("low-not-image-offset", message, low)
    found = f"gml:high is {high}, expected Xsiz - 1 and Ysiz - 1, {size.xsiz - 1} {size.ysiz - 1}"
    if high.pair == (size.xsiz, size.ysiz) and low.pair == (size.xosiz, size.yosiz):
        yield warn("limits-one-too-high", f"{found}: {OFF_BY_ONE}", high)
    else:
        yield high.pair == (size.xsiz - 1, size.ysiz - 1) or fail("limits-differ", found, high)
