"""Why a codestream cannot be decoded."""


class DecodeError(Exception):
    """`offset` counts from the start of the file."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message, offset)
        self.message = message
        self.offset = offset

    def __str__(self) -> str:
        return f"{self.message} (at offset {self.offset})"
