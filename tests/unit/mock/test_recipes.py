"""The recipes of docs/mock.md, as written. Those that need other packages are in tests/install."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.checkouts import ROOT
from tests.support.commands import run
from tests.unit.test_docs import blocks

PAGE = ROOT / "docs" / "mock.md"
CONFTEST = """
import pytest
from fastapi.testclient import TestClient
from sign_in import app

@pytest.fixture
def client():
    return TestClient(app)
"""
# Stands in for the tests of an application in another language.
NPM = """#!/bin/sh
curl --fail --user "$VONAGE_API_KEY:$VONAGE_API_SECRET" "$VONAGE_BASE_URL/v2/verify/templates$QUERY"
"""


def test_the_python_passes_with_the_one_setting(tmp_path):
    [settings] = blocks(PAGE, "toml")
    (tmp_path / "pyproject.toml").write_text(settings)
    (tmp_path / "sign_in.py").write_bytes((ROOT / "examples" / "sign_in.py").read_bytes())
    (tmp_path / "conftest.py").write_text(CONFTEST)
    (tmp_path / "test_page.py").write_text("".join(blocks(PAGE, "python")))
    command = [sys.executable, "-m", "pytest", "-p", "vonage_verify_mock._pytest_plugin"]
    environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    assert "5 passed" in run(*command, cwd=tmp_path, env=environment)


@pytest.mark.skipif(os.name != "posix", reason="The recipe is for a POSIX shell.")
@pytest.mark.parametrize(("query", "status"), [("", 0), ("?colour=red", 1)])
def test_the_ci_job_fails_only_after_a_drift(tmp_path, query, status):
    (tmp_path / "npm").write_text(NPM)
    (tmp_path / "npm").chmod(0o755)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    # The trap stops the mock if the job ends early.
    job = "trap 'kill $mock 2>/dev/null || true' EXIT" + blocks(PAGE, "sh")[0]
    path = os.pathsep.join([str(tmp_path), str(Path(sys.executable).parent), os.environ["PATH"]])
    finished = subprocess.run(
        ["sh", "-c", job.replace("8925", str(port))],
        env=os.environ | {"PATH": path, "QUERY": query},
        capture_output=True,
        text=True,
    )
    assert "v2.templates.list GET /v2/verify/templates 200" in finished.stdout
    assert finished.returncode == status
