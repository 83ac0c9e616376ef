"""A connection serves only the process, and the event loop, that opened it."""

import asyncio
import ctypes
import gc
import os
import signal
import sys
import threading
import time
import weakref
from contextlib import closing
from pathlib import Path

import httpx
import pytest
from httpx_aiohttp import HttpxAiohttpClient

from tests.support.blocking import account_of
from tests.support.samples import CODE, COMPLETED
from tests.support.sockets import Parked, reply
from vonage_verify_client import errors, v2

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
forks = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")


@pytest.fixture
def sockets_by_id(server):
    """Answers each check, and notes the connection that it came on."""
    seen = {}

    def note(handler):
        seen[handler.seen.target.rpartition("/")[2]] = server.connections.index(handler.connection)
        reply(200, {"status": "completed"})(handler)

    server.script(note)
    return seen


def in_a_child(function):
    """Returns the status that `function` gets in a forked process, or the error."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(30)  # A child that hangs fails its test, and does not hold up the run.
            os.write(writing, function().status.encode())
        except BaseException as error:
            os.write(writing, f"{type(error).__name__}: {error}".encode())
        finally:
            os._exit(0)
    os.close(writing)
    os.waitpid(child, 0)
    with os.fdopen(reading) as pipe:
        return pipe.read()


class Wrapping(httpx.BaseTransport):
    def __init__(self, *, traced=True):
        self.inner, self.traced = httpx.HTTPTransport(verify=False), traced

    def handle_request(self, request):
        if not self.traced:
            request.extensions = {}
        return self.inner.handle_request(request)

    def close(self):
        self.inner.close()


@forks
def test_a_child_opens_its_own_connection(tls_server, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", tls_server.authority)
    before, child, after = (reply(200, {"request_id": id, "status": "completed"}) for id in "abc")
    tls_server.script(parked := Parked(before), child, after)
    with v2.Client(**account_of(tls_server)) as client:
        client.check("a", code=CODE)
        with parked:
            assert in_a_child(lambda: client.check("b", code=CODE)) == "completed"
        assert client.check("c", code=CODE).request_id == "c"
    assert len(tls_server.connections) == 2


@forks
@pytest.mark.parametrize("route", ["direct", "wrapped", "proxied"])
def test_a_child_gets_its_own_connection_through_a_callers_client(server, sockets_by_id, route):
    settings = {"wrapped": {"transport": Wrapping()}, "proxied": {"proxy": server.url}}
    with httpx.Client(verify=False, **settings.get(route, {})) as http:
        client = v2.Client(**account_of(server), http_client=http, max_retries=0)
        client.check("before", code=CODE)

        def twice():
            client.check("child", code=CODE)
            return client.check("child-again", code=CODE)

        assert in_a_child(twice) == "completed"
        client.check("after", code=CODE)
    assert sockets_by_id == {"before": 0, "child": 1, "child-again": 1, "after": 0}


@forks
def test_so_it_does_if_the_parent_used_that_client_without_us(server, sockets_by_id):
    def check():
        return v2.Client(**account_of(server), http_client=http).check("child", code=CODE)

    with httpx.Client(verify=False) as http:
        http.get(f"{server.url}/before")
        assert in_a_child(check) == "completed"
        http.get(f"{server.url}/after")
    assert sockets_by_id == {"before": 0, "child": 1, "after": 0}


@forks
def test_and_under_tls_the_parents_goes_on_working(clients, tls_server, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", tls_server.authority)
    tls_server.script(parked := Parked(reply(200, COMPLETED)), reply(200, COMPLETED))
    http = clients.http_client()
    client = clients.make(v2, tls_server, http_client=http, max_retries=0)
    client.check("id", code=CODE)

    def check():
        if not clients.is_async:
            return client.check("id", code=CODE)
        fresh = v2.AsyncClient(**account_of(tls_server), http_client=http, max_retries=0)
        return asyncio.run(fresh.check("id", code=CODE))

    with parked:
        assert in_a_child(check) == "completed"
    client.check("id", code=CODE)
    assert (len(tls_server.requests), len(tls_server.connections)) == (3, 2)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_a_fork_waits_until_our_thread_has_let_go_of_openssl(server, sockets_by_id):
    libc, key, threads = ctypes.CDLL(None), ctypes.c_uint(), []
    libc.pthread_key_create(ctypes.byref(key), libc.usleep)

    def slow_down_the_threads_end(request):
        """OpenSSL cleans up in the same way, after Python counts the thread as ended."""
        libc.pthread_setspecific(key, ctypes.c_void_p(50_000))
        threads.append(Path(f"/proc/self/task/{threading.get_native_id()}"))

    with httpx.Client(event_hooks={"request": [slow_down_the_threads_end]}) as http:
        v2.Client(**account_of(server), http_client=http).check("id", code=CODE)
        in_a_child(lambda: None)
    assert [thread.exists() for thread in threads] == [False]


@forks
def test_a_transport_that_hides_its_connections_is_refused_once_inherited(server, sockets_by_id):
    def check(id):
        return v2.Client(**account_of(server), http_client=http).check(id, code=CODE)

    with httpx.Client(transport=Wrapping(traced=False)) as http:
        assert in_a_child(lambda: check("preloaded")) == "completed"
        check("parent")
        said = in_a_child(lambda: check("inherited"))
    assert said.startswith("ConfigurationError: http_client was used before this process")
    assert list(sockets_by_id) == ["preloaded", "parent"]


@forks
def test_but_not_one_that_has_none(server):
    canned = httpx.MockTransport(lambda request: httpx.Response(200, json=COMPLETED))
    client = v2.Client(**account_of(server), http_client=httpx.Client(transport=canned))
    client.check("id", code=CODE)
    assert in_a_child(lambda: client.check("id", code=CODE)) == "completed"


@pytest.mark.parametrize("expiry", [5, 0.001], ids=["idle", "expired"])
def test_a_callers_async_client_serves_one_loop_after_another(server, sockets_by_id, expiry):
    http = httpx.AsyncClient(verify=False, limits=httpx.Limits(keepalive_expiry=expiry))
    client = v2.AsyncClient(**account_of(server), http_client=http, max_retries=0)
    for id in "abc":
        asyncio.run(client.check(id, code=CODE))
        time.sleep(0.002)
    asyncio.run(http.aclose())
    assert sockets_by_id == {"a": 0, "b": 1, "c": 2}
    assert len(server.requests) == 3
    assert all(server.hung_up.acquire(timeout=30) for _ in range(3))


@pytest.mark.filterwarnings("ignore::ResourceWarning")
@pytest.mark.parametrize(("expiry", "pause"), [(5, 0), (0.05, 0.06)], ids=["idle", "expired"])
def test_also_if_an_earlier_loop_used_it_without_us(server, sockets_by_id, expiry, pause):
    http = httpx.AsyncClient(verify=False, limits=httpx.Limits(keepalive_expiry=expiry))
    asyncio.run(http.get(f"{server.url}/theirs"))
    time.sleep(pause)
    client = v2.AsyncClient(**account_of(server), http_client=http)
    asyncio.run(client.check("ours", code=CODE))
    asyncio.run(http.aclose())
    gc.collect()
    assert (sockets_by_id, len(server.requests)) == ({"theirs": 0, "ours": 1}, 2)


def test_a_transport_that_is_bound_to_another_loop_is_refused(server, sockets_by_id):
    http = HttpxAiohttpClient(verify=False)
    client = v2.AsyncClient(**account_of(server), http_client=http)
    with asyncio.Runner() as first:
        first.run(client.check("first", code=CODE))
        with pytest.raises(errors.ConfigurationError, match="another event loop"):
            asyncio.run(client.check("second", code=CODE))
        first.run(client.check("first-again", code=CODE))
        first.run(http.aclose())
    assert list(sockets_by_id) == ["first", "first-again"]


def test_but_not_a_tests_own_transport(server):
    class Canned(httpx.AsyncBaseTransport):
        async def handle_async_request(self, request):
            return httpx.Response(200, json=COMPLETED)

    client = v2.AsyncClient(**account_of(server), http_client=httpx.AsyncClient(transport=Canned()))
    assert [asyncio.run(client.check("id", code=CODE)).status for _ in "ab"] == ["completed"] * 2


@pytest.mark.parametrize("in_threads", [False, True])
def test_loops_that_are_left_without_a_shutdown_keep_no_socket(server, sockets_by_id, in_threads):
    client, loops = v2.AsyncClient(**account_of(server)), []

    def call():
        loops.append(asyncio.new_event_loop())
        loops[-1].run_until_complete(client.check("id", code=CODE))

    for _ in range(4):
        if in_threads:
            thread = threading.Thread(target=call)
            thread.start()
            thread.join()
        else:
            call()
    assert all(server.hung_up.acquire(timeout=30) for _ in range(3))
    asyncio.run(client.aclose())
    assert server.hung_up.acquire(timeout=30)

    first = weakref.ref(loops[0])
    while loops:
        loops.pop().close()
    gc.collect()
    assert first() is None


def test_a_loop_that_rests_in_a_living_thread_keeps_its_connection(server, sockets_by_id):
    client = v2.AsyncClient(**account_of(server))
    with closing(asyncio.new_event_loop()) as resting:
        resting.run_until_complete(client.check("before", code=CODE))
        other = threading.Thread(target=lambda: asyncio.run(client.check("other", code=CODE)))
        other.start()
        other.join()
        resting.run_until_complete(client.check("after", code=CODE))
        resting.run_until_complete(resting.shutdown_asyncgens())
    assert sockets_by_id == {"before": 0, "other": 1, "after": 0}
