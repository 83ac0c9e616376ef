"""Idle time is simulated: the sockets are real, and the clock that ages them is not."""

import random

import pytest

from tests.support.samples import CODE, COMPLETED
from tests.support.sockets import hang_up, reply
from vonage_verify_client import errors, v2
from vonage_verify_client._transport import pool

SUCCESS = reply(200, COMPLETED)


@pytest.fixture
def caller(clients, server, monkeypatch):
    """Makes a function that idles, checks a code, and says whether a connection was reused."""
    now = [0.0]
    monkeypatch.setattr(pool, "monotonic", lambda: now[0])
    server.script(SUCCESS)

    def make(**settings):
        client = clients.make(v2, server, **settings)

        def reuses_after(seconds, *, closed=False):
            now[0] += seconds
            if closed:
                server.close_connections()
            before = len(server.connections)
            client.check("id", code=CODE)
            return len(server.connections) == before

        reuses_after(0)
        return reuses_after

    return make


@pytest.mark.parametrize(
    ("settings", "limit"), [({}, 50), ({"keep_alive": 2.5}, 2.5), ({"keep_alive": 300}, 300)]
)
def test_a_connection_is_kept_for_keep_alive(caller, settings, limit):
    reuses_after = caller(**settings)
    assert [reuses_after(age) for age in (limit - 0.1, limit + 0.1, 1)] == [True, False, True]


def test_a_keep_alive_of_0_keeps_nothing(caller):
    assert not caller(keep_alive=0)(0)


@pytest.mark.parametrize("bad", [-1, "50", None, True, float("nan"), float("inf")])
def test_a_bad_keep_alive_is_refused(clients, server, bad):
    with pytest.raises(errors.ConfigurationError, match="keep_alive"):
        clients.make(v2, server, keep_alive=bad)


@pytest.mark.parametrize(
    ("header", "limit"),
    [
        ("timeout=5", 4),
        ("max=9, Timeout=20", 19),
        ("timeout=1", 0.5),
        ("timeout=600", 50),
        ("timeout=soon", 50),
    ],
)
def test_a_limit_that_the_server_announces_is_obeyed_with_room_to_spare(
    caller, server, header, limit
):
    server.script(reply(200, COMPLETED, keep_alive=header))
    reuses_after = caller()
    assert (reuses_after(limit - 0.1), reuses_after(limit + 0.1)) == (True, False)


def test_after_a_close_only_ages_that_were_seen_open_are_trusted(caller):
    reuses_after = caller()
    assert not reuses_after(30, closed=True)
    assert reuses_after(4.9)
    assert not reuses_after(22)
    assert reuses_after(20)
    assert not reuses_after(15, closed=True)
    assert not reuses_after(14)


def test_a_close_that_was_announced_or_due_teaches_nothing(caller, server):
    server.script(reply(200, COMPLETED, connection="close"), SUCCESS)
    reuses_after = caller()
    assert [reuses_after(3), reuses_after(60, closed=True), reuses_after(40)] == [
        False,
        False,
        True,
    ]


def test_a_call_lost_on_an_old_connection_is_not_repeated_and_not_risked_again(caller, server):
    reuses_after = caller()
    server.script(hang_up, SUCCESS)
    with pytest.raises(errors.OutcomeUnknownError):
        reuses_after(20)
    assert len(server.requests) == 2
    assert [reuses_after(age) for age in (0, 30, 20, 4)] == [False, False, False, True]


@pytest.mark.parametrize("closes_after", [2, 4.5, 5.1, 10, 20, 30])
def test_after_one_close_no_age_is_risked_that_five_seconds_would_not_risk(closes_after):
    chance, limit, round_trip = random.Random(closes_after), pool.IdleLimit(50), 0.1
    limit.saw_closed(chance.uniform(closes_after, 50))
    reused = []
    for age in (chance.uniform(0, 50) for _ in range(20_000)):
        if age >= closes_after:
            limit.saw_closed(age)
            continue
        limit.saw_open(age)
        if limit.allows(age):
            reused.append(age)
    assert all(age < 5 for age in reused if age > closes_after - round_trip)
    assert max(reused) > closes_after - 1.2
