"""Print the command's log without ever waiting for its reader."""

import logging
import os
import queue
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

_MOST_WAITING = 1000
_LAST_WAIT = 1


class Printer(logging.Handler):
    """Prints from a thread, and drops lines if whoever started the mock does not read its pipe."""

    def __init__(self, stream: TextIO | None) -> None:
        super().__init__()
        # Not the stream itself: Python cannot exit while a thread is stuck in its buffer.
        self._descriptor = stream.fileno() if stream else None
        self._lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._lost = 0
        self._thread = threading.Thread(target=self._write_all, name="mock log", daemon=True)

    def start(self, *first_lines: str) -> None:
        """Print these lines, and then what has been logged so far."""
        self._write("".join(f"{line}\n" for line in first_lines))
        self._thread.start()

    def emit(self, record: logging.LogRecord) -> None:
        if self._lines.qsize() >= _MOST_WAITING:
            self._lost += 1
            return
        if self._lost:
            self._lines.put(f"Lines lost while nothing read the log: {self._lost}.")
            self._lost = 0
        self._lines.put(self.format(record))

    def finish(self) -> None:
        self._lines.put(None)
        if self._thread.is_alive():
            self._thread.join(_LAST_WAIT)

    def _write_all(self) -> None:
        for line in iter(self._lines.get, None):
            self._write(f"{line}\n")

    def _write(self, text: str) -> None:
        data = text.encode(errors="backslashreplace")
        with suppress(OSError):
            while data and self._descriptor is not None:
                data = data[os.write(self._descriptor, data) :]


@contextmanager
def printed_log() -> Iterator[Printer]:
    """Print each call, once the printer is started, and any library's warnings."""
    calls, warnings = Printer(sys.__stdout__), Printer(sys.__stderr__)
    calls.addFilter(lambda record: record.levelno < logging.WARNING)
    warnings.setLevel(logging.WARNING)
    warnings.start()
    ours, root = logging.getLogger(__package__), logging.getLogger()
    ours.setLevel(logging.INFO)
    ours.addHandler(calls)
    root.addHandler(warnings)
    try:
        yield calls
    finally:
        ours.setLevel(logging.NOTSET)
        for logger, printer in ((ours, calls), (root, warnings)):
            logger.removeHandler(printer)
            printer.finish()
