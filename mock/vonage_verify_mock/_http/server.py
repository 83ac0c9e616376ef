"""Run the mock's application under uvicorn, in a thread."""

import asyncio
import socket
import ssl
import threading
from collections.abc import Callable
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.routing import Route
from uvicorn.protocols.http.h11_impl import H11Protocol

from .._core import real_time
from .web import refuse

_TICK = 0.1
_LONGEST_STOP = 10


class _Protocol(H11Protocol):
    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        # ASGI has no way to drop a connection.
        self.app_state = {**self.app_state, "drop_connection": transport.abort}
        # A v1 URL can hold the secret. Set here, as uvicorn's own switch is for the whole process.
        self.access_log = False


class _Loop(asyncio.SelectorEventLoop):
    def time(self) -> float:
        # By a frozen clock no timer would fire, and after a jump none for decades.
        return real_time.monotonic()


class _Uvicorn(uvicorn.Server):
    """uvicorn's own loop calls time.time and asyncio.sleep, which tests patch and count."""

    def __init__(self, config: uvicorn.Config) -> None:
        super().__init__(config)
        self.done = asyncio.Event()

    async def main_loop(self) -> None:
        await self.done.wait()


class Server:
    def __init__(
        self,
        routes: list[Route],
        tick: Callable[[], object],
        host: str,
        port: int,
        tls: ssl.SSLContext | None,
    ) -> None:
        app = Starlette(routes=routes, exception_handlers={HTTPException: refuse})
        app.router.redirect_slashes = False
        config = uvicorn.Config(
            app, http=_Protocol, ws="none", lifespan="off", log_config=None, proxy_headers=False
        )
        config.load()
        config.ssl = tls
        self._uvicorn = _Uvicorn(config)
        self._tick = tick
        self._socket = _listen(host, port)
        address, port = self._socket.getsockname()[:2]
        name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, host)
        name = f"[{name}]" if ":" in name else name
        self.url = f"{'https' if config.ssl else 'http'}://{name}:{port}"
        self._stopping = threading.Event()
        # The socket is listening already, so callers need not wait for the thread.
        self._thread = threading.Thread(target=self._run, name="mock server", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        # Whatever else a test has patched, it must not hang here. The thread is a daemon.
        self._thread.join(_LONGEST_STOP)

    def _run(self) -> None:
        with self._socket, asyncio.Runner(loop_factory=_Loop) as runner:
            runner.run(self._serve())

    async def _serve(self) -> None:
        serving = asyncio.create_task(self._uvicorn.serve([self._socket]))
        while not serving.done():
            await asyncio.wait([serving], timeout=_TICK)
            self._tick()
            if self._stopping.is_set():
                self._uvicorn.done.set()
                for connection in list(self._uvicorn.server_state.connections):
                    connection.transport.abort()
        await serving


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise ValueError("the port must be from 0 to 65535")
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family, backlog=2048)
    except OSError as error:
        raise OSError(f"cannot listen on {host} port {port}: {error.strerror}") from None
    # Connections inherit this. Without it each reply waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
