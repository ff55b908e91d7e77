"""The requirements on which a task can bear, known before any tool is asked."""

from gmljp2_conformance.certification.grading.keeping import aspects_kept
from gmljp2_conformance.certification.grading.parts import part_bearing
from gmljp2_conformance.certification.grading.reader import aspects_asked, requirements_of_a_refusal
from gmljp2_conformance.certification.protocol.messages import Claims
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import (
    FALSE_ALARM,
    NAMING,
    ROBUSTNESS,
    WRITING,
    claimed_rules,
    requirements_of,
)
from gmljp2_conformance.certification.tasks.parts import Part
from gmljp2_conformance.certification.tasks.selection import Task, has_truth, is_doubtful
from gmljp2_reference.profiles import all_rules


def bearing(task: Task, claims: Claims) -> dict[str, tuple[str, ...]]:
    """By the aspect of each check that grading the task can give."""
    case = task.case
    if task.role == Role.VALIDATOR:
        claimed = claimed_rules(case.profile, claims.requirements)
        if case.valid:  # a false alarm may name any rule
            return {"verdict": (FALSE_ALARM, *claimed)}
        broken = tuple(case.fails & claimed)
        return {"verdict": broken, "naming": (NAMING,)} | {rule: (rule,) for rule in broken}
    if isinstance(case, Part):
        return part_bearing(case)
    if not has_truth(case):
        return {"robustness": (ROBUSTNESS,)}
    content = {aspect: requirements_of(aspect, case) for aspect in aspects_asked(case)}
    if task.role == Role.READER:
        refusal = {"reading": requirements_of_a_refusal(case, claims.abilities)}
        return content | refusal | ({"robustness": (ROBUSTNESS,)} if is_doubtful(case) else {})
    content |= {aspect: requirements_of(aspect, case) for aspect in aspects_kept(case)}
    binding = (rule for rule in claimed_rules(case.profile, ("*",)) if all_rules()[rule].level == "shall")
    return content | {rule: (rule,) for rule in binding} | {"writing": (WRITING,)}
