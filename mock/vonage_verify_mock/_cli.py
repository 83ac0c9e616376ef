"""The `vonage-verify-mock` command, and the log that it prints."""

import argparse
import logging
import os
import queue
import re
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from . import _NEEDS_EXTRA, _defaults

if TYPE_CHECKING:
    from ._mock import StandaloneMock

_log = logging.getLogger(__name__)
_MOST_WAITING = 1000
_LAST_WAIT = 1


def main(argv: list[str] | None = None) -> int:
    options = vars(_parser().parse_args(argv))
    is_strict = options.pop("strict")
    try:
        # Only now, so that --help and --version work without the mock's extra.
        from ._mock import StandaloneMock

        if options["public_key"]:
            options["public_key"] = Path(options["public_key"]).read_bytes()
        with printed_log() as log, StandaloneMock(**options) as mock:
            with suppress(KeyboardInterrupt):
                signal.signal(signal.SIGTERM, signal.default_int_handler)
                log.start(*_greeting(mock, checks_signatures=bool(options["public_key"])))
                while True:
                    time.sleep(60)
            if is_strict and (drifts := mock.drift_lines()):
                _log.warning("%s", "\n".join(drifts))
                return 1
            return 0
    except KeyboardInterrupt:
        # Before it served, or a second time while it stopped. No verdict was reached.
        return 1 if is_strict else 0
    except ModuleNotFoundError as error:
        print(f"vonage-verify-mock: {_NEEDS_EXTRA} ({error})", file=sys.stderr)
        return 1
    except (ImportError, OSError, ValueError) as error:
        print(f"vonage-verify-mock: {error}", file=sys.stderr)
        return 1


def _greeting(mock: "StandaloneMock", *, checks_signatures: bool) -> Iterator[str]:
    yield f"The Verify mock and its inbox are at {mock.url}"
    if mock.ca_file:
        yield f"Clients must trust the certificate in {mock.ca_file}"
    # A secret that the user chose may be a real one.
    is_default = mock.api_secret == _defaults.API_SECRET
    yield f"API key {mock.api_key}, secret {mock.api_secret if is_default else 'as given'}."
    if not checks_signatures:
        yield "JWT signatures are not checked, as there is no --public-key."


def _host_name(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9_][A-Za-z0-9_.-]*", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a name alone, with no port or wildcard")
    return text.rstrip(".")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="vonage-verify-mock",
        description="Serve a stateful mock of Vonage Verify v1 and v2. It sends no real messages.",
    )
    add, default = parser.add_argument, "default: %(default)s"
    add("--version", action="version", version=f"%(prog)s {version('vonage-verify-client')}")
    add("--host", default=_defaults.HOST, help=default)
    add("--port", type=int, default=8925, help=f"0 picks a free one; {default}")
    add("--api-key", default=_defaults.API_KEY, help=default)
    add("--api-secret", default=_defaults.API_SECRET, help=default)
    add("--public-key", metavar="FILE", help="check the signatures of JWTs against this PEM")
    add("--signature-secret", default=_defaults.SIGNATURE_SECRET, help=f"for webhooks; {default}")
    add("--webhook-url", help="where to deliver the webhooks of verifications started with a JWT")
    add("--tls", action="store_true", help="serve https, and print the certificate file to trust")
    add("--tls-cert", metavar="FILE", help="serve https with this certificate")
    add("--tls-key", metavar="FILE", help="the certificate's key")
    add("--seed", type=int, help="make ids and codes repeatable")
    add("--documents", metavar="FOLDER", help="follow the documents of this vendored client")
    add("--strict", action="store_true", help="exit 1, when stopped, if any call drifted")
    help = "let the inbox and the controls be reached by this name; can be repeated"
    add("--allow-host", metavar="NAME", type=_host_name, action="append", default=[], help=help)
    return parser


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
