"""The header and tag table of an ICC profile (ISO 15076-1), which is all that JP2 restricts."""

from struct import iter_unpack

from gmljp2_reference.frozen import frozen

HEADER_SIZE = 128
_TABLE_START = HEADER_SIZE + 4
_ENTRY_SIZE = 12


@frozen
class IccProfile:
    """The header and tag table of an ICC profile.

    `tag_ends` gives where each tag's data ends; it is None if the table itself runs past the profile.
    """

    stated_size: int
    device_class: str
    colour_space: str
    connection_space: str
    tag_ends: dict[str, int] | None


def parse_icc(data: bytes) -> IccProfile | None:
    """None if the bytes are no ICC profile."""
    if len(data) < _TABLE_START or data[36:40] != b"acsp":
        return None
    end = _TABLE_START + _ENTRY_SIZE * int.from_bytes(data[HEADER_SIZE:_TABLE_START])
    tag_ends = None
    if end <= len(data):
        entries = iter_unpack(">4sII", data[_TABLE_START:end])
        tag_ends = {name.decode("latin-1"): offset + size for name, offset, size in entries}
    device, space, connection = (data[at : at + 4].decode("latin-1") for at in (12, 16, 20))
    return IccProfile(int.from_bytes(data[:4]), device, space, connection, tag_ends)
