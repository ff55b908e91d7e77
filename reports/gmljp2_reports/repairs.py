"""What `gmljp2 repair` can do for the files of a report."""

from dataclasses import dataclass

from gmljp2_reports.text import counted
from gmljp2_reports.writer import Json


@dataclass
class Repairs:
    """How many files it mends `wholly` and `partly`, and the `command` for the first, a whole one if there is any."""

    files: int = 0
    wholly: int = 0
    partly: int = 0
    command: str = ""

    def add(self, file: Json) -> None:
        self.files += 1
        if offer := file.get("repair"):
            if not self.command or (offer["all"] and not self.wholly):
                self.command = offer["command"]
            self.wholly += offer["all"]
            self.partly += not offer["all"]

    def __str__(self) -> str:
        counts = ((self.wholly, "every failure"), (self.partly, "the marked failures"))
        told = (what + f" in {counted(count, 'file')}" * (self.files > 1) for count, what in counts if count)
        folder = ", and takes a folder too" * (self.files > 1)
        return (
            f"repair can mend {' and '.join(told)}. It asks for any fact or place that a file lacks{folder}:"
        )
