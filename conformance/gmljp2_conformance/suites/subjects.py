"""The tools under test, each with the baseline that it is held to."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from gmljp2_conformance.certification.protocol.messages import Declaration, ToolAbsent, ToolError
from gmljp2_conformance.certification.results.baseline import Baseline
from gmljp2_conformance.certification.tools.finding import BUILT_IN, Tool, find_tool
from gmljp2_conformance.certification.tools.process import Limits

DEFAULT_TOOLS = ("gdal", "openjpeg", "jpylyzer")
REFERENCE = "reference"


@dataclass(frozen=True)
class Subject:
    """A tool under test. `name` stands in the IDs of its tests.

    It is not `strict` if its baseline is that of another version, which the user did not choose.
    """

    name: str
    tool: Tool
    declared: Declaration
    baseline: Baseline
    strict: bool = True

    @property
    def caveat(self) -> str:
        if self.strict:
            other = f"{self.name} {self.declared.version} is held to the baseline of {self.baseline.version}."
            return "" if self.baseline.version == self.declared.version else other
        return (
            f"{self.name} {self.declared.version} has no baseline. It is compared with {self.baseline.version}, "
            "and no difference fails the run."
        )


def find_subjects(given: Sequence[str], baselines: Sequence[Path]) -> tuple[list[Subject], list[str]]:
    """With why each default tool that is not installed is left out. A tool that the user names must be there."""
    subjects: list[Subject] = []
    absent = []
    for word in dict.fromkeys(given or DEFAULT_TOOLS):
        try:
            subjects.append(_subject(find_tool(word), {subject.name for subject in subjects}))
        except ToolAbsent as reason:
            if given:
                raise ToolError(str(reason)) from reason
            absent.append(str(reason))
    for path in baselines:
        baseline = Baseline.load(path)
        named = [subject for subject in subjects if subject.declared.name == baseline.tool]
        if not named:
            tried = ", ".join(repr(subject.declared.name) for subject in subjects)
            raise ToolError(
                f"{path} is the baseline of {baseline.tool!r}, and the tools under test are {tried}"
            )
        held = [subject for subject in named if subject.declared.version == baseline.version] or named
        subjects = [replace(one, baseline=baseline, strict=True) if one in held else one for one in subjects]
    return subjects, absent


def _subject(tool: Tool, taken: set[str]) -> Subject:
    if tool.interface == "kit":
        raise ToolError(
            f"{tool.given} is a kit, which `gmljp2 certify` grades; the suites need a tool to run"
        )
    with tool.driver(Limits()) as driver:
        declared = driver.declaration()
    name = stem = re.sub(r"[^a-z0-9_]+", "-", declared.name.lower()).strip("-")[:40] or "tool"
    for number in range(2, len(taken) + 2):
        name = f"{stem}-{number}" if name in taken else name
    shipped = Baseline.nearest(declared.name, declared.version) if tool.given in BUILT_IN else None
    baseline = shipped or Baseline(declared.name, declared.version)
    return Subject(name, tool, declared, baseline, strict=baseline.version == declared.version)
