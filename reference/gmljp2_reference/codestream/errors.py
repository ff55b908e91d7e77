"""Why a codestream cannot be decoded."""


class DecodeError(Exception):
    """Bytes that cannot be decoded. `offset` counts from the start of the file; `code` names the fault."""

    def __init__(self, message: str, offset: int, code: str = "undecodable") -> None:
        super().__init__(message, offset)
        self.code = code
        self.message = message
        self.offset = offset

    def __str__(self) -> str:
        return f"{self.message} (at offset {self.offset})"
