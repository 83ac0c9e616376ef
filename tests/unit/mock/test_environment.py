"""`env` and `tls=True` point an application at the mock."""

import os
import ssl
import tempfile
from pathlib import Path

import freezegun
import httpx
import pytest

from tests.support.keys import public_pem
from tests.support.samples import start_v1, start_v2
from vonage_verify_client import v1, v2
from vonage_verify_mock import VerifyMock


@pytest.fixture
def apply(monkeypatch):
    def apply(variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)

    return apply


def test_env_sets_every_variable_that_the_client_reads(mock, monkeypatch):
    class Noting(dict):
        def get(self, name, default=None):
            read.add(name)
            return super().get(name, default)

    read, env = set(), mock.env
    with monkeypatch.context() as patch:
        patch.setattr(os, "environ", Noting(env))
        v1.Client().close()
        v2.Client().close()
    read = {name for name in read if name.startswith("VONAGE_")}
    assert read == {name for name in env if name.startswith("VONAGE_")} - {
        "VONAGE_SIGNATURE_SECRET"
    }
    assert Path(env["VONAGE_PRIVATE_KEY_PATH"]).read_text() == mock.private_key


def test_env_takes_basic_jwt_and_webhooks_past_a_proxy(mock, server, apply):
    apply({"http_proxy": server.url, "no_proxy": "a.example", "NO_PROXY": "b.example, a.example"})
    apply(mock.env)
    with v1.Client() as old, v2.Client() as new:
        start_v1(old)
        start_v2(new)
    mock.advance(180)
    [sent] = mock.webhooks
    v2.webhooks.parse(
        sent.body, sent.headers, signature_secret=os.environ["VONAGE_SIGNATURE_SECRET"]
    )
    assert server.requests == []
    assert mock.env["NO_PROXY"] == mock.env["no_proxy"] == "b.example,a.example,127.0.0.1"
    apply({"no_proxy": "*"})
    assert mock.env["no_proxy"] == "*"


def test_env_falls_back_to_basic_when_the_mock_would_refuse_its_own_key(apply):
    apply({"VONAGE_APPLICATION_ID": "real", "VONAGE_PRIVATE_KEY_PATH": "real.key"})
    with VerifyMock(public_key=public_pem()) as mock:
        apply(mock.env)
        with v2.Client() as client:
            assert start_v2(client).request_id == mock.inbox[0].request_id


def test_tls_serves_a_certificate_that_a_strict_client_accepts(apply):
    # cryptography keeps the first datetime class that it sees, which must not be freezegun's.
    VerifyMock(tls=True).close()
    with freezegun.freeze_time("2001-02-03"):
        mock = VerifyMock(tls=True)
    with mock:
        context = ssl.create_default_context(cafile=mock.ca_file)
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        for url in (mock.url, mock.url.replace("127.0.0.1", "localhost")):
            assert httpx.get(f"{url}/_mock/health", verify=context).status_code == 200
        with pytest.raises(httpx.ConnectError, match="CERTIFICATE_VERIFY_FAILED"):
            httpx.get(mock.url, verify=ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT))
        apply(mock.env)
        with v2.Client() as client:
            assert start_v2(client).request_id == mock.inbox[0].request_id


def test_no_key_is_left_on_disk(mock, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with VerifyMock(tls=True) as other:
        assert tmp_path in Path(other.env["VONAGE_PRIVATE_KEY_PATH"]).parents
    with pytest.raises(OSError, match="in use"):
        VerifyMock(tls=True, port=httpx.URL(mock.url).port)
    assert (list(tmp_path.iterdir()), mock.ca_file) == ([], None)
