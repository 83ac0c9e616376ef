"""What `send`, `resend` and `confirm` do in each state, when nothing breaks."""

import asyncio
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.sign_in.support import KEY, NUMBER, OTHER, WRONG, advice, calls, refusal, sms_then_voice
from tests.support.blocking import account_of
from vonage_verify_client import errors, v2
from vonage_verify_client.sign_in import AsyncVerifier, MemoryStore, Pending, Verifier


def test_a_sign_in_is_two_calls(verifier, mock):
    pending = verifier.send("07700 900123", country="GB")
    assert pending == Pending(NUMBER, True, "sms", code_length=6, resend_in=30, expires_in=180)
    assert verifier.confirm("07700 900123", mock.last_code(NUMBER), country="GB") == NUMBER
    assert calls(mock) == ["start", "check"]
    mock.assert_contract()


def test_a_pending_can_be_kept_in_a_session(verifier):
    pending = verifier.send(NUMBER)
    assert pickle.loads(pickle.dumps(pending)) == pending
    assert b"._flow" not in pickle.dumps(pending)


def test_going_back_finds_the_code_that_is_on_the_phone(verifier, mock):
    verifier.send(NUMBER)
    mock.advance(10)
    assert verifier.send(OTHER).sent
    assert verifier.send("+44 (0)7700 900123") == Pending(NUMBER, False, "sms", 6, 20, 170)
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER
    assert calls(mock) == ["start", "start", "check"]


@pytest.mark.parametrize("again", ["send", "resend"])
@pytest.mark.parametrize("end", ["expired", "locked out", "confirmed"])
def test_once_it_has_ended_another_starts_at_once(verifier, mock, end, again):
    verifier.send(NUMBER)
    if end == "expired":
        mock.advance(180)
    elif end == "confirmed":
        verifier.confirm(NUMBER, mock.last_code(NUMBER))
    else:
        steps = [refusal(verifier.confirm, NUMBER, WRONG).next_step for _ in range(4)]
        assert steps == ["retype-code", "retype-code", "new-code", "new-code"]
    assert getattr(verifier, again)(NUMBER).sent
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER
    assert "cancel" not in calls(mock)


def test_a_resend_waits_out_the_pause_and_then_replaces_the_code(verifier, mock):
    verifier.send(NUMBER)
    old = mock.last_code(NUMBER)
    mock.advance(29)
    error = refusal(verifier.resend, NUMBER)
    assert (error.next_step, error.retry_after) == ("wait", 1)
    assert error.user_message == "Please wait 1 second, then try again. The last code still works."
    mock.advance(1)
    assert verifier.resend(NUMBER) == Pending(NUMBER, True, "sms", 6, 30, 180)
    assert calls(mock) == ["start", "cancel", "start"]
    assert refusal(verifier.confirm, NUMBER, old).next_step == "retype-code"
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER


def test_a_short_pause_still_waits_until_the_service_can_cancel(make_verifier, mock):
    verifier = make_verifier(pause=5)
    assert verifier.send(NUMBER).resend_in == 30
    mock.advance(10)
    assert advice(verifier.resend, NUMBER) == ("wait", 20)
    mock.advance(20)
    assert verifier.resend(NUMBER).sent


def test_a_resend_moves_to_the_next_step_and_then_waits_for_the_end(make_verifier, mock):
    verifier = make_verifier(workflow=sms_then_voice)
    assert verifier.send(NUMBER) == Pending(NUMBER, True, "sms", 6, 30, 360)
    mock.advance(30)
    assert verifier.resend(NUMBER) == Pending(NUMBER, True, "voice", 6, 180, 180)
    assert [message.channel for message in mock.inbox] == ["sms", "voice"]
    assert len({message.code for message in mock.inbox}) == 1
    assert "3 minutes" in refusal(verifier.resend, NUMBER).user_message
    mock.advance(100)
    assert advice(verifier.resend, NUMBER) == ("wait", 80)
    assert verifier.send(NUMBER) == Pending(NUMBER, False, "voice", 6, 80, 80)
    mock.advance(80)
    assert verifier.resend(NUMBER).channel == "sms"


def test_a_step_that_comes_by_itself_restarts_the_pause_and_is_not_counted(make_verifier, mock):
    verifier = make_verifier(workflow=lambda to: [v2.Sms(to=to)] * 3, sends_per_hour=2)
    verifier.send(NUMBER)
    mock.advance(190)
    assert advice(verifier.resend, NUMBER) == ("wait", 20)
    mock.advance(20)
    assert verifier.resend(NUMBER).sent
    assert verifier.confirm(NUMBER, mock.inbox[0].code) == NUMBER


def test_the_cap_is_shared_by_names_and_leaves_the_last_code_working(make_verifier, mock):
    verifier, payment = (make_verifier(sends_per_hour=2, name=n) for n in ("sign-in", "payment"))
    verifier.send(NUMBER)
    mock.advance(30)
    assert verifier.resend(NUMBER).resend_in == 3570
    mock.advance(30)
    assert advice(verifier.resend, NUMBER) == ("wait", 3540)
    assert verifier.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER
    assert advice(payment.send, NUMBER) == ("wait", 3540)
    assert verifier.send(OTHER).sent
    mock.advance(3540)
    assert payment.send(NUMBER).sent


def test_a_code_confirms_nothing_under_another_name_or_number(make_verifier, mock):
    verifier, payment = make_verifier(), make_verifier(name="payment")
    verifier.send(NUMBER)
    code = mock.last_code(NUMBER)
    mock.advance(40)
    assert advice(payment.send, NUMBER) == advice(payment.resend, NUMBER) == ("wait", 140)
    assert refusal(payment.confirm, NUMBER, code).next_step == "new-code"
    assert refusal(verifier.confirm, OTHER, code).next_step == "new-code"
    assert calls(mock) == ["start"]
    assert verifier.confirm(NUMBER, code, idempotency_key="browser") == NUMBER
    for other, number in ((payment, NUMBER), (verifier, OTHER)):
        error = refusal(other.confirm, number, code, idempotency_key="browser")
        assert error.next_step == "new-code"


def test_a_verification_that_is_not_ours_is_waited_for(verifier, mock):
    with v2.Client(**account_of(mock)) as other_application:
        other_application.start(brand="Other", workflow=[v2.Sms(to=NUMBER)])
    assert advice(verifier.send, NUMBER) == ("wait", 180)
    mock.advance(100)
    for _ in range(10):  # None of which counts towards the cap.
        assert advice(verifier.resend, NUMBER) == ("wait", 80)
    assert refusal(verifier.confirm, NUMBER, mock.last_code(NUMBER)).next_step == "new-code"
    mock.advance(80)
    assert verifier.send(NUMBER).sent


def test_the_service_wins_over_a_clock_that_is_fast(make_verifier, mock):
    make_verifier().send(NUMBER)
    fast = make_verifier(clock=lambda: mock.time() + 1000)
    assert fast.send(NUMBER) == Pending(NUMBER, False, "sms", 6, 0, 15)
    assert fast.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER


@pytest.mark.parametrize("workflow", [None, sms_then_voice])
def test_the_service_wins_over_a_clock_that_is_slow(make_verifier, mock, workflow):
    make_verifier(workflow=workflow).send(NUMBER)
    mock.advance(1000)
    slow = make_verifier(workflow=workflow, clock=lambda: mock.time() - 950)
    assert slow.resend(NUMBER).sent
    assert slow.confirm(NUMBER, mock.last_code(NUMBER)) == NUMBER


def test_a_repeat_with_its_key_gets_the_same_answer_for_a_minute(verifier, mock):
    verifier.send(NUMBER)
    code = mock.last_code(NUMBER)
    for typed in (code, f" {code[:3]}-{code[3:]}"):
        assert verifier.confirm(NUMBER, typed, idempotency_key="browser") == NUMBER
        mock.advance(29)
    for typed, key in ((WRONG, "browser"), (code, "another"), (code, None)):
        assert refusal(verifier.confirm, NUMBER, typed, idempotency_key=key).next_step == "new-code"
    mock.advance(2)
    assert (
        refusal(verifier.confirm, NUMBER, code, idempotency_key="browser").next_step == "new-code"
    )
    assert calls(mock) == ["start", "check"]


@pytest.mark.parametrize("key", [None, "", " "])
def test_without_a_key_a_code_works_once(verifier, mock, key):
    verifier.send(NUMBER)
    arguments = (NUMBER, mock.last_code(NUMBER))
    assert verifier.confirm(*arguments, idempotency_key=key) == NUMBER
    assert refusal(verifier.confirm, *arguments, idempotency_key=key).next_step == "new-code"


def test_a_repeated_wrong_code_spends_one_attempt(verifier, mock):
    verifier.send(NUMBER)
    typed = ["1111", "1111", "1111", "12", "2222", "3333", "3333"]
    refused = [type(refusal(verifier.confirm, NUMBER, c, idempotency_key="k")) for c in typed]
    assert refused == [errors.InvalidCodeError] * 5 + [errors.TooManyAttemptsError] * 2
    assert calls(mock).count("check") == 3


def test_threads_that_click_together_get_one_message_and_one_answer(mock):
    with v2.Client(**account_of(mock)) as client, ThreadPoolExecutor(4) as threads:
        verifier = Verifier(client, store=MemoryStore(), brand="Acme", countries="any")
        mock.add_fault(delay=0.02, times=2)
        sent = [pending.sent for pending in threads.map(verifier.send, [NUMBER] * 4)]
        codes = [mock.last_code(NUMBER)] * 4
        answers = threads.map(lambda c: verifier.confirm(NUMBER, c, idempotency_key="k"), codes)
        assert (sorted(sent), list(answers)) == ([False] * 3 + [True], [NUMBER] * 4)
    assert calls(mock) == ["start", "check"]


def test_a_click_that_cancels_the_one_before_still_gets_its_answer(mock):
    store, first_holders, locks_left = MemoryStore(), set(), []

    async def click_twice(call):
        mock.add_fault(delay=0.05)
        made = len(mock.requests)
        first = asyncio.create_task(call())
        while len(mock.requests) == made:
            await asyncio.sleep(0.001)
        first_holders.add(store.get(f"{KEY}:lock"))
        first.cancel()
        # Django closes a request's thread, which its cache needs, once the view has ended.
        first.add_done_callback(lambda _: locks_left.append(store.get(f"{KEY}:lock")))
        return await call()

    async def sign_in():
        async with v2.AsyncClient(**account_of(mock)) as client:
            verifier = AsyncVerifier(client, store=store, brand="Acme", countries="any")
            assert not (await click_twice(lambda: verifier.send(NUMBER))).sent
            code = mock.last_code(NUMBER)
            return await click_twice(lambda: verifier.confirm(NUMBER, code, idempotency_key="k"))

    assert asyncio.run(sign_in()) == NUMBER
    assert (len(locks_left), first_holders & set(locks_left)) == (2, set())
    assert calls(mock) == ["start", "check"]


def test_a_second_click_on_a_server_whose_clock_is_behind_sends_nothing(make_verifier, mock):
    def three_steps(number):
        return [v2.Sms(to=number)] * 3

    verifier = make_verifier(workflow=three_steps)
    verifier.send(NUMBER)
    mock.advance(30)
    verifier.resend(NUMBER)
    behind = make_verifier(workflow=three_steps, clock=lambda: mock.time() - 1)
    assert advice(behind.resend, NUMBER) == ("wait", 31)
