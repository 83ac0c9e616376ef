"""A user's code passes strict type checks, and exactly the lines marked wrong do not."""

import re
import subprocess
import sys

import pytest

PROGRAM = """\
from decimal import Decimal
from typing import Literal, assert_type

from vonage_verify_client import errors, v1, v2
from vonage_verify_mock import VerifyMock


def takes_text(text: str | None) -> None: ...


def sign_in(mock: VerifyMock, verify: v2.Client, old: v1.Client) -> None:
    steps = [v2.Sms(to="1", from_="Acme")]
    started = verify.start(brand="Acme", workflow=steps)
    verify.start(brand="Acme", workflow=[v2.SilentAuth(to="1"), v2.Voice(to="1")])
    try:
        verify.check(started.request_id, code=mock.last_code("1"))
    except errors.RateLimitedError as error:
        assert_type(error.retry_after, float | None)
        takes_text(error.reason)
    assert_type(old.search_many(["id"])[0].price, Decimal | None)
    assert_type(next(verify.templates.list()).name, str)
    verify.start(brand="Acme", workflow=[{"channel": "sms", "to": "1"}, v2.Voice(to="1")])
    verify.start(brand="Acme", workflow=steps, locale=input(), extra_body={"new": 1})
    assert_type(verify.with_options(timeout=1), v2.Client)
    statuses = [old.search("id").status]
    statuses.append(input())
    verify.start(brand="Acme", workflow=steps, colour="red")  # wrong
    verify.start(brand="Acme", workflow=["sms"])  # wrong
    verify.check("id", code=1234)  # wrong
    v2.WhatsApp(to="1")  # wrong
    v2.SilentAuth(to="1", mode="fast")  # wrong
    v2.Voice(to="1", app_hash="a")  # wrong


async def later(verify: v2.AsyncClient, body: bytes) -> None:
    assert_type(await verify.check("id", code="1234"), v2.CheckResult)
    async for fragment in verify.fragments.list("id"):
        assert_type(fragment.text, str)
    webhook = v2.webhooks.parse(body, {"a": "b"}, signature_secret="s")
    if isinstance(webhook, v2.webhooks.Summary):
        takes_text(webhook.workflow[0].status)
        assert_type(webhook.status, Literal["blocked", "completed", "expired", "failed"] | str)
        takes_text("new" if webhook.status == "not known yet" else None)
"""


@pytest.mark.parametrize(
    "checker",
    [["mypy", "--strict"], ["pyright", "--pythonpath", sys.executable]],
    ids=lambda c: c[0],
)
def test_only_the_wrong_lines_are_errors(tmp_path, monkeypatch, checker):
    monkeypatch.setenv("PYRIGHT_PYTHON_IGNORE_WARNINGS", "1")
    (tmp_path / "mine.py").write_text(PROGRAM)
    (tmp_path / "pyrightconfig.json").write_text('{"typeCheckingMode": "strict"}')
    command = [sys.executable, "-m", *checker, "mine.py"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    reported = set(map(int, re.findall(r"mine\.py:(\d+):.* error", finished.stdout)))
    wrong = {n for n, line in enumerate(PROGRAM.splitlines(), 1) if line.endswith("# wrong")}
    assert reported == wrong, finished.stdout + finished.stderr
