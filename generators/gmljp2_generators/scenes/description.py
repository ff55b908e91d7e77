"""What a scene's metadata record says in words and dates, and who marks the scene."""

from dataclasses import dataclass
from datetime import date, timedelta

from gmljp2_generators.scenes.choosing import Chooser

# ISO 3166-1 alpha-3, and STANAG 1059's code for NATO.
COUNTRIES = (
    "SWE", "FRA", "NTT", "NZL", "USA", "GBR", "DEU", "CAN", "AUS", "NOR", "DNK", "FIN", "ITA", "ESP", "NLD",
    "POL", "CZE", "EST", "TUR", "GRC", "PRT", "BEL", "ZAF", "JPN",
)  # fmt: skip
_PRODUCTS = ("Mosaic", "Survey", "Relevé aérien", "Übersicht", "Χάρτης", "Roads & rivers", "Sheet <draft>")
_PLACES = ("North Ridge", "Łąki", "Île d'Été", "Väster Ö", "the Lower Delta", "東の島", 'the "Old" Harbour')
_BODIES = ("Mapping Agency", "Institut géographique", "Survey & Charts", "Lantmäteri", "Hydrographic Office")
_METHODS = ("Rectified from frames", "Resampled from a scan", "Merged from strips", "Matched in stereo")
_FIRST_DAY = date(1995, 1, 1)


@dataclass(frozen=True)
class Description:
    """`created` is the date of the data, and `stamped` that of the record."""

    title: str = "Synthetic test scene"
    abstract: str = "Generated test data. It shows no real place, and any security marking is fictitious."
    organisation: str = "gmljp2-conformance"
    created: str = "2024-05-17"
    stamped: str = "2024-05-17"
    lineage: str = "Painted by a generator."


def draw_description(choose: Chooser) -> Description:
    if not choose.integer(0, 7):
        return Description()
    place, created = choose.pick(_PLACES), _FIRST_DAY + timedelta(choose.integer(0, 10_000))
    return Description(
        title=f"{choose.pick(_PRODUCTS)} {choose.integer(1, 9999)}, {place}",
        abstract=f"Test data, edition {choose.integer(1, 99)}. Both {place} and any marking are fictitious.",
        organisation=f"Example {choose.pick(_BODIES)}",
        created=created.isoformat(),
        stamped=(created + timedelta(choose.integer(0, 400))).isoformat(),
        lineage=f"{choose.pick(_METHODS)}, in run {choose.integer(1, 999)}.",
    )


def draw_releasability(choose: Chooser) -> tuple[str, ...]:
    return tuple(dict.fromkeys(choose.pick(COUNTRIES) for _ in range(choose.pick((0, 0, 1, 3, 8)))))


def draw_copyright(choose: Chooser) -> str | None:
    if choose.integer(0, 2) < 2:
        return None
    return f"© {choose.integer(1995, 2024)} Example {choose.pick(_BODIES)}. Not for resale."
