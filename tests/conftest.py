import gc
import os
import sys
from collections import Counter
from pathlib import Path

import httpx
import pytest
from hypothesis import HealthCheck, Phase, settings

from tests.support.blocking import Clients, account_of
from tests.support.guard import sitecustomize
from tests.support.mocks import frozen_mock
from tests.support.sockets import ScriptedServer

_SHARED = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("seeded", max_examples=25, derandomize=True, **_SHARED)
settings.register_profile("deep", max_examples=300, derandomize=False, **_SHARED)
# Enough examples to find a planted fault, with no time spent on shrinking it.
_FINDING = [Phase.explicit, Phase.generate]
settings.register_profile("planted", max_examples=100, derandomize=True, phases=_FINDING, **_SHARED)
settings.load_profile("seeded")


_SEARCHES = {
    "test_people",
    "test_replies",
    "test_requests",
    "test_schemathesis",
    "test_state_machine",
}


def pytest_collection_modifyitems(config, items):
    """Coverage must come from chosen examples. Tracing a search for more would double its time."""
    if config.getoption("cov_source", None):
        for item in items:
            if item.path.stem in _SEARCHES:
                item.add_marker("no_cover")


def pytest_collection_finish():
    """A build makes many small objects, for which the collector would rescan every import."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def _isolated_environment():
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith("VONAGE_") or name.lower().endswith("_proxy"):
                patch.delenv(name)
        patch.setenv("PYTHONPATH", str(Path(sitecustomize.__file__).parent), prepend=os.pathsep)
        yield


@pytest.fixture
def server():
    with ScriptedServer() as server:
        yield server


@pytest.fixture(scope="session")
def _frozen_mock():
    with frozen_mock() as mock:
        yield mock


@pytest.fixture
def mock(_frozen_mock):
    """A mock whose clock stands still, so that tests can stop just short of a deadline."""
    _frozen_mock.reset()
    return _frozen_mock


@pytest.fixture
def http(mock):
    with httpx.Client(
        base_url=mock.url, auth=(mock.api_key, mock.api_secret), verify=False
    ) as http:
        yield http


@pytest.fixture(params=["sync", "async"])
def clients(request):
    """Makes blocking or async clients, which a test calls in the same way."""
    with Clients(is_async=request.param == "async") as clients:
        yield clients


@pytest.fixture
def mock_in_environment(verify_mock, monkeypatch):
    for name, value in account_of(verify_mock).items():
        monkeypatch.setenv(f"VONAGE_{name.upper()}", value)


@pytest.fixture
def importable(tmp_path, monkeypatch):
    """A folder on the import path. Its packages are forgotten after the test."""
    folder = tmp_path / "importable"
    folder.mkdir()
    monkeypatch.syspath_prepend(folder)
    yield folder
    packages = {package.name for package in folder.iterdir()}
    for module in [name for name in sys.modules if name.partition(".")[0] in packages]:
        del sys.modules[module]


def pytest_terminal_summary(terminalreporter, config):
    if config.getoption("hypothesis_profile") == "deep":
        reports = terminalreporter.getreports("passed")
        outcomes = Counter(v for r in reports for key, v in r.user_properties if key == "sweep")
        for outcome, count in sorted(outcomes.items()):
            terminalreporter.write_line(f"{count:4} spec edits, {outcome}")
