"""A service or a store that fails never costs a second message, nor leaves a dead end."""

import json
import logging
import traceback

import pytest

from tests.sign_in.support import KEY, NUMBER, WRONG, advice, calls, refusal, sms_then_voice
from tests.support.blocking import SECRET, account_of
from vonage_verify_client import errors, v2
from vonage_verify_client.sign_in import Pending

LOCK = f"{KEY}:lock"


@pytest.mark.parametrize(("drop", "sends_again"), [("before", True), ("after", False)])
def test_a_start_with_no_reply_ends_in_one_message(make_verifier, mock, drop, sends_again):
    verifier = make_verifier(sends_per_hour=1)
    mock.add_fault("v2.start", drop=drop, times=3)
    for _ in range(3):
        error = refusal(verifier.send, NUMBER)
        assert (error.next_step, error.outcome_unknown) == ("try-again", True)
    assert verifier.send(NUMBER).sent == sends_again
    assert len(mock.inbox) == 1
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER
    assert advice(verifier.send, NUMBER) == ("wait", 3600)


def test_a_start_with_no_reply_is_not_taken_over_by_another_name(make_verifier, mock):
    mock.add_fault("v2.start", drop="after")
    refusal(make_verifier().send, NUMBER)
    payment = make_verifier(name="payment")
    assert advice(payment.send, NUMBER) == ("wait", 190)
    assert refusal(payment.confirm, NUMBER, mock.last_code(NUMBER)).next_step == "new-code"
    mock.advance(190)
    assert payment.send(NUMBER).sent


@pytest.mark.parametrize("known_before", [True, False])
def test_anothers_verification_is_not_adopted_if_ours_cannot_be_it(verifier, mock, known_before):
    with v2.Client(**account_of(mock)) as other_application:
        if not known_before:
            mock.add_fault("v2.start", drop="before")
            refusal(verifier.send, NUMBER)
            mock.advance(190)
        other_application.start(brand="Other", workflow=[v2.Sms(to=NUMBER)])
    if known_before:
        refusal(verifier.send, NUMBER)
        mock.add_fault("v2.start", drop="before")
        refusal(verifier.send, NUMBER)
    assert advice(verifier.send, NUMBER) == ("wait", 180)
    assert refusal(verifier.confirm, NUMBER, mock.last_code(NUMBER)).next_step == "new-code"


@pytest.mark.parametrize("names", ["the cancelled one", "another", "none"])
def test_the_conflict_that_lasts_12_seconds_after_a_cancel(verifier, mock, names):
    verifier.send(NUMBER)
    cancelled = mock.inbox[0].request_id
    named = {"the cancelled one": {"request_id": cancelled}, "another": {"request_id": "other"}}
    mock.advance(30)
    mock.add_fault("v2.start", http_status=409, body=named.get(names, {}), times=2)
    assert advice(verifier.resend, NUMBER) == ("wait", 15)
    mock.advance(12)
    assert advice(verifier.send, NUMBER) == ("wait", 15)
    assert refusal(verifier.confirm, NUMBER, mock.last_code(NUMBER)).next_step == "new-code"
    mock.advance(15)
    assert verifier.resend(NUMBER).sent
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER


def test_what_we_cancelled_is_not_adopted_even_after_a_start_with_no_reply(verifier, mock):
    verifier.send(NUMBER)
    mock.advance(30)
    mock.add_fault("v2.start", drop="before")
    mock.add_fault("v2.start", http_status=409, body={"request_id": mock.inbox[0].request_id})
    assert refusal(verifier.resend, NUMBER).next_step == "try-again"
    assert advice(verifier.resend, NUMBER) == ("wait", 15)


def test_a_next_step_with_no_reply_is_not_asked_for_again(make_verifier, mock):
    verifier = make_verifier(workflow=lambda to: [v2.Sms(to=to)] * 3)
    verifier.send(NUMBER)
    mock.advance(30)
    mock.add_fault("v2.next_workflow", drop="after")
    assert refusal(verifier.resend, NUMBER).outcome_unknown
    assert advice(verifier.resend, NUMBER) == ("wait", 30)
    assert len(mock.inbox) == 2


def test_a_next_step_that_never_arrived_can_be_had_after_the_pause(make_verifier, mock):
    verifier = make_verifier(workflow=sms_then_voice)
    verifier.send(NUMBER)
    mock.advance(30)
    mock.add_fault("v2.next_workflow", drop="before")
    refusal(verifier.resend, NUMBER)
    assert verifier.send(NUMBER) == Pending(NUMBER, False, "sms", 6, resend_in=30, expires_in=330)
    mock.advance(30)
    assert (verifier.resend(NUMBER).channel, mock.inbox[-1].channel) == ("voice", "voice")


@pytest.mark.parametrize(("drop", "sends_again"), [("before", False), ("after", True)])
def test_after_a_cancel_with_no_reply_the_service_is_asked(verifier, mock, drop, sends_again):
    verifier.send(NUMBER)
    mock.advance(30)
    mock.add_fault("v2.cancel", drop=drop)
    assert refusal(verifier.resend, NUMBER).next_step == "try-again"
    assert verifier.send(NUMBER).sent == sends_again
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER


@pytest.mark.parametrize(
    ("fault", "expected"),
    [
        ({"http_status": 429}, ("wait", 15)),
        ({"http_status": 429, "retry_after": 7}, ("wait", 7)),
        ({"http_status": 402}, ("alert-operator", None)),
    ],
)
def test_a_refused_start_is_not_counted(make_verifier, mock, fault, expected):
    verifier = make_verifier(sends_per_hour=1)
    mock.add_fault("v2.start", **fault)
    assert advice(verifier.send, NUMBER) == expected
    mock.advance(200)
    assert verifier.send(NUMBER).sent


@pytest.mark.parametrize(
    "body", ["", {}, {"status": "failed"}, {"status": "completed", "request_id": "another"}]
)
def test_only_the_services_success_confirms(verifier, mock, body):
    verifier.send(NUMBER)
    mock.add_fault("v2.check", http_status=200, body=body)
    assert refusal(verifier.confirm, NUMBER, WRONG, idempotency_key="k").outcome_unknown
    assert refusal(verifier.confirm, NUMBER, WRONG, idempotency_key="k").next_step == "retype-code"


@pytest.mark.parametrize("after", range(6))
def test_no_message_goes_out_unrecorded(verifier, mock, store, after):
    store.fail(after=after, times=100)
    error = refusal(verifier.send, NUMBER)
    assert (type(error), type(error.__cause__)) == (errors.StoreError, ConnectionError)
    assert error.next_step == "try-again"
    assert error.outcome_unknown == bool(mock.inbox) == (after == 5)
    store.fail(times=0)
    mock.advance(25)  # The lock could not be released.
    verifier.send(NUMBER)
    assert len(mock.inbox) == 1
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER


def test_a_code_that_was_accepted_confirms_though_the_store_then_fails(verifier, mock, store):
    verifier.send(NUMBER)
    store.fail(after=3, times=100)
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER), idempotency_key="k") == NUMBER
    assert LOCK in store.values


@pytest.mark.parametrize(
    ("method", "result", "words", "next_step"),
    [
        ("get", None, "DummyCache", "alert-operator"),
        ("set", None, "did not keep", "try-again"),
        ("add", False, "would not add", "try-again"),
    ],
)
def test_a_store_that_fails_in_silence_is_found_out(
    make_verifier, mock, store, method, result, words, next_step
):
    setattr(store, method, lambda *arguments: result)
    error = refusal(make_verifier(timeout=0.02).send, NUMBER)
    assert (type(error), error.next_step, calls(mock)) == (errors.StoreError, next_step, [])
    assert words in str(error)


def test_anothers_lock_is_waited_for_and_never_released(make_verifier, mock, store):
    store.add(LOCK, "another's", 6)
    assert advice(make_verifier(timeout=0.02).send, NUMBER) == ("wait", 6)
    assert (store.get(LOCK), calls(mock)) == ("another's", [])
    mock.advance(6)
    assert make_verifier().send(NUMBER).sent
    assert store.get(LOCK) is None


def test_a_lock_that_was_lost_and_taken_is_not_released(verifier, store):
    keep = store.set

    def lose_the_lock(*arguments):
        keep(LOCK, "another's", 60)
        keep(*arguments)

    store.set = lose_the_lock
    verifier.send(NUMBER)
    assert store.get(LOCK) == "another's"


RECORD = {
    "format": 1,
    "sends": [1767225590.0],
    "latest": {
        "name": "sign-in",
        "request_id": "c11236f4-00bf-4b89-84ba-88b25df97315",
        "channels": ["sms", "voice"],
        "step_seconds": 180,
        "code_length": 6,
        "ends_at": 1767225950.0,
    },
    "unanswered": None,
    "answers": {"00ff": ["wrong", 1767225595.0]},
}


def test_a_record_of_format_1_opens(verifier, store):
    store.set(KEY, json.dumps(RECORD), 60)
    pending = verifier.send(NUMBER)
    assert (pending.sent, pending.resend_in, pending.expires_in) == (False, 20, 350)


def test_an_unreadable_record_counts_as_none(verifier, mock, store):
    latest = RECORD["latest"]
    damaged = [RECORD | {name: value} for name in RECORD for value in ("x", [[]], {"x": 1})]
    damaged += [RECORD | {"latest": latest | {name: []}} for name in latest]
    damaged += [RECORD | {"latest": latest | {"step_seconds": 0}}]
    for text in ["", "{", "[]", "null", "7", 7, *map(json.dumps, damaged)]:
        mock.reset()
        store.values[KEY] = (text, mock.time() + 60)
        assert verifier.send(NUMBER).sent, text


def test_a_record_from_a_later_release_is_an_error_and_is_kept(verifier, mock, store):
    store.set(KEY, '{"format": 2}', 60)
    error = refusal(verifier.send, NUMBER)
    assert (type(error), error.next_step) == (errors.StoreError, "alert-operator")
    assert "format 2" in str(error)
    assert (store.get(KEY), store.get(LOCK), calls(mock)) == ('{"format": 2}', None, [])


@pytest.mark.parametrize("failure", ["wrong code", "no reply", "store", "number", "none"])
def test_no_code_or_key_is_given_away(make_verifier, mock, store, caplog, failure):
    caplog.set_level(logging.DEBUG)
    verifier, key = make_verifier(code_length=10), "planted-idempotency-key"
    shown = repr(verifier.send(NUMBER))
    code = "9876501234" if failure == "wrong code" else mock.last_code(NUMBER)
    if failure == "no reply":
        mock.add_fault(drop="after")
    store.fail(times=failure == "store")
    try:
        verifier.confirm("" if failure == "number" else NUMBER, code, idempotency_key=key)
    except errors.VerifyError as error:
        entry = error.__traceback__
        while "vonage_verify_client" not in entry.tb_frame.f_code.co_filename:
            entry = entry.tb_next  # The caller's own frames do hold them.
        report = traceback.TracebackException(type(error), error, entry, capture_locals=True)
        shown += "".join(report.format()) + repr(vars(error))
    assert ("in confirm" in shown) == (failure != "none")
    shown += caplog.text + "".join(store.written)
    assert [secret for secret in (code, key, SECRET, mock.api_secret) if secret in shown] == []
