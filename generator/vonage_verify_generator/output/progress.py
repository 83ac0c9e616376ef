"""What the commands share: printing, and ending with a message and a status."""

import errno
import io
import os
import signal
import sys
from collections.abc import Callable
from typing import TextIO

from vonage_verify_contract.errors import InputError


def say(*lines: str, to: TextIO | None = None) -> None:
    """Print, and carry on if the reader has gone, as `head` does."""
    stream = to or sys.stdout
    try:
        print("".join(f"{line}\n" for line in lines), end="", file=stream, flush=True)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # The second is Windows's.
            raise
        # Or Python would fail to flush it again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def step(text: str) -> None:
    say(f"... {text}", to=sys.stderr)


def run(command: Callable[[], object], *, writes: bool) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A pipe on Windows has a code page, which may lack the letters of a path.
        sys.stdout.reconfigure(errors="backslashreplace")
    # So that a kill, like Ctrl-C, clears away the staging folder.
    usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = command()
    except (InputError, OSError) as error:
        say(f"error: {error}", to=sys.stderr)
        if writes:
            say("Nothing was changed.", to=sys.stderr)
        return 1
    except KeyboardInterrupt:
        say("Interrupted.", to=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, usual)
    return status if isinstance(status, int) else 0
