"""People, faults and a failing store, in any order, against the mock."""

from contextlib import ExitStack

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from tests.sign_in.support import (
    NUMBER,
    OTHER,
    WRONG,
    FlakyStore,
    sms_then_voice,
    wait_for_locks_on,
)
from tests.support.blocking import account_of
from tests.support.mocks import frozen_mock
from vonage_verify_client import errors, v2
from vonage_verify_client.sign_in import Verifier

CAP = 3
NAMES = {"sign-in": {}, "payment": {"workflow": sms_then_voice, "channel_timeout": 100}}
FAULTS = [{"drop": "before"}, {"drop": "after"}, {"http_status": 429}, {"http_status": 503}]

# Most steps go to one number, so that they meet.
numbers = st.sampled_from([NUMBER, NUMBER, NUMBER, OTHER])
names = st.sampled_from(list(NAMES))
faults = st.sampled_from([None] * 6 + FAULTS)
keys = st.sampled_from([None, "this browser", "that browser"])


class World:
    """An application and its people. Each method checks the promises that it could break."""

    def __init__(self, mock, client, patch):
        mock.reset()
        wait_for_locks_on(mock, patch)
        self.mock, self.store = mock, FlakyStore(mock.time)
        shared = {"store": self.store, "brand": "Acme", "countries": ["GB"], "clock": mock.time}
        self.verifiers = {
            name: Verifier(client, name=name, sends_per_hour=CAP, code_length=10, **shared, **own)
            for name, own in NAMES.items()
        }
        self.asked_at = {NUMBER: [], OTHER: []}
        self.name_of = {}
        """By request id, until the store is emptied and can no longer know."""
        self.confirmed = {}

    def phone(self, number):
        return [message for message in self.mock.inbox if f"+{message.to}" == number]

    def _call(self, name, method, number, *arguments, **keywords):
        """Return the result or the error, and the messages that the call itself caused."""
        self.mock.advance(0)
        made, held = len(self.mock.requests), len(self.mock.inbox)
        try:
            result = getattr(self.verifiers[name], method)(number, *arguments, **keywords)
        except errors.VerifyError as error:
            result = error
        if isinstance(result, errors.VerifyError):
            assert result.next_step in ("retype-code", "new-code", "wait", "try-again")
            assert result.next_step != "wait" or 0 < result.retry_after <= 3600
        self.mock.clear_faults()
        requests = self.mock.requests[made:]
        assert len(requests) <= (2 if method == "resend" else 1)
        # Time passes while a lock is waited for, and a step may then come by itself.
        paid = [r for r in requests if r.operation in ("v2.start", "v2.next_workflow")]
        messages = [m for m in self.mock.inbox[held:] if paid and m.sent_at == self.mock.now]
        assert not (paid and method == "confirm")
        return result, messages

    def ask(self, method, name, number, fault=None, operation=None):
        if fault:
            self.mock.add_fault(operation, **fault)
        result, messages = self._call(name, method, number)
        if isinstance(result, errors.VerifyError):
            assert len(messages) <= result.outcome_unknown
        else:
            assert (len(messages), result.number) == (result.sent, number)
            assert result.resend_in >= 0 < result.expires_in
        for message in messages:
            assert f"+{message.to}" == number
            assert self.name_of.setdefault(message.request_id, name) == name
            self.asked_at[number].append(self.mock.time())
        assert sum(self.mock.time() < at + 3600 for at in self.asked_at[number]) <= CAP
        return result

    def confirm(self, name, number, which, key, fault=None):
        """Type the newest code on the phone, the oldest, the other phone's, or a wrong one."""
        phone = self.phone(({NUMBER, OTHER} - {number}).pop() if which == "other" else number)
        message = phone[0 if which == "oldest" else -1] if phone and which != "wrong" else None
        if fault:
            self.mock.add_fault(**fault)
        code = message.code if message else WRONG
        result, _ = self._call(name, "confirm", number, code, idempotency_key=key)
        if isinstance(result, str):
            assert result == number == f"+{message.to}"
            assert self.name_of.get(message.request_id, name) == name
            if first := self.confirmed.get(message.request_id):
                assert key is not None
                assert (name, key) == first[:2]
                assert self.mock.time() < first[2] + 60
            self.confirmed.setdefault(message.request_id, (name, key, self.mock.time()))
        assert not any(code in text for text in self.store.written if message)
        return result

    def advance(self, seconds):
        self.mock.advance(seconds)

    def break_store(self, after, times, acts_first):
        self.store.fail(after=after, times=times, acts_first=acts_first)

    def empty_store(self):
        self.store.values, self.name_of = {}, {}
        self.asked_at = {NUMBER: [], OTHER: []}

    def follow_advice(self, name, number, key=None):
        """With nothing broken any more, a person who does as they are told signs in."""
        self.store.fail(times=0)
        action = "send"
        for _ in range(12):
            if action == "confirm":
                result = self.confirm(name, number, "newest", key)
            else:
                result = self.ask(action, name, number)
            if isinstance(result, str):
                return
            if not isinstance(result, errors.VerifyError):
                action = "confirm"
            elif result.next_step == "wait":
                self.advance(result.retry_after)
            elif result.next_step == "new-code":
                action = "resend"
        pytest.fail(f"A dead end: {action} still gives {result!r}.")


class People(RuleBasedStateMachine):
    def __init__(self, make_world, make_twin=None):
        super().__init__()
        self.make_twin, self.world, self.history = make_twin, make_world(), []

    def do(self, method, *arguments):
        self.history.append((method, arguments))
        getattr(self.world, method)(*arguments)

    @rule(name=names, number=numbers, fault=faults)
    def send(self, name, number, fault):
        self.do("ask", "send", name, number, fault)

    @rule(name=names, number=numbers, fault=faults, operation=st.sampled_from([None, "v2.start"]))
    def resend_after_the_pause(self, name, number, fault, operation):
        self.do("advance", 30)
        self.do("ask", "resend", name, number, fault, operation)

    @rule(name=names, number=numbers)
    def resend(self, name, number):
        self.do("ask", "resend", name, number)

    @rule(
        name=names,
        number=numbers,
        which=st.sampled_from(["newest", "newest", "oldest", "other", "wrong"]),
        key=keys,
        fault=faults,
        clicks=st.integers(1, 3),
    )
    def confirm(self, name, number, which, key, fault, clicks):
        for click in range(clicks):
            self.do("confirm", name, number, which, key, None if click else fault)

    @rule(seconds=st.sampled_from([1, 14, 29, 60, 99, 170, 3500]))
    def time_passes(self, seconds):
        self.do("advance", seconds)

    @rule(after=st.integers(0, 7), times=st.sampled_from([1, 3]), acts_first=st.booleans())
    def the_store_fails(self, after, times, acts_first):
        self.do("break_store", after, times, acts_first)

    @rule()
    def the_store_is_emptied(self):
        self.do("empty_store")

    @rule(name=names, number=numbers, key=keys, seconds=st.sampled_from([0, 59, 60]), later=keys)
    def someone_signs_in_and_their_code_is_tried_again(self, name, number, key, seconds, later):
        self.do("follow_advice", name, number, key)
        self.do("advance", seconds)
        self.do("confirm", name, number, "newest", later)

    @invariant()
    def there_is_a_way_on(self):
        """Signing in would change the state, so it is tried in a replay on a second mock."""
        if self.make_twin:
            with pytest.MonkeyPatch.context() as patch:
                twin = self.make_twin(patch)
                for method, arguments in self.history:
                    getattr(twin, method)(*arguments)
                twin.follow_advice(list(NAMES)[len(self.history) % 2], NUMBER)


def play(mock, monkeypatch, *, steps, with_twin):
    with ExitStack() as stack:

        def worlds_on(mock):
            client = stack.enter_context(v2.Client(**account_of(mock), max_retries=0, timeout=5))
            return lambda patch=monkeypatch: World(mock, client, patch)

        make_world = worlds_on(mock)
        make_twin = worlds_on(stack.enter_context(frozen_mock())) if with_twin else None
        examples = settings().max_examples * (1 if with_twin else 2)
        more = settings(max_examples=examples, stateful_step_count=steps)
        run_state_machine_as_test(lambda: People(make_world, make_twin), settings=more)


def test_the_promises_hold_whatever_people_do(mock, monkeypatch):
    play(mock, monkeypatch, steps=40, with_twin=False)


@pytest.mark.slow
def test_after_every_step_there_is_a_way_to_sign_in(mock, monkeypatch):
    play(mock, monkeypatch, steps=12, with_twin=True)
