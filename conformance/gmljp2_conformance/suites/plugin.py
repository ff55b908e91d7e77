"""The suites' options and fixtures, and what the processes of a run have in common."""

import os
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import allure_commons
import pytest

from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_conformance.suites.labels import TitlePaths
from gmljp2_conformance.suites.reporter import Reporter
from gmljp2_conformance.suites.sharing import SharedWork
from gmljp2_conformance.suites.subjects import Subject, find_subjects
from gmljp2_conformance.suites.trials import Trials
from gmljp2_corpus.manifest import SHIPPED, Case, load_cases

_SUBJECTS = "subjects"
_SHARED_FOLDER = "gmljp2_shared"
# A built-in tool reads a case in well under a second, and the corpus has files on which some never end.
_BUILT_IN_SECONDS = 10.0


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("gmljp2 conformance")
    group.addoption("--seed", default="0", help="seed of the fresh examples (default: 0)")
    group.addoption(
        "--examples", type=int, default=4, help="fresh examples for each requirement (default: 4)"
    )
    group.addoption(
        "--report-dir",
        default="reports/out",
        help="folder of conformance.html and .json (default: reports/out)",
    )
    group.addoption(
        "--tool", action="append", default=[], help="a built-in tool or a TOML file; may be repeated"
    )
    group.addoption(
        "--baseline", action="append", default=[], help="a tool's known deviations; may be repeated"
    )
    group.addoption(
        "--tool-timeout",
        type=float,
        help=f"seconds for each case (default: {Limits.seconds:g}, and {_BUILT_IN_SECONDS:g} without --tool)",
    )


class Run:
    """One process's hold on a run: its corpus, its tools, and the work that it shares with the others."""

    def __init__(self, config: pytest.Config, stack: ExitStack) -> None:
        self._config, self._stack = config, stack
        given = getattr(config, "workerinput", {}).get(_SHARED_FOLDER)
        self.shared = SharedWork(Path(given or stack.enter_context(TemporaryDirectory(prefix="gmljp2-"))))
        self.corpus = Path(os.environ.get("GMLJP2_CORPUS") or SHIPPED)
        self.report_folder = config.invocation_params.dir / str(config.getoption("--report-dir"))

    @cached_property
    def _found(self) -> tuple[list[Subject], list[str]]:
        given = self._config.getoption("--tool"), list(map(Path, self._config.getoption("--baseline")))
        return self.shared.once(_SUBJECTS, {"": given}, lambda given: find_subjects(*given))[0]

    @cached_property
    def trials(self) -> list[Trials]:
        usual = Limits.seconds if self._config.getoption("--tool") else _BUILT_IN_SECONDS
        limits, out = (
            Limits(self._config.getoption("--tool-timeout") or usual),
            self.report_folder / "certification",
        )
        return [
            Trials(subject, self.corpus, out, limits, self.shared, self._stack) for subject in self._found[0]
        ]

    def tools(self) -> tuple[list[Trials], list[str]]:
        """With why any is left out. There are none if no process has asked for them."""
        return (self.trials, self._found[1]) if any(self.shared.done(_SUBJECTS)) else ([], [])


RUN = pytest.StashKey[Run]()


def pytest_configure(config: pytest.Config) -> None:
    stack = ExitStack()
    config.add_cleanup(stack.close)
    stack.callback(
        allure_commons.plugin_manager.unregister, name=allure_commons.plugin_manager.register(TitlePaths())
    )
    if hasattr(config, "workerinput"):  # one of xdist's processes, which fill the cores already
        os.environ.setdefault("GMLJP2_THREADS", "1")
    run = config.stash[RUN] = Run(config, stack)
    if not hasattr(config, "workerinput") and not config.getoption("collectonly"):
        config.pluginmanager.register(Reporter(config, run.report_folder, run.shared, run.tools))


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    node.workerinput[_SHARED_FOLDER] = str(node.config.stash[RUN].shared.folder)


def pytest_ignore_collect(collection_path: Path, config: pytest.Config) -> bool | None:
    """A run on the user's tools is about those alone."""
    return True if collection_path.name == "test_reference.py" and config.getoption("--tool") else None


@pytest.fixture(scope="session")
def corpus(pytestconfig: pytest.Config) -> list[Case]:
    """The shipped corpus, or the one in the folder that GMLJP2_CORPUS names."""
    return load_cases(pytestconfig.stash[RUN].corpus)


@pytest.fixture(scope="session")
def report_folder(pytestconfig: pytest.Config) -> Path:
    return pytestconfig.stash[RUN].report_folder
