from itertools import islice
from types import SimpleNamespace

import pytest

from gmljp2_reference.engine.findings import fail, held, made_once
from gmljp2_reference.outcomes import NotChecked

FAULT = fail("fault", "a fault")


@made_once
def _check(subject):
    subject.runs += 1
    yield held()
    yield from subject.faults
    if subject.is_damaged:
        raise NotChecked("damaged")


def _subject(*faults, is_damaged=False):
    return SimpleNamespace(runs=0, faults=faults, is_damaged=is_damaged)


def test_each_subject_is_checked_once_and_keeps_its_own_findings():
    faulty, sound = _subject(FAULT), _subject()
    for _ in range(2):
        assert list(_check(faulty)) == [True, FAULT]
        assert list(_check(sound)) == [True]
    assert (faulty.runs, sound.runs) == (1, 1)


def test_a_rule_that_stops_early_hides_nothing_from_the_next():
    subject = _subject(FAULT)
    assert list(islice(_check(subject), 1)) == [True]
    assert list(_check(subject)) == [True, FAULT]


def test_every_rule_gets_the_findings_before_a_refusal_and_the_refusal():
    subject = _subject(FAULT, is_damaged=True)
    for _ in range(2):
        checks = _check(subject)
        assert list(islice(checks, 2)) == [True, FAULT]
        with pytest.raises(NotChecked):
            next(checks)
