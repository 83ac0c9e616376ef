"""An application's own run of pytest, with the fixture and the `verify_mock_env` option."""

import os
import subprocess
import sys

import pytest

from tests.support.commands import ONLINE, run
from tests.support.sockets import reply
from vonage_verify_mock._pytest_plugin import _Guard

OPTION = ["-o", "verify_mock_env=true"]
CONFTEST = """
import os
import pytest
from vonage_verify_client import v2

client = v2.Client()

def pytest_unconfigure():
    client.close()

@pytest.fixture(scope="session")
def start():
    return lambda to="447700900123": client.start(brand="Acme", workflow=[v2.Sms(to=to)])

@pytest.fixture(scope="session")
def verify():
    return client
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
FIXTURES = """
import os, httpx, pytest

@pytest.fixture(scope="module")
def shared(start):
    start("447700900999")

@pytest.fixture(autouse=True)
def automatic(start):
    start("447700900001")

@pytest.fixture
def pending(start, verify):
    id = start().request_id
    httpx.get(os.environ["VONAGE_BASE_URL"] + "/v2/verify/templates?colour=red", verify=False)
    yield
    httpx.post(os.environ["VONAGE_BASE_URL"] + "/_mock/clock", json={"advance": 30}, verify=False)
    verify.cancel(id)

def check(mock):
    assert [message.to for message in mock.inbox] == ["447700900001", "447700900123"]
    with pytest.raises(AssertionError, match="colour"):
        mock.assert_contract()

def test_before(shared, pending, verify_mock):
    check(verify_mock)

def test_after(verify_mock, pending):
    check(verify_mock)

def test_on_demand(pending, request):
    check(request.getfixturevalue("verify_mock"))
"""
# No test here makes a call while a variable is changed, so a broken guard sends nothing anywhere.
OVERRIDING = """
import os, contextlib, pytest
from unittest.mock import patch

MOCK = dict(os.environ)

def load_dotenv(url="https://user:hunter2@verify.invalid"):
    os.environ.update(VONAGE_API_SECRET="real", VONAGE_BASE_URL=url)

@pytest.fixture
def app():
    load_dotenv()

def test_in_a_fixture(app): pass

def test_in_the_test():
    load_dotenv()

def test_to_a_blank():
    load_dotenv("")

@pytest.mark.xfail
def test_and_caught():
    with contextlib.suppress(Exception):
        load_dotenv()

def test_loopback_and_removal_are_free(monkeypatch):
    with patch.dict(os.environ, clear=True):
        load_dotenv("http://localhost:1")
    monkeypatch.delenv("VONAGE_BASE_URL")

def test_later_tests_have_the_mock():
    assert all(os.environ[name] == MOCK[name] for name in ("VONAGE_BASE_URL", "VONAGE_API_SECRET"))
"""
PARTLY_FIRED = """
import pytest

def test_an_outage(start, verify_mock):
    verify_mock.add_fault(http_status=402, times=3)
    with pytest.raises(Exception, match="balance"):
        start()
    verify_mock.assert_contract()
"""


@pytest.fixture
def project(run_pytest, server, monkeypatch):
    """Runs a project's tests in a shell whose account leads to `server`."""
    shell = {"VONAGE_BASE_URL": server.url, "VONAGE_API_KEY": "a", "VONAGE_API_SECRET": "b"}
    for name, value in shell.items():
        monkeypatch.setenv(name, value)

    def project(tests, *flags, before=""):
        said = run_pytest({"conftest.py": before + CONFTEST, "test_app.py": tests}, *flags)
        assert os.environ["VONAGE_BASE_URL"] == server.url
        return said

    return project


def test_the_option_reaches_a_client_made_on_import_and_cleans_after_each_test(project, server):
    assert "3 passed" in project(TESTS, *OPTION)
    assert server.requests == []


def test_without_the_option_the_variables_are_left_alone(project, server):
    server.script(reply(202, {"request_id": "a"}))
    said = project(TESTS)
    assert ("1 failed, 2 passed" in said, len(server.requests)) == (True, 3)
    assert "AssertionError: No call reached the mock." in said


def test_a_tests_own_fixtures_count_in_any_order(project):
    assert " 3 passed in " in project(FIXTURES, *OPTION)


def test_a_fault_that_is_not_used_up_is_in_the_summary_though_warnings_are_errors(project):
    said = project(PARTLY_FIRED, *OPTION)
    assert " 1 passed, 1 warning in " in said
    assert "test_app.py:4: UserWarning: A fault fired only 1 of its 3 times" in said


def test_no_test_runs_if_the_application_undoes_the_option(project, server):
    said = project(
        TESTS, *OPTION, before=f"import os; os.environ['VONAGE_BASE_URL'] = '{server.url}'"
    )
    assert "verify_mock_env set VONAGE_BASE_URL, which something then changed" in said
    assert server.requests == []


def test_a_conftest_can_remove_the_jwt_to_test_with_basic(project):
    names = ["VONAGE_APPLICATION_ID", "VONAGE_PRIVATE_KEY", "VONAGE_PRIVATE_KEY_PATH"]
    removing = f"import os\nfor name in {names}: del os.environ[name]"
    assert "3 passed" in project(TESTS, *OPTION, before=removing)


def test_a_change_to_another_host_fails_its_test_whenever_it_comes(project, monkeypatch):
    said = project(OVERRIDING, *OPTION, "--tb=line")
    assert " 3 failed, 2 passed, 1 error in " in said
    assert "VONAGE_BASE_URL, which something tried to change to verify.invalid, so" in said
    assert "tried to change to a value with no host" in said
    assert ("load_dotenv(override=True)" in said, "hunter2" in said) == (True, False)
    monkeypatch.setenv("VONAGE_BASE_URL", "")  # The guard has ended with its run.


def test_a_change_that_is_caught_on_import_stops_the_run(project):
    caught = "import os\ntry: os.environ['VONAGE_BASE_URL'] = ''\nexcept Exception: pass"
    said = project(TESTS, *OPTION, before=caught)
    assert ("no tests ran" in said, "tried to change" in said) == (True, True)


def test_with_the_variable_removed_the_lookup_of_vonages_host_is_refused(monkeypatch):
    """The guard is only told of a lookup. None is made."""
    monkeypatch.setenv("VONAGE_BASE_URL", "http://127.0.0.1:1")
    guard = _Guard({})
    guard.audit("socket.getaddrinfo", ("api.nexmo.com", 443))
    monkeypatch.delenv("VONAGE_BASE_URL")
    for host in ("localhost", "database", None):
        guard.audit("socket.getaddrinfo", (host, 5432))
    assert guard.take_refusal() is None
    for host in ("api.nexmo.com", b"api-eu.vonage.com"):
        with pytest.raises(pytest.UsageError, match="removed before a call to api"):
            guard.audit("socket.getaddrinfo", (host, 443))


def test_the_option_stops_the_run_if_the_mock_cannot_start(run_pytest):
    settings = "[tool.pytest.ini_options]\nverify_mock_env = true\n"
    said = run_pytest({"pyproject.toml": f'{settings}[tool.vonage-verify-client]\nvendor = "a"'})
    assert said.startswith("ERROR: verify_mock_env: ")
    assert "holds no client" in said


@pytest.mark.slow
@pytest.mark.skipif(sys.version_info >= (3, 14), reason="pytest 6 itself fails on this Python")
def test_it_all_works_under_pytest_6(tmp_path):
    old = tmp_path / "packages"
    pins = ["pytest==6.2.5", "pluggy==1.0.0", "py==1.11.0", "toml==0.10.2"]
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "--target", old]
    run(*pip, *pins, env=ONLINE)
    files = {"conftest": CONFTEST, "test_a": FIXTURES, "test_b": OVERRIDING, "test_c": PARTLY_FIRED}
    for name, text in files.items():
        (tmp_path / f"{name}.py").write_text(text)
    paths = os.pathsep.join([str(old), os.environ["PYTHONPATH"]])
    command = [sys.executable, "-m", "pytest", "-p", "vonage_verify_mock._pytest_plugin", *OPTION]
    said = subprocess.run(
        [*command, "--ignore=packages", "-Wignore::DeprecationWarning"],  # pytest 6 has its own.
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": paths, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    assert "pytest-6.2.5" in said.stdout, said.stderr
    assert " 3 failed, 6 passed, 1 warning, 1 error in " in said.stdout
