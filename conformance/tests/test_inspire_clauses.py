"""What the INSPIRE rules cite, against the texts of the current editions."""

import re
from collections import defaultdict

import pytest

from gmljp2_reference.profiles import all_rules
from gmljp2_reference.rules.inspire_crs.register import REGISTER

_HEADING = re.compile(r"(={2,6}) ")
_LABEL = re.compile(r"\W*(TG Requirement|Recom+endation|Table) (\d+)")


@pytest.fixture
def text_of(samples):
    def read(name):
        path = samples.parent / "specs" / name
        if not path.is_file():
            pytest.skip(f"no specs/{name} lies beside the samples")
        return path.read_text(encoding="utf-8")

    return read


def sections(text):
    """Each section's numbered statements, its subsections' included, by the number that AsciiDoc gives it."""
    found, number, before, annexes = defaultdict(set), [0], "", iter("ABCDEFGH")
    for line in filter(None, text[text.index("\n== Scope") :].splitlines()):
        if (heading := _HEADING.match(line)) and "[discrete" not in before:
            depth = len(heading[1]) - 1
            number = [*number, *[0] * depth][:depth]
            number[-1] = next(annexes) if "[appendix" in before else number[-1] + 1
        label = _LABEL.match(line)
        for depth in range(1, len(number) + 1):
            labels = found[".".join(map(str, number[:depth]))]
            labels |= {f"{label[1].replace('Recome', 'Recomme')} {label[2]}".lower()} if label else set()
        before = before + line if line.startswith("[") else ""
    return dict(found)


@pytest.mark.parametrize(
    ("edition", "name"),
    [
        ("INSPIRE Orthoimagery 3.1", "inspire-orthoimagery-3.1.0.adoc"),
        ("INSPIRE Elevation 3.3", "inspire-elevation-3.3.0.adoc"),
    ],
)
def test_each_cited_section_exists_and_holds_the_cited_statement(text_of, edition, name):
    text = sections(text_of(name))
    cited = {
        rule.id: clause
        for rule in all_rules().values()
        for one, clause in rule.clauses
        if str(one) == edition
    }
    wrong = {}
    for rule, clause in cited.items():
        parts = clause.split(", ")
        labels = {part.lower() for part in parts if " " in part}
        numbers = [part for part in parts if " " not in part]
        if not set(numbers) <= set(text) or not labels <= {one for number in numbers for one in text[number]}:
            wrong[rule] = clause
    assert cited
    assert wrong == {}


def test_the_register_has_the_codes_of_its_published_copy(text_of):
    listed = re.findall(
        r"^\| https?://www.opengis.net/def/crs/EPSG/0/(\d+)", text_of("inspire-approved-crs-2024-01.md"), re.M
    )
    assert set(map(int, listed)) == REGISTER
