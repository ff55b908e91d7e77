"""The sources of bytes that `validate` and `describe` take."""

from gmljp2_reference.io.source import BytesSource, FileSource, Source, parts_below

__all__ = ["BytesSource", "FileSource", "Source", "parts_below"]
