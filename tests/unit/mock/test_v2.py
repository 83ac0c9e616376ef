import time
from concurrent.futures import ThreadPoolExecutor

import httpx
import jwt
import pytest

from tests.support.keys import public_pem, rsa_key
from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import errors, v2
from vonage_verify_mock import VerifyMock

WRONG = "99999"
SMS = {"channel": "sms", "to": NUMBER}
START = {"brand": "Acme", "workflow": [SMS]}


def test_each_step_waits_for_the_timeout_and_has_its_own_code(mock, new):
    steps = [v2.Rcs(to=NUMBER), v2.WhatsApp(to=NUMBER, from_=NUMBER), v2.Email(to="A@example.com")]
    id = start_v2(new, workflow=steps, channel_timeout=15, code_length=10).request_id
    mock.advance(14.9)
    assert len(mock.inbox) == 1
    mock.advance(15.1)
    assert [message.channel for message in mock.inbox] == ["rcs", "whatsapp", "email"]
    with pytest.raises(errors.InvalidCodeError):
        new.check(id, code=mock.last_code(NUMBER))
    assert len(mock.last_code("a@example.com")) == 10
    mock.advance(15)
    with pytest.raises(errors.NotFoundError):
        new.check(id, code=mock.last_code("a@example.com"))


@pytest.mark.parametrize(("first", "second"), [(True, None), (None, True)])
def test_reuse_code_keeps_one_code(mock, new, first, second):
    steps = [v2.Sms(to=NUMBER, reuse_code=first), v2.Voice(to=NUMBER, reuse_code=second)]
    id = start_v2(new, workflow=steps).request_id
    new.next_workflow(id)
    assert new.check(id, code=mock.inbox[0].code).status == "completed"


def test_a_custom_code_is_sent_and_its_case_matters(mock, new):
    id = start_v2(new, code="e4dR1Qz").request_id
    with pytest.raises(errors.InvalidCodeError):
        new.check(id, code="E4DR1QZ")
    assert new.check(id, code="e4dR1Qz").request_id == id


def test_after_lock_out_the_right_code_fails_and_the_number_is_free(mock, new):
    id = start_v2(new).request_id
    for error in (errors.InvalidCodeError, errors.InvalidCodeError, errors.TooManyAttemptsError):
        with pytest.raises(error):
            new.check(id, code=WRONG)
    with pytest.raises(errors.TooManyAttemptsError):
        new.check(id, code=mock.last_code(NUMBER))
    assert start_v2(new).request_id != id


def test_of_50_simultaneous_checks_exactly_one_succeeds(mock, new):
    id, code = start_v2(new).request_id, mock.last_code(NUMBER)

    def check(_):
        try:
            return new.check(id, code=code).status
        except errors.NotFoundError:
            return "gone"

    with ThreadPoolExecutor(50) as pool:
        assert sorted(pool.map(check, range(50))) == ["completed"] + ["gone"] * 49


def test_any_recipient_of_a_running_verification_collides(new):
    id = start_v2(new, workflow=[v2.Email(to="a@example.com"), v2.Sms(to=NUMBER)]).request_id
    with pytest.raises(errors.ConcurrentVerificationError) as raised:
        start_v2(new)
    assert raised.value.request_id == id


def test_an_id_of_one_version_is_unknown_to_the_other(mock, new, old):
    id = old.start(number=NUMBER, brand="Acme").request_id
    with pytest.raises(errors.NotFoundError):
        new.check(id, code=mock.last_code(NUMBER))


def test_a_block_stops_only_sms_and_voice(mock, new):
    mock.add_network("23410", prefix="44", blocked=True)
    start_v2(new, workflow=[v2.Sms(to=NUMBER), v2.Voice(to=NUMBER), v2.Rcs(to=NUMBER)])
    start_v2(new, "447700900124", fraud_check=False)
    assert [message.channel for message in mock.inbox] == ["rcs", "sms"]


def test_routes(http):
    assert http.post("/v2/verify/", json=START).status_code == 202
    id = http.post("/v2/verify", json=START).json()["request_id"]
    assert http.post(f"/v2/verify/{id}/next-workflow").status_code == 404
    refused = http.delete("/v2/verify/templates")
    assert (refused.status_code, refused.headers["allow"]) == (405, "GET, POST")
    assert http.post(f"/v2/verify/{id}", json={"code": "1234", "token": 1}).status_code == 422
    assert http.post(f"/v2/verify/{id}", json={"code": "1234\n"}).status_code == 422
    assert http.post(f"/v2/verify/{id}", json={"token": "1234"}).status_code == 409


@pytest.mark.parametrize(
    ("changes", "name", "reason"),
    [
        ({"brand": "a:b"}, "brand", "must match"),
        ({"channel_timeout": 60.0}, "channel_timeout", "integer"),
        ({"locale": None}, "locale", "string"),
        ({"template_id": "none"}, "template_id", "not the id"),
        ({"workflow": [{**SMS, "to": f"+{NUMBER}"}]}, "workflow[0]", "`to` must be in E.164"),
        ({"workflow": [SMS, {**SMS, "channel": "whatsapp"}]}, "workflow[1]", "`from` is required"),
        (
            {"workflow": [{"channel": "email", "to": "nobody"}]},
            "workflow[0]",
            "`to` must be a valid",
        ),
        (
            {"workflow": [{**SMS, "channel": ["fax"]}]},
            "workflow[0]",
            "must be one of silent_auth, rcs, sms",
        ),
        ({"workflow": [SMS, {**SMS, "channel": "silent_auth"}]}, "workflow[1]", "first step"),
    ],
)
def test_an_invalid_start_is_a_422_that_names_the_field(mock, http, changes, name, reason):
    answer = http.post("/v2/verify", json=START | changes)
    [parameter] = answer.json()["invalid_parameters"]
    assert (answer.status_code, parameter["name"], mock.inbox) == (422, name, [])
    assert reason in parameter["reason"]


@pytest.mark.parametrize("channel", ["smss", "whatsapp_interactive"])
def test_an_unknown_channel_is_answered_with_the_channels(mock, http, channel):
    answer = http.post("/v2/verify", json=START | {"workflow": [SMS | {"channel": channel}]})
    channels = "must be one of silent_auth, rcs, sms, whatsapp, voice, email"
    [invalid] = answer.json()["invalid_parameters"]
    assert invalid == {"name": "workflow[0]", "reason": f"`channel` {channels}"}
    [request] = mock.requests
    assert request.drifts == [f"workflow[0].channel {channels}"]
    assert request.values["workflow"] == [{"channel": channel, "to": NUMBER}]


def test_it_accepts_three_things_that_vonages_schema_refuses(mock, new):
    template = new.templates.create(name="t").template_id
    new.fragments.create(template, channel="rcs", locale="en-us", text="RCS ${code}")
    start_v2(new, workflow=[v2.Rcs(to=NUMBER)], client_ref="my-ref", code="1234")
    assert mock.inbox[0].text == "RCS 1234"
    assert not any(request.drifts for request in mock.requests)


def test_a_sender_must_be_a_short_name_or_a_number(new):
    with pytest.raises(errors.InvalidRequestError, match="`from` parameter is invalid"):
        start_v2(new, workflow=[v2.Sms(to=NUMBER, from_="TwelveLetter")])


@pytest.mark.parametrize(
    "body", [b"", b"{", b"[]", b"\xff", b"NaN", b"[" * 200_000, b"9" * 5000], ids=lambda b: b[:3]
)
def test_a_body_that_is_no_object_is_a_422(http, body):
    assert http.post("/v2/verify", content=body).status_code == 422


def test_a_lone_surrogate_breaks_nothing(http):
    body = b'{"brand": "\\ud800", "workflow": [{"channel": "sms", "to": "447700900123"}]}'
    assert http.post("/v2/verify", content=body).status_code == 202
    assert "\ud800" in http.get("/_mock/inbox").json()[0]["text"]


def token(key=None, algorithm="RS256", **changes):
    claims = {"application_id": "app", "iat": int(time.time()), "jti": "1", **changes}
    return jwt.encode({k: v for k, v in claims.items() if v}, key or rsa_key(), algorithm)


def detail_for(mock, token):
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.get(f"{mock.url}/v2/verify/templates", headers=headers).json().get("detail", "OK")


def test_tokens_are_checked_by_the_real_time(mock):
    now = int(time.time())
    mock.advance(1_000_000)
    assert detail_for(mock, token()) == "OK"
    for expired in (token(exp=now - 1), token(iat=now - 1000)):
        assert detail_for(mock, expired) == "The JWT provided has expired."
    unsound = [token(jti=None), token(iat="now"), token(exp=now + 90_000), token(nbf=now + 600)]
    for bad in ("junk", token("s" * 32, "HS256"), *unsound):
        assert detail_for(mock, bad) == "You did not provide correct credentials"


def test_signatures_are_checked_only_with_a_public_key(mock):
    forged = token(rsa_key("another"))
    assert detail_for(mock, forged) == "OK"
    with VerifyMock(public_key=public_pem()) as checking:
        assert detail_for(checking, token()) == "OK"
        assert detail_for(checking, forged) == "You did not provide correct credentials"
