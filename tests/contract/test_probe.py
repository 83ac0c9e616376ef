"""The probe, against the mock as it is, and as faults change it. It is never aimed elsewhere."""

import json
import re
from base64 import b64decode
from dataclasses import replace
from email.utils import formatdate
from time import time

import httpx
import pytest
import yaml

from tests.support.blocking import account_of
from tests.support.building import built
from tests.support.checkouts import ROOT, python_in
from tests.support.keys import private_pem
from tests.support.sockets import ClosedPort, reply
from vonage_verify_client import v2
from vonage_verify_generator.command import main
from vonage_verify_generator.probe import run
from vonage_verify_generator.probe.questions import questions

CHANGED, CREDENTIALS, NO_ANSWER = 3, 4, 5
GONE = {"type": "https://a.example/", "title": "Not Found", "detail": "Gone.", "instance": "a"}
XML = "<verify_response><status>{}</status><error_text>No</error_text></verify_response>"


@pytest.fixture
def probe(verify_mock, mock_in_environment, monkeypatch, capsys):
    monkeypatch.setattr(run, "_SECONDS_BETWEEN_SEARCHES", 0)

    def probe(*flags, **variables):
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
        ("v2.templates.list", 200, {"items": []}, "CHANGED", "The client cannot read it."),
        ("v1.cancel", 200, {"status": "0", "command": "cancel"}, "CHANGED", "Expected status 6."),
        ("v1.search", 200, {"status": "77"}, "CHANGED", "The mock answers status 101."),
        ("v1.check", 200, "<html>Hello</html>", "CHANGED", "200, MalformedResponseError"),
        ("v2.check", 200, {"status": "completed"}, "DANGER", "AN UNKNOWN ID PASSED"),
        ("v2.check", 200, {"request_id": "b", "status": "completed"}, "DANGER", "ID PASSED"),
        ("v1.check", 200, {"status": 0}, "DANGER", "AN UNKNOWN ID PASSED"),
        ("v2.check", 404, GONE, "note", "the mock's answer in type, detail."),
        ("v2.start", 400, GONE, "note", "Expected 422."),
        ("v2.templates.list", 403, GONE, "note", "may not be enabled"),
        ("v2.cancel", 429, GONE, "NO ANSWER", "Could not ask"),
        ("v2.check", 503, "Busy", "NO ANSWER", "Could not ask"),
        ("v1.search", 200, {"status": "1"}, "NO ANSWER", "Could not ask"),
        ("v1.search", 200, {"status": "4"}, "REFUSED", "credentials or clock are wrong"),
        ("v1.search", 200, {"status": "2", "error_text": "Missing api_key"}, "REFUSED", "wrong"),
    ],
)
def test_each_kind_of_answer_has_its_words_and_its_status(
    probe, verify_mock, operation, http_status, body, verdict, remark
):
    verify_mock.add_fault(operation, http_status=http_status, body=body)
    status, said = probe()
    expected = {"note": 0, "REFUSED": CREDENTIALS, "NO ANSWER": NO_ANSWER}.get(verdict, CHANGED)
    assert (status, len(marked(said, verdict)), remark in said) == (expected, 1, True), said


def test_xml_is_judged_too(probe, verify_mock):
    verify_mock.add_fault("v1.check", status=6)
    verify_mock.add_fault("v1.check", http_status=200, body=XML.format(0))
    assert marked(probe()[1], "DANGER") == ["v1 xml: check an unknown id"]


def test_what_nobody_has_seen_is_only_a_note(probe, verify_mock):
    empty = {"page": 1, "page_size": 10, "total_pages": 0, "total_items": 0}
    verify_mock.add_fault("v2.templates.list", http_status=200, body=empty)
    verify_mock.add_fault("v2.cancel", headers={"Content-Type": "application/json"})
    status, said = probe()
    assert (status, "v2: cancel an unknown id" in marked(said, "note")) == (0, True), said


def test_a_change_outranks_a_failure_to_ask(probe, verify_mock):
    verify_mock.add_fault("v2.check", http_status=500)
    verify_mock.add_fault("v1.check", status=16)
    assert probe()[0] == CHANGED


def test_refused_credentials_are_tried_once_for_each_version(probe, verify_mock):
    status, said = probe(api_secret="wrong")
    assert (status, len(verify_mock.requests)) == (CREDENTIALS, 2)
    assert "Credentials that worked: none." in said


def test_a_server_that_is_not_verify_is_named_and_proves_no_credentials(probe, server):
    server.script(reply(404, "Not here"))
    status, said = probe(base_url=server.url)
    assert (status, "14, from 127.0.0.1" in said, "worked: none" in said) == (CHANGED, True, True)


def test_missing_credentials_are_named(probe):
    status, said = probe(api_key="", api_secret="")
    assert (status, "There are no credentials" in said) == (CREDENTIALS, True)


def test_with_only_a_jwt_v1_is_skipped_and_the_clock_is_given(probe, verify_mock):
    verify_mock.add_fault(headers={"Date": formatdate(time() - 7200, usegmt=True)}, times=9)
    status, said = probe(api_key="", api_secret="", application_id="app", private_key=private_pem())
    assert (status, "v1 was skipped" in said, "worked: a JWT for v2." in said) == (0, True, True)
    assert re.search(r"clock: 7\d\d\d s ahead of", said)


def test_a_damaged_secret_is_not_taken_for_a_missing_one(probe):
    status, said = probe(api_secret="a\tb", application_id="app", private_key=private_pem())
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
    _, said = probe("--record", tmp_path / "a.yaml")
    kept = (tmp_path / "a.yaml").read_text()
    assert [s for s in ("Planted", key, secret, "Basic") if s in said + kept] == []
    assert "templates[0].wording is not documented" in said


def test_a_recording_says_where_it_is_from_passes_and_is_not_overwritten(probe, tmp_path):
    path = tmp_path / "new" / "probe.yaml"
    assert probe("--record", path)[0] == main(["cassettes", str(path)]) == 0
    cassette = yaml.safe_load(path.read_text())
    assert (len(cassette["interactions"]), "not Vonage" in cassette["recorded_from"]) == (14, True)
    status, said = probe("--record", path)
    assert (status, "exists already" in said) == (1, True)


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
    program = "import sys, vonage_verify_generator.probe.run; print(*sys.modules)"
    loaded = set(python_in(ROOT, "-c", program).stdout.split())
    others = {"vcr", "openapi_python_client", "ruamel.yaml", "griffe", "vonage_verify_client"}
    assert ("httpx" in loaded, loaded & others) == (True, set())
