"""What a case's expectation lets off where there are no XSDs."""

from dataclasses import replace

from gmljp2_conformance import expectations
from gmljp2_corpus.manifest import load_cases


def test_a_case_that_breaks_an_xsd_is_still_held_to_its_other_failures(monkeypatch):
    monkeypatch.setattr(expectations, "has_mirror", lambda: False)
    case = next(case for case in load_cases() if case.id == "inspire-oi-dataset/names/unknown-property")
    result = expectations.judge_case(case)
    assert expectations.mismatches(case, result) == {}
    expecting_more = replace(case, fails=case.fails | {"INSPIRE-OI-A.2.5", "INSPIRE-OI-TG3"})
    assert list(expectations.mismatches(expecting_more, result)) == ["INSPIRE-OI-A.2.5"]
