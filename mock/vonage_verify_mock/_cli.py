"""The `vonage-verify-mock` command, and the log that it prints."""

import argparse
import logging
import os
import queue
import re
import shlex
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from . import _NEEDS_EXTRA, _defaults

if TYPE_CHECKING:
    from ._mock import StandaloneMock

_log = logging.getLogger(__name__)
_MOST_WAITING = 1000
_LAST_WAIT = 1
_TLS_VARIABLES = {"SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"}


def main(argv: list[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(argv)
    if options.allow and not options.strict:
        parser.error("--allow excuses what --strict would fail on, so give that too")
    on_sigterm = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return _serve(**vars(options))
    except KeyboardInterrupt:
        # Before it served, or a second time while it stopped. No verdict was reached.
        return 1 if options.strict else 0
    except ModuleNotFoundError as error:
        print(f"vonage-verify-mock: {_NEEDS_EXTRA} ({error})", file=sys.stderr)
        return 1
    except (ImportError, OSError, ValueError) as error:
        print(f"vonage-verify-mock: {error}", file=sys.stderr)
        return 1
    finally:
        signal.signal(signal.SIGTERM, on_sigterm)


def _serve(*, strict: bool, env_file: str | None, public_key: str | None, **options: Any) -> int:
    # Only now, so that --help and --version work without the mock's extra.
    from ._mock import StandaloneMock

    pem = Path(public_key).read_bytes() if public_key else None
    shows_codes = not strict and os.environ.get("CI", "").lower() in ("", "0", "false")
    with (
        printed_log() as log,
        StandaloneMock(shows_codes=shows_codes, public_key=pem, **options) as mock,
    ):
        if env_file is not None:
            _write_env_file(Path(env_file), mock.env)
        with suppress(KeyboardInterrupt):
            mock.start()
            log.start(*_greeting(mock, env_file, bool(pem), shows_codes))
            _wait_to_be_stopped()
        problems, remarks = mock.findings() if strict else ([], [])
        if problems or remarks:
            _log.warning("%s", "\n".join([*remarks, *problems]))
        return 1 if problems else 0


def _wait_to_be_stopped() -> None:
    while True:
        time.sleep(60)


def _greeting(
    mock: "StandaloneMock", env_file: str | None, checks_signatures: bool, shows_codes: bool
) -> Iterator[str]:
    yield f"The Verify mock and its inbox are at {mock.url}"
    if mock.ca_file:
        yield f"Clients must trust the certificate in {mock.ca_file}"
    yield "To point an application at it:"
    yield f"  export VONAGE_BASE_URL={shlex.quote(mock.url)}"
    yield f"  export VONAGE_API_KEY={shlex.quote(mock.api_key)}"
    # A secret that the user chose may be a real one.
    if mock.api_secret == _defaults.API_SECRET:
        yield f"  export VONAGE_API_SECRET={mock.api_secret}"
    else:
        yield "  # and VONAGE_API_SECRET, as you gave it"
    if env_file is not None:
        yield f"These and the other variables are in {env_file}."
    elif not checks_signatures:
        yield "Webhooks need a JWT. --env-file FILE writes these variables and a key for one."
    if not checks_signatures:
        yield "JWT signatures are not checked, as there is no --public-key."
    if not shows_codes:
        yield "Codes are not printed under --strict or CI. The inbox has them."


def _write_env_file(path: Path, env: dict[str, str]) -> None:
    """Write it whole or not at all, as a script may be waiting for it, and for its owner alone."""
    text = "".join(f"{name}={_quoted(name, value)}\n" for name, value in env.items())
    try:
        target = Path(os.path.realpath(path.expanduser()))
        if target.exists() and not (target.is_file() and _is_replaceable(target, env)):
            raise ValueError(f"--env-file {path} holds something else. Name a new file.")
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            staged = Path(folder, "env")
            staged.touch(0o600)
            staged.write_text(text, encoding="utf-8", newline="\n")
            staged.replace(target)
    except OSError as error:
        raise OSError(f"--env-file {path} cannot be written: {error.strerror}") from None


def _quoted(name: str, value: str) -> str:
    if not value:
        return ""
    if name == "VONAGE_PRIVATE_KEY":
        # On one line, as .env files have a key.
        return '"' + value.replace("\n", "\\n") + '"'
    return shlex.quote(value)


def _is_replaceable(file: Path, env: dict[str, str]) -> bool:
    """Say whether it is empty, or as a mock wrote it. A user's own .env must not be lost."""
    lines = file.read_text(encoding="utf-8-sig", errors="replace").splitlines()
    held = dict(line.partition("=")[::2] for line in lines if line.strip())
    has_our_names = held.keys() - _TLS_VARIABLES == env.keys() - _TLS_VARIABLES
    # A mock's address always ends in a port, and Vonage's does not.
    return not held or (has_our_names and bool(re.search(r":\d+'?$", held["VONAGE_BASE_URL"])))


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
    add("--env-file", metavar="FILE", help="write the variables for an application, with a JWT key")
    add(
        "--strict", action="store_true", help="exit 1, when stopped, if a call drifted or none came"
    )
    help = "let --strict pass a drift that holds this text; can be repeated"
    add("--allow", metavar="TEXT", action="append", default=[], help=help)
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
    """Print each call and message, once the printer is started, and any library's warnings."""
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
