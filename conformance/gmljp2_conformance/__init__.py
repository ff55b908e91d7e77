"""The command line, the conformance suites and the certification of other tools."""

from gmljp2_reference.moved import MovedModules

MovedModules(
    __name__,
    {
        "certification.baseline": "certification.results.baseline",
        "certification.command_line": "commands.tool_options",
        "certification.comparing": "certification.results.comparing",
        "certification.documents": "certification.protocol.documents",
        "certification.driving": "certification.tools",
        "certification.driving.warden": "certification.tools.supervisor",
        "certification.grading.aspects": "certification.tasks.aspects",
        "certification.grading.evidence": "certification.grading.figures",
        "certification.grading.expected": "certification.tasks.expected",
        "certification.journal": "certification.results.journal",
        "certification.kit": "certification.tools.kit",
        "certification.outcomes": "certification.protocol.outcomes",
        "certification.rasters": "certification.protocol.rasters",
        "certification.reading": "certification.protocol.reading",
        "certification.reasons": "certification.results.reasons",
        "certification.saving": "certification.results.saving",
        "certification.scenes": "certification.tasks.scenes",
        "certification.table_b2": "certification.results.table_b2",
        "certification.templates": "certification.protocol.templates",
        "certification.verdicts": "certification.results.verdicts",
        "commands.failure": "failure",
    },
)
