import logging
import socketserver
import threading
from types import SimpleNamespace

import httpx
import pytest

from tests.support.samples import CODE, COMPLETED
from tests.support.sockets import ScriptedServer, hang_up, reply, reset, then_hang_up
from vonage_verify_client import errors, v2
from vonage_verify_client._transport.pool import _proxy_for

SUCCESS = reply(200, COMPLETED)


@pytest.fixture
def behind_proxy(server):
    """An https origin that no test gets as far as."""
    return SimpleNamespace(url=server.url.replace("http", "https"))


def test_the_environments_proxy_is_used_unless_bypassed(clients, server, monkeypatch):
    with ScriptedServer() as proxy:
        proxy.script(SUCCESS)
        server.script(SUCCESS)
        monkeypatch.setenv("HTTP_PROXY", proxy.url)
        clients.make(v2, server).check("id", code=CODE)
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        clients.make(v2, server).check("id", code=CODE)
    assert [request.target for request in proxy.requests] == [f"{server.url}/v2/verify/id"]
    assert len(server.requests) == 1


def test_an_unusable_proxy_is_named_without_its_password(clients, server, monkeypatch):
    monkeypatch.setenv("HTTP_PROXY", "gopher://user:hunter2@127.0.0.1")
    with pytest.raises(errors.ConfigurationError, match="proxy") as raised:
        clients.make(v2, server)
    assert "hunter2" not in str(raised.value)


@pytest.mark.parametrize("borrowed", [False, True])
@pytest.mark.parametrize("failure", [reply(403), hang_up, reset, then_hang_up(b"nonsense\r\n\r\n")])
def test_a_proxy_that_makes_no_tunnel_has_sent_nothing(
    clients, server, behind_proxy, monkeypatch, failure, borrowed
):
    monkeypatch.setenv("HTTPS_PROXY", server.url)
    server.script(failure)
    http = clients.http_client() if borrowed else None
    with pytest.raises(errors.ConnectionFailedError):
        clients.make(v2, behind_proxy, http_client=http).check("id", code=CODE)
    assert [(r.method, r.headers["authorization"]) for r in server.requests] == [
        ("CONNECT", None)
    ] * 3


@pytest.mark.parametrize("borrowed", [False, True])
@pytest.mark.parametrize("answers", [[b""], [b"nonsense"], [b"\x05\x00", b""]])
def test_nor_has_a_socks_proxy(clients, server, monkeypatch, answers, borrowed):
    def answer(connection, *_):
        for data in answers:
            connection.recv(1024)
            connection.sendall(data)

    with socketserver.TCPServer(("127.0.0.1", 0), answer) as proxy:
        threading.Thread(target=proxy.handle_request, daemon=True).start()
        monkeypatch.setenv("ALL_PROXY", f"socks5://127.0.0.1:{proxy.server_address[1]}")
        http = clients.http_client() if borrowed else None
        with pytest.raises(errors.ConnectionFailedError):
            clients.make(v2, server, http_client=http, max_retries=0).check("id", code=CODE)
    assert server.requests == []


@pytest.mark.parametrize("borrowed", [False, True])
def test_a_socks_proxy_gets_its_password_and_the_log_does_not(
    clients, server, monkeypatch, caplog, borrowed
):
    caplog.set_level(logging.DEBUG)
    heard = []

    def answer(connection, *_):
        for data in (b"\x05\x02", b"\x01\x01"):  # Asks for a password, and refuses it.
            heard.append(connection.recv(1024))
            connection.sendall(data)

    with socketserver.TCPServer(("127.0.0.1", 0), answer) as proxy:
        threading.Thread(target=proxy.handle_request, daemon=True).start()
        monkeypatch.setenv("ALL_PROXY", f"socks5://ann:hunter2@127.0.0.1:{proxy.server_address[1]}")
        http = clients.http_client() if borrowed else None
        with pytest.raises(errors.ConnectionFailedError) as raised:
            clients.make(v2, server, http_client=http, max_retries=0).check("id", code=CODE)
    assert heard[1].endswith(b"hunter2")
    assert "setup_socks5_connection.started" in caplog.text
    assert "hunter2" not in caplog.text + str(raised.value)


@pytest.mark.parametrize(
    "no_proxy",
    """
    * localhost,* example api.example other.example pi.example https://api.example all://api.example
    http://api.example all://*.example all://*example all://*.api.example all://*pi.example https://
    https://api.example:8443 api.example:8443 127.0.0.1/8 ::1 HTTPS://API.EXAMPLE ,
    """.split(),
)
def test_no_proxy_exempts_what_httpx_exempts(monkeypatch, no_proxy):
    monkeypatch.setenv("ALL_PROXY", "http://localhost")
    monkeypatch.setenv("NO_PROXY", no_proxy)
    with httpx.Client(verify=False) as theirs:
        for host in ("api.example", "api.example:8443", "eu.api.example", "127.0.0.1", "[::1]"):
            url = httpx.URL(f"https://{host}")
            assert (_proxy_for(url) is None) == (
                theirs._transport_for_url(url) is theirs._transport
            )


def test_a_senseless_entry_in_no_proxy_is_passed_over(monkeypatch):
    monkeypatch.setenv("ALL_PROXY", "http://localhost")
    monkeypatch.setenv("NO_PROXY", "https://api.example:port")
    assert _proxy_for(httpx.URL("https://api.example"))
