import asyncio
import json
import logging
import time

import httpx
import jwt
import pytest

from tests.support.documents import DOCUMENTS
from tests.support.keys import rsa_key
from tests.support.samples import NUMBER, start_v2
from tests.support.sockets import ScriptedServer, hang_up, reply, silence
from vonage_verify_client import errors, v2
from vonage_verify_contract.checking.validator import Validator
from vonage_verify_mock._service import outbox


def told(mock):
    return [(w.payload.get("channel", "summary"), w.payload["status"]) for w in mock.webhooks]


def progress(http):
    return [sent["progress"] for sent in http.get("/_mock/state").json()["webhooks"]]


def test_signed_webhooks_follow_a_verification_and_fit_the_document(mock, new, http, server):
    server.script(reply(204))
    mock.send_webhooks_to(f"{server.url}/status")
    steps = [v2.SilentAuth(to=NUMBER), v2.Sms(to=NUMBER), v2.Voice(to=NUMBER)]
    started = start_v2(new, workflow=steps, client_ref="ref")
    mock.advance(60)
    new.check(started.request_id, code=mock.last_code(NUMBER))
    mock.flush_webhooks()

    pending, expired, event, summary = (
        v2.webhooks.parse(request.body, request.headers, signature_secret=mock.signature_secret)
        for request in server.requests
    )
    assert (pending.action.check_url, expired.status) == (started.check_url, "expired")
    assert (pending.client_ref, expired.client_ref) == ("ref", "ref")
    assert (event.channel, event.status, event.client_ref) == ("sms", "completed", "ref")
    assert [step.status for step in summary.workflow] == ["expired", "completed", "unused"]
    assert [sent["deliveries"] for sent in http.get("/_mock/webhooks").json()] == [[204]] * 4
    document = DOCUMENTS["v2"]
    any_webhook = {"anyOf": list(document.webhooks.values())}
    for request in server.requests:
        assert list(Validator(document).mismatches(any_webhook, request.json)) == []


def test_each_ending_has_its_summary(mock, new):
    start_v2(new)
    mock.advance(180)
    id = start_v2(new).request_id
    for _ in range(3):
        with pytest.raises(errors.ApiError):
            new.check(id, code="99999")
    mock.add_network("23410", prefix="44", blocked=True)
    start_v2(new)
    assert told(mock) == [
        ("summary", "expired"),
        ("sms", "failed"),
        ("summary", "failed"),
        ("sms", "rejected"),
        ("summary", "blocked"),
    ]


def test_basic_auth_and_cancelling_get_none(mock, new, http):
    http.post("/v2/verify", json={"brand": "A", "workflow": [{"channel": "sms", "to": NUMBER}]})
    id = start_v2(new, "447700900124").request_id
    mock.advance(30)
    new.cancel(id)
    mock.advance(1000)
    assert (len(mock.inbox), told(mock)) == (2, [])


def test_retries_are_bounded_and_no_redirect_is_followed(mock, new, http, server):
    with ScriptedServer() as other:
        server.script(hang_up, reply(307, location=other.url), reply(500))
        mock.send_webhooks_to(server.url)
        start_v2(new)
        for seconds, tries in ((180, 1), (4, 1), (1, 2), (100_000, 5)):
            mock.advance(seconds)
            mock.flush_webhooks()
            assert len(server.requests) == tries
    assert (mock.webhooks[0].deliveries, other.requests) == ([None, 307, 500, 500, 500], [])
    assert progress(http) == ["undelivered"]


def test_a_stuck_receiver_holds_up_no_call(mock, new, http, server):
    server.script(silence)
    mock.send_webhooks_to(server.url)
    assert new.check(start_v2(new, code="1234").request_id, code="1234").status == "completed"
    with pytest.raises(TimeoutError, match=r"0.01 seconds\.$"):
        mock.flush_webhooks(timeout=0.01)
    assert progress(http) == ["delivering"] * 2


def test_flushing_on_the_applications_own_loop_says_what_to_do(mock, new, monkeypatch):
    async def accept(reader, writer):
        await reader.readuntil(b"]}")
        writer.write(b"HTTP/1.1 204 No Content\r\n\r\n")
        writer.close()

    async def flush_three_ways():
        async with await asyncio.start_server(accept, "127.0.0.1", 0) as application:
            mock.send_webhooks_to(f"http://127.0.0.1:{application.sockets[0].getsockname()[1]}")
            mock.advance(180)
            with pytest.raises(TimeoutError, match="to_thread"):
                mock.flush_webhooks(timeout=0.01)
            with pytest.warns(RuntimeWarning, match="to_thread"):
                mock.flush_webhooks()
            monkeypatch.undo()
            mock.advance(5)
            await asyncio.to_thread(mock.flush_webhooks)

    start_v2(new)
    monkeypatch.setattr(outbox, "_TIMEOUT", 1)
    asyncio.run(flush_three_ways())
    assert mock.webhooks[0].deliveries == [None, 204]


def test_a_test_client_in_place_of_a_url_is_told_what_to_do(mock):
    with httpx.Client(verify=False) as client, pytest.raises(TypeError, match="post each of"):
        mock.send_webhooks_to(client)


def test_the_log_and_the_page_have_each_delivery(mock, new, http, server, caplog):
    caplog.set_level(logging.INFO, "vonage_verify_mock._service")
    server.script(reply(401), hang_up, reply(204))
    mock.send_webhooks_to(f"{server.url}/?token=planted")
    id = start_v2(new).request_id
    for seconds, then in ((180, "will retry"), (5, "will retry"), (10, "delivered")):
        mock.advance(seconds)
        mock.flush_webhooks()
        assert progress(http) == [then]
    assert caplog.messages == [
        f"2026-01-01T00:03:00.000Z webhook summary expired of {id}, try 1: 401",
        f"2026-01-01T00:03:05.000Z webhook summary expired of {id}, try 2: "
        "no reply (RemoteProtocolError)",
        f"2026-01-01T00:03:15.000Z webhook summary expired of {id}, try 3: 204",
    ]
    [shown] = http.get(f"/_mock/state?to={NUMBER}").json()["webhooks"]
    assert shown["deliveries"] == [401, None, 204]
    assert http.get("/_mock/webhooks?to=447700900124").json() == []


@pytest.mark.parametrize(("given", "written"), [("a b é", "a b é"), ("\ud800", r"\ud800")])
def test_a_body_is_written_as_javascript_would_write_it(mock, http, given, written):
    start = {"brand": "A", "client_ref": given, "workflow": [{"channel": "sms", "to": NUMBER}]}
    bearer = {"Authorization": f"Bearer {jwt_for_now()}"}
    id = http.post("/v2/verify", content=json.dumps(start), headers=bearer, auth=None).json()
    mock.advance(180)
    assert mock.webhooks[0].body.decode() == (
        f'{{"request_id":"{id["request_id"]}","submitted_at":"2026-01-01T00:00:00.000Z",'
        '"type":"summary","status":"expired","channel_timeout":180,"workflow":[{"channel":"sms",'
        f'"status":"expired","initiated_at":"2026-01-01T00:00:00.000Z"}}],"client_ref":"{written}"}}'
    )


def jwt_for_now():
    return jwt.encode(
        {"application_id": "a", "iat": int(time.time()), "jti": "1"}, rsa_key(), "RS256"
    )
