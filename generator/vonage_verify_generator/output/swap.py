"""Put finished files and folders in place: all of them, or none."""

import secrets
import shutil
import signal
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

_INTERRUPTS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]


@contextmanager
def staging_in(parent: Path) -> Iterator[Path]:
    """Not a TemporaryDirectory: on Windows, files moved out of one stay private to their owner."""
    folder = parent / f".staging-{secrets.token_hex(8)}"
    folder.mkdir(parents=True)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def swap_in(staged: Mapping[Path, Path | None], scratch: Path) -> None:
    """Move each target into `scratch`, and its staged path, if it has one, into its place."""
    with ExitStack() as handlers, ExitStack() as undo:
        for interrupt in _INTERRUPTS:
            handlers.callback(signal.signal, interrupt, signal.signal(interrupt, signal.SIG_IGN))
        for number, (target, new) in enumerate(staged.items()):
            if target.exists():
                old = target.rename(scratch / f"old-{number}")
                undo.callback(old.rename, target)
            if new:
                target.parent.mkdir(parents=True, exist_ok=True)
                new.rename(target)
                undo.callback(target.rename, new)
        undo.pop_all()
