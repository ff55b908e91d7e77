"""Runs another project's test once for each chosen case.

pytest imports this module at every start, so it imports nothing of its own until a test asks for cases.
"""

import pytest

_ARGUMENT = "gmljp2_case"
_MARK = "gmljp2_cases"


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers",
        f"{_MARK}(profile, requirement, feature, case, valid, corpus): choose the values of `{_ARGUMENT}`",
    )


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if _ARGUMENT not in metafunc.fixturenames:
        return
    from gmljp2_corpus.manifest import ManifestError
    from gmljp2_corpus.selection import NoSuchCases, select

    mark = metafunc.definition.get_closest_marker(_MARK)
    try:
        cases = select() if mark is None else select(*mark.args, **mark.kwargs)
    except (NoSuchCases, ManifestError, TypeError) as error:
        raise pytest.Collector.CollectError(f"{metafunc.definition.nodeid}: {_MARK}: {error}") from None
    metafunc.parametrize(_ARGUMENT, cases, ids=[case.id for case in cases])
