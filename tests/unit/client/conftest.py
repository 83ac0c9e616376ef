import ssl

import pytest

from tests.support.keys import write_certificates
from tests.support.samples import COMPLETED
from tests.support.sockets import ScriptedServer, reply
from vonage_verify_client._calls import retry


@pytest.fixture(autouse=True)
def _short_pauses(monkeypatch):
    monkeypatch.setattr(retry, "_FIRST_PAUSE", 0.001)


@pytest.fixture(params=["own", "borrowed"])
def transport(request, clients):
    """The settings for the client's own connections, or for a caller's httpx client."""
    return {"http_client": clients.http_client()} if request.param == "borrowed" else {}


@pytest.fixture
def tls_server(tmp_path):
    authority, cert, key = write_certificates(tmp_path)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(cert, key)
    with ScriptedServer(context) as server:
        server.authority = authority
        server.script(reply(200, COMPLETED))
        yield server


@pytest.fixture
def hooked(clients):
    """Makes an httpx client with plain functions for hooks, be it blocking or async."""

    def adapt(hook):
        async def async_hook(message):
            hook(message)

        return async_hook if clients.is_async else hook

    return lambda **hooks: clients.http_client(
        event_hooks={kind: [adapt(hook)] for kind, hook in hooks.items()}
    )
