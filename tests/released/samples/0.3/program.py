"""An application's tests, as they were written against release 0.3, and passed with it."""

import asyncio
import pickle
from pathlib import Path

import httpx
import pytest
import vcr
from shop.verify import errors, phone_number, v1, v2

from vonage_verify_contract import vcr_scrubber

NUMBER = "447700900123"


def test_our_overlay_and_our_spec_apply(verify_mock):
    with v2.Client() as verify:
        step = v2.Sms(to=phone_number("07700 900123", country="GB"))
        id = verify.start_in_english(brand="Acme", workflow=[step], region="eu").request_id
        assert verify.check(id, code=verify_mock.last_code(NUMBER)).status == "completed"
        with pytest.raises(errors.InvalidRequestError, match="at most 12 characters"):
            verify.start(brand="A" * 13, workflow=[{"channel": "sms", "to": NUMBER}])
    verify_mock.assert_contract()


def test_an_outage_is_scripted_for_every_call(verify_mock):
    async def start():
        async with v1.AsyncClient(max_retries=0) as verify:
            await verify.start(number=NUMBER, brand="Acme")

    trace = {"X-Nexmo-Trace-Id": "abc123"}
    verify_mock.add_fault("v1.start", http_status=503, body="Busy", headers=trace, times=1000)
    with pytest.raises(errors.ServerError, match="abc123"):
        asyncio.run(start())
    verify_mock.assert_contract()


def test_a_drift_fails_unless_it_is_allowed(verify_mock):
    body = {"brand": "Acme", "workflow": [{"channel": "sms", "to": NUMBER}], "colour": "red"}
    account = (verify_mock.api_key, verify_mock.api_secret)
    httpx.post(f"{verify_mock.env['VONAGE_BASE_URL']}/v2/verify", json=body, auth=account)
    with pytest.raises(AssertionError, match="colour"):
        verify_mock.assert_contract()
    verify_mock.assert_contract(allow=["colour"])


def test_our_cassette_replays_on_another_port():
    recorder = vcr.VCR(**vcr_scrubber())
    with (
        recorder.use_cassette("cassettes/sign_in.yaml", record_mode="none") as cassette,
        v2.Client() as verify,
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
