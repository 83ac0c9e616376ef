"""The mock beside tools that patch time or httpx."""

import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, suppress
from datetime import UTC, datetime, timedelta
from functools import partial
from unittest.mock import patch

import freezegun
import httpx
import pytest
import respx
import time_machine

from tests.support.keys import jwt_settings
from tests.support.samples import NUMBER, start_v2
from tests.support.sockets import reply
from vonage_verify_client import v2
from vonage_verify_mock import VerifyMock
from vonage_verify_mock._http import server as server_module

PAST, FUTURE = datetime(2001, 2, 3, tzinfo=UTC), datetime(2061, 2, 3, tzinfo=UTC)
FREEZES = {
    "freezegun, past": partial(freezegun.freeze_time, PAST),
    "freezegun, future": partial(freezegun.freeze_time, FUTURE, tz_offset=5),
    "time-machine, past": partial(time_machine.travel, PAST, tick=False),
    "time-machine, future": partial(time_machine.travel, FUTURE),
}
SESSION = """
import time
import freezegun

def test_the_mock_is_first_imported_in_a_freeze(request):
    with freezegun.freeze_time("2001-02-03"):
        mock = request.getfixturevalue("verify_mock")
        before = mock.now
        time.sleep(0.02)
        assert 2001 < before.year and before < mock.now

@freezegun.freeze_time("2061-02-03")
def test_a_timer_is_set_in_a_freeze(verify_mock):
    time.sleep(0.3)

def test_a_freeze_outlasts_the_mock(verify_mock):
    freezegun.freeze_time("2001-02-03").start()
"""


@pytest.mark.parametrize("freeze_first", [True, False], ids=["freeze first", "mock first"])
@pytest.mark.parametrize("freeze", FREEZES)
def test_it_keeps_its_own_time_in_a_freeze(server, freeze, freeze_first):
    server.script(reply(204))
    before, account = datetime.now(UTC), jwt_settings()
    with ExitStack() as stack:
        if freeze_first:
            stack.enter_context(FREEZES[freeze]())
        mock = stack.enter_context(VerifyMock(webhook_url=server.url))
        if not freeze_first:
            stack.enter_context(FREEZES[freeze]())
        client = stack.enter_context(v2.Client(base_url=mock.url, **account))
        mock.add_fault("v2.check", delay=0.01)
        id = start_v2(client).request_id
        assert client.check(id, code=mock.last_code(NUMBER)).status == "completed"
        mock.flush_webhooks()
        sent, secret = server.requests[-1], mock.signature_secret
        summary = v2.webhooks.parse(sent.body, sent.headers, signature_secret=secret, max_age=60)
        assert before <= summary.submitted_at < mock.now < before + timedelta(minutes=5)


def test_a_code_outlives_a_freeze_that_ends_or_moves(verify_mock):
    with v2.Client(base_url=verify_mock.url, **jwt_settings()) as client:
        with freezegun.freeze_time(PAST) as frozen:
            verify_mock.reset()
            id = start_v2(client).request_id
            frozen.move_to(FUTURE)
            code = verify_mock.last_code(NUMBER)
        assert client.check(id, code=code).status == "completed"


@pytest.fixture
def quick_ticks(monkeypatch):
    """Returns a function that waits for so many turns of the server's loop."""
    ticks, now = threading.Semaphore(0), VerifyMock.now.fget
    monkeypatch.setattr(server_module, "_TICK", 0.001)
    monkeypatch.setattr(VerifyMock, "now", property(lambda mock: ticks.release() or now(mock)))
    return lambda count: all(ticks.acquire(timeout=30) for _ in range(count))


def test_an_idle_mock_does_not_move_a_clock_that_ticks_when_read(quick_ticks):
    with freezegun.freeze_time(PAST, auto_tick_seconds=1), VerifyMock():
        first = time.time()
        assert quick_ticks(100)
        assert time.time() == first + 1


def test_it_serves_and_stops_while_a_test_has_patched_asyncios_sleep(quick_ticks):
    with patch("asyncio.sleep") as sleep, VerifyMock() as mock:
        assert quick_ticks(20)
        assert "date" in httpx.get(f"{mock.url}/_mock/inbox", verify=False).headers
    sleep.assert_not_called()


@pytest.mark.parametrize("tls", [False, True])
def test_stopping_hangs_up_on_callers_at_every_stage(tls, caplog):
    with ExitStack() as callers:
        with VerifyMock(tls=tls) as mock:
            http = callers.enter_context(httpx.Client(base_url=mock.url, verify=False))
            assert http.get("/_mock/health").is_success
            address = (http.base_url.host, http.base_url.port)
            silent = [
                callers.enter_context(socket.create_connection(address, 30)) for _ in range(9)
            ]
        mock.close()
        for connection in silent:
            with suppress(ConnectionResetError):
                assert connection.recv(1) == b""
    assert (mock._server._thread.is_alive(), caplog.messages) == (False, [])


def test_stopping_ends_even_if_the_servers_thread_is_stuck(monkeypatch):
    stuck, released = threading.Event(), threading.Event()
    monkeypatch.setattr(server_module, "_LONGEST_STOP", 0.01)
    monkeypatch.setattr(VerifyMock, "now", property(lambda _: stuck.set() or released.wait(30)))
    with VerifyMock() as mock:
        assert stuck.wait(30)
    assert mock._server._thread.is_alive()
    released.set()
    mock._server._thread.join()


@pytest.mark.slow
def test_a_session_with_frozen_tests_ends(tmp_path):
    (tmp_path / "test_frozen.py").write_text(SESSION)
    command = [sys.executable, "-m", "pytest", "-p", "vonage_verify_mock._pytest_plugin"]
    environment = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    finished = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=60
    )
    assert "3 passed" in finished.stdout


def test_a_delivery_that_respx_refuses_is_a_try_without_a_reply(mock, new, server, caplog):
    server.script(reply(204))
    mock.send_webhooks_to(server.url)
    start_v2(new)
    with respx.mock:
        mock.advance(180)
        mock.flush_webhooks()
    mock.advance(5)
    mock.flush_webhooks()
    assert mock.webhooks[0].deliveries == [None, 204]
    assert caplog.messages == ["Delivering a webhook raised AllMockedAssertionError."]


def test_respx_can_let_calls_and_deliveries_by(mock, new, server):
    server.script(reply(204))
    mock.send_webhooks_to(server.url)
    with respx.mock:
        respx.route(host="127.0.0.1").pass_through()
        start_v2(new)
        mock.advance(180)
        mock.flush_webhooks()
    assert (mock.webhooks[0].deliveries, len(server.requests)) == ([204], 1)


def test_a_test_that_fails_inside_a_delivery_is_told_and_the_rest_go_on(
    mock, new, server, monkeypatch
):
    told, outcomes = threading.Event(), [lambda: pytest.fail("no"), lambda: httpx.Response(204)]
    monkeypatch.setattr(threading, "excepthook", lambda failure: told.set())
    mock.send_webhooks_to(server.url)
    start_v2(new)
    start_v2(new, "447700900124")
    with respx.mock:
        respx.post(server.url).mock(side_effect=lambda request: outcomes.pop(0)())
        mock.advance(180)
        mock.flush_webhooks()
    assert [webhook.deliveries for webhook in mock.webhooks] == [[None], [204]]
    assert told.wait(30)
