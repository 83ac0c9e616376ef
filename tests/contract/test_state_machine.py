"""Client and mock against a small model: no code works twice, after lock-out or after expiry."""

from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import pairwise

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from tests.support.blocking import account_of
from tests.support.samples import NUMBER
from vonage_verify_client import errors, v1, v2
from vonage_verify_mock import VerifyMock

WAIT, STEPS = 60, 3


@dataclass
class Expected:
    """One verification, with three steps of a minute. v1's codes also last a minute."""

    id: str
    renews_on_skip: bool
    age: int = 0
    step: int = 1
    step_age: int = 0
    code_age: int = 0
    tries: int = 3
    codes: int = 1
    ended: str = ""

    def next_step(self):
        self.step, self.step_age = self.step + 1, 0
        if self.renews_on_skip or self.code_age >= WAIT:
            self.codes, self.code_age, self.tries = self.codes + 1, 0, 3

    def tick(self):
        self.age, self.step_age, self.code_age = self.age + 1, self.step_age + 1, self.code_age + 1
        if self.step == STEPS and self.code_age >= WAIT:
            self.ended = "expired"
        elif self.step_age >= WAIT:
            self.next_step()


def error_of(call, *arguments, **keywords):
    try:
        call(*arguments, **keywords)
    except errors.VerifyError as error:
        return type(error)
    return None


class SignIn(RuleBasedStateMachine):
    def __init__(self, mock, client):
        super().__init__()
        mock.reset()
        self.mock, self.client, self.all = mock, client, []
        self.is_v2 = isinstance(client, v2.Client)

    def begin(self):
        if self.is_v2:
            workflow = [v2.Sms(to=NUMBER)] * STEPS
            started = self.client.start(brand="A", workflow=workflow, channel_timeout=WAIT)
        else:
            timing = {"pin_expiry": WAIT, "next_event_wait": WAIT}
            started = self.client.start(brand="A", number=NUMBER, **timing)
        self.all.append(Expected(started.request_id, renews_on_skip=self.is_v2))

    def codes_of(self, expected):
        return [message.code for message in self.mock.inbox if message.request_id == expected.id]

    @initialize()
    def first(self):
        self.begin()

    @rule()
    def start(self):
        refusal = None if self.all[-1].ended else errors.ConcurrentVerificationError
        assert error_of(self.begin) is refusal

    @rule(
        back=st.sampled_from([1, 1, 1, 2]),
        which=st.sampled_from([-1, -1, 0, None]),
        times=st.integers(1, 3),
    )
    def check(self, back, which, times):
        expected = self.all[-min(back, len(self.all))]
        codes = self.codes_of(expected)
        code = "99999" if which is None else codes[which]
        for _ in range(times):
            refusal = self.refusal_of_check(expected, code == codes[-1])
            assert error_of(self.client.check, expected.id, code=code) is refusal

    def refusal_of_check(self, expected, is_latest):
        if expected.ended:
            is_gone = self.is_v2 and expected.ended == "locked out"
            return errors.TooManyAttemptsError if is_gone else errors.NotFoundError
        if is_latest and expected.code_age < WAIT:
            expected.ended = "verified"
            return None
        expected.tries -= 1
        if expected.tries:
            return errors.InvalidCodeError
        expected.ended = "locked out"
        return errors.TooManyAttemptsError

    @rule()
    def cancel(self):
        expected, refusal = self.all[-1], None
        if expected.ended:
            refusal = errors.NotFoundError
        elif expected.age < 30 or expected.step > 1:
            refusal = errors.ConflictError
        else:
            expected.ended = "cancelled"
        assert error_of(self.client.cancel, expected.id) is refusal

    @rule()
    def next_step(self):
        expected, refusal = self.all[-1], None
        if expected.ended:
            refusal = errors.NotFoundError
        elif expected.step == STEPS:
            refusal = errors.ConflictError
        else:
            expected.next_step()
        call = self.client.next_workflow if self.is_v2 else self.client.trigger_next_event
        assert error_of(call, expected.id) is refusal

    @rule(seconds=st.sampled_from([1, 29, 30, 59, 60, 120, 180]))
    def wait(self, seconds):
        self.mock.advance(seconds)
        for _ in range(seconds):
            if not self.all[-1].ended:
                self.all[-1].tick()

    @invariant()
    def the_mock_reports_each_state_and_no_drift(self):
        states = {"": "running", "verified": "completed", "locked out": "failed"}
        assert [(v.request_id, v.state, v.attempts_left) for v in self.mock.verifications] == [
            (e.id, states.get(e.ended, e.ended), 0 if e.ended else e.tries) for e in self.all
        ]
        assert not any(request.drifts for request in self.mock.requests)

    @invariant()
    def each_step_sends_one_message_and_codes_change_when_they_should(self):
        for expected in self.all:
            codes = self.codes_of(expected)
            changes = sum(one != following for one, following in pairwise(codes))
            assert (len(codes), changes + 1) == (expected.step, expected.codes)


@pytest.mark.parametrize("version", [v1, v2], ids=["v1", "v2"])
def test_sign_ins_follow_the_model(version):
    with (
        VerifyMock(seed=1, frozen_at=datetime(2026, 1, 1, tzinfo=UTC)) as mock,
        version.Client(**account_of(mock)) as client,
    ):
        run_state_machine_as_test(
            lambda: SignIn(mock, client), settings=settings(stateful_step_count=40)
        )
