"""The `verify_mock` fixture and `verify_mock_env`. Nothing heavy is imported until one is used."""

from __future__ import annotations

import os
from collections.abc import Iterator

import pytest

import vonage_verify_mock

_OPTION = "verify_mock_env"
# The mock that the option started.
_MOCK = pytest.StashKey["vonage_verify_mock.VerifyMock"]()


def pytest_addoption(parser: pytest.Parser) -> None:
    help = "point the VONAGE_* variables at the verify_mock fixture, from the start of the run"
    parser.addini(_OPTION, help, type="bool", default=False)


# A wrapper runs before every plain hook, such as the one in which pytest-django loads settings.
@pytest.hookimpl(hookwrapper=True)
def pytest_load_initial_conftests(early_config: pytest.Config) -> Iterator[None]:
    try:
        if early_config.getini(_OPTION):
            _apply_env(early_config)
    except (ImportError, OSError, ValueError) as error:
        raise pytest.UsageError(f"{_OPTION}: {error}") from None
    yield


def _apply_env(config: pytest.Config) -> None:
    mock = config.stash[_MOCK] = _start(config)
    config.add_cleanup(mock.close)
    patch = pytest.MonkeyPatch()
    config.add_cleanup(patch.undo)
    for name, value in mock.env.items():
        patch.setenv(name, value)


def _start(config: pytest.Config) -> vonage_verify_mock.VerifyMock:
    from vonage_verify_contract.documents.application import find_client

    return vonage_verify_mock.VerifyMock(documents=find_client(config.rootpath))


def pytest_collection_finish(session: pytest.Session) -> None:
    """Run no test if importing the application has replaced the mock's variables."""
    mock = session.config.stash.get(_MOCK, None)
    applied = mock.env if mock else {}
    changed = [n for n in applied if n.startswith("VONAGE_") and os.environ.get(n) != applied[n]]
    if changed:
        raise pytest.UsageError(
            f"{_OPTION} set {', '.join(changed)}, which something then changed, so the tests "
            "could use a real account. Look for load_dotenv(override=True), pytest-env or a "
            "conftest, and let it keep a variable that is already set."
        )


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol(item: pytest.Item) -> Iterator[None]:
    """Reset the option's mock after each test, as one can reach it without the fixture."""
    yield
    if mock := item.config.stash.get(_MOCK, None):
        mock.reset()


@pytest.fixture(scope="session")
def _verify_mock_server(pytestconfig: pytest.Config) -> Iterator[vonage_verify_mock.VerifyMock]:
    if _MOCK in pytestconfig.stash:
        yield pytestconfig.stash[_MOCK]
    else:
        with _start(pytestconfig) as mock:
            yield mock


@pytest.fixture
def verify_mock(
    _verify_mock_server: vonage_verify_mock.VerifyMock,
) -> Iterator[vonage_verify_mock.VerifyMock]:
    """A mock of Vonage Verify on a loopback port, with nothing left from earlier tests."""
    _verify_mock_server.reset()
    yield _verify_mock_server
    # Its timers would otherwise go on sending webhooks to a receiver that has gone.
    _verify_mock_server.reset()
