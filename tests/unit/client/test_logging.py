"""What the log and an error's text tell whoever is on call."""

import logging

import pytest

from tests.support.blocking import blocking_only
from tests.support.samples import (
    CODE,
    COMPLETED,
    RECORD,
    SAMPLES,
    TEMPLATE,
    page,
    start_v1,
    start_v2,
)
from tests.support.signing import SIGNATURE_SECRET, signed
from tests.support.sockets import hang_up, reply, then_hang_up
from vonage_verify_client import _drift, errors, v1, v2

TRACE = "0123456789abcdef0123456789abcdef"
CUT_SHORT = f"HTTP/1.1 200 OK\r\nX-Nexmo-Trace-Id: {TRACE}\r\nContent-Length: 9\r\n\r\n".encode()


@pytest.fixture(autouse=True)
def _a_new_process(monkeypatch, caplog):
    monkeypatch.setattr(_drift, "_warned", set())
    monkeypatch.setattr(_drift, "_logged", set())
    caplog.set_level(logging.INFO, "vonage_verify_client")


def lacking(caplog):
    return [m.partition(", which")[0] for m in caplog.messages if "documents lack" in m]


@pytest.mark.parametrize("version", [v1, v2])
@pytest.mark.parametrize(
    ("behaviour", "error"),
    [
        (reply(404, x_nexmo_trace_id=TRACE), errors.NotFoundError),
        (reply(404, {"instance": TRACE}), errors.NotFoundError),
        (reply(200, "<html>", x_nexmo_trace_id=TRACE), errors.MalformedResponseError),
        (reply(200, {"instance": TRACE}), errors.MalformedResponseError),
        (then_hang_up(CUT_SHORT), errors.OutcomeUnknownError),
    ],
)
def test_the_trace_id_is_in_the_error_and_the_log(
    clients, server, caplog, version, behaviour, error
):
    caplog.set_level(logging.DEBUG, "vonage_verify_client")
    server.script(behaviour)
    with pytest.raises(error, match=rf" \(Trace id: {TRACE}\)$") as raised:
        clients.make(version, server).check("id", code=CODE)
    assert raised.value.trace_id == TRACE
    assert caplog.messages[-1].endswith(f" trace_id={TRACE}")


@pytest.mark.parametrize(("sent", "logged"), [(TRACE, TRACE), (CODE, None), ("a b=c", None)])
def test_a_success_logs_its_trace_id_if_it_is_one(clients, server, caplog, sent, logged):
    caplog.set_level(logging.DEBUG, "vonage_verify_client")
    server.script(reply(200, COMPLETED, x_nexmo_trace_id=sent))
    clients.make(v2, server).check("id", code=CODE)
    assert caplog.messages[0].endswith(f"retry=0 trace_id={logged}" if logged else "retry=0")


@pytest.mark.parametrize(
    ("behaviour", "lines"), [(hang_up, 1), (reply(200, "?"), 1), (reply(500), 1), (reply(400), 0)]
)
def test_an_unknown_outcome_is_logged_at_info(clients, server, caplog, behaviour, lines):
    server.script(behaviour)
    with pytest.raises(errors.VerifyError) as raised:
        clients.make(v2, server).check("id", code=CODE)
    assert caplog.text.count(f"outcome={type(raised.value).__name__}") == lines


def test_so_is_a_page_that_repeats(clients, server, caplog):
    server.script(reply(200, page([TEMPLATE], total=2), x_nexmo_trace_id=TRACE))
    with pytest.raises(errors.MalformedResponseError, match=TRACE):
        list(clients.make(v2, server).templates.list())
    assert "outcome=MalformedResponseError" in caplog.text


@pytest.mark.parametrize("name", ["v1.cancel", "v2.cancel"])
@pytest.mark.parametrize(
    ("header", "value", "shown"),
    [
        ("Deprecation", "@1688169599", " (2023-06-30)"),
        ("Sunset", "Sat, 31 Dec 2033 23:59:59 GMT", " (2033-12-31)"),
        ("Deprecation", "true", ""),
        ("Deprecation", "@" + "9" * 30, ""),
        ("Sunset", CODE, ""),
    ],
)
@blocking_only
def test_an_end_of_life_header_is_warned_of_once(
    clients, server, caplog, name, header, value, shown
):
    server.script(reply(404, **{header: value}))
    for _ in range(2):
        with pytest.raises(errors.NotFoundError):
            SAMPLES[name].call(clients.make(SAMPLES[name].version, server))
    [record] = caplog.records
    assert record.levelname == "WARNING"
    assert record.message.startswith(f"{name} got a {header} header{shown}. ")


def test_a_new_field_or_status_is_named_once_without_a_value(clients, server, caplog):
    checks = [{"status": "VALID", "risk": CODE}, {"status": "LATE", "risk": 1}]
    server.script(reply(200, {**RECORD, "status": "ON HOLD", "sha256": CODE, "checks": checks}))
    for _ in range(2):
        clients.make(v1, server).search("id")
    assert sorted(lacking(caplog)) == [
        "v1.search got checks.status LATE",
        "v1.search got status ON HOLD",
        "v1.search got the field checks.risk",
        "v1.search got the field sha256",
    ]
    assert CODE not in caplog.text


@pytest.mark.parametrize(
    ("version", "behaviour", "said"),
    [
        (v1, reply(200, {"status": "77"}), ["v1.check got status 77"]),
        (v1, reply(200, {"status": "16"}), []),
        (v2, reply(418), ["v2.check got HTTP status 418"]),
        (v2, reply(503), []),
        (v2, reply(200, {"status": "approved"}), ["v2.check got status approved"]),
        (v2, reply(200, {}), []),
    ],
)
def test_so_is_the_new_status_of_a_failure(clients, server, caplog, version, behaviour, said):
    server.script(behaviour)
    with pytest.raises(errors.VerifyError):
        clients.make(version, server).check("id", code=CODE)
    assert lacking(caplog) == said


@pytest.mark.parametrize(
    "name", ["SESAME", "4821", "447700900123", "a@example.com", "a\nb", "x" * 41]
)
def test_a_name_that_could_be_a_secret_is_not_shown(clients, server, caplog, name):
    client = clients.make(v2, server)
    server.script(reply(200, {**COMPLETED, name: 1}), reply(200, {"status": name}))
    client.check("id", code="SESAME")
    with pytest.raises(errors.MalformedResponseError):
        client.check("id", code="SESAME")
    assert lacking(caplog) == [
        "v2.check got the field [redacted]",
        "v2.check got status [redacted]",
    ]


def test_ever_new_names_fill_neither_memory_nor_the_log(clients, server, caplog):
    server.script(reply(200, COMPLETED | {f"new{number}": 1 for number in range(999)}, sunset="x"))
    clients.make(v2, server).check("id", code=CODE)
    assert len(lacking(caplog)) == len(_drift._logged) == 200
    assert "Sunset" in caplog.text


def test_webhooks_are_watched_too(caplog):
    event = {"request_id": "id", "triggered_at": "2026-01-01T12:00:00Z", "type": "event"}
    event |= {"channel": "sms", "status": "eaten", "finalized_at": "2026-01-01T12:00:00Z", "new": 1}
    for payload in (event, {"type": "invoice", "amount": 1}):
        v2.webhooks.parse(*signed(payload), signature_secret=SIGNATURE_SECRET)
    assert lacking(caplog) == [
        "webhooks.parse got the field new",
        "webhooks.parse got status eaten",
        "webhooks.parse got type invoice",
    ]


@pytest.mark.parametrize("format", ["json", "xml"])
def test_documented_replies_log_nothing(clients, verify_mock, caplog, format):
    old, new = clients.make(v1, verify_mock, format=format), clients.make(v2, verify_mock)
    id = start_v1(old, pin_code=CODE).request_id
    old.check(id, code=CODE)
    old.search(id)
    new.check(start_v2(new, "447700900124", code=CODE).request_id, code=CODE)
    new.templates.create(name="n")
    assert list(new.templates.list())
    assert [record for record in caplog.records if record.name == "vonage_verify_client"] == []
