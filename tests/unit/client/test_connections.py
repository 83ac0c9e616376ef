import asyncio
import select
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import httpcore
import httpx
import pytest
from asgiref.sync import async_to_sync

from tests.support.blocking import account_of
from tests.support.samples import CODE, COMPLETED
from tests.support.sockets import reply, silence
from vonage_verify_client import errors, v2
from vonage_verify_client._transport import asynchronous

SUCCESS = reply(200, COMPLETED)
ACCOUNT = {"api_key": "key", "api_secret": "secret"}


def echo_id(handler):
    id = handler.seen.target.rpartition("/")[2]
    reply(200, {"request_id": id, "status": "completed"})(handler)


def test_threads_each_get_their_own_reply(server):
    server.script(echo_id)
    ids = [f"id{number}" for number in range(200)]
    with v2.Client(base_url=server.url, **ACCOUNT) as client, ThreadPoolExecutor(16) as pool:
        results = list(pool.map(lambda id: client.check(id, code=CODE), ids))
    assert [result.request_id for result in results] == ids
    assert all(r.request_id.encode() in r.http_response.content for r in results)
    assert len(server.connections) <= 32


def test_tasks_each_get_their_own_reply_over_bounded_connections(server):
    server.script(echo_id)
    ids = [f"id{number}" for number in range(250)]

    async def main():
        async with v2.AsyncClient(base_url=server.url, **ACCOUNT) as client:
            return await asyncio.gather(*(client.check(id, code=CODE) for id in ids))

    assert [result.request_id for result in asyncio.run(main())] == ids
    assert len(server.connections) <= 100


def test_the_reply_to_a_cancelled_task_reaches_no_other_call(server):
    arrived, cancelled = threading.Event(), threading.Event()

    def late_success(handler):
        arrived.set()
        cancelled.wait()
        SUCCESS(handler)

    server.script(late_success, reply(400))

    async def main():
        async with v2.AsyncClient(base_url=server.url, **ACCOUNT) as client:
            task = asyncio.create_task(client.check("right", code=CODE))
            await asyncio.to_thread(arrived.wait)
            task.cancel()
            await asyncio.wait([task])
            cancelled.set()
            await client.check("wrong", code=CODE)

    with pytest.raises(errors.InvalidCodeError):
        asyncio.run(main())


def test_an_async_client_outlives_an_event_loop(server):
    server.script(SUCCESS)
    client = v2.AsyncClient(base_url=server.url, **ACCOUNT)
    for call in (async_to_sync(client.check), lambda *a, **k: asyncio.run(client.check(*a, **k))):
        for _ in range(2):
            assert call("id", code=CODE).status == "completed"
            assert server.hung_up.acquire(timeout=30), "The loop ended with its socket open."


def test_a_call_that_waits_out_its_timeout_for_a_connection_was_not_sent(server, monkeypatch):
    monkeypatch.setattr(asynchronous, "_MAX_CONNECTIONS", 0)
    client = v2.AsyncClient(base_url=server.url, timeout=0.01, **ACCOUNT)
    with pytest.raises(errors.ConnectionFailedError, match="timed out"):
        asyncio.run(client.check("id", code=CODE))


AT_EXIT = """
import asyncio, atexit, sys, httpx
from vonage_verify_client import v2
settings = {"base_url": sys.argv[1], "api_key": "key", "api_secret": "secret"}
atexit.register(lambda: v2.Client(**settings).cancel("own"))
atexit.register(lambda: v2.Client(**settings, http_client=httpx.Client()).cancel("borrowed"))
atexit.register(lambda: asyncio.run(v2.AsyncClient(**settings).cancel("async")))
"""


def test_a_call_works_at_exit(server):
    server.script(reply(204))
    command = [sys.executable, "-c", AT_EXIT, server.url.replace("127.0.0.1", "localhost")]
    assert subprocess.run(command, capture_output=True, text=True).stderr == ""
    assert [r.target.rpartition("/")[2] for r in server.requests] == ["async", "borrowed", "own"]


@pytest.mark.parametrize("borrowed", [False, True])
def test_a_call_works_where_no_thread_can_start(verify_mock, monkeypatch, borrowed):
    def refuse(thread):
        raise RuntimeError("can't create new thread at interpreter shutdown")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    with (
        httpx.Client() as http,
        v2.Client(**account_of(verify_mock), http_client=http if borrowed else None) as client,
    ):
        assert list(client.templates.list()) == []


def test_no_header_or_cookie_carries_over(clients, server, transport):
    server.script(reply(200, COMPLETED, set_cookie="session=1"), reply(204))
    client = clients.make(v2, server, **transport)
    client.check("id", code=CODE)
    client.cancel("id")
    assert not {"content-type", "cookie"} & {name.lower() for name in server.requests[1].headers}


def test_a_callers_client_is_used_but_neither_changed_nor_closed(clients, server):
    http = clients.http_client(headers={"X-Mine": "1"}, auth=("a", "b"), follow_redirects=True)
    before = http.headers.copy()
    client = clients.make(v2, server, http_client=http, **ACCOUNT)
    server.script(reply(307, location=f"{server.url}/elsewhere"))
    with pytest.raises(errors.ApiError):
        client.check("id", code=CODE)
    client.close()
    [request] = server.requests
    assert request.headers["x-mine"] == "1"
    assert request.headers["authorization"] == "Basic a2V5OnNlY3JldA=="
    assert (http.headers, http.is_closed) == (before, False)


def test_a_hook_that_raises_for_status_does_not_hide_the_outcome(clients, server):
    async def raise_for_status(response):
        response.raise_for_status()

    hook = raise_for_status if clients.is_async else httpx.Response.raise_for_status
    http = clients.http_client(event_hooks={"response": [hook]})
    server.script(reply(400, {"title": "Invalid Code"}))
    with pytest.raises(errors.InvalidCodeError):
        clients.make(v2, server, http_client=http).check("id", code=CODE)


def test_a_callers_mock_transport_works(clients, server):
    canned = httpx.MockTransport(lambda request: httpx.Response(200, json=COMPLETED))
    client = clients.make(v2, server, http_client=clients.http_client(transport=canned))
    assert client.check("id", code=CODE).status == "completed"


def test_closed_clients_and_the_wrong_kind_of_http_client_are_refused(clients, server):
    client = clients.make(v2, server)
    client.close()
    with pytest.raises(errors.ConfigurationError, match="closed"):
        client.check("id", code=CODE)
    with pytest.raises(errors.ConfigurationError, match="must be an httpx"):
        clients.make(v2, server, http_client=object())
    with httpx.Client() as http:
        through_http = v2.Client(base_url=server.url, http_client=http, **ACCOUNT)
    with pytest.raises(errors.ConfigurationError, match="http_client has been closed"):
        through_http.check("id", code=CODE)


def test_certificates_are_checked_against_the_environments_authority(
    clients, tls_server, monkeypatch
):
    with pytest.raises(errors.ConnectionFailedError, match="CERTIFICATE_VERIFY_FAILED"):
        clients.make(v2, tls_server, max_retries=0).check("id", code=CODE)
    monkeypatch.setenv("SSL_CERT_FILE", tls_server.authority)
    assert clients.make(v2, tls_server).check("id", code=CODE).status == "completed"
    monkeypatch.setenv("SSL_CERT_FILE", __file__)
    with pytest.raises(errors.ConfigurationError, match="SSL_CERT_FILE"):
        clients.make(v2, tls_server)


def test_a_slow_name_lookup_times_out_and_never_goes_on_to_send(server, monkeypatch):
    server.script(silence)
    released, lookup, threads = threading.Event(), socket.getaddrinfo, []
    looking, start = threading.Event(), threading.Thread.start

    def slow_lookup(*arguments):
        threads.append(threading.current_thread())
        looking.set()
        released.wait()
        return lookup(*arguments)

    monkeypatch.setattr(socket, "getaddrinfo", slow_lookup)
    # However busy the machine, the call times out during the lookup, and not before it.
    monkeypatch.setattr(threading.Thread, "start", lambda thread: start(thread) or looking.wait(30))
    client = v2.Client(base_url=server.url, timeout=0.01, **ACCOUNT)
    with client, pytest.raises(errors.ConnectionFailedError, match="timed out"):
        client.check("id", code=CODE)
    released.set()
    threads[0].join()
    assert server.requests == []


def test_a_request_goes_out_in_one_write(clients, server, monkeypatch):
    backends, written = httpcore._backends, []
    kind = backends.anyio.AnyIOStream if clients.is_async else backends.sync.SyncStream
    write = kind.write
    monkeypatch.setattr(
        kind, "write", lambda s, data, *t: written.append(data) or write(s, data, *t)
    )
    server.script(SUCCESS)
    client = clients.make(v2, server)
    for _ in range(2):
        client.check("id", code=CODE)
    assert [(data[:4], CODE.encode() in data) for data in written] == [(b"POST", True)] * 2


def test_a_closed_connection_is_noticed_where_there_is_no_poll(clients, server, monkeypatch):
    monkeypatch.delattr(select, "poll", raising=False)
    server.script(SUCCESS)
    client = clients.make(v2, server)
    client.check("id", code=CODE)
    client.check("id", code=CODE)
    server.close_connections()
    client.check("id", code=CODE)
    assert (len(server.requests), len(server.connections)) == (3, 2)
