"""A canned TLS server in another process, so that its work is not counted as the client's."""

import asyncio
import json
import os
import re
import ssl
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import trustme

from .relay import start_relay

SLOW_ID = "slow"
ROUND_TRIP = 0.04
_COMPLETED = b'{"request_id": "%b", "status": "completed"}'
_STARTED = b'{"request_id": "c11236f4-00bf-4b89-84ba-88b25df97315"}'


class Urls(NamedTuple):
    near: str
    far: str
    """The same server, a round trip of `ROUND_TRIP` away."""


@contextmanager
def canned_server() -> Iterator[Urls]:
    """Yield its URLs, with this process set to trust it and to use no proxy."""
    with tempfile.TemporaryDirectory() as folder:
        authority = Path(folder, "ca.pem")
        command = [sys.executable, "-m", __name__, str(authority)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
            assert process.stdout
            use_no_proxy()
            os.environ["SSL_CERT_FILE"] = os.environ["REQUESTS_CA_BUNDLE"] = str(authority)
            try:
                yield Urls(*process.stdout.readline().split())
            finally:
                process.terminate()


def use_no_proxy() -> None:
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        del os.environ[name]


def _page(number: int) -> bytes:
    template = {"name": "name", "is_default": False, "_links": {}}
    templates = [{"template_id": f"{number}-{item}", **template} for item in range(20)]
    counts = {"page": number, "page_size": 20, "total_pages": 9999, "total_items": 199_980}
    return json.dumps({**counts, "_embedded": {"templates": templates}, "_links": {}}).encode()


def _reply(head: bytes) -> bytes:
    page = re.search(rb"\?page=(\d+)", head)
    if head.startswith(b"post /v2/verify "):
        status, body = 202, _STARTED
    elif page:
        status, body = 200, _page(int(page[1]))
    else:
        status, body = 200, _COMPLETED % head.split()[1].rpartition(b"/")[2]
    start = b"HTTP/1.1 %d OK\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n"
    return start % (status, len(body)) + body


async def answer(
    reader: asyncio.StreamReader, writer: asyncio.StreamWriter, closes_after: float | None = None
) -> None:
    """Serve one connection, and close it without notice once it has idled for `closes_after`."""
    patience = None
    with suppress(OSError, asyncio.IncompleteReadError):
        while True:
            async with asyncio.timeout(patience):
                head = (await reader.readuntil(b"\r\n\r\n")).lower()
            if length := re.search(rb"content-length: (\d+)", head):
                await reader.readexactly(int(length[1]))
            if f"/{SLOW_ID} ".encode() in head:
                await asyncio.sleep(0.05)
            writer.write(_reply(head))
            patience = closes_after
    writer.close()


async def _serve(authority_file: str) -> None:
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.cert_pem.write_to_path(authority_file)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    server = await asyncio.start_server(answer, "127.0.0.1", 0, ssl=context, backlog=1024)
    near = server.sockets[0].getsockname()[1]
    far = await start_relay(near, ROUND_TRIP)
    print(f"https://127.0.0.1:{near} https://127.0.0.1:{far}", flush=True)
    await server.serve_forever()


if __name__ == "__main__":
    asyncio.run(_serve(sys.argv[1]))
