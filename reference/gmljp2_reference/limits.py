"""Bounds on the work that one file can cause, set above what real deliveries bring."""

from gmljp2_reference.frozen import frozen
from gmljp2_reference.outcomes import NotChecked


class LimitExceeded(NotChecked):
    """The file may conform, but it is refused rather than judged."""

    code = "over-a-limit"


@frozen
class Limit:
    what: str
    most: int

    def check(self, found: int) -> None:
        if found > self.most:
            raise LimitExceeded(f"over the limit of {self.most:,} {self.what}")


@frozen
class Allowance:
    """A limit of `base`, and `per_byte` more for each byte of input."""

    what: str
    base: int
    per_byte: int


class Budget:
    """What is left of an allowance, for one input. The inputs in one file share at most 16 times the base."""

    def __init__(self, allowance: Allowance, size: int, one_of: int = 1) -> None:
        most = allowance.base * 16 // max(one_of, 16) + allowance.per_byte * size
        self._limit = Limit(f"{allowance.what} for {size:,} bytes", most)
        self._spent = 0

    def spend(self, amount: int) -> None:
        self._spent += amount
        self._limit.check(self._spent)


BOX_DEPTH = Limit("levels of nested boxes", 32)
BOXES = Limit("boxes in a file", 100_000)
BOX_BYTES = Limit("bytes in a box that is read whole", 64 << 20)
BOX_ENTRIES = Limit("entries in one box", 65_536)
OPEN_BOXES = Limit("codestream boxes of length 0 with boxes after them", 16)
CHANNELS = Limit("channels in all the codestreams or layers of a file", 250_000)
GEOKEY_SETS = Limit("GeoJP2 boxes with different keys", 32)
CODESTREAMS = Limit("codestreams in a file", 4096)
XML_BYTES = Limit("bytes of XML in a file", 64 << 20)
XML_NODES = Limit("XML elements and attributes in a file", 2_000_000)
XML_DEPTH = Limit("levels of nested XML elements", 256)
XML_NAMESPACES = Limit("namespace declarations on one XML element", 1000)
NUMBERS = Limit("numbers in one XML element", 4_000_000)
COVERAGES = Limit("coverages in a GMLJP2 file", 4096)
METADATA_PROPERTIES = Limit("metadata properties in a GMLJP2 file", 10_000)
DESCRIPTIONS = Limit("pairs of a metadata record and a coverage that it describes", 20_000)
SCHEMA_SECONDS = Limit("seconds of processor time for XSD validation", 3)
SCHEMA_MEMORY = Limit("bytes of memory for XSD validation", 512 << 20)
MIME_HEADER_BYTES = Limit("bytes in the header fields of a message or a part", 256 << 10)
MIME_PARTS = Limit("parts in a message", 1000)
MIME_BOUNDARIES = Limit("lines in a message that start like its boundary", 100_000)
QUOTED_PRINTABLE_BYTES = Limit("bytes in a quoted-printable part", 64 << 20)
TIFF_DIRECTORIES = Limit("IFDs in a TIFF", 256)
TIFF_ENTRIES = Limit("entries in an IFD", 1024)
TIFF_BANDS = Limit("bands in a TIFF", 65_535)
TIFF_VALUES = Limit("values in a TIFF tag", 1 << 21)
TIFF_VALUE_BYTES = Limit("bytes of tag values in a TIFF", 64 << 20)
TIFF_CHUNK_BYTES = Limit("bytes in a strip or tile that is decoded", 1 << 28)
DATA_SET_DOCUMENTS = Limit("documents in a data set", 100_000)
DATA_SET_BYTES = Limit("bytes of XML in a data set", 1 << 30)
DATA_SET_NODES = Limit("XML elements and attributes in a data set", 20_000_000)
CROSSINGS = Limit("crossings of outlines that are compared, beyond one for each side", 50_000)
FINDINGS = Limit("findings listed for one rule", 100)
FINDINGS_SOUGHT = Limit("findings sought for a rule that has failed already", 20_000)
TILE_PARTS = Limit("tile-parts in a codestream", 500_000)
MARKER_SEGMENTS = Limit("marker segments in a codestream", 1_000_000)
MARKER_BYTES = Limit("bytes of marker segments in a codestream", 128 << 20)
TILE_COMPONENTS = Limit("tile-components with coding parameters of their own", 1_000_000)
TILE_RESOLUTIONS = Limit("resolutions of all components in a tile", 100_000)
TILE_BLOCKS = Limit("code-blocks in a tile", 1_000_000)
CONTRIBUTIONS = Limit("code-block contributions in a tile", 4_000_000)
TILE_SAMPLES = Limit("samples in a tile that is decoded", 1 << 28)
IMAGE_SAMPLES = Limit("samples in an image that is decoded whole", 1 << 30)
ARCHIVE_MEMBERS = Limit("members and folders in a zip archive", 250_000)
ARCHIVE_DIRECTORY_BYTES = Limit("bytes in the directory of a zip archive", 64 << 20)
MEMBER_NAME = Limit("characters in the name of an archive's member", 4096)
FOLDER_DEPTH = Limit("levels of nested folders", 64)
ARCHIVE_BYTES = Allowance("unpacked bytes", 4 << 30, per_byte=200)
INFLATED_BYTES = Allowance("bytes inflated in going to and fro in a member", 1 << 30, per_byte=64)
# These three grow with the codestream, so that a tiny file cannot claim the work of a huge one.
WALK_STEPS = Allowance("steps of the packet walk", 20_000, per_byte=8)
PASS_SAMPLES = Allowance("samples visited by coding passes", 1 << 26, per_byte=1 << 15)
DECODED_SAMPLES = Allowance("decoded samples", 1 << 24, per_byte=1 << 13)
TIFF_WORK = Allowance("strips visited and bytes decoded in a TIFF", 1 << 26, per_byte=1 << 11)
AREA_STEPS = Allowance("steps in reading and comparing the areas of a data set", 1_000_000, per_byte=4)

LARGEST_NUMBER = 1e100  # of a coordinate; leaves room to multiply and add without overflow
