"""Vonage's own SDK, unchanged, as an outside client of the mock over TLS."""

import httpx
import pytest
import vonage
import vonage_verify as new
import vonage_verify_legacy as old
from vonage_http_client.errors import HttpRequestError

from tests.support.keys import private_pem, public_pem, write_certificates
from tests.support.samples import NUMBER
from vonage_verify_mock import VerifyMock


@pytest.fixture(scope="module")
def _tls_mock(tmp_path_factory):
    authority, cert, key = write_certificates(tmp_path_factory.mktemp("tls"))
    with VerifyMock(tls_cert=cert, tls_key=key, public_key=public_pem()) as mock:
        yield mock, authority


@pytest.fixture
def mock(_tls_mock, monkeypatch):
    mock, authority = _tls_mock
    for name in ("REQUESTS_CA_BUNDLE", "SSL_CERT_FILE"):
        monkeypatch.setenv(name, authority)
    mock.reset()
    return mock


@pytest.fixture(params=["basic", "jwt"])
def sdk(request, mock):
    account = {"api_key": mock.api_key, "api_secret": mock.api_secret}
    if request.param == "jwt":
        account |= {"application_id": "app", "private_key": private_pem()}
    options = vonage.HttpClientOptions(api_host=mock.url.removeprefix("https://"))
    sdk = vonage.Vonage(vonage.Auth(**account), options)
    yield sdk
    sdk.http_client._session.close()


def start(sdk, *steps):
    return sdk.verify.start_verification(new.VerifyRequest(brand="Acme", workflow=list(steps)))


def test_v2_channels_fallback_and_check(mock, sdk):
    steps = [new.SmsChannel(to=NUMBER), new.WhatsappChannel(to=NUMBER, from_="12025550123")]
    id = start(sdk, *steps, new.EmailChannel(to="a@example.com")).request_id
    sdk.verify.trigger_next_workflow(id)
    sdk.verify.trigger_next_workflow(id)
    with pytest.raises(HttpRequestError, match="Invalid Code"):
        sdk.verify.check_code(id, "99999")
    assert sdk.verify.check_code(id, mock.last_code("a@example.com")).status == "completed"


def test_v2_cancel(mock, sdk):
    id = start(sdk, new.VoiceChannel(to=NUMBER)).request_id
    mock.advance(30)
    sdk.verify.cancel_verification(id)
    with pytest.raises(HttpRequestError, match="Not Found"):
        sdk.verify.check_code(id, mock.last_code(NUMBER))


def test_v2_silent_auth(sdk):
    started = start(sdk, new.SilentAuthChannel(to=NUMBER))
    code = httpx.get(started.check_url, follow_redirects=True).json()["code"]
    assert sdk.verify.check_code(started.request_id, code).status == "completed"


def test_v1(mock, sdk):
    verify = sdk.verify_legacy
    mock.add_network("23410", prefix="44", blocked=True)
    assert verify.request_network_unblock("23410").network == "23410"

    first = verify.start_verification(old.VerifyRequest(number=NUMBER, brand="Acme")).request_id
    assert verify.trigger_next_event(first).command == "trigger_next_event"
    with pytest.raises(old.VerifyError, match="does not match"):
        verify.check_code(first, "99999")
    assert verify.check_code(first, mock.last_code(NUMBER)).status == "0"

    payment = old.Psd2Request(number=NUMBER, payee="Acme", amount=48)
    second = verify.start_psd2_verification(payment).request_id
    assert verify.search(second).status == "IN PROGRESS"
    mock.advance(30)
    assert verify.cancel_verification(second).command == "cancel"
    assert [record.status for record in verify.search([first, second])] == ["SUCCESS", "CANCELLED"]


def test_the_journal_shows_the_form_that_the_sdk_labels_as_json(mock, sdk):
    request = old.VerifyRequest(number=NUMBER, brand="Acme")
    id = sdk.verify_legacy.start_verification(request).request_id
    start(sdk, new.SmsChannel(to=NUMBER))
    sdk.verify_legacy.check_code(id, mock.inbox[0].code)
    assert [(request.operation, request.drifts) for request in mock.requests] == [
        ("v1.start", []),
        ("v2.start", []),
        ("v1.check", ["Content-Type is not one of application/x-www-form-urlencoded"]),
    ]
