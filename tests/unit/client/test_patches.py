"""Tools that patch httpx or the sockets, to record, block or watch calls."""

import socket
from functools import wraps

import httpcore
import httpx
import pytest
import respx
import sentry_sdk
from sentry_sdk.integrations.httpx import HttpxIntegration

from tests.support.samples import CODE, COMPLETED, SAMPLES
from tests.support.sockets import reply
from vonage_verify_client import errors, v2
from vonage_verify_client._transport.internals import is_patched


class BlockedError(Exception):
    pass


def test_calls_take_the_short_way_only_while_nothing_is_patched():
    assert not is_patched(httpx.Client)
    assert not is_patched(httpx.AsyncClient)


# vcrpy 5 patches the first, and vcrpy 6 and 7 the second.
@pytest.mark.parametrize("method", ["send", "_send_single_request", "__init__"])
@pytest.mark.parametrize("name", ["v1.start", "v2.start"])
def test_a_patch_can_stop_a_call_even_on_a_warm_connection(clients, server, name, method):
    sample, kind = SAMPLES[name], httpx.AsyncClient if clients.is_async else httpx.Client
    server.script(sample.success)
    client = clients.make(sample.version, server)
    sample.call(client)

    @wraps(getattr(kind, method))
    def block(*arguments, **keywords):
        raise BlockedError

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kind, method, block)
        with pytest.raises(BlockedError):
            sample.call(client)
    assert len(server.requests) == 1


def test_vcrpy_5_gets_a_reply_that_it_can_record(clients, server, transport, monkeypatch):
    recorded, kind = [], httpx.AsyncClient if clients.is_async else httpx.Client
    source = "async def send(*a, **k): return record(await real(*a, **k))"
    stubs = {"__name__": "vcr.stubs.httpx_stubs", "real": kind.send}
    stubs["record"] = lambda response: recorded.append(response.json()) or response
    exec(source if clients.is_async else source.replace("async ", "").replace("await ", ""), stubs)
    monkeypatch.setattr(kind, "send", stubs["send"])
    server.script(reply(200, COMPLETED))
    clients.make(v2, server, **transport).check("id", code=CODE)
    assert recorded == [COMPLETED]


@pytest.mark.parametrize("using", ["httpcore", "httpx"])
def test_respx_sees_every_call(clients, server, transport, using):
    with respx.mock(using=using) as router:
        router.post(f"{server.url}/v2/verify/id").respond(json=COMPLETED)
        clients.make(v2, server, **transport).check("id", code=CODE)
    assert server.requests == []


def test_sentry_sees_every_call_and_the_connection_is_still_reused(clients, server, monkeypatch):
    for kind in (httpx.Client, httpx.AsyncClient):
        monkeypatch.setattr(kind, "send", kind.send)  # Sentry never undoes its patch.
    HttpxIntegration.setup_once()
    crumbs = []
    sentry = sentry_sdk.Client(
        default_integrations=False, before_breadcrumb=lambda crumb, _: crumbs.append(crumb)
    )
    sentry.integrations["httpx"] = HttpxIntegration()
    monkeypatch.setattr(sentry_sdk.get_global_scope(), "client", sentry)
    server.script(reply(200, COMPLETED))
    client = clients.make(v2, server)
    for _ in range(2):
        client.check("id", code=CODE)
    assert (len(crumbs), len(server.connections)) == (2, 1)
    assert CODE not in repr(crumbs)


def test_a_recorder_that_never_closes_the_reply_holds_up_no_later_call(
    clients, server, monkeypatch
):
    """As vcrpy 8.0 and 8.1 do."""
    real = httpcore.ConnectionPool.handle_request
    real_async = httpcore.AsyncConnectionPool.handle_async_request

    def record(pool, request):
        return httpcore.Response(200, content=b"".join(real(pool, request).stream))

    async def record_async(pool, request):
        chunks = [chunk async for chunk in (await real_async(pool, request)).stream]
        return httpcore.Response(200, content=b"".join(chunks))

    monkeypatch.setattr(httpcore.ConnectionPool, "handle_request", record)
    monkeypatch.setattr(httpcore.AsyncConnectionPool, "handle_async_request", record_async)
    server.script(reply(200, COMPLETED))
    client = clients.make(v2, server)
    assert [client.check("id", code=CODE).status for _ in range(2)] == ["completed"] * 2


def test_a_network_blocker_is_quoted(clients, server, transport, monkeypatch):
    def block(connection, address):
        connection.close()
        raise RuntimeError("Network is disabled")

    client = clients.make(v2, server, max_retries=0, **transport)
    monkeypatch.setattr(socket.socket, "connect", block)
    with pytest.raises(errors.ConnectionFailedError, match="RuntimeError: Network is disabled"):
        client.check("id", code=CODE)


def test_a_patch_does_not_change_how_a_redirect_is_read(clients, server, transport, monkeypatch):
    kind = httpx.AsyncClient if clients.is_async else httpx.Client
    send = kind.send
    monkeypatch.setattr(kind, "send", lambda *arguments, **options: send(*arguments, **options))
    server.script(reply(302, location=f"app:done#request_id=id&code={CODE}"))
    assert clients.make(v2, server, **transport).complete_silent_auth(server.url).code == CODE
