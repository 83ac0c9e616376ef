"""The checker's verdicts: on which files and hosts, with what scrubbed, and quoting no secret."""

import base64
import gzip
import io
import json
from pathlib import Path

import pytest
import yaml

from tests.support.blocking import account_of
from tests.support.building import write_json
from tests.support.samples import COMPLETED, NUMBER, STARTED
from tests.support.sockets import reply
from vonage_verify_client import errors, v1
from vonage_verify_generator.command import main

JSON, FORM = "application/json", "application/x-www-form-urlencoded"
V1_CHECK, V2 = "https://api.nexmo.com/verify/check/json", "https://api-eu.vonage.com/v2/verify"
SECRET, CODE = "PlantedSecret", "PlantedPin"


def call(url=f"{V2}/id", body='{"code": "1234"}', media=JSON, answer=COMPLETED, status=200):
    def side(text, media):
        return text if isinstance(text, str | None) else json.dumps(text), {"Content-Type": [media]}

    (body, headers), (answer, reply_headers) = side(body, media), side(answer, JSON)
    return {
        "request": {"method": "POST", "uri": url, "headers": headers, "body": body},
        "response": {
            "status": {"code": status},
            "headers": reply_headers,
            "body": {"string": answer},
        },
    }


def start(step):
    return call(V2, {"brand": "A", "workflow": [step]}, answer={"request_id": "id"}, status=202)


DRIFTED = call(answer={"status": "done"})


VALUES = {"api_key": "key", "api_secret": SECRET, "request_id": "id", "code": CODE}
PARTS = "".join(
    f'--a\r\nContent-Disposition: form-data; name="{n}"\r\n\r\n{v}\r\n' for n, v in VALUES.items()
)


@pytest.mark.parametrize("url", [V1_CHECK, f"{V2}/id", f"{V2}/id/check/{CODE}"])
@pytest.mark.parametrize("media", [JSON, FORM])
@pytest.mark.parametrize(
    "body",
    [
        VALUES,
        json.dumps(VALUES)[:-1],
        [VALUES],
        repr(VALUES),
        f"<a><api_secret>{SECRET}</api_secret><code>{CODE}</code></a>",
        PARTS,
        f"{SECRET}&{CODE}",
        f"api_secret={SECRET}&code={CODE}&{SECRET}=1&{CODE}=1",
        {"code": CODE, CODE: 1, "api_secret": SECRET},
    ],
)
def test_no_secret_reaches_the_output(check, url, media, body):
    echo = {"status": CODE, "code": CODE}
    status, said = check(call(url, body, media, echo))
    assert (status, SECRET in said, CODE in said) == (1, False, False), said


def test_a_file_that_cannot_be_parsed_is_not_quoted(check, tmp_path):
    (tmp_path / "a").write_text(f"interactions:\n- body: api_secret={SECRET}: [\n")
    (tmp_path / "b").write_text(f"interactions: !!int {SECRET}")
    (tmp_path / "c").write_text(f'{{"interactions": [{SECRET}')
    (tmp_path / "d").write_text(f"interactions: [{SECRET}]")
    status, said = check()
    assert (status, SECRET in said, "Problems: 4." in said) == (1, False, True), said


def test_files_are_told_apart_by_content_and_each_one_skipped_is_named(check, tmp_path):
    (tmp_path / "notes.yaml").write_text("a: [")
    (tmp_path / "logo.png").write_bytes(b"\x89PNG\xff")
    (tmp_path / ".git").mkdir()
    (tmp_path / "loop").symlink_to(tmp_path)
    check(call("https://api.nexmo.com/sms/json"), name="sms.yaml")
    status, said = check(call(), name="good.yaml")
    assert status == 0
    assert [Path(line.split()[1].rstrip(",")).name for line in said.splitlines()[:-1]] == [
        ".git",
        "logo.png",
        "notes.yaml",
        "sms.yaml",
    ]
    status, said = check(DRIFTED, name="test_login")
    assert (status, "test_login, exchange 1, checkCode: reply status" in said) == (1, True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_cassette_that_windows_has_saved_is_checked(check, tmp_path, encoding):
    (tmp_path / "a").write_text(yaml.dump({"interactions": [DRIFTED]}), encoding, newline="\r\n")
    assert "reply status must be one of completed" in check()[1]


def test_a_file_that_is_named_must_be_a_recording(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["cassettes", str(write_json(tmp_path / "a.json", {}))]) == 1
    assert main(["cassettes", "tests/cassettes"]) == 1
    assert f"looked for {tmp_path}/tests/cassettes" in capsys.readouterr().err


def test_aliases_that_expand_without_bound_are_refused(check, tmp_path):
    lines = [f"n{n + 1}: &n{n + 1} [*n{n}, *n{n}]" for n in range(60)]
    (tmp_path / "a").write_text("\n".join(["n0: &n0 [a]", *lines, "interactions: *n60"]))
    assert "aliases expand past" in check()[1]


def test_other_hosts_are_skipped_and_named_unless_they_stand_for_verify(check):
    others = [call(f"https://{host}/verify/email") for host in ("auth.example", "notvonage.com")]
    status, said = check(call(), call("http://[::1]:8925/v2/verify/id"), *others)
    assert (status, "Skipped calls to auth.example, notvonage.com." in said) == (0, True)
    status, said = check(flags=["--host", "auth.example:443"])
    assert (status, "Checked 3 calls" in said) == (1, True)


@pytest.mark.parametrize("path", ["/proxy/v2/verify/id", "//v2/verify/id", "/v3/verify/id"])
def test_a_call_that_only_resembles_one_to_verify_is_named(check, path):
    status, said = check(call(), call(f"https://api.nexmo.com{path}"))
    assert (status, f"Skipped POST {path} in " in said) == (0, True), said


def test_what_other_recorders_write_is_skipped_and_named(check, tmp_path):
    write_json(tmp_path / "pact", {"consumer": {}, "interactions": [{"request": {"path": "/"}}]})
    go_vcr = {"request": {"url": "https://example.com/"}, "response": {"status": "200 OK"}}
    write_json(tmp_path / "go", {"version": 1, "interactions": [go_vcr]})
    packed, unsent = call(), call()
    packed["response"]["body"]["string"] = b"\x0b\x89\xff"
    packed["response"]["headers"]["Content-Encoding"] = ["br"]
    unsent["request"]["body"] = io.BytesIO(b"{}")
    status, said = check(packed, unsent)
    assert (status, said.count("which was not recorded"), said.count("is not a vcrpy")) == (0, 2, 2)


def test_a_url_or_a_method_that_cannot_be_read_is_no_crash(check):
    odd = call(status=302)
    odd["request"]["method"] = "P\u00d6ST\x1b"
    odd["response"]["headers"]["Location"] = ["http://[oops"]
    assert "exchange 1, * /v2/verify/id: no such operation" in check(odd)[1]
    assert "[oops is not a host" in check(flags=["--host", "[oops"])[1]


@pytest.mark.parametrize(
    "placeholder",
    ["<REDACTED>", "***", "[FILTERED]", "XXXXXXXXXXXX", "PHONE_NUMBER", "4477****0123", "", None],
)
def test_a_placeholder_passes_in_secret_and_personal_fields_only(check, placeholder):
    form = f"request_id=id&code={placeholder}" if placeholder is not None else "request_id=id"
    scrubbed = [
        call(body={"code": placeholder}),
        call(V1_CHECK, form, FORM, STARTED),
        start({"channel": "sms", "to": placeholder}),
        start({"channel": "email", "to": placeholder}),
    ]
    assert check(*scrubbed, call(body={}), call(body=None), start({"channel": "sms"}))[0] == 0
    assert check(start({"channel": placeholder, "to": NUMBER}))[0] == 1


@pytest.mark.parametrize(
    ("drifted", "said"),
    [
        (call(body={"code": "12"}), "request code breaks the limit minLength 4"),
        (start({"channel": "sms", "to": NUMBER, "from": "ACMECORPORATIONLIMITED"}), "[0].from"),
        (call(body={"pin": "1234"}), "request pin is not documented"),
        (
            start({"channel": "fax", "to": NUMBER}),
            "workflow[0].channel must be one of silent_auth, rcs, sms, whatsapp, voice, email",
        ),
        (
            call(V1_CHECK, {"request_id": "id", "code": "1234"}, FORM, STARTED),
            "body is JSON, and must be a form",
        ),
        (call(f"{V2}/id/next_workflow", {"a": 1}, answer=""), "request body is not documented"),
    ],
)
def test_a_drift_says_what_would_be_right(check, drifted, said):
    status, output = check(drifted)
    assert (status, said in output) == (1, True), output


@pytest.mark.parametrize(
    ("format", "answer"),
    [
        ("json", '{"status": "999", "error_text": "Could not parse request"}'),
        ("xml", "<response><status>3</status><error_text>Invalid</error_text></response>"),
    ],
)
def test_v1s_rarer_errors_are_no_drift_and_raise_their_class(check, server, format, answer):
    failed = call(f"https://api.nexmo.com/verify/{format}", "number=1&brand=A", FORM, answer)
    failed["response"]["headers"] = {"Content-Type": [JSON if format == "json" else "text/plain"]}
    assert check(failed)[0] == 0
    server.script(reply(200, answer))
    with (
        v1.Client(format=format, **account_of(server)) as client,
        pytest.raises(errors.InvalidRequestError),
    ):
        client.start(number=NUMBER, brand="A")


def entry(method="POST", url=f"{V2}/id", sent=None, status=200, **content):
    sent = sent or {"mimeType": JSON, "text": '{"code": "1234"}'}
    return {
        "request": {"method": method, "url": url, "headers": [], "postData": sent},
        "response": {
            "status": status,
            "headers": [{"name": "Content-Type", "value": JSON}],
            "content": content,
        },
    }


def test_har_is_read_as_browsers_and_proxies_write_it(check, tmp_path):
    params = [{"name": "request_id", "value": "id"}, {"name": "code", "value": "12%334"}]
    entries = [
        entry("OPTIONS", status=204),
        entry(status=0),
        entry(text=base64.b64encode(json.dumps(COMPLETED).encode()).decode(), encoding="base64"),
        entry(url=V1_CHECK, sent={"mimeType": FORM, "params": params}, text=json.dumps(STARTED)),
        entry(size=50),
    ]
    write_json(tmp_path / "a.har", {"log": {"entries": entries}})
    status, said = check()
    assert (status, "exchange 5, which was not recorded" in said, "Checked 3 " in said) == (
        0,
        True,
        True,
    )
    write_json(tmp_path / "a.har", {"log": {"entries": [entry(text='{"status": "done"}')]}})
    assert (
        "a.har, exchange 1, checkCode: reply status must be one of completed, not 'done'"
        in check()[1]
    )


def test_pollys_compressed_chunks_are_joined(check, tmp_path):
    packed = gzip.compress(b'{"status": "done"}')
    chunks = [base64.b64encode(chunk).decode() for chunk in (packed[:10], packed[10:])]
    older = entry(text=json.dumps([packed.hex()]), _isBinary=True)
    entries = [entry(text=json.dumps(chunks), encoding="base64"), older]
    write_json(tmp_path / "a.har", {"log": {"entries": entries}})
    _, said = check()
    assert "exchange 1, checkCode: reply status must be one of completed, not 'done'" in said
    assert "exchange 2, which was not recorded" in said


@pytest.mark.parametrize("status", [float("inf"), float("nan"), None, "OK"])
def test_a_status_that_is_no_number_is_a_damaged_recording(check, tmp_path, status):
    write_json(tmp_path / "a.har", {"log": {"entries": [entry(status=status)]}})
    code, said = check(call(status=status))
    assert (code, said.count("is not a whole vcrpy cassette or HAR")) == (1, 2)


def test_an_application_without_v1_can_check_its_calls(check, own_documents):
    own_documents("v1", lambda document: document["paths"].clear())
    assert check(call())[0] == 0
    assert "POST /verify/check/json: no such operation" in check(call(V1_CHECK))[1]


def test_calls_to_an_api_that_the_copy_leaves_out_are_skipped_and_named(check, own_documents):
    own_documents(apis=["v2"])
    status, said = check(call(), call(V1_CHECK))
    assert (status, "Checked 1 calls" in said) == (0, True)
    assert "exchange 2, which is outside Verify v2." in said
    assert check(call(V1_CHECK))[0] == check(DRIFTED)[0] == 1
