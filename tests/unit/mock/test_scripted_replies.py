"""Rehearse a Vonage that has changed, with a fault's body and headers."""

import re

import pytest

from tests.support.samples import NUMBER, start_v1, start_v2
from vonage_verify_client import errors

TEMPLATES = "/v2/verify/templates"


@pytest.mark.parametrize(
    ("status", "body", "content", "media_type"),
    [
        (200, {"new": [1]}, b'{"new": [1]}', "application/json"),
        (200, [], b"[]", "application/json"),
        (200, False, b"false", "application/json"),
        (200, '{"cut é', '{"cut é'.encode(), "text/plain"),
        (200, "", b"", None),
        (204, "", b"", None),
        (451, {"title": "New"}, b'{"title": "New"}', "application/problem+json"),
    ],
)
@pytest.mark.parametrize("by", ["python", "http"])
def test_a_body_is_sent_exactly_and_once(mock, http, by, status, body, content, media_type):
    if by == "python":
        mock.add_fault(http_status=status, body=body)
    else:
        http.post("/_mock/faults", json={"http_status": status, "body": body})
    answer = http.post(TEMPLATES, json={"name": "a"})
    assert (answer.status_code, answer.content) == (status, content)
    assert answer.headers.get("content-type") == media_type
    assert http.get(TEMPLATES).json()["total_items"] == 0


def test_the_client_meets_a_new_field_and_a_malformed_success(mock, new):
    body = {"request_id": "a", "colour": "red"}
    mock.add_fault("v2.start", http_status=202, body=body)
    body["request_id"] = "changed afterwards"
    assert start_v2(new).request_id == "a"
    mock.add_fault("v2.check", http_status=200, body="<html>")
    with pytest.raises(errors.MalformedResponseError):
        new.check("a", code="1234")


@pytest.mark.parametrize(("body", "status"), [({"status": "77"}, "77"), ("<a>", None), ([], None)])
def test_a_v1_body_is_not_turned_into_xml(mock, http, body, status):
    mock.add_fault(http_status=200, body=body)
    answer = http.get("/verify/search/xml?request_id=1")
    assert (answer.text if isinstance(body, str) else answer.json()) == body
    assert mock.requests[0].status == status


def test_headers_replace_the_mocks_own_in_any_letter_case(mock, http):
    headers = {"content-TYPE": "text/html", "date": "then", "x-nexmo-trace-id": "t", "Sunset": ""}
    mock.add_fault(http_status=503, retry_after=3, headers=headers)
    answer = http.get(TEMPLATES)
    assert {name: answer.headers[name] for name in headers} == headers
    assert (answer.headers["retry-after"], answer.json()["title"]) == ("3", "Service Unavailable")


def test_headers_alone_leave_the_call_to_succeed(mock, http):
    mock.add_fault(headers={"Deprecation": "@1"})
    answer = http.post(TEMPLATES, json={"name": "a"})
    assert (answer.status_code, answer.headers["deprecation"]) == (201, "@1")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"body": {}, "delay": 1}, "needs its http_status"),
        ({"body": {}, "problem": "throttled"}, "needs its http_status"),
        ({"http_status": 200, "headers": {"A": "b"}}, "needs a body"),
        ({"http_status": 100, "body": ""}, "200 to 599"),
        ({"http_status": 204, "body": {}}, "no body with 204"),
        ({"http_status": 200, "body": b"bytes"}, "must be text"),
        ({"http_status": 200, "body": [float("nan")]}, "must be text"),
        ({"headers": ["A: b"]}, "must map"),
        ({"headers": {"A b": "c"}}, "not the name"),
        ({"headers": {"A": "b\r\nC: d"}}, "one line"),
        ({"headers": {"A": 1}}, "one line"),
        ({"headers": {"Content-Length": "1"}}, "use drop"),
    ],
)
def test_a_reply_that_cannot_be_sent_is_refused(mock, fault, cause):
    with pytest.raises(ValueError, match=cause):
        mock.add_fault(**fault)


@pytest.mark.parametrize("fault", [{"problem": "concurrent"}, {"http_status": 409}, {"status": 10}])
def test_a_scripted_conflict_names_the_running_verification_or_a_new_id(mock, old, new, fault):
    client, start = (old, start_v1) if "status" in fault else (new, start_v2)

    def conflict():
        mock.add_fault(**fault)
        with pytest.raises(errors.ConcurrentVerificationError) as raised:
            start(client)
        return raised.value.request_id

    made_up, running = conflict(), start(client).request_id
    assert (len(made_up), made_up != running, conflict()) == (len(running), True, running)


def test_each_reply_has_a_trace_id_that_a_seed_repeats(mock, http):
    def trace_ids():
        mock.reset()
        paths = (TEMPLATES, f"{TEMPLATES}/none", "/verify/search/xml", "/verify/yaml")
        return [http.get(path).headers["x-nexmo-trace-id"] for path in paths]

    first = trace_ids()
    assert len({*filter(re.compile("[0-9a-f]{32}").fullmatch, first)}) == 4
    assert trace_ids() == first


def test_a_seed_gives_the_ids_and_codes_of_release_0_2(mock, new, http):
    instance = http.get(f"{TEMPLATES}/none").json()["instance"]
    assert (instance, start_v2(new).request_id, mock.last_code(NUMBER)) == (
        "3c4ef586-a893-4ed3-961e-b092b3447102",
        "fda9378d-2435-45bf-b93e-c81b5a34b418",
        "7669",
    )
