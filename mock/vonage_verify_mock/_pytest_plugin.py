"""The `verify_mock` fixture and `verify_mock_env`.

Every run of pytest loads this, so it needs nothing newer than pytest 6.2, and imports nothing
heavy until the mock is used.
"""

from __future__ import annotations

import logging
import os
import sys
import warnings
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import urlsplit
from weakref import WeakKeyDictionary

import pytest

import vonage_verify_mock

_OPTION = "verify_mock_env"
_BASE_URL = "VONAGE_BASE_URL"
_ADVICE = (
    "so the tests could use a real account. Look for load_dotenv(override=True), pytest-env or a "
    "conftest, and let it keep a variable that is already set."
)


class _Guard:
    """Keeps every client, ours or not, from following VONAGE_BASE_URL away from loopback.

    Python's audit events announce a change to a variable before it is made, so it can be refused.
    A removal cannot be, as `patch.dict` removes every variable each time that it restores them.
    A client would then fall back on Vonage's host, so the lookup of that host is refused.
    """

    def __init__(self, env: dict[str, str]) -> None:
        from vonage_verify_contract.checking.drifts import is_vonage
        from vonage_verify_contract.checking.exchanges import is_loopback

        self._is_vonage, self._is_loopback = is_vonage, is_loopback
        self._env = {name: value for name, value in env.items() if name.startswith("VONAGE_")}
        self._refusal: str | None = None

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "os.putenv" and os.fsdecode(arguments[0]) == _BASE_URL:
            if not self._is_loopback(host := _host_of(os.fsdecode(arguments[1]))):
                self._refuse(f"something tried to change to {host or 'a value with no host'}")
        elif event == "socket.getaddrinfo" and arguments[0]:
            host, named = os.fsdecode(arguments[0]), _host_of(os.environ.get(_BASE_URL, ""))
            if not self._is_loopback(named) and (host == named or self._is_vonage(host)):
                self._refuse(f"something removed before a call to {host}")

    def _refuse(self, what_happened: str) -> None:
        # Remembered, as the application may catch the error.
        self._refusal = f"{_OPTION} set {_BASE_URL}, which {what_happened}, {_ADVICE}"
        raise pytest.UsageError(self._refusal)

    def take_refusal(self) -> str | None:
        """Return what was refused since the last time, and undo the changes that came with it."""
        refusal, self._refusal = self._refusal, None
        if refusal:
            os.environ.update(self._env)
        return refusal

    def changes(self) -> str | None:
        """Say which variables differ. One that is unset, as to test without a JWT, is harmless."""
        now = {name: os.environ.get(name) for name in self._env}
        changed = [n for n in now if now[n] != self._env[n] and (now[n] or n == _BASE_URL)]
        if not changed:
            return None
        return f"{_OPTION} set {', '.join(changed)}, which something then changed, {_ADVICE}"


def _host_of(url: str) -> str:
    try:
        return urlsplit(url.strip() if "//" in url else f"//{url.strip()}").hostname or ""
    except ValueError:
        return ""


@cache
def _armed_guards() -> list[_Guard]:
    """An audit hook cannot be removed, so one serves every run of pytest in this process."""
    guards: list[_Guard] = []

    def audit(event: str, arguments: tuple[Any, ...]) -> None:
        if guards:
            guards[-1].audit(event, arguments)

    sys.addaudithook(audit)
    return guards


@dataclass
class _Run:
    """What one run of pytest has. `config.stash` would hold it, but came only with pytest 7."""

    mock: vonage_verify_mock.VerifyMock | None = None
    guard: _Guard | None = None
    is_reset_due: bool = False


_runs: WeakKeyDictionary[pytest.Config, _Run] = WeakKeyDictionary()


def _run_of(config: pytest.Config) -> _Run:
    return _runs.setdefault(config, _Run())


def _mock_of(config: pytest.Config) -> vonage_verify_mock.VerifyMock:
    run = _run_of(config)
    if run.mock is None:
        from vonage_verify_contract.documents.application import find_client

        run.mock = vonage_verify_mock.VerifyMock(documents=find_client(config.rootpath))
        config.add_cleanup(run.mock.close)
    return run.mock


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
    env = _mock_of(config).env
    patch = pytest.MonkeyPatch()
    config.add_cleanup(patch.undo)
    for name, value in env.items():
        patch.setenv(name, value)
    guard = _run_of(config).guard = _Guard(env)
    _armed_guards().append(guard)
    config.add_cleanup(lambda: _armed_guards().remove(guard))


def pytest_collection_finish(session: pytest.Session) -> None:
    """Run no test if importing the application has replaced the mock's variables."""
    guard = _run_of(session.config).guard
    if guard and (problem := guard.take_refusal() or guard.changes()):
        raise pytest.UsageError(problem)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    """Fail a test in which the guard refused something, even if the error was caught."""
    report: pytest.TestReport = (yield).get_result()
    guard = _run_of(item.config).guard
    if guard and (refusal := guard.take_refusal()):
        if report.failed:
            report.sections.append((_OPTION, refusal))
        else:
            report.outcome, report.longrepr = "failed", refusal
            vars(report).pop("wasxfail", None)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item: pytest.Item) -> None:
    _run_of(item.config).is_reset_due = "verify_mock" in getattr(item, "fixturenames", ())


@pytest.hookimpl(tryfirst=True)
def pytest_fixture_setup(
    fixturedef: pytest.FixtureDef[Any], request: pytest.FixtureRequest
) -> None:
    """Reset after the fixtures that tests share, and before the first of the test's own."""
    run = _run_of(request.config)
    if run.is_reset_due and fixturedef.scope == "function":
        run.is_reset_due = False
        if run.mock:
            run.mock.reset()


class _Remarks(logging.Handler):
    """Lists what `assert_contract` logs under pytest's warnings, where no filter can fail it."""

    def __init__(self, item: pytest.Item) -> None:
        super().__init__(logging.WARNING)
        self._item = item

    def emit(self, record: logging.LogRecord) -> None:
        file, line, _ = self._item.location
        message = UserWarning(record.getMessage())
        warning = warnings.WarningMessage(message, UserWarning, file, (line or 0) + 1)
        where = {"when": "runtest", "nodeid": self._item.nodeid, "location": None}
        self._item.ihook.pytest_warning_recorded.call_historic(
            kwargs={"warning_message": warning, **where}
        )


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol(item: pytest.Item) -> Iterator[None]:
    logger, remarks = logging.getLogger(f"{__package__}._mock"), _Remarks(item)
    logger.addHandler(remarks)
    yield
    logger.removeHandler(remarks)
    # After every test, as one can reach the mock without the fixture. Its timers would also go on
    # sending webhooks to a receiver that has gone.
    if mock := _run_of(item.config).mock:
        mock.reset()


@pytest.fixture(scope="session")
def _verify_mock_server(pytestconfig: pytest.Config) -> vonage_verify_mock.VerifyMock:
    return _mock_of(pytestconfig)


@pytest.fixture
def verify_mock(
    _verify_mock_server: vonage_verify_mock.VerifyMock,
) -> vonage_verify_mock.VerifyMock:
    """A mock of Vonage Verify on a loopback port, with nothing left from earlier tests."""
    return _verify_mock_server
