"""Run the mock's application under uvicorn, in a thread, with a certificate if it needs one."""

import asyncio
import ipaddress
import socket
import ssl
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

import uvicorn
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.routing import Route
from uvicorn.protocols.http.h11_impl import H11Protocol

from .._core.clock import real_monotonic, real_time
from .web import refuse

_TICK = 0.1
_LONGEST_STOP = 10
_LAST_TURNS = 10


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
        return real_monotonic()


class _Uvicorn(uvicorn.Server):
    """uvicorn's own loop calls time.time and asyncio.sleep, which tests patch and count."""

    def __init__(
        self, config: uvicorn.Config, tick: Callable[[], object], stopping: asyncio.Future[None]
    ) -> None:
        super().__init__(config)
        self._tick = tick
        self._stopping = stopping

    async def main_loop(self) -> None:
        while not self._stopping.done():
            await asyncio.wait([self._stopping], timeout=_TICK)
            self._tick()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Hang up on every caller. uvicorn's own would pause, and then wait for them."""
        for listener in sockets or ():
            asyncio.get_running_loop().remove_reader(listener)
        # In turns, as a connection that was being accepted is not listed at first.
        for _ in range(_LAST_TURNS):
            for connection in list(self.server_state.connections):
                connection.transport.abort()
            if unfinished := asyncio.all_tasks() - {asyncio.current_task()}:
                await asyncio.wait(unfinished, timeout=_TICK / _LAST_TURNS)
        for server in self.servers:
            server.close()


class Server:
    """Listens from when it is made, so a caller need not wait for `start`."""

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
        self._socket = _listen(host, port)
        address, port = self._socket.getsockname()[:2]
        name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, host)
        name = f"[{name}]" if ":" in name else name
        self.url = f"{'https' if config.ssl else 'http'}://{name}:{port}"
        self._loop = _Loop()
        self._stopping = self._loop.create_future()
        self._uvicorn = _Uvicorn(config, tick, self._stopping)
        self._thread = threading.Thread(target=self._run, name="mock server", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        if not self._thread.is_alive():
            self._socket.close()
            self._loop.close()
            return
        with suppress(RuntimeError):  # Another thread has just stopped it.
            self._loop.call_soon_threadsafe(self._stopping.cancel)
        # Whatever else a test has patched, it must not hang here. The thread is a daemon.
        self._thread.join(_LONGEST_STOP)

    def _run(self) -> None:
        with self._socket, asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._uvicorn.serve([self._socket]))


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


def server_context(cert: str | Path | None, key: str | Path | None) -> ssl.SSLContext | None:
    if cert is None:
        if key is not None:
            raise ValueError("a TLS key needs its certificate")
        return None
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    try:
        context.load_cert_chain(cert, key, password="")
    except OSError as error:
        raise ValueError(f"the TLS certificate and key cannot be loaded: {error}") from None
    return context


def write_certificate(folder: Path, hosts: Iterable[str]) -> tuple[Path, Path]:
    """Return the files of a self-signed certificate for loopback and these hosts, and its key."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name.from_rfc4514_string("CN=vonage-verify-mock")
    names = map(_general_name, {"localhost", "127.0.0.1", "::1", *hosts})
    now = datetime.fromtimestamp(real_time(), UTC)
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=365))
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(x509.ExtendedKeyUsage([x509.OID_SERVER_AUTH]), critical=False)
        # It is no authority, so whoever trusts it trusts no other host through it.
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .sign(key, SHA256())
    )
    cert_file, key_file = folder / "certificate.pem", folder / "certificate.key"
    cert_file.write_bytes(certificate.public_bytes(Encoding.PEM))
    key_file.write_bytes(key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
    return cert_file, key_file


def _general_name(host: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_address(host))
    except ValueError:
        return x509.DNSName(host)
