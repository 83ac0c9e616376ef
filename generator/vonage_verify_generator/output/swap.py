"""Put finished files and folders in place: all of them, or none."""

import signal
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path

_INTERRUPTS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]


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
