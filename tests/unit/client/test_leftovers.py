"""Bytes that follow a whole reply must never be read as the next call's reply."""

import json
import socket

import httpx
import pytest

from tests.support.samples import CODE
from tests.support.sockets import reply
from vonage_verify_client import errors, v1, v2

# With no request id, so that nothing but the connection's state can give a repeat away.
SUCCESS = {v1: {"status": "0"}, v2: {"status": "completed"}}
WRONG_CODE = {v1: reply(200, {"status": "16"}), v2: reply(400)}


def message(version):
    body = json.dumps(SUCCESS[version]).encode()
    return b"HTTP/1.1 200 OK\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body)


def at_once(*pieces):
    """Sends the pieces in one packet where it can. Under TLS, each is a record of its own."""

    def behave(handler):
        cork = getattr(socket, "TCP_CORK", None)
        if not cork:
            return handler.connection.sendall(b"".join(pieces))
        handler.connection.setsockopt(socket.IPPROTO_TCP, cork, 1)
        for piece in pieces:
            handler.connection.sendall(piece)
        return handler.connection.setsockopt(socket.IPPROTO_TCP, cork, 0)

    return behave


def assert_the_next_user_gets_their_own_reply(client, server, version, first):
    server.script(first, WRONG_CODE[version])
    client.check("first", code=CODE)
    for _ in range(2):
        with pytest.raises(errors.InvalidCodeError):
            client.check("second", code=CODE)
    assert (len(server.requests), len(server.connections)) == (3, 2)


@pytest.mark.parametrize("version", [v1, v2])
@pytest.mark.parametrize(
    "extra", [slice(None), slice(20), slice(15, 17)], ids=["all", "part", "CRLF"]
)
def test_a_connection_with_bytes_left_over_is_not_reused(
    clients, server, transport, version, extra
):
    first = at_once(message(version) + message(version)[extra])
    client = clients.make(version, server, **transport)
    assert_the_next_user_gets_their_own_reply(client, server, version, first)


@pytest.mark.parametrize("borrowed", [False, True])
def test_nor_if_they_wait_in_the_tls_layer(clients, tls_server, monkeypatch, borrowed):
    monkeypatch.setenv("SSL_CERT_FILE", str(tls_server.authority))
    client = clients.make(v2, tls_server, http_client=clients.http_client() if borrowed else None)
    first = at_once(message(v2), message(v2))
    assert_the_next_user_gets_their_own_reply(client, tls_server, v2, first)


def test_nor_if_the_reply_fills_one_read_exactly(clients, server, transport, monkeypatch):
    for kind in ("HTTP11Connection", "AsyncHTTP11Connection"):
        monkeypatch.setattr(f"httpcore.{kind}.READ_NUM_BYTES", len(message(v2)))
    client = clients.make(v2, server, **transport)
    assert_the_next_user_gets_their_own_reply(client, server, v2, at_once(message(v2) * 2))


def test_nor_if_a_hook_reads_the_reply(clients, server):
    read = httpx.Response.aread if clients.is_async else httpx.Response.read
    http = clients.http_client(event_hooks={"response": [read]})
    client = clients.make(v2, server, http_client=http)
    assert_the_next_user_gets_their_own_reply(client, server, v2, at_once(message(v2) * 2))


def test_nor_if_a_transport_reads_the_reply(clients, server, transport, monkeypatch):
    send = httpx.HTTPTransport.handle_request
    send_async = httpx.AsyncHTTPTransport.handle_async_request

    def read(self, request):
        response = send(self, request)
        return httpx.Response(response.status_code, content=response.read())

    async def read_async(self, request):
        response = await send_async(self, request)
        return httpx.Response(response.status_code, content=await response.aread())

    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", read)
    monkeypatch.setattr(httpx.AsyncHTTPTransport, "handle_async_request", read_async)
    client = clients.make(v2, server, **transport)
    assert_the_next_user_gets_their_own_reply(client, server, v2, at_once(message(v2) * 2))


def test_nor_through_a_proxy(clients, server, monkeypatch):
    monkeypatch.setenv("HTTP_PROXY", server.url)
    client = clients.make(v2, server)
    assert_the_next_user_gets_their_own_reply(client, server, v2, at_once(message(v2) * 2))
