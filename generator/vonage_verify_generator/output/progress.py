"""What the commands share: showing progress, and ending with a message and a status."""

import signal
import sys
from collections.abc import Callable

from vonage_verify_contract.errors import InputError


def step(text: str) -> None:
    print(f"... {text}", file=sys.stderr, flush=True)


def run(command: Callable[[], object], *, writes: bool) -> int:
    # So that a kill, like Ctrl-C, clears away the staging folder.
    usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = command()
    except (InputError, OSError) as error:
        sys.stdout.flush()
        print(f"error: {error}", file=sys.stderr)
        if writes:
            print("Nothing was changed.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, usual)
    return status if isinstance(status, int) else 0
