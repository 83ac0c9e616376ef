"""Checking a user's cassettes."""

import gzip
import json
from pathlib import Path

import pytest
import yaml

from vonage_verify_generator.command import main

CASSETTES = Path(__file__).parents[1] / "cassettes"


@pytest.mark.parametrize(
    ("name", "old", "new", "report"),
    [
        (
            "v2-sms",
            '"completed"',
            '"done"',
            "exchange 4, checkCode: reply status must be one of completed",
        ),
        ("v2-sms", '"instance"', '"trace"', "newRequest: reply trace is not documented"),
        ("v2-sms", '"to"', '"number"', "newRequest: request workflow[0].to is required"),
        ("v2-sms", "code: 202", "code: 201", "newRequest: reply status 201 is not documented"),
        ("v2-sms", "application/problem+json", "text/html", "reply Content-Type is not one of"),
        ("v2-sms", '{"request_id', "{request_id", "newRequest: reply body is not JSON"),
        ("v2-sms", "[application/json]", "[text/plain]", "request Content-Type is not one of"),
        ("v2-fallback", "next_workflow", "next-workflow", "no such operation is documented"),
        ("v2-fallback", "{string: ''}", "{string: ok}", "nextWorkflow: reply body is not"),
        ("v1-sms-json", '"tts"', '"fax"', "events[1].type must be one of tts, sms, not 'fax'"),
        ("v1-sms-json", '"0.10000000"', '"ten"', "verifyCheck: reply price is not a decimal"),
        ("v1-sms-json", "brand=Acme", "brand=A&size=1", "verifyRequest: request size is not"),
        ("v1-sms-xml", "currency>", "money>", "verifyCheck: reply <money> is not documented"),
        ("v1-sms-xml", "check>", "try>", "verifySearch: reply checks[0].<try> is not documented"),
        ("v1-sms-xml", "verify_response>", "answer>", "<answer> is not a documented root"),
        ("v1-sms-xml", "</status>", "", "verifyRequest: reply body is not XML"),
    ],
)
def test_a_drift_is_named_by_file_operation_and_field(tmp_path, capsys, name, old, new, report):
    (tmp_path / "mine.yml").write_text((CASSETTES / f"{name}.yaml").read_text().replace(old, new))
    assert main(["cassettes", str(tmp_path)]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert any("mine.yml" in line and report in line for line in lines), lines


def test_cassettes_are_read_in_the_forms_that_vcrpy_writes(tmp_path, capsys):
    url = "http://localhost/verify/check/json?api_key=a&api_secret=b&request_id=id&code=1234"
    request = {"method": "GET", "uri": url, "headers": {}, "body": None}
    body, headers = '{"status": "0"}', {"Content-Type": ["application/json; charset=utf-8"]}
    packed = {
        "status": {"code": 200},
        "headers": headers,
        "body": {"string": gzip.compress(body.encode())},
    }
    older = {"status_code": 200, "headers": headers, "content": body}
    other_service = {"request": {**request, "uri": "http://localhost/other"}, "response": packed}
    (tmp_path / "deep").mkdir()
    interactions = [other_service, {"request": request, "response": packed}]
    (tmp_path / "deep" / "a.yaml").write_text(yaml.dump({"interactions": interactions}))
    (tmp_path / "b.json").write_text(
        json.dumps({"interactions": [{"request": request, "response": older}]})
    )
    assert main(["cassettes", str(tmp_path)]) == 0
    assert capsys.readouterr().out == "Checked 2 calls to Verify. Problems: 0.\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("interactions: [", "not valid YAML"),
        ("", "not a vcrpy cassette"),
        ("interactions: []", "no cassette"),
    ],
)
def test_what_is_no_cassette_fails_with_the_cause(tmp_path, capsys, content, cause):
    (tmp_path / "a.yaml").write_text(content)
    assert main(["cassettes", str(tmp_path)]) == main(["cassettes", str(tmp_path / "missing")]) == 1
    assert cause in "".join(capsys.readouterr())
