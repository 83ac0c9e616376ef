"""Processes that share a real Redis, or Django's database cache. Half of them are async."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from collections import Counter
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest

from tests.sign_in.support import NUMBER, calls

pytestmark = pytest.mark.slow
NUMBERS = [f"+4477009001{n:02}" for n in range(50)]


def until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


class RedisServer:
    def __init__(self, folder):
        assert shutil.which("redis-server"), "Install redis-server."
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self._folder = folder
        self.start()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self._process = subprocess.Popen(command, cwd=self._folder, stdout=subprocess.DEVNULL)
        until(self._answers)

    def _answers(self):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
            return True

    def stop(self):
        self._process.kill()
        self._process.wait()


class Application(ExitStack):
    def __init__(self, mock, kind, where):
        super().__init__()
        self._mock, self._store = mock, [kind, str(where)]
        self._ahead = 0

    def workers(self, *timeouts):
        script = str(Path(__file__).with_name("worker.py"))
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        environment = os.environ | self._mock.env
        started = []
        for index, timeout in enumerate(timeouts):
            command = [sys.executable, script, *self._store, str(index), str(timeout)]
            started.append(self.enter_context(subprocess.Popen(command, env=environment, **pipes)))
            self.callback(started[-1].kill)
        assert [self._read(worker) for worker in started] == [[]] * len(started)
        return started

    def advance(self, seconds):
        self._mock.advance(seconds)
        self._ahead += seconds

    def tell(self, worker, calls):
        print(json.dumps([self._ahead, calls]), file=worker.stdin, flush=True)

    def _read(self, worker):
        return json.loads(worker.stdout.readline())

    def race(self, workers, calls):
        """Have all the workers make all the calls, and count what each call gave."""
        for worker in workers:
            self.tell(worker, calls)
        return [Counter(gave) for gave in zip(*map(self._read, workers), strict=True)]

    def call(self, worker, *call):
        [[outcome]] = self.race([worker], [call])
        return outcome


@pytest.fixture
def redis_server(tmp_path):
    server = RedisServer(tmp_path)
    yield server
    server.stop()


@pytest.fixture(params=["redis", "django"])
def application(request, mock, tmp_path):
    is_redis = request.param == "redis"
    where = request.getfixturevalue("redis_server").port if is_redis else tmp_path / "db.sqlite3"
    with Application(mock, request.param, where) as application:
        yield application


def test_four_processes_get_one_message_and_one_success_for_each_number(application, mock):
    workers = application.workers(30, 30, 30, 30)
    sent = application.race(workers, [["send", number] for number in NUMBERS])
    assert sent == [{"sent": 1, "already sent": 3}] * 50
    application.advance(30)
    resent = application.race(workers, [["resend", number] for number in NUMBERS])
    assert resent == [{"sent": 1, "RateLimitedError: wait": 3}] * 50
    checks = [["confirm", number, mock.last_code(number)] for number in NUMBERS]
    assert (
        application.race(workers, checks) == [{"confirmed": 1, "NotFoundError: new-code": 3}] * 50
    )
    assert Counter(f"+{message.to}" for message in mock.inbox) == dict.fromkeys(NUMBERS, 2)
    assert Counter(calls(mock)) == {"start": 100, "cancel": 50, "check": 50}


def test_a_process_that_is_killed_in_a_send_costs_no_second_message(application, mock):
    victim, survivor = application.workers(1, 30)
    mock.add_fault("v2.start", delay=2)
    application.tell(victim, [["send", NUMBER]])
    until(lambda: mock.inbox)
    victim.kill()
    assert application.call(survivor, "send", NUMBER) == "already sent"
    assert application.call(survivor, "confirm", NUMBER, mock.last_code(NUMBER)) == "confirmed"
    assert (calls(mock), len(mock.inbox)) == (["start", "start", "check"], 1)


def test_a_redis_that_restarts_empty_costs_a_wait_and_no_more(redis_server, mock):
    with Application(mock, "redis", redis_server.port) as application:
        workers = application.workers(30, 30)
        send = [["send", NUMBER]]
        assert application.race(workers, send) == [{"sent": 1, "already sent": 1}]
        redis_server.stop()
        assert application.race(workers, send) == [{"StoreError: try-again": 2}]
        redis_server.start()
        assert application.race(workers, send) == [{"ConcurrentVerificationError: wait": 2}]
        assert len(mock.inbox) == 1
        application.advance(180)
        assert application.race(workers, send) == [{"sent": 1, "already sent": 1}]
        code = mock.last_code(NUMBER)
        assert application.call(workers[1], "confirm", NUMBER, code) == "confirmed"
