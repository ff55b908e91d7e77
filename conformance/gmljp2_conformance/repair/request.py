"""What the user asks of a repair, and the ways in which it can be refused."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from gmljp2_conformance.failure import ExitCode
from gmljp2_conformance.repair.facts import Facts
from gmljp2_reference.delivery.options import Options


@dataclass(frozen=True)
class Request:
    """`trust` names the source of the place, for a file that leaves it in question."""

    profile: str
    facts: Facts = field(default_factory=Facts)
    trust: str | None = None
    options: Options = field(default_factory=Options)

    @property
    def is_dgiwg(self) -> bool:
        """Whether DGIWG 104(2) holds, as it does under ESM too."""
        return self.profile in ("dgiwg", "esm")

    @property
    def is_esm(self) -> bool:
        return self.profile == "esm"

    @property
    def is_inspire(self) -> bool:
        return self.profile == "inspire-oi"


class Refusal(Exception):
    """Nothing is written until the user says more. The first line gives the cause, and the others its details."""

    exit_code = ExitCode.ERROR

    def __init__(self, *lines: str) -> None:
        super().__init__(*lines)
        self.lines = lines


class BeyondRepair(Refusal):
    """No option would help."""

    exit_code = ExitCode.FAIL


class MissingFacts(Refusal):
    """The facts file has to give these `keys`."""

    def __init__(self, keys: Iterable[str], *details: str) -> None:
        self.keys = list(dict.fromkeys(keys))
        super().__init__(f"the file does not tell these facts: {', '.join(self.keys)}", *details)
