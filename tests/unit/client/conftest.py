import random
from functools import cache

import pytest
import trustme

from tests.support.keys import certificates, write_certificates
from tests.support.samples import COMPLETED
from tests.support.sockets import ScriptedServer, reply
from vonage_verify_client._auth import tokens
from vonage_verify_client._calls import retry

_load_key = cache(tokens.load_der_private_key)  # Checking an RSA key takes 40 ms.


@pytest.fixture(autouse=True)
def _short_pauses(monkeypatch):
    monkeypatch.setattr(retry, "_FIRST_PAUSE", 0.001)
    # A Retry-After gets up to a tenth of a second more. The backoff's own jitter is kept.
    uniform = random.Random(0).uniform
    monkeypatch.setattr(retry._jitter, "uniform", lambda low, high: low and uniform(low, high))


@pytest.fixture(autouse=True)
def _few_authorities(monkeypatch, _authority_file):
    """Spares each httpx client the loading of the public authorities, which no test needs."""
    monkeypatch.setenv("SSL_CERT_FILE", _authority_file)


@pytest.fixture(autouse=True)
def _each_key_parsed_once(monkeypatch):
    monkeypatch.setattr(tokens, "load_der_private_key", _load_key)


@pytest.fixture(scope="session")
def _authority_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("authority") / "unrelated.pem"
    trustme.CA().cert_pem.write_to_path(path)
    return str(path)


@pytest.fixture(params=["own", "borrowed"])
def transport(request, clients):
    """The settings for the client's own connections, or for a caller's httpx client."""
    return {"http_client": clients.http_client()} if request.param == "borrowed" else {}


@pytest.fixture
def tls_server(tmp_path):
    with ScriptedServer(certificates().server) as server:
        server.authority = write_certificates(tmp_path)[0]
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
