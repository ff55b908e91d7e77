"""The editions of the standards that have several, and the one under which a profile judges."""

from typing import NamedTuple

CURRENT = "current"


class UnknownEdition(ValueError):
    """The profile has no such edition."""


class Edition(NamedTuple):
    """One edition of a standard. The current one is the latest whose text is at hand."""

    standard: str
    number: str
    is_current: bool = False

    def __str__(self) -> str:
        return f"{self.standard} {self.number}"


ORTHOIMAGERY = (Edition("INSPIRE Orthoimagery", "3.0"), Edition("INSPIRE Orthoimagery", "3.1", True))
ELEVATION = (Edition("INSPIRE Elevation", "3.0"), Edition("INSPIRE Elevation", "3.3", True))

# Each profile's editions, and its default.
_OF_PROFILES = {
    "inspire-oi": (ORTHOIMAGERY, "3.0"),
    "inspire-oi-dataset": (ORTHOIMAGERY, "3.0"),
    "inspire-el": (ELEVATION, "3.0"),
    "inspire-el-dataset": (ELEVATION, "3.3"),
}


def editions_of(profile: str | None) -> tuple[Edition, ...]:
    return _OF_PROFILES[profile][0] if profile in _OF_PROFILES else ()


def edition_number(profile: str | None, asked: str | None) -> str | None:
    """That of the edition in force, if the profile has editions. Raises `UnknownEdition` if it lacks this one."""
    if profile not in _OF_PROFILES:
        if asked is None:
            return None
        why = "no profile is named" if profile is None else f"profile {profile} has no editions"
        raise UnknownEdition(
            f"edition {asked!r} is asked for, but {why}; name one of {', '.join(_OF_PROFILES)}"
        )
    editions, default = _OF_PROFILES[profile]
    for edition in editions:
        if edition.number == (default if asked is None else asked) or (
            asked == CURRENT and edition.is_current
        ):
            return edition.number
    choices = ", ".join(repr(edition.number) for edition in editions)
    raise UnknownEdition(f"profile {profile} has no edition {asked!r}; choose from {choices} or {CURRENT!r}")
