"""`env`, `tls=True` and the `verify_mock_env` option point an application at the mock."""

import os
import ssl
import subprocess
import sys
import tempfile
from pathlib import Path

import freezegun
import httpx
import pytest

from tests.support.keys import public_pem
from tests.support.samples import start_v1, start_v2
from tests.support.sockets import reply
from vonage_verify_client import v1, v2
from vonage_verify_mock import VerifyMock

CONFTEST = """
import pytest
from vonage_verify_client import v2

client = v2.Client()

@pytest.fixture
def start():
    return lambda: client.start(brand="Acme", workflow=[v2.Sms(to="447700900123")])
"""
TESTS = """
import pytest

@pytest.mark.parametrize("time", range(2))
def test_without_the_fixture(start, time):
    start()

def test_with_the_fixture(start, verify_mock):
    start()
    verify_mock.assert_contract()
"""


@pytest.fixture
def apply(monkeypatch):
    def apply(variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)

    return apply


def test_env_sets_every_variable_that_the_client_reads(mock, monkeypatch):
    class Noting(dict):
        def get(self, name, default=None):
            read.add(name)
            return super().get(name, default)

    read, env = set(), mock.env
    with monkeypatch.context() as patch:
        patch.setattr(os, "environ", Noting(env))
        v1.Client().close()
        v2.Client().close()
    read = {name for name in read if name.startswith("VONAGE_")}
    assert read == {name for name in env if name.startswith("VONAGE_")} - {
        "VONAGE_SIGNATURE_SECRET"
    }
    assert Path(env["VONAGE_PRIVATE_KEY_PATH"]).read_text() == mock.private_key


def test_env_takes_basic_jwt_and_webhooks_past_a_proxy(mock, server, apply):
    apply({"http_proxy": server.url, "no_proxy": "a.example", "NO_PROXY": "b.example, a.example"})
    apply(mock.env)
    with v1.Client() as old, v2.Client() as new:
        start_v1(old)
        start_v2(new)
    mock.advance(180)
    [sent] = mock.webhooks
    v2.webhooks.parse(
        sent.body, sent.headers, signature_secret=os.environ["VONAGE_SIGNATURE_SECRET"]
    )
    assert server.requests == []
    assert mock.env["NO_PROXY"] == mock.env["no_proxy"] == "b.example,a.example,127.0.0.1"
    apply({"no_proxy": "*"})
    assert mock.env["no_proxy"] == "*"


def test_env_falls_back_to_basic_when_the_mock_would_refuse_its_own_key(apply):
    apply({"VONAGE_APPLICATION_ID": "real", "VONAGE_PRIVATE_KEY_PATH": "real.key"})
    with VerifyMock(public_key=public_pem()) as mock:
        apply(mock.env)
        with v2.Client() as client:
            assert start_v2(client).request_id == mock.inbox[0].request_id


def test_tls_serves_a_certificate_that_a_strict_client_accepts(apply):
    with freezegun.freeze_time("2001-02-03"):
        mock = VerifyMock(tls=True)
    with mock:
        context = ssl.create_default_context(cafile=mock.ca_file)
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        for url in (mock.url, mock.url.replace("127.0.0.1", "localhost")):
            assert httpx.get(f"{url}/_mock/health", verify=context).status_code == 200
        with pytest.raises(httpx.ConnectError, match="CERTIFICATE_VERIFY_FAILED"):
            httpx.get(mock.url)
        apply(mock.env)
        with v2.Client() as client:
            assert start_v2(client).request_id == mock.inbox[0].request_id


def test_no_key_is_left_on_disk(mock, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with VerifyMock(tls=True) as other:
        assert tmp_path in Path(other.env["VONAGE_PRIVATE_KEY_PATH"]).parents
    with pytest.raises(OSError, match="in use"):
        VerifyMock(tls=True, port=httpx.URL(mock.url).port)
    assert (list(tmp_path.iterdir()), mock.ca_file) == ([], None)


@pytest.fixture
def run_pytest(tmp_path, server):
    """Runs a project's tests in a shell whose account leads to `server`."""

    def run_pytest(*flags, conftest=CONFTEST, settings=""):
        (tmp_path / "pyproject.toml").write_text(f"[tool.pytest.ini_options]\n{settings}")
        (tmp_path / "conftest.py").write_text(conftest)
        (tmp_path / "test_start.py").write_text(TESTS)
        shell = {"VONAGE_BASE_URL": server.url, "VONAGE_API_KEY": "a", "VONAGE_API_SECRET": "b"}
        finished = subprocess.run(
            [sys.executable, "-m", "pytest", "-p", "vonage_verify_mock._pytest_plugin", *flags],
            cwd=tmp_path,
            env=os.environ | shell | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
            capture_output=True,
            text=True,
        )
        return finished.stdout + finished.stderr

    return run_pytest


def test_the_option_reaches_a_client_made_on_import_and_cleans_after_each_test(run_pytest, server):
    assert "3 passed" in run_pytest(settings="verify_mock_env = true")
    assert server.requests == []


def test_without_the_option_the_variables_are_left_alone(run_pytest, server):
    server.script(reply(202, {"request_id": "a"}))
    said = run_pytest()
    assert ("1 failed, 2 passed" in said, len(server.requests)) == (True, 3)
    assert "AssertionError: No call reached the mock." in said


def test_no_test_runs_if_the_application_undoes_the_option(run_pytest, server):
    undoing = f"import os; os.environ['VONAGE_BASE_URL'] = '{server.url}'\n{CONFTEST}"
    said = run_pytest("-o", "verify_mock_env=true", conftest=undoing)
    assert "verify_mock_env set VONAGE_BASE_URL, which something then changed" in said
    assert server.requests == []


def test_the_option_stops_the_run_if_the_mock_cannot_start(run_pytest):
    said = run_pytest(settings='verify_mock_env = true\n[tool.vonage-verify-client]\nvendor = "a"')
    assert said.startswith("ERROR: verify_mock_env: ")
    assert "holds no client" in said
