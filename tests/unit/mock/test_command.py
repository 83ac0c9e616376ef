import logging
import os
import re
import shlex
import socket
import ssl
import subprocess
import sys
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import pytest

from tests.support.commands import run
from tests.support.keys import public_pem, write_certificates
from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import v2
from vonage_verify_mock import _cli
from vonage_verify_mock._cli import main
from vonage_verify_mock._http.server import Server

START = {"brand": "Acme", "workflow": [{"channel": "sms", "to": NUMBER}], "code": "918273"}


def start(http, greeting):
    return http.post("/v2/verify", json=START)


def variables_in_a_shell(script):
    said = run("sh", "-ac", f"{script}\nenv", env={"PATH": os.defpath})
    return dict(line.split("=", 1) for line in said.splitlines() if line.startswith("VONAGE_"))


def test_it_prints_variables_that_work_and_each_message_with_its_code(command):
    def sign_in(http, greeting):
        printed = dict(re.findall(r"export VONAGE_(\w+)=(\S+)", greeting))
        with v2.Client(**{name.lower(): value for name, value in printed.items()}) as client:
            start_v2(client, brand="Añ\x1b", code="918273")

    finished = command(during=sign_in)
    assert (finished.status, finished.url.startswith("http://127.0.0.1:")) == (0, True)
    assert "signatures are not checked" in finished.greeting
    assert [line.partition("Z ")[2] for line in finished.log.splitlines()] == [
        rf"sms to {NUMBER}, code 918273: 'Your Añ\x1b code is 918273. It is good for 3 minutes.'",
        "v2.start POST /v2/verify 202",
    ]


@pytest.mark.parametrize(
    ("flags", "ci", "is_shown"),
    [(["--strict"], "", False), ([], "true", False), ([], "1", False), ([], "false", True)],
)
def test_a_log_that_is_kept_has_no_code(command, monkeypatch, flags, ci, is_shown):
    monkeypatch.setenv("CI", ci)
    finished = command(*flags, during=start)
    assert ("918273" in finished.log, NUMBER in finished.log) == (is_shown, is_shown)
    assert ("code not shown" in finished.log, "not printed" in finished.greeting) == (
        not is_shown,
        not is_shown,
    )


def test_flags_set_it_up_and_no_secret_is_printed(command, tmp_path):
    def search(http, greeting):
        url = http.base_url.join("/verify/search/json?api_key=k&api_secret=hunter2&request_id=1")
        answer = httpx.get(url, verify=ssl.create_default_context(cafile=authority))
        assert answer.json()["status"] == "101"

    authority, cert, key = write_certificates(tmp_path)
    (tmp_path / "public.pem").write_text(public_pem())
    flags = ["--tls-cert", cert, "--tls-key", key, "--public-key", tmp_path / "public.pem"]
    flags += ["--api-key", "k", "--api-secret", "hunter2", "--seed", "7"]
    finished = command(*flags, during=search)
    assert finished.greeting.endswith(
        "VONAGE_API_KEY=k\n  # and VONAGE_API_SECRET, as you gave it\n"
    )
    assert finished.log.endswith("Z v1.search GET /verify/search/json 200 status 101\n")


@pytest.mark.skipif(os.name != "posix", reason="A POSIX shell reads the file.")
def test_the_env_file_gives_a_jwt_and_so_webhooks(command, tmp_path, monkeypatch):
    def sign_in(http, greeting):
        variables = variables_in_a_shell(f". {shlex.quote(str(file))}")
        key = Path(variables["VONAGE_PRIVATE_KEY_PATH"]).read_text()
        assert variables["VONAGE_PRIVATE_KEY"] == key.replace("\n", r"\n")
        assert variables["VONAGE_API_SECRET"] == secret
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        with v2.Client() as client:
            client.check(start_v2(client, code="1234").request_id, code="1234")
        assert len(http.get("/_mock/webhooks").json()) == 2

    file, secret = tmp_path / "my mock.env", "it's $HOME #1"
    finished = command("--env-file", file, "--api-secret", secret, during=sign_in)
    assert (finished.status, file.stat().st_mode & 0o777) == (0, 0o600)
    assert all(re.match(r"\w+=", line) for line in file.read_text().splitlines())
    assert ("PRIVATE" in finished.greeting, list(tmp_path.iterdir())) == (False, [file])


def test_the_env_file_is_written_before_it_serves_and_again_by_the_next_mock(
    command, tmp_path, monkeypatch
):
    def start_serving(server):
        written.append(f"VONAGE_BASE_URL={server.url}\n" in file.read_text())
        start(server)

    file, written, start = tmp_path / "mock.env", [], Server.start
    monkeypatch.setattr(Server, "start", start_serving)
    file.touch()
    assert [command("--env-file", file, *flags).status for flags in (["--tls"], [])] == [0, 0]
    assert written == [True, True]


@pytest.mark.parametrize("content", [b"VONAGE_API_SECRET=real\n", b"\xff\xfeA\0=\0", b"# mine"])
def test_a_users_own_env_file_is_not_lost(command, tmp_path, content):
    (tmp_path / ".env").write_bytes(content)
    finished = command("--env-file", tmp_path / ".env")
    assert (finished.status, "holds something else" in finished.errors) == (1, True)
    assert (tmp_path / ".env").read_bytes() == content


def test_nor_is_one_that_began_as_the_mocks_and_now_names_vonage(command, tmp_path):
    file = tmp_path / ".env"
    url = command("--env-file", file).url
    file.write_text(edited := file.read_text().replace(url, "https://api.nexmo.com"))
    assert (command("--env-file", file).status, file.read_text()) == (1, edited)


@contextmanager
def own_process():
    command = [sys.executable, "-m", "vonage_verify_mock", "--port", "0"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        try:
            process.url = re.search(r"http://\S+", process.stdout.readline())[0]
            yield process
        finally:
            process.terminate()


@pytest.mark.parametrize("pipe", [pytest.param("full", marks=pytest.mark.slow), "closed"])
def test_a_log_that_nobody_reads_holds_up_neither_calls_nor_the_exit(pipe):
    with own_process() as mock, httpx.Client(base_url=mock.url, verify=False) as http:
        if pipe == "closed":
            mock.stdout.close()
        # Far more than a pipe holds.
        for _ in range(100 if pipe == "full" else 1):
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
        (["--strict", "--allow", " "], "none can be empty"),
        (["--env-file", "missing/mock.env"], "missing/mock.env cannot be written: No such"),
        (["--env-file", "."], "holds something else"),
    ],
)
def test_bad_flags_are_refused_with_the_cause(capsys, flags, cause):
    assert main(["--port", "0", *flags]) == 1
    assert cause in capsys.readouterr().err


def test_a_port_in_use_is_named(mock, capsys):
    assert main(["--port", str(urlsplit(mock.url).port)]) == 1
    assert "in use" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("call", "finding"),
    [
        ({"url": "/v2/verify?colour=red"}, "v2.start drifted: colour is not documented"),
        ({"url": "/api/v2/verify"}, "A call drifted: POST /api/v2/verify: no such operation"),
        ({"url": "/v2/verify", "auth": None}, "v2.start drifted: it has no credentials"),
        (None, "No call reached the mock."),
    ],
)
def test_strict_fails_even_after_a_reset_unless_it_is_allowed(command, call, finding):
    def test_and_reset(http, greeting):
        http.get("/favicon.ico")
        if call:
            http.post(**call, json=START)
        http.post("/_mock/reset")

    failed = command("--strict", "--allow", "another drift", during=test_and_reset)
    assert (failed.status, failed.errors[: len(finding)]) == (1, finding)
    excuse = ["--strict", "--allow", "another drift", "--allow", finding[-14:]]
    for flags in (excuse, []):
        passed = command(*flags, during=test_and_reset)
        assert (passed.status, passed.errors) == (0, "")


def test_strict_lists_the_faults_that_were_not_used_up_and_passes(command):
    def test_and_reset(http, greeting):
        for status in (502, 503):
            http.post("/_mock/faults", json={"http_status": status, "times": 3})
            start(http, greeting)
            http.post("/_mock/reset")
        http.post("/_mock/faults", json={"drop": "after"})

    finished = command("--strict", "--allow", "502", during=test_and_reset)
    assert (finished.status, finished.errors.splitlines()) == (
        0,
        [
            "A fault fired only 1 of its 3 times: any call with http_status=503",
            "A fault never fired: any call with times=1, drop='after'",
        ],
    )


def test_allow_needs_strict(capsys):
    with pytest.raises(SystemExit):
        main(["--allow", "colour"])
    assert "--strict would fail on" in capsys.readouterr().err


def test_an_allowed_name_reaches_the_controls_and_is_in_the_certificate(command):
    def visit(plain, greeting):
        context = ssl.create_default_context(cafile=re.search("certificate in (.*)", greeting)[1])
        with httpx.Client(base_url=plain.base_url, verify=context) as http:

            def get(path, host):
                return http.get(path, headers={"Host": host}, extensions={"sni_hostname": name})

            for host in (name, f"{name}.:1", "second.example"):
                assert get("/_mock/inbox", host).json() == []
            assert "--allow-host other.example" in get("/", "other.example").json()["detail"]
            assert get("/_mock/health", "other.example").json() == {"status": "ok"}
            assert get("/_mock/requests", name).json() == []

    name = "mock.ci.svc.cluster.local"
    flags = ["--tls", "--allow-host", name.upper(), "--allow-host", "second.example"]
    assert command(*flags, during=visit).status == 0


@pytest.mark.parametrize("name", ["mock:8925", "http://mock", "*", ""])
def test_an_allowed_host_is_a_name_alone(capsys, name):
    with pytest.raises(SystemExit):
        main(["--allow-host", name])
    assert "is not a name alone" in capsys.readouterr().err


def test_it_gives_its_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"vonage-verify-mock {version('vonage-verify-client')}\n"
