import re
import ssl
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

import httpx
import pytest

from tests.support.keys import public_pem, write_certificates
from vonage_verify_mock._cli import main


@contextmanager
def running(*flags):
    command = [sys.executable, "-m", "vonage_verify_mock", "--port", "0", *flags]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as run:
        try:
            run.url = re.search(r"https?://\S+", run.stdout.readline())[0]
            yield run
        finally:
            run.terminate()
            run.said = run.stdout.read()


def test_it_serves_on_loopback_and_says_what_it_does_not_check():
    with running() as mock:
        assert mock.url.startswith("http://127.0.0.1:")
        assert httpx.get(f"{mock.url}/_mock/inbox").json() == []
    assert "signatures are not checked" in mock.said
    assert mock.returncode == 0


def test_flags_set_it_up_and_no_secret_is_printed(tmp_path):
    authority, cert, key = write_certificates(tmp_path)
    (tmp_path / "public.pem").write_text(public_pem())
    flags = ["--tls-cert", cert, "--tls-key", key, "--public-key", str(tmp_path / "public.pem")]
    with running(*flags, "--api-key", "k", "--api-secret", "hunter2", "--seed", "7") as mock:
        url = f"{mock.url}/verify/search/json?api_key=k&api_secret=hunter2&request_id=1"
        answer = httpx.get(url, verify=ssl.create_default_context(cafile=authority))
    assert answer.json()["status"] == "101"
    assert mock.said == "API key k, secret as given.\n"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--public-key", "missing.pem"], "No such file"),
        (["--public-key", __file__], "RSA public key"),
        (["--tls-cert", "missing.pem"], "cannot be loaded"),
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
