"""Checking a user's cassettes, and recording them with an account. The account is the mock's."""

import gzip
import json
from pathlib import Path

import pytest
import yaml

from tests.recording.__main__ import main
from tests.support.samples import NUMBER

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
        ("v1-sms-json", '"tts"', '"fax"', "events[1].type must be one of tts, sms"),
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
    assert main(["check", str(tmp_path)]) == 1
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
    assert main(["check", str(tmp_path)]) == 0
    assert capsys.readouterr().out == "Checked 2 calls to Verify. Problems: 0.\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [("a: [", "not valid YAML"), ("", "not a vcrpy cassette"), ("interactions: []", "no cassette")],
)
def test_what_is_no_cassette_fails_with_the_cause(tmp_path, capsys, content, cause):
    (tmp_path / "a.yaml").write_text(content)
    assert main(["check", str(tmp_path)]) == main(["check", str(tmp_path / "missing")]) == 1
    assert cause in "".join(capsys.readouterr())


@pytest.fixture
def record(verify_mock, mock_in_environment, monkeypatch, tmp_path):
    def answering(*answers):
        """None stands for the code that was received, and a function is given that code."""
        waiting = list(answers)

        def ask(prompt):
            if not waiting:
                raise EOFError
            answer = waiting.pop(0) or str
            return answer(verify_mock.inbox[-1].code) if callable(answer) else answer

        monkeypatch.setattr("builtins.input", ask)
        return main(["record", "--live", "--into", str(tmp_path)])

    return answering


def test_live_recording_asks_before_it_spends(record, verify_mock, tmp_path, capsys):
    assert record("y") == 0
    assert "COSTS MONEY" in capsys.readouterr().out
    assert (verify_mock.inbox, list(tmp_path.iterdir())) == ([], [])


def test_a_live_recording_is_scrubbed_and_says_where_it_is_from(record, verify_mock, tmp_path):
    assert record("yes", "+44 7700 900123", "12", None, None) == 0
    assert (len(verify_mock.inbox), main(["check", str(tmp_path)])) == (2, 0)
    for path, message in zip(
        sorted(tmp_path.iterdir(), reverse=True), verify_mock.inbox, strict=True
    ):
        text = path.read_text()
        assert text.startswith(f"recorded_from: {verify_mock.url}, which is not Vonage")
        codes = (f'"{message.code}"', f"={message.code}") if message.code != "0000" else ()
        for private in (NUMBER, verify_mock.api_key, verify_mock.api_secret, "Basic", *codes):
            assert private not in text
    assert record("yes") == 1, "A recording that cost money must not be overwritten."


def test_a_mistyped_code_is_asked_for_again(record, verify_mock):
    def mistyped(code):
        return f"{(int(code) + 1) % 10_000:04}"

    assert (record("yes", NUMBER, mistyped, None, mistyped, None), len(verify_mock.inbox)) == (0, 2)


def test_what_was_paid_for_is_kept_when_the_recording_stops(record, tmp_path):
    assert record("yes", NUMBER) == 1
    assert [path.name for path in tmp_path.iterdir()] == ["live-v2.yaml"]
