"""A program written against release 0.1 (commit ca42bea), 0.2 (e992989) or 0.3 (ace47e8) works."""

import re
from pathlib import Path

import httpx
import pytest

from tests.support.checkouts import ROOT
from tests.support.commands import run
from vonage_verify_generator import command
from vonage_verify_generator.project import Project
from vonage_verify_generator.report.snapshot import api_breaks, current_api
from vonage_verify_mock import _cli

SAMPLES = Path(__file__).with_name("samples")
TARGETS = """
help demo test regenerate update-spec vendor check api-snapshot contract contract-deep record lint
coverage test-browser test-install bench
""".split()
MOCK_FLAGS = """
--host --port --api-key --api-secret --public-key --signature-secret --webhook-url --tls-cert
--tls-key --seed --documents --strict --allow-host --tls --version
""".split()


def test_the_python_api_keeps_all_that_it_had():
    """Against copies that `make api-snapshot` cannot change."""
    current = current_api(Project())
    for snapshot in sorted(SAMPLES.glob("*/public-api.txt")):
        released = snapshot.read_text()
        assert api_breaks(released, current) == [], snapshot
    assert api_breaks(released.replace("def last_code", "def gone"), current)
    assert api_breaks(released, current.replace("ttempts_left: int", "ttempts_left: str"))


def test_every_make_target_is_there():
    assert set(TARGETS) <= set(re.findall(r"make (\S+)", run("make", "help", cwd=ROOT)))


@pytest.mark.parametrize(
    ("arguments", "effect"),
    [
        (["update-spec", "V1=it's", "V2=$b c"], "<--v1=it's><--v2=$b c>"),
        (["vendor", "DEST=my $app"], "<vendor><--><my $app>"),
        (["contract", "CASSETTES=a b", "HOSTS=c d"], "<--host=c><--host=d><--><a b>"),
        (["record", "LIVE=1", "CASSETTES=a"], "<--live><--into=a>"),
        (["contract-deep", "SEED=7"], "<--hypothesis-seed=7>"),
        (["test", "PYTEST_FLAGS=--lf"], "<--lf>"),
    ],
)
def test_every_make_variable_has_its_effect(tmp_path, arguments, effect):
    """make really runs, but with a Python that only prints its arguments."""
    python = tmp_path / "bin" / "python"
    python.parent.mkdir()
    python.write_text('#!/bin/sh\nprintf "<%s>" "$@"\n')
    python.chmod(0o755)
    said = run("make", f"VENV={tmp_path}", f"PYTHON={python}", *arguments, cwd=ROOT)
    assert f"<-m><venv><{tmp_path}>" in said
    assert effect in said


@pytest.mark.parametrize(
    ("main", "arguments", "flags"),
    [
        (_cli.main, [], MOCK_FLAGS),
        (command.main, [], ["vendor", "update-spec", "check", "cassettes", "probe", "--version"]),
        (command.main, ["vendor"], ["--dry-run", "--fail-on"]),
        (command.main, ["update-spec"], ["--v1", "--v2", "--dry-run", "--fail-on"]),
        (command.main, ["probe"], ["--record"]),
        (command.main, ["cassettes"], ["--host"]),
    ],
)
def test_the_commands_have_every_flag(capsys, main, arguments, flags):
    with pytest.raises(SystemExit):
        main([*arguments, "--help"])
    assert set(flags) <= set(re.findall(r"[\w-]+", capsys.readouterr().out))


@pytest.mark.parametrize(
    ("route", "body"),
    [
        ("GET /", None),
        ("GET /_mock/inbox?to=1", None),
        ("GET /_mock/webhooks", None),
        ("GET /_mock/state", None),
        ("GET /_mock/health", None),
        ("GET /_mock/requests?to=1", None),
        ("GET /_mock/verifications?to=1", None),
        ("GET /_mock/faults?to=1", None),
        ("DELETE /_mock/faults?to=1", None),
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
