import logging
import re
import signal
import sys
from logging.handlers import BufferingHandler
from types import SimpleNamespace

import httpx
import pytest

from tests.support.blocking import account_of
from tests.support.keys import jwt_settings
from vonage_verify_client import v1, v2
from vonage_verify_mock import _cli

ACCOUNT = ("mock-key", "mock-secret")
PYTEST_FLAGS = """
-p vonage_verify_mock._pytest_plugin -p no:cacheprovider -p no:faulthandler
-p no:unraisableexception --assert=plain --capture=sys --tb=short -W error
""".split()


@pytest.fixture(params=["json", "xml"])
def old(request, mock):
    with v1.Client(max_retries=0, format=request.param, **account_of(mock)) as client:
        yield client


@pytest.fixture(scope="session")
def _jwt_client(_frozen_mock):
    with v2.Client(base_url=_frozen_mock.url, max_retries=0, **jwt_settings()) as client:
        yield client


@pytest.fixture
def new(mock, _jwt_client):
    return _jwt_client


@pytest.fixture
def command(monkeypatch, capfd):
    """Runs the command in this process. It is stopped when `during` returns."""
    monkeypatch.delenv("CI", raising=False)

    def command(*flags, during=lambda http, greeting: None):
        run = SimpleNamespace(greeting="")

        def serve():
            run.greeting = capfd.readouterr().out
            run.url = re.search(r"https?://\S+", run.greeting)[0]
            with httpx.Client(base_url=run.url, auth=ACCOUNT, verify=False) as http:
                during(http, run.greeting)
            signal.raise_signal(signal.SIGTERM)

        monkeypatch.setattr(_cli, "_wait_to_be_stopped", serve)
        run.status = _cli.main(["--port", "0", *map(str, flags)])
        run.log, run.errors = capfd.readouterr()
        return run

    return command


@pytest.fixture
def remarks(monkeypatch):
    """What `assert_contract` logs, kept out of this run's own summary."""
    handler = BufferingHandler(100)
    monkeypatch.setattr(logging.getLogger("vonage_verify_mock._mock"), "handlers", [handler])
    return lambda: [record.getMessage() for record in handler.buffer]


@pytest.fixture
def run_pytest(tmp_path, monkeypatch, capsys, remarks):
    """Writes a project's files, and runs its tests in this process, with our plugin alone."""
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.chdir(tmp_path)

    def run_pytest(files, *flags):
        for name, text in files.items():
            (tmp_path / name).write_text(text)
        try:
            pytest.main([*PYTEST_FLAGS, *map(str, flags)])
        finally:
            for name in files:
                sys.modules.pop(name.removesuffix(".py"), None)
        return "".join(capsys.readouterr())

    return run_pytest
