import time
from base64 import b64decode, b64encode
from pathlib import Path

import attrs
import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import PrivateFormat

from tests.support.keys import jwt_settings, private_pem, public_pem
from tests.support.sockets import reply
from vonage_verify_client import errors, v1, v2
from vonage_verify_client.v2 import _operations

PKCS1 = PrivateFormat.TraditionalOpenSSL
BASIC = {"api_key": "key", "api_secret": "secret"}
AS_DEPLOYED = {
    "str": lambda pem: pem,
    "bytes": str.encode,
    "literal newlines": lambda pem: pem.replace("\n", "\\n"),
    "spaces": lambda pem: pem.replace("\n", " "),
    "one line": lambda pem: pem.replace("\n", ""),
    "CRLF": lambda pem: pem.replace("\n", "\r\n"),
    "BOM": lambda pem: pem.encode("utf-8-sig"),
    "UTF-16": lambda pem: pem.encode("utf-16"),
    "quotes": lambda pem: '"{}"'.format(pem.replace("\n", "\\r\\n")),
    "base64": lambda pem: b64encode(pem.encode()).decode(),
    "no armour": lambda pem: "".join(pem.splitlines()[1:-1]),
    "after its public key": lambda pem: public_pem() + pem,
}


@pytest.fixture
def authorization(server):
    """Returns the header that a client with these settings sends."""

    def send(**settings):
        server.script(reply(204))
        with v2.Client(**{"base_url": server.url, **settings}) as client:
            client.cancel("id")
        return server.requests[-1].headers["authorization"]

    return send


def claims(header):
    return jwt.decode(header.removeprefix("Bearer "), public_pem(), algorithms=["RS256"])


@pytest.mark.parametrize("form", AS_DEPLOYED)
@pytest.mark.parametrize("format", [PrivateFormat.PKCS8, PKCS1])
def test_keys_work_as_deployments_hold_them(authorization, form, format):
    key = AS_DEPLOYED[form](private_pem(format=format))
    assert claims(authorization(application_id="app", private_key=key))["application_id"] == "app"


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        (lambda: "./private.key", "is a path"),
        (lambda: Path("private.key"), "is a path"),
        (public_pem, "public key"),
        (lambda: private_pem(password=b"x"), "encrypted"),
        (lambda: private_pem(format=PKCS1, password=b"x"), "encrypted"),
        (lambda: private_pem(ec.generate_private_key(ec.SECP256R1())), "not an RSA key"),
        (lambda: private_pem()[:500], "cut short"),
        (lambda: "é" * 400, "not a private key"),
        (lambda: " ", "empty"),
        (lambda: 7, "must be text"),
    ],
)
def test_a_bad_key_fails_at_construction_with_its_cause(key, cause):
    with pytest.raises(errors.ConfigurationError, match=cause):
        v2.Client(application_id="app", private_key=key())


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({}, "no credentials"),
        ({"api_key": "key"}, "api_secret is missing"),
        ({"api_key": "key", "api_secret": " "}, "api_secret is empty"),
        ({"api_key": "key", "api_secret": "a\nb"}, "line break"),
        ({"api_key": "key:secret", "api_secret": "b"}, "colon"),
        ({"api_key": 12345678, "api_secret": "b"}, "must be a string"),
        ({"application_id": "app"}, "needs a key"),
        ({"private_key": "key"}, "application_id is missing"),
        ({"application_id": "app", "private_key": "a", "private_key_path": "b"}, "not both"),
        ({"application_id": "app", "private_key_path": "missing.key"}, "No such file"),
        ({"application_id": "app", "private_key_path": "a\0"}, "not a path"),
        ({"application_id": "app", "private_key_path": "-----BEGIN PRIVATE KEY"}, "holds a key"),
        ({**BASIC, "timeout": 0}, "timeout"),
        ({**BASIC, "timeout": None}, "timeout"),
        ({**BASIC, "timeout": float("nan")}, "timeout"),
        ({**BASIC, "max_retries": -1}, "max_retries"),
        ({**BASIC, "base_url": "localhost:8925"}, "origin"),
        ({**BASIC, "base_url": "http://localhost/v2/verify"}, "origin"),
        ({**BASIC, "base_url": "http://user:secret@localhost"}, "origin"),
        ({**BASIC, "base_url": "http://localhost:99999"}, "origin"),
        ({**BASIC, "base_url": "http://localhost:port"}, "origin"),
    ],
)
def test_bad_settings_fail_at_construction_with_their_cause(settings, cause):
    for client in (v2.Client, v2.AsyncClient):
        with pytest.raises(errors.ConfigurationError, match=cause):
            client(**settings)


def test_v1_refuses_an_unknown_format():
    with pytest.raises(errors.ConfigurationError, match="format"):
        v1.Client(**BASIC, format="yaml")


def test_a_trailing_newline_on_a_secret_is_ignored(authorization):
    header = authorization(api_key="key\r\n", api_secret="secret\n")
    assert b64decode(header.removeprefix("Basic ")) == b"key:secret"


def test_the_environment_fills_in_and_arguments_win(authorization, server, monkeypatch, tmp_path):
    monkeypatch.setenv("VONAGE_BASE_URL", server.url)
    monkeypatch.setenv("VONAGE_API_KEY", "env")
    monkeypatch.setenv("VONAGE_API_SECRET", "env")
    monkeypatch.setenv("VONAGE_APPLICATION_ID", "")
    assert authorization(base_url=None) == "Basic ZW52OmVudg=="

    (tmp_path / "key").write_text(private_pem())
    monkeypatch.setenv("VONAGE_APPLICATION_ID", "env-app")
    monkeypatch.setenv("VONAGE_PRIVATE_KEY_PATH", str(tmp_path / "key"))
    assert claims(authorization())["application_id"] == "env-app"
    assert claims(authorization(application_id="given"))["application_id"] == "given"
    assert authorization(**BASIC) == "Basic a2V5OnNlY3JldA=="


def test_a_token_is_reused_until_shortly_before_it_expires(clients, server, monkeypatch):
    server.script(reply(204))
    client = clients.make(v2, server, **jwt_settings())
    start = int(time.time())
    for later in (0, 600, 850, 850 + 3600):
        monkeypatch.setattr(time, "time", lambda later=later: start + later)
        client.cancel("id")
        token = server.requests[-1].headers["authorization"].removeprefix("Bearer ")
        assert jwt.decode(token, options={"verify_signature": False})["exp"] > start + later + 60
    tokens = [request.headers["authorization"] for request in server.requests]
    assert [tokens.index(token) for token in tokens] == [0, 0, 2, 3]


def test_plain_http_warns_unless_it_is_loopback():
    # No call is made to any of these.
    with pytest.warns(UserWarning, match="unencrypted") as caught:
        v2.Client(**BASIC, base_url="http://proxy.invalid")
    assert caught[0].filename == __file__
    for url in ("http://localhost:1", "http://127.0.0.2", "http://[::1]:1/"):
        v2.Client(**BASIC, base_url=url)


@pytest.fixture
def cancel_takes(monkeypatch, server):
    server.script(reply(204))
    cancel = _operations.CANCEL
    return lambda *s: monkeypatch.setattr(_operations, "CANCEL", attrs.evolve(cancel, schemes=s))


def test_an_operation_that_takes_no_credentials_gets_none(clients, server, cancel_takes):
    cancel_takes()
    for http in (None, clients.http_client(headers={"Authorization": "Basic theirs"})):
        clients.make(v2, server, http_client=http).cancel("id")
    assert [request.headers["authorization"] for request in server.requests] == [None, None]


@pytest.mark.parametrize(("scheme", "needed"), [("basic", "api_key"), ("bearer", "application_id")])
def test_credentials_of_another_scheme_are_not_sent(clients, server, cancel_takes, scheme, needed):
    cancel_takes(scheme)
    made = {"basic": clients.make(v2, server), "bearer": clients.make(v2, server, **jwt_settings())}
    made.pop(scheme).cancel("id")
    with pytest.raises(errors.ConfigurationError, match=f"needs a client made with {needed}"):
        made.popitem()[1].cancel("id")
    assert [r.headers["authorization"].split()[0].lower() for r in server.requests] == [scheme]
