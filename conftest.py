"""Fixtures for the tests that need material which the project does not ship."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile("project", deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
settings.load_profile("project")

if "PYTEST_XDIST_WORKER" in os.environ:  # the workers fill the cores already
    os.environ.setdefault("GMLJP2_THREADS", "1")


def _folder(variable, what):
    if not os.environ.get(variable):
        pytest.skip(f"set {variable} to {what}")
    return Path(os.environ[variable]).resolve()


@pytest.fixture(scope="session")
def schemas():
    return _folder("GMLJP2_SCHEMAS", "a mirror of the official XSDs")


@pytest.fixture(scope="session")
def samples():
    return _folder("GMLJP2_SAMPLES", "the folder that holds wild/ and iso-15444-4/")
