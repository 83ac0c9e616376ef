"""A program written against release 0.1 (commit ca42bea) keeps working."""

import re
import subprocess
from pathlib import Path

import httpx
import pytest

from tests.support.checkouts import ROOT
from vonage_verify_generator.project import Project
from vonage_verify_generator.report.snapshot import api_breaks, current_api
from vonage_verify_mock._cli import main

SAMPLES = Path(__file__).with_name("samples")
TARGETS = """
help demo test regenerate update-spec vendor check api-snapshot contract contract-deep record lint
coverage test-browser test-install bench
""".split()
MOCK_FLAGS = """
--host --port --api-key --api-secret --public-key --signature-secret --webhook-url --tls-cert
--tls-key --seed
""".split()


def test_the_python_api_keeps_all_that_it_had():
    """Against a copy that `make api-snapshot` cannot change."""
    released = (SAMPLES / "public-api.txt").read_text()
    assert api_breaks(released, current_api(Project())) == []
    assert api_breaks(released.replace("def last_code", "def gone"), current_api(Project()))


def planned(*arguments):
    command = ["make", "--dry-run", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout


def test_every_make_target_is_there():
    listed = subprocess.run(["make", "help"], cwd=ROOT, capture_output=True, text=True).stdout
    assert set(TARGETS) <= set(re.findall(r"make (\S+)", listed))


@pytest.mark.parametrize(
    ("arguments", "effect"),
    [
        ("update-spec V1=a V2=b", '--v1="$V1" --v2="$V2"'),
        ("vendor DEST=a", 'vendor -- "$DEST"'),
        ("contract CASSETTES=a", '-- "$CASSETTES"'),
        ("record LIVE=1", '--live --into="$CASSETTES"'),
        ("contract-deep SEED=1", "${SEED:-"),
        ("test PYTEST_FLAGS=--lf VENV=elsewhere PYTHON=mine", "mine -m venv elsewhere"),
    ],
)
def test_every_make_variable_has_its_effect(arguments, effect):
    assert effect in planned(*arguments.split())


def test_the_mock_has_every_flag(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    assert set(MOCK_FLAGS) <= set(re.findall(r"--[\w-]+", capsys.readouterr().out))


@pytest.mark.parametrize(
    ("route", "body"),
    [
        ("GET /", None),
        ("GET /_mock/inbox?to=1", None),
        ("GET /_mock/webhooks", None),
        ("GET /_mock/state", None),
        ("POST /_mock/clock", {"advance": 60}),
        ("POST /_mock/faults", {"operation": "v2.check", "drop": "after"}),
        ("POST /_mock/networks", {"network": "23410", "prefix": "44", "blocked": True}),
        ("POST /_mock/rate-limits", {"per_second": 30}),
        ("POST /_mock/reset", None),
    ],
)
def test_the_mock_has_every_route(verify_mock, route, body):
    method, path = route.split()
    assert httpx.request(method, verify_mock.url + path, json=body).status_code == 200
