"""What a tool declares and what it replies. docs/adapter-protocol.md is the specification."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Self

from gmljp2_conformance.certification.protocol.documents import DocumentError, checked, load
from gmljp2_conformance.certification.protocol.outcomes import Outcome, Role

PROTOCOL = 1
ANSWER_FILE = "answer.json"


class ToolError(Exception):
    """The tool cannot be driven at all."""


class ToolAbsent(ToolError):
    """A built-in tool is not installed. The message says how to install it."""


def matching(names: Iterable[str], patterns: Iterable[str]) -> list[str]:
    """The names that fit one of the patterns, where `*` is any text."""
    patterns = tuple(patterns)
    return sorted(name for name in names if any(fnmatchcase(name, pattern) for pattern in patterns))


@dataclass(frozen=True)
class Claims:
    """What a tool says of one of its roles. `requirements` and `unsupported` are patterns; no `profiles` means any.

    `editions` are those that a validator can be told to judge under, beside each profile's default.
    """

    abilities: tuple[str, ...] = ()
    requirements: tuple[str, ...] = ()
    unsupported: tuple[str, ...] = ()
    profiles: tuple[str, ...] = ()
    editions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Declaration:
    """What a tool says of itself: its name, its version, and its claims in each role."""

    name: str
    version: str
    roles: Mapping[Role, Claims]
    notes: tuple[str, ...] = ()

    @classmethod
    def from_json(cls, line: Any) -> Self:
        if isinstance(line, dict) and line.get("protocol", PROTOCOL) != PROTOCOL:
            raise DocumentError(f"it speaks protocol {line['protocol']!r}, and this suite speaks {PROTOCOL}")
        entry = checked(line, "adapter-protocol", "declaration")
        roles = {
            role: Claims(**{key: tuple(value) for key, value in entry["roles"][role].items()})
            for role in Role
            if role in entry["roles"]
        }
        return cls(entry["name"], entry["version"], roles, tuple(entry.get("notes", ())))

    def roles_under(self, profile: str) -> list[Role]:
        return [role for role, claims in self.roles.items() if profile in (claims.profiles or [profile])]


@dataclass(frozen=True)
class Reply:
    """What came back for one task.

    `failure` is None if the tool gave an `answer` that is there to be graded.
    """

    failure: Outcome | None = None
    message: str = ""
    answer: Mapping[str, Any] = field(default_factory=dict)
    log: str = ""

    @classmethod
    def from_answer(cls, answer: Mapping[str, Any], log: str = "") -> Self:
        status = answer.get("status", "ok")
        return cls(None if status == "ok" else Outcome(status), answer.get("message", ""), answer, log)

    def with_answer_file(self, folder: Path) -> "Reply":
        """A tool that says nothing more than `ok` may have left its answer in the folder."""
        if self.failure or not (folder / ANSWER_FILE).is_file():
            return self
        try:
            written = load(folder / ANSWER_FILE, "adapter-protocol", "answer")
        except DocumentError as error:
            return Reply(Outcome.ADAPTER_ERROR, str(error), self.answer, self.log)
        return Reply.from_answer({**self.answer, **written}, self.log)


def declaration_of(definition: Mapping[str, Any], version: str) -> dict[str, Any]:
    """The handshake that a tool's TOML file amounts to."""
    claims = [claim.name for claim in fields(Claims)]
    return {
        "protocol": PROTOCOL,
        "name": definition.get("name", ""),
        "version": version,
        "notes": definition.get("notes", []),
        "roles": {
            role.value: {key: value for key, value in definition[role].items() if key in claims}
            for role in Role
            if role in definition
        },
    }
