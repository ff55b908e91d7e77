"""What passes between the suite and a tool: messages, documents, sample files and outcomes."""

from gmljp2_conformance.certification.protocol.messages import (
    ANSWER_FILE,
    PROTOCOL,
    Claims,
    Declaration,
    Reply,
    ToolAbsent,
    ToolError,
    declaration_of,
    matching,
)

__all__ = [
    "ANSWER_FILE",
    "PROTOCOL",
    "Claims",
    "Declaration",
    "Reply",
    "ToolAbsent",
    "ToolError",
    "declaration_of",
    "matching",
]
