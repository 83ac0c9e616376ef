import asyncio
import time
from types import SimpleNamespace

import httpx
import pytest

from examples import demo, sign_in
from tests.support.blocking import Blocking
from tests.support.keys import private_pem
from tests.support.samples import NUMBER

IDENTITY = f"+{NUMBER}"
LIMIT = sign_in.MOST_CODES_AN_HOUR


def test_the_demo_verifies_a_number_with_both_versions(capsys):
    demo.main()
    said = capsys.readouterr().out
    assert (said.count(" refused: "), said.count(" accepted: ")) == (2, 2)


@pytest.fixture
def runner():
    with asyncio.Runner() as runner:
        yield runner


def browser(url="http://app.test"):
    return httpx.AsyncClient(transport=httpx.ASGITransport(sign_in.app), base_url=url)


@pytest.fixture
def visitor(verify_mock, monkeypatch, runner):
    """Makes a browser with its own cookies."""
    monkeypatch.setenv("VONAGE_BASE_URL", verify_mock.url)
    monkeypatch.setenv("VONAGE_APPLICATION_ID", verify_mock.application_id)
    monkeypatch.setenv("VONAGE_PRIVATE_KEY", private_pem())
    monkeypatch.setenv("VONAGE_SIGNATURE_SECRET", verify_mock.signature_secret)
    monkeypatch.setattr(sign_in, "sent_at", {})
    lifespan = sign_in.lifespan(sign_in.app)
    runner.run(lifespan.__aenter__())
    yield lambda *url: Blocking(browser(*url), runner)
    runner.run(lifespan.__aexit__(None, None, None))


def start(user, number=NUMBER):
    return user.post("/start", json={"number": number})


def check(user, mock):
    return user.post("/check", json={"code": mock.last_code(NUMBER)})


def test_signing_in(visitor, verify_mock):
    user = visitor()
    assert user.post("/start", json={"number": "07700 900123"}).status_code == 400
    user.post("/start", json={"number": NUMBER})
    assert user.post("/check", json={"code": "99999"}).status_code == 400
    right = {"code": verify_mock.last_code(NUMBER)}
    assert visitor().post("/check", json=right).status_code == 401
    assert user.post("/check", json=right).json() == {"signed_in_as": IDENTITY}
    assert user.post("/check", json=right).status_code == 401


def test_proving_one_number_cannot_sign_in_as_another(visitor, verify_mock):
    user = visitor()
    user.post("/start", json={"number": NUMBER})
    claim = {"code": verify_mock.last_code(NUMBER), "number": "447700900999"}
    assert user.post("/check", json=claim).json() == {"signed_in_as": IDENTITY}


def test_one_phone_is_one_user(visitor, verify_mock):
    for typed in ("+44 7700 900123", "+44 0 7700900123", "447700900123", "4407700900123"):
        user = visitor()
        start(user, typed)
        assert check(user, verify_mock).json() == {"signed_in_as": IDENTITY}


def test_a_second_browser_cannot_touch_the_first_ones_verification(visitor, verify_mock):
    first, second = visitor(), visitor()
    start(first)
    verify_mock.advance(30)
    for _ in range(LIMIT):
        assert start(second).status_code == 429
        assert check(second, verify_mock).status_code == 401
        assert second.post("/resend").status_code == 401
    assert (first.post("/resend").status_code, len(verify_mock.inbox)) == (204, 2)
    assert check(first, verify_mock).status_code == 200


def test_an_expired_session_cannot_join_a_later_verification(visitor, verify_mock):
    earlier, later = visitor(), visitor()
    start(earlier)
    verify_mock.advance(1000)
    start(later)
    verify_mock.advance(30)
    assert earlier.post("/resend").status_code == 429
    assert check(earlier, verify_mock).status_code == 410
    assert check(later, verify_mock).status_code == 200


def test_resending_copes_with_the_cancel_window_and_an_expired_code(visitor, verify_mock):
    user = visitor()
    start(user)
    assert (user.post("/resend").status_code, len(verify_mock.inbox)) == (429, 1)
    for seconds, messages in ((30, 2), (1000, 3)):
        verify_mock.advance(seconds)
        assert (user.post("/resend").status_code, len(verify_mock.inbox)) == (204, messages)
    assert check(user, verify_mock).status_code == 200


def test_a_conflict_just_after_the_cancel_says_to_wait(visitor, verify_mock):
    user = visitor()
    start(user)
    verify_mock.advance(30)
    verify_mock.add_fault("v2.start", problem="concurrent")
    refused = user.post("/resend")
    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "30")
    assert "Wait" in refused.json()["detail"]
    assert (user.post("/resend").status_code, len(verify_mock.inbox)) == (204, 2)


def test_the_limit_outlasts_lock_outs_and_ends_after_an_hour(visitor, verify_mock, monkeypatch):
    for _ in range(LIMIT):
        user = visitor()
        assert start(user).status_code == 204
        answers = [user.post("/check", json={"code": "99999"}).status_code for _ in range(3)]
        assert answers == [400, 400, 410]
    assert user.post("/resend").status_code == 429
    assert start(visitor(), "+44 (0)7700 900123").status_code == 429
    assert len(verify_mock.inbox) == LIMIT
    assert start(visitor(), "+44 7700 900124").status_code == 204
    later = time.monotonic() + 3600
    monkeypatch.setattr(sign_in, "time", SimpleNamespace(monotonic=lambda: later))
    assert user.post("/resend").status_code == 204


def test_a_resend_over_the_limit_leaves_the_last_code_working(visitor, verify_mock):
    user = visitor()
    start(user)
    for status in [204] * (LIMIT - 1) + [429]:
        verify_mock.advance(30)
        assert user.post("/resend").status_code == status
    assert check(user, verify_mock).status_code == 200


def test_starts_that_come_together_and_may_have_been_sent_all_count(visitor, verify_mock, runner):
    verify_mock.add_fault("v2.start", http_status=500, times=2 * LIMIT)

    async def together():
        return await asyncio.gather(*(start(browser()) for _ in range(2 * LIMIT)))

    statuses = sorted(answer.status_code for answer in runner.run(together()))
    assert statuses == [429] * LIMIT + [503] * LIMIT


def test_codes_go_only_to_the_listed_countries(visitor, verify_mock):
    assert start(visitor(), "+1 202 555 0123").status_code == 400
    assert verify_mock.inbox == []


def test_the_cookie_is_secure_over_https(visitor):
    assert "Secure" in start(visitor("https://app.test")).headers["Set-Cookie"]
    assert "Secure" not in start(visitor(), "+44 7700 900124").headers["Set-Cookie"]


def test_a_503_logs_its_cause(visitor, verify_mock, monkeypatch, caplog):
    verify_mock.add_fault("v2.start", http_status=402)
    assert start(visitor()).status_code == 503
    assert "LowBalanceError" in caplog.text
    monkeypatch.delenv("VONAGE_SIGNATURE_SECRET")
    assert visitor().post("/webhook", content=b"{}").status_code == 503
    assert "signature_secret is empty" in caplog.text


def test_the_webhook_route_trusts_only_what_is_signed(visitor, verify_mock):
    visitor().post("/start", json={"number": NUMBER})
    verify_mock.advance(180)
    [sent] = verify_mock.webhooks
    assert visitor().post("/webhook", content=sent.body).status_code == 401
    assert visitor().post("/webhook", content=sent.body, headers=sent.headers).status_code == 204
    assert sign_in.outcomes[sent.payload["request_id"]] == "expired"
