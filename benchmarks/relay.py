"""A TCP relay that makes loopback behave like a distant link."""

import asyncio
from contextlib import suppress


async def start_relay(port: int, round_trip: float) -> int:
    """Relay to `port`, delaying each way by half a round trip. Returns the relay's own port."""

    async def relay(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        # Loopback has already accepted, but a real handshake takes a round trip before any data.
        await asyncio.sleep(round_trip)
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
        await asyncio.gather(
            _carry(reader, far_writer, round_trip / 2), _carry(far_reader, writer, round_trip / 2)
        )

    server = await asyncio.start_server(relay, "127.0.0.1", 0, backlog=1024)
    return int(server.sockets[0].getsockname()[1])


async def _carry(reader: asyncio.StreamReader, writer: asyncio.StreamWriter, delay: float) -> None:
    def deliver(data: bytes) -> None:
        if not writer.is_closing():
            writer.write(data)

    loop = asyncio.get_running_loop()
    with suppress(OSError):
        while data := await reader.read(65536):
            loop.call_later(delay, deliver, data)
    await asyncio.sleep(delay)
    writer.close()
