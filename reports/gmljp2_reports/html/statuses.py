"""How each status, verdict and outcome looks. A tone has a colour and a sign, so that it survives a grey print."""

from collections.abc import Iterable

_TONES = {
    "bad": ("error", "adapter-error", "crashed", "timed-out", "fail", "wrong", "refused"),
    "warn": ("warn", "known-deviation", "waived", "samples-only", "no-unit"),
    "open": ("incomplete", "not-checked", "manual", "unsupported"),
    "good": ("pass", "correct", "right"),
    "none": ("not-claimed", "not-exercised", "not-applicable"),
}
_TONE_OF = {status: name for name, statuses in _TONES.items() for status in statuses}
_RANK = {status: rank for rank, status in enumerate(_TONE_OF)}


def tone(status: str) -> str:
    return _TONE_OF.get(status.replace(" ", "-"), "open")


def status_name(status: str) -> str:
    return status.replace("-", " ")


def rank(status: str) -> int:
    """Lowest for the worst. A word that is not known counts as undecided."""
    return _RANK.get(status.replace(" ", "-"), _RANK["incomplete"])


def worst(statuses: Iterable[str]) -> str:
    return min(statuses, key=rank)
