"""Put a client in place, in a checkout or in an application, and say what was done."""

import errno
import os
import sys
from typing import TextIO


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
