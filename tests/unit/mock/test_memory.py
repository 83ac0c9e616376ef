import gc
import sys
from datetime import timedelta

import pytest

from vonage_verify_mock._core import networks
from vonage_verify_mock._core import verification as registry
from vonage_verify_mock._core.clock import Clock, Randomness
from vonage_verify_mock._core.inbox import Inbox
from vonage_verify_mock._core.verification import Plan, Step
from vonage_verify_mock._service import faults as _faults

HOUR = timedelta(hours=1)


class Core:
    def __init__(self):
        self.clock, self.inbox, self.count = Clock(), Inbox(), 0
        self.registry = registry.Registry(self.clock, Randomness(1, "test"), self.inbox)

    def start(self, times=1):
        for _ in range(times):
            self.count += 1
            plan = Plan("v2", [Step("sms", str(self.count), HOUR, str)], 4, HOUR)
            verification = self.registry.start(str(self.count), plan)
        return verification

    def lines_run_by_a_sign_in(self):
        lines = []

        def trace(frame, event, argument):
            lines.append(event)
            return trace

        previous = sys.gettrace()
        gc.disable()
        sys.settrace(trace)
        try:
            self.clock.catch_up()
            self.start().check(self.inbox.latest(1, to=str(self.count))[0].code)
        finally:
            sys.settrace(previous)
            gc.enable()
        return len(lines)


def test_the_oldest_are_dropped_past_the_cap_with_all_that_they_hold(monkeypatch):
    monkeypatch.setattr(registry, "CAPACITY", 50)
    core = Core()
    core.start(1000)
    assert [message.request_id for message in core.inbox.latest()] == [*map(str, range(951, 1001))]
    assert (core.registry.find("v2", "950"), core.inbox.latest(to="950")) == (None, [])
    assert len(core.registry._latest_for) == len(core.inbox._by_recipient) == 50
    assert len(core.clock._queue) <= 101


def test_a_sign_in_runs_no_more_code_with_10000_held_than_with_100():
    few, many = Core(), Core()
    few.start(100)
    many.start(9_999)
    assert 0 < many.lines_run_by_a_sign_in() <= 1.05 * few.lines_run_by_a_sign_in()


def test_scripts_are_bounded_too(mock, monkeypatch):
    monkeypatch.setattr(_faults, "_MOST_FAULTS", 0)
    monkeypatch.setattr(networks, "_MOST_NETWORKS", 0)
    with pytest.raises(ValueError, match="at most"):
        mock.add_fault(delay=1)
    with pytest.raises(ValueError, match="at most"):
        mock.add_network("1", prefix="1")
