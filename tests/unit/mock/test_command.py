import logging
import os
import socket
import ssl
from importlib.metadata import version
from urllib.parse import urlsplit

import httpx
import pytest

from tests.support.keys import public_pem, write_certificates
from vonage_verify_mock import _cli
from vonage_verify_mock._cli import main


def test_it_serves_on_loopback_and_says_what_it_does_not_check(running):
    with running() as mock:
        assert mock.url.startswith("http://127.0.0.1:")
        assert httpx.get(f"{mock.url}/_mock/inbox").json() == []
    assert "signatures are not checked" in mock.said
    assert mock.returncode == 0


def test_flags_set_it_up_and_no_secret_is_printed(running, tmp_path):
    authority, cert, key = write_certificates(tmp_path)
    (tmp_path / "public.pem").write_text(public_pem())
    flags = ["--tls-cert", cert, "--tls-key", key, "--public-key", str(tmp_path / "public.pem")]
    with running(*flags, "--api-key", "k", "--api-secret", "hunter2", "--seed", "7") as mock:
        url = f"{mock.url}/verify/search/json?api_key=k&api_secret=hunter2&request_id=1"
        answer = httpx.get(url, verify=ssl.create_default_context(cafile=authority))
    assert answer.json()["status"] == "101"
    greeting, call = mock.said.splitlines()
    assert greeting == "API key k, secret as given."
    assert call.endswith("Z v1.search GET /verify/search/json 200 status 101")


@pytest.mark.parametrize("pipe", ["full", "closed"])
def test_a_log_that_nobody_reads_holds_up_neither_calls_nor_the_exit(running, pipe):
    with running() as mock, httpx.Client(base_url=mock.url, verify=False) as http:
        if pipe == "closed":
            mock.stdout.close()
        # Far more than a pipe holds.
        for _ in range(100):
            assert http.get("/verify/" + "x" * 1900).status_code == 404
        # The web server has a warning of its own for this.
        with socket.create_connection((http.base_url.host, http.base_url.port), 30) as connection:
            connection.sendall(b"not HTTP\r\n\r\n")
            assert connection.recv(100).split()[1] == b"400"
        mock.terminate()
        assert mock.wait(30) == 0


def test_lines_that_cannot_wait_are_counted(monkeypatch):
    monkeypatch.setattr(_cli, "_MOST_WAITING", 2)
    reading, writing = os.pipe()
    with os.fdopen(reading) as log, os.fdopen(writing, "w") as stream:
        printer = _cli.Printer(stream)
        for line in "abcde":
            printer.handle(logging.makeLogRecord({"msg": line}))
        printer.start("first")
        assert [log.readline() for _ in range(3)] == ["first\n", "a\n", "b\n"]
        printer.handle(logging.makeLogRecord({"msg": "f"}))
        printer.finish()
        assert [log.readline() for _ in range(2)] == [
            "Lines lost while nothing read the log: 3.\n",
            "f\n",
        ]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--public-key", "missing.pem"], "No such file"),
        (["--public-key", __file__], "RSA public key"),
        (["--tls-cert", "missing.pem"], "cannot be loaded"),
        (["--tls", "--tls-cert", "cert.pem"], "no other certificate"),
        (["--tls-key", "key.pem"], "needs its certificate"),
        (["--webhook-url", "localhost:80"], "must start with http"),
        (["--webhook-url", "http://127.0.0.1:abc/"], "Port"),
        (["--api-key", "key:secret"], "colon"),
        (["--port", "70000"], "0 to 65535"),
        (["--api-secret", ""], "must not be empty"),
    ],
)
def test_bad_flags_are_refused_with_the_cause(capsys, flags, cause):
    assert main(flags) == 1
    assert cause in capsys.readouterr().err


def test_a_port_in_use_is_named(mock, capsys):
    assert main(["--port", str(urlsplit(mock.url).port)]) == 1
    assert "in use" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "query", "status"),
    [(["--strict"], "?colour=red", 1), (["--strict"], "", 0), ([], "?colour=red", 0)],
)
def test_strict_fails_on_a_drift_even_after_a_reset(running, flags, query, status):
    with running(*flags) as mock:
        httpx.get(f"{mock.url}/v2/verify/templates{query}", verify=False)
        httpx.post(f"{mock.url}/_mock/reset", verify=False)
    assert mock.returncode == status
    assert ("v2.templates.list drifted: colour is not documented\n" in mock.said) == bool(status)


def test_an_allowed_name_reaches_the_controls_and_is_in_the_certificate(running):
    name = "mock.ci.svc.cluster.local"
    with running("--tls", "--allow-host", name.upper(), "--allow-host", "second.example") as mock:
        context = ssl.create_default_context(cafile=mock.stdout.readline().split(" in ")[1].strip())
        with httpx.Client(base_url=mock.url, verify=context) as http:

            def get(path, host):
                return http.get(path, headers={"Host": host}, extensions={"sni_hostname": name})

            for host in (name, f"{name}.:1", "second.example"):
                assert get("/_mock/inbox", host).json() == []
            assert "--allow-host other.example" in get("/", "other.example").json()["detail"]
            assert get("/_mock/health", "other.example").json() == {"status": "ok"}
            assert get("/_mock/requests", name).json() == []


@pytest.mark.parametrize("name", ["mock:8925", "http://mock", "*", ""])
def test_an_allowed_host_is_a_name_alone(capsys, name):
    with pytest.raises(SystemExit):
        main(["--allow-host", name])
    assert "is not a name alone" in capsys.readouterr().err


def test_it_gives_its_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"vonage-verify-mock {version('vonage-verify-client')}\n"
