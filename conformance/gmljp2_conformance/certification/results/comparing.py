"""What changed between two certification results."""

from collections.abc import Mapping
from typing import Any

from gmljp2_conformance.certification.protocol.outcomes import Check, Graded, Outcome


def compare(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    """Check by check, over the cases that both have."""
    before, after = (
        {(c["role"], c["id"]): Graded.from_json(c) for c in side["cases"]} for side in (old, new)
    )
    changes: dict[str, list[dict[str, Any]]] = {"regressed": [], "mended": [], "changed": []}
    for role, name in sorted(before.keys() & after.keys()):
        was, now = ({check.aspect: check for check in side[role, name].checks} for side in (before, after))
        for aspect in dict.fromkeys((*was, *now)):
            first, second = was.get(aspect), now.get(aspect)
            if kind := _kind(first, second, before[role, name], after[role, name]):
                changes[kind].append(
                    {
                        "role": role,
                        "case": name,
                        "aspect": aspect,
                        "old": first and first.outcome.value,
                        "new": second and second.outcome.value,
                        "message": next(
                            (check.message for check in (second, first) if check and check.message), ""
                        ),
                    }
                )
    return {
        "format_version": 1,
        "kind": "diff",
        "old": _side(old),
        "new": _side(new),
        **changes,
        "added": [" ".join(key) for key in sorted(after.keys() - before.keys())],
        "removed": [" ".join(key) for key in sorted(before.keys() - after.keys())],
    }


def _kind(first: Check | None, second: Check | None, before: Graded, after: Graded) -> str | None:
    """A check is absent where it holds, and also where a refusal hid it; the latter is a change, and no more."""
    was, now = (Outcome.CORRECT if check is None else check.outcome for check in (first, second))
    if was == now:
        return None
    if was == Outcome.CORRECT:
        return "changed" if first is None and _gave_nothing(before) else "regressed"
    if now == Outcome.CORRECT:
        return "changed" if second is None and _gave_nothing(after) else "mended"
    return "changed"


def _gave_nothing(case: Graded) -> bool:
    return case.outcome not in (Outcome.CORRECT, Outcome.WRONG) and not any(
        check.outcome == Outcome.CORRECT for check in case.checks
    )


def _side(result: Mapping[str, Any]) -> dict[str, str]:
    return {
        "name": result["tool"]["name"],
        "version": result["tool"]["version"],
        "profile": result["profile"],
        "verdict": result["verdict"],
        "corpus": result["corpus"]["sha256"],
    }
