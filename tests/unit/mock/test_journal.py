import json
import logging
from base64 import b64encode
from dataclasses import asdict, astuple
from urllib.parse import quote, unquote

import httpx
import jwt
import pytest

from tests.support.blocking import account_of
from tests.support.keys import private_pem, rsa_key
from tests.support.samples import NUMBER, SAMPLES, start_v1, start_v2
from vonage_verify_client import errors, v2
from vonage_verify_mock import ReceivedRequest, VerifyMock
from vonage_verify_mock._journal import records

OTHER = "447700900124"
SMS = {"channel": "sms", "to": NUMBER}
START = {"brand": "Acme", "workflow": [SMS]}
OLD_START = {"brand": "Acme", "number": NUMBER}
SECRET = "plantedSecretOfARealAccount"


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.INFO, "vonage_verify_mock")
    return caplog


def test_a_call_is_recorded_with_what_it_sent_and_got(mock, new, http, log):
    id = start_v2(new, code="1234").request_id
    mock.advance(1)
    with pytest.raises(errors.InvalidCodeError):
        new.check(id, code="9876")
    started, checked = mock.requests
    assert started.values == START | {"code": "1234"}
    values, path = {"request_id": id, "code": "9876"}, f"/v2/verify/{id}"
    assert checked == ReceivedRequest("v2.check", "POST", path, values, 400, None, [], mock.now)
    served = asdict(checked) | {"received_at": "2026-01-01T00:00:01.000Z"}
    assert http.get("/_mock/requests").json()[1] == served
    assert log.messages[1:] == [f"2026-01-01T00:00:01.000Z v2.check POST {path} 400"]


@pytest.mark.parametrize("name", SAMPLES)
def test_each_method_of_the_client_is_named_and_does_not_drift(mock, name):
    mock.add_fault(http_status=403)
    with SAMPLES[name].version.Client(**account_of(mock)) as client, pytest.raises(errors.ApiError):
        SAMPLES[name].call(client)
    assert [(r.operation, r.http_status, r.drifts) for r in mock.requests] == [(name, 403, [])]


def test_v1s_status_is_given_and_a_record_counts_as_success(mock, old, http):
    id = start_v1(old, code_length=6).request_id
    old.search(id)
    with pytest.raises(errors.ConflictError):
        old.cancel(id)
    http.post("/verify/control/json", data={"request_id": id, "cmd": "stop"})
    assert mock.requests[0].values["code_length"] == 6
    assert [(request.operation, request.status) for request in mock.requests] == [
        ("v1.start", "0"),
        ("v1.search", "0"),
        ("v1.cancel", "19"),
        ("verifyControl", "3"),
    ]


@pytest.mark.parametrize(
    ("path", "sent", "status", "drift"),
    [
        ("/v2/verify", {"json": START | {"colour": "red"}}, 202, "colour is not documented"),
        ("/v2/verify?colour=red", {"json": START}, 202, "colour is not documented"),
        ("/v2/verify?from_carrier=1", {"json": START}, 202, "from_carrier is not documented"),
        ("/v2/verify", {"content": json.dumps(START)}, 202, "Content-Type is not one of"),
        ("/v2/verify", {"json": {"workflow": [SMS]}}, 422, "brand is required"),
        ("/v2/verify", {"json": {"workflow": [SMS]}, "auth": ("a", "b")}, 401, "brand is required"),
        ("/verify/json", {"data": OLD_START | {"lang": "en"}}, 200, "lang is not documented"),
        (
            "/verify/json",
            {"data": OLD_START, "headers": {"Content-Type": "application/json"}},
            200,
            "Content-Type is not one of application/x-www-form-urlencoded",
        ),
    ],
)
def test_a_departure_is_listed_whether_or_not_it_is_accepted(mock, http, path, sent, status, drift):
    assert http.post(path, **sent).status_code == status
    [request] = mock.requests
    [found] = request.drifts
    assert (request.http_status, found[: len(drift)]) == (status, drift)
    assert len(mock.inbox) == (status < 300)


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("POST", "/v2/verify/id/next-workflow", 404),
        ("GET", "/verify", 404),
        ("GET", "/verify/yaml", 404),
        ("GET", "/v2/verify/a/b%0Ac", 404),
        ("PUT", "/v2/verify", 405),
        ("PURGE", "/v2/verify", 405),
        ("DELETE", "/verify/json", 403),
    ],
)
def test_an_undocumented_path_or_method_is_a_drift(mock, http, method, path, status):
    assert http.request(method, path).status_code == status
    [request] = mock.requests
    assert (request.operation, request.method, request.http_status) == (None, method, status)
    # The checker names only the parts of a path that are plain words.
    named = path.replace("b%0Ac", "*")
    assert request.path == unquote(path)
    assert request.drifts == [f"{method} {named}: no such operation is documented"]


def test_calls_that_get_no_answer_or_are_not_read_are_there_too(mock, http, log):
    for drop in ("before", "after"):
        mock.add_fault(drop=drop)
        with pytest.raises(httpx.TransportError):
            http.post("/v2/verify", json=START)
    http.get("/verify/json", params={"brand": "x" * 9000})
    outcomes = [(request.operation, request.http_status) for request in mock.requests]
    assert outcomes == [("v2.start", None), ("v2.start", None), ("v1.start", 413)]
    assert log.messages[0].endswith("POST /v2/verify dropped (a fault)")


def test_the_mocks_own_routes_and_hops_are_no_drift(mock, new, http):
    started = start_v2(new, workflow=[v2.SilentAuth(to=NUMBER)])
    new.complete_silent_auth(started.check_url)
    for path in ("/", "/favicon.ico", "/_mock/inbox"):
        http.get(path)
    assert [(r.operation, r.http_status, r.drifts) for r in mock.requests[1:]] == [
        ("v2.complete_silent_auth", 302, []),
        ("v2.complete_silent_auth", 200, []),
    ]


def test_one_recipients_calls_and_verifications_can_be_picked_out(mock, old, new, http):
    mock.add_network("23410", prefix=OTHER, blocked=True)
    id = start_v2(new, workflow=[v2.Sms(to=NUMBER), v2.Email(to="a@example.com")]).request_id
    new.next_workflow(id)
    blocked = http.post("/v2/verify", json=START | {"workflow": [SMS | {"to": OTHER}]}).json()
    http.post("/v2/verify", json={"workflow": [SMS | {"channel": "smss", "to": f"+{NUMBER}"}]})
    old.search_many([start_v1(old, "07700 900123", country="GB").request_id])

    def about(name, to, field):
        return [row[field] for row in http.get(f"/_mock/{name}", params={"to": to}).json()]

    assert about("requests", "+44 7700 900123", "http_status") == [202, 200, 422, 200, 200]
    assert about("requests", "A@example.com", "operation") == ["v2.start", "v2.next_workflow"]
    assert about("verifications", f"+{NUMBER}", "version") == ["v2", "v1"]
    assert about("verifications", OTHER, "state") == ["blocked"]
    assert list(map(astuple, mock.verifications[:2])) == [
        (id, "v2", "a@example.com", "email", "running", 3),
        (blocked["request_id"], "v2", OTHER, "sms", "blocked", 0),
    ]
    mock.reset()
    assert (mock.requests, mock.verifications) == ([], [])


TOKEN = jwt.encode({"application_id": "a"}, rsa_key(), "RS256")
BASIC = b64encode(f"key:{SECRET}".encode()).decode()
OWN_BASIC = b64encode(b"mock-key:mock-secret").decode()
LEAKS = {
    "query": (f"/verify/json?api_key={SECRET}&api_secret={SECRET}2", {"data": OLD_START}),
    "v2 query": (f"/v2/verify?api_secret={SECRET}", {"json": START}),
    "form": ("/verify/json", {"data": OLD_START | {"api_key": "k", "api_secret": SECRET}}),
    "form, by semicolons": ("/verify/json", {"content": f"brand=A;api_secret={SECRET}"}),
    "form, encoded twice": ("/verify/json", {"data": {"brand": f"A&api_secret%3D{SECRET}"}}),
    "form, as a name": ("/verify/json", {"content": f"{SECRET}&mock-secret=1"}),
    "multipart": ("/verify/json", {"files": {"api_secret": (None, SECRET)}}),
    "sig": ("/verify/json", {"data": OLD_START | {"sig": SECRET}}),
    "any name": ("/v2/verify", {"json": START | {"x": SECRET}}),
    "JSON": ("/verify/network-unblock", {"json": {"network": "1", "api_secret": SECRET}}),
    "JSON for a form": ("/verify/json", {"json": {"brand": {"api_secret": SECRET}}}),
    "nested": ("/v2/verify", {"json": START | {"workflow": [SMS | {"auth": {"a": SECRET}}]}}),
    "nested in a text": ("/v2/verify", {"json": {"brand": {"a": SECRET}, "locale": [SECRET]}}),
    "path": (f"/verify/json&api_secret={SECRET}", {}),
    "path, as an id": (f"/v2/verify/{SECRET}", {"auth": ("key", SECRET)}),
    "path, with the query": (f"/verify/{SECRET}?api_secret={SECRET}", {}),
    "path, the mock's own": (f"/v2/verify/mock-key/mock-secret/{OWN_BASIC}", {"auth": None}),
    "JWT": (f"/v2/verify/{TOKEN}", {"json": {"code": TOKEN}}),
    "header": ("/v2/verify", {"headers": {"Authorization": f"Basic {BASIC}", "X-Key": SECRET}}),
    "label": ("/v2/verify", {"json": START, "headers": {"Content-Type": SECRET}}),
    "wrong field": ("/verify/json", {"data": {"brand": SECRET, "api_secret": SECRET}}),
    "private key": ("/v2/verify", {"json": {"brand": private_pem()}}),
    "URL": (
        "/v2/verify",
        {"json": {"workflow": [{"channel": "silent_auth", "redirect_url": f"x://a:{SECRET}@b"}]}},
    ),
}


@pytest.mark.parametrize("route", LEAKS)
def test_no_credential_is_shown(mock, http, log, route):
    path, sent = LEAKS[route]
    http.post(path, **sent)
    [request], [line] = mock.requests, log.messages
    shown = f"{request} {line} {http.get('/_mock/state').json()['requests']}"
    secrets = [SECRET, BASIC, OWN_BASIC, TOKEN[-20:], private_pem().split()[5]]
    assert [s for s in (*secrets, mock.api_key, mock.api_secret) if s in shown] == []


def test_a_short_credential_is_hidden_only_where_it_stands_alone():
    with VerifyMock(api_key="1234", api_secret="v") as mock:
        httpx.post(f"{mock.url}/v2/verify", json={"brand": "v", "code_length": 1234}, verify=False)
        [request] = mock.requests
    assert request.path == "/v2/verify"
    assert request.values == {"brand": "(hidden)", "code_length": "(hidden)"}


def test_a_line_is_short_and_printable_and_has_no_code(mock, http, log):
    http.get("/verify/" + quote("a\r\n\x1b[2J\x9b\u202e"))
    http.post("/v2/verify/918273", json={"code": "918273", **dict.fromkeys("abcde")})
    assert r"GET /verify/a\r\n\x1b[2J\x9b\u202e 404" in log.messages[0]
    assert log.messages[1].endswith("c is not documented; and 2 more")
    assert all(line.isascii() and line.isprintable() for line in log.messages)
    assert "918273" not in log.text


@pytest.mark.parametrize(
    "body",
    [
        json.dumps({"brand": "x" * 1_000_000}),
        json.dumps({"brand": "A", "workflow": [SMS | {"to": "+" + "4" * 5000}] * 5}),
        json.dumps({"brand": "A", "workflow": [{}] * 100_000}),
        '{"brand": ' + "[" * 400 + "]" * 400 + "}",
        '{"brand": 1e999, "locale": "\\ud800"}',
    ],
    ids=["long", "long numbers", "wide", "deep", "unwritable"],
)
def test_an_odd_body_gives_a_small_entry_of_plain_json(http, body):
    assert http.post("/v2/verify", content=body).status_code == 422
    served = http.get("/_mock/requests").text
    [request] = json.loads(served, parse_constant=pytest.fail)
    assert len(served) < 16_000
    assert "brand" in request["values"]


@pytest.mark.parametrize(("limit", "most"), [("CAPACITY", 3), ("_MOST_BYTES", 8000)])
def test_the_oldest_calls_are_dropped_past_a_count_or_a_size(mock, http, monkeypatch, limit, most):
    monkeypatch.setattr(records, limit, most)
    for number in range(10):
        http.post("/v2/verify", json=START | {"brand": str(number) * 2000})
    assert [request.values["brand"][0] for request in mock.requests] == ["7", "8", "9"]
