"""The demo, and the examples' routes. Their pages are in tests/browser."""

import asyncio
import json
import subprocess
import sys

import httpx
import pytest

from examples import demo, sign_in
from tests.support.blocking import Blocking
from tests.support.checkouts import ROOT
from tests.support.keys import private_pem

NUMBER = "+447700900123"


def test_the_demo_verifies_a_number_with_both_versions(capsys):
    demo.main()
    said = capsys.readouterr().out
    assert (said.count(" refused: "), said.count(" accepted: ")) == (2, 2)


def test_the_django_examples_own_tests_pass():
    command = [sys.executable, "-W", "error", "manage.py", "test"]
    folder = ROOT / "examples" / "django_sign_in"
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert (run.returncode, "Ran 4 tests" in run.stderr) == (0, True), run.stderr


@pytest.fixture
def visitor(verify_mock, monkeypatch):
    """Makes a browser, with its own cookies, for the FastAPI example."""
    monkeypatch.setenv("VONAGE_BASE_URL", verify_mock.url)
    monkeypatch.setenv("VONAGE_APPLICATION_ID", verify_mock.application_id)
    monkeypatch.setenv("VONAGE_PRIVATE_KEY", private_pem())
    monkeypatch.setenv("VONAGE_SIGNATURE_SECRET", verify_mock.signature_secret)
    transport, lifespan = httpx.ASGITransport(sign_in.app), sign_in.lifespan(sign_in.app)
    with asyncio.Runner() as runner:
        runner.run(lifespan.__aenter__())
        sign_in.verifier.clock = verify_mock.time
        yield lambda url="http://app.test": Blocking(
            httpx.AsyncClient(transport=transport, base_url=url), runner
        )
        runner.run(lifespan.__aexit__(None, None, None))


def start(user, number=NUMBER):
    return user.post("/start", json={"number": number})


def test_signing_in(visitor, verify_mock):
    user, onlooker = visitor(), visitor()
    assert [start(user, n).status_code for n in ("07700 900123", "+12025550123")] == [400, 400]
    assert start(user).status_code == start(onlooker).status_code == 204
    assert user.post("/check", json={"code": "99999"}).status_code == 400
    right = {"code": verify_mock.last_code(NUMBER), "number": "447700900999"}
    assert visitor().post("/check", json=right).status_code == 401
    for _ in range(2):
        assert user.post("/check", json=right).json() == {"signed_in_as": NUMBER}
    assert onlooker.post("/check", json=right).status_code == 410
    assert len(verify_mock.inbox) == 1


def test_a_resend_says_how_long_to_wait(visitor, verify_mock):
    user = visitor()
    assert user.post("/resend").status_code == 401
    start(user)
    early = user.post("/resend")
    assert (early.status_code, "Please wait" in early.json()["detail"]) == (429, True)
    verify_mock.advance(int(early.headers["Retry-After"]))
    assert json.loads(user.post("/resend").headers["Pending"])["channel"] == "voice"


def test_the_cookies_are_secure_over_https(visitor):
    assert start(visitor("https://app.test")).headers["Set-Cookie"].count("Secure") == 2
    assert "Secure" not in start(visitor()).headers["Set-Cookie"]


def test_a_503_logs_its_cause_and_does_not_show_it(visitor, verify_mock, monkeypatch, caplog):
    verify_mock.add_fault("v2.start", http_status=402)
    refused = start(visitor())
    assert (refused.status_code, "balance" in refused.text.lower()) == (503, False)
    assert "LowBalanceError" in caplog.text
    monkeypatch.delenv("VONAGE_SIGNATURE_SECRET")
    assert visitor().post("/webhook", content=b"{}").status_code == 503
    assert "signature_secret" in caplog.text


def test_the_webhook_route_trusts_only_what_is_signed(visitor, verify_mock):
    start(visitor())
    verify_mock.advance(360)
    [sent] = verify_mock.webhooks
    assert visitor().post("/webhook", content=sent.body).status_code == 401
    assert visitor().post("/webhook", content=sent.body, headers=sent.headers).status_code == 204
    assert sign_in.outcomes[sent.payload["request_id"]] == "expired"
