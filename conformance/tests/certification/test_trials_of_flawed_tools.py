"""The machinery of `python -m mutation.tools`, on the small corpus."""

from dataclasses import replace

import pytest

from gmljp2_conformance.certification.adapters import reference
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.protocol.reading import Reading
from mutation.tools.__main__ import DEFECTS
from mutation.tools.jobs import Defect, unflawed
from mutation.tools.shirking import SHIRKERS
from mutation.tools.trials import ControlFailed, try_defects

BY_NAME = {defect.name: defect for defect in DEFECTS}
FIRST_ONLY = BY_NAME["first-image-only"]


@pytest.fixture
def caught_by(small_corpus, whole):
    return lambda *defects: {trial.name: trial.caught_by for trial in try_defects(defects, small_corpus)}


def test_only_a_defect_that_shows_for_its_own_cause_is_refused(caught_by):
    harmless = Defect("harmless", Role.READER, "dgiwg", "samples", unflawed)
    misjudged = replace(FIRST_ONLY, name="misjudged", cause="crs")
    assert caught_by(FIRST_ONLY, harmless, misjudged) == {
        "first-image-only": "dgiwg/codestreams/two-images",
        "harmless": None,
        "misjudged": None,
    }


def test_a_title_in_other_letters_and_a_crs_from_nowhere_are_refused(caught_by):
    found = caught_by(BY_NAME["title-in-capitals"], BY_NAME["keeps-the-last-files-place"])
    assert found["title-in-capitals"]
    assert found["keeps-the-last-files-place"] == "jp2/colour/rgb"


def test_a_case_that_the_reference_fails_proves_nothing(caught_by, monkeypatch):
    monkeypatch.setattr(reference, "reading_for", lambda _: Reading())
    with pytest.raises(ControlFailed):
        caught_by(Defect("reads-nothing", Role.READER, "dgiwg", "reading", lambda _: Reading()))


def test_a_tool_that_does_the_whole_is_no_shirker(whole, small_corpus, monkeypatch):
    monkeypatch.setattr("mutation.tools.shirking.SHIPPED", small_corpus)
    shirker = next(shirker for shirker in SHIRKERS if shirker.has_one_case)
    shirker = replace(shirker, profile="gmljp2")
    assert shirker.trial().caught_by
    assert replace(shirker, has_one_case=False).trial().caught_by is None


def test_no_two_flawed_tools_share_a_name():
    assert len({*BY_NAME, *(shirker.name for shirker in SHIRKERS)}) == len(DEFECTS) + len(SHIRKERS)
