import json

import pytest

from tests.support.keys import public_pem
from tests.support.signing import SIGNATURE_SECRET, signed
from vonage_verify_client import errors
from vonage_verify_client.v2 import webhooks

TIME = "2026-01-01T12:00:00.000Z"
UPDATE = {"request_id": "id", "triggered_at": TIME, "type": "event", "channel": "silent_auth"}
EVENT = {**UPDATE, "channel": "sms", "status": "completed", "finalized_at": TIME}
SUMMARY = {
    "request_id": "id",
    "submitted_at": TIME,
    "type": "summary",
    "status": "blocked",
    "workflow": [{"channel": "rcs", "status": "blocked"}],
}
ACTION = {"type": "check", "check_url": "https://example.com/check"}
DAY = 24 * 60 * 60


def parse(body, headers, **settings):
    return webhooks.parse(body, headers, **{"signature_secret": SIGNATURE_SECRET, **settings})


@pytest.mark.parametrize(
    ("payload", "kind"),
    [
        (EVENT, webhooks.Event),
        ({**EVENT, "channel": "pigeon", "status": "eaten", "new": 1}, webhooks.Event),
        (SUMMARY, webhooks.Summary),
        ({**UPDATE, "status": "expired"}, webhooks.SilentAuthUpdate),
        ({**UPDATE, "status": "completed", "finalized_at": TIME}, webhooks.SilentAuthUpdate),
        ({"type": "invoice", "amount": 1}, webhooks.UnknownWebhook),
    ],
)
def test_each_kind_is_told_apart_and_kept_whole(payload, kind):
    parsed = parse(*signed(payload))
    assert (type(parsed), parsed.to_dict(), parsed.jti) == (kind, payload, "once")


@pytest.mark.parametrize("action", [ACTION, [ACTION]])
def test_an_action_may_be_an_object_or_an_array(action):
    parsed = parse(*signed({**UPDATE, "status": "action_pending", "action": action}))
    assert parsed.action.check_url == ACTION["check_url"]


def test_headers_that_are_no_mapping_are_refused_with_the_cause():
    body, headers = signed(EVENT)
    for given in (None, list(headers.items())):
        with pytest.raises(errors.WebhookError, match="as a mapping"):
            parse(body, given)


def test_headers_body_and_secret_may_come_in_any_usual_form():
    body, headers = signed(EVENT)
    value = headers["Authorization"]
    for given in (
        {"AUTHORIZATION": value},
        {b"authorization": value.replace("B", "b", 1).encode()},
    ):
        parsed = parse(
            body.decode(), {"Host": "x", **given}, signature_secret=f"{SIGNATURE_SECRET}\n"
        )
        assert parsed.status == "completed"


@pytest.mark.parametrize("age", [-50, DAY + 60])
def test_a_day_of_redelivery_and_a_minute_of_skew_are_allowed(age):
    assert parse(*signed(EVENT, age=age)).request_id == "id"


@pytest.mark.parametrize(
    ("signing", "cause"),
    [
        ({"secret": SIGNATURE_SECRET[::-1]}, "not signed with this"),
        ({"secret": None, "algorithm": "none"}, "HS256"),
        ({"algorithm": "HS512"}, "HS256"),
        ({"payload_hash": None}, "no payload_hash"),
        ({"payload_hash": "é" * 64}, "not the one that was signed"),
        ({"iat": None}, "no iat"),
        ({"iat": float("nan")}, "seconds old"),
        ({"exp": 1}, "expired"),
        ({"age": 2 * DAY}, "seconds old"),
        ({"age": -600}, "future"),
    ],
)
def test_a_token_that_proves_too_little_is_refused(signing, cause):
    with pytest.raises(errors.WebhookError, match=cause):
        parse(*signed(EVENT, **signing))


def test_the_age_limit_can_be_set():
    with pytest.raises(errors.WebhookError, match="more than 300"):
        parse(*signed(EVENT, age=400), max_age=300)


@pytest.mark.parametrize("header", [None, "", "Bearer", "Basic abc", "Bearer a.b.c", "Bearer é"])
def test_an_unsigned_call_is_refused(header):
    with pytest.raises(errors.WebhookError):
        parse(b"{}", {} if header is None else {"Authorization": header})


def test_a_token_fits_only_its_own_bytes():
    _, headers = signed(EVENT)
    for body in (json.dumps(SUMMARY), json.dumps(EVENT, indent=1), EVENT):
        with pytest.raises(errors.WebhookError, match="raw bytes"):
            parse(body, headers)


@pytest.mark.parametrize("payload", [b"", b"[]", {**EVENT, "finalized_at": 7}])
def test_a_signed_body_that_cannot_be_read_is_refused(payload):
    with pytest.raises(errors.WebhookError, match="cannot be read"):
        parse(*signed(payload))


def test_settings_that_would_trust_anybody_are_refused():
    secrets = [{"signature_secret": secret} for secret in ("", " \n", None, public_pem())]
    for settings in (*secrets, {"max_age": float("nan")}):
        with pytest.raises(errors.VerifyError, match=r"signature_secret|max_age"):
            parse(*signed(EVENT), **settings)
