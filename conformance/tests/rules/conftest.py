"""One rule on one edited scene."""

from dataclasses import replace

import pytest

from gmljp2_reference import Status
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.runner import outcome
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.profiles import rules_of


@pytest.fixture(scope="session")
def result_of():
    """The rule's result on a family's base scene, with these fields set and these edits made."""

    def result(rule, family, *edits, deep=False, **fields):
        draft = family.render(replace(family.base, **{**family.given, **fields}))
        for edit in edits:
            edit(draft)
        files = draft.files()
        source = BytesSource(files.data, files.name, dict(files.beside))
        with Delivery(source, family.profile, Options(deep=deep)) as delivery:
            return outcome(next(one for one in rules_of(family.profile) if one.id == rule), delivery)

    return result


@pytest.fixture(scope="session")
def said_by(result_of):
    """The same in words, such as "fail tag-missing, warn tiled", or the status alone where there is no finding."""

    def said(*arguments, **fields):
        result = result_of(*arguments, **fields)
        if result.status == Status.NOT_APPLICABLE or not result.findings:
            return str(result.status)
        words = (f"{found.status} {found.code}".removesuffix(" input-unusable") for found in result.findings)
        return ", ".join(words)

    return said
