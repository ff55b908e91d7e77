"""The checks of a certification that did not come out correct."""

from collections.abc import Iterator

from gmljp2_reports.writer import Json


def deviating_checks(certification: Json) -> Iterator[tuple[Json, Json]]:
    """Each with its case. What a tool declared that it cannot do is no deviation."""
    for case in certification["cases"]:
        for check in case["checks"]:
            if check["outcome"] != "correct" and check.get("claimed", True):
                yield case, check


def check_status(check: Json) -> str:
    return "waived" if "waiver" in check else str(check["outcome"])


def check_text(check: Json) -> str:
    values = ", ".join(
        f"{word} {check[key]}" for key, word in (("expected", "expected"), ("actual", "got")) if key in check
    )
    return f"{check['aspect']}: " + (
        "; ".join(filter(None, (check.get("message"), values))) or check["outcome"]
    )
