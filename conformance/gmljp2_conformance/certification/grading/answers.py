"""Grades one reply, in any role and from any way in."""

from dataclasses import replace
from pathlib import Path

from gmljp2_conformance.certification.grading import parts, reader, validator, writer
from gmljp2_conformance.certification.grading.figures import pictures
from gmljp2_conformance.certification.protocol.documents import DocumentError
from gmljp2_conformance.certification.protocol.messages import Claims, Reply, matching
from gmljp2_conformance.certification.protocol.outcomes import Check, Graded, Outcome, Role
from gmljp2_conformance.certification.protocol.reading import read_answer
from gmljp2_conformance.certification.tasks.aspects import ROBUSTNESS, claimed_rules
from gmljp2_conformance.certification.tasks.parts import Part
from gmljp2_conformance.certification.tasks.selection import Task, has_truth, is_doubtful
from gmljp2_corpus.manifest import Case

_DECLINED = (Outcome.REFUSED, Outcome.UNSUPPORTED)


def declined(task: Task, claims: Claims) -> Graded | None:
    """The result of a task that the tool has declared to be beyond it, and is not sent."""
    lacking = matching(task.features, claims.unsupported)
    if not lacking or (task.role == Role.READER and not has_truth(task.case)):
        return None
    reply = Reply(Outcome.UNSUPPORTED, f"the tool declares that it lacks {', '.join(lacking)}")
    graded = grade(task, claims, reply, Path(), 0)
    checks = (c if c.outcome == Outcome.CORRECT else replace(c, claimed=False) for c in graded.checks)
    return replace(graded, checks=tuple(checks))


def grade(task: Task, claims: Claims, reply: Reply, answer: Path, seconds: float) -> Graded:
    """`answer` is the folder of the tool's files."""
    case = task.case
    blank = Graded(
        case.id,
        task.role,
        case.profile,
        case.description,
        case.valid,
        tuple(sorted(task.features)),
        seconds,
        (),
    )
    try:
        if isinstance(case, Part):
            return _part(blank, case, claims, reply, answer)
        if task.role == Role.READER:
            return _reader(blank, case, claims, reply, answer)
        if task.role == Role.VALIDATOR:
            return _validator(blank, case, claims, reply)
    except (ValueError, LookupError, TypeError, OverflowError) as error:  # DocumentError among them
        message = (
            str(error) if isinstance(error, DocumentError) else f"the answer cannot be graded: {error!r}"
        )
        return grade(task, claims, Reply(Outcome.ADAPTER_ERROR, message), answer, seconds)
    if reply.failure:
        return replace(blank, checks=tuple(writer.declined(case, reply.failure, reply.message).checks))
    checks, passed, unchecked, reading = writer.grade_file(case, answer / task.output_name)
    evidence = pictures(case, reading, checks) if reading else {}
    return replace(blank, checks=tuple(checks), passed=passed, unchecked=unchecked, evidence=evidence)


def _part(blank: Graded, part: Part, claims: Claims, reply: Reply, answer: Path) -> Graded:
    if reply.failure:
        return replace(blank, checks=(parts.without_part(part, reply.failure, reply.message),))
    checks = parts.grade_part(part, read_answer(reply.answer, answer), claims.abilities)
    return replace(blank, checks=tuple(checks))


def _reader(blank: Graded, case: Case, claims: Claims, reply: Reply, answer: Path) -> Graded:
    if not has_truth(case) or (reply.failure in _DECLINED and is_doubtful(case)):
        check = Check("robustness", requirements=(ROBUSTNESS,))
        if reply.failure and reply.failure not in _DECLINED:
            check = Check(
                "robustness",
                reply.failure,
                reply.message,
                "a reading or a refusal",
                reply.failure,
                (ROBUSTNESS,),
            )
        return replace(blank, checks=(check,))
    if reply.failure:
        return replace(
            blank, checks=tuple(reader.without_reading(case, claims.abilities, reply.failure, reply.message))
        )
    reading = read_answer(reply.answer, answer)
    checks = reader.grade_reading(case, reading, claims.abilities)
    return replace(blank, checks=tuple(checks), evidence=pictures(case, reading, checks))


def _validator(blank: Graded, case: Case, claims: Claims, reply: Reply) -> Graded:
    claimed = claimed_rules(case.profile, claims.requirements)
    if reply.failure:
        rules = tuple(sorted(case.fails & claimed)) or (validator.FALSE_ALARM,)
        expected = "pass" if case.valid else "fail"
        return replace(
            blank, checks=(Check("verdict", reply.failure, reply.message, expected, reply.failure, rules),)
        )
    return replace(blank, checks=tuple(validator.grade_verdict(case, reply.answer, claimed)))
