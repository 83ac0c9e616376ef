"""An application's tests, as they were written against release 0.2, and passed with it."""

import asyncio
import pickle
from pathlib import Path

import pytest
import vcr
from shop.verify import errors, phone_number, v1, v2

from vonage_verify_contract import vcr_scrubber

NUMBER = "447700900123"


def account(mock):
    return {"base_url": mock.url, "api_key": mock.api_key, "api_secret": mock.api_secret}


def test_our_overlay_and_our_spec_apply(verify_mock):
    with v2.Client(**account(verify_mock)) as verify:
        step = v2.Sms(to=phone_number("07700 900123", country="GB"))
        id = verify.start_in_english(brand="Acme", workflow=[step], region="eu").request_id
        assert verify.check(id, code=verify_mock.last_code(NUMBER)).status == "completed"
        with pytest.raises(errors.InvalidRequestError, match="at most 12 characters"):
            verify.start(brand="A" * 13, workflow=[{"channel": "sms", "to": NUMBER}])
    assert [request.drifts for request in verify_mock.requests] == [[], []]
    assert [record.state for record in verify_mock.verifications] == ["completed"]


def test_a_lost_reply_is_not_sent_again(verify_mock):
    async def start():
        async with v1.AsyncClient(**account(verify_mock), format="xml") as verify:
            await verify.with_options(max_retries=5).start(number=NUMBER, brand="Acme")

    verify_mock.add_fault("v1.start", drop="after", to=NUMBER)
    with pytest.raises(errors.OutcomeUnknownError):
        asyncio.run(start())
    assert len(verify_mock.inbox) == 1


def test_a_webhook_is_read(verify_mock):
    mock = verify_mock
    jwt = {"application_id": mock.application_id, "private_key": mock.private_key}
    with v2.Client(base_url=mock.url, **jwt) as verify:
        id = verify.start(brand="Acme", workflow=[v2.Voice(to=NUMBER)]).request_id
        verify.check(id, code=mock.last_code(NUMBER))
    sent = mock.webhooks[-1]
    summary = v2.webhooks.parse(sent.body, sent.headers, signature_secret=mock.signature_secret)
    assert (type(summary), summary.request_id) == (v2.webhooks.Summary, id)


def test_our_cassette_replays():
    recorder = vcr.VCR(**vcr_scrubber())
    with (
        recorder.use_cassette("cassettes/sign_in.yaml", record_mode="none") as cassette,
        v2.Client(base_url="http://127.0.0.1:36245", api_key="any", api_secret="any") as verify,
    ):
        id = verify.start(brand="Acme", workflow=[v2.Sms(to=NUMBER)]).request_id
        with pytest.raises(errors.InvalidCodeError):
            verify.check(id, code="99999")
        assert verify.check(id, code="0000").status == "completed"
    assert cassette.all_played


def test_what_we_stored_opens():
    step, error, result = pickle.loads(Path("stored.pickle").read_bytes())
    assert step == v2.Sms(to=NUMBER)
    assert (type(error), error.http_status) == (errors.InvalidCodeError, 400)
    assert (type(result), result.status) == (v2.CheckResult, "completed")
