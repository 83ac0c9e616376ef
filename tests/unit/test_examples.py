import asyncio

import httpx
import pytest

from examples import demo, sign_in
from tests.support.blocking import Blocking
from tests.support.keys import private_pem
from tests.support.samples import NUMBER


def test_the_demo_verifies_a_number_with_both_versions(capsys):
    demo.main()
    said = capsys.readouterr().out
    assert (said.count(" refused: "), said.count(" accepted: ")) == (2, 2)


@pytest.fixture
def visitor(verify_mock, monkeypatch):
    """Makes a browser with its own cookies."""
    monkeypatch.setenv("VONAGE_BASE_URL", verify_mock.url)
    monkeypatch.setenv("VONAGE_APPLICATION_ID", verify_mock.application_id)
    monkeypatch.setenv("VONAGE_PRIVATE_KEY", private_pem())
    monkeypatch.setenv("VONAGE_SIGNATURE_SECRET", verify_mock.signature_secret)
    app, lifespan = httpx.ASGITransport(sign_in.app), sign_in.lifespan(sign_in.app)
    with asyncio.Runner() as runner:
        runner.run(lifespan.__aenter__())
        yield lambda: Blocking(httpx.AsyncClient(transport=app, base_url="http://app.test"), runner)
        runner.run(lifespan.__aexit__(None, None, None))


def test_signing_in(visitor, verify_mock):
    user = visitor()
    assert user.post("/start", json={"number": "07700 900123"}).status_code == 400
    user.post("/start", json={"number": NUMBER})
    assert user.post("/check", json={"code": "99999"}).status_code == 400
    right = {"code": verify_mock.last_code(NUMBER)}
    assert visitor().post("/check", json=right).status_code == 401
    assert user.post("/check", json=right).json() == {"signed_in_as": NUMBER}
    assert user.post("/check", json=right).status_code == 401


def test_proving_one_number_cannot_sign_in_as_another(visitor, verify_mock):
    user = visitor()
    user.post("/start", json={"number": NUMBER})
    claim = {"code": verify_mock.last_code(NUMBER), "number": "447700900999"}
    assert user.post("/check", json=claim).json() == {"signed_in_as": NUMBER}


def test_resending_copes_with_a_running_verification_and_the_cancel_window(visitor, verify_mock):
    visitor().post("/start", json={"number": NUMBER})
    user = visitor()
    assert user.post("/start", json={"number": NUMBER}).status_code == 204
    assert (user.post("/resend").status_code, len(verify_mock.inbox)) == (429, 1)
    for seconds, messages in ((30, 2), (1000, 3)):
        verify_mock.advance(seconds)
        assert (user.post("/resend").status_code, len(verify_mock.inbox)) == (204, messages)
    assert user.post("/check", json={"code": verify_mock.last_code(NUMBER)}).status_code == 200


def test_the_webhook_route_trusts_only_what_is_signed(visitor, verify_mock):
    visitor().post("/start", json={"number": NUMBER})
    verify_mock.advance(180)
    [sent] = verify_mock.webhooks
    assert visitor().post("/webhook", content=sent.body).status_code == 401
    assert visitor().post("/webhook", content=sent.body, headers=sent.headers).status_code == 204
    assert sign_in.outcomes[sent.payload["request_id"]] == "expired"
