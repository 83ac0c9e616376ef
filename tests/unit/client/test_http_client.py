"""Calls through a caller's own httpx client."""

import asyncio
import logging

import httpx
import pytest
from httpx_aiohttp import HttpxAiohttpClient

from tests.support.blocking import account_of
from tests.support.samples import CODE, COMPLETED, NUMBER
from tests.support.sockets import ClosedPort, reply
from vonage_verify_client import errors, v2

SOUND_UNSENT = [httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError]


class Untraced(httpx.BaseTransport, httpx.AsyncBaseTransport):
    def __init__(self, error):
        self.error, self.requests = error, 0

    def handle_request(self, request):
        self.requests += 1
        raise self.error("lost")

    async def handle_async_request(self, request):
        self.handle_request(request)


class Wrapper(httpx.BaseTransport, httpx.AsyncBaseTransport):
    def handle_request(self, request):
        return httpx.HTTPTransport(verify=False).handle_request(request)

    async def handle_async_request(self, request):
        return await httpx.AsyncHTTPTransport(verify=False).handle_async_request(request)


def test_a_reply_lost_by_aiohttp_costs_no_second_message(verify_mock):
    async def main():
        async with HttpxAiohttpClient() as http:
            client = v2.AsyncClient(**account_of(verify_mock), http_client=http)
            steps = [v2.Email(to="a@example.com"), v2.Sms(to=NUMBER), v2.Voice(to=NUMBER)]
            started = await client.start(brand="Acme", workflow=steps)
            verify_mock.add_fault("v2.next_workflow", drop="after")
            await client.next_workflow(started.request_id)

    with pytest.raises(errors.OutcomeUnknownError):
        asyncio.run(main())
    assert [message.channel for message in verify_mock.inbox] == ["email", "sms"]


@pytest.mark.parametrize("error", SOUND_UNSENT)
def test_an_unknown_transports_word_is_no_evidence_that_nothing_was_sent(clients, server, error):
    for settings in (lambda t: {"transport": t}, lambda t: {"mounts": {"http://": t}}):
        untraced = Untraced(error)
        client = clients.make(v2, server, http_client=clients.http_client(**settings(untraced)))
        with pytest.raises(errors.OutcomeUnknownError):
            client.next_workflow("id")
        assert untraced.requests == 1


@pytest.mark.parametrize("error", SOUND_UNSENT)
def test_the_word_of_httpxs_mock_transport_is(clients, server, error):
    untraced = Untraced(error)
    http = clients.http_client(transport=httpx.MockTransport(untraced.handle_request))
    with pytest.raises(errors.ConnectionFailedError):
        clients.make(v2, server, http_client=http).next_workflow("id")
    assert untraced.requests == 3


def test_so_is_a_trace_that_ends_before_the_request(clients):
    http = clients.http_client(transport=Wrapper())
    with ClosedPort() as nobody, pytest.raises(errors.ConnectionFailedError):
        clients.make(v2, nobody, http_client=http).next_workflow("id")


def test_a_hooks_own_throttled_request_is_not_taken_for_the_reply(clients, server, hooked):
    def report(response):
        httpx.Response(429, request=httpx.Request("POST", server.url)).raise_for_status()

    server.script(reply(200))
    with pytest.raises(errors.OutcomeUnknownError):
        clients.make(v2, server, http_client=hooked(response=report)).next_workflow("id")
    assert len(server.requests) == 1


def test_no_cookie_of_a_carriers_or_of_the_services_reaches_the_jar(clients, server):
    http = clients.http_client(cookies={"mine": "1"})
    client = clients.make(v2, server, http_client=http)
    server.script(
        reply(302, location="/next", set_cookie="carrier=1"),
        reply(200, {**COMPLETED, "code": CODE}, set_cookie="service=1"),
    )
    client.complete_silent_auth(server.url)
    client.check("id", code=CODE)
    assert dict(http.cookies) == {"mine": "1"}
    assert [request.headers["cookie"] for request in server.requests] == [None, "carrier=1", None]


def test_a_subclass_keeps_its_behaviour_and_its_state(server):
    class Counting(httpx.Client):
        sent = 0

        def send(self, request, **options):
            self.sent += 1
            return super().send(request, **options)

        def __del__(self):
            self.close()

    server.script(reply(200))
    with Counting() as http:
        for _ in range(2):
            v2.Client(**account_of(server), http_client=http).next_workflow("id")
        assert (http.sent, http.is_closed) == (2, False)


def test_an_httpx2_client_is_told_what_it_needs(clients, server):
    theirs = type("Client", (), {"__module__": "httpx2"})
    with pytest.raises(errors.ConfigurationError, match=r"httpx2\.alias_httpx\(\)"):
        clients.make(v2, server, http_client=type("Mine", (theirs,), {})())


def test_a_hooks_own_trace_and_its_failed_call_cost_no_second_message(clients, server, hooked):
    events = []

    async def async_trace(event, info):
        events.append(event)

    def set_trace(request):
        trace = async_trace if clients.is_async else lambda event, info: events.append(event)
        request.extensions["trace"] = trace

    server.script(reply(200))
    with ClosedPort() as nobody:
        http = hooked(request=set_trace, response=lambda _: httpx.get(nobody.url, verify=False))
        with pytest.raises(errors.OutcomeUnknownError, match="a hook raised ConnectError"):
            clients.make(v2, server, http_client=http).next_workflow("id")
    assert len(server.requests) == events.count("http11.send_request_headers.started") == 1


def test_a_reply_is_evidence_of_sending_though_nothing_is_traced(clients, server, hooked):
    def fail(response):
        raise httpx.ConnectError("lost", request=response.request)

    sent = []
    http = clients.http_client(
        transport=httpx.MockTransport(lambda request: sent.append(1) or httpx.Response(200)),
        event_hooks=hooked(response=fail).event_hooks,
    )
    with pytest.raises(errors.OutcomeUnknownError):
        clients.make(v2, server, http_client=http).next_workflow("id")
    assert sent == [1]


def test_our_trace_outlives_a_hook_that_drops_it(clients, server, hooked, caplog):
    caplog.set_level(logging.DEBUG)
    server.script(reply(302, location=f"app://done#request_id=id&code={CODE}"))
    http = hooked(request=lambda request: request.extensions.clear())
    assert clients.make(v2, server, http_client=http).complete_silent_auth(server.url).code == CODE
    assert CODE not in caplog.text


@pytest.mark.parametrize("kind", [ValueError, PermissionError, TimeoutError, KeyError])
@pytest.mark.parametrize("place", ["request", "response", "transport"])
def test_an_exception_of_the_callers_own_passes_through(clients, server, hooked, place, kind):
    def fail(message):
        raise kind("mine")

    if place == "transport":
        http = clients.http_client(transport=httpx.MockTransport(fail))
    else:
        http = hooked(**{place: fail})
    with pytest.raises(kind, match="mine"):
        clients.make(v2, server, http_client=http).templates.get("t")
    assert len(server.requests) == (1 if place == "response" else 0)


def test_hooks_are_left_as_they_were_and_later_ones_are_run(clients, server, hooked):
    seen, http = [], clients.http_client()
    client = clients.make(v2, server, http_client=http)
    http.event_hooks = hooks = hooked(request=seen.append, response=seen.append).event_hooks
    server.script(reply(200))
    client.next_workflow("id")
    assert [type(message) for message in seen] == [httpx.Request, httpx.Response]
    assert http.event_hooks == hooks


def test_a_header_that_is_not_ascii_is_sent_as_it_is(clients, server):
    server.script(reply(200))
    http = clients.http_client(headers={b"X-Team": "Łódź".encode(), b"Accept": b"text/html"})
    clients.make(v2, server, http_client=http).next_workflow("id")
    headers = server.requests[0].headers
    assert headers["x-team"].encode("latin-1") == "Łódź".encode()
    assert headers.get_all("accept") == ["application/json"]
