"""A real server on loopback that misbehaves as it is told."""

import json
import socket
import socketserver
import struct
import threading
from contextlib import suppress
from dataclasses import dataclass
from http.client import HTTPMessage, parse_headers
from urllib.parse import parse_qsl


@dataclass
class Seen:
    method: str
    target: str
    headers: HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def form(self):
        return dict(parse_qsl(self.body.decode()))


class _Handler(socketserver.StreamRequestHandler):
    disable_nagle_algorithm = True

    def handle(self):
        self.server.connections.append(self.connection)
        with suppress(OSError):
            while not self.server.stopping.is_set() and (line := self.rfile.readline()):
                method, target, _ = line.decode().split()
                headers = parse_headers(self.rfile)
                body = self.rfile.read(int(headers.get("content-length", 0)))
                self.seen = Seen(method, target, headers, body)
                self.server.requests.append(self.seen)
                script = self.server.behaviours
                behaviour = script.pop(0) if len(script) > 1 else script[0]
                if behaviour(self) is False:
                    return
            self.server.hung_up.release()


class ScriptedServer(socketserver.ThreadingTCPServer):
    request_queue_size = 512

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, True, do_handshake_on_connect=False)
        self.url = f"http{'s' if tls else ''}://127.0.0.1:{self.server_address[1]}"
        self.requests, self.connections, self.behaviours = [], [], [reply(500)]
        self.stopping = threading.Event()
        self.hung_up = threading.Semaphore(0)  # Counts the connections that a client has closed.
        threading.Thread(target=self.serve_forever, args=(0.002,), daemon=True).start()

    def script(self, *behaviours):
        """Answer each request with the next behaviour. The last one repeats."""
        self.behaviours = list(behaviours)

    def close_connections(self):
        for connection in self.connections:
            with suppress(OSError):
                socket.socket.shutdown(connection, socket.SHUT_RDWR)

    def __exit__(self, *exception):
        self.stopping.set()
        self.shutdown()
        self.close_connections()
        self.server_close()


def reply(status=200, body=b"", **headers):
    if not isinstance(body, bytes):
        body = (body if isinstance(body, str) else json.dumps(body)).encode()
    headers = {"content_length": len(body), **headers}
    lines = "".join(f"{name.replace('_', '-')}: {value}\r\n" for name, value in headers.items())
    message = f"HTTP/1.1 {status} Reply\r\n{lines}\r\n".encode() + body
    return lambda handler: handler.connection.sendall(message)


class Parked:
    """Answers, and then keeps the server's thread out of OpenSSL until the `with` block ends.

    A child would wait for ever for a lock of OpenSSL's that the thread held at the fork.
    """

    def __init__(self, behaviour):
        self._behaviour, self._answered, self._go_on = (
            behaviour,
            threading.Event(),
            threading.Event(),
        )

    def __call__(self, handler):
        self._behaviour(handler)
        self._answered.set()
        self._go_on.wait(60)

    def __enter__(self):
        assert self._answered.wait(10)

    def __exit__(self, *exception):
        self._go_on.set()


def then_hang_up(data):
    def behave(handler):
        handler.connection.sendall(data)
        return False

    return behave


hang_up = then_hang_up(b"")


def reset(handler):
    handler.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    handler.rfile.close()
    handler.connection.close()
    return False


def silence(handler):
    handler.server.stopping.wait()
    return False


def endless(start, piece, pause):
    def behave(handler):
        handler.connection.sendall(start)
        while not handler.server.stopping.wait(pause):
            handler.connection.sendall(piece)
        return False

    return behave


class ClosedPort:
    """Bound, so that nobody else takes it, but not listening."""

    def __enter__(self):
        self.socket = socket.socket()
        self.socket.bind(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.socket.getsockname()[1]}"
        return self

    def __exit__(self, *exception):
        self.socket.close()
