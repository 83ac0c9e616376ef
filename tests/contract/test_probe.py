"""The probe, against the mock as it is, and as faults change it. It is never aimed elsewhere."""

import json
import re
import shutil
from base64 import b64decode, b64encode
from dataclasses import replace
from email.utils import formatdate
from functools import cache
from time import time

import httpx
import pytest
import yaml

from tests.support.blocking import account_of
from tests.support.building import built
from tests.support.checkouts import ROOT, python_in
from tests.support.keys import private_pem
from tests.support.sockets import ClosedPort, endless, reply
from vonage_verify_client import v2
from vonage_verify_contract.documents.application import installed_client
from vonage_verify_generator import probe as run
from vonage_verify_generator.command import main
from vonage_verify_generator.probe.questions import questions

CHANGED, CREDENTIALS, NO_ANSWER = 3, 4, 5
GONE = {"type": "https://a.example/", "title": "Not Found", "detail": "Gone."}
GONE["instance"] = "6f1c2a9e-03b7-4d58-9a41-c5e8d7b20f36"
PAGE = "<!DOCTYPE html>\n<html><body><h1>Sorry</h1><hr></body></html>"
XML = "<verify_response><status>{}</status><error_text>No</error_text></verify_response>"
TITLES = {
    "v2.templates.list": "v2: list",
    "v2.check": "v2: check",
    "v2.cancel": "v2: cancel",
    "v2.start": "v2: start",
    "v1.search": "v1 json: search",
    "v1.check": "v1 json: check",
    "v1.cancel": "v1 json: cancel",
}
ONE_OF_EACH = ("v2: list", "v2: check", "v1 json: check")
import_once = cache(run.import_client)


@pytest.fixture
def probe(verify_mock, mock_in_environment, monkeypatch, capsys):
    monkeypatch.setattr(run, "_SECONDS_BETWEEN_SEARCHES", 0)
    monkeypatch.setattr(run, "import_client", import_once)

    def probe(*flags, only=("",), **variables):
        """`only` picks questions by how their titles start, as each one costs time."""
        chosen = [question for question in questions() if question.title.startswith(only)]
        monkeypatch.setattr(run, "questions", lambda: chosen)
        for name, value in variables.items():
            monkeypatch.setenv(f"VONAGE_{name.upper()}", value)
        return main(["probe", *map(str, flags)]), "".join(capsys.readouterr())

    return probe


def marked(said, verdict):
    return re.findall(rf"^{verdict} +(v\d[^:]*: .*?)(?:  |$)", said, re.MULTILINE)


def test_the_mock_answers_as_expected_and_nothing_is_made(probe, verify_mock, monkeypatch):
    monkeypatch.setattr(run, "_SECONDS_BETWEEN_SEARCHES", 1.1)
    verify_mock.limit_rate()
    status, said = probe()
    assert (status, len(marked(said, "ok"))) == (0, 14), said
    assert "the API key and secret for v2, the API key and secret for v1" in said
    assert (verify_mock.inbox, verify_mock.verifications) == ([], [])


def test_no_request_has_a_recipient_and_no_id_is_used_twice(probe, server, verify_mock):
    server.script(reply(404, GONE))
    probe(base_url=server.url)
    probe()
    sent = "\n".join(f"{seen.target} {seen.body.decode()}" for seen in server.requests)
    ids = re.findall(r"[0-9a-f-]{32,}", sent)
    assert (len(server.requests), len(ids), len(set(ids))) == (28, 20, 20)
    assert not re.search(r"number|workflow|\bto\b|4477", re.sub(r"[0-9a-f-]{32,}", "", sent))
    own = httpx.BasicAuth(verify_mock.api_key, verify_mock.api_secret)._auth_header
    others = [
        s.headers["authorization"] for s in server.requests if s.headers["authorization"] != own
    ]
    assert [b64decode(other[6:])[:5] for other in others] == [b"probe", b"probe"]


@pytest.mark.parametrize(
    "change",
    [
        {"fields": {"number": "447700900123"}},
        {"fields": {"request_id": "somebodys"}},
        {"fields": {"cmd": "trigger_next_event"}},
        {"route": "POST /v2/verify/templates"},
        {"route": "DELETE /v2/verify/somebodys"},
    ],
)
def test_a_question_that_could_do_something_cannot_be_asked(change):
    with pytest.raises(AssertionError, match="could reach a person"):
        replace(next(questions()), **change).request(httpx.URL("http://localhost"), {})


@pytest.mark.parametrize(
    ("operation", "http_status", "body", "verdict", "remark"),
    [
        ("v2.check", 404, GONE | {"hint": "a"}, "CHANGED", "reply hint is not documented"),
        ("v2.cancel", 400, GONE, "CHANGED", "Expected 404."),
        ("v2.start", 404, PAGE, "CHANGED", "this one is gone"),
        ("v2.start", 404, GONE, "CHANGED", "this one is gone"),
        ("v2.templates.list", 404, "404 page not found", "CHANGED", "this one is gone"),
        ("v2.cancel", 204, "", "CHANGED", "Expected 404."),
        ("v1.cancel", 200, {"status": "0", "command": "cancel"}, "CHANGED", "Expected status 6."),
        ("v1.search", 200, {"status": "77"}, "CHANGED", "The mock answers status 101."),
        ("v1.check", 200, {"state": "6"}, "CHANGED", "200, MalformedResponseError"),
        ("v1.check", 200, "<html>Hello</html>", "NO ANSWER", "such as a proxy's"),
        ("v2.start", 403, PAGE, "NO ANSWER", "such as a proxy's"),
        ("v2.start", 302, "", "NO ANSWER", "It is a redirect."),
        ("v2.check", 200, {"status": "completed"}, "DANGER", "AN UNKNOWN ID PASSED"),
        ("v2.check", 200, {"request_id": "b", "status": "completed"}, "DANGER", "ID PASSED"),
        ("v1.check", 200, {"status": 0}, "DANGER", "AN UNKNOWN ID PASSED"),
        ("v2.check", 404, GONE, "note", "the mock's answer in type, detail."),
        ("v2.start", 400, GONE, "note", "Expected 422."),
        ("v2.templates.list", 200, {"items": []}, "note", "The client cannot read it."),
        ("v2.templates.list", 403, GONE, "note", "may not be enabled"),
        ("v2.cancel", 429, GONE, "NO ANSWER", "Could not ask"),
        ("v2.check", 503, "Busy", "NO ANSWER", "Could not ask"),
        ("v1.search", 200, {"status": "1"}, "NO ANSWER", "Could not ask"),
        ("v2.check", 403, GONE, "REFUSED", "Nothing more is asked of v2."),
        ("v1.search", 200, {"status": "4"}, "REFUSED", "credentials or clock are wrong"),
        ("v1.search", 200, {"status": "2", "error_text": "Missing api_key"}, "REFUSED", "wrong"),
    ],
)
def test_each_kind_of_answer_has_its_words_and_its_status(
    probe, verify_mock, operation, http_status, body, verdict, remark
):
    verify_mock.add_fault(operation, http_status=http_status, body=body)
    status, said = probe(only=(TITLES[operation], "v1 json: start"))
    expected = {"note": 0, "REFUSED": CREDENTIALS, "NO ANSWER": NO_ANSWER}.get(verdict, CHANGED)
    assert (status, len(marked(said, verdict)), remark in said) == (expected, 1, True), said


def test_a_gateway_that_blocks_one_route_is_no_change(probe, server):
    server.script(reply(404, GONE), reply(403, {"message": "Forbidden"}))
    status, said = probe(only=("v2: check", "v2: cancel"), base_url=server.url)
    assert (status, marked(said, "NO ANSWER")) == (NO_ANSWER, ["v2: cancel an unknown id"]), said


def test_xml_is_judged_too(probe, verify_mock):
    verify_mock.add_fault("v1.check", status=6)
    verify_mock.add_fault("v1.check", http_status=200, body=XML.format(0))
    assert marked(probe(only=("v1 json: check", "v1 xml: check"))[1], "DANGER") == [
        "v1 xml: check an unknown id"
    ]


def test_what_nobody_has_seen_is_only_a_note(probe, verify_mock):
    empty = {"page": 1, "page_size": 10, "total_pages": 0, "total_items": 0}
    verify_mock.add_fault("v2.templates.list", http_status=200, body=empty)
    verify_mock.add_fault("v2.cancel", headers={"Content-Type": "application/json"})
    verify_mock.add_fault("v2.templates.get", http_status=400, body={"error": "No"})
    verify_mock.add_fault("v2.check", headers={"X-Unchanged": "1"})
    verify_mock.add_fault("v2.check", http_status=401, body={"error_title": "Unauthorized"})
    verify_mock.add_fault("v1.cancel", headers={"X-Unchanged": "1"})
    verify_mock.add_fault("v1.cancel", http_status=200, body=XML.format(6))
    status, said = probe()
    assert status == 0, said
    assert marked(said, "note") == [
        "v2: list templates",
        "v2: get an unknown template",
        "v2: cancel an unknown id",
        "v2: use a made-up key",
        "v1 xml: cancel an unknown id",
    ]


def test_a_made_up_key_that_is_not_refused_is_a_change(probe, verify_mock):
    verify_mock.add_fault("v2.check", http_status=404, body=GONE, times=2)
    assert marked(probe(only=("v2: check", "v2: use"))[1], "CHANGED") == ["v2: use a made-up key"]


def test_a_warning_that_a_call_will_be_retired_fails_the_run(probe, verify_mock):
    verify_mock.add_fault("v1.check", headers={"Sunset": "Thu, 01 Jul 2027 00:00:00 GMT"})
    verify_mock.add_fault("v2.templates.list", headers={"Deprecation": "@1798761600"})
    verify_mock.add_fault("v2.cancel", http_status=429, headers={"Deprecation": "Planted"})
    status, said = probe()
    assert (status, len(marked(said, "RETIRING")), "Planted" in said) == (CHANGED, 3, False), said
    assert "Sunset header, for 2027-07-01." in said
    assert "Deprecation header, for 2027-01-01." in said


def test_a_change_outranks_a_failure_to_ask(probe, verify_mock):
    verify_mock.add_fault("v2.check", http_status=500)
    verify_mock.add_fault("v1.check", status=16)
    assert probe(only=ONE_OF_EACH)[0] == CHANGED


def test_refused_credentials_are_tried_once_for_each_version(probe, verify_mock):
    status, said = probe(api_secret="wrong")
    assert (status, len(verify_mock.requests)) == (CREDENTIALS, 2)
    assert "Credentials that worked: none." in said


@pytest.mark.parametrize(
    "answer",
    [
        pytest.param(reply(404, "Not here"), id="another server"),
        pytest.param(reply(200, PAGE, sunset="0"), id="a portal"),
        pytest.param(reply(401, PAGE), id="a proxy's login"),
        pytest.param(reply(403, {"message": "Forbidden"}), id="a gateway"),
        pytest.param(reply(301, location="/elsewhere"), id="a redirect"),
        pytest.param(reply(302, location="vpn:login"), id="a redirect to an app"),
        pytest.param(reply(404, GONE | {"instance": "/v2/verify"}), id="a framework's problem"),
        pytest.param(reply(200, {"status": "OK"}), id="a health check"),
        pytest.param(reply(200, {"status": 200}), id="a catch-all"),
    ],
)
def test_a_server_that_is_not_verify_is_no_change_and_proves_no_credentials(probe, server, answer):
    server.script(answer)
    status, said = probe(only=ONE_OF_EACH, base_url=server.url)
    assert (status, "from 127.0.0.1" in said, "worked: none" in said) == (NO_ANSWER, True, True)
    assert len(marked(said, "NO ANSWER")) == len(server.requests), said


@pytest.mark.parametrize("url", ["127.0.0.1:1", "http://127.0.0.1:1/v2", "http://a:Planted@[::1]"])
def test_a_malformed_base_url_is_not_taken_for_bad_credentials(probe, url):
    status, said = probe(base_url=url)
    assert (status, "VONAGE_BASE_URL" in said, "Planted" in said) == (NO_ANSWER, True, False), said


@pytest.mark.parametrize(
    ("start", "piece", "seconds", "cause"),
    [
        pytest.param(b"HTTP/1.1 200 OK\r\nA: ", b"a", 0.2, "limit of 0.2 s", id="headers"),
        pytest.param(b"HTTP/1.1 200 OK\r\n\r\n", b"a", 0.2, "limit of 0.2 s", id="body"),
        pytest.param(b"HTTP/1.1 200 OK\r\n\r\n", b"a" * 2**22, 60, "DecodingError", id="flood"),
    ],
)
def test_a_reply_that_never_ends_is_given_up(
    probe, server, monkeypatch, start, piece, seconds, cause
):
    monkeypatch.setattr(run, "_SECONDS_IN_ALL", seconds)
    server.script(endless(start, piece, 0.01))
    status, said = probe(base_url=server.url)
    assert (status, cause in said, len(marked(said, "NO ANSWER"))) == (NO_ANSWER, True, 1), said


@pytest.mark.parametrize(("api", "count"), [("v1", 8), ("v2", 6)])
def test_only_the_apis_of_the_copy_are_asked(probe, verify_mock, own_documents, api, count):
    left_out = shutil.ignore_patterns("v2" if api == "v1" else "v1", "*.json")
    shutil.copytree(
        installed_client(), own_documents(apis=[api]), ignore=left_out, dirs_exist_ok=True
    )
    status, said = probe()
    assert (status, len(marked(said, "ok")), len(verify_mock.requests)) == (0, count, count), said
    assert "skipped" not in said
    assert probe(api_key="", api_secret="")[0] == CREDENTIALS


def test_missing_credentials_are_named(probe):
    status, said = probe(api_key="", api_secret="")
    assert (status, "There are no credentials" in said) == (CREDENTIALS, True)


def test_with_only_a_jwt_v1_is_skipped_and_the_clock_is_given(probe, verify_mock):
    verify_mock.add_fault(headers={"Date": formatdate(time() - 7200, usegmt=True)}, times=9)
    status, said = probe(
        only=ONE_OF_EACH[1:],
        api_key="",
        api_secret="",
        application_id="app",
        private_key=private_pem(),
    )
    assert (status, "v1 was skipped" in said, "worked: a JWT for v2." in said) == (0, True, True)
    assert re.search(r"clock: 7\d\d\d s ahead of", said)


def test_a_damaged_secret_is_not_taken_for_a_missing_one(probe):
    status, said = probe(
        only=ONE_OF_EACH[1:], api_secret="a\tb", application_id="app", private_key=private_pem()
    )
    assert (status, "api_secret has a line break" in said) == (CREDENTIALS, True), said


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("https_proxy", "ftp://127.0.0.1:1", "proxy set in the environment"),
        ("https_proxy", "http://user:Planted/word@127.0.0.1:1", "proxy set in the environment"),
        ("SSL_CERT_FILE", "missing.pem", "check SSL_CERT_FILE"),
    ],
)
def test_a_setting_that_no_connection_could_use_is_named(probe, monkeypatch, name, value, cause):
    monkeypatch.setenv(name, value)
    status, said = probe()
    assert (status, cause in said, "Planted" in said) == (1, True, False), said


def test_with_no_connection_it_gives_up_at_once(probe):
    with ClosedPort() as port:
        status, said = probe(base_url=port.url)
    assert (status, marked(said, "NO ANSWER")) == (NO_ANSWER, ["v2: list templates"])


def test_no_secret_or_template_is_shown_or_recorded(probe, verify_mock, tmp_path):
    with v2.Client(**account_of(verify_mock)) as verify:
        verify.templates.create(name="PlantedName")
        listed = json.loads(next(verify.templates.list()).http_response.text)
    listed["_embedded"]["templates"][0]["wording"] = ["PlantedText"]
    verify_mock.add_fault("v2.templates.list", http_status=200, body=listed)
    key, secret = verify_mock.api_key, verify_mock.api_secret
    verify_mock.add_fault("v2.cancel", http_status=404, body=GONE | {"detail": key, secret: 1})
    token = b64encode(f"{key}:{secret}".encode()).decode().rstrip("=")
    verify_mock.add_fault("v2.check", http_status=404, body=GONE | {"detail": f"No {token}."})
    _, said = probe("--record", tmp_path / "a.yaml")
    kept = (tmp_path / "a.yaml").read_text()
    assert [s for s in ("Planted", key, secret, token, "Basic") if s in said + kept] == []
    assert "templates[0].wording is not documented" in said


def test_a_recording_says_where_it_is_from_passes_and_is_not_overwritten(probe, tmp_path):
    path = tmp_path / "new" / "probe.yaml"
    assert probe("--record", path)[0] == main(["cassettes", str(path)]) == 0
    cassette = yaml.safe_load(path.read_text())
    assert (len(cassette["interactions"]), "not Vonage" in cassette["recorded_from"]) == (14, True)
    status, said = probe("--record", path)
    assert (status, "exists already" in said) == (1, True)


@pytest.mark.slow
def test_it_follows_the_applications_copy_but_no_overlay_changes_what_is_sent(
    probe, verify_mock, tmp_path, monkeypatch
):
    cancel = "$.paths['/control/{format}'].post['x-methods'].cancel"
    actions = {
        "v1": [{"target": cancel, "update": {"fixed": {"cmd": "trigger_next_event"}}}],
        "v2": [{"target": "$.paths['/{request_id}'].delete", "remove": True}],
    }
    for name, content in built(tmp_path, actions).files.items():
        (tmp_path / "copy" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "copy" / name).write_bytes(content)
    (tmp_path / "pyproject.toml").write_text('[tool.vonage-verify-client]\nvendor = "copy"\n')
    monkeypatch.chdir(tmp_path)
    status, said = probe()
    assert (status, marked(said, "skipped")) == (0, ["v2: cancel an unknown id"]), said
    assert [r.values["cmd"] for r in verify_mock.requests if "cmd" in r.values] == ["cancel"] * 2


def test_it_needs_only_the_mock_extra():
    program = "import sys, vonage_verify_generator.probe; print(*sys.modules)"
    loaded = set(python_in(ROOT, "-c", program).stdout.split())
    others = {"vcr", "openapi_python_client", "ruamel.yaml", "griffe", "vonage_verify_client"}
    assert ("httpx" in loaded, loaded & others) == (True, set())
