import socket
import threading
from datetime import timedelta
from urllib.parse import urlsplit

import httpx
import pytest
from starlette.exceptions import HTTPException
from starlette.requests import Request

from tests.support.samples import NUMBER, start_v1, start_v2
from vonage_verify_client import errors, v2
from vonage_verify_mock._controls.routes import require_own_host
from vonage_verify_mock._service.problems import PROBLEMS


def test_the_inbox_is_oldest_first_and_can_be_filtered(mock, new, http):
    id = start_v2(new, code="1234").request_id
    start_v2(new, "447700900124")
    assert [message["to"] for message in http.get("/_mock/inbox").json()] == [
        NUMBER,
        "447700900124",
    ]
    assert http.get("/_mock/inbox?to=+44 7700 900123").json() == [
        {
            "request_id": id,
            "to": NUMBER,
            "channel": "sms",
            "code": "1234",
            "text": "Your Acme code is 1234. It is good for 3 minutes.",
            "sent_at": "2026-01-01T00:00:00.000Z",
        }
    ]
    with pytest.raises(LookupError, match="447700900125"):
        mock.last_code("447700900125")


def test_the_page_and_its_state(new, http):
    start_v2(new)
    assert "default-src 'self'" in http.get("/").headers["content-security-policy"]
    [shown] = http.get("/_mock/state").json()["verifications"]
    assert (shown["state"], shown["attempts_left"]) == ("running", 3)


def endings(http):
    """Oldest first."""
    return [message["ending"] for message in http.get("/_mock/state").json()["messages"]][::-1]


def test_the_state_says_why_each_code_ended(mock, new, http):
    id = start_v2(new, workflow=[v2.Sms(to=NUMBER), v2.Voice(to=NUMBER)]).request_id
    new.next_workflow(id)
    assert endings(http) == ["replaced", None]
    new.check(id, code=mock.last_code(NUMBER))
    id = start_v2(new).request_id
    for _ in range(3):
        with pytest.raises(errors.ApiError):
            new.check(id, code="99999")
    id = start_v2(new).request_id
    mock.advance(30)
    new.cancel(id)
    start_v2(new)
    mock.advance(180)
    assert endings(http) == ["replaced", "used", "locked out", "cancelled", "expired"]


def test_a_code_that_expired_first_is_not_called_cancelled_or_replaced(mock, old, http):
    id = start_v1(old, pin_expiry=60).request_id
    start_v1(old, "447700900124", pin_expiry=60)
    mock.advance(60)
    assert (endings(http), mock.verifications[0].state) == (["expired"] * 2, "running")
    old.cancel(id)
    mock.advance(65)
    assert endings(http) == ["expired", "expired", None]


def test_a_code_that_is_sent_twice_ends_once(mock, new, http):
    id = start_v2(new, workflow=[v2.Sms(to=NUMBER), v2.Voice(to=NUMBER)], code="1234").request_id
    new.next_workflow(id)
    assert endings(http) == [None, None]
    new.check(id, code="1234")
    assert endings(http) == ["used", "used"]


def test_silent_auth_has_one_attempt_and_the_next_step_three(mock, new):
    id = start_v2(new, workflow=[v2.SilentAuth(to=NUMBER), v2.Sms(to=NUMBER)]).request_id
    assert mock.verifications[0].attempts_left == 1
    new.next_workflow(id)
    assert mock.verifications[0].attempts_left == 3


@pytest.mark.parametrize(
    ("search", "found"),
    [
        *((text, [NUMBER]) for text in ("900123", "07700 900", "+44 (0)77", "0044 7700 900123")),
        *((text, ["Ann@example.com"]) for text in (" ann@ ", "EXAMPLE")),
        ("FDA9378D-24", [NUMBER]),
        ("", ["Ann@example.com", NUMBER]),
        *((text, []) for text in ("900124", "0001", "00 77", "bob7", "+", "(")),
    ],
)
def test_a_search_takes_any_part_of_a_number_an_address_or_an_id(new, http, search, found):
    start_v2(new)
    start_v2(new, workflow=[v2.Email(to="Ann@example.com")])
    state = http.get("/_mock/state", params={"search": search}).json()
    assert [row["to"] for row in state["messages"] + state["verifications"]] == found * 2
    assert [row["values"]["workflow"][0]["to"] for row in state["requests"]] == found


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        ({"status": 9}, "Partner quota exceeded"),
        ({"problem": "throttled"}, "Please wait, then retry your request"),
        ({"http_status": 502, "body": "Down, mock-secret"}, "Down, (hidden)"),
        ({"http_status": 500, "body": {"detail": [1]}}, '{"detail": [1]}'),
        ({"http_status": 422, "body": {"detail": "No", "invalid_parameters": [1]}}, "No: "),
        ({"http_status": 200, "body": {"request_id": []}}, ""),
    ],
)
def test_the_state_has_the_reason_that_the_caller_was_given(mock, http, fault, reason):
    mock.add_fault(**fault)
    http.get("/verify/search/json?request_id=1")
    state = http.get("/_mock/state")
    assert state.json()["requests"][0]["reason"] == reason
    assert mock.api_secret not in state.text


def test_a_reset_forgets_everything_and_a_seed_repeats_ids_and_codes(mock, new, http):
    first = start_v2(new).request_id, mock.last_code(NUMBER), mock.now
    new.templates.create(name="t")
    assert http.post("/_mock/clock", json={"advance": 90}).json()["now"].endswith("00:01:30.000Z")
    http.post("/_mock/faults", json={"http_status": 500})
    http.post("/_mock/reset")
    assert (mock.inbox, list(new.templates.list())) == ([], [])
    assert (start_v2(new).request_id, mock.last_code(NUMBER), mock.now) == first


def test_time_gives_the_mocks_clock_in_seconds(mock):
    mock.advance(1.5)
    assert mock.time() == 1767225601.5


def test_the_clock_runs_by_itself_and_fires_what_falls_due(verify_mock, server):
    arrived = threading.Event()
    server.script(lambda handler: arrived.set() or False)
    verify_mock.send_webhooks_to(server.url)
    account = {"application_id": verify_mock.application_id, "private_key": verify_mock.private_key}
    with v2.Client(base_url=verify_mock.url, **account) as client:
        start_v2(client)
    verify_mock.advance(179.8)
    assert arrived.wait(30)


@pytest.mark.parametrize(
    ("control", "body", "cause"),
    [
        ("clock", b"{}", "advance"),
        ("clock", b'{"advance": -1}', "number of seconds"),
        ("clock", b'{"advance": "1"}', "number of seconds"),
        ("clock", b'{"advance": 1e999}', "number of seconds"),
        ("clock", b"[", "JSON object"),
        ("faults", b"{}", "give one of"),
        ("faults", b'{"http_status": 500, "drop": "after"}', "give one of"),
        ("faults", b'{"http_status": 200}', "400 to 599"),
        ("faults", b'{"operation": [], "delay": 1}', "v2.check"),
        ("faults", b'{"operation": "v2.check", "status": 5}', "no v1 status"),
        ("faults", b'{"colour": "red"}', "colour"),
        ("networks", b'{"network": "1", "prefix": ""}', "digits"),
        ("networks", b'{"network": "1", "prefix": "44", "blocked": "no"}', "true or false"),
        ("rate-limits", b'{"per_second": 0}', "1 or more"),
    ],
)
def test_a_bad_control_is_a_400_with_the_cause(http, control, body, cause):
    answer = http.post(f"/_mock/{control}", content=body)
    assert answer.status_code == 400
    assert cause in answer.json()["detail"]


def test_a_fault_waits_for_its_operation_and_is_used_up(mock, new):
    mock.add_fault("v2.check", http_status=429, retry_after=7, times=2)
    id = start_v2(new).request_id
    for _ in range(2):
        with pytest.raises(errors.RateLimitedError) as raised:
            new.check(id, code=mock.last_code(NUMBER))
        assert raised.value.retry_after == 7
    assert new.check(id, code=mock.last_code(NUMBER)).status == "completed"


def test_every_known_error_can_be_scripted(mock, http):
    for name, problem in PROBLEMS.items():
        mock.add_fault(problem=name)
        answer = http.get("/v2/verify/templates")
        assert (answer.status_code, answer.json()["title"]) == (problem.status, problem.title)


@pytest.mark.parametrize(("drop", "messages"), [("before", 0), ("after", 1)])
def test_a_connection_is_dropped_before_or_after_the_work(mock, new, caplog, drop, messages):
    mock.add_fault(drop=drop)
    with pytest.raises(errors.OutcomeUnknownError):
        start_v2(new)
    assert (len(mock.inbox), caplog.messages) == (messages, [])


def test_a_delay_holds_back_only_its_own_reply(mock, http):
    mock.add_fault("listTemplates", delay=300)
    with pytest.raises(httpx.ReadTimeout):
        http.get("/v2/verify/templates", timeout=0.1)
    mock.add_fault("getTemplate", delay=0.01)
    assert http.get("/v2/verify/templates/none").status_code == 404


def test_rate_limits_apply_once_asked_for(mock, old, new):
    id = start_v1(old).request_id
    assert old.search(id) == old.search(id)
    mock.limit_rate(per_second=1)
    for call in (lambda: old.search(id), lambda: list(new.templates.list())):
        call()
        with pytest.raises(errors.RateLimitedError):
            call()
    mock.advance(1)
    assert old.search(id).date_submitted == mock.now - timedelta(seconds=1)


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Host": "rebound.example"},
        {"Host": "127.0.0.1.rebound.example"},
        {"Host": "[:::]"},
    ],
)
def test_another_web_page_can_neither_read_nor_steer(mock, new, http, headers):
    start_v2(new)
    for name in ("inbox", "state", "webhooks", "requests", "verifications", "faults"):
        assert http.get(f"/_mock/{name}", headers=headers).status_code == 403
    assert http.post("/_mock/reset", headers=headers).status_code == 403
    assert http.delete("/_mock/faults", headers=headers).status_code == 403
    assert len(mock.inbox) == 1


def test_a_containers_name_is_trusted_only_by_a_mock_that_is_shared():
    request = Request({"type": "http", "scheme": "http", "headers": [(b"host", b"mock:8925")]})
    require_own_host(request, ["0.0.0.0"])
    with pytest.raises(HTTPException):
        require_own_host(request, ["127.0.0.1"])


@pytest.mark.parametrize(
    ("rest", "status"),
    [
        (b"Host: localhost\r\nContent-Length: 1048577\r\n\r\n", b"413"),
        (
            b"Host: localhost\r\nTransfer-Encoding: chunked\r\n\r\n100001\r\n" + b" " * 0x100001,
            b"413",
        ),
        (b"Host: not a host\r\n\r\n", b"400"),
    ],
    ids=["announced", "chunked", "host"],
)
def test_a_request_is_refused_without_waiting_for_its_end(mock, rest, status):
    url = urlsplit(mock.url)
    with socket.create_connection((url.hostname, url.port), timeout=30) as connection:
        connection.sendall(b"POST /v2/verify HTTP/1.1\r\n" + rest)
        assert connection.recv(100).split()[1] == status
