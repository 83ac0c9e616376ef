import logging
import re
import time
from email.utils import formatdate

import pytest

from tests.support.blocking import blocking_only
from tests.support.samples import CODE, COMPLETED, SAMPLES, STARTED, start_v1
from tests.support.sockets import ClosedPort, endless, hang_up, reply, reset, silence
from vonage_verify_client import errors, v1, v2
from vonage_verify_client._calls import retry

SUCCESS = reply(200, COMPLETED)


def pauses(caplog):
    return [float(seconds) for seconds in re.findall(r"retrying_in=([\d.]+)s", caplog.text)]


@pytest.mark.parametrize("name", SAMPLES)
@blocking_only
def test_only_a_read_is_repeated_once_it_may_have_been_acted_on(clients, server, name):
    sample = SAMPLES[name]
    client = clients.make(sample.version, server)
    failures = [
        (hang_up, errors.OutcomeUnknownError),
        (reset, errors.OutcomeUnknownError),
        (reply(503, retry_after=0), errors.ServerError),
    ]
    for failure, error in failures:
        server.requests.clear()
        server.script(failure)
        with pytest.raises(error):
            sample.call(client)
        assert len(server.requests) == (3 if sample.is_read else 1)


def test_a_drop_on_a_reused_connection_is_not_repeated(clients, server, transport):
    client = clients.make(v2, server, **transport)
    server.script(SUCCESS, hang_up, SUCCESS)
    client.check("id", code=CODE)
    with pytest.raises(errors.OutcomeUnknownError):
        client.check("id", code=CODE)
    assert (len(server.requests), len(server.connections)) == (2, 1)


def test_v1_status_5_is_repeated_only_for_a_search(clients, server):
    client = clients.make(v1, server)
    server.script(reply(200, {"status": "5"}))
    for call, total in ((start_v1, 1), (lambda client: client.search("id"), 4)):
        with pytest.raises(errors.ServerError):
            call(client)
        assert len(server.requests) == total


@pytest.mark.parametrize("throttled", [reply(429), reply(200, {"status": "1"})])
def test_a_throttled_call_is_repeated(clients, server, throttled):
    server.script(throttled, throttled, reply(200, STARTED))
    assert start_v1(clients.make(v1, server)).request_id == "id"
    assert len({request.body for request in server.requests}) == 1


@pytest.mark.parametrize("max_retries", [0, 4])
def test_max_retries_bounds_the_tries(clients, server, max_retries):
    server.script(reply(429))
    with pytest.raises(errors.RateLimitedError):
        clients.make(v2, server, max_retries=max_retries).check("id", code=CODE)
    assert len(server.requests) == max_retries + 1


def test_a_call_that_was_never_sent_is_repeated(clients, transport, caplog):
    caplog.set_level(logging.INFO)
    with ClosedPort() as nobody, pytest.raises(errors.ConnectionFailedError, match="safe"):
        clients.make(v2, nobody, **transport).check("id", code=CODE)
    assert len(pauses(caplog)) == 2


def test_pauses_double_with_jitter(monkeypatch):
    monkeypatch.setattr(retry, "_FIRST_PAUSE", 0.5)
    for attempt, middle in ((0, 0.5), (1, 1), (2, 2), (5000, 8)):
        drawn = {retry._pause(errors.ServerError(), attempt, float("inf")) for _ in range(20)}
        assert len(drawn) > 1
        assert all(0.75 * middle <= pause <= 1.25 * middle for pause in drawn)


def test_retry_after_is_obeyed(clients, server, caplog):
    caplog.set_level(logging.INFO)
    server.script(reply(429, retry_after="0.03"), SUCCESS)
    clients.make(v2, server).check("id", code=CODE)
    assert pauses(caplog) == [0.03]


@pytest.mark.parametrize("as_date", [False, True])
def test_a_retry_after_beyond_the_timeout_raises_at_once(clients, server, as_date):
    header = formatdate(time.time() + 3600, usegmt=True) if as_date else "3600"
    server.script(reply(429, retry_after=header))
    with pytest.raises(errors.RateLimitedError) as raised:
        clients.make(v2, server).check("id", code=CODE)
    assert raised.value.retry_after == pytest.approx(3600, abs=60)
    assert len(server.requests) == 1


@pytest.mark.parametrize("our_clock_is_ahead", [120, -120])
def test_a_retry_after_date_is_read_by_the_services_clock(clients, server, our_clock_is_ahead):
    now = time.time() - our_clock_is_ahead
    date, then = (formatdate(moment, usegmt=True) for moment in (now, now + 60))
    server.script(reply(429, date=date, retry_after=then))
    with pytest.raises(errors.RateLimitedError) as raised:
        clients.make(v2, server).check("id", code=CODE)
    assert (raised.value.retry_after, len(server.requests)) == (60, 1)


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("9" * 16, 2**31),
        ("9" * 5000, 2**31),
        ("Fri, 31 Dec 99999 23:59:59 GMT", 2**31),
        ("60\r\nRetry-After: 90", 90),
    ],
    ids=["16 digits", "5000 digits", "after the year 9999", "twice"],
)
@blocking_only
def test_a_retry_after_that_is_hard_to_read_still_means_wait(clients, server, header, seconds):
    server.script(reply(429, retry_after=header))
    with pytest.raises(errors.RateLimitedError) as raised:
        clients.make(v2, server).check("id", code=CODE)
    assert (raised.value.retry_after, len(server.requests)) == (seconds, 1)


@pytest.mark.parametrize("header", ["soon", "-5", "nan", "inf"])
@blocking_only
def test_a_senseless_retry_after_is_ignored(clients, server, header):
    server.script(reply(429, retry_after=header), SUCCESS)
    assert clients.make(v2, server).check("id", code=CODE).status == "completed"


@pytest.mark.parametrize(
    "stalling",
    [
        silence,
        endless(b"HTTP/1.1 200 OK\r\nX-Slow: ", b"a", 0.005),
        endless(b"HTTP/1.1 200 OK\r\nContent-Length: 999999\r\n\r\n", b" ", 0.005),
    ],
    ids=["silence", "dripping headers", "dripping body"],
)
@pytest.mark.parametrize("warm", [False, True])
def test_the_timeout_bounds_the_whole_call(clients, server, transport, stalling, warm):
    client = clients.make(v2, server, **transport)
    if warm:
        server.script(SUCCESS)
        client.check("id", code=CODE)
    # Shortened only now, so that a busy machine cannot fail the call above.
    client = client.with_options(timeout=0.04)
    server.script(stalling)
    with pytest.raises((errors.OutcomeUnknownError, errors.ConnectionFailedError)) as raised:
        client.check("id", code=CODE)
    assert "timed out" in str(raised.value)
    if len(server.requests) > warm:
        assert raised.type is errors.OutcomeUnknownError


def test_a_connection_closed_while_idle_costs_no_failed_call(clients, server, transport):
    client = clients.make(v2, server, max_retries=0, **transport)
    server.script(SUCCESS)
    for _ in range(3):
        client.check("id", code=CODE)
        server.close_connections()
    assert (len(server.requests), len(server.connections)) == (3, 3)
